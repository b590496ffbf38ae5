//! The protocol from a peer's side: saying hello, syncing, and staying in step.

use std::collections::VecDeque;

use bytes::Bytes;
use tilejam_core::{GameId, Verdict};
use tilejam_crdt::control::{ClientMessage, ServerMessage, Welcome};
use tilejam_crdt::{Document, Message};
use tokio::sync::mpsc;

use super::transport::{Incoming, Outgoing};
use super::{Event, Room};
use crate::Error;

/// How far the current connection has come.
enum Phase {
    Offline,
    /// `hello` is sent.
    Greeting,
    /// The document is asked for. Updates are passed over, as the answer will hold them.
    Syncing(Box<Welcome>),
    Live,
    /// An update did not fit, and the document is asked for again.
    Resyncing,
    Ended(Error),
}

/// The result of handling one item from the transport.
pub enum Step {
    Joined(Box<Room>),
    Lost(Error),
    Event(Event),
    Judged(u64, Verdict),
    Nothing,
}

pub struct Session {
    hello: ClientMessage,
    incoming: mpsc::Receiver<Incoming>,
    outgoing: Option<Outgoing>,
    phase: Phase,
    /// Messages received during the first sync. They refer to the level, so they wait for it.
    early: VecDeque<ServerMessage>,
}

impl Session {
    pub fn new(incoming: mpsc::Receiver<Incoming>, hello: ClientMessage) -> Self {
        Self {
            hello,
            incoming,
            outgoing: None,
            phase: Phase::Offline,
            early: VecDeque::new(),
        }
    }

    /// Changes the name in `hello`, and returns that message.
    pub fn rename(&mut self, new: &str) -> &ClientMessage {
        if let ClientMessage::Hello { name, .. } = &mut self.hello {
            new.clone_into(name);
        }
        &self.hello
    }

    /// Drops the message if there is no connection.
    pub fn send(&self, message: &Message) {
        if let Some(outgoing) = &self.outgoing {
            let _ = outgoing.send(message.encode());
        }
    }

    /// Handles one item from the transport. `room` is from the last [`Step::Joined`]. Cancel safe.
    pub async fn step(&mut self, room: Option<&mut Room>) -> Result<Step, Error> {
        if let Phase::Ended(error) = &self.phase {
            return Err(error.clone());
        }
        let step = if matches!(self.phase, Phase::Live)
            && let Some(message) = self.early.pop_front()
        {
            self.hear(message, room)
        } else {
            let incoming = self.incoming.recv().await;
            self.take(incoming.unwrap_or(Incoming::Ended(Error::Closed)), room)
        };
        step.inspect_err(|error| {
            self.phase = Phase::Ended(error.clone());
            self.outgoing = None;
            self.incoming.close();
        })
    }

    /// Hangs up, and waits until what was sent has gone out.
    pub async fn close(mut self) {
        if self.outgoing.take().is_some() {
            while let Some(Incoming::Frame(_)) = self.incoming.recv().await {}
        }
    }

    fn take(&mut self, incoming: Incoming, room: Option<&mut Room>) -> Result<Step, Error> {
        match incoming {
            Incoming::Opened(outgoing) => {
                self.outgoing = Some(outgoing);
                self.phase = Phase::Greeting;
                self.send(&Message::control(&self.hello));
                Ok(Step::Nothing)
            }
            Incoming::Frame(frame) => self.read(&frame, room),
            Incoming::Lost(error) => {
                self.outgoing = None;
                self.phase = Phase::Offline;
                self.early.clear();
                Ok(Step::Lost(error))
            }
            Incoming::Ended(error) => Err(error),
        }
    }

    /// The room's own request for a sync goes unanswered: a bot has nothing to add.
    fn read(&mut self, frame: &Bytes, room: Option<&mut Room>) -> Result<Step, Error> {
        let message = Message::decode(frame).map_err(Error::unreadable)?;
        match (message, &self.phase, room) {
            (Message::Control(json), _, room) => match serde_json::from_str(&json) {
                Ok(message) => self.hear(message, room),
                Err(error) if matches!(self.phase, Phase::Greeting) => Err(Error::unreadable(
                    format_args!("{error}; the server may be of a later release"),
                )),
                // A message of a later release, which is ignored.
                Err(_) => Ok(Step::Nothing),
            },
            (Message::SyncStep2(whole), Phase::Syncing(welcome), _) => {
                let room = Room::new(*welcome.clone(), load(welcome.game, whole)?);
                self.phase = Phase::Live;
                Ok(Step::Joined(Box::new(room)))
            }
            (Message::SyncStep2(whole), Phase::Resyncing, Some(room)) => {
                room.document = load(room.level().game(), whole)?;
                self.phase = Phase::Live;
                Ok(Step::Event(Event::LevelChanged))
            }
            (Message::Update(update), Phase::Live, Some(room)) => {
                let objectives = room.objectives();
                match room.document.apply(&update) {
                    Ok(Some(edit)) if edit.changed_level() => {
                        return Ok(Step::Event(Event::LevelChanged));
                    }
                    Ok(_) if room.objectives() != objectives => {
                        return Ok(Step::Event(Event::ObjectivesChanged));
                    }
                    Ok(_) => {}
                    Err(_) => {
                        self.ask_for_document(room.level().game());
                        self.phase = Phase::Resyncing;
                    }
                }
                Ok(Step::Nothing)
            }
            _ => Ok(Step::Nothing),
        }
    }

    fn hear(&mut self, message: ServerMessage, room: Option<&mut Room>) -> Result<Step, Error> {
        match (message, &self.phase, room) {
            (ServerMessage::Welcome(welcome), Phase::Greeting, _) => {
                if welcome.sends_changes {
                    self.send(&Message::control(&ClientMessage::FollowChanges));
                }
                self.ask_for_document(welcome.game);
                self.phase = Phase::Syncing(welcome);
            }
            (ServerMessage::Refused { message, .. }, Phase::Greeting, _) => {
                return Err(Error::TurnedAway(message));
            }
            (ServerMessage::Judged { id, verdict, .. }, ..) => {
                return Ok(Step::Judged(id, verdict));
            }
            (message, Phase::Syncing(_), _) => self.early.push_back(message),
            (message, Phase::Live | Phase::Resyncing, Some(room)) => {
                return Ok(room.hear(message).map_or(Step::Nothing, Step::Event));
            }
            _ => {}
        }
        Ok(Step::Nothing)
    }

    /// Asks for the whole document: after a crash the room may lack edits that the old replica has.
    fn ask_for_document(&self, game: GameId) {
        let nothing = Document::new(game, rand::random()).state_vector();
        self.send(&Message::SyncStep1(nothing));
    }
}

fn load(game: GameId, whole: Bytes) -> Result<Document, Error> {
    Document::load(game, rand::random(), vec![whole]).map_err(Error::unreadable)
}
