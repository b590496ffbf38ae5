//! What each metric means, and the counting of requests and refusals.

use axum::extract::{MatchedPath, Request};
use axum::middleware::Next;
use axum::response::Response;
use metrics::{counter, describe_counter, describe_gauge, describe_histogram, gauge};

pub fn describe() {
    describe_gauge!("tilejam_connections", "Open websockets");
    gauge!("tilejam_connections").set(0);
    describe_counter!(
        "tilejam_messages_received_total",
        "Websocket messages from peers"
    );
    describe_counter!("tilejam_messages_sent_total", "Websocket messages to peers");
    describe_counter!(
        "tilejam_closes_total",
        "Websockets that were sent a close, by its code"
    );
    describe_counter!(
        "tilejam_refusals_total",
        "Requests and connections refused, by the limit that they met"
    );
    describe_counter!(
        "tilejam_http_requests_total",
        "HTTP requests answered, by route and status"
    );
    describe_gauge!("tilejam_memory_limit_bytes", "The memory limit");
    describe_gauge!(
        "tilejam_memory_claimed_bytes",
        "The estimate of memory in use, which is held to the limit"
    );
    describe_gauge!(
        "tilejam_nats_connected",
        "1 while this node is connected to NATS, and 0 while it is not"
    );
    describe_gauge!("tilejam_tasks", "Tasks alive in the async runtime");
    describe_counter!("tilejam_room_loads_total", "Rooms read from the database");
    describe_histogram!(
        "tilejam_commit_seconds",
        "How long the database took over a group commit"
    );
    describe_counter!("tilejam_commit_failures_total", "Commits that failed");
    describe_gauge!(
        "tilejam_relayed_rooms",
        "Rooms with peers here that another node owns"
    );
    describe_counter!(
        "tilejam_broken_lines_total",
        "Lines to other nodes that lost a message or went silent"
    );
    describe_counter!(
        "tilejam_lease_lapses_total",
        "Times that this node failed to renew its lease in time"
    );
    describe_counter!(
        "tilejam_fenced_total",
        "Commits refused because another server had taken the room, or the database was restored"
    );
}

/// Labelled by the route's template, as paths hold ids and would make unbounded series.
pub async fn count_request(request: Request, next: Next) -> Response {
    let route = request.extensions().get::<MatchedPath>();
    let route = route.map_or("other", MatchedPath::as_str).to_owned();
    let response = next.run(request).await;
    let status = response.status().as_str().to_owned();
    counter!("tilejam_http_requests_total", "route" => route, "status" => status).increment(1);
    response
}

/// Counts a request or connection that met a limit.
pub fn count_refusal(limit: &'static str) {
    counter!("tilejam_refusals_total", "limit" => limit).increment(1);
}
