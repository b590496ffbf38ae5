//! The wins that leave a box alone, or pack the goals in another order.

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use tilejam_core::critic::{Critique, critique};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Level, Moves, Pos, replay};

use crate::level;

fn criticise(level: &Level, intended: &str, iterations: u64) -> Critique {
    let (intended, search): (Moves, _) = (intended.parse().unwrap(), Search::counted(iterations));
    let found = critique(level, &intended, &search, |_| {}).unwrap();
    assert!(
        found
            .shortcuts
            .iter()
            .all(|it| replay(level, &it.solution).is_ok())
    );
    found
}

#[test]
fn a_box_on_a_goal_that_need_not_move_is_named() {
    let level = level(&[
        "#######", "#-----#", "#@$-.-#", "#-*---#", "#-----#", "#######",
    ]);
    let shortcut = criticise(&level, "drdrruluulldrr", 10_000)
        .shortcuts
        .remove(0);
    assert_eq!(
        shortcut.text,
        "Wins without ever using the box in row 4, column 3"
    );
    assert_eq!(shortcut.cells, [Pos::new(2, 3)]);
}

#[test]
fn another_order_is_a_shortcut_only_if_it_saves_pushes() {
    let level = level(&["##########", "#--------#", "#--.$@$-.#", "##########"]);
    let wasteful = criticise(&level, "llrrrrulllllldr", 10_000);
    assert_eq!(
        Vec::from_iter(wasteful.shortcuts.iter().map(|it| &it.text)),
        [
            "Wins in 3 pushes, not 5, by packing the goal in row 3, column 4 before the one in row 3, column 9"
        ]
    );
    let thrifty = criticise(&level, "rrlll", 10_000);
    assert_eq!((thrifty.shortest.len(), thrifty.shortcuts), (4, vec![]));
}

#[test]
fn a_solution_of_a_thousand_moves_on_the_largest_grid_is_shortened() {
    let mut rows = vec!["-".repeat(64); 64];
    rows[63] = format!("{}@$.", "-".repeat(61));
    let level = level(&Vec::from_iter(rows.iter().map(String::as_str)));
    let lap = ["u", "l", "d", "r"].map(|way| way.repeat(60)).concat();
    let found = criticise(&level, &format!("{}r", lap.repeat(5)), 100);
    assert_eq!((found.shortest.len(), found.shortcuts), (1, vec![]));
}

#[test]
fn a_win_that_pushes_boxes_about_at_random_is_shortened_to_one_that_wins() {
    let level = level(&["-------", "-.$-#--", "--@*---", "-#--$.-", "-------"]);
    for seed in 0..20 {
        let (mut rng, mut moves) = (SmallRng::seed_from_u64(seed), Vec::new());
        let mut search = Search::counted(5_000);
        let mut intended = None;
        // Random steps are kept for as long as the level can still be won after them.
        for _ in 0..6 {
            let steps = (0..8).filter_map(|_| level.game().info().actions.choose(&mut rng));
            search.from = moves.iter().chain(steps).copied().collect();
            if let Some(rest) = solve(&level, &search).verdict.solution() {
                moves = search.from.to_vec();
                intended = Some(Moves::from_iter(moves.iter().chain(rest.iter()).copied()));
            }
        }
        let Some(intended) = intended else { continue };
        let found = criticise(&level, &intended.to_string(), 2_000);
        assert!(found.shortest.len() <= intended.len(), "seed {seed}");
        assert!(replay(&level, &found.shortest).is_ok(), "seed {seed}");
    }
}
