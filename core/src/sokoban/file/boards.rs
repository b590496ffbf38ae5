//! Telling a collection's boards from the text around them, and reading each.

use super::notes::key_of;
use crate::sokoban::{FLOOR, INFO};
use crate::{GameId, Level, LevelError, MAX_SIDE};

/// A run-length count above this makes a level too large in any case.
const LONGEST_RUN: usize = 1000;
const TAB_STOP: usize = 8;

/// The lines of each board, and those before, between and after the boards.
pub fn split(file: &str) -> (Vec<Vec<&str>>, Vec<Vec<&str>>) {
    let lines = without_comment_blocks(file);
    let mut is_row = Vec::from_iter(lines.iter().map(|line| is_drawn(line)));
    // A row with a slip in it gets an error, which is better than a level cut in two.
    for (index, line) in lines.iter().map(|line| line.trim()).enumerate() {
        let beside =
            [index.wrapping_sub(1), index + 1].map(|other| is_row.get(other) == Some(&true));
        let slips = line.chars().filter(|&symbol| !is_tile(symbol)).count();
        is_row[index] |= slips <= 2
            && line.starts_with('#')
            && (beside == [true; 2] || line.ends_with('#') && beside.contains(&true));
    }
    let (mut boards, mut gaps, mut gap) = (Vec::new(), Vec::new(), Vec::new());
    let written = lines.iter().filter(|line| !line.trim().is_empty()).count();
    let marked = Vec::from_iter(lines.into_iter().zip(is_row));
    for run in marked.chunk_by(|a, b| a.1 == b.1) {
        let texts = Vec::from_iter(run.iter().map(|line| line.0));
        let rows = without_rules(&texts);
        // A piece of a level that was copied by itself may have nothing that marks it as a board.
        let is_alone = run.len() == written && !file.contains('_');
        if run[0].1 && (is_alone && !rows.is_empty() || is_board(rows)) {
            gaps.push(std::mem::take(&mut gap));
            boards.push(rows.to_vec());
        } else {
            gap.extend(texts);
        }
    }
    gaps.push(gap);
    (boards, gaps)
}

/// Short rows are filled with floor.
pub fn read(lines: &[&str]) -> Result<Level, LevelError> {
    let rows = lines
        .iter()
        .flat_map(|line| line.trim_end().trim_end_matches('|').split('|'));
    // A few bytes can spell a long row, so no more are spelled out than a level can have.
    let height = rows.clone().count();
    let rows = Vec::from_iter(rows.take(MAX_SIDE.into()).map(expand));
    let indent = rows
        .iter()
        .map(|row| row.iter().take_while(|&&symbol| symbol == ' ').count())
        .min()
        .unwrap_or(0);
    let width = rows.iter().map(|row| row.len() - indent).max().unwrap_or(0);
    if width.max(height) > MAX_SIDE.into() {
        return Err(LevelError::Size { width, height });
    }
    let padded = |row: &Vec<char>| -> String {
        let cells = row[indent..]
            .iter()
            .copied()
            .chain(std::iter::repeat(' '))
            .take(width);
        cells
            .map(|symbol| {
                if is_floor(symbol) {
                    FLOOR.symbol()
                } else {
                    symbol
                }
            })
            .collect()
    };
    Level::from_rows(GameId::Sokoban, &Vec::from_iter(rows.iter().map(padded)))
}

/// Spells out tabs, and runs such as `3#` and `2(#-)`.
fn expand(row: &str) -> Vec<char> {
    let (mut cells, mut groups, mut count) = (Vec::new(), Vec::new(), None);
    for symbol in row.chars() {
        if let Some(digit) = symbol.to_digit(10) {
            count = Some((count.unwrap_or(0) * 10 + digit as usize).min(LONGEST_RUN));
            continue;
        }
        let times = count.take().unwrap_or(1);
        match symbol {
            _ if cells.len() > LONGEST_RUN => break,
            '(' => groups.push((cells.len(), times)),
            ')' => {
                let (from, times) = groups.pop().unwrap_or((cells.len(), 1));
                let group = cells.split_off(from);
                cells.extend(
                    group
                        .iter()
                        .cycle()
                        .take(LONGEST_RUN.min(group.len() * times)),
                );
            }
            '\t' => cells.resize((cells.len() / TAB_STOP + 1) * TAB_STOP, ' '),
            _ => cells.resize(
                cells.len() + times,
                if symbol.is_whitespace() { ' ' } else { symbol },
            ),
        }
    }
    cells
}

/// A `Comment:` block may hold anything, a board too.
fn without_comment_blocks(file: &str) -> Vec<&str> {
    let (mut lines, mut open) = (Vec::new(), None);
    for line in file.lines() {
        match key_of(line).as_ref().map(|(key, _)| key.as_str()) {
            Some("comment") => open = Some(lines.len()),
            Some("comment-end" | "comment_end") => {
                lines.truncate(open.take().unwrap_or(lines.len()))
            }
            _ => {}
        }
        lines.push(line);
    }
    lines
}

fn is_floor(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, '-' | '_')
}

fn is_tile(symbol: char) -> bool {
    is_floor(symbol) || INFO.tile(symbol).is_some()
}

/// With run lengths it needs a wall too, or `1.` would be a goal.
fn is_drawn(line: &str) -> bool {
    let line = line.trim();
    let is_run_length = || {
        line.contains('#')
            && !line.ends_with(|symbol: char| symbol.is_ascii_digit())
            && line
                .chars()
                .all(|symbol| is_tile(symbol) || symbol.is_ascii_digit() || "|()".contains(symbol))
    };
    !line.is_empty()
        && (line.strip_suffix('|').unwrap_or(line).chars().all(is_tile) || is_run_length())
}

/// Leaves out lines such as `-----` and `***` above and below a board, unless it is drawn in full.
fn without_rules<'a, 'b>(mut lines: &'a [&'b str]) -> &'a [&'b str] {
    let is_full =
        |line: &&str| line.trim().len() == lines[0].trim().len() && !line.trim().contains(' ');
    if lines.iter().all(is_full) {
        return lines;
    }
    let is_rule = |line: &str| {
        ['-', '_', '*', '.']
            .iter()
            .any(|&mark| line.trim_matches([mark, ' ']).is_empty())
            && line.trim().len() > 2
    };
    while let [first, rest @ ..] = lines
        && is_rule(first)
    {
        lines = rest;
    }
    while let [rest @ .., last] = lines
        && is_rule(last)
    {
        lines = rest;
    }
    lines
}

/// A line by itself is decoration unless it has a player, and dots and underscores alone are Baba's.
pub fn is_board(rows: &[&str]) -> bool {
    let has = |symbols: &[char]| rows.iter().any(|row| row.contains(symbols));
    match rows {
        [_] => has(&['|', '@', '$']),
        _ => has(&['|', '#', '@', '$', '*', '+', '-']),
    }
}
