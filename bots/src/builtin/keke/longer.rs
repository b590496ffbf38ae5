//! "Think longer": a search of minutes, which everyone can watch and an editor can stop.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use futures_util::future::{BoxFuture, FutureExt};
use tilejam_core::critic::Critique;
use tilejam_core::solve::{Cancel, Progress, solve};
use tilejam_core::{Level, Verdict};
use tilejam_crdt::control::{PeerId, Run, RunEffort};
use tokio::time::Instant;

use super::hunt::Quarry;
use crate::builtin::search::search;
use crate::peer::millis;
use crate::{JobFailed, Room, Thinker};

/// For the first request about a level, the second, and every later one.
const MINUTES: [u64; 3] = [1, 2, 4];
/// After this long, a search makes way for another room's, and later goes on with another seed.
const TURN_TIME: Duration = Duration::from_secs(60);

/// What is not known yet.
#[derive(Clone)]
pub enum Goal {
    Solution(Level),
    /// Than one of so many moves.
    Shorter(Level, usize),
    /// Beyond those that have been found.
    Shortcuts(Quarry, Critique),
}

impl Goal {
    /// Or else, why there is nothing to look for.
    pub fn of(room: &Room, quarry: Option<Quarry>) -> Result<Self, &'static str> {
        let level = room.level().clone();
        match (quarry, room.verdict()) {
            (Some(quarry), _) => Ok(Self::Shortcuts(quarry.clone(), quarry.found())),
            (_, Some(Verdict::Unsolvable { .. })) => Err("It is proved that nothing wins."),
            (_, Some(Verdict::Solved { shortest: true, .. })) => Err(
                "My solution is proved shortest. Mark an intended one, and I will look for shortcuts.",
            ),
            (_, Some(Verdict::Solved { solution, .. })) => Ok(Self::Shorter(level, solution.len())),
            _ => Ok(Self::Solution(level)),
        }
    }

    fn label(&self) -> &'static str {
        match self {
            Self::Solution(_) => "Looking for a solution",
            Self::Shorter(..) => "Looking for a shorter solution",
            Self::Shortcuts(..) => "Looking for shortcuts",
        }
    }
}

pub struct LongerSearch<'a> {
    pub by: PeerId,
    thinker: &'a Thinker,
    goal: Goal,
    allowed: Duration,
    /// These two are of the turns that have ended.
    used: Duration,
    tried: u64,
    /// There is none once the search is over.
    turn: Option<Turn<'a>>,
    is_stopped: bool,
    has_learnt: bool,
}

/// One stay on a thread.
struct Turn<'a> {
    /// A search for shortcuts has no verdict.
    result: BoxFuture<'a, Result<Option<Verdict>, JobFailed>>,
    began: Arc<OnceLock<(Instant, Cancel)>>,
    progress: Progress,
}

impl<'a> Turn<'a> {
    fn new(goal: Goal, time_limit: Duration, thinker: &'a Thinker) -> Self {
        let (began, progress) = (Arc::new(OnceLock::new()), Progress::default());
        let shared = (Arc::clone(&began), progress.clone());
        let job = move |cancel: &Cancel| {
            shared.0.get_or_init(|| (Instant::now(), cancel.clone()));
            let mut search = search(time_limit, cancel);
            (search.seed, search.progress) = (rand::random(), shared.1);
            search.shortest = matches!(goal, Goal::Shorter(..));
            match goal {
                Goal::Solution(level) | Goal::Shorter(level, _) => {
                    Some(solve(&level, &search).verdict)
                }
                Goal::Shortcuts(quarry, _) => {
                    quarry.search(&search);
                    None
                }
            }
        };
        let result = thinker.dwell(job).boxed();
        Self {
            result,
            began,
            progress,
        }
    }

    /// `None` while it waits for a thread.
    fn elapsed(&self) -> Option<Duration> {
        Some(self.began.get()?.0.elapsed())
    }

    /// Has it end with what it has found.
    fn cut_short(&self) {
        if let Some((_, cancel)) = self.began.get() {
            cancel.cancel();
        }
    }

    fn was_cut_short(&self) -> bool {
        (self.began.get()).is_some_and(|(_, cancel)| cancel.is_cancelled())
    }
}

impl<'a> LongerSearch<'a> {
    /// `earlier` is how many such searches there have been of this level.
    pub fn new(by: PeerId, goal: Goal, earlier: usize, thinker: &'a Thinker) -> Self {
        let allowed = Duration::from_secs(60 * MINUTES[earlier.min(MINUTES.len() - 1)]);
        Self {
            by,
            thinker,
            turn: Some(Turn::new(goal.clone(), allowed, thinker)),
            goal,
            allowed,
            used: Duration::ZERO,
            tried: 0,
            is_stopped: false,
            has_learnt: false,
        }
    }

