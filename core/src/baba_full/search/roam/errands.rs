//! The errands: what a player might try from a position, each with its details drawn at random.

use rand::RngExt;
use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};

use super::actor::{Actor, Halt};
use super::deeds::Deed;
use super::roamer::Roamer;
use super::spelling::Speller;
use super::terrain::{GOAL, LIVELY, LOAD, SOLID, TOWED, UNSAFE};
use crate::Action;
use crate::baba_full::board::Id;
use crate::baba_full::state::State;
use crate::baba_full::word::{Noun, Property};
use crate::solve::Cell;

const ERRANDS_AN_OUTING: usize = 3;
const LONGEST_WAIT: usize = 12;
const LONGEST_STROLL: usize = 4;
/// The cells of each sort that are tried as the end of a haul.
const GOAL_DRAWS: usize = 12;
/// Following a guide ends when so many deeds in a row have gone astray.
const MOST_ASTRAY: usize = 4;
/// It counts as an iteration for every so many deeds.
const DEEDS_AN_ITERATION: usize = 4;

#[derive(Clone, Copy)]
enum Errand {
    Spell,
    Shove,
    Carry,
    Ram,
    Wander,
    Follow,
}

pub struct Errands {
    speller: Speller,
    /// The deeds of a known win, if there is one.
    guide: Vec<Deed>,
    // What errands choose from, kept so that they need not allocate.
    steps: Vec<(Cell, Action)>,
    loads: Vec<Id>,
    cells: Vec<Cell>,
}

impl Errands {
    pub fn new(start: &State, guide: Vec<Deed>) -> Self {
        Self {
            speller: Speller::new(start),
            guide,
            steps: Vec::new(),
            loads: Vec::new(),
            cells: Vec::new(),
        }
    }

    /// Runs a few errands in a row, and records where each ends.
    pub fn outing(&mut self, roamer: &mut Roamer) -> Result<(), Halt> {
        for _ in 0..ERRANDS_AN_OUTING {
            roamer.spend()?;
            match self.run(roamer) {
                Ok(()) | Err(Halt::Astray) => roamer.record()?,
                halt => return halt,
            }
        }
        Ok(())
    }

    fn run(&mut self, roamer: &mut Roamer) -> Result<(), Halt> {
        roamer.actor.look_around()?;
        let shares = [
            (Errand::Follow, if self.guide.is_empty() { 0 } else { 4 }),
            (Errand::Spell, 7),
            (Errand::Shove, 6),
            (Errand::Carry, 4),
            (Errand::Ram, 2),
            (
                Errand::Wander,
                if roamer.actor.is_restless() { 4 } else { 2 },
            ),
        ];
        let drawn = shares.choose_weighted(&mut roamer.actor.rng, |&(_, share)| share);
        match drawn.expect("the shares are positive").0 {
            Errand::Spell => self.spell(roamer),
            Errand::Shove => self.shove(roamer),
            Errand::Carry => self.carry(roamer, false),
            Errand::Ram => self.carry(roamer, true),
            Errand::Wander => Self::wander(roamer),
            Errand::Follow => self.follow(roamer),
        }
    }

    /// Takes up the guide, mostly at a push that can be made now. It may leave one piece alone.
    fn follow(&self, roamer: &mut Roamer) -> Result<(), Halt> {
        let Actor {
            state, reach, rng, ..
        } = &mut roamer.actor;
        let is_ready = |deed: &Deed| {
            deed.stand.is_some_and(|cell| reach.has(cell)) && deed.strayed_load(state).is_none()
        };
        let needs_load = rng.random_ratio(3, 4);
        let ready = (0..self.guide.len()).filter(|&index| {
            let deed = &self.guide[index];
            (deed.load.is_some() || !needs_load) && is_ready(deed)
        });
        let first = ready.choose(rng).filter(|_| rng.random_ratio(5, 6));
        let rest = &self.guide[first.unwrap_or_else(|| rng.random_range(0..self.guide.len()))..];
        let spared = rest
            .choose(rng)
            .and_then(|deed| deed.load)
            .filter(|_| rng.random());
        let deeds = rest
            .iter()
            .filter(|deed| spared.is_none() || deed.load != spared);
        let mut astray = 0;
        for (deed, count) in deeds.zip(1_usize..) {
            match deed.redo(&mut roamer.actor) {
                Ok(()) => astray = 0,
                Err(Halt::Astray) if astray < MOST_ASTRAY => astray += 1,
                halt => return halt,
            }
            let is_due = count.is_multiple_of(DEEDS_AN_ITERATION);
            if is_due {
                roamer.spend()?;
            }
            if astray == 0 && (is_due || deed.load.is_some()) {
                roamer.record()?;
            }
        }
        Ok(())
    }

