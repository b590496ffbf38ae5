//! Bounds the size of a request's body, the time it takes, and the memory that all bodies hold.

use std::net::IpAddr;
use std::time::Duration;

use axum::body::{Body, HttpBody, to_bytes};
use axum::extract::{MatchedPath, Request, State};
use axum::http::StatusCode;
use axum::middleware::Next;
use axum::response::Response;
use bytes::Bytes;
use futures_util::StreamExt;
use tilejam_room::limits::size;
use tokio::time::timeout;

use super::App;
use super::client::Client;
use super::problem::Problem;
use crate::budget::{Budget, SMALL_BYTES, backed_by};
use crate::limits::{BODY_BYTES, BODY_MEBIBYTES, BODY_TIME, ZIP_BYTES};
use crate::meters::count_refusal;

/// How long a refused body is read and thrown away. A client that is still writing when the socket
/// closes sees a reset, not the refusal.
const DISCARD_TIME: Duration = Duration::from_millis(300);
/// A smaller response fits in the socket's own buffer.
const LARGE_RESPONSE_BYTES: u64 = 64 << 10;

pub(super) async fn limit(
    State(app): State<App>,
    client: Client,
    request: Request,
    next: Next,
) -> Result<Response, Problem> {
    let (budget, network) = (&*app.bodies, client.network());
    // The web app's files are part of the binary, and cost nothing to hold.
    let route = request.extensions().get::<MatchedPath>();
    let is_route = route.is_some();
    let limit = match route.map(MatchedPath::as_str) {
        Some("/api/read" | "/api/packs/files" | "/api/packs/{id}/files") => ZIP_BYTES,
        _ => BODY_BYTES,
    };
    let (parts, body) = request.into_parts();
    let body = receive(body, limit, budget, network).await?;
    // Holds the body's share of the budget until the response, as the handler may keep a parsed
    // copy.
    let request = Request::from_parts(parts, body.clone().into());
    let response = next.run(request).await;
    drop(body);

    let size = response.body().size_hint().exact();
    if !is_route || size.is_none_or(|size| size <= LARGE_RESPONSE_BYTES) {
        return Ok(response);
    }
    let (parts, body) = response.into_parts();
    let bytes = to_bytes(body, usize::MAX).await;
    let bytes = bytes.map_err(Problem::internal)?;
    // No wait would make room for it.
    if bytes.len() > BODY_MEBIBYTES << 20 {
        return Err(Problem::invalid(format!(
            "The answer would be past the limit of {BODY_MEBIBYTES} MiB. Send or ask for fewer \
             levels at once, or use the tilejam command."
        )));
    }
    let draw = budget.reserve_now(network, bytes.len())?;
    Ok(Response::from_parts(parts, backed_by(bytes, draw).into()))
}

async fn receive(
    body: Body,
    limit: usize,
    budget: &Budget,
    network: IpAddr,
) -> Result<Bytes, Problem> {
    let declared = body.size_hint().exact();
    let most = declared.map_or(limit, |size| size.try_into().unwrap_or(usize::MAX));
    if most == 0 {
        return Ok(Bytes::new());
    }
    let mut chunks = body.into_data_stream();
    let reading = async {
        let draw = match most {
            ..=SMALL_BYTES => None,
            _ if most > limit => return Err(too_large()),
            _ => Some(budget.draw(network, most).await?),
        };
        let mut bytes = Vec::new();
        while let Some(chunk) = chunks.next().await {
            let chunk = chunk.map_err(|_| {
                Problem::new(StatusCode::BAD_REQUEST, "The request's body was cut short.")
            })?;
            if bytes.len() + chunk.len() > most {
                return Err(too_large());
            }
            bytes.extend_from_slice(&chunk);
        }
        Ok(backed_by(bytes.into(), draw))
    };
    let read = timeout(BODY_TIME, reading).await.map_err(|_| {
        count_refusal("slow body");
        Problem::new(
            StatusCode::REQUEST_TIMEOUT,
            format!(
                "The request's body took longer than the limit of {} s.",
                BODY_TIME.as_secs()
            ),
        )
    })?;
    if read.is_err() {
        let discarding = async { while let Some(Ok(_)) = chunks.next().await {} };
        timeout(DISCARD_TIME, discarding).await.ok();
    }
    read
}

pub(super) fn too_large() -> Problem {
    count_refusal("body size");
    Problem::new(
        StatusCode::PAYLOAD_TOO_LARGE,
        format!(
            "The request's body is past the limit of {}, or {} for a zip of levels.",
            size(BODY_BYTES),
            size(ZIP_BYTES)
        ),
    )
}
