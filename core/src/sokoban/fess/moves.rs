//! Macro moves: everywhere that one box can be taken while the others stay where they are.

use super::cells::{Cells, Step, beside};
use super::maze::Maze;
use crate::solve::{Budget, Cell, OutOf};

/// A place that the box can be left in.
#[derive(Clone, Copy)]
pub struct Stop<const N: usize> {
    pub cell: Cell,
    /// Where the player can then walk.
    pub reach: Cells<N>,
    /// The index of the stop one step before.
    previous: u16,
}

/// A breadth-first search over a box's cell and the side of it that the player is on.
pub struct Mover<const N: usize> {
    /// Nearest first, beginning with where the box is.
    stops: Vec<Stop<N>>,
    /// For each cell, a bit for each step that would bring the box to a stop that is known.
    known: Vec<u8>,
}

impl<const N: usize> Mover<N> {
    pub fn new() -> Self {
        Self {
            stops: Vec::new(),
            known: vec![0; 64 * N],
        }
    }

    /// The stops of the box on `from`, which keeps to `allowed`. `room` is where the player could
    /// walk if that box were gone.
    pub fn stops(
        &mut self,
        maze: &Maze<N>,
        room: Cells<N>,
        allowed: Cells<N>,
        from: Cell,
        reach: Cells<N>,
        budget: &mut Budget,
    ) -> Result<&[Stop<N>], OutOf> {
        for stop in self.stops.drain(..) {
            self.known[usize::from(stop.cell)] = 0;
        }
        let (doorways, allowed) = (maze.doorways(room), allowed & room);
        self.add(maze, from, reach, 0);
        let mut next = 0;
        while let Some(&Stop { cell, reach, .. }) = self.stops.get(next) {
            budget.check(|| 0)?;
            for (way, step) in maze.steps().into_iter().enumerate() {
                let (to, (before, after)) = (beside(cell, step), maze.player_cells(cell, step));
                if allowed.has(to)
                    && self.known[usize::from(to)] >> way & 1 == 0
                    && reach.has(before)
                    && room.has(after)
                {
                    let mut reach = room.without(to);
                    if doorways.has(to) {
                        reach = maze.region(reach, after);
                    }
                    self.add(maze, to, reach, next as u16);
                }
            }
            next += 1;
        }
        Ok(&self.stops[1..])
    }

    /// The cells that a lone box on `from` can be taken to, wherever the player starts.
    pub fn range(
        &mut self,
        maze: &Maze<N>,
        free: Cells<N>,
        from: Cell,
        budget: &mut Budget,
    ) -> Result<Cells<N>, OutOf> {
        budget.spend(0)?;
        let room = maze.region(free.with(from), from);
        let mut range = Cells::NONE.with(from);
        for reach in maze.regions(room.without(from)) {
            let stops = self.stops(maze, room, room, from, reach, budget)?;
            range |= stops.iter().map(|stop| stop.cell).collect();
        }
        Ok(range)
    }

    /// The box's cell and step for each push on the way to the first stop that is wanted.
    pub fn route(&self, is_wanted: impl Fn(&Stop<N>) -> bool) -> Option<Vec<(Cell, Step)>> {
        let mut at = self.stops.iter().position(is_wanted)?;
        let mut route = Vec::new();
        while at != 0 {
            let Stop { cell, previous, .. } = self.stops[at];
            at = previous.into();
            let from = self.stops[at].cell;
            route.push((from, cell as Step - from as Step));
        }
        route.reverse();
        Some(route)
    }

    fn add(&mut self, maze: &Maze<N>, cell: Cell, reach: Cells<N>, previous: u16) {
        for (way, step) in maze.steps().into_iter().enumerate() {
            let (_, after) = maze.player_cells(beside(cell, -step), step);
            self.known[usize::from(cell)] |= u8::from(reach.has(after)) << way;
        }
        self.stops.push(Stop {
            cell,
            reach,
            previous,
        });
    }
}
