//! Which rules the words spell, and what X IS Y does.

use tilejam_core::{Action, Pos};

use crate::drawing::{last_row, play};

fn rules(drawing: &str, moves: &str) -> Vec<String> {
    let rules = play(drawing, moves).rules.into_iter();
    rules.map(|rule| rule.text).collect()
}

#[test]
fn each_is_reads_across_and_then_down_in_the_order_of_their_numbers() {
    let found = rules(".R.F B121 .5.3", "");
    assert_eq!(found, ["BABA IS YOU", "ROCK IS PUSH", "FLAG IS WIN"]);
}

#[test]
fn a_rule_is_a_noun_then_is_then_a_noun_or_a_property() {
    assert_eq!(rules("B1R", ""), ["BABA IS ROCK"]);
    for nonsense in ["21B", "213", "B11", "b12", "B1r", "B.12", "..B 12."] {
        assert_eq!(rules(nonsense, ""), [""; 0], "{nonsense}");
    }
}

#[test]
fn a_repeated_rule_counts_once_and_lights_all_its_words() {
    let frame = play("B12 B12", "");
    assert_eq!(frame.rules.len(), 1);
    assert_eq!(frame.rules[0].cells.len(), 6);
    assert!(frame.rules[0].cells.contains(&Pos::new(2, 1)));
}

#[test]
fn an_is_keeps_its_place_in_the_order_wherever_it_is_pushed() {
    let level = "...b. ...1. B12.. ..R.5";
    assert_eq!(rules(level, "dd"), ["ROCK IS PUSH", "BABA IS YOU"]);
}

#[test]
fn pushing_a_word_makes_and_breaks_rules() {
    assert_eq!(rules("B12.. bF.13", "r"), ["BABA IS YOU", "FLAG IS WIN"]);
    assert_eq!(rules("B12... ...... F13... b.....", "u"), ["BABA IS YOU"]);
}

#[test]
fn x_is_y_applies_at_the_start_unless_x_is_x() {
    assert_eq!(last_row("R1F r.r", ""), "f.f");
    assert_eq!(last_row("R1F R1R r.r", ""), "r.r");
}

#[test]
fn a_later_transformation_sees_the_result_of_an_earlier_one() {
    assert_eq!(last_row("R1F F1K r.f", ""), "k.k");
    assert_eq!(last_row("F1K R1F r.f", ""), "f.k");
}

#[test]
fn a_repeated_transformation_applies_once() {
    assert_eq!(last_row("R1F F1R R1F r.f", ""), "r.r");
}

#[test]
fn transformations_apply_again_only_when_a_word_moves() {
    let level = "B12...... F1K...... R1F...... rb.3.....";
    assert_eq!(last_row(level, "r"), "f.b3.....");
    assert_eq!(last_row(level, "rr"), "k..b3....");
}

#[test]
fn a_transformed_object_keeps_its_number_and_faces_right() {
    let level = "B12..... B1.K.b..";
    let before = play(level, "l").pieces.pop().unwrap();
    let frame = play(level, "ll");
    let after = frame.pieces.iter().find(|piece| piece.id == before.id);
    let after = after.unwrap();
    assert_eq!((before.tile.symbol(), before.facing), ('b', Action::Left));
    assert_eq!((after.tile.symbol(), after.facing), ('k', Action::Right));
}
