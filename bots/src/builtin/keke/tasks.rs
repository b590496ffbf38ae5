//! The tasks that Keke answers with a finding or with proposals.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use tilejam_core::critic::{self, Closing, Shortcut};
use tilejam_core::evolve::summary;
use tilejam_core::solve::{self, Agent, Cancel};
use tilejam_core::wording::counted;
use tilejam_core::{Change, Level, MAX_MOVES, Moves, Pos, Verdict};
use tilejam_crdt::control::{NewProposal, PeerId};

use crate::builtin::search::search;
use crate::{Peer, Thinker};

/// The id of the task that finds idle pieces, and the topic of its proposal.
pub const TIDY: &str = "tidy";
/// The id of the task that closes a shortcut. Its proposals' topics begin with it.
pub const CLOSE: &str = "close";

const CLOSE_TIME: Duration = Duration::from_secs(10);
const TIDY_TIME: Duration = Duration::from_secs(5);
/// For each search for a short cut that removing some pieces opens.
const TIDY_ITERATIONS: u64 = 20_000;
/// As in the competition.
const TRIAL_TIME: Duration = Duration::from_secs(10);

/// A result to report. It is always about the current level, since an edit cancels the search.
pub enum Answer {
    Finding(String, Option<Moves>),
    /// These two have the win that their changes keep.
    Removal(Vec<Change>, Moves),
    Closings(Vec<Closing>, Moves),
}

impl Answer {
    pub fn give(self, peer: &Peer, asker: PeerId) {
        let level = peer.room().level();
        let propose = |changes, reason, topic, win| {
            let mut new = NewProposal::new(changes, reason);
            (new.level, new.topic, new.solution) = (Some(level.clone()), Some(topic), Some(win));
            peer.propose_with(new);
        };
        match self {
            Self::Finding(text, solution) => peer.tell_finding(level, &text, solution),
            Self::Removal(changes, win) => {
                let what = summary(level, &level.with(&changes));
                let reason = format!(
                    "{what}. The win needs none of them, and I find no shorter one without them."
                );
                propose(changes, reason, TIDY.to_owned(), win);
            }
            Self::Closings(none, _) if none.is_empty() => peer.reply(
                asker,
                "I found no small change that closes this shortcut and keeps your solution.",
            ),
            Self::Closings(closings, win) => {
                for (Closing { changes, text }, number) in closings.into_iter().zip(1..) {
                    propose(changes, text, format!("{CLOSE}-{number}"), win.clone());
                }
            }
        }
    }

    fn plain(text: &str) -> Self {
        Self::Finding(text.to_owned(), None)
    }
}

async fn ponder(
    thinker: &Thinker,
    job: impl FnOnce(&Cancel) -> Answer + Clone + Send + 'static,
) -> Answer {
    thinker.ponder(job).await.unwrap_or_else(|error| {
        tracing::error!(%error, "Keke's search failed");
        Answer::plain("Something went wrong while I was thinking.")
    })
}

pub async fn close(
    level: Level,
    win: Moves,
    shortcut: Shortcut,
    unlocked: BTreeSet<Pos>,
    thinker: &Thinker,
) -> Answer {
    let job = move |cancel: &Cancel| {
        let (search, may_change) = (search(CLOSE_TIME, cancel), |at| unlocked.contains(&at));
        let closings = critic::close(&level, &win, &shortcut, &search, may_change);
        Answer::Closings(closings, win)
    };
    ponder(thinker, job).await
}

pub async fn idle_pieces(
    level: Level,
    solution: Option<Moves>,
    unlocked: BTreeSet<Pos>,
    thinker: &Thinker,
) -> Answer {
    let Some(solution) = solution else {
        return Answer::plain(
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
            none if none.is_empty() => Answer::plain("I found no piece that plays no part."),
            changes => Answer::Removal(changes, solution),
        }
    };
    ponder(thinker, job).await
}

/// Runs one of the solver's agents on the level, and reports how it did.
pub async fn trial(level: Level, agent: Agent, thinker: &Thinker) -> Answer {
    let job = move |cancel: &Cancel| {
        let mut search = search(TRIAL_TIME, cancel);
        search.agent = agent;
        let began = Instant::now();
        let report = solve::solve(&level, &search);
        let iterations = counted(report.iterations as usize, "iteration");
        let effort = format!("{iterations} and {:.2} s", began.elapsed().as_secs_f64());
        match report.verdict {
            Verdict::Solved { solution, .. } => Answer::Finding(
                format!(
                    "The {agent} solver wins in {}, after {effort}.",
                    counted(solution.len(), "move")
                ),
                Some(solution).filter(|solution| solution.len() <= MAX_MOVES),
            ),
            Verdict::Unsolvable { reason } => Answer::plain(&format!(
                "The {agent} solver shows that it cannot be won. {reason}"
            )),
            Verdict::GaveUp => {
                Answer::plain(&format!("The {agent} solver gave up after {effort}."))
            }
        }
    };
    ponder(thinker, job).await
}
