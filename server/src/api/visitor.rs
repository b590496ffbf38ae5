//! The cookie that tells one browser from another, so that credit follows a change of name. It is
//! also what is signed in to an account.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::header::COOKIE;
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue, StatusCode};
use cookie::time::Duration;
use cookie::{Cookie, SameSite};
use rand::distr::{Alphanumeric, SampleString};

use super::App;
use super::client::Client;
use super::problem::Problem;
use crate::archive::{Catalogue, Entry};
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

/// A visitor, with the account that they are signed in to.
pub struct Viewer {
    pub visitor: Option<VisitorId>,
    account: Option<String>,
}

impl FromRequestParts<App> for Viewer {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let Ok(Visitor(visitor)) = Visitor::from_request_parts(parts, app).await;
        let account = match &visitor {
            Some(visitor) => app.store.signed_in(visitor).await?,
            None => None,
        };
        Ok(Self { visitor, account })
    }
}

impl Viewer {
    pub fn account(&self) -> Result<&str, Problem> {
        let guest = || {
            Problem::new(
                StatusCode::UNAUTHORIZED,
                "That takes an account. Sign in first.",
            )
        };
        self.account.as_deref().ok_or_else(guest)
    }

    /// Once a browser belongs to an account, its cookie alone no longer shows this.
    pub fn made(&self, entry: &Entry, catalogue: &Catalogue) -> bool {
        entry
            .authors
            .iter()
            .any(|credit| match catalogue.account_of(credit) {
                Some(account) => self.account.as_deref() == Some(account),
                None => credit.visitor.is_some() && credit.visitor == self.visitor,
            })
    }
}

/// The `Set-Cookie` value that gives a browser its cookie, or renews it.
pub fn renewed_cookie(client: Client, headers: &HeaderMap) -> HeaderValue {
    secret(headers).map_or_else(|| fresh_cookie(client).1, |secret| cookie(client, secret))
}

/// A new visitor, and the `Set-Cookie` value that makes a browser into them.
pub fn fresh_cookie(client: Client) -> (VisitorId, HeaderValue) {
    let secret = Alphanumeric.sample_string(&mut rand::rng(), SECRET_CHARS);
    (VisitorId::of(&secret), cookie(client, secret))
}

fn cookie(client: Client, secret: String) -> HeaderValue {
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
