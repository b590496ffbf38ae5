//! Transposition keys. A position is stored as the pieces that differ from the level's start.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::Action;
use crate::baba::board::{Id, Piece, Spot};
use crate::baba::kind::{Kind, Kinds};
use crate::baba::state::State;

/// All that matters of a piece, in 32 bits: number (12), cell (13), kind (5) and facing (2).
#[derive(Clone, Copy, PartialEq)]
pub struct Packed(pub u32);

impl Packed {
    fn new(id: Id, at: Spot, kind: Kind, facing: Action) -> Self {
        Self(u32::from(id) << 20 | u32::from(at.0) << 7 | u32::from(kind.0) << 2 | facing as u32)
    }

    pub fn open(self) -> (Id, Spot, Kind, Action) {
        (
            (self.0 >> 20) as Id,
            Spot((self.0 >> 7 & 0x1fff) as u16),
            Kind((self.0 >> 2 & 0x1f) as u8),
            Action::ALL[(self.0 & 3) as usize],
        )
    }

    /// Only the kind and the cell.
    pub fn fact(self) -> u32 {
        self.0 >> 2 & 0x3_ffff
    }

    /// A hash of all but the number.
    fn look(self) -> u64 {
        let mixed = FxBuildHasher.hash_one(self.0 & 0xf_ffff);
        FxBuildHasher.hash_one(mixed ^ mixed >> 29)
    }
}

pub struct Keys {
    start: State,
    /// The kinds that can ever be MOVE. No other piece's facing has any effect.
    may_move: Kinds,
}

impl Keys {
    pub fn new(start: State) -> Self {
        let present = start.board().kinds();
        let can_move = |object: &Kind| present.has(Kind::MOVE) && present.has(object.noun());
        Self {
            may_move: Kinds::OBJECTS.iter().filter(can_move).collect(),
            start,
        }
    }

    pub fn start(&self) -> &State {
        &self.start
    }

    /// The rules follow from the words' cells and numbers, so the pieces are the whole state.
    pub fn pack(&self, state: &State, key: &mut Vec<u32>) {
        key.clear();
        let pieces = state.board().pieces().iter();
        for ((now, began), id) in pieces.zip(self.start.board().pieces()).zip(0..) {
            if let Some(Packed(packed)) = self.difference(id, now, began) {
                key.push(packed);
            }
        }
    }

    pub fn unpack(&self, key: &[u32], state: &mut State) {
        state.clone_from(&self.start);
        state.arrange(key.iter().map(|&packed| Packed(packed).open()));
    }

    /// A hash that stays the same when two pieces of a kind swap places.
    pub fn loose_hash(&self, key: &[u32]) -> u64 {
        key.iter()
            .map(|&packed| Packed(packed))
            .fold(0, |sum: u64, now| {
                let (id, ..) = now.open();
                let began = self.start.board()[id];
                let began = Packed::new(id, began.at, began.kind, began.facing);
                sum.wrapping_add(now.look()).wrapping_sub(began.look())
            })
    }

    /// Packs a piece that differs from how it began in a way that can matter.
    fn difference(&self, id: Id, now: &Piece, began: &Piece) -> Option<Packed> {
        if (now.at, now.kind, now.facing) == (began.at, began.kind, began.facing) {
            return None;
        }
        let may_move = now.exists() && self.may_move.has(now.kind);
        let facing = if may_move { now.facing } else { began.facing };
        let kind = if now.exists() { now.kind } else { began.kind };
        ((now.at, kind, facing) != (began.at, began.kind, began.facing))
            .then(|| Packed::new(id, now.at, kind, facing))
    }
}
