//! Cursors and the like: Yjs awareness. A connection speaks for one Yjs client, while it lasts.

use std::collections::{BTreeMap, VecDeque};

use tilejam_crdt::control::{PeerId, Role};
use tilejam_crdt::{Message, Presence};

use crate::limits::{PRESENCE_BYTES, PRESENCE_RATE, size};
use crate::outbox::Outbox;
use crate::peers::Peer;
use crate::rate_limiter::RateLimiter;
use crate::time::{GATHER_MILLIS, Millis, Throttle};
use crate::{Close, VisitorId};

/// A larger frame is not encoded again for each peer without its own state, which Yjs ignores.
const MAX_TAILORED_BYTES: usize = 8 << 10;
/// How many clients that have left are remembered.
const MAX_DEPARTED: usize = 1000;

#[derive(Default)]
pub struct Presences {
    /// What each connection last said of its own client, and its browser.
    claims: BTreeMap<PeerId, (Presence, Option<VisitorId>)>,
    /// By Yjs client: the connection that speaks for it, and the clock last sent out. Two claim one
    /// client when it reconnects before its old socket is seen to be dead.
    shown: BTreeMap<u64, (PeerId, u32)>,
    /// The last clock of clients that left. Peers ignore a client until its clock passes that.
    departed: VecDeque<(u64, u32)>,
    /// By Yjs client: what those who take part have yet to be sent.
    unsent: BTreeMap<u64, Presence>,
    throttle: Throttle,
    rate: RateLimiter,
}

impl Presences {
    /// Picks the sender's own state out of a message, and returns it. Yjs clients also echo other
    /// clients' states. That can happen only after their sync reply, which is what `may_echo` says.
    pub fn take(
        &mut self,
        from: &Peer,
        presences: Vec<Presence>,
        may_echo: bool,
        out: &mut Outbox,
    ) -> Result<Option<&str>, Close> {
        let (peer, visitor) = (from.id, from.visitor.as_ref());
        let own = (presences.into_iter()).find(|presence| self.is_own(peer, presence, may_echo));
        // Spectators show as a count.
        let Some(presence) = own.filter(|_| from.role > Role::Watch) else {
            return Ok(None);
        };
        if (presence.state.as_ref()).is_some_and(|state| state.len() > PRESENCE_BYTES) {
            return Err(Close::too_large(&format!(
                "{} of presence",
                size(PRESENCE_BYTES)
            )));
        }
        let may_speak = self
            .shown
            .get(&presence.client)
            .is_none_or(|&(speaker, _)| {
                speaker == peer || visitor.is_some() && self.claims[&speaker].1.as_ref() == visitor
            });
        self.claims.insert(peer, (presence, visitor.cloned()));
        if may_speak && self.rate.allows(PRESENCE_RATE, peer, out.now()) {
            self.show(peer, out);
        }
        Ok(self.claims[&peer].0.state.as_deref())
    }

    pub fn remove(&mut self, peer: PeerId, out: &mut Outbox) {
        let Some((Presence { client, .. }, _)) = self.claims.remove(&peer) else {
            return;
        };
        let Some(&(_, clock)) = self.shown.get(&client).filter(|shown| shown.0 == peer) else {
            return;
        };
        if let Some((&heir, _)) = self
            .claims
            .iter()
            .find(|(_, claim)| claim.0.client == client)
        {
            return self.show(heir, out);
        }
        self.shown.remove(&client);
        if self.departed.len() == MAX_DEPARTED {
            self.departed.pop_front();
        }
        self.departed.push_back((client, clock));
        self.pass_on(
            Presence {
                client,
                clock,
                state: None,
            },
            out,
        );
    }

    pub fn send_all(&self, to: PeerId, out: &mut Outbox) {
        let shown = (self.shown.values()).map(|&(peer, clock)| Presence {
            clock,
            ..self.claims[&peer].0.clone()
        });
        let presences = Vec::from_iter(shown.filter(|presence| presence.state.is_some()));
        if !presences.is_empty() {
            out.send_yjs(to, &Message::Awareness(presences));
        }
    }

    pub fn due(&self) -> Option<Millis> {
        self.throttle.due()
    }

    /// Sends some peers the latest of every cursor that has moved, but for their own.
    pub fn flush(&mut self, to: impl Iterator<Item = PeerId>, out: &mut Outbox) {
        let news = Vec::from_iter(std::mem::take(&mut self.unsent).into_values());
        // The bytes grow with the square of the crowd, so a crowd's cursors move less often.
        (self.throttle).pause_until(out.now() + GATHER_MILLIS + news.len() as u64);
        let all = Message::Awareness(news.clone()).encode();
        for peer in to {
            let claimed = self.claims.get(&peer).map(|claim| claim.0.client);
            let is_own = |presence: &Presence| Some(presence.client) == claimed;
            if all.len() > MAX_TAILORED_BYTES && news.len() > 1 || !news.iter().any(is_own) {
                out.send_cursors(peer, &all);
            } else if news.len() > 1 {
                let others = news.iter().filter(|presence| !is_own(presence));
                out.send_yjs(peer, &Message::Awareness(others.cloned().collect()));
            }
        }
    }

    fn is_own(&self, from: PeerId, presence: &Presence, may_echo: bool) -> bool {
        if let Some((claim, _)) = self.claims.get(&from) {
            return claim.client == presence.client && claim.clock <= presence.clock;
        }
        let is_known = || {
            self.shown.contains_key(&presence.client)
                || (self.last_clock(presence.client)).is_some_and(|last| presence.clock <= last)
        };
        presence.state.is_some() && !(may_echo && is_known())
    }

    fn last_clock(&self, client: u64) -> Option<u32> {
        let departed = || {
            self.departed
                .iter()
                .rfind(|gone| gone.0 == client)
                .map(|gone| gone.1)
        };
        self.shown
            .get(&client)
            .map(|shown| shown.1)
            .or_else(departed)
    }

    /// Makes a connection's claim the one that is shown.
    fn show(&mut self, peer: PeerId, out: &mut Outbox) {
        let mut presence = self.claims[&peer].0.clone();
        if let Some(last) = self.last_clock(presence.client) {
            presence.clock = presence.clock.max(last.saturating_add(1));
        }
        self.shown.insert(presence.client, (peer, presence.clock));
        self.pass_on(presence, out);
    }

    fn pass_on(&mut self, presence: Presence, out: &mut Outbox) {
        out.show_spectators(&presence);
        self.unsent.insert(presence.client, presence);
        self.throttle.ask();
    }
}

/// A plain Yjs client says no `hello`, but by custom has a `user.name` in its state.
pub fn name_in(state: &str) -> Option<String> {
    let state: serde_json::Value = serde_json::from_str(state).ok()?;
    Some(crate::text::NAME.clip(state["user"]["name"].as_str()?))
}
