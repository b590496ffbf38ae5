//! Searches that the server runs for clients, on the bots' thread pool.

use std::time::Duration;

use tilejam_bots::Thinker;
pub use tilejam_bots::{MEMORY_BYTES, search};
use tilejam_core::solve::{Cancel, solve};
use tilejam_core::{Level, Moves, Verdict};
use tilejam_room::Candidate;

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
