//! What a peer can say to its room.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tilejam_core::critic::Shortcut;
use tilejam_core::{Action, Change, Level, Moves, Pos, Verdict};

use super::{
    BotCard, Choice, NewProposal, Order, PeerId, Position, Press, ProposalId, Role, Run, Sharing,
};

/// A control message from a peer. One that cannot be carried out is answered with `refused`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum ClientMessage {
    /// Opens the conversation. Sent again, it changes the name.
    Hello {
        /// What to call this peer.
        #[serde(default)]
        name: String,
        /// Set by a bot, which then has at most the `suggest` role.
        #[cfg_attr(feature = "server", ts(optional))]
        bot: Option<BotCard>,
    },
    /// Says something to everyone.
    Chat {
        /// Plain text.
        text: String,
    },
    /// Shows beside the peer's name what it is doing.
    Status {
        /// A few words, or nothing when it is idle.
        text: Option<String>,
    },
    /// Asks for cells to be changed.
    Propose {
        /// Each `before` must be what the cell holds now.
        changes: Vec<Change>,
        /// Why, in one line.
        #[serde(default)]
        reason: String,
        /// Withdraws the sender's open proposal with the same topic.
        #[cfg_attr(feature = "server", ts(optional))]
        topic: Option<String>,
        /// The one person whom it is meant for.
        #[cfg_attr(feature = "server", ts(optional))]
        to: Option<PeerId>,
    },
    /// As `propose`, with the level that it is made for, a solution, or both.
    ProposeWith(NewProposal),
    /// Makes a proposal's changes.
    Accept {
        /// The proposal.
        proposal: ProposalId,
        /// Takes only these cells and drops the rest.
        #[cfg_attr(feature = "server", ts(optional))]
        cells: Option<Vec<Pos>>,
    },
    /// Turns a proposal down.
    Reject {
        /// The proposal.
        proposal: ProposalId,
    },
    /// Takes back one's own proposal.
    Withdraw {
        /// The proposal.
        proposal: ProposalId,
    },
    /// Begins a play on a copy of the level, unless that very level is being played already, and
    /// joins it.
    StartPlay,
    /// Joins the players of the play as it is.
    JoinPlay,
    /// Leaves the players, so that nobody waits for this peer's turn.
    LeavePlay,
    /// Asks for `play_changed`, which has only the moves that are new, in place of `play`.
    FollowChanges,
    /// Sets who may move.
    ShareControl {
        /// The way.
        sharing: Sharing,
    },
    /// Votes on the next move. Voting again changes the vote.
    Vote {
        /// The position that the sender saw.
        position: Position,
        /// What for.
        choice: Choice,
    },
    /// Takes a turn.
    Move {
        /// The position that the sender saw.
        position: Position,
        /// The move.
        action: Action,
    },
    /// Takes back the last move.
    UndoMove {
        /// The position that the sender saw.
        position: Position,
    },
    /// Takes back every move.
    RestartPlay {
        /// The position that the sender saw.
        position: Position,
    },
    /// A move, an undo or a restart that is answered with `press_taken` or `press_refused`. It is
    /// for a client that shows the result before the room has confirmed it.
    Press {
        /// The position that the sender saw.
        position: Position,
        /// What to do.
        press: Press,
        /// Any number, which the answer repeats.
        number: u32,
    },
    /// Has the room play out a bot's advice, until it wins or someone steps in.
    TakeOver {
        /// The position that the sender saw.
        position: Position,
    },
    /// Takes the play back from a bot.
    TakeBack,
    /// Ends the play for everyone.
    StopPlay,
    /// Shows the room in the lobby, where anyone can come to watch, or takes it out.
    List {
        /// Whether it is shown.
        listed: bool,
    },
    /// A spectator asks the editors to be let in, or stops asking.
    RaiseHand {
        /// Whether the hand is up.
        raised: bool,
    },
    /// Answers a spectator whose hand is up.
    AnswerHand {
        /// The spectator.
        peer: PeerId,
        /// The role whose key they get: `suggest` or `edit`. With `watch`, they are turned down.
        role: Role,
    },
    /// Asks a bot to do one of the tasks on its card.
    Ask {
        /// The bot.
        bot: PeerId,
        /// The task's id.
        task: String,
        /// The choice for each of the task's options.
        #[serde(default)]
        options: BTreeMap<String, String>,
        /// The only cells that it should change.
        #[cfg_attr(feature = "server", ts(optional))]
        cells: Option<Vec<Pos>>,
        /// Levels of the room's game for it to learn from.
        #[cfg_attr(feature = "server", ts(optional))]
        references: Option<Vec<Level>>,
    },
    /// A bot tells one person why their request came to nothing.
    Reply {
        /// Who asked.
        to: PeerId,
        /// One line.
        text: String,
    },
    /// A bot reports the progress of its jobs. This replaces its last report.
    Runs {
        /// All that it has under way.
        runs: Vec<Run>,
    },
    /// Pauses, resumes or stops a bot's run.
    Steer {
        /// The bot.
        bot: PeerId,
        /// Who asked for the run.
        run: PeerId,
        /// What to do with it.
        order: Order,
    },
    /// Asks the server's solver about any level. It is answered with `judged`, to the sender alone.
    Judge {
        /// Any number, which comes back with the answer.
        #[serde(default)]
        id: u64,
        /// The candidate.
        level: Level,
        /// How long to search: 1,000 if it is left out, and never more than 10,000.
        #[cfg_attr(feature = "server", ts(optional))]
        time_limit_ms: Option<u64>,
    },
    /// A bot's judgement of a level. The room replays the solution before it passes it on.
    Verdict {
        /// The level that was judged. If the room's is another by now, the verdict is dropped.
        level: Level,
        /// The judgement.
        verdict: Verdict,
    },
    /// A bot's judgement of a position of the play.
    Advise {
        /// If the play has moved on from there, the advice is dropped.
        position: Position,
        /// Its solution goes on from that position.
        verdict: Verdict,
    },
    /// A bot reports a finding about a level, such as how a solver did. It replaces the last finding.
    Finding {
        /// If the room's level is another by now, the finding is dropped.
        level: Level,
        /// One line.
        text: String,
        /// A win to watch.
        #[cfg_attr(feature = "server", ts(optional))]
        solution: Option<Moves>,
    },
    /// A bot says how hard a level is. It replaces what was said last. A room for solving drops it.
    Quality {
        /// If the room's level is another by now, the message is dropped.
        level: Level,
        /// A few words.
        words: String,
        /// The sentences behind them.
        explanation: Vec<String>,
    },
    /// Makes a win the room's intended solution, in place of any other.
    Intend {
        /// Moves that win the level as it stands.
        solution: Moves,
    },
    /// Leaves the room without an intended solution.
    ClearIntended,
    /// A bot lists the shortcuts that it has found so far. This replaces the last list.
    Shortcuts {
        /// If the room's level is another by now, the list is dropped.
        level: Level,
        /// The win that they get round. If the intended solution wins and is another, the list is
        /// dropped.
        against: Moves,
        /// One for each idea, worst first. The room replays their solutions.
        found: Vec<Shortcut>,
        /// For how long the bot looked. Left out, it is still looking.
        #[cfg_attr(feature = "server", ts(optional))]
        looked_ms: Option<u64>,
    },
}

