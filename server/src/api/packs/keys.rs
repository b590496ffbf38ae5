//! Replacing a pack's keys, in the pack and in all its rooms.

use std::time::Duration;

use axum::Json;
use futures_util::{StreamExt, stream};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use tilejam_room::calls::AdoptKeys;
use tokio::time::timeout;
use ts_rs::TS;
use utoipa::ToSchema;

use super::link::PackLink;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::pack::{self, PackRole, new_keys, shared_keys};

/// How long the new keys are kept from the owner while rooms are told, and how many are at once.
const PATIENCE: Duration = Duration::from_secs(5);
const ROOMS_AT_ONCE: usize = 32;

/// Which of a pack's keys to replace.
#[derive(Deserialize, TS, ToSchema)]
pub struct PackKeyChange {
    roles: Vec<PackRole>,
}

/// All three keys of a pack, as they now are.
#[derive(Serialize, TS, ToSchema)]
pub struct PackKeys {
    #[schema(value_type = BTreeMap<String, String>)]
    keys: pack::PackKeys,
}

/// Replaces keys. Those who have the old ones are shut out of the pack and of every level at once.
#[utoipa::path(
    post, path = "/api/packs/{id}/keys", request_body = PackKeyChange, params(("id" = String, Path), Key),
    responses((status = OK, body = PackKeys), (status = "default", body = Problem))
)]
pub(super) async fn replace_pack_keys(
    link: PackLink,
    Json(PackKeyChange { roles }): Json<PackKeyChange>,
) -> Result<Json<PackKeys>, Problem> {
    let keys = replace(&link, &roles).await?.keys;
    Ok(Json(PackKeys { keys }))
}

/// Gives the pack with its new keys.
pub async fn replace(link: &PackLink, roles: &[PackRole]) -> Result<pack::Pack, Problem> {
    link.require(PackRole::Owner)?;
    let mut fresh = new_keys();
    fresh.retain(|role, _| roles.contains(role));
    let store = &link.app.store;
    let pack = (store.replace_pack_keys(&link.pack.id, &link.key, fresh)).await??;
    if roles.iter().any(|&role| role > PackRole::Play) {
        timeout(PATIENCE, tell_open_rooms(link, &pack)).await.ok();
    }
    Ok(pack)
}

/// Nothing here may fail the request, or the owner would be locked out. A room that is missed
/// adopts the keys when it loads, or when its server next checks its open rooms.
async fn tell_open_rooms(PackLink { app, .. }: &PackLink, pack: &pack::Pack) {
    let rooms = app.store.pack_rooms(&pack.id).await.unwrap_or_default();
    let here = FxHashSet::from_iter(app.hub.open_rooms());
    let mut open = Vec::new();
    for (room, is_owned) in rooms {
        if is_owned || here.contains(&room) {
            open.push(room);
        }
    }
    let tell = |room| async move {
        let shared = shared_keys(&pack.keys, pack.revision);
        app.hub.call(&room, "", AdoptKeys { shared }).await.ok();
    };
    (stream::iter(open).for_each_concurrent(ROOMS_AT_ONCE, tell)).await;
}
