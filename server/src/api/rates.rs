//! How often one address may do things.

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
}

struct Rate {
    what: &'static str,
    per_second: u32,
    burst: u32,
    limiter: DefaultKeyedRateLimiter<IpAddr>,
}

impl Rates {
    pub fn start() -> Arc<Self> {
        let rates = Arc::new(Self {
            requests: Rate::new("requests", 2000, 50_000),
            connections: Rate::new("connections", 500, 25_000),
            rooms: Rate::new("new rooms", 10, 3000),
        });
        tokio::spawn(rates.clone().forget_idle_addresses());
        rates
    }

    async fn forget_idle_addresses(self: Arc<Self>) {
        loop {
            tokio::time::sleep(FORGET_EVERY).await;
            for rate in [&self.requests, &self.connections, &self.rooms] {
                rate.limiter.retain_recent();
                rate.limiter.shrink_to_fit();
            }
        }
    }
}

impl Rate {
    fn new(what: &'static str, per_second: u32, burst: u32) -> Self {
        let positive = |number| NonZeroU32::new(number).expect("a rate is not zero");
        let quota = Quota::per_second(positive(per_second)).allow_burst(positive(burst));
        Self {
            what,
            per_second,
            burst,
            limiter: DefaultKeyedRateLimiter::keyed(quota),
        }
    }

    fn spend(&self, client: Client) -> Result<(), Problem> {
        let Self {
            what,
            per_second,
            burst,
            limiter,
        } = self;
        limiter.check_key(&client.network()).map_err(|until| {
            count_refusal(what);
            let detail = format!(
                "This address is past the limit of {per_second} {what} a second, after {burst} at once. Wait a moment."
            );
            Problem::new(StatusCode::TOO_MANY_REQUESTS, detail)
                .retry_after(until.wait_time_from(limiter.clock().now()))
        })
    }
}

pub(super) async fn limit_requests(
    State(app): State<App>,
    client: Client,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    app.rates.requests.spend(client)?;
    Ok(next.run(request).await)
}

/// Refuses before the upgrade, as stock clients back off only from a connection that never opened.
pub(super) async fn limit_connections(
    State(app): State<App>,
    client: Client,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    app.rates.connections.spend(client)?;
    Ok(next.run(request).await)
}

pub(super) async fn limit_rooms(
    State(app): State<App>,
    client: Client,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    app.rates.rooms.spend(client)?;
    Ok(next.run(request).await)
}
