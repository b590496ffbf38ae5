//! One board's rows, read and written.

use super::runs::Runs;
use crate::sokoban::tiles::{self, BOX, BOX_ON_GOAL, FLOOR, PLAYER, PLAYER_ON_GOAL, WALL};
use crate::{GameId, Level, LevelError, MAX_SIDE, Tile};

const TAB_STOP: usize = 8;

/// With its indentation. A longer row is too long for a level in any case.
const LONGEST_ROW: usize = 1000;

/// The tile that a symbol or a letter stands for.
pub fn tile(symbol: char) -> Option<Tile> {
    match symbol {
        'p' => Some(PLAYER),
        'P' => Some(PLAYER_ON_GOAL),
        'b' => Some(BOX),
        'B' => Some(BOX_ON_GOAL),
        'W' => Some(WALL),
        '_' => Some(FLOOR),
        _ if symbol.is_whitespace() => Some(FLOOR),
        _ => tiles::from_symbol(symbol),
    }
}

/// The rows of a line, which `|` separates and may end.
pub fn rows(line: &str) -> impl Iterator<Item = &str> + Clone {
    let line = line.trim_end();
    line.strip_suffix('|').unwrap_or(line).split('|')
}

/// A line by itself is decoration unless it has a player or a box, and dots and underscores alone
/// are Baba's.
pub fn is_board(rows: &[impl AsRef<str>]) -> bool {
    let has = |symbols: &[char]| rows.iter().any(|row| row.as_ref().contains(symbols));
    match rows {
        [_] => has(&['|', '@', '$']) || has(&['#', 'W']) && has(&['p', 'b']),
        _ => has(&['|', '#', '@', '$', '*', '+', '-', 'W']),
    }
}

/// The indentation that all rows share is left out, and short rows are filled with floor.
pub fn read(lines: &[impl AsRef<str>]) -> Result<Level, LevelError> {
    let all = lines.iter().flat_map(|line| rows(line.as_ref()));
    let height = all.clone().count();
    let mut rows = Vec::new();
    for row in all.take(MAX_SIDE.into()).map(str::trim_end) {
        // What is not run-length encoding is left as it is, to be named as no tile.
        rows.push(match Runs::parse(row.chars()) {
            Ok(runs) if runs.length() <= LONGEST_ROW => without_tabs(runs.expand()),
            Ok(runs) => {
                let width = runs.length();
                return Err(LevelError::Size { width, height });
            }
            Err(_) => without_tabs(row.chars()),
        });
    }
    let indent = |row: &Vec<char>| row.iter().position(|symbol| !symbol.is_whitespace());
    let indent = rows.iter().filter_map(indent).min().unwrap_or(0);
    let width = rows.iter().map(Vec::len).max().unwrap_or(0) - indent;
    if width.max(height) > MAX_SIDE.into() {
        return Err(LevelError::Size { width, height });
    }
    let spell = |row: &Vec<char>| -> String {
        let cells = (indent..indent + width).map(|column| *row.get(column).unwrap_or(&' '));
        cells
            .map(|symbol| tile(symbol).map_or(symbol, Tile::symbol))
            .collect()
    };
    Level::from_rows(GameId::Sokoban, &Vec::from_iter(rows.iter().map(spell)))
}

fn without_tabs(symbols: impl IntoIterator<Item = char>) -> Vec<char> {
    let mut cells = Vec::new();
    for symbol in symbols {
        match symbol {
            '\t' => cells.resize((cells.len() / TAB_STOP + 1) * TAB_STOP, ' '),
            _ => cells.push(symbol),
        }
    }
    cells
}

/// Floor is a space, unless the board would then lose its size or look like prose.
pub fn write_rows(level: &Level) -> Vec<String> {
    let rows = level.rows();
    let edges = [WALL.symbol(), BOX_ON_GOAL.symbol()];
    let is_walled = |row: &String| {
        let drawn = row.trim_matches(FLOOR.symbol());
        drawn.starts_with(edges) && drawn.ends_with(edges)
    };
    let is_plain = rows.len() > 1
        && rows.iter().all(is_walled)
        && rows.iter().any(|row| row.starts_with(edges))
        && rows.iter().any(|row| row.ends_with(edges));
    if !is_plain {
        return rows;
    }
    let plain = |row: &String| row.replace(FLOOR.symbol(), " ").trim_end().to_owned();
    rows.iter().map(plain).collect()
}

pub fn write(level: &Level) -> String {
    let rows = write_rows(level);
    let end = if is_board(&rows) { "\n" } else { "|\n" };
    rows.iter().flat_map(|row| [row, end]).collect()
}
