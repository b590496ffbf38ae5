//! The play that a room shares.

use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::harness::{Client, Server, WALK};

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
