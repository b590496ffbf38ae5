//! Several peers' control messages and frames into the server's room, among restarts and failures
//! of the store.
//!
//! A step whose letter is a digit is JSON from that peer. In it, `$P` and `$N` stand for the latest
//! proposal and position, which come from the clock and could not be guessed.

use bytes::Bytes;
use serde_json::json;
use tilejam_core::{GameId, Level, Verdict};
use tilejam_crdt::control::{PeerId, Role, ServerMessage};
use tilejam_crdt::{Document, Message, Presence};
use tilejam_room::calls::{Call, Look};
use tilejam_room::{
    Batch, CallId, Effect, Event, InitialState, Millis, Origin, Room, Saved, Ticket, VisitorId,
};

use crate::script::{step, steps};

const GAME: GameId = GameId::Baba;
const ROWS: [&str; 3] = ["B12F13", "b.r..f", "R15..."];
/// Each peer's key. The last is a built-in bot.
const KEYS: [Option<Role>; 5] = [
    Some(Role::Watch),
    Some(Role::Suggest),
    Some(Role::Edit),
    Some(Role::Owner),
    None,
];
const MAX_CLOSE_REASON_BYTES: usize = 123;

struct World {
    room: Room,
    saved: Saved,
    in_flight: Option<Batch>,
    now: Millis,
    /// Each peer's latest connection. Its id is its index, modulo the number of peers.
    peers: [PeerId; KEYS.len()],
    proposal: u64,
    position: u64,
    /// The answer to the last look.
    level: Option<Level>,
}

pub fn run(input: &[u8]) {
    let mut world = World::new();
    for (letter, body) in steps(input) {
        let (&number, rest) = body.split_first().unwrap_or((&0, &[]));
        let peer = usize::from(number) % KEYS.len();
        match letter {
            b'0'..=b'4' => world.say(usize::from(letter - b'0'), body),
            b'f' => world.receive(peer, Bytes::copy_from_slice(rest)),
            b'a' => world.show(peer, rest),
            b'j' => world.rejoin(peer),
            b't' => {
                world.now += Millis::from(number).pow(3);
                world.handle(Event::Tick);
            }
            b'v' => world.handle(Event::Judged(Verdict::GaveUp)),
            b's' => world.commit(),
            b'x' if world.in_flight.take().is_some() => world.handle(Event::StoreFailed),
            b'r' => world.restart(),
            _ => {}
        }
    }
    world.handle(Event::Shutdown);
    while !world.room.is_idle() {
        world.commit();
        world.now += 1000;
        world.handle(Event::Tick);
    }
    let before = world.look();
    world.restart();
    assert_eq!(world.look(), before, "a shutdown saves the level");
}

impl World {
    fn new() -> Self {
        let now = 1_800_000_000_000;
        let initial = InitialState {
            keys: Role::ALL
                .iter()
                .map(|&role| (role, role.to_string()))
                .collect(),
            level: level(),
            notes: Vec::new(),
            bots: Vec::new(),
            credits: Vec::new(),
            origin: Origin::default(),
            extras: None,
            playlist: None,
            pack: None,
            intended: None,
        };
        let mut saved = Saved::new(GAME);
        saved.apply(initial.batch(1, now));
        let mut world = Self {
            room: Room::open(saved.clone(), now, now).expect("a new room opens"),
            saved,
            in_flight: None,
            now,
            peers: std::array::from_fn(|peer| PeerId(peer as u64)),
            proposal: 0,
            position: 0,
            level: None,
        };
        (0..KEYS.len()).for_each(|peer| world.rejoin(peer));
        world
    }

    fn restart(&mut self) {
        self.now += 1000;
        self.in_flight = None;
        self.room = Room::open(self.saved.clone(), self.now, self.now).expect("the room opens");
    }

    fn rejoin(&mut self, index: usize) {
        let peer = self.peers[index];
        self.handle(Event::Left { peer });
        let peer = PeerId(peer.0 + KEYS.len() as u64);
        self.peers[index] = peer;
        let ticket = KEYS[index].map_or(Ticket::Builtin, |role| Ticket::Key {
            key: role.to_string(),
            visitor: Some(VisitorId::of(&role.to_string())),
        });
        self.handle(Event::Join { peer, ticket });
    }

