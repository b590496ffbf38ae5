//! Telling a SOK file's boards from the text around them.
//!
//! When in doubt a line is a row, because text that is taken for a row gets an error, while a row
//! that is taken for text would change the level in silence.

use super::board::{is_board, rows, tile};
use super::lines::key_of;
use super::runs::Runs;
use crate::sokoban::tiles::{BOX_ON_GOAL, FLOOR, WALL, from_symbol};

/// A file's lines, with one more gap than there are boards.
#[derive(Default)]
pub struct Parts<'a> {
    pub boards: Vec<Vec<&'a str>>,
    /// The lines before, between and after the boards.
    pub gaps: Vec<Vec<&'a str>>,
}

pub fn split(file: &str) -> Parts<'_> {
    let lines = single_spaced(without_comments(file));
    let written = lines.iter().filter(|line| !is_blank(line)).count();
    let marked = Vec::from_iter(lines.iter().copied().zip(mark_rows(&lines)));
    let (mut parts, mut gap) = (Parts::default(), Vec::new());
    for run in marked.chunk_by(|a, b| a.1 == b.1) {
        let texts = Vec::from_iter(run.iter().map(|&(text, _)| text));
        let (above, rows, below) = without_margins(&texts);
        // A piece of a level that was copied by itself may have nothing that marks it as a board.
        let is_alone = run.len() == written && is_symbols(texts[0]) && !texts[0].contains('_');
        if run[0].1 && (is_alone || is_board(rows)) {
            gap.extend(above);
            parts.gaps.push(std::mem::replace(&mut gap, below.to_vec()));
            parts.boards.push(rows.to_vec());
        } else {
            gap.extend(texts);
        }
    }
    parts.gaps.push(gap);
    parts
}

/// A `Comment:` block may hold anything, a board too. Only its last line is kept.
fn without_comments(file: &str) -> Vec<&str> {
    let (mut lines, mut open) = (Vec::new(), None);
    for line in file.lines() {
        match key_of(line).as_ref().map(|(key, _)| key.as_str()) {
            _ if line.trim_start().starts_with("::") => continue,
            Some("comment") => open = Some(lines.len()),
            Some("comment-end" | "comment_end") => {
                lines.truncate(open.take().unwrap_or(lines.len()));
            }
            _ => {}
        }
        lines.push(line);
    }
    lines
}

/// Mail and web pages can put a blank line after every line.
fn single_spaced(lines: Vec<&str>) -> Vec<&str> {
    let is_spaced = lines
        .windows(2)
        .all(|pair| pair.iter().any(|line| is_blank(line)));
    let is_top = |line: &str| is_row(line) && is_closed(line) && !is_board(&[line]);
    let is_cut = |three: &[&str]| is_top(three[0]) && is_row(three[2]);
    if !is_spaced || !lines.windows(3).any(is_cut) {
        return lines;
    }
    let is_kept =
        |&index: &usize| !is_blank(lines[index]) || index > 0 && is_blank(lines[index - 1]);
    (0..lines.len())
        .filter(is_kept)
        .map(|index| lines[index])
        .collect()
}

/// Flags the rows. It scans down and then up, as each row can identify its neighbour as one.
fn mark_rows(lines: &[&str]) -> Vec<bool> {
    let mut marks = Vec::from_iter(lines.iter().map(|line| is_row(line)));
    let pairs = (1..lines.len()).map(|below| (below - 1, below));
    for (row, other) in pairs.clone().chain(pairs.rev().map(|(a, b)| (b, a))) {
        marks[other] = marks[other] || marks[row] && is_row_with_typo(lines[other], lines[row]);
    }
    marks
}

/// A row as the format has it, or one of symbols alone, since a level in the making may lack walls.
fn is_row(line: &str) -> bool {
    let is_valid = |row: &str| {
        let mut tiles = row.chars().filter(|&symbol| !is_run_mark(symbol)).map(tile);
        let mut solid = tiles.clone().flatten().filter(|&tile| tile != FLOOR);
        let ends = [solid.clone().next(), solid.next_back()];
        tiles.all(|tile| tile.is_some())
            && ends
                .iter()
                .flatten()
                .all(|end| [WALL, BOX_ON_GOAL].contains(end))
            && Runs::parse(row.trim_end().chars()).is_ok()
    };
    // `--- #1 ---` is a title, though its digit could be a count.
    let is_numbered = || {
        line.matches('#').count() == 1 && line.trim().contains(' ') && line.contains(is_run_mark)
    };
    let has_tiles = line.contains(|symbol: char| !symbol.is_whitespace() && tile(symbol).is_some());
    has_tiles && (is_symbols(line) || rows(line).all(is_valid) && !is_numbered() || is_packed(line))
}