    /// Spells a sentence. Now and then it lets that act, and pushes the last word on to break it.
    fn spell(&mut self, roamer: &mut Roamer) -> Result<(), Halt> {
        let (scene, rng) = roamer.actor.scene();
        let Some(mut job) = self.speller.choose(&scene, rng) else {
            return self.shove(roamer);
        };
        job.shuffle(rng);
        let (actor, mut way) = (&mut roamer.actor, Action::Wait);
        for (word, cell) in job {
            actor.plan_haul(word)?;
            way = actor
                .haul
                .last_step(&actor.terrain, cell)
                .ok_or(Halt::Astray)?;
            actor.haul_to(cell, way)?;
        }
        if actor.rng.random_ratio(2, 3) {
            return Ok(());
        }
        roamer.record()?;
        if roamer.actor.is_restless() {
            roamer.actor.repeat(Action::Wait, LONGEST_WAIT)?;
        }
        Self::push_on(roamer, way)
    }

    /// Walks up to something, and pushes it, pulls it or steps into it.
    fn shove(&mut self, roamer: &mut Roamer) -> Result<(), Halt> {
        let Actor {
            terrain,
            reach,
            rng,
            ..
        } = &mut roamer.actor;
        let steps = &mut self.steps;
        steps.clear();
        for &cell in reach.cells() {
            for way in Action::WAYS {
                let ahead = terrain.beside(cell, way);
                let gives_way = || {
                    let front = terrain.past_loads(ahead, way);
                    !terrain.has(front, SOLID) || terrain.has(front, LIVELY)
                };
                if terrain.has(ahead, TOWED) {
                    steps.push((cell, way.opposite()));
                } else if terrain.has(ahead, LIVELY | GOAL)
                    || terrain.has(ahead, LOAD) && gives_way()
                {
                    steps.push((cell, way));
                }
            }
        }
        // Hazards can line a whole room, so they would crowd out the loads.
        let is_load = |&(cell, way): &_| terrain.has(terrain.beside(cell, way), LOAD | GOAL);
        let Some((cell, way)) = draw_favouring(steps, 2, is_load, rng) else {
            return Self::wander(roamer);
        };
        roamer.actor.walk_to(cell)?;
        roamer.actor.stride(way)?;
        Self::push_on(roamer, way)
    }

    /// Hauls a piece somewhere: if it `rams`, into other loads, to send them out of reach.
    fn carry(&mut self, roamer: &mut Roamer, rams: bool) -> Result<(), Halt> {
        let Some(load) = self.choose_load(roamer) else {
            return Self::wander(roamer);
        };
        roamer.actor.plan_haul(load)?;
        let target = rams.then(|| self.choose_target(roamer, load)).flatten();
        let (cell, way) = target
            .or_else(|| self.choose_goal(roamer))
            .ok_or(Halt::Astray)?;
        roamer.actor.haul_to(cell, way)?;
        Self::push_on(roamer, way)
    }

