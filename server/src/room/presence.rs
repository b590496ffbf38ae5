//! Cursors and the like. A connection speaks for one Yjs client only, and for as long as it lasts.

use std::collections::{BTreeMap, VecDeque};

use tilejam_crdt::control::{PeerId, Role};
use tilejam_crdt::{Message, Presence};

use super::allowance::Rate;
use super::outbox::Audience;
use super::throttle::Throttle;
use super::{Close, GATHER_MILLIS, Room, text};

const MAX_STATE_BYTES: usize = 8 << 10;
/// Past this, a change is kept for newcomers but not passed on: the next one makes up for it.
const CHANGES: Rate = Rate {
    per_second: 125,
    burst: 500,
};
/// Past this, all get the same frame, and Yjs passes over each one's own state in it.
const MAX_TAILORED_BYTES: usize = 8 << 10;
/// How many departed clients are remembered.
const MAX_DEPARTED: usize = 1000;

#[derive(Default)]
pub struct Board {
    /// What each connection last said of its own client.
    claims: BTreeMap<PeerId, Presence>,
    /// By Yjs client: the connection that speaks for it, and the clock last sent out. Two claim
    /// one client when it reconnects before its old socket is seen to be dead.
    shown: BTreeMap<u64, (PeerId, u32)>,
    /// The last clock of clients that left. Peers ignore a client until its clock passes that.
    departed: VecDeque<(u64, u32)>,
    /// By Yjs client: what those who take part have yet to be told.
    news: BTreeMap<u64, Presence>,
    pub throttle: Throttle,
}

impl Board {
    fn last_clock(&self, client: u64) -> Option<u32> {
        let departed = || {
            self.departed
                .iter()
                .rev()
                .find(|(id, _)| *id == client)
                .map(|(_, clock)| *clock)
        };
        self.shown
            .get(&client)
            .map(|(_, clock)| *clock)
            .or_else(departed)
    }

    /// Makes a connection's claim the one that is shown, and gives what to send.
    fn show(&mut self, peer: PeerId) -> Presence {
        let mut presence = self.claims[&peer].clone();
        if let Some(last) = self.last_clock(presence.client) {
            presence.clock = presence.clock.max(last.saturating_add(1));
        }
        self.shown.insert(presence.client, (peer, presence.clock));
        presence
    }

    /// Forgets a connection, and gives what to send if it was being shown.
    fn remove(&mut self, peer: PeerId) -> Option<Presence> {
        let client = self.claims.remove(&peer)?.client;
        let (_, clock) = self
            .shown
            .get(&client)
            .copied()
            .filter(|(owner, _)| *owner == peer)?;
        if let Some((&heir, _)) = self.claims.iter().find(|(_, claim)| claim.client == client) {
            return Some(self.show(heir));
        }
        self.shown.remove(&client);
        if self.departed.len() == MAX_DEPARTED {
            self.departed.pop_front();
        }
        self.departed.push_back((client, clock));
        Some(Presence {
            client,
            clock,
            state: None,
        })
    }
}

impl Room {
    pub(super) fn take_presence(
        &mut self,
        from: PeerId,
        presences: Vec<Presence>,
    ) -> Result<(), Close> {
        // Spectators show as a count.
        if self.peers[&from].role == Role::Watch {
            return Ok(());
        }
        let Some(presence) = presences
            .into_iter()
            .find(|presence| self.is_own(from, presence))
        else {
            return Ok(());
        };
        if let Some(state) = &presence.state {
            if state.len() > MAX_STATE_BYTES {
                return Err(Close::too_large("8 KiB of presence"));
            }
            self.name_from_presence(from, state);
        }
        let owner = self
            .presence
            .shown
            .get(&presence.client)
            .map(|(owner, _)| *owner);
        self.presence.claims.insert(from, presence);

        let now = self.now;
        if owner.is_none_or(|owner| owner == from || self.same_visitor(owner, from))
            && self.peer(from).allowances.presence.spend(CHANGES, now)
        {
            let shown = self.presence.show(from);
            self.pass_on(shown);
        }
        Ok(())
    }

    fn pass_on(&mut self, presence: Presence) {
        self.gather_presence(&presence);
        self.presence.news.insert(presence.client, presence);
        self.presence.throttle.ask();
    }

    /// Sends those who take part the latest of every cursor that has moved, but for their own.
    pub(super) fn flush_presence(&mut self) {
        let news = Vec::from_iter(std::mem::take(&mut self.presence.news).into_values());
        // The bytes grow with the square of the crowd, so a crowd's cursors move less often.
        let pause = GATHER_MILLIS + news.len() as u64;
        self.presence.throttle.close_until(self.now + pause);
        let all = Message::Awareness(news.clone()).encode();
        for peer in self.taking_part.clone().into_keys() {
            let claimed = self.presence.claims.get(&peer).map(|claim| claim.client);
            let is_own = |presence: &Presence| Some(presence.client) == claimed;
            if all.len() > MAX_TAILORED_BYTES && news.len() > 1 || !news.iter().any(is_own) {
                self.send_frame(Audience::One(peer), &all);
            } else if news.len() > 1 {
                let others = news.iter().filter(|presence| !is_own(presence));
                self.send(
                    Audience::One(peer),
                    &Message::Awareness(others.cloned().collect()),
                );
            }
        }
    }

    /// Clients echo what they are told of others. That comes only after their sync reply, since
    /// the room asks for the sync first.
    fn is_own(&self, from: PeerId, presence: &Presence) -> bool {
        if let Some(claim) = self.presence.claims.get(&from) {
            return claim.client == presence.client && claim.clock <= presence.clock;
        }
        let may_be_echo = self.peers[&from].sync.replied
            && (self.presence.shown.contains_key(&presence.client)
                || self
                    .presence
                    .last_clock(presence.client)
                    .is_some_and(|last| presence.clock <= last));
        presence.state.is_some() && !may_be_echo
    }

    fn same_visitor(&self, one: PeerId, other: PeerId) -> bool {
        let visitor = |id| self.peers.get(&id).and_then(|peer| peer.visitor.as_ref());
        visitor(one).is_some() && visitor(one) == visitor(other)
    }

    /// A plain Yjs client says no `hello`, but by custom has a `user.name`.
    fn name_from_presence(&mut self, from: PeerId, state: &str) {
        if !self.peers[&from].greeted
            && let Ok(state) = serde_json::from_str::<serde_json::Value>(state)
            && let Some(name) = state["user"]["name"].as_str()
        {
            self.rename(from, &text::NAME.clip(name));
        }
    }

    pub(super) fn answer_presence_query(&mut self, from: PeerId) -> Result<(), Close> {
        self.spend_sync(from)?;
        self.send_presences(from);
        Ok(())
    }

    pub(super) fn send_presences(&mut self, to: PeerId) {
        let board = &self.presence;
        let shown = board.shown.values().map(|&(peer, clock)| Presence {
            clock,
            ..board.claims[&peer].clone()
        });
        let presences: Vec<_> = shown.filter(|presence| presence.state.is_some()).collect();
        if !presences.is_empty() {
            self.send(Audience::One(to), &Message::Awareness(presences));
        }
    }

    pub(super) fn drop_presence(&mut self, peer: PeerId) {
        if let Some(presence) = self.presence.remove(peer) {
            self.pass_on(presence);
        }
    }
}
