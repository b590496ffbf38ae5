//! What a server says of itself: its release, its health and its metrics.

use std::time::Duration;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusHandle};
use serde::Serialize;
use tokio::sync::Mutex;
use tokio::time::{Instant, timeout};
use ts_rs::TS;
use utoipa::ToSchema;

use super::App;
use super::client::Client;
use super::problem::Problem;
use super::reach::interfaces;
use crate::memory;
use crate::store::StoreError;

const SECONDS_BUCKETS: [f64; 8] = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0];
/// How often to drain histogram samples, which pile up whether or not anyone reads them.
const UPKEEP_EVERY: Duration = Duration::from_secs(5);
const PATIENCE: Duration = Duration::from_secs(5);

/// When the latest trial write began, and whether it was saved.
static LATEST_TRIAL: Mutex<Option<(Instant, bool)>> = Mutex::const_new(None);

pub(super) fn start_recording() -> anyhow::Result<PrometheusHandle> {
    let handle = PrometheusBuilder::new()
        .set_buckets(&SECONDS_BUCKETS)?
        .install_recorder()?;
    metrics::describe_gauge!("tilejam_rooms", "Rooms in memory");
    metrics::gauge!("tilejam_rooms").set(0);
    let kept = handle.clone();
    tokio::spawn(async move {
        loop {
            tokio::time::sleep(UPKEEP_EVERY).await;
            kept.run_upkeep();
        }
    });
    Ok(handle)
}

/// Liveness: whether the server and its database answer.
#[utoipa::path(get, path = "/healthz", responses((status = OK, body = str), (status = "default", body = Problem)))]
pub(super) async fn health(State(app): State<App>) -> Result<&'static str, Problem> {
    let answer = timeout(PATIENCE, app.store.ping()).await;
    answer.unwrap_or(Err(StoreError::Hung))?;
    Ok("ok\n")
}

/// Readiness: whether an edit can be saved now.
#[utoipa::path(get, path = "/readyz", responses((status = OK, body = str), (status = "default", body = Problem)))]
pub(super) async fn readiness(State(app): State<App>) -> Result<&'static str, Problem> {
    // The route is public, so concurrent requests share one trial write.
    let asked = Instant::now();
    let mut latest = LATEST_TRIAL.lock().await;
    if latest.is_none_or(|(began, _)| began <= asked) {
        let began = Instant::now();
        let trial = timeout(PATIENCE, app.store.try_writing()).await;
        let trial = trial.unwrap_or(Err(StoreError::Hung));
        if let Err(error) = &trial {
            tracing::error!(%error, "not ready, as nothing can be saved");
        }
        *latest = Some((began, trial.is_ok()));
    }
    match *latest {
        Some((_, true)) => Ok("ok\n"),
        _ => Err(Problem::new(
            StatusCode::SERVICE_UNAVAILABLE,
            "Nothing can be saved just now. The server's log has the cause.",
        )),
    }
}

/// Counters and gauges, in the Prometheus text format.
#[utoipa::path(get, path = "/metrics", responses((status = OK, body = str)))]
pub(super) async fn metrics(State(app): State<App>) -> String {
    let tasks = tokio::runtime::Handle::current()
        .metrics()
        .num_alive_tasks();
    metrics::gauge!("tilejam_tasks").set(tasks as f64);
    metrics::gauge!("tilejam_memory_limit_bytes").set(memory::limit() as f64);
    metrics::gauge!("tilejam_memory_claimed_bytes").set(memory::claimed() as f64);
    if let Some(cluster) = &app.cluster {
        metrics::gauge!("tilejam_nats_connected").set(u8::from(cluster.is_connected()));
    }
    app.metrics.render()
}

/// A server, as it describes itself.
#[derive(Serialize, TS, ToSchema)]
pub struct ServerInfo {
    /// Its release.
    version: String,
    /// What links for others should begin with, if not with the address that this was asked at.
    origin: Option<String>,
}

/// Tells the server's release, and where others can reach it.
#[utoipa::path(get, path = "/api/server", responses((status = OK, body = ServerInfo)))]
pub(super) async fn describe_server(State(app): State<App>, client: Client) -> Json<ServerInfo> {
    // A client on another machine already has an address that works from outside.
    let network = || {
        client
            .is_local
            .then(|| app.reach.network_origin(interfaces()))?
    };
    Json(ServerInfo {
        version: env!("CARGO_PKG_VERSION").to_owned(),
        origin: app.reach.public_origin().or_else(network),
    })
}
