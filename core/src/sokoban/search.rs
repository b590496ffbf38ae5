//! The game as a solver sees it.

use std::hash::BuildHasher;

use arrayvec::ArrayVec;
use rustc_hash::FxBuildHasher;

use super::board::{Board, State, Turn};
use super::deadlock::{NEVER, is_stuck, pushes_to};
use super::fess;
use crate::solve::{
    Budget, Cell, Facts, Finding, OutOf, Puzzle, Search, StepEffect, Taboo, macro_moves,
};
use crate::{Action, Level, Outcome};

/// With more boxes than this, pairing them with goals costs more than it tells.
const MOST_PAIRED: usize = 64;

pub struct SokobanPuzzle {
    pub board: Board,
    /// From each cell to the nearest goal.
    pub pushes: Vec<u16>,
    /// The same for each goal alone, those that are hardest to get to first.
    pushes_by_goal: Vec<Vec<u16>>,
}

impl SokobanPuzzle {
    pub fn new(level: &Level) -> Self {
        let board = Board::new(level);
        let paired = board
            .goals
            .chunks(1)
            .filter(|_| board.goals.len() <= MOST_PAIRED);
        let mut pushes_by_goal = Vec::from_iter(paired.map(|goal| pushes_to(&board, goal)));
        pushes_by_goal.sort_by_cached_key(|pushes| {
            let from_boxes = board
                .start
                .boxes()
                .map(|at| u32::from(pushes[usize::from(at)]));
            std::cmp::Reverse(from_boxes.sum::<u32>())
        });
        Self {
            pushes: pushes_to(&board, &board.goals),
            pushes_by_goal,
            board,
        }
    }

    /// The cells of the boxes that a taboo keeps on their goals.
    fn fixed_boxes(&self, taboo: Option<&Taboo>) -> impl Iterator<Item = Cell> {
        let pieces = match taboo {
            Some(Taboo::Changing(pieces)) => &pieces[..],
            _ => &[],
        };
        pieces.iter().map(|piece| self.board.cell(piece.at))
    }

    /// FESS takes no turns, so for it the boxes that may not move become walls.
    fn heeding(&self, search: &Search, state: &State) -> (Board, State) {
        let (mut board, mut state) = (self.board.clone(), state.clone());
        for at in self.fixed_boxes(search.taboo.as_ref()) {
            board.wall_up(&mut state, at);
        }
        (board, state)
    }

    /// A greedy matching: the total pushes if each goal in turn takes the nearest remaining box.
    fn paired_pushes(&self, state: &State) -> u32 {
        if self.pushes_by_goal.is_empty() {
            return self.pushes_to_nearest(state);
        }
        let mut left: ArrayVec<Cell, MOST_PAIRED> = state.boxes().take(MOST_PAIRED).collect();
        let take_nearest = |pushes: &Vec<u16>| {
            let (nearest, index) = left
                .iter()
                .map(|&at| pushes[usize::from(at)])
                .zip(0..)
                .min()?;
            left.swap_remove(index);
            Some(u32::from(nearest).min(self.board.cells() as u32 / 4))
        };
        self.pushes_by_goal.iter().filter_map(take_nearest).sum()
    }

    fn pushes_to_nearest(&self, state: &State) -> u32 {
        state
            .boxes()
            .map(|at| u32::from(self.pushes[usize::from(at)]))
            .sum()
    }
}

impl Puzzle for SokobanPuzzle {
    type State = State;

    const ACTIONS: &[Action] = &Action::WAYS;

    /// Hard levels are won by exhausting dead ends, and a restart would forget them.
    const RESTART_UNIT: u64 = 2_000_000;

    /// Easy levels need no preparation, and the novelty search finds shorter wins for them.
    const OWN_SEARCH_AFTER: Option<u64> = Some(10_000);

    fn sides(&self) -> (u16, u16) {
        let width = self.board.width;
        (width, self.board.cells() as u16 / width)
    }

    fn start(&self) -> State {
        self.board.start.clone()
    }

