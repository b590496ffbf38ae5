//! Levels that would grow or loop without end, and the largest ones that must still play.

use tilejam_core::solve::{Search, solve};
use tilejam_core::{Action, Level, MAX_MOVES, Outcome, Verdict};

use crate::drawing::{level, play, scene};

fn stopped(level: &Level, moves: &str) -> String {
    let frame = play(level, moves).frame();
    assert_eq!(frame.outcome, Outcome::Lost);
    frame.stopped.expect("a limit stops the play")
}

/// A grid of 64 by 64 cells: a row of rules, and rows that repeat some cells.
fn largest(rules: &str, cells: &str) -> Level {
    let row = Vec::from_iter(cells.split_whitespace().cycle().take(64)).join(" ") + ";";
    level(&format!("{rules};{}", row.repeat(63)))
}

#[test]
fn pieces_that_multiply_stop_the_play_at_the_last_whole_turn() {
    let doubling = largest("ROCK IS KEY AND KEY . KEY IS ROCK AND ROCK", "rock");
    assert!(stopped(&doubling, "sss").contains("more than 16384 pieces"));
    let mut play = play(&doubling, "sss");
    assert_eq!(play.frame().pieces.len(), 10 + 4 * 63 * 64);
    assert!(!play.allows(Action::Wait));
    assert_eq!(play.step(Action::Wait), Outcome::Lost);
}

#[test]
fn pieces_that_multiply_in_one_cell_stop_the_play() {
    let doubling = level("ROCK IS KEY AND KEY . KEY IS ROCK AND ROCK rock");
    assert!(stopped(&doubling, &"s".repeat(20)).contains("in one turn"));
}

#[test]
fn a_line_with_too_many_readings_stops_the_play_before_it_starts() {
    assert!(stopped(&largest(".", "ROCK+IS+AND"), "").contains("too many ways"));
}

#[test]
fn too_many_rules_stop_the_play() {
    let nouns = String::from_iter((0..60).map(|number| format!("noun{number} ")));
    let level = level(&format!("ALL HAS ALL AND ALL; {nouns}"));
    assert!(stopped(&level, "").contains("more than 4096 rules"));
}

#[test]
fn a_word_paradox_stops_the_play() {
    assert!(stopped(&level("ROCK IS WORD; .; rock IS NOT WORD"), "").contains("endless loop"));
}

#[test]
fn too_many_steps_in_a_phase_stop_the_play() {
    let rules = "KEKE+KEKE+KEKE IS+IS+IS MOVE+MOVE+MOVE . ".repeat(10);
    assert!(stopped(&level(&format!("{rules} keke")), "s").contains("more than 256 steps"));
}

#[test]
fn a_fall_that_never_ends_stops_the_play() {
    let rules = "KEY IS FALL AND OPEN AND HAS KEY; DOOR IS SHUT AND HAS DOOR";
    let frame = scene(rules, "key; door", "s").play.frame();
    assert!(frame.stopped.unwrap().contains("never come to rest"));
}

#[test]
fn a_full_grid_of_stacks_is_pushed_without_exponential_time() {
    let row = format!("baba {} .;", "rock+rock+rock ".repeat(62));
    let level = level(&format!("BABA IS YOU . ROCK IS PUSH; {}", row.repeat(63)));
    let frame = play(&level, "rr").frame();
    assert_eq!(frame.stopped, None);
    assert_eq!(
        frame.pieces.iter().filter(|piece| piece.at.x == 63).count(),
        3 * 63
    );
}

#[test]
fn a_full_grid_of_players_moves() {
    let frame = play(&largest("BABA IS YOU", "baba+baba+baba"), "rdl").frame();
    assert_eq!((frame.outcome, frame.stopped), (Outcome::Playing, None));
}

#[test]
fn a_search_that_meets_a_limit_proves_nothing() {
    let verdict = |last| {
        let rules = "BABA IS YOU AND PUSH . ROCK IS WORD AND PUSH";
        let level = level(&format!("{rules} . WIN . baba rock . IS NOT {last}"));
        solve(&level, &Search::default()).verdict
    };
    assert!(matches!(verdict("STOP"), Verdict::Unsolvable { .. }));
    assert_eq!(verdict("WORD"), Verdict::GaveUp);
}

#[test]
fn a_play_that_is_busy_for_too_many_turns_is_stopped() {
    let heap = largest("ROCK IS FALL AND STOP", "rock+rock+rock");
    assert!(stopped(&heap, &"s".repeat(MAX_MOVES)).contains("so many turns"));
}
