//! How often one address may do things.

use std::hash::Hash;
use std::net::IpAddr;
use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use axum::http::StatusCode;
use governor::clock::Clock;
use governor::{DefaultKeyedRateLimiter, Quota};

use super::problem::Problem;
use crate::limits::{self, Per};
use crate::meters::count_refusal;

const FORGET_EVERY: Duration = Duration::from_secs(10);

pub struct Rates {
    pub requests: Rate,
    pub connections: Rate,
    pub rooms: Rate,
    pub imports: Rate,
    pub sign_ups: Rate,
    pub sign_ins: Rate,
    pub guesses: Rate<String>,
}

pub struct Rate<Key: Clone + Eq + Hash = IpAddr> {
    what: &'static str,
    /// The limit, in a sentence.
    detail: String,
    limiter: DefaultKeyedRateLimiter<Key>,
}

impl Rates {
    pub fn start() -> Arc<Self> {
        let rates = Arc::new(Self {
            requests: Rate::new("address", "requests", limits::REQUEST_RATE),
            connections: Rate::new("address", "connections", limits::CONNECTION_RATE),
            rooms: Rate::new("address", "new rooms", limits::NEW_ROOM_RATE),
            imports: Rate::new("address", "imported levels", limits::IMPORT_RATE),
            sign_ups: Rate::new("address", "new accounts", limits::SIGN_UP_RATE),
            sign_ins: Rate::new("address", "sign-ins", limits::SIGN_IN_RATE),
            guesses: Rate::new("account", "tries of a password", limits::GUESS_RATE),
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
    fn new(whose: &str, what: &'static str, limits::Rate(count, per, burst): limits::Rate) -> Self {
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
