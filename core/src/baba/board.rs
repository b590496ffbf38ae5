//! The positions of the pieces. It knows nothing of the rules.
//!
//! A board is two flat arrays, so copying one is two `memcpy`s. The pieces of a cell, the pieces
//! of a kind and the pieces that moved this turn are linked lists threaded through those arrays,
//! so a turn allocates nothing and looks only at the pieces that it concerns.

use std::iter::from_fn;
use std::ops::Index;

use super::kind::{Kind, Kinds, SOLID};
use crate::{Action, Level, Pos};

/// A piece's number, given in reading order at the start.
pub(super) type Id = u16;

/// Ends a list of pieces.
const END: Id = Id::MAX;
/// Stands in for a list head or link, if the cell is solid or the piece has not moved.
const NO_LIST: Id = Id::MAX - 1;

fn link(id: Id) -> Option<Id> {
    (id < NO_LIST).then_some(id)
}

/// A cell's index in a grid padded with solid cells, so that no step needs to test for an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Spot(pub u16);

impl Spot {
    /// Where destroyed pieces are: a corner of the padding.
    pub const GONE: Self = Self(0);

    fn index(self) -> usize {
        self.0.into()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub at: Spot,
    pub kind: Kind,
    pub facing: Action,
    next_in_cell: Id,
    next_of_kind: Id,
    next_moved: Id,
}

impl Piece {
    pub fn exists(&self) -> bool {
        self.at != Spot::GONE
    }

    pub fn has_moved(&self) -> bool {
        self.next_moved != NO_LIST
    }
}

#[derive(Debug)]
pub(super) struct Board {
    /// The width, padding included.
    stride: u16,
    first_in_cell: Vec<Id>,
    pieces: Vec<Piece>,
    /// Each list is in order of id, and may hold destroyed pieces.
    first_of_kind: [Id; Kind::COUNT],
    last_moved: Id,
}

impl Board {
    pub fn new(level: &Level) -> Self {
        let stride = u16::from(level.width()) + 2;
        let cells = stride * (u16::from(level.height()) + 2);
        let mut board = Self {
            stride,
            first_in_cell: vec![NO_LIST; cells.into()],
            pieces: Vec::new(),
            first_of_kind: [END; Kind::COUNT],
            last_moved: END,
        };
        for (pos, tile) in level.cells().filter(|&(_, tile)| tile != SOLID) {
            let at = Spot((u16::from(pos.y) + 1) * stride + u16::from(pos.x) + 1);
            board.first_in_cell[at.index()] = END;
            if let Some(kind) = Kind::of(tile) {
                board.first_in_cell[at.index()] = board.pieces.len() as Id;
                board.pieces.push(Piece {
                    at,
                    kind,
                    facing: Action::Right,
                    next_in_cell: END,
                    next_of_kind: END,
                    next_moved: NO_LIST,
                });
            }
        }
        board.list_kinds();
        board
    }

    /// The width and the height, padding included.
    pub fn sides(&self) -> (u16, u16) {
        (self.stride, self.first_in_cell.len() as u16 / self.stride)
    }

    /// The kinds of the remaining pieces.
    pub fn kinds(&self) -> Kinds {
        let remaining = self.pieces.iter().filter(|piece| piece.exists());
        remaining.map(|piece| piece.kind).collect()
    }

    /// Every piece by number, destroyed ones too.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The place of a cell that is not padding.
    pub fn pos(&self, at: Spot) -> Pos {
        Pos::new(
            (at.0 % self.stride - 1) as u8,
            (at.0 / self.stride - 1) as u8,
        )
    }

    /// The cell one step from one that is not padding.
    pub fn beside(&self, at: Spot, way: Action) -> Spot {
        Spot(way.beside(at.0, self.stride))
    }

    pub fn is_solid(&self, at: Spot) -> bool {
        self.first_in_cell[at.index()] == NO_LIST
    }

    /// The pieces in a cell, in no order.
    pub fn stack(&self, at: Spot) -> impl Iterator<Item = &Piece> {
        let mut next = self.first_in_cell[at.index()];
        from_fn(move || {
            let piece = &self[link(next)?];
            next = piece.next_in_cell;
            Some(piece)
        })
    }

    pub fn kinds_at(&self, at: Spot) -> Kinds {
        self.stack(at).map(|piece| piece.kind).collect()
    }

    /// The word in a cell. Words push each other, so there are never two.
    pub fn word_at(&self, at: Spot) -> Option<Kind> {
        let mut kinds = self.stack(at).map(|piece| piece.kind);
        kinds.find(|kind| kind.is_word())
    }

    /// The cells of the remaining pieces of some kinds, kind by kind and then by number.
    pub fn spots(&self, kinds: Kinds) -> impl Iterator<Item = Spot> + Clone {
        kinds.iter().flat_map(move |kind| {
            let mut walk = self.walk(kind);
            from_fn(move || walk.next(self).map(|id| self[id].at))
        })
    }

    pub fn walk(&self, kind: Kind) -> KindWalk {
        KindWalk(self.first_of_kind[kind.index()])
    }

    pub fn walk_moved(&self) -> MovedWalk {
        MovedWalk(self.last_moved)
    }

    /// Moves one piece a step.
    pub fn shift(&mut self, id: Id, way: Action) {
        self.take_one(id, |board, id| board.arrive(id, way));
    }

