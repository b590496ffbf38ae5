//! One play in progress: who may move, and what a move does.

mod presses;

use std::mem;

use tilejam_core::archive::Place;
use tilejam_core::{Action, Level, MAX_MOVES, Moves, Outcome, Verdict};
use tilejam_crdt::control::{
    Advice, Choice, PeerId, PlayMove, PlayView, Position, Role, ServerMessage, Sharing,
};

use super::advice;
use super::announcer::Announcer;
use super::ballot::Ballot;
use super::contest::Contest;
use super::move_log::MoveLog;
use super::turns::Players;
use crate::Refused;
use crate::claims::{checked, says_more};
use crate::outbox::{Audience, Outbox, PlayNews};
use crate::peers::Peer;
use crate::time::{Millis, is_due};

/// Between the moves that a bot plays out. It is slow enough to follow by eye.
const TAKEOVER_MILLIS: Millis = 280;
/// Who is said to have made a move that was voted for.
const CROWD: &str = "The crowd";

pub struct Session {
    log: MoveLog,
    /// A new id after every change, so that what was sent against an older one is refused.
    position: Position,
    /// The peer that made the latest run of changes, and the position where that run began. It may
    /// name any position since, so it need not wait for the answer to each move.
    streak: Option<(PeerId, Position)>,
    /// Always about `position`, as is the ballot.
    advice: Option<Advice>,
    ballot: Option<Ballot>,
    /// When the next move of the advice is due, while that is being played out.
    takeover_due: Option<Millis>,
    players: Players,
    contest: Contest,
    announcer: Announcer,
    has_changed: bool,
}

impl Session {
    pub(super) fn new(log: MoveLog, out: &mut Outbox) -> Self {
        Self {
            announcer: Announcer::new(&log),
            log,
            position: Position(out.next_id()),
            streak: None,
            advice: None,
            ballot: None,
            takeover_due: None,
            players: Players::default(),
            contest: Contest::default(),
            has_changed: false,
        }
    }

    /// The play of a level, with the players of the one before and their way of sharing control.
    pub(super) fn after(earlier: Option<Self>, level: &Level, out: &mut Outbox) -> Self {
        let kept = earlier.map(|earlier| (earlier.log.sharing, earlier.players));
        let (sharing, players) = kept.unwrap_or_default();
        let mut log = MoveLog::new(level.clone(), sharing);
        log.save(out.batch());
        Self {
            players,
            ..Self::new(log, out)
        }
    }

    pub(super) fn begin(&mut self, out: &mut Outbox) {
        self.players.restart_clock(out.now());
        self.announce(out);
    }

    pub(super) fn level(&self) -> &Level {
        self.log.level()
    }

    pub(super) fn end(self, out: &mut Outbox) {
        self.log.delete(out.batch());
        out.broadcast(ServerMessage::Play { play: None });
    }

    /// Without the first `known` moves.
    pub fn view(&self, known: usize, now: Millis) -> PlayView {
        PlayView {
            level: self.log.level().clone(),
            position: self.position,
            moves: self.log.moves_after(known),
            frame: self.log.state().frame(),
            advice: self.advice.clone(),
            taken_over: self.takeover_due.is_some(),
            sharing: self.log.sharing,
            players: self.players.all().to_vec(),
            turn: self.turn(),
            poll: self.ballot.as_ref().map(|ballot| ballot.poll(now)),
        }
    }

    pub fn footprint(&self) -> usize {
        self.log.footprint()
    }

    pub fn has_players(&self) -> bool {
        !self.players.all().is_empty()
    }

    /// The archive cell that it has earned, if it is a win of this level.
    pub fn place_of(&self, level: &Level) -> Option<Place> {
        (self.log.state().place()).filter(|_| self.log.level() == level)
    }

    /// The moves, if they win this level.
    pub fn solution_of(&self, level: &Level) -> Option<Moves> {
        self.place_of(level)?;
        Some(
            self.log
                .moves_after(0)
                .iter()
                .map(|made| made.action)
                .collect(),
        )
    }

