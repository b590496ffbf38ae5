//! Errors, as `application/problem+json`.

use std::fmt::Display;
use std::time::Duration;

use axum::body::to_bytes;
use axum::http::header::{CONTENT_LENGTH, CONTENT_TYPE, RETRY_AFTER};
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use tilejam_crdt::control::Refusal;
use tilejam_room::Refused;
use ts_rs::TS;
use utoipa::ToSchema;

use crate::archive::{LeftOut, ProofError, Unpublished};
use crate::budget::Exhausted;
use crate::compute::{self, ComputeError};
use crate::store::StoreError;

const PROBLEM_JSON: HeaderValue = HeaderValue::from_static("application/problem+json");
/// The most of an extractor's complaint that is passed on. It can quote the request.
const MAX_DETAIL_BYTES: usize = 4 << 10;

/// An error, as `application/problem+json`.
#[derive(Debug, Serialize, TS, ToSchema)]
pub struct Problem {
    title: &'static str,
    status: u16,
    /// The cause and what to do, for people.
    detail: String,
    /// The id of the archive level that a refused publication repeats.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    existing: Option<String>,
    /// The levels that keep a pack from being published.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    left_out: Option<Vec<LeftOut>>,
    /// For the `Retry-After` header.
    #[serde(skip)]
    retry_after_seconds: Option<u64>,
}

impl Problem {
    pub fn new(status: StatusCode, detail: impl Display) -> Self {
        let title = status.canonical_reason().unwrap_or("Error");
        Self {
            title,
            status: status.as_u16(),
            detail: detail.to_string(),
            existing: None,
            left_out: None,
            retry_after_seconds: None,
        }
    }

    /// Tells the client that asking again is of use, and when.
    pub fn retry_after(self, wait: Duration) -> Self {
        Self {
            retry_after_seconds: Some(wait.as_secs_f64().ceil().max(1.0) as u64),
            ..self
        }
    }

    pub fn leaving_out(self, levels: Vec<LeftOut>) -> Self {
        Self {
            left_out: Some(levels),
            ..self
        }
    }

    pub fn invalid(detail: impl Display) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, detail)
    }

    pub fn unauthorized(detail: impl Display) -> Self {
        Self::new(StatusCode::UNAUTHORIZED, detail)
    }

    pub fn forbidden(detail: impl Display) -> Self {
        Self::new(StatusCode::FORBIDDEN, detail)
    }

    pub fn not_found(detail: impl Display) -> Self {
        Self::new(StatusCode::NOT_FOUND, detail)
    }

    pub fn internal(error: impl Display) -> Self {
        tracing::error!(%error, "a request failed");
        Self::new(
            StatusCode::INTERNAL_SERVER_ERROR,
            "The server went wrong. Its log has the cause.",
        )
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).expect("it was made from a status");
        let retry = self
            .retry_after_seconds
            .map(|seconds| [(RETRY_AFTER, seconds)]);
        let content_type = [(CONTENT_TYPE, PROBLEM_JSON)];
        (status, content_type, retry, axum::Json(self)).into_response()
    }
}

impl From<StoreError> for Problem {
    fn from(error: StoreError) -> Self {
        tracing::error!(%error, "the database failed");
        Self::new(
            StatusCode::SERVICE_UNAVAILABLE,
            "The database is not working just now. Try again soon.",
        )
    }
}

impl From<Exhausted> for Problem {
    fn from(exhausted: Exhausted) -> Self {
        Self::new(StatusCode::TOO_MANY_REQUESTS, exhausted).retry_after(Duration::from_secs(1))
    }
}

impl From<Refused> for Problem {
    fn from(Refused { code, message }: Refused) -> Self {
        let status = match code {
            Refusal::Forbidden => StatusCode::FORBIDDEN,
            Refusal::Missing => StatusCode::NOT_FOUND,
            Refusal::Outdated => StatusCode::CONFLICT,
            Refusal::Unavailable => StatusCode::SERVICE_UNAVAILABLE,
            _ => StatusCode::UNPROCESSABLE_ENTITY,
        };
        Self::new(status, message)
    }
}

impl From<ComputeError> for Problem {
    fn from(error: ComputeError) -> Self {
        match error {
            ComputeError::Busy => {
                Self::new(StatusCode::SERVICE_UNAVAILABLE, error).retry_after(compute::PATIENCE)
            }
            ComputeError::Panicked(_) => Self::internal(error),
        }
    }
}

impl From<Unpublished> for Problem {
    fn from(unpublished: Unpublished) -> Self {
        match unpublished {
            Unpublished::Known(ref id, _) => Self {
                existing: Some(id.to_string()),
                ..Self::new(StatusCode::CONFLICT, unpublished)
            },
            Unpublished::Refused(refused) => refused.into(),
            Unpublished::Store(error) => error.into(),
            Unpublished::Compute(error) => error.into(),
        }
    }
}

impl From<ProofError> for Problem {
    fn from(error: ProofError) -> Self {
        match error {
            ProofError::Store(error) => error.into(),
            ProofError::Job(error) => Self::internal(error),
        }
    }
}

/// axum's extractors and router complain in plain text, or not at all.
pub async fn dress_plain_errors(response: Response) -> Response {
    let status = response.status();
    if status.as_u16() < 400 || response.headers().get(CONTENT_TYPE) == Some(&PROBLEM_JSON) {
        return response;
    }
    let (mut parts, body) = response.into_parts();
    let said = to_bytes(body, MAX_DETAIL_BYTES).await.unwrap_or_default();
    let detail = match status {
        StatusCode::METHOD_NOT_ALLOWED => {
            "This route does not take that method. See /api/openapi.json.".into()
        }
        _ if said.is_empty() => "The request is not valid. See /api/openapi.json.".into(),
        _ => String::from_utf8_lossy(&said),
    };
    parts.headers.remove(CONTENT_TYPE);
    parts.headers.remove(CONTENT_LENGTH);
    (parts.headers, Problem::new(status, detail)).into_response()
}
