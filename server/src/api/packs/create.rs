//! Making a pack, naming it and deleting it.

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tilejam_core::GameId;
use tilejam_room::text;
use ts_rs::TS;
use utoipa::ToSchema;

use super::link::PackLink;
use super::reading::{self, Reading};
use super::sources::{self, SourceRoom};
use crate::api::App;
use crate::api::archive::packs::find_pack;
use crate::api::client::Client;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::api::visitor::Viewer;
use crate::compute::compute;
use crate::pack::{Pack, PackKeys, PackRole};

const UNTITLED: &str = "Untitled pack";

/// What a new pack starts from: one of `file`, `room`, `archive` and `archived_pack`, or nothing.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct NewPack {
    /// Left out, it is the name of the file's collection.
    title: Option<String>,
    /// Left out, it is that of the levels, or else Baba.
    game: Option<GameId>,
    /// The text of a level file.
    file: Option<String>,
    /// A room whose level is copied.
    room: Option<SourceRoom>,
    /// The ids of archive levels, in order.
    archive: Option<Vec<String>>,
    /// The id of a pack of the archive, whose levels come with their names in it.
    archived_pack: Option<String>,
}

/// A new pack, and the secrets that open it.
#[derive(Serialize, TS, ToSchema)]
pub struct CreatedPack {
    id: String,
    #[schema(value_type = BTreeMap<String, String>)]
    #[ts(type = "Record<PackRole, string>")]
    keys: PackKeys,
    /// The levels and files that were left out, each with the reason.
    passed_over: Vec<String>,
    /// What could not be kept of the levels that went in.
    remarks: Vec<String>,
}

/// Makes a pack. No account is needed.
#[utoipa::path(post, path = "/api/packs", request_body = NewPack, responses((status = CREATED, body = CreatedPack), (status = "default", body = Problem)))]
pub(super) async fn create_pack(
    State(app): State<App>,
    client: Client,
    viewer: Viewer,
    Json(request): Json<NewPack>,
) -> Result<(StatusCode, Json<CreatedPack>), Problem> {
    app.rates.packs.spend(&client.network())?;
    let (game, mut reading) = (request.game, Reading::default());
    let title = text::TITLE.line(&request.title.unwrap_or_default())?;
    match (
        request.file,
        request.room,
        request.archive,
        request.archived_pack,
    ) {
        (None, None, None, None) => {}
        (Some(file), None, None, None) => {
            reading = compute(move || reading::read(file.as_bytes(), game)).await??;
        }
        (None, Some(room), None, None) => {
            reading.levels = vec![sources::from_room(&app, &viewer, room).await?];
        }
        (None, None, Some(ids), None) => reading.levels = sources::from_archive(&app, &ids).await?,
        (None, None, None, Some(id)) => {
            let original = find_pack(&app, &id).await?;
            let entries = app.archive.levels_of(&original).await?;
            reading.levels = entries.into_iter().map(sources::remix).collect();
            reading.collection = Some(format!("{} (remix)", original.title));
        }
        _ => {
            return Err(Problem::invalid(
                "Give only one of file, room, archive and archived_pack.",
            ));
        }
    }
    let title = Some(title).filter(|title| !title.is_empty());
    let title = title.or(reading.collection.take());
    create(&app, &client, game, title, reading).await
}

pub(super) async fn create(
    app: &App,
    client: &Client,
    game: Option<GameId>,
    title: Option<String>,
    reading: Reading,
) -> Result<(StatusCode, Json<CreatedPack>), Problem> {
    let of_levels = reading.levels.first().map(|first| first.level.game());
    let game = game.or(of_levels).unwrap_or_default();
    let pack = Pack::new(
        game,
        or_untitled(text::TITLE.clip(&title.unwrap_or_default())),
    );
    let levels = sources::admit(app, client, game, reading.levels).await?;
    app.store.create_pack(&pack, &levels).await??;
    tracing::info!(pack = %pack.id, %game, levels = levels.len(), "made a pack");
    let created = CreatedPack {
        id: pack.id.to_string(),
        keys: pack.keys,
        passed_over: reading.passed_over,
        remarks: reading.remarks,
    };
    Ok((StatusCode::CREATED, Json(created)))
}

fn or_untitled(title: String) -> String {
    if title.is_empty() {
        UNTITLED.to_owned()
    } else {
        title
    }
}

/// What to call a pack.
#[derive(Deserialize, TS, ToSchema)]
pub struct PackChange {
    title: String,
}

/// Gives a pack another title.
#[utoipa::path(
    patch, path = "/api/packs/{id}", request_body = PackChange, params(("id" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn change_pack(
    link: PackLink,
    Json(PackChange { title }): Json<PackChange>,
) -> Result<StatusCode, Problem> {
    link.require(PackRole::Edit)?;
    let title = or_untitled(text::TITLE.line(&title)?);
    link.app.store.retitle_pack(&link.pack.id, title).await??;
    Ok(StatusCode::NO_CONTENT)
}

/// Deletes a pack for good, with its rooms and its results. What it published stays in the archive.
#[utoipa::path(
    delete, path = "/api/packs/{id}", params(("id" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn delete_pack(link: PackLink) -> Result<StatusCode, Problem> {
    link.require(PackRole::Owner)?;
    let PackLink { app, pack, .. } = link;
    let rooms = app.store.pack_rooms(&pack.id).await?;
    app.store.delete_pack(&pack.id, None).await?;
    // Other nodes find out when they next check their open rooms.
    for (room, _) in &rooms {
        app.hub.report_removed(room);
    }
    tracing::info!(pack = %pack.id, "deleted a pack");
    Ok(StatusCode::NO_CONTENT)
}
