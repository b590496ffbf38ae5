//! XSB and SOK collections.

mod boards;
mod notes;

use std::fmt::Write;

use super::board::{Board, Turn};
use super::{FLOOR, WALL};
use crate::{Action, Level, Moves, Record, Unreadable};

pub fn read(file: &str) -> Vec<Result<Record, Unreadable>> {
    let (boards, gaps) = boards::split(file);
    let record = |((rows, notes), position): ((Vec<&str>, notes::Notes), usize)| {
        let id = position.to_string();
        match boards::read(&rows) {
            Ok(level) => Ok(Record {
                id,
                name: notes.title,
                author: notes.author,
                level,
                solution: notes.solution,
            }),
            Err(error) => Err(Unreadable { id, error }),
        }
    };
    boards
        .into_iter()
        .zip(notes::read(&gaps))
        .zip(1..)
        .map(record)
        .collect()
}

/// Floor is a space, unless the board would then lose its size or look like prose.
pub fn write_board(level: &Level) -> String {
    let rows = level.rows();
    let wall = WALL.symbol();
    let is_walled = |row: &String| {
        let drawn = row.trim_matches(FLOOR.symbol());
        drawn.starts_with(wall) && drawn.ends_with(wall)
    };
    let is_plain = rows.len() > 1
        && rows.iter().all(is_walled)
        && rows.iter().any(|row| row.starts_with(wall))
        && rows.iter().any(|row| row.ends_with(wall));
    let is_marked = boards::is_board(&Vec::from_iter(rows.iter().map(String::as_str)));
    let end = if is_marked { "\n" } else { "|\n" };
    let line = |row: &String| {
        let row = if is_plain {
            row.replace(FLOOR.symbol(), " ")
        } else {
            row.clone()
        };
        format!("{}{end}", row.trim_end())
    };
    rows.iter().map(line).collect()
}

/// LURD: a push is in upper case.
pub fn write_moves(level: &Level, moves: &Moves) -> String {
    let board = Board::new(level);
    let mut state = board.start.clone();
    let letter = |&way: &Action| match board.turn(&mut state, way) {
        Turn::Pushed(_) => way.letter().to_ascii_uppercase(),
        Turn::Walked | Turn::Stayed => way.letter(),
    };
    moves.iter().map(letter).collect()
}

pub fn write_collection(records: &[Record]) -> String {
    let mut file = String::new();
    for record in records {
        file += &write_board(&record.level);
        let solution = record
            .solution
            .as_ref()
            .map(|moves| write_moves(&record.level, moves));
        for (key, value) in [
            ("Title", &record.name),
            ("Author", &record.author),
            ("Solution", &solution),
        ] {
            if let Some(value) = value {
                let _ = writeln!(file, "{key}: {}", value.replace(char::is_control, " "));
            }
        }
        file.push('\n');
    }
    file
}
