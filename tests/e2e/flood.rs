//! One visitor fills room after room, on a server with a memory limit. Memory is measured on Linux only.

use bytes::Bytes;
use futures_util::future::join_all;
use serde_json::json;
use tilejam_crdt::Message;
use tilejam_crdt::control::Role;

use crate::harness::{Client, Room, Server, WALK, eventually};
use crate::limits::{overwrites, writes};
use crate::proposals::propose_rocks;

const ROOMS: usize = 16;

/// Gives the visitor once the update is saved, or else the reason for the refusal.
async fn fill(room: &Room, update: Bytes) -> Result<Client, String> {
    let mut visitor = Client::connect(&room.socket_url(Role::Edit)).await;
    let receipt = Message::Receipt("filled".into());
    visitor.send(&Message::SyncStep2(update)).await;
    visitor.send(&receipt).await;
    loop {
        match visitor.next().await {
            Ok(message) if message == receipt => return Ok(visitor),
            Ok(_) => {}
            Err((code, reason)) => {
                assert_eq!(code, 1013, "{reason}");
                return Err(reason);
            }
        }
    }
}

/// The same, but it tries again while it is only the other messages under way that hold it up.
async fn insist(room: &Room, update: &Bytes) -> Result<Client, String> {
    loop {
        match fill(room, update.clone()).await {
            Err(reason) if reason.contains("under way") => {}
            outcome => return outcome,
        }
    }
}

/// Floods one server with each kind of update in turn, so that it must use its memory again.
async fn flood(limit_mb: usize, kinds: &[(&str, Bytes)]) {
    let server = Server::start_with(&["--memory-limit", &limit_mb.to_string()]);
    let small = server.room(WALK).await;
    for (round, (kind, update)) in kinds.iter().enumerate() {
        let rooms = join_all((0..ROOMS).map(|_| server.room(WALK))).await;
        let outcomes = join_all(rooms.iter().map(|room| insist(room, update))).await;
        let filled = outcomes.iter().flatten().count();
        let mut refusals = outcomes.iter().filter_map(|outcome| outcome.as_ref().err());
        assert!(filled > 0, "idle rooms did not give way to {kind}");
        assert!(refusals.any(|reason| reason.contains("memory limit")));

        let mut painter = small.join(Role::Edit, "Painter").await;
        painter.paint(0, 1, ['r', 'w'][round % 2]).await;
        painter.saved().await;
        let newcomer = server.room(WALK).await.join(Role::Edit, "").await;
        assert_eq!(newcomer.rows(), WALK);

        if let Some(peak_mb) = server.memory_kib("VmHWM").map(|kib| kib * 1024 / 1_000_000) {
            let claimed = server.metric("tilejam_memory_claimed_bytes").await / 1e6;
            println!("{kind}: {filled} rooms filled, {claimed:.0} MB claimed, peak {peak_mb} MB");
            assert!(peak_mb <= limit_mb * 5 / 4, "{peak_mb} MB after {kind}");
        }
    }
}

#[tokio::test]
async fn a_flood_of_large_rooms_is_refused_within_the_limit_while_small_rooms_go_on() {
    let kinds = [
        ("overwrites", overwrites(80_000)),
        ("large values", writes(6, 1 << 19)),
        ("keys", writes(40_000, 0)),
    ];
    flood(128, &kinds).await;
}

#[tokio::test]
#[ignore = "millions of writes take many seconds in a debug build"]
async fn so_is_a_flood_at_full_size() {
    for (limit_mb, scale) in [(256, 2), (512, 5), (1024, 10), (2048, 10)] {
        println!("--memory-limit {limit_mb}");
        let kinds = [
            ("overwrites", overwrites(99_000 * scale)),
            ("large values", writes(3 * scale, 1 << 19)),
            ("keys", writes(60_000 * scale, 0)),
        ];
        flood(limit_mb, &[kinds.clone(), kinds].concat()).await;
    }
}

#[tokio::test]
async fn a_large_room_that_does_not_fit_opens_once_another_is_idle() {
    let server = Server::start_with(&["--memory-limit", "100", "--unload-after", "600"]);
    let [first, second] = [server.room(WALK).await, server.room(WALK).await];
    let large = || writes(10, 1 << 19);
    drop(fill(&first, large()).await.unwrap());
    let visitor = fill(&second, large()).await.unwrap();

    let level = first.path("/level", Role::Watch);
    server.get(&level).await.assert_problem(503, "memory limit");
    let mut early = Client::connect(&first.socket_url(Role::Watch)).await;
    let (code, reason) = early.closed().await;
    assert!(code == 1013 && reason.contains("memory limit"), "{reason}");

    drop(visitor);
    eventually("the room", async || server.get(&level).await.status == 200).await;
}

#[tokio::test]
async fn a_room_that_cannot_grow_can_still_be_joined_and_talked_in() {
    let mut server = Server::start_with(&["--memory-limit", "200"]);
    let room = server.room(WALK).await;
    fill(&room, writes(8, 1 << 19)).await.unwrap();
    // With less memory the room fits, but is past the point at which large rooms stop growing.
    assert!(server.terminate().success());
    let server = Server::start_on(server.database.clone(), &["--memory-limit", "68"]);
    let mut editor = room.via(&server).join(Role::Edit, "Editor").await;
    editor.say(json!({"type": "chat", "text": "Full"})).await;
    editor.hear("chat").await;

    let proposal = propose_rocks(&mut editor, &[0]).await;
    let accept = json!({"type": "accept", "proposal": proposal});
    editor.say(accept).await;
    let refusal = editor.hear("refused").await;
    assert!(refusal.to_string().contains("memory limit"), "{refusal}");
    editor.paint(0, 1, 'w').await;
    let (code, reason) = editor.closed().await;
    assert!(code == 1013 && reason.contains("cannot grow"), "{reason}");
}

#[cfg(target_os = "linux")]
#[tokio::test]
async fn the_default_limit_is_a_share_of_the_cap_on_the_process() {
    let server = Server::start_capped(&[]);
    let limit = server.metric("tilejam_memory_limit_bytes").await;
    assert_eq!(limit, 500_000.0 * 1024.0 * 0.75);
}
