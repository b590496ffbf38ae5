//! Publishing a team's pack to the archive, and remixing one from there.

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use super::{TestPack, text};
use crate::archive::{import, names, run};
use crate::archived_packs::{each, only_pack, packs, walk};
use crate::harness::{Browser, Database, Reply, Server};

const SHUT_IN: &str = "B12F13\n______\nb._..f";

async fn pack_of(server: &Server, levels: &[(&str, &str)]) -> TestPack {
    let level =
        |(name, ascii): &(&str, &str)| json!({"name": name, "author": "Zoë", "ascii": ascii});
    let file = Value::from_iter(levels.iter().map(level)).to_string();
    TestPack::create(server, json!({"title": "Yard", "file": file})).await
}

async fn publish(server: &Server, pack: &TestPack, request: Value) -> Reply {
    server.post(&pack.path("/publish", "edit"), request).await
}

#[tokio::test]
async fn a_published_pack_keeps_its_order_names_and_credits_and_is_updated_in_place() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let known = json!([{"name": "Known before", "author": "Eve", "ascii": walk(1)}]);
        import(&server, &known.to_string());
        let pack = pack_of(
            &server,
            &[("A", &walk(0)), ("B", &walk(1)), ("C", &walk(2))],
        )
        .await;
        let ids = pack.each(&server, "id").await;
        let mut ada = pack
            .room(&server, &ids[2])
            .await
            .join(Role::Edit, "Ada")
            .await;
        ada.paint(5, 1, 'w').await;
        ada.saved().await;

        let published = publish(&server, &pack, json!({})).await.json();
        let first = only_pack(&server).await;
        assert_eq!(
            published,
            json!({"id": first["id"], "size": 3, "added": 2, "left_out": []})
        );
        assert_eq!(first["title"], "Yard");
        assert_eq!(each(&first["levels"], "name"), ["A", "B", "C"]);
        assert_eq!(each(&first["levels"][2]["authors"], "name"), ["Zoë", "Ada"]);
        assert_eq!(each(&first["authors"], "name"), ["Zoë", "Eve", "Ada"]);
        assert_eq!(names(&server, "loose=true").await, ["Known before"]);
        let file = format!("/api/archive/packs/{}/file", text(&first["id"]));
        import(&server, &server.get(&file).await.json().to_string());
        assert_eq!(only_pack(&server).await, first);

        pack.change(&server, &ids[1], json!({"name": "Bee", "after": ""}))
            .await;
        pack.change(&server, &ids[2], json!({"removed": true}))
            .await;
        pack.add(&server, json!({"copy": ids[0]})).await;
        pack.edit(&server, Method::PATCH, "", json!({"title": "Shed"}))
            .await;
        let without_body = server.request(Method::POST, &pack.path("/publish", "edit"));
        assert_eq!(Reply::to(without_body).await.json()["added"], 0);
        let second = only_pack(&server).await;
        assert_eq!(
            (&second["id"], &second["title"]),
            (&first["id"], &json!("Shed"))
        );
        let in_order = pack.each(&server, "name").await;
        assert_eq!(in_order[..2], ["Bee", "A"]);
        assert_eq!(each(&second["levels"], "name"), in_order);

        server.delete(&pack.path("", "owner")).await;
        assert_eq!(only_pack(&server).await, second);
        let remix = TestPack::create(&server, json!({"archived_pack": second["id"]})).await;
        assert_eq!(remix.get(&server, "edit").await["title"], "Shed (remix)");
        assert_eq!(remix.each(&server, "name").await, in_order);
    }
}

