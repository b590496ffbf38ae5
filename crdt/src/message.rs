//! The messages of a room's websocket, one to a binary frame.

use bytes::Bytes;
use serde::Serialize;
use serde::de::IgnoredAny;
use yrs::encoding::write::Write;

use crate::Malformed;
use crate::guard::Reader;
use crate::limits::{CLOCK_BITS, MAX_PRESENCES, message};

const SYNC: u64 = 0;
const AWARENESS: u64 = 1;
const QUERY_AWARENESS: u64 = 3;
const CONTROL: u64 = 100;
const RECEIPT: u64 = 102;

const SYNC_STEP_1: u64 = 0;
const SYNC_STEP_2: u64 = 1;
const SYNC_UPDATE: u64 = 2;

/// Awareness clocks are capped at this. The room counts up from the clock that a peer sends, and
/// its peers must still be able to read the result.
const MAX_PRESENCE_CLOCK: u64 = 1 << CLOCK_BITS;

/// One message, in either direction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Message {
    /// A state vector: "this is what I have, send me the rest".
    SyncStep1(Bytes),
    /// The update that answers [`Self::SyncStep1`].
    SyncStep2(Bytes),
    /// An update to the document.
    Update(Bytes),
    /// Cursors and the like, in the Yjs awareness protocol.
    Awareness(Vec<Presence>),
    /// Asks for everyone's presence.
    QueryAwareness,
    /// The JSON of a [`crate::control`] message.
    Control(String),
    /// Any bytes. The room echoes them once all that was sent before them is on disk.
    Receipt(Bytes),
    /// A type that this release does not know, to be passed over.
    Unknown(u64),
}

/// What one Yjs client shows of itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presence {
    /// The Yjs client id.
    pub client: u64,
    /// Grows with each change of state.
    pub clock: u32,
    /// Valid JSON, or `None` once the client has gone.
    pub state: Option<String>,
}

impl Message {
    /// Wraps a [`crate::control`] message.
    ///
    /// # Panics
    ///
    /// If it is given something else, which JSON cannot hold.
    pub fn control(message: &impl Serialize) -> Self {
        Self::Control(serde_json::to_string(message).expect("control messages are plain data"))
    }

    /// Reads a frame from anyone. Updates and state vectors are checked later, by the document.
    pub fn decode(frame: &Bytes) -> Result<Self, Malformed> {
        let mut reader = Reader::new(frame);
        let message = match reader.number()? {
            SYNC => {
                let step = match reader.number()? {
                    SYNC_STEP_1 => Self::SyncStep1,
                    SYNC_STEP_2 => Self::SyncStep2,
                    SYNC_UPDATE => Self::Update,
                    _ => return Err(Malformed("a sync message is of an unknown kind")),
                };
                step(frame.slice_ref(reader.buffer()?))
            }
            AWARENESS => Self::Awareness(decode_presences(reader.buffer()?)?),
            QUERY_AWARENESS => Self::QueryAwareness,
            CONTROL => Self::Control(reader.string()?.to_owned()),
            RECEIPT => Self::Receipt(frame.slice_ref(reader.buffer()?)),
            other => return Ok(Self::Unknown(other)),
        };
        reader.finish()?;
        Ok(message)
    }

    /// Whether a frame is a sync step or an update, told without reading it.
    #[doc(hidden)]
    pub fn is_sync(frame: &[u8]) -> bool {
        Reader::new(frame).number() == Ok(SYNC)
    }

    /// The same for a [`Self::SyncStep1`].
    #[doc(hidden)]
    pub fn is_sync_request(frame: &[u8]) -> bool {
        frame.starts_with(&[SYNC as u8, SYNC_STEP_1 as u8])
    }

    /// The same for a [`Self::SyncStep2`].
    #[doc(hidden)]
    pub fn is_sync_reply(frame: &[u8]) -> bool {
        frame.starts_with(&[SYNC as u8, SYNC_STEP_2 as u8])
    }

    /// The same for a [`Self::Control`].
    #[doc(hidden)]
    pub fn is_control(frame: &[u8]) -> bool {
        Reader::new(frame).number() == Ok(CONTROL)
    }

    /// The frame to send.
    pub fn encode(&self) -> Bytes {
        match self {
            Self::SyncStep1(body) => frame(&[SYNC, SYNC_STEP_1], Some(body)),
            Self::SyncStep2(body) => frame(&[SYNC, SYNC_STEP_2], Some(body)),
            Self::Update(body) => frame(&[SYNC, SYNC_UPDATE], Some(body)),
            Self::Awareness(states) => frame(&[AWARENESS], Some(&encode_presences(states))),
            Self::QueryAwareness => frame(&[QUERY_AWARENESS], None),
            Self::Control(json) => frame(&[CONTROL], Some(json.as_bytes())),
            Self::Receipt(body) => frame(&[RECEIPT], Some(body)),
            Self::Unknown(tag) => frame(&[*tag], None),
        }
    }
}

fn frame(tags: &[u64], body: Option<&[u8]>) -> Bytes {
    let mut frame = Vec::with_capacity(8 + body.map_or(0, <[u8]>::len));
    for &tag in tags {
        frame.write_var(tag);
    }
    if let Some(body) = body {
        frame.write_buf(body);
    }
    frame.into()
}

fn decode_presences(body: &[u8]) -> Result<Vec<Presence>, Malformed> {
    let mut reader = Reader::new(body);
    let count = reader.count()?;
    if count > MAX_PRESENCES {
        let text = message!(
            "an awareness message is past the limit of {} states",
            MAX_PRESENCES
        );
        return Err(Malformed(text));
    }
    let mut presences = Vec::with_capacity(count);
    for _ in 0..count {
        let (client, clock, json) = (reader.number()?, reader.number()?, reader.string()?);
        // Every browser in the room would throw on it.
        serde_json::from_str::<IgnoredAny>(json)
            .map_err(|_| Malformed("an awareness state is not JSON"))?;
        let state = (json.trim() != "null").then(|| json.to_owned());
        presences.push(Presence {
            client,
            clock: clock.min(MAX_PRESENCE_CLOCK) as u32,
            state,
        });
    }
    reader.finish()?;
    Ok(presences)
}

fn encode_presences(presences: &[Presence]) -> Vec<u8> {
    let mut body = Vec::new();
    body.write_var(presences.len());
    for presence in presences {
        body.write_var(presence.client);
        body.write_var(presence.clock);
        body.write_string(presence.state.as_deref().unwrap_or("null"));
    }
    body
}
