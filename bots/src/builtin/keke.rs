//! Keke keeps a verdict on the level as it is edited.

use std::time::Duration;

use futures_util::StreamExt;
use futures_util::stream::{self, BoxStream};
use tilejam_core::solve::{Cancel, Search, solve};
use tilejam_core::{Level, Verdict};
use tilejam_crdt::control::BotCard;

use crate::{Error, Event, Peer, Thinker};

pub const NAME: &str = "Keke";

/// A stroke is many edits, and only the level after the last is worth a search.
const DEBOUNCE: Duration = Duration::from_millis(100);
const MEMORY_BYTES: usize = 64_000_000;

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

    /// The round to follow this one, given the best verdict so far.
    fn next(self, best: &Verdict) -> Option<Self> {
        match (self, best) {
            (
                Self::Quick,
                Verdict::GaveUp
                | Verdict::Solved {
                    shortest: false, ..
                },
            ) => Some(Self::Longer),
            (Self::Longer, Verdict::GaveUp) => Some(Self::Last),
            _ => None,
        }
    }

    async fn search(self, level: Level, thinker: &Thinker) -> Verdict {
        let job = move |cancel: &Cancel| {
            let search = Search {
                time_limit: Some(self.time_limit()),
                memory_budget: MEMORY_BYTES,
                shortest: self != Self::Last,
                cancel: cancel.clone(),
                ..Search::default()
            };
            solve(&level, &search).verdict
        };
        let verdict = if self == Self::Quick {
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

/// What a round has led to.
struct Finding {
    level: Level,
    /// The best verdict of any round so far.
    verdict: Verdict,
    is_last: bool,
}

pub fn card() -> BotCard {
    BotCard {
        about: "Tells whether the level can be won, as you edit it.".into(),
        tasks: Vec::new(),
    }
}

pub async fn run(mut peer: Peer, thinker: &Thinker) -> Result<(), Error> {
    let mut findings = stream::empty().boxed();
    let mut had_people = false;
    loop {
        tokio::select! {
            // An edit that has arrived outranks a finding about the level before it.
            biased;
            event = peer.next_event() => {
                let has_people = peer.room().has_people();
                let wanted = match event? {
                    Event::Joined | Event::LevelChanged => has_people,
                    Event::PeersChanged if has_people != had_people => has_people,
                    Event::Disconnected => false,
                    _ => continue,
                };
                had_people = has_people;
                peer.set_status(wanted.then_some("Solving…"));
                let first = wanted.then_some(Round::Quick);
                findings = rounds(first, peer.room().level().clone(), thinker);
            }
            Some(Finding { level, verdict, is_last }) = findings.next() => {
                let status = match verdict {
                    Verdict::GaveUp => "Searching deeper…",
                    _ => "Looking for a shorter solution…",
                };
                peer.give_verdict(&level, verdict);
                peer.set_status((!is_last).then_some(status));
            }
        }
    }
}

/// Searches for as long as the stream is kept and there is more to learn.
fn rounds(first: Option<Round>, level: Level, thinker: &Thinker) -> BoxStream<'_, Finding> {
    let step = move |(round, best, level): (Option<Round>, Verdict, Level)| async move {
        let round = round?;
        let verdict = match round.search(level.clone(), thinker).await {
            Verdict::GaveUp => best,
            verdict => verdict,
        };
        let next = round.next(&verdict);
        let finding = Finding {
            level: level.clone(),
            verdict: verdict.clone(),
            is_last: next.is_none(),
        };
        Some((finding, (next, verdict, level)))
    };
    stream::unfold((first, Verdict::GaveUp, level), step)
        .fuse()
        .boxed()
}
