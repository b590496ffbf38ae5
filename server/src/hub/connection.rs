//! Carries frames between one connection and its room.

use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use bytes::Bytes;
use futures_util::{Sink, SinkExt, Stream, StreamExt};
use tilejam_crdt::control::PeerId;
use tokio::time::{Instant, interval_at, sleep, timeout};

use super::queue::{Inlet, queue};
use super::{Input, Mailbox};
use crate::room::{Close, Ticket};

/// A connection is pinged this often, and given up after two such spells of silence.
const PING_EVERY: Duration = Duration::from_secs(10);
/// How long a peer has to take its last frames and the close.
const FAREWELL: Duration = Duration::from_secs(2);

/// What can be written to a connection.
pub enum Outgoing {
    Frame(Bytes),
    /// To be answered with a sign of life.
    Ping,
    Close(Close),
}

/// A connection of any sort. It yields frames, `None` for a mere sign of life, and a [`Close`] for
/// what it cannot take in.
pub trait Transport: Stream<Item = Result<Option<Bytes>, Close>> + Sink<Outgoing> + Send {}

impl<T: Stream<Item = Result<Option<Bytes>, Close>> + Sink<Outgoing> + Send> Transport for T {}

pub async fn run(mailbox: Mailbox, ticket: Ticket, transport: impl Transport) {
    // JavaScript holds 53 bits exactly.
    let peer = PeerId(rand::random::<u64>() >> 11);
    let can_vanish = !matches!(ticket, Ticket::Builtin);
    let (outlet, inlet) = queue();
    mailbox
        .send(Input::Join {
            peer,
            ticket,
            outlet,
        })
        .await
        .ok();

    let transport = pin!(transport);
    let (mut sink, mut stream) = transport.split();
    let heard = AtomicBool::new(true);
    let reading = async {
        while let Some(incoming) = stream.next().await {
            heard.store(true, Ordering::Relaxed);
            match incoming {
                // If the room has gone, its outlet says why.
                Ok(Some(frame)) => drop(mailbox.send(Input::Received { peer, frame }).await),
                Ok(None) => {}
                Err(close) => return Some(close),
            }
        }
        None
    };
    let stalled = async {
        inlet.closed().await;
        sleep(FAREWELL).await;
    };
    let close = tokio::select! {
        close = reading => close,
        close = write(&mut sink, &inlet) => close,
        () = silence(&heard), if can_vanish => None,
        () = stalled => None,
    };
    mailbox.send(Input::Left { peer }).await.ok();
    drop(mailbox);

    let farewell = async {
        if let Some(close) = close
            && sink.send(Outgoing::Close(close)).await.is_ok()
        {
            // Dropping a socket with unread data resets it, and the peer may miss the reason.
            while stream.next().await.is_some() {}
        }
        sink.close().await.ok();
    };
    timeout(FAREWELL, farewell).await.ok();
}

/// Ends with the room's reason for closing, or with none if the connection broke.
async fn write(sink: &mut (impl Sink<Outgoing> + Unpin), inlet: &Inlet) -> Option<Close> {
    let mut pings = interval_at(Instant::now() + PING_EVERY, PING_EVERY);
    loop {
        tokio::select! {
            taken = inlet.take() => match taken {
                Ok(frames) => for frame in frames {
                    sink.feed(Outgoing::Frame(frame)).await.ok()?;
                },
                Err(close) => return Some(close),
            },
            _ = pings.tick() => sink.feed(Outgoing::Ping).await.ok()?,
        }
        sink.flush().await.ok()?;
    }
}

async fn silence(heard: &AtomicBool) {
    let mut silent_spells = 0;
    while silent_spells < 2 {
        sleep(PING_EVERY).await;
        silent_spells = if heard.swap(false, Ordering::Relaxed) {
            0
        } else {
            silent_spells + 1
        };
    }
}
