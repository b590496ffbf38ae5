//! `tilejam serve`: start up, serve until told to stop, and save everything.

use std::io::{self, Write};
use std::net::SocketAddr;
use std::thread;
use std::time::Duration;

use anyhow::{Context, anyhow};
use axum::serve::ListenerExt;
use tilejam_bots::Pool;
use tokio::net::TcpListener;
use tokio::time::timeout;

use crate::api;
use crate::hub::Hub;
use crate::store::{Location, Store};

/// How long a shutdown waits for a database that is failing.
const SHUTDOWN_PATIENCE: Duration = Duration::from_secs(25);

#[derive(clap::Args)]
pub struct Serve {
    /// The address to listen on; port 0 takes any free one
    #[arg(
        long,
        env = "TILEJAM_LISTEN",
        value_name = "ADDRESS",
        default_value = "127.0.0.1:8080"
    )]
    listen: String,
    /// An SQLite file, made if it is missing, or a postgres:// URL
    #[arg(
        long,
        env = "TILEJAM_DATABASE",
        hide_env_values = true,
        value_name = "PATH_OR_URL",
        default_value = "tilejam.db"
    )]
    database: String,
    /// How long a room stays in memory after everyone has left
    #[arg(long, env = "TILEJAM_UNLOAD_AFTER", value_name = "SECONDS", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..))]
    unload_after: u32,
}

impl Serve {
    pub async fn run(self) -> anyhow::Result<()> {
        let stop = stop_signal()?;
        let location: Location = self.database.parse().map_err(anyhow::Error::msg)?;
        let listener = TcpListener::bind(&self.listen).await;
        let listener = listener.with_context(|| {
            format!(
                "cannot listen on {}; choose another address with --listen",
                self.listen
            )
        })?;
        let store = Store::open(&location)
            .await
            .with_context(|| format!("cannot open the database {location}"))?;

        // One core is left for the rooms.
        let bot_threads = thread::available_parallelism().map_or(1, |cores| cores.get() - 1);
        let hub = Hub::new(
            store.clone(),
            Pool::new(bot_threads),
            Duration::from_secs(self.unload_after.into()),
        );
        let app = api::router(hub.clone(), store.clone())?;

        if !tilejam_client::BUILT {
            tracing::warn!("this build has no web app; its front page says how to get one");
        }
        writeln!(
            io::stdout(),
            "Tilejam is running. Open http://{}",
            listener.local_addr()?
        )
        .ok();
        let listener = listener.tap_io(|socket| drop(socket.set_nodelay(true)));
        tokio::select! {
            served = axum::serve(listener, app.into_make_service_with_connect_info::<SocketAddr>()) => served?,
            () = stop => tracing::info!("stopping"),
        }
        let saved = timeout(SHUTDOWN_PATIENCE, hub.shut_down()).await;
        saved.map_err(|_| {
            anyhow!("some edits could not be saved; their authors' pages still hold them")
        })?;
        store.close().await;
        Ok(())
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