#[tokio::test]
async fn levels_that_cannot_go_are_named_and_the_rest_go_only_when_asked() {
    let server = Server::start();
    let pack = pack_of(
        &server,
        &[("A", &walk(0)), ("Shut in", SHUT_IN), ("C", &walk(2))],
    )
    .await;
    let refused = publish(&server, &pack, json!({})).await;
    refused.assert_problem(
        409,
        "Nothing was published. Level 2, “Shut in”, cannot be won.",
    );
    let left_out = json!([{"number": 2, "name": "Shut in", "reason": "cannot be won"}]);
    assert_eq!(refused.json()["left_out"], left_out);
    assert_eq!(
        (packs(&server).await.len(), names(&server, "").await.len()),
        (0, 0)
    );

    let published = publish(&server, &pack, json!({"partial": true})).await;
    assert_eq!(published.json()["left_out"], left_out);
    let archived = only_pack(&server).await;
    assert_eq!(each(&archived["levels"], "name"), ["A", "C"]);

    run(
        &server,
        &["admin", "remove-level", &text(&archived["levels"][1]["id"])],
    );
    let refused = publish(&server, &pack, json!({})).await;
    refused.assert_problem(409, "“C”, was removed by this server's operator");

    let hopeless = pack_of(&server, &[("Shut in", SHUT_IN)]).await;
    let refused = publish(&server, &hopeless, json!({"partial": true})).await;
    refused.assert_problem(422, "cannot be won");
    let empty = TestPack::create(&server, json!({})).await;
    let refused = publish(&server, &empty, json!({})).await;
    refused.assert_problem(422, "no levels");
}

#[tokio::test]
async fn a_testers_win_proves_a_level() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let pack = pack_of(&server, &[("A", &walk(0))]).await;
        // As the judge leaves a level that is too hard for it.
        let given_up = "UPDATE pack_levels SET effort = 2, verdict = NULL";
        server.database.execute(given_up).await;
        let refused = publish(&server, &pack, json!({})).await;
        refused.assert_problem(422, "“A”, has no known solution");

        let level = &pack.get(&server, "play").await["levels"][0]["id"];
        for moves in ["r", "rlrlrrrrr", "rlrrrrr"] {
            let attempt = json!({"level": level, "player": "Bo", "moves": moves});
            server.post(&pack.path("/attempts", "play"), attempt).await;
        }
        publish(&server, &pack, json!({})).await;
        assert_eq!(only_pack(&server).await["levels"][0]["solution"], "rlrrrrr");
    }
}

#[tokio::test]
async fn editors_publish_the_owner_withdraws_and_the_operator_has_the_last_word() {
    let server = Server::start();
    let pack = pack_of(&server, &[("A", &walk(0))]).await;
    let path = |role| pack.path("/publish", role);
    assert_eq!(server.post(&path("play"), json!({})).await.status, 403);
    let id = publish(&server, &pack, json!({})).await.json()["id"].clone();
    assert_eq!(server.get(&path("edit")).await.json()["id"], id);
    assert_eq!(server.get(&path("play")).await.status, 403);
    assert_eq!(server.delete(&path("edit")).await.status, 403);
    assert_eq!(server.delete(&path("owner")).await.status, 204);
    assert_eq!(packs(&server).await.len(), 0);

    let id = publish(&server, &pack, json!({})).await.json()["id"].clone();
    run(&server, &["admin", "remove-archived-pack", &text(&id)]);
    assert_eq!(server.delete(&path("owner")).await.status, 404);
    pack.add(&server, json!({})).await;
    let refused = publish(&server, &pack, json!({"partial": true})).await;
    refused.assert_problem(403, "operator has removed this pack");
    assert_eq!(names(&server, "").await, ["A"]);
}

#[tokio::test]
async fn a_server_that_keeps_imports_to_accounts_does_so_for_a_pack_made_from_a_file() {
    let server = Server::start_with(&["--no-anonymous-import"]);
    let pack = pack_of(&server, &[("A", &walk(0))]).await;
    publish(&server, &pack, json!({}))
        .await
        .assert_problem(401, "account");
    let mut browser = Browser::new(&server);
    browser.enter("/api/accounts", "long enough").await;
    let path = pack.path("/publish", "edit");
    assert_eq!(
        browser.send(Method::POST, &path, json!({})).await.status,
        201
    );
}
