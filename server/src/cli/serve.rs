//! `tilejam serve`: start up, serve until told to stop, and save everything.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::pin::pin;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::{Context, anyhow, ensure};
use axum::Router;
use tilejam_bots::Pool;
use tokio::net::TcpListener;
use tokio::time::timeout;

use super::database::Database;
use super::{capacity, log, signals};
use crate::api::{self, Imports, Origin, Reach, TrustedProxy, listener};
use crate::archive::Archive;
use crate::cluster::{Cluster, Nats};
use crate::driver::{self, Host};
use crate::memory::{self, MEGABYTE};
use crate::store::Location;
use crate::waiting::log_if_slow;
use crate::{cartographer, solver};

/// How long a shutdown waits for a database that is failing.
const SHUTDOWN_PATIENCE: Duration = Duration::from_secs(25);
const CLOSE_PATIENCE: Duration = Duration::from_secs(3);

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
    /// The memory to stay near, by unloading idle rooms and then refusing large ones [default: half
    /// of the machine's, or three quarters of a cgroup's]
    #[arg(
        long,
        env = "TILEJAM_MEMORY_LIMIT",
        value_name = "MB",
        value_parser = clap::value_parser!(u32).range(64..)
    )]
    memory_limit: Option<u32>,
    /// Have a bot fill the archive's empty cells, in listed rooms where anyone can watch
    #[arg(long, env = "TILEJAM_CARTOGRAPHER")]
    cartographer: bool,
    /// Let only those who are signed in import levels into the archive
    #[arg(long, env = "TILEJAM_NO_ANONYMOUS_IMPORT")]
    no_anonymous_import: bool,
}

/// A server that is ready for its first request.
struct Started {
    listener: TcpListener,
    app: Router,
    host: Arc<Host>,
    /// Keeps other servers off an SQLite file.
    _lock: Option<File>,
}

impl Serve {
    pub async fn run(&self) -> anyhow::Result<()> {
        memory::set_limit(match self.memory_limit {
            Some(megabytes) => MEGABYTE.saturating_mul(megabytes as usize),
            None => capacity::default_memory_limit(),
        });
        #[cfg(unix)]
        super::process::fit_to_limits();
        let mut stop = pin!(signals::stop()?);
        let started = tokio::select! {
            started = self.start() => started?,
            () = &mut stop => {
                tracing::info!("stopped while starting");
                return Ok(());
            }
        };
        tokio::select! {
            never = listener::serve(started.listener, started.app) => match never {},
            () = stop => tracing::info!("stopping"),
        }
        let saving = log_if_slow(
            "rooms to be saved and peers to leave",
            started.host.shut_down(),
        );
        timeout(SHUTDOWN_PATIENCE, saving).await.map_err(|_| {
            anyhow!("some edits could not be saved; their authors' pages still hold them")
        })?;
        // All is saved, so a query that hangs is no reason to stay.
        timeout(CLOSE_PATIENCE, started.host.store.close())
            .await
            .ok();
        Ok(())
    }

    async fn start(&self) -> anyhow::Result<Started> {
        let nats = self.nats()?;
        let listener = log_if_slow("the address to listen on", listener::bind(&self.listen)).await;
        let listener = listener.map_err(|error| self.cannot_listen(&error))?;
        let reach = Reach {
            listening: listener.local_addr()?,
            public: self.public_url.clone(),
        };
        let greeting = reach.greeting();
        let (store, lock) = self.database.open_to_serve().await?;
        let cluster = match &nats {
            Some(nats) => {
                let joining = Cluster::join(nats, store.clone());
                Some(log_if_slow("NATS, and a lease in the cluster", joining).await?)
            }
            None => None,
        };
        let archive = Archive::new(store.clone());
        let host = driver::start(
            store,
            cluster,
            Pool::new(bot_threads()),
            Duration::from_secs(self.unload_after.into()),
        );
        log_if_slow("the archive to be read", archive.catalogue())
            .await
            .context("cannot read the archive")?;
        let imports = if self.no_anonymous_import {
            Imports::Accounts
        } else {
            Imports::Anyone
        };
        let app = api::router(
            host.clone(),
            archive.clone(),
            &self.trusted_proxy,
            reach,
            imports,
        )?;

        let scoring = archive.clone().keep_scored(host.bot_pool.thinker());
        tokio::spawn(host.hub.stopping.clone().run_until_cancelled_owned(scoring));
        if self.cartographer {
            tokio::spawn(cartographer::run(host.clone(), archive));
        }
        if !tilejam_client::BUILT {
            tracing::warn!("this build has no web app; its front page says how to get one");
        }
        io::stdout().write_all(greeting.as_bytes()).ok();
        Ok(Started {
            listener,
            app,
            host,
            _lock: lock,
        })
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

/// One core is left for the rooms. Searches hold no claim on memory, so together they must fit in
/// the quarter by which the process may pass its limit. Some are Keke's longer searches, for which
/// the pool has a further thread for every four.
fn bot_threads() -> usize {
    let cores = thread::available_parallelism().map_or(1, |cores| cores.get() - 1);
    let searches = memory::limit() / 4 / solver::MEMORY_BYTES;
    cores.min(searches * 4 / 5).max(1)
}
