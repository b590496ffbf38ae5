//! A peer's copy of the document, which meets a missing update as Yjs does.

use bytes::Bytes;
use tilejam_core::GameId;
use tilejam_crdt::{Document, Rejection};
use yrs::updates::decoder::Decode;
use yrs::{ClientID, StateVector};

/// All of one Yjs client's writes up to a clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Writes {
    client: u64,
    clock: u32,
}

impl Writes {
    pub fn by(client: u64, document: &Document) -> Self {
        let clock = clocks(document).get(&ClientID::new(client));
        Self { client, clock }
    }

    pub fn are_in(self, clocks: &StateVector) -> bool {
        clocks.get(&ClientID::new(self.client)) >= self.clock
    }
}

/// Which writes a document holds.
pub fn clocks(document: &Document) -> StateVector {
    StateVector::decode_v1(&document.state_vector()).expect("yrs reads what it wrote")
}

pub struct Replica {
    pub document: Document,
    client: u64,
    /// Updates that build on others that have not arrived.
    waiting: Vec<Bytes>,
}

impl Replica {
    pub fn new(game: GameId, client: u64) -> Self {
        Self {
            document: Document::new(game, client),
            client,
            waiting: Vec::new(),
        }
    }

    pub fn own_writes(&self) -> Writes {
        Writes::by(self.client, &self.document)
    }

    pub fn apply(&mut self, update: Bytes) {
        self.waiting.push(update);
        loop {
            let before = self.waiting.len();
            self.waiting
                .retain(|update| match self.document.apply(update) {
                    Ok(_) => false,
                    Err(Rejection::Gap) => true,
                    Err(rejection) => panic!("the room sent a bad update: {rejection}"),
                });
            if self.waiting.len() == before {
                return;
            }
        }
    }

    /// The answer to a sync step 1. Yjs puts the updates that wait into it too.
    pub fn reply(&self, state_vector: &[u8]) -> Bytes {
        let diff = self.document.diff(state_vector);
        let diff = diff.expect("the room's state vector is sound");
        if self.waiting.is_empty() {
            return diff;
        }
        let merged = yrs::merge_updates_v1(self.waiting.iter().chain([&diff]));
        merged.expect("yrs reads what it wrote").into()
    }
}
