//! Who has contributed to a room's level.

use tilejam_crdt::control::{Author, ServerMessage};

use crate::outbox::Outbox;
use crate::{Contributor, Damaged, Saved, limits};

pub const RECORD: &str = "credits";

pub struct Credits(Vec<Contributor>);

impl Credits {
    pub fn load(saved: &Saved) -> Result<Self, Damaged> {
        Ok(Self(saved.get(RECORD)?.unwrap_or_default()))
    }

    pub fn all(&self) -> &[Contributor] {
        &self.0
    }

    pub fn authors(&self) -> Vec<Author> {
        self.0.iter().map(|credit| credit.author.clone()).collect()
    }

    pub fn add(&mut self, contributor: Contributor, out: &mut Outbox) {
        if self.0.len() < limits::CREDITS && !self.0.iter().any(|known| known.is(&contributor)) {
            self.0.push(contributor);
            self.publish(out);
        }
    }

    /// For when the room goes to another level.
    pub fn replace(&mut self, credits: Vec<Contributor>, out: &mut Outbox) {
        self.0 = credits;
        self.publish(out);
    }

    /// Only a visitor's credit follows a change of name: anyone could take a program's name and then
    /// change it.
    pub fn rename(&mut self, renamed: Contributor, out: &mut Outbox) {
        let known = (self.0.iter_mut()).find(|known| known.visitor.is_some() && known.is(&renamed));
        if let Some(known) = known.filter(|known| **known != renamed) {
            *known = renamed;
            self.publish(out);
        }
    }

    fn publish(&self, out: &mut Outbox) {
        out.batch().put(RECORD, &self.0);
        let credits = self.authors();
        out.broadcast(ServerMessage::Credits { credits });
    }
}
