//! The game as a solver sees it: exact keys, facts, and a guess at the distance to a win.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::board::{Id, Piece, Spot};
use super::kind::{Kind, Kinds};
use super::state::State;
use crate::solve::{Facts, Puzzle};
use crate::{Action, Level, Outcome};

/// How many pieces of a sort the distance looks at, so that crowded levels cost no more.
const SAMPLE: usize = 8;
/// More than any distance across a grid.
const FAR: u16 = 256;

pub(super) struct BabaPuzzle {
    start: State,
    /// The kinds that can ever be MOVE. No other piece's facing has any effect.
    steered: Kinds,
}

/// All that matters of a piece, in 32 bits: number (12), cell (13), kind (5) and facing (2).
#[derive(Clone, Copy, PartialEq)]
struct Packed(u32);

impl Packed {
    fn new(id: Id, at: Spot, kind: Kind, facing: Action) -> Self {
        Self(u32::from(id) << 20 | u32::from(at.0) << 7 | u32::from(kind.0) << 2 | facing as u32)
    }

    fn open(self) -> (Id, Spot, Kind, Action) {
        (
            (self.0 >> 20) as Id,
            Spot((self.0 >> 7 & 0x1fff) as u16),
            Kind((self.0 >> 2 & 0x1f) as u8),
            Action::ALL[(self.0 & 3) as usize],
        )
    }

    /// Only the kind and the cell.
    fn fact(self) -> u32 {
        self.0 >> 2 & 0x3_ffff
    }
}

impl BabaPuzzle {
    pub fn new(level: &Level) -> Self {
        let start = State::new(level);
        let present = kinds(&start);
        let can_move = |object: &Kind| present.has(Kind::MOVE) && present.has(object.noun());
        Self {
            steered: Kinds::OBJECTS.iter().filter(can_move).collect(),
            start,
        }
    }

    /// Packs a piece that differs from how it began in a way that can matter.
    fn difference(&self, id: Id, now: &Piece, began: &Piece) -> Option<Packed> {
        let steered = now.exists() && self.steered.has(now.kind);
        let facing = if steered { now.facing } else { began.facing };
        let kind = if now.exists() { now.kind } else { began.kind };
        ((now.at, kind, facing) != (began.at, began.kind, began.facing))
            .then(|| Packed::new(id, now.at, kind, facing))
    }
}

fn kinds(state: &State) -> Kinds {
    let pieces = state.board().pieces().iter();
    pieces.map(|piece| piece.kind).collect()
}

/// The fewest steps from a cell to one of some others, if nothing were in the way.
fn nearest(state: &State, from: Spot, others: impl Iterator<Item = Spot>) -> Option<u16> {
    let from = state.board().pos(from);
    let others = others.map(|other| state.board().pos(other));
    let steps = others.map(|to| from.x.abs_diff(to.x) + from.y.abs_diff(to.y));
    steps.min().map(u16::from)
}

/// How far YOU is from a WIN object or, ranked behind that, words are from spelling X IS WIN.
fn distance(state: &State) -> u16 {
    let players = state.spots(Kind::YOU).take(SAMPLE);
    let to_goal = players.filter_map(|you| nearest(state, you, state.spots(Kind::WIN)));
    to_goal.min().unwrap_or_else(|| {
        let words = |kinds| state.board().spots(kinds);
        let to_spell = words(Kind::IS.into()).take(SAMPLE).filter_map(|verb| {
            let to_noun = nearest(state, verb, words(Kinds::NOUNS))?;
            Some(to_noun + nearest(state, verb, words(Kind::WIN.into()))?)
        });
        FAR + to_spell.min().unwrap_or(FAR)
    })
}

impl Puzzle for BabaPuzzle {
    type State = State;

    const ACTIONS: &[Action] = &Action::ALL;

    fn start(&self) -> State {
        self.start.clone()
    }

    fn step(&self, state: &mut State, action: Action) -> Outcome {
        match state.turn(action) {
            Outcome::Lost if state.may_regain_you() => Outcome::Playing,
            outcome => outcome,
        }
    }

    // The rules follow from the words' cells and numbers, so the pieces are the whole state.
    fn pack(&self, state: &State, key: &mut Vec<u32>) {
        let pieces = state.board().pieces().iter();
        for ((now, began), id) in pieces.zip(self.start.board().pieces()).zip(0..) {
            if let Some(Packed(packed)) = self.difference(id, now, began) {
                key.push(packed);
            }
        }
    }

    fn unpack(&self, key: &[u32], state: &mut State) {
        state.clone_from(&self.start);
        state.arrange(key.iter().map(|&packed| Packed(packed).open()));
    }

    fn facts(&self, state: &State, key: &[u32], facts: &mut Facts) {
        let player = state.spots(Kind::YOU).next().unwrap_or(Spot::GONE);
        let mut destroyed = 0_u16;
        facts.pieces.clear();
        for packed in key.iter().copied().map(Packed) {
            match packed.open() {
                (_, Spot::GONE, ..) => destroyed += 1,
                _ => facts.pieces.push(packed.fact()),
            }
        }
        facts.player = player.0.into();
        facts.group = FxBuildHasher.hash_one((state.rules().unordered(), destroyed));
        facts.distance = distance(state);
    }

    fn plain_fault(&self) -> Option<&'static str> {
        if self.start.spots(Kind::YOU).next().is_none() && !self.start.may_regain_you() {
            Some("Nothing is YOU.")
        } else if !kinds(&self.start).has(Kind::WIN) {
            Some("There is no WIN word.")
        } else {
            None
        }
    }
}
