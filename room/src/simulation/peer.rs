//! A person or a bot, and its side of the protocol. No other file here knows a control message.

use std::collections::{BTreeMap, VecDeque};

use bytes::Bytes;
use serde_json::json;
use tilejam_core::{Change, GameId, Pos};
use tilejam_crdt::Message;
use tilejam_crdt::control::{ClientMessage, Fate, Intended, PeerId, ProposalId, ServerMessage};

use super::promises::Promises;
use super::replica::{Replica, Writes};
use super::tally::{Case, Tally};

/// A request to accept a proposal.
#[derive(Clone, Debug)]
pub struct Accept {
    pub proposal: ProposalId,
    /// `None` takes them all.
    pub cells: Option<Vec<Pos>>,
}

impl Accept {
    pub fn in_frame(frame: &Bytes) -> Option<Self> {
        let Ok(Message::Control(json)) = Message::decode(frame) else {
            return None;
        };
        match serde_json::from_str(&json).ok()? {
            ClientMessage::Accept {
                proposal, cells, ..
            } => Some(Self { proposal, cells }),
            _ => None,
        }
    }
}

/// A connection that the peer believes to be open.
pub struct Connection {
    pub id: PeerId,
    /// Whether the peer has answered the room's sync step 1. Only then does a receipt cover the
    /// edits that it made before it connected.
    replied: bool,
    /// Each receipt that is not back yet, with the edits that it covers.
    receipts: VecDeque<(Bytes, Writes)>,
    receipts_sent: u64,
    /// Yet to be put on the network.
    pub outgoing: Vec<Message>,
}

pub struct Peer {
    pub is_bot: bool,
    pub replica: Replica,
    pub connection: Option<Connection>,
    /// The open proposals, as far as it has heard.
    pub proposals: BTreeMap<ProposalId, Vec<Change>>,
    /// As it last heard.
    pub intended: Option<Intended>,
    /// Its own strokes, oldest first.
    strokes: Vec<Vec<Change>>,
}

impl Peer {
    pub fn new(is_bot: bool, game: GameId, client: u64) -> Self {
        Self {
            is_bot,
            replica: Replica::new(game, client),
            connection: None,
            proposals: BTreeMap::new(),
            intended: None,
            strokes: Vec::new(),
        }
    }

    pub fn connect(&mut self, id: PeerId, name: &str, fresh_client: u64) {
        // A bot cannot give back an edit that it saw and a crash lost, so it starts afresh.
        if self.is_bot {
            self.replica = Replica::new(self.replica.document.level().game(), fresh_client);
        }
        self.connection = Some(Connection {
            id,
            replied: false,
            receipts: VecDeque::new(),
            receipts_sent: 0,
            outgoing: Vec::new(),
        });
        self.send(Message::SyncStep1(self.replica.document.state_vector()));
        self.send(Message::control(&json!({ "type": "hello", "name": name })));
    }

    pub fn connection_id(&self) -> Option<PeerId> {
        self.connection.as_ref().map(|connection| connection.id)
    }

    pub fn awaits_receipt(&self) -> bool {
        let connection = self.connection.as_ref();
        connection.is_some_and(|connection| !connection.receipts.is_empty())
    }

    /// Gives whether any cell changed.
    pub fn paint(&mut self, changes: &[Change]) -> bool {
        let Some(edit) = self.replica.document.paint(changes) else {
            return false;
        };
        self.strokes.push(edit.changes);
        self.send(Message::Update(edit.update));
        true
    }

    /// As in the web app, it writes the old tile, and only where the cell still holds the new one.
    pub fn undo(&mut self) -> bool {
        let level = self.replica.document.level();
        let mut changes = self.strokes.pop().unwrap_or_default();
        changes.retain(|change| level.get(change.at) == Some(change.after));
        for change in &mut changes {
            std::mem::swap(&mut change.before, &mut change.after);
        }
        let edit = self.replica.document.paint(&changes);
        edit.map(|edit| self.send(Message::Update(edit.update)))
            .is_some()
    }

    pub fn set_title(&mut self, title: &str) {
        if let Some(edit) = self.replica.document.set_title(title) {
            self.send(Message::Update(edit.update));
        }
    }

    pub fn ask_for_receipt(&mut self) {
        if let Some(connection) = self.connection.as_mut().filter(|it| it.replied) {
            connection.receipts_sent += 1;
            let token = Bytes::from(connection.receipts_sent.to_string());
            let covered = self.replica.own_writes();
            connection.receipts.push_back((token.clone(), covered));
            connection.outgoing.push(Message::Receipt(token));
        }
    }

    pub fn propose(&mut self, changes: &[Change], topic: Option<&str>) {
        let message = json!({ "type": "propose", "changes": changes, "topic": topic });
        self.send(Message::control(&message));
    }

    pub fn accept(&mut self, Accept { proposal, cells }: &Accept) {
        let message = json!({ "type": "accept", "proposal": proposal, "cells": cells });
        self.send(Message::control(&message));
    }

    pub fn receive(&mut self, frame: &Bytes, promises: &mut Promises, tally: &mut Tally) {
        let connection = self.connection.as_mut().expect("a frame came over it");
        match Message::decode(frame).expect("the room's frames are sound") {
            Message::SyncStep1(state_vector) if !self.is_bot => {
                connection.replied = true;
                self.send(Message::SyncStep2(self.replica.reply(&state_vector)));
            }
            Message::SyncStep2(update) | Message::Update(update) => self.replica.apply(update),
            Message::Receipt(token) => {
                let (sent, covered) = connection.receipts.pop_front().expect("one was asked for");
                assert_eq!(token, sent, "receipts came back out of order");
                promises.reported_saved(covered);
                tally.note(Case::ReceiptEchoed);
            }
            Message::Control(json) => {
                let message = serde_json::from_str(&json).expect("the room's JSON is sound");
                self.hear(message, promises);
            }
            _ => {}
        }
    }

    fn hear(&mut self, message: ServerMessage, promises: &mut Promises) {
        match message {
            ServerMessage::Welcome(welcome) => {
                let open = welcome.proposals.into_iter();
                self.proposals = open.map(|open| (open.id, open.changes)).collect();
                self.intended = welcome.intended;
            }
            ServerMessage::Intended { intended, .. } => self.intended = intended,
            ServerMessage::Proposed { proposal, .. } => {
                self.proposals.insert(proposal.id, proposal.changes);
            }
            ServerMessage::ProposalClosed { proposal, fate, .. } => {
                self.proposals.remove(&proposal);
                if matches!(fate, Fate::Accepted { .. }) {
                    promises.reported_accepted(proposal);
                }
            }
            _ => {}
        }
    }

    /// Nothing is queued while offline: the next sync carries the edits.
    fn send(&mut self, message: Message) {
        if let Some(connection) = &mut self.connection {
            connection.outgoing.push(message);
        }
    }
}
