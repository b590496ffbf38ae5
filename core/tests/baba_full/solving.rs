//! Verdicts, caveats, sketches and archive cells.

use tilejam_core::solve::{Agent, Search, solve, unintended};
use tilejam_core::{Level, Verdict, replay};

use crate::drawing::{GAME, level, moves};

const BASICS: &str = "BABA IS YOU . FLAG IS WIN";

fn verdict(level: &Level) -> Verdict {
    let mut search = Search::counted(100_000);
    search.shortest = true;
    solve(level, &search).verdict
}

fn solved(letters: &str, shortest: bool) -> Verdict {
    let solution = moves(letters);
    Verdict::Solved { solution, shortest }
}

fn unsolvable(reason: &str) -> Verdict {
    let reason = reason.to_owned();
    Verdict::Unsolvable { reason }
}

#[test]
fn every_agent_solves_a_small_level() {
    let level = level(&format!("{BASICS}; baba . . flag"));
    for &agent in Agent::ALL {
        let mut search = Search::counted(10_000);
        search.agent = agent;
        assert!(
            solve(&level, &search).verdict.solution().is_some(),
            "{agent}"
        );
    }
}

/// The rock has to be made PUSH and sunk, and then a sentence spelt beyond the water.
const FORD: &str = "
    BABA IS   YOU . . . .    . . . water . .    . . .   . .
    .    .    .   . . . .    . . . water . .    . . .   . .
    .    .    .   . . . PUSH . . . water . FLAG . . .   . .
    .    ROCK .   . . . .    . . . water . .    . . .   . .
    .    .    .   . . . .    . . . water . .    . . WIN . .
    .    .    baba . . . rock . . . water . .    . . .   . .
    .    .    .   . . . .    . . . water . .    . . .   . .
    .    .    .   . IS . .   . . . water . .    . . .   . .
    TEXT IS   FLOAT . . . .  . . . water . .    IS . .  . .
    WATER IS  SINK . . . .   . . . water . .    . . .   . flag";

#[test]
fn two_sentences_of_scattered_words_are_spelt_alike_for_a_seed_and_otherwise_for_another() {
    let solution = |seed| {
        let mut search = Search::counted(6_000);
        search.seed = seed;
        let verdict = solve(&level(FORD), &search).verdict;
        verdict.solution().expect("it is solved").clone()
    };
    assert_eq!(solution(1), solution(1));
    assert_ne!(solution(1), solution(2));
}

#[test]
fn words_are_hauled_along_the_last_column_of_the_largest_grid() {
    let mut rows = vec![vec!["."; 64]; 64];
    rows[0][..4].copy_from_slice(&["BABA", "IS", "YOU", "baba"]);
    (rows[10][63], rows[40][63], rows[55][63], rows[30][30]) = ("FLAG", "IS", "WIN", "flag");
    let drawing = Vec::from_iter(rows.iter().map(|row| row.join(" "))).join(";");
    let verdict = solve(&level(&drawing), &Search::counted(3_000)).verdict;
    assert!(verdict.solution().is_some());
}

#[test]
fn a_level_without_you_or_win_is_unsolvable_and_flawed() {
    for (drawing, reason) in [
        ("FLAG IS WIN flag baba", "Nothing is YOU."),
        ("BABA IS YOU baba", "There is no WIN word."),
    ] {
        assert_eq!(verdict(&level(drawing)), unsolvable(reason));
        assert!(GAME.flaws(&level(drawing)).unplayable);
    }
}

#[test]
fn a_level_without_you_is_solved_if_a_mover_makes_the_rule() {
    let level = level("KEKE IS MOVE . keke . BABA . IS YOU AND WIN baba");
    assert_eq!(verdict(&level).solution().map(|moves| moves.len()), Some(2));
}

#[test]
fn an_unknown_word_that_cannot_enter_a_sentence_is_named_but_spoils_no_proof() {
    let level = level(&format!("AUTO . {BASICS} . baba flag"));
    assert_eq!(verdict(&level), solved("r", true));
    assert!(GAME.caveats(&level, None)[0].contains("AUTO"));
}

