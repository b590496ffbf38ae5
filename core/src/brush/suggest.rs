//! The agents' edits that are worth a person's attention.

use super::{Agent, Brush, Reach, Sight, majority};
use crate::solve::{Search, solve};
use crate::{Change, Level, Moves, Pos, Verdict, replay};

/// For shortening a solution whose length is to be shown.
const ITERATIONS: u64 = 300;

/// Edits that make a level better by the measure that the agents were trained on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion {
    /// The last of [`Agent::ALL`] that came to it.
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
        let craft = level.game().craft();
        let mut reach = reach.clone();
        reach.locked.extend(enclosure(level));
        let reach = &reach;
        // The longer search would hold up a large level, and a room has Keke for that.
        let given = craft.sight(level, false);
        let best = Agent::TRAINED.map(|agent| {
            let mut best = (level.clone(), given.clone());
            self.run(agent, level, &given, reach, |episode| {
                if episode.sight.worth > best.1.worth {
                    best = (episode.level.clone(), episode.sight.clone());
                }
            });
            best
        });
        let agreed = majority(level, &best.clone().map(|(level, _)| level));
        let sight = if agreed == *level {
            given.clone()
        } else {
            craft.sight(&agreed, false)
        };
        let known = known.filter(|known| replay(level, known).is_ok());
        let before = known.or(given.solution.as_ref()).map(|moves| moves.len());

        let mut suggestions: Vec<Suggestion> = Vec::new();
        let all = Agent::TRAINED
            .into_iter()
            .zip(best)
            .chain([(Agent::Majority, (agreed, sight))]);
        for (agent, (edited, sight)) in all.rev() {
            let changes = level.diff(&edited);
            if sight.worth <= given.worth
                || suggestions.iter().any(|other| other.changes == changes)
            {
                continue;
            }
            let solution = shortened(&edited, sight);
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
    let (right, bottom) = (level.width() - 1, level.height() - 1);
    let cells = level.cells().map(|(at, _)| at);
    let mut edge = Vec::from_iter(
        cells.filter(|at| at.x == 0 || at.y == 0 || at.x == right || at.y == bottom),
    );
    let corner = level[Pos::new(0, 0)];
    if corner == level.game().info().empty || edge.iter().any(|&at| level[at] != corner) {
        edge.clear();
    }
    edge
}

fn shortened(level: &Level, sight: Sight) -> Option<Moves> {
    let glimpsed = sight.solution?;
    let search = Search::brief(ITERATIONS);
    match solve(level, &search).verdict {
        Verdict::Solved { solution, .. } if solution.len() < glimpsed.len() => Some(solution),
        _ => Some(glimpsed),
    }
}
