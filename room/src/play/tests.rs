//! Players at different distances from a real room, pressing keys on a simulated clock.

use serde_json::{Value, json};
use tilejam_core::{GameId, Level};
use tilejam_crdt::Message;
use tilejam_crdt::control::{PeerId, Role};

use crate::time::Millis;
use crate::{Effect, Event, InitialState, Room, Saved, Ticket};

/// A player who presses a key of their own at a steady pace, against the last position heard of.
#[derive(Default)]
struct Player {
    one_way: Millis,
    every: Millis,
    until: Millis,
    position: Value,
    pressed: usize,
    /// When each press was heard to be taken.
    taken: Vec<Millis>,
    refused: usize,
}

fn player(round_trip: Millis, every: Millis, until: Millis) -> Player {
    Player {
        one_way: round_trip / 2,
        every,
        until,
        ..Player::default()
    }
}

/// They all press first at 1 s, and every press must have had its one answer by the end.
fn play<const N: usize>(mut players: [Player; N]) -> [Player; N] {
    let level = Level::from_rows(GameId::Baba, &["B12", "___", "b.."]).unwrap();
    let initial = InitialState::new(level, &mut rand::rng());
    let mut saved = Saved::new(GameId::Baba);
    saved.apply(initial.batch(1, 0));
    let mut room = Room::open(saved, 2, 0).unwrap();
    let say = |peer: usize, json: Value| Event::Received {
        peer: PeerId(peer as u64),
        frame: Message::control(&json).encode(),
    };
    let (mut to_room, mut to_players) = (Vec::new(), Vec::<(Millis, usize, Value)>::new());
    for index in 0..N {
        let (key, visitor) = (initial.keys[&Role::Edit].clone(), None);
        let (peer, ticket) = (PeerId(index as u64), Ticket::Key { key, visitor });
        to_room.push((0, Event::Join { peer, ticket }));
        let opening = ["hello", "follow_changes", "start_play"];
        to_room.extend(opening.map(|kind| (0, say(index, json!({"type": kind})))));
    }
    for now in 0..players.iter().map(|it| it.until).max().unwrap() + 2000 {
        for (_, index, message) in to_players.extract_if(.., |(due, ..)| *due <= now) {
            let player = &mut players[index];
            match message["type"].as_str().unwrap() {
                "play_changed" => player.position = message["play"]["position"].clone(),
                "press_taken" => player.taken.push(now),
                "press_refused" => player.refused += 1,
                _ => {}
            }
        }
        for (index, player) in players.iter_mut().enumerate() {
            if (1000..player.until).contains(&now) && (now - 1000) % player.every == 0 {
                player.pressed += 1;
                let (position, number) = (&player.position, player.pressed);
                let press =
                    json!({"type": "press", "position": position, "press": "s", "number": number});
                to_room.push((now + player.one_way, say(index, press)));
            }
        }
        to_room.extend(
            room.deadline()
                .filter(|&due| due <= now)
                .map(|due| (due, Event::Tick)),
        );
        for (_, event) in Vec::from_iter(to_room.extract_if(.., |(due, _)| *due <= now)) {
            for effect in room.handle(event, now) {
                match effect {
                    Effect::Store(_) => to_room.push((now, Event::Stored)),
                    Effect::Send { peer, frame } => {
                        let index = peer.0 as usize;
                        if let Ok(Message::Control(json)) = Message::decode(&frame) {
                            let due = now + players[index].one_way;
                            to_players.push((due, index, json.parse().unwrap()));
                        }
                    }
                    _ => {}
                }
            }
        }
    }
    for player in &players {
        assert_eq!(player.taken.len() + player.refused, player.pressed);
    }
    players
}

fn assert_shared_evenly(players: &[Player]) {
    let taken = Vec::from_iter(players.iter().map(|player| player.taken.len()));
    let even = taken.iter().sum::<usize>() as f64 / taken.len() as f64;
    assert!(
        even >= 5.0 && taken.iter().all(|&own| own as f64 >= 0.8 * even),
        "{taken:?}"
    );
}

#[test]
fn two_who_press_at_once_share_the_moves_at_any_pace_and_distance() {
    for every in [50, 125, 200, 400, 1000] {
        for far in [10, 150, 300] {
            assert_shared_evenly(&play([
                player(2, every, 15_000),
                player(far, every, 15_000),
            ]));
        }
    }
}

#[test]
fn three_who_press_at_once_share_them_too() {
    for every in [125, 600] {
        assert_shared_evenly(&play([2, 60, 150].map(|far| player(far, every, 20_000))));
    }
}

#[test]
fn one_who_presses_alone_loses_nothing_and_never_waits() {
    let [far, _] = play([player(300, 125, 3000), player(2, 125, 0)]);

    assert_eq!(far.taken, Vec::from_iter((1300..3300).step_by(125)));
}

#[test]
fn a_loser_who_does_not_press_again_is_waited_for_once() {
    let [near, far] = play([player(2, 1000, 4000), player(150, 1000, 1001)]);

    assert_eq!((near.taken, far.refused), (vec![1002, 2502, 3002], 1));
}
