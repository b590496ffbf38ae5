//! What a room says to its peers.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tilejam_core::archive::Objectives;
use tilejam_core::{GameId, Level, Moves, Pos, Rule, Verdict};

use super::{
    Author, Fate, Intended, Keys, LevelQuality, LevelShortcuts, Order, PeerId, PeerInfo, PlayView,
    PlaylistView, Poll, Position, Proposal, ProposalId, RaisedHand, Role, Run,
};

/// A control message from the room.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum ServerMessage {
    /// The answer to the first `hello` of a connection. It replaces all that the client knew.
    Welcome(Box<Welcome>),
    /// Someone came, left, or changed their name or status, or a hand went up or down.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Peers {
        /// Everyone who takes part.
        peers: Vec<PeerInfo>,
        /// How many only watch.
        spectators: usize,
        /// Those of them who ask to be let in, earliest first.
        #[serde(default)]
        hands: Vec<RaisedHand>,
    },
    /// To a spectator: an editor has answered their raised hand.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    HandAnswered {
        /// The editor's name.
        by: String,
        /// The key to connect again with, unless they were turned down.
        key: Option<String>,
    },
    /// Someone said something.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Chat {
        /// What they said.
        line: ChatLine,
    },
    /// Someone proposes an edit.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Proposed {
        /// The proposal.
        proposal: Proposal,
    },
    /// A proposal is no longer open.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    ProposalClosed {
        /// The proposal.
        proposal: ProposalId,
        /// How it ended.
        fate: Fate,
    },
    /// The level has changed since a bot made this proposal, which stays open.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    ProposalOutdated {
        /// The proposal.
        proposal: ProposalId,
    },
    /// The rules that the level starts with have changed.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Rules {
        /// All of them.
        rules: Vec<Rule>,
    },
    /// The set of archive cells that the level could land in has changed.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Prospects {
        /// Those cells. There is just one once a person or a bot has won the level.
        prospects: Objectives,
    },
    /// Someone has contributed to the level for the first time, or under a new name.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Credits {
        /// Everyone who has.
        credits: Vec<Author>,
    },
    /// The shared play began, moved on or ended.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Play {
        /// The play, unless it ended.
        play: Option<PlayView>,
    },
    /// To a peer that sent `follow_changes`: the shared play began or moved on.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    PlayChanged {
        /// How many of the moves that the peer knows still stand.
        kept: usize,
        /// The play, with only the moves after those.
        play: PlayView,
    },
    /// To the sender of a `press`: it was carried out. The news of its position follows.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    PressTaken {
        /// The sender's number for it.
        number: u32,
        /// What it led to. If it was no move, this is the position that it was made in.
        position: Position,
    },
    /// To the sender of a `press`: it changed nothing.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    PressRefused {
        /// The sender's number for it.
        number: u32,
        /// The sort of cause, for programs.
        code: Refusal,
        /// The cause, for people.
        message: String,
    },
    /// There are new votes on the play.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Poll {
        /// The position that they are on.
        position: Position,
        /// How they stand.
        poll: Poll,
    },
    /// The room has gone to another level, whose update and play came just before, or it has won or
    /// edited the one that it is at.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Playlist {
        /// How far it has come.
        playlist: PlaylistView,
    },
    /// The room is now in the lobby, or no longer.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Listed {
        /// Whether it is.
        listed: bool,
    },
    /// A bot has judged the level, or the intended solution has won it.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Verdict {
        /// The judgement.
        verdict: LevelVerdict,
    },
    /// The answer to a `judge`.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Judged {
        /// As in the question.
        id: u64,
        /// What the solver found in the time.
        verdict: Verdict,
    },
    /// A bot has something to tell about the level.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Finding {
        /// What it tells.
        finding: Finding,
    },
    /// A bot has said how hard the level is.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Quality {
        /// What it said.
        quality: LevelQuality,
    },
    /// The intended solution has been marked or cleared, or replayed after an edit.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Intended {
        /// The solution, unless it was cleared.
        intended: Option<Intended>,
    },
    /// A bot has listed shortcuts, or its list has gone with the solution that it was about.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Shortcuts {
        /// The list, unless it has gone.
        shortcuts: Option<LevelShortcuts>,
    },
    /// To a bot: an editor asks it to do one of its tasks.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Asked {
        /// The editor.
        by: PeerId,
        /// The task's id.
        task: String,
        /// A valid choice for each of the task's options.
        options: BTreeMap<String, String>,
        /// The only cells that it should change, if the editor has selected some.
        cells: Option<Vec<Pos>>,
        /// Levels to learn from.
        #[serde(default)]
        references: Vec<Level>,
    },
    /// To one person: a bot tells why their request came to nothing.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Replied {
        /// The bot.
        bot: PeerId,
        /// One line.
        text: String,
    },
    /// How a bot's work stands.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Runs {
        /// The bot.
        bot: PeerId,
        /// All that it has under way.
        runs: Vec<Run>,
    },
    /// To a bot: an editor steers one of its runs.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Steered {
        /// Who asked for the run.
        run: PeerId,
        /// What to do with it.
        order: Order,
    },
    /// The level is now in the archive.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Published {
        /// Its id there.
        level: String,
        /// Its name there.
        name: String,
    },
    /// The owner has replaced keys other than this peer's.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Keys {
        /// The keys that it may pass on.
        #[cfg_attr(feature = "server", ts(as = "BTreeMap<Role, String>"))]
        keys: Keys,
    },
    /// The room's store has begun to fail, or has recovered. Meanwhile edits are still passed on,
    /// and receipts wait.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Saving {
        /// Whether it fails.
        failing: bool,
    },
    /// What this peer sent was not carried out.
    #[cfg_attr(not(feature = "server"), non_exhaustive)]
    Refused {
        /// The sort of cause, for programs.
        code: Refusal,
        /// The cause and what to do, for people.
        message: String,
    },
}

