//! What a peer is told of.

use std::collections::BTreeMap;

use tilejam_core::{Level, Pos};
use tilejam_crdt::control::{ChatLine, Fate, Order, PeerId, Proposal, Refusal};

/// Something that happened in the room. The peer's [`Room`](super::Room) already shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The peer is in the room: the first event, and the next after [`Self::Disconnected`].
    /// Anything may have changed while it was away.
    Joined,
    /// The connection is lost and is being made again. What the peer sends meanwhile is dropped.
    Disconnected,
    /// The level was edited.
    LevelChanged,
    /// People chose other objectives for the level.
    ObjectivesChanged,
    /// Someone came, left, or changed their name or status.
    PeersChanged,
    /// The shared play began, moved on or ended.
    PlayChanged,
    /// The room or a bot, perhaps this one, gave a verdict.
    VerdictChanged,
    /// The intended solution was marked or cleared, or replayed after an edit.
    IntendedChanged,
    /// Someone, perhaps this peer, said something.
    Chat(ChatLine),
    /// Someone, perhaps this peer, proposes an edit.
    Proposed(Proposal),
    /// A proposal is no longer open.
    #[non_exhaustive]
    ProposalClosed {
        /// The proposal.
        proposal: Proposal,
        /// How it ended.
        fate: Fate,
    },
    /// An editor asks for one of the tasks on this bot's card.
    #[non_exhaustive]
    Asked {
        /// The editor.
        by: PeerId,
        /// The task's id.
        task: String,
        /// A valid choice for each of the task's options.
        options: BTreeMap<String, String>,
        /// The only cells to change, if the editor has selected some.
        cells: Option<Vec<Pos>>,
        /// Levels to learn from.
        references: Vec<Level>,
    },
    /// An editor steers one of the runs that this bot has shown.
    #[non_exhaustive]
    Steered {
        /// Who asked for the run.
        run: PeerId,
        /// What to do with it.
        order: Order,
    },
    /// Something that this peer sent was not carried out.
    #[non_exhaustive]
    Refused {
        /// The sort of cause.
        code: Refusal,
        /// The cause and what to do, for people.
        message: String,
    },
}

impl Event {
    /// Whether the event carries no data, so that several in the queue can be merged into one.
    pub(super) fn can_coalesce(&self) -> bool {
        matches!(
            self,
            Self::LevelChanged
                | Self::ObjectivesChanged
                | Self::PeersChanged
                | Self::PlayChanged
                | Self::VerdictChanged
                | Self::IntendedChanged
        )
    }
}
