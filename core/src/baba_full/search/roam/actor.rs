//! Plays walks and hauls on the engine, and gives them up as soon as they go otherwise than planned.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::haul::{Haul, Leg};
use super::numbers::hash;
use super::reach::{Reach, Scene};
use super::terrain::{NO_FOOTING, Terrain};
use crate::baba_full::board::Id;
use crate::baba_full::state::State;
use crate::baba_full::word::{Properties, Property};
use crate::solve::{Budget, Cell, OutOf, Puzzle, Search, Taboo};
use crate::{Action, Outcome};

const RESTLESS: Properties = Properties::of(&[
    Property::Move,
    Property::Shift,
    Property::More,
    Property::Tele,
]);

/// The engine, as the other searches use it.
pub trait Referee {
    fn set_up(&self, key: &[u32], state: &mut State);

    fn play(&self, taboo: Option<&Taboo>, state: &mut State, action: Action) -> Outcome;
}

impl<P: Puzzle<State = State>> Referee for P {
    fn set_up(&self, key: &[u32], state: &mut State) {
        self.unpack(key, state);
    }

    fn play(&self, taboo: Option<&Taboo>, state: &mut State, action: Action) -> Outcome {
        self.step_heeding(taboo, state, action)
    }
}

/// Why an errand was cut short.
#[derive(Clone, Copy)]
pub enum Halt {
    /// It did not go as planned, but play can go on.
    Astray,
    Lost,
    Won,
    Spent(OutOf),
}

impl From<OutOf> for Halt {
    fn from(limit: OutOf) -> Self {
        Self::Spent(limit)
    }
}

pub struct Actor<'a, 'b> {
    pub referee: &'a dyn Referee,
    taboo: Option<&'a Taboo>,
    pub budget: &'a mut Budget<'b>,
    pub rng: SmallRng,
    pub state: State,
    /// The actions taken since the list was last cleared.
    pub trail: Vec<Action>,
    pub terrain: Terrain,
    pub reach: Reach,
    pub haul: Haul,
    /// The piece that is steered, of those that are YOU.
    player: Option<Id>,
    /// Whether `terrain` is that of the present position, and whether `reach` is too.
    is_mapped: bool,
    is_flooded: bool,
    steps: Vec<Action>,
    legs: Vec<Leg>,
}

impl<'a, 'b> Actor<'a, 'b> {
    pub fn new(
        referee: &'a dyn Referee,
        state: State,
        search: &'a Search,
        budget: &'a mut Budget<'b>,
    ) -> Self {
        Self {
            referee,
            taboo: search.taboo.as_ref(),
            rng: SmallRng::seed_from_u64(hash((search.seed, budget.iterations()))),
            budget,
            trail: Vec::new(),
            terrain: Terrain::new(&state.board),
            reach: Reach::default(),
            haul: Haul::default(),
            player: None,
            is_mapped: false,
            is_flooded: false,
            steps: Vec::new(),
            legs: Vec::new(),
            state,
        }
    }

    pub fn go_back_to(&mut self, key: &[u32]) {
        self.referee.set_up(key, &mut self.state);
        self.trail.clear();
        (self.player, self.is_mapped, self.is_flooded) = (None, false, false);
    }

    pub fn scene(&mut self) -> (Scene<'_>, &mut SmallRng) {
        let scene = Scene {
            state: &self.state,
            terrain: &self.terrain,
            reach: &self.reach,
        };
        (scene, &mut self.rng)
    }

    /// Brings `terrain` and `reach` up to date, and returns the player's cell.
    pub fn look_around(&mut self) -> Result<Cell, Halt> {
        let cell = self.map()?;
        if !std::mem::replace(&mut self.is_flooded, true) {
            self.reach.flood(&self.terrain, [cell], NO_FOOTING, None);
        }
        Ok(cell)
    }

