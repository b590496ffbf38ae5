use tilejam_core::{GameId, Moves, replay};

use crate::level;

fn wins(rows: &[&str], moves: &str) -> bool {
    replay(&level(rows), &moves.parse::<Moves>().unwrap()).is_ok()
}

#[test]
fn the_player_pushes_one_box_and_never_pulls() {
    assert!(wins(&["@$-."], "rr"));
    assert!(!wins(&["@$$.."], "rrr"));
    assert!(!wins(&["-@$", "-.-"], "llrr"));
    assert!(!wins(&["@$#."], "rr"));
}

#[test]
fn a_level_that_is_not_playable_is_never_won() {
    for row in ["-$.", "@*-", "@$..", "@$.@", "@--"] {
        assert!(!wins(&[row], "rr"), "{row}");
    }
}

#[test]
fn a_push_is_written_in_upper_case() {
    let moves = "ururr".parse().unwrap();
    assert_eq!(
        GameId::Sokoban.write_moves(&level(&["@-$-."]), &moves),
        "uruRR"
    );
}

#[test]
fn the_archive_cell_counts_boxes_pushes_and_the_floor_in_reach() {
    let rows = ["@$---.#-------", "*-----#-------"];
    let win = replay(&level(&rows), &"rrrr".parse::<Moves>().unwrap()).unwrap();
    assert_eq!(win.cell.to_string(), "110");
    assert_eq!(
        win.place.describe(GameId::Sokoban),
        ["2 boxes", "4 to 7 pushes", "1 to 15 cells of floor"]
    );
}

#[test]
fn a_box_keeps_its_id_and_shows_when_it_is_home() {
    let mut play = GameId::Sokoban.start(&level(&["@$."]));
    let before = play.frame().pieces;
    play.step(tilejam_core::Action::Right);
    let pushed = before
        .iter()
        .find(|piece| piece.tile.symbol() == '$')
        .unwrap();
    let after = play
        .frame()
        .pieces
        .into_iter()
        .find(|piece| piece.id == pushed.id)
        .unwrap();
    assert_eq!((after.tile.symbol(), after.at.x), ('*', 2));
}
