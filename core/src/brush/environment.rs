//! A game's reinforcement-learning environment: its observations, its actions and its reward.

use crate::{Level, Moves, Pos, Tile};

/// The number of features that are set aside for facts about the whole level.
pub(crate) const FACTS: u16 = 64;
/// Flags a cell that probably needs an edit. The turtle agent is told the way to the nearest.
pub(crate) const NOTABLE: u16 = 1;

/// The game's part of the environment. [`Episode`](super::episode::Episode) has the shared part.
/// Each game has its own way of mending, and gives [`improve`](super::improve) only its materials.
pub(crate) trait Environment: Send + Sync {
    /// The narrow, turtle and wide networks that mend, and those that improve, as safetensors.
    fn weights(&self) -> [[&'static [u8]; 3]; 2];

    /// That of the networks that mend.
    fn shape(&self) -> Shape;

    /// Encodes and scores a level to mend. `is_given` marks an episode's first, which gets a longer search.
    fn evaluate(&self, level: &Level, is_given: bool) -> Evaluation;

    /// The default number of edits in which to mend a level.
    fn steps(&self, level: &Level) -> usize;

    /// An endless supply of levels to train mending on, random or mutated from the starter levels.
    fn examples(&self, seed: u64) -> Box<dyn Iterator<Item = Example>>;

    /// Encodes a level to improve.
    fn survey(&self, level: &Level) -> Survey;

    /// What two cells hold once the top piece of the first has gone to the second, if it can.
    fn shifted(&self, from: Tile, to: Tile) -> Option<[Tile; 2]>;

    /// An endless supply of levels to train improving on, each with a win.
    fn sound_levels(&self, seed: u64) -> Box<dyn Iterator<Item = (Level, Moves)>>;
}

/// What an agent can do to a cell.
#[derive(Clone, Copy)]
pub(crate) enum Edit {
    Paint(Tile),
    /// Paints only an empty cell.
    Add(Tile),
    /// Moves its top piece so many cells right and down.
    Shift(i8, i8),
}

/// The game's part of the [`Evaluation`] of a level to improve.
pub(crate) struct Survey {
    /// There may be one more role than for mending.
    pub roles: Vec<u8>,
    pub beyond: u8,
    pub paints: [Edit; 3],
}

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// The radius of the square window that an agent observes.
    pub view: i8,
    /// The number of roles: categories of cell, each one-hot encoded in the window.
    pub roles: u16,
    /// How many edits its palette has.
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
    pub palette: Vec<Edit>,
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
