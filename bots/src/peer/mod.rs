//! A bot's connection to a room: the events that it receives and the messages that it can send.

mod event;
mod room;
mod session;
#[cfg(test)]
mod tests;
mod transport;

use std::collections::VecDeque;
use std::fmt;
use std::time::Duration;

use tilejam_core::{Change, Level, Moves, Verdict};
use tilejam_crdt::Message;
use tilejam_crdt::control::{
    BotCard, ClientMessage, NewProposal, PeerId, Position, ProposalId, Role, Run, Shortcut,
};
use tokio::sync::mpsc;

pub use self::event::Event;
pub use self::room::Room;
use self::session::{Session, Step};
use self::transport::Incoming;
use crate::{Error, Link, RoomLink};

/// A bot in a room. It needs a Tokio runtime, and leaves when it is dropped.
///
/// Keep calling [`next_event`](Self::next_event): a room hangs up on a peer that falls far behind.
/// Sending never waits, and what the room will not do comes back as [`Event::Refused`].
pub struct Peer {
    session: Session,
    room: Room,
    is_connected: bool,
    /// Events that `next_event` has not returned yet.
    events: VecDeque<Event>,
    /// The id of the last level to be judged, with its verdict if that has come.
    judged: (u64, Option<Verdict>),
    /// As last sent on this connection.
    status: Option<String>,
}

impl Peer {
    /// Joins over a websocket and waits for the level. If that fails, it is not tried again. Once
    /// in, the peer reconnects for as long as the room does not turn it away.
    ///
    /// A link over TLS makes `ring` the process's rustls provider, unless it has chosen one.
    pub async fn join(room: &RoomLink, name: &str, card: BotCard) -> Result<Self, Error> {
        Self::greet(transport::over_websockets(room.clone()), name, card).await
    }

    /// Joins the room at the other end of `link`, and ends with [`Error::Closed`] when that does.
    pub(crate) async fn join_over(link: Link, name: &str, card: BotCard) -> Result<Self, Error> {
        let mut peer = Self::greet(transport::over_link(link), name, card).await?;
        // The built-in bots do not read it, and a server holds thousands of them.
        peer.room.earlier_chat = Vec::new();
        Ok(peer)
    }

    async fn greet(
        incoming: mpsc::Receiver<Incoming>,
        name: &str,
        card: BotCard,
    ) -> Result<Self, Error> {
        let (name, bot) = (name.to_owned(), Some(card));
        let mut session = Session::new(incoming, ClientMessage::Hello { name, bot });
        let room = loop {
            match session.step(None).await? {
                Step::Joined(room) => break *room,
                Step::Lost(error) => return Err(error),
                Step::Event(_) | Step::Judged(..) | Step::Nothing => {}
            }
        };
        Ok(Self {
            session,
            room,
            is_connected: true,
            events: [Event::Joined].into(),
            judged: (0, None),
            status: None,
        })
    }

    /// The room, up to the last event or verdict.
    pub fn room(&self) -> &Room {
        &self.room
    }

    /// Waits for something to happen. An error is final.
    ///
    /// No event is lost if the future is dropped, so it can be a branch of `tokio::select!`.
    pub async fn next_event(&mut self) -> Result<Event, Error> {
        loop {
            match self.events.pop_front() {
                Some(event) => return Ok(event),
                None => self.listen().await?,
            }
        }
    }

    /// Has the server's solver search any level for up to `time_limit`, and 10 seconds at most.
    /// Nobody else hears of it. If the connection breaks, it asks again on the next.
    ///
    /// The [`room`](Self::room) moves on meanwhile, and its events wait for
    /// [`next_event`](Self::next_event).
    pub async fn judge(&mut self, level: &Level, time_limit: Duration) -> Result<Verdict, Error> {
        let id = self.judged.0 + 1;
        self.judged = (id, None);
        let query = ClientMessage::Judge {
            id,
            level: level.clone(),
            time_limit_ms: Some(millis(time_limit)),
        };
        let mut is_asked = false;
        while self.room.role() >= Role::Suggest {
            if let Some(verdict) = self.judged.1.take() {
                return Ok(verdict);
            }
            if !is_asked {
                self.send(&query);
            }
            is_asked = self.is_connected;
            self.listen().await?;
        }
        Err(Error::WatchOnly)
    }

    /// Handles one item from the transport. Cancel safe.
    async fn listen(&mut self) -> Result<(), Error> {
        match self.session.step(Some(&mut self.room)).await? {
            Step::Event(event) if event.can_coalesce() && self.events.contains(&event) => {}
            Step::Event(event) => self.events.push_back(event),
            Step::Judged(id, verdict) if id == self.judged.0 => self.judged.1 = Some(verdict),
            Step::Joined(room) => {
                tracing::info!("back in the room");
                (self.room, self.is_connected, self.status) = (*room, true, None);
                self.events.push_back(Event::Joined);
            }
            Step::Lost(error) if self.is_connected => {
                tracing::warn!(%error, "lost the room; reconnecting");
                self.is_connected = false;
                self.events.push_back(Event::Disconnected);
            }
            Step::Lost(error) => tracing::debug!(%error, "still reconnecting"),
            Step::Judged(..) | Step::Nothing => {}
        }
        Ok(())
    }

