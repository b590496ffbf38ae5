//! The features by which a position is judged, after those of Festival.

use super::cells::Cells;
use super::maze::Maze;
use super::moves::Mover;
use super::style::{Feature, Style};
use super::tree::{Niche, rank};
use crate::solve::{Budget, Cell, OutOf};

/// Boxes that stand free make loops, and so can bring the barriers this far below none.
const NO_BARRIERS: i32 = 16;
const MOST_BLOCKERS: usize = 4;
/// Shadows take time by the square of the floor, so a level with more cells goes without.
const MOST_SHADED_FLOOR: u16 = 300;

/// In each, lower is better.
#[derive(Clone, Copy)]
pub struct Features {
    /// The boxes that following the packing order would cut off from the targets.
    pub out_of_plan: u16,
    /// The steps of the packing order that are still to do.
    pub unpacked: u16,
    /// Connectivity: the number of regions that the boxes part the floor into.
    pub regions: u16,
    /// Room connectivity: the passages that boxes close, even if there is another way round.
    pub barriers: u16,
    /// The boxes that keep another from the next target.
    pub hotspots: u16,
    /// The fewest boxes that keep any one from the next target, up to [`MOST_BLOCKERS`].
    pub blockers: u16,
    /// The steps from each box to the nearest target.
    pub distance: u16,
}

impl Features {
    pub fn niche(&self, extra: Option<Feature>) -> Niche {
        [
            self.out_of_plan,
            self.unpacked,
            self.regions,
            self.value(extra),
        ]
    }

    pub fn rank(&self, style: Style, tie_break: u8) -> u64 {
        let priority = |place: usize| (self.value(style.priorities.get(place).copied()), 11);
        rank([
            (self.out_of_plan, 6),
            (self.unpacked, 10),
            (self.regions, 7),
            priority(0),
            priority(1),
            priority(2),
            (tie_break.into(), 8),
        ])
    }

    fn value(&self, feature: Option<Feature>) -> u16 {
        match feature {
            Some(Feature::Barriers) => self.barriers,
            Some(Feature::Hotspots) => self.hotspots,
            Some(Feature::Distance) => self.distance,
            None => 0,
        }
    }
}

/// The state of the packing order between two of its steps.
struct Stage<const N: usize> {
    packed: Cells<N>,
    /// The cell that the next step fills.
    target: Cell,
    /// The floor, less the packed boxes that the next step does not move.
    free: Cells<N>,
    /// The cells from which a box can get to the target.
    sources: Cells<N>,
    /// If the next step takes a new box, the cells from which one can come for it or a later step.
    supply: Option<Cells<N>>,
    /// For each cell, the sources that a box on it cuts off. Each is worked out when first needed.
    shadows: Vec<Option<Cells<N>>>,
}

/// Measures positions against one packing order.
pub struct Gauge<const N: usize> {
    /// The other direction, as a box's ways to a target are found from the target.
    back: Maze<N>,
    /// The last first, so that a stage's index is one less than the steps that are left.
    stages: Vec<Stage<N>>,
    /// That of the floor with no boxes.
    euler_number: i32,
    distances: Vec<u16>,
    has_shadows: bool,
    mover: Mover<N>,
}

impl<const N: usize> Gauge<N> {
    pub fn new(maze: &Maze<N>, order: &[Cells<N>], budget: &mut Budget) -> Result<Self, OutOf> {
        let mut gauge = Self {
            back: maze.reversed(),
            stages: Vec::new(),
            euler_number: maze.euler_number(maze.floor),
            distances: maze.distances(maze.targets),
            has_shadows: maze.floor.len() <= MOST_SHADED_FLOOR,
            mover: Mover::new(),
        };
        let mut supply = Cells::NONE;
        for step in order.windows(2).rev() {
            let (packed, next) = (step[0], step[1]);
            // A box that only lets the player by comes back to where it was.
            let Some(target) = (next - packed).first() else {
                continue;
            };
            let free = maze.floor - (packed & next);
            let sources = gauge.mover.range(&gauge.back, free, target, budget)?;
            gauge.stages.push(Stage {
                packed,
                target,
                free,
                sources,
                supply: packed.is_within(next).then(|| {
                    supply |= sources;
                    supply
                }),
                shadows: Vec::new(),
            });
        }
        Ok(gauge)
    }

