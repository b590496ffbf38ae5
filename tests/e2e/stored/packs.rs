//! The packs of a stored database: recording one with some of everything, and building on it.

use reqwest::Method;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tilejam_crdt::control::{Keys, Role};

use super::answer;
use crate::harness::{Room, Server};
use crate::packs::together::next;
use crate::packs::{TestPack, text};

#[derive(Serialize, Deserialize)]
pub struct PackFacts {
    id: String,
    keys: Value,
    /// The room that plays through it, which is at the second level.
    evening: String,
    evening_keys: Keys,
}

/// Also gives the paths whose answers must last.
pub async fn record(server: &Server) -> (PackFacts, Vec<String>) {
    let pack = TestPack::of_three(server).await;
    let ids = pack.each(server, "id").await;
    let removed = pack.add(server, json!({})).await;
    pack.change(server, &removed, json!({"removed": true}))
        .await;
    pack.change(server, &ids[0], json!({"after": ids[1]})).await;

    let post = async |route: &str, body: Value| {
        let reply = server.post(&pack.path(route, "play"), body).await;
        assert!(reply.status < 300, "{reply:?}");
    };
    post(
        "/attempts",
        json!({"level": ids[1], "player": "Bot", "bot": true, "moves": "rr"}),
    )
    .await;
    let lost = json!({"level": ids[2], "player": "Tester", "moves": "r", "inputs": "rrzxr", "millis": 900});
    post("/attempts", lost).await;
    post(
        "/comments",
        json!({"level": ids[2], "player": "Tester", "moves": "r", "text": "Too <long>"}),
    )
    .await;

    // The edit leaves the attempt with an earlier version.
    let room = pack.room(server, &ids[2]).await;
    let mut editor = room.join(Role::Edit, "Painter").await;
    editor.paint(1, 1, '-').await;
    editor.paint(2, 1, '@').await;
    editor.paint(3, 1, '$').await;
    editor.saved().await;
    let published = pack.edit(server, Method::POST, "/publish", json!({})).await;
    let evening = server
        .room_at(&pack.path("/together", "edit"), json!({}))
        .await;
    skip(server, &evening, 1).await;

    let paths = vec![
        pack.path("/file", "play"),
        pack.path("/leaderboard", "play"),
        pack.path("/results", "edit"),
        pack.path(&format!("/results/{}", ids[1]), "edit"),
        room.path("/level", Role::Edit),
        evening.path("/playlist", Role::Watch),
        format!("/api/archive/packs/{}", text(&published.json()["id"])),
    ];
    let facts = PackFacts {
        id: pack.id,
        keys: pack.keys,
        evening: evening.id,
        evening_keys: evening.keys,
    };
    (facts, paths)
}

async fn skip(server: &Server, room: &Room, round: u64) {
    let reply = next(
        server,
        room,
        Role::Edit,
        json!({"round": round, "step": "skip"}),
    )
    .await;
    assert!(reply.status < 300, "{reply:?}");
}

pub async fn build_on(server: &Server, facts: PackFacts) {
    let (id, keys) = (facts.id, facts.keys);
    let pack = TestPack { id, keys };
    assert_eq!(pack.each(server, "name").await, ["Two", "One", "Three"]);
    let last = pack.each(server, "id").await.remove(2);
    let win = json!({"level": last, "player": "Heir", "moves": "rr"});
    let judged = server.post(&pack.path("/attempts", "play"), win).await;
    assert_eq!(judged.json()["won"], true);
    let results = answer(server, &pack.path(&format!("/results/{last}"), "edit")).await;
    assert_eq!(results["versions"].as_array().unwrap().len(), 2);

    let evening = Room {
        address: server.address.clone(),
        id: facts.evening,
        keys: facts.evening_keys,
    };
    skip(server, &evening, 2).await;
    assert!(server.level_text(&evening).await.contains("@$"));
}

/// A database from before there were packs takes them too.
pub async fn start_from(server: &Server, room: &Room) {
    let request = json!({"room": {"id": room.id, "key": room.keys[&Role::Edit]}});
    let pack = TestPack::create(server, request).await;
    assert_eq!(pack.each(server, "name").await, ["Ünïcode <title>"]);
}
