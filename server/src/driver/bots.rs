//! Runs a room's built-in bots as peers, over links in memory.

use std::future::poll_fn;
use std::net::{IpAddr, Ipv4Addr};
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use tilejam_bots::{Builtin, Link, Thinker};
use tilejam_room::{Close, RoomId, Ticket};
use tokio::time::sleep;
use tokio_util::sync::{CancellationToken, DropGuard};

use super::document_size::DocumentSize;
use crate::hub::{Connection, Hub};

const REJOIN_AFTER: Duration = Duration::from_secs(1);
/// The address that the bots' messages are counted against in a budget.
pub const NETWORK: IpAddr = IpAddr::V4(Ipv4Addr::UNSPECIFIED);

/// A room's bots, and what they share.
pub struct RoomBots {
    pub hub: Arc<Hub>,
    pub room: RoomId,
    pub size: Arc<DocumentSize>,
    pub thinker: Thinker,
    pub dismissed: CancellationToken,
}

impl RoomBots {
    /// The bots work until the guard is dropped.
    pub fn start(self, names: &[String]) -> DropGuard {
        let bots = Arc::new(self);
        for bot in names.iter().filter_map(|name| name.parse().ok()) {
            tokio::spawn(bots.clone().attend(bot));
        }
        bots.dismissed.clone().drop_guard()
    }

    async fn attend(self: Arc<Self>, bot: Builtin) {
        while !self.dismissed.is_cancelled() {
            let hub = self.hub.clone();
            let connection = Connection::open(hub, &self.room, Ticket::Builtin, NETWORK).await;
            let close = {
                let mut visit = pin!(self.visit(bot, &connection));
                poll_fn(|cx| self.size.run_now(|| visit.as_mut().poll(cx))).await
            };
            connection.leave().await;
            drop(connection);
            if !close.is_some_and(|close| close.is_try_again()) {
                return;
            }
            sleep(REJOIN_AFTER).await;
        }
    }

    /// Returns the room's reason, if it was the room that closed the connection.
    async fn visit(&self, bot: Builtin, connection: &Connection) -> Option<Close> {
        let (ours, theirs) = Link::pair();
        let (mut to_bot, mut from_bot) = ours.split();
        let reading = async {
            while let Some(frame) = from_bot.next().await {
                connection.deliver(frame).await;
            }
        };
        let writing = async {
            while let Ok(batch) = connection.queue.take().await {
                for frame in &batch.frames {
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
            close = connection.queue.closed() => Some(close),
            () = writing => Some(connection.queue.closed().await),
            () = reading => None,
            () = working => None,
        }
    }
}
