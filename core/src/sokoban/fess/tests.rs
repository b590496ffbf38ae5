//! Each pruning, held against a search that prunes nothing, on small random levels.

use std::collections::{HashMap, VecDeque};

use rand::prelude::*;

use super::cells::{Cells, beside};
use super::corral::boxes_to_move;
use super::deadlocks::Deadlocks;
use super::maze::{Direction, Maze, Position};
use super::*;
use crate::solve::Search;
use crate::{GameId, Level, Outcome};

/// Wide enough that the 6 by 5 cells of floor lie across two words.
const WIDTH: u16 = 20;

/// `None` if there is too little floor.
fn random_maze(rng: &mut SmallRng) -> Option<Maze<2>> {
    let grid = (0..30).map(|at| at / 6 * WIDTH + at % 6);
    let floor = Cells::from_iter(grid.filter(|_| rng.random_bool(0.8)));
    let floor = floor.region(floor.first()?, WIDTH as Step);
    let mut cells = Vec::from_iter(floor.iter());
    cells.shuffle(rng);
    let boxes = rng.random_range(2..=4);
    Some(Maze {
        direction: Direction::Push,
        width: WIDTH as Step,
        floor,
        player: *cells.get(15)?,
        origins: cells[..boxes].iter().copied().collect(),
        targets: cells[boxes..2 * boxes].iter().copied().collect(),
    })
}

/// Every single push or pull, with the cell of the box that moves.
fn successors(maze: &Maze<2>, position: &Position<2>) -> Vec<(Cell, Position<2>)> {
    let (free, reach) = (maze.floor - position.boxes, maze.reach(position));
    let mut successors = Vec::new();
    for from in position.boxes.iter() {
        for step in maze.steps() {
            let (to, (before, player)) = (beside(from, step), maze.player_cells(from, step));
            if reach.has(before) && free.has(to) && free.with(from).has(player) {
                let boxes = position.boxes.without(from).with(to);
                let reach = maze.reach(&Position { boxes, player });
                successors.push((from, Position::new(boxes, reach)));
            }
        }
    }
    successors
}

/// Every position that can be reached, with the fewest pushes or pulls that it takes.
fn reachable(maze: &Maze<2>) -> HashMap<Position<2>, u32> {
    let mut queue = VecDeque::from_iter(maze.starts().into_iter().map(|start| (start, 0)));
    let mut reached = HashMap::from_iter(queue.iter().copied());
    while let Some((position, moves)) = queue.pop_front() {
        for (_, next) in successors(maze, &position) {
            reached.entry(next).or_insert_with(|| {
                queue.push_back((next, moves + 1));
                moves + 1
            });
        }
    }
    reached
}

#[test]
fn no_position_that_can_be_won_is_a_deadlock() {
    let (rng, search) = (&mut SmallRng::seed_from_u64(1), Search::counted(u64::MAX));
    let budget = &mut Budget::new(&search);
    let mut deadlocks_found = 0;
    for maze in (0..250).filter_map(|_| random_maze(rng)) {
        for maze in [maze, maze.reversed()] {
            let winnable = reachable(&maze.reversed());
            let mut deadlocks = Deadlocks::new(&maze, budget).unwrap();
            // Patterns are learnt from lost positions, so those next to winnable ones go first.
            let near = winnable.keys().flat_map(|it| successors(&maze, it));
            for (_, lost) in near.filter(|(_, next)| !winnable.contains_key(next)) {
                deadlocks_found += usize::from(deadlocks.is_lost(&lost, budget).unwrap());
            }
            for position in winnable.keys() {
                assert!(!deadlocks.is_lost(position, budget).unwrap());
                let mut boxes = position.boxes.iter();
                assert!(boxes.all(|cell| !deadlocks.is_plainly_lost(position, cell)));
            }
        }
    }
    assert!(deadlocks_found > 10_000, "{deadlocks_found}");
}

