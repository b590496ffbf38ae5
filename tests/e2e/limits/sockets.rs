//! Sockets that send too much, too slowly or nothing, or that do not read.

use bytes::Bytes;
use futures_util::future::join_all;
use futures_util::{SinkExt, StreamExt};
use tilejam_crdt::control::Role;
use tilejam_crdt::{MAX_DOCUMENT_BYTES, Message, Presence};
use tilejam_room::limits::size;
use tokio::io::AsyncWriteExt;
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::Message as Frame;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::tungstenite::protocol::frame::Frame as Fragment;
use tokio_tungstenite::tungstenite::protocol::frame::coding::{Data, OpCode};
use tokio_tungstenite::{WebSocketStream, client_async_with_config};

use super::{MIB, Trial, first_sync, timed, writes};
use crate::harness::{Client, Room, Server, WALK, eventually, within_patience};
use crate::server_limits::{MESSAGE_BYTES, PACE_BYTES, PACE_TIME};

type Socket = WebSocketStream<TcpStream>;

/// A bare socket that has been sent its first frame. `from` is what a proxy would say of it.
pub async fn admitted(room: &Room, role: Role, from: &str) -> Socket {
    let mut request = room.socket_url(role).into_client_request().unwrap();
    let headers = request.headers_mut();
    headers.insert("x-forwarded-for", from.parse().unwrap());
    let stream = TcpStream::connect(&room.address).await.unwrap();
    let config = WebSocketConfig::default().read_buffer_size(4096);
    let opened = client_async_with_config(request, stream, Some(config)).await;
    let mut socket = opened.unwrap().0;
    assert!(matches!(next(&mut socket).await, Frame::Binary(_)));
    socket
}

async fn next(socket: &mut Socket) -> Frame {
    let frame = within_patience("a frame", socket.next()).await;
    frame.unwrap().unwrap()
}

/// Starts a message of `size` bytes, and sends only its first ones.
async fn begin(socket: &mut Socket, size: u64, start: &[u8]) {
    let no_mask = [0; 4];
    let header = [&[0x82, 0xff][..], &size.to_be_bytes(), &no_mask].concat();
    socket.get_mut().write_all(&header).await.unwrap();
    socket.get_mut().write_all(start).await.ok();
}

async fn close_of(socket: &mut Socket) -> (u16, String) {
    loop {
        if let Frame::Close(Some(close)) = next(socket).await {
            return (close.code.into(), close.reason.to_string());
        }
    }
}

async fn refusals(server: &Server, limit: &str) -> f64 {
    let series = format!("tilejam_refusals_total{{limit=\"{limit}\"}}");
    server.metric(&series).await
}

#[tokio::test]
async fn a_message_past_its_limit_is_refused_from_its_header_alone() {
    let server = Server::start();
    let room = server.room(WALK).await;
    for (has_synced, bytes, limit) in [
        (false, u64::MAX, MAX_DOCUMENT_BYTES),
        (false, (MAX_DOCUMENT_BYTES + MIB) as u64, MAX_DOCUMENT_BYTES),
        (true, MESSAGE_BYTES as u64 + 1, MESSAGE_BYTES),
    ] {
        let mut socket = admitted(&room, Role::Edit, "192.0.2.1").await;
        if has_synced {
            let reply = Message::SyncStep2(Bytes::from_static(&[0, 0]));
            socket.send(reply.encode().into()).await.unwrap();
        }
        begin(&mut socket, bytes, &[]).await;
        let (code, reason) = close_of(&mut socket).await;
        assert!(code == 4413 && reason.contains(&size(limit)), "{reason}");
    }
    assert_eq!(refusals(&server, "message size").await, 3.0);
}

#[tokio::test]
async fn fragments_make_one_message_with_one_limit_and_pings_may_come_between() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut socket = admitted(&room, Role::Edit, "192.0.2.1").await;
    let send = async |socket: &mut Socket, message: &[u8]| {
        let parts = message.chunks(100_001);
        let last = parts.len() - 1;
        for (index, part) in parts.enumerate() {
            let data = [Data::Binary, Data::Continue][index.min(1)];
            let fragment = Fragment::message(part.to_vec(), OpCode::Data(data), index == last);
            socket.send(Frame::Frame(fragment)).await.unwrap();
            if index == 0 {
                socket.send(Frame::Ping("there?".into())).await.unwrap();
                while next(socket).await != Frame::Pong("there?".into()) {}
            }
        }
    };
    let receipt = Message::Receipt((0..500_000).map(|_| rand::random::<u8>()).collect()).encode();
    send(&mut socket, &receipt).await;
    while next(&mut socket).await != Frame::Binary(receipt.clone()) {}

    send(
        &mut socket,
        &Message::Update(writes(1, MESSAGE_BYTES)).encode(),
    )
    .await;
    assert_eq!(close_of(&mut socket).await.0, 4413);
}

