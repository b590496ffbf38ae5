//! Lists of moves in LURD notation.

use super::lines::{Kind, Line, is_word};
use super::runs::Runs;
use crate::sokoban::board::{Board, Turn};
use crate::{Action, BadMoves, Level, MAX_MOVES, Moves, replay};

/// Reads one file's move lists, and limits the total that their run lengths can expand to.
pub struct ListReader {
    moves_left: usize,
}

/// The solution chosen from a level's move lists.
#[derive(Default)]
pub struct Choice {
    pub solution: Option<Moves>,
    /// Why a list could not be read, if none wins.
    pub fault: Option<String>,
    pub has_others: bool,
}

impl ListReader {
    pub fn new(file: &str) -> Self {
        let moves_left = file.len().saturating_mul(16).saturating_add(10 * MAX_MOVES);
        Self { moves_left }
    }

    /// The shortest list that wins, or else the first.
    pub fn choose(&mut self, level: &Level, lines: &[Line]) -> Choice {
        let is_more = |a: &Line, b: &Line| {
            matches!(a.kind, Kind::Moves | Kind::Solution) && b.kind == Kind::Moves
        };
        let lists = lines
            .chunk_by(is_more)
            .filter(|list| matches!(list[0].kind, Kind::Moves | Kind::Solution));
        let lists =
            Vec::from_iter(lists.filter(|list| list.iter().any(|line| !line.text.is_empty())));
        let mut choice = Choice {
            has_others: lists.len() > 1,
            ..Choice::default()
        };
        let mut shortest = None;
        for list in lists {
            // A nickname over a list may be spelled with the letters of moves.
            let untitled = (list.len() > 1 && is_word(list[0].text)).then(|| &list[1..]);
            for list in std::iter::once(list).chain(untitled) {
                let text = String::from_iter(list.iter().map(|line| line.text));
                // It is played backwards, or by several players.
                if text.trim_start().starts_with(['[', '{']) {
                    choice.has_others = true;
                    continue;
                }
                match self.read(&text) {
                    Ok(moves) if moves.is_empty() => {}
                    Ok(moves) => {
                        let length = replay(level, &moves)
                            .ok()
                            .map(|win| (win.solution.len(), moves.len()));
                        let is_shorter = length
                            .is_some_and(|length| shortest.is_none_or(|least| length < least));
                        if is_shorter || choice.solution.is_none() {
                            (choice.solution, shortest) = (Some(moves), length);
                        }
                    }
                    Err(fault) => choice.fault = Some(format!("in a solution, {fault}")),
                }
            }
        }
        choice.fault = choice.fault.filter(|_| shortest.is_none());
        choice
    }

    pub fn read(&mut self, text: &str) -> Result<Moves, BadMoves> {
        let letters = text
            .chars()
            .filter(|&symbol| !symbol.is_whitespace() && symbol != '*');
        let runs = Runs::parse(letters).map_err(BadMoves::Stray)?;
        let length = runs.length();
        self.moves_left = (self.moves_left.checked_sub(length)).ok_or(BadMoves::TooMany(length))?;
        let moves: Moves = String::from_iter(runs.expand()).parse()?;
        Ok(moves
            .iter()
            .copied()
            .filter(|&way| way != Action::Wait)
            .collect())
    }
}

pub fn read(text: &str) -> Result<Moves, BadMoves> {
    ListReader::new(text).read(text)
}

/// A push is in upper case.
pub fn write(level: &Level, moves: &Moves) -> String {
    let board = Board::new(level);
    let mut state = board.start.clone();
    let letter = |&way: &Action| match board.turn(&mut state, way) {
        Turn::Pushed(_) => way.letter().to_ascii_uppercase(),
        Turn::Walked | Turn::Stayed => way.letter(),
    };
    moves.iter().map(letter).collect()
}
