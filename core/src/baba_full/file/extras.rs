//! A level's extras: its whole `.ld`, and how its `.l` had the pieces, as text that survives any
//! editor and database.
//!
//! Each line of the `.ld` is one word, in which spaces, `%` and bytes that are not printable ASCII
//! are `%XX`. An empty line is `%`. What the `.l` adds is in a last section, `[tilejam]`.

use std::collections::BTreeMap;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, percent_encode};

use super::grid::LAYERS;
use super::ini::{Ini, given};
use super::slots::{SLOTS, Slot};
use crate::Pos;

/// Tilejam's own section. In a `.ld` it holds the solution.
pub const SECTION: &str = "tilejam";
const ESCAPED: &AsciiSet = &CONTROLS.add(b' ').add(b'%');
const EMPTY_LINE: &str = "%";
const LINE_BYTES: usize = 110;

/// The slot on each layer of a cell.
pub type Layout = [Option<Slot>; LAYERS];

#[derive(Default)]
pub struct Extras {
    pub ld: Ini,
    /// The name of the level's files, by which its pack's map knows it.
    pub stem: Option<String>,
    /// The slots that were in use. Of two that define the same piece, the first is the usual one.
    pub used: Vec<Slot>,
    /// The cells that left a lower layer empty, or had a piece in another slot than its usual one.
    pub layouts: BTreeMap<Pos, Layout>,
}

impl Extras {
    /// People can edit the text, so whatever makes no sense is ignored.
    pub fn read(text: &str) -> Self {
        let mut file = Vec::new();
        for word in text.split_whitespace() {
            if word != EMPTY_LINE {
                file.extend(percent_decode_str(word));
            }
            file.push(b'\n');
        }
        let mut ld = Ini::read(&file);
        let own = ld.take(SECTION);
        ld.is_unix = own.contains_key("unix");
        let slot = |number: &str| number.parse().ok().filter(|&slot| slot < SLOTS);
        let layout = |(key, slots): (&String, &String)| {
            let (x, y) = key.split_once(',')?;
            let mut slots = slots.split(',').map(slot);
            let at = Pos::new(x.parse().ok()?, y.parse().ok()?);
            Some((at, [(); LAYERS].map(|()| slots.next().flatten())))
        };
        let used = given(&own, "slots").unwrap_or_default().split(',');
        Self {
            ld,
            stem: given(&own, "file").map(str::to_owned),
            used: used.filter_map(slot).take(SLOTS).collect(),
            layouts: own.iter().filter_map(layout).collect(),
        }
    }

    pub fn write(mut self) -> String {
        let number = |slot: Option<Slot>| slot.map(|slot| slot.to_string()).unwrap_or_default();
        let used = Vec::from_iter(self.used.iter().map(Slot::to_string)).join(",");
        let layouts = (self.layouts.iter())
            .map(|(at, layout)| (at.to_string(), layout.map(number).join(",")));
        let stem = self.stem.map(|stem| ("file".to_owned(), stem));
        let unix = (self.ld.is_unix).then(|| ("unix".to_owned(), "1".to_owned()));
        let own = [stem, unix, Some(("slots".to_owned(), used))]
            .into_iter()
            .flatten();
        self.ld.set(SECTION, own.chain(layouts));

        let (mut text, mut line_start) = (String::new(), 0);
        for line in &self.ld.lines {
            let word = match &line[..] {
                [] => EMPTY_LINE.to_owned(),
                line => percent_encode(line, ESCAPED).to_string(),
            };
            if text.is_empty() {
                // The first word needs nothing before it.
            } else if word.starts_with('[') || text.len() - line_start + word.len() >= LINE_BYTES {
                text.push('\n');
                line_start = text.len();
            } else {
                text.push(' ');
            }
            text += &word;
        }
        text
    }
}