#[tokio::test]
async fn what_is_no_binary_message_is_refused_and_a_close_is_returned() {
    let server = Server::start();
    let room = server.room(WALK).await;
    for (bytes, code, cause) in [
        (&[0x81, 0x80, 0, 0, 0, 0][..], 4400, "text"),
        (&[0x80, 0x80, 0, 0, 0, 0], 4400, "out of order"),
        (&[0x82, 0x00], 4400, "not a websocket frame"),
        (&[0xc2, 0x80, 0, 0, 0, 0], 4400, "not a websocket frame"),
        (&[0x89, 0xfe, 1, 0, 0, 0, 0, 0], 4400, "125 bytes"),
        (&[0x88, 0x80, 0, 0, 0, 0], 1000, ""),
    ] {
        let mut socket = admitted(&room, Role::Edit, "192.0.2.1").await;
        socket.get_mut().write_all(bytes).await.unwrap();
        let closed = close_of(&mut socket).await;
        assert!(closed.0 == code && closed.1.contains(cause), "{closed:?}");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn many_large_senders_at_once_get_only_the_budget() {
    let strain = async |server: &Server, room: &Room| {
        let all_but_the_end = Message::SyncStep2(vec![0; 16 * MIB - 99].into()).encode();
        let sending = (0..60).map(async |index| {
            let mut socket = admitted(room, Role::Watch, &format!("192.0.2.{index}")).await;
            begin(&mut socket, 16 << 20, &all_but_the_end).await;
            socket
        });
        let held = join_all(sending).await;
        assert!(refusals(server, "incoming messages").await >= 57.0);

        let mut socket = admitted(room, Role::Watch, "192.0.2.99").await;
        begin(&mut socket, 16 << 20, &[]).await;
        let (code, reason) = timed("budget", close_of(&mut socket)).await;
        assert!(code == 1013 && reason.contains("60 MiB"), "{reason}");

        drop((held, socket));
        let have_gone = async || server.metric("tilejam_connections").await == 2.0;
        eventually("the senders to go", have_gone).await;
        first_sync(room, writes(1, 15 * MIB)).await;
    };
    Trial::start()
        .await
        .during("large senders", 170, strain)
        .await;
}

#[tokio::test(flavor = "multi_thread")]
async fn joiners_share_one_large_answer_and_keep_no_copy_of_it() {
    let strain = async |server: &Server, room: &Room| {
        first_sync(room, writes(1, 12 * MIB)).await;
        let question = Message::SyncStep1(Bytes::from_static(&[0])).encode();
        let mut crowd = Vec::new();
        for _ in 0..50 {
            let mut socket = admitted(room, Role::Watch, "192.0.2.1").await;
            socket.send(question.clone().into()).await.unwrap();
            crowd.push(socket);
        }
        // They stay open, and fifty copies would not fit under the cap.
        let mut read = Vec::new();
        for mut socket in crowd {
            while next(&mut socket).await.len() < 12 * MIB {}
            read.push(socket.into_inner());
        }
        assert_eq!(refusals(server, "outgoing messages").await, 0.0);
    };
    Trial::start().await.during("50 joiners", 200, strain).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_reader_that_stalls_is_closed_and_resyncs_while_the_others_go_on() {
    let strain = async |server: &Server, room: &Room| {
        let mut stalled = room.join(Role::Watch, "Stalled").await;
        let mut reader = room.join(Role::Watch, "Reader").await;
        let mut writer = room.join(Role::Edit, "Writer").await;
        let mut titles = ['a', 'b'].into_iter().cycle();
        while refusals(server, "backlog").await + refusals(server, "slow reader").await == 0.0 {
            let title = titles.next().unwrap().to_string().repeat(MIB / 2);
            let edit = writer.document.set_title(&title).unwrap();
            writer.send(&Message::Update(edit.update)).await;
            while !matches!(reader.next().await.unwrap(), Message::Update(_)) {}
        }
        writer.paint(0, 1, 'w').await;
        reader.sees(&writer.rows()).await;

        // The reason reaches it only if it reads again at once.
        let (code, _) = stalled.closed().await;
        assert!(matches!(code, 1013 | 1006), "{code}");
        assert_ne!(stalled.rows(), writer.rows());
        let mut back = Client::connect(&room.socket_url(Role::Watch)).await;
        back.document = stalled.document;
        back.greet("Stalled").await;
        assert_eq!(back.rows(), writer.rows());
    };
    Trial::start()
        .await
        .during("stalled reader", 80, strain)
        .await;
}

/// Shows a cursor from a socket, cuts it, and waits for another peer to hear that it has gone.
async fn cursor_goes_after<T>(cut: impl FnOnce(Socket) -> T) {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut other = room.join(Role::Edit, "Other").await;
    let mut socket = admitted(&room, Role::Edit, "192.0.2.1").await;
    let cursor = Message::Awareness(vec![Presence {
        client: 7,
        clock: 1,
        state: Some("{}".into()),
    }]);
    socket.send(cursor.encode().into()).await.unwrap();
    while other.next().await.unwrap() != cursor {}

    let _remains = cut(socket);
    let is_gone = |presence: &Presence| presence.client == 7 && presence.state.is_none();
    within_patience("the cursor to go", async {
        while !matches!(other.next().await.unwrap(), Message::Awareness(all) if all.iter().any(is_gone))
        {}
    })
    .await;
    let is_alone = async || server.metric("tilejam_connections").await == 1.0;
    eventually("the socket to be dropped", is_alone).await;
}

#[tokio::test]
async fn the_cursor_of_a_socket_cut_without_a_close_goes_away() {
    cursor_goes_after(drop).await;
}

#[tokio::test]
#[ignore = "it waits 30 s for pings to go unanswered"]
async fn the_cursor_of_a_socket_that_falls_silent_goes_away() {
    cursor_goes_after(|socket| socket).await;
}

#[tokio::test]
#[ignore = "it waits 10 s for a deadline"]
async fn a_slow_sender_gives_the_budget_back() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut slow = admitted(&room, Role::Edit, "192.0.2.1").await;
    begin(&mut slow, 16 << 20, &[0, 1]).await;
    let (code, reason) = close_of(&mut slow).await;
    let limit = format!("{} in {} s", size(PACE_BYTES), PACE_TIME.as_secs());
    assert!(code == 1013 && reason.contains(&limit), "{reason}");
    first_sync(&room, writes(1, 15 * MIB)).await;
}
