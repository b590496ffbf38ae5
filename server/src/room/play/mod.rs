//! The play that a room shares. It runs on a copy of the level, so editing can go on.

mod advice;
mod course;
mod news;
mod turns;
mod votes;

use tilejam_core::archive::Place;
use tilejam_core::{Action, Level, MAX_MOVES, Outcome};
use tilejam_crdt::control::{Advice, PeerId, PlayMove, PlayView, Position, Role, Sharing};

use self::course::Course;
use self::news::News;
use self::turns::Players;
use self::votes::Ballot;
use super::journal::Records;
use super::{Damaged, Refused, Room};
use crate::clock::Millis;

pub struct Shared {
    course: Course,
    news: News,
    position: Position,
    /// Who made the latest changes, and the position that they made the first of them from.
    streak: Option<(PeerId, Position)>,
    /// Always about `position`.
    advice: Option<Advice>,
    /// When the next move of the advice is due, while that is being played out.
    takeover_due: Option<Millis>,
    players: Players,
    /// Always on `position`.
    ballot: Option<Ballot>,
}

impl Shared {
    pub fn footprint(&self) -> usize {
        self.course.footprint()
    }

    fn new(course: Course, position: Position) -> Self {
        Self {
            news: News::new(course.len()),
            course,
            position,
            streak: None,
            advice: None,
            takeover_due: None,
            players: Players::default(),
            ballot: None,
        }
    }

    /// Without the first `known` moves.
    pub fn view(&self, known: usize, now: Millis) -> PlayView {
        PlayView {
            level: self.course.level().clone(),
            position: self.position,
            moves: self.course.moves_after(known),
            frame: self.course.state().frame(),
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
        self.course
            .state()
            .place()
            .filter(|_| self.course.level() == level)
    }

    /// When the play next goes on by itself.
    pub fn due(&self) -> Option<Millis> {
        let ballot = self.ballot.as_ref().map(Ballot::due);
        [self.takeover_due, self.turn_due(), ballot, self.news.due()]
            .into_iter()
            .flatten()
            .min()
    }

    fn is_won(&self) -> bool {
        self.course.state().outcome() == Outcome::Won
    }

    /// Whether the action only walks into something, which is not a move.
    fn is_bump(&self, action: Action) -> bool {
        let actions = &self.course.level().game().info().actions;
        !self.is_won() && actions.contains(&action) && !self.course.state().allows(action)
    }

    fn check_move(&self, action: Action) -> Result<(), Refused> {
        if self.is_won() {
            return Err(Refused::outdated(
                "The play is over. Undo or restart to go on.",
            ));
        }
        if !self.course.level().game().info().actions.contains(&action) {
            return Err(Refused::invalid("This game has no such move."));
        }
        if self.is_bump(action) {
            return Err(Refused::invalid("That way is blocked."));
        }
        if self.course.len() >= MAX_MOVES {
            return Err(Refused::limit(format!(
                "A play can have at most {MAX_MOVES} moves. Undo or restart."
            )));
        }
        Ok(())
    }

    fn step(&mut self, action: Action, by: String) -> Result<(), Refused> {
        self.check_move(action)?;
        self.course.push(PlayMove { action, by });
        self.advice = self
            .advice
            .take()
            .and_then(|known| advice::after(known, action));
        Ok(())
    }

    fn rewind(&mut self, count: usize) {
        let left = self.course.len().saturating_sub(count);
        self.course.truncate(left);
        self.news.rewound_to(left);
        self.advice = None;
    }

    /// The oldest position since which nobody but `peer` has changed the play.
    fn undisturbed_since(&self, peer: PeerId) -> Position {
        let own = self.streak.filter(|(by, _)| *by == peer);
        own.map_or(self.position, |(_, since)| since)
    }
}

pub fn load(records: &Records, serial: u64) -> Result<Option<Shared>, Damaged> {
    let course = Course::load(records)?;
    Ok(course.map(|course| Shared::new(course, Position(serial))))
}

fn ended() -> Refused {
    Refused::outdated("The play has ended.")
}

fn voting() -> Refused {
    Refused::outdated("The crowd is voting. Vote for your move.")
}

impl Room {
    pub(super) fn start_play(&mut self, from: PeerId) -> Result<(), Refused> {
        let level = self.document.level().clone();
        if self
            .play
            .as_ref()
            .is_none_or(|play| *play.course.level() != level)
        {
            let earlier = self.play.take();
            let sharing = earlier.as_ref().map(|play| play.course.sharing);
            let course = Course::new(level, sharing.unwrap_or_default());
            let mut play = Shared::new(course, Position(self.serial()));
            play.players = earlier.map(|play| play.players).unwrap_or_default();
            play.course.save(&mut self.journal, self.now);
            self.play = Some(play);
        }
        self.join_play(from)
    }

    pub(super) fn stop_play(&mut self) -> Result<(), Refused> {
        if let Some(play) = self.play.take() {
            play.course.delete(&mut self.journal, self.now);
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
        let play = self.play_seen(from, seen)?;
        if play.course.sharing == Sharing::Vote {
            return Err(voting());
        }
        if play.turn().is_some_and(|turn| turn != from) {
            return Err(Refused::outdated("It is not your turn."));
        }
        if play.is_bump(action) {
            // Nothing changes, but a program may be waiting for the answer to its move.
            self.announce_play();
            return Ok(());
        }
        self.change_play(from, seen, |play| {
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
        self.advance_news();
    }

    /// The play, if `from` may change it from the position that they saw.
    fn play_seen(&mut self, from: PeerId, seen: Position) -> Result<&mut Shared, Refused> {
        let play = self.play.as_mut().ok_or_else(ended)?;
        if play.course.sharing == Sharing::Vote && self.peers[&from].role < Role::Edit {
            return Err(voting());
        }
        if !(play.undisturbed_since(from)..=play.position).contains(&seen) {
            return Err(Refused::outdated("Someone else moved first."));
        }
        Ok(play)
    }

    fn change_play(
        &mut self,
        from: PeerId,
        seen: Position,
        change: impl FnOnce(&mut Shared) -> Result<(), Refused>,
    ) -> Result<(), Refused> {
        let play = self.play_seen(from, seen)?;
        let since = play.undisturbed_since(from);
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
            play.course.save(&mut self.journal, self.now);
        }
        self.announce_play();
        self.standing_changed();
    }
}
