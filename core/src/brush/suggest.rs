//! The agents' edits that are worth a person's attention.

use super::inference::{Brush, majority};
use super::{Agent, Evaluation, Reach};
use crate::solve::{Search, solve};
use crate::{Change, Level, Moves, Pos, replay};

/// For shortening a solution whose length is to be shown.
const ITERATIONS: u64 = 300;

/// Edits that make a level better by the measure that the agents were trained on.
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
    /// Up to four different suggestions, each the best level that an agent passed through.
    ///
    /// If a solution is `known`, or a brief search finds one, each has a longer solution. None
    /// breaches a wall that runs all round the grid.
    pub fn suggest(&self, level: &Level, known: Option<&Moves>, reach: &Reach) -> Vec<Suggestion> {
        let Some(env) = level.game().environment() else {
            return Vec::new();
        };
        let mut reach = reach.clone();
        reach.locked.extend(enclosure(level));
        let reach = &reach;
        // The longer search would be slow on a large level, and in a room Keke runs one anyway.
        let given = env.evaluate(level, false);
        let best = Agent::TRAINED.map(|agent| {
            let mut best = (level.clone(), given.clone());
            self.run(agent, level, &given, reach, |episode| {
                if episode.eval.score > best.1.score {
                    best = (episode.level.clone(), episode.eval.clone());
                }
            });
            best
        });
        let agreed = majority(level, &best.clone().map(|(level, _)| level));
        let eval = if agreed == *level {
            given.clone()
        } else {
            env.evaluate(&agreed, false)
        };
        let known = known.filter(|known| replay(level, known).is_ok());
        let before = known.or(given.solution.as_ref()).map(|moves| moves.len());

        let mut suggestions: Vec<Suggestion> = Vec::new();
        let all = Agent::TRAINED
            .into_iter()
            .zip(best)
            .chain([(Agent::Majority, (agreed, eval))]);
        for (agent, (edited, eval)) in all.rev() {
            let changes = level.diff(&edited);
            if eval.score <= given.score || suggestions.iter().any(|other| other.changes == changes)
            {
                continue;
            }
            let solution = shortened(&edited, eval);
            if before
                .is_none_or(|before| solution.as_ref().is_some_and(|after| after.len() > before))
            {
                suggestions.push(Suggestion {
                    agent,
                    changes,
                    solution,
                });
            }
        }
        suggestions
    }
}

/// The cells at the grid's edge, if somebody has drawn one wall all the way round.
fn enclosure(level: &Level) -> Vec<Pos> {
    let mut edge = Vec::from_iter(level.positions().filter(|&at| level.is_edge(at)));
    let corner = level[Pos::new(0, 0)];
    if corner == level.game().info().empty || edge.iter().any(|&at| level[at] != corner) {
        edge.clear();
    }
    edge
}

fn shortened(level: &Level, eval: Evaluation) -> Option<Moves> {
    let known = eval.solution?;
    let verdict = solve(level, &Search::small(ITERATIONS)).verdict;
    let shorter = verdict.solution().filter(|found| found.len() < known.len());
    Some(shorter.cloned().unwrap_or(known))
}
