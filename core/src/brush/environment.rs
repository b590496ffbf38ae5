//! A game's part of the brush: what the agents see, what they can paint, and what is good.

use crate::{Level, Moves, Pos, Tile};

/// A sight has at most so many facts about the whole level.
pub(crate) const FACTS: u16 = 64;
/// The flag of a cell that the turtle's compass points to.
pub(crate) const NOTABLE: u16 = 1;

/// What the brush sees, does and is rewarded for in one game.
pub(crate) trait Environment: Send + Sync {
    fn shape(&self) -> Shape;

    /// The narrow, turtle and wide networks, as safetensors.
    fn weights(&self) -> [&'static [u8]; 3];

    /// `is_given` is for the level that the agents begin with, which is worth a longer search.
    fn evaluate(&self, level: &Level, is_given: bool) -> Evaluation;

    /// The edits that an agent gets if nobody says.
    fn steps(&self, level: &Level) -> usize;

    /// Levels to train on, without end. They are generated, or bred from the starters.
    fn examples(&self, seed: u64) -> Box<dyn Iterator<Item = Example>>;
}

#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// How far an agent sees from its cell.
    pub view: i8,
    pub roles: u16,
    /// How many things it can paint.
    pub paints: usize,
    /// The rounds of training for narrow, turtle and wide.
    pub rounds: [usize; 3],
}

/// A level as the agents see it.
#[derive(Clone)]
pub(crate) struct Evaluation {
    /// Of each cell, in reading order. Role 0 is the commonest, and costs nothing to see.
    pub roles: Vec<u8>,
    /// The role of what lies beyond the grid.
    pub beyond: u8,
    /// Of each cell, seen only by an agent that is on it.
    pub flags: Vec<u16>,
    /// Each below [`FACTS`].
    pub facts: Vec<u16>,
    /// The tile that each mark paints.
    pub palette: Vec<Tile>,
    /// An edit is rewarded by how much this rises. Agents do not see it.
    pub score: f32,
    /// Whether it is best left alone.
    pub is_good: bool,
    pub solution: Option<Moves>,
}

pub(crate) struct Example {
    pub level: Level,
    pub eval: Evaluation,
    /// Where a person might have painted last.
    pub focus: Pos,
    /// The share of such exercises in which the agent is kept near the focus.
    pub near: f64,
}
