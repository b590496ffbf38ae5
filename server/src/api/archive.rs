//! Browsing the archive.

use axum::Json;
use axum::extract::{Path, Query, State};
use serde::{Deserialize, Serialize};
use tilejam_core::{ArchiveCell, GameId, Level, Moves};
use tilejam_crdt::control::Author;
use ts_rs::TS;
use utoipa::{IntoParams, ToSchema};

use super::App;
use super::problem::Problem;
use crate::archive::Entry;
use crate::ids::LevelId;
use crate::store::{Listing, Page};

/// Who made a level.
#[derive(Serialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum MadeBy {
    People,
    Bots,
    Both,
}

/// A level of the archive.
#[derive(Serialize, TS, ToSchema)]
pub struct ArchivedLevel {
    id: String,
    name: String,
    level: Level,
    solution: Moves,
    cell: ArchiveCell,
    /// The archive cell in words, such as "starts with PUSH".
    traits: Vec<String>,
    authors: Vec<Author>,
    made_by: MadeBy,
    /// For a starter level, what it teaches.
    lesson: Option<String>,
    /// In milliseconds since 1970.
    published_at: u64,
}

impl From<Entry> for ArchivedLevel {
    fn from(entry: Entry) -> Self {
        let id = entry.id().to_string();
        let Entry {
            name,
            level,
            solution,
            cell,
            authors,
            lesson,
            published_at,
        } = entry;
        let authors: Vec<_> = authors
            .into_iter()
            .map(|contributor| contributor.author)
            .collect();
        let made_by = match authors.iter().filter(|author| author.bot).count() {
            0 => MadeBy::People,
            bots if bots == authors.len() => MadeBy::Bots,
            _ => MadeBy::Both,
        };
        let traits = level.game().describe(&cell);
        Self {
            id,
            name,
            level,
            solution,
            cell,
            traits,
            authors,
            made_by,
            lesson,
            published_at,
        }
    }
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct LevelQuery {
    game: Option<GameId>,
    /// Only the starter levels, in teaching order; or only the others.
    starters: Option<bool>,
    /// The `next` of the page before.
    after: Option<i64>,
}

/// Some levels of a list.
#[derive(Serialize, TS, ToSchema)]
pub struct LevelPage {
    levels: Vec<ArchivedLevel>,
    /// What to pass as `after` for the next page, if there is one.
    next: Option<String>,
}

/// Lists the archive's levels, newest first.
#[utoipa::path(get, path = "/api/levels", params(LevelQuery), responses((status = OK, body = LevelPage), (status = "default", body = Problem)))]
pub(super) async fn list_levels(
    State(app): State<App>,
    Query(query): Query<LevelQuery>,
) -> Result<Json<LevelPage>, Problem> {
    let LevelQuery {
        game,
        starters,
        after,
    } = query;
    let Page { entries, next } = app
        .store
        .levels(&Listing {
            game,
            starters,
            after,
        })
        .await?;
    Ok(Json(LevelPage {
        levels: entries.into_iter().map(Into::into).collect(),
        next: next.map(|next| next.to_string()),
    }))
}

/// One level of the archive.
#[utoipa::path(get, path = "/api/levels/{id}", params(("id" = String, Path)), responses((status = OK, body = ArchivedLevel), (status = "default", body = Problem)))]
pub(super) async fn get_level(
    State(app): State<App>,
    Path(id): Path<String>,
) -> Result<Json<ArchivedLevel>, Problem> {
    Ok(Json(find(&app, &id).await?.into()))
}

pub(super) async fn find(app: &App, id: &str) -> Result<Entry, Problem> {
    let missing = || Problem::not_found("The archive has no such level.");
    app.store
        .level(&LevelId::parse(id).ok_or_else(missing)?)
        .await?
        .ok_or_else(missing)
}
