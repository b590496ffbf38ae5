//! Where a request comes from, as far as that can be believed.

use std::convert::Infallible;
use std::net::{IpAddr, Ipv6Addr, SocketAddr};

use axum::extract::{ConnectInfo, FromRequestParts};
use axum::http::HeaderMap;
use axum::http::header::{HOST, ORIGIN};
use axum::http::request::Parts;
use axum::http::uri::Authority;

use super::App;
use super::reach::TrustedProxy;

/// The sender of a request.
#[derive(Clone, Copy, Debug)]
pub struct Client {
    address: IpAddr,
    /// Whether it is known to have come over TLS.
    pub is_https: bool,
    /// False if a page of another site made the request. Its cookies must not count then.
    pub is_same_origin: bool,
    /// Whether it is on this computer, and has asked for the server by a name that only works here.
    pub is_local: bool,
}

impl FromRequestParts<App> for Client {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Infallible> {
        let socket = parts.extensions.get::<ConnectInfo<SocketAddr>>();
        let socket = socket.expect("the listener notes every socket's address");
        let mut client = Self::of(socket.ip(), &parts.headers, &app.trusted_proxies);
        let origin = parts.headers.get(ORIGIN);
        client.is_same_origin |=
            origin.is_some_and(|origin| app.reach.is_public(origin.as_bytes()));
        Ok(client)
    }
}

impl Client {
    fn of(socket: IpAddr, headers: &HeaderMap, proxies: &[TrustedProxy]) -> Self {
        let is_proxy = |address: IpAddr| proxies.iter().any(|proxy| proxy.0.contains(&address));
        let mut address = socket.to_canonical();
        let is_forwarded = is_proxy(address);
        // Each proxy appends its client's address. Entries before an untrusted one could be forged.
        let mut hops = list(headers, "x-forwarded-for").rev().map(parse_hop);
        while is_proxy(address)
            && let Some(Some(hop)) = hops.next()
        {
            address = hop;
        }
        let forwarded = |name| list(headers, name).next().filter(|_| is_forwarded);
        let is_https = forwarded("x-forwarded-proto").is_some_and(|scheme| {
            scheme.eq_ignore_ascii_case("https") || scheme.eq_ignore_ascii_case("wss")
        });
        let host = forwarded("x-forwarded-host").or_else(|| list(headers, HOST.as_str()).next());
        Self {
            address,
            is_https,
            is_same_origin: is_same_origin(headers, host, is_https),
            is_local: address.is_loopback() && host.is_some_and(names_this_computer),
        }
    }

    /// The key for rate limits. An IPv6 address counts as its /64, as a subscriber has all of it.
    pub fn network(&self) -> IpAddr {
        match self.address {
            IpAddr::V4(_) => self.address,
            IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).into(),
        }
    }
}

/// The items of a header that holds a list. One that is not text is empty.
fn list<'a>(headers: &'a HeaderMap, name: &str) -> impl DoubleEndedIterator<Item = &'a str> {
    let lines = headers.get_all(name).into_iter();
    let items = lines.flat_map(|line| line.as_bytes().split(|&byte| byte == b','));
    items.map(|item| str::from_utf8(item).unwrap_or_default().trim())
}

/// Some proxies add the port.
fn parse_hop(hop: &str) -> Option<IpAddr> {
    let with_port = || hop.parse().map(|socket: SocketAddr| socket.ip());
    let address = hop.parse().or_else(|_| with_port()).ok()?;
    Some(address.to_canonical())
}

fn names_this_computer(host: &str) -> bool {
    host.parse::<Authority>().is_ok_and(|authority| {
        matches!(
            authority.host(),
            "localhost" | "127.0.0.1" | "[::1]" | "0.0.0.0"
        )
    })
}

/// Another site's page can make a browser send a cookie, but it cannot hide where it comes from.
fn is_same_origin(headers: &HeaderMap, host: Option<&str>, is_https: bool) -> bool {
    let Some(origin) = list(headers, ORIGIN.as_str()).next() else {
        return !list(headers, "sec-fetch-site").any(|site| site.ends_with("-site"));
    };
    // Behind a proxy that is not trusted, an https page is ours though we cannot tell.
    let plain = || origin.strip_prefix("http://").filter(|_| !is_https);
    let theirs = origin.strip_prefix("https://").or_else(plain);
    theirs
        .zip(host)
        .is_some_and(|(theirs, ours)| theirs.eq_ignore_ascii_case(ours))
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROXY: &str = "10.0.0.1";
    const STRANGER: &str = "192.0.2.9";

    fn client(socket: &str, headers: &[(&'static str, &str)]) -> Client {
        let mut map = HeaderMap::new();
        map.insert(HOST, "jam.example".parse().unwrap());
        for &(name, value) in headers {
            map.append(name, value.parse().unwrap());
        }
        let proxies = ["10.0.0.0/8".parse().unwrap()];
        Client::of(socket.parse().unwrap(), &map, &proxies)
    }

    #[test]
    fn the_address_is_the_first_that_no_trusted_proxy_has() {
        for (socket, forwarded, expected) in [
            (STRANGER, "192.0.2.1", STRANGER),
            (PROXY, "192.0.2.1", "192.0.2.1"),
            (PROXY, "192.0.2.7, 192.0.2.1:443, 10.0.0.2", "192.0.2.1"),
            (PROXY, "192.0.2.7, unknown", PROXY),
            ("::ffff:10.0.0.1", "::ffff:192.0.2.1", "192.0.2.1"),
            (PROXY, "2001:db8:1:2:3:4:5:6", "2001:db8:1:2::"),
        ] {
            let network = client(socket, &[("x-forwarded-for", forwarded)]).network();
            assert_eq!(network.to_string(), expected, "{forwarded} via {socket}");
        }
    }

    #[test]
    fn a_stranger_is_not_local_even_through_a_proxy_on_this_computer() {
        assert!(!client("127.0.0.1", &[]).is_local);
        let localhost = HeaderMap::from_iter([(HOST, "localhost:8080".parse().unwrap())]);
        let is_local = |socket: &str| Client::of(socket.parse().unwrap(), &localhost, &[]).is_local;
        assert!(is_local("::1") && !is_local(STRANGER));
    }

    #[test]
    fn only_our_own_pages_are_of_the_same_origin() {
        let origin = |origin| ("origin", origin);
        let https = ("x-forwarded-proto", "https");
        let host = ("x-forwarded-host", "other.example");
        for (socket, headers, expected) in [
            (STRANGER, &[][..], true),
            (STRANGER, &[origin("http://jam.example")], true),
            (STRANGER, &[origin("http://jam.example:81")], false),
            (STRANGER, &[origin("null")], false),
            (STRANGER, &[("sec-fetch-site", "same-site")], false),
            (STRANGER, &[origin("http://other.example"), host], false),
            (PROXY, &[origin("http://other.example"), host], true),
            (PROXY, &[origin("https://jam.example"), https], true),
            (PROXY, &[origin("http://jam.example"), https], false),
        ] {
            let same = client(socket, headers).is_same_origin;
            assert_eq!(same, expected, "{headers:?} via {socket}");
        }
    }
}
