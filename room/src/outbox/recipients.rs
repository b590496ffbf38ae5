//! Which peers are sent which sorts of message.

use std::collections::{BTreeMap, BTreeSet};

use tilejam_crdt::control::{PeerId, Role};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    One(PeerId),
    All,
    /// Those who said `hello`, and so expect control messages.
    Greeted,
    /// Those of them who are told of the play in one way.
    Playing(PlayNews),
    /// Those who take part and may be sent updates, but for the one that an update came from.
    Synced {
        except: Option<PeerId>,
    },
    Spectators,
}

impl From<PeerId> for Audience {
    fn from(peer: PeerId) -> Self {
        Self::One(peer)
    }
}

/// Whether a peer gets all of a play's moves each time, or has sent `follow_changes`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PlayNews {
    Whole,
    Changes,
}

#[derive(Default)]
pub struct Recipients {
    /// The value is `None` until the peer has said `hello`.
    all: BTreeMap<PeerId, Option<PlayNews>>,
    /// Kept apart from `all`, so that sending an edit does not iterate over the spectators.
    synced: BTreeSet<PeerId>,
    spectators: BTreeSet<PeerId>,
}

impl Recipients {
    /// An editor gets no updates until it has synced. Yjs would keep an early update as pending and
    /// repeat it in every sync reply, which the room refuses if a crash lost what it depends on.
    pub fn add(&mut self, peer: PeerId, role: Role) {
        self.all.insert(peer, None);
        if role == Role::Watch {
            self.spectators.insert(peer);
        } else if role < Role::Edit {
            self.send_updates_to(peer);
        }
    }

    pub fn remove(&mut self, peer: PeerId) {
        self.all.remove(&peer);
        self.synced.remove(&peer);
        self.spectators.remove(&peer);
    }

    pub fn send_updates_to(&mut self, peer: PeerId) {
        if !self.spectators.contains(&peer) {
            self.synced.insert(peer);
        }
    }

    /// Starts sending control messages to a peer. Gives whether that is a change.
    pub fn send_news_to(&mut self, peer: PeerId, news: PlayNews) -> bool {
        self.all.insert(peer, Some(news)) != Some(Some(news))
    }

    pub fn has_greeted_spectator(&self) -> bool {
        self.spectators.iter().any(|peer| self.all[peer].is_some())
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn has(&self, audience: Audience) -> bool {
        self.of(audience).next().is_some()
    }

    pub fn of(&self, audience: Audience) -> Box<dyn Iterator<Item = PeerId> + '_> {
        let all = self.all.iter().map(|(&peer, &news)| (peer, news));
        match audience {
            Audience::One(peer) => Box::new([peer].into_iter()),
            Audience::All => Box::new(self.all.keys().copied()),
            Audience::Greeted => Box::new(all.filter_map(|(peer, news)| news.and(Some(peer)))),
            Audience::Playing(way) => {
                Box::new(all.filter_map(move |(peer, news)| (news == Some(way)).then_some(peer)))
            }
            Audience::Synced { except } => Box::new(
                self.synced
                    .iter()
                    .copied()
                    .filter(move |&peer| Some(peer) != except),
            ),
            Audience::Spectators => Box::new(self.spectators.iter().copied()),
        }
    }
}