    pub fn bytes(&self) -> usize {
        let bytes = |stage: &Stage<N>| size_of_val(stage) + size_of_val(&*stage.shadows);
        self.stages.iter().map(bytes).sum()
    }

    pub fn measure(
        &mut self,
        boxes: Cells<N>,
        regions: u16,
        budget: &mut Budget,
    ) -> Result<Features, OutOf> {
        let distances = boxes.iter().map(|cell| self.distances[usize::from(cell)]);
        let mut features = Features {
            out_of_plan: 0,
            unpacked: (boxes - self.back.origins).len(),
            regions,
            barriers: self.barriers(boxes),
            hotspots: 0,
            blockers: 0,
            distance: distances.fold(0, u16::saturating_add),
        };
        let reached = self
            .stages
            .iter()
            .position(|stage| stage.packed.is_within(boxes));
        if let Some(stage) = reached.or(self.stages.len().checked_sub(1)) {
            // An order that was left unfinished begins with some boxes in place.
            let packed = self.stages[stage].packed;
            let (loose, missing) = (boxes - packed, (packed - boxes).len());
            features.unpacked = stage as u16 + missing;
            features.out_of_plan = self.left_over(stage, loose).saturating_sub(missing);
            if self.has_shadows {
                (features.hotspots, features.blockers) = self.obstruction(stage, loose, budget)?;
            }
        }
        Ok(features)
    }

    /// A box that joins two walls raises the Euler number. One that touches nothing lowers it, by
    /// making a loop that is of no use and so is not counted.
    fn barriers(&self, boxes: Cells<N>) -> u16 {
        let (free, width) = (self.back.floor - boxes, self.back.width);
        let between_free = free.shifted(1) & free.shifted(-1);
        let three_free = between_free & free;
        let alone = boxes & between_free & three_free.shifted(width) & three_free.shifted(-width);
        let closed = self.back.euler_number(free) + i32::from(alone.len()) - self.euler_number;
        (NO_BARRIERS + closed).max(0) as u16
    }

    /// The loose boxes that are left when each step, from the last, takes one from its supply.
    fn left_over(&self, stage: usize, loose: Cells<N>) -> u16 {
        let (mut taken, mut known, mut available) = (0, Cells::NONE, 0);
        for supply in self.stages[..=stage]
            .iter()
            .filter_map(|stage| stage.supply.as_ref())
        {
            if *supply != known {
                (known, available) = (*supply, (*supply & loose).len());
            }
            taken = available.min(taken + 1);
        }
        loose.len() - taken
    }

    /// The hotspots and the blockers.
    fn obstruction(
        &mut self,
        stage: usize,
        loose: Cells<N>,
        budget: &mut Budget,
    ) -> Result<(u16, u16), OutOf> {
        let stage = &mut self.stages[stage];
        stage.shadows.resize(64 * N, None);
        let mut hotspots = 0;
        // The cells in at least one shadow, in at least two, and so on.
        let mut shaded = [Cells::NONE; MOST_BLOCKERS];
        for cell in loose.iter() {
            let shadow = match &mut stage.shadows[usize::from(cell)] {
                Some(shadow) => shadow,
                unknown => {
                    let free = stage.free.without(cell);
                    let left = self.mover.range(&self.back, free, stage.target, budget)?;
                    unknown.insert(stage.sources.without(cell) - left)
                }
            };
            if shadow.meets(loose) {
                hotspots += 1;
                let mut deeper = *shadow;
                for cells in &mut shaded {
                    (*cells, deeper) = (*cells | deeper, *cells & deeper);
                }
            }
        }
        let usable = stage.sources & loose;
        let blockers = shaded.iter().filter(|&&cells| usable.is_within(cells));
        Ok((hotspots, blockers.count() as u16))
    }
}
