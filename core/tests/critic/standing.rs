//! The move where an intended solution goes wrong.

use tilejam_core::critic::{Standing, standing};
use tilejam_core::{GameId, Level, Pos, replay};

use crate::drawing::{baba, full, moves, sokoban};

/// Such as "3: The wall blocks the way, at 4,0".
fn fault(won: Option<&Level>, level: &Level, letters: &str) -> String {
    assert!(won.is_none_or(|won| replay(won, &moves(letters)).is_ok()));
    match standing(level, &moves(letters), won) {
        Standing::GoesWrong { at, text, cell } => {
            let cell = cell.map(|cell| format!(", at {cell}"));
            format!("{at}: {text}{}", cell.unwrap_or_default())
        }
        wins => panic!("{wins:?}"),
    }
}

#[test]
fn a_win_counts_only_the_moves_that_are_made() {
    let standing = standing(&sokoban("@-$."), &moves("lurrr"), None);

    assert_eq!(standing, Standing::Wins { moves: 2 });
}

#[test]
fn a_new_wall_is_blamed_and_not_the_end_of_the_moves() {
    let (won, level) = (sokoban("@---$-."), sokoban("@-#-$-."));

    for won in [Some(&won), None] {
        let expected = "2: The wall blocks the way, at 2,0";
        assert_eq!(fault(won, &level, "rrrrr"), expected);
    }
}

#[test]
fn it_does_not_matter_that_the_level_was_shifted_and_resized() {
    let (won, level) = (sokoban("@-$--."), sokoban("########; --@-$-#."));

    let expected = "3: The box cannot be pushed, at 5,1";
    assert_eq!(fault(Some(&won), &level, "rrrr"), expected);
}

#[test]
fn a_step_into_a_wall_that_always_was_skipped_is_not_blamed() {
    let (won, level) = (sokoban("@--$.; #----"), sokoban("@-#$.; #----"));

    let expected = "3: The wall blocks the way, at 2,0";
    assert_eq!(fault(Some(&won), &level, "drrrr"), expected);
}

#[test]
fn a_step_that_was_blocked_and_no_longer_is_goes_wrong() {
    let (won, level) = (sokoban("@--$.; #----"), sokoban("@--$.; -----"));

    let expected = "1: Nothing stops the player here any more, at 0,1";
    assert_eq!(fault(Some(&won), &level, "drrr"), expected);
}

#[test]
fn a_box_that_was_moved_away_is_missed_at_its_first_push() {
    let (won, level) = (sokoban("@-$--.; ------"), sokoban("@----.; --$---"));

    let expected = "2: The box is no longer pushed, at 2,0";
    assert_eq!(fault(Some(&won), &level, "rrrr"), expected);
}

#[test]
fn a_goal_that_was_moved_is_missed_at_the_last_push_of_its_box() {
    let won = sokoban("@$.-; ----; -$--; -.--");
    let level = sokoban("@$-.; ----; -$--; -.--");

    for won in [Some(&won), None] {
        let expected = "1: The box is left off a goal, at 2,0";
        assert_eq!(fault(won, &level, "rdd"), expected);
    }
}

#[test]
fn a_rule_that_no_longer_forms_is_blamed_at_the_push_that_made_it() {
    let won = baba("B12....; bF.13..; ......f");
    let level = baba("B12....; bF.1.3.; ......f");

    let expected = "1: FLAG IS WIN no longer forms, at 1,1";
    assert_eq!(fault(Some(&won), &level, "rdrrrrr"), expected);
}

#[test]
fn a_death_names_what_the_player_met() {
    let won = baba("B12F13S14; b.......f");
    let level = baba("B12F13S14; b..s....f");

    for won in [Some(&won), None] {
        let expected = "3: The player is lost at the skull, at 3,1";
        assert_eq!(fault(won, &level, "rrrrrrrr"), expected);
    }
}

#[test]
fn a_piece_that_the_solution_only_shoved_aside_is_not_missed() {
    let won = baba("B12F13R15; br.......; ......f..");
    let level = baba("B12F13R15; b........; ...._.f..");

    let expected = "5: The wall blocks the way, at 4,2";
    assert_eq!(fault(Some(&won), &level, "rdrrrrr"), expected);
}

#[test]
fn a_difference_that_is_made_up_for_is_passed_over() {
    let won = baba("B12F13; b..._.; ......; f.....");
    let level = baba("B12F13; b._...; ......; _.....");

    let expected = "8: The wall blocks the way, at 0,3";
    assert_eq!(fault(Some(&won), &level, "rrrllldd"), expected);
}

#[test]
fn with_no_earlier_level_a_harmless_bump_is_passed_over() {
    let level = baba("B12F13; b.._.f");

    let expected = "4: The wall blocks the way, at 3,1";
    assert_eq!(fault(None, &level, "lrrrrr"), expected);
}

#[test]
fn a_win_that_is_gone_is_missed_on_the_last_move() {
    let won = full("BABA IS YOU; FLAG IS WIN; baba . flag");
    let unspelt = full("BABA IS YOU; FLAG . WIN; baba . flag");
    let moved = full("BABA IS YOU .; FLAG IS WIN .; baba . . flag");
    let nobody = full("BABA IS .; FLAG IS WIN; baba . flag");

    let faults = [unspelt, moved, nobody].map(|level| fault(Some(&won), &level, "rr"));

    let expected = [
        "2: FLAG IS WIN is not in force, at 2,2",
        "2: The last move reaches nothing that wins, at 2,2",
        "1: There is no player",
    ];
    assert_eq!(faults, expected);
}

#[test]
fn breaking_the_players_own_rule_is_told() {
    let level = full(". . . .; BABA IS YOU .; . baba . flag");

    assert_eq!(
        fault(None, &level, "urr"),
        "1: BABA IS YOU is broken, at 0,1"
    );
}

#[test]
fn no_moves_and_very_many_on_a_crowded_grid_get_an_answer() {
    let mut won = Level::blank(GameId::Sokoban, 64, 64).unwrap();
    let tile = |symbol| GameId::Sokoban.tile(symbol).unwrap();
    (64..64 * 64).for_each(|at| won.set(Pos::new((at % 64) as u8, (at / 64) as u8), tile("#")));
    for (x, symbol) in [(0, "@"), (2, "$"), (3, ".")] {
        won.set(Pos::new(x, 0), tile(symbol));
    }
    let mut level = won.clone();
    level.set(Pos::new(3, 0), tile("-"));

    assert_eq!(fault(None, &level, ""), "1: The solution has no moves");
    let long = "rl".repeat(5_000) + "rr";
    assert!(fault(Some(&won), &level, &long).starts_with("10002: "));
}
