//! FESS in one direction: making a move, and weighing those that can follow it.

use rand::RngExt;
use rand::rngs::SmallRng;
use rustc_hash::FxHashMap;

use super::cells::Cells;
use super::corral::boxes_to_move;
use super::deadlocks::Deadlocks;
use super::features::{Features, Gauge};
use super::maze::{Maze, Position};
use super::moves::Mover;
use super::style::Style;
use super::tree::{Move, Niche, Node, NodeId, Tree};
use crate::solve::{Budget, OutOf, vec_bytes};

pub enum Status {
    Going,
    /// A move leads from a node of this tree to one of the other.
    Met(NodeId, NodeId),
    Exhausted,
}

/// A move, and what it leads to.
struct Child {
    by: Move,
    features: Features,
    /// Whether the player gets to a box that could not be moved from that side.
    opens_a_way: bool,
    /// Whether no position with the parent's features has had a box where this one goes.
    is_novel: bool,
}

/// Each advisor chooses the best of the moves that it likes, given the features before them.
const ADVISORS: [fn(&Features, &Child) -> bool; 8] = [
    |now, child| child.features.unpacked < now.unpacked,
    |now, child| child.features.out_of_plan < now.out_of_plan,
    |now, child| child.keeps_packed(now) && child.features.regions < now.regions,
    |now, child| child.keeps_regions(now) && child.features.barriers < now.barriers,
    |now, child| child.keeps_regions(now) && child.features.hotspots < now.hotspots,
    |now, child| child.keeps_packed(now) && child.features.blockers < now.blockers,
    |now, child| child.keeps_packed(now) && child.opens_a_way,
    |now, child| child.keeps_packed(now) && child.is_novel,
];

impl Child {
    fn keeps_packed(&self, now: &Features) -> bool {
        self.features.unpacked <= now.unpacked
    }

    fn keeps_regions(&self, now: &Features) -> bool {
        self.keeps_packed(now) && self.features.regions <= now.regions
    }
}

pub struct Search<const N: usize> {
    maze: Maze<N>,
    style: Style,
    pub tree: Tree<N>,
    /// The starts that are still to expand.
    starts: Vec<NodeId>,
    gauge: Gauge<N>,
    /// For each niche, the cells that a box has been on.
    visited: FxHashMap<Niche, Cells<N>>,
    rng: SmallRng,
    // Reused by every expansion.
    mover: Mover<N>,
    children: Vec<Child>,
}

