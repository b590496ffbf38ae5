//! What rooms, idle sockets and an outage cost the server. Memory is measured on Linux only.

use std::ops::Range;

use futures_util::future::join_all;
use serde_json::json;
use tilejam_crdt::control::Role;

use crate::harness::{Server, WALK, eventually};
use crate::proposals::propose_rocks;

const HEAP: &str = "RssAnon";

#[track_caller]
fn assert_grew_less(server: &Server, before: Option<usize>, limit_kib: usize) {
    if let Some((before, after)) = before.zip(server.memory_kib(HEAP)) {
        println!("from {before} KiB to {after} KiB");
        assert!(
            after < before + limit_kib,
            "from {before} KiB to {after} KiB"
        );
    }
}

#[tokio::test]
async fn a_thousand_rooms_open_and_close_and_leave_no_task_or_document_behind() {
    const TITLE_KIB: usize = 48;
    let server = Server::start_thrifty(&["--unload-after", "0"]);
    let tasks = server.metric("tilejam_tasks").await;
    assert!(tasks > 0.0);
    let visit = async || {
        let room = server
            .room_from(json!({"game": "baba", "width": 2, "height": 2}))
            .await;
        let mut visitor = room.join(Role::Edit, "").await;
        visitor.retitle(&"a".repeat(TITLE_KIB << 10)).await;
        visitor.saved().await;
    };
    let open_and_close = async |rooms| {
        for _ in 0..rooms / 20 {
            join_all((0..20).map(|_| visit())).await;
        }
        eventually("the rooms and their tasks to end", async || {
            server.metric("tilejam_rooms").await == 0.0
                && server.metric("tilejam_tasks").await <= tasks
        })
        .await;
    };

    // The first ones fill the caches of the database and the allocator.
    open_and_close(200).await;
    let before = server.memory_kib(HEAP);
    open_and_close(800).await;
    assert!(server.metric("tilejam_room_loads_total").await >= 1000.0);
    assert_grew_less(&server, before, 800 * TITLE_KIB / 4);
}

#[tokio::test]
async fn an_idle_socket_costs_under_thirty_two_kibibytes() {
    const SOCKETS: usize = 200;
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut crowd = vec![room.join(Role::Watch, "").await];
    let before = server.memory_kib(HEAP);
    for _ in 0..SOCKETS {
        crowd.push(room.join(Role::Watch, "").await);
    }
    assert_eq!(
        server.metric("tilejam_connections").await,
        crowd.len() as f64
    );
    assert_grew_less(&server, before, SOCKETS * 32);
}

fn half_a_mebibyte(serial: usize) -> String {
    format!("{serial}{}", " ".repeat(1 << 19))
}

#[tokio::test]
async fn edits_do_not_pile_up_in_memory_while_writes_fail() {
    let mut server = Server::start_thrifty(&[]);
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    server.database.break_down().await;
    editor.paint(0, 1, 'w').await;
    assert_eq!(editor.hear("saving").await["failing"], true);

    let mut write = async |serials: Range<usize>| {
        for serial in serials {
            editor.retitle(&half_a_mebibyte(serial)).await;
        }
        editor.round_trip().await;
    };
    // The first ones give the document its size.
    write(0..10).await;
    let before = server.memory_kib(HEAP);
    write(10..110).await;
    assert_grew_less(&server, before, 10 << 10);

    server.database.recover().await;
    editor.saved().await;
    server.kill();
    server.start_again();
    let later = room.join(Role::Watch, "").await;
    assert_eq!(later.rows(), "B12F13\nw.....\nb....f");
    assert!(later.document.title() == half_a_mebibyte(109));
}

#[tokio::test]
async fn peers_are_sent_away_once_too_much_waits_behind_an_acceptance_that_cannot_be_stored() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    let mut onlooker = room.join(Role::Watch, "").await;
    let proposal = propose_rocks(&mut editor, &[0]).await;
    server.database.break_down().await;
    editor
        .say(json!({"type": "accept", "proposal": proposal}))
        .await;
    for serial in 0..17 {
        editor.retitle(&half_a_mebibyte(serial)).await;
    }
    let (code, reason) = onlooker.closed().await;
    assert!(
        code == 1013 && reason.contains("cannot save"),
        "{code} {reason}"
    );
    assert_eq!(onlooker.rows(), WALK);

    server.database.recover().await;
    let rows = room.join(Role::Watch, "").await.rows();
    assert_eq!(rows, "B12F13\nr.....\nb....f");
}
