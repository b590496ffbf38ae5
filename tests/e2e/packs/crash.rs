//! A pack through `kill -9`.

use serde_json::json;
use tilejam_crdt::control::Role;

use super::TestPack;
use super::editing::Follower;
use crate::harness::{Client, Database, Server, WALK};

#[tokio::test]
async fn a_pack_its_keys_and_the_edits_in_its_levels_survive_a_kill() {
    for database in Database::each().await {
        let mut server = Server::start_on(database, &[]);
        let mut pack = TestPack::create(&server, json!({"file": WALK})).await;
        let id = pack.each(&server, "id").await.remove(0);
        let gone = pack.add(&server, json!({})).await;
        let copy = pack.add(&server, json!({"copy": id, "after": ""})).await;
        pack.change(&server, &gone, json!({"removed": true})).await;
        pack.change(&server, &copy, json!({"name": "Twin"})).await;
        let old = pack.room(&server, &id).await;
        let replaced = server
            .post(&pack.path("/keys", "owner"), json!({"roles": ["edit"]}))
            .await;
        pack.keys = replaced.json()["keys"].clone();
        let room = pack.room(&server, &id).await;
        let mut ada = room.join(Role::Edit, "Ada").await;
        ada.paint(0, 1, 'w').await;
        ada.retitle("Walled").await;
        ada.saved().await;
        ada.paint(1, 1, 'w').await;
        ada.round_trip().await;
        server.kill();

        // Long enough ago for those who were in the room to count as gone.
        let age = "UPDATE pack_levels SET seen_at = 1 WHERE seen_at > 0";
        server.database.execute(age).await;
        server.start_again();
        let mut page = Follower::new(&server, &pack);
        page.next().await;
        assert_eq!(pack.each(&server, "name").await, ["Twin", "Walled"]);
        assert_eq!(page.levels[1]["people"], json!([]));
        let rows = &page.levels[1]["level"]["rows"];
        assert!(rows[1].as_str().unwrap().starts_with('w'));
        let in_room = room.join(Role::Edit, "").await.document.level().rows();
        assert_eq!(
            *rows,
            json!(in_room),
            "whether or not the last edit was saved"
        );
        assert_eq!(
            Client::connect(&old.socket_url(Role::Edit))
                .await
                .closed()
                .await
                .0,
            4401
        );
        pack.change(&server, &gone, json!({"removed": false})).await;
        assert_eq!(pack.each(&server, "id").await, [copy, id, gone]);
    }
}