impl<const N: usize> Search<N> {
    pub fn new(maze: &Maze<N>, gauge: Gauge<N>, style: Style, rng: SmallRng) -> Self {
        let mut tree = Tree::default();
        let starts = maze.starts().into_iter().map(|position| {
            tree.add(Node {
                position,
                parent: None,
                niche: [u16::MAX; 4],
            })
        });
        Self {
            maze: *maze,
            style,
            starts: starts.collect(),
            tree,
            gauge,
            visited: FxHashMap::default(),
            rng,
            mover: Mover::new(),
            children: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        let visited = 3 * self.visited.capacity() * size_of::<(Niche, Cells<N>)>();
        self.tree.bytes() + self.gauge.bytes() + visited + vec_bytes(&self.children)
    }

    /// Expands one position. `other` is the tree of the search in the other direction.
    pub fn advance(
        &mut self,
        other: &Tree<N>,
        deadlocks: &mut Deadlocks<N>,
        budget: &mut Budget,
    ) -> Result<Status, OutOf> {
        let Some((id, weight)) = self.make_move(deadlocks, budget)? else {
            return Ok(Status::Exhausted);
        };
        let Node {
            position,
            niche: inherited,
            ..
        } = *self.tree.node(id);
        let regions = self.maze.count_regions(self.maze.floor - position.boxes);
        let now = self.gauge.measure(position.boxes, regions, budget)?;
        if let Some(met) = self.find_children(id, weight, &now, other, deadlocks, budget)? {
            return Ok(Status::Met(id, met));
        }
        self.advise(position.boxes, weight, &now, deadlocks, budget)?;

        // A position that is worse than one before it stays in that one's niche. Otherwise there
        // would be a niche for every way of doing harm.
        let own = now.niche(self.style.extra);
        let compared = if self.style.explores { 2 } else { own.len() };
        let niche = if own[..compared] > inherited[..compared] {
            inherited
        } else {
            own
        };
        self.tree.set_niche(id, niche);
        self.tree
            .offer(niche, self.children.iter().map(|child| child.by));
        Ok(Status::Going)
    }

    /// Adds the next position that is not known to be lost. Returns its node and its weight.
    fn make_move(
        &mut self,
        deadlocks: &mut Deadlocks<N>,
        budget: &mut Budget,
    ) -> Result<Option<(NodeId, u16)>, OutOf> {
        if let Some(start) = self.starts.pop() {
            return Ok(Some((start, 0)));
        }
        while let Some((by, position)) = self.tree.take() {
            budget.check(|| 0)?;
            if !deadlocks.is_lost(&position, budget)? {
                self.tree.pass_turn();
                let (parent, niche) = (Some(by.parent), self.tree.node(by.parent).niche);
                let id = self.tree.add(Node {
                    position,
                    parent,
                    niche,
                });
                return Ok(Some((id, by.weight)));
            }
        }
        Ok(None)
    }

    /// Lists a node's moves to new positions, unless one leads to a node of the other tree.
    fn find_children(
        &mut self,
        parent: NodeId,
        weight: u16,
        now: &Features,
        other: &Tree<N>,
        deadlocks: &Deadlocks<N>,
        budget: &mut Budget,
    ) -> Result<Option<NodeId>, OutOf> {
        let (maze, live, position) = (&self.maze, deadlocks.live, self.tree.node(parent).position);
        let (free, reach) = (maze.floor - position.boxes, maze.reach(&position));
        let visited = self
            .visited
            .entry(now.niche(self.style.extra))
            .or_insert(Cells::NONE);
        *visited |= position.boxes;
        self.children.clear();
        let chosen = boxes_to_move(maze, live, position.boxes, reach);
        for from in (chosen & maze.movable_any_way(free & live, reach)).iter() {
            let others = position.boxes.without(from);
            let room = maze.region(free.with(from), from);
            let regions_without = 1 + maze.count_regions(free - room);
            for stop in self.mover.stops(maze, room, live, from, reach, budget)? {
                budget.check(|| vec_bytes(&self.children))?;
                let next = Position::new(others.with(stop.cell), stop.reach);
                if deadlocks.is_plainly_lost(&next, stop.cell) || self.tree.find(&next).is_some() {
                    continue;
                }
                if let Some(met) = other.find(&next) {
                    return Ok(Some(met));
                }
                let cut_off = maze.count_regions(room.without(stop.cell) - stop.reach);
                let features = self
                    .gauge
                    .measure(next.boxes, regions_without + cut_off, budget)?;
                let is_setback = features.niche(None) > now.niche(None);
                let gained = (stop.reach - reach).without(from);
                self.children.push(Child {
                    by: Move {
                        weight: weight.saturating_add(1 + u16::from(is_setback)),
                        rank: features.rank(self.style, self.rng.random()),
                        parent,
                        from,
                        to: Some(stop.cell),
                        player: next.player,
                    },
                    features,
                    opens_a_way: !gained.is_empty()
                        && maze
                            .movable_any_way(live - next.boxes, gained)
                            .meets(others),
                    is_novel: !visited.has(stop.cell),
                });
            }
        }
        Ok(None)
    }

    /// Gives the children that the advisors choose their parent's weight.
    fn advise(
        &mut self,
        boxes: Cells<N>,
        weight: u16,
        now: &Features,
        deadlocks: &mut Deadlocks<N>,
        budget: &mut Budget,
    ) -> Result<(), OutOf> {
        for likes in ADVISORS {
            loop {
                let liked = self
                    .children
                    .iter_mut()
                    .enumerate()
                    .filter(|(_, child)| likes(now, child));
                let Some((index, Child { by, .. })) = liked.min_by_key(|(_, child)| child.by.rank)
                else {
                    break;
                };
                if by.weight == weight || !deadlocks.is_lost(&by.applied_to(boxes), budget)? {
                    by.weight = weight;
                    break;
                }
                self.children.swap_remove(index);
            }
        }
        Ok(())
    }
}
