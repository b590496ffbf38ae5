//! What only a room's owner can do.

use axum::Json;
use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tilejam_crdt::control::{Keys, PeerId, Role};
use tilejam_room::calls::{Call, Delete, RemovePeer, ReplaceKeys};
use tilejam_room::new_keys;
use ts_rs::TS;
use utoipa::ToSchema;

use super::App;
use super::problem::Problem;
use super::rooms::{self, Key};
use crate::hub::CallError;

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
    State(app): State<App>,
    Path(id): Path<String>,
    Query(key): Query<Key>,
    Json(KeyChange { roles }): Json<KeyChange>,
) -> Result<Json<RoomKeys>, Problem> {
    let mut fresh = new_keys(&mut rand::rng());
    fresh.retain(|role, _| roles.contains(role));
    change_keys(&app, &id, key, fresh, |fresh| ReplaceKeys { fresh }).await
}

/// Removes a peer, and withdraws its open proposals.
///
/// So that it cannot come back, every key that it knows is replaced, but for the one to watch with.
#[utoipa::path(
    delete, path = "/api/rooms/{id}/peers/{peer}", params(("id" = String, Path), ("peer" = u64, Path), Key),
    responses((status = OK, body = RoomKeys), (status = "default", body = Problem))
)]
pub(super) async fn remove_peer(
    State(app): State<App>,
    Path((id, peer)): Path<(String, PeerId)>,
    Query(key): Query<Key>,
) -> Result<Json<RoomKeys>, Problem> {
    let fresh = new_keys(&mut rand::rng());
    change_keys(&app, &id, key, fresh, |fresh| RemovePeer { peer, fresh }).await
}

/// Deletes the room, with its history, for good. What it published stays in the archive.
#[utoipa::path(
    delete, path = "/api/rooms/{id}", params(("id" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn delete_room(
    State(app): State<App>,
    Path(id): Path<String>,
    Query(key): Query<Key>,
) -> Result<StatusCode, Problem> {
    rooms::call(&app, &id, &key, Delete {}).await?;
    tracing::info!(room = id, "deleted a room");
    Ok(StatusCode::NO_CONTENT)
}

async fn change_keys<C: Call<Answer = Keys>>(
    app: &App,
    id: &str,
    Key { key }: Key,
    fresh: Keys,
    call: impl FnOnce(Keys) -> C,
) -> Result<Json<RoomKeys>, Problem> {
    let (room, fresh_owner_key) = (rooms::parse_id(id)?, fresh.get(&Role::Owner).cloned());
    let mut answer = app.hub.call(&room, &key, call(fresh)).await;
    // The answer may have been lost between two nodes. Ask again with the new key, or the owner
    // would be locked out.
    if let (Err(CallError::Unopened(_)), Some(key)) = (&answer, fresh_owner_key) {
        let look = ReplaceKeys { fresh: Keys::new() };
        answer = app.hub.call(&room, &key, look).await.or(answer);
    }
    Ok(Json(RoomKeys { keys: answer? }))
}
