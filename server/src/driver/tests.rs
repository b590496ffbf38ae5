//! What cannot be brought about from outside the process.

use std::path::Path;

use bytes::Bytes;
use sqlx::{Connection as _, Executor, SqliteConnection};
use tilejam_bots::Builtin;
use tilejam_core::{GameId, Level};
use tilejam_crdt::control::{Role, ServerMessage};
use tilejam_crdt::{Document, Message};
use tilejam_room::{Close, InitialState, Ticket};
use tokio::sync::Notify;

use super::*;
use crate::hub::{Connection, DirectWriter};

/// A room's task writes to a lent socket itself, so this panics in that task.
#[derive(Default)]
struct Faulty(Notify);

impl DirectWriter for Faulty {
    fn offer(&self, _: &[Bytes]) -> bool {
        self.0.notify_one();
        panic!("a fault in a room's task");
    }
}

/// A server with one room, whose database file and edit key are given too.
async fn serve_room(folder: &Path, bots: &[Builtin]) -> (Arc<Hub>, RoomId, String, String) {
    let file = folder.join("tilejam.db").display().to_string();
    let store = Store::open(&file.parse().unwrap()).await.unwrap();
    let mut initial =
        InitialState::new(Level::blank(GameId::Baba, 2, 2).unwrap(), &mut rand::rng());
    initial.bots = bots.iter().map(Builtin::to_string).collect();
    let room = RoomId::random();
    store
        .create_room(&room, GameId::Baba, initial.batch(1, 0))
        .await
        .unwrap();
    let host = start(store, None, Pool::new(1), Duration::ZERO);
    (
        host.hub.clone(),
        room,
        file,
        initial.keys[&Role::Edit].clone(),
    )
}

fn sync_request() -> Bytes {
    Message::SyncStep1(Bytes::from_static(&[0])).encode()
}

/// The room's document, unless the room turns the peer away.
async fn sync(peer: &Connection) -> Option<Document> {
    peer.deliver(sync_request()).await;
    loop {
        for frame in peer.queue.take().await.ok()?.frames {
            if let Ok(Message::SyncStep2(update)) = Message::decode(&frame) {
                return Some(Document::load(GameId::Baba, 3, vec![update]).unwrap());
            }
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_room_that_panics_opens_again_only_once_its_last_batch_has_landed() {
    let folder = tempfile::tempdir().unwrap();
    let (hub, room, file, key) = serve_room(folder.path(), &[]).await;
    let join = async || {
        let ticket = Ticket::Key {
            key: key.clone(),
            visitor: None,
        };
        Connection::open(hub.clone(), &room, ticket, [192, 0, 2, 1].into()).await
    };

    let story = async {
        let editor = join().await;
        let mut slow_disk = SqliteConnection::connect(&file).await.unwrap();
        slow_disk.execute("BEGIN IMMEDIATE").await.unwrap();
        let edit = Document::new(GameId::Baba, 2).set_title("Kept").unwrap();
        editor.deliver(Message::Update(edit.update).encode()).await;
        editor.deliver(Message::Receipt("".into()).encode()).await;
        sync(&editor).await.unwrap();

        let faulty = Arc::new(Faulty::default());
        editor.queue.lend(faulty.clone());
        editor.deliver(sync_request()).await;
        faulty.0.notified().await;

        // Were the room opened again at once, this would be time enough to read it without the edit.
        let landing = async {
            tokio::time::sleep(Duration::from_millis(500)).await;
            slow_disk.close().await.unwrap();
        };
        let returning = async {
            assert_eq!(editor.queue.closed().await, Close::restarting());
            loop {
                if let Some(document) = sync(&join().await).await {
                    return document;
                }
            }
        };
        let ((), document) = tokio::join!(landing, returning);
        assert_eq!(document.title(), "Kept");
    };
    timeout(Duration::from_secs(60), story).await.unwrap();
}

/// Reads on until the list of peers has a bot, or has none.
async fn await_roster(person: &Connection, with_bot: bool) {
    loop {
        for frame in person.queue.take().await.unwrap().frames {
            if let Ok(Message::Control(json)) = Message::decode(&frame)
                && let Ok(ServerMessage::Peers { peers, .. }) = serde_json::from_str(&json)
                && peers.iter().any(|peer| peer.bot.is_some()) == with_bot
            {
                return;
            }
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_bot_that_the_room_drops_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    let (hub, room, _, key) = serve_room(folder.path(), &[Builtin::Evolver]).await;
    let ticket = Ticket::Key {
        key: key.clone(),
        visitor: None,
    };
    let person = Connection::open(hub.clone(), &room, ticket, [192, 0, 2, 1].into()).await;
    let hello = serde_json::json!({"type": "hello", "name": "Person"});
    person.deliver(Message::control(&hello).encode()).await;

    let story = async {
        await_roster(&person, true).await;
        // With the bots' share used up, the room cannot send one a large update.
        let share: Vec<_> = (0..)
            .map_while(|_| hub.outgoing.reserve_now(bots::NETWORK, 1 << 20).ok())
            .collect();
        let edit = Document::new(GameId::Baba, 2).set_title(&"a".repeat(20_000));
        let update = Message::Update(edit.unwrap().update);
        person.deliver(update.encode()).await;
        await_roster(&person, false).await;
        drop(share);
        await_roster(&person, true).await;
    };
    timeout(Duration::from_secs(60), story).await.unwrap();
}
