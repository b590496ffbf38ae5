//! Routes each call to the part of the room that it is for, and answers it.

use tilejam_crdt::control::{Author, Keys, PeerId, Refusal, Role, ServerMessage};

use super::Room;
use super::edits::Source;
use crate::calls::{Call, Command, Overview};
use crate::outbox::Durability;
use crate::play::SharedPlay;
use crate::{Answer, CallId, Close, Contributor, Effect, Refused, SharedKeys, keys, text};

impl Room {
    pub(super) fn take_call(&mut self, call: CallId, key: &str, command: Command) {
        let (needed, durability) = command.needs();
        let role = match command {
            Command::AdoptKeys(_) if !self.is_deleted => Ok(needed),
            _ => self.admit_call(key, needed, durability),
        };
        match role.and_then(|role| self.run(command, role)) {
            Ok(answer) => self.outbox.answer(call, answer, durability),
            answer => self.outbox.push(Effect::Answer { call, answer }),
        }
    }

    fn admit_call(&self, key: &str, needed: Role, durability: Durability) -> Result<Role, Refused> {
        if self.is_deleted {
            return Err(Refused::new(
                Refusal::Missing,
                "This room has been deleted.",
            ));
        }
        let wrong_key = || Refused::new(Refusal::Forbidden, "This key does not open the room.");
        let role = keys::role_of(&self.keys, key).ok_or_else(wrong_key)?;
        Refused::unless(role, needed)?;
        if durability != Durability::ReadOnly && self.outbox.journal().is_failing() {
            return Err(Refused::cannot_save());
        }
        Ok(role)
    }

    fn run(&mut self, command: Command, role: Role) -> Result<Answer, Refused> {
        let (document, out) = (&self.document, &mut self.outbox);
        Ok(match command {
            Command::Look(call) => call.answer(Overview {
                role,
                level: document.level().clone(),
                title: document.title(),
                solution: self.verdicts.solution().cloned(),
                intended: self.intended.get().cloned(),
                origin: self.origin.clone(),
                credits: self.credits.all().to_vec(),
                bots: self.peers.builtin_bots().to_vec(),
            }),
            Command::AnnouncePublication(call) => {
                let (level, name) = (call.level.clone(), call.name.clone());
                out.broadcast(ServerMessage::Published { level, name });
                call.answer(())
            }
            Command::ListVersions(call) => {
                // An editor may be about to restore one, over work that has no version yet.
                if role >= Role::Edit {
                    self.history.make_version(document, out);
                }
                call.answer(self.history.versions().cloned().collect())
            }
            Command::NameVersion(call) => {
                call.answer(self.history.name_version(&call.name, document, out)?)
            }
            Command::UnnameVersion(call) => {
                self.history.unname_version(call.version, out)?;
                call.answer(())
            }
            Command::ReplaceKeys(call) => call.answer(self.replace_keys(call.fresh.clone())),
            Command::RemovePeer(call) => {
                call.answer(self.remove_peer(call.peer, call.fresh.clone())?)
            }
            Command::KeyOf(call) => {
                call.answer(self.peers.get(call.peer).and_then(|peer| peer.key))
            }
            Command::AdoptKeys(call) => {
                self.adopt_keys(call.shared.clone());
                call.answer(())
            }
            Command::Retitle(call) => {
                self.retitle(&call.title)?;
                call.answer(())
            }
            Command::Intend(call) => {
                self.intend(Some(call.intention.clone()))?;
                call.answer(())
            }
            Command::Delete(call) => {
                self.close_all(&Close::no_room(), |_| true);
                // A vote or a takeover would go on writing.
                (self.is_deleted, self.play) = (true, SharedPlay::default());
                self.outbox.batch().delete_room = true;
                call.answer(())
            }
            Command::ReadPlaylist(call) => call.answer(self.standing()?),
            Command::GoOn(call) => call.answer(self.go_on(&call, role)?),
            Command::Paint(call) => {
                self.check_writable()?;
                let edits = [
                    self.document.replace(&call.level),
                    self.document.set_title(&call.title),
                ];
                for edit in edits.iter().flatten() {
                    self.commit(edit, call.by.clone(), Source::Server);
                }
                call.answer(())
            }
        })
    }

    fn retitle(&mut self, title: &str) -> Result<(), Refused> {
        self.check_writable()?;
        if let Some(edit) = self.document.set_title(title) {
            // Nobody is credited for a title.
            let (name, bot, visitor) = (text::GUEST.to_owned(), false, None);
            let author = Author { name, bot };
            self.commit(&edit, Contributor { author, visitor }, Source::Server);
        }
        Ok(())
    }

    /// Takes its pack's keys. The driver does this first of all, as they may have been replaced
    /// while the room was closed.
    pub fn adopt_keys(&mut self, shared: SharedKeys) {
        let fresh = self.pack.keys_to_adopt(&self.keys, shared);
        if !fresh.is_empty() {
            self.replace_keys(fresh);
        }
    }

    /// Gives all the keys as they now are.
    fn replace_keys(&mut self, fresh: Keys) -> Keys {
        self.close_all(&Close::key_replaced(), |peer| {
            peer.key.is_some_and(|role| fresh.contains_key(&role))
        });
        self.keys.extend(fresh);
        self.outbox.batch().put(keys::RECORD, &self.keys);
        self.lobby.touch(self.outbox.now());
        for peer in self.peers.iter().filter(|peer| peer.is_greeted) {
            let keys = keys::known_to(&self.keys, peer.role);
            self.outbox.send(peer.id, &ServerMessage::Keys { keys });
        }
        self.keys.clone()
    }

    /// Also replaces the keys that the peer knows, or it could come back. The key for watching is
    /// kept, since it can do no harm and spectators depend on it.
    fn remove_peer(&mut self, id: PeerId, mut fresh: Keys) -> Result<Keys, Refused> {
        let missing = || Refused::new(Refusal::Missing, "That peer is not in the room.");
        let peer = self.peers.get(id).ok_or_else(missing)?;
        let (key, author) = (peer.key, peer.contributor());
        self.close(id, Close::removed());
        self.proposals
            .withdraw_all_by(id, &author, &mut self.outbox);
        fresh.retain(|&role, _| role > Role::Watch && Some(role) <= key);
        Ok(self.replace_keys(fresh))
    }
}
