//! Playing together: making a room for a pack, and taking a room to another level.

mod levels;

use std::collections::HashSet;

use axum::Json;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tilejam_bots::Builtin;
use tilejam_crdt::control::PlaylistView;
use tilejam_room::calls::{GoOn, ReadPlaylist};
use tilejam_room::playlist::{Cause, LevelSource};
use tilejam_room::{InitialState, Origin};
use ts_rs::TS;
use utoipa::ToSchema;

use self::levels::{Levels, Target};
use super::App;
use super::packs::PackLink;
use super::problem::Problem;
use super::rooms::{self, CreatedRoom, Key, RoomLink};
use crate::pack::PackRole;

/// Where to begin in a pack.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct FirstLevel {
    /// A level's id. Left out, the pack's first.
    level: Option<String>,
}

/// Makes a room that plays through a pack. It takes the edit key, and stops when that is replaced.
#[utoipa::path(
    post, path = "/api/packs/{id}/together", request_body = FirstLevel, params(("id" = String, Path), Key),
    responses((status = CREATED, body = CreatedRoom), (status = "default", body = Problem))
)]
pub(super) async fn play_pack_together(
    link: PackLink,
    Json(first): Json<FirstLevel>,
) -> Result<(StatusCode, Json<CreatedRoom>), Problem> {
    // A room has hints and shows solutions, which the play key must not lead to.
    link.require(PackRole::Edit)?;
    let (id, key) = (link.pack.id.to_string(), link.key);
    create(&link.app, LevelSource::Pack { id, key }, first).await
}

/// Makes a room that plays through a pack of the archive.
#[utoipa::path(
    post, path = "/api/archive/packs/{id}/together", request_body = FirstLevel, params(("id" = String, Path)),
    responses((status = CREATED, body = CreatedRoom), (status = "default", body = Problem))
)]
pub(super) async fn play_archived_pack_together(
    State(app): State<App>,
    Path(id): Path<String>,
    Json(first): Json<FirstLevel>,
) -> Result<(StatusCode, Json<CreatedRoom>), Problem> {
    create(&app, LevelSource::ArchivedPack { id }, first).await
}

async fn create(
    app: &App,
    source: LevelSource,
    first: FirstLevel,
) -> Result<(StatusCode, Json<CreatedRoom>), Problem> {
    let levels = Levels::read(app, &source, &[]).await?;
    let stop = levels.first(app, first.level.as_deref()).await?;
    let mut initial = InitialState {
        origin: Origin::remix_of(stop.parent),
        extras: stop.extras,
        // For hints. The other bots design.
        bots: vec![Builtin::Keke.to_string()],
        ..rooms::start_from(stop.level, stop.credits)
    };
    rooms::make_for_solving(&mut initial, source, stop.at);
    rooms::create(app, initial, stop.title, Vec::new()).await
}

/// A request to go to another level.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct NextLevel {
    /// The playlist's round as the caller saw it. If the room has left it, nothing happens.
    round: u64,
    /// For editors: goes one level on or back, won or not. Without this or `level`, the room goes
    /// on only if its play stands won, and anyone may ask.
    step: Option<PlaylistStep>,
    /// For editors: the id of a level of the playlist to go to.
    level: Option<String>,
    /// With `step` or `level`: goes even though the level was edited here. History keeps the edits.
    leave_edits: Option<bool>,
}

/// A way along a playlist.
#[derive(Clone, Copy, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum PlaylistStep {
    Skip,
    Back,
}

/// Takes a room that is for solving to another level, with its players, chat and way of sharing
/// control. A win of a pack's last level leads nowhere.
#[utoipa::path(
    post, path = "/api/rooms/{id}/next", request_body = NextLevel, params(("id" = String, Path), Key),
    responses((status = OK, body = PlaylistView), (status = "default", body = Problem))
)]
pub(super) async fn next_level(
    State(app): State<App>,
    room: RoomLink,
    Json(request): Json<NextLevel>,
) -> Result<Json<PlaylistView>, Problem> {
    let choice = Cause::Choice {
        leaves_edits: request.leave_edits == Some(true),
    };
    let (target, cause) = match (request.step, &request.level) {
        (None, None) => (Target::Next, Cause::Win),
        (Some(PlaylistStep::Skip), None) => (Target::Next, choice),
        (Some(PlaylistStep::Back), None) => (Target::Previous, choice),
        (None, Some(id)) => (Target::Level(id), choice),
        (Some(_), Some(_)) => return Err(Problem::invalid("Give a step or a level, not both.")),
    };
    let (round, standing) = (request.round, room.call(ReadPlaylist {}).await?);
    if standing.view.round != round {
        return Ok(Json(standing.view));
    }
    let levels = Levels::read(&app, &standing.progress.source, &standing.progress.visits).await?;
    let to = levels.destination(&app, &standing, target).await?;
    Ok(Json(room.call(GoOn { round, cause, to }).await?))
}

/// A level that a room can go to.
#[derive(Serialize, TS, ToSchema)]
pub struct PlaylistLevel {
    id: String,
    name: String,
    /// Whether the room has won it.
    won: bool,
    /// Whether the room is at it.
    current: bool,
}

/// The levels of the pack that a room plays, as it now is, or else those that the room has played.
#[utoipa::path(
    get, path = "/api/rooms/{id}/playlist", params(("id" = String, Path), Key),
    responses((status = OK, body = Vec<PlaylistLevel>), (status = "default", body = Problem))
)]
pub(super) async fn list_playlist(
    State(app): State<App>,
    room: RoomLink,
) -> Result<Json<Vec<PlaylistLevel>>, Problem> {
    let progress = room.call(ReadPlaylist {}).await?.progress;
    let levels = Levels::read(&app, &progress.source, &progress.visits).await?;
    let won = progress.visits.iter().filter(|visit| visit.won);
    let won: HashSet<_> = won.map(|visit| &visit.id).collect();
    let listed = |(id, name)| PlaylistLevel {
        won: won.contains(&id),
        current: id == progress.at.id,
        id,
        name,
    };
    let named = levels.named(&app).await?;
    Ok(Json(named.into_iter().map(listed).collect()))
}
