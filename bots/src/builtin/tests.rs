//! The built-in bots against a scripted room.

use serde_json::json;
use tilejam_core::{Level, Verdict};
use tilejam_crdt::control::ClientMessage;

use super::*;
use crate::Pool;
use crate::scripted::{ScriptedRoom, level};

const WALK: &[&str] = &["B12F13", "......", "b....f"];

async fn start(bot: Builtin, level: &Level, thinker: &Thinker) -> ScriptedRoom {
    let (mut room, link) = ScriptedRoom::new(level);
    tokio::spawn(bot.run_over(link, thinker.clone()));
    room.admit().await;
    room
}

fn status(text: Option<&str>) -> ClientMessage {
    let text = text.map(str::to_owned);
    ClientMessage::Status { text }
}

async fn ask(room: &mut ScriptedRoom) {
    room.say(json!({"type": "asked", "by": 1, "task": "surprise", "options": {}}))
        .await;
    assert_eq!(room.hear().await, status(Some("Evolving…")));
}

#[tokio::test]
async fn keke_judges_only_the_level_as_it_stands() {
    let thinker = Pool::new(1).thinker();
    let busy = thinker.occupy().await;
    let mut room = start(Builtin::Keke, &level(WALK), &thinker).await;
    assert_eq!(room.hear().await, status(Some("Solving…")));
    let edited = ["B1.F13", "......", "b....f"];
    room.edit(&edited).await;
    drop(busy);
    let ClientMessage::Verdict {
        level: judged,
        verdict,
    } = room.hear().await
    else {
        panic!("no verdict");
    };
    assert_eq!(judged, level(&edited));
    assert!(matches!(verdict, Verdict::Unsolvable { .. }));
    assert_eq!(room.hear().await, status(None));
}

#[tokio::test]
async fn bots_think_only_while_a_person_is_there() {
    let thinker = Pool::new(1).thinker();
    let _busy = thinker.occupy().await;
    let roster = |spectators| json!({"type": "peers", "peers": [], "spectators": spectators});

    let mut room = start(Builtin::Keke, &level(WALK), &thinker).await;
    assert_eq!(room.hear().await, status(Some("Solving…")));
    room.say(roster(0)).await;
    assert_eq!(room.hear().await, status(None));
    room.say(roster(1)).await;
    assert_eq!(room.hear().await, status(Some("Solving…")));

    let mut room = start(Builtin::Evolver, &level(WALK), &thinker).await;
    ask(&mut room).await;
    assert!(matches!(room.hear().await, ClientMessage::Runs { .. }));
    room.say(roster(0)).await;
    assert_eq!(room.hear().await, status(None));
}

#[tokio::test]
async fn the_evolver_says_so_when_it_has_nothing_to_offer() {
    let mut room = start(Builtin::Evolver, &level(&["."]), &Pool::new(1).thinker()).await;
    ask(&mut room).await;
    room.say(json!({"type": "steered", "run": 1, "order": "stop"}))
        .await;
    let said = loop {
        match room.hear().await {
            ClientMessage::Runs { .. } => {}
            other => break other,
        }
    };
    assert!(matches!(said, ClientMessage::Chat { text } if text.contains("no change")));
    assert_eq!(room.hear().await, status(None));
}
