//! What outlasts a restart, and an idle spell.

use serde_json::json;
use tilejam_crdt::control::Role;

use crate::harness::{Server, WALK, eventually};
use crate::play::play_after;
use crate::proposals::propose_rocks;

#[tokio::test]
async fn a_shutdown_saves_the_whole_room_unasked() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "E").await;
    editor.paint(0, 1, 'w').await;
    let proposal = propose_rocks(&mut editor, &[3]).await;
    editor.say(json!({"type": "chat", "text": "Hello"})).await;
    editor.say(json!({"type": "start_play"})).await;
    let position = play_after(&mut editor, 0).await["position"].clone();
    editor
        .say(json!({"type": "move", "position": position, "action": "r"}))
        .await;
    let play = play_after(&mut editor, 1).await;

    server.restart();
    assert_eq!(editor.closed().await.0, 1012);
    let later = room.join(Role::Watch, "").await;
    assert_eq!(later.rows(), "B12F13\nw.....\nb....f");
    assert_eq!(later.welcome["proposals"][0]["id"], proposal);
    assert_eq!(later.welcome["chat"][0]["text"], "Hello");
    assert_eq!(later.welcome["play"]["frame"], play["frame"]);
    assert_eq!(later.welcome["credits"][0]["name"], "E");
}

#[tokio::test]
async fn an_edit_reported_saved_outlives_a_kill() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "E").await;
    editor.paint(0, 1, 'w').await;
    editor.saved().await;
    server.kill();
    server.start_again();
    assert_eq!(room.join(Role::Watch, "").await.rows(), editor.rows());
}

#[tokio::test]
async fn an_idle_room_leaves_memory_and_comes_back_whole() {
    let server = Server::start_with(&["--unload-after", "1"]);
    let room = server
        .room_from(json!({"game": "baba", "level": WALK}))
        .await;
    let mut editor = room.join(Role::Edit, "E").await;
    editor.paint(0, 1, 'w').await;
    let rows = editor.rows();
    editor.saved().await;
    assert_eq!(server.metric("tilejam_rooms").await, 1.0);
    drop(editor);
    eventually("the room to unload", async || {
        server.metric("tilejam_rooms").await == 0.0
    })
    .await;
    assert_eq!(room.join(Role::Watch, "").await.rows(), rows);
}
