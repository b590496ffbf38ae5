//! A play as people see it: the engine's state, drawn as frames.

use super::archive;
use super::board::{Board, State, Turn};
use super::tiles::{BOX, BOX_ON_GOAL, GOAL, PLAYER, WALL};
use crate::archive::Place;
use crate::solve::Cell;
use crate::{Action, Frame, Level, Outcome, Piece, PieceId, Play, Pos};

#[derive(Clone)]
pub struct SokobanPlay {
    board: Board,
    state: State,
    walls: Vec<Pos>,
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
            board,
        }
    }
}

impl crate::play::Sealed for SokobanPlay {}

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
        Frame {
            pieces: pieces.collect(),
            rules: Vec::new(),
            outcome: self.outcome(),
            stopped: None,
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
