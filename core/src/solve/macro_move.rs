//! Macro moves: a walk that changes nothing but the player's cell, followed by one action.
//!
//! In Sokoban this is the usual search over pushes. Every solution is a sequence of macro moves, so
//! the search stays complete, and it need not store the positions along each walk.

use super::problem::Problem;
use super::{Cell, HERE, Puzzle, StepEffect};
use crate::{Action, Outcome};

const UNREACHED: u16 = u16::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MacroMove {
    /// Where to walk first, or [`HERE`].
    pub from: Cell,
    pub action: Action,
    /// How many more times the action is taken. A [`Plan`] lists each repeat as a macro move of its
    /// own, so that each can be dropped.
    pub repeats: u8,
}

impl MacroMove {
    pub fn single(action: Action) -> Self {
        Self::new(HERE, action)
    }

    pub fn new(from: Cell, action: Action) -> Self {
        Self {
            from,
            action,
            repeats: 0,
        }
    }

    /// Applies the macro move, which must be possible in `state`.
    pub(super) fn take<P: Puzzle>(self, problem: &Problem<P>, state: &mut P::State) -> Outcome {
        if self.from != HERE {
            problem.puzzle.place(state, self.from);
        }
        for _ in 0..self.repeats {
            problem.step(state, self.action);
        }
        problem.step(state, self.action)
    }
}

/// Joins each walk in some actions to the step that ends it.
pub(crate) fn macro_moves<P: Puzzle>(
    puzzle: &P,
    start: &P::State,
    actions: &[Action],
) -> Vec<(Cell, Action)> {
    let (mut state, mut macros) = (start.clone(), Vec::new());
    for &action in actions {
        match puzzle.walker(&state) {
            Some(_) if action == Action::Wait => {}
            Some(cell) => {
                let effect =
                    puzzle.step_effect(&state, action.beside(cell, puzzle.sides().0), action);
                macros.extend((effect == StepEffect::Eventful).then_some((cell, action)));
            }
            None => macros.push((HERE, action)),
        }
        puzzle.step(&mut state, action);
    }
    macros
}

/// Finds a position's macro moves, by a breadth-first search of where the player can walk.
pub(crate) struct MoveGenerator {
    width: u16,
    /// The moves that it takes to reach each cell.
    distances: Vec<u16>,
    /// Nearest first. Empty if the position has no walker.
    reached: Vec<Cell>,
    /// The macro moves of the last position, each with its length in moves.
    pub macros: Vec<(MacroMove, u32)>,
}

impl MoveGenerator {
    pub fn new(puzzle: &impl Puzzle) -> Self {
        let (width, height) = puzzle.sides();
        Self {
            width,
            distances: vec![UNREACHED; usize::from(width * height)],
            reached: Vec::new(),
            macros: Vec::new(),
        }
    }

    /// Lists a position's macro moves, which are single actions unless it has a walker.
    pub fn generate<P: Puzzle>(&mut self, puzzle: &P, state: &P::State) {
        self.generate_for(puzzle, state, puzzle.walker(state));
    }

    /// The same, taking the player in some cell for a walker.
    pub fn generate_for<P: Puzzle>(&mut self, puzzle: &P, state: &P::State, walker: Option<Cell>) {
        for cell in self.reached.drain(..) {
            self.distances[usize::from(cell)] = UNREACHED;
        }
        self.macros.clear();
        let Some(walker) = walker else {
            let steps = P::ACTIONS
                .iter()
                .map(|&action| (MacroMove::single(action), 1));
            return self.macros.extend(steps);
        };
        self.distances[usize::from(walker)] = 0;
        self.reached.push(walker);
        let mut next = 0;
        while let Some(&from) = self.reached.get(next) {
            next += 1;
            let moves = self.distances[usize::from(from)] + 1;
            for action in Action::WAYS {
                let to = self.beside(from, action);
                // The walker may have begun on something that it cannot simply walk back onto.
                if self.distances[usize::from(to)] != UNREACHED && to != walker {
                    continue;
                }
                match puzzle.step_effect(state, to, action) {
                    StepEffect::Free if to != walker => {
                        self.distances[usize::from(to)] = moves;
                        self.reached.push(to);
                    }
                    StepEffect::Eventful => self
                        .macros
                        .push((MacroMove::new(from, action), moves.into())),
                    StepEffect::Free | StepEffect::Blocked => {}
                }
            }
        }
    }

