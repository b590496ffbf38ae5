//! One suite, run on both databases.

use std::time::Duration;

use bytes::Bytes;
use tempfile::TempDir;
use tilejam_core::{GameId, Level};
use tilejam_room::{Batch, COLD_PREFIX, RoomId};

use self::packs::*;
use self::playtests::*;
use self::scores::*;
use super::*;
use crate::archive::Archive;
use crate::archive::listing::{Listing, Order};
use crate::entry::{Entry, Importer, PackSource, Position};
use crate::limits::PACK_LEVELS;

mod packs;
mod playtests;
#[path = "../../../tests/e2e/harness/postgres.rs"]
mod postgres;
mod scores;

macro_rules! on_both_databases {
    ($($test:ident),* $(,)?) => {
        mod on_sqlite {
            $(#[tokio::test]
            async fn $test() {
                let folder = super::TempDir::new().unwrap();
                let location = super::Location::Sqlite(folder.path().join("odd ?%# name.db"));
                super::$test(super::Store::open(&location).await.unwrap(), location).await;
            })*
        }
        mod on_postgres {
            $(#[tokio::test]
            async fn $test() {
                let Some(url) = super::postgres::new_database().await else { return };
                let location = url.parse().unwrap();
                super::$test(super::Store::open(&location).await.unwrap(), location).await;
            })*
        }
    };
}

on_both_databases!(
    a_room_is_its_snapshot_and_the_updates_since,
    a_batch_committed_again_replaces_itself,
    records_are_put_replaced_and_deleted,
    a_deleted_room_leaves_nothing,
    one_rooms_failure_does_not_fail_its_group,
    a_write_under_another_epoch_is_fenced_and_the_rest_of_its_group_stored,
    a_level_is_added_once_and_comes_back_whole,
    pages_of_levels_cover_each_once,
    levels_without_a_score_get_one_and_a_puzzle_then_beats_a_long_walk,
    a_level_of_an_unknown_game_is_passed_over,
    a_collection_imported_before_there_were_packs_becomes_one,
    a_collection_takes_levels_from_many_at_once_and_up_to_its_limit,
    a_verdict_is_stored_only_beside_the_version_that_was_judged,
    a_level_that_can_no_longer_be_put_back_goes_with_its_room,
    a_trim_falls_to_one_writer_and_a_deleted_pack_takes_nothing,
    old_versions_that_nobody_played_go_first_and_the_current_one_stays,
    one_address_can_take_only_its_share_of_a_packs_comments,
    a_newer_schema_is_refused,
);

