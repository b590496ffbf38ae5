//! Mutation operators that keep one player and as many boxes as goals, and new levels.

use std::cmp::Ordering;

use indexmap::IndexSet;
use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

use super::archive::{self, BOXES_AXIS, FLOOR_AXIS};
use super::board::Board;
use super::deadlock::{NEVER, pushes_to};
use super::tiles::{BOX, BOX_ON_GOAL, FLOOR, GOAL, PLAYER, PLAYER_ON_GOAL, WALL};
use crate::archive::MAX_VALUE;
use crate::evolve::Mutant;
use crate::solve::Cell;
use crate::{Action, Level, Pos, Tile};

/// The most pushes by which one mutation prolongs a level.
const MAX_SHUFFLED: usize = 8;

pub fn sketch(level: &mut Level, seed: Option<u64>) {
    let Some(seed) = seed else {
        let (middle, y) = (level.width() / 2, level.height() / 2);
        for (x, tile) in (middle.saturating_sub(1)..).zip([PLAYER, BOX, GOAL]) {
            level.set(Pos::new(x, y), tile);
        }
        return;
    };
    Mutant::all_of(level, &[], &mut SmallRng::seed_from_u64(seed), scatter);
}

fn scatter(mutant: &mut Mutant) {
    for _ in 0..mutant.open.len() / 5 {
        mutant.put_anywhere(&[WALL]);
    }
    mutant.put_anywhere(&[PLAYER]);
    for _ in 0..mutant.rng.random_range(1..=3) {
        add_pair(mutant);
    }
}

pub fn mutate(mutant: &mut Mutant) {
    let board = Board::new(mutant.level);
    if board.fault().is_some() {
        return complete(mutant, &board);
    }
    let open = inside(mutant, &board);
    let mutant = &mut Mutant {
        open: &open,
        level: mutant.level,
        rng: mutant.rng,
        ..*mutant
    };
    let place = archive::place(&board, 0);
    let aimed = [BOXES_AXIS, FLOOR_AXIS].map(|axis| {
        let wanted = (0..=MAX_VALUE).filter(|&value| mutant.aim.allows(axis, value));
        let nearest = wanted.min_by_key(|value| value.abs_diff(place.get(axis)));
        nearest.map_or(Ordering::Equal, |nearest| nearest.cmp(&place.get(axis)))
    });
    match (aimed, mutant.rng.random_range(0..20)) {
        ([Ordering::Greater, _], ..10) | (_, 10) => add_pair(mutant),
        ([Ordering::Less, _], ..10) | (_, 11) => {
            take(mutant, BOX);
            take(mutant, GOAL);
        }
        ([_, Ordering::Greater], ..10) | (_, 12 | 13) => mutant.clear_wall(WALL),
        ([_, Ordering::Less], ..10) | (_, 0) => {
            mutant.put_anywhere(&[WALL]);
        }
        (_, 1..4) => obstruct(mutant),
        (_, 14) => mutant.draw_wall(WALL, &[]),
        (_, 4..10 | 15 | 16) => prolong(mutant, &board),
        _ => {
            let tile = *[PLAYER, BOX, BOX, GOAL, GOAL]
                .choose(mutant.rng)
                .expect("there are tiles");
            if take(mutant, tile) {
                put(mutant, tile);
            }
        }
    }
    fill_pockets(mutant);
}

/// The open cells of a level that is walled in, without its outer wall and what lies beyond.
fn inside(mutant: &Mutant, board: &Board) -> Vec<Pos> {
    let level = &*mutant.level;
    let mut is_outside = vec![false; board.cells()];
    for (at, _) in level
        .cells()
        .filter(|&(at, tile)| tile != WALL && level.is_edge(at))
    {
        board.flood(board.cell(at), &mut is_outside);
    }
    let is_outside = |at: Pos| level.get(at).is_none() || is_outside[usize::from(board.cell(at))];
    let is_walled_in = !board.players.iter().any(|&it| is_outside(board.pos(it)));
    let is_inside = |at: &Pos| !at.neighbours().chain([*at]).any(is_outside);
    let open = mutant.open.iter().copied();
    open.filter(|at| !is_walled_in || is_inside(at)).collect()
}

/// The cells that the solution takes the player to.
fn path(mutant: &Mutant) -> Vec<Pos> {
    let mut play = mutant.level.game().start(mutant.level);
    let step = |&action| {
        play.step(action);
        play.players().first().copied()
    };
    mutant.solution.iter().filter_map(step).collect()
}

/// Puts a wall in the solution's way, or a box on a goal, which has to be pushed aside and back.
fn obstruct(mutant: &mut Mutant) {
    let tile = [WALL, BOX_ON_GOAL][usize::from(mutant.rng.random_bool(0.6))];
    match path(mutant).choose(mutant.rng) {
        Some(&at) => mutant.put(&[(at, tile)]),
        None => mutant.put_anywhere(&[tile]),
    };
}

/// Starts the level a few pushes earlier, or ends it a few later. It can still be won.
fn prolong(mutant: &mut Mutant, board: &Board) {
    let cells = |cells: &[Cell]| Vec::from_iter(cells.iter().map(|&at| board.pos(at)));
    let mut boxes = cells(&Vec::from_iter(board.start.boxes()));
    let (mut goals, mut player) = (cells(&board.goals), board.pos(board.start.player));
    match path(mutant).pop().filter(|_| mutant.rng.random()) {
        Some(end) => _ = shuffle(mutant, &mut goals, end, false),
        None => {
            let reach = shuffle(mutant, &mut boxes, player, true);
            player = if reach.contains(&player) {
                player
            } else {
                reach[0]
            };
        }
    }
    for at in mutant.level.positions().collect::<Vec<_>>() {
        let tiles = match mutant.level[at] {
            WALL => continue,
            _ if at == player => [PLAYER, PLAYER_ON_GOAL],
            _ if boxes.contains(&at) => [BOX, BOX_ON_GOAL],
            _ => [FLOOR, GOAL],
        };
        (mutant.level).set(at, tiles[usize::from(goals.contains(&at))]);
    }
}