    fn say(&mut self, peer: usize, json: &[u8]) {
        let json = String::from_utf8_lossy(json)
            .replace("$P", &self.proposal.to_string())
            .replace("$N", &self.position.to_string());
        self.receive(peer, Message::Control(json).encode());
    }

    /// A presence, from a byte for its client, four for its clock, and its JSON.
    fn show(&mut self, peer: usize, body: &[u8]) {
        if let Some((&[client, ref clock @ ..], json)) = body.split_first_chunk::<5>() {
            let presence = Presence {
                client: client.into(),
                clock: u32::from_be_bytes(*clock),
                state: Some(String::from_utf8_lossy(json).into()),
            };
            self.receive(peer, Message::Awareness(vec![presence]).encode());
        }
    }

    fn receive(&mut self, peer: usize, frame: Bytes) {
        let before = (KEYS[peer] < Some(Role::Edit)).then(|| self.look());
        self.handle(Event::Received {
            peer: self.peers[peer],
            frame,
        });
        if let Some(before) = before {
            assert_eq!(self.look(), before, "only an editor changes the level");
        }
    }

    fn commit(&mut self) {
        if let Some(batch) = self.in_flight.take() {
            self.saved.apply(batch);
            self.handle(Event::Stored);
        }
    }

    fn look(&mut self) -> Level {
        self.handle(Event::Call {
            call: CallId(0),
            key: Role::Watch.to_string(),
            command: Look {}.into(),
        });
        self.level.take().expect("a look is answered at once")
    }

    fn handle(&mut self, event: Event) {
        let effects: Vec<_> = self.room.handle(event, self.now).collect();
        for effect in effects {
            match effect {
                Effect::Send { peer, frame } => self.hear(peer, &frame),
                Effect::Close { close, .. } => {
                    assert!(close.reason.len() <= MAX_CLOSE_REASON_BYTES, "{close:?}");
                }
                Effect::Replay(replay) => {
                    let replayed = replay.run(|| false).expect("it is never late");
                    self.handle(Event::Replayed(Box::new(replayed)));
                }
                Effect::Store(batch) => assert!(self.in_flight.replace(batch).is_none()),
                Effect::Answer {
                    answer: Ok(answer), ..
                } => self.level = Some(Look::read(answer).expect("only looks are asked").level),
                _ => {}
            }
        }
    }

    fn hear(&mut self, peer: PeerId, frame: &Bytes) {
        let Message::Control(json) = Message::decode(frame).expect("peers can read it") else {
            return;
        };
        match serde_json::from_str(&json).expect("peers can read it") {
            ServerMessage::Welcome(welcome) => {
                let own = KEYS[peer.0 as usize % KEYS.len()].unwrap_or(Role::Suggest);
                assert!(welcome.keys.keys().all(|&role| role <= own));
            }
            ServerMessage::Proposed { proposal } => self.proposal = proposal.id.0,
            ServerMessage::Play { play: Some(play) } => self.position = play.position.0,
            _ => {}
        }
    }
}

fn level() -> Level {
    Level::from_rows(GAME, &ROWS).expect("the rows are a level")
}

