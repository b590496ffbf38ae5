//! A level as bitboards, to be played forwards by pushing or backwards by pulling.

use super::cells::{Cells, Step, beside};
use crate::solve::Cell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Push,
    Pull,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Position<const N: usize> {
    pub boxes: Cells<N>,
    /// The first cell of those that the player can walk to, which stands for them all.
    pub player: Cell,
}

impl<const N: usize> Position<N> {
    pub fn new(boxes: Cells<N>, reach: Cells<N>) -> Self {
        let player = reach.first().expect("the player stands somewhere");
        Self { boxes, player }
    }
}

#[derive(Clone, Copy)]
pub struct Maze<const N: usize> {
    pub direction: Direction,
    /// Each row ends in a wall, so that no step leads round to the next.
    pub width: Step,
    pub floor: Cells<N>,
    /// Where the boxes start. When pulling, these are the level's goals.
    pub origins: Cells<N>,
    /// Where the boxes must end.
    pub targets: Cells<N>,
    /// Where the player is in the level, and so where pulling must end.
    pub player: Cell,
}

impl<const N: usize> Maze<N> {
    pub fn reversed(&self) -> Self {
        Self {
            direction: match self.direction {
                Direction::Push => Direction::Pull,
                Direction::Pull => Direction::Push,
            },
            origins: self.targets,
            targets: self.origins,
            ..*self
        }
    }

    /// A win can leave the player in any region, so pulling has several starts.
    pub fn starts(&self) -> Vec<Position<N>> {
        self.regions(self.floor - self.origins)
            .filter(|reach| self.direction == Direction::Pull || reach.has(self.player))
            .map(|reach| Position::new(self.origins, reach))
            .collect()
    }

    /// In the order of `Action::WAYS`.
    pub fn steps(&self) -> [Step; 4] {
        [-self.width, self.width, -1, 1]
    }

    /// For a box that takes a step: where the player stands before, and where after.
    pub fn player_cells(&self, cell: Cell, step: Step) -> (Cell, Cell) {
        match self.direction {
            Direction::Push => (beside(cell, -step), cell),
            Direction::Pull => (beside(cell, step), beside(cell, 2 * step)),
        }
    }

    /// The cells from which a box can take a step onto `onto`, with `room` for the player.
    #[inline]
    pub fn movable(&self, step: Step, onto: Cells<N>, room: Cells<N>) -> Cells<N> {
        match self.direction {
            Direction::Push => onto.shifted(-step) & room.shifted(step),
            Direction::Pull => (onto & room.shifted(-step)).shifted(-step),
        }
    }

    pub fn movable_any_way(&self, onto: Cells<N>, room: Cells<N>) -> Cells<N> {
        let add = |all, step| all | self.movable(step, onto, room);
        self.steps().into_iter().fold(Cells::NONE, add)
    }

    /// For each cell, roughly the steps that take a lone box from it to one of some cells. It is 0
    /// if none do.
    pub fn distances(&self, to: Cells<N>) -> Vec<u16> {
        let mut distances = vec![0; 64 * N];
        let (mut reached, mut newest, mut distance) = (to, to, 0);
        while !newest.is_empty() {
            for cell in newest.iter() {
                distances[usize::from(cell)] = distance;
            }
            newest = self.movable_any_way(newest, self.floor) & (self.floor - reached);
            reached |= newest;
            distance += 1;
        }
        distances
    }

    pub fn reach(&self, position: &Position<N>) -> Cells<N> {
        self.region(self.floor - position.boxes, position.player)
    }

    pub fn region(&self, cells: Cells<N>, seed: Cell) -> Cells<N> {
        cells.region(seed, self.width)
    }

    /// Splits cells into those that are joined.
    pub fn regions(&self, mut cells: Cells<N>) -> impl Iterator<Item = Cells<N>> + use<N> {
        let width = self.width;
        std::iter::from_fn(move || {
            let region = cells.region(cells.first()?, width);
            cells -= region;
            Some(region)
        })
    }

    pub fn count_regions(&self, cells: Cells<N>) -> u16 {
        self.regions(cells).count() as u16
    }

    /// The cells, and those beside them.
    pub fn around(&self, cells: Cells<N>) -> Cells<N> {
        let across = cells.shifted(1) | cells.shifted(-1);
        cells | across | cells.shifted(self.width) | cells.shifted(-self.width)
    }

    /// The Euler number of some cells: their regions, less the loops that can be walked in them.
    pub fn euler_number(&self, free: Cells<N>) -> i32 {
        // Each run along a row is one piece, and each run of cells below free ones joins two.
        let runs = |cells: Cells<N>| (cells - cells.shifted(1)).len() as i32;
        runs(free) - runs(free & free.shifted(self.width))
    }

    /// The cells where a box would part its free neighbours, unless there is a longer way round.
    pub fn doorways(&self, free: Cells<N>) -> Cells<N> {
        let [above, below, left, right] = self.steps().map(|step| free.shifted(-step));
        // Going clockwise, each run of free cells round a cell has one last side.
        let ends = [
            above - (right & above.shifted(-1)),
            right - (below & below.shifted(-1)),
            below - (left & below.shifted(1)),
            left - (above & above.shifted(1)),
        ];
        let (mut once, mut twice) = (Cells::NONE, Cells::NONE);
        for end in ends {
            twice |= once & end;
            once |= end;
        }
        twice & free
    }
}
