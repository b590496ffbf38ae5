//! The edits that could stop one win: an obstacle in its path, a rule against what it walks
//! over, or taking away a piece that it uses.

use std::collections::{BTreeMap, BTreeSet};

use super::detour::Trail;
use super::edit::{Deed, Edit};
use crate::critic::turns::{Follower, name, without};
use crate::{Action, Change, GameId, Level, Piece, Pos, Tile, TileLook};

/// The properties that can keep a player out of a cell.
const BARRIERS: [&str; 5] = ["STOP", "DEFEAT", "KILL", "SINK", "HOT"];
/// How many sorts of obstacle are tried in a cell, and how many places for a rule of each size.
const CHOICES: usize = 2;
/// The most cells, pieces and sorts of piece of one win that are looked at.
const MAX_CELLS: usize = 1_000;
const MAX_PIECES: usize = 30;
const MAX_SORTS: usize = 6;

/// An obstacle gets a point for each like it that it touches, and more if it fills a gap between two.
const FIT_IN_GAP: i32 = 3;
const FIT_OF_LAST_WORD: i32 = 6;
const FIT_OF_RULE: i32 = 20;

pub(super) fn ways_to_stop(level: &Level, win: &Trail) -> Vec<Edit> {
    let site = Site::new(level, win);
    let obstacles = site.path.iter().take(MAX_CELLS);
    let obstacles = obstacles.flat_map(|&at| site.obstacles_in(at));
    let pieces = site.used().flat_map(|piece| site.displacements(piece));
    let rules = site.last_words().into_iter().chain(site.sentences());
    obstacles.chain(rules).chain(pieces).collect()
}

struct Site<'a> {
    level: &'a Level,
    game: GameId,
    win: &'a Trail,
    start: Follower,
    path: BTreeSet<Pos>,
    /// The pieces in each cell at the start.
    pieces: BTreeMap<Pos, Vec<Tile>>,
    /// The sorts of object that no rule is about.
    scenery: BTreeSet<Tile>,
    /// The sorts of piece that keep a player out, the most common first.
    barriers: Vec<Tile>,
}

