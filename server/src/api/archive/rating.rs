//! Comparing two levels.

use axum::Json;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use serde::Deserialize;
use tilejam_core::GameId;
use tilejam_core::archive::Preference;
use ts_rs::TS;
use utoipa::ToSchema;

use super::{ArchivedLevel, fetch, find};
use crate::api::App;
use crate::api::problem::Problem;
use crate::api::visitor::Viewer;

/// Two levels for the signed-in account to compare, or none if it has compared all that it may.
#[utoipa::path(get, path = "/api/archive/{game}/pair", params(("game" = GameId, Path)), responses((status = OK, body = [ArchivedLevel]), (status = "default", body = Problem)))]
pub(super) async fn get_pair(
    State(app): State<App>,
    viewer: Viewer,
    Path(game): Path<GameId>,
) -> Result<Json<Vec<ArchivedLevel>>, Problem> {
    let account = viewer.account()?;
    let compared = app.store.compared_by(account).await?;
    let catalogue = app.archive.catalogue().await?;
    let pair = catalogue.pair(game, account, &compared);
    Ok(Json(
        fetch(&app, &catalogue, pair.as_slice().as_flattened()).await?,
    ))
}

/// Which of two levels is the harder, and which the better made.
#[derive(Deserialize, TS, ToSchema)]
pub struct Comparison {
    /// A level's id.
    first: String,
    second: String,
    challenge: Preference,
    design: Preference,
}

/// Rates two levels against each other. An account rates none of its own, and no pair twice.
#[utoipa::path(post, path = "/api/comparisons", request_body = Comparison, responses((status = NO_CONTENT), (status = "default", body = Problem)))]
pub(super) async fn compare(
    State(app): State<App>,
    viewer: Viewer,
    Json(asked): Json<Comparison>,
) -> Result<StatusCode, Problem> {
    let account = viewer.account()?;
    let first = find(&app, &asked.first).await?;
    let second = find(&app, &asked.second).await?;
    if first.level == second.level || first.level.game() != second.level.game() {
        return Err(Problem::invalid(
            "Compare two different levels of one game.",
        ));
    }
    let own = viewer.works(&app).await?;
    if own.include(&first) || own.include(&second) {
        return Err(Problem::forbidden("Nobody rates a level of their own."));
    }
    let pair = [&first.id(), &second.id()];
    let noting = app
        .store
        .compare(account, pair, asked.challenge, asked.design);
    if !noting.await? {
        return Err(Problem::new(
            StatusCode::CONFLICT,
            "You have compared these two already.",
        ));
    }
    Ok(StatusCode::NO_CONTENT)
}
