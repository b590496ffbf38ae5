//! Rooms while their database fails, and while they load and unload.

use futures_util::future::join_all;
use serde_json::json;
use sqlx::{Connection, Executor, PgConnection};
use tilejam_crdt::Message;
use tilejam_crdt::control::Role;

use crate::harness::{Client, Database, Server, WALK, eventually};

const PAINTED: &str = "B12F13\nw.....\nb....f";

#[tokio::test]
async fn a_failed_load_refuses_the_join_and_never_gives_a_blank_room() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let room = server.room(WALK).await;
        server.database.break_down().await;
        let mut early = Client::connect(&room.socket_url(Role::Edit)).await;
        assert_eq!(early.next().await.unwrap_err().0, 1013);
        server
            .get(&room.path("/level", Role::Edit))
            .await
            .assert_problem(503, "Try again");

        server.database.recover().await;
        assert_eq!(room.join(Role::Edit, "").await.rows(), WALK);
    }
}

#[tokio::test]
async fn a_load_that_hangs_is_given_up_and_the_room_opens_later() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    let server = Server::start_on(database, &[]);
    let room = server.room(WALK).await;
    let mut other = PgConnection::connect(&server.database.location)
        .await
        .unwrap();
    other.execute("BEGIN; LOCK room_log").await.unwrap();
    let mut early = Client::connect(&room.socket_url(Role::Edit)).await;
    assert_eq!(early.closed().await.0, 1013);

    other.close().await.unwrap();
    assert_eq!(room.join(Role::Edit, "").await.rows(), WALK);
}

#[tokio::test]
async fn a_server_that_cannot_save_is_alive_but_not_ready() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        assert_eq!(server.get("/readyz").await.text, "ok\n");
        server.database.break_down().await;
        let reply = server.get("/readyz").await;
        reply.assert_problem(503, "Nothing can be saved");
        assert_eq!(server.get("/healthz").await.status, 200);

        server.database.recover().await;
        assert_eq!(server.get("/readyz").await.text, "ok\n");
        let left = "SELECT (SELECT COUNT(*) FROM rooms) + (SELECT COUNT(*) FROM room_log)";
        assert_eq!(server.database.count(left).await, 0);
    }
}

#[tokio::test]
async fn while_writes_fail_nothing_is_called_saved_and_then_all_is() {
    for database in Database::each().await {
        let mut server = Server::start_on(database, &[]);
        let room = server.room(WALK).await;
        let mut editor = room.join(Role::Edit, "").await;
        server.database.break_down().await;
        editor.paint(0, 1, 'w').await;
        let receipt = Message::Receipt("painted".into());
        editor.send(&receipt).await;

        eventually("a retry", async || {
            server.metric("tilejam_commit_failures_total").await >= 2.0
        })
        .await;
        let latecomer = room.join(Role::Watch, "").await;
        assert_eq!(
            (
                latecomer.rows().as_str(),
                &latecomer.welcome["saving_fails"]
            ),
            (PAINTED, &json!(true))
        );
        // All that the room sent during the failures comes before this.
        editor.say(json!({"type": "chat", "text": "marker"})).await;
        loop {
            match editor.next().await.unwrap() {
                Message::Control(json) if json.contains("marker") => break,
                message => assert_ne!(message, receipt),
            }
        }
        assert_eq!(editor.hear("saving").await["failing"], true);

        server.database.recover().await;
        while editor.next().await.unwrap() != receipt {}
        assert_eq!(editor.hear("saving").await["failing"], false);
        server.kill();
        server.start_again();
        assert_eq!(room.join(Role::Watch, "").await.rows(), PAINTED);
    }
}

#[tokio::test]
async fn twenty_peers_at_once_share_one_load_of_one_starting_level() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let mut state_vectors = Vec::new();
    for _ in 0..2 {
        for mut peer in join_all((0..20).map(|_| room.join(Role::Edit, ""))).await {
            assert_eq!(peer.rows(), WALK);
            peer.saved().await;
            state_vectors.push(peer.document.state_vector());
        }
        assert_eq!(server.metric("tilejam_room_loads_total").await, 1.0);
        server.restart();
    }
    state_vectors.dedup();
    assert_eq!(state_vectors.len(), 1, "somebody wrote the level in again");
}

#[tokio::test]
async fn peers_that_come_and_go_while_the_room_unloads_lose_nothing() {
    let server = Server::start_with(&["--unload-after", "0"]);
    let room = server
        .room_from(json!({"game": "baba", "width": 30, "height": 2, "bots": []}))
        .await;
    let visits = async |y| {
        for x in 0..30 {
            let mut visitor = room.join(Role::Edit, "").await;
            visitor.paint(x, y, 'r').await;
            visitor.saved().await;
            drop(visitor);
            if x % 5 == 0 {
                eventually("an unload", async || {
                    server.metric("tilejam_rooms").await == 0.0
                })
                .await;
            }
        }
    };
    tokio::join!(visits(0), visits(1));
    assert!(server.metric("tilejam_room_loads_total").await > 5.0);
    assert_eq!(
        room.join(Role::Watch, "").await.rows(),
        ["r".repeat(30), "r".repeat(30)].join("\n")
    );
}

#[tokio::test]
async fn peers_that_arrive_as_the_room_unloads_meet_in_one_copy_of_it() {
    let server = Server::start_with(&["--unload-after", "0"]);
    let room = server
        .room_from(json!({"game": "baba", "width": 40, "height": 2, "bots": []}))
        .await;
    for x in 0..40 {
        let (mut upper, mut lower) =
            tokio::join!(room.join(Role::Edit, ""), room.join(Role::Edit, ""));
        upper.paint(x, 0, 'r').await;
        lower.paint(x, 1, 'r').await;
        let row = format!("{:.<40}", "r".repeat(usize::from(x) + 1));
        for mut peer in [upper, lower] {
            peer.sees(&format!("{row}\n{row}")).await;
            peer.saved().await;
        }
        // The other rounds race the unload, and these make sure that some come after it.
        if x % 4 == 0 {
            eventually("an unload", async || {
                server.metric("tilejam_rooms").await == 0.0
            })
            .await;
        }
    }
    assert!(server.metric("tilejam_room_loads_total").await > 10.0);
}

#[tokio::test]
async fn edits_made_offline_and_after_coming_back_outlive_a_kill() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    server.kill();
    editor.paint(0, 1, 'w').await;
    server.start_again();

    let mut back = Client::connect(&room.socket_url(Role::Edit)).await;
    back.document = editor.document;
    // Ahead of the sync, so it builds on an edit that the room lacks.
    back.paint(1, 1, 'r').await;
    back.saved().await;
    server.kill();
    server.start_again();
    assert_eq!(
        room.join(Role::Watch, "").await.rows(),
        "B12F13\nwr....\nb....f"
    );
}
