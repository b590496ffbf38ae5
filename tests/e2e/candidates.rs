//! Verdicts on levels that a peer has only in mind.

use std::time::Duration;

use serde_json::{Value, json};
use tilejam_bots::control::BotCard;
use tilejam_bots::{Error, Event, Peer};
use tilejam_core::{GameId, Level, Verdict};
use tilejam_crdt::control::Role;

use crate::harness::{ENDLESS, Room, Server, WALK, within_patience};

fn judge(id: u64, rows: &str, millis: u64) -> Value {
    let level = json!({"game": "baba", "rows": Vec::from_iter(rows.lines())});
    json!({"type": "judge", "id": id, "level": level, "time_limit_ms": millis})
}

async fn bot(room: &Room, role: Role) -> Peer {
    let link = room.socket_url(role).parse().unwrap();
    Peer::join(&link, "Bot", BotCard::default()).await.unwrap()
}

async fn verdict_on_a_step(bot: &mut Peer) -> Result<Verdict, Error> {
    let level = Level::from_rows(GameId::Baba, &["B12F13", "....bf"]).unwrap();
    within_patience("a verdict", bot.judge(&level, Duration::MAX)).await
}

#[tokio::test]
async fn each_candidate_gets_its_verdict_in_order() {
    let server = Server::start();
    let mut asker = server.room(WALK).await.join(Role::Suggest, "").await;
    asker.say(judge(7, ENDLESS, 150)).await;
    asker.say(judge(8, "B12F13\nb.f...", 10_000)).await;
    asker.say(judge(9, "B12...\nb.f...", 10_000)).await;
    for (id, status) in [(7, "gave_up"), (8, "solved"), (9, "unsolvable")] {
        let answer = asker.hear("judged").await;
        assert_eq!(
            (&answer["id"], &answer["verdict"]["status"]),
            (&json!(id), &json!(status))
        );
    }
    assert_eq!(asker.rows(), WALK);
}

#[tokio::test]
async fn a_peer_with_a_long_list_is_bounded_and_takes_turns_with_others() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut greedy = room.join(Role::Suggest, "").await;
    let mut modest = room.join(Role::Suggest, "").await;
    for id in 0..17 {
        greedy
            .say(judge(id, ENDLESS, if id == 0 { 2000 } else { 10_000 }))
            .await;
    }
    assert_eq!(greedy.hear("refused").await["code"], "limit");
    assert_eq!(greedy.hear("judged").await["id"], 16);
    // The rest of that list would outlast the test's patience.
    modest.say(judge(1, WALK, 10_000)).await;
    assert_eq!(modest.hear("judged").await["verdict"]["solution"], "rrrrr");
    drop(greedy);
    modest.say(judge(2, WALK, 10_000)).await;
    assert_eq!(modest.hear("judged").await["id"], 2);
}

#[tokio::test]
async fn a_bot_that_waits_for_each_verdict_meets_no_rate_and_misses_no_event() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut bot = bot(&room, Role::Suggest).await;
    let mut person = room.join(Role::Edit, "").await;
    person.say(json!({"type": "chat", "text": "Hello"})).await;
    person.hear("chat").await;
    let me = bot.room().me();
    for _ in 0..1500 {
        assert!(matches!(
            verdict_on_a_step(&mut bot).await,
            Ok(Verdict::Solved { .. })
        ));
    }
    assert_eq!(bot.room().me(), me);
    while !matches!(
        within_patience("the chat", bot.next_event()).await.unwrap(),
        Event::Chat(_)
    ) {}
}

#[tokio::test]
async fn a_bot_asks_again_after_a_restart_and_a_spectator_may_not_ask() {
    let mut server = Server::start();
    let room = server.room(WALK).await;
    let (mut asker, mut spectator) = (
        bot(&room, Role::Suggest).await,
        bot(&room, Role::Watch).await,
    );
    server.restart();
    assert!(matches!(
        verdict_on_a_step(&mut asker).await,
        Ok(Verdict::Solved { .. })
    ));
    assert_eq!(
        verdict_on_a_step(&mut spectator).await,
        Err(Error::WatchOnly)
    );
}
