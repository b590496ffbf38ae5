//! What a new room is made from.

use rand::Rng;
use tilejam_core::Level;
use tilejam_crdt::Document;
use tilejam_crdt::control::Keys;

use crate::origin::PARENT_NOTE;
use crate::playlist::{self, Progress};
use crate::time::Millis;
use crate::{
    Batch, Contributor, EXTRAS_RECORD, Intention, Membership, Origin, credits, history, intended,
    keys, new_keys, origin, pack, peers,
};

pub struct InitialState {
    pub level: Level,
    /// Text for the document's `meta`, by key.
    pub notes: Vec<(String, String)>,
    pub keys: Keys,
    pub bots: Vec<String>,
    pub credits: Vec<Contributor>,
    pub origin: Origin,
    /// What the level's file held that Tilejam does not edit. Its reader bounds the size.
    pub extras: Option<String>,
    pub intended: Option<Intention>,
    pub pack: Option<Membership>,
    /// Set if the room is for playing, and may go on to other levels.
    pub playlist: Option<Progress>,
}

impl InitialState {
    /// With new keys, and nothing else but the level.
    pub fn new(level: Level, rng: &mut impl Rng) -> Self {
        Self {
            level,
            notes: Vec::new(),
            keys: new_keys(rng),
            bots: Vec::new(),
            credits: Vec::new(),
            origin: Origin::default(),
            extras: None,
            intended: None,
            pack: None,
            playlist: None,
        }
    }

    /// The room's first batch. The level is put in here, once, and never by a peer.
    pub fn batch(&self, yjs_client: u64, now: Millis) -> Batch {
        let mut document = Document::new(self.level.game(), yjs_client);
        document.replace(&self.level);
        for (key, text) in &self.notes {
            document.set_note(key, text);
        }
        if let Some(parent) = &self.origin.parent {
            document.set_note(PARENT_NOTE, parent.as_str());
        }
        let mut batch = Batch {
            snapshot: Some(document.snapshot()),
            ..Batch::default()
        };
        batch.put(keys::RECORD, &self.keys);
        batch.put(peers::BOTS_RECORD, &self.bots);
        batch.put(credits::RECORD, &self.credits);
        batch.put(origin::RECORD, &self.origin);
        if let Some(extras) = &self.extras {
            batch.put(EXTRAS_RECORD, extras);
        }
        if let Some(intention) = &self.intended {
            batch.put(intended::RECORD, intention);
        }
        if let Some(progress) = &self.playlist {
            batch.put(playlist::RECORD, progress);
        }
        if let Some(membership) = &self.pack {
            batch.put(pack::RECORD, membership);
        }
        history::begin(&mut batch, &self.level, &document.title(), now);
        batch
    }
}
