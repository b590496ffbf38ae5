//! The address of a room together with a key to it.

use std::fmt;
use std::str::FromStr;

use url::{Url, form_urlencoded};

/// A link to a room, parsed from the form that a browser opens, `http(s)://HOST/r/ID#key=KEY`, or
/// that of the websocket, `ws(s)://HOST/ws/ID?key=KEY`. Either may have a path prefix.
///
/// It is displayed without its key.
#[derive(Clone, PartialEq, Eq)]
pub struct RoomLink {
    /// The websocket's address, without a query.
    socket: Url,
    key: String,
}

/// Why some text is not a [`RoomLink`]. The message does not repeat it, as it may hold a key.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("that is not a room link: {0}; copy one from the room, like http://HOST/r/ID#key=KEY")]
pub struct BadRoomLink(&'static str);

impl RoomLink {
    /// What to connect to. It holds the key.
    pub(crate) fn secret_url(&self) -> String {
        let mut url = self.socket.clone();
        url.query_pairs_mut().append_pair("key", &self.key);
        url.into()
    }

    /// For the `tilejam` binary, which keeps it out of all that it passes on.
    #[doc(hidden)]
    pub fn key(&self) -> &str {
        &self.key
    }

    /// Someone else's message, with this link's key taken out should they have quoted it.
    pub(crate) fn redact(&self, message: &str) -> String {
        message.replace(&format!("key={}", self.key), "key=…")
    }
}

impl FromStr for RoomLink {
    type Err = BadRoomLink;

    fn from_str(text: &str) -> Result<Self, BadRoomLink> {
        let url = Url::parse(text).map_err(|_| BadRoomLink("it is not a URL"))?;
        let scheme = match url.scheme() {
            "http" | "ws" => "ws",
            "https" | "wss" => "wss",
            _ => return Err(BadRoomLink("it must begin with http, https, ws or wss")),
        };
        let segments: Vec<_> = url.path().trim_end_matches('/').split('/').collect();
        let [prefix @ .., "r" | "ws", id] = &segments[..] else {
            return Err(BadRoomLink("it names no room"));
        };
        let key = [url.fragment(), url.query()]
            .into_iter()
            .flatten()
            .flat_map(|pairs| form_urlencoded::parse(pairs.as_bytes()))
            .find(|(name, key)| name == "key" && !key.is_empty())
            .ok_or(BadRoomLink("it has no key"))?;

        let authority = &url[url::Position::BeforeHost..url::Position::AfterPort];
        let socket = format!("{scheme}://{authority}{}/ws/{id}", prefix.join("/"));
        Ok(Self {
            socket: Url::parse(&socket).map_err(|_| BadRoomLink("it is not a URL"))?,
            key: key.1.into_owned(),
        })
    }
}

impl fmt::Display for RoomLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.socket.fmt(f)
    }
}

impl fmt::Debug for RoomLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RoomLink({self})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_link_leads_to_the_websocket() {
        for (link, socket) in [
            ("http://a.test:81/r/x#key=K", "ws://a.test:81/ws/x?key=K"),
            ("https://a.test/r/x/#key=K", "wss://a.test/ws/x?key=K"),
            (
                "https://a.test/b/r/r/x?c#d&key=K",
                "wss://a.test/b/r/ws/x?key=K",
            ),
            (" ws://[::1]:81/ws/x?key=K\n", "ws://[::1]:81/ws/x?key=K"),
            (
                "wss://a.test/b/ws/x?key=K%26",
                "wss://a.test/b/ws/x?key=K%26",
            ),
        ] {
            assert_eq!(link.parse::<RoomLink>().unwrap().secret_url(), socket);
        }
    }

    #[test]
    fn a_bad_link_is_refused_with_the_cause_and_without_its_key() {
        for (link, cause) in [
            ("SECRET", "not a URL"),
            ("ftp://a.test/r/x#key=SECRET", "must begin with"),
            ("http://a.test/r/#key=SECRET", "names no room"),
            ("http://a.test/archive/x#key=SECRET", "names no room"),
            ("http://a.test/r/x#SECRET", "no key"),
            ("http://a.test/r/x#key=", "no key"),
        ] {
            let message = link.parse::<RoomLink>().unwrap_err().to_string();
            assert!(message.contains(cause), "{link}: {message}");
            assert!(!message.contains("SECRET"), "{message}");
        }
    }

    #[test]
    fn a_link_is_shown_without_its_secrets() {
        let link: RoomLink = "http://u:SECRET@a.test/r/x#key=SECRET".parse().unwrap();
        let shown = format!("{link} {link:?} {}", link.redact(&link.secret_url()));
        assert!(shown.starts_with("ws://a.test/ws/x "), "{shown}");
        assert!(!shown.contains("SECRET"), "{shown}");
    }
}
