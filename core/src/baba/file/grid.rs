//! One level's rows as files draw them: inside a solid ring, and perhaps with spaces for empty cells.

use crate::baba::kind::{EMPTY, Kind, SOLID};
use crate::{GameId, Level, LevelError, Tile};

pub fn write(level: &Level) -> String {
    let solid = SOLID.symbol().to_string();
    let edge = solid.repeat(usize::from(level.width()) + 2);
    let rows = level.rows().into_iter();
    let rows: String = rows.map(|row| format!("{solid}{row}{solid}\n")).collect();
    format!("{edge}\n{rows}{edge}\n")
}

pub(super) fn read(lines: &[&str]) -> Result<Level, LevelError> {
    let rows: Vec<_> = without_margins(lines)
        .into_iter()
        .map(|row| row.replace(is_space, "."))
        .collect();
    // Before the ring goes, so that an error counts rows and columns as the file shows them.
    check(&rows)?;
    let inside = inside_ring(&rows).unwrap_or_else(|| rows.iter().map(String::as_str).collect());
    Level::from_rows(GameId::Baba, &inside)
}

pub(super) fn is_tile(symbol: char) -> bool {
    Tile::try_from(symbol)
        .is_ok_and(|tile| matches!(tile, EMPTY | SOLID) || Kind::of(tile).is_some())
}

/// Text copied from a web page has no-break spaces.
pub(super) fn is_space(symbol: char) -> bool {
    matches!(symbol, ' ' | '\u{a0}')
}

pub(super) fn width(row: &str) -> usize {
    row.chars().count()
}

pub(super) fn has_solid_ends(row: &str) -> bool {
    row.starts_with(SOLID.symbol()) && row.ends_with(SOLID.symbol())
}

fn equally_wide(rows: &[&str]) -> bool {
    rows.windows(2).all(|pair| width(pair[0]) == width(pair[1]))
}

/// Tells indentation and trailing spaces from spaces that are cells.
fn without_margins<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let trimmed: Vec<_> = lines.iter().map(|line| line.trim()).collect();
    let uses_dots = lines.iter().any(|line| line.contains('.'));
    // Where spaces are the empty cells, one that begins or ends a row is a gap in the ring.
    let has_gaps = !uses_dots && equally_wide(lines) && !equally_wide(&trimmed);
    if trimmed.iter().all(|row| has_solid_ends(row)) && !has_gaps {
        return trimmed;
    }
    let drawn = lines.iter().filter(|line| !line.trim().is_empty());
    let indents = drawn
        .clone()
        .map(|line| width(line) - width(line.trim_start()));
    let left = indents.min().unwrap_or(0);
    let right = drawn.map(|line| width(line.trim_end())).max().unwrap_or(0);
    let cut = |line: &&'a str| {
        let offset = |column| {
            line.char_indices()
                .nth(column)
                .map_or(line.len(), |(at, _)| at)
        };
        &line[offset(left)..offset(right)]
    };
    let cropped: Vec<_> = lines.iter().map(cut).collect();

    let uses_spaces = cropped.iter().any(|row| row.contains(is_space));
    let ringed = trimmed.iter().filter(|row| has_solid_ends(row)).count() * 2 > lines.len();
    let tabbed = lines.iter().any(|line| line.contains('\t'));
    if uses_spaces && !uses_dots && !ringed && !tabbed && equally_wide(lines) {
        // Spaces are how this grid draws empty cells, so its outer columns may be empty too.
        lines.into()
    } else if uses_dots && !equally_wide(&cropped) && equally_wide(&trimmed) {
        // Pasting often loses the first line's indentation.
        trimmed
    } else {
        cropped
    }
}

fn check(rows: &[String]) -> Result<(), LevelError> {
    let expected = rows.first().map_or(0, |first| width(first));
    for (text, row) in rows.iter().zip(1..) {
        let mut symbols = text.chars().zip(1..);
        if let Some((symbol, column)) = symbols.find(|&(symbol, _)| !is_tile(symbol)) {
            return Err(LevelError::UnknownTile {
                row,
                column,
                symbol,
                game: GameId::Baba,
            });
        }
        if width(text) != expected {
            return Err(LevelError::Ragged {
                row,
                found: width(text),
                expected,
            });
        }
    }
    Ok(())
}

/// What a complete solid ring encloses. The rows are ASCII and equally long.
fn inside_ring(rows: &[String]) -> Option<Vec<&str>> {
    let [top, middle @ .., bottom] = rows else {
        return None;
    };
    let all_solid = |row: &str| row.bytes().all(|symbol| symbol == SOLID.symbol() as u8);
    let ringed =
        all_solid(top) && all_solid(bottom) && middle.iter().all(|row| has_solid_ends(row));
    (ringed && top.len() > 2 && !middle.is_empty())
        .then(|| middle.iter().map(|row| &row[1..row.len() - 1]).collect())
}
