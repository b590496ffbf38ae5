//! How often one address may do things.

use std::hash::Hash;
use std::net::IpAddr;
use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::middleware::Next;
use axum::response::Response;
use governor::clock::Clock;
use governor::{DefaultKeyedRateLimiter, Quota};

use super::App;
use super::client::Client;
use super::problem::Problem;
use crate::hub::count_refusal;

const FORGET_EVERY: Duration = Duration::from_secs(10);

/// The bursts are sized for a load test from one address, which is more than any crowd behind one.
pub struct Rates {
    requests: Rate,
    connections: Rate,
    rooms: Rate,
    pub imports: Rate,
    pub sign_ups: Rate,
    pub sign_ins: Rate,
    /// By account, so that many addresses guess no faster than one.
    pub guesses: Rate<String>,
}

pub struct Rate<Key: Clone + Eq + Hash = IpAddr> {
    what: &'static str,
    /// The limit, in a sentence.
    detail: String,
    limiter: DefaultKeyedRateLimiter<Key>,
}

#[derive(Clone, Copy)]
enum Per {
    Second,
    Minute,
}

impl Rates {
    pub fn start() -> Arc<Self> {
        let rates = Arc::new(Self {
            requests: Rate::new("address", 2000, "requests", Per::Second, 50_000),
            connections: Rate::new("address", 500, "connections", Per::Second, 25_000),
            rooms: Rate::new("address", 10, "new rooms", Per::Second, 3000),
            imports: Rate::new("address", 60, "imported levels", Per::Minute, 3000),
            sign_ups: Rate::new("address", 2, "new accounts", Per::Minute, 50),
            sign_ins: Rate::new("address", 20, "sign-ins", Per::Minute, 100),
            guesses: Rate::new("account", 2, "tries of a password", Per::Minute, 10),
        });
        tokio::spawn(rates.clone().forget_idle_addresses());
        rates
    }

    async fn forget_idle_addresses(self: Arc<Self>) {
        loop {
            tokio::time::sleep(FORGET_EVERY).await;
            let Self {
                requests,
                connections,
                rooms,
                imports,
                sign_ups,
                sign_ins,
                guesses,
            } = &*self;
            for rate in [requests, connections, rooms, imports, sign_ups, sign_ins] {
                rate.forget_idle();
            }
            guesses.forget_idle();
        }
    }
}

impl<Key: Clone + Eq + Hash> Rate<Key> {
    fn new(whose: &str, count: u32, what: &'static str, per: Per, burst: u32) -> Self {
        let positive = |number| NonZeroU32::new(number).expect("a rate is not zero");
        let (quota, unit) = match per {
            Per::Second => (Quota::per_second(positive(count)), "second"),
            Per::Minute => (Quota::per_minute(positive(count)), "minute"),
        };
        Self {
            what,
            detail: format!(
                "This {whose} is past the limit of {count} {what} a {unit}, after {burst} at once. Wait a moment."
            ),
            limiter: DefaultKeyedRateLimiter::keyed(quota.allow_burst(positive(burst))),
        }
    }

    pub fn spend(&self, key: &Key) -> Result<(), Problem> {
        self.limiter.check_key(key).map_err(|until| {
            count_refusal(self.what);
            Problem::new(StatusCode::TOO_MANY_REQUESTS, &self.detail)
                .retry_after(until.wait_time_from(self.limiter.clock().now()))
        })
    }

    fn forget_idle(&self) {
        self.limiter.retain_recent();
        self.limiter.shrink_to_fit();
    }
}

pub(super) async fn limit_requests(
    State(app): State<App>,
    client: Client,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    app.rates.requests.spend(&client.network())?;
    Ok(next.run(request).await)
}

/// Refuses before the upgrade, as stock clients back off only from a connection that never opened.
pub(super) async fn limit_connections(
    State(app): State<App>,
    client: Client,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    app.rates.connections.spend(&client.network())?;
    Ok(next.run(request).await)
}

pub(super) async fn limit_rooms(
    State(app): State<App>,
    client: Client,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    app.rates.rooms.spend(&client.network())?;
    Ok(next.run(request).await)
}
