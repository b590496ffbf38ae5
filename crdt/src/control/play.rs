//! The play that a room shares.

use serde::{Deserialize, Serialize};
use tilejam_core::{Action, Frame, Level, Verdict};

use super::PeerId;

/// Names one moment of a room's play. It grows with every move, undo and restart.
///
/// A request quotes the position that its sender was looking at, and is refused if anyone else
/// has changed the play since. One's own requests can therefore be sent without waiting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
pub struct Position(pub u64);

/// One move of a shared play.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct PlayMove {
    /// The move.
    pub action: Action,
    /// The name of whoever made it. It is empty for the early moves of a play of over 2,000.
    pub by: String,
}

/// A shared play as it stands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct PlayView {
    /// The copy of the level that is being played. The room's may have changed since.
    pub level: Level,
    /// What to quote in the next request.
    pub position: Position,
    /// The moves so far.
    pub moves: Vec<PlayMove>,
    /// What they have led to.
    pub frame: Frame,
    /// What a bot makes of this very position.
    pub advice: Option<Advice>,
    /// Whether the room is playing out the advice, a move at a time.
    pub taken_over: bool,
    /// Who may move.
    pub sharing: Sharing,
    /// Those who have joined it, in the order of their turns.
    pub players: Vec<PeerId>,
    /// While they take turns, whose it is.
    pub turn: Option<PeerId>,
    /// While the crowd votes, how it stands. Nothing until the first vote on a position.
    pub poll: Option<Poll>,
}

/// How control of a play is shared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Sharing {
    /// Whoever moves first.
    #[default]
    Anyone,
    /// The players, one move each.
    Turns,
    /// Everyone votes, spectators too. Only editors undo or restart without a vote.
    Vote,
}

/// What a vote is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Choice {
    /// Taking back the last move.
    Undo,
    /// A move.
    #[serde(untagged)]
    Move(Action),
}

/// What a player's key asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub enum Press {
    /// Taking back the last move.
    Undo,
    /// Taking back every move.
    Restart,
    /// A move.
    #[serde(untagged)]
    Move(Action),
}

/// The votes on a position.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Poll {
    /// Each choice with its votes. Of those with most, the first wins.
    pub votes: Vec<(Choice, usize)>,
    /// In milliseconds from when this was sent.
    pub closes_in: u64,
}

/// A bot's verdict on a position of the play. Its solution goes on from there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Advice {
    /// The name of the bot.
    pub by: String,
    /// The judgement.
    pub verdict: Verdict,
}