#[test]
fn an_unknown_word_in_a_sentence_leaves_no_verdict() {
    for words in [
        "KEKE IS AUTO",
        "LEVEL IS STOP",
        "KEKE FOLLOW BABA",
        "W I N",
        "KEKE IS ZAP/property",
    ] {
        let level = level(&format!("{words} . {BASICS} . baba flag"));
        assert_eq!(verdict(&level), Verdict::GaveUp, "{words}");
        assert!(GAME.caveats(&level, None)[0].contains("no verdict"));
        assert!(GAME.caveats(&level, Some(&moves("r")))[0].contains("may not work"));
    }
}

#[test]
fn an_unknown_word_that_could_be_pushed_into_a_sentence_spoils_the_proofs() {
    let with = |word, goal| {
        verdict(&level(&format!(
            "KEKE IS . {word} baba . . {goal} . {BASICS}"
        )))
    };
    assert_eq!(with("STOP", "flag"), solved("rrr", true));
    assert_eq!(with("AUTO", "flag"), solved("rrr", false));
    assert!(matches!(with("STOP", "."), Verdict::Unsolvable { .. }));
    assert_eq!(with("AUTO", "."), Verdict::GaveUp);
}

#[test]
fn a_choice_of_tele_exits_is_chance() {
    let with = |third| {
        level(&format!(
            "{BASICS} . LOVE IS TELE . baba love . love flag {third}"
        ))
    };
    assert_eq!(verdict(&with(".")), solved("rr", true));
    assert!(GAME.caveats(&with("."), Some(&moves("rr"))).is_empty());
    assert_eq!(verdict(&with("love")), solved("rr", false));
    assert!(
        GAME.caveats(&with("love"), Some(&moves("rr")))[0]
            .starts_with("This solution depends on chance")
    );
    assert!(GAME.caveats(&with("love"), None)[0].starts_with("This level may depend on chance"));
}

#[test]
fn a_win_by_other_rules_is_found_as_unintended() {
    let level = level("BABA IS . WIN baba . . flag; IS . FLAG IS WIN; YOU");
    let other = unintended(&level, &moves("rrr"), &Search::counted(10_000)).unwrap();
    assert_eq!(other.with, ["BABA IS WIN"]);
}

#[test]
fn the_archive_cell_has_the_mechanics_at_the_start_and_at_the_win() {
    let level = level(&format!(
        "{BASICS} . KEY IS OPEN . baba KEKE+flag . HAS KEY"
    ));
    let place = replay(&level, &moves("r")).unwrap().place;
    assert_eq!(
        place.describe(GAME),
        ["OPEN or SHUT throughout", "ends with spawning"]
    );
    let prospects = GAME.prospects(&level);
    assert_eq!(prospects.missed_by(place), 0);
    assert_eq!(prospects.missed_by(place.with(3, 1)), 1);
}

#[test]
fn the_basic_sketch_is_winnable_and_random_ones_are_playable_and_repeatable() {
    let sketch = |side, seed| {
        let mut level = Level::blank(GAME, side, side).unwrap();
        GAME.sketch(&mut level, seed);
        level
    };
    assert!(verdict(&sketch(12, None)).solution().is_some());
    for seed in 0..50 {
        assert!(!GAME.flaws(&sketch(12, Some(seed))).unplayable);
        assert_eq!(sketch(12, Some(seed)), sketch(12, Some(seed)));
        assert_ne!(sketch(12, Some(seed)), sketch(12, Some(seed + 1)));
        // What does not fit is left out.
        assert!(GAME.flaws(&sketch(2, seed.checked_sub(1))).unplayable);
    }
}

#[test]
fn no_starter_has_a_caveat() {
    assert_eq!(GAME.starters().len(), 12);
    for starter in GAME.starters() {
        let caveats = GAME.caveats(&starter.level, Some(&starter.solution));
        assert!(caveats.is_empty(), "{}: {caveats:?}", starter.name);
    }
}
