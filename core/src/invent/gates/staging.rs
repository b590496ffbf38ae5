//! Puts each scene's pieces in the rooms, following the solution from the first room to the last.

use rand::RngExt;
use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::plan::{Plan, Sentence};
use super::rooms::{Room, doorways};
use super::script::{Scene, Script, Step};
use crate::invent::cells::Cells;
use crate::invent::pull::{Position, pull_back};
use crate::{Action, GameId, Pos, Tile};

/// The tries at a scene that must use earlier rules' words where it can, and then those that need not.
const THRIFTY_TRIES: usize = 24;
const TRIES: usize = 12;
/// The most straight runs of pushes for a new piece, and for a word that is used again.
const MAX_RUNS: usize = 3;
const MAX_RUNS_AGAIN: usize = 4;

/// A plan in the making, and how its solution stands so far.
#[derive(Clone)]
struct Stage {
    plan: Plan,
    /// The player's room, and the cell at which the player came in.
    room: Cells,
    entry: Pos,
    /// The floor that the player can get to by now.
    open: Cells,
    /// Where pieces lie by now.
    blocked: Cells,
    /// The cells in which no further piece may start, as the solution so far needs them.
    taken: Cells,
    /// Words that have done their work, and where they lie by now.
    spare: Vec<(Pos, Tile)>,
}

pub fn stage(game: GameId, script: &Script, rooms: &[Room], rng: &mut SmallRng) -> Option<Plan> {
    let doorways = doorways(rooms);
    let room = rooms[0].floor;
    let entry = (room - doorways.grown()).choose(rng)?;
    let mut stage = Stage {
        plan: Plan::new(game, script.border),
        room,
        entry,
        open: room,
        blocked: Cells::NONE,
        taken: doorways | entry,
        spare: Vec::new(),
    };
    stage.plan.pieces.push((entry, script.player));
    for (index, scene) in script.scenes.iter().enumerate() {
        stage = (0..THRIFTY_TRIES + TRIES).find_map(|tries| {
            let mut stage = stage.clone();
            stage.spare.retain(|_| tries < THRIFTY_TRIES);
            stage.play(scene, &rooms[index..], rng)
        })?;
    }
    stage.plan.shrink(rooms, stage.taken);
    Some(stage.plan)
}

impl Stage {
    /// Stages a scene in the first of some rooms, and goes on to the second.
    fn play(mut self, scene: &Scene, rooms: &[Room], rng: &mut SmallRng) -> Option<Self> {
        let (exit, next) = (rooms[0].exit, rooms.get(1).map(|room| room.floor));
        let mut used = Vec::new();
        for (step, tiles) in &scene.steps {
            match step {
                Step::Keep if self.plan.rules.contains(tiles) => {}
                Step::Keep => self.plan.rules.push(tiles.clone()),
                Step::Break => {
                    // A rule that is broken in passing is no idea, so it lies off the direct way.
                    let onward = exit.map_or(self.plan.pieces.last()?.0, |exit| exit.gate);
                    let aside = self.room - Cells::from_iter([self.entry, onward]).bounds();
                    let loose = rng.random_range(..tiles.len());
                    used.extend(self.breakable(tiles, loose, aside, rng)?.0);
                }
                Step::Make => used.extend(self.makeable(tiles, rng)?),
                Step::Rename => {
                    let (words, way) = self.breakable(&tiles[1..], 0, self.room, rng)?;
                    let behind = |steps| words[0].0.moved(way.opposite(), steps);
                    self.pull(tiles[0], behind(2), behind(3).into(), self.room, rng)?;
                    used.push(words[0]);
                }
                Step::Push => self.pull(tiles[0], exit?.gate, self.open, self.room, rng)?,
                Step::Here => self.put(self.clear(self.room, rng)?, tiles[0]),
                Step::Beyond => self.put(self.clear(next?, rng)?, tiles[0]),
                Step::Facing => self.aim(tiles[0], exit?.gate, exit?.way, self.room, rng)?,
                Step::Opposite => {
                    self.aim(tiles[0], exit?.gate, exit?.way.opposite(), next?, rng)?
                }
            }
        }
        self.spare.extend(used);
        if let Some((exit, next)) = exit.zip(next) {
            if let Some(mut barrier) = scene.barrier {
                if scene.is_turned {
                    barrier = self.turned(barrier, exit.way.opposite());
                }
                self.plan
                    .barriers
                    .extend(exit.gap.iter().map(|at| (at, barrier)));
            }
            let jumps = scene.steps.iter().any(|(step, _)| *step == Step::Beyond);
            self.open = if jumps {
                next
            } else {
                self.open | exit.gate | next
            };
            (self.room, self.entry) = (next, exit.gate.moved(exit.way, 1));
        }
        Some(self)
    }

