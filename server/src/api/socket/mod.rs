//! The websocket of a room.
//!
//! tungstenite does the handshake and reads and writes frame headers. The buffers are ours, because
//! tungstenite's take in a whole message before its size can be checked, and never shrink.

mod heartbeat;
mod reader;
mod writer;

use std::net::IpAddr;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::body::Body;
use axum::extract::{Path, Query, Request, State};
use axum::http::StatusCode;
use axum::response::Response;
use futures_util::FutureExt;
use futures_util::future::FusedFuture;
use hyper::upgrade::OnUpgrade;
use hyper_util::rt::TokioIo;
use tilejam_room::{Close, RoomId, Ticket};
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_tungstenite::tungstenite::handshake::server::create_response_with_body;

use self::heartbeat::Heartbeat;
use self::reader::Reader;
use self::writer::Writer;
use super::App;
use super::client::Client;
use super::problem::Problem;
use super::rooms::Key;
use super::visitor::Visitor;
use crate::budget::Exhausted;
use crate::hub::{Connection, Hub};
use crate::memory::{Ceiling, Claim};

/// The memory that a peer is counted as taking, here and in its room.
const PEER_BYTES: usize = 16_000;
/// How long a peer has to take its last frames and the close.
const FAREWELL: Duration = Duration::from_secs(2);

/// Joins a room over a websocket that speaks the Yjs protocol.
///
/// A wrong id or key is upgraded too, and then closed with a reason: stock clients retry for ever
/// after an HTTP error.
#[utoipa::path(get, path = "/ws/{id}", params(("id" = String, Path), Key), responses((status = SWITCHING_PROTOCOLS), (status = "default", body = Problem)))]
pub(super) async fn join_room(
    State(app): State<App>,
    Path(id): Path<String>,
    Query(Key { key }): Query<Key>,
    Visitor(visitor): Visitor,
    client: Client,
    mut request: Request,
) -> Result<Response, Problem> {
    let response = create_response_with_body(&request, Body::empty).map_err(|error| {
        let detail = format!("This route takes only a websocket. {error}.");
        Problem::new(StatusCode::BAD_REQUEST, detail)
    })?;
    tokio::spawn(serve(
        hyper::upgrade::on(&mut request),
        app.hub,
        RoomId::parse(&id),
        Ticket::Key { key, visitor },
        client.network(),
    ));
    Ok(response)
}

async fn serve(
    upgrade: OnUpgrade,
    hub: Arc<Hub>,
    room: Option<RoomId>,
    ticket: Ticket,
    network: IpAddr,
) {
    let Some((socket, early)) = take_socket(upgrade).await else {
        return;
    };
    let (read_half, write_half) = socket.into_split();
    let heartbeat = Heartbeat::default();
    let mut reader = Reader::new(early, read_half, &heartbeat);
    let writer = Writer::new(write_half, &heartbeat);
    let mut claim = Claim::default();
    let room = match room {
        None => Err(Close::no_room()),
        Some(room) if claim.grow_to(PEER_BYTES, Ceiling::SMALL_ROOM).await => Ok(room),
        Some(_) => Err(Exhausted::memory().into()),
    };
    let room = match room {
        Ok(room) => room,
        Err(close) => {
            let farewell = async { tokio::join!(writer.close(close), reader.drain()) };
            timeout(FAREWELL, farewell).await.ok();
            return;
        }
    };

    metrics::gauge!("tilejam_connections").increment(1);
    let connection = Connection::open(hub, &room, ticket, network).await;
    // Never cancelled while the socket is of use, as that could cut a frame short.
    let mut writing = pin!(writer.run(&connection).fuse());
    let is_broken = tokio::select! {
        biased;
        _ = connection.queue.closed() => false,
        written = &mut writing => written.is_err(),
        close = reader.run(&connection) => close.map(|close| connection.queue.close(close)).is_none(),
    };
    let farewell = async {
        let last_words = async {
            if !writing.is_terminated() {
                writing.await.ok();
            }
        };
        if !is_broken {
            let parting = async { tokio::join!(last_words, reader.drain()) };
            timeout(FAREWELL, parting).await.ok();
        }
    };
    tokio::join!(connection.leave(), farewell);
    metrics::gauge!("tilejam_connections").decrement(1);
}

/// The bare socket and what was read past the request, with HTTP's buffers freed.
async fn take_socket(upgrade: OnUpgrade) -> Option<(TcpStream, Vec<u8>)> {
    let upgraded = upgrade.await.ok()?.downcast::<TokioIo<TcpStream>>();
    let parts = upgraded.expect("the listener serves plain TCP");
    Some((parts.io.into_inner(), parts.read_buf.to_vec()))
}