    /// Moves a cell's pieces of some kinds a step.
    pub fn shift_all(&mut self, from: Spot, kinds: Kinds, way: Action) {
        self.take(
            from,
            |_, kind| kinds.has(kind),
            |board, id| board.arrive(id, way),
        );
    }

    /// Destroys a cell's pieces of some kinds.
    pub fn destroy(&mut self, at: Spot, kinds: Kinds) {
        self.take(
            at,
            |_, kind| kinds.has(kind),
            |board, id| board.put(id, Spot::GONE),
        );
    }

    pub fn turn_around(&mut self, id: Id) {
        let piece = self.piece_mut(id);
        piece.facing = piece.facing.opposite();
    }

    /// Gives objects a new kind, facing right: the one listed for their present kind, if any.
    pub fn transform(&mut self, into: &[Option<Kind>; Kind::OBJECTS]) {
        for piece in &mut self.pieces {
            if let Some(&Some(kind)) = into.get(piece.kind.index()) {
                (piece.kind, piece.facing) = (kind, Action::Right);
            }
        }
        self.list_kinds();
    }

    /// Puts a piece in another cell outside any turn.
    pub fn relocate(&mut self, id: Id, to: Spot) {
        if self[id].at != to {
            self.take_one(id, |board, id| board.put(id, to));
        }
    }

    /// Sets pieces to a place, kind and facing outside any turn.
    pub fn arrange(&mut self, pieces: impl Iterator<Item = (Id, Spot, Kind, Action)>) {
        let mut transformed = false;
        for (id, at, kind, facing) in pieces {
            self.relocate(id, at);
            let piece = self.piece_mut(id);
            transformed |= piece.kind != kind;
            (piece.kind, piece.facing) = (kind, facing);
        }
        if transformed {
            self.list_kinds();
        }
    }

    /// Lets every piece move again, and says which kinds had moved.
    pub fn end_turn(&mut self) -> Kinds {
        let mut moved = Kinds::NONE;
        while let Some(id) = link(self.last_moved) {
            moved |= self[id].kind;
            self.last_moved = std::mem::replace(&mut self.piece_mut(id).next_moved, NO_LIST);
        }
        moved
    }

    fn take_one(&mut self, id: Id, then: impl Fn(&mut Self, Id)) {
        self.take(self[id].at, |other, _| other == id, then);
    }

    /// Takes the chosen pieces out of a cell's list. `then` must put each in another cell.
    fn take(&mut self, at: Spot, chosen: impl Fn(Id, Kind) -> bool, then: impl Fn(&mut Self, Id)) {
        let mut next = std::mem::replace(&mut self.first_in_cell[at.index()], END);
        while let Some(id) = link(next) {
            next = self[id].next_in_cell;
            if chosen(id, self[id].kind) {
                then(self, id);
            } else {
                self.put(id, at);
            }
        }
    }

    fn put(&mut self, id: Id, at: Spot) {
        self.piece_mut(id).at = at;
        if at != Spot::GONE {
            let next = std::mem::replace(&mut self.first_in_cell[at.index()], id);
            self.piece_mut(id).next_in_cell = next;
        }
    }

    fn arrive(&mut self, id: Id, way: Action) {
        self.put(id, self.beside(self[id].at, way));
        let next = std::mem::replace(&mut self.last_moved, id);
        let piece = self.piece_mut(id);
        (piece.facing, piece.next_moved) = (way, next);
    }

    fn list_kinds(&mut self) {
        self.first_of_kind = [END; Kind::COUNT];
        for (id, piece) in self.pieces.iter_mut().enumerate().rev() {
            let first = &mut self.first_of_kind[piece.kind.index()];
            piece.next_of_kind = std::mem::replace(first, id as Id);
        }
    }

    fn piece_mut(&mut self, id: Id) -> &mut Piece {
        &mut self.pieces[usize::from(id)]
    }
}

impl Index<Id> for Board {
    type Output = Piece;

    fn index(&self, id: Id) -> &Piece {
        &self.pieces[usize::from(id)]
    }
}

impl Clone for Board {
    fn clone(&self) -> Self {
        Self {
            first_in_cell: self.first_in_cell.clone(),
            pieces: self.pieces.clone(),
            ..*self
        }
    }

    // A derived `clone_from` would allocate.
    fn clone_from(&mut self, source: &Self) {
        self.stride = source.stride;
        self.first_in_cell.clone_from(&source.first_in_cell);
        self.pieces.clone_from(&source.pieces);
        self.first_of_kind = source.first_of_kind;
        self.last_moved = source.last_moved;
    }
}

/// Iterates over the pieces of a kind by id, without borrowing the board, so that they can move.
#[derive(Clone, Copy)]
pub(super) struct KindWalk(Id);

impl KindWalk {
    pub fn next(&mut self, board: &Board) -> Option<Id> {
        loop {
            let id = link(self.0)?;
            self.0 = board[id].next_of_kind;
            if board[id].exists() {
                return Some(id);
            }
        }
    }
}

/// Iterates over the pieces that moved this turn, without borrowing the board.
pub(super) struct MovedWalk(Id);

impl MovedWalk {
    pub fn next(&mut self, board: &Board) -> Option<Id> {
        let id = link(self.0)?;
        self.0 = board[id].next_moved;
        Some(id)
    }
}
