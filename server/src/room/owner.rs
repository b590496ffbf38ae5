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

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};
    use tilejam_core::{GameId, Level};
    use tilejam_crdt::Message;

    use super::*;
    use crate::clock::Millis;
    use crate::room::{CallId, Command, Effect, Event, Founding, Saved, Ticket, new_keys};

    /// Gives whether the room wrote to the store, which commits at once.
    fn handle(room: &mut Room, event: Event, now: Millis) -> bool {
        let writes = room
            .handle(event, now)
            .any(|effect| matches!(effect, Effect::Store(_)));
        if writes {
            room.handle(Event::Stored, now).for_each(drop);
        }
        writes
    }

    #[test]
    fn a_room_that_is_deleted_during_a_vote_writes_nothing_more() {
        let keys = new_keys(&mut rand::rng());
        let founding = Founding {
            level: Level::from_rows(GameId::Baba, &["B12", "b.."]).unwrap(),
            notes: Vec::new(),
            keys: keys.clone(),
            bots: Vec::new(),
            credits: Vec::new(),
        };
        let batch = founding.batch(1, 0);
        let records = batch.records.into_iter();
        let saved = Saved {
            game: GameId::Baba,
            updates: batch.snapshot.into_iter().collect(),
            records: records
                .filter_map(|(name, json)| Some((name, json?)))
                .collect(),
        };
        let room = &mut Room::open(saved, 2, 0).unwrap();
        let (peer, key) = (PeerId(1), keys[&Role::Owner].clone());
        let ticket = Ticket::Key {
            key: key.clone(),
            visitor: None,
        };
        handle(room, Event::Join { peer, ticket }, 0);
        let say = |room: &mut Room, message: Value| {
            let frame = Message::control(&message).encode();
            handle(room, Event::Received { peer, frame }, 0);
            room.play.as_ref().map(|play| play.view(0, 0))
        };
        say(room, json!({"type": "hello"}));
        say(room, json!({"type": "start_play"}));
        let play = say(room, json!({"type": "share_control", "sharing": "vote"})).unwrap();
        let play = say(
            room,
            json!({"type": "vote", "position": play.position, "choice": "r"}),
        );
        assert!(play.unwrap().poll.is_some());

        let (call, command) = (CallId(1), Command::Delete);
        assert!(handle(room, Event::Call { call, key, command }, 0));
        while let Some(due) = room.deadline() {
            assert!(!handle(room, Event::Tick, due), "it wrote at {due} ms");
        }
    }
}
