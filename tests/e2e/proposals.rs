//! Proposals, from being made to being accepted, rejected or overtaken.

use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::bots::verdict_on;
use crate::harness::{Client, Server, WALK};

/// Proposes rocks in empty cells of the middle row, and gives the proposal's id.
pub async fn propose_rocks(client: &mut Client, columns: &[u8]) -> Value {
    let changes: Vec<_> = columns
        .iter()
        .map(|x| json!({"at": {"x": x, "y": 1}, "before": ".", "after": "r"}))
        .collect();
    client
        .say(json!({"type": "propose", "changes": changes, "reason": "Rocks"}))
        .await;
    client.hear("proposed").await["proposal"]["id"].clone()
}

/// The message that proposes a rock in the middle row, with moves that are said to win then.
pub fn rock_with_solution(column: u8, solution: &str) -> Value {
    let change = json!({"at": {"x": column, "y": 1}, "before": ".", "after": "r"});
    json!({"type": "propose_with", "changes": [change], "solution": solution})
}

#[tokio::test]
async fn a_proposal_is_accepted_in_part_and_only_once() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let (mut editor, mut guest) = (
        room.join(Role::Edit, "E").await,
        room.join(Role::Suggest, "G").await,
    );
    let id = propose_rocks(&mut guest, &[0, 1]).await;

    guest.say(json!({"type": "accept", "proposal": id})).await;
    assert_eq!(guest.hear("refused").await["code"], "forbidden");

    editor
        .say(json!({"type": "accept", "proposal": id, "cells": [{"x": 1, "y": 1}]}))
        .await;
    editor.say(json!({"type": "accept", "proposal": id})).await;
    assert_eq!(editor.hear("refused").await["code"], "outdated");
    assert_eq!(
        guest.hear("proposal_closed").await["fate"]["kind"],
        "accepted"
    );
    assert_eq!(guest.rows(), "B12F13\n.r....\nb....f");
}

#[tokio::test]
async fn a_proposal_goes_stale_only_when_a_cell_under_it_changes() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let (mut editor, mut guest) = (
        room.join(Role::Edit, "E").await,
        room.join(Role::Suggest, "G").await,
    );
    let (overtaken, untouched) = (
        propose_rocks(&mut guest, &[0, 1]).await,
        propose_rocks(&mut guest, &[4]).await,
    );

    editor.paint(1, 1, 'w').await;
    editor
        .say(json!({"type": "reject", "proposal": untouched}))
        .await;
    for (id, fate) in [(overtaken, "stale"), (untouched, "rejected")] {
        let closed = guest.hear("proposal_closed").await;
        assert_eq!(
            (&closed["proposal"], &closed["fate"]["kind"]),
            (&id, &json!(fate))
        );
    }
    assert_eq!(guest.rows(), "B12F13\n.w....\nb....f");
}

#[tokio::test]
async fn a_proposal_that_does_not_fit_the_level_is_refused() {
    let server = Server::start();
    let mut guest = server.room(WALK).await.join(Role::Suggest, "G").await;
    for (x, before, after, cause) in [
        (9, ".", "r", "off the grid"),
        (0, "w", "r", "holds '.'"),
        (0, ".", "?", "not a baba tile"),
    ] {
        guest.say(json!({"type": "propose", "changes": [{"at": {"x": x, "y": 1}, "before": before, "after": after}]})).await;
        assert!(
            guest.hear("refused").await["message"]
                .as_str()
                .unwrap()
                .contains(cause)
        );
    }
}

#[tokio::test]
async fn what_a_bot_claims_of_a_proposal_does_not_outlast_the_level() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "E").await;
    let mut bot = Client::connect(&room.socket_url(Role::Suggest)).await;
    bot.say(json!({"type": "hello", "name": "Mason", "bot": {}}))
        .await;
    let plain = propose_rocks(&mut bot, &[0]).await;
    let claiming = json!({
        "type": "propose_with", "level": {"game": "baba", "rows": Vec::from_iter(WALK.lines())},
        "changes": [{"at": {"x": 1, "y": 1}, "before": ".", "after": "r"}],
    });
    bot.say(claiming.clone()).await;
    let id = bot.hear("proposed").await["proposal"]["id"].clone();

    editor.paint(5, 2, '.').await;
    let closed = bot.hear("proposal_closed").await;
    assert_eq!(
        (&closed["proposal"], &closed["fate"]["kind"]),
        (&id, &json!("stale"))
    );
    assert_eq!(bot.hear("proposal_outdated").await["proposal"], plain);
    // It was on its way during the edit.
    bot.say(claiming).await;
    bot.saved().await;

    server.restart();
    let welcome = room.join(Role::Watch, "").await.welcome;
    let [open] = &welcome["proposals"].as_array().unwrap()[..] else {
        panic!("{welcome}");
    };
    assert_eq!((&open["id"], &open["outdated"]), (&plain, &json!(true)));
}

#[tokio::test]
async fn a_proposals_solution_is_stored_and_once_accepted_is_kekes_verdict_if_it_wins() {
    let mut server = Server::start();
    let request = json!({"game": "baba", "level": WALK, "bots": ["keke"]});
    let room = server.room_from(request).await;
    let mut guest = room.join(Role::Suggest, "G").await;
    guest.say(rock_with_solution(0, "rlrrrrrl")).await;
    guest.say(rock_with_solution(1, "rr")).await;
    guest.saved().await;

    server.restart();
    let mut editor = room.join(Role::Edit, "E").await;
    let open = editor.welcome["proposals"].clone();
    assert_eq!(open[0]["solution"], "rlrrrrrl");
    verdict_on(&mut editor, WALK, "solved").await;
    // No search gives the first of these, which goes back and forth.
    for (proposal, row, first) in [
        (&open[0], "r.....", "rlrrrrr"),
        (&open[1], "rr....", "rrrrr"),
    ] {
        (editor.say(json!({"type": "accept", "proposal": proposal["id"]}))).await;
        let rows = format!("B12F13\n{row}\nb....f");
        let given = verdict_on(&mut editor, &rows, "solved").await;
        assert_eq!(given["verdict"]["solution"], first);
    }
}
