//! A room's versions, and copies of a room.

use axum::Json;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use serde::Deserialize;
use tilejam_room::calls::{ListVersions, Look, NameVersion, UnnameVersion};
use tilejam_room::{Version, VersionContent, VersionId};
use ts_rs::TS;
use utoipa::ToSchema;

use super::App;
use super::problem::Problem;
use super::rooms::{self, CreatedRoom, Key, RoomLink};
use super::visitor::Viewer;

/// Lists the room's versions, oldest first.
#[utoipa::path(
    get, path = "/api/rooms/{id}/versions", params(("id" = String, Path), Key),
    responses((status = OK, body = [Version]), (status = "default", body = Problem))
)]
pub(super) async fn list_versions(room: RoomLink) -> Result<Json<Vec<Version>>, Problem> {
    Ok(Json(room.call(ListVersions {}).await?))
}

/// What to call a version.
#[derive(Deserialize, TS, ToSchema)]
pub struct NewVersion {
    name: String,
}

/// Makes a named version of the level as it stands.
#[utoipa::path(
    post, path = "/api/rooms/{id}/versions", request_body = NewVersion, params(("id" = String, Path), Key),
    responses((status = CREATED, body = Version), (status = "default", body = Problem))
)]
pub(super) async fn name_version(
    room: RoomLink,
    Json(NewVersion { name }): Json<NewVersion>,
) -> Result<(StatusCode, Json<Version>), Problem> {
    let made = room.call(NameVersion { name }).await?;
    Ok((StatusCode::CREATED, Json(made)))
}

/// A version's level, and who changed what in it.
#[utoipa::path(
    get, path = "/api/rooms/{id}/versions/{version}", params(("id" = String, Path), ("version" = u64, Path), Key),
    responses((status = OK, body = VersionContent), (status = "default", body = Problem))
)]
pub(super) async fn get_version(
    State(app): State<App>,
    room: RoomLink,
    Path((_, version)): Path<(String, VersionId)>,
) -> Result<Json<VersionContent>, Problem> {
    room.call(Look {}).await?;
    Ok(Json(content(&app, &room, version).await?))
}

/// Takes the name off a version, which can then be thinned out like any other. For the owner.
#[utoipa::path(
    delete, path = "/api/rooms/{id}/versions/{version}/name", params(("id" = String, Path), ("version" = u64, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn unname_version(
    room: RoomLink,
    Path((_, version)): Path<(String, VersionId)>,
) -> Result<StatusCode, Problem> {
    room.call(UnnameVersion { version }).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// What to copy.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct CopyRequest {
    /// Left out, the level as it stands.
    version: Option<VersionId>,
}

/// Makes a new room with the same level and title, a fresh document and keys of its own. It names
/// the same authors, but acts for none of them except the one who asks.
#[utoipa::path(
    post, path = "/api/rooms/{id}/copy", request_body = CopyRequest, params(("id" = String, Path), Key),
    responses((status = CREATED, body = CreatedRoom), (status = "default", body = Problem))
)]
pub(super) async fn copy_room(
    State(app): State<App>,
    room: RoomLink,
    viewer: Viewer,
    Json(CopyRequest { version }): Json<CopyRequest>,
) -> Result<(StatusCode, Json<CreatedRoom>), Problem> {
    let mut source = room.call(Look {}).await?;
    if let Some(version) = version {
        let content = content(&app, &room, version).await?;
        (source.level, source.title) = (content.level, content.title);
    }
    let credits = viewer.works(&app).await?.credits_of_copy(source.credits);
    let mut initial = rooms::start_from(source.level, credits);
    initial.origin = source.origin.of_copy(room.id()?, &initial.level);
    initial.extras = app.store.room_extras(&room.id()?).await?;
    (initial.bots, initial.intended) = (source.bots, source.intended);
    rooms::create(&app, initial, source.title, Vec::new()).await
}

/// The caller has checked the key.
async fn content(
    app: &App,
    room: &RoomLink,
    version: VersionId,
) -> Result<VersionContent, Problem> {
    let record = version.content_record();
    let found = app.store.room_record(&room.id()?, &record).await?;
    found.ok_or_else(|| Problem::not_found("The room has no such version."))
}