    pub fn join(&mut self, peer: PeerId, out: &mut Outbox) {
        self.players.add(peer, out.now());
        self.announce(out);
    }

    pub fn leave(&mut self, peer: PeerId, out: &mut Outbox) {
        self.contest.forget(peer);
        if self.players.remove(peer, out.now()) {
            self.announce(out);
        }
    }

    /// Sends the whole play to a peer that starts to follow changes, if it has missed a delayed one.
    pub fn catch_up(&self, peer: PeerId, out: &mut Outbox) {
        if self.announcer.due().is_some() {
            let play = Some(self.view(0, out.now()));
            out.send(peer, &ServerMessage::Play { play });
        }
    }

    pub fn share_control(&mut self, sharing: Sharing, out: &mut Outbox) {
        self.log.sharing = sharing;
        self.players.restart_clock(out.now());
        self.advance(None, out);
    }

    pub fn vote(
        &mut self,
        from: &Peer,
        seen: Position,
        choice: Choice,
        now: Millis,
    ) -> Result<(), Refused> {
        if self.log.sharing != Sharing::Vote {
            return Err(Refused::outdated("The crowd is not voting."));
        }
        if seen != self.position {
            return Err(Refused::outdated("That vote came after the move was made."));
        }
        if let Choice::Move(action) = choice {
            self.check_move(action)?;
        }
        (self.ballot.get_or_insert_with(|| Ballot::open(now))).cast(from, choice, now);
        Ok(())
    }

    pub fn advise(
        &mut self,
        bot: &Peer,
        seen: Position,
        verdict: Verdict,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        if self.position != seen || self.takeover_due.is_some() || self.is_won() {
            return Ok(());
        }
        let verdict = checked(verdict, |moves| advice::winning(&self.log, moves))?;
        if (self.advice.as_ref()).is_none_or(|known| says_more(&verdict, &known.verdict)) {
            let by = bot.name.clone();
            self.advice = Some(Advice { by, verdict });
            self.announce(out);
        }
        Ok(())
    }

    /// Starts playing the advised solution, one move at a time.
    pub fn take_over(
        &mut self,
        from: &Peer,
        seen: Position,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        let streak = self.permit(from.id, from.role, seen)?;
        let hint = self.advice.as_ref().and_then(advice::hint);
        hint.ok_or_else(|| Refused::outdated("No bot has a way to win from here."))?;
        self.takeover_due = Some(out.now());
        self.advance(Some(streak), out);
        Ok(())
    }

    pub fn take_back(&mut self, out: &mut Outbox) {
        if self.takeover_due.take().is_some() {
            self.announce(out);
        }
    }

    pub(super) fn take_changed(&mut self) -> bool {
        mem::take(&mut self.has_changed)
    }

    /// When the play next goes on by itself.
    pub fn due(&self) -> Option<Millis> {
        let ballot = self.ballot.as_ref().map(Ballot::due);
        [
            self.takeover_due,
            self.turn_due(),
            self.contest.due(),
            ballot,
            self.announcer.due(),
        ]
        .into_iter()
        .flatten()
        .min()
    }

