//! One connection under load. It notes when each update comes, and leaves the sums for afterwards.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use anyhow::{Context, bail};
use bytes::Bytes;
use futures_util::{SinkExt, StreamExt};
use rand::RngExt;
use rand::rngs::StdRng;
use serde_json::json;
use tilejam_crdt::{Message, Presence};
use tokio::net::TcpStream;
use tokio::time::{Instant, sleep_until};
use tokio_tungstenite::tungstenite::Message as Frame;
use tokio_tungstenite::tungstenite::protocol::WebSocketConfig;
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream, connect_async_with_config};
use tokio_util::sync::CancellationToken;
use yrs::updates::decoder::Decode;
use yrs::updates::encoder::Encode;
use yrs::{ClientID, Doc, Map, ReadTxn, StateVector, Transact, Update};

use crate::dialect::Dialect;
use crate::run::Load;

/// The grid is this many cells a side.
pub const SIDE: u8 = 20;
/// Objects alone, so that a level keeps the rules that it starts with.
const TILES: [&str; 4] = [".", "r", "g", "s"];
const SYNC: u8 = 0;
const AWARENESS: u8 = 1;

pub struct Peer {
    socket: WebSocketStream<MaybeTlsStream<TcpStream>>,
    dialect: Dialect,
    doc: Doc,
    /// Whether it has been sent the document.
    synced: bool,
    /// Whether its receipt is out.
    saving: bool,
    pub log: Log,
}

#[derive(Default)]
pub struct Log {
    /// When each of its edits was sent, by its Yjs clock.
    pub sent: Vec<Instant>,
    /// Every update that it received or made, with when it came if it came.
    pub updates: Vec<(Option<Instant>, Box<[u8]>)>,
}

/// When a peer acts, and what it shares with the others.
#[derive(Clone)]
pub struct Script {
    pub load: Load,
    pub start: Instant,
    pub stop: CancellationToken,
    /// Counts the updates that all have received, to tell when the server has caught up.
    pub arrivals: Arc<AtomicU64>,
}

impl Peer {
    /// Connects and syncs.
    pub async fn join(url: &str, dialect: Dialect) -> anyhow::Result<Self> {
        let config = WebSocketConfig::default().read_buffer_size(4096);
        let (socket, _) = connect_async_with_config(url, Some(config), true).await?;
        // Older servers take client ids of 32 bits only.
        let client = ClientID::new(rand::random::<u32>().into());
        let mut peer = Self {
            socket,
            dialect,
            doc: Doc::with_options(yrs::Options::with_client_id(client)),
            synced: false,
            saving: false,
            log: Log::default(),
        };
        if let Some(greeting) = peer.dialect.greeting() {
            peer.socket.send(Frame::Binary(greeting)).await?;
        }
        let nothing = StateVector::default().encode_v1().into();
        peer.send(&Message::SyncStep1(nothing)).await?;
        while !peer.synced {
            let frame = peer.receive().await?;
            peer.take(&frame, true).await?;
        }
        Ok(peer)
    }

    pub fn client(&self) -> ClientID {
        self.doc.client_id()
    }

    /// Listens until it is stopped.
    pub async fn watch(&mut self, script: &Script) -> anyhow::Result<()> {
        let never = script.start + Duration::from_secs(86_400);
        let listening = self.listen_until(never, false, script);
        let outcome = script.stop.run_until_cancelled(listening).await;
        outcome.unwrap_or(Ok(()))
    }

    /// Edits at a steady rate, however far behind the server is, and then listens.
    pub async fn edit(&mut self, script: &Script, mut rng: StdRng) -> anyhow::Result<()> {
        let load = &script.load;
        let period = Duration::from_secs_f64(1.0 / load.rate);
        let first = script.start + period.mul_f64(rng.random());
        for count in 0..load.edits_each() {
            let due = first + period * count;
            self.listen_until(due, true, script).await?;
            self.paint(&mut rng).await?;
            if load.receipts && !self.saving {
                self.ask_for_receipt().await?;
            }
            if load.cursors {
                // A browser sends the two on timers of their own.
                self.listen_until(due + period / 2, true, script).await?;
                self.move_cursor(count + 1, &mut rng).await?;
            }
        }
        self.watch(script).await
    }

