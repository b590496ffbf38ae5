//! What only a room's owner can do.

use axum::Json;
use axum::extract::Path;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tilejam_crdt::control::{Keys, PeerId, Refusal, Role};
use tilejam_room::calls::{Call, Delete, KeyOf, RemovePeer, ReplaceKeys};
use tilejam_room::new_keys;
use ts_rs::TS;
use utoipa::ToSchema;

use super::packs::{self, PackLink};
use super::problem::Problem;
use super::rooms::{Key, RoomLink};
use crate::pack::{PackRole, shared_keys};
use crate::store::LevelEdit;

/// Which keys to replace.
#[derive(Deserialize, TS, ToSchema)]
pub struct KeyChange {
    roles: Vec<Role>,
}

/// All four keys of a room, as they now are.
#[derive(Serialize, TS, ToSchema)]
pub struct RoomKeys {
    #[schema(value_type = BTreeMap<String, String>)]
    keys: Keys,
}

/// Replaces keys. Connections with the old ones end at once.
///
/// The edit and owner keys of a pack's room are the pack's, and are replaced in all its rooms.
#[utoipa::path(
    post, path = "/api/rooms/{id}/keys", request_body = KeyChange, params(("id" = String, Path), Key),
    responses((status = OK, body = RoomKeys), (status = "default", body = Problem))
)]
pub(super) async fn replace_keys(
    room: RoomLink,
    Json(KeyChange { roles }): Json<KeyChange>,
) -> Result<Json<RoomKeys>, Problem> {
    let mut fresh = new_keys(&mut rand::rng());
    fresh.retain(|role, _| roles.contains(role));
    if let Some(pack) = pack_of(&room).await? {
        fresh.retain(|&role, _| PackRole::sharing(role).is_none());
        let own = room.call(ReplaceKeys { fresh }).await?;
        return change_pack_keys(room, &pack, own, &roles).await;
    }
    change_keys(room, fresh, |fresh| ReplaceKeys { fresh }).await
}

/// Removes a peer, and withdraws its open proposals.
///
/// So that it cannot come back, every key that it knows is replaced, but for the one to watch with.
#[utoipa::path(
    delete, path = "/api/rooms/{id}/peers/{peer}", params(("id" = String, Path), ("peer" = u64, Path), Key),
    responses((status = OK, body = RoomKeys), (status = "default", body = Problem))
)]
pub(super) async fn remove_peer(
    room: RoomLink,
    Path((_, peer)): Path<(String, PeerId)>,
) -> Result<Json<RoomKeys>, Problem> {
    let mut fresh = new_keys(&mut rand::rng());
    if let Some(pack) = pack_of(&room).await? {
        let key = room.call(KeyOf { peer }).await?;
        let known = Vec::from_iter(fresh.keys().copied().filter(|&role| Some(role) <= key));
        fresh.retain(|&role, _| PackRole::sharing(role).is_none());
        let own = room.call(RemovePeer { peer, fresh }).await?;
        return change_pack_keys(room, &pack, own, &known).await;
    }
    change_keys(room, fresh, |fresh| RemovePeer { peer, fresh }).await
}

/// Deletes the room, with its history, for good. What it published stays in the archive.
///
/// If it is a level of a pack, the level is removed from that.
#[utoipa::path(
    delete, path = "/api/rooms/{id}", params(("id" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn delete_room(room: RoomLink) -> Result<StatusCode, Problem> {
    let (store, id) = (&room.app.store, room.id()?);
    let membership = store.membership(&id).await?;
    room.call(Delete {}).await?;
    if let Some(of) = membership {
        let removal = LevelEdit {
            after: None,
            removed: Some(true),
        };
        // It is refused only if the level or the pack is gone already.
        store
            .place_pack_level(&of.pack, &of.level, removal)
            .await?
            .ok();
    }
    tracing::info!(room = %id, "deleted a room");
    Ok(StatusCode::NO_CONTENT)
}

/// The pack that a room is a level of. The room's owner key is that of the pack.
async fn pack_of(room: &RoomLink) -> Result<Option<PackLink>, Problem> {
    let Some(of) = room.app.store.membership(&room.id()?).await? else {
        return Ok(None);
    };
    let link = PackLink::open(&room.app, of.pack.as_str(), &room.key.key);
    link.await.map(Some)
}

/// Replaces those of some roles' keys that a room shares with its pack. `own` are its keys before.
async fn change_pack_keys(
    mut room: RoomLink,
    link: &PackLink,
    mut own: Keys,
    roles: &[Role],
) -> Result<Json<RoomKeys>, Problem> {
    let roles = Vec::from_iter(roles.iter().copied().filter_map(PackRole::sharing));
    if roles.is_empty() {
        return Ok(Json(RoomKeys { keys: own }));
    }
    let pack = packs::keys::replace(link, &roles).await?;
    room.key.key.clone_from(&pack.keys[&PackRole::Owner]);
    // The owner must get the new keys even if the room does not answer now.
    own.extend(
        shared_keys(&pack.keys, pack.revision)
            .keys
            .split_off(&Role::Edit),
    );
    let keys = room
        .call(ReplaceKeys { fresh: Keys::new() })
        .await
        .unwrap_or(own);
    Ok(Json(RoomKeys { keys }))
}

async fn change_keys<C: Call<Answer = Keys>>(
    mut room: RoomLink,
    fresh: Keys,
    call: impl FnOnce(Keys) -> C,
) -> Result<Json<RoomKeys>, Problem> {
    let fresh_owner_key = fresh.get(&Role::Owner).cloned();
    let mut answer = room.call(call(fresh)).await;
    // The answer may have been lost between two nodes. Ask again with the new key, or the owner
    // would be locked out.
    if let (Err(refused), Some(key)) = (&answer, fresh_owner_key)
        && refused.code == Refusal::Unavailable
    {
        room.key = Key { key };
        let look = ReplaceKeys { fresh: Keys::new() };
        answer = room.call(look).await.or(answer);
    }
    Ok(Json(RoomKeys { keys: answer? }))
}
