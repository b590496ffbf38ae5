//! A level of either Baba as a designer sees it: what is scenery, where the player goes, and where
//! a sentence would fit.

use indexmap::IndexSet;
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::evolve::mutant::{MAX_TRIES, Mutant};
use crate::{Action, Frame, Piece, Pos, Rule, Tile, TileLook};

/// Cells that the player can walk between, the nearest first.
pub type Region = IndexSet<Pos, FxBuildHasher>;

pub(crate) struct Site<'a, 'b> {
    pub mutant: &'a mut Mutant<'b>,
    pub start: Frame,
    /// Where the solution leads.
    pub end: Frame,
    /// Where a player starts, and each cell that it steps onto, with the way that it goes.
    pub path: Vec<(Pos, Action)>,
    /// The name and look of each sort of piece at the start.
    pub sorts: FxHashMap<Tile, (String, TileLook)>,
    /// The pieces that are more than scenery, which is any object that no word names.
    pub pieces: Vec<Piece>,
    trodden: FxHashSet<Pos>,
    /// The cells with more than scenery, and whether that is a word.
    taken: FxHashMap<Pos, bool>,
}

impl<'a, 'b> Site<'a, 'b> {
    pub fn new(mutant: &'a mut Mutant<'b>) -> Self {
        let game = mutant.level.game();
        let mut play = game.start(mutant.level);
        let start = play.frame();
        let mut path = Vec::from_iter(play.players().first().map(|&at| (at, Action::Wait)));
        for &action in mutant.solution {
            play.step(action);
            let player = play.players().first().copied();
            path.extend(
                player
                    .filter(|_| action != Action::Wait)
                    .map(|at| (at, action)),
            );
        }
        let mut sorts = FxHashMap::default();
        for piece in &start.pieces {
            let sort = || {
                game.pieces(piece.tile)
                    .pop()
                    .unwrap_or((String::new(), TileLook::Empty))
            };
            sorts.entry(piece.tile).or_insert_with(sort);
        }
        let nouns = sorts.values().filter(|it| it.1 == TileLook::Noun);
        let nouns = FxHashSet::from_iter(nouns.map(|it| &it.0));
        let matters = |piece: &Piece| {
            let (name, look) = &sorts[&piece.tile];
            *look != TileLook::Object || nouns.contains(name)
        };
        let pieces = Vec::from_iter(start.pieces.iter().copied().filter(matters));
        let mut taken = FxHashMap::default();
        for piece in &pieces {
            *taken.entry(piece.at).or_default() |= is_word(sorts[&piece.tile].1);
        }
        Self {
            trodden: path.iter().map(|&(at, _)| at).collect(),
            end: play.frame(),
            mutant,
            start,
            path,
            sorts,
            pieces,
            taken,
        }
    }

    /// The object that the level's walls are made of, if it has any.
    pub fn wall(&self) -> Option<Tile> {
        let stops = |tile: &Tile| {
            let (name, look) = &self.sorts[tile];
            let rule = format!("{} IS STOP", name.to_uppercase());
            *look == TileLook::Terrain
                || *look == TileLook::Object && self.start.rules.iter().any(|it| it.text == rule)
        };
        let count = |&tile: &Tile| {
            (
                self.pieces.iter().filter(|it| it.tile == tile).count(),
                tile,
            )
        };
        self.sorts.keys().copied().filter(stops).max_by_key(count)
    }

    /// A random piece that may be changed.
    pub fn any_piece(&mut self, wanted: impl Fn(&Self, &Piece) -> bool) -> Option<Piece> {
        let pieces = self
            .pieces
            .iter()
            .filter(|it| self.mutant.is_open(it.at) && wanted(self, it));
        Vec::from_iter(pieces.copied())
            .choose(self.mutant.rng)
            .copied()
    }

    pub fn is_word(&self, piece: &Piece) -> bool {
        is_word(self.sorts[&piece.tile].1)
    }

    /// The opening rules that a cell is part of.
    pub fn rules_at(&self, at: Pos) -> impl Iterator<Item = &Rule> {
        (self.start.rules.iter()).filter(move |rule| rule.cells.contains(&at))
    }

    /// Whether a cell has nothing but scenery.
    pub fn is_clear(&self, at: Pos) -> bool {
        self.mutant.level.get(at).is_some() && !self.taken.contains_key(&at)
    }

    pub fn is_free(&self, at: Pos) -> bool {
        self.is_clear(at) && self.mutant.is_open(at)
    }

    pub fn is_trodden(&self, at: Pos) -> bool {
        self.trodden.contains(&at)
    }

    /// Where a player can get to over clear cells and the path, without crossing `barrier`.
    pub fn region(&self, from: Pos, barrier: &[Pos]) -> Region {
        let (mut region, mut next) = (Region::from_iter([from]), 0);
        while let Some(&at) = region.get_index(next) {
            let is_floor = |it: &Pos| self.is_clear(*it) || self.is_trodden(*it);
            region.extend(
                at.neighbours()
                    .filter(|it| is_floor(it) && !barrier.contains(it)),
            );
            next += 1;
        }
        region
    }

