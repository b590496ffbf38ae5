//! Checks bytes from peers before any yrs decoder sees them.
//!
//! yrs trusts its input: it recurses into nested values, reserves memory by claimed counts and
//! integrates updates that Yjs would hold back. So each update is first scanned for its shape
//! ([`scan`]), and then fitted against the writes that the document already has ([`WriteIndex`]).
//! Neither step recurses, and both take time and memory in proportion to the bytes given.

mod patches;
mod reader;
mod scan;
mod write_index;

pub(crate) use reader::Reader;
pub(crate) use scan::{Counts, Root, Scan, state_vector};
pub(crate) use write_index::{Entry, WriteIndex};
