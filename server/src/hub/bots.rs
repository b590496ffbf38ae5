//! Runs a room's built-in bots as peers, over links in memory.

use std::sync::Arc;

use futures_util::{SinkExt, StreamExt};
use tilejam_bots::{Builtin, Link};
use tokio_util::sync::{CancellationToken, DropGuard};

use super::{Hub, Outgoing, Transport};
use crate::ids::RoomId;
use crate::room::Ticket;

/// The bots work until the guard is dropped. They share one turn at the pool.
pub fn start(hub: &Arc<Hub>, room: &RoomId, names: &[String]) -> DropGuard {
    let dismissed = CancellationToken::new();
    let thinker = hub.bot_pool.thinker();
    for bot in names.iter().filter_map(|name| name.parse::<Builtin>().ok()) {
        let (hub, room, thinker, dismissed) = (
            hub.clone(),
            room.clone(),
            thinker.clone(),
            dismissed.clone(),
        );
        tokio::spawn(async move {
            let (ours, theirs) = Link::pair();
            let working = dismissed.run_until_cancelled(bot.run(theirs, thinker));
            let (outcome, ()) = tokio::join!(
                working,
                hub.connect(&room, Ticket::Builtin, transport(ours))
            );
            if let Some(Err(error)) = outcome {
                tracing::debug!(%room, %bot, %error, "a bot left");
            }
        });
    }
    dismissed.drop_guard()
}

fn transport(link: Link) -> impl Transport {
    link.map(|frame| Ok(Some(frame))).with_flat_map(|outgoing| {
        futures_util::stream::iter(match outgoing {
            Outgoing::Frame(frame) => Some(Ok(frame)),
            Outgoing::Ping => None,
            Outgoing::Close(_) => Some(Err(tilejam_bots::Error::Closed)),
        })
    })
}
