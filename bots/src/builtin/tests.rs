//! The built-in bots against a scripted room, and the evolver's ideas.

use serde_json::json;
use tilejam_core::{GameId, Level, Verdict, replay};
use tilejam_crdt::control::ClientMessage;

use super::ideas::{self, Idea};
use super::*;
use crate::Pool;
use crate::scripted::{ScriptedRoom, level};

const WALK: &[&str] = &["B12F13", "......", "b....f"];

async fn start(bot: Builtin, level: &Level, thinker: &Thinker) -> ScriptedRoom {
    let (mut room, link) = ScriptedRoom::new(level);
    tokio::spawn(bot.run(link, thinker.clone()));
    room.admit().await;
    room
}

fn status(text: Option<&str>) -> ClientMessage {
    let text = text.map(str::to_owned);
    ClientMessage::Status { text }
}

async fn ask(room: &mut ScriptedRoom) {
    room.say(json!({"type": "asked", "by": 1, "task": "evolve", "options": {}}))
        .await;
    assert_eq!(room.hear().await, status(Some("Evolving…")));
}

/// Checks what every answer must hold to, and gives it.
async fn ideas_for(level: &Level, most: usize) -> Vec<Idea> {
    let ideas = ideas::search(level.clone(), most, 1, &Pool::new(1).thinker())
        .await
        .unwrap();
    assert!((1..=ideas::MOST).contains(&ideas.len()), "{level:?}");
    for (index, idea) in ideas.iter().enumerate() {
        assert!(
            ideas[..index]
                .iter()
                .all(|other| other.changes != idea.changes)
        );
        let mut changed = level.clone();
        for change in &idea.changes {
            changed.set(change.at, change.after);
        }
        assert!(!GameId::Baba.flaws(&changed).unplayable, "{changed:?}");
        if let Verdict::Solved { solution, .. } = &idea.verdict {
            replay(&changed, solution).unwrap();
        }
    }
    ideas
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
    room.say(roster(0)).await;
    assert_eq!(room.hear().await, status(None));
}

#[tokio::test]
async fn the_evolver_says_so_when_it_has_nothing_to_offer() {
    let mut room = start(Builtin::Evolver, &level(&["."]), &Pool::new(1).thinker()).await;
    ask(&mut room).await;
    assert!(
        matches!(room.hear().await, ClientMessage::Chat { text } if text.contains("no change"))
    );
    assert_eq!(room.hear().await, status(None));
}

#[tokio::test]
async fn the_evolver_keeps_a_level_solvable_and_changes_no_more_than_asked() {
    for idea in ideas_for(&level(WALK), 6).await {
        assert!(idea.changes.len() <= 6, "{idea:?}");
        assert!(matches!(idea.verdict, Verdict::Solved { .. }), "{idea:?}");
    }
}

#[tokio::test]
async fn the_evolver_makes_a_grid_of_any_size_playable_around_what_is_there() {
    for side in [10, 64] {
        let mut level = Level::blank(GameId::Baba, side, side).unwrap();
        ideas_for(&level, 6).await;

        let wall = tilejam_core::Pos::new(5, 5);
        level.set(wall, 'w'.try_into().unwrap());
        let ideas = ideas_for(&level, 6).await;
        let mut changed = ideas
            .iter()
            .flat_map(|idea| &idea.changes)
            .map(|change| change.at);
        assert!(changed.all(|at| at != wall && at.x < 12 && at.y < 12));
    }
}
