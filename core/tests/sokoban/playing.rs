use tilejam_core::solve::{Search, solve};
use tilejam_core::{Action, GameId, Moves, Verdict, replay};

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
    play.step(Action::Right);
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

#[test]
fn a_level_that_starts_solved_is_won_by_solving_it_again() {
    let rows = ["-----", "@-*--", "-----"];
    assert!(!wins(&rows, "ud"));
    assert!(!wins(&rows, "rr"));
    assert!(wins(&rows, "rrurrdl"));

    let mut search = Search::default();
    search.shortest = true;
    let Verdict::Solved { solution, shortest } = solve(&level(&rows), &search).verdict else {
        panic!("the box can be put back");
    };
    assert_eq!((solution.len(), shortest), (7, true));

    let walled_in = solve(&level(&["@*#"]), &search).verdict;
    assert!(matches!(walled_in, Verdict::Unsolvable { .. }));
}

#[test]
fn walking_into_a_wall_is_no_move() {
    let level = level(&["@$-."]);
    let mut play = GameId::Sokoban.start(&level);
    let before = play.frame();
    for action in [Action::Left, Action::Up, Action::Wait] {
        assert!(!play.allows(action));
        play.step(action);
    }
    assert_eq!(play.frame(), before);

    let win = replay(&level, &"lurdr".parse::<Moves>().unwrap()).unwrap();
    assert_eq!(win.solution.to_string(), "rr");
}
