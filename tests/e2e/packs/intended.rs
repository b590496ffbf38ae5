//! A pack's level and its room have one intended solution.

use reqwest::Method;
use serde_json::json;
use tilejam_crdt::control::Role;

use super::{NO_LINGER, TestPack};
use crate::cluster::cluster;
use crate::harness::{Database, Server, WALK, eventually};
use crate::intended::{DETOUR, file, intend, intended_on};

/// The room is joined through one server, and the pack is asked through the other.
async fn mark_on_both_sides(server: &Server, other: &Server) {
    let pack = TestPack::create(server, json!({"file": file(WALK, "srrrrr")})).await;
    let id = &pack.each(server, "id").await[0];
    let mark = async |moves: &str| {
        let route = format!("/results/{id}/intended");
        pack.edit(other, Method::PUT, &route, json!({"moves": moves}))
            .await;
    };
    let read = async |route: &str, role| other.get(&pack.path(route, role)).await.text;

    mark("ssrrrrr").await;
    let room = pack.room(server, id).await;
    mark("sssrrrrr").await;
    let mut ada = room.join(Role::Edit, "Ada").await;
    assert_eq!(ada.welcome["intended"]["solution"], "sssrrrrr");
    mark("rsrrrr").await;
    ada.hear_where("intended", |news| news["intended"]["solution"] == "rsrrrr")
        .await;
    assert!(read("/file", "edit").await.contains("rsrrrr"));

    intend(&mut ada, DETOUR).await;
    ada.paint(2, 2, 'r').await;
    intended_on(&mut ada, "B12F13\n......\nb.r..f").await;
    eventually("the pack to have the room's", async || {
        let file = read("/file", "edit").await;
        file.contains("b.r..f") && file.contains(DETOUR)
    })
    .await;
    for route in ["", "/file"] {
        assert!(!read(route, "play").await.contains(DETOUR));
    }

    let is_flagged = async |role| read("", role).await.contains("intended_fails");
    for (tile, row, fails) in [
        ('_', "..._..", true),
        ('.', "......", false),
        ('_', "..._..", true),
    ] {
        ada.paint(3, 1, tile).await;
        intended_on(&mut ada, &format!("B12F13\n{row}\nb.r..f")).await;
        ada.saved().await;
        assert_eq!(
            [is_flagged("edit").await, is_flagged("play").await],
            [fails, false]
        );
    }

    ada.say(json!({"type": "clear_intended"})).await;
    ada.saved().await;
    assert!(!is_flagged("edit").await);
    assert!(
        !read(&format!("/results/{id}"), "edit")
            .await
            .contains(DETOUR)
    );
}

#[tokio::test]
async fn a_mark_in_the_pack_or_in_the_room_holds_in_both() {
    for database in Database::each().await {
        let server = Server::start_on(database, NO_LINGER);
        mark_on_both_sides(&server, &server).await;
    }
    if let Some((nodes, _nats)) = cluster(NO_LINGER).await {
        mark_on_both_sides(&nodes[0], &nodes[1]).await;
    }
}

#[tokio::test]
async fn a_rooms_solution_comes_into_a_pack_and_keeps_its_card_solved_without_bots() {
    let server = Server::start();
    let source = server.room(&file(WALK, DETOUR)).await;
    let room = json!({"id": source.id, "key": source.keys[&Role::Watch]});
    let pack = TestPack::create(&server, json!({"room": room})).await;
    let room = pack.room(&server, &pack.each(&server, "id").await[0]).await;
    let no_bots = "UPDATE room_records SET json = '[]' WHERE name = 'bots'";
    server.database.execute(no_bots).await;
    let mut ada = room.join(Role::Edit, "Ada").await;
    ada.paint(2, 2, 'r').await;
    intended_on(&mut ada, "B12F13\n......\nb.r..f").await;
    ada.saved().await;
    assert_eq!(pack.each(&server, "solution").await, [DETOUR]);
}
