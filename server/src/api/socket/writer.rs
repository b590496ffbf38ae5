//! Writes a room's frames to a websocket, and gives up on a peer that takes none or says nothing.

use std::io::{self, ErrorKind};
use std::mem;
use std::sync::atomic::Ordering;
use std::sync::{LazyLock, PoisonError};
use std::time::Duration;

use bytes::Bytes;
use metrics::Counter;
use tokio::io::AsyncWriteExt;
use tokio::net::tcp::WriteHalf;
use tokio::time::{Instant, MissedTickBehavior, interval_at, timeout};
use tokio_tungstenite::tungstenite::protocol::frame::FrameHeader;
use tokio_tungstenite::tungstenite::protocol::frame::coding::{Control, Data, OpCode};

use super::{PACE_BYTES, PACE_TIME, Pulse};
use crate::hub::{Connection, SMALL_BYTES, count_refusal};
use crate::room::Close;

/// A peer is pinged this often, and given up after two such spells of silence.
const PING_EVERY: Duration = Duration::from_secs(10);
/// The most that a close frame can say.
const MAX_REASON_BYTES: usize = 123;

static SENT: LazyLock<Counter> = LazyLock::new(|| metrics::counter!("tilejam_messages_sent_total"));

/// It keeps no buffer between writes.
pub struct Writer<'a> {
    socket: WriteHalf<'a>,
    pulse: &'a Pulse,
}

impl<'a> Writer<'a> {
    pub fn new(socket: WriteHalf<'a>, pulse: &'a Pulse) -> Self {
        Self { socket, pulse }
    }

    /// Ends well once it has written the close.
    pub async fn run(&mut self, connection: &Connection) -> io::Result<()> {
        let mut pings = interval_at(Instant::now() + PING_EVERY, PING_EVERY);
        pings.set_missed_tick_behavior(MissedTickBehavior::Delay);
        let mut silent_spells = 0;
        loop {
            tokio::select! {
                taken = connection.take() => match taken {
                    Ok(parcel) => self.messages(&parcel.frames).await?,
                    Err(close) => return self.close(close).await,
                },
                () = self.pulse.pinged.notified() => {
                    let payload = mem::take(&mut *self.pulse.ping.lock().unwrap_or_else(PoisonError::into_inner));
                    self.control(Control::Pong, &payload).await?;
                }
                _ = pings.tick() => {
                    let heard = self.pulse.heard.swap(false, Ordering::Relaxed);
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

    pub async fn close(&mut self, Close { code, reason }: Close) -> io::Result<()> {
        metrics::counter!("tilejam_closes_total", "code" => code.to_string()).increment(1);
        let reason = &reason[..reason.floor_char_boundary(MAX_REASON_BYTES)];
        let payload = [&code.to_be_bytes(), reason.as_bytes()].concat();
        self.control(Control::Close, &payload).await?;
        self.socket.shutdown().await
    }

    /// Small frames are gathered into one write. A large one is written from where it lies.
    async fn messages(&mut self, frames: &[Bytes]) -> io::Result<()> {
        let mut gathered = Vec::with_capacity(128);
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

    async fn control(&mut self, control: Control, payload: &[u8]) -> io::Result<()> {
        let mut frame = Vec::new();
        put_header(&mut frame, OpCode::Control(control), payload.len());
        frame.extend_from_slice(payload);
        self.write(&frame).await
    }

    async fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        let rest = match self.socket.try_write(bytes) {
            Ok(written) if written == bytes.len() => return Ok(()),
            Ok(written) => &bytes[written..],
            Err(error) if error.kind() == ErrorKind::WouldBlock => bytes,
            Err(error) => return Err(error),
        };
        // Boxed, or every idle socket would pay for the timer.
        let writing = Box::pin(timeout(PACE_TIME, self.socket.write_all(rest)));
        writing
            .await
            .inspect_err(|_| count_refusal("slow reader"))??;
        // Only the peer can have made room, and our pings may be stuck behind what it is reading.
        self.pulse.heard.store(true, Ordering::Relaxed);
        Ok(())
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
