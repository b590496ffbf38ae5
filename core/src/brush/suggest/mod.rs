//! The agents' edits that are worth a person's attention.

mod check;
mod improvements;
mod repairs;

use super::enclosure::enclosure;
use super::{Agent, Brush, Reach};
use crate::{Change, Level, Moves, replay};

const MAX_SUGGESTIONS: usize = 4;

/// Edits that mend a level, or make a solvable one a better puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The agent that made it. If several did, the last of them in [`Agent::ALL`].
    pub agent: Agent,
    /// Never empty.
    pub changes: Vec<Change>,
    /// Of the changed level, if a brief search found one.
    pub solution: Option<Moves>,
}

impl Brush {
    /// Up to four different suggestions, the best first. None breaches a wall that runs all round
    /// the level.
    ///
    /// If `known` wins the level, or a brief search does, each is more difficult and has a higher
    /// [score](crate::quality::Quality::score). Otherwise they are repairs, of which any that is far
    /// easier than another is left out. `known` is then tried on each, so it may be an earlier win.
    pub fn suggest(&self, level: &Level, known: Option<&Moves>, reach: &Reach) -> Vec<Suggestion> {
        let Some(env) = self.environment(level) else {
            return Vec::new();
        };
        let mut reach = reach.clone();
        reach.locked.extend(enclosure(level));
        let mut found = match known.and_then(|known| replay(level, known).ok()) {
            Some(win) => self.improvements(env, level, win.solution, &reach),
            None => {
                // The longer search would be slow on a large level, and in a room Keke runs one anyway.
                let given = env.evaluate(level, false);
                match given.solution {
                    Some(win) => self.improvements(env, level, win, &reach),
                    None => self.repairs(env, level, &given, known, &reach),
                }
            }
        };
        found.truncate(MAX_SUGGESTIONS);
        found
    }
}
