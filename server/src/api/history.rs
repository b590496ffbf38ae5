//! A room's versions, and copies of a room.

use axum::Json;
use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use serde::Deserialize;
use tilejam_room::calls::{ListVersions, Look, NameVersion, Overview, UnnameVersion};
use tilejam_room::{Version, VersionContent, VersionId};
use ts_rs::TS;
use utoipa::ToSchema;

use super::App;
use super::problem::Problem;
use super::rooms::{self, CreatedRoom, Key, Start};
use super::visitor::Viewer;

/// Lists the room's versions, oldest first.
#[utoipa::path(
    get, path = "/api/rooms/{id}/versions", params(("id" = String, Path), Key),
    responses((status = OK, body = [Version]), (status = "default", body = Problem))
)]
pub(super) async fn list_versions(
    State(app): State<App>,
    Path(id): Path<String>,
    Query(key): Query<Key>,
) -> Result<Json<Vec<Version>>, Problem> {
    Ok(Json(rooms::call(&app, &id, &key, ListVersions {}).await?))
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
    State(app): State<App>,
    Path(id): Path<String>,
    Query(key): Query<Key>,
    Json(NewVersion { name }): Json<NewVersion>,
) -> Result<(StatusCode, Json<Version>), Problem> {
    let made = rooms::call(&app, &id, &key, NameVersion { name }).await?;
    Ok((StatusCode::CREATED, Json(made)))
}

/// A version's level, and who changed what in it.
#[utoipa::path(
    get, path = "/api/rooms/{id}/versions/{version}", params(("id" = String, Path), ("version" = u64, Path), Key),
    responses((status = OK, body = VersionContent), (status = "default", body = Problem))
)]
pub(super) async fn get_version(
    State(app): State<App>,
    Path((id, version)): Path<(String, VersionId)>,
    Query(key): Query<Key>,
) -> Result<Json<VersionContent>, Problem> {
    rooms::call(&app, &id, &key, Look {}).await?;
    Ok(Json(content(&app, &id, version).await?))
}

/// Takes the name off a version, which can then be thinned out like any other. For the owner.
#[utoipa::path(
    delete, path = "/api/rooms/{id}/versions/{version}/name", params(("id" = String, Path), ("version" = u64, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn unname_version(
    State(app): State<App>,
    Path((id, version)): Path<(String, VersionId)>,
    Query(key): Query<Key>,
) -> Result<StatusCode, Problem> {
    rooms::call(&app, &id, &key, UnnameVersion { version }).await?;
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
    Path(id): Path<String>,
    Query(key): Query<Key>,
    viewer: Viewer,
    Json(CopyRequest { version }): Json<CopyRequest>,
) -> Result<(StatusCode, Json<CreatedRoom>), Problem> {
    let Overview {
        mut level,
        mut title,
        mut credits,
        bots,
        origin,
        ..
    } = rooms::call(&app, &id, &key, Look {}).await?;
    if let Some(version) = version {
        VersionContent { level, title, .. } = content(&app, &id, version).await?;
    }
    let own = viewer.works(&app).await?;
    for credit in credits
        .iter_mut()
        .filter(|credit| !own.are_credited_by(credit))
    {
        credit.visitor = None;
    }
    let source = rooms::parse_id(&id)?;
    let start = Start {
        extras: app.store.room_extras(&source).await?,
        origin: origin.of_copy(source, &level),
        ..Start::new(level, title, credits)
    };
    rooms::create(&app, start, Vec::new(), bots).await
}

/// The caller has checked the key.
async fn content(app: &App, id: &str, version: VersionId) -> Result<VersionContent, Problem> {
    let found = app
        .store
        .room_record(&rooms::parse_id(id)?, &version.content_record())
        .await?;
    found.ok_or_else(|| Problem::not_found("The room has no such version."))
}
