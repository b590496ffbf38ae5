//! Databases that releases wrote, which every later release must open whole and build on.
//!
//! Each folder of `tests/stored` is one format version, and is never changed. It has a database of
//! each sort, and beside each what the release that wrote it answered.

mod packs;
mod record;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use reqwest::Method;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tilejam_crdt::control::{Keys, Role};

use crate::harness::{Browser, Database, Room, Server};
use crate::play::play_after;
use crate::publish::publication;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/stored");
const PASSWORD: &str = "long enough";

#[derive(Serialize, Deserialize)]
struct Facts {
    /// A Baba room with some of everything.
    room: String,
    keys: Keys,
    /// What its owner is welcomed with, less what does not last.
    welcome: Value,
    /// What the account has sent.
    comparison: Value,
    /// From format 2 on.
    pack: Option<packs::PackFacts>,
    /// JSON, or else text, by the path that gives it.
    answers: BTreeMap<String, Value>,
}

async fn answer(server: &Server, path: &str) -> Value {
    let reply = server.get(path).await;
    assert_eq!(reply.status, 200, "{path}: {reply:?}");
    reply.text.parse().unwrap_or(Value::String(reply.text))
}

/// Later releases may add fields, and may round a rating differently in its last places.
#[track_caller]
fn assert_keeps(now: &Value, then: &Value, path: &str) {
    match (now, then) {
        (Value::Object(_), Value::Object(fields)) => {
            for (name, then) in fields {
                assert_keeps(&now[name], then, &format!("{path}.{name}"));
            }
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            for (index, (now, then)) in now.iter().zip(then).enumerate() {
                assert_keeps(now, then, &format!("{path}[{index}]"));
            }
        }
        _ if now
            .as_f64()
            .zip(then.as_f64())
            .is_some_and(|(now, then)| (now - then).abs() < 1e-9) => {}
        _ => assert_eq!(now, then, "{path}"),
    }
}

async fn open_and_build_on(database: Database, facts: &Path) {
    let facts: Facts = serde_json::from_slice(&fs::read(facts).unwrap()).unwrap();
    let mut server = Server::start_on(database, &[]);
    for (path, then) in &facts.answers {
        assert_keeps(&answer(&server, path).await, then, path);
    }
    let room = Room {
        address: server.address.clone(),
        id: facts.room,
        keys: facts.keys,
    };
    assert_eq!(answer(&server, "/api/lobby").await[0]["id"], room.id);
    let mut owner = room.join(Role::Owner, "Heir").await;
    assert_keeps(&owner.welcome, &facts.welcome, "welcome");

    let position = owner.welcome["play"]["position"].clone();
    owner
        .say(json!({"type": "move", "position": position, "action": "r"}))
        .await;
    play_after(&mut owner, 3).await;
    let proposal = owner.welcome["proposals"][0]["id"].clone();
    owner
        .say(json!({"type": "accept", "proposal": proposal}))
        .await;
    owner.paint(5, 1, 'w').await;
    let rows = "B12F13\nw.rr.w\nb....f";
    owner.sees(rows).await;
    owner.saved().await;
    let named = server
        .post(
            &room.path("/versions", Role::Edit),
            json!({"name": "Later"}),
        )
        .await;
    let published = server
        .post(
            &room.path("/publish", Role::Edit),
            publication(rows, "rrrrr"),
        )
        .await;
    assert_eq!(published.json()["authors"][0]["name"], "Painter");

    let mut rater = Browser::new(&server);
    assert_eq!(rater.enter("/api/session", PASSWORD).await.status, 200);
    let mut comparison = facts.comparison;
    let again = rater.send(Method::POST, "/api/comparisons", comparison.clone());
    again.await.assert_problem(409, "already");
    comparison["second"] = published.json()["id"].clone();
    let anew = rater.send(Method::POST, "/api/comparisons", comparison);
    assert_eq!(anew.await.status, 204);

    packs::start_from(&server, &room).await;
    if let Some(pack) = facts.pack {
        packs::build_on(&server, pack).await;
    }

    server.restart();
    assert_eq!(room.join(Role::Watch, "").await.rows(), rows);
    let versions = answer(&server, &room.path("/versions", Role::Watch)).await;
    let latest = versions.as_array().unwrap().last().unwrap();
    assert_eq!(latest["id"], named.json()["id"]);
}

#[tokio::test]
async fn the_databases_of_every_release_open_whole_and_can_be_built_on() {
    let versions = Vec::from_iter(
        fs::read_dir(FOLDER)
            .unwrap()
            .map(|entry| entry.unwrap().path()),
    );
    assert!(versions.iter().any(|folder| folder.ends_with("1")));
    for folder in versions {
        let database = Database::sqlite();
        fs::write(
            &database.location,
            fs::read(folder.join("sqlite.db")).unwrap(),
        )
        .unwrap();
        open_and_build_on(database, &folder.join("sqlite.json")).await;

        if let Some(database) = Database::postgres().await {
            database
                .execute(&fs::read_to_string(folder.join("postgres.sql")).unwrap())
                .await;
            open_and_build_on(database, &folder.join("postgres.json")).await;
        }
    }
}
