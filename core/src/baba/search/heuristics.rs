//! Novelty features and distance estimates. They only order a search, so they may be rough.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::key::Packed;
use super::subgoals::Subgoals;
use super::words::NEVER;
use crate::baba::board::Spot;
use crate::baba::kind::{Kind, Kinds};
use crate::baba::state::State;
use crate::solve::Facts;

/// How many pieces of a sort are looked at, so that crowded levels cost no more.
const SAMPLE: usize = 8;
/// More than any distance across a grid.
const FAR: u16 = 256;

pub fn facts(state: &State, key: &[u32], subgoals: &mut Subgoals, facts: &mut Facts) {
    let (board, rules) = (state.board(), state.rules());
    let volatile = rules.having(Kind::YOU) | rules.having(Kind::MOVE);
    let mut destroyed = 0_u16;
    // The seed is not zero, as a hash of zero marks an empty slot in the subgoals' cache.
    let mut layout = FxHasher::with_seed(1);
    facts.pieces.clear();
    facts.volatile.clear();
    for packed in key.iter().copied().map(Packed) {
        match packed.open() {
            (_, Spot::GONE, ..) => destroyed += 1,
            (_, _, kind, _) if volatile.has(kind) => facts.volatile.push(packed.fact()),
            (_, _, kind, _) if kind.is_word() => {
                packed.0.hash(&mut layout);
                facts.pieces.push(packed.fact());
            }
            _ => facts.pieces.push(packed.fact()),
        }
    }
    facts.player = state.spots(Kind::YOU).next().unwrap_or(Spot::GONE).0;

    // A rule about objects that do not exist makes no difference.
    let exists = |&kind: &Kind| board.walk(kind).next(board).is_some();
    let objects: Kinds = Kinds::OBJECTS.iter().filter(exists).collect();
    let mut group = FxHasher::default();
    (destroyed, objects).hash(&mut group);
    for complement in Kinds::WORDS.iter() {
        (rules.having(complement) & objects).hash(&mut group);
    }
    facts.group = group.finish();

    let mut to_spell_win = NEVER;
    facts.subgoals.clear();
    for ((subgoal, pushes), number) in subgoals.of(state, layout.finish()).zip(0..) {
        if objects.has(subgoal.subject) && (1..NEVER).contains(&pushes) {
            facts.subgoals.push((number, pushes));
            if subgoal.complement == Kind::WIN {
                to_spell_win = to_spell_win.min(pushes);
            }
        }
    }
    let players = state.spots(Kind::YOU).take(SAMPLE);
    let goals = || state.spots(Kind::WIN).take(SAMPLE);
    let to_goal = players.flat_map(|you| goals().map(move |goal| steps(state, you, goal)));
    facts.distance = to_goal.min().unwrap_or(FAR + u16::from(to_spell_win));
}

/// The fewest steps from one cell to another, if nothing were in the way.
fn steps(state: &State, from: Spot, to: Spot) -> u16 {
    let (from, to) = (state.board().pos(from), state.board().pos(to));
    (from.x.abs_diff(to.x) + from.y.abs_diff(to.y)).into()
}

/// The competition's heuristic: the mean of the players' mean distances to WIN objects, to words
/// and to PUSH objects. A sort that the position lacks counts as no distance.
pub fn heuristic(state: &State) -> f32 {
    let mean_to = |kinds: Kinds| {
        let players = state.spots(Kind::YOU).take(SAMPLE);
        let all = players.flat_map(|you| {
            state
                .board()
                .spots(kinds)
                .map(move |to| steps(state, you, to))
        });
        let (sum, count) = all.fold((0.0, 0.0), |(sum, count), steps| {
            (sum + f32::from(steps), count + 1.0)
        });
        sum / f32::max(count, 1.0)
    };
    let having = |property| state.rules().having(property);
    (mean_to(having(Kind::WIN)) + mean_to(Kinds::WORDS) + mean_to(having(Kind::PUSH))) / 3.0
}
