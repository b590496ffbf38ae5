//! Searches and replays that the server runs for clients and rooms, on the bots' thread pool.

use std::time::{Duration, Instant};

use tilejam_bots::Thinker;
pub use tilejam_bots::{MEMORY_BYTES, search};
use tilejam_core::solve::{Cancel, solve};
use tilejam_core::{Level, Moves, Verdict};
use tilejam_room::{Candidate, Replay, Replayed};

use crate::limits::INTENDED_REPLAY_TIME;

/// A first short search. It decides most levels, and runs ahead of every room's long searches.
const FIRST_LOOK: Duration = Duration::from_millis(100);

pub async fn judge(thinker: Thinker, Candidate { level, time_limit }: Candidate) -> Verdict {
    judge_after(thinker, level, Moves::default(), time_limit).await
}

/// The verdict on the position that some moves lead to.
pub async fn judge_after(
    thinker: Thinker,
    level: Level,
    from: Moves,
    time_limit: Duration,
) -> Verdict {
    let job = |time_limit| {
        let (level, from) = (level.clone(), from.clone());
        move |cancel: &Cancel| {
            let mut search = search(time_limit, cancel);
            search.from = from;
            solve(&level, &search).verdict
        }
    };
    let verdict = match thinker.think(job(time_limit.min(FIRST_LOOK))).await {
        Ok(Verdict::GaveUp) if time_limit > FIRST_LOOK => thinker.ponder(job(time_limit)).await,
        verdict => verdict,
    };
    verdict.unwrap_or_else(|error| {
        tracing::error!(%error, "a search for a peer failed");
        Verdict::GaveUp
    })
}

/// Replays a room's intended solution, unless that takes too long.
pub async fn replay(thinker: Thinker, replay: Replay) -> Option<Replayed> {
    let job = |time_limit| {
        let replay = replay.clone();
        move |cancel: &Cancel| {
            let began = Instant::now();
            replay.run(|| cancel.is_cancelled() || began.elapsed() > time_limit)
        }
    };
    let replayed = match thinker.think(job(FIRST_LOOK)).await {
        Ok(None) => thinker.ponder(job(INTENDED_REPLAY_TIME)).await,
        replayed => replayed,
    };
    replayed.unwrap_or_else(|error| {
        tracing::error!(%error, "a replay of an intended solution failed");
        None
    })
}
