//! Who sent a post, in forms that can be stored without giving away a secret or an address.

use std::net::IpAddr;

use sha2::{Digest as _, Sha256};
use tilejam_room::text::{GUEST, NAME};
use tilejam_room::{PackId, Refused};

/// Stands for some text that is only ever compared.
pub type Digest = i64;

pub(super) fn digest(parts: &[&str]) -> Digest {
    let mut hash = Sha256::new();
    for part in parts {
        hash.update((part.len() as u64).to_be_bytes());
        hash.update(part);
    }
    let first = *hash.finalize().first_chunk().expect("it has 32 bytes");
    Digest::from_be_bytes(first)
}

/// Tells a pack's senders apart by address, so that a flood is at its sender's own cost. It is too
/// short to find the address from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Source(pub u16);

impl Source {
    pub fn of(pack: &PackId, network: IpAddr) -> Self {
        Self(digest(&[pack.as_str(), &network.to_string()]) as u16)
    }
}

pub(super) fn player_name(given: &str) -> Result<String, Refused> {
    let name = NAME.line(given)?;
    Ok(if name.is_empty() { GUEST.into() } else { name })
}
