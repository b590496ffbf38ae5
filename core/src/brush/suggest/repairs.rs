//! Suggestions for a level with no known win. The quickest repair often removes the puzzle, so the
//! wide agent's other choices are tried too, and the repairs are ranked by their quality.

use super::{MAX_SUGGESTIONS, Suggestion, check};
use crate::brush::inference::majority;
use crate::brush::{Agent, Brush, Environment, Evaluation, Reach, Task};
use crate::evolve::crowding;
use crate::quality::{Quality, TRIVIAL};
use crate::solve::Search;
use crate::{Level, Moves, replay};

/// How many single edits are tried on an uncrowded level, and how many of those get the longer
/// search. The rest are tried only while no repair is a puzzle.
const CHOICES: usize = 200;
const LIKELY_CHOICES: usize = 6;
/// A repair is left out if another is more difficult by this much, or if it is trivial and another
/// is not.
const FAR_EASIER: f32 = 1.0;

struct Repair {
    agent: Agent,
    level: Level,
    win: Option<Moves>,
    /// 0 with no win.
    difficulty: f32,
}

/// The different repairs so far.
struct Repairs<'a> {
    earlier: Option<&'a Moves>,
    search: Search,
    found: Vec<Repair>,
}

impl Brush {
    /// `earlier` may have won the level before it was broken.
    pub(super) fn repairs(
        &self,
        env: &'static dyn Environment,
        level: &Level,
        given: &Evaluation,
        earlier: Option<&Moves>,
        reach: &Reach,
    ) -> Vec<Suggestion> {
        let best = Agent::TRAINED.map(|agent| self.best(Task::Mend, agent, level, given, reach));
        let agreed = majority(level, &best.clone().map(|(level, _)| level));
        let eval = (agreed != *level).then(|| env.evaluate(&agreed, false));
        let by_majority = eval.map(|eval| (Agent::Majority, (agreed, eval)));
        let mut repairs = Repairs {
            earlier,
            search: check::search(level, reach),
            found: Vec::new(),
        };
        let all = Agent::TRAINED.into_iter().zip(best).chain(by_majority);
        for (agent, (edited, eval)) in all.rev().filter(|(_, it)| it.1.score > given.score) {
            repairs.add(agent, edited, eval.solution);
        }

        let mut choices = self.choices(level, given, reach);
        let likely = Vec::from_iter(choices.by_ref().take(LIKELY_CHOICES));
        let all = (likely.into_iter().chain(at_stroke(level, reach))).chain(choices);
        for (rank, edited) in all.take(CHOICES / crowding(level) as usize).enumerate() {
            let is_likely = rank < LIKELY_CHOICES;
            if reach.cancel.is_cancelled() || !is_likely && repairs.hardest() >= TRIVIAL {
                break;
            }
            let win = env.evaluate(&edited, is_likely).solution;
            if let Some(win) = win.or_else(|| repairs.earlier_win(&edited)) {
                repairs.add(Agent::Wide, edited, Some(win));
            }
        }

        let hardest = repairs.hardest();
        let least = (hardest - FAR_EASIER).max(if hardest >= TRIVIAL { TRIVIAL } else { 0.0 });
        let mut found = repairs.found;
        found.retain(|it| it.difficulty >= least);
        found.sort_by(|a, b| b.difficulty.total_cmp(&a.difficulty));
        let suggestion = |repair: Repair| Suggestion {
            agent: repair.agent,
            changes: level.diff(&repair.level),
            solution: repair.win,
        };
        found.into_iter().map(suggestion).collect()
    }
}

/// The level with each tile where the designer painted last. The agents have only some of them.
fn at_stroke(level: &Level, reach: &Reach) -> impl Iterator<Item = Level> {
    let stroke = (reach.at).filter(|at| !reach.locked.contains(at) && reach.steps != Some(0));
    level.game().info().tiles.iter().filter_map(move |info| {
        let at = stroke.filter(|&at| level.get(at).is_some_and(|it| it != info.tile))?;
        let mut edited = level.clone();
        edited.set(at, info.tile);
        Some(edited)
    })
}

impl Repairs<'_> {
    fn add(&mut self, agent: Agent, level: Level, win: Option<Moves>) {
        if self.found.iter().any(|it| it.level == level) {
            return;
        }
        let difficulty = |win: &Moves| Quality::demands(&level, win, None).map(|it| it.difficulty);
        let win = win.or_else(|| self.earlier_win(&level));
        // Trivial repairs are many, and a check costs far more than finding one.
        let is_trivial = win.as_ref().and_then(difficulty) < Some(TRIVIAL);
        if is_trivial && self.found.len() >= MAX_SUGGESTIONS {
            return;
        }
        let win = win.map(|win| check::shortest(&level, win, &self.search));
        let difficulty = win.as_ref().and_then(difficulty).unwrap_or(0.0);
        self.found.push(Repair {
            agent,
            level,
            win,
            difficulty,
        });
    }

    fn earlier_win(&self, level: &Level) -> Option<Moves> {
        Some(replay(level, self.earlier?).ok()?.solution)
    }

    fn hardest(&self) -> f32 {
        (self.found.iter().map(|it| it.difficulty)).fold(0.0, f32::max)
    }
}
