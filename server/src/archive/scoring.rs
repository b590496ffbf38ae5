//! Scores the levels that have none: those of an older release, and those that came in in a hurry.

use std::time::{Duration, Instant};

use tilejam_bots::Thinker;
use tilejam_core::solve::Cancel;
use tokio::time::sleep;

use super::Archive;
use crate::entry::{Entry, Number, Score, measuring};

const CHECK_EVERY: Duration = Duration::from_secs(20);
/// The most levels of one turn, and the time after which the turn ends anyway.
const TURN_LEVELS: usize = 100;
const TURN_TIME: Duration = Duration::from_millis(100);

impl Archive {
    /// Never ends. Its jobs give way to the bots' short ones.
    pub async fn keep_scored(self, thinker: Thinker) {
        loop {
            if let Err(error) = self.score_all(&thinker).await {
                tracing::warn!(%error, "cannot score the archive's levels");
            }
            sleep(CHECK_EVERY).await;
        }
    }

    pub async fn score_all(&self, thinker: &Thinker) -> anyhow::Result<()> {
        let mut after = 0;
        loop {
            let levels = self.store.unscored_levels(after, TURN_LEVELS).await?;
            if levels.is_empty() {
                return Ok(());
            }
            let scores = thinker.ponder(|cancel| turn(levels, cancel)).await?;
            after = scores.last().map_or(after, |&(number, _)| number);
            self.store.store_scores(&scores).await?;
        }
    }
}

/// Scores at least one level. One that cannot be read gets nothing, so that it is not met again.
fn turn(levels: Vec<(Number, Option<Entry>)>, cancel: &Cancel) -> Vec<(Number, Score)> {
    let mut search = measuring();
    search.cancel = cancel.clone();
    let (began, mut scores) = (Instant::now(), Vec::new());
    for (number, entry) in levels {
        // Only the length of a shorter solution is stored, so that one has to be found again.
        let scored = entry.map(|entry| match entry.moves < entry.solution.len() {
            true => entry.measured(&search),
            false => entry.scored(),
        });
        scores.push((number, scored.and_then(|it| it.score).unwrap_or(0)));
        if began.elapsed() > TURN_TIME || cancel.is_cancelled() {
            break;
        }
    }
    scores
}
