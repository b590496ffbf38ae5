//! What cannot be brought about from outside the process.

use sqlx::{Connection as _, Executor, SqliteConnection};
use tilejam_core::{GameId, Level};
use tilejam_crdt::control::Role;
use tilejam_crdt::{Document, Message};
use tokio::sync::Notify;
use tokio::time::timeout;

use super::*;
use crate::room::{Founding, new_keys};

/// A room's task writes to a lent socket itself, so this panics in that task.
#[derive(Default)]
struct Faulty(Notify);

impl Wire for Faulty {
    fn offer(&self, _: &[Bytes]) -> bool {
        self.0.notify_one();
        panic!("a fault in a room's task");
    }
}

fn sync_request() -> Bytes {
    Message::SyncStep1(Bytes::from_static(&[0])).encode()
}

/// The room's document, unless the room turns the peer away.
async fn sync(peer: &Connection) -> Option<Document> {
    peer.deliver(sync_request()).await;
    loop {
        for frame in peer.take().await.ok()?.frames {
            if let Ok(Message::SyncStep2(update)) = Message::decode(&frame) {
                return Some(Document::load(GameId::Baba, 3, vec![update]).unwrap());
            }
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_room_that_panics_opens_again_only_once_its_last_batch_has_landed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("tilejam.db").display().to_string();
    let store = Store::open(&file.parse().unwrap()).await.unwrap();
    let (room, keys) = (RoomId::random(), new_keys(&mut rand::rng()));
    let founding = Founding {
        level: Level::blank(GameId::Baba, 2, 2).unwrap(),
        notes: Vec::new(),
        keys: keys.clone(),
        bots: Vec::new(),
        credits: Vec::new(),
    };
    let made = store.create_room(&room, GameId::Baba, founding.batch(1, 0));
    made.await.unwrap();
    let hub = Hub::start(store, None, Pool::new(1), Duration::ZERO);
    let join = async || {
        let ticket = Ticket::Key {
            key: keys[&Role::Edit].clone(),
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
        editor.lend(faulty.clone());
        editor.deliver(sync_request()).await;
        faulty.0.notified().await;

        // Were the room opened again at once, this would be time enough to read it without the edit.
        let landing = async {
            tokio::time::sleep(Duration::from_millis(500)).await;
            slow_disk.close().await.unwrap();
        };
        let returning = async {
            assert_eq!(editor.closed().await, Close::restarting());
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