    /// The lowest cell in the player's reach, which stands for the whole region.
    pub fn normal_cell(&self) -> Option<Cell> {
        self.reached.iter().copied().min()
    }

    /// The length of the walk to a cell, if there is one.
    pub fn distance(&self, cell: Cell) -> Option<u32> {
        let distance = self.distances[usize::from(cell)];
        (distance != UNREACHED).then_some(distance.into())
    }

    /// Appends the actions of a macro move. Returns false, and appends none, if its walk is
    /// blocked.
    fn spell(&self, mv: MacroMove, moves: &mut Vec<Action>) -> bool {
        if mv.from != HERE {
            let distance = |cell: Cell| self.distances[usize::from(cell)];
            if distance(mv.from) == UNREACHED {
                return false;
            }
            let (first, mut at, mut way) = (moves.len(), mv.from, mv.action);
            while distance(at) > 0 {
                // Going straight on where that is as short gives a walk that is easy to follow.
                let before = |way: Action| self.beside(at, way.opposite());
                let mut ways = std::iter::once(way).chain(Action::WAYS);
                way = ways
                    .find(|&way| distance(before(way)) == distance(at) - 1)
                    .expect("a cell was reached from one beside it");
                at = before(way);
                moves.push(way);
            }
            moves[first..].reverse();
        }
        moves.push(mv.action);
        true
    }

    fn beside(&self, cell: Cell, way: Action) -> Cell {
        way.beside(cell, self.width)
    }
}

/// A solution, both as macro moves and as single actions.
#[derive(Clone, Default)]
pub(super) struct Plan {
    pub macros: Vec<MacroMove>,
    pub moves: Vec<Action>,
}

impl Plan {
    /// Expands the macro moves that a search has taken from the start.
    pub fn of<P: Puzzle>(problem: &Problem<P>, macros: Vec<MacroMove>) -> Self {
        let mut state = problem.start.clone();
        let mut movegen = MoveGenerator::new(problem.puzzle);
        let mut plan = Self::default();
        for mv in macros {
            let (mut from, action) = (mv.from, mv.action);
            for _ in 0..=mv.repeats {
                plan.extend(
                    problem,
                    &mut movegen,
                    &mut state,
                    MacroMove::new(from, action),
                );
                from = problem.puzzle.walker(&state).unwrap_or(HERE);
            }
        }
        plan
    }

    /// The plan of some macro moves, if they win.
    pub fn if_winning<P: Puzzle>(
        problem: &Problem<P>,
        macros: impl IntoIterator<Item = (Cell, Action)>,
    ) -> Option<Self> {
        let (mut plan, mut state) = (Self::default(), problem.start.clone());
        let mut movegen = MoveGenerator::new(problem.puzzle);
        for (from, action) in macros {
            match plan.extend(
                problem,
                &mut movegen,
                &mut state,
                MacroMove::new(from, action),
            )? {
                Outcome::Won => return Some(plan),
                Outcome::Lost => break,
                Outcome::Playing => {}
            }
        }
        None
    }

    /// The plan of some moves, if they win. Its walks are as short as they can be.
    pub fn retold<P: Puzzle>(problem: &Problem<P>, moves: &[Action]) -> Option<Self> {
        if moves.is_empty() {
            return None;
        }
        let as_played = Self::if_winning(problem, moves.iter().map(|&action| (HERE, action)))?;
        let macros = macro_moves(problem.puzzle, &problem.start, moves);
        // A walk leaves the player facing some way, which can matter later.
        Self::if_winning(problem, macros).or(Some(as_played))
    }

    /// What the problem wants to be least.
    pub fn length<P: Puzzle>(&self, problem: &Problem<P>) -> u32 {
        match problem.search.counts_pushes {
            true => self.macros.len() as u32,
            false => self.moves.len() as u32,
        }
    }

    /// Applies one more macro move to `state`, unless its walk is blocked there.
    pub fn extend<P: Puzzle>(
        &mut self,
        problem: &Problem<P>,
        movegen: &mut MoveGenerator,
        state: &mut P::State,
        mv: MacroMove,
    ) -> Option<Outcome> {
        if mv.from != HERE {
            movegen.generate(problem.puzzle, state);
        }
        movegen.spell(mv, &mut self.moves).then(|| {
            self.macros.push(mv);
            mv.take(problem, state)
        })
    }
}

/// How a search ended, if it did not run out of budget.
pub(super) enum Answer {
    Won(Plan),
    Shortest(Plan),
    /// Every position in reach was tried.
    Exhausted,
}
