//! A memory budget that all connections share. One address can take only a part of it.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Arc, Weak};
use std::time::Duration;

use bytes::Bytes;
use parking_lot::Mutex;
use tilejam_room::Close;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use crate::memory::{Ceiling, Claim};
use crate::meters::count_refusal;

/// A message or body of up to this size draws on no budget, so ordinary work never waits for one.
pub const SMALL_BYTES: usize = 8 << 10;
/// It takes this many addresses to use a budget up.
const SHARES: usize = 3;
/// How long a request for memory waits for others to release some.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Budget {
    /// What it is for, in a refusal and as a metric's label.
    what: &'static str,
    share_mebibytes: usize,
    whole: Arc<Semaphore>,
    /// The share of each address that holds or is waiting for memory.
    shares: Mutex<HashMap<IpAddr, Weak<Semaphore>>>,
}

/// Memory taken from a budget. Dropping it returns the memory.
pub struct Reservation {
    _of_share: OwnedSemaphorePermit,
    _of_whole: OwnedSemaphorePermit,
    of_memory: Claim,
}

#[derive(Debug, thiserror::Error)]
pub enum Exhausted {
    #[error("Past the limit on {what} under way: {share} MiB an address, {} MiB in all. Try again soon.", share * SHARES)]
    Budget { what: &'static str, share: usize },
    #[error("The server is near its memory limit. Try again soon.")]
    Memory,
}

impl Exhausted {
    pub fn memory() -> Self {
        count_refusal("memory");
        Self::Memory
    }
}

impl From<Exhausted> for Close {
    fn from(exhausted: Exhausted) -> Self {
        Self::try_again(exhausted.to_string())
    }
}

impl Budget {
    pub fn new(what: &'static str, share_mebibytes: usize) -> Self {
        Self {
            what,
            share_mebibytes,
            whole: Arc::new(Semaphore::new((share_mebibytes * SHARES) << 20)),
            shares: Mutex::default(),
        }
    }

    /// Takes memory from the budget, waiting briefly if none is free.
    pub async fn draw(&self, network: IpAddr, bytes: usize) -> Result<Reservation, Exhausted> {
        let drawing = async {
            let bytes = bytes.try_into().ok()?;
            Some(Reservation {
                _of_share: self.share(network).acquire_many_owned(bytes).await.ok()?,
                _of_whole: self.whole.clone().acquire_many_owned(bytes).await.ok()?,
                of_memory: Claim::default(),
            })
        };
        let drawn = timeout(PATIENCE, drawing).await;
        let mut draw = drawn.ok().flatten().ok_or_else(|| self.exhausted())?;
        let fits = draw.of_memory.grow_to(bytes, Ceiling::BUFFER).await;
        fits.then_some(draw).ok_or_else(Exhausted::memory)
    }

    pub fn reserve_now(&self, network: IpAddr, bytes: usize) -> Result<Reservation, Exhausted> {
        let drawn = bytes.try_into().ok().and_then(|bytes| {
            Some(Reservation {
                _of_share: self.share(network).try_acquire_many_owned(bytes).ok()?,
                _of_whole: self.whole.clone().try_acquire_many_owned(bytes).ok()?,
                of_memory: Claim::default(),
            })
        });
        let mut draw = drawn.ok_or_else(|| self.exhausted())?;
        let fits = draw.of_memory.try_grow_to(bytes, Ceiling::BUFFER);
        fits.then_some(draw).ok_or_else(Exhausted::memory)
    }

    fn share(&self, network: IpAddr) -> Arc<Semaphore> {
        let mut shares = self.shares.lock();
        if shares.len() == shares.capacity() {
            shares.retain(|_, share| share.strong_count() > 0);
        }
        let known = shares.entry(network).or_default();
        known.upgrade().unwrap_or_else(|| {
            let share = Arc::new(Semaphore::new(self.share_mebibytes << 20));
            *known = Arc::downgrade(&share);
            share
        })
    }

    fn exhausted(&self) -> Exhausted {
        count_refusal(self.what);
        Exhausted::Budget {
            what: self.what,
            share: self.share_mebibytes,
        }
    }
}

/// Bytes that hold their part of the budget until every slice of them is dropped.
pub fn backed_by(bytes: Bytes, drawn: impl Send + 'static) -> Bytes {
    struct Backed<T>(Bytes, T);

    impl<T> AsRef<[u8]> for Backed<T> {
        fn as_ref(&self) -> &[u8] {
            &self.0
        }
    }

    Bytes::from_owner(Backed(bytes, drawn))
}

#[cfg(test)]
mod tests {
    use super::*;

    const MIB: usize = 1 << 20;

    fn address(last: u8) -> IpAddr {
        [192, 0, 2, last].into()
    }

    #[test]
    fn an_address_gets_its_share_and_all_get_the_whole() {
        let budget = Budget::new("tests", 1);
        let _first = budget.reserve_now(address(1), MIB).unwrap();
        assert!(budget.reserve_now(address(1), 1).is_err());
        let _others = [2, 3].map(|last| budget.reserve_now(address(last), MIB).unwrap());
        assert!(budget.reserve_now(address(4), 1).is_err());
    }

    #[test]
    fn a_draw_comes_back_with_the_last_slice_of_its_bytes() {
        let budget = Budget::new("tests", 1);
        let draw = budget.reserve_now(address(1), MIB).unwrap();
        let slice = backed_by("bytes".into(), draw).slice(1..);
        assert!(budget.reserve_now(address(1), 1).is_err());
        drop(slice);
        assert!(budget.reserve_now(address(1), MIB).is_ok());
    }
}
