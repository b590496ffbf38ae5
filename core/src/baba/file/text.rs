//! Finding the grids in plain text, among titles, prose and blank lines.
//!
//! Most letters are tiles, so a line alone does not always show what it is: `Lava` is a fine title
//! and a fine row. When in doubt a line is a row, because a title taken for a row gets an error
//! message, while a row taken for a title would change the level in silence.

use super::grid::{self, has_solid_ends, is_space, is_tile, width};
use crate::baba::kind::SOLID;
use crate::{LevelFile, Record};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Blank,
    Fence,
    Prose,
    Row,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    role: Role,
}

pub(super) fn read(file: &str) -> LevelFile {
    let mut drawings: Vec<(Option<&str>, Vec<&str>)> = Vec::new();
    let mut title = None;
    let mut after_rows = false;
    let lines = classify(file);
    for run in lines.chunk_by(|a, b| a.role == b.role) {
        let texts: Vec<_> = run.iter().map(|line| line.text).collect();
        match run[0].role {
            Role::Blank => continue,
            Role::Fence => {}
            Role::Prose => title = texts.into_iter().find_map(as_title).or(title),
            Role::Row => match drawings.last_mut() {
                Some((_, rows)) if after_rows && continues(rows, &texts) => rows.extend(texts),
                _ => drawings.push((title.take(), texts)),
            },
        }
        after_rows = run[0].role == Role::Row;
    }
    let record = |((title, rows), position): ((Option<&str>, Vec<&str>), usize)| {
        let mut record = Record::parsed(position, grid::read(&rows))?;
        record.name = title.map(str::to_owned);
        Ok(record)
    };
    let prose = lines.iter().filter(|line| line.role == Role::Prose);
    let titles = drawings.iter().filter(|(title, _)| title.is_some());
    LevelFile {
        has_notes: prose.filter_map(|line| as_title(line.text)).count() > titles.count(),
        levels: drawings.into_iter().zip(1..).map(record).collect(),
        ..LevelFile::default()
    }
}

pub(super) fn write(records: &[Record]) -> String {
    let level = |record: &Record| {
        let title = |name: &String| format!("; Title: {}\n\n", name.replace(char::is_control, " "));
        record.name.as_ref().map(title).unwrap_or_default() + &grid::write(&record.level)
    };
    Vec::from_iter(records.iter().map(level)).join("\n")
}

fn classify(file: &str) -> Vec<Line<'_>> {
    let line = |text| Line {
        text,
        role: role_alone(text),
    };
    let mut lines: Vec<_> = file.lines().map(line).collect();
    if lines.iter().all(|line| line.role != Role::Row) {
        // Better to hear of the unknown tile than that there is no level.
        for line in lines.iter_mut().filter(|line| unknown(line.text) == 1) {
            line.role = Role::Row;
        }
    }
    // Scans down and then up, as each row that is found can identify its neighbour as one.
    let pairs = (1..lines.len()).map(|below| (below - 1, below));
    for (row, other) in pairs.clone().chain(pairs.rev().map(|(a, b)| (b, a))) {
        if lines[row].role == Role::Row && belongs_beside(lines[other], lines[row].text) {
            lines[other].role = Role::Row;
        }
    }
    for index in 0..lines.len() {
        let (above, below) = (&lines[..index], &lines[index + 1..]);
        lines[index].role = role_between(above.last(), lines[index], below);
    }
    lines
}

fn role_alone(text: &str) -> Role {
    let text = text.trim();
    let is_comment = text.starts_with(['#', ';']) || text.starts_with("//");
    let is_drawn = has_solid_ends(text) || text.matches(['.', '_']).count() * 2 >= width(text);
    if text.is_empty() {
        Role::Blank
    } else if is_fence(text) {
        Role::Fence
    } else if unknown(text) == 0 || is_drawn && !is_comment {
        Role::Row
    } else {
        Role::Prose
    }
}

/// Whether a line next to a row is one too: a row with a typo, or one of spaces alone.
fn belongs_beside(line: Line, row: &str) -> bool {
    let text = line.text.trim();
    match line.role {
        Role::Blank => {
            width(line.text) == width(row) && !row.contains('.') && !has_solid_ends(row.trim())
        }
        Role::Prose if is_wall(row) => text.starts_with('_') || text.ends_with('_'),
        Role::Prose => {
            let same_width = width(text) == width(row.trim()) || width(line.text) == width(row);
            text.contains("..") || same_width && (unknown(text) == 1 || text.contains(['.', '_']))
        }
        Role::Fence | Role::Row => false,
    }
}

/// Settles the lines that only their neighbours on both sides explain.
fn role_between(above: Option<&Line>, line: Line, below: &[Line]) -> Role {
    let is_row = |line: &&Line| line.role == Role::Row;
    let (above, next) = (above.filter(is_row), below.first().filter(is_row));
    match (line.role, above, next) {
        (Role::Prose, Some(above), Some(next)) if !is_wall(above.text) || !is_wall(next.text) => {
            Role::Row
        }
        (Role::Row, None, _) if is_title_in_tiles(line.text.trim(), below) => Role::Prose,
        (role, ..) => role,
    }
}

/// Whether a line of letters and digits stands apart from the grid below it, and does not fit it.
fn is_title_in_tiles(text: &str, below: &[Line]) -> bool {
    if text.is_empty() || text.contains(['.', '_']) {
        return false;
    }
    let Some(gap) = below.iter().position(|line| line.role != Role::Blank) else {
        return false;
    };
    let next = below[gap].text;
    match below[gap].role {
        Role::Row if !is_wall(next) => gap > 0 && width(text) != width(next.trim()),
        Role::Fence => below[gap + 1..]
            .first()
            .is_some_and(|line| line.role == Role::Row),
        _ => gap > 0 || width(text) != width(next.trim()),
    }
}

/// Whether rows after blank lines are more of the level above them.
fn continues(rows: &[&str], more: &[&str]) -> bool {
    let (first, last) = (rows[0], rows[rows.len() - 1]);
    let fits = width(more[0].trim()) == width(last.trim());
    if is_wall(first) {
        let closed = rows.len() > 2 && is_wall(last);
        !closed || fits && more.len() == 1 && !is_wall(more[0])
    } else {
        fits && more.len() == 1
    }
}

/// Whether a row could be the top or bottom of a ring, gaps allowed.
fn is_wall(row: &str) -> bool {
    row.matches(SOLID.symbol()).count() * 4 > width(row.trim()) * 3
}

/// How many characters of a line are not tiles.
fn unknown(text: &str) -> usize {
    let symbols = text.trim().chars().filter(|&symbol| !is_space(symbol));
    symbols.filter(|&symbol| !is_tile(symbol)).count()
}

/// A line without the marks of a heading or a comment, if it says anything.
fn as_title(line: &str) -> Option<&str> {
    let title = line.trim().trim_start_matches(['#', ';', '/']).trim_start();
    let title = title.strip_prefix("Title:").unwrap_or(title).trim_start();
    title.contains(char::is_alphanumeric).then_some(title)
}

/// Whether a line opens or closes a Markdown code block.
pub(super) fn is_fence(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("```") || line.starts_with("~~~")
}
