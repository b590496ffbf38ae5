//! An anytime search: attempts with growing time limits, and a verdict after each.

use std::time::Duration;

use futures_util::future::{BoxFuture, FutureExt};
use tilejam_core::solve::{Cancel, Progress, solve};
use tilejam_core::{Level, Moves, Verdict, replay};
use tilejam_crdt::figure;

use crate::Thinker;
use crate::builtin::search::search;

/// A stroke is many edits, and only the level after the last one is worth a search.
const DEBOUNCE: Duration = Duration::from_millis(60);

/// One search. Each starts from scratch, with more time than the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Attempt {
    /// No search, but a replay of moves that someone says win.
    Replay,
    /// Enough for most levels. It preempts the longer attempts of every room.
    Quick,
    Longer,
    /// Only for a level with no solution yet. It looks for any, not for a shortest one.
    Last,
}

impl Attempt {
    fn time_limit(self) -> Duration {
        Duration::from_millis(match self {
            Self::Replay | Self::Quick => 100,
            Self::Longer => 1000,
            Self::Last => 10_000,
        })
    }
}

#[derive(Clone)]
struct Query {
    level: Level,
    from: Moves,
    wants_proof: bool,
    progress: Progress,
}

impl Query {
    /// The next attempt, if one is needed, given the best verdict so far.
    fn after(&self, attempt: Attempt, best: &Verdict) -> Option<Attempt> {
        let is_unproved = matches!(best, Verdict::Solved { shortest, .. } if !shortest);
        match (attempt, best) {
            (Attempt::Replay, _) => Some(Attempt::Quick),
            (Attempt::Quick, Verdict::GaveUp) => Some(Attempt::Longer),
            (Attempt::Quick, _) if is_unproved && self.wants_proof => Some(Attempt::Longer),
            (Attempt::Longer, Verdict::GaveUp) => Some(Attempt::Last),
            _ => None,
        }
    }

    async fn search(self, attempt: Attempt, thinker: &Thinker) -> Verdict {
        let job = move |cancel: &Cancel| {
            let mut search = search(attempt.time_limit(), cancel);
            search.shortest = self.wants_proof && attempt == Attempt::Longer;
            (search.from, search.progress) = (self.from, self.progress);
            solve(&self.level, &search).verdict
        };
        let verdict = if attempt == Attempt::Quick {
            tokio::time::sleep(DEBOUNCE).await;
            thinker.think(job).await
        } else {
            thinker.ponder(job).await
        };
        verdict.unwrap_or_else(|error| {
            tracing::error!(%error, "Keke's search failed");
            Verdict::GaveUp
        })
    }
}

/// Runs attempts while it is polled, until there is no more to learn. The default is idle.
#[derive(Default)]
pub struct AnytimeSearch<'a>(Option<Running<'a>>);

struct Running<'a> {
    thinker: &'a Thinker,
    query: Query,
    attempt: Attempt,
    result: BoxFuture<'a, Verdict>,
    best: Verdict,
}

impl<'a> AnytimeSearch<'a> {
    /// Searches a level from its start, or else the position after some moves.
    pub fn new(level: Level, from: Option<Moves>, thinker: &'a Thinker) -> Self {
        let query = Query {
            level,
            wants_proof: from.is_none(),
            from: from.unwrap_or_default(),
            progress: Progress::default(),
        };
        Self(Some(Running {
            thinker,
            result: query.clone().search(Attempt::Quick, thinker).boxed(),
            query,
            attempt: Attempt::Quick,
            best: Verdict::GaveUp,
        }))
    }

    /// Waits for the next attempt to end, and returns the best verdict so far. Cancel safe.
    pub async fn next(&mut self) -> Option<Verdict> {
        loop {
            let run = self.0.as_mut()?;
            match (&mut run.result).await {
                Verdict::GaveUp => {}
                verdict => run.best = verdict,
            }
            let (ended, best) = (run.attempt, run.best.clone());
            if let Some(next) = run.query.after(ended, &best) {
                run.attempt = next;
                run.result = run.query.clone().search(next, run.thinker).boxed();
            } else {
                self.0 = None;
            }
            if ended != Attempt::Replay || best != Verdict::GaveUp {
                return Some(best);
            }
        }
    }

    /// Replays moves that may win the level before it searches, as no search may find them in time.
    pub fn try_first(&mut self, moves: Moves) {
        let Some(run) = &mut self.0 else { return };
        let level = run.query.level.clone();
        let job = move |_: &Cancel| replay(&level, &moves).ok();
        let verdict = run.thinker.think(job).map(|win| match win {
            Ok(Some(win)) => Verdict::Solved {
                solution: win.solution,
                shortest: false,
            },
            _ => Verdict::GaveUp,
        });
        (run.attempt, run.result) = (Attempt::Replay, verdict.boxed());
    }

    /// Takes a win that has come from elsewhere, so that it does not go on looking for one.
    pub fn know(&mut self, win: &Moves) {
        self.0.take_if(|run| run.attempt == Attempt::Last);
        if let Some(run) = self.0.as_mut().filter(|run| run.best == Verdict::GaveUp) {
            let (solution, shortest) = (win.clone(), false);
            run.best = Verdict::Solved { solution, shortest };
        }
    }

    /// What it is doing, in a few words.
    pub fn status(&self) -> Option<String> {
        let run = self.0.as_ref()?;
        let tried = run.query.progress.iterations() as usize;
        Some(match run.attempt {
            Attempt::Replay | Attempt::Quick => "Solving…".to_owned(),
            Attempt::Last if tried > 1 => format!("Tried {} positions…", figure(tried)),
            _ if run.best == Verdict::GaveUp => "Searching deeper…".to_owned(),
            _ => "Looking for a shorter way…".to_owned(),
        })
    }
}
