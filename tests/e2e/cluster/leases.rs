//! One node has trouble with its lease, though it is running and NATS reaches it.

use tilejam_crdt::control::Role;

use super::{cluster, rejoin};
use crate::harness::{Database, WALK, eventually};

/// Has PostgreSQL run a statement before each of the first node's renewals.
async fn before_renewals(database: &Database, statement: &str) {
    let trigger = format!(
        "CREATE SEQUENCE renewals;
         CREATE FUNCTION trouble() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
             {statement};
             RETURN NEW;
         END $$;
         CREATE TRIGGER trouble BEFORE INSERT ON nodes FOR EACH ROW
             WHEN (current_setting('application_name') = 'node0') EXECUTE FUNCTION trouble()"
    );
    database.execute(&trigger).await;
}

#[tokio::test]
async fn a_renewal_that_hangs_is_tried_again_on_another_connection() {
    const HUNG: &str = "SELECT COUNT(*) FROM pg_stat_activity
        WHERE datname = current_database() AND wait_event = 'PgSleep'";
    let Some(([node, ..], _nats)) = cluster(&[]).await else {
        return;
    };
    let database = &node.database;
    let first_hangs = "PERFORM pg_sleep(120) WHERE nextval('renewals') = 1";
    before_renewals(database, first_hangs).await;
    eventually("later renewals", async || {
        database.count("SELECT last_value FROM renewals").await >= 3
    })
    .await;
    assert_eq!(database.count(HUNG).await, 1);
}

#[tokio::test]
async fn an_owner_that_cannot_renew_gives_way_and_comes_back_as_a_relay() {
    let Some(([a, b, _], _nats)) = cluster(&[]).await else {
        return;
    };
    let room = a.room(WALK).await;
    let mut near = room.join(Role::Edit, "").await;
    let mut far = room.via(&b).join(Role::Edit, "").await;
    near.retitle("Before").await;
    near.saved().await;

    before_renewals(&a.database, "RAISE 'no renewal'").await;
    // Its lease is drawn out, so that the other node is sure to ask it for the room in between.
    let draw_out = "UPDATE nodes SET expires_at = clock_timestamp() + interval '8 s'";
    a.database.execute(draw_out).await;
    assert_eq!(near.closed().await.0, 1012);
    assert_eq!(far.closed().await.0, 1012);
    let mut far = rejoin(&room.via(&b), Role::Edit).await;
    assert_eq!(far.document.title(), "Before");
    far.retitle("After").await;
    far.saved().await;

    a.database.execute("DROP TRIGGER trouble ON nodes").await;
    assert_eq!(rejoin(&room, Role::Edit).await.document.title(), "After");
    assert_eq!(a.metric("tilejam_relayed_rooms").await, 1.0);
}
