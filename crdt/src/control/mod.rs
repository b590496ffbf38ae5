//! The JSON that travels in message type 100: proposals, play, chat, bot control and verdicts.
//!
//! A client opens with [`ClientMessage::Hello`] and is answered with [`ServerMessage::Welcome`].
//! Until then it is a plain Yjs client and is sent none of these. Later releases add messages and
//! fields, so a client passes over those that it does not know.

mod client;
mod intended;
mod peer;
mod play;
mod playlist;
mod proposal;
mod quality;
mod run;
mod server;

pub use client::ClientMessage;
pub use intended::{Intended, LevelShortcuts};
pub use peer::{Author, BotCard, Keys, PeerId, PeerInfo, RaisedHand, Role, Task, TaskOption};
pub use play::{Advice, Choice, PlayMove, PlayView, Poll, Position, Press, Sharing};
pub use playlist::{PlayedPack, PlaylistView};
pub use proposal::{Fate, NewProposal, Proposal, ProposalId};
pub use quality::LevelQuality;
pub use run::{Order, Run, RunEffort};
pub use server::{ChatLine, Finding, LevelVerdict, PackPlace, Refusal, ServerMessage, Welcome};
#[doc(inline)]
pub use tilejam_core::critic::{Shortcut, Standing};
