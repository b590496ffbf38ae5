//! Publishing to the archive, and browsing it.

use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::harness::{Server, WALK};
use crate::proposals::propose_rocks;

pub fn publication(rows: &str, solution: &str) -> Value {
    json!({"level": {"game": "baba", "rows": rows.lines().collect::<Vec<_>>()}, "solution": solution, "name": "A walk"})
}

#[tokio::test]
async fn a_won_level_is_published_with_everyone_who_made_it() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let (mut painter, mut bot) = (
        room.join(Role::Edit, "Painter").await,
        room.join(Role::Suggest, "").await,
    );
    let mut onlooker = room.join(Role::Edit, "Onlooker").await;
    painter.paint(0, 1, 'w').await;
    painter.saved().await;
    bot.say(json!({"type": "hello", "name": "Rockbot", "bot": {}}))
        .await;
    let id = propose_rocks(&mut bot, &[2]).await;
    painter.say(json!({"type": "accept", "proposal": id})).await;
    let rows = "B12F13\nw.r...\nb....f";
    painter.sees(rows).await;

    let published = server
        .post(
            &room.path("/publish", Role::Edit),
            publication(rows, "RRRRRll"),
        )
        .await
        .json();
    assert_eq!(
        published["authors"],
        json!([{"name": "Painter", "bot": false}, {"name": "Rockbot", "bot": true}])
    );
    assert_eq!(published["made_by"], "both");
    assert_eq!(published["solution"], "rrrrr");
    assert_eq!(published["cell"], "0".repeat(18));
    assert_eq!(onlooker.hear("published").await["level"], published["id"]);
    assert_eq!(
        server.get("/api/levels").await.json()["levels"][0],
        published
    );
}

#[tokio::test]
async fn a_publication_is_refused_with_the_reason() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let publish = async |role, rows, solution| {
        server
            .post(&room.path("/publish", role), publication(rows, solution))
            .await
    };
    publish(Role::Suggest, WALK, "rrrrr")
        .await
        .assert_problem(403, "edit role");
    publish(Role::Edit, WALK, "rr")
        .await
        .assert_problem(422, "not yet won");
    publish(Role::Edit, "B12F13\nbf....", "r")
        .await
        .assert_problem(409, "changed");

    let first = publish(Role::Edit, WALK, "rrrrr").await.json();
    let again = publish(Role::Edit, WALK, "urrrrrd").await;
    again.assert_problem(409, "already in the archive, as “A walk”");
    assert_eq!(again.json()["existing"], first["id"]);
}

#[tokio::test]
async fn the_starters_are_in_the_archive_once_and_can_be_built_on() {
    let mut server = Server::start();
    let starters = server
        .get("/api/levels?game=baba&starters=true")
        .await
        .json();
    assert!(starters["levels"].as_array().unwrap().len() >= 14);
    server.restart();
    assert_eq!(
        server
            .get("/api/levels?game=baba&starters=true")
            .await
            .json(),
        starters
    );

    let first = &starters["levels"][0];
    let room = server
        .room_from(json!({"game": "baba", "from": first["id"], "bots": []}))
        .await;
    let client = room.join(Role::Watch, "").await;
    assert_eq!(json!(client.document.level()), first["level"]);
    assert_eq!(client.welcome["credits"], first["authors"]);
}
