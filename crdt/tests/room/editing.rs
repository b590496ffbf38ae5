//! Painting, replacing, storing and loading.

use tilejam_core::GameId;
use tilejam_crdt::Document;

use crate::replicas::{Stranger, change, document, join, level, paint, sync};

#[test]
fn painting_reports_the_same_changes_here_and_on_another_replica() {
    let mut here = document("b.f");
    let mut there = join(&here, 2);
    let changes = [change(0, 0, 'b', '.'), change(1, 0, '.', 'k')];

    let edit = here.paint(&changes).unwrap();
    let echo = there.apply(&edit.update).unwrap().unwrap();

    assert_eq!(edit.changes, changes);
    assert_eq!(echo.changes, changes);
    assert_eq!(there.level(), &level(".kf"));
}

#[test]
fn a_write_or_an_update_that_holds_nothing_new_is_no_edit() {
    let mut here = document("b.f");
    let mut there = join(&here, 2);
    let update = paint(&mut here, 0, 0, 'k').update;
    there.apply(&update).unwrap();

    assert!(here.paint(&[change(0, 0, 'b', 'k')]).is_none());
    assert!(here.replace(&level("k.f")).is_none());
    assert!(here.set_title("").is_none());
    assert!(there.apply(&update).unwrap().is_none());
    // A sync reply repeats every deletion.
    assert!(sync(&there, &mut here).is_none());
}

#[test]
fn a_new_title_is_an_edit_that_leaves_the_level_alone() {
    let mut here = document("b.f");
    let mut there = join(&here, 2);

    let edit = here.set_title("Walk").unwrap();

    assert!(!edit.changed_level());
    assert!(!there.apply(&edit.update).unwrap().unwrap().changed_level());
    assert_eq!(there.title(), "Walk");
}

#[test]
fn shrinking_hides_cells_and_growing_shows_them_again() {
    let mut document = document("b.f");
    let stranger = Stranger::joining(&document);

    for (width, drawing) in [(1.0, "b"), (4.0, "b.f.")] {
        let edit = document.apply(&stranger.set("meta", "width", width));
        assert!(edit.unwrap().unwrap().resized);
        assert_eq!(document.level(), &level(drawing));
    }
}

#[test]
fn replacing_leaves_nothing_of_the_cells_that_were_hidden() {
    let mut document = document("bkf rrr");
    document.replace(&level("w"));

    assert!(document.replace(&level("... ..s")).unwrap().resized);

    assert_eq!(join(&document, 2).level(), &level("... ..s"));
}

#[test]
fn erasing_can_win_over_a_concurrent_write() {
    let mut painter = document("b");
    let mut eraser = join(&painter, 2);
    paint(&mut painter, 0, 0, 'k');
    paint(&mut eraser, 0, 0, '.');

    sync(&eraser, &mut painter);

    // Yjs prefers the higher client id, but never a deletion.
    assert_eq!(painter.level(), &level("."));
}

#[test]
fn the_latest_snapshot_and_the_updates_since_load_as_the_same_document() {
    let mut document = document("b.f");
    document.set_title("Walk");
    let mut stored = vec![document.snapshot()];
    let mut snapshots = 0;
    for (turn, tile) in (0..6001).zip("rkw".chars().cycle()) {
        let edit = paint(&mut document, (turn % 2) as u8, 0, tile);
        match edit.snapshot {
            Some(snapshot) => (stored, snapshots) = (vec![snapshot], snapshots + 1),
            None => stored.push(edit.update),
        }
    }
    assert!(snapshots > 0 && stored.len() > 1);

    let mut loaded = Document::load(GameId::Baba, 2, stored).unwrap();

    assert_eq!(loaded.level(), &level("rwf"));
    assert_eq!(loaded.title(), "Walk");
    assert!(sync(&document, &mut loaded).is_none());
    let update = paint(&mut loaded, 0, 0, 'b').update;
    document.apply(&update).unwrap();
    assert_eq!(document.level(), &level("bwf"));
}

#[test]
fn a_stored_document_that_is_damaged_or_has_a_hole_does_not_load() {
    let mut document = document("b.f");
    let snapshot = document.snapshot();
    let [_, second] = ['r', 'k'].map(|tile| paint(&mut document, 1, 0, tile).update);

    for stored in [vec![snapshot.slice(..10)], vec![snapshot, second]] {
        assert!(Document::load(GameId::Baba, 2, stored).is_err());
    }
}
