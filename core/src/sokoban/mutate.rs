//! Changes that keep a level's counts right, and levels to start from.

use std::cmp::Ordering;

use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

use super::archive::{self, BOXES_AXIS, FLOOR_AXIS};
use super::board::Board;
use super::deadlock::{NEVER, pushes_to};
use super::{BOX, BOX_ON_GOAL, FLOOR, GOAL, PLAYER, PLAYER_ON_GOAL, WALL};
use crate::evolve::Site;
use crate::{Level, Pos, Tile};

pub fn sketch(level: &mut Level, seed: Option<u64>) {
    let Some(seed) = seed else {
        let (middle, y) = (level.width() / 2, level.height() / 2);
        for (x, tile) in (middle.saturating_sub(1)..).zip([PLAYER, BOX, GOAL]) {
            level.set(Pos::new(x, y), tile);
        }
        return;
    };
    Site::all_of(level, &[], &mut SmallRng::seed_from_u64(seed), scatter);
}

fn scatter(site: &mut Site) {
    for _ in 0..site.open.len() / 5 {
        site.put_anywhere(&[WALL]);
    }
    site.put_anywhere(&[PLAYER]);
    for _ in 0..site.rng.random_range(1..=3) {
        add_pair(site);
    }
}

pub fn mutate(site: &mut Site) {
    let board = Board::new(site.level);
    if board.fault().is_some() {
        return complete(site, &board);
    }
    let place = archive::place(&board, 0);
    let aimed = [BOXES_AXIS, FLOOR_AXIS].map(|axis| {
        let wanted = (0..8).filter(|&value| site.aim.allows(axis, value));
        let nearest = wanted.min_by_key(|value| value.abs_diff(place.get(axis)));
        nearest.map_or(Ordering::Equal, |nearest| nearest.cmp(&place.get(axis)))
    });
    match (aimed, site.rng.random_range(0..20)) {
        ([Ordering::Greater, _], ..10) | (_, 10) => add_pair(site),
        ([Ordering::Less, _], ..10) | (_, 11) => {
            take(site, BOX);
            take(site, GOAL);
        }
        ([_, Ordering::Greater], ..10) | (_, 12 | 13) => site.clear_wall(WALL),
        ([_, Ordering::Less], ..10) | (_, ..5) => {
            site.put_anywhere(&[WALL]);
        }
        (_, 14) => site.draw_wall(WALL, &[]),
        _ => {
            let tile = *[PLAYER, BOX, BOX, GOAL, GOAL]
                .choose(site.rng)
                .expect("there are tiles");
            if take(site, tile) {
                put(site, tile);
            }
        }
    }
    fill_pockets(site);
}

/// Adds or removes what makes the level playable.
fn complete(site: &mut Site, board: &Board) {
    let (boxes, goals) = (board.start.boxes().count(), board.goals.len());
    match board.players.len() {
        0 => put(site, PLAYER),
        players => (1..players).for_each(|_| _ = take(site, PLAYER)),
    }
    (goals..boxes).for_each(|_| put(site, GOAL));
    (boxes..goals).for_each(|_| put(site, BOX));
    if boxes == goals && board.start.boxes().all(|at| board.is_goal(at)) {
        add_pair(site);
    }
}

fn add_pair(site: &mut Site) {
    put(site, GOAL);
    put(site, BOX);
}

/// On a free cell, and a box only where it could reach a goal.
fn put(site: &mut Site, tile: Tile) {
    let board = Board::new(site.level);
    let pushes = pushes_to(&board, &board.goals);
    let suits = |at: &Pos| {
        site.is_free(*at) && (tile != BOX || pushes[usize::from(board.cell(*at))] != NEVER)
    };
    let cells = Vec::from_iter(site.open.iter().copied().filter(suits));
    if let Some(&at) = cells.choose(site.rng) {
        site.level.set(at, tile);
    }
}

/// Takes one such thing away, and leaves what shared its cell.
fn take(site: &mut Site, thing: Tile) -> bool {
    let without = |tile| match (tile, thing) {
        (BOX_ON_GOAL, BOX) | (PLAYER_ON_GOAL, PLAYER) => Some(GOAL),
        (BOX_ON_GOAL, GOAL) => Some(BOX),
        (PLAYER_ON_GOAL, GOAL) => Some(PLAYER),
        _ => (tile == thing).then_some(FLOOR),
    };
    let holders = site
        .open
        .iter()
        .filter_map(|&at| Some((at, without(site.level[at])?)));
    let taken = holders.choose(site.rng);
    taken
        .inspect(|&(at, rest)| site.level.set(at, rest))
        .is_some()
}

/// Walls up floor that the player cannot get to, unless it lies at the edge, outside the level.
fn fill_pockets(site: &mut Site) {
    let board = Board::new(site.level);
    let mut seen = vec![false; board.cells()];
    let (right, bottom) = (site.level.width() - 1, site.level.height() - 1);
    let is_kept = |&(at, tile): &(Pos, Tile)| match tile {
        FLOOR => at.x == 0 || at.y == 0 || at.x == right || at.y == bottom,
        _ => tile != WALL,
    };
    for (at, _) in site.level.cells().filter(is_kept) {
        board.flood(board.cell(at), &mut seen);
    }
    for &at in site
        .open
        .iter()
        .filter(|&&at| !seen[usize::from(board.cell(at))])
    {
        site.put(&[(at, WALL)]);
    }
}
