//! What a pack's team, and its contestants, are told of the attempts.

use serde::{Deserialize, Serialize};
use tilejam_core::{Level, Moves, Pos};
use ts_rs::TS;
use utoipa::ToSchema;

use crate::clock::Millis;

/// How testers did on each level of a pack.
#[derive(Serialize, TS, ToSchema)]
pub struct PackResults {
    /// How many have tried any of the levels.
    pub testers: u32,
    /// In the pack's order.
    pub levels: Vec<LevelSummary>,
}

/// How testers did on one level. The figures are for all its versions together.
#[derive(Serialize, TS, ToSchema)]
pub struct LevelSummary {
    pub id: String,
    pub name: String,
    #[serde(flatten)]
    pub tally: Tally,
    /// The level as it is now, and then each earlier version that was played, newest first.
    pub versions: Vec<VersionSummary>,
}

/// How testers did on one version of a level.
#[derive(Serialize, TS, ToSchema)]
pub struct VersionSummary {
    pub version: String,
    /// Whether this is the level as it is now.
    pub current: bool,
    /// When a tester first got it, in milliseconds since 1970.
    pub given_at: Option<Millis>,
    #[serde(flatten)]
    pub tally: Tally,
}

/// The figures of some attempts.
#[derive(Serialize, TS, ToSchema)]
pub struct Tally {
    pub attempts: u32,
    pub wins: u32,
    /// The attempts that ended without a win.
    pub gave_up: u32,
    pub testers: u32,
    /// How many different ways the wins took.
    pub ways: u32,
    /// The median time of the attempts by people that have ended and gave one.
    pub millis: Option<u32>,
    /// The median moves of the wins.
    pub moves: Option<u32>,
    /// In all the attempts together, as are the restarts.
    pub undos: u32,
    pub restarts: u32,
    pub comments: u32,
    /// The names of the first 20 who are playing now.
    pub playing: Vec<String>,
}

/// All that is known of one version of a level.
#[derive(Serialize, TS, ToSchema)]
pub struct LevelResults {
    pub id: String,
    pub name: String,
    /// The version that all but `versions` is about.
    pub version: String,
    /// The grid of that version.
    pub level: Level,
    pub versions: Vec<VersionSummary>,
    /// Each cell that a player has stood on. Bots are left out.
    pub heat: Vec<CellHeat>,
    /// The commonest 50, in that order. The intended way is here even if nobody has taken it.
    pub ways: Vec<WayTaken>,
    /// The newest 200. For the next, ask with the last one's number as `before`.
    pub attempts: Vec<AttemptSummary>,
    /// The newest 500.
    pub comments: Vec<TesterComment>,
}

/// One cell of a heat map.
#[derive(Debug, PartialEq, Serialize, TS, ToSchema)]
pub struct CellHeat {
    pub at: Pos,
    /// How often a player came here, even by a move that was undone.
    pub visits: u32,
    /// How many attempts ended here without a win.
    pub gave_up: u32,
}

/// The wins that win in one way.
#[derive(Serialize, TS, ToSchema)]
pub struct WayTaken {
    pub key: String,
    pub text: String,
    pub count: u32,
    /// Whether the level's own solution wins this way. Null if it has none.
    pub intended: Option<bool>,
    /// The shortest of these wins, or the level's own solution if there is none.
    pub example: Moves,
}

/// One attempt, without its moves.
#[derive(Serialize, TS, ToSchema)]
pub struct AttemptSummary {
    /// Names it in `/api/packs/{id}/attempts/{number}`.
    pub number: i64,
    pub player: String,
    pub bot: bool,
    pub status: AttemptStatus,
    /// The key of the way that it won.
    pub way: Option<String>,
    pub moves: u32,
    pub undos: u32,
    pub restarts: u32,
    pub millis: Option<u32>,
    /// When it was last posted, in milliseconds since 1970.
    pub posted_at: Millis,
}

/// How an attempt stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum AttemptStatus {
    Playing,
    Won,
    GaveUp,
}

/// What is needed to watch an attempt.
#[derive(Serialize, TS, ToSchema)]
pub struct AttemptReplay {
    pub version: String,
    /// The moves that stood at the end.
    pub moves: Moves,
    /// All that was pressed: the moves that the game allowed, `z` for undo and `x` for restart.
    pub inputs: String,
}

/// What a tester said, and where.
#[derive(Serialize, TS, ToSchema)]
pub struct TesterComment {
    pub number: i64,
    pub player: String,
    pub text: String,
    /// The moves that lead to the position.
    pub moves: Moves,
    /// Where the player stood.
    pub at: Option<Pos>,
    /// In milliseconds since 1970.
    pub posted_at: Millis,
}

/// Who has won the most of a pack's levels, as they are now.
#[derive(Serialize, Deserialize, TS, ToSchema)]
pub struct Leaderboard {
    /// How many levels there are to win.
    pub levels: u32,
    /// The best 1,000: by levels won, then by fewest moves, then by who began first.
    pub rows: Vec<LeaderboardRow>,
}

/// One tester's or bot's score.
#[derive(Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct LeaderboardRow {
    /// From 1. Equal scores share a rank.
    pub rank: u32,
    pub player: String,
    pub bot: bool,
    /// How many levels were won.
    pub won: u32,
    /// The sum of the shortest win of each.
    pub moves: u32,
}
