//! Builds a warehouse: carves a floor, sets its goals, and pulls the boxes back from them.

use rand::RngExt;
use rand::rngs::SmallRng;

use super::tiles::{BOX, BOX_ON_GOAL, GOAL, PLAYER, PLAYER_ON_GOAL, WALL};
use crate::invent::{Cells, Position, pull_back};
use crate::{GameId, Level, Pos};

const MAX_BOXES: usize = 7;
/// How many positions are pulled further at each depth.
const BEAM: usize = 60;

pub fn warehouse(rng: &mut SmallRng) -> Option<Level> {
    let boxes = rng.random_range(1..=MAX_BOXES);
    let area = 8 + 2 * boxes + rng.random_range(0..=4 + 2 * boxes).pow(2) / 4;
    let floor = carve(area, rng)?;
    let goals = goals(floor, boxes, rng)?;

    // Positions are preferred whose boxes are far from the goals.
    let rings =
        Vec::from_iter(std::iter::successors(Some(goals), |it| Some(it.grown() & floor)).take(5));
    let distance = |position: &Position| {
        let beyond = rings.iter().map(|&ring| (position.pieces - ring).len());
        beyond.sum::<usize>() + 2 * (position.pieces - goals).len()
    };
    let runs = rng.random_range(2 * boxes..=4 + 8 * boxes);
    let layers = pull_back(floor, goals, floor, |layer| {
        layer
            .sort_by_cached_key(|it| std::cmp::Reverse(distance(it) + rng.random_range(..6_usize)));
        layer.truncate(BEAM);
    });
    let starts = layers
        .take(runs)
        .zip(0..)
        .map(|(mut layer, runs)| (layer.swap_remove(0), runs));
    let (start, _) = starts.max_by_key(|(start, runs)| distance(start) + runs)?;
    let player = (start.reach & start.trail).choose(rng)?;

    let floor = without_dead_ends(floor & start.trail.padded(), start.trail).reached_from(player);
    let tile = |at| match (goals.has(at), start.pieces.has(at), at == player) {
        (true, true, _) => Some(BOX_ON_GOAL),
        (true, _, true) => Some(PLAYER_ON_GOAL),
        (true, ..) => Some(GOAL),
        (_, true, _) => Some(BOX),
        (_, _, true) => Some(PLAYER),
        _ => (!floor.has(at)).then_some(WALL),
    };
    let outlined = floor.padded();
    Some(outlined.crop(
        GameId::Sokoban,
        outlined.iter().filter_map(|at| Some((at, tile(at)?))),
    ))
}

/// Joins small rooms and passages until there is enough floor. It has no wide open space, in which
/// a box could go anywhere.
fn carve(area: usize, rng: &mut SmallRng) -> Option<Cells> {
    let side = (area as f64 * 1.5).sqrt().ceil() as u8;
    let (width, height) = (
        side + rng.random_range(0..=2),
        side - rng.random_range(0..=1),
    );
    let plot = Cells::rectangle(Pos::new(1, 1), width, height);
    let mut floor = Cells::NONE;
    for _ in 0..20 * area {
        let (across, down) =
            [(2, 2), (3, 2), (2, 3), (3, 3), (3, 1), (1, 3)][rng.random_range(0..6)];
        let room = Cells::rectangle(plot.choose(rng)?, across, down);
        let joined = floor | room;
        let middles = joined - (Cells::ALL - joined).padded();
        let is_joined = floor == Cells::NONE || room.grown().meets(floor);
        if is_joined
            && room & plot == room
            && !middles.meets(middles.beside() | middles.above_or_below())
        {
            floor = joined;
        }
        if floor.len() >= area {
            return Some(without_dead_ends(floor, Cells::NONE));
        }
    }
    None
}

/// Goals that lie together, as people set them.
fn goals(floor: Cells, count: usize, rng: &mut SmallRng) -> Option<Cells> {
    let mut goals = Cells::from(floor.choose(rng)?);
    for _ in 1..count {
        let (near, corners) = (goals.grown(), goals.beside() & goals.above_or_below());
        let mut pick = |cells: Cells| (cells & (floor - goals)).choose(rng);
        goals |= pick(corners).or_else(|| pick(near))?;
    }
    Some(goals)
}

fn without_dead_ends(floor: Cells, needed: Cells) -> Cells {
    let is_passage = |at: &Pos| at.neighbours().filter(|&at| floor.has(at)).count() > 1;
    let rest = Cells::from_iter(floor.iter().filter(is_passage)) | needed;
    if rest == floor {
        floor
    } else {
        without_dead_ends(rest, needed)
    }
}
