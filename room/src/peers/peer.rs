//! What a room knows of one connection. Other parts get only `&Peer`, so only `peers` changes it.

use tilejam_crdt::control::{Author, BotCard, PeerId, Refusal, Role};

use crate::{Contributor, Refused, VisitorId, text};

pub struct Peer {
    pub id: PeerId,
    pub role: Role,
    /// The key that it came with. A built-in bot has none, and another bot's can be above its role.
    pub key: Option<Role>,
    pub visitor: Option<VisitorId>,
    pub name: String,
    pub bot: Option<BotCard>,
    pub status: Option<String>,
    /// It picks the peer's colour. Spectators have none.
    pub seat: Option<usize>,
    /// Whether it has said `hello`.
    pub is_greeted: bool,
}

impl Peer {
    pub fn new(id: PeerId, key: Option<Role>, visitor: Option<VisitorId>) -> Self {
        Self {
            id,
            role: key.unwrap_or(Role::Suggest),
            key,
            visitor,
            name: text::GUEST.to_owned(),
            bot: key.is_none().then(BotCard::default),
            status: None,
            seat: None,
            is_greeted: false,
        }
    }

    /// Refuses a person.
    pub fn as_bot(&self) -> Result<&Self, Refused> {
        let forbidden = || Refused::new(Refusal::Forbidden, "Only a bot can send that.");
        self.bot.as_ref().and(Some(self)).ok_or_else(forbidden)
    }

    pub fn contributor(&self) -> Contributor {
        let (name, bot) = (self.name.clone(), self.bot.is_some());
        Contributor {
            author: Author { name, bot },
            visitor: self.visitor.clone(),
        }
    }
}
