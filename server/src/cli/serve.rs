//! `tilejam serve`: start up, serve until told to stop, and save everything.

use std::io::{self, ErrorKind, Write};
use std::thread;
use std::time::Duration;

use anyhow::{Context, anyhow, ensure};
use tilejam_bots::Pool;
use tokio::time::timeout;

use super::database::Database;
use super::log;
use crate::api::reach::{Origin, Reach};
use crate::api::{self, TrustedProxy, listener};
use crate::cluster::{Cluster, Nats};
use crate::hub::{Hub, cartographer};
use crate::store::Location;

/// How long a shutdown waits for a database that is failing.
const SHUTDOWN_PATIENCE: Duration = Duration::from_secs(25);

#[derive(clap::Args)]
pub struct Serve {
    /// The address to listen on; 0.0.0.0:8080 lets others in, and port 0 takes any free one
    #[arg(
        long,
        env = "TILEJAM_LISTEN",
        value_name = "ADDRESS",
        default_value = "127.0.0.1:8080"
    )]
    listen: String,
    /// Where people reach this server, for the links that they share [default: as they reached it]
    #[arg(long, env = "TILEJAM_PUBLIC_URL", value_name = "URL")]
    public_url: Option<Origin>,
    /// A proxy whose X-Forwarded-For, -Proto and -Host headers are believed; give one or more
    #[arg(
        long,
        env = "TILEJAM_TRUSTED_PROXY",
        value_name = "ADDRESS_OR_CIDR",
        value_delimiter = ','
    )]
    trusted_proxy: Vec<TrustedProxy>,
    #[command(flatten)]
    database: Database,
    /// Be one node of a cluster, with all others that have this NATS and the same PostgreSQL
    // Not parsed by clap, whose errors would repeat a password.
    #[arg(long, env = "TILEJAM_NATS", hide_env_values = true, value_name = "URL")]
    nats: Option<String>,
    /// How the log on standard error is written; TILEJAM_LOG sets how much
    #[arg(
        long,
        env = "TILEJAM_LOG_FORMAT",
        value_enum,
        value_name = "FORMAT",
        default_value_t
    )]
    pub log_format: log::Format,
    /// How long a room stays in memory after everyone has left
    #[arg(
        long,
        env = "TILEJAM_UNLOAD_AFTER",
        value_name = "SECONDS",
        default_value_t = 30
    )]
    unload_after: u32,
    /// Have a bot fill the archive's empty cells, in a listed room where anyone can watch
    #[arg(long, env = "TILEJAM_CARTOGRAPHER")]
    cartographer: bool,
}

impl Serve {
    pub async fn run(&self) -> anyhow::Result<()> {
        #[cfg(unix)]
        super::process::fit_to_limits();
        let nats = self.nats()?;
        let stop = stop_signal()?;
        let listener = listener::bind(&self.listen).await;
        let listener = listener.map_err(|error| self.cannot_listen(&error))?;
        let reach = Reach {
            listening: listener.local_addr()?,
            public: self.public_url.clone(),
        };
        let greeting = reach.greeting();
        let (store, _claim) = self.database.open_to_serve().await?;
        let cluster = match &nats {
            Some(nats) => Some(Cluster::join(nats, store.clone()).await?),
            None => None,
        };

        // One core is left for the rooms.
        let bot_threads = thread::available_parallelism().map_or(1, |cores| cores.get() - 1);
        let hub = Hub::start(
            store.clone(),
            cluster,
            Pool::new(bot_threads),
            Duration::from_secs(self.unload_after.into()),
        );
        hub.archive()
            .catalogue()
            .await
            .context("cannot read the archive")?;
        let app = api::router(hub.clone(), store.clone(), &self.trusted_proxy, reach)?;

        if self.cartographer {
            tokio::spawn(cartographer::run(hub.clone()));
        }
        if !tilejam_client::BUILT {
            tracing::warn!("this build has no web app; its front page says how to get one");
        }
        io::stdout().write_all(greeting.as_bytes()).ok();
        tokio::select! {
            never = listener::serve(listener, app) => match never {},
            () = stop => tracing::info!("stopping"),
        }
        let saved = timeout(SHUTDOWN_PATIENCE, hub.shut_down()).await;
        saved.map_err(|_| {
            anyhow!("some edits could not be saved; their authors' pages still hold them")
        })?;
        store.close().await;
        Ok(())
    }

    fn cannot_listen(&self, error: &io::Error) -> anyhow::Error {
        let cause = match error.kind() {
            ErrorKind::AddrInUse => "the port is in use, perhaps by another Tilejam",
            ErrorKind::PermissionDenied => "this user may not use that port",
            ErrorKind::AddrNotAvailable => "this computer does not have that address",
            _ => &error.to_string(),
        };
        anyhow!(
            "cannot listen on {}: {cause}. Choose another address, as in --listen 127.0.0.1:8081",
            self.listen
        )
    }

    fn nats(&self) -> anyhow::Result<Option<Nats>> {
        let Some(urls) = self.nats.as_ref().filter(|urls| !urls.is_empty()) else {
            return Ok(None);
        };
        ensure!(
            matches!(self.database.location()?, Location::Postgres(_)),
            "--nats is for a cluster, which needs PostgreSQL too; give --database a postgres:// URL"
        );
        urls.parse().map(Some).map_err(anyhow::Error::msg)
    }
}

/// Listens from now on, so that a signal during start-up is not missed.
#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) = (
        signal(SignalKind::interrupt())?,
        signal(SignalKind::terminate())?,
    );
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
