//! Ever longer searches, with a verdict after each.

use std::time::Duration;

use futures_util::StreamExt;
use futures_util::stream::{self, BoxStream};
use tilejam_core::solve::{Cancel, Progress, solve};
use tilejam_core::{Level, Moves, Verdict};

use crate::Thinker;
use crate::builtin::search::search;

/// A stroke is many edits, and only the level after the last is worth a search.
const DEBOUNCE: Duration = Duration::from_millis(60);

/// One search. Each begins afresh, with more time than the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Attempt {
    /// Settles most levels, and goes ahead of every room's longer rounds.
    Quick,
    Longer,
    /// Only for a level with no solution yet, and content with any.
    Last,
}

impl Attempt {
    fn time_limit(self) -> Duration {
        Duration::from_millis(match self {
            Self::Quick => 100,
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
    /// The round to follow one, given the best verdict so far.
    fn after(&self, attempt: Attempt, best: &Verdict) -> Option<Attempt> {
        let is_unproved = matches!(best, Verdict::Solved { shortest, .. } if !shortest);
        match (attempt, best) {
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

/// Searches for as long as it is kept and there is more to learn.
pub struct AnytimeSearch<'a> {
    /// Each with the round that follows.
    verdicts: BoxStream<'a, (Verdict, Option<Attempt>)>,
    attempt: Option<Attempt>,
    is_solved: bool,
    progress: Progress,
}

impl<'a> AnytimeSearch<'a> {
    pub fn none() -> Self {
        Self {
            verdicts: stream::empty().boxed(),
            attempt: None,
            is_solved: false,
            progress: Progress::default(),
        }
    }

    pub fn on_level(level: Level, thinker: &'a Thinker) -> Self {
        Self::new(level, Moves::default(), true, thinker)
    }

    pub fn on_position(level: Level, from: Moves, thinker: &'a Thinker) -> Self {
        Self::new(level, from, false, thinker)
    }

    fn new(level: Level, from: Moves, wants_proof: bool, thinker: &'a Thinker) -> Self {
        let progress = Progress::default();
        let query = Query {
            level,
            from,
            wants_proof,
            progress: progress.clone(),
        };
        let step = move |(attempt, best): (Option<Attempt>, Verdict)| {
            let query = query.clone();
            async move {
                let verdict = match query.clone().search(attempt?, thinker).await {
                    Verdict::GaveUp => best,
                    verdict => verdict,
                };
                let next = query.after(attempt?, &verdict);
                Some(((verdict.clone(), next), (next, verdict)))
            }
        };
        let attempt = Some(Attempt::Quick);
        Self {
            verdicts: stream::unfold((attempt, Verdict::GaveUp), step)
                .fuse()
                .boxed(),
            attempt,
            is_solved: false,
            progress,
        }
    }

    /// The best verdict after the next round. Cancel safe.
    pub async fn next(&mut self) -> Option<Verdict> {
        let (verdict, next) = self.verdicts.next().await?;
        (self.attempt, self.is_solved) = (next, verdict != Verdict::GaveUp);
        Some(verdict)
    }

    /// What it is doing, in a few words.
    pub fn status(&self) -> Option<String> {
        Some(match self.attempt? {
            Attempt::Quick => "Solving…".to_owned(),
            Attempt::Longer if self.is_solved => "Looking for a shorter way…".to_owned(),
            Attempt::Longer => "Searching deeper…".to_owned(),
            Attempt::Last => format!("Tried {}k positions…", self.progress.iterations() / 1000),
        })
    }
}
