//! What takes the whole room, and a store that commits only when it is told to.

mod intended;

use serde_json::{Value, json};
use tilejam_core::{GameId, Level};

use super::*;
use crate::calls::{Call, Command, Delete, GoOn, Look, Overview};
use crate::playlist::{self, Bookmark, Cause, Destination, LevelSource, Progress, Stop};
use crate::{Batch, CallId, Refused};

const EDITOR: PeerId = PeerId(1);

const FIRST: [&str; 2] = ["B12", "b.."];

fn baba(rows: &[&str]) -> Level {
    Level::from_rows(GameId::Baba, rows).unwrap()
}

fn bookmark(number: usize) -> Bookmark {
    let (id, pack) = (number.to_string(), None);
    Bookmark { id, number, pack }
}

struct Rig {
    room: Room,
    saved: Saved,
    key: String,
    in_flight: Option<Batch>,
    replays: Vec<crate::Replay>,
    heard: Vec<Value>,
    answers: Vec<Result<crate::Answer, Refused>>,
}

impl Rig {
    fn new() -> Self {
        Self::with(|_| {})
    }

    fn with(change: impl FnOnce(&mut Saved)) -> Self {
        let mut initial = InitialState::new(baba(&FIRST), &mut rand::rng());
        initial.origin = Origin::remix_of(LevelId::parse("parent"));
        let mut saved = Saved::new(GameId::Baba);
        saved.apply(initial.batch(1, 0));
        change(&mut saved);
        let mut rig = Self {
            room: Room::open(saved.clone(), 2, 0).unwrap(),
            saved,
            key: initial.keys[&Role::Owner].clone(),
            in_flight: None,
            replays: Vec::new(),
            heard: Vec::new(),
            answers: Vec::new(),
        };
        rig.join(EDITOR);
        rig
    }

    fn handle_at(&mut self, event: Event, now: Millis) {
        for effect in self.room.handle(event, now) {
            match effect {
                Effect::Send { frame, .. } => {
                    if let Ok(Message::Control(json)) = Message::decode(&frame) {
                        self.heard.push(json.parse().unwrap());
                    }
                }
                Effect::Store(batch) => self.in_flight = Some(batch),
                Effect::Replay(replay) => self.replays.push(*replay),
                Effect::Answer { answer, .. } => self.answers.push(answer),
                _ => {}
            }
        }
    }

    fn join(&mut self, peer: PeerId) {
        let (key, visitor) = (self.key.clone(), None);
        let ticket = Ticket::Key { key, visitor };
        self.handle_at(Event::Join { peer, ticket }, 0);
        self.send(peer, &Message::control(&json!({"type": "hello"})));
    }

    fn send(&mut self, peer: PeerId, message: &Message) {
        let frame = message.encode();
        self.handle_at(Event::Received { peer, frame }, 0);
    }

    /// Gives the last control message that anyone has been sent.
    fn say(&mut self, message: Value) -> Value {
        self.send(EDITOR, &Message::control(&message));
        self.heard.last().cloned().unwrap_or_default()
    }

    fn call(&mut self, command: impl Into<Command>) {
        let (call, key, command) = (CallId(1), self.key.clone(), command.into());
        self.handle_at(Event::Call { call, key, command }, 0);
    }

    fn commit(&mut self) {
        self.saved.apply(self.in_flight.take().unwrap());
        self.handle_at(Event::Stored, 0);
    }

    fn overview(&mut self) -> Overview {
        Look::read(self.answers.pop().unwrap().unwrap()).unwrap()
    }

    fn accept_a_rock(&mut self) {
        let changes = json!([{"at": {"x": 1, "y": 1}, "before": ".", "after": "r"}]);
        let proposed = self.say(json!({"type": "propose", "changes": changes, "reason": ""}));
        self.heard.clear();
        self.say(json!({"type": "accept", "proposal": proposed["proposal"]["id"]}));
    }

    fn with_playlist() -> Self {
        let mut batch = Batch::default();
        let progress = Progress::begin(LevelSource::Archive, bookmark(1), &baba(&FIRST));
        batch.put(playlist::RECORD, &progress);
        Self::with(|saved| saved.apply(batch))
    }

    fn skip_to(&mut self, round: u64, rows: &[&str]) {
        let to = Destination::Level(Box::new(Stop {
            at: bookmark(round as usize + 1),
            level: baba(rows),
            title: "Another".to_owned(),
            credits: Vec::new(),
            parent: None,
            extras: None,
        }));
        let cause = Cause::Choice {
            leaves_edits: false,
        };
        self.call(GoOn { round, cause, to });
    }

    fn kinds(&self) -> Vec<&str> {
        Vec::from_iter(
            self.heard
                .iter()
                .map(|heard| heard["type"].as_str().unwrap()),
        )
    }
}

