//! Moving, colliding, winning and losing. The rules are in the upper rows and the action in the last.

use tilejam_core::{Action, GameId, Level, Outcome, Pos};

use crate::drawing::{last_row, play};

#[test]
fn nothing_enters_a_solid_cell_or_leaves_the_grid() {
    assert_eq!(last_row("B12 b_.", "r"), "b_.");
    assert_eq!(last_row("B12 b..", "ld"), "b..");
    assert_eq!(last_row("B12 b..", "rrrr"), "..b");
}

#[test]
fn an_object_without_properties_shares_its_cell() {
    assert_eq!(last_row("B12 br.", "r"), ".[br].");
}

#[test]
fn stop_blocks_even_when_it_is_also_push() {
    assert_eq!(last_row("B12R16 br....", "r"), "br....");
    assert_eq!(last_row("B12R16R15 br.......", "r"), "br.......");
}

#[test]
fn a_chain_of_words_and_push_objects_moves_whole_or_not_at_all() {
    assert_eq!(last_row("B12R15 br3r..", "r"), ".br3r.");
    assert_eq!(last_row("B12R15 br3r_.", "r"), "br3r_.");
}

#[test]
fn all_the_pushable_pieces_of_a_cell_move_together_and_the_rest_stay() {
    assert_eq!(last_row("B12.. b3r..", "rr"), "..[br]3.");
    // As the word goes onto the rock, the upper baba completes ROCK IS PUSH.
    assert_eq!(last_row("B12.. bR.15 b3r..", "rr"), "..b[3r].");
}

#[test]
fn you_blocks_you_so_the_one_behind_stays_if_its_number_is_lower() {
    assert_eq!(last_row("B12. .bb.", "r"), ".b.b");
    assert_eq!(last_row("B12. .bb.", "l"), "bb..");
}

#[test]
fn you_objects_move_in_rule_order_before_number_order() {
    assert_eq!(last_row("B12K12 bk....", "r"), "b.k...");
    assert_eq!(last_row("K12B12 bk....", "r"), ".bk...");
}

#[test]
fn a_piece_that_is_not_you_shares_a_cell_with_you() {
    assert_eq!(last_row("B12 b3b", "r"), ".b[3b]");
    assert_eq!(last_row("B12K17 kb....", "s"), ".[bk]....");
}

#[test]
fn a_move_object_blocks() {
    assert_eq!(last_row("B12K17 ....bk", "r"), "....bk");
}

#[test]
fn a_piece_moves_once_a_turn_even_by_being_pushed() {
    assert_eq!(last_row("B12B15 bb....", "r"), ".bb...");
    assert_eq!(last_row("B12K17R15 .k.rb....", "l"), ".krb.....");
}

#[test]
fn a_move_object_starts_to_the_right_and_spends_a_turn_turning_around() {
    assert_eq!(last_row("B12K17 b_..k.", "s"), "b_...k");
    assert_eq!(last_row("B12K17 b_..k.", "ss"), "b_...k");
    assert_eq!(last_row("B12K17 b_..k.", "sss"), "b_..k.");
}

#[test]
fn a_move_object_that_was_pushed_turns_around_and_stays() {
    let frame = play("B12K17K15 ...kb....", "l");
    let keke = frame.pieces.iter().find(|piece| piece.tile.symbol() == 'k');
    let keke = keke.unwrap();
    assert_eq!((keke.at, keke.facing), (Pos::new(2, 1), Action::Right));
}

#[test]
fn kill_destroys_you_and_itself_and_nothing_else() {
    assert_eq!(last_row("B12S14 bs....", "r"), "......");
    assert_eq!(last_row("B12S14R15 brs......", "r"), ".b[rs]......");
}

#[test]
fn sink_destroys_any_other_object_and_itself() {
    assert_eq!(last_row("B12G10R15 brg......", "r"), ".b.......");
    assert_eq!(last_row("B12G10 bg.g..", "r"), "...g..");
}

#[test]
fn hot_and_melt_destroy_each_other() {
    assert_eq!(last_row("B12L18B19 bl.......", "r"), ".........");
    assert_eq!(last_row("B12L18 bl....", "r"), ".[bl]....");
}

#[test]
fn an_object_that_is_both_of_a_pair_destroys_only_itself() {
    assert_eq!(last_row("B12B14 b.r...", "s"), "..r...");
    assert_eq!(last_row("B12B10 b.r...", "s"), "..r...");
    assert_eq!(last_row("B12L18L19 b.l.r....", "s"), "b...r....");
}

#[test]
fn words_are_never_destroyed() {
    assert_eq!(last_row("B12G10 b3g...", "r"), ".b[3g]...");
}

#[test]
fn collisions_come_before_move_objects_move() {
    // The baba and the goop are gone by the time the keke arrives.
    assert_eq!(last_row("B12G10K17 kgb......", "l"), ".k.......");
}

#[test]
fn a_level_is_won_on_a_win_object_or_by_being_one_but_never_before_a_turn() {
    assert_eq!(play("B12F13 bf....", "r").outcome, Outcome::Won);
    assert_eq!(play("B12B13 b.....", "").outcome, Outcome::Playing);
    assert_eq!(play("B12B13 b.....", "s").outcome, Outcome::Won);
}

#[test]
fn a_deadly_goal_does_not_win() {
    assert_eq!(play("B12F13F14 bf.......", "r").outcome, Outcome::Lost);
}

#[test]
fn a_level_is_lost_when_a_turn_ends_with_no_you_object() {
    assert_eq!(play("... B12 b..", "u").outcome, Outcome::Lost);
    assert_eq!(play("b", "").outcome, Outcome::Playing);
    assert_eq!(play("b", "s").outcome, Outcome::Lost);
}

#[test]
fn a_lost_level_goes_on_so_a_move_object_can_give_control_back() {
    let outcome = |letters| play("K17F13 k.B.12 bf....", letters).outcome;
    assert_eq!(outcome("s"), Outcome::Lost);
    assert_eq!(outcome("ss"), Outcome::Playing);
    assert_eq!(outcome("ssr"), Outcome::Won);
}

#[test]
fn nothing_happens_after_a_win() {
    assert_eq!(play("B12F13 bf....", "rrr"), play("B12F13 bf....", "r"));
}

#[test]
fn you_is_drawn_over_what_it_stands_on() {
    let frame = play("B12 br.", "r");
    assert_eq!(frame.pieces.last().unwrap().tile.symbol(), 'b');
}

#[test]
fn the_largest_grid_full_of_you_objects_moves_as_one() {
    let mut rows = vec![format!("{:b<63}.", ""); 64];
    rows[0] = format!("{:.<64}", "B12B15");
    let mut play = GameId::Baba.start(&Level::from_rows(GameId::Baba, &rows).unwrap());
    play.step(Action::Right);
    play.step(Action::Right);
    let babas = play.frame().pieces.split_off(6);
    assert_eq!(babas.len(), 63 * 63);
    assert!(babas.iter().all(|baba| (1..64).contains(&baba.at.x)));
}
