//! Searching from both ends, in rounds.
//!
//! Some levels fall at once to the right style and packing order, and others only to a long
//! search. So the pushing is done in turn by a search that lasts and by a *scout*, which is new
//! each time. The search that pulls lasts too, and what was learnt about deadlocks is shared.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::deadlocks::Deadlocks;
use super::features::Gauge;
use super::maze::{Direction, Maze, Position};
use super::packing;
use super::search::{Search, Status};
use super::style::Style;
use crate::solve::{Budget, OutOf};

/// The work of pushing in the shortest round. Its unit is an iteration of a search of a corral.
const SHORTEST_ROUND: u64 = 25_000;
/// The work of expanding a position with all its macro moves.
const EXPANSION: u64 = 10;
/// Pushing does this many times as much as pulling.
const PUSHING_SHARE: u64 = 2;
/// The most positions to expand for a packing order in the shortest round.
const PACKING_EFFORT: u64 = 600;

/// The positions from the start to a win. `None` if it is proved that there is none.
pub fn search<const N: usize>(
    maze: &Maze<N>,
    seed: u64,
    budget: &mut Budget,
) -> Result<Option<Vec<Position<N>>>, OutOf> {
    let mut rounds = Rounds {
        front: End::new(*maze, budget)?,
        back: End::new(maze.reversed(), budget)?,
        rng: SmallRng::seed_from_u64(seed),
        pushers_begun: seed,
        length: SHORTEST_ROUND,
    };
    let (mut lasting, mut pulling) = (None, None);
    let mut round = 2_u64;
    loop {
        // Pairs of rounds go 1, 2, 1, 4, 1, 2, 1, 8, …, which gives every length the same time.
        rounds.length = SHORTEST_ROUND << (round / 2).trailing_zeros();
        let is_scouting = round % 2 == 1;
        let mut scout = None;
        let (pushing, resting) = if is_scouting {
            (&mut scout, &lasting)
        } else {
            (&mut lasting, &scout)
        };
        let resting_bytes = resting.as_ref().map_or(0, Search::bytes);
        let pusher = rounds.resume(pushing, Direction::Push, budget)?;
        let puller = rounds.resume(&mut pulling, Direction::Pull, budget)?;
        match rounds.play(pusher, puller, resting_bytes, budget)? {
            Ending::Won(path) => return Ok(Some(path)),
            Ending::Exhausted => return Ok(None),
            Ending::OutOfTime => {}
            Ending::OutOfMemory if budget.is_bounded() => {
                let searches = [&mut scout, &mut lasting, &mut pulling].into_iter();
                if let Some(largest) =
                    searches.max_by_key(|search| search.as_ref().map(Search::bytes))
                {
                    *largest = None;
                }
            }
            Ending::OutOfMemory => return Err(OutOf::Memory),
        }
        if rounds.bytes() > budget.memory() / 4 {
            rounds.front.deadlocks.forget();
            rounds.back.deadlocks.forget();
        }
        round += 1;
    }
}

enum Ending<const N: usize> {
    /// With the positions from the start to the win.
    Won(Vec<Position<N>>),
    Exhausted,
    OutOfTime,
    OutOfMemory,
}

/// What the searches in one direction share.
struct End<const N: usize> {
    maze: Maze<N>,
    deadlocks: Deadlocks<N>,
}

impl<const N: usize> End<N> {
    fn new(maze: Maze<N>, budget: &mut Budget) -> Result<Self, OutOf> {
        let deadlocks = Deadlocks::new(&maze, budget)?;
        Ok(Self { maze, deadlocks })
    }
}

struct Rounds<const N: usize> {
    front: End<N>,
    back: End<N>,
    rng: SmallRng,
    /// It counts from the seed, so that other seeds begin with other styles.
    pushers_begun: u64,
    /// The work of pushing in this round.
    length: u64,
}

impl<const N: usize> Rounds<N> {
    fn bytes(&self) -> usize {
        self.front.deadlocks.bytes() + self.back.deadlocks.bytes()
    }

    /// The search in a slot, or else a new one.
    fn resume<'a>(
        &mut self,
        slot: &'a mut Option<Search<N>>,
        direction: Direction,
        budget: &mut Budget,
    ) -> Result<&'a mut Search<N>, OutOf> {
        if let Some(search) = slot {
            return Ok(search);
        }
        let effort = PACKING_EFFORT * self.length / SHORTEST_ROUND;
        let rng = &mut SmallRng::seed_from_u64(self.rng.random());
        let (this, other, style, effort) = match direction {
            Direction::Push => {
                let style = Style::nth(self.pushers_begun);
                self.pushers_begun = self.pushers_begun.wrapping_add(1);
                (&self.front, &self.back, style, effort)
            }
            Direction::Pull => (&self.back, &self.front, Style::nth(0), effort / 10),
        };
        let order = packing::order(&other.maze, &other.deadlocks, style, effort, rng, budget)?;
        let gauge = Gauge::new(&this.maze, &order, budget)?;
        Ok(slot.insert(Search::new(&this.maze, gauge, style, rng.clone())))
    }

    /// One round. `resting_bytes` is the memory of the search that takes no part.
    fn play(
        &mut self,
        pusher: &mut Search<N>,
        puller: &mut Search<N>,
        resting_bytes: usize,
        budget: &mut Budget,
    ) -> Result<Ending<N>, OutOf> {
        let (mut pushed, mut pulled) = (0, 0);
        while pushed < self.length {
            let before = budget.iterations();
            budget.spend(0)?;
            if self.bytes() + pusher.bytes() + puller.bytes() + resting_bytes > budget.memory() {
                return Ok(Ending::OutOfMemory);
            }
            let pulls = pulled * PUSHING_SHARE < pushed;
            let (status, work) = if pulls {
                (
                    puller.advance(&pusher.tree, &mut self.back.deadlocks, budget)?,
                    &mut pulled,
                )
            } else {
                (
                    pusher.advance(&puller.tree, &mut self.front.deadlocks, budget)?,
                    &mut pushed,
                )
            };
            *work += EXPANSION + budget.iterations() - before;
            let (ahead, behind) = match status {
                Status::Going => continue,
                Status::Exhausted => return Ok(Ending::Exhausted),
                Status::Met(here, there) if pulls => (there, here),
                Status::Met(here, there) => (here, there),
            };
            let mut path = Vec::from_iter(pusher.tree.path(ahead));
            path.reverse();
            path.extend(puller.tree.path(behind));
            return Ok(Ending::Won(path));
        }
        Ok(Ending::OutOfTime)
    }
}
