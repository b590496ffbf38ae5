//! What a relay and a gateway send each other: a JSON list of notes, then the frames they refer to.

use std::collections::HashMap;
use std::net::IpAddr;

use bytes::Bytes;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tilejam_crdt::control::PeerId;
use tilejam_room::calls::Command;
use tilejam_room::{Answer, CallId, Close, Refused, Ticket};

use crate::packing::{pack, unpack};

/// To the room. A peer goes by the id that the relay knows it by.
#[derive(Serialize, Deserialize)]
pub enum Up {
    Join {
        peer: PeerId,
        ticket: Ticket,
        network: IpAddr,
    },
    Received {
        peer: PeerId,
        frame: FrameId,
    },
    Left {
        peer: PeerId,
    },
    Call {
        call: CallId,
        key: String,
        command: Command,
    },
}

/// From the room.
#[derive(Serialize, Deserialize)]
pub enum Down {
    Send {
        peers: Vec<PeerId>,
        frames: Vec<FrameId>,
    },
    Close {
        peer: PeerId,
        close: Close,
    },
    Answer {
        call: CallId,
        answer: Result<Answer, Refused>,
    },
}

/// The place of a frame in its envelope.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct FrameId(usize);

/// The frames of one envelope, each once.
#[derive(Default)]
pub struct Frames {
    all: Vec<Bytes>,
    /// By address and length: what a room sends to many is the same memory for each.
    known: HashMap<(usize, usize), FrameId>,
}

impl Frames {
    pub fn add(&mut self, frame: &Bytes) -> FrameId {
        let place = (frame.as_ptr().addr(), frame.len());
        *self.known.entry(place).or_insert_with(|| {
            self.all.push(frame.clone());
            FrameId(self.all.len() - 1)
        })
    }

    pub fn get(&self, FrameId(index): FrameId) -> Option<Bytes> {
        self.all.get(index).cloned()
    }
}

pub fn write(notes: &[impl Serialize], frames: &Frames) -> Bytes {
    let notes = Bytes::from(serde_json::to_vec(notes).expect("notes are plain data"));
    pack([&notes].into_iter().chain(&frames.all)).into()
}

pub fn read<Note: DeserializeOwned>(envelope: Bytes) -> Option<(Vec<Note>, Frames)> {
    let mut parts = unpack(envelope)?.into_iter();
    let notes = serde_json::from_slice(&parts.next()?)
        .inspect_err(|_| tracing::error!("cannot read another node; is it of the same release?"));
    let frames = Frames {
        // Copies, or a small frame in a slow peer's queue would keep a whole large envelope alive.
        all: parts.map(|part| Bytes::copy_from_slice(&part)).collect(),
        ..Frames::default()
    };
    Some((notes.ok()?, frames))
}
