//! How a proposal is worded.

use tilejam_core::evolve::{reason, summary};
use tilejam_core::{Level, Verdict};

use crate::drawing::{baba, full, moves, sokoban};

fn says(before: &Level, known: &str, after: &Level, win: &str, shortest: bool) -> String {
    let solution = moves(win);
    reason(
        before,
        &moves(known),
        after,
        &Verdict::Solved { solution, shortest },
    )
}

#[test]
fn a_reason_gives_the_rules_and_the_idea_and_at_most_unless_the_length_is_proved() {
    let walk = baba("B12F13; ......; ......; b....f");
    let gated = baba("B12F13; ....l.; .L14l.; b...lf");
    assert_eq!(
        says(&walk, "rrrrr", &gated, "ruddrrrr", false),
        "Adds LAVA IS KILL and lava, so Keke's win now has to break LAVA IS KILL. Solvable in at most 8 moves."
    );
    assert_eq!(
        says(&gated, "ruddrrrr", &walk, "rrrrr", true),
        "Removes LAVA IS KILL and lava, so Keke's win no longer has to break LAVA IS KILL. Solvable in 5 moves."
    );
}

#[test]
fn a_rule_is_completed_or_taken_apart_and_scenery_under_a_word_is_no_change() {
    let whole = full("FLAG IS tile+WIN; . . tile");
    assert_eq!(
        summary(&whole, &full("FLAG IS tile; . . tile+WIN")),
        "Takes apart FLAG IS WIN"
    );
    assert_eq!(
        summary(&full("FLAG . tile+WIN; . . tile"), &whole),
        "Completes FLAG IS WIN"
    );
}

#[test]
fn sokobans_pieces_have_their_own_names() {
    let before = sokoban("@-$-.--");
    assert_eq!(
        summary(&before, &sokoban("@---*##")),
        "Adds 2 walls and moves a box"
    );
    assert_eq!(
        reason(
            &before,
            &moves("rrr"),
            &sokoban("--$@.--"),
            &Verdict::GaveUp
        ),
        "Moves the player. A quick search found no solution."
    );
}
