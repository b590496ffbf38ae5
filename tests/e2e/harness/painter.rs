//! Editors that paint without a pause, and keep track of what they were told is saved.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use tilejam_core::Pos;
use tilejam_crdt::Message;
use tilejam_crdt::control::Role;
use yrs::ClientID;

use super::{Client, Room};

/// How many edits an editor has on their way, unconfirmed.
const WINDOW: usize = 8;

/// Paints all but the top row until the connection ends. Each time that edits are reported saved, `saved` is given the
/// editor's Yjs client and the clock up to which they are.
pub async fn paint_until_cut_off(
    mut client: Client,
    seed: u64,
    mut saved: impl FnMut(ClientID, u32),
) {
    let mut rng = StdRng::seed_from_u64(seed);
    let id = ClientID::new(client.yjs_client);
    let mut unconfirmed = 0;
    loop {
        while unconfirmed < WINDOW {
            let level = client.document.level();
            let at = Pos::new(
                rng.random_range(0..level.width()),
                rng.random_range(1..level.height()),
            );
            let tile = if level[at].symbol() == 'r' { 'w' } else { 'r' };
            client.paint(at.x, at.y, tile).await;
            let clock = client.clocks().get(&id);
            client
                .send(&Message::Receipt(clock.to_string().into()))
                .await;
            unconfirmed += 1;
        }
        match client.next().await {
            Ok(Message::Receipt(clock)) => {
                saved(id, str::from_utf8(&clock).unwrap().parse().unwrap());
                unconfirmed -= 1;
            }
            Ok(_) => {}
            Err(_) => return,
        }
    }
}

pub async fn assert_kept(room: &Room, promised: &yrs::StateVector) {
    let held = room.join(Role::Watch, "").await.clocks();
    for (editor, &clock) in promised.iter() {
        let kept = held.get(editor);
        assert!(
            kept >= clock,
            "{kept} of an editor's {clock} saved edits are left"
        );
    }
}
