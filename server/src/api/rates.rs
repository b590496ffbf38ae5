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
    pub packs: Rate,
    pub pack_levels: Rate,
    pub imports: Rate,
    pub attempts: Rate,
    pub comments: Rate,
    pub results: Rate,
    pub hints: Rate,
    pub sign_ups: Rate,
    pub sign_ins: Rate,
    pub guesses: Rate<String>,
}

pub struct Rate<Key: Clone + Eq + Hash = IpAddr> {
    what: &'static str,
    /// The limit, in a sentence.
    detail: String,
    limiter: Arc<DefaultKeyedRateLimiter<Key>>,
}

impl Rates {
    pub fn start() -> Self {
        Self {
            requests: Rate::start("address", "requests", limits::REQUEST_RATE),
            connections: Rate::start("address", "connections", limits::CONNECTION_RATE),
            rooms: Rate::start("address", "new rooms", limits::NEW_ROOM_RATE),
            packs: Rate::start("address", "new packs", limits::NEW_PACK_RATE),
            pack_levels: Rate::start("address", "levels added to packs", limits::PACK_LEVEL_RATE),
            imports: Rate::start("address", "imported levels", limits::IMPORT_RATE),
            attempts: Rate::start("address", "attempts", limits::ATTEMPT_RATE),
            comments: Rate::start("address", "comments", limits::COMMENT_RATE),
            results: Rate::start("address", "readings of results", limits::RESULTS_RATE),
            hints: Rate::start("address", "hints", limits::HINT_RATE),
            sign_ups: Rate::start("address", "new accounts", limits::SIGN_UP_RATE),
            sign_ins: Rate::start("address", "sign-ins", limits::SIGN_IN_RATE),
            guesses: Rate::start("account", "tries of a password", limits::GUESS_RATE),
        }
    }
}

impl<Key: Clone + Eq + Hash + Send + Sync + 'static> Rate<Key> {
    fn start(
        whose: &str,
        what: &'static str,
        limits::Rate(count, per, burst): limits::Rate,
    ) -> Self {
        let positive = |number| NonZeroU32::new(number).expect("a rate is not zero");
        let (quota, unit) = match per {
            Per::Second => (Quota::per_second(positive(count)), "second"),
            Per::Minute => (Quota::per_minute(positive(count)), "minute"),
        };
        let quota = quota.allow_burst(positive(burst));
        let limiter = Arc::new(DefaultKeyedRateLimiter::keyed(quota));
        tokio::spawn(forget_idle(limiter.clone()));
        Self {
            what,
            detail: format!(
                "This {whose} is past the limit of {count} {what} a {unit}, after {burst} at once. Wait a moment."
            ),
            limiter,
        }
    }

    pub fn spend(&self, key: &Key) -> Result<(), Problem> {
        self.spend_many(key, 1)
    }

    pub fn spend_many(&self, key: &Key, count: usize) -> Result<(), Problem> {
        let Some(count) = NonZeroU32::new(count.try_into().unwrap_or(u32::MAX)) else {
            return Ok(());
        };
        let refusal = || {
            count_refusal(self.what);
            Problem::new(StatusCode::TOO_MANY_REQUESTS, &self.detail)
        };
        let checked = self
            .limiter
            .check_key_n(key, count)
            .map_err(|_| refusal())?;
        checked.map_err(|until| {
            refusal().retry_after(until.wait_time_from(self.limiter.clock().now()))
        })
    }
}

async fn forget_idle<Key: Clone + Eq + Hash>(limiter: Arc<DefaultKeyedRateLimiter<Key>>) {
    loop {
        tokio::time::sleep(FORGET_EVERY).await;
        limiter.retain_recent();
        limiter.shrink_to_fit();
    }
}
