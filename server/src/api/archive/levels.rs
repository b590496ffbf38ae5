//! Lists of levels, and single ones.

use axum::Json;
use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE};
use axum::response::IntoResponse;
use serde::Serialize;
use ts_rs::TS;
use utoipa::ToSchema;

use super::{ArchivedLevel, fetch, find};
use crate::api::App;
use crate::api::problem::Problem;
use crate::api::visitor::Viewer;
use crate::archive::listing::Listing;
use crate::archive::preview;
use crate::compute::compute;
use crate::entry::Card;

const PAGE_LEVELS: usize = 48;

/// Some levels of a list.
#[derive(Serialize, TS, ToSchema)]
pub struct LevelPage {
    levels: Vec<ArchivedLevel>,
    /// How many the whole list has.
    total: usize,
    /// What to pass as `after` for the next page, if there is one.
    next: Option<String>,
}

/// Lists or searches the archive's levels, 48 at a time.
#[utoipa::path(get, path = "/api/levels", params(Listing), responses((status = OK, body = LevelPage), (status = "default", body = Problem)))]
pub(super) async fn list_levels(
    State(app): State<App>,
    Query(listing): Query<Listing>,
) -> Result<Json<LevelPage>, Problem> {
    let catalogue = app.archive.catalogue().await?;
    let page = catalogue.page(&listing, PAGE_LEVELS);
    Ok(Json(LevelPage {
        levels: fetch(&app, &catalogue, &page.numbers).await?,
        total: page.total,
        next: page.next.map(|next| next.to_string()),
    }))
}

/// A level, as one visitor sees it.
#[derive(Serialize, TS, ToSchema)]
pub struct ViewedLevel {
    #[serde(flatten)]
    level: ArchivedLevel,
    /// Whether they are among its authors, and so may withdraw it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    yours: bool,
    /// What limits the claim that its solution wins: a word that the engine does not know, or chance.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<String>>", optional)]
    caveats: Vec<String>,
    /// The archived packs that have it, oldest first, up to 20.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<PackName>>", optional)]
    packs: Vec<PackName>,
}

/// Enough of an archived pack for a link to it.
#[derive(Serialize, TS, ToSchema)]
pub struct PackName {
    id: String,
    title: String,
}

/// One level of the archive.
#[utoipa::path(get, path = "/api/levels/{id}", params(("id" = String, Path)), responses((status = OK, body = ViewedLevel), (status = "default", body = Problem)))]
pub(super) async fn get_level(
    State(app): State<App>,
    viewer: Viewer,
    Path(id): Path<String>,
) -> Result<Json<ViewedLevel>, Problem> {
    let entry = find(&app, &id).await?;
    let packs = app.store.packs_with(&entry.id()).await?.into_iter();
    let catalogue = app.archive.catalogue().await?;
    let (level, solution) = (entry.level.clone(), entry.solution.clone());
    Ok(Json(ViewedLevel {
        caveats: compute(move || level.game().caveats(&level, Some(&solution))).await?,
        packs: packs.map(|(id, title)| PackName { id, title }).collect(),
        yours: viewer.works(&app).await?.include(&entry),
        level: ArchivedLevel::new(entry, &catalogue),
    }))
}

/// The 48 levels that are most like one, the most alike first.
#[utoipa::path(get, path = "/api/levels/{id}/like", params(("id" = String, Path)), responses((status = OK, body = Vec<ArchivedLevel>), (status = "default", body = Problem)))]
pub(super) async fn like_levels(
    State(app): State<App>,
    Path(id): Path<String>,
) -> Result<Json<Vec<ArchivedLevel>>, Problem> {
    let entry = find(&app, &id).await?;
    let catalogue = app.archive.catalogue().await?;
    let is_other = |card: &Card| card.id.as_str() != id;
    let (game, moves) = (entry.level.game(), entry.moves as u32);
    let like = catalogue.like(game, entry.place, moves, is_other, PAGE_LEVELS);
    let numbers = Vec::from_iter(like.iter().map(|card| card.number));
    Ok(Json(fetch(&app, &catalogue, &numbers).await?))
}

/// Takes a level out of the archive. For its authors, known by their cookie.
#[utoipa::path(delete, path = "/api/levels/{id}", params(("id" = String, Path)), responses((status = NO_CONTENT), (status = "default", body = Problem)))]
pub(super) async fn withdraw_level(
    State(app): State<App>,
    viewer: Viewer,
    Path(id): Path<String>,
) -> Result<StatusCode, Problem> {
    let entry = find(&app, &id).await?;
    if !viewer.works(&app).await?.include(&entry) {
        return Err(Problem::forbidden(
            "Only its authors can withdraw a level. Sign in, or use the browser that it was made in.",
        ));
    }
    app.store.delete_levels(&[entry.id()]).await?;
    tracing::info!(level = id, "an author withdrew a level");
    Ok(StatusCode::NO_CONTENT)
}

/// A picture of a level, for the preview of a link.
#[utoipa::path(get, path = "/api/levels/{id}/preview.png", params(("id" = String, Path)), responses((status = OK, content_type = "image/png"), (status = "default", body = Problem)))]
pub(super) async fn level_preview(
    State(app): State<App>,
    Path(id): Path<String>,
) -> Result<impl IntoResponse, Problem> {
    let level = find(&app, &id).await?.level;
    let picture = compute(move || preview::png(&level)).await?;
    Ok((
        [
            (CONTENT_TYPE, "image/png"),
            (CACHE_CONTROL, "public, max-age=86400"),
        ],
        picture,
    ))
}
