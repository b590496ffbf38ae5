//! Stands in for the sockets of the peers that another node has in one of this node's rooms.

use std::collections::HashMap;
use std::sync::Arc;

use bytes::Bytes;
use futures_util::StreamExt;
use futures_util::stream::{self, BoxStream, ReadyChunks, SelectAll};
use tilejam_crdt::control::PeerId;
use tilejam_room::{Close, RoomId};

use super::envelope::{self, Down, Frames, Up};
use crate::cluster::{Channel, Cluster, Term};
use crate::hub::{Connection, FrameBatch, Hub};

/// The most peers that one envelope is for.
const MAX_ENVELOPE_NEWS: usize = 4096;

/// What the room has for the other node.
enum News {
    FrameBatch(PeerId, FrameBatch),
    Note(Down),
}

struct Gateway {
    hub: Arc<Hub>,
    room: RoomId,
    connections: HashMap<PeerId, Arc<Connection>>,
    news: ReadyChunks<SelectAll<BoxStream<'static, News>>>,
}

/// Gives a gateway to each node that asks for one, until the server stops.
pub async fn accept_all(hub: Arc<Hub>, cluster: Arc<Cluster>) {
    let accepting = async {
        while let Some((room, channel)) = cluster.accept().await {
            // An endless stream keeps the set open while it has no peers.
            let news = stream::select_all([stream::pending().boxed()]);
            let gateway = Gateway {
                hub: hub.clone(),
                room,
                connections: HashMap::new(),
                news: news.ready_chunks(MAX_ENVELOPE_NEWS),
            };
            hub.tasks
                .spawn(gateway.run(channel, cluster.lease.current()));
        }
    };
    hub.stopping.run_until_cancelled(accepting).await;
}

impl Gateway {
    async fn run(mut self, mut channel: Channel, term: Option<Term>) {
        let hub = self.hub.clone();
        // A node without a lease hangs up, so that the other can take the room.
        if let Some(term) = term {
            tokio::select! {
                _ = self.carry(&mut channel) => {}
                () = term.ended() => {}
                () = hub.stopping.cancelled() => {}
            }
        }
        drop(channel);
        for connection in self.connections.into_values() {
            connection.leave().await;
        }
    }

    /// Ends when the channel does.
    async fn carry(&mut self, channel: &mut Channel) -> Option<()> {
        loop {
            let ready = async {
                Some((
                    channel.outgoing.reserve().await.ok()?,
                    self.news.next().await?,
                ))
            };
            tokio::select! {
                envelope = channel.incoming.recv() => self.read(envelope?).await?,
                Some((permit, news)) = ready => permit.send(write(news)),
            }
        }
    }

    /// `None` if it cannot be read.
    async fn read(&mut self, envelope: Bytes) -> Option<()> {
        let (notes, enclosed) = envelope::read(envelope)?;
        for note in notes {
            match note {
                Up::Join {
                    peer,
                    ticket,
                    network,
                } => {
                    let joining = Connection::join(self.hub.clone(), &self.room, ticket, network);
                    let connection = Arc::new(joining.await);
                    self.connections.insert(peer, connection.clone());
                    self.news.get_mut().push(news_for(peer, connection));
                }
                Up::Received { peer, frame } => {
                    let connection = self.connections.get(&peer)?.clone();
                    connection.deliver(enclosed.get(frame)?).await;
                }
                Up::Left { peer } => self.connections.remove(&peer)?.leave().await,
                Up::Call { call, key, command } => {
                    let (hub, room) = (self.hub.clone(), self.room.clone());
                    let answering = async move {
                        let answer = hub.forward(&room, key, command).await;
                        News::Note(Down::Answer { call, answer })
                    };
                    self.news.get_mut().push(stream::once(answering).boxed());
                }
            }
        }
        Some(())
    }
}

/// All that the room has for a peer, ending with its close.
fn news_for(peer: PeerId, connection: Arc<Connection>) -> BoxStream<'static, News> {
    let next = move |connection: Option<Arc<Connection>>| async move {
        let connection = connection?;
        let closed = |close: Close| (News::Note(Down::Close { peer, close }), None);
        let taken = connection.queue.take().await;
        Some(taken.map_or_else(closed, |batch| {
            (News::FrameBatch(peer, batch), Some(connection))
        }))
    };
    stream::unfold(Some(connection), next).boxed()
}

fn write(all: Vec<News>) -> Bytes {
    let (mut notes, mut enclosed) = (Vec::new(), Frames::default());
    for news in all {
        match news {
            News::Note(note) => notes.push(note),
            News::FrameBatch(peer, batch) => {
                let its = Vec::from_iter(batch.frames.iter().map(|frame| enclosed.add(frame)));
                match notes.last_mut() {
                    Some(Down::Send { peers, frames }) if *frames == its => peers.push(peer),
                    _ => notes.push(Down::Send {
                        peers: vec![peer],
                        frames: its,
                    }),
                }
            }
        }
    }
    envelope::write(&notes, &enclosed)
}
