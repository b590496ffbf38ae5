//! Making a pack, and changing its levels.

use serde_json::json;

use super::TestPack;
use crate::harness::{Database, Server};

#[tokio::test]
async fn levels_are_added_duplicated_renamed_moved_removed_and_put_back() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let pack = TestPack::of_three(&server).await;
        let ids = pack.each(&server, "id").await;
        let names = async || pack.each(&server, "name").await.join(", ");

        pack.add(&server, json!({"after": ""})).await;
        pack.add(&server, json!({"copy": ids[0]})).await;
        assert_eq!(names().await, "Level 4, One, One (copy), Two, Three");
        let change = json!({"name": "Last", "after": ids[2]});
        pack.change(&server, &ids[0], change).await;
        pack.change(&server, &ids[1], json!({"removed": true}))
            .await;
        assert_eq!(names().await, "Level 4, One (copy), Three, Last");
        pack.change(&server, &ids[1], json!({"removed": false}))
            .await;
        assert_eq!(names().await, "Level 4, One (copy), Two, Three, Last");
    }
}
