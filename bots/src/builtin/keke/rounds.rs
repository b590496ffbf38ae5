//! Ever longer searches, with a verdict after each.

use std::time::Duration;

use futures_util::StreamExt;
use futures_util::stream::{self, BoxStream};
use tilejam_core::solve::{Cancel, Progress, solve};
use tilejam_core::{Level, Moves, Verdict};

use crate::Thinker;

/// A stroke is many edits, and only the level after the last is worth a search.
const DEBOUNCE: Duration = Duration::from_millis(60);

/// One search. Each begins afresh, with more time than the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    /// Settles most levels, and goes ahead of every room's longer rounds.
    Quick,
    Longer,
    /// Only for a level with no solution yet, and content with any.
    Last,
}

impl Round {
    fn time_limit(self) -> Duration {
        Duration::from_millis(match self {
            Self::Quick => 100,
            Self::Longer => 1000,
            Self::Last => 10_000,
        })
    }
}

#[derive(Clone)]
struct Question {
    level: Level,
    from: Moves,
    wants_proof: bool,
    progress: Progress,
}

impl Question {
    /// The round to follow one, given the best verdict so far.
    fn after(&self, round: Round, best: &Verdict) -> Option<Round> {
        match (round, best) {
            (Round::Quick, Verdict::GaveUp) => Some(Round::Longer),
            (
                Round::Quick,
                Verdict::Solved {
                    shortest: false, ..
                },
            ) if self.wants_proof => Some(Round::Longer),
            (Round::Longer, Verdict::GaveUp) => Some(Round::Last),
            _ => None,
        }
    }

    async fn search(self, round: Round, thinker: &Thinker) -> Verdict {
        let job = move |cancel: &Cancel| {
            let mut search = super::search(round.time_limit(), cancel);
            search.shortest = self.wants_proof && round == Round::Longer;
            (search.from, search.progress) = (self.from, self.progress);
            solve(&self.level, &search).verdict
        };
        let verdict = if round == Round::Quick {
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
pub struct Rounds<'a> {
    /// Each with the round that follows.
    verdicts: BoxStream<'a, (Verdict, Option<Round>)>,
    round: Option<Round>,
    is_solved: bool,
    progress: Progress,
}

impl<'a> Rounds<'a> {
    pub fn none() -> Self {
        Self {
            verdicts: stream::empty().boxed(),
            round: None,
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
        let question = Question {
            level,
            from,
            wants_proof,
            progress: progress.clone(),
        };
        let step = move |(round, best): (Option<Round>, Verdict)| {
            let question = question.clone();
            async move {
                let verdict = match question.clone().search(round?, thinker).await {
                    Verdict::GaveUp => best,
                    verdict => verdict,
                };
                let next = question.after(round?, &verdict);
                Some(((verdict.clone(), next), (next, verdict)))
            }
        };
        let round = Some(Round::Quick);
        Self {
            verdicts: stream::unfold((round, Verdict::GaveUp), step)
                .fuse()
                .boxed(),
            round,
            is_solved: false,
            progress,
        }
    }

    /// The best verdict after the next round. Cancel safe.
    pub async fn next(&mut self) -> Option<Verdict> {
        let (verdict, next) = self.verdicts.next().await?;
        (self.round, self.is_solved) = (next, verdict != Verdict::GaveUp);
        Some(verdict)
    }

    /// What it is doing, in a few words.
    pub fn status(&self) -> Option<String> {
        Some(match self.round? {
            Round::Quick => "Solving…".to_owned(),
            Round::Longer if self.is_solved => "Looking for a shorter way…".to_owned(),
            Round::Longer => "Searching deeper…".to_owned(),
            Round::Last => format!("Tried {}k positions…", self.progress.iterations() / 1000),
        })
    }
}
