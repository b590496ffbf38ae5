//! The evolver proposes changes when it is asked.

use std::pin::pin;

use futures_util::FutureExt;
use futures_util::future::Fuse;
use tilejam_crdt::control::{BotCard, Task};

use super::ideas::{self, Idea};
use super::reason::reason;
use crate::{Error, Event, JobFailed, Peer, Thinker};

pub const NAME: &str = "Evolver";

const AMOUNT: &str = "amount";
/// Each choice with the most cells that it changes. The first is the default.
const AMOUNTS: [(&str, usize); 3] = [("a little", 6), ("some", 16), ("a lot", 48)];

pub fn card() -> BotCard {
    let amounts = AMOUNTS.map(|(choice, _)| choice);
    BotCard::new("Proposes changes in the style of the starter levels.")
        .with_task(Task::new("evolve", "Suggest changes").with_option(AMOUNT, "Change", amounts))
}

pub async fn run(mut peer: Peer, thinker: &Thinker) -> Result<(), Error> {
    // The most cells to change, while a request is open.
    let mut request = None;
    let mut search = pin!(Fuse::terminated());
    loop {
        tokio::select! {
            // An edit that has arrived outranks ideas about the level before it.
            biased;
            event = peer.next_event() => match event? {
                Event::Asked { options, .. } => {
                    let chosen = options.get(AMOUNT).map(String::as_str);
                    let amount = AMOUNTS.into_iter().find(|&(choice, _)| Some(choice) == chosen);
                    request = Some(amount.unwrap_or(AMOUNTS[0]).1);
                }
                // An open request starts over on the new level.
                Event::LevelChanged => {}
                Event::PeersChanged if !peer.room().has_people() => request = None,
                Event::Disconnected => request = None,
                Event::Refused { message, .. } => {
                    tracing::debug!(message, "the room refused the evolver");
                    continue;
                }
                _ => continue,
            },
            found = &mut search => {
                offer(&peer, found);
                request = None;
            }
        }
        peer.set_status(request.map(|_| "Evolving…"));
        search.set(request.map_or_else(Fuse::terminated, |most| {
            ideas::search(peer.room().level().clone(), most, rand::random(), thinker).fuse()
        }));
    }
}

fn offer(peer: &Peer, found: Result<Vec<Idea>, JobFailed>) {
    let ideas = match found {
        Ok(ideas) if ideas.is_empty() => {
            return peer.chat(
                "I found no change worth proposing. \
                 Ask again, let me change more, or give me more empty cells.",
            );
        }
        Ok(ideas) => ideas,
        Err(error) => {
            tracing::error!(%error, "the evolver's search failed");
            return peer.chat("Something went wrong while I was thinking. Please ask again.");
        }
    };
    let room = peer.room();
    // Topics replace only as many earlier proposals as there are new ones.
    if ideas.len() < ideas::MOST {
        let earlier = room.proposals().filter(|open| open.peer == room.me());
        earlier.for_each(|open| peer.withdraw(open.id));
    }
    for (number, Idea { changes, verdict }) in (1..).zip(ideas) {
        let reason = reason(room.level().game(), &changes, &verdict);
        peer.propose(changes, &reason, Some(&format!("idea {number}")));
    }
}
