//! The ideas of a solution, and the wins that skip them.

use tilejam_core::critic::{Idea, Shortcut, critique, find_like, ideas};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Verdict, replay};

use crate::drawing::{level, moves};

const RULES: &str = "BABA IS YOU . FLAG IS WIN . WATER IS SINK . HEDGE IS STOP";

fn texts(drawing: &str, intended: &str) -> Vec<String> {
    let level = level(drawing);
    let found = critique(&level, &moves(intended), &Search::counted(2_500), |_| {}).unwrap();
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
fn rejoining_the_intended_solution_finds_a_shortcut_sooner_than_a_search_finds_any_win() {
    const MOATS: usize = 9;
    let row = |first: &str, each: &str| format!("{first} {}", format!("{each} ").repeat(MOATS));
    let rows = [
        row("ROCK IS PUSH # # #", "# # # # #"),
        row("# # # # # #", "# # # # #"),
        row("# WALL # # # #", ". . . . #"),
        row("baba IS . # # #", ". rock rock . #"),
        row(". STOP # # # .", ". . . . water") + "flag",
        row(". . . wall . .", "# # # # #") + "#",
        // These rocks lead a search astray, as they are on the way to the flag but for a hedge.
        row("# # . . . .", ". rock . rock .") + ".",
        row("# # # # # #", "rock . . . .") + ".",
        row("# # # # # #", ". . rock . .") + ".",
    ];
    let level = level(&hedged(&rows.join(";")));
    let intended = moves(&format!("rlddrrrrru{}r", "ruurdldrrrr".repeat(MOATS)));
    let wanted = Shortcut {
        key: "break WALL IS STOP".to_owned(),
        text: String::new(),
        cells: Vec::new(),
        solution: moves(""),
    };
    let search = Search::counted(400);
    assert!(find_like(&level, &intended, &wanted, &search).is_some());
    assert_eq!(solve(&level, &search).verdict, Verdict::GaveUp);
}
