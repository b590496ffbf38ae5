//! Importing and exporting.

use std::time::Duration;

use axum::Json;
use axum::extract::{Path, Query, State};
use serde::{Deserialize, Serialize};
use tilejam_core::solve::Cancel;
use tilejam_core::{GameId, Level, Moves, Record};
use tilejam_room::limits::figure;
use ts_rs::TS;
use utoipa::ToSchema;

use super::find;
use crate::api::client::Client;
use crate::api::problem::Problem;
use crate::api::visitor::Viewer;
use crate::api::{App, Imports};
use crate::archive::files::{self, Arrival, admit};
use crate::archive::listing::Listing;
use crate::compute::compute;
use crate::limits::FILE_LEVELS;
use crate::solver;

const SOLVER_TIME: Duration = Duration::from_secs(10);

/// One level, as a file of its game's own format.
#[utoipa::path(get, path = "/api/levels/{id}/file", params(("id" = String, Path)), responses((status = OK, body = str), (status = "default", body = Problem)))]
pub(super) async fn level_file(
    State(app): State<App>,
    Path(id): Path<String>,
) -> Result<String, Problem> {
    let entry = find(&app, &id).await?;
    Ok(entry.level.game().write_records(&[entry.into()]))
}

/// The levels of a list, oldest first, as one file. There may be at most 10,000. The game is Baba
/// unless another is given.
#[utoipa::path(get, path = "/api/export", params(Listing), responses((status = OK, body = str), (status = "default", body = Problem)))]
pub(super) async fn export_levels(
    State(app): State<App>,
    Query(mut listing): Query<Listing>,
) -> Result<String, Problem> {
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
    let entries = app.store.levels(&numbers).await?;
    Ok(
        compute(move || game.write_records(&Vec::from_iter(entries.into_iter().map(Record::from))))
            .await?,
    )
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
    level: Level,
    solution: Option<Moves>,
}

/// What became of a level.
#[derive(Serialize, TS, ToSchema)]
pub struct Imported {
    fate: Arrival,
    /// Its id in the archive, unless it was left out.
    id: Option<String>,
    /// What was cut or dropped to fit a limit.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<String>>", optional)]
    remarks: Vec<String>,
}

/// Adds one level under its own authors' names. If its solution is missing or wrong, Keke has 10
/// seconds to find one. A server may ask for an account.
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
    let record = Record {
        name: import.name.filter(|name| !name.trim().is_empty()),
        author: import.author,
        collection: import.collection,
        solution: import.solution,
        ..Record::new(&import.id, import.level)
    };
    let remarks = files::remarks(&record);
    let admitting = async |record| {
        let job = move |cancel: &Cancel| admit(record, &solver::search(SOLVER_TIME, cancel));
        app.importer.ponder(job).await.map_err(Problem::internal)
    };
    let (fate, id) = files::import(&app.archive, record, admitting).await?;
    let id = id.map(|id| id.to_string());
    Ok(Json(Imported { fate, id, remarks }))
}
