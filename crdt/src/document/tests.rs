//! Recovery from a failure inside yrs, which no known update gets past the guard to cause.

use super::*;

fn level(row: &str) -> Level {
    Level::from_rows(GameId::Baba, &[row]).unwrap()
}

fn replica(of: &mut Document, client: u64) -> Document {
    Document::load(GameId::Baba, client, vec![of.snapshot()]).unwrap()
}

#[test]
fn an_update_that_fails_halfway_leaves_no_trace() {
    let mut room = Document::new(GameId::Baba, 1);
    room.replace(&level("b..."));
    let mut first = replica(&mut room, 2);
    let logged = room.replace(&level("b..f")).unwrap().update;
    let whole = room.diff(&[0]).unwrap();

    // The guard is told of a write that yrs never sees, so it admits an update of which yrs can
    // apply only the rock.
    let unseen = first.replace(&level("b.w.")).unwrap().update;
    room.enter(&unseen).unwrap();
    let mut second = replica(&mut first, 3);
    let rock = second.replace(&level("brw.")).unwrap().update;
    let overwrite = second.replace(&level("brk.")).unwrap().update;
    let update = yrs::merge_updates_v1([rock, overwrite]).unwrap();

    let rejection = room.apply(&update).unwrap_err();
    assert_eq!(rejection.to_string(), "the update is damaged");
    assert_eq!(room.level(), &level("b..f"));
    assert_eq!(room.diff(&[0]).unwrap(), whole);

    // It goes on as before: it takes the writes in their order, and its own clock runs on.
    room.apply(&unseen).unwrap();
    room.apply(&update).unwrap();
    assert_eq!(room.level(), &level("brkf"));
    second.apply(&logged).unwrap();
    second
        .apply(&room.replace(&level(".rkf")).unwrap().update)
        .unwrap();
    assert_eq!(second.level(), &level(".rkf"));
}
