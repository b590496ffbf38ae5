//! The real server in a process of its own, and clients that speak its protocol.

mod browser;
mod client;
mod clock;
mod database;
pub mod painter;
mod pooler;
mod postgres;
#[path = "../../../core/tests/public/mod.rs"]
pub mod public;
mod server;
mod services;

use std::time::Duration;

pub use browser::Browser;
pub use client::Client;
pub use clock::Clock;
pub use database::Database;
pub use pooler::Pooler;
pub use postgres::{setting, skip};
pub use server::{Reply, Room, Server};
pub use services::{Nats, Postgres};

/// Only a test that is failing ever waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// BABA IS YOU and FLAG IS WIN, won by `rrrrr`.
pub const WALK: &str = "B12F13\n......\nb....f";

/// Has far too many positions to try, and no solution.
pub const ENDLESS: &str =
    "B12R15F13\n_________\nb......_f\n.rrrrr.__\n.........\n.rrrrrrr.\n.........";

/// Fails the test if `what` does not happen.
pub async fn within_patience<T>(what: &str, future: impl Future<Output = T>) -> T {
    let outcome = tokio::time::timeout(PATIENCE, future).await;
    outcome.unwrap_or_else(|_| panic!("gave up waiting for {what}"))
}

/// Asks again and again until the answer is yes.
pub async fn eventually(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    let asking = async {
        while !holds().await {
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
    };
    within_patience(what, asking).await;
}
