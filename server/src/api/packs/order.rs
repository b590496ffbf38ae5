//! Suggesting an order for a pack's levels, and setting one.

use axum::Json;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tilejam_core::pack::{Step, steps, suggest_order};
use ts_rs::TS;
use utoipa::ToSchema;

use super::link::{PackLink, level_id};
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::compute::compute;
use crate::pack::PackRole;

/// An order in which each level brings in at most one new mechanic and difficulty rises, as far as
/// the levels allow.
#[derive(Serialize, TS, ToSchema)]
pub struct SuggestedOrder {
    /// The ids of all the levels.
    order: Vec<String>,
    /// One for each level of `order`.
    steps: Vec<Step>,
    /// How many levels the solver has yet to finish with. Asking later may give a better order.
    unjudged: usize,
}

/// Suggests an order, and changes nothing. For editors.
#[utoipa::path(
    get, path = "/api/packs/{id}/order", params(("id" = String, Path), Key),
    responses((status = OK, body = SuggestedOrder), (status = "default", body = Problem))
)]
pub(super) async fn suggest_pack_order(link: PackLink) -> Result<Json<SuggestedOrder>, Problem> {
    link.require(PackRole::Edit)?;
    link.app.following.follow(&link.pack);
    let levels = link.app.store.pack_profiles(&link.pack).await?;
    let suggest = move || {
        let profile = |index: usize| levels[index].1.clone();
        let order = suggest_order(&Vec::from_iter((0..levels.len()).map(profile)));
        SuggestedOrder {
            steps: steps(&Vec::from_iter(order.iter().copied().map(profile))),
            order: (order.iter().map(|&index| levels[index].0.to_string())).collect(),
            unjudged: levels.iter().filter(|(.., waits)| *waits).count(),
        }
    };
    Ok(Json(compute(suggest).await?))
}

/// A new order for a pack's levels.
#[derive(Deserialize, TS, ToSchema)]
pub struct PackOrder {
    order: Vec<String>,
}

/// Puts levels in an order. Any that it does not name, such as those added meanwhile, keep their
/// places.
#[utoipa::path(
    put, path = "/api/packs/{id}/order", request_body = PackOrder, params(("id" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn set_pack_order(
    link: PackLink,
    Json(PackOrder { order }): Json<PackOrder>,
) -> Result<StatusCode, Problem> {
    link.require(PackRole::Edit)?;
    let order: Result<Vec<_>, _> = order.iter().map(|id| level_id(id)).collect();
    link.app
        .store
        .arrange_pack(&link.pack.id, &order?)
        .await??;
    Ok(StatusCode::NO_CONTENT)
}
