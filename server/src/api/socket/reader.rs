//! Reads a websocket's messages, checking each one's size from its header before allocating.

use std::io::Cursor;
use std::sync::LazyLock;
use std::sync::atomic::Ordering;

use bytes::Bytes;
use metrics::Counter;
use tilejam_room::Close;
use tilejam_room::limits::size;
use tokio::io::{AsyncReadExt, BufReader, Chain};
use tokio::net::tcp::OwnedReadHalf;
use tokio::time::{Instant, timeout_at};
use tokio_tungstenite::tungstenite::protocol::frame::FrameHeader;
use tokio_tungstenite::tungstenite::protocol::frame::coding::{Control, Data, OpCode};

use super::heartbeat::Heartbeat;
use crate::budget::{Reservation, SMALL_BYTES, backed_by};
use crate::hub::Connection;
use crate::limits::{PACE_BYTES, PACE_TIME};
use crate::meters::count_refusal;

/// Most messages are a few dozen bytes, and there is a buffer for every socket.
const BUFFER_BYTES: usize = 512;
/// The lengths that a header can have. Only the first is without a mask.
const HEADER_BYTES: [usize; 4] = [2, 6, 8, 14];
const MAX_CONTROL_BYTES: usize = 125;
/// Once a message is large, its buffer grows by at least this, however small its fragments.
const GROWTH_BYTES: usize = 64 << 10;

static RECEIVED: LazyLock<Counter> =
    LazyLock::new(|| metrics::counter!("tilejam_messages_received_total"));

/// Why reading ended: what to tell the peer, or nothing if the socket broke.
type End = Option<Close>;

pub struct Reader<'a> {
    socket: BufReader<Chain<Cursor<Vec<u8>>, OwnedReadHalf>>,
    heartbeat: &'a Heartbeat,
    /// Set while a message holds part of the budget.
    deadline: Option<Instant>,
}

struct Header {
    opcode: OpCode,
    is_final: bool,
    mask: [u8; 4],
    length: usize,
}

/// The part of a message received so far.
#[derive(Default)]
struct Partial {
    bytes: Vec<u8>,
    draws: Vec<Reservation>,
    drawn_bytes: usize,
}

impl<'a> Reader<'a> {
    pub fn new(early: Vec<u8>, socket: OwnedReadHalf, heartbeat: &'a Heartbeat) -> Self {
        Self {
            socket: BufReader::with_capacity(BUFFER_BYTES, Cursor::new(early).chain(socket)),
            heartbeat,
            deadline: None,
        }
    }

    pub async fn run(&mut self, connection: &Connection) -> End {
        loop {
            match self.message(connection).await {
                Ok(message) => connection.deliver(message).await,
                Err(end) => return end,
            }
            RECEIVED.increment(1);
        }
    }

    /// Dropping a socket with unread data resets it, and the peer may miss the reason for the close.
    pub async fn drain(&mut self) {
        let mut nowhere = tokio::io::sink();
        tokio::io::copy(&mut self.socket, &mut nowhere).await.ok();
    }

    async fn message(&mut self, connection: &Connection) -> Result<Bytes, End> {
        let mut message = Partial::default();
        let mut expected = Data::Binary;
        self.deadline = None;
        loop {
            let header = self.header().await?;
            match header.opcode {
                OpCode::Control(control) => self.control(control, &header).await?,
                OpCode::Data(data) if data == expected => {
                    self.fragment(&header, &mut message, connection).await?;
                    if header.is_final {
                        break;
                    }
                    expected = Data::Continue;
                }
                OpCode::Data(Data::Text) => {
                    return Err(malformed("it is text, and the protocol is binary"));
                }
                OpCode::Data(_) => return Err(malformed("its fragments are out of order")),
            }
        }
        let Partial { bytes, draws, .. } = message;
        Ok(if draws.is_empty() {
            bytes.into()
        } else {
            backed_by(bytes.into(), draws)
        })
    }

