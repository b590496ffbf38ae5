//! A peer against a scripted room.

use serde_json::json;
use tilejam_crdt::control::Fate;

use super::*;
use crate::scripted::{ScriptedRoom, level};

async fn join(link: Link) -> Result<Peer, Error> {
    let mut peer = Peer::join_over(link, "Bot", BotCard::default()).await?;
    assert_eq!(peer.next_event().await, Ok(Event::Joined));
    Ok(peer)
}

async fn joined(rows: &[&str]) -> (ScriptedRoom, Peer) {
    let (mut room, link) = ScriptedRoom::new(&level(rows));
    let ((), peer) = tokio::join!(room.admit(), join(link));
    (room, peer.unwrap())
}

#[tokio::test]
async fn what_comes_before_the_first_sync_is_not_lost() {
    let (mut room, link) = ScriptedRoom::new(&level(&["..."]));
    let script = async {
        room.edit(&["r.."]).await;
        room.welcome().await;
        room.edit(&["rr."]).await;
        room.say(json!({"type": "asked", "by": 1, "task": "dig", "options": {}}))
            .await;
        room.answer_sync().await;
    };
    let mut peer = tokio::join!(script, join(link)).1.unwrap();
    assert_eq!(peer.room().level(), &level(&["rr."]));
    assert!(matches!(peer.next_event().await, Ok(Event::Asked { task, .. }) if task == "dig"));
}

#[tokio::test]
async fn a_gap_is_mended_by_one_sync_and_no_update_is_ever_sent() {
    let (mut room, mut peer) = joined(&["...."]).await;
    room.edit_quietly(&["r..."]);
    room.edit(&["rr.."]).await;
    room.edit(&["rrr."]).await;
    let ((), event) = tokio::join!(room.answer_sync(), peer.next_event());
    assert_eq!(event, Ok(Event::LevelChanged));
    assert_eq!(peer.room().level(), &level(&["rrr."]));

    room.edit(&["rrrr"]).await;
    assert_eq!(peer.next_event().await, Ok(Event::LevelChanged));
    assert_eq!(peer.room().level(), &level(&["rrrr"]));
    drop(peer);
    assert_eq!(room.receive().await, None);
}

#[tokio::test]
async fn messages_from_a_later_release_are_passed_over() {
    let (mut room, mut peer) = joined(&["."]).await;
    room.send(Message::Unknown(77)).await;
    room.say(json!({"type": "fireworks"})).await;
    room.say(json!({"type": "peers", "peers": [], "spectators": 0, "mood": "calm"}))
        .await;
    assert_eq!(peer.next_event().await, Ok(Event::PeersChanged));
    assert!(!peer.room().has_people());
}

#[tokio::test]
async fn a_proposal_is_kept_while_it_is_open() {
    let (mut room, mut peer) = joined(&["."]).await;
    let author = json!({"name": "Editor", "bot": false});
    let proposal =
        json!({"id": 7, "peer": 1, "author": author, "reason": "Why not", "changes": []});
    room.say(json!({"type": "proposed", "proposal": proposal}))
        .await;
    let Ok(Event::Proposed(proposal)) = peer.next_event().await else {
        panic!("no proposal");
    };
    assert_eq!(Vec::from_iter(peer.room().proposals()), [&proposal]);

    room.say(json!({"type": "proposal_closed", "proposal": 7, "fate": {"kind": "stale"}}))
        .await;
    let fate = Fate::Stale;
    assert_eq!(
        peer.next_event().await,
        Ok(Event::ProposalClosed { proposal, fate })
    );
    assert_eq!(peer.room().proposals().count(), 0);
}

#[tokio::test]
async fn leaving_sends_all_that_was_said_but_no_stale_verdict_or_repeated_status() {
    let (mut room, mut peer) = joined(&["."]).await;
    peer.give_verdict(&level(&["r"]), Verdict::GaveUp);
    peer.set_status(None);
    peer.chat("Bye");
    let script = async move {
        assert_eq!(
            room.hear().await,
            ClientMessage::Chat { text: "Bye".into() }
        );
        assert_eq!(room.receive().await, None);
    };
    tokio::join!(peer.leave(), script);
}

#[tokio::test]
async fn a_refused_hello_ends_the_join_with_the_cause() {
    let (mut room, link) = ScriptedRoom::new(&level(&["."]));
    room.say(json!({"type": "refused", "code": "limit", "message": "Too long."}))
        .await;
    assert_eq!(
        join(link).await.unwrap_err(),
        Error::TurnedAway("Too long.".into())
    );
}

#[tokio::test]
async fn a_closed_link_ends_the_peer_for_good() {
    let (room, mut peer) = joined(&["."]).await;
    drop(room);
    assert_eq!(peer.next_event().await, Err(Error::Closed));
    assert_eq!(peer.next_event().await, Err(Error::Closed));
}
