//! A position: the board and the rules in force. It is small, as a search copies it for every move.

use std::sync::Arc;

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;

use super::board::{Board, Id, Piece};
use super::language::lines::Text;
use super::language::rules::Rules;
use super::limits::Meter;
use super::names::{Interner, Names, Sort};
use super::stack::{self, EMPTY, MAX_STACK};
use super::word::{Noun, Properties};
use crate::solve::Cell;
use crate::{Action, Level};

/// The ways in which the game itself might have played otherwise, in any turn so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Doubts {
    /// An unknown word was in a sentence, or two letters were side by side.
    pub unknown_word: bool,
    /// The game would have picked at random.
    pub chance: bool,
}

pub struct State {
    pub names: Arc<Names>,
    pub rules: Arc<Rules>,
    pub board: Board,
    /// The work of the latest turn. Once it has reached a limit, the position means nothing.
    pub meter: Meter,
    pub doubts: Doubts,
    /// Whether the latest turn was a wait, which is what IDLE asks.
    pub waited: bool,
    /// Whether the rules can change while the words and the objects that are WORD stay put.
    pub rules_are_volatile: bool,
}

impl Clone for State {
    fn clone(&self) -> Self {
        Self {
            names: self.names.clone(),
            rules: self.rules.clone(),
            board: self.board.clone(),
            meter: self.meter.clone(),
            ..*self
        }
    }

    fn clone_from(&mut self, source: &Self) {
        share(&mut self.names, &source.names);
        share(&mut self.rules, &source.rules);
        self.board.clone_from(&source.board);
        self.meter.clone_from(&source.meter);
        (self.doubts, self.waited) = (source.doubts, source.waited);
        self.rules_are_volatile = source.rules_are_volatile;
    }
}

/// Like `clone_from`, but skips the atomic operations in the usual case that nothing changes.
fn share<T>(ours: &mut Arc<T>, theirs: &Arc<T>) {
    if !Arc::ptr_eq(ours, theirs) {
        *ours = theirs.clone();
    }
}

impl State {
    /// A level's pieces, numbered by layer, column and row, before any rules are read.
    pub fn unparsed(level: &Level) -> Self {
        let mut interner = Interner::new();
        let mut stacks = FxHashMap::<_, ArrayVec<(Sort, Action), MAX_STACK>>::default();
        let mut placed = Vec::new();
        for (at, tile) in level.cells().filter(|&(_, tile)| tile != EMPTY) {
            let stack = stacks.entry(tile).or_insert_with(|| {
                let pieces = stack::pieces(tile).into_iter().take(MAX_STACK);
                pieces
                    .map(|piece| (interner.intern(&piece), piece.facing))
                    .collect()
            });
            placed.extend(
                stack
                    .iter()
                    .zip(0_u8..)
                    .map(|(&piece, layer)| (layer, at, piece)),
            );
        }
        placed.sort_unstable_by_key(|&(layer, at, _)| (layer, at.x, at.y));

        let names = interner.finish();
        let pieces = placed.into_iter().map(|(_, at, (sort, facing))| {
            let cell = Board::cell_at(level.width(), at);
            Piece::new(sort, names.get(sort).noun, cell, facing)
        });
        Self {
            board: Board::new(
                level.width(),
                level.height(),
                names.noun_count(),
                pieces.collect(),
            ),
            rules: Arc::new(Rules::new(Text::default(), &names)),
            names: Arc::new(names),
            meter: Meter::new(),
            doubts: Doubts::default(),
            waited: false,
            rules_are_volatile: false,
        }
    }

    /// The pieces of a cell.
    #[inline]
    pub fn at(&self, cell: Cell) -> impl Iterator<Item = Id> {
        self.board.at(cell).take_while(|_| self.meter.tick())
    }

    /// The pieces of a cell or, if it is vacant, its EMPTY piece.
    #[inline]
    pub fn at_or_empty(&self, cell: Cell) -> impl Iterator<Item = Id> {
        let vacancy = self.board.is_vacant(cell).then(|| Id::vacancy(cell));
        self.at(cell).chain(vacancy)
    }

    /// The pieces of a noun.
    #[inline]
    pub fn of(&self, noun: Noun) -> impl Iterator<Item = Id> {
        let cells = if noun == Noun::EMPTY {
            self.board.cell_count()
        } else {
            0
        };
        let pieces = self.board.of(noun).chain((0..cells).map(Id::vacancy));
        pieces
            .take_while(|_| self.meter.tick())
            .filter(|&id| self.board.exists(id))
    }

    /// The properties that a piece may have, before any condition is tested.
    #[inline]
    pub fn possibly(&self, id: Id) -> Properties {
        self.rules.noun(self.board.piece(id).noun).possibly
    }
}
