//! Taking a win round a new obstacle. Most obstacles only lengthen a walk, and this shows it far
//! sooner than a search does.

use crate::assist::route;
use crate::critic::turns::{Turn, turns};
use crate::{Level, Moves, Outcome, Pos, replay};

/// A win, and what its moves did on the level where it was found.
pub(super) struct Trail {
    pub moves: Moves,
    pub turns: Vec<Turn>,
}

impl Trail {
    pub fn new(level: &Level, moves: Moves) -> Self {
        let turns = turns(level, &moves);
        Self { moves, turns }
    }

    /// Each cell that a piece moves into, as often as one does.
    pub fn cells(&self) -> impl Iterator<Item = Pos> {
        let shifts = (self.turns.iter()).flat_map(|it| it.players.iter().chain(&it.others));
        shifts.filter_map(|&(piece, to)| to.filter(|&to| to != piece.at))
    }

    /// A win of another level with the same pushes, and new walks wherever the old ones fail.
    pub fn on(&self, level: &Level, is_over: impl Fn() -> bool) -> Option<Moves> {
        if let Ok(win) = replay(level, &self.moves) {
            return Some(win.solution);
        }
        let (mut play, mut moves) = (level.game().start(level), Vec::new());
        for leg in self.turns.split_inclusive(is_eventful) {
            let (last, before) = leg.split_last()?;
            let (walk, push, ends) = if is_eventful(last) {
                let ends = last.players.iter().map(|(player, _)| player.at);
                (before, Some(last.action), Vec::from_iter(ends))
            } else {
                let ends = last.players.iter().filter_map(|&(_, to)| to);
                (leg, None, Vec::from_iter(ends))
            };
            let mut walk = Vec::from_iter(walk.iter().map(|turn| turn.action));
            let mut trial = play.fork();
            walk.iter().for_each(|&action| _ = trial.step(action));
            let players = trial.players();
            if !ends.iter().all(|end| players.contains(end)) {
                let end = ends.iter().find(|end| !players.contains(end));
                walk = route(level, &*play, None, *end.filter(|_| !is_over())?)?.to_vec();
            }
            for action in walk.into_iter().chain(push) {
                moves.push(action);
                if play.step(action) == Outcome::Won {
                    return replay(level, &moves).ok().map(|win| win.solution);
                }
            }
        }
        None
    }
}

/// Whether a move does more than walk. Pieces that move by themselves, far away, do not count.
fn is_eventful(turn: &Turn) -> bool {
    let is_near = |at: Pos| {
        let mut players = turn.players.iter().take(8);
        players.any(|(player, _)| player.at.neighbours().any(|beside| beside == at))
    };
    turn.pushed.is_some()
        || !(turn.made.is_empty() && turn.broken.is_empty())
        || turn.others.iter().any(|(piece, _)| is_near(piece.at))
}
