//! Why a peer cannot go on.

/// Why a peer cannot join its room, or stay in it. No message holds a key.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The connection has ended for good.
    #[error("the room closed the connection")]
    Closed,
    /// The first connection failed. Later ones are tried again.
    #[error("cannot join {room}: {cause}")]
    #[non_exhaustive]
    Unreachable {
        /// The room's address, without its key.
        room: String,
        /// What went wrong.
        cause: String,
    },
    /// The room will not have this peer, and trying again would not help.
    #[error("the room turned the bot away: {0}")]
    TurnedAway(String),
    /// The room sent something that cannot be read.
    #[error("the room sent something that cannot be read: {0}")]
    Unreadable(String),
    /// The bot was given a key with which it can do nothing.
    #[error("this link only allows watching; give the bot one that allows suggesting")]
    WatchOnly,
    /// The bot cannot work on the room's game.
    #[error("this bot does not work on {} levels", .0.info().name)]
    UnknownGame(tilejam_core::GameId),
}

impl Error {
    pub(crate) fn unreadable(cause: impl ToString) -> Self {
        Self::Unreadable(cause.to_string())
    }
}
