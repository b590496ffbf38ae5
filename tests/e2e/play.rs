//! The play that a room shares.

use serde_json::{Value, json};
use tilejam_core::MAX_MOVES;
use tilejam_crdt::control::Role;

use crate::harness::{Client, Database, Server, WALK};

/// Won by `rr`. Every other way from the start is a wall.
pub const CORRIDOR: &str = "######\n#@-$.#\n######";

/// Waits for the play to have this many moves.
pub async fn play_after(client: &mut Client, moves: usize) -> Value {
    let has_them = |message: &Value| {
        message["play"]["moves"]
            .as_array()
            .is_some_and(|made| made.len() == moves)
    };
    client.hear_where("play", has_them).await["play"].clone()
}

#[tokio::test]
async fn two_peers_win_together_while_a_third_edits() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut players = [
        room.join(Role::Suggest, "A").await,
        room.join(Role::Suggest, "B").await,
    ];
    let mut editor = room.join(Role::Edit, "E").await;
    players[0].say(json!({"type": "start_play"})).await;
    play_after(&mut editor, 0).await;
    editor.paint(5, 2, '.').await;

    for turn in 0..5 {
        let player = &mut players[turn % 2];
        let position = play_after(player, turn).await["position"].clone();
        player
            .say(json!({"type": "move", "position": position, "action": "r"}))
            .await;
    }
    let play = play_after(&mut editor, 5).await;
    assert_eq!(play["frame"]["outcome"], "won");
    assert_eq!(
        (&play["moves"][0]["by"], &play["moves"][1]["by"]),
        (&json!("A"), &json!("B"))
    );
}

#[tokio::test]
async fn a_move_against_an_outdated_position_is_refused() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let (mut quick, mut slow) = (
        room.join(Role::Suggest, "A").await,
        room.join(Role::Suggest, "B").await,
    );
    quick.say(json!({"type": "start_play"})).await;
    let step = json!({"type": "move", "position": play_after(&mut quick, 0).await["position"], "action": "r"});
    // One's own moves need not wait for each other.
    quick.say(step.clone()).await;
    quick.say(step.clone()).await;
    play_after(&mut slow, 2).await;
    slow.say(step).await;
    assert_eq!(slow.hear("refused").await["code"], "outdated");
}

#[tokio::test]
async fn walking_into_a_wall_is_not_a_move() {
    let server = Server::start();
    let request = json!({"game": "sokoban", "level": CORRIDOR, "bots": []});
    let mut player = server
        .room_from(request)
        .await
        .join(Role::Suggest, "A")
        .await;
    player.say(json!({"type": "start_play"})).await;
    let play = play_after(&mut player, 0).await;
    for action in ["u", "r", "d", "r"] {
        player
            .say(json!({"type": "move", "position": play["position"], "action": action}))
            .await;
    }
    let won = |message: &Value| message["play"]["frame"]["outcome"] == "won";
    let moves = &player.hear_where("play", won).await["play"]["moves"];
    assert_eq!(
        *moves,
        json!([{"action": "r", "by": "A"}, {"action": "r", "by": "A"}])
    );

    let request = json!({"level": play["level"], "moves": "urdr", "from": 2});
    let replay = server.post("/api/replay", request).await.json();
    assert_eq!(replay["frames"].as_array().unwrap().len(), 3);
    assert_eq!(replay["bumps"], json!([3]));
    assert_eq!(replay["won"], 4);
}

#[tokio::test]
async fn a_play_goes_on_to_its_limit_with_small_news_and_outlasts_a_restart() {
    let mut server = Server::start_on(Database::sqlite(), &[]);
    let room = server.room(WALK).await;
    let mut player = room.join(Role::Edit, "A").await;
    player.say(json!({"type": "start_play"})).await;
    play_after(&mut player, 0).await;
    player.saved().await;
    // A room takes 60 moves a second, so the first half hour of the play is put in its store.
    server.terminate();
    let early = MAX_MOVES - 1000;
    let moves = "s".repeat(early);
    let sql = format!("UPDATE room_records SET json = '\"{moves}\"' WHERE name = 'play/early'");
    server.database.execute(&sql).await;
    server.start_again();

    // Each joins when it is needed: one that does not read the whole play every second is closed.
    let mut position = Value::Null;
    for (name, made) in [("A", early + 500), ("B", MAX_MOVES)] {
        player = room.join(Role::Edit, name).await;
        position = player.welcome["play"]["position"].clone();
        player.say(json!({"type": "follow_changes"})).await;
        for _ in 0..500 {
            player
                .say(json!({"type": "move", "position": position, "action": "s"}))
                .await;
        }
        let news = player
            .hear_where("play_changed", |news| news["kept"] == made - 1)
            .await;
        assert_eq!(news["play"]["moves"].as_array().unwrap().len(), 1);
        position = news["play"]["position"].clone();
    }
    player
        .say(json!({"type": "move", "position": position, "action": "r"}))
        .await;
    let refused = player.hear("refused").await;
    assert!(
        refused["message"]
            .as_str()
            .unwrap()
            .contains("at most 100000 moves")
    );

    let mut released = room.join(Role::Watch, "C").await;
    for kind in ["undo_move"; 5].into_iter().chain(["move"; 5]) {
        player
            .say(json!({"type": kind, "position": position, "action": "r"}))
            .await;
    }
    let won = |message: &Value| message["play"]["frame"]["outcome"] == "won";
    let whole = released.hear_where("play", won).await;
    assert_eq!(whole["play"]["moves"].as_array().unwrap().len(), MAX_MOVES);
    player.saved().await;
    server.restart();
    let play = &room.join(Role::Watch, "").await.welcome["play"];
    assert!(play["moves"] == whole["play"]["moves"] && play["frame"] == whole["play"]["frame"]);
}
