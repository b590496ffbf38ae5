//! A peer's copy of its room.

use std::collections::BTreeMap;
use std::fmt;

use tilejam_core::archive::Objectives;
use tilejam_core::{Level, Moves, Pos, Verdict};
use tilejam_crdt::Document;
use tilejam_crdt::control::{
    ChatLine, Intended, LevelQuality, LevelShortcuts, LevelVerdict, PeerId, PeerInfo, PlayView,
    Proposal, ProposalId, Role, ServerMessage, Standing, Welcome,
};

use super::Event;

/// The room as a [`Peer`](super::Peer) knows it, up to the last event.
pub struct Room {
    pub(super) document: Document,
    me: PeerId,
    role: Role,
    peers: Vec<PeerInfo>,
    spectators: usize,
    pub(super) earlier_chat: Vec<ChatLine>,
    proposals: BTreeMap<ProposalId, Proposal>,
    play: Option<PlayView>,
    verdict: Option<LevelVerdict>,
    quality: Option<LevelQuality>,
    intended: Option<Intended>,
    shortcuts: Option<LevelShortcuts>,
}

impl Room {
    pub(super) fn new(welcome: Welcome, document: Document) -> Self {
        let proposals = welcome.proposals.into_iter();
        Self {
            document,
            me: welcome.you,
            role: welcome.role,
            peers: welcome.peers,
            spectators: welcome.spectators,
            earlier_chat: welcome.chat,
            proposals: proposals.map(|open| (open.id, open)).collect(),
            play: welcome.play,
            verdict: welcome.verdict,
            quality: welcome.quality,
            intended: welcome.intended,
            shortcuts: welcome.shortcuts,
        }
    }

    /// The level.
    pub fn level(&self) -> &Level {
        self.document.level()
    }

    /// The level's title. It is empty until someone gives one.
    pub fn title(&self) -> String {
        self.document.title()
    }

    /// The places on the archive's map that people mean the level for.
    pub fn objectives(&self) -> Objectives {
        self.document.objectives()
    }

    /// The cells that a bot may propose to change: all that people have not locked.
    pub fn unlocked(&self) -> impl Iterator<Item = Pos> {
        let cells = self.level().cells().map(|(at, _)| at);
        cells.filter(|&at| !self.document.is_locked(at))
    }

    /// This peer. It has a new id on each connection.
    pub fn me(&self) -> PeerId {
        self.me
    }

    /// What this peer may do.
    pub fn role(&self) -> Role {
        self.role
    }

    /// Everyone who takes part. Spectators are not listed.
    pub fn peers(&self) -> &[PeerInfo] {
        &self.peers
    }

    /// Whether any person takes part or watches. Without one, a bot should not be thinking.
    pub fn has_people(&self) -> bool {
        let others_watching = self.spectators > usize::from(self.role == Role::Watch);
        others_watching || self.peers.iter().any(|peer| peer.bot.is_none())
    }

    /// The chat from before the last [`Event::Joined`], oldest first. Later lines come as events.
    pub fn earlier_chat(&self) -> &[ChatLine] {
        &self.earlier_chat
    }

    /// The open proposals, oldest first.
    pub fn proposals(&self) -> impl Iterator<Item = &Proposal> {
        self.proposals.values()
    }

    /// The shared play, if there is one.
    pub fn play(&self) -> Option<&PlayView> {
        self.play.as_ref()
    }

    /// The verdict on the level as it stands, if there is one.
    pub fn verdict(&self) -> Option<&Verdict> {
        let latest = self.verdict.as_ref()?;
        (latest.level == *self.level()).then_some(&latest.verdict)
    }

    /// What a bot has said of how hard the level is as it stands, if one has.
    pub fn quality(&self) -> Option<&LevelQuality> {
        (self.quality.as_ref()).filter(|latest| latest.level == *self.level())
    }

    /// The intended solution, with its standing on the level that it was last replayed on.
    pub fn intended(&self) -> Option<&Intended> {
        self.intended.as_ref()
    }

    /// The intended solution, if it is known to win the level as it stands.
    pub fn intended_win(&self) -> Option<&Moves> {
        let intended = self.intended()?;
        let wins = matches!(intended.standing, Some(Standing::Wins { .. }));
        (wins && intended.level == *self.level()).then_some(&intended.solution)
    }

    /// The latest list of shortcuts in the level as it stands, if a bot has given one.
    pub fn shortcuts(&self) -> Option<&LevelShortcuts> {
        (self.shortcuts.as_ref()).filter(|latest| latest.level == *self.level())
    }

    /// Applies a message from the room, and returns the event for it, if there is one.
    pub(super) fn hear(&mut self, message: ServerMessage) -> Option<Event> {
        Some(match message {
            ServerMessage::Peers {
                peers, spectators, ..
            } => {
                (self.peers, self.spectators) = (peers, spectators);
                Event::PeersChanged
            }
            ServerMessage::Play { play, .. } => {
                self.play = play;
                Event::PlayChanged
            }
            ServerMessage::PlayChanged { kept, mut play, .. } => {
                let mut moves = self.play.take().map_or_else(Vec::new, |known| known.moves);
                moves.truncate(kept);
                moves.append(&mut play.moves);
                play.moves = moves;
                self.play = Some(play);
                Event::PlayChanged
            }
            ServerMessage::ProposalOutdated { proposal, .. } => {
                self.proposals.get_mut(&proposal)?.outdated = true;
                return None;
            }
            ServerMessage::Verdict { verdict, .. } => {
                self.verdict = Some(verdict);
                Event::VerdictChanged
            }
            ServerMessage::Quality { quality, .. } => {
                self.quality = Some(quality);
                return None;
            }
            ServerMessage::Intended { intended, .. } => {
                self.intended = intended;
                Event::IntendedChanged
            }
            ServerMessage::Shortcuts { shortcuts, .. } => {
                self.shortcuts = shortcuts;
                return None;
            }
            ServerMessage::Proposed { proposal, .. } => {
                self.proposals.insert(proposal.id, proposal.clone());
                Event::Proposed(proposal)
            }
            ServerMessage::ProposalClosed { proposal, fate, .. } => {
                let proposal = self.proposals.remove(&proposal)?;
                Event::ProposalClosed { proposal, fate }
            }
            ServerMessage::Chat { line, .. } => Event::Chat(line),
            ServerMessage::Asked {
                by,
                task,
                options,
                cells,
                references,
                ..
            } => Event::Asked {
                by,
                task,
                options,
                cells,
                references,
            },
            ServerMessage::Steered { run, order, .. } => Event::Steered { run, order },
            ServerMessage::Refused { code, message, .. } => Event::Refused { code, message },
            _ => return None,
        })
    }
}

impl fmt::Debug for Room {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Room")
            .field("level", self.level())
            .field("peers", &self.peers)
            .finish_non_exhaustive()
    }
}
