//! How a level is laid out in the two Yjs maps. Reading never fails: invalid values get defaults.

use tilejam_core::{GameId, Level, MAX_SIDE, Pos, Tile};
use yrs::any::Number;
use yrs::{Any, ClientID, Doc, Map, MapRef, Options, Out, ReadTxn, TransactionMut};

use crate::guard::Root;

const WIDTH: &str = "width";
const HEIGHT: &str = "height";
pub(super) const TITLE: &str = "title";

pub(super) struct Maps {
    pub doc: Doc,
    pub game: GameId,
    cells: MapRef,
    meta: MapRef,
}

impl Maps {
    pub fn new(game: GameId, client: u64) -> Self {
        let doc = Doc::with_options(Options::with_client_id(ClientID::new(client)));
        let cells = doc.get_or_insert_map(Root::Cells.name());
        let meta = doc.get_or_insert_map(Root::Meta.name());
        Self {
            doc,
            game,
            cells,
            meta,
        }
    }

    pub fn level(&self, txn: &impl ReadTxn) -> Level {
        let (width, height) = self.size(txn);
        let blank =
            Level::blank(self.game, width.into(), height.into()).expect("sides are clamped");
        let mut level = blank.clone();
        for (at, _) in blank.cells() {
            level.set(at, self.tile(txn, &at.to_string()));
        }
        level
    }

    pub fn size(&self, txn: &impl ReadTxn) -> (u8, u8) {
        let side = |key| {
            let number = match self.meta.get(txn, key) {
                Some(Out::Any(Any::Number(Number::Int(number)))) => number as f64,
                Some(Out::Any(Any::Number(Number::Float(number)))) if number.is_finite() => number,
                _ => self.game.info().default_side.into(),
            };
            number.clamp(1.0, MAX_SIDE.into()) as u8
        };
        (side(WIDTH), side(HEIGHT))
    }

    pub fn tile(&self, txn: &impl ReadTxn, key: &str) -> Tile {
        let tile = match self.cells.get(txn, key) {
            Some(Out::Any(Any::String(text))) => self.game.tile(&text).ok(),
            _ => None,
        };
        tile.unwrap_or(self.game.info().empty)
    }

    pub fn note(&self, txn: &impl ReadTxn, key: &str) -> String {
        match self.meta.get(txn, key) {
            Some(Out::Any(Any::String(text))) => text.to_string(),
            _ => String::new(),
        }
    }

    /// Yjs keeps a trace of every write for ever, so one that changes nothing is skipped.
    pub fn set_tile(&self, txn: &mut TransactionMut, at: Pos, tile: Tile) {
        let key = at.to_string();
        if self.tile(txn, &key) != tile {
            self.cells.insert(txn, key, tile.as_str());
        }
    }

    pub fn set_size(&self, txn: &mut TransactionMut, width: u8, height: u8) {
        for (key, side) in [(WIDTH, width), (HEIGHT, height)] {
            let side = Any::Number(Number::Int(side.into()));
            if !matches!(self.meta.get(txn, key), Some(Out::Any(held)) if held == side) {
                self.meta.insert(txn, key, side);
            }
        }
    }

    pub fn set_note(&self, txn: &mut TransactionMut, key: &str, text: &str) {
        if self.note(txn, key) != text {
            self.meta.insert(txn, key, text);
        }
    }
}

/// The cell that a key of `cells` names. Only `x,y` in plain decimal names one.
pub(super) fn position(key: &str) -> Option<Pos> {
    let number = |text: &str| {
        let plain = text == "0" || text.starts_with(|first| matches!(first, '1'..='9'));
        text.parse().ok().filter(|_| plain)
    };
    let (x, y) = key.split_once(',')?;
    Some(Pos::new(number(x)?, number(y)?))
}
