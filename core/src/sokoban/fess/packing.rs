//! The packing order: in which order to fill the targets, and where to park boxes meanwhile.
//!
//! It comes from an easier level, played in the other direction from the targets. Its *sinks* are
//! the cells where boxes start. A box that can reach a sink leaves the board, one for each sink.

use rand::RngExt;
use rand::rngs::SmallRng;
use rustc_hash::FxHashMap;

use super::cells::Cells;
use super::deadlocks::Deadlocks;
use super::matching::has_matching;
use super::maze::{Maze, Position};
use super::moves::Mover;
use super::style::Style;
use super::tree::{Move, Node, NodeId, Tree, rank};
use crate::solve::{Budget, Cell, OutOf, table_bytes};

/// The sets of cells that boxes are to be on, one after another. The last is the targets, and each
/// has one box more than the one before, or one box moved. If `effort` positions do not get every
/// box out, the first set has those that are left.
///
/// `back` is the maze of the other direction, and `deadlocks` are its own.
pub fn order<const N: usize>(
    back: &Maze<N>,
    deadlocks: &Deadlocks<N>,
    style: Style,
    effort: u64,
    rng: &mut SmallRng,
    budget: &mut Budget,
) -> Result<Vec<Cells<N>>, OutOf> {
    let sinks = back.targets - back.origins;
    // The boxes nearest to a sink leave first, with some noise so that rounds differ.
    let noise = 4 << rng.random_range(0..=4);
    let blur = |distance: u16| 4 * distance + rng.random_range(0..noise);
    let mut unpacker = Unpacker {
        maze: back,
        deadlocks,
        style,
        sinks,
        priorities: back.distances(sinks).into_iter().map(blur).collect(),
        tree: Tree::default(),
        exits: FxHashMap::default(),
        mover: Mover::new(),
        best: ([u16::MAX; 2], 0),
    };
    for start in back.starts() {
        unpacker.expand(start, None, budget)?;
    }
    for _ in 0..effort {
        let is_done = unpacker.best.0 == [0, 0] || unpacker.bytes() > budget.memory() / 4;
        let Some((by, position)) = unpacker.tree.take().filter(|_| !is_done) else {
            break;
        };
        unpacker.tree.pass_turn();
        unpacker.expand(position, Some(by), budget)?;
    }
    let path = unpacker.tree.path(unpacker.best.1);
    Ok(path.map(|position| position.boxes).collect())
}

/// What a move of the easier level does, the most wanted first.
#[derive(Clone, Copy)]
enum Purpose {
    Leave,
    /// A box that starts on a target has no sink, and must end where it was.
    Return,
    Park,
}

struct Unpacker<'a, const N: usize> {
    maze: &'a Maze<N>,
    deadlocks: &'a Deadlocks<N>,
    style: Style,
    sinks: Cells<N>,
    /// Of the boxes that can leave, the one on the cell with the lowest goes first.
    priorities: Vec<u16>,
    tree: Tree<N>,
    /// For a box that can leave a node's position, the sinks that it can reach.
    exits: FxHashMap<(NodeId, Cell), Cells<N>>,
    mover: Mover<N>,
    /// The node with the fewest boxes still to leave, and then to return.
    best: ([u16; 2], NodeId),
}

