//! Another win than the intended one, and pieces that play no part.

use tilejam_core::replay;
use tilejam_core::solve::{Search, idle_pieces, unintended};

use crate::drawing::{level, moves};

fn search() -> Search {
    Search::counted(20_000)
}

#[test]
fn a_roundabout_win_is_answered_with_the_shorter_one() {
    let level = level("B12F13 ______ b...f. ......");
    let other = unintended(&level, &moves("drrrru"), &search()).unwrap();
    assert_eq!(other.solution, moves("rrrr"));
    assert!(other.with.is_empty() && other.without.is_empty());
}

#[test]
fn a_longer_win_by_other_rules_is_shown_with_those_rules() {
    let level = level("B12F13 ______ bf.... B1.3.. ......");
    let other = unintended(&level, &moves("r"), &search()).unwrap();
    assert_eq!(other.with, ["BABA IS WIN"]);
    replay(&level, &other.solution).unwrap();
}

#[test]
fn breaking_a_rule_for_nothing_on_the_way_is_not_another_win() {
    let level = level("B12F13 ______ bf.... ...... .R15.. ......");
    assert_eq!(unintended(&level, &moves("r"), &search()), None);
}

#[test]
fn pieces_that_neither_help_nor_hinder_are_idle_and_walls_in_the_way_are_not() {
    let level = level("B12F13W16 _________ b.w.f...w ..w...... .......rK");
    let changes = idle_pieces(&level, &moves("ddrrruur"), &search(), |_| true);
    let mut tidy = level.clone();
    for change in changes {
        tidy.set(change.at, change.after);
    }
    assert_eq!(
        tidy,
        crate::drawing::level("B12F13W16 _________ b.w.f.... ..w...... .........")
    );
}
