//! For tests: the room's end of a link, which says only what it is told to.

use bytes::Bytes;
use futures_util::{SinkExt, StreamExt};
use serde_json::{Value, json};
use tilejam_core::{GameId, Level};
use tilejam_crdt::control::ClientMessage;
use tilejam_crdt::{Document, Message};

use crate::Link;

/// The id of the peer under test.
pub const ME: u64 = 2;

pub fn level(rows: &[&str]) -> Level {
    Level::from_rows(GameId::Baba, rows).unwrap()
}

pub struct ScriptedRoom {
    link: Link,
    document: Document,
}

impl ScriptedRoom {
    /// The room, and the peer's end.
    pub fn new(level: &Level) -> (Self, Link) {
        let (link, theirs) = Link::pair();
        let mut document = Document::new(level.game(), 1);
        document.replace(level);
        (Self { link, document }, theirs)
    }

    pub async fn send(&mut self, message: Message) {
        self.link.send(message.encode()).await.unwrap();
    }

    pub async fn say(&mut self, control: Value) {
        self.send(Message::control(&control)).await;
    }

    /// `None` once the peer has left.
    pub async fn receive(&mut self) -> Option<Message> {
        Some(Message::decode(&self.link.next().await?).unwrap())
    }

    pub async fn hear(&mut self) -> ClientMessage {
        match self.receive().await {
            Some(Message::Control(json)) => serde_json::from_str(&json).unwrap(),
            other => panic!("not a control message: {other:?}"),
        }
    }

    /// Answers `hello` with a room that has one person in it.
    pub async fn welcome(&mut self) {
        self.send(Message::SyncStep1(self.document.state_vector()))
            .await;
        assert!(matches!(
            self.hear().await,
            ClientMessage::Hello { bot: Some(_), .. }
        ));
        self.say(json!({
            "type": "welcome", "you": ME, "role": "suggest", "game": "baba", "keys": {},
            "peers": [{"id": 1, "name": "Editor", "role": "edit"}], "spectators": 0,
            "proposals": [], "chat": [], "rules": [], "credits": [],
        }))
        .await;
    }

    pub async fn answer_sync(&mut self) {
        let Some(Message::SyncStep1(theirs)) = self.receive().await else {
            panic!("the peer asks for no sync");
        };
        self.send(Message::SyncStep2(self.document.diff(&theirs).unwrap()))
            .await;
    }

    pub async fn admit(&mut self) {
        self.welcome().await;
        self.answer_sync().await;
    }

    /// Changes the level and tells nobody.
    pub fn edit_quietly(&mut self, rows: &[&str]) -> Bytes {
        self.document.replace(&level(rows)).unwrap().update
    }

    pub async fn edit(&mut self, rows: &[&str]) {
        let update = self.edit_quietly(rows);
        self.send(Message::Update(update)).await;
    }
}
