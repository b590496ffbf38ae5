//! The part of the suite that is about packs.

use tilejam_core::{GameId, Level, Verdict};
use tilejam_room::{Batch, Membership, PackCard, RoomId};

use super::{append, snapshot};
use crate::limits::REMOVED_PACK_LEVELS;
use crate::pack::{Effort, Pack, PackLevel};
use crate::store::{LevelEdit, Location, Store};

fn corridor(row: &str) -> Level {
    let wall = "#".repeat(row.len());
    Level::from_rows(GameId::Sokoban, &[&wall, row, &wall]).unwrap()
}

/// The first level has a room.
async fn new_pack(store: &Store, levels: usize) -> (Pack, Vec<PackLevel>, RoomId) {
    let level = |_| PackLevel::new("Push".to_owned(), corridor("#@$.#"));
    let levels = Vec::from_iter((0..levels).map(level));
    let (pack, room) = (Pack::new(GameId::Sokoban, String::new()), RoomId::random());
    store.create_pack(&pack, &levels).await.unwrap().unwrap();
    for (room, is_made) in [(&room, true), (&RoomId::random(), false)] {
        let made = store.create_pack_room(&pack, &levels[0], room, snapshot("start"));
        assert_eq!(made.await.unwrap(), is_made);
        assert_eq!(store.load_room(room).await.unwrap().is_some(), is_made);
    }
    (store.pack(&pack.id).await.unwrap().unwrap(), levels, room)
}

pub async fn a_verdict_is_stored_only_beside_the_version_that_was_judged(
    store: Store,
    _: Location,
) {
    let (pack, mut levels, room) = new_pack(&store, 1).await;
    let of = Membership {
        pack: pack.id.clone(),
        level: levels[0].id.clone(),
    };
    let write_card = async |row, verdict| {
        let card = Some(PackCard {
            of: of.clone(),
            name: String::new(),
            level: corridor(row),
            authors: Vec::new(),
            verdict,
            intended: None,
            intended_fails: None,
            people: Vec::new(),
        });
        append(
            &store,
            &room,
            Batch {
                card: card.map(Box::new),
                ..Batch::default()
            },
        )
        .await;
    };
    let stored = async || {
        let level = store.pack_levels(&pack).await.unwrap().remove(0);
        (level.verdict, level.profile.is_some(), level.effort)
    };
    let solved = Verdict::Solved {
        solution: "r".parse().unwrap(),
        shortest: true,
    };
    levels[0].settle(solved.clone());

    store.store_judgements(&pack.id, &levels).await.unwrap();
    write_card("#@$.#", Some(Verdict::GaveUp)).await;
    assert_eq!(stored().await, (Some(solved), true, Effort::Done));
    write_card("#@$-.#", None).await;
    store.store_judgements(&pack.id, &levels).await.unwrap();
    assert_eq!(stored().await, (None, false, Effort::Quick));
}

pub async fn a_level_that_can_no_longer_be_put_back_goes_with_its_room(store: Store, _: Location) {
    let (pack, levels, room) = new_pack(&store, REMOVED_PACK_LEVELS + 1).await;
    let set_removed = async |level: &PackLevel, removed| {
        let edit = LevelEdit {
            after: None,
            removed: Some(removed),
        };
        store
            .place_pack_level(&pack.id, &level.id, edit)
            .await
            .unwrap()
    };
    for level in &levels {
        assert!(store.load_room(&room).await.unwrap().is_some());
        set_removed(level, true).await.unwrap();
    }
    assert!(store.load_room(&room).await.unwrap().is_none());
    assert!(set_removed(&levels[0], false).await.is_err());
    assert!(set_removed(&levels[1], false).await.is_ok());
}
