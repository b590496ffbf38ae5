//! What spectators are sent, and how they ask to be let in.

use serde_json::{Value, json};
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

#[tokio::test]
async fn only_an_editor_lets_in_only_a_spectator_who_asks_and_never_as_an_owner() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "Ed").await;
    let mut helper = room.join(Role::Suggest, "Sue").await;
    let mut spectator = room.join(Role::Watch, "Wanda").await;
    let peer = spectator.welcome["you"].clone();
    let answer = |role| json!({"type": "answer_hand", "peer": peer, "role": role});
    editor.say(answer("suggest")).await;
    assert_eq!(editor.hear("refused").await["code"], "outdated");

    let raise = json!({"type": "raise_hand", "raised": true});
    let hands = json!([{"peer": peer, "name": "Wanda"}]);
    spectator.say(raise.clone()).await;
    editor
        .hear_where("peers", |news| news["hands"] == hands)
        .await;
    assert_eq!(room.join(Role::Edit, "Late").await.welcome["hands"], hands);
    helper.say(answer("suggest")).await;
    assert_eq!(helper.hear("refused").await["code"], "forbidden");
    editor.say(answer("owner")).await;
    assert_eq!(editor.hear("refused").await["code"], "invalid");
    editor.say(answer("suggest")).await;
    assert_eq!(
        spectator.hear("hand_answered").await["key"],
        room.keys[&Role::Suggest]
    );

    spectator.say(raise.clone()).await;
    spectator.round_trip().await;
    editor.say(answer("watch")).await;
    assert_eq!(spectator.hear("hand_answered").await["key"], Value::Null);
    spectator.say(raise).await;
    assert_eq!(spectator.hear("refused").await["code"], "limit");
}
