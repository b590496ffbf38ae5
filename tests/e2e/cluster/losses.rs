//! Messages that NATS loses, or that are too large for it.

use std::net::SocketAddr;
use std::sync::{Arc, Mutex};

use serde_json::json;
use tilejam_crdt::control::Role;
use tokio::io::{self, AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::net::{TcpListener, TcpStream};

use super::{cluster, rejoin, start_nodes};
use crate::harness::{Database, Nats, WALK};

/// Stands between one node and NATS, and loses the next message to it that holds some text.
async fn lossy(nats: SocketAddr, doomed: Arc<Mutex<Option<&'static str>>>) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(async move {
        let (mut from_node, mut to_node) = listener.accept().await?.0.into_split();
        let (from_nats, mut to_nats) = TcpStream::connect(nats).await?.into_split();
        tokio::spawn(async move { io::copy(&mut from_node, &mut to_nats).await });
        let (mut from_nats, mut head) = (BufReader::new(from_nats), String::new());
        while from_nats.read_line(&mut head).await? > 0 {
            let length = head
                .split_whitespace()
                .last()
                .filter(|_| head.contains("MSG "));
            let mut body = vec![0; length.map_or(0, |length| length.parse::<usize>().unwrap() + 2)];
            from_nats.read_exact(&mut body).await?;
            let holds = |text: &mut &str| String::from_utf8_lossy(&body).contains(*text);
            if doomed.lock().unwrap().take_if(holds).is_none() {
                to_node
                    .write_all(&[head.as_bytes(), &body].concat())
                    .await?;
            }
            head.clear();
        }
        io::Result::Ok(())
    });
    address
}

#[tokio::test(flavor = "multi_thread")]
async fn a_lost_message_ends_in_a_resync_and_a_lost_answer_locks_no_owner_out() {
    let (Some(database), Some(nats)) = (Database::postgres().await, Nats::start().await) else {
        return;
    };
    let doomed = Arc::new(Mutex::new(None));
    let lose = |text| *doomed.lock().unwrap() = Some(text);
    let ways = [
        lossy(nats.address, doomed.clone()).await,
        lossy(nats.address, doomed.clone()).await,
        nats.address,
    ];
    let [a, b, _] = start_nodes(&database, ways, &[]);
    let room = a.room(WALK).await;
    let mut near = room.join(Role::Edit, "").await;

    let mut far = room.via(&b).join(Role::Edit, "").await;
    lose("Outward");
    near.retitle("Outward").await;
    assert_eq!(far.closed().await.0, 1012);
    let mut far = rejoin(&room.via(&b), Role::Edit).await;
    assert_eq!(far.document.title(), "Outward");

    lose("Inward");
    far.retitle("Inward").await;
    far.send(&tilejam_crdt::Message::Receipt("Never".into()))
        .await;
    while let Ok(message) = far.next().await {
        assert!(!matches!(message, tilejam_crdt::Message::Receipt(_)));
    }

    // Only the answer has all four keys.
    lose(r#""watch":"#);
    let change = json!({"roles": ["owner"]});
    let keys = b
        .post(&room.path("/keys", Role::Owner), change)
        .await
        .json();
    assert_eq!(*doomed.lock().unwrap(), None);
    let fresh = keys["keys"]["owner"].as_str().unwrap();
    assert_ne!(fresh, room.keys[&Role::Owner]);
    let path = format!("/api/rooms/{}?key={fresh}", room.id);
    assert_eq!(a.delete(&path).await.status, 204);
}

#[tokio::test]
async fn a_document_far_larger_than_a_nats_message_crosses_both_ways() {
    let Some(([a, b, c], _nats)) = cluster(&[]).await else {
        return;
    };
    let room = a.room(WALK).await;
    let _near = room.join(Role::Edit, "").await;
    let mut editor = room.via(&b).join(Role::Edit, "").await;
    let text = "a".repeat(900_000);
    for key in ["1", "2", "3", "4"] {
        let edit = editor.document.set_note(key, &text).unwrap();
        editor
            .send(&tilejam_crdt::Message::Update(edit.update))
            .await;
    }
    editor.saved().await;
    let latecomer = room.via(&c).join(Role::Watch, "").await;
    assert!(latecomer.document.note("4") == text);
    assert_eq!(a.metric("tilejam_broken_lines_total").await, 0.0);
}
