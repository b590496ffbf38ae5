//! The ideas of a solution, and the wins that skip them.

use tilejam_core::critic::{Idea, Shortcut, critique, ideas};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Verdict, replay};

use crate::drawing::{level, moves};

const RULES: &str = "BABA IS YOU . FLAG IS WIN . WATER IS SINK . HEDGE IS STOP";

fn texts(drawing: &str, intended: &str) -> Vec<String> {
    let level = level(drawing);
    let found = critique(&level, &moves(intended), &Search::counted(4_000), |_| {}).unwrap();
    let wins = |it: &Shortcut| replay(&level, &it.solution).is_ok();
    assert!(found.shortcuts.iter().all(wins));
    found.shortcuts.into_iter().map(|it| it.text).collect()
}

/// A scene under the rules, with a hedge between. In the scene, `#` is a hedge too.
fn hedged(scene: &str) -> String {
    format!("{RULES}; {}; {scene}", "# ".repeat(15)).replace('#', "hedge")
}

#[test]
fn a_rule_that_is_overruled_counts_as_broken() {
    let drawing = hedged(
        "WALL IS STOP # # # # # #
         # # # # # # # # #
         WALL IS NOT . STOP baba wall flag #
         # # # # # . . . #",
    );
    assert_eq!(
        texts(&drawing, "lrrr"),
        ["Wins without ever making WALL IS NOT STOP or breaking WALL IS STOP"]
    );
}

#[test]
fn the_ideas_that_one_win_skips_are_one_shortcut_named_by_the_rule() {
    let drawing = hedged(
        "ROCK IS . PUSH baba rock water flag #
         # # # # . # # . #
         # # # # . . . . #",
    );
    let ideas = ideas(&level(&drawing), &moves("lrrrr"));
    assert_eq!(
        Vec::from_iter(ideas.iter().map(Idea::text)),
        ["making ROCK IS PUSH", "using the rock"]
    );
    assert_eq!(
        texts(&drawing, "lrrrr"),
        ["Wins without ever making ROCK IS PUSH"]
    );
}

#[test]
fn a_piece_that_is_pulled_is_used() {
    let drawing = hedged("ROCK IS PULL # rock baba . flag #; # # # # # . . . #");
    assert_eq!(texts(&drawing, "rr"), ["Wins without ever using the rock"]);
}

#[test]
fn a_piece_that_another_could_replace_is_no_shortcut() {
    let drawing = hedged(
        "ROCK IS PUSH # # # # #
         # # # . . . . #
         # baba . rock . rock . #
         # # # # water # # #
         # # # # flag # # #",
    );
    assert_eq!(texts(&drawing, "rrurddd"), [""; 0]);
}

#[test]
fn a_shortcut_is_found_by_rejoining_a_solution_that_the_search_cannot_find_alone() {
    const MOATS: usize = 9;
    let row = |first: &str, each: &str| format!("{first} {}", format!("{each} ").repeat(MOATS));
    let rows = [
        row("ROCK IS PUSH # # #", "# # # # #"),
        row("# # # # # #", "# # # # #"),
        row("# WALL # # # #", ". . . . #"),
        row("baba IS . # # #", ". rock rock . #"),
        row(". STOP # # # .", ". . . . water") + "flag",
        row(". . . wall . .", "# # # # #"),
        row("# # . . . #", "# # # # #"),
    ];
    let level = level(&hedged(&rows.join(";")));
    let intended = moves(&format!("rlddrrrrru{}r", "ruurdldrrrr".repeat(MOATS)));
    let search = Search::counted(4_000);
    let found = critique(&level, &intended, &search, |_| {}).unwrap();
    assert!(
        found
            .shortcuts
            .iter()
            .any(|it| it.key == "break WALL IS STOP")
    );
    assert_eq!(solve(&level, &search).verdict, Verdict::GaveUp);
}
