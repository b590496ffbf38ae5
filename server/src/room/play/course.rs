//! The moves of a play, kept so that a move or an undo costs no more in a long play than in a short.
//!
//! The recent moves have their makers' names. As they grow, their oldest are put away a page at a
//! time: as letters, with the state that they lead to, in a record that is seldom written.

use std::borrow::Cow;
use std::mem;

use serde::{Deserialize, Serialize};
use tilejam_core::{Action, Level, Moves, Play};
use tilejam_crdt::control::{PlayMove, Sharing};

use crate::clock::Millis;
use crate::room::Damaged;
use crate::room::journal::{Journal, Records};

const RECORD: &str = "play";
const EARLY_RECORD: &str = "play/early";
const PAGE_MOVES: usize = 1000;
const MAX_RECENT_MOVES: usize = 2 * PAGE_MOVES;

#[derive(Serialize, Deserialize)]
struct Record<'a> {
    level: Cow<'a, Level>,
    /// Those after the early ones.
    moves: Cow<'a, [PlayMove]>,
    sharing: Sharing,
}

pub struct Course {
    pub sharing: Sharing,
    level: Level,
    /// Whole pages.
    early: Vec<Action>,
    /// Whether the journal has `early` as it is.
    early_is_saved: bool,
    recent: Vec<PlayMove>,
    /// The state at the start, and after each page.
    checkpoints: Vec<Box<dyn Play>>,
    /// After all the moves.
    state: Box<dyn Play>,
}

impl Course {
    pub fn new(level: Level, sharing: Sharing) -> Self {
        let state = level.game().start(&level);
        Self {
            sharing,
            level,
            early: Vec::new(),
            early_is_saved: false,
            recent: Vec::new(),
            checkpoints: vec![state.fork()],
            state,
        }
    }

    pub fn load(records: &Records) -> Result<Option<Self>, Damaged> {
        let Some(Record {
            level,
            moves,
            sharing,
        }) = records.get(RECORD)?
        else {
            return Ok(None);
        };
        let mut course = Self::new(level.into_owned(), sharing);
        let early: Moves = records.get(EARLY_RECORD)?.unwrap_or_default();
        early
            .chunks(PAGE_MOVES)
            .for_each(|page| course.put_away(page));
        (course.recent, course.early_is_saved) = (moves.into_owned(), true);
        course.replay_recent();
        Ok(Some(course))
    }

    pub fn save(&mut self, journal: &mut Journal, now: Millis) {
        let record = Record {
            level: Cow::Borrowed(&self.level),
            moves: Cow::Borrowed(&self.recent),
            sharing: self.sharing,
        };
        journal.put(RECORD, &record, now);
        if !mem::replace(&mut self.early_is_saved, true) {
            journal.put(EARLY_RECORD, &Moves::from_iter(self.early.clone()), now);
        }
    }

    pub fn delete(self, journal: &mut Journal, now: Millis) {
        journal.delete(RECORD, now);
        journal.delete(EARLY_RECORD, now);
    }

    pub fn level(&self) -> &Level {
        &self.level
    }

    pub fn state(&self) -> &dyn Play {
        self.state.as_ref()
    }

    pub fn len(&self) -> usize {
        self.early.len() + self.recent.len()
    }

    /// An estimate of its memory, in bytes.
    pub fn footprint(&self) -> usize {
        const BYTES_PER_CELL: usize = 32;
        const BYTES_PER_RECENT_MOVE: usize = 100;
        let cells = usize::from(self.level.width()) * usize::from(self.level.height());
        (self.checkpoints.len() + 1) * cells * BYTES_PER_CELL
            + self.recent.len() * BYTES_PER_RECENT_MOVE
            + self.early.len()
    }

    pub fn is_long(&self) -> bool {
        self.len() > MAX_RECENT_MOVES
    }

    pub fn moves_after(&self, count: usize) -> Vec<PlayMove> {
        let early = self.early.iter().skip(count).map(nameless);
        let recent = self
            .recent
            .iter()
            .skip(count.saturating_sub(self.early.len()));
        early.chain(recent.cloned()).collect()
    }

