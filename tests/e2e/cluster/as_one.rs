//! Whichever node a request reaches, it is met as one server would meet it.

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;
use tilejam_crdt::control::Role;

use super::cluster;
use crate::archived_packs::{each, only_pack, walk};
use crate::harness::{Client, Database, Reply, Server, WALK, eventually};
use crate::packs::TestPack;
use crate::proposals::propose_rocks;

#[tokio::test]
async fn peers_on_every_node_share_one_room_over_one_line_a_node() {
    let Some((nodes, _nats)) = cluster(&[]).await else {
        return;
    };
    let room = nodes[2].room(WALK).await;
    let ways = nodes.each_ref().map(|node| room.via(node));
    let mut editors = join_all(ways.iter().map(|way| way.join(Role::Edit, "E"))).await;
    let crowd = ways.iter().cycle().take(30);
    let mut crowd = join_all(crowd.map(|way| way.join(Role::Watch, ""))).await;
    for (metric, total) in [
        ("tilejam_room_loads_total", 1.0),
        ("tilejam_relayed_rooms", 2.0),
    ] {
        let each = join_all(nodes.iter().map(|node| node.metric(metric))).await;
        assert_eq!(each.iter().sum::<f64>(), total, "{metric}");
    }

    for (editor, x) in editors.iter_mut().zip(0..) {
        editor.paint(x, 1, 'w').await;
        editor.saved().await;
    }
    let id = propose_rocks(&mut editors[1], &[5]).await;
    editors[2]
        .say(json!({"type": "accept", "proposal": id}))
        .await;
    editors[0]
        .say(json!({"type": "chat", "text": "Hello"}))
        .await;
    for peer in crowd.iter_mut().chain(&mut editors) {
        peer.sees("B12F13\nwww..r\nb....f").await;
        assert_eq!(peer.hear("chat").await["line"]["text"], "Hello");
    }
    editors[0]
        .hear_where("peers", |news| news["spectators"] == 30)
        .await;
    crowd.truncate(20);
    editors[0]
        .hear_where("peers", |news| news["spectators"] == 20)
        .await;
}

#[tokio::test]
async fn keys_the_lobby_accounts_and_the_archive_are_the_same_on_every_node() {
    let Some(([a, b, c], _nats)) = cluster(&[]).await else {
        return;
    };
    let room = a.room(WALK).await;
    let mut owner = room.join(Role::Owner, "O").await;
    let mut editor = room.via(&b).join(Role::Edit, "E").await;

    owner.say(json!({"type": "list", "listed": true})).await;
    owner.saved().await;
    assert_eq!(c.get("/api/lobby").await.json()[0]["id"], room.id);

    let level = json!({"game": "baba", "rows": Vec::from_iter(WALK.lines())});
    let publication = json!({"level": level, "solution": "rrrrr", "name": "Walk"});
    let published = c
        .post(&room.path("/publish", Role::Edit), publication)
        .await;
    assert_eq!(
        editor.hear("published").await["level"],
        published.json()["id"]
    );
    assert_eq!(
        a.get("/api/levels?name=Walk&starters=false").await.json()["total"],
        1
    );

    let account = b
        .post(
            "/api/accounts",
            json!({"name": "maker", "password": "long enough"}),
        )
        .await;
    let cookie = account.headers["set-cookie"]
        .to_str()
        .unwrap()
        .split(';')
        .next()
        .unwrap();
    let session = Reply::to(
        c.request(Method::GET, "/api/session")
            .header("cookie", cookie),
    )
    .await;
    assert!(session.text.contains("maker"), "{session:?}");

    let keys = c
        .post(&room.path("/keys", Role::Owner), json!({"roles": ["edit"]}))
        .await;
    assert_eq!((keys.status, editor.closed().await.0), (200, 4401));
    for node in [&a, &b, &c] {
        let refused = node.get(&room.path("/level", Role::Edit)).await;
        refused.assert_problem(403, "does not open");
    }

    let mut spectator = room.via(&c).join(Role::Watch, "").await;
    assert_eq!(b.delete(&room.path("", Role::Owner)).await.status, 204);
    assert_eq!(
        (spectator.closed().await.0, owner.closed().await.0),
        (4404, 4404)
    );
    let mut late = Client::connect(&room.via(&b).socket_url(Role::Watch)).await;
    assert_eq!(late.closed().await.0, 4404);
}

#[tokio::test]
async fn a_room_that_all_have_left_opens_next_on_the_node_that_is_asked() {
    let Some(([a, b, _], _nats)) = cluster(&["--unload-after", "0"]).await else {
        return;
    };
    let room = a.room(WALK).await;
    drop((
        room.join(Role::Edit, "").await,
        room.via(&b).join(Role::Edit, "").await,
    ));
    eventually("the room to be released", async || {
        a.database.count("SELECT COUNT(owner) FROM rooms").await == 0
            && b.metric("tilejam_relayed_rooms").await == 0.0
    })
    .await;
    let _editor = room.via(&b).join(Role::Edit, "").await;
    assert_eq!(
        (
            a.metric("tilejam_rooms").await,
            b.metric("tilejam_rooms").await
        ),
        (0.0, 1.0)
    );
}

#[tokio::test]
async fn of_two_servers_that_know_nothing_of_each_other_only_the_later_can_save() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    let [first, second] = [(); 2].map(|()| Server::start_on(database.clone(), &[]));
    let room = first.room(WALK).await;
    let mut deposed = room.join(Role::Edit, "").await;
    let mut editor = room.via(&second).join(Role::Edit, "").await;
    editor.paint(0, 1, 'r').await;
    editor.saved().await;

    deposed.paint(1, 1, 'w').await;
    assert_eq!(deposed.closed().await.0, 1012);
    assert_eq!(first.metric("tilejam_fenced_total").await, 1.0);
    assert_eq!(
        super::rejoin(&room, Role::Edit).await.rows(),
        "B12F13\nr.....\nb....f"
    );
}

#[tokio::test]
async fn a_pack_that_every_node_publishes_at_once_is_one_pack_on_each() {
    let Some((nodes, _nats)) = cluster(&[]).await else {
        return;
    };
    let file = json!([{"name": "B", "ascii": walk(0)}, {"name": "A", "ascii": walk(1)}]);
    let pack = TestPack::create(&nodes[0], json!({"file": file.to_string()})).await;
    let path = pack.path("/publish", "edit");
    let replies = join_all(nodes.iter().map(|node| node.post(&path, json!({})))).await;
    for (node, reply) in nodes.iter().zip(replies) {
        let archived = only_pack(node).await;
        assert_eq!(archived["id"], reply.json()["id"]);
        assert_eq!(each(&archived["levels"], "name"), ["B", "A"]);
    }
}
