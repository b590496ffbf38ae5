//! What a play shows: its frames, and its reports on pieces.

use std::collections::HashSet;

use tilejam_core::{Action, PieceReport, Pos};

use crate::drawing::{level, play, scene};

fn reports(rules: &str, drawing: &str, moves: &str, x: u8) -> Vec<PieceReport> {
    let scene = scene(rules, drawing, moves);
    scene.play.inspect(scene.at(x, 0))
}

fn events(rules: &str, drawing: &str, moves: &str, x: u8) -> Vec<String> {
    let reports = reports(rules, drawing, moves, x).into_iter();
    reports
        .map(|it| format!("{}: {}", it.tile, it.events.join(" ")))
        .collect()
}

#[test]
fn a_report_has_the_rules_that_apply_to_that_very_piece() {
    let rules = |x| {
        let rules = "ROCK IS PUSH AND WIN; ROCK ON ICE IS NOT WIN";
        reports(rules, "rock rock+ice WIN", "", x).remove(0).rules
    };
    assert_eq!(rules(0), ["ROCK IS PUSH", "ROCK IS WIN"]);
    assert_eq!(rules(1), ["ROCK IS PUSH", "ROCK ON ICE IS NOT WIN"]);
    assert_eq!(rules(2), ["TEXT IS PUSH"]);
}

#[test]
fn a_report_says_what_moved_a_piece_or_stopped_it() {
    let (rules, drawing) = ("ROCK IS PUSH; WALL IS STOP", "baba:u rock . wall");
    assert_eq!(
        events(rules, drawing, "r", 1),
        ["baba: Moved right, because it is YOU."]
    );
    assert_eq!(
        events(rules, drawing, "r", 2),
        ["rock: Pushed right by baba."]
    );
    assert_eq!(
        events(rules, drawing, "rr", 1),
        ["baba: Could not move right: wall was in the way."]
    );
    assert_eq!(events(rules, drawing, "rs", 2), ["rock: "]);
    assert_eq!(
        events("KEKE IS MOVE", ". keke", "s", 0),
        [
            "keke: Turned around, because it is MOVE and was blocked. Moved left, because it is MOVE."
        ]
    );
}

#[test]
fn a_piece_that_was_destroyed_or_replaced_is_reported_as_gone_with_the_cause() {
    assert_eq!(
        events("SKULL IS DEFEAT; BABA HAS KEY", "baba skull", "r", 1),
        [
            "skull: ",
            "key: Made from baba, because BABA HAS KEY.",
            "baba: Moved right, because it is YOU. Destroyed by skull, which is DEFEAT."
        ]
    );
    let [key, rock] = &reports("ROCK IS KEY", "rock", "s", 0)[..] else {
        panic!("there are two reports");
    };
    assert_eq!((key.gone, rock.gone), (false, true));
    assert_eq!(rock.events, ["Replaced, because ROCK IS KEY."]);
}

#[test]
fn a_cell_off_the_grid_has_no_reports() {
    assert_eq!(play(&level("baba"), "s").inspect(Pos::new(255, 0)), []);
}

#[test]
fn the_player_is_drawn_over_words_and_words_over_scenery() {
    let pieces = play(&level("BABA IS YOU baba+WIN+tile"), "").frame().pieces;
    let stack = pieces.iter().filter(|piece| piece.at.x == 3);
    assert_eq!(
        Vec::from_iter(stack.map(|piece| piece.tile.as_str())),
        ["tile", "WIN", "baba"]
    );
}

#[test]
fn a_piece_keeps_its_id_while_more_pieces_come_and_go_than_there_are_ids() {
    let rocks = "rock+rock+rock ".repeat(60);
    let level = level(&format!("ROCK IS KEY IS ROCK; {rocks}; BOX IS GEM box"));
    let mut play = play(&level, "s");
    let gem = |pieces: &[tilejam_core::Piece]| {
        *pieces.iter().find(|it| it.tile.as_str() == "gem").unwrap()
    };
    let first = gem(&play.frame().pieces);
    for _ in 0..400 {
        play.step(Action::Wait);
        let pieces = play.frame().pieces;
        assert_eq!(gem(&pieces), first);
        assert_eq!(
            HashSet::<_>::from_iter(pieces.iter().map(|piece| piece.id)).len(),
            189
        );
    }
}
