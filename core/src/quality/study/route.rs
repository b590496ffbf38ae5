//! A solution with the walking left out: its steps, and the positions between them.

use std::collections::BTreeSet;
use std::ops::Range;

use super::pieces::{Locate, Located, Position, shifted};
use crate::Action;
use crate::solve::Cell;

/// Turns times pieces. A solution that is longer than this allows is followed only in part.
const MAX_FOLLOWED: usize = 2_000_000;
/// Difficulty has reached its top long before either of these, so the route ends there.
const MAX_STEPS: usize = 400;
pub const MAX_IN_PLAY: usize = 64;

/// A push in a straight line, however far.
pub struct Step {
    /// The part of the solution that it takes.
    pub turns: Range<usize>,
    pub way: Action,
    /// The piece's index among those in play.
    pub piece: usize,
}

/// The position before a step, or after the last.
pub struct Mark {
    pub pieces: Vec<Located>,
    pub arrangement: u64,
    /// The player's cell after the step before, and at the beginning of the next.
    pub players: [Option<Cell>; 2],
}

pub struct Route {
    pub steps: Vec<Step>,
    /// One more than there are steps. They list only the pieces *in play*: those that a step moves.
    pub marks: Vec<Mark>,
    /// Whether the player or a piece in play is ever on each cell.
    pub track: Vec<bool>,
}

impl Route {
    pub fn of<P: Locate>(puzzle: &P, solution: &[Action]) -> Self {
        let start = puzzle.start();
        let all = Vec::from_iter((0..puzzle.piece_count()).map(|id| puzzle.piece(&start, id)));
        let solution = &solution[..solution.len().min(MAX_FOLLOWED / all.len().max(1))];
        let (mut steps, in_play) = steps(puzzle, &all, solution);
        for step in &mut steps {
            step.piece = in_play.range(..step.piece).count();
        }
        let mut position = Position::<P> {
            state: start,
            pieces: in_play.into_iter().map(|index| all[index]).collect(),
        };
        let (width, height) = puzzle.sides();
        let mut track = vec![false; usize::from(width * height)];
        let mut play = |position: &mut Position<P>, turns: Range<usize>| {
            for &action in &solution[turns] {
                position.turn(puzzle, action);
                let cells = position.pieces.iter().filter(|it| it.is_placed());
                for cell in cells
                    .map(|it| it.cell)
                    .chain(puzzle.player(&position.state))
                {
                    track[usize::from(cell)] = true;
                }
            }
        };
        let (mut marks, mut played) = (Vec::new(), 0);
        let end = steps.last().map_or(0, |step| step.turns.end);
        let all_turns = steps.iter().map(|step| step.turns.clone());
        for turns in all_turns.chain(std::iter::once(end..end)) {
            let arrived = puzzle.player(&position.state);
            play(&mut position, played..turns.start);
            marks.push(Mark {
                pieces: position.pieces.clone(),
                arrangement: position.arrangement(),
                players: [arrived, puzzle.player(&position.state)],
            });
            played = turns.end;
            play(&mut position, turns);
        }
        play(&mut position, end..solution.len());
        Self {
            steps,
            marks,
            track,
        }
    }
}

/// The steps, and the pieces that they move, all as indexes into `all`.
fn steps<P: Locate>(
    puzzle: &P,
    all: &[Located],
    solution: &[Action],
) -> (Vec<Step>, BTreeSet<usize>) {
    let mut position = Position::<P> {
        state: puzzle.start(),
        pieces: all.to_vec(),
    };
    let mut before = position.clone();
    let (mut steps, mut in_play) = (Vec::<Step>::new(), BTreeSet::new());
    for (turn, &way) in solution.iter().enumerate() {
        before.clone_from(&position);
        position.turn(puzzle, way);
        let mut moved = Vec::from_iter(shifted(&before.pieces, &position.pieces));
        if moved.is_empty() {
            continue;
        }
        let ahead = (puzzle.player(&before.state)).map(|at| way.beside(at, puzzle.sides().0));
        let pushed = |&index: &usize| Some(before.pieces[index].cell) == ahead;
        moved.sort_by_key(|index| !pushed(index));
        // What would have happened had the player waited is not the player's doing.
        before.turn(puzzle, Action::Wait);
        moved.retain(|&index| before.pieces[index].cell != position.pieces[index].cell);
        let Some(&piece) = moved.first() else {
            continue;
        };
        if steps.len() == MAX_STEPS || !in_play.contains(&piece) && in_play.len() == MAX_IN_PLAY {
            break;
        }
        let room = MAX_IN_PLAY - in_play.len();
        moved.retain(|index| !in_play.contains(index));
        in_play.extend(moved.into_iter().take(room));
        match steps.last_mut() {
            Some(last) if (last.turns.end, last.way) == (turn, way) => last.turns.end += 1,
            _ => steps.push(Step {
                turns: turn..turn + 1,
                way,
                piece,
            }),
        }
    }
    (steps, in_play)
}
