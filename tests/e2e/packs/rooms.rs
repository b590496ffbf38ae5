//! A pack's level as a room.

use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use super::editing::Follower;
use super::{TestPack, text};
use crate::archive::run;
use crate::harness::{Client, Database, Server, WALK};
use crate::play::play_after;

#[tokio::test]
async fn the_pack_shows_a_rooms_level_name_people_and_verdict_as_they_change() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let pack = TestPack::create(&server, json!({"file": WALK})).await;
        let mut page = Follower::new(&server, &pack);
        page.until("a solution", |levels| levels[0]["solution"] == "rrrrr")
            .await;
        let id = text(&page.levels[0]["id"]);
        let mut ada = pack.room(&server, &id).await.join(Role::Edit, "Ada").await;
        assert_eq!(ada.welcome["pack"], json!({"id": pack.id, "level": id}));
        let alone = json!([{"name": "Ada", "seat": 0}]);
        page.until("Ada", |levels| levels[0]["people"] == alone)
            .await;

        ada.paint(2, 2, 'f').await;
        ada.retitle("Nearer").await;
        ada.saved().await;
        let level = &pack.get(&server, "edit").await["levels"][0];
        assert_eq!(level["level"]["rows"][2], "b.f..f");
        assert_eq!(
            (&level["name"], &level["authors"][0]["name"]),
            (&json!("Nearer"), &json!("Ada"))
        );
        assert_ne!(level["solution"], "rrrrr", "that was another version's");
        let is_judged =
            |levels: &[Value]| levels[0]["solution"] == "rr" && levels[0]["profile"].is_object();
        page.until("Keke's solution", is_judged).await;

        pack.change(&server, &id, json!({"name": "Nearest"})).await;
        ada.round_trip().await;
        assert_eq!(ada.document.title(), "Nearest");
        assert_eq!(pack.each(&server, "name").await, ["Nearest"]);
        drop(ada);
        page.until("nobody", |levels| levels[0]["people"] == json!([]))
            .await;
    }
}

#[tokio::test]
async fn a_win_in_the_room_is_the_levels_solution() {
    let server = Server::start();
    let pack = TestPack::create(&server, json!({"file": WALK})).await;
    let room = pack.room(&server, &pack.each(&server, "id").await[0]).await;
    let no_bots = "UPDATE room_records SET json = '[]' WHERE name = 'bots'";
    server.database.execute(no_bots).await;
    let mut ada = room.join(Role::Edit, "Ada").await;
    // Nobody judges a level while someone is in it.
    ada.paint(1, 2, 'f').await;
    ada.say(json!({"type": "start_play"})).await;
    for (turn, action) in ["u", "r", "d"].into_iter().enumerate() {
        let position = play_after(&mut ada, turn).await["position"].clone();
        ada.say(json!({"type": "move", "position": position, "action": action}))
            .await;
    }
    let mut page = Follower::new(&server, &pack);
    page.until("the win", |levels| levels[0]["solution"] == "urd")
        .await;
}

#[tokio::test]
async fn deleting_a_room_removes_its_level_which_can_be_put_back_as_it_was() {
    let server = Server::start();
    let pack = TestPack::create(&server, json!({"file": WALK})).await;
    let id = &pack.each(&server, "id").await[0];
    let room = pack.room(&server, id).await;
    let mut ada = room.join(Role::Edit, "Ada").await;
    ada.paint(0, 1, 'w').await;
    ada.saved().await;
    assert_eq!(server.delete(&room.path("", Role::Owner)).await.status, 204);
    assert_eq!(pack.each(&server, "id").await.len(), 0);

    pack.change(&server, id, json!({"removed": false})).await;
    let again = pack.room(&server, id).await;
    assert_eq!(again.join(Role::Edit, "").await.rows(), ada.rows());
}

#[tokio::test]
async fn a_deleted_pack_takes_its_rooms_and_pruning_rooms_leaves_them() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let mut packs = Vec::new();
        for _ in 0..3 {
            let pack = TestPack::create(&server, json!({"title": "Walks", "file": WALK})).await;
            // An editor's look would start the judge, whose verdict counts as a use of the pack.
            let level = text(&pack.get(&server, "play").await["levels"][0]["id"]);
            let room = pack.room(&server, &level).await;
            packs.push((pack, room));
        }
        let [(deleted, room), (removed, _), (idle, _)] = &packs[..] else {
            unreachable!()
        };
        let mut ada = room.join(Role::Edit, "Ada").await;
        (server.delete(&deleted.path("", "edit")).await).assert_problem(403, "owner");
        assert_eq!(server.delete(&deleted.path("", "owner")).await.status, 204);
        ada.closed().await;
        let mut back = Client::connect(&room.socket_url(Role::Edit)).await;
        assert_eq!(back.closed().await.0, 4404);

        let long_ago = "UPDATE rooms SET updated_at = 0; UPDATE packs SET updated_at = 0";
        server.database.execute(long_ago).await;
        removed.get(&server, "play").await;
        assert_eq!(
            run(&server, &["admin", "prune-rooms", "--idle-days", "1"]),
            ""
        );
        let pruned = run(&server, &["admin", "prune-packs", "--idle-days", "1"]);
        assert_eq!(pruned, format!("Removed the pack {}\n", idle.id));
        let listed = run(&server, &["admin", "list-packs"]);
        assert_eq!(
            listed,
            format!("{}  baba  levels: 1  idle days: 0  Walks\n", removed.id)
        );
        run(
            &server,
            &[
                "admin",
                "remove-pack",
                &format!("http://x/p/{}#key=k", removed.id),
            ],
        );
        let left = "SELECT (SELECT COUNT(*) FROM packs) + (SELECT COUNT(*) FROM pack_levels) + (SELECT COUNT(*) FROM rooms)";
        assert_eq!(server.database.count(left).await, 0);
    }
}
