//! One level as the game saves it: a `.l` and a `.ld` with the same stem.

use indexmap::{IndexMap, IndexSet};

use super::extras::{Extras, Layout, SECTION};
use super::grid::{Cell, Grid};
use super::ini::{Ini, entries, given};
use super::palette::{Palette, TOTAL, partner};
use super::slots::{self, SLOTS, Slot, Slots};
use crate::baba_full::stack::{Piece, pieces, stack};
use crate::{BadTile, GameId, Level, LevelError, Pos, Record, Tile};

/// The `[general]` of a level that was made in Tilejam.
const GENERAL: [(&str, &str); 11] = [
    ("leveltype", "0"),
    ("palette", "default.png"),
    ("paletteroot", "1"),
    ("music", "baba"),
    ("levels", "0"),
    ("paths", "0"),
    ("specials", "0"),
    ("selectorX", "-1"),
    ("selectorY", "-1"),
    ("unlockcount", "0"),
    (TOTAL, "0"),
];

/// The bytes of a level's two files.
pub struct Pair {
    pub l: Vec<u8>,
    pub ld: Vec<u8>,
}

pub fn is_ld(ini: &Ini) -> bool {
    ini.has("general") || ini.has("tiles")
}

pub fn is_world_map(ld: &Ini) -> bool {
    given(&ld.values("general"), "leveltype") == Some("1")
}

pub fn read(stem: &str, grid: Grid, mut ld: Ini) -> Result<Record, LevelError> {
    if !is_ld(&ld) {
        let cause = "its .ld file is damaged: it has no [general] or [tiles] section";
        return Err(LevelError::Files(cause.to_owned()));
    }
    let slots = Slots::read(&ld);
    let mut level = Level::blank(GameId::BabaFull, grid.width, grid.height)?;
    let mut layouts = Vec::new();
    for (at, cell) in Vec::from_iter(level.positions())
        .into_iter()
        .zip(grid.cells)
    {
        let (layout, tile) = read_cell(cell, &slots).map_err(|cause| LevelError::BadCell {
            row: usize::from(at.y) + 1,
            column: usize::from(at.x) + 1,
            cause,
        })?;
        level.set(at, tile);
        layouts.push((at, layout));
    }

    let mut record = Record::new(stem, level);
    let general = ld.values("general");
    record.name = given(&general, "name").map(str::to_owned);
    record.author = given(&general, "author").map(str::to_owned);
    if let Some(moves) = given(&ld.take(SECTION), "solution") {
        record.read_solution(moves);
    }
    if !ld.has("tiles") {
        let remark = "its .ld has no [tiles] and may be cut short; the standard pieces are assumed";
        record.remarks.push(remark.to_owned());
    }
    let counts = ["levels", "paths"].map(|key| given(&general, key));
    if counts.into_iter().flatten().any(|count| count != "0") {
        let remark = "its paths and entrances to other levels are kept, but not shown or played";
        record.remarks.push(remark.to_owned());
    }
    let used: IndexSet<Slot> = layouts
        .iter()
        .flat_map(|(_, layout)| *layout)
        .flatten()
        .collect();
    let usual = |slot| {
        used.iter()
            .find(|&&other| slots.holds(other, slots.piece(slot)))
    };
    let usual: IndexMap<_, _> = used.iter().map(|&slot| (slot, usual(slot))).collect();
    layouts.retain(|(_, layout)| {
        let has_gap = layout.windows(2).any(|two| matches!(two, [None, Some(_)]));
        has_gap
            || layout
                .iter()
                .flatten()
                .any(|slot| usual[slot] != Some(slot))
    });
    let extras = Extras {
        ld,
        stem: Some(stem.to_owned()),
        used: used.iter().copied().collect(),
        layouts: layouts.into_iter().collect(),
    };
    record.keep(extras.write());
    Ok(record)
}

fn read_cell(cell: Cell, slots: &Slots) -> Result<(Layout, Tile), BadTile> {
    let (mut layout, mut pieces) = (Layout::default(), Vec::new());
    for (place, placed) in layout.iter_mut().zip(cell) {
        let Some((number, facing)) = placed else {
            continue;
        };
        let slot = slots::with_number(number).ok_or_else(|| {
            BadTile(format!(
                "tile number {number} is not one of the game's; a script may have added it"
            ))
        })?;
        *place = Some(slot);
        pieces.push(Piece {
            facing,
            ..slots.piece(slot).clone()
        });
    }
    Ok((layout, stack(&pieces)?))
}

