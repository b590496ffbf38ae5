//! Estimates of a document's memory, so that a server can refuse work before it takes any.
//!
//! The figures are for a 64-bit system, and cover the peak: decoding an update, growing a table,
//! and encoding and storing a snapshot.

use crate::guard::Counts;

const BYTES_PER_WRITE: usize = 300;
/// On top of the write that brings it.
const BYTES_PER_KEY: usize = 200;
/// On top of the client's writes.
const BYTES_PER_CLIENT: usize = 600;
const BYTES_PER_DELETION: usize = 32;
/// How many copies there can be of the encoded document.
const COPIES: usize = 7;

impl Counts {
    pub(crate) fn footprint(&self, encoded_bytes: usize) -> usize {
        self.writes * BYTES_PER_WRITE
            + self.keys * BYTES_PER_KEY
            + self.clients * BYTES_PER_CLIENT
            + self.deletions * BYTES_PER_DELETION
            + encoded_bytes * COPIES
    }
}

/// The most memory that applying an update adds to a document's, in bytes. It allocates nothing.
pub fn footprint(update: &[u8]) -> usize {
    Counts::of(update).footprint(update.len())
}