    /// Waits for a turn to end, and gives its verdict if that is news. Cancel safe.
    pub async fn next(&mut self) -> Option<Verdict> {
        let result = (&mut self.turn.as_mut()?.result).await;
        let turn = self.turn.take()?;
        self.used += turn.elapsed().unwrap_or_default();
        self.tried += turn.progress.iterations();
        let verdict = result.inspect_err(|error| tracing::error!(%error, "Keke's search failed"));
        let (is_news, is_settled) = match (verdict.as_ref().ok()?, &mut self.goal) {
            (_, Goal::Shortcuts(quarry, before)) => {
                (quarry.found() != *before, !turn.was_cut_short())
            }
            (None | Some(Verdict::GaveUp), _) => (false, false),
            (
                Some(Verdict::Solved {
                    solution,
                    shortest: false,
                }),
                Goal::Shorter(_, known),
            ) => {
                let is_shorter = solution.len() < *known;
                *known = solution.len().min(*known);
                (is_shorter, false)
            }
            _ => (true, true),
        };
        self.has_learnt |= is_news;
        if !is_settled && !self.is_stopped && self.used < self.allowed {
            let left = self.allowed - self.used;
            self.turn = Some(Turn::new(self.goal.clone(), left, self.thinker));
        }
        verdict.ok()?.filter(|_| is_news)
    }

    pub fn stop(&mut self) {
        self.is_stopped = true;
        self.turn.take_if(|turn| turn.elapsed().is_none());
        self.turn.iter().for_each(Turn::cut_short);
    }

    /// Stops if a solution has come from elsewhere, and makes way if its turn is up.
    pub fn check(&mut self, room: &Room) {
        let is_decided = room
            .verdict()
            .is_some_and(|known| *known != Verdict::GaveUp);
        if is_decided && matches!(self.goal, Goal::Solution(_)) {
            self.stop();
        }
        self.make_way_after(TURN_TIME);
    }

    fn make_way_after(&self, time: Duration) {
        if let Some(turn) = &self.turn
            && turn.elapsed() > Some(time)
            && self.thinker.is_dwelling_awaited()
        {
            turn.cut_short();
        }
    }

    pub fn is_over(&self) -> bool {
        self.turn.is_none()
    }

    /// For how long it has looked for shortcuts, if it has.
    pub fn hunted(&self) -> Option<Duration> {
        (matches!(self.goal, Goal::Shortcuts(..)) && !self.used.is_zero()).then_some(self.used)
    }

    /// What to tell the one who asked, if it has run its course for nothing.
    pub fn apology(&self) -> Option<String> {
        let wanted = match self.goal {
            _ if self.has_learnt || self.is_stopped => return None,
            Goal::Solution(_) => "solution",
            Goal::Shorter(..) => "shorter solution",
            Goal::Shortcuts(..) => "new shortcut",
        };
        let seconds = self.used.as_secs().max(1);
        Some(format!("I found no {wanted} in {seconds} s."))
    }

    pub fn run(&self) -> Run {
        let (turn, mut effort) = (self.turn.as_ref(), RunEffort::default());
        let elapsed = turn.and_then(Turn::elapsed);
        effort.used_ms = millis(self.allowed.min(self.used + elapsed.unwrap_or_default()));
        effort.allowed_ms = millis(self.allowed);
        effort.tried = self.tried + turn.map_or(0, |turn| turn.progress.iterations());
        let mut run = Run::new(self.by, self.goal.label());
        (run.paused, run.effort) = (elapsed.is_none(), Some(effort));
        run
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Pool;
    use crate::scripted::level;

    /// It has no solution, and too many positions to try.
    const ENDLESS: &[&str] = &[
        "B12R15F13",
        "_________",
        "b......_f",
        ".rrrrr.__",
        ".........",
        ".rrrrrrr.",
        ".........",
    ];

    fn start(thinker: &Thinker) -> LongerSearch<'_> {
        let mut search = LongerSearch::new(PeerId(1), Goal::Solution(level(ENDLESS)), 0, thinker);
        assert!(search.next().now_or_never().is_none());
        search
    }

    async fn tries_more(search: &LongerSearch<'_>) {
        let tried = || search.run().effort.unwrap().tried;
        let before = tried();
        while tried() == before {
            tokio::time::sleep(Duration::from_millis(1)).await;
        }
    }

    #[tokio::test]
    async fn it_goes_on_beside_other_jobs_and_takes_turns_with_its_like() {
        let pool = Pool::new(1);
        let (one, other) = (pool.thinker(), pool.thinker());
        let mut first = start(&one);
        tries_more(&first).await;
        assert_eq!(other.think(|_| 7).await, Ok(7));
        assert_eq!(other.ponder(|_| 8).await, Ok(8));
        first.make_way_after(Duration::ZERO);
        assert!(!first.turn.as_ref().unwrap().was_cut_short());

        let mut second = start(&other);
        assert!(second.run().paused);
        first.make_way_after(Duration::ZERO);
        assert_eq!(first.next().await, None);
        assert!(first.next().now_or_never().is_none());
        tries_more(&second).await;
        assert!(first.run().paused && !first.used.is_zero());

        second.stop();
        second.next().await;
        assert!(second.is_over());
        tries_more(&first).await;
    }
}