    /// Moves with no aim, for the sake of all that the terrain does not show.
    fn wander(roamer: &mut Roamer) -> Result<(), Halt> {
        let actor = &mut roamer.actor;
        if actor.rng.random_ratio(1, 3) {
            let goal = *actor
                .reach
                .cells()
                .choose(&mut actor.rng)
                .ok_or(Halt::Astray)?;
            actor.walk_to(goal)?;
        }
        let actions = if actor.is_restless() {
            &Action::ALL[..]
        } else {
            &Action::WAYS
        };
        for _ in 0..roamer.actor.rng.random_range(1..=3) {
            match *actions.choose(&mut roamer.actor.rng).ok_or(Halt::Astray)? {
                Action::Wait => roamer.actor.repeat(Action::Wait, LONGEST_WAIT)?,
                way => roamer.actor.repeat(way, LONGEST_STROLL)?,
            }
            roamer.record()?;
        }
        Ok(())
    }

    fn push_on(roamer: &mut Roamer, way: Action) -> Result<(), Halt> {
        while roamer.actor.rng.random() {
            roamer.record()?;
            roamer.actor.stride(way)?;
        }
        Ok(())
    }

    /// A piece that the player can get at. Objects are favoured, as spelling moves the words.
    fn choose_load(&mut self, roamer: &mut Roamer) -> Option<Id> {
        let Actor {
            state,
            terrain,
            reach,
            rng,
            ..
        } = &mut roamer.actor;
        let is_at_hand = |&id: &Id| {
            let cell = state.board.piece(id).cell;
            Action::WAYS
                .iter()
                .any(|&way| reach.has(terrain.beside(cell, way)))
        };
        let nouns = [Property::Push, Property::Pull]
            .into_iter()
            .flat_map(|it| state.rules.subjects(it));
        let loads = &mut self.loads;
        loads.clear();
        loads.extend(
            nouns
                .flat_map(|noun| state.board.of(noun))
                .filter(is_at_hand),
        );
        draw_favouring(
            loads,
            3,
            |&id| state.board.piece(id).noun != Noun::TEXT,
            rng,
        )
    }

    /// Another load for the planned haul to ram, and the way to enter its cell.
    fn choose_target(&mut self, roamer: &mut Roamer, load: Id) -> Option<(Cell, Action)> {
        let Actor {
            state,
            terrain,
            reach,
            haul,
            rng,
            ..
        } = &mut roamer.actor;
        let origin = state.board.piece(load).cell;
        let steps = &mut self.steps;
        steps.clear();
        for cell in terrain.cells_with(LOAD).filter(|&cell| cell != origin) {
            let sends_far = |&way: &Action| {
                !reach.has(terrain.past_loads(cell, way)) && haul.can_enter(terrain, cell, way)
            };
            steps.extend(
                Action::WAYS
                    .into_iter()
                    .filter(sends_far)
                    .map(|way| (cell, way)),
            );
        }
        steps.choose(rng).copied()
    }

    /// An end for the planned haul, which is mostly a cell where something may happen to the piece.
    fn choose_goal(&mut self, roamer: &mut Roamer) -> Option<(Cell, Action)> {
        let Actor {
            terrain,
            reach,
            haul,
            rng,
            ..
        } = &mut roamer.actor;
        let lure = *[0, LIVELY | GOAL, LIVELY | UNSAFE | LOAD].choose(rng)?;
        let lures = &mut self.cells;
        lures.clear();
        lures.extend(terrain.cells_with(lure));
        let lists = [&lures[..], reach.cells()]
            .into_iter()
            .flat_map(|list| [list; GOAL_DRAWS]);
        let mut goals = lists.filter_map(|list| list.choose(rng));
        goals.find_map(|&cell| Some((cell, haul.last_step(terrain, cell)?)))
    }
}

/// The first of some random draws that is favoured, or else the last.
fn draw_favouring<T: Copy>(
    items: &[T],
    draws: usize,
    is_favoured: impl Fn(&T) -> bool,
    rng: &mut SmallRng,
) -> Option<T> {
    let mut draw = || items.choose(rng).copied();
    (1..draws)
        .find_map(|_| draw().filter(&is_favoured))
        .or_else(draw)
}
