//! Folding a room's log into a snapshot, while edits arrive and when the server is killed.

use std::fs;

use futures_util::future::join_all;
use serde_json::json;
use tilejam_crdt::control::Role;

use crate::harness::{Client, Database, Server, WALK, eventually};

/// A title of this many bytes makes a small room's log due for folding.
const BULK_BYTES: usize = 70 << 10;

#[tokio::test]
async fn edits_that_arrive_while_the_log_is_folded_outlive_a_kill() {
    for database in Database::each().await {
        let mut server = Server::start_on(database, &[]);
        let room = server
            .room_from(json!({"game": "baba", "width": 40, "height": 3, "bots": []}))
            .await;
        let paint_row = async |y| {
            let mut editor = room.join(Role::Edit, "").await;
            for x in 0..40 {
                editor
                    .retitle(&format!("{x},{y}{}", " ".repeat(BULK_BYTES / 4)))
                    .await;
                editor.paint(x, y, 'r').await;
                // Each editor hurries the store at other moments, so the rest write during a commit.
                if x % 3 == y {
                    editor.saved().await;
                }
            }
            editor.saved().await;
        };
        join_all((0..3).map(paint_row)).await;
        server.kill();

        let stored = server.database.log(&room).await.concat().len();
        assert!(
            stored < 3 * BULK_BYTES,
            "{stored} bytes were never compacted"
        );
        server.start_again();
        let rows = room.join(Role::Watch, "").await.rows();
        assert_eq!(rows, vec!["r".repeat(40); 3].join("\n"));
    }
}

/// Stops the server for good between deleting a log and writing its snapshot. The ballast is more
/// than SQLite caches, so the unfinished transaction reaches the disk, where a test can see it.
const STALL_HALFWAY: &str = "
    CREATE TABLE ballast (bytes BLOB);
    CREATE TRIGGER stall BEFORE INSERT ON room_log WHEN NOT EXISTS (SELECT 1 FROM room_log) BEGIN
        INSERT INTO ballast VALUES (zeroblob(16000000));
        SELECT count(*) FROM (WITH RECURSIVE ever(n) AS (SELECT 1 UNION ALL SELECT n FROM ever) SELECT n FROM ever);
    END";

#[tokio::test]
async fn a_kill_between_dropping_the_log_and_writing_the_snapshot_loses_nothing() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    editor.paint(0, 1, 'w').await;
    editor.saved().await;
    let stored = server.database.log(&room).await;
    assert_eq!(stored.len(), 2);

    server.database.execute(STALL_HALFWAY).await;
    editor.retitle(&" ".repeat(BULK_BYTES)).await;
    let journal = format!("{}-wal", server.database.location);
    eventually("the log to be half compacted", async || {
        fs::metadata(&journal).unwrap().len() > 8_000_000
    })
    .await;
    editor.paint(1, 1, 'r').await;
    server.kill();

    server.database.execute("DROP TRIGGER stall").await;
    assert_eq!(server.database.log(&room).await, stored);
    server.start_again();
    let mut onlooker = room.join(Role::Watch, "").await;
    assert_eq!(onlooker.rows(), "B12F13\nw.....\nb....f");

    // What was never called saved comes back with its author.
    let mut back = Client::connect(&room.socket_url(Role::Edit)).await;
    back.document = editor.document;
    back.greet("").await;
    onlooker.sees("B12F13\nwr....\nb....f").await;
}
