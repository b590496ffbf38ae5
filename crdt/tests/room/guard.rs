//! What a document refuses, and that a refusal leaves it as it was.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use tilejam_core::GameId;
use tilejam_crdt::{Document, MAX_DOCUMENT_BYTES, Rejection};
use yrs::encoding::write::Write;
use yrs::{Array, Map, MapPrelim, WriteTxn};

use crate::replicas::{Stranger, contents, document, join, level, paint, seeded, sync};

/// Client 9's first write, to the cell 0,0, up to its one value.
const FIRST_WRITE: &[u8] = b"\x01\x01\x09\0\x28\x01\x05cells\x030,0\x01";
const NO_DELETIONS: &[u8] = b"\0";

fn first_write(value: &[u8]) -> Vec<u8> {
    [FIRST_WRITE, value, NO_DELETIONS].concat()
}

fn refusal(document: &mut Document, update: &[u8]) -> Rejection {
    let before = (contents(document), document.level().clone());
    let rejection = document.apply(update).unwrap_err();
    assert_eq!((contents(document), document.level().clone()), before);
    rejection
}

#[track_caller]
fn assert_refused(update: &[u8], fault: &str) {
    let message = refusal(&mut document("b.f"), update).to_string();
    assert!(message.contains(fault), "{message}");
}

#[test]
fn a_value_is_taken_if_flat_and_refused_if_nested_however_deep() {
    let mut document = document("b.f");
    document.apply(&first_write(b"\x77\x01k")).unwrap();
    assert_eq!(document.level(), &level("k.f"));

    let arrays = [b"\x75\x01".repeat(10_000), b"\x7e".to_vec()].concat();
    assert_refused(&first_write(&arrays), "must be flat");

    let map = Stranger::joining(&document).write(|txn| {
        let cells = txn.get_or_insert_map("cells");
        cells.insert(txn, "1,0", MapPrelim::default());
    });
    assert_refused(&map, "must be flat");
}

#[test]
fn a_count_larger_than_the_bytes_that_follow_is_refused() {
    let huge: &[u8] = b"\xff\xff\xff\x7f";
    // Of clients, of writes, of a string's bytes, of deleting clients and of deletions.
    let string = [FIRST_WRITE, b"\x77"].concat();
    for before in [&b""[..], b"\x01", &string, b"\0", b"\0\x01\x09"] {
        assert_refused(&[before, huge].concat(), "count is larger");
    }
    for state_vector in [huge, b"\xff\xff\xff\xff\x01"] {
        assert!(document("b.f").diff(state_vector).is_err());
    }
}

#[test]
fn text_that_is_not_utf8_is_refused() {
    assert_refused(&first_write(b"\x77\x01\xff"), "not UTF-8");
}

#[test]
fn only_the_two_maps_can_be_written() {
    let stranger = || Stranger::joining(&document("b.f"));
    let list = stranger().write(|txn| {
        txn.get_or_insert_array("cells").push_back(txn, "r");
    });
    for update in [stranger().set("notes", "0,0", "r"), list] {
        assert_refused(&update, "`cells` and `meta`");
    }
}

#[test]
fn one_bad_write_refuses_the_whole_update() {
    let update = Stranger::joining(&document("b.f")).write(|txn| {
        txn.get_or_insert_map("cells").insert(txn, "1,0", "r");
        txn.get_or_insert_map("notes").insert(txn, "1,0", "r");
    });
    assert_refused(&update, "`cells` and `meta`");
}

#[test]
fn writes_that_replace_each_other_in_a_circle_are_refused() {
    let write = |client, replaced| [1, client, 0, 0x88, replaced, 0, 1, 0x7e];
    let update = [&[2][..], &write(9, 8), &write(8, 9), NO_DELETIONS].concat();
    assert_refused(&update, "in a circle");
}

#[test]
fn an_update_after_a_lost_one_waits_for_a_sync() {
    let mut here = document("....");
    let mut there = join(&here, 2);
    paint(&mut there, 0, 0, 'b');
    let mut third = join(&there, 3);
    let later_clock = paint(&mut there, 1, 0, 'r').update;
    let overwrite = paint(&mut third, 0, 0, 'k').update;
    let deletion = Stranger::joining(&there).delete("cells", "1,0").into();

    for update in [later_clock, overwrite, deletion] {
        assert_eq!(refusal(&mut here, &update), Rejection::Gap);
    }

    sync(&third, &mut here);
    sync(&there, &mut here);
    assert_eq!(here.level(), &level("kr.."));
}

