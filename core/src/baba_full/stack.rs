//! How a tile spells a cell's stack of pieces, such as `grass+baba:u` or `ZAP/verb`.
//!
//! Pieces are joined by `+`, bottom first. An object is in lower case and a word in upper case. A
//! word's kind follows `/` if it is not the usual one, and a facing other than right follows `:`.

use std::fmt::{self, Write};

pub use super::vocabulary::Kind;
use super::vocabulary::kind_of;
use crate::{Action, BadTile, Tile, TileLook};

/// The most pieces that a cell starts with, as the game's files have three layers.
pub const MAX_STACK: usize = 3;

pub const EMPTY: Tile = Tile::of(b'.');

const KIND_NAMES: [(Kind, &str); 8] = [
    (Kind::Noun, "noun"),
    (Kind::Verb, "verb"),
    (Kind::Property, "property"),
    (Kind::Prefix, "prefix"),
    (Kind::Not, "not"),
    (Kind::Letter, "letter"),
    (Kind::And, "and"),
    (Kind::Condition, "condition"),
];

/// One piece of a level.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Piece {
    /// As the game has it, without the `text_` of a word. Never empty.
    pub name: String,
    pub kind: Kind,
    /// Never waiting.
    pub facing: Action,
}

impl Piece {
    /// Facing right.
    pub fn new(name: &str, kind: Kind) -> Self {
        Self {
            name: name.to_owned(),
            kind,
            facing: Action::Right,
        }
    }

    /// This piece alone and with no facing, as frames and rules name it. A name too long for that
    /// is cut: the engine can make a word from an object whose name only just fits.
    pub fn tile(&self) -> Tile {
        let mut alone = Self::new(&self.name, self.kind);
        loop {
            match alone.to_string().parse() {
                Ok(tile) => return tile,
                Err(_) if alone.name.pop().is_none() => return EMPTY,
                Err(_) => {}
            }
        }
    }

    pub fn look(&self) -> TileLook {
        match self.kind {
            Kind::Object => TileLook::Object,
            Kind::Noun => TileLook::Noun,
            Kind::Verb => TileLook::Verb,
            Kind::Property => TileLook::Property,
            Kind::Prefix => TileLook::Prefix,
            Kind::Condition => TileLook::Condition,
            Kind::And | Kind::Not => TileLook::Joiner,
            Kind::Letter => TileLook::Letter,
        }
    }

    fn parse(text: &str) -> Result<Self, &'static str> {
        let (rest, facing) = text.split_once(':').unwrap_or((text, "r"));
        let facing = (Action::WAYS.into_iter())
            .find(|way| facing.chars().eq([way.letter()]))
            .ok_or("a facing is :u, :d, :l or :r")?;
        let (spelt, kind) = match rest.split_once('/') {
            Some((spelt, kind)) => (spelt, Some(kind)),
            None => (rest, None),
        };
        let (name, is_upper) = unescape(spelt)?;
        let kind = match kind {
            Some(kind) => (KIND_NAMES.iter())
                .find_map(|&(known, name)| (name == kind).then_some(known))
                .ok_or(
                    "a kind is /noun, /verb, /property, /prefix, /condition, /not, /and or /letter",
                )?,
            None if is_upper => kind_of(&name),
            None => Kind::Object,
        };
        Ok(Self { name, kind, facing })
    }
}

/// A name, and whether it was spelt in upper case.
fn unescape(spelt: &str) -> Result<(String, bool), &'static str> {
    let (mut name, mut has_upper, mut has_lower) = (Vec::new(), false, false);
    let mut bytes = spelt.bytes();
    while let Some(byte) = bytes.next() {
        if byte == b'%' {
            let mut digit = || char::from(bytes.next()?).to_digit(16);
            let (high, low) = (digit().zip(digit())).ok_or("% is followed by two hex digits")?;
            name.push((high * 16 + low) as u8);
        } else if is_plain(byte.to_ascii_lowercase()) {
            has_upper |= byte.is_ascii_uppercase();
            has_lower |= byte.is_ascii_lowercase();
            name.push(byte.to_ascii_lowercase());
        } else {
            return Err(
                "a name has letters, digits and _-(), and any other byte is written as %XX",
            );
        }
    }
    match String::from_utf8(name) {
        _ if has_upper && has_lower => {
            Err("an object is all lower case, and a word all upper case")
        }
        Ok(name) if name.is_empty() => Err("a piece needs a name"),
        Ok(name) if !name.contains(char::is_control) => Ok((name, has_upper)),
        _ => Err("a name is UTF-8 text with no control characters"),
    }
}

