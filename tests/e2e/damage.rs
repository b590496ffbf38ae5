//! Bytes that would crash or exhaust yrs cost their sender its connection, and nobody else anything.

use bytes::Bytes;
use tilejam_crdt::Message;
use tilejam_crdt::control::Role;
use yrs::encoding::write::Write;

use crate::harness::{Server, WALK};

/// 536,870,911, as a var-uint.
const HUGE_COUNT: &[u8] = b"\xff\xff\xff\xff\x01";

/// An update by a new client: a sound write of a rock, then a write of `value` to the map `root`.
fn rock_and_then(root: &str, value: &[u8]) -> Bytes {
    const ANY_WITH_KEY: u8 = 0x28;
    let mut update = vec![1, 2, 9, 0];
    for (root, key, value) in [("cells", "3,1", &b"\x77\x01r"[..]), (root, "4,1", value)] {
        update.extend([ANY_WITH_KEY, 1]);
        update.write_string(root);
        update.write_string(key);
        update.push(1);
        update.extend(value);
    }
    update.push(0);
    update.into()
}

/// Sends each frame from a peer of its own, and checks that it left no trace in the room or the store.
async fn assert_only_the_sender_suffers(role: Role, frames: &[(Bytes, &str)]) {
    let mut server = Server::start_capped(&[]);
    let room = server.room(WALK).await;
    let mut painter = room.join(Role::Edit, "Painter").await;
    let mut onlooker = room.join(Role::Watch, "Onlooker").await;
    for (frame, fault) in frames {
        let mut sender = room.join(role, "Sender").await;
        sender.send_bytes(frame.clone()).await;
        let (code, reason) = sender.closed().await;
        assert!(code == 4400 && reason.contains(fault), "{code} {reason}");
    }

    let painted = "B12F13\nw.....\nb....f";
    painter.paint(0, 1, 'w').await;
    painter.saved().await;
    onlooker.round_trip().await;
    assert_eq!(onlooker.rows(), painted);
    server.kill();
    server.start_again();
    assert_eq!(room.join(Role::Watch, "").await.rows(), painted);
}

#[tokio::test]
async fn ten_thousand_nested_arrays_close_only_their_sender() {
    let arrays = [b"\x75\x01".repeat(10_000), b"\x7e".to_vec()].concat();
    let update = rock_and_then("cells", &arrays);
    let frames = [Message::Update(update.clone()), Message::SyncStep2(update)];
    let frames = frames.map(|message| (message.encode(), "must be flat"));
    assert_only_the_sender_suffers(Role::Edit, &frames).await;
}

#[tokio::test]
async fn a_spectators_huge_count_of_clocks_or_cursors_closes_only_that_spectator() {
    let mut awareness = vec![1];
    awareness.write_buf(HUGE_COUNT);
    let frames = [
        Message::SyncStep1(HUGE_COUNT.into()).encode(),
        awareness.into(),
    ];
    let frames = frames.map(|frame| (frame, "count is larger"));
    assert_only_the_sender_suffers(Role::Watch, &frames).await;
}

#[tokio::test]
async fn an_update_that_goes_bad_halfway_closes_only_its_sender_and_none_of_it_is_kept() {
    let sound = rock_and_then("cells", b"\x77\x01k");
    let server = Server::start();
    let mut editor = server.room(WALK).await.join(Role::Edit, "").await;
    editor.send(&Message::Update(sound.clone())).await;
    editor.round_trip().await;
    assert_eq!(editor.rows(), "B12F13\n...rk.\nb....f");

    let updates = [
        (rock_and_then("notes", b"\x77\x01k"), "`cells` and `meta`"),
        (rock_and_then("cells", b"\x77\x01\xff"), "not UTF-8"),
        (
            rock_and_then("cells", &[b"\x77", HUGE_COUNT].concat()),
            "count is larger",
        ),
        (sound.slice(..sound.len() - 1), "ends"),
    ];
    let frames = updates.map(|(update, fault)| (Message::Update(update).encode(), fault));
    assert_only_the_sender_suffers(Role::Edit, &frames).await;
}
