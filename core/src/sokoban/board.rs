//! The engine: a `Board` holds what never changes in a level, and a `State` is one position.

use super::tiles::{BOX, BOX_ON_GOAL, GOAL, PLAYER, PLAYER_ON_GOAL, WALL};
use crate::solve::Cell;
use crate::{Action, Level, Outcome, Pos};

/// A level in a ring of walls, so that the edge of the grid needs no check.
#[derive(Clone)]
pub struct Board {
    pub width: u16,
    ground: Vec<Ground>,
    pub goals: Vec<Cell>,
    /// Only the first can move.
    pub players: Vec<Cell>,
    pub start: State,
    is_playable: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ground {
    Wall,
    Floor,
    Goal,
}

pub struct State {
    /// A cell of the outer ring of walls, if the level has no player.
    pub player: Cell,
    /// A bit for each cell.
    boxes: Vec<u64>,
    off_goal: u16,
    /// A level may start with every box on a goal, and is not won by that.
    has_pushed: bool,
}

impl Clone for State {
    fn clone(&self) -> Self {
        Self {
            boxes: self.boxes.clone(),
            ..*self
        }
    }

    fn clone_from(&mut self, other: &Self) {
        (self.player, self.off_goal) = (other.player, other.off_goal);
        self.has_pushed = other.has_pushed;
        self.boxes.clone_from(&other.boxes);
    }
}

impl State {
    pub fn has_box(&self, at: Cell) -> bool {
        self.boxes[usize::from(at / 64)] >> (at % 64) & 1 == 1
    }

    /// In reading order.
    pub fn boxes(&self) -> impl Iterator<Item = Cell> + '_ {
        (0..)
            .zip(&self.boxes)
            .flat_map(|(index, &word): (Cell, _)| {
                let some = |word: u64| (word != 0).then_some(word);
                std::iter::successors(some(word), move |word| some(word & (word - 1)))
                    .map(move |word| index * 64 + word.trailing_zeros() as Cell)
            })
    }

    fn toggle(&mut self, at: Cell) {
        self.boxes[usize::from(at / 64)] ^= 1 << (at % 64);
    }
}

/// What a turn did.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    Stayed,
    Walked,
    /// With the cell that the box is on now.
    Pushed(Cell),
}

impl Board {
    pub fn new(level: &Level) -> Self {
        let width = u16::from(level.width()) + 2;
        let cells = usize::from(width * (u16::from(level.height()) + 2));
        let mut start = State {
            player: 0,
            boxes: vec![0; cells.div_ceil(64)],
            off_goal: 0,
            has_pushed: false,
        };
        let mut board = Self {
            width,
            ground: vec![Ground::Wall; cells],
            goals: Vec::new(),
            players: Vec::new(),
            start: start.clone(),
            is_playable: false,
        };
        for (at, tile) in level.cells().filter(|&(_, tile)| tile != WALL) {
            let at = board.cell(at);
            board.ground[usize::from(at)] = Ground::Floor;
            if matches!(tile, GOAL | BOX_ON_GOAL | PLAYER_ON_GOAL) {
                board.ground[usize::from(at)] = Ground::Goal;
                board.goals.push(at);
            }
            match tile {
                PLAYER | PLAYER_ON_GOAL => board.players.push(at),
                BOX | BOX_ON_GOAL => board.add_box(&mut start, at),
                _ => {}
            }
        }
        start.player = board.players.first().copied().unwrap_or(0);
        board.start = start;
        board.is_playable = board.fault().is_none();
        board
    }

    /// How many cells there are, with the ring.
    pub fn cells(&self) -> usize {
        self.ground.len()
    }

    pub fn cell(&self, at: Pos) -> Cell {
        (u16::from(at.y) + 1) * self.width + u16::from(at.x) + 1
    }

    pub fn pos(&self, at: Cell) -> Pos {
        Pos::new((at % self.width - 1) as u8, (at / self.width - 1) as u8)
    }

