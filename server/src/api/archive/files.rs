//! Importing and exporting.

use std::time::Duration;

use axum::Json;
use axum::extract::{Path, Query, State};
use axum::response::Response;
use serde::{Deserialize, Serialize};
use tilejam_core::solve::Cancel;
use tilejam_core::{GameId, Level, Moves, Record, read_levels};
use tilejam_room::LevelId;
use tilejam_room::limits::figure;
use ts_rs::TS;
use utoipa::ToSchema;

use super::find;
use crate::api::client::Client;
use crate::api::download::download;
use crate::api::problem::Problem;
use crate::api::visitor::Viewer;
use crate::api::{App, Imports};
use crate::archive::files::{self, Arrival, Outcome, admit};
use crate::archive::listing::Listing;
use crate::compute::compute;
use crate::entry::{Importer, Position};
use crate::limits::FILE_LEVELS;
use crate::solver;

const SOLVER_TIME: Duration = Duration::from_secs(10);

/// One level, as a file of its game's own format. For the full Baba that is a zip.
#[utoipa::path(get, path = "/api/levels/{id}/file", params(("id" = String, Path)), responses((status = OK, content((str = "text/plain"), ("application/zip"))), (status = "default", body = Problem)))]
pub(super) async fn level_file(
    State(app): State<App>,
    Path(id): Path<String>,
) -> Result<Response, Problem> {
    let entry = find(&app, &id).await?;
    download(entry.level.game(), [entry]).await
}

/// The levels of a list, oldest first, as one file. There may be at most 10,000. The game is Baba
/// unless another is given.
#[utoipa::path(get, path = "/api/export", params(Listing), responses((status = OK, content((str = "text/plain"), ("application/zip"))), (status = "default", body = Problem)))]
pub(super) async fn export_levels(
    State(app): State<App>,
    Query(mut listing): Query<Listing>,
) -> Result<Response, Problem> {
    let game = *listing.game.get_or_insert(GameId::default());
    let numbers = Vec::from_iter(
        app.archive
            .catalogue()
            .await?
            .matching(&listing)
            .iter()
            .map(|card| card.number),
    );
    if numbers.len() > FILE_LEVELS {
        return Err(Problem::invalid(format!(
            "That is past the limit of {} levels in one file. Narrow the search, or use tilejam export.",
            figure(FILE_LEVELS)
        )));
    }
    download(game, app.store.levels(&numbers).await?).await
}

/// A level of a file, as `/api/read` gives it.
#[derive(Deserialize, TS, ToSchema)]
pub struct Import {
    /// Its id in the file, used as the title of a level that has none.
    id: String,
    name: Option<String>,
    author: Option<String>,
    #[ts(optional = nullable)]
    collection: Option<String>,
    /// The archive id of the level before it in its collection, or `""` if it is the first. Without
    /// this it goes last.
    #[ts(optional = nullable)]
    after: Option<String>,
    level: Level,
    solution: Option<Moves>,
    /// Read only for what Tilejam does not edit, such as the level's music.
    #[ts(optional = nullable)]
    text: Option<String>,
}

fn extras_in(text: &str, game: GameId) -> Option<String> {
    let levels = read_levels(text.as_bytes(), Some(game)).ok()?;
    levels.into_iter().next()?.ok()?.extras
}

/// What became of a level.
#[derive(Serialize, TS, ToSchema)]
pub struct Imported {
    fate: Arrival,
    /// Its id in the archive, unless it was left out.
    id: Option<String>,
    /// The id of the archived pack that its collection has become.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pack: Option<String>,
    /// What was cut or dropped to fit a limit.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<String>>", optional)]
    remarks: Vec<String>,
}

/// Adds one level under its own authors' names, and to the pack of its collection. If its solution is
/// missing or wrong, Keke has 10 seconds to find one. A server may ask for an account.
#[utoipa::path(post, path = "/api/import", request_body = Import, responses((status = OK, body = Imported), (status = "default", body = Problem)))]
pub(super) async fn import_level(
    State(app): State<App>,
    client: Client,
    viewer: Viewer,
    Json(import): Json<Import>,
) -> Result<Json<Imported>, Problem> {
    if app.imports == Imports::Accounts {
        viewer.account()?;
    }
    app.rates.imports.spend(&client.network())?;
    let game = import.level.game();
    let extras = compute(move || extras_in(&import.text?, game)).await?;
    let record = Record {
        extras,
        name: import.name.filter(|name| !name.trim().is_empty()),
        author: import.author,
        collection: import.collection,
        solution: import.solution,
        ..Record::new(&import.id, import.level)
    };
    let position = match import.after.as_deref() {
        Some("") => Position::First,
        after => (after.and_then(LevelId::parse)).map_or(Position::Last, Position::After),
    };
    let importer = viewer.visitor.map_or(Importer::Program, Importer::Visitor);
    let mut remarks = files::remarks(&record);
    let admitting = async |record| {
        let job = move |cancel: &Cancel| admit(record, &solver::search(SOLVER_TIME, cancel));
        app.importer.ponder(job).await.map_err(Problem::internal)
    };
    let Outcome { fate, id, pack } =
        files::import(&app.archive, record, &importer, &position, admitting).await?;
    remarks.extend(pack.clone().and_then(Result::err));
    Ok(Json(Imported {
        fate,
        id: id.map(|id| id.to_string()),
        pack: pack.and_then(Result::ok),
        remarks,
    }))
}
