//! Connecting to PostgreSQL, directly or through a pooler.

mod address;
mod driver;

use anyhow::{Context, ensure};
use sqlx::any::AnyConnectOptions;
use sqlx::{AnyConnection, AnyPool, ConnectOptions, Connection, Executor, Row};
use tokio::time::timeout;

pub use self::address::Address;
pub use self::driver::install_drivers;
use super::Store;
use super::pools::{PATIENCE, options, pool};

const CONNECTIONS: u32 = 10;

/// Commits wait for the disk even on a server that is set not to; a stronger setting stands. And a
/// node that stalls in a transaction must lose its locks before it loses its lease.
const SETTINGS: &str = "SET client_min_messages = warning;
    SET idle_in_transaction_session_timeout = '4s';
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'";

/// The settings above, prepared statements and the migration's lock all belong to a session.
#[derive(Debug, thiserror::Error)]
#[error(
    "it is behind a pooler that shares sessions, such as PgBouncer in transaction mode, and Tilejam needs session mode"
)]
pub struct SharedSessions;

pub async fn connect(address: &Address) -> anyhow::Result<Store> {
    let options = options(&address.for_driver()?)?;
    // A pool would try again until it timed out, and then not say why.
    let checked = timeout(PATIENCE, check_sessions(&options)).await;
    checked.context("it does not answer")??;
    let shared = writable_pool(CONNECTIONS, &options);
    Ok(Store {
        reads: shared.clone(),
        writes: shared,
        leases: Some(writable_pool(1, &options)),
    })
}

/// A connection that is read-only can stay so after a failover or a change of settings. So the
/// test before each use, which would otherwise be a ping, has such a one replaced.
fn writable_pool(connections: u32, options: &AnyConnectOptions) -> AnyPool {
    let pool = pool(connections, SETTINGS).test_before_acquire(false);
    let pool = pool.before_acquire(|connection, _| {
        Box::pin(async move {
            let rows = connection.fetch_all("SHOW transaction_read_only").await?;
            Ok(rows.iter().all(|row| row.try_get(0).ok() == Some("off")))
        })
    });
    pool.connect_lazy_with(options.clone())
}

/// With sessions of their own, two connections each keep one process. A pooler that shares them
/// gives both the process that it used last, or takes its processes in turn.
async fn check_sessions(options: &AnyConnectOptions) -> anyhow::Result<()> {
    let (mut one, mut other) = (options.connect().await?, options.connect().await?);
    let processes = (process(&mut one).await?, process(&mut other).await?);
    let mut are_own = processes.0 != processes.1;
    // Several times, as others' queries can make a shared one look like that by chance.
    for _ in 0..3 {
        are_own &= processes.1 == process(&mut other).await?;
        are_own &= processes == (process(&mut one).await?, process(&mut other).await?);
    }
    one.close().await?;
    other.close().await?;
    ensure!(are_own, SharedSessions);
    Ok(())
}

/// Not as a prepared statement, which would stay behind in a shared session.
async fn process(connection: &mut AnyConnection) -> sqlx::Result<i32> {
    let rows = connection.fetch_all("SELECT pg_backend_pid()").await?;
    rows.first().ok_or(sqlx::Error::RowNotFound)?.try_get(0)
}
