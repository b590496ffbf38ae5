//! A level or a moment of play as an assistant sees it: as text, and as a picture.

use std::collections::BTreeMap;

use tilejam_core::{Action, Frame, GameId, Level, Moves, Piece, Pos, Rule, Tile, TileLook};

use super::notation::{self, has_stacks};
use super::wording::some;
use crate::picture::{Area, Picture};

/// Models shrink a picture that is much larger, and refuse one of over 2,000 pixels a side.
const GRID_PIXELS: usize = 1400;
const LEAST_CELL_PIXELS: usize = 30;
const MOST_CELL_PIXELS: usize = 88;
const MARGIN_PIXELS: usize = 32;

/// The legend gives the cells of a piece that is in no more than this.
const LOCATED: usize = 12;
const LISTED: usize = 80;

pub struct Scene {
    game: GameId,
    /// The tiles of each cell, bottom first.
    rows: Vec<Vec<Vec<Tile>>>,
    rules: Vec<Rule>,
}

impl Scene {
    pub fn of(level: &Level) -> Self {
        let mut scene = Self::blank(level, level.game().start(level).frame().rules);
        for (at, tile) in level.cells().filter(|it| it.1 != level.game().info().empty) {
            scene.cell(at).push(tile);
        }
        scene
    }

    pub fn during_play(level: &Level, frame: &Frame) -> Self {
        let (game, mut scene) = (level.game(), Self::blank(level, frame.rules.clone()));
        for piece in &frame.pieces {
            let cell = scene.cell(piece.at);
            match cell
                .last()
                .and_then(|&below| joined(game, below, piece.tile))
            {
                Some(both) => *cell = vec![both],
                None => cell.push(with_facing(game, piece)),
            }
        }
        scene
    }

    fn blank(level: &Level, rules: Vec<Rule>) -> Self {
        let rows = vec![vec![Vec::new(); level.width().into()]; level.height().into()];
        let game = level.game();
        Self { game, rows, rules }
    }

    fn cell(&mut self, at: Pos) -> &mut Vec<Tile> {
        &mut self.rows[usize::from(at.y)][usize::from(at.x)]
    }

    fn cells(&self) -> impl Iterator<Item = (Pos, &[Tile])> {
        let rows = self.rows.iter().zip(0..);
        rows.flat_map(|(row, y)| {
            (row.iter().zip(0..)).map(move |(it, x)| (Pos::new(x, y), &it[..]))
        })
    }

    /// The grid, and its rules in a game that spells any.
    pub fn text(&self) -> String {
        let mut looks = self.game.info().tiles.iter().map(|info| info.look);
        match looks.any(|look| look == TileLook::Verb) {
            true => format!("{}\n\n{}", self.grid(), self.rules()),
            false => self.grid(),
        }
    }

    pub fn text_with_legend(&self) -> String {
        format!("{}\n\n{}", self.text(), self.legend())
    }

    /// In columns, with x along the top and y down the side.
    fn grid(&self) -> String {
        let spell = |&tile: &Tile| notation::spell(self.game, tile);
        let cell = |tiles: &Vec<Tile>| match &tiles[..] {
            [] => spell(&self.game.info().empty),
            tiles => some(tiles.iter().map(spell), 6, "+"),
        };
        let line = |first: String, rest: Vec<String>| [vec![first], rest].concat();
        let numbers = (0..self.rows[0].len()).map(|x| x.to_string());
        let mut table = vec![line("y\\x".into(), numbers.collect())];
        for (y, row) in self.rows.iter().enumerate() {
            table.push(line(y.to_string(), row.iter().map(cell).collect()));
        }
        let width = |x: usize| table.iter().map(|row| row[x].len()).max().unwrap_or(0);
        let widths = Vec::from_iter((0..table[0].len()).map(width));
        let lines = table.iter().map(|row| {
            let cells = row.iter().zip(&widths);
            let padded = String::from_iter(cells.map(|(cell, width)| format!("{cell:width$} ")));
            padded.trim_end().to_owned()
        });
        Vec::from_iter(lines).join("\n")
    }

