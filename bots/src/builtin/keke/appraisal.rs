//! Judges the quality of a level that has been solved, once for each solution.

use std::time::Duration;

use futures_util::future::{BoxFuture, FutureExt, OptionFuture};
use tilejam_core::quality::Quality;
use tilejam_core::solve::Cancel;
use tilejam_core::{Moves, Verdict};

use crate::builtin::search::search;
use crate::{Room, Thinker};

/// Most levels take a millisecond. On the rest, what is left undone by then is estimated.
const TIME_LIMIT: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct Appraisal<'a> {
    /// The last one that was judged, or is being.
    solution: Option<Moves>,
    job: Option<BoxFuture<'a, Option<Quality>>>,
}

impl<'a> Appraisal<'a> {
    /// Begins on the solution of the room's verdict, if that is new.
    pub fn follow(&mut self, room: &Room, thinker: &'a Thinker) {
        let solution = room.verdict().and_then(Verdict::solution);
        let Some(solution) = solution.filter(|&it| self.solution.as_ref() != Some(it)) else {
            return;
        };
        let (level, solution) = (room.level().clone(), solution.clone());
        self.solution = Some(solution.clone());
        let job =
            move |cancel: &Cancel| Quality::of(&level, &solution, &search(TIME_LIMIT, cancel));
        self.job = Some(thinker.think(job).map(|it| it.ok().flatten()).boxed());
    }

    pub fn is_running(&self) -> bool {
        self.job.is_some()
    }

    /// `None` at once if there is no job. Cancel safe.
    pub async fn next(&mut self) -> Option<Option<Quality>> {
        let quality = OptionFuture::from(self.job.as_mut()).await;
        self.job = None;
        quality
    }
}
