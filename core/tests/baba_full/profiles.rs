//! What a solution shows of a level: its mechanics, its difficulty and its way of winning.

use tilejam_core::Pos;
use tilejam_core::pack::{Profile, Way};

use crate::drawing::{level, moves, play};

/// The wall can be walked round, or walked through once STOP is pushed away.
const TWO_WAYS: &str = "
    BABA IS   YOU  .    FLAG IS WIN
    .    .    .    .    .    .  .
    WALL IS   STOP .    wall .  .
    .    .    baba .    wall flag .
    KEKE IS   MOVE .    .    .  .";

fn way(letters: &str) -> Way {
    Way::of(&level(TWO_WAYS), &moves(letters)).unwrap()
}

#[test]
fn wins_that_only_walk_differently_win_in_the_same_way() {
    assert_eq!(way("rdrru"), way("ruurrdd"));
    assert_eq!(way("rdrru").text, "Changes no rule; wins on FLAG");
}

#[test]
fn a_win_that_breaks_a_rule_is_another_way() {
    assert_ne!(way("udrrr").key, way("rdrru").key);
    assert_eq!(way("udrrr").text, "Breaks WALL IS STOP; wins on FLAG");
}

#[test]
fn moves_that_do_not_win_have_no_way_and_no_profile() {
    assert_eq!(Way::of(&level(TWO_WAYS), &moves("rr")), None);
    assert_eq!(Profile::of(&level(TWO_WAYS), &moves("rr")), None);
}

#[test]
fn a_rule_about_nothing_is_no_mechanic_and_breaking_one_is_harder_than_walking() {
    let profile = |letters| Profile::of(&level(TWO_WAYS), &moves(letters)).unwrap();

    assert_eq!(profile("ruurrdd").mechanics, ["STOP"]);
    assert_eq!(profile("udrrr").mechanics, ["STOP", "breaking a rule"]);
    assert!(profile("udrrr").difficulty > profile("ruurrdd").difficulty + 1.0);
}

#[test]
fn a_rule_that_a_word_spells_in_passing_is_not_part_of_the_way() {
    let level = level(
        "BABA IS YOU  FLAG IS WIN
         .    .  baba .    .  .
         .    .  PUSH .    .  rock
         ROCK IS .    .    .  .
         .    .  .    flag .  .",
    );
    let text = |letters| Way::of(&level, &moves(letters)).unwrap().text;

    assert_eq!(text("ddrd"), "Changes no rule; wins on FLAG");
    assert_eq!(text("drdd"), "Makes ROCK IS PUSH; wins on FLAG");
}

#[test]
fn the_players_are_the_pieces_of_which_a_condition_holds() {
    let level = level("BABA ON TILE IS YOU; baba . tile+baba");

    assert_eq!(play(&level, "").players(), [Pos::new(2, 1)]);
}