/// Whether a byte of a name is spelt as itself.
fn is_plain(byte: u8) -> bool {
    byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_-()".contains(&byte)
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for byte in self.name.bytes() {
            match self.kind {
                _ if !is_plain(byte) => write!(f, "%{byte:02X}")?,
                Kind::Object => f.write_char(byte.into())?,
                _ => f.write_char(byte.to_ascii_uppercase().into())?,
            }
        }
        let has_letter = self.name.bytes().any(|byte| byte.is_ascii_lowercase());
        if let Some((_, name)) = KIND_NAMES.iter().find(|(kind, _)| *kind == self.kind)
            && (self.kind != kind_of(&self.name) || !has_letter)
        {
            write!(f, "/{name}")?;
        }
        match self.facing {
            Action::Right => Ok(()),
            way => write!(f, ":{}", way.letter()),
        }
    }
}

/// The pieces that some text spells, bottom first.
pub fn parse(text: &str) -> Result<Vec<Piece>, BadTile> {
    let text = text.parse::<Tile>()?;
    if text == EMPTY {
        return Ok(Vec::new());
    }
    let read = |piece| Piece::parse(piece).map_err(|why| BadTile(format!("in {text:?}, {why}")));
    text.as_str().split('+').map(read).collect()
}

/// The pieces of a level's tile, bottom first.
pub fn pieces(tile: Tile) -> Vec<Piece> {
    parse(tile.as_str()).unwrap_or_default()
}

/// The tile that holds some pieces, bottom first.
pub fn stack(pieces: &[Piece]) -> Result<Tile, BadTile> {
    if pieces.is_empty() {
        return Ok(EMPTY);
    }
    if pieces.len() > MAX_STACK {
        let count = pieces.len();
        return Err(BadTile(format!(
            "a cell starts with at most {MAX_STACK} pieces, not {count}"
        )));
    }
    let spelt = Vec::from_iter(pieces.iter().map(Piece::to_string)).join("+");
    // A name from a file may be one that cannot be read back, such as an empty one.
    parse(&spelt)?;
    spelt.parse()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn canonical(text: &str) -> Result<String, String> {
        let tile = parse(text).and_then(|pieces| stack(&pieces));
        (tile.map(|tile| tile.to_string())).map_err(|error| error.to_string())
    }

    #[test]
    fn a_stack_has_one_spelling() {
        for (given, kept) in [
            (".", "."),
            ("grass:r+baba:u", "grass+baba:u"),
            ("YOU/property+you/noun", "YOU+YOU/noun"),
            ("zap/verb:l", "ZAP/verb:l"),
            ("2+2/letter", "2+2/letter"),
            ("%62at+%c3%a9t%C3%A9", "bat+%C3%A9t%C3%A9"),
        ] {
            assert_eq!(canonical(given).as_deref(), Ok(kept));
        }
    }

    #[test]
    fn any_name_and_kind_come_back_from_their_spelling() {
        for name in ["rock", "is", "7", "cart (old)", "Big", "a+b:c/d%", ".", "é"] {
            for kind in KIND_NAMES
                .map(|(kind, _)| kind)
                .into_iter()
                .chain([Kind::Object])
            {
                let piece = Piece::new(name, kind);
                assert_eq!(pieces(piece.tile()), [piece]);
            }
        }
    }

    #[test]
    fn a_bad_spelling_is_refused_with_its_cause() {
        for (text, cause) in [
            ("Baba", "all lower case"),
            ("baba+", "needs a name"),
            ("baba:s", "a facing is"),
            ("X/adverb", "a kind is"),
            ("a%4", "two hex digits"),
            ("a%0A", "control characters"),
            ("a?", "%XX"),
            ("a+b+c+d", "at most 3 pieces"),
            (&"a".repeat(64), "at most 63 characters"),
        ] {
            let error = canonical(text).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}