    pub fn step(&mut self, action: Action) -> Result<(), Halt> {
        self.budget.check(|| 0)?;
        self.trail.push(action);
        (self.is_mapped, self.is_flooded) = (false, false);
        match self.referee.play(self.taboo, &mut self.state, action) {
            Outcome::Playing => Ok(()),
            Outcome::Lost => Err(Halt::Lost),
            Outcome::Won => Err(Halt::Won),
        }
    }

    /// Whether things may happen while the player waits.
    pub fn is_restless(&self) -> bool {
        self.state.rules.possibly.meets(RESTLESS)
    }

    /// Takes an action a random number of times, and at least once.
    pub fn repeat(&mut self, action: Action, most: usize) -> Result<(), Halt> {
        (0..self.rng.random_range(1..=most)).try_for_each(|_| self.step(action))
    }

    /// Takes a step that should move the player by just that.
    pub fn stride(&mut self, way: Action) -> Result<(), Halt> {
        let ahead = way.beside(self.cell()?, self.state.board.sides().0);
        self.step(way)?;
        (self.cell()? == ahead).then_some(()).ok_or(Halt::Astray)
    }

    pub fn walk_to(&mut self, goal: Cell) -> Result<(), Halt> {
        if self.cell()? == goal {
            return Ok(());
        }
        if !self.is_flooded {
            let cell = self.map()?;
            self.reach
                .flood(&self.terrain, [cell], NO_FOOTING, Some(goal));
        }
        self.reach.has(goal).then_some(()).ok_or(Halt::Astray)?;
        self.steps.clear();
        self.steps
            .extend(self.reach.steps_back(&self.terrain, goal));
        while let Some(way) = self.steps.pop() {
            self.stride(way)?;
        }
        Ok(())
    }

    /// Finds the routes of a piece, for [`Self::haul_to`].
    pub fn plan_haul(&mut self, id: Id) -> Result<(), Halt> {
        self.look_around()?;
        self.is_there(id).then_some(()).ok_or(Halt::Astray)?;
        let scene = Scene {
            state: &self.state,
            terrain: &self.terrain,
            reach: &self.reach,
        };
        self.haul.plan(&scene, id, &mut self.rng);
        Ok(())
    }

    pub fn haul_to(&mut self, goal: Cell, way: Action) -> Result<(), Halt> {
        self.haul
            .can_enter(&self.terrain, goal, way)
            .then_some(())
            .ok_or(Halt::Astray)?;
        (self.haul.route(&self.terrain, goal, way, &mut self.legs)).ok_or(Halt::Astray)?;
        while let Some(leg) = self.legs.pop() {
            self.walk_to(leg.stand)?;
            for _ in 0..leg.length {
                self.stride(leg.way)?;
            }
        }
        Ok(())
    }

    fn map(&mut self) -> Result<Cell, Halt> {
        let player = self.player()?;
        if !std::mem::replace(&mut self.is_mapped, true) {
            self.terrain.map(&self.state, player);
        }
        Ok(self.state.board.piece(player).cell)
    }

    fn cell(&mut self) -> Result<Cell, Halt> {
        let player = self.player()?;
        Ok(self.state.board.piece(player).cell)
    }

    /// Pieces made in play are renumbered as others go, so a number may have come to mean nothing.
    fn is_there(&self, id: Id) -> bool {
        let is_listed = id.index() < self.state.board.pieces().len();
        (is_listed || id.as_vacancy().is_some()) && self.state.board.exists(id)
    }

    /// The same player as before if it is still YOU, or else a random one.
    fn player(&mut self) -> Result<Id, Halt> {
        let state = &self.state;
        if !(self.player).is_some_and(|id| self.is_there(id) && state.is(id, Property::You)) {
            let mut count = 0;
            self.player = None;
            state.each(Property::You, |id| {
                count += 1;
                if count == 1 || self.rng.random_ratio(1, count) {
                    self.player = Some(id);
                }
            });
        }
        self.player.ok_or(Halt::Astray)
    }
}