#[test]
fn nothing_shows_an_acceptance_before_it_is_committed() {
    let mut rig = Rig::new();
    rig.accept_a_rock();
    rig.say(json!({"type": "start_play"}));
    rig.call(Look {});
    rig.join(PeerId(2));
    rig.say(json!({"type": "chat", "text": "Anyone there?"}));
    assert_eq!((rig.kinds(), rig.answers.len()), (vec!["chat"], 0));

    rig.commit();
    assert_eq!(
        rig.kinds()[1..],
        ["proposal_closed", "credits", "play", "welcome", "chat"]
    );
    assert_eq!(rig.heard[3]["play"]["level"]["rows"][1], "br.");
    assert_eq!(rig.overview().level.rows()[1], "br.");
}

#[test]
fn the_level_cannot_be_read_while_an_acceptance_fails_to_be_saved() {
    let mut rig = Rig::new();
    rig.accept_a_rock();
    rig.call(Look {});
    rig.handle_at(Event::StoreFailed, 0);
    rig.call(Look {});
    assert_eq!(rig.kinds(), ["saving"]);
    assert!(matches!(rig.answers[..], [Err(_), Err(_)]));
}

#[test]
fn an_editor_cannot_change_a_rooms_parent_even_in_a_room_that_has_no_record_of_it() {
    for mut rig in [
        Rig::new(),
        Rig::with(|saved| _ = saved.records.remove(origin::RECORD)),
    ] {
        let mut replica = Document::load(GameId::Baba, 3, rig.saved.updates.clone()).unwrap();
        let forged = replica.set_note(origin::PARENT_NOTE, "another").unwrap();
        rig.send(EDITOR, &Message::Update(forged.update));
        rig.handle_at(Event::Shutdown, 0);
        rig.commit();
        rig.room = Room::open(rig.saved.clone(), 4, 0).unwrap();
        rig.call(Look {});
        assert_eq!(rig.overview().origin.parent, LevelId::parse("parent"));
    }
}

#[test]
fn a_room_that_is_deleted_during_a_vote_writes_nothing_more() {
    let mut rig = Rig::new();
    rig.say(json!({"type": "start_play"}));
    let shared = rig.say(json!({"type": "share_control", "sharing": "vote"}));
    rig.say(json!({"type": "vote", "position": shared["play"]["position"], "choice": "r"}));
    assert!(rig.room.play.get().unwrap().view(0, 0).poll.is_some());

    rig.call(Delete {});
    rig.commit();
    while let Some(due) = rig.room.deadline() {
        rig.handle_at(Event::Tick, due);
        assert!(rig.in_flight.is_none(), "it wrote at {due} ms");
    }
}

#[test]
fn nothing_shows_the_next_level_before_it_is_committed_with_the_playlist() {
    let mut rig = Rig::with_playlist();
    rig.heard.clear();
    rig.skip_to(1, &["B12.", "..b.", "...."]);
    assert_eq!((rig.heard.len(), rig.answers.len()), (0, 0));

    rig.commit();
    assert_eq!(rig.kinds()[..3], ["credits", "play", "playlist"]);
    let room = Room::open(rig.saved.clone(), 3, 0).unwrap();
    let view = room.standing().unwrap().view;
    assert_eq!((view.round, view.edited), (2, false));
    assert_eq!(room.document.level().rows(), ["B12.", "..b.", "...."]);
}

#[test]
fn a_request_from_an_earlier_round_changes_nothing() {
    let mut rig = Rig::with_playlist();
    rig.skip_to(1, &["B12", ".b."]);
    rig.skip_to(1, &["B12", "..b"]);
    assert_eq!(rig.room.document.level().rows()[1], ".b.");
}

#[test]
fn a_level_that_comes_twice_in_a_row_is_played_from_its_start_again() {
    let mut rig = Rig::with_playlist();
    let started = rig.say(json!({"type": "start_play"}));
    rig.say(json!({"type": "move", "position": started["play"]["position"], "action": "r"}));
    rig.skip_to(1, &FIRST);
    let play = rig.room.play.get().unwrap().view(0, 0);
    assert_eq!((play.moves.len(), play.players), (0, vec![EDITOR]));
}

#[test]
fn a_smaller_level_hides_nothing_of_the_former_one() {
    let mut rig = Rig::with_playlist();
    rig.skip_to(1, &["r"]);
    rig.commit();
    // A side that is not a number reads as the default, so this grows the grid and paints nothing.
    let mut replica = Document::load(GameId::Baba, 3, rig.saved.updates.clone()).unwrap();
    for side in ["width", "height"] {
        replica.set_note(side, "the default");
    }
    let tiles = replica.level().rows().concat();
    assert_eq!(tiles.trim_end_matches('.'), "r");
}
