//! The cartographer at work: it fills the archive's empty cells, and shows each level that it
//! finds in a listed room of its own.

use std::collections::HashSet;
use std::convert::Infallible;
use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use tilejam_core::cartographer::{Cartographer, Elite};
use tilejam_core::solve::Cancel;
use tilejam_core::{GameId, Level, Verdict};
use tilejam_crdt::Message;
use tilejam_crdt::control::{BotCard, ClientMessage, Keys, Refusal, Role};
use tokio::time::sleep;

use super::{CallError, Connection, Hub};
use crate::archive::files::{CARTOGRAPHER, charted};
use crate::archive::map::holdings;
use crate::clock;
use crate::ids::RoomId;
use crate::room::{Command, Founding, KEYS_RECORD, Ticket, new_keys};

const GAME: GameId = GameId::Baba;
/// Each level stays on show this long, which is also what keeps the archive from being flooded.
const SHOW: Duration = Duration::from_secs(4);
const SLICE: Duration = Duration::from_millis(200);
const RETRY_AFTER: Duration = Duration::from_secs(5);
/// How many of the archive's elites it breeds from.
const MAX_SEEDS: usize = 200;

/// Works until the server stops.
pub async fn run(hub: Arc<Hub>) {
    let working = async {
        loop {
            let Err(error) = work(&hub).await;
            tracing::warn!(
                error = format!("{error:#}"),
                "the cartographer starts again"
            );
            sleep(RETRY_AFTER).await;
        }
    };
    hub.stopping.run_until_cancelled(working).await;
}

async fn work(hub: &Arc<Hub>) -> anyhow::Result<Infallible> {
    let room = RoomId::parse("cartographer").expect("it is an id");
    let owner_key = open_room(hub, &room).await?;
    let network = Ipv4Addr::UNSPECIFIED.into();
    let ticket = Ticket::Key {
        key: owner_key.clone(),
        visitor: None,
    };
    let owner = Connection::open(hub.clone(), &room, ticket, network).await;
    let hello = |bot| ClientMessage::Hello {
        name: CARTOGRAPHER.to_owned(),
        bot,
    };
    say(&owner, hello(None)).await;
    say(&owner, ClientMessage::List { listed: true }).await;
    owner.leave().await;
    drop(owner);

    let seat = Connection::open(hub.clone(), &room, Ticket::Builtin, network).await;
    let card = BotCard::new("Looks for levels in the archive's empty cells, day and night.");
    say(&seat, hello(Some(card))).await;
    let listening = async { while seat.take().await.is_ok() {} };
    let ended = tokio::select! {
        () = listening => Err(anyhow!("its room closed")),
        ended = chart(hub, &room, &owner_key, &seat) => ended,
    };
    seat.leave().await;
    ended
}

async fn say(connection: &Connection, message: ClientMessage) {
    connection
        .deliver(Message::control(&message).encode())
        .await;
}

/// Makes the room if it is missing, and gives its owner's key.
async fn open_room(hub: &Hub, room: &RoomId) -> anyhow::Result<String> {
    let mut keys: Option<Keys> = hub.store.room_record(room, KEYS_RECORD).await?;
    if keys.is_none() {
        let founding = Founding {
            level: Level::blank(GAME, 10, 10)?,
            notes: Vec::new(),
            keys: keys.insert(new_keys(&mut rand::rng())).clone(),
            bots: Vec::new(),
            credits: Vec::new(),
        };
        hub.store
            .create_room(room, GAME, founding.batch(rand::random(), clock::now()))
            .await?;
    }
    keys.and_then(|mut keys| keys.remove(&Role::Owner))
        .context("its room has no owner's key")
}

async fn chart(
    hub: &Arc<Hub>,
    room: &RoomId,
    key: &str,
    seat: &Connection,
) -> anyhow::Result<Infallible> {
    let elites = {
        let catalogue = hub.archive.catalogue().await?;
        Vec::from_iter(
            holdings(catalogue.of(GAME))
                .values()
                .map(|holding| holding.elite.number)
                .take(MAX_SEEDS),
        )
    };
    let seeds = Vec::from_iter(
        hub.store
            .levels(&elites)
            .await?
            .into_iter()
            .map(|entry| entry.level),
    );
    let thinker = hub.thinker();
    let map = Arc::new(Mutex::new(
        thinker.think(|_| Cartographer::new(GAME, seeds)).await?,
    ));
    loop {
        let filled = HashSet::<_>::from_iter(
            hub.archive
                .catalogue()
                .await?
                .of(GAME)
                .map(|card| card.place),
        );
        let text = Some(format!("{} archive cells are filled", filled.len()));
        say(seat, ClientMessage::Status { text }).await;
        let (began, filled) = (Instant::now(), Arc::new(filled));
        let elite = loop {
            let (map, filled) = (map.clone(), filled.clone());
            let search = move |cancel: &Cancel| {
                let (began, mut map) = (
                    Instant::now(),
                    map.lock().unwrap_or_else(PoisonError::into_inner),
                );
                while began.elapsed() < SLICE && !cancel.is_cancelled() {
                    let discovery = map.explore(rand::random());
                    map.take(discovery);
                }
                let unpublished = map.elites().filter(|elite| !filled.contains(&elite.place));
                unpublished
                    .max_by(|a, b| a.charm.total_cmp(&b.charm))
                    .cloned()
            };
            if let Some(elite) = thinker
                .ponder(search)
                .await?
                .filter(|_| began.elapsed() >= SHOW)
            {
                break elite;
            }
        };
        publish(hub, room, key, seat, elite).await?;
    }
}

async fn publish(
    hub: &Arc<Hub>,
    room: &RoomId,
    key: &str,
    seat: &Connection,
    elite: Elite,
) -> anyhow::Result<()> {
    let entry = charted(elite);
    hub.store.add_level(&entry).await?;
    let paint = Command::Paint {
        level: entry.level.clone(),
        title: entry.name,
        by: entry.authors[0].clone(),
    };
    if let Err(error) = hub.call(room, key.to_owned(), paint).await {
        // A document never shrinks, so a full one is given up for a new room.
        if matches!(&error, CallError::Refused(refused) if refused.code == Refusal::Limit) {
            hub.call(room, key.to_owned(), Command::Delete).await.ok();
        }
        anyhow::bail!("it cannot paint: {error:?}");
    }
    let verdict = Verdict::Solved {
        solution: entry.solution,
        shortest: false,
    };
    let level = entry.level;
    say(seat, ClientMessage::Verdict { level, verdict }).await;
    Ok(())
}
