//! The level that a call is about: the room's, with the assistant's changes.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use rmcp::schemars::{self, JsonSchema};
use serde::Deserialize;
use tilejam_core::{Level, MAX_SIDE, Pos};

use super::notation::{Reader, has_stacks};

#[derive(Deserialize, JsonSchema)]
pub struct Candidate {
    /// Cells to change in the room's level, such as [{"x": 3, "y": 0, "tile": "empty"}]. To move a
    /// piece, empty its old cell too.
    changes: Option<Vec<Cell>>,
    /// For a redesign: the whole grid at its present size, a string a row, with spaces between the
    /// tiles and no row or column numbers. Any `changes` are made on top of it.
    rows: Option<Vec<String>>,
}

#[derive(Deserialize, JsonSchema)]
struct Cell {
    /// The column, from 0 at the left.
    #[schemars(range(max = MAX_SIDE - 1))]
    x: u8,
    /// The row, from 0 at the top.
    #[schemars(range(max = MAX_SIDE - 1))]
    y: u8,
    /// All that the cell is to hold, spelt as in the grid of read_level, or "empty".
    tile: String,
}

impl Candidate {
    pub fn applied_to(&self, base: &Level) -> Result<Level> {
        let (reader, mut level) = (Reader::new(base), base.clone());
        if let Some(rows) = &self.rows {
            redraw(&mut level, rows, &reader)?;
        }
        let mut seen = BTreeSet::new();
        for (index, cell) in self.changes.iter().flatten().enumerate() {
            let at = Pos::new(cell.x, cell.y);
            ensure!(
                level.get(at).is_some(),
                "`changes[{index}]`: cell {at} is off the grid. x is 0 to {}, and y is 0 to {}. \
                 Only people can resize it.",
                level.width() - 1,
                level.height() - 1
            );
            ensure!(
                seen.insert(at),
                "`changes[{index}]`: cell {at} is changed twice. Give each cell once, with all that \
                 it is to hold."
            );
            let tile = reader.tile(&cell.tile);
            level.set(
                at,
                tile.with_context(|| format!("`changes[{index}].tile`"))?,
            );
        }
        Ok(level)
    }
}

fn redraw(level: &mut Level, rows: &[String], reader: &Reader) -> Result<()> {
    let (width, height) = (usize::from(level.width()), usize::from(level.height()));
    ensure!(
        rows.len() == height,
        "`rows` has {} rows, and must have {height}: only people can resize the grid.",
        rows.len()
    );
    for (row, y) in rows.iter().zip(0..) {
        let mut cells = Vec::from_iter(row.split_whitespace().map(str::to_owned));
        if cells.len() != width {
            // A row as the game's files have it, where a space is an empty cell.
            if has_stacks(level.game()) || row.chars().count() != width {
                bail!(
                    "`rows[{y}]` has {} tiles, and must have {width}, with spaces between them and \
                     no row number.",
                    cells.len()
                );
            }
            let empty = level.game().info().empty.symbol();
            let symbols = row.chars().map(|it| if it == ' ' { empty } else { it });
            cells = symbols.map(String::from).collect();
        }
        for (cell, x) in cells.iter().zip(0..) {
            let tile = reader.tile(cell);
            level.set(
                Pos::new(x, y),
                tile.with_context(|| format!("`rows[{y}]`, at x {x}"))?,
            );
        }
    }
    Ok(())
}