    /// Asks for cells to be changed, with a one-line reason. [`Level::diff`] makes such changes.
    /// With a topic, it replaces this bot's open proposal on the same topic.
    pub fn propose(&self, changes: Vec<Change>, reason: &str, topic: Option<&str>) {
        let (reason, topic) = (reason.to_owned(), topic.map(str::to_owned));
        self.send(&ClientMessage::Propose {
            changes,
            reason,
            topic,
            to: None,
        });
    }

    /// Makes a proposal that is meant for one person.
    pub fn propose_to(&self, person: PeerId, changes: Vec<Change>, reason: &str) {
        let (reason, to) = (reason.to_owned(), Some(person));
        self.send(&ClientMessage::Propose {
            changes,
            reason,
            topic: None,
            to,
        });
    }

    /// Makes a proposal that can also have a solution for people to watch, and the one level that
    /// its reason holds for.
    pub fn propose_with(&self, proposal: NewProposal) {
        self.send(&ClientMessage::ProposeWith(proposal));
    }

    /// Tells one person why their request came to nothing.
    pub fn reply(&self, to: PeerId, text: &str) {
        let text = text.to_owned();
        self.send(&ClientMessage::Reply { to, text });
    }

    /// Takes back one of this bot's proposals.
    pub fn withdraw(&self, proposal: ProposalId) {
        self.send(&ClientMessage::Withdraw { proposal });
    }

    /// Says something to everyone.
    pub fn chat(&self, text: &str) {
        let text = text.to_owned();
        self.send(&ClientMessage::Chat { text });
    }

    /// Goes by another name, on this connection and on later ones.
    pub fn rename(&mut self, name: &str) {
        let hello = self.session.rename(name).clone();
        self.send(&hello);
    }

    /// Shows a few words beside the bot's name, or none. Each [`Event::Joined`] begins with none.
    pub fn set_status(&mut self, text: Option<&str>) {
        if self.status.as_deref() != text {
            self.status = text.map(str::to_owned);
            let text = self.status.clone();
            self.send(&ClientMessage::Status { text });
        }
    }

    /// Gives a verdict on `level`. It is dropped if the room's level is another by now.
    pub fn give_verdict(&self, level: &Level, verdict: Verdict) {
        if level == self.room.level() {
            let level = level.clone();
            self.send(&ClientMessage::Verdict { level, verdict });
        }
    }

    /// Gives a verdict on a position of the play. It is dropped if the play has moved on.
    pub fn advise(&self, position: Position, verdict: Verdict) {
        self.send(&ClientMessage::Advise { position, verdict });
    }

    /// Tells people one line about `level`, with a win to watch or none. It is dropped if the
    /// room's level is another by now.
    pub fn tell_finding(&self, level: &Level, text: &str, solution: Option<Moves>) {
        let (level, text) = (level.clone(), text.to_owned());
        self.send(&ClientMessage::Finding {
            level,
            text,
            solution,
        });
    }

    /// Says how hard `level` is, in a few words and in up to eight sentences that explain them. It
    /// is dropped if the room's level is another by now, or if the room is for solving.
    pub fn tell_quality(&self, level: &Level, words: &str, explanation: Vec<String>) {
        self.send(&ClientMessage::Quality {
            level: level.clone(),
            words: words.to_owned(),
            explanation,
        });
    }

    /// Lists the wins of `level` that get round `against`, which is [`Room::intended_win`] if there
    /// is one. It replaces the last list, and is dropped if the room's level is another by now.
    /// `looked` is the time that the search took, or `None` while it goes on.
    pub fn tell_shortcuts(
        &self,
        level: &Level,
        against: &Moves,
        found: Vec<Shortcut>,
        looked: Option<Duration>,
    ) {
        self.send(&ClientMessage::Shortcuts {
            level: level.clone(),
            against: against.clone(),
            found,
            looked_ms: looked.map(millis),
        });
    }

    /// Reports the progress of this bot's long jobs. This replaces its last report.
    pub fn show_runs(&self, runs: Vec<Run>) {
        self.send(&ClientMessage::Runs { runs });
    }

    /// Leaves once all that was sent has gone out. Call it before a program ends.
    pub async fn leave(self) {
        self.session.close().await;
    }

    fn send(&self, message: &ClientMessage) {
        if self.is_connected {
            self.session.send(&Message::control(message));
        }
    }
}

/// A length of time as the protocol writes it.
pub(crate) fn millis(time: Duration) -> u64 {
    time.as_millis().try_into().unwrap_or(u64::MAX)
}

impl fmt::Debug for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peer")
            .field("room", &self.room)
            .finish_non_exhaustive()
    }
}