    fn step(&self, state: &mut State, action: Action) -> Outcome {
        match self.board.turn(state, action) {
            Turn::Pushed(at) if is_stuck(&self.board, &self.pushes, state, at) => Outcome::Lost,
            _ => self.board.outcome(state),
        }
    }

    /// A box that is pushed leaves the player in its cell, so no other can hide that it has gone.
    fn breaks(&self, taboo: &Taboo, state: &State, _: bool) -> bool {
        self.fixed_boxes(Some(taboo)).any(|at| !state.has_box(at))
    }

    /// The player and then the boxes, two cells to a number. No box is on cell 0.
    fn pack(&self, state: &State, key: &mut Vec<u32>) {
        key.clear();
        let mut cells = std::iter::once(state.player).chain(state.boxes());
        while let Some(first) = cells.next() {
            key.push(u32::from(first) | u32::from(cells.next().unwrap_or(0)) << 16);
        }
    }

    fn unpack(&self, key: &[u32], state: &mut State) {
        let cells = key
            .iter()
            .flat_map(|&pair| [pair as Cell, (pair >> 16) as Cell]);
        self.board
            .arrange(state, key[0] as Cell, cells.skip(1).filter(|&at| at != 0));
    }

    fn loose_hash(&self, key: &[u32]) -> u64 {
        FxBuildHasher.hash_one(key)
    }

    fn walker(&self, state: &State) -> Option<Cell> {
        Some(state.player)
    }

    fn step_effect(&self, state: &State, cell: Cell, way: Action) -> StepEffect {
        if self.board.is_wall(cell) {
            return StepEffect::Blocked;
        }
        let beyond = self.board.beside(cell, way);
        if !state.has_box(cell) {
            StepEffect::Free
        } else if self.pushes[usize::from(beyond)] == NEVER || state.has_box(beyond) {
            StepEffect::Blocked
        } else {
            StepEffect::Eventful
        }
    }

    fn place(&self, state: &mut State, cell: Cell) {
        state.player = cell;
    }

    /// Each box must get to some goal, and each goal must get some box.
    fn lower_bound(&self, state: &State) -> Option<u32> {
        let mut for_goals = 0;
        for pushes in &self.pushes_by_goal {
            let nearest = state.boxes().map(|at| pushes[usize::from(at)]).min();
            for_goals += u32::from(nearest.filter(|&nearest| nearest != NEVER)?);
        }
        Some(self.pushes_to_nearest(state).max(for_goals))
    }

    fn facts(&self, state: &State, _: &[u32], facts: &mut Facts) {
        let moved = state.boxes().filter(|&at| !self.board.start.has_box(at));
        facts.pieces.clear();
        facts.pieces.extend(moved.map(u32::from));
        facts.group = state.boxes().filter(|&at| self.board.is_goal(at)).count() as u64;
        facts.player = state.player;
        facts.distance = self.paired_pushes(state).min(u16::MAX.into()) as u16;
    }

    fn heuristic(&self, state: &State) -> f32 {
        self.paired_pushes(state) as f32
    }

    fn why_unsolvable(&self, state: &State) -> Option<String> {
        self.board.fault().or_else(|| {
            let mut boxes = state.boxes().filter(|&at| !self.board.is_goal(at));
            let stuck = self
                .board
                .pos(boxes.find(|&at| is_stuck(&self.board, &self.pushes, state, at))?);
            Some(format!(
                "The box in row {}, column {} can never reach a goal.",
                stuck.y + 1,
                stuck.x + 1
            ))
        })
    }

    fn own_search(
        &self,
        start: &State,
        search: &Search,
        budget: &mut Budget,
    ) -> Result<Finding, OutOf> {
        let (board, start) = self.heeding(search, start);
        fess::search(&board, &start, search.seed, budget)
    }

    fn own_shortening(
        &self,
        start: &State,
        win: &[Action],
        search: &Search,
        budget: &mut Budget,
    ) -> Option<Vec<(Cell, Action)>> {
        let pushes = macro_moves(self, start, win);
        let (board, start) = self.heeding(search, start);
        match fess::shorten(&board, &start, &pushes, budget) {
            Ok(Finding::Won(pushes)) => Some(pushes),
            _ => None,
        }
    }
}
