//! One episode: what an agent observes of a level, what its actions do, and their rewards.

use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::enclosure::enclosure;
use super::environment::{Edit, Environment, Evaluation, FACTS, NOTABLE, Shape};
use super::network::Input;
use super::{Agent, Reach, Task, improve};
use crate::solve::Search;
use crate::{Action, Level, Pos, Tile};

/// The actions on a cell: stop, four steps, then the edits. Narrow's first step means "next cell".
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
/// The default number of cells in which to improve a level.
const IMPROVING_STEPS: usize = 5;
/// After so many edits in a row are undone, an agent that improves goes back to the given level.
const PATIENCE: usize = 3;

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
    pub allowed: Vec<u32>,
}

pub struct Episode {
    task: Task,
    agent: Agent,
    env: &'static dyn Environment,
    shape: Shape,
    given: (Level, Evaluation),
    level: Level,
    pub eval: Evaluation,
    /// How many edits it has made, with those that were undone.
    pub tries: usize,
    /// The limits of each search that judges an improvement. Its progress counts them all.
    pub search: Search,
    /// The cells in reach, in the order that narrow visits them.
    cells: Vec<Pos>,
    reach: Reach,
    at: Pos,
    heading: Option<Action>,
    turns: usize,
    idle_turns: usize,
    edits: usize,
    steps: usize,
    /// Each edit that it has tried as an improvement, and may not again: its cell, its action, and
    /// the number of edits before it.
    tried: FxHashSet<(Pos, usize, usize)>,
    undone: usize,
    has_stopped: bool,
}

impl Episode {
    pub fn new(
        (task, agent): (Task, Agent),
        level: Level,
        eval: Evaluation,
        reach: &Reach,
        rng: &mut SmallRng,
    ) -> Self {
        let env = level
            .game()
            .environment()
            .expect("callers check that the game has a brush");
        let mut reach = reach.clone();
        let mut cells = Vec::from_iter(level.positions().filter(|&at| reach.covers(at)));
        let mut steps = env.steps(&level);
        if task == Task::Improve {
            reach.locked.extend(enclosure(&level));
            cells.retain(|at| !reach.locked.contains(at));
            steps = IMPROVING_STEPS;
        }
        cells.shuffle(rng);
        let first = reach
            .at
            .filter(|at| agent == Agent::Turtle && cells.contains(at));
        Self {
            task,
            agent,
            env,
            shape: task.shape(env),
            at: first.or(cells.first().copied()).unwrap_or(Pos::new(0, 0)),
            steps: reach.steps.unwrap_or(steps),
            given: (level.clone(), eval.clone()),
            search: improve::search(&level, 1),
            level,
            eval,
            tries: 0,
            cells,
            reach,
            heading: None,
            turns: 0,
            idle_turns: 0,
            edits: 0,
            tried: FxHashSet::default(),
            undone: 0,
            has_stopped: false,
        }
    }

    pub fn is_over(&self) -> bool {
        let is_mended = self.task == Task::Mend && self.eval.solution.is_some();
        let sweeps = if is_mended { 1 } else { IDLE_SWEEPS };
        self.has_stopped
            || self.edits >= self.steps
            || self.reach.tries.is_some_and(|most| self.tries >= most)
            || self.idle_turns >= sweeps * self.cells.len()
            || self.reach.cancel.is_cancelled()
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

    /// The level as an action would leave it, if that is an edit. It is not evaluated.
    pub fn edited_by(&self, choice: usize) -> Option<Level> {
        let (at, action) = self.decode(choice);
        let mut level = self.level.clone();
        (self.changes(at, action.checked_sub(PAINTS)?)?).for_each(|(at, tile)| level.set(at, tile));
        Some(level)
    }

    /// Takes an action, given as an index into all cells' actions, and returns its reward.
    /// `kept` hears of the level after an edit, unless that is undone.
    pub fn act(&mut self, choice: usize, kept: impl FnOnce(&Level, &Evaluation)) -> f32 {
        let ((at, action), edited) = (self.decode(choice), self.edited_by(choice));
        let was_good = self.eval.is_good;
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
            _ => {
                let edited = edited.expect("only edits that can be made are allowed");
                self.tried
                    .extend((self.task == Task::Improve).then_some((at, action, self.edits)));
                let cost = if was_good {
                    NEEDLESS_EDIT_COST
                } else {
                    EDIT_COST
                };
                self.attempt(edited, kept) - cost
            }
        }
    }

    /// Returns the gain in score.
    fn attempt(&mut self, edited: Level, kept: impl FnOnce(&Level, &Evaluation)) -> f32 {
        (self.tries, self.idle_turns) = (self.tries + 1, 0);
        self.undone += 1;
        let (before, mut gain) = ((&self.level, &self.eval), 0.0);
        if let Some(eval) = (self.task).after_edit(self.env, before, &edited, &self.search) {
            kept(&edited, &eval);
            gain = eval.score - self.eval.score;
            self.edits += self.level.diff(&edited).len();
            (self.level, self.eval, self.undone) = (edited, eval, 0);
        }
        let is_stuck = self.edits >= self.steps || self.edits > 0 && self.undone >= PATIENCE;
        if self.task == Task::Improve && is_stuck {
            ((self.level, self.eval), self.edits) = (self.given.clone(), 0);
        }
        gain
    }

    fn decode(&self, choice: usize) -> (Pos, usize) {
        let (cell, action) = (choice / actions(self.shape), choice % actions(self.shape));
        match self.agent {
            Agent::Wide => (self.cells[cell], action),
            _ => (self.at, action),
        }
    }

    /// The cells that one edit of the palette would change, with their new tiles, if it may be made.
    fn changes(&self, at: Pos, edit: usize) -> Option<impl Iterator<Item = (Pos, Tile)> + use<>> {
        let is_open = |at| self.reach.covers(at) && !self.reach.locked.contains(&at);
        let (was, empty) = (self.level[at], self.level.game().info().empty);
        let (tile, other) = match self.eval.palette[edit] {
            Edit::Paint(tile) => (tile, None),
            Edit::Add(tile) => (if was == empty { tile } else { was }, None),
            Edit::Shift(right, down) => {
                let to = at.moved(Action::Right, right).moved(Action::Down, down);
                let [left, arrived] = self.env.shifted(was, self.level.get(to)?)?;
                let is_allowed = is_open(to) && self.edits + 2 <= self.steps;
                (left, Some(is_allowed.then_some((to, arrived))?))
            }
        };
        (tile != was && is_open(at)).then(|| std::iter::once((at, tile)).chain(other))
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

    fn allowed(&self, at: Pos) -> u32 {
        let may_go = |way: usize| match self.agent {
            Agent::Narrow => way == 0,
            Agent::Turtle => {
                let to = at.moved(Action::WAYS[way], 1);
                self.level.get(to).is_some() && self.reach.covers(to)
            }
            Agent::Wide | Agent::Majority => false,
        };
        let is_allowed = |&action: &usize| match action {
            STOP => true,
            WAYS..PAINTS => may_go(action - WAYS),
            _ => {
                self.changes(at, action - PAINTS).is_some()
                    && !self.tried.contains(&(at, action, self.edits))
            }
        };
        (0..actions(self.shape))
            .filter(is_allowed)
            .map(|action| 1 << action)
            .sum()
    }
}