/// Makes a few random pushes or pulls. Gives the cells that the player can then reach, its own first.
fn shuffle(mutant: &mut Mutant, boxes: &mut [Pos], player: Pos, pulls: bool) -> IndexSet<Pos> {
    let level = &*mutant.level;
    let is_clear =
        |at: Pos, boxes: &[Pos]| level.get(at).is_some_and(|it| it != WALL) && !boxes.contains(&at);
    let reach_from = |player: Pos, boxes: &[Pos]| {
        let (mut reach, mut next) = (IndexSet::from([player]), 0);
        while let Some(&at) = reach.get_index(next) {
            reach.extend(at.neighbours().filter(|&it| is_clear(it, boxes)));
            next += 1;
        }
        reach
    };
    let mut reach = reach_from(player, boxes);
    for _ in 0..mutant.rng.random_range(1..=MAX_SHUFFLED) {
        // Where the player stands before and after, in steps from the box.
        let (before, after) = if pulls { (1, 2) } else { (-1, 0) };
        let can_move = |&(index, way): &(usize, Action)| {
            let ahead = |steps| boxes[index].moved(way, steps);
            reach.contains(&ahead(before))
                && is_clear(ahead(after.max(1)), boxes)
                && [ahead(0), ahead(1)]
                    .iter()
                    .all(|it| mutant.open.binary_search(it).is_ok())
        };
        let moves = (0..boxes.len()).flat_map(|index| Action::WAYS.map(|way| (index, way)));
        let Some((index, way)) = moves.filter(can_move).choose(mutant.rng) else {
            break;
        };
        let from = boxes[index];
        boxes[index] = from.moved(way, 1);
        reach = reach_from(from.moved(way, after), boxes);
    }
    reach
}

/// Adds or removes what makes the level playable.
fn complete(mutant: &mut Mutant, board: &Board) {
    let (boxes, goals) = (board.start.boxes().count(), board.goals.len());
    match board.players.len() {
        0 => put(mutant, PLAYER),
        players => (1..players).for_each(|_| _ = take(mutant, PLAYER)),
    }
    (goals..boxes).for_each(|_| put(mutant, GOAL));
    (boxes..goals).for_each(|_| put(mutant, BOX));
    if boxes == goals && board.start.boxes().all(|at| board.is_goal(at)) {
        add_pair(mutant);
    }
}

fn add_pair(mutant: &mut Mutant) {
    put(mutant, GOAL);
    put(mutant, BOX);
}

/// Puts a tile on a random free cell, and a box only where it could reach a goal.
fn put(mutant: &mut Mutant, tile: Tile) {
    let board = Board::new(mutant.level);
    let pushes = pushes_to(&board, &board.goals);
    let suits = |at: &Pos| {
        mutant.is_free(*at) && (tile != BOX || pushes[usize::from(board.cell(*at))] != NEVER)
    };
    let cells = Vec::from_iter(mutant.open.iter().copied().filter(suits));
    if let Some(&at) = cells.choose(mutant.rng) {
        mutant.level.set(at, tile);
    }
}

/// Removes one random player, box or goal, and leaves what shared its cell.
fn take(mutant: &mut Mutant, thing: Tile) -> bool {
    let without = |tile| match (tile, thing) {
        (BOX_ON_GOAL, BOX) | (PLAYER_ON_GOAL, PLAYER) => Some(GOAL),
        (BOX_ON_GOAL, GOAL) => Some(BOX),
        (PLAYER_ON_GOAL, GOAL) => Some(PLAYER),
        _ => (tile == thing).then_some(FLOOR),
    };
    let holders = mutant
        .open
        .iter()
        .filter_map(|&at| Some((at, without(mutant.level[at])?)));
    let taken = holders.choose(mutant.rng);
    taken
        .inspect(|&(at, rest)| mutant.level.set(at, rest))
        .is_some()
}

/// Walls up floor that the player cannot get to, unless it lies at the edge, outside the level.
fn fill_pockets(mutant: &mut Mutant) {
    let board = Board::new(mutant.level);
    let mut seen = vec![false; board.cells()];
    let is_kept = |&(at, tile): &(Pos, Tile)| match tile {
        FLOOR => mutant.level.is_edge(at),
        _ => tile != WALL,
    };
    for (at, _) in mutant.level.cells().filter(is_kept) {
        board.flood(board.cell(at), &mut seen);
    }
    for &at in mutant
        .open
        .iter()
        .filter(|&&at| !seen[usize::from(board.cell(at))])
    {
        mutant.put(&[(at, WALL)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::GameId;
    use crate::solve::{Search, solve};

    #[test]
    fn a_prolonged_level_can_still_be_won() {
        let rows = [
            "#######", "#-----#", "#-$#$-#", "#@-..-#", "#-----#", "#######",
        ];
        let start = Level::from_rows(GameId::Sokoban, &rows).unwrap();
        let win = |level: &Level| {
            solve(level, &Search::small(2_000))
                .verdict
                .solution()
                .cloned()
        };
        let known = win(&start).unwrap();
        for seed in 0..20 {
            let (mut level, rng) = (start.clone(), &mut SmallRng::seed_from_u64(seed));
            Mutant::all_of(&mut level, &known, rng, |it| {
                prolong(it, &Board::new(&start))
            });
            assert!(win(&level).is_some(), "seed {seed}: {level:?}");
        }
    }
}
