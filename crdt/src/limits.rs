//! The limits on documents and messages, and how error messages write them.

/// The most bytes that a document may take, encoded.
pub const MAX_DOCUMENT_BYTES: usize = 16 << 20;
/// The most Yjs clients that may have written to a document. Every transaction visits each.
pub const MAX_CLIENTS: usize = 20_000;
/// The most steps that ordering a document's concurrent writes may take.
pub const MAX_CONFLICTS: usize = 4_000_000;
/// The most writes in a document, and so in an update. Each costs yrs some 200 bytes of memory
/// however few it takes on the wire.
pub const MAX_WRITES: usize = 1_000_000;
/// The most states in one awareness message: several for every peer that a room can hold.
pub const MAX_PRESENCES: usize = 10_000;
/// The bits of a client id. JavaScript holds integers of up to 53 bits exactly.
pub const CLIENT_BITS: u32 = 53;
/// The bits of a clock or a length. yrs subtracts these as `i32`, so they stay well inside that.
pub const CLOCK_BITS: u32 = 30;

/// A number as messages write it: `20,000`.
pub fn figure(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", figure(number / 1000), number % 1000),
    }
}

/// Writes a limit into a message, once, since the errors hold a `&'static str`.
macro_rules! message {
    ($text:literal, $limit:expr) => {{
        use std::sync::LazyLock;
        static TEXT: LazyLock<String> = LazyLock::new(|| format!($text, crate::figure($limit)));
        TEXT.as_str()
    }};
}

pub(crate) use message;
