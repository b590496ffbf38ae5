//! What of a sound update is applied, passed on and stored.

use bytes::Bytes;
use serde_json::json;
use tilejam_crdt::Message;
use tilejam_crdt::control::Role;

use crate::harness::{Client, Server, WALK};

async fn updates_heard(client: &mut Client) -> Vec<Bytes> {
    let heard = client.round_trip().await.into_iter();
    let updates = heard.filter_map(|message| match message {
        Message::Update(update) => Some(update),
        _ => None,
    });
    updates.collect()
}

#[tokio::test]
async fn an_update_after_a_lost_one_is_not_shown_or_called_saved_until_a_sync() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    let mut onlooker = room.join(Role::Watch, "").await;
    editor.document.set_title("Never sent").unwrap();
    editor.paint(0, 1, 'w').await;
    let receipt = Message::Receipt("painted".into());
    editor.send(&receipt).await;

    // The editor reads nothing yet, so it cannot have answered a sync.
    editor.say(json!({"type": "chat", "text": "Sent"})).await;
    onlooker.hear("chat").await;
    onlooker.saved().await;
    onlooker.round_trip().await;
    assert_eq!(onlooker.rows(), WALK);
    assert_eq!(server.database.log(&room).await.len(), 1);

    let heard = editor.round_trip().await;
    assert!(
        heard
            .iter()
            .any(|message| matches!(message, Message::SyncStep1(_)))
    );
    assert!(!heard.contains(&receipt));

    while editor.next().await.unwrap() != receipt {}
    onlooker.sees("B12F13\nw.....\nb....f").await;
    server.kill();
    server.start_again();
    let later = room.join(Role::Watch, "").await;
    assert_eq!(later.rows(), onlooker.rows());
    assert_eq!(later.document.title(), "Never sent");
}

#[tokio::test]
async fn each_sync_that_the_room_asks_for_may_have_a_large_reply() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = Client::connect(&room.socket_url(Role::Edit)).await;
    let text = "a".repeat(600_000);
    for key in ["1", "2"] {
        editor.document.set_note(key, &text).unwrap();
    }
    // This builds on what the room lacks, so it asks again before its first question is answered.
    let last = editor.document.set_note("3", "Sent first").unwrap();
    editor.send(&Message::Update(last.update)).await;

    let heard = editor.round_trip().await;
    let is_question = |message: &&Message| matches!(message, Message::SyncStep1(_));
    assert_eq!(heard.iter().filter(is_question).count(), 2);
    editor.saved().await;
    assert!(room.join(Role::Watch, "").await.document.note("2") == text);
}

#[tokio::test]
async fn a_whole_document_with_one_new_cell_is_passed_on_and_stored_as_that_cell_alone() {
    let server = Server::start();
    let room = server.room(&vec!["w".repeat(30); 30].join("\n")).await;
    let mut editor = room.join(Role::Edit, "").await;
    let mut onlooker = room.join(Role::Watch, "").await;
    let stored = server.database.log(&room).await;

    let mut level = editor.document.level().clone();
    level.set(tilejam_core::Pos::new(5, 5), 'r'.try_into().unwrap());
    let cell = editor.document.replace(&level).unwrap().update;
    let whole = editor.document.snapshot();
    assert!(cell.len() < 64 && whole.len() > 10_000);
    editor.send(&Message::Update(whole)).await;
    editor.saved().await;

    let expected = vec![cell];
    assert_eq!(updates_heard(&mut onlooker).await, expected);
    assert_eq!(
        server.database.log(&room).await,
        [stored, expected].concat()
    );
}

#[tokio::test]
async fn a_sync_reply_that_only_repeats_old_deletions_is_no_edit_and_no_offence() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut painter = room.join(Role::Edit, "Painter").await;
    painter.paint(0, 2, 'w').await;
    painter.saved().await;
    let stored = server.database.log(&room).await;

    for &role in Role::ALL {
        let mut peer = room.join(role, "Idler").await;
        let deletions = peer.document.diff(&peer.document.state_vector()).unwrap();
        assert_ne!(deletions, b"\0\0"[..]);
        peer.send(&Message::SyncStep2(deletions)).await;
        peer.saved().await;
    }

    assert_eq!(updates_heard(&mut painter).await, Vec::<Bytes>::new());
    assert_eq!(server.database.log(&room).await, stored);
    let credits = room.join(Role::Watch, "").await.welcome["credits"].to_string();
    assert!(
        credits.contains("Painter") && !credits.contains("Idler"),
        "{credits}"
    );
}

#[tokio::test]
async fn a_bot_cannot_paint_even_with_an_editors_key() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut bot = Client::connect(&room.socket_url(Role::Edit)).await;
    let card = json!({"about": "Paints", "tasks": []});
    bot.say(json!({"type": "hello", "name": "Bot", "bot": card}))
        .await;
    assert_eq!(bot.hear("welcome").await["role"], "suggest");
    bot.round_trip().await;
    bot.paint(0, 1, 'r').await;
    bot.saved().await;
    assert_eq!(room.join(Role::Watch, "").await.rows(), WALK);
}
