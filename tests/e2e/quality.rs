//! How hard a level is, as Keke tells a room.

use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::harness::{Client, Server};

/// Won by making FLAG IS WIN.
const PUZZLE: &str = "B12...\nF1.3b.\nf.....";

async fn quality(client: &mut Client) -> Value {
    let level = json!(client.document.level());
    let is_current = |news: &Value| news["quality"]["level"] == level;
    client.hear_where("quality", is_current).await["quality"].clone()
}

#[tokio::test]
async fn keke_says_how_hard_the_level_is_as_it_stands() {
    let server = Server::start();
    let request = json!({"game": "baba", "level": PUZZLE, "bots": ["keke"]});
    let room = server.room_from(request).await;
    let mut editor = room.join(Role::Edit, "E").await;

    let first = quality(&mut editor).await;
    assert_eq!(
        (&first["by"], &first["words"]),
        (&json!("Keke"), &json!("Easy: 1 idea"))
    );
    assert_eq!(
        first["explanation"][0],
        "The solution works by making FLAG IS WIN."
    );
    assert_eq!(room.join(Role::Watch, "").await.welcome["quality"], first);

    editor.paint(2, 1, '3').await;
    assert_eq!(
        quality(&mut editor).await["words"],
        "Very easy: just a walk"
    );

    editor.paint(4, 1, '.').await;
    editor.saved().await;
    assert!(room.join(Role::Watch, "").await.welcome["quality"].is_null());
}
