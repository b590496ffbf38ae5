//! One episode: what an agent observes of a level, what its actions do, and their rewards.

use rand::rngs::SmallRng;
use rand::seq::SliceRandom;

use super::environment::{Environment, Evaluation, FACTS, NOTABLE, Shape};
use super::network::Input;
use super::{Agent, Reach};
use crate::{Action, Level, Pos};

/// The actions on a cell: stop, four steps, then the paints. Narrow's first step means "next cell".
const STOP: usize = 0;
const WAYS: usize = 1;
const PAINTS: usize = 5;

/// Offsets in the feature vector, which has the game's facts first and the window last.
const FLAGS: u16 = FACTS;
const STEPS_LEFT: u16 = FLAGS + 16;
const HAS_EDITED: u16 = STEPS_LEFT + 8;
const COMPASS: u16 = HAS_EDITED + 1;
const HEADING: u16 = COMPASS + 25;
const WINDOW: u16 = HEADING + 4;

const EDIT_COST: f32 = 0.03;
const NEEDLESS_EDIT_COST: f32 = 0.5;
const NEEDLESS_STEP_COST: f32 = 0.03;
/// For stopping at a level that is solvable but not good yet, and at one that is not solvable.
const EARLY_STOP_COST: f32 = 0.5;
const FAILURE_COST: f32 = 2.0;
/// An episode ends after this many passes over its cells with no edit, or one if it is solvable.
const IDLE_SWEEPS: usize = 4;

pub fn features(shape: Shape) -> usize {
    usize::from(WINDOW + shape.roles * (2 * shape.view as u16 + 1).pow(2))
}

pub fn actions(shape: Shape) -> usize {
    PAINTS + shape.paints
}

/// The initial output bias: logits that favour moving on over stopping, and a value of zero.
pub fn first_outputs(shape: Shape) -> Vec<f32> {
    let mut outputs = vec![0.0; actions(shape) + 1];
    outputs[STOP] = -2.0;
    outputs[WAYS..PAINTS].fill(1.5);
    outputs
}

pub struct Observation {
    pub input: Input,
    /// For each cell of the input, a bit for each action that it allows.
    pub allowed: Vec<u16>,
}

pub struct Episode {
    agent: Agent,
    env: &'static dyn Environment,
    shape: Shape,
    pub level: Level,
    pub eval: Evaluation,
    /// The cells in reach, in the order that narrow visits them.
    cells: Vec<Pos>,
    reach: Reach,
    at: Pos,
    heading: Option<Action>,
    turns: usize,
    idle_turns: usize,
    edits: usize,
    steps: usize,
    has_stopped: bool,
}

impl Episode {
    pub fn new(
        agent: Agent,
        level: Level,
        eval: Evaluation,
        reach: &Reach,
        rng: &mut SmallRng,
    ) -> Self {
        let env = level
            .game()
            .environment()
            .expect("callers check that the game has a brush");
        let mut cells = Vec::from_iter(level.positions().filter(|&at| reach.covers(at)));
        cells.shuffle(rng);
        let first = reach
            .at
            .filter(|at| agent == Agent::Turtle && cells.contains(at));
        Self {
            agent,
            env,
            shape: env.shape(),
            at: first.or(cells.first().copied()).unwrap_or(Pos::new(0, 0)),
            steps: reach.steps.unwrap_or_else(|| env.steps(&level)),
            level,
            eval,
            cells,
            reach: reach.clone(),
            heading: None,
            turns: 0,
            idle_turns: 0,
            edits: 0,
            has_stopped: false,
        }
    }

    pub fn is_over(&self) -> bool {
        let sweeps = if self.eval.solution.is_some() {
            1
        } else {
            IDLE_SWEEPS
        };
        self.has_stopped || self.edits >= self.steps || self.idle_turns >= sweeps * self.cells.len()
    }

    pub fn observe(&self) -> Observation {
        let left = [2, 3, 4, 5, 7, 10, 16].partition_point(|&band| band <= self.steps - self.edits);
        let mut shared = self.eval.facts.clone();
        shared.push(STEPS_LEFT + left as u16);
        shared.extend((self.edits > 0).then_some(HAS_EDITED));
        if self.agent == Agent::Turtle {
            shared.extend(self.compass());
            shared.extend(self.heading.map(|way| HEADING + way as u16));
        }
        let mut input = Input {
            shared,
            ..Input::default()
        };
        let cells = if self.agent == Agent::Wide {
            &self.cells[..]
        } else {
            &[self.at]
        };
        for &at in cells {
            self.look(at, &mut input.features);
            input.ends.push(input.features.len());
        }
        Observation {
            input,
            allowed: cells.iter().map(|&at| self.allowed(at)).collect(),
        }
    }

