//! The cookie that tells one browser from another, so that credit follows a change of name.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::header::COOKIE;
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue};
use cookie::time::Duration;
use cookie::{Cookie, SameSite};
use rand::distr::{Alphanumeric, SampleString};

use super::App;
use super::client::Client;
use crate::ids::VisitorId;

const COOKIE_NAME: &str = "tilejam_visitor";
const SECRET_CHARS: usize = 32;
/// The most that browsers allow.
const LIFETIME: Duration = Duration::days(400);

/// Who is asking, if it is a browser on one of our own pages.
pub struct Visitor(pub Option<VisitorId>);

impl FromRequestParts<App> for Visitor {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Infallible> {
        let client = Client::from_request_parts(parts, app).await?;
        let secret = secret(&parts.headers).filter(|_| client.is_same_origin);
        Ok(Self(secret.as_deref().map(VisitorId::of)))
    }
}

/// The `Set-Cookie` value that gives a browser its cookie, or renews it.
pub fn renewed_cookie(client: Client, headers: &HeaderMap) -> HeaderValue {
    let secret = secret(headers)
        .unwrap_or_else(|| Alphanumeric.sample_string(&mut rand::rng(), SECRET_CHARS));
    let cookie = Cookie::build((COOKIE_NAME, secret))
        .path("/")
        .http_only(true)
        .secure(client.is_https)
        .same_site(SameSite::Lax)
        .max_age(LIFETIME);
    HeaderValue::try_from(cookie.to_string()).expect("the secret is letters and digits")
}

fn secret(headers: &HeaderMap) -> Option<String> {
    let lines = headers
        .get_all(COOKIE)
        .iter()
        .filter_map(|line| line.to_str().ok());
    let cookie = lines
        .flat_map(Cookie::split_parse)
        .flatten()
        .find(|cookie| cookie.name() == COOKIE_NAME)?;
    let secret = cookie.value();
    (secret.len() == SECRET_CHARS && secret.bytes().all(|byte| byte.is_ascii_alphanumeric()))
        .then(|| secret.to_owned())
}
