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
