//! What each of a pack's keys opens, and replacing them.

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use super::editing::Follower;
use super::{TestPack, text};
use crate::harness::{Client, Database, Reply, Room, Server, eventually};

const REPLACED: u16 = 4401;

#[tokio::test]
async fn the_play_key_gets_the_levels_and_no_solution_room_or_other_key() {
    let server = Server::start();
    let pack = TestPack::of_three(&server).await;
    let solved = |levels: &[Value]| levels.iter().all(|level| level["solution"].is_string());
    Follower::new(&server, &pack)
        .until("solutions", solved)
        .await;
    let id = &pack.each(&server, "id").await[0];
    let mut room = pack.room(&server, id).await;

    let seen = pack.get(&server, "play").await;
    let fields = |of: &Value| {
        let mut names = Vec::from_iter(of.as_object().unwrap().keys().cloned());
        names.sort();
        names.join(" ")
    };
    assert_eq!(fields(&seen), "game id keys levels revision role title");
    assert_eq!(fields(&seen["levels"][0]), "authors id level name version");
    assert_eq!(fields(&seen["keys"]), "play");
    assert_eq!(
        fields(&pack.get(&server, "edit").await["keys"]),
        "edit play"
    );

    let level = format!("/levels/{id}");
    for (method, route) in [
        (Method::GET, "/changes"),
        (Method::GET, "/order"),
        (Method::PUT, "/order"),
        (Method::PATCH, ""),
        (Method::DELETE, ""),
        (Method::POST, "/keys"),
        (Method::POST, "/files"),
        (Method::POST, "/levels"),
        (Method::PATCH, &level),
        (Method::POST, &format!("{level}/room")),
    ] {
        let body = json!({"title": "", "order": [], "roles": ["edit"]});
        let request = server
            .request(method, &pack.path(route, "play"))
            .json(&body);
        (Reply::to(request).await).assert_problem(403, "this link gives play");
    }
    room.keys.insert(Role::Watch, pack.key("play"));
    assert_shut_out(&room, Role::Watch).await;
    let keyless = server.get(&format!("/api/packs/{}", pack.id)).await;
    keyless.assert_problem(403, "does not open the pack");
}

async fn assert_shut_out(room: &Room, role: Role) {
    let mut client = Client::connect(&room.socket_url(role)).await;
    assert_eq!(client.closed().await.0, REPLACED, "{role}");
}

/// Joins as an editor, and notes the room's weaker keys.
async fn join_and_learn(room: &mut Room) -> Client {
    let client = room.join(Role::Edit, "Ada").await;
    for role in [Role::Watch, Role::Suggest] {
        (room.keys).insert(role, text(&client.welcome["keys"][role.to_string()]));
    }
    client
}

/// The first level's room is open on the first server, and is joined through the second. The
/// second's is closed, and the third has none. The key is replaced through the last.
pub async fn replace_the_edit_key(servers: [&Server; 3]) {
    let [first, second, last] = servers;
    let mut pack = TestPack::of_three(first).await;
    let ids = pack.each(first, "id").await;
    let mut closed = pack.room(first, &ids[1]).await;
    drop(join_and_learn(&mut closed).await);
    let is_unloaded = async || first.metric("tilejam_rooms").await == 0.0;
    eventually("the room to unload", is_unloaded).await;
    let mut open = pack.room(first, &ids[0]).await;
    let mut owner = open.join(Role::Owner, "Owner").await;
    open = open.via(second);
    let editor = join_and_learn(&mut open).await;
    let spectator = open.join(Role::Watch, "").await;
    assert!(spectator.welcome["pack"].is_null());

    let old = pack.clone();
    let change = json!({"roles": ["edit"]});
    (last.post(&pack.path("/keys", "edit"), change.clone()).await).assert_problem(403, "owner");
    pack.keys = last.post(&pack.path("/keys", "owner"), change).await.json()["keys"].clone();
    assert_eq!(pack.key("play"), old.key("play"));

    for role in [Role::Edit, Role::Suggest, Role::Watch] {
        assert_shut_out(&open, role).await;
        assert_shut_out(&closed, role).await;
    }
    for mut peer in [editor, spectator] {
        assert_eq!(peer.closed().await.0, REPLACED);
    }
    assert_eq!(owner.hear("keys").await["keys"]["edit"], pack.key("edit"));
    assert_eq!(second.get(&old.path("", "edit")).await.status, 403);
    for id in &ids {
        pack.room(second, id).await.join(Role::Edit, "Bo").await;
    }
}

#[tokio::test]
async fn a_replaced_key_is_shut_out_of_open_and_closed_rooms_with_their_weaker_keys() {
    for database in Database::each().await {
        replace_the_edit_key([&Server::start_on(database, super::NO_LINGER); 3]).await;
    }
}

#[tokio::test]
async fn an_open_room_that_was_not_told_finds_out_by_itself() {
    let server = Server::start();
    let pack = TestPack::of_three(&server).await;
    let room = pack.room(&server, &pack.each(&server, "id").await[0]).await;
    let mut editor = room.join(Role::Edit, "Ada").await;
    let old = pack.key("edit");
    let replace = format!("UPDATE packs SET keys = replace(keys, '{old}', 'new')");
    server.database.execute(&replace).await;
    assert_eq!(editor.closed().await.0, REPLACED);
}

#[tokio::test]
async fn removing_an_editor_or_replacing_a_key_in_one_room_does_so_for_the_whole_pack() {
    let server = Server::start();
    let mut pack = TestPack::of_three(&server).await;
    let ids = pack.each(&server, "id").await;
    let (mut here, there) = (
        pack.room(&server, &ids[0]).await,
        pack.room(&server, &ids[1]).await,
    );
    let (vandal, mut elsewhere) = (
        join_and_learn(&mut here).await,
        there.join(Role::Edit, "V").await,
    );
    let remove = async |peer: &Client| {
        let path = here.path(&format!("/peers/{}", peer.welcome["you"]), Role::Owner);
        server.delete(&path).await.json()["keys"].clone()
    };

    let keys = remove(&here.join(Role::Suggest, "Guest").await).await;
    assert_eq!(keys["edit"], pack.key("edit"), "a guest does not know it");
    let keys = remove(&vandal).await;
    assert_eq!(elsewhere.closed().await.0, REPLACED);
    assert_eq!(server.get(&pack.path("", "edit")).await.status, 403);
    assert_eq!(
        pack.get(&server, "owner").await["keys"]["edit"],
        keys["edit"]
    );

    let change = json!({"roles": ["owner"]});
    let replaced = server.post(&here.path("/keys", Role::Owner), change).await;
    assert_shut_out(&there, Role::Owner).await;
    pack.keys["owner"] = replaced.json()["keys"]["owner"].clone();
    assert_eq!(pack.get(&server, "owner").await["role"], "owner");
}
