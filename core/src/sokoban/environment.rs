//! The brush in Sokoban, where to mend is PCGRL's task: make a random map into a level that takes
//! 18 moves or more.

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::deadlock::NEVER;
use super::search::SokobanPuzzle;
use super::tiles::{BOX, BOX_ON_GOAL, FLOOR, GOAL, PLAYER, PLAYER_ON_GOAL, WALL};
use crate::brush::{Edit, Environment, Evaluation, Example, NOTABLE, Shape, Survey};
use crate::solve::{Cell, Probe, Search, probe, solve};
use crate::{Action, GameId, Level, Moves, Pos, Tile};

const ENOUGH_MOVES: usize = 18;
const ITERATIONS: u64 = 300;
/// An agent learns to improve the cartographer's levels. This share are new, and the rest come again.
const INVENTED_SHARE: f64 = 0.25;

/// A cell's flags, after [`NOTABLE`].
const IN_LARGEST: u16 = 2;
const BY_LARGEST: u16 = 4;
const BY_SMALLER: u16 = 8;
const ON_SOLUTION: u16 = 16;

pub struct Generation;

impl Environment for Generation {
    fn shape(&self) -> Shape {
        Shape {
            view: 4,
            roles: 9,
            paints: 5,
            rounds: [2600, 4000, 900],
        }
    }