impl<const N: usize> Unpacker<'_, N> {
    fn bytes(&self) -> usize {
        self.tree.bytes() + table_bytes::<(u64, Cells<N>)>(self.exits.len(), self.exits.capacity())
    }

    fn expand(
        &mut self,
        position: Position<N>,
        by: Option<Move>,
        budget: &mut Budget,
    ) -> Result<(), OutOf> {
        budget.spend(self.bytes())?;
        let (maze, boxes) = (self.maze, position.boxes);
        let homes = maze.origins & maze.targets;
        let to_leave = boxes.len() - homes.len();
        let regions = maze.count_regions(maze.floor - boxes);
        let niche = [to_leave, regions, (boxes & maze.origins).len(), 0];
        let (parent, weight) = (by.map(|by| by.parent), by.map_or(0, |by| by.weight));
        let id = self.tree.add(Node {
            position,
            parent,
            niche,
        });
        self.best = self.best.min(([to_leave, (boxes - homes).len()], id));

        let mut moves = self.moves(id, weight.saturating_add(1), budget)?;
        moves.retain(|(by, _)| self.tree.find(&by.applied_to(boxes)).is_none());
        // There are two advisors: for the best move if it gains something, and for clearing a target.
        let best = moves.iter_mut().min_by_key(|(by, _)| by.rank);
        if let Some((by, true)) = best {
            by.weight = weight;
        }
        let clears =
            |by: &Move| maze.origins.has(by.from) && by.to.is_some_and(|to| !maze.origins.has(to));
        let clearing = moves.iter_mut().filter(|(by, _)| clears(by));
        if let Some((by, _)) = clearing.min_by_key(|(by, _)| by.rank) {
            by.weight = weight;
        }
        self.tree.offer(niche, moves.into_iter().map(|(by, _)| by));
        Ok(())
    }

    /// A node's moves, each with whether it gains something.
    fn moves(
        &mut self,
        parent: NodeId,
        weight: u16,
        budget: &mut Budget,
    ) -> Result<Vec<(Move, bool)>, OutOf> {
        let maze = self.maze;
        let Node {
            position,
            niche: [to_leave, regions, ..],
            ..
        } = *self.tree.node(parent);
        let (free, reach) = (maze.floor - position.boxes, maze.reach(&position));
        let homes = maze.origins & maze.targets;
        let mut exits_taken = self.exits_taken(parent);
        let mut moves = Vec::new();
        for from in (position.boxes & maze.around(reach)).iter() {
            let room = maze.region(free.with(from), from);
            let regions_without = 1 + maze.count_regions(free - room);
            let stops = self
                .mover
                .stops(maze, room, self.deadlocks.live, from, reach, budget)?;
            let mut add = |purpose, to: Option<Cell>, reach: Cells<N>, regions_after, tie_break| {
                let onto_target = to.is_some_and(|to| maze.origins.has(to));
                let rank = rank([
                    (purpose as u16, 2),
                    (regions_after, 16),
                    (onto_target.into(), 1),
                    (tie_break, 16),
                ]);
                let player = reach.first().unwrap_or(from);
                let gains = !matches!(purpose, Purpose::Park) || regions_after < regions;
                moves.push((
                    Move {
                        weight,
                        rank,
                        parent,
                        from,
                        to,
                        player,
                    },
                    gains,
                ));
            };

            let exits = Cells::from_iter(stops.iter().map(|stop| stop.cell)) & self.sinks;
            exits_taken.push(exits);
            let can_leave = !exits.is_empty() && has_matching(&exits_taken, self.sinks);
            exits_taken.pop();
            if can_leave {
                self.exits.insert((parent, from), exits);
                add(
                    Purpose::Leave,
                    None,
                    room,
                    regions_without,
                    self.priorities[usize::from(from)],
                );
                if !homes.has(from) {
                    continue;
                }
            }
            for (stop, nearness) in stops.iter().zip(0..) {
                budget.check(|| 0)?;
                if self
                    .deadlocks
                    .freezes(position.boxes.without(from).with(stop.cell), stop.cell)
                {
                    continue;
                }
                let returns = to_leave == 0 && homes.has(stop.cell) && !homes.has(from);
                let purpose = if returns {
                    Purpose::Return
                } else {
                    Purpose::Park
                };
                let cut_off = maze.count_regions(room.without(stop.cell) - stop.reach);
                let tie_break = if self.style.parks_far {
                    u16::MAX - nearness
                } else {
                    nearness
                };
                add(
                    purpose,
                    Some(stop.cell),
                    stop.reach,
                    regions_without + cut_off,
                    tie_break,
                );
            }
        }
        Ok(moves)
    }

    /// For each box that has left on the way to a node, the sinks that it could reach.
    fn exits_taken(&self, mut id: NodeId) -> Vec<Cells<N>> {
        let mut taken = Vec::new();
        while let Some(parent) = self.tree.node(id).parent {
            let [before, after] = [parent, id].map(|id| self.tree.node(id).position.boxes);
            if let Some(from) = (before - after).first().filter(|_| after.is_within(before)) {
                taken.push(self.exits[&(parent, from)]);
            }
            id = parent;
        }
        taken
    }
}
