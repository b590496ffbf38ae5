//! Closing a shortcut.

use tilejam_core::critic::{Closing, close, critique};
use tilejam_core::solve::Search;
use tilejam_core::{Level, Pos, replay};

use crate::drawing::{baba, full, moves, sokoban};

/// The rock has to be pushed into the water, but for a hole in the wall.
const HOLE: &str = "
    BABA IS   YOU  wall  FLAG IS WIN
    ROCK IS   PUSH wall  WALL IS STOP
    wall wall wall wall  wall wall wall
    baba rock .    water .    WATER .
    .    .    .    wall  .    IS .
    .    .    .    wall  .    SINK .
    .    .    .    .     .    .    .
    .    .    .    wall  flag .    .";
const THROUGH_THE_WATER: &str = "rrrrdddd";

fn search() -> Search {
    Search::counted(8_000)
}

/// The closings of the worst shortcut, each checked to leave the intended win and not that one.
fn closings(level: &Level, letters: &str, may_change: impl Fn(Pos) -> bool) -> Vec<Closing> {
    let intended = moves(letters);
    let found = critique(level, &intended, &search(), |_| {}).unwrap();
    let shortcut = &found.shortcuts[0];
    let closings = close(level, &intended, shortcut, &search(), may_change);
    for closing in &closings {
        let mut closed = level.clone();
        for change in &closing.changes {
            assert_eq!(change.before, level[change.at]);
            closed.set(change.at, change.after);
        }
        let left = critique(&closed, &intended, &search(), |_| {}).unwrap();
        assert!(
            left.shortcuts.iter().all(|it| it.key != shortcut.key),
            "{closing:?}"
        );
    }
    assert!(closings.is_sorted_by_key(|it| it.changes.len()));
    closings
}

/// Such as "wall at 3,6".
fn changes(closing: &Closing) -> Vec<String> {
    let changes = closing.changes.iter();
    Vec::from_iter(changes.map(|it| format!("{} at {}", it.after, it.at)))
}

#[test]
fn a_hole_is_filled_with_the_wall_that_is_round_it() {
    let closings = closings(&full(HOLE), THROUGH_THE_WATER, |_| true);

    assert_eq!(changes(&closings[0]), ["wall at 3,6"]);
    assert_eq!(
        closings[0].text,
        "Blocks a cell with wall. The intended solution still wins, and I found no shortcut like it."
    );
}

#[test]
fn a_locked_cell_is_left_alone() {
    let hole = Pos::new(3, 6);

    let around = closings(&full(HOLE), THROUGH_THE_WATER, |at| at != hole);

    assert!(!around.is_empty());
    assert!((around.iter().flat_map(|it| &it.changes)).all(|it| it.at != hole));
    assert_eq!(closings(&full(HOLE), THROUGH_THE_WATER, |_| false), []);
}

#[test]
fn scenery_is_kept_under_the_new_wall() {
    let level = full(&HOLE.replace(".    .    .    .     .", ". . . tile ."));

    let closings = closings(&level, THROUGH_THE_WATER, |_| true);

    assert_eq!(changes(&closings[0]), ["tile+wall at 3,6"]);
}

#[test]
fn two_holes_take_two_walls() {
    let level = full(&HOLE.replace("wall  .    IS .", ". . IS ."));

    let closings = closings(&level, THROUGH_THE_WATER, |at| at.x == 3);

    assert_eq!(changes(&closings[0]), ["wall at 3,4", "wall at 3,6"]);
    assert!(closings[0].text.starts_with("Blocks 2 cells with wall."));
}

#[test]
fn a_rule_that_lacks_its_stop_is_completed() {
    let level = full(&HOLE.replace("IS STOP", "IS .").replace(".     .", "wall ."));

    let closings = closings(&level, THROUGH_THE_WATER, |_| true);

    assert_eq!(changes(&closings[0]), ["STOP at 6,1"]);
    assert!(closings[0].text.starts_with("Spells WALL IS STOP."));
}

#[test]
fn a_wall_may_turn_back_a_mover_that_the_intended_solution_does_not_need() {
    let with_keke = HOLE.replace(".    .    .    .     .", ". . keke . .");
    let level = full(&format!("KEKE IS MOVE . . . .; {with_keke}"));

    let closings = closings(&level, THROUGH_THE_WATER, |_| true);

    assert_eq!(changes(&closings[0]), ["wall at 3,7"]);
}

#[test]
fn a_second_goal_that_only_the_shortcut_uses_is_removed() {
    let level = baba("B12F13R15V10; ____________; fbr.v......f");

    let closings = closings(&level, "rrrrrrrrrr", |_| true);

    assert_eq!(changes(&closings[0]), [". at 0,2"]);
    assert!(closings[0].text.starts_with("Removes the flag."));
}

#[test]
fn a_gap_that_a_box_can_be_pushed_through_is_walled_up() {
    let level = sokoban(
        "-------
         -@$--.-
         ---#---
         ---#---
         -------
         -------",
    );

    let closings = closings(&level, "urdddldrrrdruuu", |_| true);

    assert_eq!(changes(&closings[0]), ["# at 3,1"]);
}

#[test]
fn a_cancelled_search_proposes_nothing() {
    let (level, intended) = (full(HOLE), moves(THROUGH_THE_WATER));
    let found = critique(&level, &intended, &search(), |_| {}).unwrap();
    let search = search();
    search.cancel.cancel();

    assert!(replay(&level, &found.shortcuts[0].solution).is_ok());
    assert_eq!(
        close(&level, &intended, &found.shortcuts[0], &search, |_| true),
        []
    );
}
