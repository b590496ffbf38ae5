//! What each key allows.

use serde_json::json;
use tilejam_crdt::control::Role;

use crate::harness::{Client, Server, WALK};

#[tokio::test]
async fn editors_and_spectators_see_each_others_paint() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let (mut owner, mut editor) = (
        room.join(Role::Owner, "A").await,
        room.join(Role::Edit, "B").await,
    );
    let mut spectator = room.join(Role::Watch, "C").await;
    owner.paint(0, 1, 'r').await;
    editor.paint(1, 1, 'w').await;
    for client in [&mut owner, &mut editor, &mut spectator] {
        client.sees("B12F13\nrw....\nb....f").await;
    }
}

#[tokio::test]
async fn a_weak_key_cannot_paint() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let before = server.level_text(&room).await;
    for role in [Role::Watch, Role::Suggest] {
        let mut client = room.join(role, "").await;
        client.paint(0, 1, 'r').await;
        client.saved().await;
        assert_eq!(server.level_text(&room).await, before);
    }
}

#[tokio::test]
async fn a_peer_never_learns_a_stronger_key() {
    let server = Server::start();
    let room = server.room(WALK).await;
    for &role in Role::ALL {
        let welcome = room.join(role, "").await.welcome.to_string();
        for (other, key) in &room.keys {
            assert_eq!(
                welcome.contains(key),
                *other <= role,
                "{role} and the {other} key"
            );
        }
    }
}

#[tokio::test]
async fn a_spectator_reads_the_chat_but_cannot_write_in_it() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let (mut spectator, mut guest) = (
        room.join(Role::Watch, "S").await,
        room.join(Role::Suggest, "G").await,
    );
    spectator.say(json!({"type": "chat", "text": "boo"})).await;
    assert_eq!(spectator.hear("refused").await["code"], "forbidden");
    guest
        .say(json!({"type": "chat", "text": "<b>hi</b>"}))
        .await;
    assert_eq!(spectator.hear("chat").await["line"]["text"], "<b>hi</b>");
}

#[tokio::test]
async fn a_wrong_key_or_room_is_closed_for_good() {
    let server = Server::start();
    let room = server.room(WALK).await;
    for (path, code) in [
        (format!("{}?key=wrong", room.id), 4401),
        (room.id.clone(), 4401),
        ("nope?key=x".into(), 4404),
        ("n-o".into(), 4404),
    ] {
        let mut client = Client::connect(&format!("ws://{}/ws/{path}", server.address)).await;
        assert_eq!(client.next().await.unwrap_err().0, code);
    }
}
