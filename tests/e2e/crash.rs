//! `kill -9` under concurrent editing. `TILEJAM_TEST_KILLS` sets the number of rounds.

use std::env;

use futures_util::future::try_join_all;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde_json::json;
use tilejam_crdt::control::Role;
use tokio::sync::watch;
use yrs::StateVector;

use crate::harness::painter::{assert_kept, paint_until_cut_off};
use crate::harness::{Database, Server, within_patience};

const EDITORS_A_ROOM: u64 = 3;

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

#[derive(Default)]
struct Saved {
    by_room: [StateVector; 2],
    edits: usize,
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
    let (saving, mut saved) = watch::channel(Saved::default());

    for round in 0..rounds {
        let mut rng = StdRng::seed_from_u64(round);
        let mut editors = Vec::new();
        for (index, room) in rooms.iter().enumerate() {
            for _ in 0..EDITORS_A_ROOM {
                let (client, saving) = (room.join(Role::Edit, "").await, saving.clone());
                editors.push(paint_until_cut_off(
                    client,
                    rng.random(),
                    move |id, clock| {
                        saving.send_modify(|saved| {
                            saved.by_room[index].set_max(id, clock);
                            saved.edits += 1;
                        });
                    },
                ));
            }
        }
        let enough = saved.borrow().edits + rng.random_range(1..1000);
        let editors = try_join_all(editors.into_iter().map(tokio::spawn));
        within_patience("receipts", saved.wait_for(|saved| saved.edits >= enough))
            .await
            .unwrap();
        server.kill();
        editors.await.unwrap();

        server.start_again();
        let promised = saved.borrow().by_room.clone();
        for (room, promised) in rooms.iter().zip(&promised) {
            assert_kept(room, promised).await;
        }
    }
    let edits = saved.borrow().edits;
    println!("{rounds} kills; all {edits} edits reported saved were kept");
}
