//! The cookie that tells one browser from another, so that credit follows a change of name. It is
//! also what is signed in to an account.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::header::COOKIE;
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue};
use cookie::time::Duration;
use cookie::{Cookie, SameSite};
use rand::distr::{Alphanumeric, SampleString};
use tilejam_room::{Contributor, VisitorId};

use super::App;
use super::client::Client;
use super::problem::Problem;
use crate::entry::Entry;

const COOKIE_NAME: &str = "tilejam_visitor";
const SECRET_CHARS: usize = 32;
/// The longest cookie lifetime that browsers allow.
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
        let guest = || Problem::unauthorized("That takes an account. Sign in first.");
        self.account.as_deref().ok_or_else(guest)
    }

    pub(super) async fn works(&self, app: &App) -> Result<Works, Problem> {
        Ok(Works(match &self.visitor {
            Some(visitor) => app.store.acts_for(visitor).await?,
            None => Vec::new(),
        }))
    }
}

/// The browsers whose work counts as this viewer's.
pub struct Works(Vec<VisitorId>);

impl Works {
    pub fn include(&self, entry: &Entry) -> bool {
        entry
            .authors
            .iter()
            .any(|credit| self.are_credited_by(credit))
    }

    /// A copy names the same authors, but acts for none of them except this viewer.
    pub fn credits_of_copy(&self, mut credits: Vec<Contributor>) -> Vec<Contributor> {
        for credit in &mut credits {
            if !self.are_credited_by(credit) {
                credit.visitor = None;
            }
        }
        credits
    }

    pub fn are_credited_by(&self, credit: &Contributor) -> bool {
        credit
            .visitor
            .as_ref()
            .is_some_and(|visitor| self.0.contains(visitor))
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

/// The header also holds the cookies of other apps on this host, which may be any bytes at all.
fn secret(headers: &HeaderMap) -> Option<String> {
    let lines = headers.get_all(COOKIE).iter();
    let lines = lines.map(|line| String::from_utf8_lossy(line.as_bytes()));
    let is_secret = |text: &str| {
        text.len() == SECRET_CHARS && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let mut cookies = lines.flat_map(Cookie::split_parse).flatten();
    let cookie =
        cookies.find(|cookie| cookie.name() == COOKIE_NAME && is_secret(cookie.value()))?;
    Some(cookie.value().to_owned())
}
