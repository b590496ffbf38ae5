//! Writes a new folder of `tests/stored`, for a release that changes what is stored.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use super::{FOLDER, Facts, PASSWORD, answer, packs};
use crate::harness::{Browser, Database, Room, Server, WALK};
use crate::play::play_after;
use crate::proposals::propose_rocks;
use crate::publish::publication;

/// A room with edits, history, credits, an open proposal, chat, a play and an intended solution, and
/// what it published.
async fn busy_room(server: &Server) -> (Room, Value) {
    let room = server.room(WALK).await;
    let mut painter = room.join(Role::Owner, "Painter").await;
    let mut bot = room.join(Role::Suggest, "").await;
    bot.say(json!({"type": "hello", "name": "Rockbot", "bot": {}}))
        .await;
    painter.retitle("Ünïcode <title>").await;
    painter.paint(0, 1, 'w').await;
    painter.saved().await;
    server
        .post(
            &room.path("/versions", Role::Edit),
            json!({"name": "One wall"}),
        )
        .await;
    let proposal = propose_rocks(&mut bot, &[2]).await;
    painter
        .say(json!({"type": "accept", "proposal": proposal}))
        .await;
    let rows = "B12F13\nw.r...\nb....f";
    painter.sees(rows).await;
    propose_rocks(&mut bot, &[3]).await;
    painter
        .say(json!({"type": "chat", "text": "It's a \"walk\""}))
        .await;
    painter.say(json!({"type": "list", "listed": true})).await;
    painter
        .say(json!({"type": "intend", "solution": "srrrrr"}))
        .await;
    painter.say(json!({"type": "start_play"})).await;
    for made in 0..2 {
        let position = play_after(&mut painter, made).await["position"].clone();
        painter
            .say(json!({"type": "move", "position": position, "action": "r"}))
            .await;
    }
    painter.saved().await;
    let published = server
        .post(
            &room.path("/publish", Role::Edit),
            publication(rows, "rrrrr"),
        )
        .await;
    (room, published.json()["id"].clone())
}

async fn fill(database: Database) -> Facts {
    let mut server = Server::start_on(database, &[]);
    let (room, published) = busy_room(&server).await;
    let warehouse = json!({"game": "sokoban", "rows": ["#####", "#@$.#", "#####"]});
    let sokoban = server
        .room_from(json!({"game": "sokoban", "level": "#####\n#@$.#\n#####"}))
        .await;
    let remix = server
        .room_from(json!({"game": "baba", "from": published, "bots": []}))
        .await;
    let import = async |level: Value| {
        let import = json!({"id": "1", "author": "Importer + Keke (bot)", "level": level});
        server.post("/api/import", import).await.json()["id"].clone()
    };
    import(warehouse).await;
    let imported = import(json!({"game": "baba", "rows": ["B12F13", "b.f..."]})).await;

    let mut rater = Browser::new(&server);
    rater.enter("/api/accounts", PASSWORD).await;
    let comparison =
        json!({"first": imported, "second": published, "challenge": "second", "design": "equal"});
    assert_eq!(
        rater
            .send(Method::POST, "/api/comparisons", comparison.clone())
            .await
            .status,
        204
    );
    let stacks =
        json!({"game": "baba_full", "level": "BABA IS YOU\ngrass+baba:u . flag\nFLAG IS WIN"});
    let stacks = server.room_from(stacks).await;
    let (pack, mut paths) = packs::record(&server).await;
    server.restart();

    paths.extend(["/api/levels?starters=false", "/api/accounts/Rater"].map(String::from));
    paths.push(stacks.path("/level", Role::Watch));
    paths.push(format!("/api/levels/{}", published.as_str().unwrap()));
    for room in [&room, &sokoban, &remix] {
        paths.extend(["/level", "/file", "/versions"].map(|route| room.path(route, Role::Watch)));
    }
    for version in answer(&server, &room.path("/versions", Role::Watch))
        .await
        .as_array()
        .unwrap()
    {
        paths.push(room.path(&format!("/versions/{}", version["id"]), Role::Watch));
    }
    let mut answers = Vec::new();
    for path in paths {
        let answer = answer(&server, &path).await;
        answers.push((path, answer));
    }
    let welcome = room.join(Role::Owner, "").await.welcome;
    let lasting = ["game", "keys", "proposals", "chat", "credits", "listed"];
    let mut kept = Value::from_iter(lasting.map(|field| (field, welcome[field].clone())));
    kept["play"] = json!({"level": welcome["play"]["level"], "moves": welcome["play"]["moves"]});
    kept["intended"] = json!({"solution": welcome["intended"]["solution"]});
    assert_eq!(kept["intended"]["solution"], "srrrrr");
    assert!(server.terminate().success());
    Facts {
        room: room.id,
        keys: room.keys,
        welcome: kept,
        comparison,
        pack: Some(pack),
        answers: answers.into_iter().collect(),
    }
}

#[tokio::test]
async fn a_format_version_is_recorded_on_request() {
    let version = env::var("TILEJAM_RECORD_FORMAT");
    let sqlite = Database::sqlite();
    // With no request it is written and opened all the same, so that this code cannot rot.
    let folder = version
        .as_ref()
        .map_or(sqlite.scratch("format"), |version| {
            Path::new(FOLDER).join(version)
        });
    fs::create_dir(&folder).expect("a recorded version is never written again");
    let write = |name, facts: Facts| {
        fs::write(
            folder.join(name),
            serde_json::to_string(&facts).unwrap() + "\n",
        )
        .unwrap();
    };
    write("sqlite.json", fill(sqlite.clone()).await);
    fs::copy(&sqlite.location, folder.join("sqlite.db")).unwrap();
    super::open_and_build_on(sqlite.clone(), &folder.join("sqlite.json")).await;
    if version.is_err() {
        return;
    }

    let postgres = Database::postgres().await.expect("run it by tests/run");
    write("postgres.json", fill(postgres.clone()).await);
    let dump =
        Command::new(Path::new(&env::var("TILEJAM_TEST_POSTGRES_BIN").unwrap()).join("pg_dump"))
            .args([
                "--inserts",
                "--no-owner",
                "--no-privileges",
                &postgres.location,
            ])
            .output()
            .unwrap();
    assert!(dump.status.success(), "{dump:?}");
    // Comments, and the commands that only psql knows, are left out.
    let dump = String::from_utf8(dump.stdout).unwrap();
    let is_sql = |line: &&str| {
        !["--\n", "-- ", "\\", "\n"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    fs::write(
        folder.join("postgres.sql"),
        String::from_iter(dump.split_inclusive('\n').filter(is_sql)),
    )
    .unwrap();
}
