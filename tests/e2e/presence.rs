//! Whose cursor a connection may move, and the seat that gives it a colour.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use tilejam_crdt::control::Role;
use tilejam_crdt::{Message, Presence};

use crate::harness::{Client, Server, WALK};

fn cursor(client: u64, clock: u32, state: Option<&str>) -> Message {
    let state = state.map(str::to_owned);
    Message::Awareness(vec![Presence {
        client,
        clock,
        state,
    }])
}

/// The clients and states that the room tells of, up to the message that has `last`.
async fn cursors_heard(client: &mut Client, last: &str) -> BTreeSet<(u64, Option<String>)> {
    let mut heard = BTreeSet::new();
    while !heard
        .iter()
        .any(|(_, state): &(_, Option<String>)| state.as_deref() == Some(last))
    {
        if let Message::Awareness(presences) = client.next().await.unwrap() {
            heard.extend(
                presences
                    .into_iter()
                    .map(|presence| (presence.client, presence.state)),
            );
        }
    }
    heard
}

fn shown(client: u64, state: &str) -> (u64, Option<String>) {
    (client, Some(state.to_owned()))
}

#[tokio::test]
async fn a_peer_can_neither_echo_nor_move_nor_remove_anothers_cursor_and_is_not_closed_for_it() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut onlooker = room.join(Role::Watch, "").await;
    let mut first = room.join(Role::Edit, "").await;
    let mut second = room.join(Role::Edit, "").await;
    first.send(&cursor(1, 1, Some("10"))).await;
    first.round_trip().await;

    // Before it has a cursor of its own and after, and more often than a cursor may change.
    for clock in 1..=2 {
        for _ in 0..1000 {
            second.send(&cursor(1, 1, Some("10"))).await;
        }
        second.send(&cursor(1, 50, Some("11"))).await;
        second.send(&cursor(1, 51, None)).await;
        second.send(&cursor(2, clock, Some("20"))).await;
    }
    second.send(&cursor(3, 1, Some("30"))).await;
    second.send(&cursor(2, 3, Some("21"))).await;

    let mut heard = cursors_heard(&mut onlooker, "21").await;
    heard.remove(&shown(2, "20"));
    assert_eq!(heard, [shown(1, "10"), shown(2, "21")].into());
    drop(second);
    while !matches!(onlooker.next().await.unwrap(), Message::Awareness(all) if !all.is_empty()) {}
    onlooker.send(&Message::QueryAwareness).await;
    assert_eq!(
        cursors_heard(&mut onlooker, "10").await,
        [shown(1, "10")].into()
    );
}

#[tokio::test]
async fn a_late_echo_does_not_bring_back_the_cursor_of_a_peer_that_left() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut onlooker = room.join(Role::Watch, "").await;
    let mut echoer = room.join(Role::Edit, "").await;
    let mut leaver = room.join(Role::Edit, "").await;
    let leavers = cursor(1, 1, Some("10"));
    leaver.send(&leavers).await;
    leaver.round_trip().await;
    drop(leaver);
    while onlooker.next().await.unwrap() != cursor(1, 1, None) {}

    echoer.send(&leavers).await;
    echoer.send(&cursor(2, 1, Some("20"))).await;
    assert_eq!(
        cursors_heard(&mut onlooker, "20").await,
        [shown(2, "20")].into()
    );
}

#[tokio::test]
async fn cursors_that_move_together_reach_everyone_but_their_own_peers() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut movers = [
        room.join(Role::Edit, "").await,
        room.join(Role::Suggest, "").await,
    ];
    for clock in 1..=100 {
        for (mover, client) in movers.iter_mut().zip(0..) {
            mover
                .send(&cursor(client, clock, Some(&clock.to_string())))
                .await;
        }
    }
    for (mover, other) in movers.iter_mut().zip([1, 0]) {
        let heard = cursors_heard(mover, "100").await;
        assert!(
            heard.iter().all(|(client, _)| *client == other),
            "{heard:?}"
        );
    }
}

#[tokio::test]
async fn a_newcomer_takes_the_lowest_free_seat_and_a_spectator_takes_none() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let first = room.join(Role::Edit, "First").await;
    let _spectator = room.join(Role::Watch, "").await;
    let mut second = room.join(Role::Suggest, "Second").await;
    drop(first);
    let is_alone = |news: &Value| news["peers"][0]["name"] == "Second";
    second.hear_where("peers", is_alone).await;

    let _third = room.join(Role::Edit, "Third").await;
    let fourth = room.join(Role::Edit, "Fourth").await;
    let peers = fourth.welcome["peers"].as_array().unwrap().iter();
    let seats = Value::from_iter(peers.map(|peer| json!([peer["seat"], peer["name"]])));
    assert_eq!(seats, json!([[0, "Third"], [1, "Second"], [2, "Fourth"]]));
}
