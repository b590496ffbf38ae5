//! A peer that does exactly what a test tells it to, over a real websocket.

use std::collections::VecDeque;

use bytes::Bytes;
use futures_util::{SinkExt, StreamExt};
use serde_json::{Value, json};
use tilejam_core::{Change, GameId, Pos};
use tilejam_crdt::{Document, Message, Rejection};
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::Message as Frame;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream, connect_async_with_config};
use yrs::StateVector;
use yrs::updates::decoder::Decode;

use super::within_patience;

/// The code and reason of a close. A connection that just broke has code 1006.
pub type Closed = (u16, String);

pub struct Client {
    socket: WebSocketStream<MaybeTlsStream<TcpStream>>,
    pub document: Document,
    pub yjs_client: u64,
    /// Set by [`Self::greet`].
    pub welcome: Value,
    /// Control messages that no test has asked for yet.
    unread: VecDeque<Value>,
    synced: bool,
    receipts: u64,
}

impl Client {
    /// Opens the socket, and says nothing.
    pub async fn connect(url: &str) -> Self {
        Self::open(url).await
    }

    /// The same, for a request with headers of its own.
    pub async fn open(url: impl IntoClientRequest + Unpin) -> Self {
        Self::try_open(url)
            .await
            .expect("the server upgrades the request")
    }

    pub async fn try_open(url: impl IntoClientRequest + Unpin) -> Option<Self> {
        let (socket, _) = connect_async_with_config(url, None, true).await.ok()?;
        let yjs_client = rand::random::<u64>() >> 11;
        let document = Document::new(GameId::Baba, yjs_client);
        Some(Self {
            socket,
            document,
            yjs_client,
            welcome: Value::Null,
            unread: VecDeque::new(),
            synced: false,
            receipts: 0,
        })
    }

    /// Syncs, says hello, and waits for the welcome.
    pub async fn greet(&mut self, name: &str) {
        self.sync().await.unwrap();
        self.say(json!({"type": "hello", "name": name})).await;
        self.welcome = self.hear("welcome").await;
    }

    /// Asks for the document, and waits for it.
    pub async fn sync(&mut self) -> Result<(), Closed> {
        self.send(&Message::SyncStep1(self.document.state_vector()))
            .await;
        while !matches!(self.next().await?, Message::SyncStep2(_)) {}
        Ok(())
    }

    /// How many writes the replica has by each Yjs client.
    pub fn clocks(&self) -> StateVector {
        StateVector::decode_v1(&self.document.state_vector()).unwrap()
    }

    /// A failure shows when the client next reads.
    pub async fn send_bytes(&mut self, frame: impl Into<Bytes>) {
        self.socket.send(Frame::Binary(frame.into())).await.ok();
    }

    pub async fn send(&mut self, message: &Message) {
        self.send_bytes(message.encode()).await;
    }

    pub async fn say(&mut self, control: Value) {
        self.send(&Message::control(&control)).await;
    }

    /// Paints a cell of the replica, and sends the update.
    pub async fn paint(&mut self, x: u8, y: u8, tile: char) {
        let at = Pos::new(x, y);
        let change = Change {
            at,
            before: self.document.level()[at],
            after: tile.try_into().unwrap(),
        };
        let edit = self.document.paint(&[change]).expect("the cell changes");
        self.send(&Message::Update(edit.update)).await;
    }

    /// Retitles the replica, and sends the update.
    pub async fn retitle(&mut self, title: &str) {
        let edit = self.document.set_title(title).expect("the title changes");
        self.send(&Message::Update(edit.update)).await;
    }

    /// Gives all that the room sent before it had read everything from this client. Unlike a
    /// receipt, it does not wait for the store.
    pub async fn round_trip(&mut self) -> Vec<Message> {
        self.send(&Message::SyncStep1(self.document.state_vector()))
            .await;
        let mut heard = Vec::new();
        loop {
            match self.next().await.unwrap() {
                Message::SyncStep2(_) => return heard,
                message => heard.push(message),
            }
        }
    }

    /// Waits until all that was sent is on disk.
    pub async fn saved(&mut self) {
        self.receipts += 1;
        let receipt = Message::Receipt(self.receipts.to_string().into());
        self.send(&receipt).await;
        while self.next().await.unwrap() != receipt {}
    }

    /// The first unread control message of a type.
    pub async fn hear(&mut self, kind: &str) -> Value {
        self.hear_where(kind, |_| true).await
    }

    pub async fn hear_where(&mut self, kind: &str, wanted: impl Fn(&Value) -> bool) -> Value {
        let waiting = async {
            loop {
                if let Some(index) = self
                    .unread
                    .iter()
                    .position(|message| message["type"] == kind && wanted(message))
                {
                    return self.unread.remove(index).unwrap();
                }
                self.next().await.unwrap();
            }
        };
        within_patience(kind, waiting).await
    }

    /// Waits until the replica's rows, joined by line feeds, are these.
    pub async fn sees(&mut self, rows: &str) {
        let waiting = async {
            while self.rows() != rows {
                self.next().await.unwrap();
            }
        };
        within_patience(rows, waiting).await;
    }

    pub fn rows(&self) -> String {
        self.document.level().rows().join("\n")
    }

    pub async fn closed(&mut self) -> Closed {
        let waiting = async {
            loop {
                if let Err(closed) = self.next().await {
                    return closed;
                }
            }
        };
        within_patience("a close", waiting).await
    }

    /// Reads one message, and does what any Yjs client would do about it.
    pub async fn next(&mut self) -> Result<Message, Closed> {
        let frame = loop {
            match within_patience("a message", self.socket.next()).await {
                Some(Ok(Frame::Binary(frame))) => break frame,
                Some(Ok(Frame::Close(Some(close)))) => {
                    return Err((close.code.into(), close.reason.to_string()));
                }
                Some(Ok(_)) => {}
                broken => return Err((1006, format!("{broken:?}"))),
            }
        };
        let message = Message::decode(&frame).unwrap();
        match &message {
            Message::SyncStep1(theirs) => {
                self.send(&Message::SyncStep2(self.document.diff(theirs).unwrap()))
                    .await
            }
            Message::SyncStep2(update) => {
                self.document.apply(update).unwrap();
                self.synced = true;
            }
            Message::Update(update) => match self.document.apply(update) {
                Err(Rejection::Gap) if !self.synced => {}
                applied => drop(applied.unwrap()),
            },
            Message::Control(json) => self.unread.push_back(json.parse().unwrap()),
            _ => {}
        }
        Ok(message)
    }
}
