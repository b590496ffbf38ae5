//! How much a level looks like a puzzle that somebody designed.

use std::collections::HashSet;

use crate::evolve::quick_solution;
use crate::{Action, Level, Piece, Pos, TileLook, replay};

/// Beyond these, more is no better.
const ENOUGH_MOVES: usize = 24;
const ENOUGH_TURNS: usize = 8;
const ENOUGH_MOVED: usize = 4;

/// How many of a level's mechanics change its solution, and its design score. `None` if a rule is
/// about an object that never appears.
pub fn of(level: &Level, solution: &[Action]) -> Option<(usize, f64)> {
    let changes_the_solution = |disabled: &&Level| {
        !replay(disabled, solution).is_ok_and(|win| win.solution.len() == solution.len())
            || quick_solution(disabled).is_some_and(|found| found.len() < solution.len())
    };
    let disabled = level.game().without_mechanics(level, solution)?;
    Some((
        disabled.iter().filter(changes_the_solution).count(),
        design_score(level, solution),
    ))
}

/// Rewards a solution that turns, doubles back and moves several pieces, and a tidy grid.
fn design_score(level: &Level, solution: &[Action]) -> f64 {
    let turns = solution
        .windows(2)
        .filter(|pair| pair[0] != pair[1])
        .count();
    let ways = HashSet::<_>::from_iter(solution).len();
    let mut play = level.game().start(level);
    let first = play.frame();
    let last = play.frame_after(solution);
    let is_unmoved = |piece: &&Piece| {
        last.pieces
            .iter()
            .any(|now| (now.id, now.at) == (piece.id, piece.at))
    };
    let unmoved = Vec::from_iter(first.pieces.iter().filter(is_unmoved));
    let moved = first.pieces.len() - unmoved.len();
    let spelled = HashSet::<_>::from_iter(
        first
            .rules
            .iter()
            .chain(&last.rules)
            .flat_map(|rule| &rule.cells),
    );
    let is_word = |tile| {
        matches!(
            level.game().info().look(tile),
            Some(TileLook::Noun | TileLook::Verb | TileLook::Property)
        )
    };
    // Words in no rule, which serve only as obstacles.
    let stray_words = unmoved
        .iter()
        .filter(|piece| is_word(piece.tile) && !spelled.contains(&piece.at))
        .count();
    -1.5 * stray_words as f64
        + 0.25 * solution.len().min(ENOUGH_MOVES) as f64
        + 0.5 * turns.min(ENOUGH_TURNS) as f64
        + ways as f64
        + moved.min(ENOUGH_MOVED) as f64
        - 0.5 * wall_scraps(level) as f64
}

/// Lone cells and loose ends of terrain. The edge of the grid counts as terrain.
fn wall_scraps(level: &Level) -> usize {
    let is_wall = |tile| level.game().info().look(tile) == Some(TileLook::Terrain);
    let walls = level.cells().filter(|&(_, tile)| is_wall(tile));
    let is_open = |at: &Pos| level.get(*at).is_some_and(|tile| !is_wall(tile));
    let gaps = |at: Pos| at.neighbours().filter(is_open).count();
    walls.map(|(at, _)| gaps(at).saturating_sub(2)).sum()
}
