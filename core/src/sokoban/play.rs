//! A play as people see it: the engine's state, drawn as frames.

use std::sync::Arc;

use super::board::{Board, State, Turn};
use super::carry::carry;
use super::tiles::{BOX, BOX_ON_GOAL, GOAL, PLAYER, WALL};
use super::{archive, deadlock};
use crate::archive::Place;
use crate::solve::Cell;
use crate::{Action, Frame, Level, Moves, Outcome, Piece, PieceId, Play, Pos};

#[derive(Clone)]
pub struct SokobanPlay {
    board: Arc<Board>,
    state: State,
    walls: Arc<[Pos]>,
    /// For each cell, the fewest pushes from it to a goal.
    to_goals: Arc<[u16]>,
    /// Each keeps its place in the list, and so its id.
    boxes: Vec<Cell>,
    facing: Action,
    pushes: usize,
}

impl SokobanPlay {
    pub fn new(level: &Level) -> Self {
        let board = Board::new(level);
        let walls = level.cells().filter(|&(_, tile)| tile == WALL);
        Self {
            state: board.start.clone(),
            walls: walls.map(|(at, _)| at).collect(),
            boxes: board.start.boxes().collect(),
            facing: Action::Right,
            pushes: 0,
            to_goals: deadlock::pushes_to(&board, &board.goals).into(),
            board: Arc::new(board),
        }
    }

    /// A box on a goal is left unmarked, even if it holds another fast. With more boxes than goals,
    /// none has to reach one.
    fn is_stuck(&self, at: Cell) -> bool {
        self.boxes.len() == self.board.goals.len()
            && !self.board.is_goal(at)
            && deadlock::is_stuck(&self.board, &self.to_goals, &self.state, at)
    }
}

impl crate::play::Sealed for SokobanPlay {
    fn carry(&self, from: Pos, to: Pos) -> Option<Moves> {
        let [from, to] = [from, to].map(|at| self.board.cell(at));
        self.board.players.first()?;
        carry(&self.board, &self.state, from, to)
    }
}

impl Play for SokobanPlay {
    fn allows(&self, action: Action) -> bool {
        self.outcome() == Outcome::Playing
            && self.board.foresee(&self.state, action) != Turn::Stayed
    }

    fn step(&mut self, action: Action) -> Outcome {
        if self.allows(action) {
            self.facing = action;
            if let Turn::Pushed(to) = self.board.turn(&mut self.state, action) {
                self.pushes += 1;
                let pushed = self.boxes.iter_mut().find(|at| **at == self.state.player);
                *pushed.expect("the player is where the box was") = to;
            }
        }
        self.outcome()
    }

    fn outcome(&self) -> Outcome {
        self.board.outcome(&self.state)
    }

    fn frame(&self) -> Frame {
        let board = &self.board;
        let goals = board.goals.iter().map(|&at| (GOAL, at));
        let boxes = self
            .boxes
            .iter()
            .map(|&at| (if board.is_goal(at) { BOX_ON_GOAL } else { BOX }, at));
        let players = (board.players.iter().enumerate())
            .map(|(index, &at)| (PLAYER, if index == 0 { self.state.player } else { at }));
        let things = goals
            .chain(boxes)
            .chain(players)
            .map(|(tile, at)| (tile, board.pos(at)));
        let all = self.walls.iter().map(|&at| (WALL, at)).chain(things);
        let pieces = all.zip(0..).map(|((tile, at), id)| Piece {
            id: PieceId(id),
            tile,
            at,
            facing: if tile == PLAYER {
                self.facing
            } else {
                Action::Right
            },
        });
        let boxes = self
            .boxes
            .iter()
            .zip(self.walls.len() + board.goals.len()..);
        let stuck = boxes.filter(|&(&at, _)| self.is_stuck(at));
        Frame {
            pushes: Some(self.pushes),
            stuck: stuck.map(|(_, id)| PieceId(id as u16)).collect(),
            ..Frame::new(pieces.collect(), Vec::new(), self.outcome())
        }
    }

    fn players(&self) -> Vec<Pos> {
        let player = self.board.players.first().map(|_| self.state.player);
        player.map(|at| self.board.pos(at)).into_iter().collect()
    }

    fn fork(&self) -> Box<dyn Play> {
        Box::new(self.clone())
    }

    fn place(&self) -> Option<Place> {
        (self.outcome() == Outcome::Won).then(|| archive::place(&self.board, self.pushes))
    }
}
