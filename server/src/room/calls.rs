//! What the HTTP API asks of a room.

use tilejam_core::Level;
use tilejam_crdt::control::{Refusal, Role, ServerMessage};

use super::{Contributor, Effect, Refused, Room};

/// Pairs a command with its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CallId(pub u64);

#[derive(Debug)]
pub enum Command {
    /// Answered with [`Answer::Overview`].
    Look,
    /// Tells everyone that the level is in the archive.
    AnnouncePublication { level: String, name: String },
}

#[derive(Debug)]
pub enum Answer {
    Done,
    Overview(Overview),
}

/// A room's level as it stands.
#[derive(Debug)]
pub struct Overview {
    /// What the caller's key gives.
    pub role: Role,
    pub level: Level,
    pub title: String,
    pub credits: Vec<Contributor>,
}

impl Room {
    pub(super) fn call(&mut self, call: CallId, key: &str, command: Command) {
        let wrong_key = || Refused::new(Refusal::Forbidden, "This key does not open the room.");
        let answer = self
            .role_of(key)
            .ok_or_else(wrong_key)
            .and_then(|role| self.run(role, command));
        self.outbox.push(Effect::Answer { call, answer });
    }

    fn run(&mut self, role: Role, command: Command) -> Result<Answer, Refused> {
        match command {
            Command::Look => Ok(Answer::Overview(Overview {
                role,
                level: self.document.level().clone(),
                title: self.document.title(),
                credits: self.credits.clone(),
            })),
            Command::AnnouncePublication { level, name } => {
                Refused::unless(role, Role::Edit)?;
                self.announce(&ServerMessage::Published { level, name });
                Ok(Answer::Done)
            }
        }
    }
}
