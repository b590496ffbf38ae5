//! What a room knows of one connection. Other parts can read it, and only `peers` can change it.

use tilejam_crdt::control::{Author, BotCard, PeerId, Refusal, Role};

use crate::{Contributor, Refused, VisitorId, text};

pub struct Peer {
    pub(super) id: PeerId,
    pub(super) role: Role,
    /// The key that it came with. A built-in bot has none, and another bot's can be above its role.
    pub(super) key: Option<Role>,
    pub(super) visitor: Option<VisitorId>,
    pub(super) name: String,
    pub(super) bot: Option<BotCard>,
    pub(super) status: Option<String>,
    /// It picks the peer's colour. Spectators have none.
    pub(super) seat: Option<usize>,
    pub(super) is_greeted: bool,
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

    pub fn id(&self) -> PeerId {
        self.id
    }

    pub fn role(&self) -> Role {
        self.role
    }

    pub fn key(&self) -> Option<Role> {
        self.key
    }

    pub fn visitor(&self) -> Option<&VisitorId> {
        self.visitor.as_ref()
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn card(&self) -> Option<&BotCard> {
        self.bot.as_ref()
    }

    /// Whether it has said `hello`.
    pub fn is_greeted(&self) -> bool {
        self.is_greeted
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
