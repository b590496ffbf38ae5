//! The game's slots. A `.l` names a slot by its tile number, and the `.ld` says which piece it is.

use std::sync::LazyLock;

use super::ini::{Ini, Values, entries, given};
use crate::baba_full::stack::{Kind, Piece};

pub const SLOTS: usize = 156;
/// The kinds of word, in the order of the numbers that a `.ld` has for them.
const KINDS: [Kind; 8] = [
    Kind::Noun,
    Kind::Verb,
    Kind::Property,
    Kind::Prefix,
    Kind::Not,
    Kind::Letter,
    Kind::And,
    Kind::Condition,
];
const WORD_PREFIX: &str = "text_";
/// The name of the slots that the game has no use for.
const SPARE: &str = "default";
/// How many slots one `changed` key lists.
const CHANGED_PER_KEY: usize = 60;

/// Below [`SLOTS`].
pub type Slot = usize;

/// What a slot is unless a level redefines it.
struct Standard {
    /// Its row on the game's sheet of tiles, times 256, plus its column.
    number: u16,
    kind: Kind,
    name: &'static str,
}

/// Each word of `slots.txt` is a slot's column, row, kind (`-` for an object) and name.
static STANDARD: LazyLock<Vec<Standard>> = LazyLock::new(|| {
    let read = |word: &'static str| {
        let [column, row, kind, name] = Vec::from_iter(word.split(',')).try_into().ok()?;
        Some(Standard {
            number: u16::from_le_bytes([column.parse().ok()?, row.parse().ok()?]),
            kind: kind.parse().map_or(Kind::Object, |kind: usize| KINDS[kind]),
            name,
        })
    };
    let words = include_str!("slots.txt").split_whitespace();
    let slots = words.map(read).collect::<Option<_>>();
    slots.expect("the table of slots is well formed")
});

pub fn number(slot: Slot) -> u16 {
    STANDARD[slot].number
}

pub fn with_number(number: u16) -> Option<Slot> {
    STANDARD.iter().position(|slot| slot.number == number)
}

/// As a `.ld` refers to a slot.
pub fn key(slot: Slot) -> String {
    format!("object{slot:03}")
}

/// As the game names a piece.
pub fn name_of(piece: &Piece) -> String {
    match piece.kind {
        Kind::Object => piece.name.clone(),
        _ => format!("{WORD_PREFIX}{}", piece.name),
    }
}

/// The piece in each slot of one level.
pub struct Slots {
    pieces: Vec<Piece>,
    /// Those that [`define`](Self::define) has changed.
    defined: Vec<Slot>,
}

impl Slots {
    pub fn read(ld: &Ini) -> Self {
        let tiles = ld.values("tiles");
        Self {
            pieces: (0..SLOTS).map(|slot| piece_in(slot, &tiles)).collect(),
            defined: Vec::new(),
        }
    }

    pub fn piece(&self, slot: Slot) -> &Piece {
        &self.pieces[slot]
    }

    /// Whether a slot is this piece, whichever way it faces.
    pub fn holds(&self, slot: Slot, piece: &Piece) -> bool {
        let held = &self.pieces[slot];
        held.kind == piece.kind && held.name == piece.name
    }

    pub fn is_spare(&self, slot: Slot) -> bool {
        self.pieces[slot].name == SPARE
    }

    /// Whether [`define`](Self::define) has changed a slot.
    pub fn is_new(&self, slot: Slot) -> bool {
        self.defined.contains(&slot)
    }

    pub fn define(&mut self, slot: Slot, piece: &Piece) {
        self.pieces[slot] = piece.clone();
        self.defined.push(slot);
    }

    /// Puts the new definitions in a `.ld`, with plain looks.
    pub fn write(&self, ld: &mut Ini) {
        for &slot in &self.defined {
            let (piece, prefix) = (&self.pieces[slot], key(slot) + "_");
            let name = name_of(piece);
            let kind = KINDS.iter().position(|&kind| kind == piece.kind);
            let definition = entries([
                ("name", &name),
                ("image", &name),
                ("unittype", kind.map_or("object", |_| "text")),
                ("type", &kind.unwrap_or(0).to_string()),
                ("tiling", "-1"),
                ("layer", "20"),
                ("colour", "0,3"),
                ("activecolour", "0,3"),
            ]);
            let accepts = accepted_kinds(piece).map(|kinds| ("argtype".into(), kinds.into()));
            let keys = definition.into_iter().chain(accepts);
            ld.remove_keys("tiles", &prefix);
            ld.set(
                "tiles",
                keys.map(|(key, value)| (prefix.clone() + &key, value)),
            );
        }
        if !self.defined.is_empty() {
            list_changed(ld);
        }
    }
}

/// Each key of a slot replaces that one default.
fn piece_in(slot: Slot, tiles: &Values) -> Piece {
    let standard = &STANDARD[slot];
    let value = |part| given(tiles, &format!("{}_{part}", key(slot)));
    let name = value("name").unwrap_or(standard.name);
    let is_word = value("unittype").map_or(standard.kind != Kind::Object, |unittype| {
        unittype.eq_ignore_ascii_case("text")
    });
    if !is_word {
        return Piece::new(name, Kind::Object);
    }
    let kind = match value("type") {
        // The game has further kinds, such as musical notes. Like letters, they make no rule here.
        Some(kind) => (kind.parse().ok())
            .and_then(|kind: usize| KINDS.get(kind).copied())
            .unwrap_or(Kind::Letter),
        None if standard.kind == Kind::Object => Kind::Noun,
        None => standard.kind,
    };
    let word = name
        .strip_prefix(WORD_PREFIX)
        .filter(|word| !word.is_empty());
    Piece::new(word.unwrap_or(name), kind)
}

/// The kinds of word that may follow a verb or a condition.
fn accepted_kinds(piece: &Piece) -> Option<&'static str> {
    let kinds = match piece.name.as_str() {
        "is" | "write" => "0,2,",
        "feeling" => "2,",
        _ => "0,",
    };
    matches!(piece.kind, Kind::Verb | Kind::Condition).then_some(kinds)
}

/// Adds every redefined slot to the lists that the game keeps of them.
fn list_changed(ld: &mut Ini) {
    let tiles = ld.values("tiles");
    let lists = tiles.iter().filter(|(key, _)| key.starts_with("changed"));
    let listed = lists.flat_map(|(_, list)| list.split(','));
    let defined = tiles.keys().filter_map(|key| key.split('_').next());
    let slot_of = |key: &str| key.strip_prefix("object")?.parse().ok();
    let mut changed: Vec<Slot> = listed.chain(defined).filter_map(slot_of).collect();
    changed.sort_unstable();
    changed.dedup();
    let lists = changed
        .chunks(CHANGED_PER_KEY)
        .zip(1..)
        .map(|(slots, nth)| {
            let list = String::from_iter(slots.iter().map(|&slot| key(slot) + ","));
            match nth {
                1 => ("changed".to_owned(), list),
                _ => (format!("changed{nth}"), list),
            }
        });
    let short = String::from_iter(changed.iter().map(|slot| format!("{slot:03},")));
    let count = changed.len().div_ceil(CHANGED_PER_KEY).to_string();
    let summary = entries([("changed_count", &count), ("changed_short", &short)]);
    ld.remove_keys("tiles", "changed");
    ld.set("tiles", lists.chain(summary));
}