    async fn header(&mut self) -> Result<Header, End> {
        let invalid = || malformed("it is not a websocket frame from a client");
        let mut bytes = [0; 14];
        let mut filled = 0;
        for length in HEADER_BYTES {
            self.fill(&mut bytes[filled..length]).await?;
            filled = length;
            let parsed = FrameHeader::parse(&mut Cursor::new(&bytes[..filled]));
            if let Some((header, length)) = parsed.map_err(|_| invalid())? {
                let is_plain = !(header.rsv1 || header.rsv2 || header.rsv3);
                return Ok(Header {
                    opcode: header.opcode,
                    is_final: header.is_final,
                    mask: header.mask.filter(|_| is_plain).ok_or_else(invalid)?,
                    length: length.try_into().unwrap_or(usize::MAX),
                });
            }
        }
        Err(invalid())
    }

    async fn control(&mut self, control: Control, header: &Header) -> Result<(), End> {
        if !header.is_final || header.length > MAX_CONTROL_BYTES {
            return Err(malformed("a control frame is past the limit of 125 bytes"));
        }
        let mut payload = vec![0; header.length];
        self.fill(&mut payload).await?;
        unmask(&mut payload, header.mask, 0);
        match control {
            Control::Close => Err(Some(Close {
                code: 1000,
                reason: String::new(),
            })),
            Control::Ping => {
                *self.heartbeat.ping.lock() = payload;
                self.heartbeat.pinged.notify_one();
                Ok(())
            }
            Control::Pong | Control::Reserved(_) => Ok(()),
        }
    }

    async fn fragment(
        &mut self,
        header: &Header,
        message: &mut Partial,
        connection: &Connection,
    ) -> Result<(), End> {
        let start = message.bytes.len();
        let end = start.saturating_add(header.length);
        connection.check_size(end, &message.bytes)?;
        if end > message.drawn_bytes.max(SMALL_BYTES) {
            let at_least = if header.is_final { 0 } else { GROWTH_BYTES };
            let more = (end - message.drawn_bytes).max(at_least);
            message.draws.push(connection.draw(more).await?);
            message.drawn_bytes += more;
            message.bytes.reserve_exact(message.drawn_bytes - start);
            self.deadline.get_or_insert(Instant::now() + PACE_TIME);
        }
        while message.bytes.len() < end {
            let from = message.bytes.len();
            let milestone = (from + 1).next_multiple_of(PACE_BYTES);
            message.bytes.resize(milestone.min(end), 0);
            self.fill(&mut message.bytes[from..]).await?;
            unmask(&mut message.bytes[from..], header.mask, from - start);
            if message.bytes.len() == milestone {
                self.deadline = Some(Instant::now() + PACE_TIME);
                connection.check_size(end, &message.bytes)?;
            }
        }
        Ok(())
    }

    async fn fill(&mut self, buffer: &mut [u8]) -> Result<(), End> {
        let reading = self.socket.read_exact(buffer);
        let read = match self.deadline {
            None => reading.await,
            // Boxed, or every idle socket would pay for the timer.
            Some(deadline) => Box::pin(timeout_at(deadline, reading)).await.map_err(|_| {
                count_refusal("slow sender");
                Close::try_again(format!(
                    "A large message came slower than the limit of {} in {} s.",
                    size(PACE_BYTES),
                    PACE_TIME.as_secs()
                ))
            })?,
        };
        read.map_err(|_| None)?;
        self.heartbeat.heard.store(true, Ordering::Relaxed);
        Ok(())
    }
}

fn malformed(cause: &str) -> End {
    Some(Close::malformed(cause))
}

/// `offset` is where in their frame's payload the bytes start.
fn unmask(bytes: &mut [u8], mut mask: [u8; 4], offset: usize) {
    mask.rotate_left(offset % 4);
    let (words, rest) = bytes.as_chunks_mut();
    for word in words {
        *word = (u32::from_ne_bytes(*word) ^ u32::from_ne_bytes(mask)).to_ne_bytes();
    }
    for (byte, mask) in rest.iter_mut().zip(mask) {
        *byte ^= mask;
    }
}