fn updates(texts: &[&'static str]) -> Batch {
    Batch {
        updates: texts.iter().map(|&text| text.into()).collect(),
        ..Batch::default()
    }
}

fn snapshot(text: &'static str) -> Batch {
    Batch {
        snapshot: Some(text.into()),
        ..Batch::default()
    }
}

async fn new_room(store: &Store) -> RoomId {
    let room = RoomId::random();
    store
        .create_room(&room, GameId::Baba, snapshot("start"))
        .await
        .unwrap();
    room
}

async fn next(store: &Store, room: &RoomId, batch: Batch) -> Commit {
    let (_, seq) = store.load_room(room).await.unwrap().unwrap();
    Commit {
        room: room.clone(),
        epoch: Epoch::default(),
        seq,
        batch,
    }
}

async fn append(store: &Store, room: &RoomId, batch: Batch) {
    store
        .commit(&[next(store, room, batch).await])
        .await
        .unwrap();
}

async fn log(store: &Store, room: &RoomId) -> Vec<Bytes> {
    store.load_room(room).await.unwrap().unwrap().0.updates
}

async fn a_room_is_its_snapshot_and_the_updates_since(store: Store, _: Location) {
    let (room, other) = (new_room(&store).await, new_room(&store).await);
    append(&store, &room, updates(&["a", "\0b"])).await;
    append(&store, &room, updates(&["c"])).await;
    assert_eq!(log(&store, &room).await, ["start", "a", "\0b", "c"]);
    append(
        &store,
        &room,
        Batch {
            snapshot: Some("folded".into()),
            ..updates(&["d"])
        },
    )
    .await;
    assert_eq!(log(&store, &room).await, ["folded", "d"]);
    assert_eq!(log(&store, &other).await, ["start"]);
}

async fn a_batch_committed_again_replaces_itself(store: Store, _: Location) {
    let room = new_room(&store).await;
    let attempts = [
        next(&store, &room, updates(&["a"])).await,
        next(&store, &room, updates(&["a", "b"])).await,
    ];
    for attempt in attempts {
        store.commit(&[attempt]).await.unwrap();
    }
    assert_eq!(log(&store, &room).await, ["start", "a", "b"]);
}

async fn records_are_put_replaced_and_deleted(store: Store, _: Location) {
    let room = new_room(&store).await;
    let (cold, awkward) = (format!("{COLD_PREFIX}c"), "'; DROP TABLE rooms; -- \0 💥");
    let (mut first, mut second) = (Batch::default(), Batch::default());
    for name in ["a", "b", &cold] {
        first.put(name, &1);
    }
    second.put("a", &awkward);
    second.delete("b");
    append(&store, &room, first).await;
    append(&store, &room, second).await;

    let (saved, _) = store.load_room(&room).await.unwrap().unwrap();
    assert_eq!(saved.records.keys().collect::<Vec<_>>(), ["a"]);
    assert_eq!(
        store
            .room_record::<String>(&room, "a")
            .await
            .unwrap()
            .unwrap(),
        awkward
    );
    assert_eq!(store.room_record(&room, &cold).await.unwrap(), Some(1));
}

async fn a_deleted_room_leaves_nothing(store: Store, _: Location) {
    let room = new_room(&store).await;
    let mut batch = updates(&["a"]);
    batch.put("a", &1);
    append(&store, &room, batch).await;
    append(
        &store,
        &room,
        Batch {
            delete_room: true,
            ..updates(&["b"])
        },
    )
    .await;

    assert!(store.load_room(&room).await.unwrap().is_none());
    let left = "SELECT (SELECT COUNT(*) FROM room_log) + (SELECT COUNT(*) FROM room_records)";
    assert_eq!(
        sqlx::query_scalar::<_, i64>(left)
            .fetch_one(&store.reads)
            .await
            .unwrap(),
        0
    );
}

async fn one_rooms_failure_does_not_fail_its_group(store: Store, _: Location) {
    let (room, other) = (new_room(&store).await, new_room(&store).await);
    let sound = next(&store, &room, updates(&["a"])).await;
    let mut unsound = next(&store, &other, Batch::default()).await;
    unsound.batch.put("name", &1);
    let breakage = sqlx::query("ALTER TABLE room_records RENAME COLUMN json TO broken");
    breakage.execute(&store.writes).await.unwrap();
    let committer = Committer::start(store.clone());
    let (unsound, sound) = (committer.commit(unsound), committer.commit(sound));
    assert_eq!(
        (unsound.await, sound.await),
        (Ok(Outcome::Failed), Ok(Outcome::Stored))
    );
}

async fn a_write_under_another_epoch_is_fenced_and_the_rest_of_its_group_stored(
    store: Store,
    _: Location,
) {
    let mut commits = Vec::new();
    for epoch in 0..20 {
        let mut batch = updates(&["a"]);
        batch.put("name", &1);
        let commit = next(&store, &new_room(&store).await, batch).await;
        commits.push(Commit {
            epoch: Epoch(epoch % 2),
            ..commit
        });
    }
    let outcomes = store.commit(&commits).await.unwrap();
    assert_eq!(outcomes, [Outcome::Stored, Outcome::Fenced].repeat(10));
    for (commit, outcome) in commits.iter().zip(outcomes) {
        let (saved, _) = store.load_room(&commit.room).await.unwrap().unwrap();
        let written = usize::from(outcome == Outcome::Stored);
        assert_eq!(
            (saved.updates.len(), saved.records.len()),
            (1 + written, written)
        );
    }
}

#[tokio::test]
async fn a_room_passes_to_another_node_only_when_released_or_out_of_lease() {
    let Some(url) = postgres::new_database().await else {
        return;
    };
    let store = Store::open(&url.parse().unwrap()).await.unwrap();
    let room = new_room(&store).await;
    let nodes = [NodeId::random(), NodeId::random()];
    for node in &nodes {
        store
            .renew_lease(node, Duration::from_secs(600))
            .await
            .unwrap();
    }
    let claim = async |node: usize| store.claim_room(&room, Some(&nodes[node])).await.unwrap();
    assert_eq!(claim(0).await, Claim::Ours(Epoch(1)));
    assert_eq!(claim(1).await, Claim::Theirs(nodes[0].clone()));

    store.renew_lease(&nodes[0], Duration::ZERO).await.unwrap();
    assert_eq!(claim(1).await, Claim::Ours(Epoch(2)));
    store.release_room(&room, Epoch(1)).await.unwrap();
    assert_eq!(claim(0).await, Claim::Theirs(nodes[1].clone()));
    store.release_room(&room, Epoch(2)).await.unwrap();
    assert_eq!(claim(0).await, Claim::Ours(Epoch(3)));

    let nowhere = store.claim_room(&RoomId::random(), Some(&nodes[0])).await;
    assert_eq!(nowhere.unwrap(), Claim::NoRoom);
}

/// A level won by one step, made distinct by its width.
fn entry(padding: usize) -> Entry {
    let rows = ["B12F13", "bf...."].map(|row| row.to_owned() + &".".repeat(padding));
    let level = Level::from_rows(GameId::Baba, &rows).unwrap();
    Entry::prove(
        format!("<'{padding}\"%>"),
        level,
        &"r".parse::<tilejam_core::Moves>().unwrap(),
        Vec::new(),
    )
    .unwrap()
}

async fn a_level_is_added_once_and_comes_back_whole(store: Store, _: Location) {
    let entry = entry(0);
    let add = async |entry| store.add_levels(&[entry], None).await.unwrap();
    assert_eq!(add(entry.clone()).await, [Addition::Added]);
    let again = Entry {
        name: "Again".into(),
        ..entry.clone()
    };
    assert_eq!(add(again).await, [Addition::Known(entry.name.clone())]);
    assert_eq!(store.level(&entry.id()).await.unwrap(), Some(entry));
}

async fn pages_of_levels_cover_each_once(store: Store, _: Location) {
    let mut added: Vec<_> = (0..55).map(entry).collect();
    store.add_levels(&added, None).await.unwrap();
    let catalogue = Archive::new(store.clone()).catalogue().await.unwrap();
    for order in [Order::New, Order::Top] {
        added.reverse();
        let mut listing = Listing {
            starters: Some(false),
            order: Some(order),
            ..Listing::default()
        };
        let first = catalogue.page(&listing, 30);
        listing.after = first.next.map(|next| next as u32);
        let second = catalogue.page(&listing, 30);
        assert_eq!(
            store
                .levels(&[first.numbers, second.numbers].concat())
                .await
                .unwrap(),
            added
        );
        assert_eq!((second.total, second.next), (55, None));
    }
}

async fn a_level_of_an_unknown_game_is_passed_over(store: Store, _: Location) {
    let (known, unknown) = (entry(0), entry(1));
    store
        .add_levels(&[known, unknown.clone()], None)
        .await
        .unwrap();
    let change = sqlx::query("UPDATE levels SET game = 'later' WHERE id = $1");
    change
        .bind(unknown.id().as_str())
        .execute(&store.writes)
        .await
        .unwrap();
    let catalogue = Archive::new(store.clone()).catalogue().await.unwrap();
    assert_eq!(catalogue.cards().len(), 1);
    assert_eq!(store.level(&unknown.id()).await.unwrap(), None);
}

async fn a_collection_imported_before_there_were_packs_becomes_one(store: Store, _: Location) {
    let levels = [3, 1, 0, 2].map(|padding| Entry {
        collection: (padding > 0).then(|| "Yard".to_owned()),
        ..entry(padding)
    });
    store.add_levels(&levels, None).await.unwrap();
    let mut steps = tilejam_migrations::ALL.iter();
    let step = steps
        .find(|step| step.name.ends_with("archived_packs"))
        .unwrap();
    // The same text serves both databases.
    assert_eq!(step.sqlite, step.postgres);
    for sql in [
        "DROP TABLE archived_pack_levels; DROP TABLE archived_packs",
        step.sqlite,
    ] {
        sqlx::raw_sql(sql).execute(&store.writes).await.unwrap();
    }

    let id = store.pack_from(PackSource::Collection(
        GameId::Baba,
        "Yard",
        &Importer::Operator,
    ));
    let id = id.await.unwrap().unwrap();
    let pack = store.archived_pack(&id).await.unwrap().unwrap();
    let ids = Vec::from_iter(pack.levels.into_iter().map(|level| level.id));
    assert_eq!(ids, [3, 1, 2].map(|padding| entry(padding).id()));
    assert_eq!(store.archived_pack_ids(None, 0, 9).await.unwrap(), [id]);
}

async fn a_collection_takes_levels_from_many_at_once_and_up_to_its_limit(
    store: Store,
    _: Location,
) {
    let entries = Vec::from_iter((0..5).map(entry));
    store.add_levels(&entries, None).await.unwrap();
    let join = async |padding| {
        let (yard, level) = (
            (GameId::Baba, "Yard", &Importer::Operator),
            entry(padding).id(),
        );
        let joining = store.join_collection(yard, &level, "", &Position::Last);
        joining.await.unwrap()
    };
    let joined = tokio::join!(join(0), join(1), join(0), join(2));
    let Joining::Joined(id) = joined.0 else {
        panic!("{joined:?}")
    };
    let pack = store.archived_pack(&id).await.unwrap().unwrap();
    assert_eq!(pack.levels.len(), 3);

    let all_but_one = PackEdition {
        source: PackSource::Collection(GameId::Baba, "Yard", &Importer::Operator),
        game: GameId::Baba,
        title: "Yard",
        levels: &vec![(entry(0).id(), String::new()); PACK_LEVELS - 1],
        entries: &[],
    };
    store.archive_pack(all_but_one).await.unwrap();
    assert_eq!(
        [join(3).await, join(4).await],
        [Joining::Joined(id), Joining::Full]
    );
}

async fn a_newer_schema_is_refused(store: Store, location: Location) {
    sqlx::query("UPDATE _sqlx_migrations SET version = version + 1000")
        .execute(&store.writes)
        .await
        .unwrap();
    let error = Store::open(&location).await.err().unwrap();
    assert!(error.to_string().contains("newer release"), "{error}");
}
