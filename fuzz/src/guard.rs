//! Frames, updates and state vectors into a document, whose replicas must always agree with it.

use std::collections::BTreeMap;

use bytes::Bytes;
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};
use serde::Serialize;
use tilejam_core::{GameId, Level};
use tilejam_crdt::{Document, Edit, Message, Presence};
use yrs::StateVector;
use yrs::updates::decoder::Decode;

use crate::plan;
use crate::script::{step, steps};

const GAME: GameId = GameId::Baba;
/// The client id of replicas that never write. Like a real one, it cannot be guessed.
const READER: u64 = 0x1d_6f3a_94c7_52e1;
/// The document is loaded afresh after each, so a longer input takes quadratic time.
const MAX_STEPS: usize = 24;

/// The document after one edit, for Yjs to be compared with.
#[derive(Serialize)]
pub struct Moment {
    /// What it broadcast.
    update: Vec<u8>,
    /// What it would send to a newcomer.
    whole: Vec<u8>,
    rows: Vec<String>,
    title: String,
}

struct Replicas {
    room: Document,
    /// Has been sent every update that the room emitted.
    follower: Document,
    /// A snapshot and the log since.
    stored: Vec<Bytes>,
    moments: Vec<Moment>,
}

pub fn run(input: &[u8]) -> Vec<Moment> {
    let mut replicas = Replicas {
        room: Document::new(GAME, 1),
        follower: Document::new(GAME, READER),
        stored: Vec::new(),
        moments: Vec::new(),
    };
    replicas.replace(&level(&["b.f", "..w"]));
    for (letter, body) in steps(input).take(MAX_STEPS) {
        match letter {
            b'u' => replicas.apply(body),
            b'v' => replicas.answer(body),
            b'f' => replicas.receive(body),
            b'r' => replicas.replace(&level(&["k...", ".r..", "...f"])),
            b's' => replicas.stored = vec![replicas.room.snapshot()],
            _ => {
                if let Ok(update) = plan::update(body, clocks(&replicas.room)) {
                    replicas.apply(&update);
                }
            }
        }
    }
    replicas.moments
}

impl Replicas {
    fn receive(&mut self, frame: &[u8]) {
        let Ok(message) = Message::decode(&Bytes::copy_from_slice(frame)) else {
            return;
        };
        assert_eq!(Message::decode(&message.encode()).as_ref(), Ok(&message));
        match message {
            Message::SyncStep1(state_vector) => self.answer(&state_vector),
            Message::SyncStep2(update) | Message::Update(update) => self.apply(&update),
            _ => {}
        }
    }

    fn answer(&mut self, state_vector: &[u8]) {
        if let Ok(diff) = self.room.diff(state_vector) {
            self.follower.apply(&diff).expect("a diff is well formed");
            assert_eq!(self.follower.level(), self.room.level());
        }
    }

    fn apply(&mut self, update: &[u8]) {
        let before = (clocks(&self.room), self.room.level().clone());
        match self.room.apply(update) {
            Ok(Some(edit)) => {
                assert_eq!(edit.changes.len(), before.1.diff(self.room.level()).len());
                self.pass_on(edit);
            }
            outcome => {
                let cause = outcome.err().map(|rejection| rejection.to_string());
                assert_ne!(
                    cause.as_deref(),
                    Some("the update is damaged"),
                    "the guard let it by"
                );
                assert_eq!((clocks(&self.room), self.room.level().clone()), before);
            }
        }
    }

    fn replace(&mut self, level: &Level) {
        if let Some(edit) = self.room.replace(level) {
            self.pass_on(edit);
        }
        assert_eq!(self.room.level(), level);
    }

    fn pass_on(&mut self, edit: Edit) {
        self.follower
            .apply(&edit.update)
            .expect("what is emitted fits");
        match edit.snapshot {
            Some(snapshot) => self.stored = vec![snapshot],
            None => self.stored.push(edit.update.clone()),
        }
        let whole = self.room.diff(&[0]).expect("the state vector is empty");
        let load = |stored| Document::load(GAME, READER, stored).expect("what is stored opens");
        let (restarted, newcomer) = (load(self.stored.clone()), load(vec![whole.clone()]));

        let state = |of: &Document| (of.level().clone(), of.title(), clocks(of));
        let expected = state(&self.room);
        assert_eq!(state(&self.follower), expected, "a follower");
        assert_eq!(state(&restarted), expected, "after a restart");
        assert_eq!(state(&newcomer), expected, "a newcomer");
        self.moments.push(Moment {
            update: edit.update.into(),
            whole: whole.into(),
            rows: expected.0.rows(),
            title: expected.1,
        });
    }
}

fn clocks(document: &Document) -> BTreeMap<u64, u32> {
    let vector = StateVector::decode_v1(&document.state_vector()).expect("yrs encoded it");
    vector
        .iter()
        .map(|(client, &clock)| (client.get(), clock))
        .collect()
}

fn level(rows: &[&str]) -> Level {
    Level::from_rows(GAME, rows).expect("the rows are a level")
}

pub fn seeds() -> Vec<Vec<u8>> {
    let mut rng = StdRng::seed_from_u64(1);
    let presence = Message::Awareness(vec![Presence {
        client: 2,
        clock: 1,
        state: Some(r#"{"cursor":{"x":1,"y":0}}"#.to_owned()),
    }]);
    let mut seeds = vec![step(b'f', presence.encode())];
    for _ in 0..40 {
        let mut peer = Document::new(GAME, 1);
        peer.replace(&level(&["b.f", "..w"]));
        let (mut plans, mut updates, mut frames) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..3 {
            let mut plan = [0; 32];
            rng.fill_bytes(&mut plan);
            let update = plan::update(&plan, clocks(&peer)).expect("the document has writes");
            if peer.apply(&update).is_ok() {
                plans.extend(step(b'p', plan));
                updates.extend(step(b'u', &update));
                frames.extend(step(b'f', Message::Update(update.into()).encode()));
            }
        }
        let ending = [
            step(b's', []),
            step(b'r', []),
            step(b'v', peer.state_vector()),
        ]
        .concat();
        seeds.extend([plans, updates, frames].map(|seed| [seed, ending.clone()].concat()));
    }
    seeds
}
