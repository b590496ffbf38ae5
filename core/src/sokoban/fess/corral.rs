//! PI-corral pruning.
//!
//! A *corral* is floor that the player cannot walk to. Suppose that the boxes round one must move
//! at some time, that each can only go into it, and that the player can make all those pushes now.
//! Then nothing is lost by making one of them first.

use super::cells::Cells;
use super::maze::{Direction, Maze};

/// The boxes of which one may be moved next: those round the smallest PI-corral, or else all.
pub fn boxes_to_move<const N: usize>(
    maze: &Maze<N>,
    live: Cells<N>,
    boxes: Cells<N>,
    reach: Cells<N>,
) -> Cells<N> {
    if maze.direction == Direction::Pull {
        return boxes;
    }
    let is_unfinished = |corral: &Cells<N>| (*corral & boxes) != (*corral & maze.targets);
    maze.regions(maze.floor - boxes - reach)
        .filter_map(|corral| enclose(maze, live, boxes, reach, corral))
        .filter(is_unfinished)
        .map(|corral| corral & boxes)
        .min_by_key(|fence| (*fence & maze.around(reach)).len())
        .unwrap_or(boxes)
}

/// Grows a corral by whatever stands in the way of its boxes, until it is a PI-corral or one of
/// them can be pushed outside. The result includes the boxes.
fn enclose<const N: usize>(
    maze: &Maze<N>,
    live: Cells<N>,
    boxes: Cells<N>,
    reach: Cells<N>,
    mut corral: Cells<N>,
) -> Option<Cells<N>> {
    loop {
        corral |= maze.around(corral - boxes) & maze.floor;
        let (fence, outside) = (corral & boxes, maze.floor - corral);
        let mut in_the_way = Cells::NONE;
        for step in maze.steps() {
            let pushed = fence & maze.movable(step, live - fence, outside);
            let onto = (pushed & reach.shifted(step)).shifted(step);
            if onto.meets(reach) {
                return None;
            }
            in_the_way |= (onto | pushed.shifted(-step)) & (outside - reach);
        }
        if in_the_way.is_empty() {
            return Some(corral);
        }
        corral |= in_the_way;
        for cell in (in_the_way - boxes).iter() {
            corral |= maze.region(maze.floor - boxes, cell);
        }
    }
}