    pub fn beside(&self, at: Cell, way: Action) -> Cell {
        way.beside(at, self.width)
    }

    pub fn is_wall(&self, at: Cell) -> bool {
        self.ground[usize::from(at)] == Ground::Wall
    }

    pub fn is_goal(&self, at: Cell) -> bool {
        self.ground[usize::from(at)] == Ground::Goal
    }

    /// Why the level is not playable, if it is not.
    pub fn fault(&self) -> Option<String> {
        let (boxes, goals) = (self.start.boxes().count(), self.goals.len());
        Some(match self.players.len() {
            0 => "There is no player.".to_owned(),
            players @ 2.. => format!("There are {players} players, and must be one."),
            _ if boxes == 0 => "There is no box.".to_owned(),
            _ if boxes != goals => {
                format!("Boxes and goals must be as many, but are {boxes} and {goals}.")
            }
            _ => return None,
        })
    }

    /// The cells that the player could walk to if there were no boxes.
    pub fn reachable_floor(&self) -> Vec<Cell> {
        let mut seen = vec![false; self.cells()];
        self.players
            .first()
            .map_or_else(Vec::new, |&player| self.flood(player, &mut seen))
    }

    /// The floor that is joined to a cell, nearest first. It is marked as seen.
    pub fn flood(&self, from: Cell, seen: &mut [bool]) -> Vec<Cell> {
        let (mut reached, mut next) = (vec![from], 0);
        seen[usize::from(from)] = true;
        while let Some(&at) = reached.get(next) {
            next += 1;
            for to in Action::WAYS.map(|way| self.beside(at, way)) {
                if !self.is_wall(to) && !std::mem::replace(&mut seen[usize::from(to)], true) {
                    reached.push(to);
                }
            }
        }
        reached
    }

    /// Makes a position that of the player and boxes given, which is not yet won.
    pub fn arrange(&self, state: &mut State, player: Cell, boxes: impl Iterator<Item = Cell>) {
        state.boxes.fill(0);
        (state.player, state.off_goal, state.has_pushed) = (player, 0, false);
        boxes.for_each(|at| self.add_box(state, at));
    }

    /// Turns a box on a goal into a wall. Any other cell stays as it is.
    pub fn wall_up(&mut self, state: &mut State, at: Cell) {
        if self.is_goal(at) && state.has_box(at) {
            state.toggle(at);
            self.ground[usize::from(at)] = Ground::Wall;
            self.goals.retain(|&goal| goal != at);
        }
    }

    /// What a turn would do.
    pub fn foresee(&self, state: &State, way: Action) -> Turn {
        if self.players.is_empty() || way == Action::Wait {
            return Turn::Stayed;
        }
        let to = self.beside(state.player, way);
        if self.is_wall(to) {
            return Turn::Stayed;
        }
        if !state.has_box(to) {
            return Turn::Walked;
        }
        let beyond = self.beside(to, way);
        if self.is_wall(beyond) || state.has_box(beyond) {
            return Turn::Stayed;
        }
        Turn::Pushed(beyond)
    }

    pub fn turn(&self, state: &mut State, way: Action) -> Turn {
        let turn = self.foresee(state, way);
        if turn != Turn::Stayed {
            state.player = self.beside(state.player, way);
        }
        if let Turn::Pushed(to) = turn {
            state.toggle(state.player);
            state.off_goal -= u16::from(!self.is_goal(state.player));
            state.has_pushed = true;
            self.add_box(state, to);
        }
        turn
    }

    /// A level that is not playable is never won.
    pub fn outcome(&self, state: &State) -> Outcome {
        if self.players.is_empty() {
            Outcome::Lost
        } else if self.is_playable && state.has_pushed && state.off_goal == 0 {
            Outcome::Won
        } else {
            Outcome::Playing
        }
    }

    fn add_box(&self, state: &mut State, at: Cell) {
        state.toggle(at);
        state.off_goal += u16::from(!self.is_goal(at));
    }
}