impl<'a> Site<'a> {
    fn new(level: &'a Level, win: &'a Trail) -> Self {
        let (game, start) = (level.game(), Follower::new(level));
        let (mut pieces, mut counts) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, usize>::new());
        for piece in &start.frame.pieces {
            pieces.entry(piece.at).or_default().push(piece.tile);
            *counts.entry(piece.tile).or_default() += 1;
        }
        let made = win.turns.iter().flat_map(|turn| &turn.made);
        let rules =
            BTreeSet::from_iter(start.frame.rules_in_force().chain(made).map(|it| &it.text));
        let (mut scenery, mut barriers) = (BTreeSet::new(), Vec::new());
        for &tile in counts
            .keys()
            .filter(|&&it| look(game, it) == TileLook::Object)
        {
            let noun = name(game, tile).to_uppercase();
            let about = rules
                .iter()
                .filter(|it| it.split(' ').any(|word| word == noun));
            let about = Vec::from_iter(about.filter_map(|rule| rule.rsplit(' ').next()));
            if about.is_empty() && !rules.is_empty() {
                scenery.insert(tile);
            } else if about.iter().any(|it| BARRIERS.contains(it)) && !about.contains(&"YOU") {
                barriers.push(tile);
            }
        }
        let terrain = game.info().tiles.iter();
        barriers.extend(terrain.filter_map(|it| (it.look == TileLook::Terrain).then_some(it.tile)));
        barriers.sort_by_key(|tile| std::cmp::Reverse(counts.get(tile)));
        Self {
            path: win.cells().collect(),
            level,
            game,
            win,
            start,
            pieces,
            scenery,
            barriers,
        }
    }

    fn at(&self, cell: Pos) -> &[Tile] {
        self.pieces.get(&cell).map_or(&[], Vec::as_slice)
    }

    /// Puts a piece in a cell that has at most scenery, and keeps that if the cell can hold both.
    fn put(&self, at: Pos, piece: Tile) -> Option<Change> {
        let before = self.level.get(at)?;
        let after = match self.at(at) {
            [] => piece,
            pieces if pieces.iter().all(|it| self.scenery.contains(it)) => {
                self.game.stack(&[before, piece]).unwrap_or(piece)
            }
            _ => return None,
        };
        Some(Change { at, before, after })
    }

    fn obstacles_in(&self, at: Pos) -> Vec<Edit> {
        let edit = |&barrier: &Tile| {
            let has = |way| self.at(at.moved(way, 1)).contains(&barrier);
            let bounds = |way| has(way) || self.level.get(at.moved(way, 1)).is_none();
            let touching = Action::WAYS.into_iter().filter(|&way| has(way)).count() as i32;
            let is_gap = |way: Action| has(way) && bounds(way.opposite());
            let fit = touching + FIT_IN_GAP * i32::from(Action::WAYS.into_iter().any(is_gap));
            let deed = Deed::Blocks(name(self.game, barrier));
            Some(Edit::new(deed, vec![self.put(at, barrier)?], fit))
        };
        let mut edits = Vec::from_iter(self.barriers.iter().take(MAX_SORTS).filter_map(edit));
        edits.sort_by_key(|edit| -edit.fit);
        edits.truncate(CHOICES);
        edits
    }

    /// The pieces that the win moves, spells a rule with, or ends on, as they are at the start.
    fn used(&self) -> impl Iterator<Item = Piece> {
        let turns = &self.win.turns;
        let moved = turns.iter().flat_map(|turn| &turn.others);
        let moved = BTreeSet::from_iter(moved.map(|(piece, _)| piece.id));
        let spelt = turns.iter().flat_map(|turn| &turn.made);
        let ends = turns.last().into_iter().flat_map(|turn| &turn.players);
        let cells = spelt.flat_map(|rule| rule.cells.iter().copied());
        let cells = BTreeSet::from_iter(cells.chain(ends.filter_map(|&(_, to)| to)));
        let is_used = move |it: &Piece| {
            moved.contains(&it.id) || cells.contains(&it.at) && !self.scenery.contains(&it.tile)
        };
        let pieces = self.start.frame.pieces.iter().copied();
        pieces.filter(is_used).take(MAX_PIECES)
    }

    /// Removing a piece, and moving it by a cell or two.
    fn displacements(&self, piece: Piece) -> Vec<Edit> {
        let (at, called) = (piece.at, name(self.game, piece.tile));
        let (before, after) = (self.level[at], without(self.level, at, piece.tile));
        let mut layers = self.game.layers(before).into_iter();
        let Some(layer) = layers.find(|&it| self.game.pieces(it) == self.game.pieces(piece.tile))
        else {
            return Vec::new();
        };
        let taken = Change { at, before, after };
        let places = [1, 2].map(|steps| Action::WAYS.map(|way| at.moved(way, steps)));
        let puts = places
            .as_flattened()
            .iter()
            .filter_map(|&to| self.put(to, layer));
        let moves = puts.map(|put| Edit::new(Deed::Moves(called.clone()), vec![taken, put], 0));
        let removal = Edit::new(Deed::Removes(called.clone()), vec![taken], 0);
        moves.chain([removal]).collect()
    }

    /// STOP after a verb or an AND that lacks its last word.
    fn last_words(&self) -> Vec<Edit> {
        let Some(stop) = word(self.game, "stop", TileLook::Property) else {
            return Vec::new();
        };
        let joins =
            |it: &&Piece| matches!(look(self.game, it.tile), TileLook::Verb | TileLook::Joiner);
        let joiners = self.start.frame.pieces.iter().filter(joins);
        let ends =
            joiners.flat_map(|it| [Action::Right, Action::Down].map(|way| it.at.moved(way, 1)));
        let changes = ends.filter_map(|at| self.put(at, stop)).take(MAX_PIECES);
        Vec::from_iter(changes.filter_map(|it| self.spelling(vec![it], FIT_OF_LAST_WORD)))
    }

    /// X IS STOP for what the win walks over, and X IS X for what it transforms.
    fn sentences(&self) -> Vec<Edit> {
        let game = self.game;
        let noun = |&tile: &Tile| word(game, &name(game, tile), TileLook::Noun);
        let objects = |tiles: BTreeSet<Tile>| {
            let objects = tiles
                .into_iter()
                .filter(|&it| look(game, it) == TileLook::Object);
            objects.filter_map(|it| noun(&it)).take(MAX_SORTS)
        };
        let (Some(is), Some(stop)) = (
            word(game, "is", TileLook::Verb),
            word(game, "stop", TileLook::Property),
        ) else {
            return Vec::new();
        };
        let crossed = objects(
            self.path
                .iter()
                .flat_map(|&at| self.at(at))
                .copied()
                .collect(),
        );
        let made = self.win.turns.iter().flat_map(|turn| &turn.made);
        let transformed = made.filter_map(|rule| match rule.tiles[..] {
            [from, verb, to] if verb == is && look(game, to) == TileLook::Noun => Some(from),
            _ => None,
        });
        let transformed = BTreeSet::from_iter(transformed).into_iter().take(MAX_SORTS);
        let all = (crossed.map(|it| [it, is, stop])).chain(transformed.map(|it| [it, is, it]));
        all.flat_map(|words| self.placings(words)).collect()
    }

    /// The best places for a sentence, for each number of words that have to be added. The more it
    /// is hemmed in, the harder it is to break or to take its words for something else.
    fn placings(&self, words: [Tile; 3]) -> Vec<Edit> {
        let is_firm = |at: &Pos| {
            self.level.get(*at).is_none()
                || self.at(*at).iter().any(|it| self.barriers.contains(it))
        };
        let placing = |(first, way): (Pos, Action)| {
            let cells = [0, 1, 2].map(|steps| first.moved(way, steps));
            let lacking = cells
                .into_iter()
                .zip(words)
                .filter(|(at, it)| !self.at(*at).contains(it));
            let changes: Vec<_> = lacking
                .map(|(at, it)| self.put(at, it))
                .collect::<Option<_>>()?;
            let firmness = cells
                .iter()
                .flat_map(|at| at.neighbours())
                .filter(is_firm)
                .count();
            let in_path = changes
                .iter()
                .filter(|it| self.path.contains(&it.at))
                .count();
            Some((changes.len(), in_path, std::cmp::Reverse(firmness), changes))
        };
        let lines =
            (self.level.positions()).flat_map(|at| [(at, Action::Right), (at, Action::Down)]);
        let mut all = Vec::from_iter(lines.filter_map(placing).filter(|it| it.0 > 0));
        all.sort_by_key(|it| (it.0, it.1, it.2));
        let best = all
            .chunk_by(|a, b| a.0 == b.0)
            .flat_map(|same| same.iter().take(2 * CHOICES));
        let edit = |(words, .., changes): &(usize, _, _, Vec<Change>)| {
            let fit = if *words == 1 {
                FIT_OF_LAST_WORD
            } else {
                FIT_OF_RULE
            };
            self.spelling(changes.clone(), fit)
        };
        best.filter_map(edit).collect()
    }

    /// The edit, if it makes a rule.
    fn spelling(&self, changes: Vec<Change>, fit: i32) -> Option<Edit> {
        let mut level = self.level.clone();
        changes.iter().for_each(|it| level.set(it.at, it.after));
        let frame = self.game.start(&level).frame();
        let new = frame
            .rules_in_force()
            .find(|rule| !self.start.has_rule(&rule.text))?;
        Some(Edit::new(Deed::Spells(new.text.clone()), changes, fit))
    }
}

fn look(game: GameId, piece: Tile) -> TileLook {
    game.pieces(piece).pop().map_or(TileLook::Empty, |it| it.1)
}

/// The game's tile for a word. A pack's own nouns are not in its palette.
fn word(game: GameId, name: &str, sort: TileLook) -> Option<Tile> {
    let mut listed = game.info().tiles.iter();
    let listed = listed.find(|info| info.name == name && info.look == sort);
    let spelt = || game.tile(&name.to_uppercase()).ok();
    (listed.map(|info| info.tile)).or_else(|| spelt().filter(|&it| look(game, it) == sort))
}
