//! Replaying solutions, and the archive cells that they earn.

use tilejam_core::archive::Place;
use tilejam_core::{GameId, NotWon, replay};

use crate::drawing::{level, moves};

fn cell(drawing: &str, solution: &str) -> String {
    let win = replay(&level(drawing), &moves(solution)).unwrap();
    win.cell.to_string()
}

fn describe(cell: &str) -> Vec<String> {
    Place::parse(GameId::Baba, cell).map_or(Vec::new(), |place| place.describe(GameId::Baba))
}

#[test]
fn a_solution_ends_at_its_first_winning_turn() {
    let win = replay(&level("B12F13 b.f..."), &moves("RrLlll")).unwrap();
    assert_eq!(win.solution, moves("rr"));
}

#[test]
fn moves_that_do_not_win_say_how_they_ended() {
    let end = |letters| replay(&level("B12S14 b.s..."), &moves(letters)).unwrap_err();
    assert_eq!(end(""), NotWon::NoMoves);
    assert_eq!(end("r"), NotWon::Unfinished { turn: 1 });
    assert_eq!(end("rrr"), NotWon::Lost { turn: 2 });
}

#[test]
fn each_mechanic_has_its_two_bits_whether_or_not_its_objects_exist() {
    let mechanics = [
        "R1R", "R1K", "R15", "R17", "R16", "R14", "R10", "R18 K19", "R12",
    ];
    for (index, rules) in mechanics.into_iter().enumerate() {
        let expected = format!("{:0<18}", "00".repeat(index) + "11");
        assert_eq!(cell(&format!("B12 F13 {rules} bf."), "r"), expected);
    }
    assert_eq!(cell("B12 F13 R18 B12 bf.", "r"), "0".repeat(18));
}

#[test]
fn the_second_bit_of_a_mechanic_is_for_the_winning_turn() {
    assert_eq!(cell("B12B13 bR.15.", "r"), "000001000000000000");
    assert_eq!(
        cell("B12B13 ...... R15... b.....", "u"),
        "000010000000000000"
    );
}

#[test]
fn an_archive_cell_is_described_in_plain_words() {
    let words = ["PUSH throughout", "starts with SINK", "ends with two YOUs"];
    assert_eq!(describe("000011000000100001"), words);
    assert_eq!(describe("000000000000000000"), ["no special rules"]);
}

#[test]
fn text_that_is_no_archive_cell_has_no_description() {
    for text in ["", "11", "ééééééééé", "11111111111111111x"] {
        assert!(describe(text).is_empty(), "{text}");
    }
}