    pub fn push(&mut self, made: PlayMove) {
        self.state.step(made.action);
        self.recent.push(made);
        if self.recent.len() > MAX_RECENT_MOVES {
            let page = Vec::from_iter(self.recent.drain(..PAGE_MOVES).map(|made| made.action));
            self.put_away(&page);
        }
    }

    /// Takes back all but the first `count` moves.
    pub fn truncate(&mut self, count: usize) {
        if count < self.early.len() {
            let pages = count / PAGE_MOVES;
            self.recent = self.early[pages * PAGE_MOVES..count]
                .iter()
                .map(nameless)
                .collect();
            self.early.truncate(pages * PAGE_MOVES);
            self.checkpoints.truncate(pages + 1);
            self.early_is_saved = false;
        }
        self.recent.truncate(count - self.early.len());
        self.replay_recent();
    }

    fn put_away(&mut self, page: &[Action]) {
        self.checkpoints
            .push(self.after_checkpoint(page.iter().copied()));
        self.early.extend(page);
        self.early_is_saved = false;
    }

    fn replay_recent(&mut self) {
        self.state = self.after_checkpoint(self.recent.iter().map(|made| made.action));
    }

    fn after_checkpoint(&self, actions: impl Iterator<Item = Action>) -> Box<dyn Play> {
        let mut state = self.checkpoints.last().expect("the start is kept").fork();
        for action in actions {
            state.step(action);
        }
        state
    }
}

fn nameless(&action: &Action) -> PlayMove {
    PlayMove {
        action,
        by: String::new(),
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::seq::IndexedRandom;
    use rand::{RngExt, SeedableRng};
    use tilejam_core::{GameId, MAX_MOVES};

    use super::*;

    fn wander(course: &mut Course, moves: usize, rng: &mut Xoshiro256PlusPlus) -> Vec<Action> {
        let actions = &course.level.game().info().actions;
        let made = Vec::from_iter((0..moves).map(|_| *actions.choose(rng).unwrap()));
        for &action in &made {
            course.push(PlayMove {
                action,
                by: "Ada".into(),
            });
        }
        made
    }

    fn course() -> Course {
        let rows = ["B12R15", "______", "b.....", ".r.r..", "......", "......"];
        Course::new(
            Level::from_rows(GameId::Baba, &rows).unwrap(),
            Sharing::Anyone,
        )
    }

    /// Saves it, and gives the bytes that were written.
    fn save(course: &mut Course, store: &mut Records) -> usize {
        let mut journal = Journal::default();
        course.save(&mut journal, 0);
        let records = mem::take(&mut journal.batch(0).records).into_iter();
        let written = Vec::from_iter(records.map(|(name, json)| (name, json.unwrap())));
        let bytes = written.iter().map(|(_, json)| json.len()).sum();
        store.0.extend(written);
        bytes
    }

    #[test]
    fn after_any_moves_and_undos_a_course_and_its_records_are_as_a_plain_replay() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
        let (mut course, mut made) = (course(), Vec::new());
        let mut store = Records([].into());
        for _ in 0..40 {
            made.extend(wander(&mut course, rng.random_range(0..4000), &mut rng));
            save(&mut course, &mut store);
            let back = *[0, 1, 999, 2500, made.len() % PAGE_MOVES + PAGE_MOVES]
                .choose(&mut rng)
                .unwrap();
            made.truncate(made.len().saturating_sub(back));
            course.truncate(made.len());
            save(&mut course, &mut store);

            let mut plain = course.level.game().start(&course.level);
            for &action in &made {
                plain.step(action);
            }
            for course in [&course, &Course::load(&store).unwrap().unwrap()] {
                assert_eq!(course.state().frame(), plain.frame());
                let from = rng.random_range(0..=made.len());
                let after = course.moves_after(from).into_iter();
                assert_eq!(Vec::from_iter(after.map(|made| made.action)), made[from..]);
            }
        }
    }

    #[test]
    fn the_last_move_of_the_longest_play_writes_no_more_than_the_2000th() {
        let (mut course, mut store) = (course(), Records([].into()));
        let mut written_by_move = |number: usize| {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
            let before = number - 1 - course.len();
            wander(&mut course, before, &mut rng);
            save(&mut course, &mut store);
            wander(&mut course, 1, &mut rng);
            save(&mut course, &mut store)
        };
        assert!(written_by_move(2000) >= written_by_move(MAX_MOVES));
    }
}
