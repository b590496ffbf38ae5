//! What an operator's monitoring asks.

use std::time::Duration;

use axum::extract::State;
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusHandle};

use super::App;
use super::problem::Problem;

const SECONDS_BUCKETS: [f64; 8] = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0];
/// Samples pile up between upkeeps, whether or not anyone reads them.
const UPKEEP_EVERY: Duration = Duration::from_secs(5);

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

/// Whether the server and its database answer.
#[utoipa::path(get, path = "/healthz", responses((status = OK, body = str), (status = "default", body = Problem)))]
pub(super) async fn health(State(app): State<App>) -> Result<&'static str, Problem> {
    app.store.ping().await?;
    Ok("ok\n")
}

/// Counters and gauges, in the Prometheus text format.
#[utoipa::path(get, path = "/metrics", responses((status = OK, body = str)))]
pub(super) async fn metrics(State(app): State<App>) -> String {
    let tasks = tokio::runtime::Handle::current()
        .metrics()
        .num_alive_tasks();
    metrics::gauge!("tilejam_tasks").set(tasks as f64);
    app.metrics.render()
}
