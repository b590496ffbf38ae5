//! Following a pack as it changes.

use axum::Json;
use axum::extract::Query;
use serde::{Deserialize, Serialize};
use tilejam_core::pack::{Step, steps};
use tilejam_room::known_to;
use tokio::time::timeout;
use ts_rs::TS;
use utoipa::{IntoParams, ToSchema};

use super::link::PackLink;
use super::view::PackLevel;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::limits::PACK_WAIT;
use crate::pack::{PackKeys, PackRole};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Since {
    /// The revision that the caller has.
    #[serde(default)]
    since: i64,
}

/// What a pack has become since some revision.
#[derive(Serialize, TS, ToSchema)]
pub struct PackChanges {
    revision: i64,
    title: String,
    /// The key itself and the weaker ones.
    #[schema(value_type = BTreeMap<String, String>)]
    keys: PackKeys,
    /// The ids of all its levels.
    order: Vec<String>,
    /// Only those that are new or have changed.
    levels: Vec<PackLevel>,
    /// One for each level of `order`.
    steps: Vec<Step>,
}

/// Waits up to 25 seconds for the pack to change, and tells how it has. For editors.
#[utoipa::path(
    get, path = "/api/packs/{id}/changes", params(("id" = String, Path), Key, Since),
    responses((status = OK, body = PackChanges), (status = "default", body = Problem))
)]
pub(super) async fn pack_changes(
    mut link: PackLink,
    Query(Since { since }): Query<Since>,
) -> Result<Json<PackChanges>, Problem> {
    link.require(PackRole::Edit)?;
    let app = link.app.clone();
    let mut revision = app.following.follow(&link.pack);
    app.store.forget_absent_people(&link.pack.id).await?;
    if link.pack.revision == since {
        let changed = async { revision.wait_for(|&now| now > since).await.is_ok() };
        let waiting = timeout(PACK_WAIT, changed);
        app.hub.stopping.run_until_cancelled(waiting).await;
        // The key may have been replaced meanwhile.
        link = link.again().await?;
    }
    let PackLink { pack, role, .. } = link;
    // A caller who is ahead knew the database before it was restored.
    let since = if since > pack.revision { 0 } else { since };
    let levels = app.store.pack_levels_since(&pack, since).await?.into_iter();
    let profiles = app.store.pack_profiles(&pack).await?.into_iter();
    let (order, profiles): (_, Vec<_>) =
        (profiles.map(|(id, profile, _)| (id.to_string(), profile))).unzip();
    Ok(Json(PackChanges {
        revision: pack.revision,
        title: pack.title,
        keys: known_to(&pack.keys, role),
        order,
        levels: (levels.map(|level| PackLevel::for_role(role, level))).collect(),
        steps: steps(&profiles),
    }))
}
