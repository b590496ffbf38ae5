//! A game's reinforcement-learning environment: its observations, its actions and its reward.

use crate::{Level, Moves, Pos, Tile};

/// The number of features that are set aside for facts about the whole level.
pub(crate) const FACTS: u16 = 64;
/// Flags a cell that probably needs an edit. The turtle agent is told the way to the nearest.
pub(crate) const NOTABLE: u16 = 1;

/// The game's part of the environment. [`Episode`](super::episode::Episode) has the shared part.
pub(crate) trait Environment: Send + Sync {
    fn shape(&self) -> Shape;

    /// The narrow, turtle and wide networks, as safetensors.
    fn weights(&self) -> [&'static [u8]; 3];

    /// Encodes and scores a level. `is_given` marks an episode's first, which gets a longer search.
    fn evaluate(&self, level: &Level, is_given: bool) -> Evaluation;

    /// The default number of edits in an episode.
    fn steps(&self, level: &Level) -> usize;

    /// An endless supply of start states for training, random or mutated from the starter levels.
    fn examples(&self, seed: u64) -> Box<dyn Iterator<Item = Example>>;
}

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// The radius of the square window that an agent observes.
    pub view: i8,
    /// The number of roles: categories of cell, each one-hot encoded in the window.
    pub roles: u16,
    /// How many things it can paint.
    pub paints: usize,
    /// The rounds of training for narrow, turtle and wide.
    pub rounds: [usize; 3],
}

/// A level's features, and its score.
#[derive(Clone)]
pub(crate) struct Evaluation {
    /// Each cell's role, in reading order. Role 0 is the commonest, and sets no feature.
    pub roles: Vec<u8>,
    /// The role of what lies beyond the grid.
    pub beyond: u8,
    /// Each cell's flag bits, which an agent observes only for its own cell.
    pub flags: Vec<u16>,
    /// The features of the whole level that are set, each below [`FACTS`].
    pub facts: Vec<u16>,
    /// The tile of each paint action.
    pub palette: Vec<Tile>,
    /// An edit is rewarded by how much this rises. Agents do not see it.
    pub score: f32,
    /// Whether the task is done, so that further edits are penalised.
    pub is_good: bool,
    pub solution: Option<Moves>,
}

pub(crate) struct Example {
    pub level: Level,
    pub eval: Evaluation,
    /// Where a person might have painted last.
    pub focus: Pos,
    /// The probability that the agent is confined to the cells near `focus`.
    pub near: f64,
}
