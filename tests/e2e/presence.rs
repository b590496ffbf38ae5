//! Whose cursor a connection may move.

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

/// The clients and states that the room has told of since the last call.
async fn cursors_heard(client: &mut Client) -> Vec<(u64, Option<String>)> {
    let heard = client.round_trip().await.into_iter();
    let presences = heard.flat_map(|message| match message {
        Message::Awareness(presences) => presences,
        _ => Vec::new(),
    });
    presences
        .map(|presence| (presence.client, presence.state))
        .collect()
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
    second.round_trip().await;

    let shown = |client, state: &str| (client, Some(state.to_owned()));
    assert_eq!(
        cursors_heard(&mut onlooker).await,
        [shown(1, "10"), shown(2, "20"), shown(2, "20")]
    );
    drop(second);
    while !matches!(onlooker.next().await.unwrap(), Message::Awareness(all) if !all.is_empty()) {}
    onlooker.send(&Message::QueryAwareness).await;
    assert_eq!(cursors_heard(&mut onlooker).await, [shown(1, "10")]);
}

#[tokio::test]
async fn a_late_echo_does_not_bring_back_the_cursor_of_a_peer_that_left() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut onlooker = room.join(Role::Watch, "").await;
    let mut echoer = room.join(Role::Edit, "").await;
    let mut leaver = room.join(Role::Edit, "").await;
    let shown = cursor(1, 1, Some("10"));
    leaver.send(&shown).await;
    leaver.round_trip().await;
    drop(leaver);
    while onlooker.next().await.unwrap() != cursor(1, 1, None) {}

    echoer.send(&shown).await;
    echoer.round_trip().await;
    assert_eq!(cursors_heard(&mut onlooker).await, []);
}
