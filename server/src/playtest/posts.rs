//! What testers, bots and the team send, and the answer.

use serde::{Deserialize, Serialize};
use tilejam_core::Moves;
use ts_rs::TS;
use utoipa::ToSchema;

/// One try at a level, finished or still going on.
#[derive(Default, Serialize, Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct NewAttempt {
    /// The level's id in the pack.
    pub level: String,
    /// The version that was played, as the pack gave it. By default, the level as it is now.
    pub version: Option<String>,
    /// The name to show.
    pub player: String,
    /// A secret of the sender's choice. It tells testers of one name apart, and lasts through a
    /// change of name. Without it, the name alone says who this is.
    pub tester: Option<String>,
    pub bot: Option<bool>,
    /// The moves that stand at the end. They alone decide whether the attempt is won.
    pub moves: String,
    /// All that was pressed, in order: moves, `z` for undo and `x` for restart.
    pub inputs: Option<String>,
    /// The time spent so far.
    pub millis: Option<u32>,
    /// A later post by the same tester, for the same version and with the same id, replaces this one.
    pub id: Option<String>,
    /// False while the tester plays on. Such an attempt ends by itself 30 seconds after its last post.
    pub ended: Option<bool>,
}

/// What the server found when it replayed an attempt.
#[derive(Serialize, Deserialize, TS, ToSchema)]
pub struct JudgedAttempt {
    pub won: bool,
    /// How many moves counted. Those after a win, and those that the game did not allow, do not.
    pub moves: u32,
    /// The version of the level that they were played on.
    pub version: String,
}

/// A remark at a position.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct NewComment {
    /// The level's id in the pack.
    pub level: String,
    /// By default, the level as it is now.
    pub version: Option<String>,
    pub player: String,
    /// The moves that lead to the position.
    pub moves: String,
    pub text: String,
}

/// How the team means a level to be won.
#[derive(Deserialize, TS, ToSchema)]
pub struct IntendedWay {
    /// Any win that takes that way, on the level as it is now.
    pub moves: Moves,
}
