//! Frames, to and from their bytes.

use bytes::Bytes;
use proptest::collection::vec;
use proptest::prelude::*;
use tilejam_crdt::control::ClientMessage;
use tilejam_crdt::{Message, Presence};

use crate::replicas::seeded;

fn decode(frame: &[u8]) -> Result<Message, String> {
    Message::decode(&Bytes::copy_from_slice(frame)).map_err(|error| error.to_string())
}

fn presence(client: u64, clock: u32, state: Option<&str>) -> Presence {
    Presence {
        client,
        clock,
        state: state.map(str::to_owned),
    }
}

fn any_message() -> impl Strategy<Value = Message> {
    let body = || vec(any::<u8>(), 0..300).prop_map(Bytes::from);
    let state = proptest::option::of(".*")
        .prop_map(|name| name.map(|name| serde_json::json!({ "name": name }).to_string()));
    let presence = (0..1u64 << 53, 0..1u32 << 30, state)
        .prop_map(|(client, clock, state)| presence(client, clock, state.as_deref()));
    prop_oneof![
        body().prop_map(Message::SyncStep1),
        body().prop_map(Message::SyncStep2),
        body().prop_map(Message::Update),
        body().prop_map(Message::Receipt),
        ".*".prop_map(Message::Control),
        vec(presence, 0..4).prop_map(Message::Awareness),
    ]
}

#[test]
fn each_message_has_the_bytes_that_the_protocol_gives_it() {
    let body = || Bytes::from_static(b"\x07");
    let states = vec![presence(300, 5, Some("{}")), presence(2, 1, None)];
    let frames: [(Message, &[u8]); 7] = [
        (Message::SyncStep1(body()), b"\0\0\x01\x07"),
        (Message::SyncStep2(body()), b"\0\x01\x01\x07"),
        (Message::Update(body()), b"\0\x02\x01\x07"),
        (
            Message::Awareness(states),
            b"\x01\x0e\x02\xac\x02\x05\x02{}\x02\x01\x04null",
        ),
        (Message::QueryAwareness, b"\x03"),
        (Message::Control("{}".into()), b"\x64\x02{}"),
        (Message::Receipt(body()), b"\x66\x01\x07"),
    ];
    for (message, frame) in frames {
        assert_eq!(message.encode(), frame);
        assert_eq!(decode(frame), Ok(message));
    }
}

#[test]
fn a_presence_clock_that_a_room_has_counted_on_from_the_greatest_is_still_read() {
    let awareness = |clock| Message::Awareness(vec![presence(7, clock, Some("{}"))]);
    for clock in [1 << 30, (1 << 30) + 1, u32::MAX] {
        assert_eq!(decode(&awareness(clock).encode()), Ok(awareness(1 << 30)));
    }
}

#[test]
fn a_control_message_is_json_tagged_by_type() {
    let chat = Message::control(&ClientMessage::Chat { text: "é".into() });
    assert_eq!(
        chat,
        Message::Control(r#"{"type":"chat","text":"é"}"#.into())
    );
}

#[test]
fn a_message_of_an_unknown_type_is_passed_over_whatever_follows() {
    assert_eq!(decode(b"\x65\xff\xff"), Ok(Message::Unknown(101)));
}

#[test]
fn a_faulty_frame_is_refused_with_its_fault() {
    let frames: [(&[u8], &str); 7] = [
        (b"", "ends too early"),
        (b"\0\x03\0", "unknown kind"),
        (b"\x03\0", "bytes after the end"),
        (b"\x64\x01\xff", "not UTF-8"),
        (b"\x01\x05\x01\x01\x01\x01{", "not JSON"),
        (b"\x01\x04\xff\xff\xff\x7f", "count is larger"),
        (&[0xff; 20], "too large"),
    ];
    for (frame, fault) in frames {
        let error = decode(frame).unwrap_err();
        assert!(error.contains(fault), "{frame:?}: {error}");
    }
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn every_message_is_read_back_as_it_was_written(message in any_message()) {
        prop_assert_eq!(decode(&message.encode()), Ok(message));
    }

    #[test]
    fn a_frame_that_is_cut_short_is_refused(message in any_message(), cut: prop::sample::Index) {
        let frame = message.encode();
        prop_assert!(decode(&frame[..cut.index(frame.len())]).is_err());
    }
}
