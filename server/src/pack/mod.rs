//! A pack and its levels, as the store holds them and the routes work with them.

mod keys;
mod level;
mod order;

use tilejam_core::GameId;
use tilejam_crdt::control::Refusal;
use tilejam_room::{PackId, Refused};

pub use self::keys::{PackKeys, PackRole, new_keys, shared_keys};
pub use self::level::{Effort, PackLevel};
pub use self::order::{After, Order};
use crate::clock::{self, Millis};

/// An ordered list of levels of one game. The levels themselves are read apart from it.
#[derive(Clone, Debug, PartialEq)]
pub struct Pack {
    pub id: PackId,
    pub game: GameId,
    pub title: String,
    pub keys: PackKeys,
    pub order: Order,
    /// Grows with every change to the pack or to one of its levels.
    pub revision: i64,
    pub updated_at: Millis,
}

impl Pack {
    /// With new keys and no levels.
    pub fn new(game: GameId, title: String) -> Self {
        Self {
            id: PackId::random(),
            game,
            title,
            keys: new_keys(),
            order: Order::default(),
            revision: 1,
            updated_at: clock::now(),
        }
    }

    pub fn role_of(&self, key: &str) -> Option<PackRole> {
        tilejam_room::role_of(&self.keys, key)
    }

    /// The role that a key gives, unless that is less than `needed`.
    pub fn admit(&self, key: &str, needed: PackRole) -> Result<PackRole, Refused> {
        let wrong_key = || {
            let why = "This key does not open the pack. Its link may have been replaced.";
            Refused::new(Refusal::Forbidden, why)
        };
        let role = self.role_of(key).ok_or_else(wrong_key)?;
        Refused::unless(role, needed).map(|()| role)
    }

    pub fn missing() -> Refused {
        Refused::missing("There is no such pack. It may have been deleted.")
    }
}
