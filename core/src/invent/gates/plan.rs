//! A level before it is drawn: it gets its walls and lasting rules only once its floor is settled.

use std::ops::BitOr;

use rand::RngExt;
use rand::rngs::SmallRng;

use super::rooms::{Room, bulk};
use crate::invent::cells::Cells;
use crate::{Action, GameId, Level, Pos, Tile};

#[derive(Clone)]
pub struct Plan {
    pub game: GameId,
    border: Tile,
    /// The rooms, without the barriers between them.
    pub floor: Cells,
    pub barriers: Vec<(Pos, Tile)>,
    /// The pieces in the rooms.
    pub pieces: Vec<(Pos, Tile)>,
    /// The rules that always hold.
    pub rules: Vec<Vec<Tile>>,
}

impl Plan {
    pub fn new(game: GameId, border: Tile) -> Self {
        Self {
            game,
            border,
            floor: Cells::NONE,
            barriers: Vec::new(),
            pieces: Vec::new(),
            rules: Vec::new(),
        }
    }

    /// Cuts each room down to the rectangle that holds its needed cells, and the barriers to match.
    pub fn shrink(&mut self, rooms: &[Room], needed: Cells) {
        let shrunk = rooms
            .iter()
            .map(|room| room.floor & (room.floor & needed).bounds());
        self.floor = shrunk.fold(Cells::NONE, BitOr::bitor);
        let between = |way: Action| self.floor.moved(way) & self.floor.moved(way.opposite());
        let gaps = between(Action::Left) | between(Action::Up);
        self.barriers.retain(|&(at, _)| gaps.has(at));
    }

    pub fn draw(&self, rng: &mut SmallRng) -> Option<Level> {
        let floor = self.floor | Cells::from_iter(self.barriers.iter().map(|&(at, _)| at));
        let mut tiles = [&self.barriers[..], &self.pieces[..]].concat();
        let crowded = Cells::from_iter(tiles.iter().map(|&(at, _)| at)).grown();
        let mut sentences = Vec::new();
        let mut rules = Vec::from_iter(&self.rules);
        rules.sort_by_key(|words| std::cmp::Reverse(words.len()));
        for words in rules {
            let sentence = place(words.len(), floor, crowded, &sentences, rng)?;
            tiles.extend(sentence.positions().zip(words.iter().copied()));
            sentences.push(sentence);
        }
        let words = Cells::from_iter(sentences.iter().flat_map(|it| it.positions()));
        let bounds = (floor | words).bounds();
        let inside = floor.spread(words, Cells::grown);
        // Rules that lie apart from the rooms are out in the open, and all else is wall.
        let outside = (words - inside).spread((bounds - inside.padded()).roomy(), Cells::grown);
        let walls = bounds - floor - words - outside;
        tiles.extend(walls.iter().map(|at| (at, self.border)));
        Some(bounds.crop(self.game, tiles))
    }
}

/// Where a lasting rule goes: off the floor, so that it cannot be broken, where it makes the level
/// least larger, and if possible in a corner or under another.
fn place(
    length: usize,
    floor: Cells,
    crowded: Cells,
    others: &[Sentence],
    rng: &mut SmallRng,
) -> Option<Sentence> {
    let words = Cells::from_iter(others.iter().flat_map(|it| it.positions()));
    let ends = Cells::from_iter(others.iter().flat_map(|it| it.ends()));
    let bounds = (floor | words).bounds();
    let near = (0..length).fold(bounds, |near, _| near.padded());
    let can_be_pushed = |words: Cells| {
        let line = |way| (floor.moved(way) & words).spread(words, |it| it.moved(way));
        [Action::Right, Action::Down]
            .into_iter()
            .any(|way| line(way).moved(way).meets(floor))
    };
    let costs =
        Sentence::all_in(near - floor - crowded - words - ends, length).filter_map(|sentence| {
            let cells = sentence.cells();
            let is_stacked = others.iter().any(|other| {
                [other.way, sentence.way] == [Action::Right; 2]
                    && other.first.neighbours().any(|at| at == sentence.first)
            });
            if sentence.ends().any(|at| words.has(at)) || cells.grown().meets(words) && !is_stacked
            {
                return None;
            }
            let bounds = (bounds | cells).bounds();

            let is_at_edge = |&way: &Action| cells.moved(way).meets(Cells::ALL - bounds);
            let edges = Action::WAYS.into_iter().filter(is_at_edge).count();
            // What each is worth, in cells of the grid.
            let merits = [
                (edges >= 1, 3),
                (edges >= 2, 4),
                (is_stacked, 7),
                (sentence.way == Action::Right, 6),
                (!cells.grown().meets(floor), 3),
            ];
            let merit: i32 = merits
                .iter()
                .map(|&(has, cells)| i32::from(has) * cells)
                .sum();
            let cost = bulk(bounds) - merit + rng.random_range(0..3);
            Some((cost, sentence))
        });
    let mut costs = Vec::from_iter(costs);
    costs.sort_by_key(|&(cost, _)| cost);
    let mut sentences = costs.into_iter().map(|(_, sentence)| sentence);
    sentences.find(|sentence| !can_be_pushed(words | sentence.cells()))
}

/// The cells that a rule is spelt in.
#[derive(Clone, Copy)]
pub struct Sentence {
    first: Pos,
    /// Right or down.
    way: Action,
    length: usize,
}

impl Sentence {
    pub fn all_in(cells: Cells, length: usize) -> impl Iterator<Item = Self> {
        [Action::Right, Action::Down]
            .into_iter()
            .flat_map(move |way| {
                let firsts =
                    (1..length).fold(cells, |firsts, _| cells & firsts.moved(way.opposite()));
                firsts.iter().map(move |first| Self { first, way, length })
            })
    }

    pub fn cell(self, index: usize) -> Pos {
        self.first.moved(self.way, index as i8)
    }

    pub fn positions(self) -> impl Iterator<Item = Pos> {
        (0..self.length).map(move |index| self.cell(index))
    }

    pub fn cells(self) -> Cells {
        self.positions().collect()
    }

    /// The two ways across it.
    pub fn sides(self) -> [Action; 2] {
        match self.way {
            Action::Right => [Action::Up, Action::Down],
            _ => [Action::Left, Action::Right],
        }
    }

    /// The cells just before and after it.
    fn ends(self) -> impl Iterator<Item = Pos> {
        [self.first.moved(self.way, -1), self.cell(self.length)].into_iter()
    }
}
