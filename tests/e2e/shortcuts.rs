//! Keke finds shortcuts, closes them, and thinks longer.

use serde_json::{Value, json};
use tilejam_crdt::Message;
use tilejam_crdt::control::Role;

use crate::bots::wait_for;
use crate::harness::{Client, ENDLESS, Server, WALK};
use crate::intended::file;
use crate::play::play_after;

/// It is meant to be won by making ROCK IS WIN, but the flag is two steps away.
const LEAKY: &str = "B12F13_\n_______\nR1.3b.f\n_r..___";
const MEANT: &str = "ldll";

/// An editor in a new room with Keke, and Keke's id.
async fn with_keke(server: &Server, level: &str) -> (Client, Value) {
    let request = json!({"game": "baba", "level": level, "bots": ["keke"]});
    let mut editor = server.room_from(request).await.join(Role::Edit, "E").await;
    let keke = wait_for(&mut editor, "Keke").await["id"].clone();
    (editor, keke)
}

/// Keke's list for the level that the editor sees, once it has stopped looking.
async fn final_list(editor: &mut Client) -> Value {
    let level = json!(editor.document.level());
    let is_final = |news: &Value| {
        news["shortcuts"]["level"] == level && news["shortcuts"]["looked_ms"].is_number()
    };
    editor.hear_where("shortcuts", is_final).await["shortcuts"].clone()
}

async fn close(editor: &mut Client, keke: &Value, key: &Value) {
    let ask = json!({"type": "ask", "bot": keke, "task": "close", "options": {"shortcut": key}});
    editor.say(ask).await;
}

#[tokio::test]
async fn keke_finds_a_shortcut_closes_it_and_then_finds_none() {
    let server = Server::start();
    let (mut editor, keke) = with_keke(&server, &file(LEAKY, MEANT)).await;
    let list = final_list(&mut editor).await;
    let shortcut = &list["found"][0];
    assert!(
        shortcut["text"].as_str().unwrap().contains("ROCK IS WIN"),
        "{list}"
    );
    assert_eq!([&list["against"], &shortcut["solution"]], [MEANT, "rr"]);
    editor
        .hear_where("verdict", |news| {
            news["verdict"]["verdict"]["solution"] == "rr"
        })
        .await;

    close(&mut editor, &keke, &json!("no such key")).await;
    editor.hear("replied").await;
    close(&mut editor, &keke, &shortcut["key"]).await;
    let proposal = editor.hear("proposed").await["proposal"].clone();
    assert_eq!(proposal["solution"], MEANT);
    editor
        .say(json!({"type": "accept", "proposal": proposal["id"]}))
        .await;
    editor.hear("proposal_closed").await;
    assert_ne!(editor.rows(), LEAKY);
    let list = final_list(&mut editor).await;
    assert_eq!(
        (&list["against"], &list["found"]),
        (&json!(MEANT), &json!([]))
    );
}

#[tokio::test]
async fn keke_says_so_when_locks_leave_it_no_way_to_close_a_shortcut() {
    let server = Server::start();
    let (mut editor, keke) = with_keke(&server, &file(LEAKY, MEANT)).await;
    for (at, _) in editor.document.level().clone().cells() {
        let edit = editor
            .document
            .set_note(&format!("lock.{},{}", at.x, at.y), "1");
        editor.send(&Message::Update(edit.unwrap().update)).await;
    }
    let key = final_list(&mut editor).await["found"][0]["key"].clone();
    close(&mut editor, &keke, &key).await;
    let reply = editor.hear("replied").await;
    assert!(
        reply["text"].as_str().unwrap().contains("no small change"),
        "{reply}"
    );
}

#[tokio::test]
async fn without_an_intended_solution_a_win_by_people_is_critiqued() {
    let server = Server::start();
    let (mut editor, keke) = with_keke(&server, LEAKY).await;
    editor.say(json!({"type": "start_play"})).await;
    for (made, action) in MEANT.chars().enumerate() {
        let position = play_after(&mut editor, made).await["position"].clone();
        editor
            .say(json!({"type": "move", "position": position, "action": action}))
            .await;
    }
    let list = final_list(&mut editor).await;
    assert_eq!(
        [&list["against"], &list["found"][0]["solution"]],
        [MEANT, "rr"]
    );

    editor
        .say(json!({"type": "ask", "bot": keke, "task": "think"}))
        .await;
    let reply = editor.hear("replied").await;
    assert!(
        reply["text"].as_str().unwrap().contains("no new shortcut"),
        "{reply}"
    );
}

#[tokio::test]
async fn keke_thinks_longer_beside_other_rooms_until_it_is_stopped_or_the_level_changes() {
    let server = Server::start();
    let (mut editor, keke) = with_keke(&server, ENDLESS).await;
    let think = json!({"type": "ask", "bot": keke, "task": "think"});
    let effort = |news: &Value, field: &str| news["runs"][0]["effort"][field].as_u64();
    editor.say(think.clone()).await;
    let shown = editor
        .hear_where("runs", |news| effort(news, "tried") > Some(0))
        .await;
    assert_eq!(shown["runs"][0]["label"], "Looking for a solution");
    assert_eq!(effort(&shown, "allowed_ms"), Some(60_000));

    let (mut other, others_keke) = with_keke(&server, WALK).await;
    other
        .hear_where("verdict", |news| {
            news["verdict"]["verdict"]["shortest"] == true
        })
        .await;
    other
        .say(json!({"type": "ask", "bot": others_keke, "task": "think"}))
        .await;
    let reply = other.hear("replied").await;
    assert!(
        reply["text"].as_str().unwrap().contains("proved"),
        "{reply}"
    );

    let run = &shown["runs"][0]["by"];
    editor
        .say(json!({"type": "steer", "bot": keke, "run": run, "order": "stop"}))
        .await;
    let is_over = |news: &Value| news["runs"] == json!([]);
    editor.hear_where("runs", is_over).await;
    editor.say(think).await;
    editor
        .hear_where("runs", |news| effort(news, "allowed_ms") == Some(120_000))
        .await;
    editor.paint(0, 6, 'r').await;
    editor.hear_where("runs", is_over).await;
    let reply = editor.hear("replied").await;
    assert!(
        reply["text"].as_str().unwrap().contains("changed"),
        "{reply}"
    );
}
