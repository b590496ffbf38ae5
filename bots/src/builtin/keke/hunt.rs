//! The hunt for shortcuts round one win of one level, which may take several searches.

use std::future::pending;
use std::time::Duration;

use futures_util::future::{BoxFuture, FutureExt};
use tilejam_core::critic::{Critique, Shortcut, critique};
use tilejam_core::solve::{Cancel, Search};
use tilejam_core::{Level, Moves, Verdict};
use tokio::sync::watch;
use tokio::time::{Instant, sleep_until};

use crate::builtin::search::search;
use crate::{Peer, Room, Thinker};

/// For the search that nobody has to ask for.
const TIME_LIMIT: Duration = Duration::from_secs(10);
/// A search can improve on a win many times in a moment.
const REPORT_EVERY: Duration = Duration::from_millis(100);
/// Of all the searches together.
const MAX_SHORTCUTS: usize = 8;

/// What a search for shortcuts needs. Its clones pool what they find.
#[derive(Clone)]
pub struct Quarry {
    level: Level,
    win: Moves,
    found: watch::Sender<Critique>,
}

impl Quarry {
    /// Adds to what earlier searches have found, so one that starts again loses none of that.
    pub fn search(&self, search: &Search) {
        let earlier = self.found();
        let report = |latest: &Critique| _ = self.found.send_replace(merged(&earlier, latest));
        if let Err(not_won) = critique(&self.level, &self.win, search, report) {
            tracing::error!(%not_won, "Keke took moves that do not win for a win");
        }
    }

    pub fn found(&self) -> Critique {
        self.found.borrow().clone()
    }
}

/// Keeps the shorter win for each idea.
fn merged(earlier: &Critique, latest: &Critique) -> Critique {
    let mut all = latest.clone();
    if earlier.shortest.len() <= all.shortest.len() {
        all.shortest.clone_from(&earlier.shortest);
    }
    for old in &earlier.shortcuts {
        match all.shortcuts.iter_mut().find(|new| new.key == old.key) {
            Some(new) if old.solution.len() <= new.solution.len() => new.clone_from(old),
            Some(_) => {}
            None => all.shortcuts.push(old.clone()),
        }
    }
    all.shortcuts.truncate(MAX_SHORTCUTS);
    all
}

pub struct Hunt<'a> {
    quarry: Quarry,
    news: watch::Receiver<Critique>,
    quiet_until: Instant,
    /// Gives the time that it took.
    searching: Option<BoxFuture<'a, Duration>>,
    /// The time of the searches that have ended, once one has.
    looked: Option<Duration>,
}

impl<'a> Hunt<'a> {
    /// Goes on from the room's list, which a bot of this `name` may have made on an earlier visit.
    pub fn new(room: &Room, win: Moves, name: &str) -> Self {
        let known = room.shortcuts().filter(|list| list.against == win);
        let shortcuts = known.map_or_else(Vec::new, |list| list.found.clone());
        let shortest = win.clone();
        let (found, news) = watch::channel(Critique {
            shortest,
            shortcuts,
        });
        let level = room.level().clone();
        Self {
            quarry: Quarry { level, win, found },
            news,
            quiet_until: Instant::now(),
            searching: None,
            looked: (known.filter(|list| list.by == name))
                .and_then(|list| list.looked_ms.map(Duration::from_millis)),
        }
    }

    pub fn win(&self) -> &Moves {
        &self.quarry.win
    }

    pub fn quarry(&self) -> Quarry {
        self.quarry.clone()
    }

    pub fn is_searching(&self) -> bool {
        self.searching.is_some()
    }

    /// Starts the search, unless it is under way or has been made.
    pub fn resume(&mut self, thinker: &'a Thinker) {
        if self.is_searching() || self.looked.is_some() {
            return;
        }
        let quarry = self.quarry();
        let job = move |cancel: &Cancel| {
            let began = Instant::now();
            quarry.search(&search(TIME_LIMIT, cancel));
            began.elapsed()
        };
        let searching = thinker.ponder(job).map(|took| {
            took.inspect_err(|error| tracing::error!(%error, "Keke's search failed"))
                .unwrap_or_default()
        });
        self.searching = Some(searching.boxed());
    }

    pub fn suspend(&mut self) {
        self.searching = None;
    }

    /// Notes that a search has ended.
    pub fn add_time(&mut self, took: Duration) {
        *self.looked.get_or_insert_default() += took;
    }

    /// Waits until there is something new to report. Cancel safe.
    pub async fn news(&mut self) {
        let found = async {
            sleep_until(self.quiet_until).await;
            self.news.changed().await
        };
        let ended = async {
            match &mut self.searching {
                Some(searching) => searching.await,
                None => pending().await,
            }
        };
        tokio::select! {
            _ = found => self.quiet_until = Instant::now() + REPORT_EVERY,
            took = ended => {
                self.searching = None;
                self.add_time(took);
            }
        }
    }

    /// Tells the room the shortcuts, and the shortest win if the verdict has none as short.
    pub fn report(&mut self, peer: &Peer) {
        let Critique {
            shortest: solution,
            shortcuts,
        } = self.news.borrow_and_update().clone();
        let Quarry { level, win, .. } = &self.quarry;
        let known = peer.room().verdict().and_then(Verdict::solution);
        if known.is_none_or(|known| solution.len() < known.len()) {
            let shortest = false;
            peer.give_verdict(level, Verdict::Solved { solution, shortest });
        }
        peer.tell_shortcuts(level, win, shortcuts, self.looked);
    }
}

/// One of the shortcuts that the room shows, with the win that it gets round.
pub fn shown(room: &Room, key: &str) -> Option<(Moves, Shortcut)> {
    let list = room.shortcuts()?;
    let shortcut = list.found.iter().find(|shortcut| shortcut.key == key)?;
    Some((list.against.clone(), shortcut.clone()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(shortest: &str, shortcuts: &[(&str, &str)]) -> Critique {
        let shortcut = |&(key, moves): &(&str, &str)| Shortcut {
            key: key.to_owned(),
            text: String::new(),
            cells: Vec::new(),
            solution: moves.parse().unwrap(),
        };
        Critique {
            shortest: shortest.parse().unwrap(),
            shortcuts: shortcuts.iter().map(shortcut).collect(),
        }
    }

    #[test]
    fn a_search_that_starts_again_keeps_what_was_found() {
        let earlier = found("r", &[("a", "r"), ("b", "ddd"), ("c", "ll")]);
        let latest = found("dd", &[("b", "dd"), ("a", "rrr")]);
        let all = found("r", &[("b", "dd"), ("a", "r"), ("c", "ll")]);
        assert_eq!(merged(&earlier, &latest), all);
    }
}
