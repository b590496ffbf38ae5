//! Checks bytes from peers before any yrs decoder sees them.
//!
//! yrs trusts its input: it recurses into nested values, reserves memory by claimed counts and
//! integrates updates that Yjs would hold back. So each update is first scanned for its shape
//! ([`scan`]), and then fitted against the writes that the document already has ([`Ledger`]).
//! Neither step recurses, and both take time and memory in proportion to the bytes given.

mod ledger;
mod patches;
mod reader;
mod scan;

pub(crate) use ledger::{Entry, Ledger, Misfit};
pub(crate) use reader::Reader;
pub(crate) use scan::{Census, MAX_WRITES, Root, Scan, state_vector};

/// Bytes that are not what the protocol or the room document allows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Malformed(pub(crate) &'static str);
