//! A pack's contest, as a holder of its play link reaches it.

use std::str::FromStr;
use std::time::{Duration, Instant};

use anyhow::{Context, anyhow, bail};
use axum::http::StatusCode;
use axum::http::header::RETRY_AFTER;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use tilejam_core::Level;
use url::{Position, Url, form_urlencoded};

use super::http;
use crate::playtest::posts::{JudgedAttempt, NewAttempt};
use crate::playtest::reports::Leaderboard;

/// For how long one request is tried again, while the server is busy or restarting.
const PATIENCE: Duration = Duration::from_secs(120);
const PAUSE: Duration = Duration::from_secs(1);

pub struct Contest {
    /// The pack's address in the API, without the key.
    pack: Url,
    key: String,
}

#[derive(Deserialize)]
pub struct ContestLevel {
    pub id: String,
    pub name: String,
    pub version: String,
    pub level: Level,
}

/// The server's answer to a request that it will not do.
#[derive(Debug, thiserror::Error)]
#[error("{detail}")]
pub struct Refusal {
    status: StatusCode,
    detail: String,
}

impl FromStr for Contest {
    type Err = anyhow::Error;

    /// An error does not repeat the link, as it may hold a key.
    fn from_str(link: &str) -> anyhow::Result<Self> {
        let bad = |cause| {
            anyhow!(
                "that is not a play link: {cause}; copy one from the pack, like http://HOST/p/ID#key=KEY"
            )
        };
        let url = Url::parse(link).map_err(|_| bad("it is not a URL"))?;
        if !matches!(url.scheme(), "http" | "https") {
            return Err(bad("it must begin with http or https"));
        }
        let segments = Vec::from_iter(url.path().trim_end_matches('/').split('/'));
        let ([prefix @ .., "p", id] | [prefix @ .., "api", "packs", id]) = &segments[..] else {
            return Err(bad("it names no pack"));
        };
        let pairs = [url.fragment(), url.query()].into_iter().flatten();
        let (_, key) = (pairs.flat_map(|pairs| form_urlencoded::parse(pairs.as_bytes())))
            .find(|(name, key)| name == "key" && !key.is_empty())
            .ok_or_else(|| bad("it has no key"))?;
        let server = &url[Position::BeforeHost..Position::AfterPort];
        let pack = format!(
            "{}://{server}{}/api/packs/{id}",
            url.scheme(),
            prefix.join("/")
        );
        Ok(Self {
            pack: pack.parse()?,
            key: key.into_owned(),
        })
    }
}

impl Contest {
    pub async fn levels(&self) -> anyhow::Result<Vec<ContestLevel>> {
        #[derive(Deserialize)]
        struct Pack {
            levels: Vec<ContestLevel>,
        }
        let Pack { levels } = self.ask("", None).await?.context("cannot open the pack")?;
        Ok(levels)
    }

    /// The inner error is about this attempt alone, such as its level having been removed.
    pub async fn post(
        &self,
        attempt: &NewAttempt,
    ) -> anyhow::Result<Result<JudgedAttempt, Refusal>> {
        let body = serde_json::to_string(attempt)?;
        match self.ask("/attempts", Some(body)).await? {
            Err(refusal) if refusal.status == StatusCode::FORBIDDEN => bail!(refusal),
            // Either the level is gone, or the whole pack is.
            Err(refusal) if refusal.status == StatusCode::NOT_FOUND => {
                self.leaderboard().await.map(|_| Err(refusal))
            }
            answer => Ok(answer),
        }
    }

    pub async fn leaderboard(&self) -> anyhow::Result<Leaderboard> {
        Ok(self.ask("/leaderboard", None).await??)
    }

    /// Waits and asks again if the server is past a limit, or is down after it has once answered.
    async fn ask<T: DeserializeOwned>(
        &self,
        route: &str,
        body: Option<String>,
    ) -> anyhow::Result<Result<T, Refusal>> {
        let server = self.pack.origin().ascii_serialization();
        let mut url: Url = format!("{}{route}", self.pack).parse()?;
        url.query_pairs_mut().append_pair("key", &self.key);
        let (began, is_first) = (Instant::now(), route.is_empty());
        loop {
            let (error, pause) = match http::request(&url, body.clone()).await {
                Ok(reply) if reply.status().is_success() => {
                    let read = serde_json::from_slice(reply.body()).map(Ok);
                    return read.with_context(|| format!("cannot read the answer from {server}"));
                }
                Ok(reply) => {
                    let refusal = Refusal::read(reply.status(), reply.body(), &server);
                    if !matches!(reply.status().as_u16(), 429 | 502..=504) {
                        return Ok(Err(refusal));
                    }
                    let wait = reply.headers().get(RETRY_AFTER);
                    let wait = wait.and_then(|seconds| seconds.to_str().ok()?.parse().ok());
                    (
                        refusal.into(),
                        wait.map_or(PAUSE, Duration::from_secs).max(PAUSE),
                    )
                }
                Err(error) => {
                    let error = error.context(format!("cannot reach {server}"));
                    if is_first {
                        return Err(error);
                    }
                    (error, PAUSE)
                }
            };
            if pause > PATIENCE.saturating_sub(began.elapsed()) {
                return Err(error);
            }
            tracing::warn!("trying again in {} s: {error:#}", pause.as_secs());
            tokio::time::sleep(pause).await;
        }
    }
}

impl Refusal {
    fn read(status: StatusCode, body: &[u8], server: &str) -> Self {
        let problem: serde_json::Value = serde_json::from_slice(body).unwrap_or_default();
        let detail = match problem["detail"].as_str() {
            Some(detail) => detail.replace(char::is_control, " "),
            None => format!("{server} answered {status}"),
        };
        Self { status, detail }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_leads_to_the_packs_routes_under_its_prefix() {
        for (link, pack) in [
            ("http://a.test:81/p/x#key=K", "http://a.test:81/api/packs/x"),
            (
                "https://u:p@a.test/b/p/x/#key=K",
                "https://a.test/b/api/packs/x",
            ),
            ("http://[::1]/api/packs/x?key=K", "http://[::1]/api/packs/x"),
        ] {
            let contest: Contest = link.parse().unwrap();
            assert_eq!((contest.pack.as_str(), &*contest.key), (pack, "K"));
        }
    }
}
