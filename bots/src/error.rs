//! Why a peer cannot go on.

/// Why a peer cannot join its room, or stay in it. No message holds a key.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The other end of a [`Link`](crate::Link) has gone.
    #[error("the room closed the connection")]
    Closed,
}
