//! Versions and copies, over HTTP.

use serde_json::json;
use tilejam_core::{GameId, Level};
use tilejam_crdt::Message;
use tilejam_crdt::control::Role;

use crate::harness::{Room, Server, WALK};

#[tokio::test]
async fn work_that_a_vandal_wipes_is_in_the_history_and_can_be_copied() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let (mut designer, mut vandal) = (
        room.join(Role::Edit, "Designer").await,
        room.join(Role::Edit, "Vandal").await,
    );
    designer.paint(0, 1, 'w').await;
    let work = designer.rows();
    vandal.sees(&work).await;
    let wipe = vandal
        .document
        .replace(&Level::blank(GameId::Baba, 6, 3).unwrap())
        .unwrap();
    vandal.send(&Message::Update(wipe.update)).await;
    vandal.saved().await;
    server.restart();

    let versions = server
        .get(&room.path("/versions", Role::Watch))
        .await
        .json();
    let authors: Vec<_> = versions
        .as_array()
        .unwrap()
        .iter()
        .map(|version| version["authors"][0]["name"].as_str())
        .collect();
    assert_eq!(authors, [None, Some("Designer"), Some("Vandal")]);
    let id = &versions[1]["id"];
    let content = server
        .get(&room.path(&format!("/versions/{id}"), Role::Watch))
        .await
        .json();
    assert_eq!(content["work"][0]["cells"], json!([{"x": 0, "y": 1}]));

    let copy = server
        .post(&room.path("/copy", Role::Watch), json!({"version": id}))
        .await
        .json();
    let copy = Room {
        id: copy["id"].as_str().unwrap().into(),
        keys: serde_json::from_value(copy["keys"].clone()).unwrap(),
        ..room
    };
    let owner = copy.join(Role::Owner, "").await;
    assert_eq!(
        (owner.rows(), &owner.welcome["credits"][0]["name"]),
        (work, &json!("Designer"))
    );
}

#[tokio::test]
async fn a_version_is_named_by_an_editor_and_unnamed_by_the_owner() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let name = async |role, name| {
        server
            .post(&room.path("/versions", role), json!({"name": name}))
            .await
    };
    name(Role::Suggest, "Mine")
        .await
        .assert_problem(403, "edit role");
    name(Role::Edit, " ").await.assert_problem(422, "name");
    let id = name(Role::Edit, "<First>").await.json()["id"].clone();

    let latest = async || {
        server
            .get(&room.path("/versions", Role::Watch))
            .await
            .json()[1]["name"]
            .clone()
    };
    assert_eq!(latest().await, "<First>");
    server
        .delete(&room.path(&format!("/versions/{id}/name"), Role::Owner))
        .await;
    assert_eq!(latest().await, json!(null));
    server
        .get(&room.path("/versions/7", Role::Watch))
        .await
        .assert_problem(404, "no such version");
    server
        .get(&format!("/api/rooms/{}/versions/{id}?key=x", room.id))
        .await
        .assert_problem(403, "key");
}
