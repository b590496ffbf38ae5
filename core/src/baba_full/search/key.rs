//! A position as a search stores it: a word for each piece that differs from the level's start.
//!
//! The rules follow from the pieces, so they are not stored. Pieces keep their order, which decides
//! ties in a turn. Facings are left out where no word of the level can make them matter.

use crate::baba_full::board::Piece;
use crate::baba_full::limits::Meter;
use crate::baba_full::names::Sort;
use crate::baba_full::state::State;
use crate::baba_full::word::{Noun, Property, Test, Word};
use crate::solve::Cell;
use crate::{Action, hashing};

/// A word holds, from its low end: a facing, a cell, and the number of one of the level's own
/// pieces or, with [`MADE`], the sort of a piece made in play.
const FACING_BITS: u32 = 2;
const CELL_BITS: u32 = 13;
const MADE: u32 = 1 << 31;
/// A last word that says that the turn was a wait.
const WAITED: u32 = u32::MAX;

pub struct Keys {
    start: State,
    objects_face: bool,
    words_face: bool,
    /// Whether IDLE can decide what is WORD, and so the rules.
    waiting_matters: bool,
}

impl Keys {
    pub fn new(start: State) -> Self {
        let has = |word| start.names.has(word);
        let is = |property| has(Word::Property(property));
        let objects_face =
            is(Property::Move) || is(Property::Shift) || has(Word::Test(Test::Facing));
        Self {
            objects_face,
            // Only TEXT and NOT ALL give words rules of their own.
            words_face: objects_face && (has(Word::Noun(Noun::TEXT)) || has(Word::All)),
            waiting_matters: has(Word::Test(Test::Idle)) && is(Property::Word),
            start,
        }
    }

    pub fn start(&self) -> &State {
        &self.start
    }

    pub fn pack(&self, state: &State, key: &mut Vec<u32>) {
        key.clear();
        let (originals, made) = state.board.pieces().split_at(state.board.originals());
        for ((piece, first), number) in originals.iter().zip(self.start.board.pieces()).zip(0..) {
            if (piece.cell, piece.facing) != (first.cell, first.facing)
                && self.word(number, piece) != self.word(number, first)
            {
                key.push(self.word(number, piece));
            }
        }
        key.extend(
            made.iter()
                .map(|piece| MADE | self.word(piece.sort.0, piece)),
        );
        key.extend((self.waiting_matters && state.waited).then_some(WAITED));
    }

    /// Sets up the pieces. The caller must parse the rules.
    pub fn unpack(&self, key: &[u32], state: &mut State) {
        state.clone_from(&self.start);
        state.meter = Meter::new();
        state.waited = key.last() == Some(&WAITED);
        state.board.rebuild(|pieces| {
            for &word in key.iter().filter(|&&word| word != WAITED) {
                let (index, cell, facing) = split(word);
                if word & MADE == 0 {
                    let piece = &mut pieces[usize::from(index)];
                    (piece.cell, piece.facing) = (cell, facing);
                } else {
                    let noun = self.start.names.get(Sort(index)).noun;
                    pieces.push(Piece::new(Sort(index), noun, cell, facing));
                }
            }
        });
    }

    /// Whether two positions have the same key.
    pub fn are_equal(&self, one: &State, other: &State) -> bool {
        let word = |piece: &Piece| self.word(piece.sort.0, piece);
        let [ours, theirs] = [one, other].map(|state| state.board.pieces().iter().map(word));
        ours.eq(theirs) && (!self.waiting_matters || one.waited == other.waited)
    }

    /// Each piece that differs from the start, as its sort and its cell.
    pub fn changes(&self, key: &[u32]) -> impl Iterator<Item = (Sort, Cell)> {
        key.iter().filter(|&&word| word != WAITED).map(|&word| {
            let (index, cell, _) = split(word);
            match word & MADE {
                0 => (self.start.board.pieces()[usize::from(index)].sort, cell),
                _ => (Sort(index), cell),
            }
        })
    }

    /// A sum over the pieces, so it is the same whichever of two equal pieces stands where.
    pub fn loose_hash(&self, key: &[u32]) -> u64 {
        let hash = |word: u32| hashing::addable(word);
        let change = |&word: &u32| {
            if word & MADE != 0 {
                return hash(word & !MADE);
            }
            let (number, cell, facing) = split(word);
            let first = self.start.board.pieces()[usize::from(number)];
            let now = Piece::new(first.sort, first.noun, cell, facing);
            let [now, first] = [now, first].map(|piece| match piece.exists() {
                true => hash(self.word(piece.sort.0, &piece)),
                false => 0,
            });
            now.wrapping_sub(first)
        };
        key.iter().map(change).fold(0, u64::wrapping_add)
    }

    fn word(&self, index: u16, piece: &Piece) -> u32 {
        let faces = if piece.noun == Noun::TEXT {
            self.words_face
        } else {
            self.objects_face
        };
        let facing = if faces && piece.exists() {
            piece.facing as u32
        } else {
            0
        };
        (u32::from(index) << CELL_BITS | u32::from(piece.cell)) << FACING_BITS | facing
    }
}

fn split(word: u32) -> (u16, Cell, Action) {
    let index = (word & !MADE) >> (FACING_BITS + CELL_BITS);
    let cell = word >> FACING_BITS & ((1 << CELL_BITS) - 1);
    let facing = word & ((1 << FACING_BITS) - 1);
    (index as u16, cell as Cell, Action::WAYS[facing as usize])
}