#[test]
fn corral_pruning_keeps_a_win_of_the_fewest_pushes() {
    let (rng, search) = (&mut SmallRng::seed_from_u64(2), Search::counted(u64::MAX));
    let mut pruned = 0;
    for maze in (0..2000).filter_map(|_| random_maze(rng)) {
        let live = Deadlocks::new(&maze, &mut Budget::new(&search))
            .unwrap()
            .live;
        let to_go = reachable(&maze.reversed());
        for (position, &pushes) in to_go.iter().filter(|&(_, &pushes)| pushes > 0) {
            let chosen = boxes_to_move(&maze, live, position.boxes, maze.reach(position));
            let is_nearer =
                |(from, next)| chosen.has(from) && to_go.get(&next) == Some(&(pushes - 1));
            assert!(successors(&maze, position).into_iter().any(is_nearer));
            pruned += usize::from(chosen != position.boxes);
        }
    }
    assert!(pruned > 1000, "{pruned}");
}

/// Searches with no head start for the novelty search, and replays a win.
fn is_solvable(level: &Level) -> bool {
    let (board, search) = (Board::new(level), Search::counted(1_000_000));
    let mut state = board.start.clone();
    match super::search(&board, &state, 0, &mut Budget::new(&search)) {
        Ok(Finding::Won(pushes)) => {
            for (from, way) in pushes {
                let mut seen =
                    Vec::from_iter((0..board.cells()).map(|at| state.has_box(at as Cell)));
                assert!(board.flood(state.player, &mut seen).contains(&from));
                state.player = from;
                board.turn(&mut state, way);
            }
            assert_eq!(board.outcome(&state), Outcome::Won, "{level:?}");
            true
        }
        Ok(Finding::Unsolvable) => false,
        _ => panic!("no answer for {level:?}"),
    }
}

#[test]
fn verdicts_agree_with_a_breadth_first_search() {
    let rng = &mut SmallRng::seed_from_u64(3);
    let mut solvable = 0;
    for _ in 0..3000 {
        // Boxes start off the edge, where most could never reach a goal.
        let (mut inner, mut edge) = (*b"$$*.@##---------", *b".####---------------");
        inner.shuffle(rng);
        edge.shuffle(rng);
        let (mut inner, mut edge) = (inner.into_iter(), edge.into_iter());
        let mut symbol = |x, y| match (x, y) {
            (1..=4, 1..=4) => char::from(inner.next().unwrap()),
            _ => char::from(edge.next().unwrap()),
        };
        let rows = [0, 1, 2, 3, 4, 5].map(|y| String::from_iter((0..6).map(|x| symbol(x, y))));
        let level =
            Level::from_rows(GameId::Sokoban, &rows.each_ref().map(String::as_str)).unwrap();
        let mut search = Search::counted(1_000_000);
        search.agent = crate::solve::Agent::Bfs;
        let verdict = crate::solve::solve(&level, &search).verdict;
        let expected = matches!(verdict, crate::Verdict::Solved { .. });
        assert_eq!(is_solvable(&level), expected, "{level:?}");
        solvable += usize::from(expected);
    }
    assert!(solvable > 200, "{solvable}");
}

#[test]
fn every_size_of_bitboard_finds_a_win() {
    for (width, height) in [(5, 4), (17, 16), (30, 30), (62, 64)] {
        let mut rows = vec!["-".repeat(width); height];
        rows[1].replace_range(..4, "@$-$");
        rows[height - 1].replace_range(width - 2.., "..");
        let rows = Vec::from_iter(rows.iter().map(String::as_str));
        assert!(is_solvable(
            &Level::from_rows(GameId::Sokoban, &rows).unwrap()
        ));
    }
}

#[test]
fn a_detour_is_cut_out_of_a_win() {
    let cells = |cells: &[Cell]| Cells::<2>::from_iter(cells.iter().copied());
    let maze = Maze {
        direction: Direction::Push,
        width: WIDTH as Step,
        floor: (0..30).map(|at| at / 6 * WIDTH + at % 6).collect(),
        origins: cells(&[21, 61]),
        targets: cells(&[22, 62]),
        player: 20,
    };
    // The far box goes first, and too far.
    let path = [[21, 61], [21, 64], [22, 64], [22, 62]].map(|boxes| Position {
        boxes: cells(&boxes),
        player: 0,
    });
    let search = Search::counted(u64::MAX);
    let pushes = legs::pushes(&maze, &path, &mut Budget::new(&search));
    assert_eq!(pushes, Ok(vec![(21, 1), (61, 1)]));
}