/// Whether a line is several rows joined by `|`, even with typos. No prose has so many `#` and `|`.
fn is_packed(line: &str) -> bool {
    let is_typo = |&symbol: &char| tile(symbol).is_none() && !is_run_mark(symbol) && symbol != '|';
    rows(line).filter(|row| row.contains('#')).count() > 1
        && line.chars().filter(is_typo).count() <= 2
        && !line.trim_start().starts_with(';')
}

/// Whether a line that touches a row is one too, though it has a typo or a remark after it.
fn is_row_with_typo(line: &str, row: &str) -> bool {
    let line = line.trim();
    let marks = line.chars().filter(|symbol| !symbol.is_whitespace());
    let typos = marks
        .clone()
        .filter(|&symbol| tile(symbol).is_none())
        .count();
    let has_two_walls = line.matches('#').count() > 1 && line.trim_start_matches('#').contains('#');
    let is_walled = line.starts_with('#') && line.ends_with('#');
    let before_remark = line.rsplit_once('#').map(|(row, _)| row);
    is_walled && (typos <= 2 || line.contains(['@', '$']))
        || has_two_walls && typos * 3 < marks.count() && !line.starts_with(';')
        || has_two_walls && before_remark.is_some_and(is_symbols)
        || line.starts_with('#') && !is_closed(row)
}

/// Splits titles such as `B`, and dividers such as `-----`, off both ends of a run of rows.
fn without_margins<'a, 'b>(lines: &'a [&'b str]) -> (&'a [&'b str], &'a [&'b str], &'a [&'b str]) {
    let width = |line: &str| line.trim().len();
    let is_rectangle = lines.iter().all(|line| width(line) == width(lines[0]));
    let is_margin = |line: &str, next: &str, rest: &[&str]| {
        let is_new = |is_mark: &dyn Fn(char) -> bool| {
            line.contains(is_mark) && !rest.iter().any(|row| row.contains(is_mark))
        };
        let is_rule = |mark| line.trim_matches([mark, ' ']).is_empty() && width(line) > 2;
        !line.contains(['#', '|'])
            && !is_rectangle
            && is_closed(next)
            && (is_new(&char::is_alphabetic) && !line.contains("WW")
                || is_new(&|symbol| symbol.is_ascii_digit())
                || is_rule('.')
                || ['-', '_']
                    .iter()
                    .any(|&mark| is_rule(mark) && is_new(&|symbol| symbol == mark)))
    };
    let [first, inner @ .., last] = lines else {
        return (&[], lines, &[]);
    };
    let top = inner
        .first()
        .is_some_and(|next| is_margin(first, next, inner));
    let bottom = inner
        .last()
        .is_some_and(|next| is_margin(last, next, inner));
    let (above, rest) = lines.split_at(top.into());
    let (rows, below) = rest.split_at(rest.len() - usize::from(bottom));
    (above, rows, below)
}

/// Whether a row could be the top or the bottom of a walled board.
fn is_closed(row: &str) -> bool {
    let tiles = row.chars().filter_map(tile);
    let mut drawn = tiles.clone().skip_while(|&tile| tile == FLOOR);
    let is_solid = |tile| [WALL, BOX_ON_GOAL].contains(&tile);
    tiles.clone().all(|tile| tile == FLOOR || is_solid(tile))
        && drawn.next().is_some()
        && drawn.next() != Some(FLOOR)
}

fn is_symbols(line: &str) -> bool {
    let is_symbol = |symbol: char| tile(symbol) == Some(FLOOR) || from_symbol(symbol).is_some();
    let line = line.trim_end();
    line.strip_suffix('|')
        .unwrap_or(line)
        .chars()
        .all(is_symbol)
}

fn is_run_mark(symbol: char) -> bool {
    symbol.is_ascii_digit() || matches!(symbol, '(' | ')')
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}
