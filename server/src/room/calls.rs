//! What the HTTP API asks of a room.

use serde::{Deserialize, Serialize};
use tilejam_core::{Level, Moves};
use tilejam_crdt::control::{Keys, PeerId, Refusal, Role, ServerMessage};

use super::history::{Version, VersionId};
use super::journal::Mark;
use super::{Contributor, Effect, PARENT_NOTE, Refused, Room};
use crate::ids::LevelId;

/// Pairs a command with its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct CallId(pub u64);

#[derive(Serialize, Deserialize)]
pub enum Command {
    /// Answered with [`Answer::Overview`].
    Look,
    /// Tells everyone that the level is in the archive.
    AnnouncePublication {
        level: String,
        name: String,
    },
    /// Answered with [`Answer::Versions`], once they can be read from the store.
    ListVersions,
    /// Answered with [`Answer::Versions`]: the new one.
    NameVersion {
        name: String,
    },
    UnnameVersion {
        version: VersionId,
    },
    /// Answered with [`Answer::Keys`]: all four.
    ReplaceKeys {
        fresh: Keys,
    },
    /// Sends a peer away. Of `fresh`, it takes those keys that the peer could take part with.
    /// Answered with [`Answer::Keys`].
    RemovePeer {
        peer: PeerId,
        fresh: Keys,
    },
    Delete,
    /// Has the room paint another level, for a bot of the server's that has a room of its own.
    Paint {
        level: Level,
        title: String,
        by: Contributor,
    },
}

impl Command {
    fn needs(&self) -> Role {
        match self {
            Self::Look | Self::ListVersions => Role::Watch,
            Self::AnnouncePublication { .. } | Self::NameVersion { .. } => Role::Edit,
            Self::UnnameVersion { .. }
            | Self::ReplaceKeys { .. }
            | Self::RemovePeer { .. }
            | Self::Paint { .. }
            | Self::Delete => Role::Owner,
        }
    }

    fn waits_for_store(&self) -> bool {
        !matches!(self, Self::Look | Self::AnnouncePublication { .. })
    }
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    Done,
    Overview(Overview),
    Versions(Vec<Version>),
    Keys(Keys),
}

/// A room's level as it stands.
#[derive(Serialize, Deserialize)]
pub struct Overview {
    /// What the caller's key gives.
    pub role: Role,
    pub level: Level,
    pub title: String,
    /// A bot's, if one has been found.
    pub solution: Option<Moves>,
    /// The archive level that it began as.
    pub parent: Option<LevelId>,
    pub credits: Vec<Contributor>,
    pub bots: Vec<String>,
}

/// An answer that waits for what its command did to be committed.
pub struct Pending {
    mark: Mark,
    call: CallId,
    answer: Answer,
}

impl Room {
    pub(super) fn call(&mut self, call: CallId, key: &str, command: Command) {
        let waits = command.waits_for_store();
        match self.run(key, command) {
            Ok(answer) if waits => {
                let mark = self.journal.hurry(self.now);
                self.pending_answers.push(Pending { mark, call, answer });
                self.answer_what_is_stored();
            }
            answer => self.outbox.push(Effect::Answer { call, answer }),
        }
    }

    pub(super) fn answer_what_is_stored(&mut self) {
        for Pending { call, answer, .. } in self
            .pending_answers
            .extract_if(.., |pending| self.journal.has_committed(pending.mark))
        {
            self.outbox.push(Effect::Answer {
                call,
                answer: Ok(answer),
            });
        }
    }

    /// What the commands did is in force, and will be stored if the store recovers.
    pub(super) fn answer_after_store_failure(&mut self) {
        for Pending { call, answer, .. } in self.pending_answers.drain(..) {
            let answer = match answer {
                // Without them the owner could be locked out.
                Answer::Keys(keys) => Ok(Answer::Keys(keys)),
                _ => Err(Refused::cannot_save()),
            };
            self.outbox.push(Effect::Answer { call, answer });
        }
    }

    fn run(&mut self, key: &str, command: Command) -> Result<Answer, Refused> {
        if self.deleted {
            return Err(Refused::new(
                Refusal::Missing,
                "This room has been deleted.",
            ));
        }
        let role = self
            .role_of(key)
            .ok_or_else(|| Refused::new(Refusal::Forbidden, "This key does not open the room."))?;
        Refused::unless(role, command.needs())?;
        if command.waits_for_store() && self.journal.is_failing() {
            return Err(Refused::cannot_save());
        }
        match command {
            Command::Look => {
                return Ok(Answer::Overview(Overview {
                    role,
                    level: self.document.level().clone(),
                    title: self.document.title(),
                    solution: self.solution().cloned(),
                    parent: LevelId::parse(&self.document.note(PARENT_NOTE)),
                    credits: self.credits.clone(),
                    bots: self.bots.clone(),
                }));
            }
            Command::ListVersions => {
                // An editor may be about to restore one, over work that has no version yet.
                if role >= Role::Edit {
                    self.make_version();
                }
                return Ok(Answer::Versions(self.history.versions()));
            }
            Command::NameVersion { name } => {
                return Ok(Answer::Versions(vec![self.name_version(&name)?]));
            }
            Command::ReplaceKeys { fresh } => return Ok(Answer::Keys(self.replace_keys(fresh))),
            Command::RemovePeer { peer, fresh } => {
                return self.remove_peer(peer, fresh).map(Answer::Keys);
            }
            Command::AnnouncePublication { level, name } => {
                self.announce(&ServerMessage::Published { level, name })
            }
            Command::UnnameVersion { version } => self.unname_version(version)?,
            Command::Delete => self.delete(),
            Command::Paint { level, title, by } => self.paint(&level, &title, &by)?,
        }
        Ok(Answer::Done)
    }
}
