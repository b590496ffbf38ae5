//! The moves of a play, kept so that a move or an undo costs no more in a long play than in a short.
//!
//! Recent moves are stored with who made them. Older ones are moved out a page at a time, without
//! names, to a record that is seldom written. A checkpoint of the state is kept after each page.

use std::borrow::Cow;
use std::mem;

use serde::{Deserialize, Serialize};
use tilejam_core::{Action, Level, Moves, Play};
use tilejam_crdt::control::{PlayMove, Sharing};

use crate::{Batch, Damaged, Saved};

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

pub struct MoveLog {
    pub sharing: Sharing,
    level: Level,
    /// Whole pages.
    early: Vec<Action>,
    /// Whether the store has `early` as it is.
    early_is_saved: bool,
    recent: Vec<PlayMove>,
    /// The state at the start, and after each page.
    checkpoints: Vec<Box<dyn Play>>,
    /// After all the moves.
    state: Box<dyn Play>,
}

impl MoveLog {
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

    pub fn load(saved: &Saved) -> Result<Option<Self>, Damaged> {
        let Some(record) = saved.get::<Record>(RECORD)? else {
            return Ok(None);
        };
        let mut log = Self::new(record.level.into_owned(), record.sharing);
        let early: Moves = saved.get(EARLY_RECORD)?.unwrap_or_default();
        early.chunks(PAGE_MOVES).for_each(|page| log.add_page(page));
        (log.recent, log.early_is_saved) = (record.moves.into_owned(), true);
        log.replay_recent();
        Ok(Some(log))
    }

    pub fn save(&mut self, batch: &mut Batch) {
        let record = Record {
            level: Cow::Borrowed(&self.level),
            moves: Cow::Borrowed(&self.recent),
            sharing: self.sharing,
        };
        batch.put(RECORD, &record);
        if !mem::replace(&mut self.early_is_saved, true) {
            batch.put(EARLY_RECORD, &Moves::from_iter(self.early.clone()));
        }
    }

    pub fn delete(self, batch: &mut Batch) {
        batch.delete(RECORD);
        batch.delete(EARLY_RECORD);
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
        (self.checkpoints.len() + 1) * (cells * BYTES_PER_CELL + self.level.footprint())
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
            self.add_page(&page);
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

    fn add_page(&mut self, page: &[Action]) {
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

    fn wander(log: &mut MoveLog, moves: usize, rng: &mut Xoshiro256PlusPlus) -> Vec<Action> {
        let actions = &log.level.game().info().actions;
        let made = Vec::from_iter((0..moves).map(|_| *actions.choose(rng).unwrap()));
        for &action in &made {
            log.push(PlayMove {
                action,
                by: "Ada".into(),
            });
        }
        made
    }

    fn log() -> MoveLog {
        let rows = ["B12R15", "______", "b.....", ".r.r..", "......", "......"];
        MoveLog::new(
            Level::from_rows(GameId::Baba, &rows).unwrap(),
            Sharing::Anyone,
        )
    }

    /// Saves it, and gives the bytes that were written.
    fn save(log: &mut MoveLog, store: &mut Saved) -> usize {
        let mut batch = Batch::default();
        log.save(&mut batch);
        let bytes = batch.records.values().flatten().map(String::len).sum();
        store.apply(batch);
        bytes
    }

    #[test]
    fn after_any_moves_and_undos_a_log_and_its_records_are_as_a_plain_replay() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
        let (mut log, mut made) = (log(), Vec::new());
        let mut store = Saved::new(GameId::Baba);
        for _ in 0..40 {
            made.extend(wander(&mut log, rng.random_range(0..4000), &mut rng));
            save(&mut log, &mut store);
            let back = *[0, 1, 999, 2500, made.len() % PAGE_MOVES + PAGE_MOVES]
                .choose(&mut rng)
                .unwrap();
            made.truncate(made.len().saturating_sub(back));
            log.truncate(made.len());
            save(&mut log, &mut store);

            let mut plain = log.level.game().start(&log.level);
            for &action in &made {
                plain.step(action);
            }
            for log in [&log, &MoveLog::load(&store).unwrap().unwrap()] {
                assert_eq!(log.state().frame(), plain.frame());
                let from = rng.random_range(0..=made.len());
                let after = log.moves_after(from).into_iter();
                assert_eq!(Vec::from_iter(after.map(|made| made.action)), made[from..]);
            }
        }
    }

    #[test]
    fn the_last_move_of_the_longest_play_writes_no_more_than_the_2000th() {
        let (mut log, mut store) = (log(), Saved::new(GameId::Baba));
        let mut written_by_move = |number: usize| {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
            let before = number - 1 - log.len();
            wander(&mut log, before, &mut rng);
            save(&mut log, &mut store);
            wander(&mut log, 1, &mut rng);
            save(&mut log, &mut store)
        };
        assert!(written_by_move(2000) >= written_by_move(MAX_MOVES));
    }
}
