//! The ways in which Yjs servers frame the same messages.

use bytes::Bytes;
use tilejam_crdt::Message;
use yrs::encoding::write::Write;

#[derive(Clone)]
pub enum Dialect {
    /// As y-websocket has it.
    Plain,
    /// Every message starts with the document's name, and the first asks to be let in.
    Hocuspocus { prefix: Bytes },
}

impl Dialect {
    pub fn hocuspocus(document: &str) -> Self {
        let mut prefix = Vec::new();
        prefix.write_string(document);
        let prefix = prefix.into();
        Self::Hocuspocus { prefix }
    }

    /// What to send before anything else.
    pub fn greeting(&self) -> Option<Bytes> {
        const EMPTY_TOKEN: [u8; 3] = [2, 0, 0];
        match self {
            Self::Plain => None,
            Self::Hocuspocus { prefix } => Some([&prefix[..], &EMPTY_TOKEN].concat().into()),
        }
    }

    pub fn encode(&self, message: &Message) -> Bytes {
        match self {
            Self::Plain => message.encode(),
            Self::Hocuspocus { prefix } => [prefix.clone(), message.encode()].concat().into(),
        }
    }

    /// The frame as [`Message::decode`] takes it.
    pub fn unwrap(&self, frame: Bytes) -> Bytes {
        match self {
            Self::Plain => frame,
            Self::Hocuspocus { prefix } => frame.slice(prefix.len().min(frame.len())..),
        }
    }
}
