//! What Keke tells a designer beyond a verdict.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use tilejam_core::solve::{self, Agent, Cancel, Unintended};
use tilejam_core::{Change, Level, MAX_MOVES, Moves, Pos, Verdict};

use crate::builtin::reason::summary;
use crate::builtin::search::search;
use crate::builtin::wording::{count, list};
use crate::{Peer, Thinker};

/// The id of the task that finds idle pieces, and the topic of its proposal.
pub const TIDY: &str = "tidy";

/// For each of the two searches for another win.
const OTHER_WIN_TIME: Duration = Duration::from_secs(3);
const TIDY_TIME: Duration = Duration::from_secs(5);
/// For each search for a short cut that removing some pieces opens.
const TIDY_ITERATIONS: u64 = 20_000;
/// As in the competition.
const TRIAL_TIME: Duration = Duration::from_secs(10);
/// So that a finding keeps to one line.
const MAX_RULES_NAMED: usize = 2;

/// A result to report. It is always about the current level, since an edit cancels the search.
pub enum Critique {
    Finding(String, Option<Moves>),
    Removal(Vec<Change>),
}

impl Critique {
    pub fn make(self, peer: &Peer) {
        let level = peer.room().level();
        match self {
            Self::Finding(text, solution) => peer.tell_finding(level, &text, solution),
            Self::Removal(changes) => {
                let what = summary(level.game(), &changes);
                let reason = format!(
                    "{what}. The win needs none of them, and I find no shorter one without them."
                );
                peer.propose_for(level, changes, &reason, Some(TIDY), None);
            }
        }
    }

    fn plain(text: &str) -> Self {
        Self::Finding(text.to_owned(), None)
    }
}

async fn ponder(
    thinker: &Thinker,
    job: impl FnOnce(&Cancel) -> Critique + Clone + Send + 'static,
) -> Critique {
    thinker.ponder(job).await.unwrap_or_else(|error| {
        tracing::error!(%error, "Keke's search failed");
        Critique::plain("Something went wrong while I was thinking.")
    })
}

pub async fn other_win(level: Level, theirs: Moves, thinker: &Thinker) -> Critique {
    let job = move |cancel: &Cancel| {
        let mut search = search(OTHER_WIN_TIME, cancel);
        search.shortest = true;
        match solve::unintended(&level, &theirs, &search) {
            Some(other) => Critique::Finding(describe(&other, theirs.len()), Some(other.solution)),
            None => Critique::plain("I found no shorter win than yours, and none by other rules."),
        }
    };
    ponder(thinker, job).await
}

fn describe(other: &Unintended, their_moves: usize) -> String {
    let moves = count(other.solution.len(), "move");
    let opening = if other.solution.len() < their_moves {
        format!("There is a shorter win: {moves} to your {their_moves}.")
    } else {
        format!("There is another win, in {moves}.")
    };
    let named = |how: &str, rules: &[String]| {
        list(&rules[..rules.len().min(MAX_RULES_NAMED)]).map(|rules| format!("{how} {rules}"))
    };
    let differences = [named("with", &other.with), named("without", &other.without)];
    match Vec::from_iter(differences.into_iter().flatten()).join(", ") {
        none if none.is_empty() => opening,
        differences => format!("{opening} It ends {differences}."),
    }
}

pub async fn idle_pieces(
    level: Level,
    solution: Option<Moves>,
    unlocked: BTreeSet<Pos>,
    thinker: &Thinker,
) -> Critique {
    let Some(solution) = solution else {
        return Critique::plain(
            "I can tell which pieces play no part only once the level has a solution.",
        );
    };
    let job = move |cancel: &Cancel| {
        let mut search = search(TIDY_TIME, cancel);
        search.max_iterations = Some(TIDY_ITERATIONS);
        let allowed = |tidy: &Level| {
            level
                .diff(tidy)
                .iter()
                .all(|change| unlocked.contains(&change.at))
        };
        match solve::idle_pieces(&level, &solution, &search, allowed) {
            none if none.is_empty() => Critique::plain("I found no piece that plays no part."),
            changes => Critique::Removal(changes),
        }
    };
    ponder(thinker, job).await
}

/// Runs one of the solver's agents on the level, and reports how it did.
pub async fn trial(level: Level, agent: Agent, thinker: &Thinker) -> Critique {
    let job = move |cancel: &Cancel| {
        let mut search = search(TRIAL_TIME, cancel);
        search.agent = agent;
        let began = Instant::now();
        let report = solve::solve(&level, &search);
        let iterations = count(report.iterations as usize, "iteration");
        let effort = format!("{iterations} and {:.2} s", began.elapsed().as_secs_f64());
        match report.verdict {
            Verdict::Solved { solution, .. } => Critique::Finding(
                format!(
                    "The {agent} solver wins in {}, after {effort}.",
                    count(solution.len(), "move")
                ),
                Some(solution).filter(|solution| solution.len() <= MAX_MOVES),
            ),
            Verdict::Unsolvable { reason } => Critique::plain(&format!(
                "The {agent} solver shows that it cannot be won. {reason}"
            )),
            Verdict::GaveUp => {
                Critique::plain(&format!("The {agent} solver gave up after {effort}."))
            }
        }
    };
    ponder(thinker, job).await
}
