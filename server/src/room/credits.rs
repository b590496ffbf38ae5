//! Who has contributed to a room's level.

use serde::{Deserialize, Serialize};
use tilejam_crdt::control::{Author, ServerMessage};

use super::Room;
use crate::ids::VisitorId;

pub const RECORD: &str = "credits";
const MAX_CREDITS: usize = 200;

/// An author, with what tells them from others of the same name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contributor {
    #[serde(flatten)]
    pub author: Author,
    /// Programs have none, and are known by name alone.
    pub visitor: Option<VisitorId>,
}

impl Contributor {
    pub fn is(&self, other: &Self) -> bool {
        self.visitor == other.visitor
            && self.author.bot == other.author.bot
            && (self.visitor.is_some() || self.author.name == other.author.name)
    }
}

impl Room {
    pub(super) fn credit(&mut self, contributor: Contributor) {
        if self.credits.len() < MAX_CREDITS
            && !self.credits.iter().any(|known| known.is(&contributor))
        {
            self.credits.push(contributor);
            self.credits_changed();
        }
    }

    /// Only a visitor's credit follows them: anyone could take a program's name and then change it.
    pub(super) fn rename_in_credits(&mut self, who: &Contributor, name: &str) {
        let known = self
            .credits
            .iter_mut()
            .find(|known| known.visitor.is_some() && known.is(who));
        if let Some(known) = known.filter(|known| known.author.name != name) {
            name.clone_into(&mut known.author.name);
            self.credits_changed();
        }
    }

    pub(super) fn credited_authors(&self) -> Vec<Author> {
        self.credits
            .iter()
            .map(|contributor| contributor.author.clone())
            .collect()
    }

    fn credits_changed(&mut self) {
        self.journal.put(RECORD, &self.credits, self.now);
        self.announce(&ServerMessage::Credits {
            credits: self.credited_authors(),
        });
    }
}
