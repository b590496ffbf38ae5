//! Why bytes from a peer are refused.

/// Bytes that are not what the protocol or the room document allows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Malformed(pub(crate) &'static str);

/// Why an update was not applied. The document is as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// It is not an update that a room allows.
    #[error(transparent)]
    Malformed(#[from] Malformed),
    /// It builds on updates that have not arrived. A sync fixes that.
    #[error("the update builds on others that have not arrived")]
    Gap,
    /// It would take the document past the limit named.
    #[error("the room's document is at its limit of {0}")]
    Full(&'static str),
}
