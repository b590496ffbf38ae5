//! One measurement: fill the rooms, edit, wait until the server has caught up, and check.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use anyhow::{Context, ensure};
use futures_util::future::try_join_all;
use futures_util::{StreamExt, TryStreamExt, stream};
use rand::SeedableRng;
use rand::rngs::StdRng;
use serde_json::{Value, json};
use tokio::runtime::{Builder, Handle};
use tokio::time::{Instant, sleep, sleep_until, timeout};
use tokio_util::sync::CancellationToken;

use crate::peer::{Peer, SIDE, Script};
use crate::process;
use crate::report::{Report, replay};
use crate::servers::{Kind, Room, Server};

const JOINS_AT_ONCE: usize = 16;
/// From the last join to the first edit.
const SETTLE: Duration = Duration::from_secs(2);
/// A server that has sent no update for this long has caught up.
const QUIET: Duration = Duration::from_millis(500);
const PATIENCE: Duration = Duration::from_secs(300);

#[derive(Clone, clap::Args)]
pub struct Load {
    #[arg(long, default_value_t = 1)]
    rooms: usize,
    /// In each room
    #[arg(long, default_value_t = 10)]
    editors: usize,
    /// In each room
    #[arg(long, default_value_t = 300)]
    spectators: usize,
    /// Edits a second, by each editor
    #[arg(long, default_value_t = 20.0)]
    pub rate: f64,
    #[arg(long, default_value_t = 6.0)]
    seconds: f64,
    /// Editors move their cursors as often as they edit
    #[arg(long)]
    pub cursors: bool,
    /// Peers send others' cursors back, as the stock y-websocket client does
    #[arg(long, requires = "cursors")]
    pub echo: bool,
    /// Tilejam's editors keep asking whether they are saved, as its web app does
    #[arg(long)]
    pub receipts: bool,
    /// How many of Tilejam's rooms have its bots, and a level too hard for them to finish with
    #[arg(long, value_name = "ROOMS", default_value_t = 0)]
    bots: usize,
}

impl Load {
    pub fn edits_each(&self) -> u32 {
        (self.rate * self.seconds).round() as u32
    }

    fn room(&self, index: usize) -> Value {
        if index >= self.bots {
            return json!({"game": "baba", "width": SIDE, "height": SIDE, "bots": []});
        }
        // The flag is walled in, and words that can be pushed about keep any proof of that far off.
        let top = [
            ".B12.F13.R18.W16.",
            ".K..G..S..L..1..1",
            "..4..5..7..9..0..",
            "b.............www",
        ];
        let mut rows = vec![".".repeat(SIDE.into()); SIDE.into()];
        for (row, text) in rows.iter_mut().zip(top) {
            row.replace_range(..text.len(), text);
        }
        rows[0].replace_range(18.., "wf");
        rows[1].replace_range(18.., "ww");
        json!({"game": "baba", "level": rows.join("\n")})
    }
}

impl fmt::Display for Load {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            rooms,
            editors,
            spectators,
            rate,
            seconds,
            ..
        } = self;
        write!(
            f,
            "{rooms} × ({editors} editors at {rate} a second, {spectators} spectators) for {seconds} s"
        )?;
        let extras = [
            (self.cursors, "cursors moving"),
            (self.echo, "and echoed"),
            (self.receipts, "receipts"),
            (self.bots > 0, "bots"),
        ];
        let mut extras = extras.iter().filter(|(chosen, _)| *chosen);
        extras.try_for_each(|(_, name)| write!(f, ", {name}"))
    }
}

pub async fn measure(load: &Load, mut server: Server) -> anyhow::Result<Report> {
    // Editors have a thread of their own, or reading for the spectators would count as their delay.
    let apart = Builder::new_multi_thread()
        .worker_threads(1)
        .enable_all()
        .build()?;
    let report = timeout(PATIENCE, drive(load, &mut server, apart.handle())).await;
    apart.shutdown_background();
    report.context("the server did not catch up")?
}

