//! Mutation operators that keep one player and as many boxes as goals, and new levels.

use std::cmp::Ordering;

use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

use super::archive::{self, BOXES_AXIS, FLOOR_AXIS};
use super::board::Board;
use super::deadlock::{NEVER, pushes_to};
use super::tiles::{BOX, BOX_ON_GOAL, FLOOR, GOAL, PLAYER, PLAYER_ON_GOAL, WALL};
use crate::archive::MAX_VALUE;
use crate::evolve::Mutant;
use crate::{Level, Pos, Tile};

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
        ([_, Ordering::Less], ..10) | (_, ..5) => {
            mutant.put_anywhere(&[WALL]);
        }
        (_, 14) => mutant.draw_wall(WALL, &[]),
        (_, 15..18) => pull_box(mutant, &board),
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

/// Moves a box to where it can be pushed back from, so that the solution is likely to be kept.
fn pull_box(mutant: &mut Mutant, board: &Board) {
    let boxes = board.start.boxes().map(|at| board.pos(at));
    let boxes = Vec::from_iter(boxes.filter(|&at| mutant.is_open(at)));
    let Some(&from) = boxes.choose(mutant.rng) else {
        return;
    };
    let level = mutant.level.clone();
    let is_floor = |at| {
        at == from
            || level
                .get(at)
                .is_some_and(|it| ![WALL, BOX, BOX_ON_GOAL].contains(&it))
    };
    let to = mutant.pull(from, is_floor);
    if [FLOOR, GOAL].contains(&level[to]) {
        mutant
            .level
            .set(from, if level[from] == BOX { FLOOR } else { GOAL });
        mutant
            .level
            .set(to, if level[to] == FLOOR { BOX } else { BOX_ON_GOAL });
    }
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