/// `None` if the game's files cannot hold the level: it has more different pieces than there are
/// slots, or a name that a line of the `.ld` would change.
pub fn write(record: &Record, extras: Option<Extras>) -> Option<Pair> {
    let mut extras = extras.unwrap_or_default();
    if !is_ld(&extras.ld) {
        extras.ld.set("general", entries(GENERAL));
        extras.ld.set("tiles", entries([("changed", "")]));
    }
    // Only extras that were edited by hand can say otherwise.
    if is_world_map(&extras.ld) {
        extras.ld.set("general", entries([("leveltype", "0")]));
    }
    let stacks = Vec::from_iter(record.level.cells().map(|(at, tile)| (at, pieces(tile))));
    let (slots, chosen) = choose_slots(stacks.iter().flat_map(|(_, stack)| stack), &mut extras)?;
    let cell = |(at, stack): &(Pos, Vec<Piece>)| {
        let still_fits = |layout: &&Layout| {
            let mut held = layout.iter().flatten().zip(stack);
            layout.iter().flatten().count() == stack.len()
                && held.all(|(&slot, piece)| slots.holds(slot, piece))
        };
        let mut usual = (stack.iter()).filter_map(|piece| {
            chosen
                .iter()
                .copied()
                .find(|&slot| slots.holds(slot, piece))
        });
        let layout = extras.layouts.get(at).filter(still_fits).copied();
        let layout = layout.unwrap_or_else(|| Layout::default().map(|_| usual.next()));
        let mut facings = stack.iter().map(|piece| piece.facing);
        layout.map(|slot| Some((slots::number(slot?), facings.next()?)))
    };
    let grid = Grid {
        width: record.level.width().into(),
        height: record.level.height().into(),
        cells: stacks.iter().map(cell).collect(),
    };
    describe(record, &mut extras.ld);
    let (l, ld) = (grid.write(), extras.ld.write());
    let again = read("", grid, Ini::read(&ld)).ok()?;
    (again.level == record.level).then_some(Pair { l, ld })
}

/// Finds each piece a slot, and puts those that are new to the level in its `.ld`. Gives all the
/// slots, and those chosen.
fn choose_slots<'a>(
    pieces: impl Iterator<Item = &'a Piece>,
    Extras { ld, used, .. }: &mut Extras,
) -> Option<(Slots, Vec<Slot>)> {
    let (mut slots, palette) = (Slots::read(ld), Palette::read(ld));
    let is_offered = |slot| palette.as_ref().is_some_and(|palette| palette.offers(slot));
    // Where two slots hold one piece, the level's own has the looks that its author chose.
    let rank = |&slot: &Slot| {
        let place = used.iter().position(|&used| used == slot);
        (place.unwrap_or(SLOTS), !is_offered(slot))
    };
    let mut by_rank = Vec::from_iter(0..SLOTS);
    by_rank.sort_by_cached_key(rank);
    let find = |slots: &Slots, piece: &Piece| {
        (by_rank.iter().copied()).find(|&slot| slots.holds(slot, piece))
    };

    let distinct: IndexMap<_, _> = pieces.map(|piece| (piece.tile(), piece)).collect();
    let is_new = |piece: &&&Piece| find(&slots, piece).is_none_or(|slot| !used.contains(&slot));
    // Rules can make a noun's object, and the editor offers the two together.
    let partners = Vec::from_iter(
        distinct
            .values()
            .filter(is_new)
            .filter_map(|piece| partner(piece)),
    );
    let mut chosen = IndexSet::new();
    let needed = distinct.values().map(|&piece| (piece, true));
    let wanted = Vec::from_iter(needed.chain(partners.iter().map(|piece| (piece, false))));
    let defined = Vec::from_iter(wanted.iter().filter_map(|(piece, _)| find(&slots, piece)));
    chosen.extend(distinct.values().filter_map(|piece| find(&slots, piece)));
    for (piece, is_needed) in wanted {
        let slot = find(&slots, piece).or_else(|| {
            let is_dear =
                |slot| defined.contains(&slot) || used.contains(&slot) || is_offered(slot);
            let free = (0..SLOTS).filter(|slot| !chosen.contains(slot));
            let slot = free.min_by_key(|&slot| (is_dear(slot), !slots.is_spare(slot)));
            let slot = slot.filter(|&slot| is_needed || !is_dear(slot))?;
            slots.define(slot, piece);
            Some(slot)
        });
        if is_needed && slot.is_none() {
            return None;
        }
        chosen.extend(slot);
    }

    slots.write(ld);
    let is_new = |slot: &Slot| !used.contains(slot) || slots.is_new(*slot);
    let new = Vec::from_iter(chosen.iter().copied().filter(is_new));
    if let Some(palette) = palette {
        palette.add(&new, &slots, ld);
    }
    Some((slots, chosen.into_iter().collect()))
}

/// Changes only the lines that differ, so that a name keeps its encoding.
fn describe(record: &Record, ld: &mut Ini) {
    let general = ld.values("general");
    for (key, value) in [("name", &record.name), ("author", &record.author)] {
        if given(&general, key) != value.as_deref() {
            ld.set(
                "general",
                entries([(key, value.as_deref().unwrap_or_default())]),
            );
        }
    }
    if let Some(solution) = &record.solution {
        ld.set(SECTION, entries([("solution", &solution.to_string())]));
    }
}