    fn put(&mut self, at: Pos, tile: Tile) {
        self.plan.pieces.push((at, tile));
        self.blocked |= at;
        self.taken |= at;
    }

    /// Where a new piece can start without crowding another.
    fn vacant(&self) -> Cells {
        let pieces = Cells::from_iter(self.plan.pieces.iter().map(|&(at, _)| at));
        Cells::ALL - self.taken - pieces.grown()
    }

    /// A cell for an object, well away from where the player comes in.
    fn clear(&self, room: Cells, rng: &mut SmallRng) -> Option<Pos> {
        (room & (self.vacant() - Cells::from(self.entry).padded())).choose(rng)
    }

    /// Puts an object in a room so that it faces the gate, with nothing in between.
    fn aim(
        &mut self,
        object: Tile,
        gate: Pos,
        way: Action,
        room: Cells,
        rng: &mut SmallRng,
    ) -> Option<()> {
        let line = Cells::from(gate).spread(room - self.blocked, |it| it.moved(way.opposite()));
        self.put(
            (line & room & self.vacant()).choose(rng)?,
            self.turned(object, way),
        );
        self.taken |= line;
        Some(())
    }

    /// In the small Baba, a tile has no facing.
    fn turned(&self, object: Tile, way: Action) -> Tile {
        let spelling = format!("{}:{}", object.as_str(), way.letter());
        self.plan.game.tile(&spelling).unwrap_or(object)
    }

    /// Lays a rule so that one of its words can be pushed out of line. Gives where the words then
    /// lie, and the way of that push.
    fn breakable(
        &mut self,
        words: &[Tile],
        loose: usize,
        home: Cells,
        rng: &mut SmallRng,
    ) -> Option<(Vec<(Pos, Tile)>, Action)> {
        let sentences = Vec::from_iter(Sentence::all_in(home & self.vacant(), words.len()));
        let sentence = *sentences.choose(rng)?;
        let way = *sentence.sides().choose(rng)?;
        let at = sentence.cell(loose);
        let (from, to) = (at.moved(way.opposite(), 1), at.moved(way, 1));
        let mut laid = Vec::from_iter(sentence.positions().zip(words.iter().copied()));
        laid.iter().for_each(|&(at, word)| self.put(at, word));
        let reach = (self.open - self.blocked).reached_from(self.entry);
        if !reach.has(from) || !(self.room - self.taken).has(to) {
            return None;
        }
        laid[loose].0 = to;
        self.blocked = (self.blocked - at) | to;
        self.taken |= Cells::from_iter([from, to]);
        Some((laid, way))
    }

