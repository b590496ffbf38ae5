//! Writes a room's frames to a websocket, and drops a peer that stops reading or answering pings.

use std::io::{self, ErrorKind};
use std::mem;
use std::net::Shutdown;
use std::sync::atomic::Ordering;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use bytes::Bytes;
use metrics::Counter;
use parking_lot::Mutex;
use socket2::SockRef;
use tilejam_room::Close;
use tokio::net::tcp::OwnedWriteHalf;
use tokio::time::{Instant, MissedTickBehavior, interval_at, timeout};
use tokio_tungstenite::tungstenite::protocol::frame::FrameHeader;
use tokio_tungstenite::tungstenite::protocol::frame::coding::{Control, Data, OpCode};

use super::heartbeat::Heartbeat;
use crate::budget::SMALL_BYTES;
use crate::hub::{Connection, DirectWriter};
use crate::limits::{PACE_BYTES, PACE_TIME};
use crate::meters::count_refusal;

/// A peer is pinged this often, and dropped after two intervals of silence.
const PING_EVERY: Duration = Duration::from_secs(10);
/// The longest reason that fits in a close frame.
const MAX_REASON_BYTES: usize = 123;
/// The header size of a small frame.
const MAX_HEADER_BYTES: usize = 4;

static SENT: LazyLock<Counter> = LazyLock::new(|| metrics::counter!("tilejam_messages_sent_total"));

/// It keeps no buffer between writes.
pub struct Writer<'a> {
    socket: Arc<Socket>,
    heartbeat: &'a Heartbeat,
}

/// The socket, lent to the room's task while the writer is idle.
struct Socket {
    half: OwnedWriteHalf,
    /// What the room was unable to write. It goes before anything else.
    rest: Mutex<Vec<u8>>,
}

impl DirectWriter for Socket {
    fn offer(&self, frames: &[Bytes]) -> bool {
        let length = frames.iter().map(|frame| MAX_HEADER_BYTES + frame.len());
        let mut gathered = Vec::with_capacity(length.sum());
        for frame in frames {
            put_header(&mut gathered, OpCode::Data(Data::Binary), frame.len());
            gathered.extend_from_slice(frame);
        }
        SENT.increment(frames.len() as u64);
        // An error is ignored here: the writer will meet it on its next write.
        let written = self.half.try_write(&gathered).unwrap_or(0);
        if written < gathered.len() {
            *self.rest.lock() = gathered[written..].into();
        }
        written == gathered.len()
    }
}

impl<'a> Writer<'a> {
    pub fn new(half: OwnedWriteHalf, heartbeat: &'a Heartbeat) -> Self {
        let rest = Mutex::default();
        let socket = Arc::new(Socket { half, rest });
        Self { socket, heartbeat }
    }

    /// Ends well once it has written the close.
    pub async fn run(&self, connection: &Connection) -> io::Result<()> {
        let mut pings = interval_at(Instant::now() + PING_EVERY, PING_EVERY);
        pings.set_missed_tick_behavior(MissedTickBehavior::Delay);
        let mut silent_spells = 0;
        loop {
            connection.queue.lend(self.socket.clone());
            tokio::select! {
                taken = connection.queue.take() => match taken {
                    Ok(batch) => self.messages(&batch.frames).await?,
                    Err(close) => return self.close(close).await,
                },
                () = self.heartbeat.pinged.notified() => {
                    connection.queue.take_back();
                    let payload = mem::take(&mut *self.heartbeat.ping.lock());
                    self.control(Control::Pong, &payload).await?;
                }
                _ = pings.tick() => {
                    connection.queue.take_back();
                    let heard = self.heartbeat.heard.swap(false, Ordering::Relaxed);
                    silent_spells = if heard { 0 } else { silent_spells + 1 };
                    if silent_spells == 2 {
                        count_refusal("silence");
                        return Err(ErrorKind::TimedOut.into());
                    }
                    self.control(Control::Ping, &[]).await?;
                }
            }
        }
    }

    pub async fn close(&self, Close { code, reason }: Close) -> io::Result<()> {
        metrics::counter!("tilejam_closes_total", "code" => code.to_string()).increment(1);
        let reason = &reason[..reason.floor_char_boundary(MAX_REASON_BYTES)];
        let payload = [&code.to_be_bytes(), reason.as_bytes()].concat();
        self.control(Control::Close, &payload).await?;
        SockRef::from(self.socket.half.as_ref()).shutdown(Shutdown::Write)
    }

    /// Small frames are gathered into one write. A large one is written from where it lies.
    async fn messages(&self, frames: &[Bytes]) -> io::Result<()> {
        let mut gathered = self.take_rest();
        for frame in frames {
            put_header(&mut gathered, OpCode::Data(Data::Binary), frame.len());
            let is_large = frame.len() > SMALL_BYTES;
            if !is_large {
                gathered.extend_from_slice(frame);
            }
            if is_large || gathered.len() > SMALL_BYTES {
                self.write(&gathered).await?;
                gathered.clear();
            }
            if is_large {
                for part in frame.chunks(PACE_BYTES) {
                    self.write(part).await?;
                }
            }
        }
        SENT.increment(frames.len() as u64);
        self.write(&gathered).await
    }

    async fn control(&self, control: Control, payload: &[u8]) -> io::Result<()> {
        let mut bytes = self.take_rest();
        put_header(&mut bytes, OpCode::Control(control), payload.len());
        bytes.extend_from_slice(payload);
        self.write(&bytes).await
    }

    fn take_rest(&self) -> Vec<u8> {
        mem::take(&mut self.socket.rest.lock())
    }

    async fn write(&self, mut bytes: &[u8]) -> io::Result<()> {
        if bytes.is_empty() || self.try_write(&mut bytes)? {
            return Ok(());
        }
        let writing = async {
            while !self.try_write(&mut bytes)? {
                self.socket.half.writable().await?;
            }
            io::Result::Ok(())
        };
        // Boxed, or every idle socket would pay for the timer.
        let writing = Box::pin(timeout(PACE_TIME, writing));
        writing
            .await
            .inspect_err(|_| count_refusal("slow reader"))??;
        // Progress proves that the peer is reading. Its pong may be late, as our ping is queued.
        self.heartbeat.heard.store(true, Ordering::Relaxed);
        Ok(())
    }

    /// Removes what it writes from the buffer, and returns whether that was everything.
    fn try_write(&self, bytes: &mut &[u8]) -> io::Result<bool> {
        match self.socket.half.try_write(bytes) {
            Ok(written) => *bytes = &bytes[written..],
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            Err(error) => return Err(error),
        }
        Ok(bytes.is_empty())
    }
}

fn put_header(out: &mut Vec<u8>, opcode: OpCode, length: usize) {
    let header = FrameHeader {
        opcode,
        ..FrameHeader::default()
    };
    let written = header.format(length as u64, out);
    written.expect("a vector takes any bytes");
}
