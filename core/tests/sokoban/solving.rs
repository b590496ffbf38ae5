use std::collections::{HashMap, HashSet, VecDeque};

use rand::prelude::*;
use tilejam_core::solve::{Search, solve};
use tilejam_core::{GameId, Level, Verdict};

use crate::{level, public, records};

fn fewest_moves(level: &Level) -> Option<usize> {
    let mut search = Search::counted(1_000_000);
    search.shortest = true;
    match solve(level, &search).verdict {
        Verdict::Solved {
            solution,
            shortest: true,
        } => Some(solution.len()),
        Verdict::Unsolvable { .. } => None,
        verdict => panic!("{verdict:?} for {level:?}"),
    }
}

/// Breadth-first over single moves, with no pruning and none of the engine.
fn plain_search(level: &Level) -> Option<usize> {
    let cells = |symbols: &str| {
        let cells = level
            .cells()
            .filter(|(_, tile)| symbols.contains(tile.symbol()));
        let mut cells = Vec::from_iter(cells.map(|(at, _)| (i16::from(at.x), i16::from(at.y))));
        cells.sort_unstable();
        cells
    };
    let (floor, goals) = (cells("-@$.*+"), cells(".*+"));
    let mut queue = VecDeque::from([(cells("@+")[0], cells("$*"), 0)]);
    let mut seen = HashSet::new();
    while let Some(((x, y), boxes, moves)) = queue.pop_front() {
        if boxes == goals {
            return Some(moves);
        }
        for (dx, dy) in [(0, 1), (1, 0), (0, -1), (-1, 0)] {
            let (to, beyond) = ((x + dx, y + dy), (x + 2 * dx, y + 2 * dy));
            let mut moved =
                Vec::from_iter(boxes.iter().map(|&at| if at == to { beyond } else { at }));
            moved.sort_unstable();
            let fits = floor.contains(&to)
                && moved.iter().all(|at| floor.contains(at))
                && moved.windows(2).all(|pair| pair[0] != pair[1]);
            if fits && seen.insert((to, moved.clone())) {
                queue.push_back((to, moved, moves + 1));
            }
        }
    }
    None
}

#[test]
fn proofs_agree_with_a_search_that_prunes_nothing() {
    let rng = &mut SmallRng::seed_from_u64(1);
    let mut solvable = 0;
    for _ in 0..1500 {
        let mut cells = *b"@$$..*###----------------";
        cells.shuffle(rng);
        let rows = Vec::from_iter(cells.chunks(5).map(|row| str::from_utf8(row).unwrap()));
        let level = Level::from_rows(GameId::Sokoban, &rows).unwrap();
        let expected = plain_search(&level);
        assert_eq!(fewest_moves(&level), expected, "{level:?}");
        solvable += usize::from(expected.is_some());
    }
    assert!(solvable > 50, "{solvable}");
}

#[test]
fn a_plain_fault_is_named() {
    for (rows, reason) in [
        (&["$."][..], "no player"),
        (&["@$.."], "are 1 and 2"),
        (&["@.$"], "row 1, column 3 can never"),
        (&["-$$..", "@----"], "row 1, column 2 can never"),
    ] {
        let verdict = solve(&level(rows), &Search::default()).verdict;
        assert!(
            matches!(&verdict, Verdict::Unsolvable { reason: said } if said.contains(reason)),
            "{verdict:?}"
        );
    }
}

#[test]
fn the_fewest_moves_for_microban_are_the_known_ones() {
    let (Some(file), Some(known)) = (
        public("microban1.txt"),
        public("microban1_move_optimal.json"),
    ) else {
        return;
    };
    let known: HashMap<String, usize> = serde_json::from_str(&known).unwrap();
    let read = records(&file);
    let found = read.iter().filter(|record| known.contains_key(&record.id));
    let found = HashMap::from_iter(
        found.map(|record| (record.id.clone(), fewest_moves(&record.level).unwrap())),
    );
    assert_eq!(found, known);
}

/// Twelve boxes that must be packed in order through one door.
const WAREHOUSE: &[&str] = &[
    "----#-----#-----",
    "-$--#-$-$-#-$-$-",
    "--$---#$#---$---",
    "#--##-----###--#",
    "--$-#-$#$-#-----",
    "-$-----@--#-----",
    "----###-###-####",
    "##----------#...",
    "#######-#----...",
    "#######------...",
    "#############...",
];

#[test]
fn a_hard_level_is_solved_the_same_way_each_time_and_differently_with_another_seed() {
    let with_seed = |seed| {
        let mut search = Search::counted(15_000);
        search.seed = seed;
        solve(&level(WAREHOUSE), &search)
    };
    let report = with_seed(0);
    assert!(
        matches!(report.verdict, Verdict::Solved { .. }),
        "{report:?}"
    );
    assert_eq!(with_seed(0), report);
    assert_ne!(with_seed(1).verdict, report.verdict);
}

#[test]
fn a_hard_level_is_solved_from_the_middle_of_a_play_in_little_memory() {
    let mut search = Search::counted(20_000);
    search.from = "rru".parse().unwrap();
    search.memory_budget = 1_000_000;
    let verdict = solve(&level(WAREHOUSE), &search).verdict;
    assert!(matches!(verdict, Verdict::Solved { .. }), "{verdict:?}");
}

#[test]
fn the_hardest_of_microban_and_the_first_standard_levels_are_solved() {
    let (Some(microban), Some(standard)) = (public("microban1.txt"), public("xsokoban.xsb")) else {
        return;
    };
    let (microban, standard) = (records(&microban), records(&standard));
    let hard = [(&microban[138], 40_000), (&microban[152], 150_000)];
    let first = standard[..6].iter().map(|record| (record, 20_000));
    for (record, iterations) in first.chain(hard) {
        let verdict = solve(&record.level, &Search::counted(iterations)).verdict;
        assert!(matches!(verdict, Verdict::Solved { .. }), "{}", record.id);
    }
}
