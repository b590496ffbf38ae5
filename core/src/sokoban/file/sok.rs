//! SOK collections: notes, then levels, each a title, a board, notes and lists of moves.

use std::fmt::Write;

use super::moves::{self, ListReader};
use super::notes::{self, Gap};
use super::{board, lines, split};
use crate::{LevelFile, Record, replay};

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
        has_notes: gaps.iter().any(Gap::has_unused),
        ..LevelFile::default()
    };
    let mut lists = ListReader::new(text);
    for ((level, notes), position) in levels.into_iter().zip(notes).zip(1_usize..) {
        file.levels
            .push(Record::parsed(position, level).map(|mut record| {
                let choice = lists.choose(&record.level, &gaps[position].lines);
                file.has_notes |= choice.has_others;
                [record.name, record.author, record.collection] =
                    [notes.title, notes.author, notes.collection]
                        .map(|note| note.map(str::to_owned));
                record.solution = choice.solution;
                record.remarks.extend(choice.fault);
                record.join(shared.collection, shared.author);
                record
            }));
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
