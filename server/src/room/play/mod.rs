//! The play that a room shares. It runs on a copy of the level, so editing can go on.

mod advice;

use serde::{Deserialize, Serialize};
use tilejam_core::{Action, Level, Outcome, Play};
use tilejam_crdt::control::{Advice, PeerId, PlayMove, PlayView, Position, ServerMessage};

use super::journal::Records;
use super::{Damaged, Refused, Room};
use crate::clock::Millis;

const RECORD: &str = "play";
/// The most moves in a play, and so in a published solution.
pub const MAX_MOVES: usize = 2000;

/// All that is needed to bring a play back.
#[derive(Serialize, Deserialize)]
struct Course {
    level: Level,
    moves: Vec<PlayMove>,
}

impl Course {
    fn replay(&self) -> Box<dyn Play> {
        let mut state = self.level.game().start(&self.level);
        for made in &self.moves {
            state.step(made.action);
        }
        state
    }
}

pub struct Shared {
    course: Course,
    /// Always `course` replayed.
    state: Box<dyn Play>,
    position: Position,
    /// Who made the latest changes, and the position that they made the first of them from.
    streak: Option<(PeerId, Position)>,
    /// Always about `state`.
    advice: Option<Advice>,
    /// When the next move of the advice is due, while that is being played out.
    takeover_due: Option<Millis>,
}

impl Shared {
    fn new(course: Course, position: Position) -> Self {
        Self {
            state: course.replay(),
            course,
            position,
            streak: None,
            advice: None,
            takeover_due: None,
        }
    }

    pub fn view(&self) -> PlayView {
        PlayView {
            level: self.course.level.clone(),
            position: self.position,
            moves: self.course.moves.clone(),
            frame: self.state.frame(),
            advice: self.advice.clone(),
            taken_over: self.takeover_due.is_some(),
        }
    }

    /// When the play next goes on by itself.
    pub fn due(&self) -> Option<Millis> {
        self.takeover_due
    }

    fn step(&mut self, action: Action, by: String) -> Result<(), Refused> {
        if self.state.outcome() == Outcome::Won {
            return Err(Refused::outdated(
                "The play is over. Undo or restart to go on.",
            ));
        }
        if !self.course.level.game().info().actions.contains(&action) {
            return Err(Refused::invalid("This game has no such move."));
        }
        if self.course.moves.len() >= MAX_MOVES {
            return Err(Refused::limit(format!(
                "A play can have at most {MAX_MOVES} moves. Undo or restart."
            )));
        }
        self.state.step(action);
        self.course.moves.push(PlayMove { action, by });
        self.advice = self
            .advice
            .take()
            .and_then(|known| advice::after(known, action));
        Ok(())
    }

    /// The oldest position since which nobody but `peer` has changed the play.
    fn undisturbed_since(&self, peer: PeerId) -> Position {
        let own = self.streak.filter(|(by, _)| *by == peer);
        own.map_or(self.position, |(_, since)| since)
    }
}

pub fn load(records: &Records, serial: u64) -> Result<Option<Shared>, Damaged> {
    Ok(records
        .get(RECORD)?
        .map(|course| Shared::new(course, Position(serial))))
}

impl Room {
    pub(super) fn start_play(&mut self, from: PeerId) {
        let level = self.document.level().clone();
        match &self.play {
            Some(play) if play.course.level == level => self.tell(
                from,
                &ServerMessage::Play {
                    play: Some(play.view()),
                },
            ),
            _ => {
                self.play = Some(Shared::new(
                    Course {
                        level,
                        moves: Vec::new(),
                    },
                    Position(self.serial()),
                ));
                self.play_changed();
            }
        }
    }

    pub(super) fn stop_play(&mut self) {
        if self.play.take().is_some() {
            self.play_changed();
        }
    }

    pub(super) fn play_move(
        &mut self,
        from: PeerId,
        seen: Position,
        action: Action,
    ) -> Result<(), Refused> {
        let by = self.peers[&from].name.clone();
        self.change_play(from, seen, |play| play.step(action, by))
    }

    pub(super) fn undo_moves(
        &mut self,
        from: PeerId,
        seen: Position,
        count: usize,
    ) -> Result<(), Refused> {
        self.change_play(from, seen, |play| {
            let moves = &mut play.course.moves;
            moves.truncate(moves.len().saturating_sub(count));
            play.state = play.course.replay();
            play.advice = None;
            Ok(())
        })
    }

    fn change_play(
        &mut self,
        from: PeerId,
        seen: Position,
        change: impl FnOnce(&mut Shared) -> Result<(), Refused>,
    ) -> Result<(), Refused> {
        let next = Position(self.serial());
        let play = self
            .play
            .as_mut()
            .ok_or_else(|| Refused::outdated("The play has ended."))?;
        let since = play.undisturbed_since(from);
        if !(since..=play.position).contains(&seen) {
            return Err(Refused::outdated("Someone else moved first."));
        }
        let taken_over = play.takeover_due.take();
        change(play).inspect_err(|_| play.takeover_due = taken_over)?;
        play.streak = Some((from, since));
        play.position = next;
        self.play_changed();
        Ok(())
    }

    fn play_changed(&mut self) {
        match &self.play {
            Some(play) => self.journal.put(RECORD, &play.course, self.now),
            None => self.journal.delete(RECORD, self.now),
        }
        self.announce_play();
    }

    fn announce_play(&mut self) {
        self.announce(&ServerMessage::Play {
            play: self.play.as_ref().map(Shared::view),
        });
    }
}