    /// Waits until Tilejam says that all that was sent is on disk.
    pub async fn saved(&mut self) -> anyhow::Result<()> {
        let mut asked = false;
        while self.saving || !asked {
            if !self.saving {
                self.ask_for_receipt().await?;
                asked = true;
            }
            let frame = self.receive().await?;
            self.take(&frame, false).await?;
        }
        Ok(())
    }

    async fn ask_for_receipt(&mut self) -> anyhow::Result<()> {
        self.saving = true;
        self.send(&Message::Receipt(Bytes::new())).await
    }

    async fn listen_until(
        &mut self,
        end: Instant,
        applying: bool,
        script: &Script,
    ) -> anyhow::Result<()> {
        let mut end = std::pin::pin!(sleep_until(end));
        loop {
            let frame = tokio::select! {
                biased;
                () = &mut end => return Ok(()),
                frame = self.receive() => frame?,
            };
            match frame.first() {
                Some(&AWARENESS) if script.load.echo => self.echo(&frame).await?,
                Some(&AWARENESS) => {}
                kind => {
                    let is_sync = kind == Some(&SYNC);
                    script.arrivals.fetch_add(is_sync.into(), Ordering::Relaxed);
                    self.take(&frame, applying).await?;
                }
            }
        }
    }

    /// Sends back what is said of the others, as the stock y-websocket client does.
    async fn echo(&mut self, frame: &Bytes) -> anyhow::Result<()> {
        let Message::Awareness(mut presences) = Message::decode(frame)? else {
            return Ok(());
        };
        presences.retain(|presence| presence.client != self.client().get());
        if presences.is_empty() {
            return Ok(());
        }
        self.send(&Message::Awareness(presences)).await
    }

    async fn take(&mut self, frame: &Bytes, applying: bool) -> anyhow::Result<()> {
        let came = Instant::now();
        let message = Message::decode(frame)?;
        self.synced |= matches!(message, Message::SyncStep2(_));
        match message {
            Message::SyncStep1(theirs) => {
                let diff = (self.doc.transact()).encode_diff_v1(&StateVector::decode_v1(&theirs)?);
                self.send(&Message::SyncStep2(diff.into())).await?;
            }
            Message::SyncStep2(update) | Message::Update(update) => {
                if applying {
                    (self.doc.transact_mut()).apply_update(Update::decode_v1(&update)?)?;
                }
                self.log.updates.push((Some(came), update[..].into()));
            }
            Message::Receipt(_) => self.saving = false,
            _ => {}
        }
        Ok(())
    }

    async fn paint(&mut self, rng: &mut StdRng) -> anyhow::Result<()> {
        // The top rows and the bottom one hold the level's words, player and goal.
        let key = format!(
            "{},{}",
            rng.random_range(0..SIDE),
            rng.random_range(4..SIDE - 1)
        );
        let cells = self.doc.get_or_insert_map("cells");
        let update = {
            let mut txn = self.doc.transact_mut();
            cells.insert(&mut txn, key, TILES[rng.random_range(0..TILES.len())]);
            txn.encode_update_v1()
        };
        self.log.updates.push((None, update[..].into()));
        self.log.sent.push(Instant::now());
        self.send(&Message::Update(update.into())).await
    }

    async fn move_cursor(&mut self, clock: u32, rng: &mut StdRng) -> anyhow::Result<()> {
        let [x, y] = [(); 2].map(|()| f64::from(rng.random_range(0..2000)) / 100.0);
        let presence = Presence {
            client: self.client().get(),
            clock,
            state: Some(
                json!({"user": {"name": "Editor"}, "cursor": {"x": x, "y": y}}).to_string(),
            ),
        };
        self.send(&Message::Awareness(vec![presence])).await
    }

    async fn send(&mut self, message: &Message) -> anyhow::Result<()> {
        let frame = Frame::Binary(self.dialect.encode(message));
        Ok(self.socket.send(frame).await?)
    }

    async fn receive(&mut self) -> anyhow::Result<Bytes> {
        loop {
            match self.socket.next().await.context("the server hung up")?? {
                Frame::Binary(frame) => return Ok(self.dialect.unwrap(frame)),
                Frame::Close(close) => bail!("the server closed a connection: {close:?}"),
                _ => {}
            }
        }
    }
}