/// The room as a newcomer finds it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Welcome {
    /// This connection.
    pub you: PeerId,
    /// What it may do.
    pub role: Role,
    /// The room's game.
    pub game: GameId,
    /// The keys that it may pass on.
    #[cfg_attr(feature = "server", ts(as = "BTreeMap<Role, String>"))]
    pub keys: Keys,
    /// Everyone who takes part.
    pub peers: Vec<PeerInfo>,
    /// How many only watch.
    pub spectators: usize,
    /// Those of them who ask to be let in, earliest first.
    #[serde(default)]
    pub hands: Vec<RaisedHand>,
    /// The open proposals, oldest first.
    pub proposals: Vec<Proposal>,
    /// The latest chat, oldest first.
    pub chat: Vec<ChatLine>,
    /// The rules that the level starts with.
    pub rules: Vec<Rule>,
    /// The places on the archive's map that the level may earn.
    #[serde(default)]
    pub prospects: Objectives,
    /// Everyone who has contributed to the level.
    pub credits: Vec<Author>,
    /// The shared play, if there is one.
    pub play: Option<PlayView>,
    /// How far the room has come, if it plays one level after another.
    #[serde(default)]
    pub playlist: Option<PlaylistView>,
    /// Whether the room takes `follow_changes`.
    #[serde(default)]
    pub sends_changes: bool,
    /// The latest verdict, if it is about the level as it stands.
    pub verdict: Option<LevelVerdict>,
    /// The latest finding, if it is about the level as it stands.
    pub finding: Option<Finding>,
    /// What a bot last said of how hard the level is, if that is about the level as it stands.
    #[serde(default)]
    pub quality: Option<LevelQuality>,
    /// The intended solution, if the room has one.
    #[serde(default)]
    pub intended: Option<Intended>,
    /// The latest list of shortcuts, if it is about the level as it stands.
    #[serde(default)]
    pub shortcuts: Option<LevelShortcuts>,
    /// Whether the room is in the lobby.
    #[serde(default)]
    pub listed: bool,
    /// Whether the room's store is failing.
    #[serde(default)]
    pub saving_fails: bool,
    /// For editors, if the room is a level of a pack. Their key opens the pack too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", ts(optional))]
    pub pack: Option<PackPlace>,
}

/// The level of a pack that a room is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct PackPlace {
    /// The pack's id.
    pub id: String,
    /// The level's id in the pack.
    pub level: String,
}

/// One thing that someone said.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct ChatLine {
    /// The connection that said it, which may have ended since.
    pub peer: PeerId,
    /// Who said it.
    pub author: Author,
    /// Plain text.
    pub text: String,
    /// When, in milliseconds since 1970.
    pub at: u64,
}

/// A verdict together with the level that it is about. Show it only beside that very level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct LevelVerdict {
    /// The name of the bot that gave it, or "Tilejam" for a win by the intended solution.
    pub by: String,
    /// The level that was judged.
    pub level: Level,
    /// The judgement.
    pub verdict: Verdict,
    /// What limits it, in sentences: a word that the engine does not know, or chance.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "server", ts(as = "Option<Vec<String>>", optional))]
    pub caveats: Vec<String>,
}

/// What a bot tells about a level, such as a solution that nobody meant. Show it only beside that
/// very level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Finding {
    /// The name of the bot.
    pub by: String,
    /// The level.
    pub level: Level,
    /// One line.
    pub text: String,
    /// A win to watch, which the room has replayed.
    pub solution: Option<Moves>,
}

/// Why something was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Refusal {
    /// The message makes no sense.
    Invalid,
    /// The sender's role is too weak.
    Forbidden,
    /// What it refers to has changed or gone.
    Outdated,
    /// What it names does not exist.
    Missing,
    /// It is past a limit on size, number or rate.
    Limit,
    /// The room cannot save just now.
    Unavailable,
    /// For a cause that only a later release knows.
    #[serde(other)]
    #[cfg_attr(feature = "server", ts(skip))]
    Unknown,
}
