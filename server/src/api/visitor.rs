//! The cookie that tells one browser from another, so that credit follows a change of name.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::header::{COOKIE, HOST, ORIGIN};
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue};
use cookie::time::Duration;
use cookie::{Cookie, SameSite};
use rand::distr::{Alphanumeric, SampleString};

use crate::ids::VisitorId;

const COOKIE_NAME: &str = "tilejam_visitor";
const SECRET_CHARS: usize = 32;
/// The most that browsers allow.
const LIFETIME: Duration = Duration::days(400);

/// Who is asking, if it is a browser on one of our own pages.
pub struct Visitor(pub Option<VisitorId>);

impl<S: Sync> FromRequestParts<S> for Visitor {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let secret = secret(&parts.headers).filter(|_| is_same_origin(&parts.headers));
        Ok(Self(secret.as_deref().map(VisitorId::of)))
    }
}

/// The `Set-Cookie` value that gives a browser its cookie, or renews it.
pub fn renewed_cookie(headers: &HeaderMap) -> HeaderValue {
    let secret = secret(headers)
        .unwrap_or_else(|| Alphanumeric.sample_string(&mut rand::rng(), SECRET_CHARS));
    let cookie = Cookie::build((COOKIE_NAME, secret))
        .path("/")
        .http_only(true)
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

/// Another site's page can make a browser send the cookie, but it cannot hide where it comes from.
fn is_same_origin(headers: &HeaderMap) -> bool {
    let text = |name| headers.get(name).and_then(|value| value.to_str().ok());
    !headers.contains_key(ORIGIN)
        || text(ORIGIN)
            .and_then(|origin| origin.split_once("://"))
            .is_some_and(|(_, host)| Some(host) == text(HOST))
}
