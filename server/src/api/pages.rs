//! The embedded web app, and the headers that keep a browser safe in it.

use axum::extract::{Path, State};
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, HOST, REFERRER_POLICY, SET_COOKIE,
    X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderMap, HeaderValue, Method, Uri};
use axum::response::{IntoResponse, Response};

use super::client::Client;
use super::problem::Problem;
use super::{App, archive, visitor};
use crate::archive::{files, preview};
use crate::entry::Entry;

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
    is_page
        .then(|| page(client, &headers, ""))
        .ok_or_else(nothing)
}

/// The app's page, with what other sites need to show a preview of a link to a level.
pub async fn serve_level(
    State(app): State<App>,
    client: Client,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Response {
    let host = headers.get(HOST).and_then(|host| host.to_str().ok());
    let scheme = if client.is_https { "https" } else { "http" };
    let asked_at = || format!("{scheme}://{}", host.unwrap_or_default());
    let origin = app.reach.public_origin().unwrap_or_else(asked_at);
    let tags = archive::find(&app, &id)
        .await
        .map(|entry| preview_tags(&entry, &origin));
    page(client, &headers, &tags.unwrap_or_default())
}

fn preview_tags(entry: &Entry, origin: &str) -> String {
    let game = entry.level.game();
    let by = files::byline(&entry.authors).map(|names| format!(" by {names}"));
    let about = format!(
        "A {} level{}: {}.",
        game.info().name,
        by.unwrap_or_default(),
        entry.place.describe(game).join(", ")
    );
    let tags = [
        ("og:site_name", "Tilejam".to_owned()),
        ("og:title", entry.name.clone()),
        ("og:description", about),
        (
            "og:image",
            format!("{origin}/api/levels/{}/preview.png", entry.id()),
        ),
        ("og:image:width", preview::WIDTH.to_string()),
        ("og:image:height", preview::HEIGHT.to_string()),
        ("twitter:card", "summary_large_image".to_owned()),
    ];
    let tag = |(property, content): (&str, String)| {
        let content = content
            .replace('&', "&amp;")
            .replace('"', "&quot;")
            .replace('<', "&lt;")
            .replace('>', "&gt;");
        format!("<meta property=\"{property}\" content=\"{content}\" />\n")
    };
    tags.map(tag).concat()
}

/// `head` is HTML.
fn page(client: Client, headers: &HeaderMap, head: &str) -> Response {
    let page = tilejam_client::file("index.html").expect("every build has a page");
    let html =
        String::from_utf8_lossy(page.bytes).replacen("<title>", &format!("{head}<title>"), 1);
    let cookie = [(SET_COOKIE, visitor::renewed_cookie(client, headers))];
    ([(CONTENT_TYPE, page.content_type)], cookie, html).into_response()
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
