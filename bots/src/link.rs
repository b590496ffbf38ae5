//! One connection to a room, as whole protocol messages.

use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use futures_channel::mpsc;
use futures_util::{Sink, SinkExt, Stream, StreamExt};

use crate::Error;

/// How many messages wait in each direction before the sender has to.
const QUEUE_MESSAGES: usize = 64;

/// One end of a connection. As a [`Stream`] it yields what the other end sent, until that end
/// closes or is dropped; as a [`Sink`] it waits while the other end is behind.
#[derive(Debug)]
pub struct Link {
    incoming: mpsc::Receiver<Bytes>,
    outgoing: mpsc::Sender<Bytes>,
}

impl Link {
    /// The two ends of a connection in memory.
    pub fn pair() -> (Self, Self) {
        let (to_left, from_right) = mpsc::channel(QUEUE_MESSAGES);
        let (to_right, from_left) = mpsc::channel(QUEUE_MESSAGES);
        let end = |incoming, outgoing| Self { incoming, outgoing };
        (end(from_right, to_right), end(from_left, to_left))
    }
}

impl Stream for Link {
    type Item = Bytes;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Bytes>> {
        self.incoming.poll_next_unpin(cx)
    }
}

impl Sink<Bytes> for Link {
    type Error = Error;

    fn poll_ready(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Result<(), Error>> {
        self.outgoing.poll_ready(cx).map_err(|_| Error::Closed)
    }

    fn start_send(mut self: Pin<&mut Self>, message: Bytes) -> Result<(), Error> {
        self.outgoing.start_send(message).map_err(|_| Error::Closed)
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Result<(), Error>> {
        self.outgoing
            .poll_flush_unpin(cx)
            .map_err(|_| Error::Closed)
    }

    fn poll_close(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Result<(), Error>> {
        self.outgoing
            .poll_close_unpin(cx)
            .map_err(|_| Error::Closed)
    }
}
