//! Who is in a room, and the list of them that peers are sent.

mod hands;
mod peer;

use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::ops::Index;

use tilejam_crdt::control::{BotCard, Keys, PeerId, PeerInfo, RaisedHand, Role, ServerMessage};

use self::hands::Hands;
pub use self::peer::Peer;
use crate::limits::{self, figure, size};
use crate::outbox::{Outbox, PlayNews};
use crate::time::{Alarm, GATHER_MILLIS, Millis};
use crate::{Close, Damaged, Effect, Refused, Saved, text};

pub const BOTS_RECORD: &str = "bots";

#[derive(Default)]
pub struct Peers {
    by_id: BTreeMap<PeerId, Peer>,
    hands: Hands,
    /// The built-in bots that join with the first person.
    bots: Vec<String>,
    are_bots_started: bool,
    has_changed: bool,
    announcement: Alarm,
}

impl Index<PeerId> for Peers {
    type Output = Peer;

    fn index(&self, id: PeerId) -> &Peer {
        &self.by_id[&id]
    }
}

impl Peers {
    pub fn load(saved: &Saved) -> Result<Self, Damaged> {
        let bots = saved.get(BOTS_RECORD)?.unwrap_or_default();
        Ok(Self {
            bots,
            ..Self::default()
        })
    }

    pub fn get(&self, id: PeerId) -> Option<&Peer> {
        self.by_id.get(&id)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Peer> + Clone {
        self.by_id.values()
    }

    pub fn is_empty(&self) -> bool {
        self.by_id.is_empty()
    }

    pub fn builtin_bots(&self) -> &[String] {
        &self.bots
    }

    pub fn add(&mut self, mut peer: Peer, out: &mut Outbox) -> Result<(), Close> {
        let limit = match peer.key {
            None => usize::MAX,
            Some(Role::Owner) => limits::PEERS + limits::EXTRA_OWNERS,
            Some(_) => limits::PEERS,
        };
        if self.by_id.len() >= limit {
            let full = format!(
                "This room is at its limit of {} peers.",
                figure(limits::PEERS)
            );
            return Err(Close::try_again(full));
        }
        if peer.role > Role::Watch {
            let taken = BTreeSet::from_iter(self.iter().filter_map(|peer| peer.seat));
            peer.seat = (0..).find(|seat| !taken.contains(seat));
        }
        out.recipients().add(peer.id, peer.role);
        self.by_id.insert(peer.id, peer);
        self.changed(out);
        Ok(())
    }

    /// Gives whether it was here.
    pub fn remove(&mut self, id: PeerId, out: &mut Outbox) -> bool {
        let was_here = self.by_id.remove(&id).is_some();
        if was_here {
            out.recipients().remove(id);
            self.hands.lower(id);
            self.changed(out);
        }
        was_here
    }

    pub fn greet(&mut self, id: PeerId, out: &mut Outbox) {
        self.peer(id).is_greeted = true;
        out.recipients().send_news_to(id, PlayNews::Whole);
    }

    /// A bot can only suggest, whatever its key.
    pub fn make_bot(&mut self, id: PeerId, card: BotCard, out: &mut Outbox) -> Result<(), Refused> {
        if serde_json::to_vec(&card).is_ok_and(|json| json.len() > limits::BOT_CARD_BYTES) {
            let most = size(limits::BOT_CARD_BYTES);
            return Err(Refused::limit(format!(
                "A bot's card can have at most {most}."
            )));
        }
        let peer = self.peer(id);
        (peer.role, peer.bot) = (peer.role.min(Role::Suggest), Some(card));
        out.recipients().send_updates_to(id);
        self.changed(out);
        Ok(())
    }

    /// Gives whether someone who takes part has a new name.
    pub fn rename(&mut self, id: PeerId, name: String, out: &mut Outbox) -> bool {
        let peer = self.peer(id);
        if name.is_empty() || peer.name == name {
            return false;
        }
        peer.name = name;
        let takes_part = peer.seat.is_some();
        if takes_part || self.hands.raised().contains(&id) {
            self.changed(out);
        }
        takes_part
    }

    pub fn set_status(
        &mut self,
        id: PeerId,
        status: Option<&str>,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        let status = status.map(|status| text::STATUS.line(status)).transpose()?;
        if mem::replace(&mut self.peer(id).status, status.clone()) != status {
            self.changed(out);
        }
        Ok(())
    }

    pub fn raise_hand(
        &mut self,
        id: PeerId,
        raised: bool,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        let is_new = match raised {
            _ if self[id].role > Role::Watch => {
                return Err(Refused::invalid("You take part already."));
            }
            true => self.hands.raise(id, out.now())?,
            false => self.hands.lower(id),
        };
        if is_new {
            self.changed(out);
        }
        Ok(())
    }

    /// A spectator is let in by being sent a key, so replacing that key takes the role away again.
    pub fn answer_hand(
        &mut self,
        from: PeerId,
        to: PeerId,
        role: Role,
        keys: &Keys,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        if role > Role::Edit {
            return Err(Refused::invalid(
                "A spectator can be let in to suggest or to edit.",
            ));
        }
        if !self.hands.lower(to) {
            return Err(Refused::outdated("That hand is no longer up."));
        }
        let by = self[from].name.clone();
        let key = (role > Role::Watch).then(|| keys[&role].clone());
        if key.is_none() {
            self.hands.turn_down(to, out.now());
        }
        out.send(to, &ServerMessage::HandAnswered { by, key });
        self.changed(out);
        Ok(())
    }

    /// Those who take part, by seat, and the number who only watch.
    pub fn roster(&self) -> (Vec<PeerInfo>, usize) {
        let info = |peer: &Peer| {
            Some(PeerInfo {
                id: peer.id,
                seat: peer.seat?,
                name: peer.name.clone(),
                role: peer.role,
                bot: peer.bot.clone(),
                builtin: peer.key.is_none(),
                status: peer.status.clone(),
            })
        };
        let mut peers = Vec::from_iter(self.iter().filter_map(info));
        peers.sort_unstable_by_key(|peer| peer.seat);
        let spectators = self.by_id.len() - peers.len();
        (peers, spectators)
    }

    pub fn hands(&self) -> Vec<RaisedHand> {
        let hand = |&peer: &PeerId| RaisedHand {
            peer,
            name: self[peer].name.clone(),
        };
        self.hands.raised().iter().map(hand).collect()
    }

    /// Whether the list has changed since this was last asked.
    pub fn take_changed(&mut self) -> bool {
        mem::take(&mut self.has_changed)
    }

    pub fn due(&self) -> Option<Millis> {
        self.announcement.due()
    }

    pub fn announce(&mut self, out: &mut Outbox) {
        self.announcement.clear();
        let ((peers, spectators), hands) = (self.roster(), self.hands());
        out.broadcast(ServerMessage::Peers {
            peers,
            spectators,
            hands,
        });
    }

    /// The list goes to everyone, so a crowd hears of changes less often.
    fn changed(&mut self, out: &mut Outbox) {
        self.has_changed = true;
        (self.announcement).set(out.now() + GATHER_MILLIS + self.by_id.len() as u64);

        let has_people = self.iter().any(|peer| peer.bot.is_none());
        let had_people = mem::replace(&mut self.are_bots_started, has_people);
        match (had_people, has_people) {
            (false, true) => out.push(Effect::StartBots(self.bots.clone())),
            (true, false) => out.push(Effect::StopBots),
            _ => {}
        }
    }

    fn peer(&mut self, id: PeerId) -> &mut Peer {
        self.by_id.get_mut(&id).expect("the sender is in the room")
    }
}
