//! The websocket of a room.

use std::future::ready;

use axum::extract::ws::{CloseFrame, Message, WebSocket};
use axum::extract::{Path, Query, State, WebSocketUpgrade};
use axum::response::Response;
use futures_util::{SinkExt, StreamExt};
use tilejam_crdt::MAX_DOCUMENT_BYTES;
use tokio_tungstenite::tungstenite;

use super::App;
use super::rooms::Key;
use super::visitor::Visitor;
use crate::hub::{Outgoing, Transport};
use crate::ids::RoomId;
use crate::room::{Close, Ticket};

/// A whole document, and the few bytes that frame it. The room allows less for most messages.
const MAX_MESSAGE_BYTES: usize = MAX_DOCUMENT_BYTES + 64;
/// Most messages are a few dozen bytes, and there is a buffer for every socket.
const READ_BUFFER_BYTES: usize = 1 << 10;
const WRITE_BUFFER_BYTES: usize = 8 << 10;
/// The most that a close frame can say.
const MAX_REASON_BYTES: usize = 123;

/// Joins a room over a websocket that speaks the Yjs protocol.
///
/// A wrong id or key is upgraded too, and then closed with a reason: stock clients retry for ever
/// after an HTTP error.
#[utoipa::path(get, path = "/ws/{id}", params(("id" = String, Path), Key), responses((status = SWITCHING_PROTOCOLS)))]
pub(super) async fn join_room(
    State(app): State<App>,
    Path(id): Path<String>,
    Query(Key { key }): Query<Key>,
    Visitor(visitor): Visitor,
    upgrade: WebSocketUpgrade,
) -> Response {
    let upgrade = upgrade
        .max_message_size(MAX_MESSAGE_BYTES)
        .max_frame_size(MAX_MESSAGE_BYTES)
        .read_buffer_size(READ_BUFFER_BYTES)
        .write_buffer_size(WRITE_BUFFER_BYTES);
    upgrade.on_upgrade(async move |mut socket| match RoomId::parse(&id) {
        Some(room) => {
            app.hub
                .connect(&room, Ticket::Key { key, visitor }, transport(socket))
                .await
        }
        None => drop(socket.send(closing(Close::no_room())).await),
    })
}

fn transport(socket: WebSocket) -> impl Transport {
    let incoming = socket.filter_map(|message| {
        ready(match message {
            Ok(Message::Binary(frame)) => Some(Ok(Some(frame))),
            Ok(Message::Text(_)) => Some(Err(Close::malformed(
                "it is text, and the protocol is binary",
            ))),
            Ok(_) => Some(Ok(None)),
            // The stream ends after any error.
            Err(error) => is_too_large(error)
                .then(|| Err(Close::too_large("1 MiB, or 16 MiB for a first sync"))),
        })
    });
    incoming.with(|outgoing| {
        ready(Ok::<_, axum::Error>(match outgoing {
            Outgoing::Frame(frame) => Message::Binary(frame),
            Outgoing::Ping => Message::Ping(Default::default()),
            Outgoing::Close(close) => closing(close),
        }))
    })
}

fn is_too_large(error: axum::Error) -> bool {
    matches!(
        error.into_inner().downcast_ref(),
        Some(tungstenite::Error::Capacity(_))
    )
}

fn closing(Close { code, reason }: Close) -> Message {
    let reason = reason[..reason.floor_char_boundary(MAX_REASON_BYTES)].into();
    Message::Close(Some(CloseFrame { code, reason }))
}