    /// Chooses where a rule is to be made, and pulls some of its words away from there. Gives where
    /// the words lie once it is made.
    fn makeable(&mut self, words: &[Tile], rng: &mut SmallRng) -> Option<Vec<(Pos, Tile)>> {
        let laid =
            |sentence: &Sentence| Vec::from_iter(sentence.positions().zip(words.iter().copied()));
        let walls = (Cells::ALL - self.open).grown();
        // A rule is best made of words that are in line already, or else along a wall.
        let appeal = |sentence: &Sentence| {
            let laid = laid(sentence).into_iter();
            let (ready, missing): (Vec<_>, Vec<_>) = laid.partition(|it| self.spare.contains(it));
            let fits = !missing.is_empty() && missing.iter().all(|&(at, _)| !self.blocked.has(at));
            let is_along_a_wall = sentence.positions().all(|at| walls.has(at));
            usize::from(fits) * (1 + usize::from(is_along_a_wall) + 15 * ready.len())
        };
        let sentences = Vec::from_iter(Sentence::all_in(self.open, words.len()));
        let sentence = *sentences.choose_weighted(rng, appeal).ok()?;
        let mut missing = laid(&sentence);
        missing.retain(|word| !self.spare.contains(word));
        self.spare.retain(|&(at, _)| !sentence.cells().has(at));
        missing.shuffle(rng);

        let (mut loose, wanted) = (Vec::new(), rng.random_range(1..=2));
        // Words that can be used again come first, as they count towards the loose ones.
        missing.sort_by_key(|(_, word)| self.spare.iter().all(|(_, spare)| spare != word));
        let vacant = Cells::ALL - self.taken;
        for (at, word) in missing {
            // The last word starts in this room, or the rule could be made ahead of the gates.
            let home = if Some(&word) == words.last() {
                self.room
            } else {
                self.open
            };
            let spare = self.spare.iter().position(|&(_, spare)| spare == word);
            match spare {
                Some(index) => loose.push((at, word, home, Some(self.spare.remove(index).0))),
                None if loose.len() >= wanted && (home & vacant).has(at) => self.put(at, word),
                None => loose.push((at, word, home, None)),
            }
        }
        self.blocked |= sentence.cells();
        self.taken |= sentence.cells();
        let before = self.blocked;
        let mut left = Cells::NONE;
        for (at, word, home, spare) in loose {
            self.blocked -= at;
            match spare {
                Some(from) => self.fetch(from, at).map(|()| left |= from)?,
                None => self.pull(word, at, self.open, home, rng)?,
            }
        }
        self.blocked = before - left;
        Some(laid(&sentence))
    }

    /// The positions from which one piece can be pushed to a cell, by their number of runs.
    fn ways_to(
        &self,
        end: Pos,
        players: Cells,
        floor: Cells,
    ) -> impl Iterator<Item = Vec<Position>> {
        let layers = pull_back(floor | end, end.into(), players, |_| {});
        layers.map(|mut layer| {
            layer.retain(|position| position.reach.has(self.entry));
            layer
        })
    }

    /// Starts a new piece in `home`, a few pushes and turns away from where it must end.
    fn pull(
        &mut self,
        piece: Tile,
        end: Pos,
        players: Cells,
        home: Cells,
        rng: &mut SmallRng,
    ) -> Option<()> {
        let home = home & self.vacant();
        let layers = self
            .ways_to(end, players, self.open - self.blocked)
            .take(MAX_RUNS);
        let starts = layers
            .zip(1..)
            .flat_map(|(layer, runs)| layer.into_iter().map(move |it| (it, runs)));
        let starts = Vec::from_iter(starts.filter(|(start, _)| start.pieces.meets(home)));
        // Turns make a puzzle, and long pushes only a chore.
        let appeal = |(start, runs): &(Position, i32)| {
            f64::from(*runs).powi(4) / (start.trail.len() as f64).powi(2)
        };
        let (start, _) = starts.choose_weighted(rng, appeal).ok()?;
        self.put(start.pieces.iter().next()?, piece);
        self.taken |= start.trail;
        Some(())
    }

    /// Checks that a spare word can be pushed from one cell to another, and keeps its way clear.
    fn fetch(&mut self, from: Pos, to: Pos) -> Option<()> {
        let layers = self.ways_to(to, self.open, (self.open - self.blocked) | from);
        let start = layers
            .take(MAX_RUNS_AGAIN)
            .flatten()
            .find(|it| it.pieces.has(from))?;
        self.taken |= start.trail;
        Some(())
    }
}
