//! Packs from files, and as files.

use axum::Json;
use axum::extract::{Query, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use bytes::Bytes;
use serde::Deserialize;
use tilejam_core::{GameId, Record, write_file, write_files};
use utoipa::IntoParams;

use super::create::{CreatedPack, create};
use super::levels::{AddedLevels, add};
use super::link::{PackLink, place_after};
use super::reading;
use crate::api::App;
use crate::api::client::Client;
use crate::api::download::download;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::archive::files::byline;
use crate::compute::compute;
use crate::pack::{PackLevel, PackRole};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct NewFile {
    /// The name of the file or folder. It gives the title, unless the levels name their collection.
    name: Option<String>,
    /// Left out, the one that most of the levels are of.
    game: Option<GameId>,
}

/// Makes a pack of a level file, or of a zipped folder of them in the order of their names.
#[utoipa::path(
    post, path = "/api/packs/files", request_body = String, params(NewFile),
    responses((status = CREATED, body = CreatedPack), (status = "default", body = Problem))
)]
pub(super) async fn create_pack_from_file(
    State(app): State<App>,
    client: Client,
    Query(NewFile { name, game }): Query<NewFile>,
    file: Bytes,
) -> Result<(StatusCode, Json<CreatedPack>), Problem> {
    app.rates.packs.spend(&client.network())?;
    let mut reading = compute(move || reading::read(&file, game)).await??;
    let title = (reading.collection.take()).or(name.map(|name| reading::stem(&name).to_owned()));
    create(&app, &client, game, title, reading).await
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct AddedFile {
    /// The id of the level that they follow, or nothing for the start. Left out, they go last.
    after: Option<String>,
}

/// Adds the levels of a file, or of a zipped folder of files, to a pack.
#[utoipa::path(
    post, path = "/api/packs/{id}/files", request_body = String, params(("id" = String, Path), Key, AddedFile),
    responses((status = CREATED, body = AddedLevels), (status = "default", body = Problem))
)]
pub(super) async fn add_pack_file(
    link: PackLink,
    client: Client,
    Query(AddedFile { after }): Query<AddedFile>,
    file: Bytes,
) -> Result<(StatusCode, Json<AddedLevels>), Problem> {
    link.require(PackRole::Edit)?;
    let (game, after) = (link.pack.game, place_after(after.as_deref())?);
    let reading = compute(move || reading::read(&file, Some(game))).await??;
    add(&link, &client, reading, &after).await
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Format {
    /// The extension of one of the game's formats, such as `slc`. Left out, the game's own.
    format: Option<String>,
}

/// The pack as one file of its game's own format. For the full Baba that is a zip.
///
/// The play key gets no solutions, and no extras, in which a designer may have left notes.
#[utoipa::path(
    get, path = "/api/packs/{id}/file", params(("id" = String, Path), Key, Format),
    responses((status = OK, content((str = "text/plain"), ("application/zip"))), (status = "default", body = Problem))
)]
pub(super) async fn pack_file(
    PackLink {
        app, pack, role, ..
    }: PackLink,
    Query(Format { format }): Query<Format>,
) -> Result<Response, Problem> {
    let (game, is_editor) = (pack.game, role >= PackRole::Edit);
    let levels = match is_editor {
        true => app.store.pack_levels_with_extras(&pack).await?,
        false => app.store.pack_levels(&pack).await?,
    };
    let record = move |(level, number): (PackLevel, usize)| Record {
        solution: level.solution_to_export().filter(|_| is_editor).cloned(),
        name: Some(level.name).filter(|name| !name.is_empty()),
        author: byline(&level.authors),
        collection: Some(pack.title.clone()),
        extras: level.extras,
        ..Record::new(&number.to_string(), level.level)
    };
    let records = levels.into_iter().zip(1..).map(record);
    let is_own = |format: &str| format == "zip" && write_files(game, &[]).is_some();
    let Some(format) = format.filter(|format| !is_own(format)) else {
        return download(game, records).await;
    };
    let written = compute(move || write_file(game, &format, &Vec::from_iter(records))).await?;
    let written = written.map_err(|wrong| Problem::invalid(format!("{wrong}.")))?;
    Ok(written.text.into_response())
}
