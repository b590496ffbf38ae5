//! The cartographer at work: it fills the archive's empty cells, and shows each level that it
//! finds in a listed room of its own for each game.

use std::collections::HashSet;
use std::convert::Infallible;
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow};
use futures_util::future::join_all;
use parking_lot::Mutex;
use tilejam_bots::Thinker;
use tilejam_core::cartographer::{Cartographer, Elite};
use tilejam_core::solve::Cancel;
use tilejam_core::{GameId, Level, Verdict};
use tilejam_crdt::Message;
use tilejam_crdt::control::{BotCard, ClientMessage, Keys, Refusal, Role};
use tilejam_room::calls::{Delete, Paint};
use tilejam_room::{InitialState, KEYS_RECORD, RoomId, Ticket};
use tokio::time::sleep;

use crate::archive::Archive;
use crate::archive::files::{CARTOGRAPHER, charted};
use crate::archive::map::holdings;
use crate::clock;
use crate::driver::Host;
use crate::hub::Connection;

/// Each level stays on show this long, which is also what keeps the archive from being flooded.
const SHOW: Duration = Duration::from_secs(12);
const SLICE: Duration = Duration::from_millis(200);
const RETRY_AFTER: Duration = Duration::from_secs(5);
/// How many of the archive's elites it makes no near copy of.
const MAX_KNOWN: usize = 200;

/// The games take turns at one share of the bots' threads, so that together they use one thread.
type Turns = tokio::sync::Mutex<Thinker>;

/// Works until the server stops.
pub async fn run(host: Arc<Host>, archive: Archive) {
    let turns = Turns::new(host.bot_pool.thinker());
    let (host, archive, turns) = (&host, &archive, &turns);
    let working = |game: GameId| async move {
        loop {
            let Err(error) = work(host, archive, game, turns).await;
            // Its room closes as the server stops, which is no fault.
            if host.hub.stopping.is_cancelled() {
                return;
            }
            tracing::warn!(
                %game,
                error = format!("{error:#}"),
                "the cartographer starts again"
            );
            sleep(RETRY_AFTER).await;
        }
    };
    let working = join_all(Vec::from_iter(GameId::ALL.iter().copied().map(working)));
    host.hub.stopping.run_until_cancelled(working).await;
}

async fn work(
    host: &Host,
    archive: &Archive,
    game: GameId,
    turns: &Turns,
) -> anyhow::Result<Infallible> {
    let room = match game {
        GameId::Baba => "cartographer".to_owned(),
        _ => format!("cartographer{game}").replace('_', ""),
    };
    let room = RoomId::parse(&room).expect("it is an id");
    let owner_key = open_room(host, &room, game).await?;
    let network = Ipv4Addr::UNSPECIFIED.into();
    let ticket = Ticket::Key {
        key: owner_key.clone(),
        visitor: None,
    };
    let owner = Connection::open(host.hub.clone(), &room, ticket, network).await;
    let hello = |bot| ClientMessage::Hello {
        name: CARTOGRAPHER.to_owned(),
        bot,
    };
    say(&owner, hello(None)).await;
    say(&owner, ClientMessage::List { listed: true }).await;
    owner.leave().await;
    drop(owner);

    let seat = Connection::open(host.hub.clone(), &room, Ticket::Builtin, network).await;
    let card = BotCard::new("Looks for levels in the archive's empty cells, day and night.");
    say(&seat, hello(Some(card))).await;
    let listening = async { while seat.queue.take().await.is_ok() {} };
    let ended = tokio::select! {
        () = listening => Err(anyhow!("its room closed")),
        ended = chart(host, archive, game, turns, &room, &owner_key, &seat) => ended,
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
async fn open_room(host: &Host, room: &RoomId, game: GameId) -> anyhow::Result<String> {
    let mut keys: Option<Keys> = host.store.room_record(room, KEYS_RECORD).await?;
    if keys.is_none() {
        let initial = InitialState::new(Level::blank(game, 10, 10)?, &mut rand::rng());
        keys = Some(initial.keys.clone());
        host.store
            .create_room(room, game, initial.batch(rand::random(), clock::now()))
            .await?;
    }
    keys.and_then(|mut keys| keys.remove(&Role::Owner))
        .context("its room has no owner's key")
}

async fn chart(
    host: &Host,
    archive: &Archive,
    game: GameId,
    turns: &Turns,
    room: &RoomId,
    key: &str,
    seat: &Connection,
) -> anyhow::Result<Infallible> {
    let elites = {
        let catalogue = archive.catalogue().await?;
        let cells = holdings(catalogue.of(game)).into_values();
        Vec::from_iter(cells.map(|holding| holding.elite.number).take(MAX_KNOWN))
    };
    let entries = host.store.levels(&elites).await?;
    let known = Vec::from_iter(entries.into_iter().map(|entry| entry.level));
    let begin = move |_: &Cancel| Cartographer::new(game, known);
    let map = Arc::new(Mutex::new(turns.lock().await.think(begin).await?));
    let mut due = Instant::now();
    loop {
        let filled =
            HashSet::<_>::from_iter(archive.catalogue().await?.of(game).map(|card| card.place));
        let text = Some(format!("{} archive cells are filled", filled.len()));
        say(seat, ClientMessage::Status { text }).await;
        let filled = Arc::new(filled);
        let elite = loop {
            let (map, filled) = (map.clone(), filled.clone());
            let search = move |cancel: &Cancel| {
                let (began, mut map) = (Instant::now(), map.lock());
                while began.elapsed() < SLICE && !cancel.is_cancelled() {
                    let discovery = map.explore_until(rand::random(), cancel);
                    map.take(discovery);
                }
                let unpublished = map.elites().filter(|elite| !filled.contains(&elite.place));
                unpublished
                    .max_by(|a, b| a.charm.total_cmp(&b.charm))
                    .cloned()
            };
            let best = turns.lock().await.ponder(search).await?;
            if let Some(elite) = best.filter(|_| Instant::now() >= due) {
                break elite;
            }
        };
        publish(host, archive, room, key, seat, elite).await?;
        due = Instant::now() + SHOW;
    }
}

async fn publish(
    host: &Host,
    archive: &Archive,
    room: &RoomId,
    key: &str,
    seat: &Connection,
    elite: Elite,
) -> anyhow::Result<()> {
    let entry = charted(elite);
    archive.add(&entry, None).await?;
    let paint = Paint {
        level: entry.level.clone(),
        title: entry.name,
        by: entry.authors[0].clone(),
    };
    if let Err(error) = host.hub.call(room, key, paint).await {
        // A document never shrinks, so when it is full the room is deleted and made again.
        if error.code == Refusal::Limit {
            host.hub.call(room, key, Delete {}).await.ok();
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
