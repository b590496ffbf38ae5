//! The task that carries a peer's frames, over a link or over one websocket after another.

use std::pin::pin;
use std::time::Duration;

use bytes::Bytes;
use futures_util::{Sink, SinkExt, Stream, StreamExt, future, stream};
use tilejam_crdt::MAX_DOCUMENT_BYTES;
use tokio::sync::mpsc;
use tokio::time::{Instant, sleep, timeout};
use tokio_tungstenite::connect_async_with_config;
use tokio_tungstenite::tungstenite::protocol::{CloseFrame, WebSocketConfig};
use tokio_tungstenite::tungstenite::{self, Message};

use crate::{Error, Link, RoomLink};

/// How many frames wait for a busy peer before the connection is no longer read.
const QUEUE_FRAMES: usize = 256;
const CONNECT_LIMIT: Duration = Duration::from_secs(10);
/// A room sends something every 10 s, so a connection that stalls for this long is dead.
const STALL_LIMIT: Duration = Duration::from_secs(30);
/// How long a leaving peer waits for the room to read its last frames and hang up.
const GOODBYE_LIMIT: Duration = Duration::from_secs(2);
const FIRST_PAUSE: Duration = Duration::from_millis(200);
const LONGEST_PAUSE: Duration = Duration::from_secs(10);

/// Sends on one connection, so that nothing meant for it reaches the next. Dropping it hangs up.
pub type Outgoing = mpsc::UnboundedSender<Bytes>;

/// What the task tells its peer.
pub enum Incoming {
    Opened(Outgoing),
    Frame(Bytes),
    /// The connection failed or ended, and another will be tried.
    Lost(Error),
    /// There will be no other.
    Ended(Error),
}

pub fn over_link(link: Link) -> mpsc::Receiver<Incoming> {
    let (peer, incoming) = mpsc::channel(QUEUE_FRAMES);
    tokio::spawn(async move {
        let (sink, frames) = link.split();
        carry(
            sink,
            frames.map(Ok),
            || Incoming::Ended(Error::Closed),
            &peer,
        )
        .await;
    });
    incoming
}

pub fn over_websockets(room: RoomLink) -> mpsc::Receiver<Incoming> {
    // rustls panics if a program is built with several providers and has chosen none.
    if room.to_string().starts_with("wss:") {
        #[allow(
            deprecated,
            reason = "ring is the provider that the database driver brings too"
        )]
        let _already_chosen = rustls::crypto::ring::default_provider().install_default();
    }
    let (peer, incoming) = mpsc::channel(QUEUE_FRAMES);
    tokio::spawn(async move {
        let mut pause = FIRST_PAUSE;
        loop {
            let began = Instant::now();
            if !connect_once(&room, &peer).await {
                return;
            }
            if began.elapsed() > STALL_LIMIT {
                pause = FIRST_PAUSE;
            }
            // Spread out, so that a restarted server is not met by every bot at once.
            tokio::select! {
                () = sleep(pause.mul_f64(rand::random_range(0.5..1.0))) => {}
                () = peer.closed() => return,
            }
            pause = LONGEST_PAUSE.min(pause * 2);
        }
    });
    incoming
}

/// Returns whether to connect again.
async fn connect_once(room: &RoomLink, peer: &mpsc::Sender<Incoming>) -> bool {
    let config = WebSocketConfig::default().max_frame_size(Some(2 * MAX_DOCUMENT_BYTES));
    let connecting = connect_async_with_config(room.secret_url(), Some(config), true);
    let socket = match timeout(CONNECT_LIMIT, connecting).await {
        Ok(Ok((socket, _))) => socket,
        Ok(Err(error)) => return peer.send(broken(room, &error)).await.is_ok(),
        Err(_) => return peer.send(lost(room, "it does not answer")).await.is_ok(),
    };
    let (sink, messages) = socket.split();
    let sink = sink.with(|frame| future::ok::<_, tungstenite::Error>(Message::Binary(frame)));
    let frames = stream::unfold(messages, |mut messages| async move {
        let frame = loop {
            match timeout(STALL_LIMIT, messages.next()).await {
                Ok(Some(Ok(Message::Binary(frame)))) => break Ok(frame),
                Ok(Some(Ok(Message::Close(Some(close))))) => break Err(closed(room, &close)),
                Ok(Some(Ok(_))) => {}
                Ok(Some(Err(error))) => break Err(broken(room, &error)),
                Ok(None) => return None,
                Err(_) => break Err(lost(room, "it has gone silent")),
            }
        };
        Some((frame, messages))
    });
    carry(sink, frames, || lost(room, "the connection ended"), peer).await
}

/// Carries frames both ways until either side ends. Returns whether to connect again.
async fn carry(
    mut sink: impl Sink<Bytes> + Unpin,
    frames: impl Stream<Item = Result<Bytes, Incoming>>,
    cut: impl Fn() -> Incoming,
    peer: &mpsc::Sender<Incoming>,
) -> bool {
    let (outgoing, mut queued) = mpsc::unbounded_channel();
    if peer.send(Incoming::Opened(outgoing)).await.is_err() {
        return false;
    }
    let write = async {
        while let Some(frame) = queued.recv().await {
            if !matches!(timeout(STALL_LIMIT, sink.send(frame)).await, Ok(Ok(()))) {
                // The reason for a close may still be there to read.
                sleep(GOODBYE_LIMIT).await;
                return;
            }
        }
        let _ = timeout(GOODBYE_LIMIT, sink.close()).await;
        sleep(GOODBYE_LIMIT).await;
    };
    let read = async {
        let mut frames = pin!(frames);
        loop {
            match frames.next().await {
                // A dropped peer may have frames left to send, so only `write` ends on that.
                Some(Ok(frame)) => drop(peer.send(Incoming::Frame(frame)).await),
                Some(Err(end)) => return end,
                None => return cut(),
            }
        }
    };
    let end = tokio::select! {
        end = read => end,
        () = write => cut(),
    };
    let again = matches!(end, Incoming::Lost(_));
    peer.send(end).await.is_ok() && again
}

/// Close codes 4400 to 4499 mean that reconnecting will not help.
fn closed(room: &RoomLink, close: &CloseFrame) -> Incoming {
    match u16::from(close.code) {
        4400..=4499 => Incoming::Ended(Error::TurnedAway(room.redact(&close.reason))),
        _ if close.reason.is_empty() => lost(room, "the connection ended"),
        _ => lost(room, &close.reason),
    }
}

fn broken(room: &RoomLink, error: &tungstenite::Error) -> Incoming {
    match error {
        tungstenite::Error::Io(error) => lost(room, &error.to_string()),
        tungstenite::Error::Http(response) => {
            let status = response.status();
            lost(room, &format!("it answers {status} and opens no websocket"))
        }
        error => lost(room, &error.to_string()),
    }
}

fn lost(room: &RoomLink, cause: &str) -> Incoming {
    Incoming::Lost(Error::Unreachable {
        room: room.to_string(),
        cause: room.redact(cause),
    })
}