async fn drive(load: &Load, server: &mut Server, apart: &Handle) -> anyhow::Result<Report> {
    let is_tilejam = server.kind == Kind::Tilejam;
    let mut rooms = Vec::new();
    for index in 0..load.rooms {
        rooms.push(server.new_room(load.room(index)).await?);
    }
    let here = Handle::current();
    let mut editors = join(server, &rooms, load.editors, |room| &room.edit, apart).await?;
    let spectators = join(server, &rooms, load.spectators, |room| &room.watch, &here).await?;

    let script = Script {
        load: Load {
            receipts: load.receipts && is_tilejam,
            ..load.clone()
        },
        start: Instant::now() + SETTLE,
        stop: CancellationToken::new(),
        arrivals: Arc::new(AtomicU64::new(0)),
    };
    let editing = Vec::from_iter(editors.drain(..).zip(0..).map(|(mut peer, seed)| {
        let (script, rng) = (script.clone(), StdRng::seed_from_u64(seed));
        apart.spawn(async move { peer.edit(&script, rng).await.map(|()| peer) })
    }));
    let watching = Vec::from_iter(spectators.into_iter().map(|mut peer| {
        let script = script.clone();
        here.spawn(async move { peer.watch(&script).await.map(|()| peer) })
    }));

    let pids = server.pids();
    let cpu = || {
        pids.iter()
            .map(|&pid| process::cpu(pid))
            .sum::<anyhow::Result<Duration>>()
    };
    sleep_until(script.start).await;
    let cpu_before = cpu()?;
    sleep(Duration::from_secs_f64(load.seconds)).await;
    while script.arrivals.swap(0, Ordering::Relaxed) > 0 {
        sleep(QUIET).await;
    }
    let mut report = Report {
        cpu: cpu()? - cpu_before,
        memory_bytes: pids
            .iter()
            .map(|&pid| process::peak_memory(pid))
            .sum::<anyhow::Result<_>>()?,
        editors: Vec::new(),
        spectators: Vec::new(),
    };
    script.stop.cancel();
    let mut editors = Result::<Vec<_>, _>::from_iter(try_join_all(editing).await?)?;
    let spectators = Result::<Vec<_>, _>::from_iter(try_join_all(watching).await?)?;

    // Tilejam's latecomers can only be served from its disk.
    if is_tilejam {
        try_join_all(editors.iter_mut().map(Peer::saved)).await?;
        server.crash().await?;
    }
    let latecomers = join(server, &rooms, 1, |room| &room.watch, &here).await?;
    for (index, latecomer) in latecomers.iter().enumerate() {
        let editors = &editors[index * load.editors..][..load.editors];
        let spectators = &spectators[index * load.spectators..][..load.spectators];
        let logs = Vec::from_iter(editors.iter().map(|peer| (peer.client(), &peer.log)));
        let held =
            replay(&latecomer.log, &logs, &mut Vec::new()).context("the server lost edits")?;
        for (peers, delays) in [
            (editors, &mut report.editors),
            (spectators, &mut report.spectators),
        ] {
            for peer in peers {
                ensure!(replay(&peer.log, &logs, delays)? == held, "peers differ");
            }
        }
    }
    report.editors.sort_unstable();
    report.spectators.sort_unstable();
    Ok(report)
}

/// Has so many peers join each room, with their sockets on the runtime given.
async fn join(
    server: &Server,
    rooms: &[Room],
    each: usize,
    path: fn(&Room) -> &String,
    runtime: &Handle,
) -> anyhow::Result<Vec<Peer>> {
    let seats = rooms
        .iter()
        .flat_map(|room| std::iter::repeat_n(room, each));
    let joins = seats.enumerate().map(|(number, room)| {
        let (url, dialect) = (server.url(number, path(room)), room.dialect.clone());
        let joining = runtime.spawn(async move { Peer::join(&url, dialect).await });
        async { joining.await?.context("cannot join") }
    });
    stream::iter(joins)
        .buffered(JOINS_AT_ONCE)
        .try_collect()
        .await
}
