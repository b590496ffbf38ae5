//! Where NATS is, and how to connect to it.

use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use async_nats::{Client, ConnectError, ConnectOptions, Event, ServerAddr};
use parking_lot::Mutex;
use percent_encoding::percent_decode_str;

use crate::store::NodeId;

const RECONNECT_EVERY: Duration = Duration::from_millis(250);
/// Three pings without an answer end a connection that has gone dead without closing.
const PING_EVERY: Duration = Duration::from_secs(2);

/// The servers of one NATS cluster. There is at least one, and its credentials go for all.
pub struct Nats(Vec<ServerAddr>);

impl FromStr for Nats {
    type Err = String;

    fn from_str(urls: &str) -> Result<Self, String> {
        let servers = urls.split(',').map(|url| url.trim().parse().ok());
        let servers = servers.collect::<Option<_>>();
        let advice = "--nats takes URLs such as nats://127.0.0.1:4222, with commas between them";
        servers.map(Self).ok_or_else(|| advice.to_owned())
    }
}

/// Leaves out passwords.
impl fmt::Display for Nats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let address = |server: &ServerAddr| format!("{}:{}", server.host(), server.port());
        f.write_str(&Vec::from_iter(self.0.iter().map(address)).join(", "))
    }
}

impl Nats {
    /// Once it has connected, it connects again for as long as it takes.
    pub(super) async fn connect(&self, node: &NodeId) -> Result<Client, ConnectError> {
        let plain = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let options = match (self.0[0].username(), self.0[0].password()) {
            (Some(user), Some(password)) => {
                ConnectOptions::with_user_and_password(plain(user), plain(password))
            }
            (Some(token), None) => ConnectOptions::with_token(plain(token)),
            (None, _) => ConnectOptions::new(),
        };
        let told = Mutex::default();
        options
            .name(format!("tilejam {}", node.as_str()))
            .ping_interval(PING_EVERY)
            .reconnect_delay_callback(|attempts| RECONNECT_EVERY * u32::from(attempts > 1))
            .event_callback(move |event| {
                log(event, &mut told.lock());
                async {}
            })
            .connect(&self.0[..])
            .await
    }
}

/// Each attempt to reconnect reports an error, so log each cause only once in an outage.
fn log(event: Event, told: &mut HashSet<String>) {
    match event {
        Event::Connected => {
            told.clear();
            tracing::info!("connected to NATS");
        }
        Event::ClientError(error) => {
            if told.insert(error.to_string()) {
                tracing::error!(%error, "cannot connect to NATS, and will keep trying");
            }
        }
        event => tracing::warn!(%event, "NATS"),
    }
}
