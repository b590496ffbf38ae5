//! What only an owner can do: replace keys, remove a peer and delete the room.

use tilejam_crdt::control::{Keys, PeerId, Refusal, Role, ServerMessage};

use super::{Close, Refused, Room, keys};

impl Room {
    /// Gives all the keys as they now are.
    pub(super) fn replace_keys(&mut self, fresh: Keys) -> Keys {
        let replaced = |role: Role| fresh.contains_key(&role);
        self.close_all(&Close::key_replaced(), |peer| {
            peer.key.is_some_and(replaced)
        });
        self.keys.extend(fresh);
        self.journal.put(keys::RECORD, &self.keys, self.now);
        self.listing_changed();

        let greeted = self.peers.iter().filter(|(_, peer)| peer.greeted);
        for (id, role) in greeted
            .map(|(&id, peer)| (id, peer.role))
            .collect::<Vec<_>>()
        {
            self.tell(
                id,
                &ServerMessage::Keys {
                    keys: keys::known_to(&self.keys, role),
                },
            );
        }
        self.keys.clone()
    }

    /// Whoever holds a key can come back, so the keys that the peer knows go too. The one to watch
    /// with stays, since it can do no harm and an audience depends on it.
    pub(super) fn remove_peer(&mut self, id: PeerId, mut fresh: Keys) -> Result<Keys, Refused> {
        let peer = self
            .peers
            .get(&id)
            .ok_or_else(|| Refused::new(Refusal::Missing, "That peer is not in the room."))?;
        let (key, contributor) = (peer.key, peer.contributor());
        self.close(id, Close::removed());
        self.withdraw_all_by(id, &contributor);
        fresh.retain(|&role, _| role > Role::Watch && Some(role) <= key);
        Ok(self.replace_keys(fresh))
    }

    pub(super) fn delete(&mut self) {
        self.close_all(&Close::no_room(), |_| true);
        // A vote or a takeover would go on writing.
        (self.deleted, self.play) = (true, None);
        self.journal.batch(self.now).delete_room = true;
    }
}