#[test]
fn a_state_vector_that_claims_too_much_is_sent_no_writes() {
    let mut document = document("b.f");
    let diff = document.diff(b"\x02\x01\xff\xff\x03\x09\x05").unwrap();
    assert_eq!(diff, b"\0\0"[..]);
    assert!(document.apply(&diff).unwrap().is_none());
}

#[test]
fn a_write_past_the_size_limit_is_refused_and_a_smaller_one_still_fits() {
    let mut document = document("b.f");
    let essay = "a".repeat(MAX_DOCUMENT_BYTES);
    let update = Stranger::joining(&document).set("meta", "notes", essay);
    assert_eq!(refusal(&mut document, &update), Rejection::Full("16 MiB"));

    let update = Stranger::joining(&document).set("cells", "1,0", "r");
    document.apply(&update).unwrap();
    assert_eq!(document.level(), &level("brf"));
}

#[test]
fn nobody_can_use_up_a_documents_own_clock() {
    let mut document = Document::new(GameId::Baba, 9);
    let whole_clock = b"\x01\x01\x09\0\x21\x01\x04meta\x01x\xff\xff\xff\xff\x03\0";
    let message = refusal(&mut document, whole_clock).to_string();
    assert!(message.contains("receiver's client id"), "{message}");

    let own = document.set_title("Mine").unwrap().update;
    assert!(document.apply(&own).unwrap().is_none());
}

#[test]
fn of_several_values_in_one_write_only_the_last_is_kept() {
    let nulls = 100_000;
    let mut update = FIRST_WRITE[..FIRST_WRITE.len() - 1].to_vec();
    update.write_var(nulls + 1);
    update.extend([&vec![0x7e; nulls][..], b"\x77\x01k", NO_DELETIONS].concat());
    let mut document = document("b.f");
    document.apply(&update).unwrap();
    assert_eq!(document.level(), &level("k.f"));
    assert!(contents(&document).len() < 200);

    // Its sender goes on from its own clock.
    let mut next = b"\x01\x01\x09".to_vec();
    next.write_var(nulls + 1);
    next.extend(b"\xa8\x09");
    next.write_var(nulls);
    next.extend([b"\x01\x77\x01r", NO_DELETIONS].concat());
    document.apply(&next).unwrap();
    assert_eq!(join(&document, 2).level(), &level("r.f"));
}

#[test]
fn one_long_run_of_overwrites_does_not_fill_a_document() {
    let mut document = document("b.f");
    let run = b"\x01\x01\x09\0\x21\x01\x05cells\x030,0\x80\x80\x80\x80\x02\0";
    document.apply(run).unwrap();

    let reopened = Document::load(GameId::Baba, 2, vec![document.snapshot()]).unwrap();
    assert!(!reopened.is_full());
}

#[test]
fn writes_to_one_key_that_would_take_too_long_to_order_are_refused() {
    let writes = 3000;
    let mut update = vec![1];
    update.write_var(writes);
    update.extend(b"\x09\0");
    update.extend(b"\x21\x01\x05cells\x030,0\x01".repeat(writes));
    update.extend(NO_DELETIONS);
    assert_refused(&update, "conflicts between writes");
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn a_damaged_update_changes_nothing_or_changes_every_replica_alike(
        damage in vec((any::<Index>(), prop_oneof![0..8u8, any::<u8>()]), 1..4),
    ) {
        let mut room = document("b.f");
        // Like real ids, those of the readers are out of a forger's reach.
        let mut watcher = join(&room, 1 << 40);
        let mut sender = join(&room, 3);
        sender.replace(&level("kr w."));
        let mut sender = join(&sender, 4);
        sender.replace(&level("rk ws"));
        let mut update = sender.diff(&room.state_vector()).unwrap().to_vec();
        for (at, byte) in damage {
            *at.get_mut(&mut update) = byte;
        }

        if let Ok(Some(edit)) = room.apply(&update) {
            watcher.apply(&edit.update).unwrap();
        }

        prop_assert_eq!(room.level(), watcher.level());
        prop_assert!(sync(&room, &mut watcher).is_none());
        let newcomer = join(&room, 1 << 41);
        prop_assert_eq!(room.level(), newcomer.level());
    }
}
