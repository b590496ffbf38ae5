//! Under a 512 MB cap, each input past a limit is refused by name while another room carries on.
//!
//! Each test bounds the server's memory. It also prints the figures of docs/limits.md.

mod addresses;
mod sockets;

use std::time::{Duration, Instant};

use bytes::Bytes;
use futures_util::future::join_all;
use reqwest::Method;
use serde_json::{Value, json};
use tilejam_core::{MAX_MOVES, MAX_SIDE};
use tilejam_crdt::control::Role;
use tilejam_crdt::{MAX_DOCUMENT_BYTES, Message, Presence};
use tilejam_room::limits::{
    CHAT_RATE, MOVES_IN_PROPOSALS, OPEN_PROPOSALS_BY_AUTHOR, PEERS, PRESENCE_BYTES, figure, size,
};
use tilejam_room::text::CHAT;
use tokio::sync::watch;
use yrs::encoding::write::Write;

use crate::harness::{Client, Reply, Room, Server, WALK};
use crate::proposals::rock_with_solution;
use crate::server_limits::{BODY_BYTES, FILE_LEVELS, MESSAGE_BYTES};

const MIB: usize = 1 << 20;

/// A capped server, with a room to strain and two people at work in another.
struct Trial {
    server: Server,
    room: Room,
    painter: Client,
    onlooker: Client,
}

impl Trial {
    async fn start() -> Self {
        // The memory limit would refuse the largest documents before their own limits did.
        let flags = ["--trusted-proxy", "127.0.0.1", "--memory-limit", "2000"];
        let server = Server::start_capped(&flags);
        let other = server.room(WALK).await;
        Self {
            room: server.room(WALK).await,
            painter: other.join(Role::Edit, "Painter").await,
            onlooker: other.join(Role::Suggest, "Onlooker").await,
            server,
        }
    }

    /// Awaits `strain`, while edits go from peer to peer in the other room, before, during and after.
    /// They are made on another thread, so that the test's own work does not delay them. The
    /// server's memory may grow by `most_mib`.
    async fn during(self, what: &str, most_mib: usize, strain: impl AsyncFnOnce(&Server, &Room)) {
        let Self {
            server,
            room,
            mut painter,
            mut onlooker,
        } = self;
        let before = memory_mib(&server, "VmRSS");
        let (done, finished) = watch::channel(false);
        let editing = tokio::spawn(async move {
            let mut slowest = Duration::ZERO;
            for tile in ['r', '.'].into_iter().cycle() {
                let (is_last, started) = (*finished.borrow(), Instant::now());
                painter.paint(0, 1, tile).await;
                onlooker.sees(&painter.rows()).await;
                slowest = slowest.max(started.elapsed());
                if is_last {
                    break;
                }
                tokio::time::sleep(Duration::from_millis(10)).await;
            }
            painter.saved().await;
            slowest
        });
        strain(&server, &room).await;
        done.send_replace(true);
        let slowest = editing.await.unwrap();
        let peak = memory_mib(&server, "VmHWM");
        println!("{what}: the other room's slowest edit {slowest:.0?}, peak {peak} MiB");
        assert!(peak <= before + most_mib, "it grew from {before} MiB");
    }
}

/// A figure of `/proc/PID/status`, or 0 where there is none.
fn memory_mib(server: &Server, field: &str) -> usize {
    server.memory_kib(field).map_or(0, |kib| kib >> 10)
}

async fn timed<T>(what: &str, refusal: impl Future<Output = T>) -> T {
    let started = Instant::now();
    let outcome = refusal.await;
    println!("  {what}: refused in {:.0?}", started.elapsed());
    outcome
}

async fn assert_closes(client: &mut Client, message: Bytes, code: u16, limit: &str) {
    let closed = timed(limit, async {
        client.send_bytes(message).await;
        client.closed().await
    });
    let closed = closed.await;
    assert!(closed.0 == code && closed.1.contains(limit), "{closed:?}");
}

async fn assert_refuses(client: &mut Client, control: Value, limit: &str) {
    let refusal = timed(limit, async {
        client.say(control).await;
        client.hear("refused").await
    });
    let refusal = refusal.await;
    assert_eq!(refusal["code"], "limit");
    let message = refusal["message"].as_str().unwrap();
    assert!(message.contains(limit), "{message}");
}

