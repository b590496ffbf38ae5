//! Lays out a chain of rooms, one for each scene, each a wall's width from the one before.

use rand::RngExt;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use super::script::{Scene, Step};
use crate::invent::cells::Cells;
use crate::{Action, Pos};

const FIRST_CORNER: Pos = Pos::new(14, 14);
const MAX_WIDTH: u8 = 16;
const MAX_HEIGHT: u8 = 12;
/// Of this many places for a room, the one that keeps the level smallest is taken.
const PLACES: usize = 6;

#[derive(Clone, Copy)]
pub struct Room {
    pub floor: Cells,
    /// `None` in the last room.
    pub exit: Option<Exit>,
}

/// The gap in the wall between a room and the next.
#[derive(Clone, Copy)]
pub struct Exit {
    /// Towards the next room.
    pub way: Action,
    /// The cells of the barrier.
    pub gap: Cells,
    /// The one of those that the solution is to go through.
    pub gate: Pos,
}

pub fn lay_out(scenes: &[Scene], rng: &mut SmallRng) -> Option<Vec<Room>> {
    let (width, height) = size(&scenes[0], rng);
    let mut floor = Cells::rectangle(FIRST_CORNER, width, height);
    let (mut rooms, mut all) = (Vec::new(), floor);
    for (scene, next) in scenes.iter().zip(&scenes[1..]) {
        let size = size(next, rng);
        let places = (0..10 * PLACES).filter_map(|_| attach(floor, size, scene, rng));
        let fits = |(next, exit): &(Cells, Exit)| {
            let (_, width, height) = (all | *next).extent();
            let touches = (*next | exit.gap).padded().meets(all - floor);
            !touches && width <= MAX_WIDTH && height <= MAX_HEIGHT
        };
        let places = places.filter(fits).take(PLACES);
        let (next, exit) = places.min_by_key(|(next, _)| bulk(all | *next))?;
        rooms.push(Room {
            floor,
            exit: Some(exit),
        });
        (floor, all) = (next, all | next | exit.gap);
    }
    rooms.push(Room { floor, exit: None });
    let doorways = doorways(&rooms);
    for room in &mut rooms {
        room.floor = shaped(room.floor, doorways, rng);
    }
    Some(rooms)
}

/// The barriers' cells and those in front of them, which are kept clear.
pub fn doorways(rooms: &[Room]) -> Cells {
    let exits = rooms.iter().filter_map(|room| room.exit);
    exits.fold(Cells::NONE, |all, exit| all | exit.gap).grown()
}

/// The area of a level's grid, and more if it is higher than wide, since few screens are.
pub fn bulk(cells: Cells) -> i32 {
    let (_, width, height) = cells.extent();
    i32::from(width) * i32::from(height) + 5 * i32::from(height.saturating_sub(width))
}

/// A room grows with what has to be pushed around in it.
fn size(scene: &Scene, rng: &mut SmallRng) -> (u8, u8) {
    let space = |(step, _): &(Step, _)| match step {
        Step::Make | Step::Rename => 2,
        Step::Break | Step::Push | Step::Facing => 1,
        _ => 0,
    };
    let least = [2, 4, 4, 5, 5][scene.steps.iter().map(space).sum::<usize>().min(4)];
    let (long, short) = (
        least + rng.random_range(1..=3),
        least + rng.random_range(0..=1),
    );
    if rng.random_bool(0.65) {
        (long, short)
    } else {
        (short, long)
    }
}

/// A room of some size on one side of another, and the way into it.
fn attach(
    room: Cells,
    (width, height): (u8, u8),
    scene: &Scene,
    rng: &mut SmallRng,
) -> Option<(Cells, Exit)> {
    let (Pos { x, y }, across, down) = room.extent();
    let way = *scene.headings.choose(rng)?;
    // Rooms are often flush with each other at one end.
    let mut along = |from: u8, length: u8, own: u8| {
        let anywhere = (from + rng.random_range(2..=length + own - 2)).checked_sub(own);
        *[Some(from), (from + length).checked_sub(own), anywhere].choose(rng)?
    };
    let corner = match way {
        Action::Left => Pos::new(x.checked_sub(width + 1)?, along(y, down, height)?),
        Action::Right => Pos::new(x + across + 1, along(y, down, height)?),
        Action::Up => Pos::new(along(x, across, width)?, y.checked_sub(height + 1)?),
        _ => Pos::new(along(x, across, width)?, y + down + 1),
    };
    let next = Cells::rectangle(corner, width, height);
    let wall = room.moved(way) & next.moved(way.opposite());
    let gate = wall.choose(rng)?;
    let gap = match rng.random_range(0..4) {
        _ if scene.is_narrow => gate.into(),
        0 => gate.into(),
        1 => wall & Cells::from(gate).grown(),
        _ => wall,
    };
    (next.len() == usize::from(width * height)).then_some((next, Exit { way, gap, gate }))
}

/// Cuts a corner off a large room, or stands a pillar in it, for pieces to be steered around.
fn shaped(room: Cells, doorways: Cells, rng: &mut SmallRng) -> Cells {
    let outside = Cells::ALL - room;
    let corners = room & outside.beside() & outside.above_or_below();
    let mut floor = room;
    for _ in 0..room.len() / 14 {
        let cut = match rng.random_range(0..3) {
            0 => corners.choose(rng).map(|at| Cells::from(at).padded()),
            1 => (floor - (Cells::ALL - floor).padded())
                .choose(rng)
                .map(Cells::from),
            _ => None,
        };
        floor -= cut.filter(|cut| !cut.meets(doorways)).unwrap_or_default();
    }
    floor
}
