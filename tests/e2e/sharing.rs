//! Sharing control of a play, and the lobby.

use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::harness::{Client, Server, WALK, eventually};
use crate::play::{CORRIDOR, play_after};

async fn share(host: &mut Client, sharing: &str) -> Value {
    host.say(json!({"type": "share_control", "sharing": sharing}))
        .await;
    let shared = |message: &Value| message["play"]["sharing"] == sharing;
    host.hear_where("play", shared).await["play"].clone()
}

#[tokio::test]
async fn a_peer_has_one_vote_and_a_late_one_counts_for_nothing() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut host = room.join(Role::Edit, "Host").await;
    let mut crowd = [
        room.join(Role::Watch, "A").await,
        room.join(Role::Watch, "B").await,
    ];
    host.say(json!({"type": "start_play"})).await;
    let position = share(&mut host, "vote").await["position"].clone();
    let vote = |choice| json!({"type": "vote", "position": position, "choice": choice});
    for choice in ["undo", "d", "d", "d"] {
        host.say(vote(choice)).await;
    }
    for spectator in &mut crowd {
        spectator.say(vote("r")).await;
    }
    assert_eq!(play_after(&mut host, 1).await["moves"][0]["action"], "r");
    crowd[0].say(vote("r")).await;
    assert_eq!(crowd[0].hear("refused").await["code"], "outdated");
}

#[tokio::test]
async fn the_turn_of_a_player_who_leaves_passes_on() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let (mut host, mut guest) = (
        room.join(Role::Edit, "Host").await,
        room.join(Role::Suggest, "Guest").await,
    );
    host.say(json!({"type": "start_play"})).await;
    assert_eq!(share(&mut host, "turns").await["turn"], host.welcome["you"]);
    guest.say(json!({"type": "join_play"})).await;
    drop(host);
    let me = guest.welcome["you"].clone();
    guest
        .hear_where("play", |message| message["play"]["turn"] == me)
        .await;
}

#[tokio::test]
async fn only_its_owner_lists_a_room_and_the_lobby_gives_only_the_key_to_watch() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let lobby = async || server.get("/api/lobby").await.json();
    let mut editor = room.join(Role::Edit, "Editor").await;
    editor.say(json!({"type": "list", "listed": true})).await;
    assert_eq!(editor.hear("refused").await["code"], "forbidden");
    assert_eq!(lobby().await, json!([]));

    let mut owner = room.join(Role::Owner, "Owner").await;
    owner.say(json!({"type": "list", "listed": true})).await;
    eventually("two heads", async || lobby().await[0]["people"] == 2).await;
    assert_eq!(lobby().await[0]["key"], room.keys[&Role::Watch]);
    owner.say(json!({"type": "list", "listed": false})).await;
    eventually("an empty lobby", async || lobby().await == json!([])).await;
}

#[tokio::test]
async fn walking_into_a_wall_takes_neither_a_turn_nor_a_vote() {
    let server = Server::start();
    let request = json!({"game": "sokoban", "level": CORRIDOR, "bots": []});
    let room = server.room_from(request).await;
    let mut host = room.join(Role::Edit, "Host").await;
    let mut guest = room.join(Role::Suggest, "Guest").await;
    host.say(json!({"type": "start_play"})).await;
    let position = share(&mut host, "turns").await["position"].clone();
    guest.say(json!({"type": "join_play"})).await;
    host.hear_where("play", |news| news["play"]["players"][1].is_number())
        .await;
    for action in ["u", "r"] {
        host.say(json!({"type": "move", "position": position, "action": action}))
            .await;
    }
    let play = play_after(&mut host, 1).await;
    assert_eq!(play["moves"][0]["action"], "r");
    assert_eq!(play["turn"], guest.welcome["you"]);

    let position = share(&mut host, "vote").await["position"].clone();
    host.say(json!({"type": "vote", "position": position, "choice": "u"}))
        .await;
    assert_eq!(
        host.hear("refused").await["message"],
        "That way is blocked."
    );
}
