//! The moves that a click or a drag on the board stands for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::{Action, Frame, Level, Moves, Outcome, Play, Pos};

/// A search gives up after this much work, in the units of a lookahead. It covers a usual level.
const MAX_WORK: u64 = 10_000_000;

/// Moves that take the player to a cell or, given the cell of a box, that box. `None` if there are none.
pub fn route(level: &Level, play: &dyn Play, thing: Option<Pos>, to: Pos) -> Option<Moves> {
    level.get(to)?;
    match thing {
        Some(from) => play.carry(level.get(from).map(|_| from)?, to),
        None => step_beside(play, to).or_else(|| walk(play, to)),
    }
}

/// A click beside the player is the key for that direction, so it pushes too.
fn step_beside(play: &dyn Play, to: Pos) -> Option<Moves> {
    let players = play.players();
    let leads_there = |&way: &Action| players.iter().any(|at| at.moved(way, 1) == to);
    let way = Action::WAYS.into_iter().find(leads_there)?;
    play.allows(way).then(|| Moves::from_iter([way]))
}

/// A* by the game's own turns, so that it needs to know nothing of what blocks, burns or carries.
/// It follows the player that is nearest at each step.
fn walk(start: &dyn Play, to: Pos) -> Option<Moves> {
    let distance = |at: Pos| usize::from(at.x.abs_diff(to.x)) + usize::from(at.y.abs_diff(to.y));
    let nearest = |players: &[Pos]| players.iter().copied().min_by_key(|&at| distance(at));
    let mut seen = FxHashSet::from_iter([nearest(&start.players())?]);
    let mut reached = vec![Some((start.fork(), start.frame(), Vec::new()))];
    let mut open = BinaryHeap::from([(Reverse(0), 0, Reverse(0))]);
    let mut work = 0;
    while let Some((_, _, Reverse(index))) = open.pop().filter(|_| work < MAX_WORK) {
        let (from, before, made) = reached[index].take()?;
        let players = from.players();
        if players.contains(&to) {
            return Some(made.into_iter().collect());
        }
        // Going straight on is tried first, as a route with few corners is the one expected.
        let mut ways = Action::WAYS;
        ways.sort_by_key(|way| made.last() != Some(way));
        for way in ways.into_iter().filter(|&way| from.allows(way)) {
            let mut play = from.fork();
            let outcome = play.step(way);
            let (frame, now) = (play.frame_following(&before), play.players());
            work += play.cost_of_turn(&frame);
            let Some(at) = nearest(&now) else { continue };
            let is_harmless = now.len() >= players.len()
                && (outcome == Outcome::Playing || at == to)
                && !disturbs(&players, way, &before, &frame);
            if is_harmless && seen.insert(at) {
                let made = [&made[..], &[way]].concat();
                let least = made.len() + distance(at);
                open.push((Reverse(least), made.len(), Reverse(reached.len())));
                reached.push(Some((play, frame, made)));
            }
        }
    }
    None
}

/// Whether a step pushed, pulled or destroyed a piece next to a player.
fn disturbs(players: &[Pos], way: Action, before: &Frame, after: &Frame) -> bool {
    [1, -1]
        .into_iter()
        .any(|side| before.shifted(after, players, way, side).is_some())
}
