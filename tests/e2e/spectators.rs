//! What spectators are sent, and in what order.

use serde_json::json;
use tilejam_crdt::Message;
use tilejam_crdt::control::Role;

use crate::harness::{Server, WALK};

#[tokio::test]
async fn a_spectator_gets_a_run_of_edits_in_few_updates_and_before_any_news_that_follows_them() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut spectator = room.join(Role::Watch, "").await;
    let mut editor = room.join(Role::Edit, "").await;
    for tile in "wr".repeat(500).chars().chain(['k']) {
        editor.paint(0, 1, tile).await;
    }
    editor.say(json!({"type": "chat", "text": "Done"})).await;

    let mut updates = 0;
    loop {
        match spectator.next().await.unwrap() {
            Message::Update(_) => updates += 1,
            Message::Control(json) if json.contains("Done") => break,
            _ => {}
        }
    }
    assert_eq!(spectator.rows(), "B12F13\nk.....\nb....f");
    assert!(updates < 500, "1,001 edits came as {updates} updates");
}
