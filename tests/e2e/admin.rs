//! Keeping a public server clean, while it runs.

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::archive::{import, names, run};
use crate::harness::{Browser, Database, Server, WALK, eventually};
use crate::publish::publication;

fn walk() -> Value {
    json!({"id": "1", "level": publication(WALK, "")["level"], "solution": "rrrrr"})
}

#[tokio::test]
async fn a_removed_level_stays_out_until_it_is_restored_or_erased() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let id = server.post("/api/import", walk()).await.json()["id"].clone();
        let link = format!("http://{}/levels/{}", server.address, id.as_str().unwrap());
        let path = format!("/api/levels/{}", id.as_str().unwrap());
        let before = server.get(&path).await.json();

        run(&server, &["admin", "remove-level", &link]);
        assert_eq!(
            server.post("/api/import", walk()).await.json()["fate"],
            "removed"
        );
        let room = server.room(WALK).await;
        let publish = room.path("/publish", Role::Edit);
        let published = server.post(&publish, publication(WALK, "rrrrr"));
        published.await.assert_problem(403, "removed");
        assert_eq!(server.get(&path).await.status, 404);
        assert_eq!(names(&server, "").await.len(), 0);
        assert!(run(&server, &["admin", "list-removed"]).contains("Level 1"));

        run(&server, &["admin", "restore-level", &link]);
        assert_eq!(server.get(&path).await.json(), before);
        assert_eq!(names(&server, "").await, ["Level 1"]);

        run(&server, &["admin", "remove-level", "--erase", &link]);
        assert_eq!(names(&server, "").await.len(), 0);
        assert_eq!(
            server.post("/api/import", walk()).await.json()["fate"],
            "added"
        );
    }
}

#[tokio::test]
async fn levels_are_removed_by_author_by_collection_or_by_age() {
    let server = Server::start();
    let level = |name: &str, author: &str, collection: &str, row: &str| {
        let ascii = format!("B12F13\n{row}\nb....f");
        json!({"name": name, "author": author, "collection": collection, "ascii": ascii})
    };
    let levels = [
        level("A", "Spam + Eggs", "", "w....."),
        level("B", "SPAM", "", ".w...."),
        level("C", "Spammer", "Junk", "..w..."),
        level("D", "Eggs", "", "...w.."),
    ];
    import(&server, &json!(levels).to_string());
    let remove = |choice: &[&str]| run(&server, &[&["admin", "remove-level"], choice].concat());

    assert_eq!(
        remove(&["--author", "spam", "--dry-run"]).lines().count(),
        2
    );
    assert_eq!(names(&server, "").await, ["D", "C", "B", "A"]);
    remove(&["--author", "spam"]);
    assert_eq!(names(&server, "").await, ["D", "C"]);
    remove(&["--collection", "junk"]);
    assert_eq!(names(&server, "").await, ["D"]);
    assert_eq!(remove(&["--last-hours", "1"]).lines().count(), 1);
    run(&server, &["admin", "restore-level", "--author", "eggs"]);
    assert_eq!(names(&server, "").await, ["D", "A"]);
}

#[tokio::test]
async fn a_removed_room_leaves_the_lobby_and_its_peers_are_sent_away() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let (room, other) = (server.room(WALK).await, server.room(WALK).await);
        let mut owner = room.join(Role::Owner, "Owner").await;
        owner.say(json!({"type": "list", "listed": true})).await;
        let listed = async || {
            server
                .get("/api/lobby")
                .await
                .json()
                .as_array()
                .unwrap()
                .len()
        };
        eventually("the room is listed", async || listed().await == 1).await;

        let link = format!("http://{}/r/{}#key=any", server.address, room.id);
        run(&server, &["admin", "remove-room", &link]);
        assert_eq!(listed().await, 0);
        owner.closed().await;
        let status = async || server.get(&room.path("/level", Role::Watch)).await.status;
        eventually("the room is gone", async || status().await == 404).await;
        server.level_text(&other).await;
    }
}

#[tokio::test]
async fn pruning_spares_a_room_that_was_only_looked_at() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    let server = Server::start_on(database, &[]);
    let (idle, visited) = (server.room(WALK).await, server.room(WALK).await);
    let age = "UPDATE rooms SET updated_at = updated_at - 31::bigint * 86400000";
    server.database.execute(age).await;
    let prune = |more: &[&str]| {
        run(
            &server,
            &[&["admin", "prune-rooms", "--idle-days"], more].concat(),
        )
    };
    assert_eq!(prune(&["32"]), "");

    let _watcher = visited.join(Role::Watch, "").await;
    let is_one = async || prune(&["30", "--dry-run"]).lines().count() == 1;
    eventually("the visit is noted", is_one).await;
    assert_eq!(prune(&["30"]), format!("Removed the room {}\n", idle.id));
    assert_eq!(
        server.get(&idle.path("/level", Role::Watch)).await.status,
        404
    );
    server.level_text(&visited).await;
}

#[tokio::test]
async fn a_server_can_keep_imports_to_accounts() {
    let server = Server::start_with(&["--no-anonymous-import"]);
    server
        .post("/api/import", walk())
        .await
        .assert_problem(401, "account");
    let mut member = Browser::new(&server);
    member.enter("/api/accounts", "long enough").await;
    let imported = member.send(Method::POST, "/api/import", walk()).await;
    assert_eq!(imported.json()["fate"], "added");
}
