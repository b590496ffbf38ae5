//! `kill -9` under concurrent editing. `TILEJAM_TEST_KILLS` sets the number of rounds.

use std::env;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde_json::json;
use tilejam_crdt::control::Role;
use tilejam_crdt::{Document, Message};
use tokio::sync::watch;
use yrs::updates::decoder::Decode;
use yrs::{ClientID, StateVector};

use crate::harness::{Client, Database, Room, Server, within_patience};

const EDITORS_A_ROOM: u64 = 3;
/// How many edits an editor has on their way, unconfirmed.
const WINDOW: usize = 8;

#[tokio::test(flavor = "multi_thread")]
async fn no_edit_reported_saved_is_lost_on_sqlite() {
    kill_again_and_again(Database::sqlite()).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn no_edit_reported_saved_is_lost_on_postgres() {
    if let Some(database) = Database::postgres().await {
        kill_again_and_again(database).await;
    }
}

/// Each round has new editors, so nobody can put back what the server lost.
async fn kill_again_and_again(database: Database) {
    let rounds = env::var("TILEJAM_TEST_KILLS").map_or(3, |rounds| rounds.parse().unwrap());
    let mut server = Server::start_on(database, &[]);
    let blank = json!({"game": "baba", "width": 8, "height": 8, "bots": []});
    let rooms = [
        server.room_from(blank.clone()).await,
        server.room_from(blank).await,
    ];
    let mut promised: [Vec<(ClientID, u32)>; 2] = Default::default();
    let mut edits_saved = 0;

    for round in 0..rounds {
        let mut rng = StdRng::seed_from_u64(round);
        let (saved, mut count) = watch::channel(0);
        let mut editors = Vec::new();
        for (index, room) in rooms.iter().enumerate() {
            for _ in 0..EDITORS_A_ROOM {
                let client = room.join(Role::Edit, "").await;
                editors.push((index, client, rng.random()));
            }
        }
        let start = |(index, client, seed)| {
            (
                index,
                tokio::spawn(edit_until_cut_off(client, seed, saved.clone())),
            )
        };
        let editors: Vec<_> = editors.into_iter().map(start).collect();
        let enough = rng.random_range(1..1000);
        within_patience("receipts", count.wait_for(|&count| count >= enough))
            .await
            .unwrap();
        server.kill();
        for (index, editor) in editors {
            promised[index].push(editor.await.unwrap());
        }
        edits_saved += *count.borrow();

        server.start_again();
        for (room, promised) in rooms.iter().zip(&promised) {
            assert_holds(room, promised, round).await;
        }
    }
    println!("{rounds} kills; all {edits_saved} edits reported saved were kept");
}

/// Gives the editor's Yjs client, and the clock up to which its edits were reported saved.
async fn edit_until_cut_off(
    mut client: Client,
    seed: u64,
    saved: watch::Sender<usize>,
) -> (ClientID, u32) {
    let mut rng = StdRng::seed_from_u64(seed);
    let id = ClientID::new(client.yjs_client);
    let (mut confirmed, mut unconfirmed) = (0, 0);
    loop {
        while unconfirmed < WINDOW {
            let at = tilejam_core::Pos::new(rng.random_range(0..8), rng.random_range(0..8));
            let tile = if client.document.level()[at].symbol() == 'r' {
                'w'
            } else {
                'r'
            };
            client.paint(at.x, at.y, tile).await;
            let clock = clocks(&client.document).get(&id);
            client
                .send(&Message::Receipt(clock.to_string().into()))
                .await;
            unconfirmed += 1;
        }
        match client.next().await {
            Ok(Message::Receipt(clock)) => {
                confirmed = str::from_utf8(&clock).unwrap().parse().unwrap();
                unconfirmed -= 1;
                saved.send_modify(|count| *count += 1);
            }
            Ok(_) => {}
            Err(_) => return (id, confirmed),
        }
    }
}

async fn assert_holds(room: &Room, promised: &[(ClientID, u32)], round: u64) {
    let held = clocks(&room.join(Role::Watch, "").await.document);
    for (editor, clock) in promised {
        let kept = held.get(editor);
        assert!(
            kept >= *clock,
            "after round {round}, {kept} of an editor's {clock} saved edits are left"
        );
    }
}

fn clocks(document: &Document) -> StateVector {
    StateVector::decode_v1(&document.state_vector()).unwrap()
}
