//! `[currobjlist]` in a `.ld`: the pieces that the game's own editor offers for the level.

use std::collections::HashSet;

use super::ini::{Ini, Values, entries, given};
use super::slots::{self, SLOTS, Slot, Slots};
use crate::baba_full::stack::{Kind, Piece};

const SECTION: &str = "currobjlist";
pub const TOTAL: &str = "currobjlist_total";
/// The fewest buttons in a row.
const COLUMNS: usize = 6;
/// The pieces of the editor's catalogue, in the order of their ids from 1. Words are in upper case.
const CATALOGUE: &str = include_str!("catalogue.txt");

pub struct Palette {
    values: Values,
    /// The slot of each entry. Entries count from 1, and any past the total are left over.
    slots: Vec<Option<Slot>>,
}

impl Palette {
    /// `None` for an older level, which has no palette.
    pub fn read(ld: &Ini) -> Option<Self> {
        let total: usize = given(&ld.values("general"), TOTAL)?.parse().ok()?;
        let values = ld.values(SECTION);
        let slot = |entry| {
            let key = given(&values, &format!("{entry}object"))?;
            key.strip_prefix("object")?.parse().ok()
        };
        let slots = (1..=total.min(4 * SLOTS)).map(slot).collect();
        Some(Self { values, slots })
    }

    pub fn offers(&self, slot: Slot) -> bool {
        self.slots.contains(&Some(slot))
    }

    /// Gives each of these slots an entry for the piece that it now holds.
    pub fn add(mut self, new: &[Slot], slots: &Slots, ld: &mut Ini) {
        let known = self.slots.len();
        for &slot in new {
            if !self.offers(slot) {
                self.slots.push(Some(slot));
            }
        }
        let columns = COLUMNS.max(self.slots.len().isqrt() + 1);
        let value = |entry, key: &str| given(&self.values, &format!("{entry}{key}"))?.parse().ok();
        // The editor has two layouts of the same buttons.
        let mut layouts = [["gox", "goy"], ["gfx", "gfy"]].map(|keys| {
            let place = |entry| keys.map(|key| value(entry, key));
            let taken: HashSet<_> = (1..=known).map(place).collect();
            let places = (0..).map(move |index| [index % columns, index / columns]);
            (
                keys,
                places.filter(move |place| !taken.contains(&place.map(Some))),
            )
        });
        let mut ids: HashSet<usize> = (1..=known).filter_map(|entry| value(entry, "id")).collect();
        ids.extend(
            new.iter()
                .filter_map(|&slot| catalogue_id(slots.piece(slot))),
        );
        // An invented piece is one of the catalogue's, renamed.
        let mut unused_ids = (1..).filter(|id| !ids.contains(id));

        let mut changes = Vec::new();
        for (entry, slot) in (1..).zip(&self.slots) {
            let Some(slot) = slot.filter(|slot| new.contains(slot)) else {
                continue;
            };
            let piece = slots.piece(slot);
            let name = slots::name_of(piece);
            if entry <= known && given(&self.values, &format!("{entry}name")) == Some(&name) {
                continue;
            }
            let id = catalogue_id(piece).or_else(|| unused_ids.next());
            let [column, row] = slots::number(slot).to_le_bytes();
            let pair = partner(piece).and_then(|partner| {
                let is_it = |slot| slot < SLOTS && slots.holds(slot, &partner);
                self.slots.iter().position(|slot| slot.is_some_and(is_it))
            });
            let mut keys = Vec::from(entries([
                ("name", &name),
                ("object", &slots::key(slot)),
                ("tile", &format!("{column},{row}")),
                ("id", &id.unwrap_or(1).to_string()),
                (
                    "pair",
                    &pair.map_or(-1, |index| index as i64 + 1).to_string(),
                ),
            ]));
            for (axes, places) in layouts.iter_mut().filter(|_| entry > known) {
                let place = axes.iter().zip(places.next().unwrap_or_default());
                keys.extend(place.map(|(axis, at)| (axis.to_string(), at.to_string())));
            }
            changes.extend(
                keys.into_iter()
                    .map(|(key, value)| (format!("{entry}{key}"), value)),
            );
        }
        if !changes.is_empty() {
            ld.set(SECTION, changes);
            ld.set("general", entries([(TOTAL, &self.slots.len().to_string())]));
        }
    }
}

/// A noun's object, or an object's noun.
pub fn partner(piece: &Piece) -> Option<Piece> {
    let name = piece.name.as_str();
    let has_object =
        !matches!(name, "all" | "empty" | "level" | "text") && !name.starts_with("group");
    match piece.kind {
        Kind::Object if has_object => Some(Piece::new(name, Kind::Noun)),
        Kind::Noun if has_object => Some(Piece::new(name, Kind::Object)),
        _ => None,
    }
}

fn catalogue_id(piece: &Piece) -> Option<usize> {
    let name = match piece.kind {
        Kind::Object => piece.name.clone(),
        _ => piece.name.to_ascii_uppercase(),
    };
    let index = CATALOGUE
        .split_whitespace()
        .position(|known| known == name)?;
    Some(index + 1)
}
