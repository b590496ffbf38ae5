//! What only a room's owner can do.

use axum::Json;
use axum::extract::Path;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tilejam_crdt::control::{Keys, PeerId, Refusal, Role};
use tilejam_room::calls::{Call, Delete, RemovePeer, ReplaceKeys};
use tilejam_room::new_keys;
use ts_rs::TS;
use utoipa::ToSchema;

use super::problem::Problem;
use super::rooms::{Key, RoomLink};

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
    let fresh = new_keys(&mut rand::rng());
    change_keys(room, fresh, |fresh| RemovePeer { peer, fresh }).await
}

/// Deletes the room, with its history, for good. What it published stays in the archive.
#[utoipa::path(
    delete, path = "/api/rooms/{id}", params(("id" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn delete_room(room: RoomLink) -> Result<StatusCode, Problem> {
    room.call(Delete {}).await?;
    tracing::info!(room = %room.id()?, "deleted a room");
    Ok(StatusCode::NO_CONTENT)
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
