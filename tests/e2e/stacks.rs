//! Rooms of the full Baba, whose cells hold stacks.

use serde_json::{Value, json};
use tilejam_core::{Change, GameId, Pos};
use tilejam_crdt::control::Role;
use tilejam_crdt::{Document, Message};

use crate::harness::{Client, Room, Server};
use crate::play::play_after;

/// Won by `rr`.
const MEADOW: &str = "BABA IS YOU\nFLAG IS WIN\nbaba grass flag";

async fn meadow(server: &Server) -> Room {
    (server.room_from(json!({"game": "baba_full", "level": MEADOW}))).await
}

async fn join(room: &Room, role: Role, name: &str) -> Client {
    let mut client = Client::connect(&room.socket_url(role)).await;
    client.document = Document::new(GameId::BabaFull, client.yjs_client);
    client.greet(name).await;
    client
}

/// Writes the cell between baba and the flag.
async fn put(client: &mut Client, tile: &str) {
    let at = Pos::new(1, 2);
    let (before, after) = (client.document.level()[at], tile.parse().unwrap());
    let edit = client.document.paint(&[Change { at, before, after }]);
    client.send(&Message::Update(edit.unwrap().update)).await;
}

fn with(tile: &str) -> String {
    MEADOW.replace("grass", tile)
}

fn level(rows: &str) -> Value {
    json!({"game": "baba_full", "rows": Vec::from_iter(rows.lines())})
}

#[tokio::test]
async fn of_two_stacks_written_at_once_the_higher_clients_wins_whole_and_is_stored() {
    let mut server = Server::start();
    let room = meadow(&server).await;
    let mut one = join(&room, Role::Edit, "One").await;
    let mut other = join(&room, Role::Edit, "Other").await;
    if one.yjs_client > other.yjs_client {
        (one, other) = (other, one);
    }
    put(&mut other, "grass+moth:u").await;
    put(&mut one, "grass+ROCK").await;
    one.sees(&with("grass+moth:u")).await;
    one.saved().await;
    other.saved().await;
    assert_eq!(other.rows(), one.rows());

    server.restart();
    assert_eq!(join(&room, Role::Watch, "").await.rows(), one.rows());
}

#[tokio::test]
async fn a_proposal_of_a_stack_is_checked_accepted_and_kept_in_history() {
    let server = Server::start();
    let room = meadow(&server).await;
    let mut editor = join(&room, Role::Edit, "Editor").await;
    let propose = |after| {
        let change = json!({"at": {"x": 1, "y": 2}, "before": "grass", "after": after});
        json!({"type": "propose", "changes": [change]})
    };
    for bad in ["a+b+c+d", "Grass"] {
        editor.say(propose(bad)).await;
        let refusal = editor.hear("refused").await;
        assert!(refusal["message"].as_str().unwrap().contains(bad));
    }
    editor.say(propose("grass+belt:l")).await;
    let id = editor.hear("proposed").await["proposal"]["id"].take();
    editor.say(json!({"type": "accept", "proposal": id})).await;
    editor.sees(&with("grass+belt:l")).await;

    let path = room.path("/versions", Role::Edit);
    let named = server.post(&path, json!({"name": "Belt"})).await.json();
    let path = room.path(&format!("/versions/{}", named["id"]), Role::Watch);
    let version = server.get(&path).await.json();
    assert_eq!(version["level"], level(&with("grass+belt:l")));
}

#[tokio::test]
async fn no_brush_joins_and_kekes_verdict_names_a_word_that_it_does_not_know() {
    let server = Server::start();
    let request = json!({"game": "baba_full", "level": MEADOW.replace("WIN", "BOOM")});
    let room = server.room_from(request).await;
    let mut editor = join(&room, Role::Edit, "Editor").await;
    let told = editor.hear("verdict").await;
    assert!(told["verdict"]["caveats"].to_string().contains("BOOM"));
    assert_eq!(told["verdict"]["verdict"]["status"], "gave_up");

    let peers = join(&room, Role::Watch, "").await.welcome["peers"].take();
    let bots = peers.as_array().unwrap().iter();
    let bots = bots.filter(|peer| !peer["bot"].is_null());
    let names = Vec::from_iter(bots.map(|bot| bot["name"].as_str().unwrap()));
    assert!(
        names.contains(&"Keke") && !names.contains(&"Brush"),
        "{peers}"
    );
}

#[tokio::test]
async fn a_shared_win_is_seen_by_a_spectator_and_can_be_published() {
    let server = Server::start();
    let room = meadow(&server).await;
    let mut player = join(&room, Role::Edit, "Player").await;
    let mut spectator = join(&room, Role::Watch, "").await;
    player.say(json!({"type": "start_play"})).await;
    for made in 0..2 {
        let position = play_after(&mut player, made).await["position"].take();
        let step = json!({"type": "move", "position": position, "action": "r"});
        player.say(step).await;
    }
    assert_eq!(
        play_after(&mut spectator, 2).await["frame"]["outcome"],
        "won"
    );

    let publication = json!({"level": level(MEADOW), "solution": "rr", "name": "Meadow"});
    let path = room.path("/publish", Role::Edit);
    let id = server.post(&path, publication).await.json()["id"].take();
    let path = format!("/api/levels/{}", id.as_str().unwrap());
    assert_eq!(server.get(&path).await.json()["level"], level(MEADOW));
}

#[tokio::test]
async fn a_piece_is_explained_by_its_rules_and_the_last_move() {
    let server = Server::start();
    let request = json!({"level": level(MEADOW), "moves": "r", "at": {"x": 1, "y": 2}});
    let pieces = server.post("/api/inspect", request).await.json();
    let piece = |tile| {
        pieces
            .as_array()
            .unwrap()
            .iter()
            .find(|piece| piece["tile"] == tile)
    };
    assert_eq!(piece("baba").unwrap()["rules"], json!(["BABA IS YOU"]));
    assert_ne!(piece("baba").unwrap()["events"], json!([]));
    assert_eq!(piece("grass").unwrap()["events"], json!([]));
}