    /// Puts a piece in a cell, on top of its scenery if the cell can hold both.
    pub fn put(&mut self, at: Pos, piece: Tile) {
        let level = &mut *self.mutant.level;
        let game = level.game();
        level.set(at, game.stack(&[level[at], piece]).unwrap_or(piece));
        let look = game.pieces(piece).pop();
        self.taken.insert(at, look.is_some_and(|it| is_word(it.1)));
    }

    /// Takes the top piece off a cell.
    pub fn lift(&mut self, at: Pos) -> Option<Tile> {
        let level = &mut *self.mutant.level;
        let game = level.game();
        let mut layers = game.layers(level.get(at)?);
        let piece = layers.pop()?;
        level.set(at, game.stack(&layers).unwrap_or(game.info().empty));
        self.taken.remove(&at);
        Some(piece)
    }

    /// Takes away the words of an opening rule, but for those that another rule has too.
    pub fn lift_rule(&mut self, rule: &Rule) {
        let own = (rule.cells.iter()).filter(|&&at| self.rules_at(at).count() == 1);
        Vec::from_iter(own.copied())
            .into_iter()
            .for_each(|at| _ = self.lift(at));
    }

    /// Spells a rule that is to last: out of the player's reach if it can, and else in a corner or
    /// along an edge. People also keep such rules together.
    pub fn spell_aside(&mut self, words: &[Tile]) -> Option<()> {
        let reach = (self.path.first()).map_or(Region::default(), |&(at, _)| self.region(at, &[]));
        let starts = self.mutant.open.iter().filter(|&&at| self.is_clear(at));
        let lines = starts.flat_map(|&at| [Action::Right, Action::Down].map(|way| (at, way)));
        let lines = Vec::from_iter(lines.filter_map(|(at, way)| self.line(at, way, words.len())));
        let merit = |line: &Vec<Pos>| {
            let around = line.iter().flat_map(|at| at.neighbours());
            let backing = around.map(|at| match self.taken.get(&at) {
                Some(true) => 4,
                Some(false) => 1,
                None => 2 * usize::from(self.mutant.level.get(at).is_none()),
            });
            let is_across = line[0].y == line[1].y;
            let is_safe = !line.iter().any(|at| reach.contains(at));
            backing.sum::<usize>() + 3 * usize::from(is_across) + 12 * usize::from(is_safe)
        };
        let merits = Vec::from_iter(lines.iter().map(merit));
        // Some chance, as the best place may spell another rule or be easy to break.
        let merits = merits
            .into_iter()
            .map(|it| it + self.mutant.rng.random_range(0..4));
        let (line, _) = lines.iter().zip(merits).max_by_key(|it| it.1)?;
        line.iter()
            .zip(words)
            .for_each(|(&at, &word)| self.put(at, word));
        Some(())
    }

    /// Spells a rule in a region, apart from other words, and gives its cells.
    pub fn spell_within(&mut self, words: &[Tile], region: &Region) -> Option<Vec<Pos>> {
        let line = (0..2 * MAX_TRIES).find_map(|_| {
            let from = *region.iter().choose(self.mutant.rng)?;
            let way = [Action::Down, Action::Right][usize::from(self.mutant.rng.random_bool(0.7))];
            let line = self.line(from, way, words.len())?;
            let is_apart = |at: &Pos| !at.neighbours().any(|it| self.has_word(it));
            line.iter().all(is_apart).then_some(line)
        })?;
        line.iter()
            .zip(words)
            .for_each(|(&at, &word)| self.put(at, word));
        Some(line)
    }

    /// Moves the piece in a cell to where it can be pushed back from.
    pub fn loosen(&mut self, at: Pos, region: &Region) -> Option<()> {
        let piece = self.lift(at)?;
        let to = self.pulled(at, region)?;
        self.put(to, piece);
        Some(())
    }

    /// A free cell of a region from which a piece can be pushed to `to`.
    pub fn pulled(&mut self, to: Pos, region: &Region) -> Option<Pos> {
        let floor = region.iter().filter(|&&at| self.is_clear(at));
        let floor = FxHashSet::from_iter(floor.copied());
        (0..MAX_TRIES).find_map(|_| {
            let from = self.mutant.pull(to, |at| floor.contains(&at));
            (from != to && self.is_free(from)).then_some(from)
        })
    }

    /// Free cells in a row, off the path, with no word at either end to run on into.
    fn line(&self, from: Pos, way: Action, length: usize) -> Option<Vec<Pos>> {
        let cells = (0..length as i8).map(|steps| from.moved(way, steps));
        let ends = [-1, length as i8].map(|steps| from.moved(way, steps));
        let fits = cells
            .clone()
            .all(|at| self.is_free(at) && !self.is_trodden(at));
        (fits && !ends.into_iter().any(|at| self.has_word(at))).then(|| cells.collect())
    }

    fn has_word(&self, at: Pos) -> bool {
        self.taken.get(&at) == Some(&true)
    }
}

pub fn is_word(look: TileLook) -> bool {
    !matches!(look, TileLook::Empty | TileLook::Terrain | TileLook::Object)
}
