//! The pieces on the grid, linked by cell and by noun so that a turn visits only those that act.

use std::iter::successors;

use super::names::Sort;
use super::word::Noun;
use crate::solve::Cell;
use crate::{Action, Pos};

/// A piece's number: its index on the board. Where order matters, lower numbers go first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub u16);

impl Id {
    /// The numbers from here on stand for the EMPTY pieces of vacant cells, which are not stored.
    pub const FIRST_VACANCY: u16 = 0xe000;
    /// Ends a list.
    const NONE: Self = Self(u16::MAX);
    /// The list of a cell in the ring around the grid.
    const EDGE: Self = Self(u16::MAX - 1);

    pub fn vacancy(cell: Cell) -> Self {
        Self(Self::FIRST_VACANCY + cell)
    }

    /// The cell, if this is an EMPTY piece.
    pub fn as_vacancy(self) -> Option<Cell> {
        self.0.checked_sub(Self::FIRST_VACANCY)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    fn stored(self) -> Option<Self> {
        (self.0 < Self::FIRST_VACANCY).then_some(self)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub sort: Sort,
    pub noun: Noun,
    /// [`GONE`] once it is destroyed or replaced.
    pub cell: Cell,
    pub facing: Action,
    /// Whether it was recorded as FLOAT in this turn. False between turns.
    pub floats: bool,
    next_in_cell: Id,
    next_of_noun: Id,
}

/// The cell of a piece that is no longer on the grid: a corner of the ring.
pub const GONE: Cell = 0;

impl Piece {
    pub fn new(sort: Sort, noun: Noun, cell: Cell, facing: Action) -> Self {
        Self {
            sort,
            noun,
            cell,
            facing,
            floats: false,
            next_in_cell: Id::NONE,
            next_of_noun: Id::NONE,
        }
    }

    pub fn exists(&self) -> bool {
        self.cell != GONE
    }
}

pub struct Board {
    /// The level's own pieces, which keep their numbers even when gone, and then those made in play.
    pieces: Vec<Piece>,
    /// The first piece of each cell, in a grid with a ring of edge cells. Lists are in number order.
    cells: Vec<Id>,
    /// The first and last piece of each noun. Pieces that are gone stay listed until [`Self::tidy`].
    nouns: Vec<(Id, Id)>,
    /// With the ring.
    width: u16,
    originals: u16,
    population: u16,
}

impl Clone for Board {
    fn clone(&self) -> Self {
        Self {
            pieces: self.pieces.clone(),
            cells: self.cells.clone(),
            nouns: self.nouns.clone(),
            ..*self
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.pieces.clone_from(&source.pieces);
        self.cells.clone_from(&source.cells);
        self.nouns.clone_from(&source.nouns);
        (self.width, self.originals) = (source.width, source.originals);
        self.population = source.population;
    }
}

impl Board {
    /// The cell of a position, on the board for a level of this width.
    pub fn cell_at(width: u8, at: Pos) -> Cell {
        (u16::from(at.y) + 1) * (u16::from(width) + 2) + u16::from(at.x) + 1
    }

    pub fn new(width: u8, height: u8, nouns: usize, pieces: Vec<Piece>) -> Self {
        let mut cells = vec![Id::EDGE; (usize::from(width) + 2) * (usize::from(height) + 2)];
        for y in 0..height {
            let first = usize::from(Self::cell_at(width, Pos::new(0, y)));
            cells[first..][..width.into()].fill(Id::NONE);
        }
        let mut board = Self {
            cells,
            nouns: vec![(Id::NONE, Id::NONE); nouns],
            width: u16::from(width) + 2,
            originals: pieces.len() as u16,
            population: 0,
            pieces,
        };
        board.rebuild(|_| {});
        board
    }

    /// The width and height, with the ring.
    pub fn sides(&self) -> (u16, u16) {
        (self.width, self.cells.len() as u16 / self.width)
    }

    pub fn cell_count(&self) -> u16 {
        self.cells.len() as u16
    }

    pub fn pos(&self, cell: Cell) -> Pos {
        Pos::new((cell % self.width - 1) as u8, (cell / self.width - 1) as u8)
    }

    pub fn beside(&self, cell: Cell, way: Action) -> Cell {
        way.beside(cell, self.width)
    }

    pub fn is_edge(&self, cell: Cell) -> bool {
        self.cells[usize::from(cell)] == Id::EDGE
    }

    pub fn is_vacant(&self, cell: Cell) -> bool {
        self.cells[usize::from(cell)] == Id::NONE
    }

    /// Whether a stored piece shares its cell.
    pub fn has_company(&self, id: Id) -> bool {
        let piece = &self.pieces[id.index()];
        piece.next_in_cell != Id::NONE || self.cells[usize::from(piece.cell)] != id
    }

    /// Every stored piece by number, with those that are gone.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// How many pieces the level started with.
    pub fn originals(&self) -> usize {
        self.originals.into()
    }

    /// How many pieces are on the grid.
    pub fn population(&self) -> usize {
        self.population.into()
    }

    /// A stored piece, or the EMPTY piece of a vacant cell.
    #[inline]
    pub fn piece(&self, id: Id) -> Piece {
        match self.pieces.get(id.index()) {
            Some(&piece) => piece,
            None => Piece::new(
                Sort::EMPTY,
                Noun::EMPTY,
                id.0 - Id::FIRST_VACANCY,
                Action::Right,
            ),
        }
    }

    pub fn exists(&self, id: Id) -> bool {
        match id.as_vacancy() {
            Some(cell) => self.is_vacant(cell),
            None => self.pieces[id.index()].exists(),
        }
    }

    /// The stored pieces of a cell.
    #[inline]
    pub fn at(&self, cell: Cell) -> impl Iterator<Item = Id> {
        let first = self.cells[usize::from(cell)].stored();
        successors(first, |id| self.pieces[id.index()].next_in_cell.stored())
    }

    /// The stored pieces of a noun, with any that went in this turn.
    #[inline]
    pub fn of(&self, noun: Noun) -> impl Iterator<Item = Id> {
        let first = self.nouns[noun.index()].0.stored();
        successors(first, |id| self.pieces[id.index()].next_of_noun.stored())
    }

    pub fn face(&mut self, id: Id, way: Action) {
        self.pieces[id.index()].facing = way;
    }

    pub fn set_floats(&mut self, id: Id, floats: bool) {
        self.pieces[id.index()].floats = floats;
    }

    /// Adds a piece, and returns it with the number of pieces that were passed in its cell.
    pub fn add(&mut self, piece: Piece) -> (Id, usize) {
        let id = Id(self.pieces.len() as u16);
        self.pieces.push(piece);
        self.population += 1;
        self.list_under_noun(id);
        (id, self.enter(id))
    }

    /// Moves a piece, perhaps to [`GONE`]. Returns the number of pieces passed in the two cells.
    pub fn put(&mut self, id: Id, cell: Cell) -> usize {
        let Piece {
            cell: from,
            next_in_cell: next,
            ..
        } = self.pieces[id.index()];
        let (link, passed) = self.link_to(id, from);
        *link = next;
        self.pieces[id.index()].cell = cell;
        if cell == GONE {
            self.population -= 1;
            return passed;
        }
        passed + self.enter(id)
    }

    /// Forgets the pieces that are gone. Those made in play are renumbered, in the same order.
    pub fn tidy(&mut self) {
        let mut number = 0..;
        let originals = self.originals;
        self.rebuild(|pieces| {
            pieces.retain(|piece| number.next() < Some(originals) || piece.exists());
        });
    }

    /// Drops from a list with an item for each piece the items that [`Self::tidy`] is about to.
    pub fn tidy_alongside<T>(&self, items: &mut Vec<T>) {
        let mut pieces = self.pieces.iter().zip(0..);
        let stays = |(piece, number): (&Piece, u16)| number < self.originals || piece.exists();
        items.retain(|_| pieces.next().is_some_and(stays));
    }

    /// Edits the list of pieces freely, and links them afresh.
    pub fn rebuild(&mut self, edit: impl FnOnce(&mut Vec<Piece>)) {
        for piece in self.pieces.iter().filter(|piece| piece.exists()) {
            self.cells[usize::from(piece.cell)] = Id::NONE;
        }
        edit(&mut self.pieces);
        self.nouns.fill((Id::NONE, Id::NONE));
        self.population = 0;
        let pieces = self.pieces.iter_mut().enumerate().rev();
        for (number, piece) in pieces.filter(|(_, piece)| piece.exists()) {
            let id = Id(number as u16);
            let (first, last) = &mut self.nouns[piece.noun.index()];
            piece.next_in_cell = std::mem::replace(&mut self.cells[usize::from(piece.cell)], id);
            piece.next_of_noun = std::mem::replace(first, id);
            *last = last.stored().unwrap_or(id);
            self.population += 1;
        }
    }

    fn list_under_noun(&mut self, id: Id) {
        let (first, last) = &mut self.nouns[self.pieces[id.index()].noun.index()];
        match std::mem::replace(last, id).stored() {
            Some(before) => self.pieces[before.index()].next_of_noun = id,
            None => *first = id,
        }
    }

    fn enter(&mut self, id: Id) -> usize {
        let (link, passed) = self.link_to(id, self.pieces[id.index()].cell);
        self.pieces[id.index()].next_in_cell = std::mem::replace(link, id);
        passed
    }

    /// The link in a cell's list at which a piece belongs, and how many pieces come before it.
    fn link_to(&mut self, id: Id, cell: Cell) -> (&mut Id, usize) {
        let lower = self.at(cell).take_while(|&other| other < id);
        match lower.enumerate().last() {
            Some((rank, before)) => (&mut self.pieces[before.index()].next_in_cell, rank + 1),
            None => (&mut self.cells[usize::from(cell)], 0),
        }
    }
}
