//! Where a PostgreSQL database is, in either of libpq's forms and with libpq's meaning.

use std::{env, fmt};

use anyhow::ensure;
use url::Url;

/// The settings that sqlx takes. It would log any other with its value.
const SUPPORTED: &str = "application_name dbname host hostaddr options password port sslcert \
    sslkey sslmode sslrootcert user ssl-ca ssl-cert ssl-key ssl-mode ssl-root-cert \
    statement-cache-capacity";
/// Others of libpq's that a list may well begin with.
const UNSUPPORTED: &str = "channel_binding client_encoding connect_timeout gssencmode keepalives \
    passfile service sslcrl sslpassword target_session_attrs";

#[derive(Clone)]
pub struct Address(Url);

impl Address {
    pub fn from_url(text: &str) -> Result<Self, String> {
        let url = text.parse().map(Self);
        url.map_err(|error| format!("the database's URL is not valid: {error}"))
    }

    /// Whether it begins as `host=localhost dbname=tilejam` does.
    pub fn is_keyword_list(text: &str) -> bool {
        let first = text.split_once('=').map(|(keyword, _)| keyword.trim());
        let mut known = SUPPORTED.split(' ').chain(UNSUPPORTED.split(' '));
        known.any(|keyword| Some(keyword) == first)
    }

    pub fn from_keywords(text: &str) -> Result<Self, String> {
        let mut url: Url = "postgres://".parse().expect("it is a URL");
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let (keyword, value);
            (keyword, value, rest) = setting(rest).ok_or(
                "the database's settings are not valid; write them as: host=localhost password='a b'",
            )?;
            if !value.is_empty() {
                url.query_pairs_mut().append_pair(keyword, &value);
            }
        }
        Ok(Self(url))
    }

    /// The URL under which sqlx does as libpq would.
    pub(super) fn for_driver(&self) -> anyhow::Result<Url> {
        let mut url = self.0.clone();
        url.set_query(None);
        for (name, value) in self.0.query_pairs() {
            if SUPPORTED.split(' ').any(|known| known == name) || name.starts_with("options[") {
                url.query_pairs_mut().append_pair(&name, &value);
            } else if is_keyword(&name) {
                tracing::warn!("the database setting {name} is not supported, and is ignored");
            } else {
                tracing::warn!("part of the database's URL is not understood, and is ignored");
            }
        }

        let given = |names, variable| self.get(names).or_else(|| env::var(variable).ok());
        let mode = given(&["sslmode", "ssl-mode"][..], "PGSSLMODE").map(|mode| mode.to_lowercase());
        let root = given(&["sslrootcert", "ssl-root-cert", "ssl-ca"], "PGSSLROOTCERT");
        match root.as_deref() {
            Some("system") => {
                ensure!(
                    mode.is_none_or(|mode| mode == "verify-full"),
                    "sslrootcert=system needs sslmode=verify-full, as anyone can get a certificate from those roots"
                );
                let settings = [("sslmode", "verify-full"), ("sslrootcert", "system")];
                url.query_pairs_mut().extend_pairs(settings);
            }
            Some(root) if !root.is_empty() && mode.as_deref() == Some("require") => {
                url.query_pairs_mut().append_pair("sslmode", "verify-ca");
            }
            _ => {}
        }
        Ok(url)
    }

    /// The last value given under any of a setting's names.
    fn get(&self, names: &[&str]) -> Option<String> {
        let settings = self.0.query_pairs();
        let named = settings.filter(|(name, _)| names.contains(&&**name));
        named.last().map(|(_, value)| value.into_owned())
    }
}

/// Leaves out passwords.
impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let url = &self.0;
        let host = self.get(&["host", "hostaddr"]);
        let host = host.as_deref().or(url.host_str()).unwrap_or_default();
        let port = self
            .get(&["port"])
            .or(url.port().map(|port| port.to_string()));
        let port = port.map(|port| format!(":{port}")).unwrap_or_default();
        let name = self.get(&["dbname"]);
        let name = name
            .as_deref()
            .unwrap_or(url.path().trim_start_matches('/'));
        let shown = format!("{host}{port}/{name}");
        // A password that was not escaped or set apart has run into what follows it.
        let is_garbled = shown.contains(['@', '=']);
        write!(f, "postgres://{}", if is_garbled { "..." } else { &shown })
    }
}

fn is_keyword(text: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_lowercase() || c == '_' || c == '-';
    !text.is_empty() && text.chars().all(is_allowed)
}

/// Reads `keyword = value`, where the value may be in single quotes and `\` escapes. It gives the
/// rest of the text too.
fn setting(text: &str) -> Option<(&str, String, &str)> {
    let (keyword, rest) = text.split_once('=')?;
    let (keyword, rest) = (keyword.trim_end(), rest.trim_start());
    let quoted = rest.strip_prefix('\'');
    let mut chars = quoted.unwrap_or(rest).chars();
    let mut value = String::new();
    loop {
        match (chars.next(), quoted.is_some()) {
            (Some('\\'), _) => value.push(chars.next()?),
            (Some('\''), true) | (None, false) => break,
            (Some(c), false) if c.is_whitespace() => break,
            (c, _) => value.push(c?),
        }
    }
    is_keyword(keyword).then(|| (keyword, value, chars.as_str().trim_start()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keywords_are_read_as_libpq_reads_them() {
        let text = r" host = db  password='it\'s a=b\\' user='' dbname=my\ jam port=1";
        let address = Address::from_keywords(text).unwrap();
        assert_eq!(address.get(&["password"]).unwrap(), r"it's a=b\");
        assert_eq!(address.get(&["user"]), None);
        assert_eq!(address.to_string(), "postgres://db:1/my jam");
        for bad in [
            "host=db secret",
            "host=db password='open",
            "password=a b c=d",
        ] {
            assert!(Address::from_keywords(bad).is_err(), "{bad}");
        }
    }
}
