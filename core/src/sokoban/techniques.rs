//! What tells one Sokoban solution from another: where the boxes end, and how they are handled.

use std::collections::BTreeMap;

use super::tiles::{BOX, BOX_ON_GOAL, GOAL};
use crate::pack::{Push, Way};
use crate::{Action, Level};

/// Two wins are alike if each box ends on the same goal in both.
pub fn way(level: &Level, solution: &[Action]) -> Way {
    let pieces = level.game().start(level).frame_after(solution).pieces;
    let goals = Vec::from_iter(pieces.iter().filter(|piece| piece.tile == GOAL));
    let boxes = pieces
        .iter()
        .filter(|piece| [BOX, BOX_ON_GOAL].contains(&piece.tile));
    let ends = boxes.filter_map(|piece| goals.iter().position(|goal| goal.at == piece.at));
    let ends = Vec::from_iter(ends.map(|goal| (goal + 1).to_string()));
    let text = match &ends[..] {
        [_] => "Pushes the box to the goal".to_owned(),
        _ => format!(
            "Counted from the top left, the boxes end on goals {}",
            ends.join(", ")
        ),
    };
    Way {
        key: ends.join(","),
        text,
    }
}

pub fn used_in(pushes: &[Push]) -> Vec<&'static str> {
    // Each box's pushes, in the runs during which no other box was touched.
    let mut boxes = BTreeMap::<_, Vec<&[Push]>>::new();
    for run in pushes.chunk_by(|a, b| a.piece.id == b.piece.id) {
        boxes.entry(run[0].piece.id).or_default().push(run);
    }
    let is_pushed_both = |are: fn(Action, Action) -> bool| {
        boxes.values().any(|runs| {
            let is_taken = |way: &Action| runs.iter().copied().flatten().any(|it| it.way == *way);
            let ways = Vec::from_iter(Action::WAYS.into_iter().filter(is_taken));
            ways.iter().any(|&a| ways.iter().any(|&b| are(a, b)))
        })
    };
    let mut runs = boxes.values().flatten();
    let techniques = [
        ("several boxes", boxes.len() > 1),
        (
            "turning a corner",
            is_pushed_both(|a, b| a != b && a != b.opposite()),
        ),
        (
            "pushing a box back",
            is_pushed_both(|a, b| a == b.opposite()),
        ),
        ("parking a box", boxes.values().any(|runs| runs.len() > 1)),
        (
            "pushing a box off a goal",
            runs.any(|run| run[0].piece.tile == BOX_ON_GOAL),
        ),
    ];
    let used = techniques.into_iter().filter(|&(_, is_used)| is_used);
    used.map(|(name, _)| name).collect()
}
