//! Runs a room's built-in bots as peers, over links in memory.

use std::future::poll_fn;
use std::net::{IpAddr, Ipv4Addr};
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use tilejam_bots::{Builtin, Link, Thinker};
use tokio::time::sleep;
use tokio_util::sync::{CancellationToken, DropGuard};

use super::weight::Weight;
use super::{Connection, Hub};
use crate::ids::RoomId;
use crate::room::{Close, Ticket};

/// Each bot holds a replica, so they stay out of a room whose document is larger than this.
pub const MAX_DOCUMENT_BYTES: usize = 2 << 20;
const REJOIN_AFTER: Duration = Duration::from_secs(1);
/// Whose share of a budget the bots draw on.
const NETWORK: IpAddr = IpAddr::V4(Ipv4Addr::UNSPECIFIED);

/// A room's bots, and what they share.
struct Crew {
    hub: Arc<Hub>,
    room: RoomId,
    weight: Weight,
    thinker: Thinker,
    dismissed: CancellationToken,
}

/// The bots work until the guard is dropped.
pub fn start(
    hub: &Arc<Hub>,
    room: &RoomId,
    weight: &Weight,
    thinker: Thinker,
    names: &[String],
) -> DropGuard {
    let crew = Arc::new(Crew {
        hub: hub.clone(),
        room: room.clone(),
        weight: weight.clone(),
        thinker,
        dismissed: CancellationToken::new(),
    });
    for bot in names.iter().filter_map(|name| name.parse().ok()) {
        tokio::spawn(crew.clone().attend(bot));
    }
    crew.dismissed.clone().drop_guard()
}

impl Crew {
    async fn attend(self: Arc<Self>, bot: Builtin) {
        while !self.dismissed.is_cancelled() {
            let hub = self.hub.clone();
            let connection = Connection::open(hub, &self.room, Ticket::Builtin, NETWORK).await;
            let close = {
                let mut visit = pin!(self.visit(bot, &connection));
                poll_fn(|cx| self.weight.carry_now(|| visit.as_mut().poll(cx))).await
            };
            connection.leave().await;
            drop(connection);
            if !close.is_some_and(|close| close.is_try_again()) {
                return;
            }
            sleep(REJOIN_AFTER).await;
        }
    }

    /// Gives the room's reason, if it was the room that ended the visit.
    async fn visit(&self, bot: Builtin, connection: &Connection) -> Option<Close> {
        let (ours, theirs) = Link::pair();
        let (mut to_bot, mut from_bot) = ours.split();
        let reading = async {
            while let Some(frame) = from_bot.next().await {
                connection.deliver(frame).await;
            }
        };
        let writing = async {
            while let Ok(parcel) = connection.take().await {
                for frame in &parcel.frames {
                    to_bot.send(frame.clone()).await.ok();
                }
            }
        };
        let working = async {
            if let Err(error) = bot.run_over(theirs, self.thinker.clone()).await {
                tracing::debug!(room = %self.room, %bot, %error, "a bot left");
            }
        };
        tokio::select! {
            biased;
            () = self.dismissed.cancelled() => None,
            close = connection.closed() => Some(close),
            () = writing => Some(connection.closed().await),
            () = reading => None,
            () = working => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use tilejam_bots::Pool;
    use tilejam_core::{GameId, Level};
    use tilejam_crdt::control::{Role, ServerMessage};
    use tilejam_crdt::{Document, Message};
    use tokio::time::timeout;

    use super::*;
    use crate::room::{Founding, new_keys};
    use crate::store::Store;

    /// Reads on until the list of peers has a bot, or has none.
    async fn await_roster(person: &Connection, with_bot: bool) {
        loop {
            for frame in person.take().await.unwrap().frames {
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
        let file = folder.path().join("tilejam.db").display().to_string();
        let store = Store::open(&file.parse().unwrap()).await.unwrap();
        let (room, keys) = (RoomId::random(), new_keys(&mut rand::rng()));
        let founding = Founding {
            level: Level::blank(GameId::Baba, 2, 2).unwrap(),
            notes: Vec::new(),
            keys: keys.clone(),
            bots: vec![Builtin::Evolver.to_string()],
            credits: Vec::new(),
        };
        let made = store.create_room(&room, GameId::Baba, founding.batch(1, 0));
        made.await.unwrap();
        let hub = Hub::start(store, None, Pool::new(1), Duration::ZERO);
        let ticket = Ticket::Key {
            key: keys[&Role::Edit].clone(),
            visitor: None,
        };
        let person = Connection::open(hub.clone(), &room, ticket, [192, 0, 2, 1].into()).await;
        let hello = serde_json::json!({"type": "hello", "name": "Person"});
        person.deliver(Message::control(&hello).encode()).await;

        let story = async {
            await_roster(&person, true).await;
            // With the bots' share used up, the room cannot send one a large update.
            let share: Vec<_> = (0..)
                .map_while(|_| hub.outgoing.draw_now(NETWORK, 1 << 20).ok())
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
}
