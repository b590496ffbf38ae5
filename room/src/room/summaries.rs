//! What a room stores for those who do not open it: its entry in the lobby, and its card in a pack.

use tilejam_core::Verdict;
use tilejam_crdt::control::Role;

use super::Room;
use crate::{Listing, PackCard, Person, says_more, text};

impl Room {
    pub(super) fn write_listing(&mut self) {
        let (peers, spectators) = self.peers.roster();
        let listing = Listing {
            key: self.keys[&Role::Watch].clone(),
            title: text::TITLE.clip(&self.document.title()),
            level: self.document.level().clone(),
            people: peers.iter().filter(|peer| peer.bot.is_none()).count(),
            spectators,
            playing: self.play.get().is_some_and(|play| play.has_players()),
        };
        self.lobby
            .write(listing, self.peers.is_empty(), &mut self.outbox);
    }

    /// It is written as a batch is handed over, so the pack has exactly what the room has saved.
    pub(super) fn write_card(&mut self) {
        let Some(of) = self.pack.stale() else { return };
        let people = self.peers.roster().0.into_iter();
        let people = people.filter(|peer| peer.bot.is_none()).map(|peer| Person {
            name: peer.name,
            seat: peer.seat,
        });
        let level = self.document.level();
        let played = (self.play.get()).and_then(|play| play.solution_of(level));
        let played = played.map(|solution| Verdict::Solved {
            solution,
            shortest: false,
        });
        let verdict = match (self.verdicts.checked(), played) {
            (Some(judged), Some(played)) if says_more(&played, &judged) => Some(played),
            (judged, played) => judged.or(played),
        };
        let card = PackCard {
            of,
            name: text::TITLE.clip(&self.document.title()),
            level: level.clone(),
            authors: self.credits.all().to_vec(),
            verdict,
            intended: self.intended.record(),
            intended_fails: self.intended.fails(),
            people: people.collect(),
        };
        self.pack.write(card, &mut self.outbox);
    }
}
