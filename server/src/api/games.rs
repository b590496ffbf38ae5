//! What the games can tell without a room: their tiles, the levels in a file, the frames of a play.

use std::slice;

use axum::Json;
use axum::response::{IntoResponse, Response};
use bytes::Bytes;
use serde::{Deserialize, Serialize};
use tilejam_core::{
    Frame, GameId, GameInfo, Level, Moves, Outcome, PassedOver, PieceReport, Pos, Record,
    Unreadable, is_zip,
};
use tilejam_room::limits::figure;
use ts_rs::TS;
use utoipa::ToSchema;

use super::assist::{after, check_moves};
use super::bodies;
use super::problem::Problem;
use crate::archive::files;
use crate::compute::compute;
use crate::limits::{BODY_BYTES, FILE_CELLS, FILE_LEVELS, REPLAY_PIECES};

/// Lists the games, with their tiles and moves.
#[utoipa::path(get, path = "/api/games", responses((status = OK, body = [GameInfo])))]
pub(super) async fn list_games() -> Json<Vec<&'static GameInfo>> {
    Json(GameId::ALL.iter().map(|game| game.info()).collect())
}

/// One level of a file.
#[derive(Serialize, TS, ToSchema)]
#[serde(untagged)]
pub enum ReadLevel {
    Read {
        id: String,
        name: Option<String>,
        author: Option<String>,
        collection: Option<String>,
        level: Level,
        solution: Option<Moves>,
        /// As a new room takes it, with what Tilejam does not edit.
        text: String,
        /// What could not be read of it, and each limit that it is past.
        remarks: Vec<String>,
    },
    Unreadable {
        id: String,
        error: String,
        /// Whether it is no level at all: a world map, or a file without its other half. These come
        /// last.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[ts(optional)]
        passed_over: Option<bool>,
    },
}

impl From<PassedOver> for ReadLevel {
    fn from(PassedOver { id, reason, .. }: PassedOver) -> Self {
        Self::Unreadable {
            id,
            error: reason,
            passed_over: Some(true),
        }
    }
}

impl From<Result<Record, Unreadable>> for ReadLevel {
    fn from(read: Result<Record, Unreadable>) -> Self {
        match read {
            Ok(record) => Self::Read {
                remarks: files::remarks(&record),
                text: match (&record.extras, &record.solution) {
                    (None, None) => record.level.game().write(&record.level),
                    _ => record.level.game().write_records(slice::from_ref(&record)),
                },
                id: record.id,
                name: record.name,
                author: record.author,
                collection: record.collection,
                level: record.level,
                solution: record.solution,
            },
            Err(Unreadable { id, error }) => Self::Unreadable {
                id,
                error: error.to_string(),
                passed_over: None,
            },
        }
    }
}

/// Reads the levels of a file, whatever its game, format and encoding. It may be a zip of
/// the full Baba's `.l` and `.ld` files.
#[utoipa::path(
    post, path = "/api/read", request_body = String,
    responses((status = OK, body = [ReadLevel]), (status = "default", body = Problem))
)]
pub(super) async fn read_file(file: Bytes) -> Result<Response, Problem> {
    if file.len() > BODY_BYTES && !is_zip(&file) {
        return Err(bodies::too_large());
    }
    compute(move || {
        let file = tilejam_core::read_file(&file, None)
            .map_err(|error| Problem::invalid(format!("That cannot be read: {error}.")))?;
        let levels = file.levels;
        let sizes = levels
            .iter()
            .flatten()
            .map(|record| usize::from(record.level.width()) * usize::from(record.level.height()));
        if levels.len() > FILE_LEVELS || sizes.sum::<usize>() > FILE_CELLS {
            return Err(Problem::invalid(format!(
                "That file is past the limit of {} levels or {} cells. Split it.",
                figure(FILE_LEVELS),
                figure(FILE_CELLS)
            )));
        }
        let passed_over = file.passed_over.into_iter().map(ReadLevel::from);
        let levels = levels.into_iter().map(ReadLevel::from).chain(passed_over);
        Ok(Json(Vec::from_iter(levels)).into_response())
    })
    .await?
}

/// Moves to play on a level.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct ReplayRequest {
    level: Level,
    moves: Moves,
    /// The first frame wanted. Frame 0 is the start, and frame n follows move n.
    from: Option<usize>,
}

/// What the moves led to.
#[derive(Serialize, TS, ToSchema)]
pub struct Replay {
    /// From the one asked for, until the moves run out or the play is won.
    frames: Vec<Frame>,
    /// Where to go on from, if the frames were too many for one answer.
    next: Option<usize>,
    /// The numbers of those frames whose action only walked into something, and is not a move.
    bumps: Vec<usize>,
    /// The number of the frame that wins, if this answer reaches it. It can be before `from`.
    won: Option<usize>,
}

/// Plays moves on a level, and gives the frames to draw.
#[utoipa::path(post, path = "/api/replay", request_body = ReplayRequest, responses((status = OK, body = Replay), (status = "default", body = Problem)))]
pub(super) async fn replay_moves(Json(request): Json<ReplayRequest>) -> Result<Response, Problem> {
    check_moves(&request.moves)?;
    Ok(compute(move || Json(request.frames()).into_response()).await?)
}

/// A cell to explain, after some moves.
#[derive(Deserialize, TS, ToSchema)]
pub struct InspectRequest {
    level: Level,
    moves: Moves,
    at: Pos,
}

/// Explains the pieces in a cell: the rules that apply to each, and what the last move did to it.
#[utoipa::path(post, path = "/api/inspect", request_body = InspectRequest, responses((status = OK, body = Vec<PieceReport>), (status = "default", body = Problem)))]
pub(super) async fn inspect(
    Json(InspectRequest { level, moves, at }): Json<InspectRequest>,
) -> Result<Json<Vec<PieceReport>>, Problem> {
    check_moves(&moves)?;
    let explain = move || Json(after(level.game().start(&level), &moves).inspect(at));
    Ok(compute(explain).await?)
}

impl ReplayRequest {
    fn frames(&self) -> Replay {
        let mut play = self.level.game().start(&self.level);
        let (mut frames, mut bumps, mut pieces) = (Vec::new(), Vec::new(), 0);
        let (mut bumped, mut won) = (false, None);
        for turn in 0.. {
            if pieces > REPLAY_PIECES {
                return Replay {
                    frames,
                    next: Some(turn),
                    bumps,
                    won: None,
                };
            }
            if turn >= self.from.unwrap_or(0) {
                let frame = play.frame();
                pieces += frame.pieces.len().max(1);
                frames.push(frame);
                bumps.extend(bumped.then_some(turn));
            }
            let Some(&action) = self
                .moves
                .get(turn)
                .filter(|_| play.outcome() != Outcome::Won)
            else {
                break;
            };
            bumped = !play.allows(action);
            won = (play.step(action) == Outcome::Won).then_some(turn + 1);
        }
        Replay {
            frames,
            next: None,
            bumps,
            won,
        }
    }
}