    fn weights(&self) -> [[&'static [u8]; 3]; 2] {
        [
            [
                include_bytes!("../../weights/sokoban-narrow.safetensors"),
                include_bytes!("../../weights/sokoban-turtle.safetensors"),
                include_bytes!("../../weights/sokoban-wide.safetensors"),
            ],
            [
                include_bytes!("../../weights/sokoban-narrow-improve.safetensors"),
                include_bytes!("../../weights/sokoban-turtle-improve.safetensors"),
                include_bytes!("../../weights/sokoban-wide-improve.safetensors"),
            ],
        ]
    }

    fn evaluate(&self, level: &Level, _: bool) -> Evaluation {
        let regions = Regions::new(level);
        let board = &regions.puzzle.board;
        let box_cells = Vec::from_iter(board.start.boxes());
        let (players, boxes, goals) = (board.players.len(), box_cells.len(), board.goals.len());
        let dead = box_cells.iter().filter(|&&at| regions.is_dead(at)).count();
        let pieces = box_cells.iter().chain(&board.goals).chain(&board.players);
        let astray = pieces.filter(|&&at| !regions.is_main(at)).count();
        let faults = players.abs_diff(1)
            + boxes.abs_diff(goals)
            + 2 * usize::from(boxes.min(goals) == 0)
            + dead;
        let verdict = (faults == 0).then(|| probe(&regions.puzzle, ITERATIONS, true));
        let (standing, solution) = match verdict {
            None => (0, None),
            Some(Probe::Hopeless) => (1, None),
            Some(Probe::Unknown) => (2, None),
            Some(Probe::Won(moves)) => (3 + moves.len().min(ENOUGH_MOVES) / 2, Some(moves)),
        };

        let mut visited = vec![false; board.cells()];
        let mut at = board.start.player;
        for &way in solution.iter().flat_map(|moves| moves.iter()) {
            at = board.beside(at, way);
            visited[usize::from(at)] = true;
        }
        let describe = |(at, tile)| {
            let at = board.cell(at);
            let (in_largest, role) = (regions.is_main(at), regions.role(at, tile));
            let is_notable = match tile {
                FLOOR => visited[usize::from(at)],
                BOX => regions.is_dead(at) || boxes > goals || boxes > 1 && standing < 3,
                GOAL => goals > boxes || goals > 1 && standing < 3,
                PLAYER | PLAYER_ON_GOAL => players > 1,
                _ => false,
            };
            let is_by = |largest| {
                Action::WAYS
                    .iter()
                    .map(|&way| board.beside(at, way))
                    .any(|to| !board.is_wall(to) && regions.is_main(to) == largest)
            };
            let flags = [
                (NOTABLE, is_notable || role > 2 && !in_largest),
                (IN_LARGEST, in_largest),
                (BY_LARGEST, role == 0 && is_by(true)),
                (BY_SMALLER, role == 0 && is_by(false)),
                (ON_SOLUTION, visited[usize::from(at)]),
            ];
            let bits = flags.map(|(flag, is_set)| flag * u16::from(is_set));
            (role, bits.iter().sum::<u16>())
        };
        let (roles, flags) = level.cells().map(describe).unzip();
        let counts = [
            (players, 3),
            (boxes, 5),
            (goals, 5),
            ((2 + boxes).saturating_sub(goals), 5),
            (dead, 3),
            (astray, 3),
            (regions.count.saturating_sub(1), 4),
            (regions.largest / 4, 8),
            (standing, 13),
        ];
        let facts = counts.iter().scan(0, |first, &(count, values)| {
            *first += values;
            Some((*first - values + count.min(values - 1)) as u16)
        });

        let moves = solution.as_ref().map(|moves| moves.len().min(ENOUGH_MOVES));
        let is_good = moves == Some(ENOUGH_MOVES);
        let won = moves.map_or(-0.15 * boxes as f32, |moves| {
            3.0 + 0.3 * moves as f32 + 3.0 * f32::from(is_good)
        });
        Evaluation {
            roles,
            beyond: 0,
            flags,
            facts: facts.collect(),
            palette: [FLOOR, WALL, PLAYER, BOX, GOAL].map(Edit::Paint).into(),
            score: won - faults as f32 - 0.4 * astray as f32 - 0.2 * regions.count as f32,
            is_good,
            solution,
        }
    }

    fn steps(&self, level: &Level) -> usize {
        (level.cells().count() * 2 / 5).max(1)
    }

    /// Most are PCGRL's 5×5. The rest are larger, and some are as bare as a person's sketch.
    fn examples(&self, seed: u64) -> Box<dyn Iterator<Item = Example>> {
        let mut rng = SmallRng::seed_from_u64(seed);
        Box::new(std::iter::repeat_with(move || {
            let sides = if rng.random_bool(0.95) { 5..=5 } else { 6..=11 };
            let [width, height] = [0; 2].map(|_| rng.random_range(sides.clone()));
            let mut level = Level::blank(GameId::Sokoban, width.into(), height.into())
                .expect("the sides are in range");
            let floor = if rng.random_bool(0.94) {
                0.0
            } else {
                rng.random_range(0.3..1.0)
            };
            for at in Vec::from_iter(level.positions()) {
                let tile = match rng.random_range(0..20) {
                    0 => PLAYER,
                    1 => BOX,
                    2 => GOAL,
                    3..11 => WALL,
                    _ => FLOOR,
                };
                level.set(at, if rng.random_bool(floor) { FLOOR } else { tile });
            }
            let focus = Pos::new(rng.random_range(0..width), rng.random_range(0..height));
            Example {
                eval: Generation.evaluate(&level, true),
                level,
                focus,
                near: floor,
            }
        }))
    }

    fn survey(&self, level: &Level) -> Survey {
        let regions = Regions::new(level);
        let role = |(at, tile)| regions.role(regions.puzzle.board.cell(at), tile);
        Survey {
            roles: level.cells().map(role).collect(),
            beyond: 0,
            paints: [Edit::Paint(FLOOR), Edit::Add(WALL), Edit::Add(BOX_ON_GOAL)],
        }
    }

    fn shifted(&self, from: Tile, to: Tile) -> Option<[Tile; 2]> {
        let (piece, left) = match from {
            BOX_ON_GOAL => (BOX, GOAL),
            PLAYER_ON_GOAL => (PLAYER, GOAL),
            BOX | PLAYER | GOAL | WALL => (from, FLOOR),
            _ => return None,
        };
        match (piece, to) {
            (_, FLOOR) => Some([left, piece]),
            (BOX, GOAL) | (GOAL, BOX) => Some([left, BOX_ON_GOAL]),
            (PLAYER, GOAL) | (GOAL, PLAYER) => Some([left, PLAYER_ON_GOAL]),
            _ => None,
        }
    }

    fn sound_levels(&self, seed: u64) -> Box<dyn Iterator<Item = (Level, Moves)>> {
        let mut rng = SmallRng::seed_from_u64(seed);
        let mut stock = Vec::new();
        let levels = std::iter::repeat_with(move || {
            if !stock.is_empty() && !rng.random_bool(INVENTED_SHARE) {
                return stock.choose(&mut rng).cloned();
            }
            let level = GameId::Sokoban.invent(&mut rng)?;
            let verdict = solve(&level, &Search::small(ITERATIONS)).verdict;
            stock.push((level, verdict.solution()?.clone()));
            stock.last().cloned()
        });
        Box::new(levels.flatten())
    }
}

struct Regions {
    puzzle: SokobanPuzzle,
    /// The number of connected regions of floor.
    count: usize,
    /// The size of the largest, and whether each cell is in it.
    largest: usize,
    in_largest: Vec<bool>,
}

impl Regions {
    fn new(level: &Level) -> Self {
        let puzzle = SokobanPuzzle::new(level);
        let board = &puzzle.board;
        let (mut seen, mut count, mut largest) = (vec![false; board.cells()], 0, Vec::new());
        for at in 0..board.cells() as Cell {
            if !board.is_wall(at) && !seen[usize::from(at)] {
                largest = std::cmp::max_by_key(largest, board.flood(at, &mut seen), Vec::len);
                count += 1;
            }
        }
        let mut in_largest = vec![false; board.cells()];
        largest
            .iter()
            .for_each(|&at| in_largest[usize::from(at)] = true);
        Self {
            puzzle,
            count,
            largest: largest.len(),
            in_largest,
        }
    }

    fn role(&self, at: Cell, tile: Tile) -> u8 {
        match tile {
            FLOOR => 1 + u8::from(self.is_dead(at)),
            BOX => 3 + u8::from(self.is_dead(at)),
            GOAL => 5,
            PLAYER => 6,
            BOX_ON_GOAL => 7,
            PLAYER_ON_GOAL => 8,
            _ => 0,
        }
    }

    fn is_main(&self, at: Cell) -> bool {
        self.in_largest[usize::from(at)]
    }

    /// Whether a box there could never reach any of the goals, if there are some.
    fn is_dead(&self, at: Cell) -> bool {
        self.puzzle.pushes[usize::from(at)] == NEVER && !self.puzzle.board.goals.is_empty()
    }
}
