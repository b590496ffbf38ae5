//! SOK collections: notes, then levels, each a title, a board, notes and lists of moves.

use std::fmt::Write;

use super::moves::{self, ListReader};
use super::notes::{self, Gap};
use super::{board, lines, split};
use crate::{LevelFile, Record, Unreadable, replay};

pub fn read(text: &str) -> LevelFile {
    let parts = split::split(text);
    let levels = Vec::from_iter(parts.boards.iter().map(|rows| board::read(rows)));
    let classify = |(index, gap): (usize, &Vec<_>)| {
        let above = index
            .checked_sub(1)
            .and_then(|index| levels[index].as_ref().ok());
        let wins = |word: &str| {
            let moves = moves::read(word).ok();
            above
                .zip(moves)
                .is_some_and(|(level, moves)| replay(level, &moves).is_ok())
        };
        Gap::new(lines::classify(gap, |word| {
            index < levels.len() && !wins(word)
        }))
    };
    let mut gaps = Vec::from_iter(parts.gaps.iter().enumerate().map(classify));
    let (shared, notes) = notes::read(&mut gaps);

    let mut file = LevelFile {
        levels: Vec::new(),
        has_notes: gaps.iter().any(Gap::has_unused),
    };
    let mut lists = ListReader::new(text);
    for ((level, notes), position) in levels.into_iter().zip(notes).zip(1_usize..) {
        let id = position.to_string();
        file.levels.push(match level {
            Ok(level) => {
                let choice = lists.choose(&level, &gaps[position].lines);
                file.has_notes |= choice.has_others;
                let mut record = Record {
                    id,
                    name: notes.title.map(str::to_owned),
                    author: notes.author.map(str::to_owned),
                    collection: notes.collection.map(str::to_owned),
                    level,
                    solution: choice.solution,
                    remarks: choice.fault.into_iter().collect(),
                };
                record.join(shared.collection, shared.author);
                Ok(record)
            }
            Err(error) => Err(Unreadable { id, error }),
        });
    }
    file
}

pub fn write(records: &[Record]) -> String {
    let mut file = String::new();
    let shared = Record::shared(records, |record| &record.collection);
    if shared.is_some() {
        write_note(&mut file, "Collection", shared);
        file.push('\n');
    }
    for record in records {
        file += &board::write(&record.level);
        write_note(&mut file, "Title", record.name.as_deref());
        write_note(&mut file, "Author", record.author.as_deref());
        let own = record.collection.as_deref().filter(|_| shared.is_none());
        write_note(&mut file, "Collection", own);
        if let Some(solution) = &record.solution {
            // Other programs know no letter for waiting.
            let moves = moves::write(&record.level, solution).replace('s', "");
            let _ = writeln!(file, "\nSolution\n{moves}");
        }
        file.push('\n');
    }
    file
}

fn write_note(file: &mut String, key: &str, value: Option<&str>) {
    if let Some(value) = value {
        let _ = writeln!(file, "{key}: {}", value.replace(char::is_control, " "));
    }
}