    /// Takes an action, given as an index into all cells' actions, and returns its reward.
    pub fn act(&mut self, choice: usize) -> f32 {
        let (cell, action) = (choice / actions(self.shape), choice % actions(self.shape));
        let at = if self.agent == Agent::Wide {
            self.cells[cell]
        } else {
            self.at
        };
        let (was_good, score) = (self.eval.is_good, self.eval.score);
        self.turns += 1;
        self.idle_turns += 1;
        if self.agent == Agent::Narrow {
            self.at = self.cells[self.turns % self.cells.len()];
        }
        match action {
            STOP => {
                self.has_stopped = true;
                match self.eval.solution {
                    _ if was_good => 0.0,
                    Some(_) => -EARLY_STOP_COST,
                    None => -FAILURE_COST,
                }
            }
            WAYS..PAINTS => {
                if self.agent == Agent::Turtle {
                    let way = Action::WAYS[action - WAYS];
                    (self.at, self.heading) = (at.moved(way, 1), Some(way));
                }
                if was_good { -NEEDLESS_STEP_COST } else { 0.0 }
            }
            paint => {
                self.level.set(at, self.eval.palette[paint - PAINTS]);
                self.eval = self.env.evaluate(&self.level, false);
                (self.edits, self.idle_turns) = (self.edits + 1, 0);
                self.eval.score
                    - score
                    - if was_good {
                        NEEDLESS_EDIT_COST
                    } else {
                        EDIT_COST
                    }
            }
        }
    }

    fn flags(&self, at: Pos) -> u16 {
        self.level
            .offset(at)
            .map_or(0, |cell| self.eval.flags[cell])
    }

    fn look(&self, at: Pos, features: &mut Vec<u16>) {
        let flags = self.flags(at);
        features.extend(
            (0..16)
                .filter(|flag| flags >> flag & 1 == 1)
                .map(|flag| FLAGS + flag),
        );
        let view = self.shape.view;
        let mut first = WINDOW;
        for y in (-view..=view).map(|dy| at.y.wrapping_add_signed(dy)) {
            for x in (-view..=view).map(|dx| at.x.wrapping_add_signed(dx)) {
                let cell = self.level.offset(Pos::new(x, y));
                let role = cell.map_or(self.eval.beyond, |cell| self.eval.roles[cell]);
                if role != 0 {
                    features.push(first + u16::from(role));
                }
                first += self.shape.roles;
            }
        }
    }

    /// Which way the nearest notable cell lies, since the turtle sees only its window.
    fn compass(&self) -> Option<u16> {
        let notable = self
            .cells
            .iter()
            .filter(|&&at| self.flags(at) & NOTABLE != 0);
        let nearest =
            notable.min_by_key(|at| at.x.abs_diff(self.at.x) + at.y.abs_diff(self.at.y))?;
        let bearing =
            |to: u8, from: u8| ((i16::from(to) - i16::from(from)).clamp(-2, 2) + 2) as u16;
        Some(COMPASS + 5 * bearing(nearest.y, self.at.y) + bearing(nearest.x, self.at.x))
    }

    fn allowed(&self, at: Pos) -> u16 {
        let may_go = |way: usize| match self.agent {
            Agent::Narrow => way == 0,
            Agent::Turtle => {
                let to = at.moved(Action::WAYS[way], 1);
                self.level.get(to).is_some() && self.reach.covers(to)
            }
            Agent::Wide | Agent::Majority => false,
        };
        let is_open = !self.reach.locked.contains(&at);
        let is_allowed = |&action: &usize| match action {
            STOP => true,
            WAYS..PAINTS => may_go(action - WAYS),
            paint => is_open && self.eval.palette[paint - PAINTS] != self.level[at],
        };
        (0..actions(self.shape))
            .filter(is_allowed)
            .map(|action| 1 << action)
            .sum()
    }
}
