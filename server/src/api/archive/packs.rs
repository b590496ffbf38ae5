//! Lists of the archive's packs, and single ones.

use axum::Json;
use axum::extract::{Path, Query, State};
use axum::response::Response;
use serde::{Deserialize, Serialize};
use tilejam_core::{GameId, Level, Record};
use ts_rs::TS;
use utoipa::{IntoParams, ToSchema};

use super::ArchivedLevel;
use super::view::{Credit, credits};
use crate::api::App;
use crate::api::download::download;
use crate::api::problem::Problem;
use crate::archive::Catalogue;
use crate::entry::PackOutline;

const PAGE_PACKS: usize = 24;
/// The most authors that are named for a whole pack. Each level names all of its own.
const PACK_AUTHORS: usize = 50;

/// What is said of an archived pack wherever it is shown.
#[derive(Serialize, TS, ToSchema)]
pub struct PackHeading {
    id: String,
    title: String,
    game: GameId,
    /// Those of its levels, in order, up to 50.
    authors: Vec<Credit>,
    /// In milliseconds since 1970.
    published_at: u64,
}

impl PackHeading {
    fn new(pack: PackOutline, catalogue: &Catalogue) -> Self {
        let cards = (pack.levels.iter()).filter_map(|level| catalogue.card(level.number));
        let contributors = cards.flat_map(|card| &card.authors);
        Self {
            authors: credits(contributors, catalogue, PACK_AUTHORS),
            id: pack.id,
            title: pack.title,
            game: pack.game,
            published_at: pack.published_at,
        }
    }
}

/// An archived pack in a list.
#[derive(Serialize, TS, ToSchema)]
pub struct ListedPack {
    #[serde(flatten)]
    heading: PackHeading,
    /// How many levels it has.
    size: usize,
    /// Its first level.
    cover: Level,
}

/// Some of the archive's packs.
#[derive(Serialize, TS, ToSchema)]
pub struct ArchivedPackPage {
    packs: Vec<ListedPack>,
    /// What to pass as `after` for the next page, if there is one.
    next: Option<u32>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct PackListing {
    game: Option<GameId>,
    /// The `next` of the page before.
    after: Option<u32>,
}

/// Lists the archive's packs, newest first, 24 at a time.
#[utoipa::path(get, path = "/api/archive/packs", params(PackListing), responses((status = OK, body = ArchivedPackPage), (status = "default", body = Problem)))]
pub(super) async fn list_archived_packs(
    State(app): State<App>,
    Query(PackListing { game, after }): Query<PackListing>,
) -> Result<Json<ArchivedPackPage>, Problem> {
    let skip = after.unwrap_or(0);
    let ids = app.store.archived_pack_ids(game, skip, PAGE_PACKS + 1);
    let ids = ids.await?;
    let mut found = Vec::new();
    for id in ids.iter().take(PAGE_PACKS) {
        if let Some(pack) = app.store.archived_pack(id).await?
            && let Some(first) = app.store.level(&pack.levels[0].id).await?
        {
            found.push((pack, first.level));
        }
    }
    let catalogue = app.archive.catalogue().await?;
    let listed = |(pack, cover): (PackOutline, _)| ListedPack {
        size: pack.levels.len(),
        heading: PackHeading::new(pack, &catalogue),
        cover,
    };
    Ok(Json(ArchivedPackPage {
        packs: found.into_iter().map(listed).collect(),
        next: (ids.len() > PAGE_PACKS).then(|| skip.saturating_add(PAGE_PACKS as u32)),
    }))
}

/// A pack of the archive.
#[derive(Serialize, TS, ToSchema)]
pub struct ArchivedPack {
    #[serde(flatten)]
    heading: PackHeading,
    /// In order, each under its name in the pack.
    levels: Vec<ArchivedLevel>,
}

/// One pack of the archive, with its levels. A game's lessons have the id `lessons-GAME`.
#[utoipa::path(get, path = "/api/archive/packs/{id}", params(("id" = String, Path)), responses((status = OK, body = ArchivedPack), (status = "default", body = Problem)))]
pub(super) async fn get_archived_pack(
    State(app): State<App>,
    Path(id): Path<String>,
) -> Result<Json<ArchivedPack>, Problem> {
    let pack = find_pack(&app, &id).await?;
    let entries = app.archive.levels_of(&pack).await?.into_iter();
    let catalogue = app.archive.catalogue().await?;
    Ok(Json(ArchivedPack {
        heading: PackHeading::new(pack, &catalogue),
        levels: (entries.map(|entry| ArchivedLevel::new(entry, &catalogue))).collect(),
    }))
}

/// A pack of the archive, as a file of its game's own format. For the full Baba that is a zip.
#[utoipa::path(get, path = "/api/archive/packs/{id}/file", params(("id" = String, Path)), responses((status = OK, content((str = "text/plain"), ("application/zip"))), (status = "default", body = Problem)))]
pub(super) async fn archived_pack_file(
    State(app): State<App>,
    Path(id): Path<String>,
) -> Result<Response, Problem> {
    let pack = find_pack(&app, &id).await?;
    let entries = app.archive.levels_of(&pack).await?;
    let record = move |(entry, place): (_, usize)| Record {
        id: place.to_string(),
        collection: Some(pack.title.clone()),
        ..Record::from(entry)
    };
    download(pack.game, entries.into_iter().zip(1..).map(record)).await
}

pub async fn find_pack(app: &App, id: &str) -> Result<PackOutline, Problem> {
    let pack = app.store.archived_pack(id).await?;
    pack.ok_or_else(|| Problem::not_found("The archive has no such pack."))
}