    /// Models miscount columns, so it says where each piece is.
    fn legend(&self) -> String {
        let game = self.game;
        let mut places = BTreeMap::<Tile, Vec<Pos>>::new();
        for (at, tiles) in self.cells() {
            for piece in tiles.iter().flat_map(|&tile| game.piece_tiles(tile)) {
                places.entry(piece).or_default().push(at);
            }
        }
        let entries = places.iter().map(|(&piece, cells)| {
            let look = game.pieces(piece).pop().map_or(TileLook::Empty, |it| it.1);
            let what = match notation::explain(game, piece) {
                named if named.contains(' ') => named,
                spelt => format!("{spelt} ({})", notation::sort(look)),
            };
            match cells.len() {
                ..=LOCATED => (
                    look as u8,
                    format!("{what} at {}", some(cells, LOCATED, " ")),
                ),
                many => (look as u8, format!("{what} in {many} cells")),
            }
        });
        let mut entries = Vec::from_iter(entries);
        entries.sort();
        let empty = notation::explain(game, game.info().empty);
        let entries = [empty]
            .into_iter()
            .chain(entries.into_iter().map(|it| it.1));
        format!("Legend:\n{}", some(entries, LISTED, "\n"))
    }

    fn rules(&self) -> String {
        let each = self.rules.iter().map(|rule| {
            let cancelled = if rule.cancelled { ", overruled" } else { "" };
            let cells = some(&rule.cells, LOCATED, " ");
            format!("{} (at {cells}{cancelled})", sentence(self.game, rule))
        });
        match self.rules.len() {
            0 => "Rules in force: none.".into(),
            _ => format!("Rules in force:\n{}", some(each, LISTED, "\n")),
        }
    }

    /// With the columns and rows numbered.
    pub fn png(&self) -> Vec<u8> {
        let (columns, rows) = (self.rows[0].len(), self.rows.len());
        let side = (GRID_PIXELS / columns.max(rows)).clamp(LEAST_CELL_PIXELS, MOST_CELL_PIXELS);
        let start = |index: usize| MARGIN_PIXELS + index * side;
        let mut picture = Picture::new(start(columns), start(rows));
        let number = side.min(MARGIN_PIXELS);
        let middle = |index: usize| start(index) + (side - number) / 2;
        for x in 0..columns {
            picture.caption(Area::square(middle(x), 0, number), &x.to_string());
        }
        for y in 0..rows {
            picture.caption(Area::square(0, middle(y), number), &y.to_string());
        }
        for (at, tiles) in self.cells() {
            let area = Area::square(start(at.x.into()), start(at.y.into()), side);
            picture.cell(area, self.game, tiles);
        }
        picture.png()
    }
}

/// From the rule's tiles, because in its text an invented name could hold any words.
pub fn sentence(game: GameId, rule: &Rule) -> String {
    Vec::from_iter(rule.tiles.iter().map(|&it| notation::call(game, it))).join(" ")
}

/// The one tile that stands for two, such as Sokoban's player on a goal.
fn joined(game: GameId, below: Tile, above: Tile) -> Option<Tile> {
    let (below, above) = (notation::call(game, below), notation::call(game, above));
    let suffix = format!(" on {below}");
    let both = format!("{}{suffix}", above.trim_end_matches(&suffix));
    let found = game.info().tiles.iter().find(|info| info.name == both);
    found.map(|info| info.tile)
}

fn with_facing(game: GameId, piece: &Piece) -> Tile {
    if !has_stacks(game) || piece.facing == Action::Right {
        return piece.tile;
    }
    let spelt = format!("{}:{}", piece.tile, Moves::from_iter([piece.facing]));
    spelt.parse().unwrap_or(piece.tile)
}
