//! What testers are given and what they send.

use tilejam_core::{GameId, Level};
use tilejam_room::LevelId;

use crate::limits::{COMMENT_BYTES, COMMENT_BYTES_BY_ADDRESS, MEASURE_EVERY_BYTES};
use crate::pack::{Pack, PackLevel};
use crate::playtest::posts::NewAttempt;
use crate::playtest::{Attempt, Comment, Source};
use crate::store::{Kept, Location, Played, Store};

fn hall(length: usize) -> Level {
    let row = format!("#@$.{}#", "-".repeat(length));
    Level::from_rows(GameId::Sokoban, &[row]).unwrap()
}

async fn pack_of_one(store: &Store) -> (Pack, PackLevel) {
    let pack = Pack::new(GameId::Sokoban, String::new());
    let levels = [PackLevel::new(String::new(), hall(0))];
    store.create_pack(&pack, &levels).await.unwrap().unwrap();
    let [level] = levels;
    (pack, level)
}

fn played<'a>(pack: &'a Pack, of: &'a PackLevel, level: &'a Level) -> Played<'a> {
    let (pack, id) = (&pack.id, &of.id);
    Played { pack, id, level }
}

fn attempt(level: &Level) -> Attempt {
    Attempt::judge(NewAttempt::default(), level, Source(0), 0).unwrap()
}

pub async fn a_trim_falls_to_one_writer_and_a_deleted_pack_takes_nothing(
    store: Store,
    _: Location,
) {
    let (pack, level) = pack_of_one(&store).await;
    let mut half = attempt(&level.level);
    half.outline.bytes = MEASURE_EVERY_BYTES / 2;
    let add = async || {
        let adding = store.add_attempt(played(&pack, &level, &level.level), &half);
        adding.await.unwrap()
    };
    let kept = <[Kept; 3]>::from(tokio::join!(add(), add(), add()));
    let due = kept.iter().filter(|&kept| *kept == Kept::TrimIsDue);
    assert_eq!(due.count(), 1);

    store.delete_pack(&pack.id, None).await.unwrap();
    assert_eq!(add().await, Kept::PackIsGone);
    assert_eq!(store.attempt_bytes(&pack.id).await.unwrap(), 0);
}

pub async fn old_versions_that_nobody_played_go_first_and_the_current_one_stays(
    store: Store,
    _: Location,
) {
    let (pack, level) = pack_of_one(&store).await;
    let halls = [0, 1, 2, 3].map(hall);
    for hall in &halls {
        let version = PackLevel {
            id: level.id.clone(),
            ..PackLevel::new(String::new(), hall.clone())
        };
        let given = store.give_levels(&pack.id, &[version]).await;
        assert_eq!(given.unwrap(), Kept::Yes);
    }
    let tried = attempt(&halls[1]);
    let added = store.add_attempt(played(&pack, &level, &halls[1]), &tried);
    assert_eq!(added.await.unwrap(), Kept::Yes);

    for (limit, expected) in [
        (1100, [true, true, false, true]),
        (0, [true, false, false, false]),
    ] {
        store.trim_versions(&pack.id, limit).await.unwrap();
        for (hall, is_kept) in halls.iter().zip(expected) {
            let version = LevelId::of(hall);
            let kept = store.given_level(&pack, &level.id, &version).await.unwrap();
            assert_eq!(kept.as_ref(), is_kept.then_some(hall));
        }
    }
}

pub async fn one_address_can_take_only_its_share_of_a_packs_comments(store: Store, _: Location) {
    let (pack, level) = pack_of_one(&store).await;
    let add = async |source| {
        let comment = Comment {
            source: Source(source),
            player: String::new(),
            text: "a".repeat(COMMENT_BYTES_BY_ADDRESS * 3 / 4),
            line: Default::default(),
            at: None,
        };
        let adding = store.add_comment(played(&pack, &level, &level.level), &comment);
        adding.await.unwrap()
    };
    assert_eq!(COMMENT_BYTES, 2 * COMMENT_BYTES_BY_ADDRESS);
    assert_eq!(
        [add(1).await, add(1).await, add(2).await, add(3).await],
        [Kept::Yes, Kept::NoRoom, Kept::Yes, Kept::NoRoom]
    );
}
