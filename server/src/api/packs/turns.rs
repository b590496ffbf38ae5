//! Turns at the database, for the routes that a crowd calls at once.
//!
//! A handler takes its turn before its `PackLink`. So testers queue here and not for a connection,
//! which rooms would then wait for too.

use std::time::Duration;

use axum::extract::FromRequestParts;
use axum::http::StatusCode;
use axum::http::request::Parts;
use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time::timeout;

use crate::api::App;
use crate::api::client::Client;
use crate::api::problem::Problem;
use crate::limits::{PACK_OPENINGS, PLAYTEST_POSTS, RESULTS_READINGS};
use crate::meters::count_refusal;

const PATIENCE: Duration = Duration::from_secs(30);

type Turn = SemaphorePermit<'static>;

pub struct TurnToOpen {
    _turn: Turn,
}

pub struct TurnToPost {
    _turn: Turn,
}

pub struct TurnToRead {
    _turn: Turn,
}

impl FromRequestParts<App> for TurnToOpen {
    type Rejection = Problem;

    async fn from_request_parts(_: &mut Parts, _: &App) -> Result<Self, Problem> {
        static TURNS: Semaphore = Semaphore::const_new(PACK_OPENINGS);
        take(&TURNS).await.map(|_turn| Self { _turn })
    }
}

impl FromRequestParts<App> for TurnToPost {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        static TURNS: Semaphore = Semaphore::const_new(PLAYTEST_POSTS);
        let Ok(client) = Client::from_request_parts(parts, app).await;
        app.rates.attempts.spend(&client.network())?;
        take(&TURNS).await.map(|_turn| Self { _turn })
    }
}

impl FromRequestParts<App> for TurnToRead {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        static TURNS: Semaphore = Semaphore::const_new(RESULTS_READINGS);
        let Ok(client) = Client::from_request_parts(parts, app).await;
        app.rates.results.spend(&client.network())?;
        take(&TURNS).await.map(|_turn| Self { _turn })
    }
}

async fn take(turns: &'static Semaphore) -> Result<Turn, Problem> {
    let turn = timeout(PATIENCE, turns.acquire()).await;
    turn.ok().and_then(Result::ok).ok_or_else(|| {
        count_refusal("playtests");
        let detail = "The server is busy with other testers. Try again soon.";
        Problem::new(StatusCode::SERVICE_UNAVAILABLE, detail).retry_after(Duration::from_secs(1))
    })
}
