//! Gets a win of a changed level from a win of the level before.

use crate::solve::{Repair, Search, solve};
use crate::{Action, Level, Moves, replay};

/// The iterations of the search that goes on from where an old win goes wrong.
const RESUMING_ITERATIONS: u64 = 200;
/// That search begins this many moves earlier.
const RUN_UP: usize = 4;

/// The win of `new` that comes of a win of another level.
pub fn carry((old, win): (&Level, &[Action]), new: &Level, effort: usize) -> Option<Moves> {
    let repair = Repair {
        old,
        win,
        new,
        effort,
    };
    let repaired = (!win.is_empty()).then(|| new.game().repair(&repair))?;
    let wins = repaired.iter().map(|it| &**it).chain([win]);
    wins.flat_map(|it| replay(new, it))
        .map(|it| it.solution)
        .next()
}

/// Searches on from just before where a win of another level goes wrong.
pub fn resume((old, win): (&Level, &[Action]), new: &Level) -> Option<Moves> {
    let [mut then, mut now] = [old, new].map(|level| level.game().start(level));
    let is_alike = |action: &&Action| {
        then.step(**action) == now.step(**action) && then.players() == now.players()
    };
    let kept = win
        .iter()
        .take_while(is_alike)
        .count()
        .saturating_sub(RUN_UP);
    let search = Search {
        from: win[..kept].iter().copied().collect(),
        ..Search::small(RESUMING_ITERATIONS)
    };
    let rest = solve(new, &search).verdict;
    let moves = [&win[..kept], rest.solution()?].concat();
    Some(replay(new, &moves).ok()?.solution)
}
