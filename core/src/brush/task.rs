//! The two tasks that an agent has a network for, and how their episodes differ.

use serde::Serialize;

use super::environment::{Environment, Evaluation, Example, Shape};
use super::{Agent, improve};
use crate::solve::Search;
use crate::{GameId, Level};

/// What a network is trained to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Task {
    /// Make a level solvable. In Sokoban, go on until it takes 18 moves.
    Mend,
    /// Raise the [score](crate::quality::Quality::score) of a solvable level.
    Improve,
}

impl Task {
    /// Every task.
    pub const ALL: &[Self] = &[Self::Mend, Self::Improve];

    /// The name that `tilejam train` gives the file of one network's weights.
    pub fn file_name(self, game: GameId, agent: Agent) -> String {
        match self {
            Self::Mend => format!("{game}-{agent}.safetensors"),
            _ => format!("{game}-{agent}-{self}.safetensors"),
        }
    }

    pub(super) fn shape(self, env: &dyn Environment) -> Shape {
        match self {
            Self::Mend => env.shape(),
            Self::Improve => improve::shape(env),
        }
    }

    pub(super) fn examples(
        self,
        env: &'static dyn Environment,
        seed: u64,
    ) -> Box<dyn Iterator<Item = Example>> {
        match self {
            Self::Mend => env.examples(seed),
            Self::Improve => Box::new(improve::examples(env, seed)),
        }
    }

    /// Evaluates an edited level. `None` if the edit is to be undone.
    pub(super) fn after_edit(
        self,
        env: &dyn Environment,
        before: (&Level, &Evaluation),
        edited: &Level,
        search: &Search,
    ) -> Option<Evaluation> {
        match self {
            Self::Mend => Some(env.evaluate(edited, false)),
            Self::Improve => improve::if_better(env, before, edited, search),
        }
    }
}

crate::names::by_name!(
    Task,
    UnknownTask,
    "the brush has no task called",
    "its tasks are"
);