pub fn seeds() -> Vec<Vec<u8>> {
    let say = |peer: u8, json: serde_json::Value| {
        let json = json
            .to_string()
            .replace("\"$P\"", "$P")
            .replace("\"$N\"", "$N");
        step(b'0' + peer, json)
    };
    let send = |peer: u8, message: Message| step(b'f', [&[peer][..], &message.encode()].concat());
    let option = json!({"id": "o", "label": "O", "choices": ["a", "b"]});
    let card = json!({"about": "A", "tasks": [{"id": "t", "label": "T", "options": [option]}]});
    let hellos = [
        say(0, json!({"type": "hello"})),
        say(1, json!({"type": "hello", "name": "One"})),
        say(2, json!({"type": "hello", "name": "Two"})),
        say(4, json!({"type": "hello", "name": "Bot", "bot": card})),
    ]
    .concat();

    let change = |x| json!({"at": {"x": x, "y": 1}, "before": ".", "after": "k"});
    let changes = [change(1), change(3)];
    let propose = say(
        4,
        json!({"type": "propose_with", "changes": changes, "topic": "t", "solution": "rr"}),
    );
    let accept = json!({"type": "accept", "proposal": "$P", "cells": [{"x": 1, "y": 1}]});
    let settle = |peer, kind| say(peer, json!({"type": kind, "proposal": "$P"}));
    let play = |kind| say(1, json!({"type": kind, "position": "$N", "action": "r"}));
    let judge = |verdict| {
        say(
            4,
            json!({"type": "verdict", "level": level(), "verdict": verdict}),
        )
    };

    let mut editor = Document::load(GAME, 2, World::new().saved.updates).expect("it opens");
    let smaller = Level::from_rows(GAME, &["B12", "bw."]).expect("the rows are a level");
    let edit = editor.replace(&smaller).expect("the level differs").update;
    let presence = Presence {
        client: 2,
        clock: 1,
        state: Some(json!({"name": "Two", "cursor": {"x": 1, "y": 0}}).to_string()),
    };

    let shortcut = json!({"key": "k", "text": "T", "cells": [], "solution": "rrrrr"});

    let stories = [
        vec![
            say(2, json!({"type": "intend", "solution": "lrrrrr"})),
            step(b't', [9]),
            say(
                4,
                json!({"type": "shortcuts", "level": level(), "against": "lrrrrr", "found": [shortcut]}),
            ),
            say(
                4,
                json!({"type": "quality", "level": level(), "words": "W", "explanation": ["E"]}),
            ),
            send(2, Message::Update(edit.clone())),
            step(b't', [9]),
            say(2, json!({"type": "clear_intended"})),
        ],
        vec![
            say(1, json!({"type": "chat", "text": "Hi"})),
            step(b'x', []),
        ],
        vec![
            say(4, json!({"type": "status", "text": "Busy"})),
            say(4, json!({"type": "judge", "id": 1, "level": level()})),
            step(b'v', []),
            step(b'j', [4]),
        ],
        vec![say(
            2,
            json!({"type": "ask", "bot": 9, "task": "t", "options": {"o": "b"}}),
        )],
        vec![propose.clone(), say(2, accept), step(b'x', [])],
        vec![propose.clone(), settle(2, "accept")],
        vec![propose.clone(), settle(2, "reject")],
        vec![propose.clone(), settle(4, "withdraw")],
        vec![propose, send(2, Message::Update(edit.clone()))],
        ["start_play", "move", "move", "undo_move"].map(play).into(),
        ["start_play", "move", "restart_play", "stop_play"]
            .map(play)
            .into(),
        vec![
            judge(json!({"status": "gave_up"})),
            judge(json!({"status": "unsolvable", "reason": "R"})),
            judge(json!({"status": "solved", "solution": "rrrrr", "shortest": true})),
        ],
        vec![
            send(2, Message::SyncStep1(editor.state_vector())),
            send(2, Message::SyncStep2(edit)),
            send(2, Message::Receipt(Bytes::from_static(b"1"))),
        ],
        vec![
            send(2, Message::Awareness(vec![presence])),
            step(b'a', b"\x01\x07\0\0\0\x01{\"user\":{\"name\":\"One\"}}"),
            step(b'a', b"\x01\x07\0\0\0\x02null"),
            send(0, Message::QueryAwareness),
            step(b'j', [2]),
        ],
    ];
    let ending = [
        step(b't', [9]),
        step(b's', []),
        step(b'r', []),
        step(b'j', [3]),
        say(3, json!({"type": "hello"})),
    ]
    .concat();
    let tell = |story: Vec<Vec<u8>>| [&hellos[..], &story.concat(), &ending].concat();
    stories.map(tell).into()
}
