//! Where others can reach this server, so that the links it hands out work for them.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::str::FromStr;

use ipnet::IpNet;
use url::Url;

/// Name prefixes of network interfaces that lead only to containers and virtual machines.
const VIRTUAL: [&str; 8] = [
    "br-", "cni", "docker", "lxc", "podman", "veth", "virbr", "vmnet",
];

/// A scheme, host and port, with no slash at its end.
#[derive(Clone)]
pub struct Origin(String);

impl FromStr for Origin {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let url = Url::parse(text).ok();
        let url = url.filter(|url| matches!(url.scheme(), "http" | "https") && url.path() == "/");
        url.map(|url| Self(url.origin().ascii_serialization()))
            .ok_or("give an address with no path, such as https://jam.example.org")
    }
}

/// The addresses of proxies whose `X-Forwarded-*` headers are believed.
#[derive(Clone, Copy, Debug)]
pub struct TrustedProxy(pub(super) IpNet);

impl FromStr for TrustedProxy {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let range = text.parse().or(text.parse::<IpAddr>().map(IpNet::from));
        range
            .map(Self)
            .map_err(|_| "give an address or a range, such as 127.0.0.1 or 10.0.0.0/8")
    }
}

pub struct Reach {
    pub listening: SocketAddr,
    pub public: Option<Origin>,
}

impl Reach {
    /// What to tell whoever starts the server. The first line ends with the address to open.
    pub fn greeting(&self) -> String {
        self.greeting_with(self.network_origin(interfaces()))
    }

    fn greeting_with(&self, network: Option<String>) -> String {
        let (ip, port) = (self.listening.ip(), self.listening.port());
        let own = SocketAddr::new(
            match ip {
                IpAddr::V4(Ipv4Addr::UNSPECIFIED) => Ipv4Addr::LOCALHOST.into(),
                IpAddr::V6(Ipv6Addr::UNSPECIFIED) => Ipv6Addr::LOCALHOST.into(),
                ip => ip,
            },
            port,
        );
        let others = match self.public_origin().or(network) {
            Some(origin) => {
                format!("Others can open {origin}, and links that you share lead there.\n")
            }
            None if ip.is_loopback() => format!(
                "Only this computer can reach it. To let friends on your network in, run it as: \
                 tilejam --listen 0.0.0.0:{port}\n"
            ),
            None => String::new(),
        };
        format!("Tilejam is running. Open http://{own}\n{others}")
    }

    pub(super) fn public_origin(&self) -> Option<String> {
        self.public.as_ref().map(|origin| origin.0.clone())
    }

    /// Whether a page's origin is the public one. A proxy may pass on another `Host`.
    pub(super) fn is_public(&self, origin: &[u8]) -> bool {
        let public = self.public.as_ref();
        public.is_some_and(|public| public.0.as_bytes().eq_ignore_ascii_case(origin))
    }

    /// The best guess, for a server that listens on every interface.
    pub(super) fn network_origin(&self, interfaces: Vec<(String, Ipv4Addr)>) -> Option<String> {
        let leads_out = |(name, ip): &(String, Ipv4Addr)| {
            !(ip.is_loopback()
                || ip.is_link_local()
                || VIRTUAL.iter().any(|start| name.starts_with(start)))
        };
        let addresses = interfaces.into_iter().filter(leads_out).map(|(_, ip)| ip);
        // Home networks are mostly 192.168, and VPNs mostly not.
        let ip = addresses.min_by_key(|ip| (!ip.is_private(), ip.octets()[0] != 192))?;
        (self.listening.ip().is_unspecified())
            .then(|| format!("http://{ip}:{}", self.listening.port()))
    }
}

/// Read each time, as a laptop changes networks.
pub(super) fn interfaces() -> Vec<(String, Ipv4Addr)> {
    let all = if_addrs::get_if_addrs().unwrap_or_default().into_iter();
    all.filter_map(|interface| match interface.ip() {
        IpAddr::V4(ip) if interface.is_oper_up() => Some((interface.name, ip)),
        _ => None,
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn greeting(listening: &str) -> String {
        let interfaces = [
            ("lo", [127, 0, 0, 1]),
            ("docker0", [192, 168, 9, 1]),
            ("tun0", [10, 8, 0, 2]),
            ("wlan0", [192, 168, 1, 5]),
        ];
        let interfaces = interfaces.map(|(name, ip)| (name.to_owned(), ip.into()));
        let reach = Reach {
            listening: listening.parse().unwrap(),
            public: None,
        };
        reach.greeting_with(reach.network_origin(interfaces.into()))
    }

    #[test]
    fn a_server_on_every_interface_names_addresses_that_can_be_opened() {
        let said = greeting("0.0.0.0:81");
        assert!(said.contains("Open http://127.0.0.1:81\n"), "{said}");
        assert!(said.contains("open http://192.168.1.5:81,"), "{said}");
    }

    #[test]
    fn a_server_on_loopback_says_how_to_let_others_in() {
        let said = greeting("127.0.0.1:81");
        assert!(
            said.contains("--listen 0.0.0.0:81") && !said.contains("192."),
            "{said}"
        );
    }
}