/// An update by a new Yjs client, which sets `count` fresh keys of `meta` to `size` bytes each.
pub fn writes(count: usize, size: usize) -> Bytes {
    const BINARY_WITH_KEY: u8 = 0x23;
    let client = rand::random::<u32>();
    let mut update = vec![1];
    update.write_var(count);
    update.write_var(client);
    update.write_var(0_u32);
    for index in 0..count {
        update.extend([BINARY_WITH_KEY, 1]);
        update.write_string("meta");
        update.write_string(&format!("{client:x}{index:x}"));
        update.write_buf(vec![0; size]);
    }
    update.push(0);
    update.into()
}

#[tokio::test(flavor = "multi_thread")]
async fn a_grid_a_body_and_a_file_past_their_limits_are_refused() {
    let strain = async |server: &Server, _: &Room| {
        let wide = json!({"game": "baba", "width": MAX_SIDE + 1, "height": 1_000_000_000});
        let reply = timed("grid", server.post("/api/rooms", wide)).await;
        reply.assert_problem(422, &MAX_SIDE.to_string());

        let read = |file: String| Reply::to(server.request(Method::POST, "/api/read").body(file));
        let reply = timed("body", read(".".repeat(4 * BODY_BYTES))).await;
        reply.assert_problem(413, &size(BODY_BYTES));
        let reply = timed(
            "file",
            read(json!({"levels": vec![json!({"ascii": "b"}); 7 * FILE_LEVELS]}).to_string()),
        )
        .await;
        reply.assert_problem(422, &format!("{} levels", figure(FILE_LEVELS)));

        let level = read(WALK.into()).await.json()[0]["level"].take();
        let endless = json!({"level": level, "moves": "s".repeat(MAX_MOVES + 1)});
        let reply = timed("moves", server.post("/api/replay", endless)).await;
        reply.assert_problem(422, &format!("{MAX_MOVES} moves"));
    };
    Trial::start().await.during("HTTP", 120, strain).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn presence_chat_and_proposals_past_their_limits_are_refused() {
    let strain = async |_: &Server, room: &Room| {
        let mut guest = room.join(Role::Suggest, "Guest").await;
        let chat = |text: String| json!({"type": "chat", "text": text});
        let (long, limit) = ("a".repeat(CHAT.max_chars + 1), CHAT.max_chars);
        assert_refuses(&mut guest, chat(long), &format!("{limit} characters")).await;
        for _ in 0..5 * CHAT_RATE.burst {
            guest.say(chat("Hello".into())).await;
        }
        let limit = format!("{CHAT_RATE} messages a second");
        assert_refuses(&mut guest, chat("Hello".into()), &limit).await;

        let mut guest = room.join(Role::Suggest, "Other").await;
        let change = json!({"at": {"x": 0, "y": 1}, "before": ".", "after": "r"});
        let proposal = json!({"type": "propose", "changes": [change]});
        for _ in 0..OPEN_PROPOSALS_BY_AUTHOR {
            guest.say(proposal.clone()).await;
            guest.hear("proposed").await;
        }
        let limit = format!("{OPEN_PROPOSALS_BY_AUTHOR} open proposals");
        assert_refuses(&mut guest, proposal, &limit).await;

        let mut guest = room.join(Role::Suggest, "Third").await;
        let proposal = |moves| rock_with_solution(0, &"r".repeat(moves));
        let limit = format!("{MAX_MOVES} moves");
        assert_refuses(&mut guest, proposal(MAX_MOVES + 1), &limit).await;
        for _ in 0..MOVES_IN_PROPOSALS / MAX_MOVES {
            guest.say(proposal(MAX_MOVES)).await;
        }
        let limit = format!("{MOVES_IN_PROPOSALS} moves");
        assert_refuses(&mut guest, proposal(1), &limit).await;

        let presence = Message::Awareness(vec![Presence {
            client: 1,
            clock: 1,
            state: Some(json!("a".repeat(PRESENCE_BYTES)).to_string()),
        }]);
        let limit = format!("{} of presence", size(PRESENCE_BYTES));
        assert_closes(&mut guest, presence.encode(), 4413, &limit).await;
    };
    Trial::start().await.during("control", 20, strain).await;
}

/// Has a client send its first sync, without the harness answering for it.
async fn first_sync(room: &Room, update: Bytes) -> Client {
    let mut client = Client::connect(&room.socket_url(Role::Edit)).await;
    client.send(&Message::SyncStep2(update)).await;
    client.saved().await;
    client
}

#[tokio::test(flavor = "multi_thread")]
async fn only_a_first_sync_may_pass_a_mebibyte_and_a_document_stops_at_sixteen() {
    let strain = async |_: &Server, room: &Room| {
        let connect = async || Client::connect(&room.socket_url(Role::Edit)).await;
        let (message, document) = (size(MESSAGE_BYTES), size(MAX_DOCUMENT_BYTES));
        let update = Message::Update(writes(1, 2 * MESSAGE_BYTES)).encode();
        assert_closes(&mut connect().await, update, 4413, &message).await;
        let sync = |size| Message::SyncStep2(writes(1, size)).encode();
        assert_closes(
            &mut connect().await,
            sync(MAX_DOCUMENT_BYTES + MIB),
            4413,
            &document,
        )
        .await;
        let mut synced = room.join(Role::Edit, "Synced").await;
        assert_closes(&mut synced, sync(2 * MESSAGE_BYTES), 4413, &message).await;

        let mut editor = first_sync(room, writes(2 * MAX_DOCUMENT_BYTES / MIB - 1, MIB / 2)).await;
        let last = Message::Update(writes(1, MIB * 3 / 4)).encode();
        assert_closes(&mut editor, last, 4409, &format!("limit of {document}")).await;
        let mut late = room.join(Role::Watch, "Late").await;
        assert!(late.document.snapshot().len() > MAX_DOCUMENT_BYTES - MIB);
    };
    Trial::start().await.during("16 MiB", 150, strain).await;
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "a million writes take many seconds in a debug build"]
async fn a_document_of_many_tiny_writes_stops_at_a_million_in_a_room_with_bots() {
    let strain = async |server: &Server, _: &Room| {
        let room = server.room_from(json!({"game": "baba"})).await;
        let mut editor = first_sync(&room, overwrites(990_000)).await;
        let last = Message::Update(overwrites(20_000)).encode();
        assert_closes(&mut editor, last, 4409, "1,000,000 writes").await;
        let mut second = Client::connect(&room.socket_url(Role::Edit)).await;
        let as_many_again = Message::SyncStep2(overwrites(990_000)).encode();
        assert_closes(&mut second, as_many_again, 4409, "at its limit").await;
        let mut late = Client::connect(&room.socket_url(Role::Watch)).await;
        late.send(&Message::SyncStep1(Bytes::from_static(&[0])))
            .await;
        late.saved().await;
    };
    Trial::start()
        .await
        .during("tiny writes", 400, strain)
        .await;
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "600,000 keys take many seconds in a debug build"]
async fn a_document_of_many_tiny_keys_stops_at_sixteen_mebibytes() {
    let strain = async |_: &Server, room: &Room| {
        first_sync(room, writes(600_000, 0)).await;
        let mut second = Client::connect(&room.socket_url(Role::Edit)).await;
        let as_many_again = Message::SyncStep2(writes(600_000, 0)).encode();
        assert_closes(&mut second, as_many_again, 4409, &size(MAX_DOCUMENT_BYTES)).await;
    };
    Trial::start().await.during("tiny keys", 440, strain).await;
}

/// An update by a new Yjs client that writes to two keys by turns, so that no writes merge.
pub fn overwrites(count: usize) -> Bytes {
    const DELETED_WITH_KEY: u8 = 0x21;
    const DELETED_WITH_ORIGIN: u8 = 0xa1;
    let client = rand::random::<u32>();
    let mut update = vec![1];
    update.write_var(count);
    update.write_var(client);
    update.write_var(0_u32);
    for clock in 0..count {
        if clock < 2 {
            update.extend([DELETED_WITH_KEY, 1]);
            update.write_string("meta");
            update.write_string(&format!("{client:x}{clock}"));
        } else {
            update.push(DELETED_WITH_ORIGIN);
            update.write_var(client);
            update.write_var(clock - 2);
        }
        update.push(1);
    }
    update.push(0);
    update.into()
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "it needs 2,100 open files"]
async fn the_two_thousand_and_first_peer_is_turned_away_but_not_the_owner() {
    let strain = async |server: &Server, room: &Room| {
        let mut crowd = Vec::new();
        for _ in 0..PEERS / 100 {
            let joining = (0..100).map(|_| sockets::admitted(room, Role::Watch, "192.0.2.1"));
            crowd.extend(join_all(joining).await);
        }
        assert_eq!(
            server.metric("tilejam_connections").await,
            (PEERS + 2) as f64
        );
        let one_more = async {
            let mut client = Client::connect(&room.socket_url(Role::Watch)).await;
            client.closed().await
        };
        let (code, reason) = timed("peers", one_more).await;
        let limit = format!("{} peers", figure(PEERS));
        assert!(code == 1013 && reason.contains(&limit), "{reason}");
        room.join(Role::Owner, "Owner").await;
    };
    Trial::start().await.during("2,001 peers", 40, strain).await;
}
