//! The bots, inside the server and in processes of their own.

use std::fs;
use std::path::Path;
use std::process::{Child, Command, ExitStatus};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};
use tempfile::NamedTempFile;
use tilejam_crdt::control::Role;

use crate::harness::{Client, Server, WALK, eventually, setting, skip};

/// Leaves the evolver space to work in.
const ROOMY: &str = "B12..F13\n........\n........\n.b....f.\n........\n........";

/// A bot's own process. Dropping it kills it.
struct BotProcess {
    process: Child,
    log: NamedTempFile,
}

impl BotProcess {
    fn start(name: &str, link: &str) -> Self {
        Self::run(
            Path::new(env!("CARGO_BIN_EXE_tilejam")),
            &["bot", name, link],
        )
    }

    fn run(program: &Path, args: &[&str]) -> Self {
        let log = NamedTempFile::new().unwrap();
        let process = Command::new(program)
            .args(args)
            .env_clear()
            .env("TILEJAM_LOG", "trace")
            .stderr(log.reopen().unwrap())
            .spawn()
            .unwrap();
        Self { process, log }
    }

    /// Its exit status and all that it logged.
    async fn end(mut self) -> (ExitStatus, String) {
        eventually("the bot to end", async || {
            self.process.try_wait().unwrap().is_some()
        })
        .await;
        (
            self.process.wait().unwrap(),
            fs::read_to_string(&self.log).unwrap(),
        )
    }
}

impl Drop for BotProcess {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

fn browser_link(server: &Server, room: &str, key: &str) -> String {
    format!("http://{}/r/{room}#key={key}", server.address)
}

pub async fn wait_for(editor: &mut Client, name: &str) -> Value {
    let mut roster = editor.welcome.clone();
    loop {
        let mut peers = roster["peers"].as_array().unwrap().iter();
        if let Some(bot) = peers.find(|peer| peer["name"] == name) {
            return bot.clone();
        }
        roster = editor.hear("peers").await;
    }
}

/// Presses a bot's first button, and gives the first proposal heard of.
async fn ask(editor: &mut Client, bot: &Value) -> Value {
    let task = &bot["bot"]["tasks"][0]["id"];
    editor
        .say(json!({"type": "ask", "bot": bot["id"], "task": task}))
        .await;
    editor.hear("proposed").await["proposal"].clone()
}

pub async fn verdict_on(client: &mut Client, rows: &str, status: &str) -> Value {
    let rows = json!(Vec::from_iter(rows.lines()));
    let wanted = |message: &Value| {
        let given = &message["verdict"];
        given["level"]["rows"] == rows && given["verdict"]["status"] == status
    };
    client.hear_where("verdict", wanted).await["verdict"].clone()
}

#[tokio::test]
async fn kekes_verdict_follows_the_edits() {
    let server = Server::start();
    let room = server
        .room_from(json!({"game": "baba", "level": WALK}))
        .await;
    let mut editor = room.join(Role::Edit, "E").await;
    editor.paint(3, 2, 'f').await;
    let solved = verdict_on(&mut editor, "B12F13\n......\nb..f.f", "solved").await;
    assert_eq!(solved["by"], "Keke");
    assert_eq!(solved["verdict"]["solution"], "rrr");

    editor.paint(5, 0, '.').await;
    verdict_on(&mut editor, "B12F1.\n......\nb..f.f", "unsolvable").await;
}

#[tokio::test]
async fn the_evolver_proposes_when_asked_and_replaces_its_proposals_when_asked_again() {
    let server = Server::start();
    let room = server
        .room_from(json!({"game": "baba", "width": 10, "height": 10}))
        .await;
    let mut editor = room.join(Role::Edit, "E").await;
    let evolver = wait_for(&mut editor, "Evolver").await;
    let first = ask(&mut editor, &evolver).await;
    assert_eq!(first["author"], json!({"name": "Evolver", "bot": true}));
    assert!(
        first["reason"].as_str().unwrap().starts_with("Adds "),
        "{first}"
    );

    ask(&mut editor, &evolver).await;
    let closed = editor
        .hear_where("proposal_closed", |closed| {
            closed["proposal"] == first["id"]
        })
        .await;
    assert_eq!(closed["fate"]["kind"], "withdrawn");
}

#[tokio::test]
async fn the_evolver_judges_its_proposals_again_when_the_level_changes_elsewhere() {
    let server = Server::start();
    let level = "B12F13\n______\nb._..f";
    let request = json!({"game": "baba", "level": level, "bots": ["evolver"]});
    let mut editor = server.room_from(request).await.join(Role::Edit, "E").await;
    let evolver = wait_for(&mut editor, "Evolver").await;
    let cells = json!([{"x": 2, "y": 2}]);
    editor
        .say(json!({"type": "ask", "bot": evolver["id"], "task": "solvable", "cells": cells}))
        .await;
    let first = editor.hear("proposed").await["proposal"].clone();

    editor.paint(3, 2, 'f').await;
    let is_first = |closed: &Value| closed["proposal"] == first["id"];
    editor.hear_where("proposal_closed", is_first).await;
    let is_renewed = |news: &Value| {
        let proposal = &news["proposal"];
        proposal["changes"] == first["changes"] && proposal["id"] != first["id"]
    };
    let renewed = editor.hear_where("proposed", is_renewed).await;
    let reason = |proposal: &Value| proposal["reason"].as_str().unwrap().to_owned();
    assert_eq!(
        [&first["solution"], &renewed["proposal"]["solution"]],
        ["rrrrr", "rrr"]
    );
    assert!(reason(&first).ends_with("in 5 moves."), "{first}");
    assert!(
        reason(&renewed["proposal"]).ends_with("in 3 moves."),
        "{renewed}"
    );
}

#[tokio::test]
async fn a_bot_in_another_process_proposes_outlives_a_restart_and_ends_on_ctrl_c() {
    let mut server = Server::start();
    let room = server.room(ROOMY).await;
    let key = &room.keys[&Role::Suggest];
    let bot = BotProcess::start("evolver", &browser_link(&server, &room.id, key));

    let mut editor = room.join(Role::Edit, "E").await;
    let evolver = wait_for(&mut editor, "Evolver").await;
    assert_eq!(ask(&mut editor, &evolver).await["peer"], evolver["id"]);
    drop(editor);

    server.restart();
    let mut editor = room.join(Role::Edit, "E").await;
    let evolver = wait_for(&mut editor, "Evolver").await;
    let proposal = ask(&mut editor, &evolver).await;
    editor
        .say(json!({"type": "accept", "proposal": proposal["id"]}))
        .await;
    editor
        .hear_where("proposal_closed", |closed| {
            closed["fate"]["kind"] == "accepted"
        })
        .await;
    assert_ne!(editor.rows(), ROOMY);

    kill_process(Pid::from_child(&bot.process), Signal::INT).unwrap();
    let (status, log) = bot.end().await;
    assert!(status.success(), "{log}");
    assert!(log.contains("reconnecting") && !log.contains(key), "{log}");
}

#[tokio::test]
async fn a_bot_that_cannot_join_says_why_and_keeps_the_key_to_itself() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let fails = async |link: String, cause: &str| {
        let (status, log) = BotProcess::start("keke", &link).end().await;
        let key = link.split_once("key=").unwrap().1;
        assert!(
            !status.success() && log.contains(cause) && !log.contains(key),
            "{log}"
        );
    };
    let (watch, suggest) = (&room.keys[&Role::Watch], &room.keys[&Role::Suggest]);
    fails(
        browser_link(&server, &room.id, "mistaken"),
        "does not open the room",
    )
    .await;
    fails(browser_link(&server, "nowhere", suggest), "no such room").await;
    fails(
        browser_link(&server, &room.id, watch),
        "only allows watching",
    )
    .await;
    fails(browser_link(&server, "", suggest), "not a room link").await;
    server.kill();
    fails(room.socket_url(Role::Suggest), "cannot join").await;
}

