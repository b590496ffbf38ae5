//! Suggestions for a solvable level. Agents select for the solver's mistakes as well as for good
//! edits, so each is checked by longer searches before it is offered.

use super::check::{self, shortest};
use super::{MAX_SUGGESTIONS, Suggestion};
use crate::brush::improve::{self, MARGIN};
use crate::brush::{Agent, Brush, Environment, Reach, Task};
use crate::evolve::{carry, keeps_puzzle};
use crate::quality::Quality;
use crate::{Level, Moves};

const MAX_CHECKED: usize = 8;

/// A level that an agent passed through.
struct Candidate {
    agent: Agent,
    level: Level,
    score: f32,
    win: Moves,
}

impl Brush {
    pub(super) fn improvements(
        &self,
        env: &'static dyn Environment,
        level: &Level,
        win: Moves,
        reach: &Reach,
    ) -> Vec<Suggestion> {
        let search = check::search(level, reach);
        let mut known = shortest(level, win, &search);
        let given = improve::evaluate(env, level, known.clone());
        let mut candidates = Vec::<Candidate>::new();
        for agent in Agent::TRAINED.into_iter().rev() {
            self.run(Task::Improve, agent, level, &given, reach, |level, eval| {
                if candidates.iter().all(|it| it.level != *level) {
                    candidates.extend(eval.solution.clone().map(|win| Candidate {
                        agent,
                        level: level.clone(),
                        score: eval.score,
                        win,
                    }));
                }
            });
        }
        if candidates.is_empty() {
            return Vec::new();
        }
        candidates.sort_by(|a, b| b.score.total_cmp(&a.score));

        let mut before = Quality::of(level, &known, &search);
        let (mut offers, mut checked) = (Vec::<(f32, Suggestion)>::new(), 0);
        for candidate in candidates {
            let changes = level.diff(&candidate.level);
            let mut offered = offers.iter().flat_map(|(_, it)| &it.changes);
            if offered.any(|it| changes.contains(it)) {
                continue;
            }
            if offers.len() == MAX_SUGGESTIONS || checked == MAX_CHECKED {
                break;
            }
            checked += 1;
            let win = shortest(&candidate.level, candidate.win, &search);
            // The new win may show a shorter way through the old level.
            if let Some(old) = carry((&candidate.level, &win), level, 0)
                && old.len() < known.len()
            {
                (before, known) = (Quality::of(level, &old, &search), old);
                offers.clear();
            }
            if let Some((before, after)) =
                (before.as_ref()).zip(Quality::of(&candidate.level, &win, &search))
                && keeps_puzzle(&known, &win)
                && after.difficulty > before.difficulty
                && after.score >= before.score + MARGIN
            {
                let suggestion = Suggestion {
                    agent: candidate.agent,
                    changes,
                    solution: Some(win),
                };
                offers.push((after.score, suggestion));
            }
        }
        offers.sort_by(|a, b| b.0.total_cmp(&a.0));
        let offers = offers.into_iter().map(|(_, suggestion)| suggestion);
        // A check that was cut short confirms nothing.
        offers.filter(|_| !reach.cancel.is_cancelled()).collect()
    }
}