impl ClientMessage {
    /// The weakest role that may send this.
    pub fn needs(&self) -> Role {
        match self {
            Self::Hello { .. }
            | Self::Vote { .. }
            | Self::FollowChanges
            | Self::RaiseHand { .. } => Role::Watch,
            Self::Chat { .. }
            | Self::Status { .. }
            | Self::Propose { .. }
            | Self::ProposeWith(_)
            | Self::Reply { .. }
            | Self::Withdraw { .. }
            | Self::StartPlay
            | Self::JoinPlay
            | Self::LeavePlay
            | Self::Move { .. }
            | Self::UndoMove { .. }
            | Self::RestartPlay { .. }
            | Self::Press { .. }
            | Self::TakeOver { .. }
            | Self::TakeBack
            | Self::Runs { .. }
            | Self::StopPlay
            | Self::Judge { .. }
            | Self::Advise { .. }
            | Self::Finding { .. }
            | Self::Quality { .. }
            | Self::Shortcuts { .. }
            | Self::Verdict { .. } => Role::Suggest,
            Self::Accept { .. }
            | Self::Reject { .. }
            | Self::Ask { .. }
            | Self::Steer { .. }
            | Self::Intend { .. }
            | Self::ClearIntended
            | Self::AnswerHand { .. }
            | Self::ShareControl { .. } => Role::Edit,
            Self::List { .. } => Role::Owner,
        }
    }
}