/// In each level, only one cell takes a wall that lengthens the way and leaves it open.
async fn try_example(program: &Path, args: &[&str]) {
    let server = Server::start();
    for (game, level, at, moves) in [
        ("baba", "B12F13\n______\nb.f___\n...___", (1, 2), 4),
        (
            "sokoban",
            "#######\n#@--$.#\n#---###\n###-###\n#######",
            (2, 1),
            5,
        ),
    ] {
        let room = server
            .room_from(json!({"game": game, "level": level, "bots": []}))
            .await;
        let link = browser_link(&server, &room.id, &room.keys[&Role::Suggest]);
        let _bot = BotProcess::run(program, &[args, &[&link]].concat());
        let mut editor = Client::connect(&room.socket_url(Role::Edit)).await;
        editor.say(json!({"type": "hello"})).await;
        editor.welcome = editor.hear("welcome").await;
        let mason = wait_for(&mut editor, "Mason").await;
        let proposal = ask(&mut editor, &mason).await;
        assert_eq!(proposal["changes"][0]["at"], json!({"x": at.0, "y": at.1}));
        assert_eq!(proposal["reason"], format!("Takes {moves} moves."));
        assert_eq!(proposal["solution"].as_str().unwrap().len(), moves);
    }
}

#[tokio::test]
async fn the_rust_example_proposes_the_best_wall() {
    let program = Path::new(env!("CARGO_BIN_EXE_tilejam")).with_file_name("examples/mason");
    if !program.exists() {
        return skip("only `cargo test --workspace` builds the example");
    }
    try_example(&program, &[]).await;
}

#[tokio::test]
async fn the_python_example_proposes_the_best_wall() {
    if let Some(python) = setting("TILEJAM_TEST_PYTHON") {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../bots/examples/mason.py");
        try_example(Path::new(&python), &[script]).await;
    }
}
