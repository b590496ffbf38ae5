//! What a page asks for while its player plays: the positions ahead, a route to a cell, and a hint.

use axum::Json;
use axum::extract::State;
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use tilejam_core::assist::{Lookahead, Turn, route};
use tilejam_core::{Action, Frame, Level, MAX_MOVES, Moves, Play, Pos, Verdict};
use tilejam_room::Refused;
use ts_rs::TS;
use utoipa::ToSchema;

use super::App;
use super::client::Client;
use super::problem::Problem;
use crate::compute::compute;
use crate::limits::HINT_TIME;
use crate::solver;

/// A position to look ahead from.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct LookaheadRequest {
    level: Level,
    /// The actions that lead to it.
    moves: Moves,
    /// How many of them lead to the first position of the answer. The default is all.
    from: Option<usize>,
    /// Whether to send that position's frame too.
    with_frame: Option<bool>,
    /// Where the player wants to go after `moves`. The answer then looks ahead from there.
    go: Option<Destination>,
}

/// What a click or a drag asks for.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct Destination {
    /// The cell of the box to take there. Without it, the player walks there and disturbs nothing.
    from: Option<Pos>,
    to: Pos,
}

/// Positions, each told by how it differs from an earlier one.
#[derive(Serialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct PositionsAhead {
    /// The first, if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    frame: Option<Frame>,
    /// The moves that `go` stands for, if some were found.
    #[serde(skip_serializing_if = "Option::is_none")]
    route: Option<Moves>,
    /// One for each action after `from` and each of the route, then a tree of those that may follow.
    /// They end early at a win, or where the answer would be too large: ask again from further on.
    turns: Vec<Turn>,
}

/// Gives the positions a few moves ahead, so that a page can show a move without waiting.
#[utoipa::path(
    post, path = "/api/lookahead", request_body = LookaheadRequest,
    responses((status = OK, body = PositionsAhead), (status = "default", body = Problem))
)]
pub(super) async fn look_ahead(Json(request): Json<LookaheadRequest>) -> Result<Response, Problem> {
    let count = check_moves(&request.moves)?.len();
    if let Some(from) = request.from.filter(|&from| from > count) {
        let detail = format!("`from` is {from}, which is past the last move. The most is {count}.");
        return Err(Problem::invalid(detail));
    }
    Ok(compute(move || Json(request.answer()).into_response()).await?)
}

impl LookaheadRequest {
    fn answer(&self) -> PositionsAhead {
        let (known, line) = self.moves.split_at(self.from.unwrap_or(self.moves.len()));
        let first = after(self.level.game().start(&self.level), known);
        let route = self.go.as_ref().and_then(|go| {
            let end = after(first.fork(), line);
            route(&self.level, end.as_ref(), go.from, go.to)
        });
        let line = [line, route.as_deref().unwrap_or_default()].concat();
        PositionsAhead {
            frame: (self.with_frame == Some(true)).then(|| first.frame()),
            turns: Lookahead::turns(&self.level, first, &line),
            route,
        }
    }
}

/// A position that someone is stuck in.
#[derive(Deserialize, TS, ToSchema)]
pub struct HintRequest {
    level: Level,
    moves: Moves,
}

/// Has Keke search on from a position. A solution leaves out the moves already made.
#[utoipa::path(
    post, path = "/api/hint", request_body = HintRequest,
    responses((status = OK, body = Verdict), (status = "default", body = Problem))
)]
pub(super) async fn give_hint(
    State(app): State<App>,
    client: Client,
    Json(HintRequest { level, moves }): Json<HintRequest>,
) -> Result<Json<Verdict>, Problem> {
    check_moves(&moves)?;
    app.rates.hints.spend(&client.network())?;
    Ok(Json(
        solver::judge_after(app.hinter.clone(), level, moves, HINT_TIME).await,
    ))
}

pub(super) fn check_moves(moves: &Moves) -> Result<&Moves, Refused> {
    (moves.len() <= MAX_MOVES)
        .then_some(moves)
        .ok_or_else(Refused::too_many_moves)
}

pub(super) fn after(mut play: Box<dyn Play>, actions: &[Action]) -> Box<dyn Play> {
    actions.iter().for_each(|&action| _ = play.step(action));
    play
}
