//! Replacing keys, removing peers and deleting a room.

use serde_json::json;
use tilejam_crdt::control::Role;

use crate::harness::{Client, Server, WALK};
use crate::proposals::propose_rocks;

#[tokio::test]
async fn a_replaced_key_ends_its_connections_and_stays_dead() {
    let mut server = Server::start();
    let mut room = server.room(WALK).await;
    let (mut editor, mut guest) = (
        room.join(Role::Edit, "").await,
        room.join(Role::Suggest, "").await,
    );
    let old_link = room.socket_url(Role::Suggest);

    let reply = server
        .post(
            &room.path("/keys", Role::Owner),
            json!({"roles": ["suggest"]}),
        )
        .await;
    assert_eq!(guest.closed().await.0, 4401);
    room.keys = serde_json::from_value(reply.json()["keys"].clone()).unwrap();
    let told = editor.hear("keys").await;
    assert_eq!(
        (&told["keys"]["suggest"], told["keys"].get("owner")),
        (&json!(room.keys[&Role::Suggest]), None)
    );

    server.kill();
    server.start_again();
    assert_eq!(Client::connect(&old_link).await.closed().await.0, 4401);
    assert_eq!(room.join(Role::Suggest, "").await.rows(), WALK);
}

#[tokio::test]
async fn a_removed_peer_cannot_come_back_to_take_part() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let (mut vandal, mut spectator) = (
        room.join(Role::Edit, "V").await,
        room.join(Role::Watch, "").await,
    );
    propose_rocks(&mut vandal, &[0]).await;

    let path = room.path(&format!("/peers/{}", vandal.welcome["you"]), Role::Owner);
    assert_eq!(server.delete(&path).await.status, 200);
    assert_eq!(vandal.closed().await.0, 4403);
    assert_eq!(
        spectator.hear("proposal_closed").await["fate"]["kind"],
        "withdrawn"
    );
    for role in [Role::Edit, Role::Suggest] {
        assert_eq!(
            Client::connect(&room.socket_url(role))
                .await
                .closed()
                .await
                .0,
            4401
        );
    }
    server
        .delete(&path)
        .await
        .assert_problem(404, "not in the room");
}

#[tokio::test]
async fn a_deleted_room_stays_deleted_when_an_offline_copy_returns() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    assert_eq!(server.delete(&room.path("", Role::Owner)).await.status, 204);
    assert_eq!(editor.closed().await.0, 4404);

    for tile in ['r', 'w'] {
        let mut back = Client::connect(&room.socket_url(Role::Edit)).await;
        back.document = editor.document;
        back.paint(0, 1, tile).await;
        assert_eq!(back.closed().await.0, 4404);
        assert_eq!(
            server.get(&room.path("/level", Role::Owner)).await.status,
            404
        );
        editor = back;
        server.kill();
        server.start_again();
    }
}

#[tokio::test]
async fn an_editor_can_do_none_of_it() {
    let server = Server::start();
    let room = server.room(WALK).await;
    server
        .post(&room.path("/keys", Role::Edit), json!({"roles": ["watch"]}))
        .await
        .assert_problem(403, "owner role");
    for route in ["", "/peers/1", "/versions/0/name"] {
        server
            .delete(&room.path(route, Role::Edit))
            .await
            .assert_problem(403, "owner role");
    }
}
