//! The embedded web app, and the headers that keep a browser safe in it.

use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, REFERRER_POLICY, SET_COOKIE,
    X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderMap, HeaderValue, Method, Uri};
use axum::response::{IntoResponse, Response};

use super::client::Client;
use super::problem::Problem;
use super::visitor;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
/// The build puts a digest in the name of each file here.
const ASSETS: &str = "assets/";

/// Answers whatever no route took. The app has routes of its own, so most paths give its page.
pub async fn serve(
    client: Client,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
) -> Result<Response, Problem> {
    let path = uri.path().trim_start_matches('/');
    let nothing = || {
        Problem::not_found(format!(
            "There is no route {method} /{path}. See /api/openapi.json."
        ))
    };
    if !matches!(method, Method::GET | Method::HEAD) {
        return Err(nothing());
    }
    if let Some(file) = tilejam_client::file(path) {
        let keep = if path.starts_with(ASSETS) {
            "public, max-age=31536000, immutable"
        } else {
            "no-cache"
        };
        return Ok((
            [(CONTENT_TYPE, file.content_type), (CACHE_CONTROL, keep)],
            file.bytes,
        )
            .into_response());
    }
    let is_page = !["api/", "ws/", ASSETS]
        .iter()
        .any(|prefix| path.starts_with(prefix));
    let page = tilejam_client::file("index.html")
        .filter(|_| is_page)
        .ok_or_else(nothing)?;
    let cookie = [(SET_COOKIE, visitor::renewed_cookie(client, &headers))];
    Ok(([(CONTENT_TYPE, page.content_type)], cookie, page.bytes).into_response())
}

pub async fn add_security_headers(mut response: Response) -> Response {
    let headers = response.headers_mut();
    headers.insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    headers.insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    headers.insert(REFERRER_POLICY, HeaderValue::from_static("same-origin"));
    headers
        .entry(CACHE_CONTROL)
        .or_insert(HeaderValue::from_static("no-store"));
    response
}
