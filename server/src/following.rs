//! The packs that editors are looking at on this server. One task tells them of each new revision,
//! whichever server made it, and two more judge the levels that have no verdict.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use tilejam_bots::Thinker;
use tilejam_core::Verdict;
use tilejam_core::solve::{Cancel, solve};
use tilejam_room::PackId;
use tokio::sync::watch;
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

use crate::limits::{PACK_LONG_SEARCH, PACK_QUICK_SEARCH};
use crate::pack::{Effort, Pack, PackLevel};
use crate::solver;
use crate::store::Store;

const CHECK_EVERY: Duration = Duration::from_millis(150);
/// How long a pack is followed after a request for it. It outlasts a wait for changes.
const FOLLOW_FOR: Duration = Duration::from_secs(40);
/// The most levels of one turn of quick looks, and the time after which the turn ends anyway.
const TURN_LEVELS: usize = 50;
const TURN_TIME: Duration = Duration::from_millis(100);

pub struct Following {
    store: Store,
    packs: Mutex<HashMap<PackId, Followed>>,
}

struct Followed {
    /// Dropped when the pack is deleted.
    revision: watch::Sender<i64>,
    until: Instant,
}

impl Following {
    /// All packs share one thinker, so together they get no more of the pool than one room does.
    pub fn start(store: Store, thinker: Thinker, stopping: &CancellationToken) -> Arc<Self> {
        let packs = Mutex::default();
        let following = Arc::new(Self { store, packs });
        let this = following.clone();
        tokio::spawn(stopping.clone().run_until_cancelled_owned(async move {
            tokio::join!(
                this.watch_revisions(),
                this.judge(&thinker, Effort::Quick),
                this.judge(&thinker, Effort::Long),
            )
        }));
        following
    }

    /// Follows a pack for a while, and gives its revision as that changes.
    pub fn follow(&self, pack: &Pack) -> watch::Receiver<i64> {
        let (mut packs, until) = (self.packs.lock(), Instant::now() + FOLLOW_FOR);
        let followed = packs.entry(pack.id.clone()).or_insert_with(|| Followed {
            revision: watch::Sender::new(pack.revision),
            until,
        });
        followed.until = until;
        followed.revision.subscribe()
    }

    fn revisions(&self) -> HashMap<PackId, i64> {
        let mut packs = self.packs.lock();
        packs.retain(|_, followed| followed.until > Instant::now());
        let each = packs.iter();
        (each.map(|(id, followed)| (id.clone(), *followed.revision.borrow()))).collect()
    }

    async fn watch_revisions(&self) {
        loop {
            sleep(CHECK_EVERY).await;
            let ids = Vec::from_iter(self.revisions().into_keys());
            // A database that is failing is reported by the requests that meet it.
            let Ok(found) = self.store.pack_revisions(&ids).await else {
                continue;
            };
            let (found, mut packs) = (HashMap::<_, _>::from_iter(found), self.packs.lock());
            for id in &ids {
                match (found.get(id.as_str()), packs.get(id)) {
                    (Some(&new), Some(followed)) => _ = followed.revision.send_replace(new),
                    _ => _ = packs.remove(id),
                }
            }
        }
    }

    /// The packs take turns.
    async fn judge(&self, thinker: &Thinker, effort: Effort) {
        // The revision at which each pack had nothing to judge.
        let mut finished = HashMap::new();
        loop {
            let (revisions, mut is_busy) = (self.revisions(), false);
            finished.retain(|id, revision| revisions.get(id) == Some(revision));
            for (id, revision) in revisions {
                if finished.contains_key(&id) {
                    continue;
                }
                match self.take_turn(&id, thinker, effort).await {
                    Ok(true) => is_busy = true,
                    outcome => {
                        if let Err(error) = outcome {
                            tracing::warn!(pack = %id, %error, "cannot judge a pack's levels");
                        }
                        finished.insert(id, revision);
                    }
                }
            }
            if !is_busy {
                sleep(CHECK_EVERY).await;
            }
        }
    }

    /// Gives whether there was a level to judge.
    async fn take_turn(
        &self,
        id: &PackId,
        thinker: &Thinker,
        effort: Effort,
    ) -> anyhow::Result<bool> {
        let Some(pack) = self.store.pack(id).await? else {
            return Ok(false);
        };
        let levels = (self.store.pack_levels_to_judge(&pack, effort, TURN_LEVELS)).await?;
        if levels.is_empty() {
            return Ok(false);
        }
        let job = move |cancel: &Cancel| {
            let (began, mut judged) = (Instant::now(), Vec::new());
            for level in levels {
                judged.push(judged_with(level, effort, cancel));
                if began.elapsed() > TURN_TIME {
                    break;
                }
            }
            judged
        };
        let judged = match effort {
            Effort::Quick => thinker.think(job).await,
            _ => thinker.ponder(job).await,
        };
        self.store.store_judgements(id, &judged?).await?;
        Ok(true)
    }
}

fn judged_with(mut level: PackLevel, effort: Effort, cancel: &Cancel) -> PackLevel {
    let time = match effort {
        Effort::Quick => PACK_QUICK_SEARCH,
        _ => PACK_LONG_SEARCH,
    };
    let search = || solve(&level.level, &solver::search(time, cancel)).verdict;
    match level.evident_verdict().unwrap_or_else(search) {
        Verdict::GaveUp if effort == Effort::Quick => level.effort = Effort::Long,
        verdict => level.settle(verdict),
    }
    level
}
