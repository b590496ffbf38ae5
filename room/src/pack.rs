//! A room that is a level of a pack: the card that it keeps in the store for the pack's page, and
//! the keys that it takes from the pack.

use serde::{Deserialize, Serialize};
use tilejam_crdt::control::{Keys, PackPlace, Role};

use crate::outbox::Outbox;
use crate::time::{Alarm, Millis};
use crate::{Damaged, LISTING_RENEW_MILLIS, Membership, PackCard, Saved};

pub const RECORD: &str = "pack";

/// The keys that a pack's rooms are to have.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SharedKeys {
    /// The pack's revision when they were read, so that keys that arrive late are passed over.
    pub revision: i64,
    /// The pack's edit and owner keys, and new weaker ones in case the room needs them.
    pub keys: Keys,
}

/// Does nothing in a room that is in no pack.
pub struct PackEntry {
    membership: Option<Membership>,
    is_stale: bool,
    renewal: Alarm,
    keys_revision: i64,
}

impl PackEntry {
    pub fn load(saved: &Saved) -> Result<Self, Damaged> {
        Ok(Self {
            membership: saved.get(RECORD)?,
            is_stale: false,
            renewal: Alarm::default(),
            keys_revision: 0,
        })
    }

    pub fn membership(&self) -> Option<&Membership> {
        self.membership.as_ref()
    }

    /// Only the keys of editors open the pack.
    pub fn place_for(&self, role: Role) -> Option<PackPlace> {
        let membership = self.membership().filter(|_| role >= Role::Edit)?;
        Some(PackPlace {
            id: membership.pack.to_string(),
            level: membership.level.to_string(),
        })
    }

    /// Notes that something on the card has changed, so that the next batch has a new one.
    pub fn touch(&mut self, out: &mut Outbox) {
        if self.membership.is_some() {
            self.is_stale = true;
            out.batch();
        }
    }

    /// When the card is written again if nothing changes, to show that its people are still here.
    pub fn due(&self) -> Option<Millis> {
        self.renewal.due()
    }

    pub fn renew(&mut self, out: &mut Outbox) {
        self.renewal.clear();
        self.touch(out);
    }

    /// Whose card it is, if a new one is needed.
    pub fn stale(&self) -> Option<Membership> {
        self.membership.clone().filter(|_| self.is_stale)
    }

    pub fn write(&mut self, card: PackCard, out: &mut Outbox) {
        self.is_stale = false;
        self.renewal.clear();
        if !card.people.is_empty() {
            self.renewal.set(out.now() + LISTING_RENEW_MILLIS);
        }
        out.batch().card = Some(Box::new(card));
    }

    /// The keys that must replace some of `own`. Whoever had the edit key knew the weaker ones, so
    /// those go with it.
    pub fn keys_to_adopt(&mut self, own: &Keys, shared: SharedKeys) -> Keys {
        if self.membership.is_none() || shared.revision < self.keys_revision {
            return Keys::new();
        }
        self.keys_revision = shared.revision;
        let differs = |role: &Role| {
            let shared_role = Role::Edit.max(*role);
            own.get(&shared_role) != shared.keys.get(&shared_role)
        };
        let changed = shared.keys.iter().filter(|(role, _)| differs(role));
        changed.map(|(&role, key)| (role, key.clone())).collect()
    }
}

#[cfg(test)]
mod tests {
    use tilejam_core::GameId;

    use super::*;
    use crate::{Batch, PackId, PackLevelId, new_keys};

    #[test]
    fn weaker_keys_go_with_the_edit_key_and_late_keys_are_passed_over() {
        let (mut saved, mut batch) = (Saved::new(GameId::Baba), Batch::default());
        let (pack, level) = (PackId::random(), PackLevelId::random());
        batch.put(RECORD, &Membership { pack, level });
        saved.apply(batch);
        let (mut entry, own) = (PackEntry::load(&saved).unwrap(), new_keys(&mut rand::rng()));
        let mut replaced = |revision, kept: &[Role]| {
            let mut keys = new_keys(&mut rand::rng());
            keys.extend(kept.iter().map(|role| (*role, own[role].clone())));
            Vec::from_iter((entry.keys_to_adopt(&own, SharedKeys { revision, keys })).into_keys())
        };
        assert_eq!(replaced(1, &[Role::Edit, Role::Owner]), []);
        assert_eq!(replaced(2, &[Role::Edit]), [Role::Owner]);
        assert_eq!(replaced(4, &[Role::Owner]), Role::ALL[..3]);
        assert_eq!(replaced(3, &[]), []);
    }
}
