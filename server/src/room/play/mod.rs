//! The play that a room shares. It runs on a copy of the level, so editing can go on.

mod advice;
mod turns;
mod votes;

use serde::{Deserialize, Serialize};
use tilejam_core::archive::Place;
use tilejam_core::{Action, Level, Outcome, Play};
use tilejam_crdt::control::{
    Advice, PeerId, PlayMove, PlayView, Position, Role, ServerMessage, Sharing,
};

use self::turns::Players;
use self::votes::Ballot;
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
    sharing: Sharing,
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
    players: Players,
    /// Always on `position`.
    ballot: Option<Ballot>,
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
            players: Players::default(),
            ballot: None,
        }
    }

    pub fn view(&self, now: Millis) -> PlayView {
        PlayView {
            level: self.course.level.clone(),
            position: self.position,
            moves: self.course.moves.clone(),
            frame: self.state.frame(),
            advice: self.advice.clone(),
            taken_over: self.takeover_due.is_some(),
            sharing: self.course.sharing,
            players: self.players.all().to_vec(),
            turn: self.turn(),
            poll: self.ballot.as_ref().map(|ballot| ballot.poll(now)),
        }
    }

    /// The place on the archive's map that it has earned, if it is a win of this level.
    pub fn place_of(&self, level: &Level) -> Option<Place> {
        self.state.place().filter(|_| self.course.level == *level)
    }

    /// When the play next goes on by itself.
    pub fn due(&self) -> Option<Millis> {
        let ballot = self.ballot.as_ref().map(Ballot::due);
        [self.takeover_due, self.turn_due(), ballot]
            .into_iter()
            .flatten()
            .min()
    }

    fn check_move(&self, action: Action) -> Result<(), Refused> {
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
        Ok(())
    }

    fn step(&mut self, action: Action, by: String) -> Result<(), Refused> {
        self.check_move(action)?;
        self.state.step(action);
        self.course.moves.push(PlayMove { action, by });
        self.advice = self
            .advice
            .take()
            .and_then(|known| advice::after(known, action));
        Ok(())
    }

    fn rewind(&mut self, count: usize) {
        let moves = &mut self.course.moves;
        moves.truncate(moves.len().saturating_sub(count));
        self.state = self.course.replay();
        self.advice = None;
    }

    /// The oldest position since which nobody but `peer` has changed the play.
    fn undisturbed_since(&self, peer: PeerId) -> Position {
        let own = self.streak.filter(|(by, _)| *by == peer);
        own.map_or(self.position, |(_, since)| since)
    }
}

pub fn load(records: &Records, serial: u64) -> Result<Option<Shared>, Damaged> {
    let course = records.get(RECORD)?;
    Ok(course.map(|course| Shared::new(course, Position(serial))))
}

fn ended() -> Refused {
    Refused::outdated("The play has ended.")
}

impl Room {
    pub(super) fn start_play(&mut self, from: PeerId) -> Result<(), Refused> {
        let level = self.document.level().clone();
        if self
            .play
            .as_ref()
            .is_none_or(|play| play.course.level != level)
        {
            let earlier = self.play.take();
            let course = Course {
                level,
                moves: Vec::new(),
                sharing: earlier
                    .as_ref()
                    .map(|play| play.course.sharing)
                    .unwrap_or_default(),
            };
            let mut play = Shared::new(course, Position(self.serial()));
            play.players = earlier.map(|play| play.players).unwrap_or_default();
            self.journal.put(RECORD, &play.course, self.now);
            self.play = Some(play);
        }
        self.join_play(from)
    }

    pub(super) fn stop_play(&mut self) -> Result<(), Refused> {
        if self.play.take().is_some() {
            self.journal.delete(RECORD, self.now);
            self.announce_play();
        }
        Ok(())
    }

    pub(super) fn share_control(&mut self, sharing: Sharing) -> Result<(), Refused> {
        let play = self.play.as_mut().ok_or_else(ended)?;
        play.course.sharing = sharing;
        play.players.restart_clock(self.now);
        self.play_changed(None);
        Ok(())
    }

    pub(super) fn play_move(
        &mut self,
        from: PeerId,
        seen: Position,
        action: Action,
    ) -> Result<(), Refused> {
        let (by, now) = (self.peers[&from].name.clone(), self.now);
        self.change_play(from, seen, |play| {
            if play.course.sharing == Sharing::Vote {
                return Err(Refused::outdated(
                    "The crowd is voting. Vote for your move.",
                ));
            }
            if play.turn().is_some_and(|turn| turn != from) {
                return Err(Refused::outdated("It is not your turn."));
            }
            play.step(action, by)?;
            play.players.pass(now);
            Ok(())
        })
    }

    pub(super) fn undo_moves(
        &mut self,
        from: PeerId,
        seen: Position,
        count: usize,
    ) -> Result<(), Refused> {
        self.change_play(from, seen, |play| {
            play.rewind(count);
            Ok(())
        })
    }

    /// Does what has come due in the play.
    pub(super) fn advance_play(&mut self) {
        self.advance_takeover();
        self.advance_turn();
        self.advance_ballot();
    }

    fn change_play(
        &mut self,
        from: PeerId,
        seen: Position,
        change: impl FnOnce(&mut Shared) -> Result<(), Refused>,
    ) -> Result<(), Refused> {
        let play = self.play.as_mut().ok_or_else(ended)?;
        if play.course.sharing == Sharing::Vote && self.peers[&from].role < Role::Edit {
            return Err(Refused::outdated(
                "The crowd is voting. Vote for your move.",
            ));
        }
        let since = play.undisturbed_since(from);
        if !(since..=play.position).contains(&seen) {
            return Err(Refused::outdated("Someone else moved first."));
        }
        let taken_over = play.takeover_due.take();
        change(play).inspect_err(|_| play.takeover_due = taken_over)?;
        self.play_changed(Some((from, since)));
        Ok(())
    }

    /// Moves on to a new position, so that what was sent against the last is refused.
    fn play_changed(&mut self, streak: Option<(PeerId, Position)>) {
        let position = Position(self.serial());
        if let Some(play) = &mut self.play {
            (play.position, play.streak, play.ballot) = (position, streak, None);
            self.journal.put(RECORD, &play.course, self.now);
        }
        self.announce_play();
        self.standing_changed();
    }

    fn announce_play(&mut self) {
        let play = self.play.as_ref().map(|play| play.view(self.now));
        self.announce(&ServerMessage::Play { play });
        self.listing_changed();
    }
}
