//! Documents to test on, and a plain yrs peer that writes whatever it likes.

use bytes::Bytes;
use proptest::test_runner::{Config, RngSeed};
use tilejam_core::{Change, GameId, Level, Pos, Tile};
use tilejam_crdt::{Document, Edit};
use yrs::updates::decoder::Decode;
use yrs::{Any, Doc, Map, Transact, TransactionMut, Update, WriteTxn};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A level from its rows, with a space between them.
pub fn level(drawing: &str) -> Level {
    Level::from_rows(GameId::Baba, &drawing.split(' ').collect::<Vec<_>>()).unwrap()
}

pub fn document(drawing: &str) -> Document {
    let mut document = Document::new(GameId::Baba, 1);
    document.replace(&level(drawing));
    document
}

/// Another replica of a document, made as a newcomer's is.
pub fn join(document: &Document, client: u64) -> Document {
    let mut replica = Document::new(GameId::Baba, client);
    sync(document, &mut replica);
    replica
}

pub fn sync(from: &Document, to: &mut Document) -> Option<Edit> {
    to.apply(&from.diff(&to.state_vector()).unwrap()).unwrap()
}

/// All that a document holds, encoded afresh.
pub fn contents(document: &Document) -> Bytes {
    document.diff(&[0]).unwrap()
}

pub fn change(x: u8, y: u8, before: char, after: char) -> Change {
    Change {
        at: Pos::new(x, y),
        before: Tile::try_from(before).unwrap(),
        after: Tile::try_from(after).unwrap(),
    }
}

pub fn paint(document: &mut Document, x: u8, y: u8, tile: char) -> Edit {
    document.paint(&[change(x, y, '.', tile)]).unwrap()
}

pub struct Stranger(Doc);

impl Stranger {
    pub fn joining(document: &Document) -> Self {
        let doc = Doc::with_client_id(99);
        let update = Update::decode_v1(&contents(document)).unwrap();
        doc.transact_mut().apply_update(update).unwrap();
        Self(doc)
    }

    /// The update that a transaction makes.
    pub fn write(&self, write: impl FnOnce(&mut TransactionMut)) -> Vec<u8> {
        let mut txn = self.0.transact_mut();
        write(&mut txn);
        txn.encode_update_v1()
    }

    pub fn set(&self, root: &str, key: &str, value: impl Into<Any>) -> Vec<u8> {
        self.write(|txn| {
            txn.get_or_insert_map(root).insert(txn, key, value.into());
        })
    }

    pub fn delete(&self, root: &str, key: &str) -> Vec<u8> {
        self.write(|txn| {
            txn.get_or_insert_map(root).remove(txn, key);
        })
    }
}