    pub fn tick<'a>(&mut self, peers: impl Iterator<Item = &'a Peer>, out: &mut Outbox) {
        let now = out.now();
        if is_due(self.contest.due(), now) {
            let ready = self.contest.settle();
            self.carry_out(ready, out);
        }
        if is_due(self.takeover_due, now) {
            let hint = self.advice.as_ref().and_then(advice::hint);
            let has_moved = hint.is_some_and(|(action, by)| self.step(action, by).is_ok());
            self.takeover_due =
                (has_moved && self.advice.is_some()).then_some(now + TAKEOVER_MILLIS);
            self.advance(None, out);
        }
        if is_due(self.turn_due(), now) {
            self.players.pass(now);
            self.announce(out);
        }
        if let Some(ballot) = self.ballot.as_mut().filter(|ballot| ballot.due() <= now) {
            match ballot.count(peers, now) {
                Some(choice) => self.obey_crowd(choice, out),
                None => {
                    let (position, poll) = (self.position, ballot.poll(now));
                    out.broadcast(ServerMessage::Poll { position, poll });
                }
            }
        }
        self.announce_whole(out);
    }

    fn obey_crowd(&mut self, choice: Choice, out: &mut Outbox) {
        match choice {
            Choice::Move(action) => (self.step(action, CROWD.to_owned()))
                .expect("the move was checked when it was voted for"),
            _ => self.rewind(1),
        }
        self.takeover_due = None;
        self.advance(None, out);
    }

    fn turn(&self) -> Option<PeerId> {
        (self.players.all().first().copied()).filter(|_| self.log.sharing == Sharing::Turns)
    }

    fn turn_due(&self) -> Option<Millis> {
        (self.players.due()).filter(|_| self.turn().is_some() && !self.is_won())
    }

    pub(super) fn is_won(&self) -> bool {
        self.log.state().outcome() == Outcome::Won
    }

    fn is_known(&self, action: Action) -> bool {
        self.log.level().game().info().actions.contains(&action)
    }

    /// Whether the action only walks into something, which is not a move.
    fn is_bump(&self, action: Action) -> bool {
        !self.is_won() && self.is_known(action) && !self.log.state().allows(action)
    }

    /// Whether a peer may change the play from the position that it saw. Gives its streak if so.
    fn permit(
        &self,
        from: PeerId,
        role: Role,
        seen: Position,
    ) -> Result<(PeerId, Position), Refused> {
        if self.log.sharing == Sharing::Vote && role < Role::Edit {
            return Err(voting());
        }
        let own = self.streak.filter(|&(by, _)| by == from);
        let (peer, since) = own.unwrap_or((from, self.position));
        if !(since..=self.position).contains(&seen) {
            return Err(Refused::outdated("Someone else moved first."));
        }
        Ok((peer, since))
    }

    fn check_move(&self, action: Action) -> Result<(), Refused> {
        if self.is_won() {
            Err(Refused::outdated(
                "The play is over. Undo or restart to go on.",
            ))
        } else if !self.is_known(action) {
            Err(Refused::invalid("This game has no such move."))
        } else if self.is_bump(action) {
            Err(Refused::invalid("That way is blocked."))
        } else if self.log.len() >= MAX_MOVES {
            Err(Refused::limit(format!(
                "A play can have at most {MAX_MOVES} moves. Undo or restart."
            )))
        } else {
            Ok(())
        }
    }

    fn step(&mut self, action: Action, by: String) -> Result<(), Refused> {
        self.check_move(action)?;
        self.log.push(PlayMove { action, by });
        self.advice = (self.advice.take()).and_then(|known| advice::after(known, action));
        Ok(())
    }

    fn rewind(&mut self, moves: usize) {
        self.log.truncate(self.log.len().saturating_sub(moves));
        self.announcer.rewound(&self.log);
        (self.advice, self.takeover_due) = (None, None);
    }

    fn advance(&mut self, streak: Option<(PeerId, Position)>, out: &mut Outbox) {
        self.move_on(streak, out);
        self.announce(out);
    }

    /// Makes the play's state a new position, and saves it.
    fn move_on(&mut self, streak: Option<(PeerId, Position)>, out: &mut Outbox) {
        (self.position, self.streak, self.ballot) = (Position(out.next_id()), streak, None);
        self.log.save(out.batch());
    }

    fn announce(&mut self, out: &mut Outbox) {
        self.has_changed = true;
        let kept = self.announcer.changed(&self.log);
        let play = self.view(kept, out.now());
        out.send(
            Audience::Playing(PlayNews::Changes),
            &ServerMessage::PlayChanged { kept, play },
        );
        self.announce_whole(out);
    }

    fn announce_whole(&mut self, out: &mut Outbox) {
        let audience = Audience::Playing(PlayNews::Whole);
        if is_due(self.announcer.due(), out.now()) {
            self.announcer.sent_whole(&self.log, out.now());
            if out.recipients().has(audience) {
                let play = Some(self.view(0, out.now()));
                out.send(audience, &ServerMessage::Play { play });
            }
        }
    }
}

fn voting() -> Refused {
    Refused::outdated("The crowd is voting. Vote for your move.")
}
