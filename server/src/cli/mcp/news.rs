//! What has happened in the room, kept in words until the assistant asks.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use tilejam_bots::control::{ChatLine, Fate, PeerId, Proposal, ProposalId};
use tilejam_bots::{Event, Room};
use tilejam_core::wording::counted;
use tilejam_core::{Moves, Outcome};

use super::notation;
use super::untrusted::{author, quote, who};
use super::wording::some;
use crate::limits::{ASSISTANT_NEWS_BYTES, ASSISTANT_NEWS_ITEMS};

/// How much of what was said before it came an assistant is told.
const EARLIER_LINES: usize = 10;

#[derive(Default)]
pub struct News {
    items: VecDeque<String>,
    /// How many were dropped from the front since the assistant last asked.
    dropped: usize,
    /// After a reconnection, the lines that follow this one were missed.
    last_line: Option<ChatLine>,
    /// The assistant's open proposals. Its peer id changes with each connection.
    own: BTreeMap<ProposalId, Proposal>,
    people: BTreeSet<String>,
    intended: Option<Moves>,
    is_play_won: bool,
    has_joined: bool,
}

impl News {
    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn is_own(&self, proposal: ProposalId) -> bool {
        self.own.contains_key(&proposal)
    }

    /// A room knows a bot by its name, so an earlier session's proposals are this one's too.
    pub fn adopt(&mut self, name: &str, room: &Room) {
        let is_own = |open: &&Proposal| open.author.bot && open.author.name == name;
        let own = room.proposals().filter(is_own);
        self.own.extend(own.map(|open| (open.id, open.clone())));
    }

    /// For a proposal whose end the assistant is told of in another way.
    pub fn forget(&mut self, proposal: ProposalId) {
        self.own.remove(&proposal);
    }

    /// The oldest items, as many as one answer holds.
    pub fn take(&mut self) -> Vec<String> {
        let mut taken = match std::mem::take(&mut self.dropped) {
            0 => Vec::new(),
            dropped => vec![format!(
                "{} of older news did not fit, and went unread.",
                counted(dropped, "item")
            )],
        };
        let mut bytes = 0;
        while let Some(item) = self.items.pop_front_if(|_| bytes < ASSISTANT_NEWS_BYTES) {
            bytes += item.len();
            taken.push(item);
        }
        taken
    }

    fn add(&mut self, item: String) {
        if self.items.len() == ASSISTANT_NEWS_ITEMS {
            self.items.pop_front();
            self.dropped += 1;
        }
        self.items.push_back(item);
    }

    /// Other bots' proposals and verdicts follow every stroke, so they are left to `read_level`.
    pub fn hear(&mut self, event: &Event, room: &Room) {
        match event {
            Event::Joined if self.has_joined => self.come_back(room),
            Event::Joined => self.arrive(room),
            Event::PeersChanged => self.count_people(room),
            Event::IntendedChanged => self.follow_intended(room),
            Event::PlayChanged => self.follow_play(room),
            Event::Chat(line) if line.peer == room.me() => self.last_line = Some(line.clone()),
            Event::Chat(line) => self.note_line(line, ""),
            Event::Proposed(proposal) if proposal.peer == room.me() => {
                self.own.insert(proposal.id, proposal.clone());
            }
            Event::Proposed(proposal) if !proposal.author.bot => {
                self.add(format!("New {}", describe(proposal, false, room)));
            }
            Event::ProposalClosed { proposal, fate, .. } if self.own.contains_key(&proposal.id) => {
                self.own.remove(&proposal.id);
                let fate = describe_fate(proposal, fate, room);
                self.add(format!("Your proposal {} {fate}", proposal.id));
            }
            _ => {}
        }
    }

    fn arrive(&mut self, room: &Room) {
        let chat = room.earlier_chat();
        for line in &chat[chat.len().saturating_sub(EARLIER_LINES)..] {
            self.note_line(line, " before you came");
        }
        self.intended = intended(room);
        (self.has_joined, self.people, self.is_play_won) = (true, people(room), is_won(room));
    }

    fn come_back(&mut self, room: &Room) {
        let (chat, last) = (room.earlier_chat(), self.last_line.clone());
        let heard = |line: &ChatLine| {
            last.as_ref()
                .is_some_and(|last| line.at < last.at || line == last)
        };
        for line in &chat[chat.iter().rposition(heard).map_or(0, |at| at + 1)..] {
            self.note_line(line, " while you were disconnected");
        }
        let is_closed = |id: &ProposalId, _: &mut _| room.proposals().all(|open| open.id != *id);
        for (id, closed) in Vec::from_iter(self.own.extract_if(.., is_closed)) {
            let changes = closed.changes.iter();
            let made = changes.filter(|it| room.level().get(it.at) == Some(it.after));
            self.add(format!(
                "Your proposal {id} was closed while you were disconnected. The level has {} of its {}.",
                made.count(),
                counted(closed.changes.len(), "change")
            ));
        }
        self.count_people(room);
        self.follow_intended(room);
        self.follow_play(room);
    }

    fn note_line(&mut self, line: &ChatLine, when: &str) {
        let (from, text) = (author(&line.author), quote(&line.text));
        self.add(format!("Chat from {from}{when}: {text}"));
        self.last_line = Some(line.clone());
    }

    fn count_people(&mut self, room: &Room) {
        let people = people(room);
        if people != self.people {
            let names = some(people.iter().map(|name| quote(name)), 20, ", ");
            self.add(match people.len() {
                0 => "Everyone has left. Proposals stay open for when they return.".into(),
                _ => format!("The people here are now: {names}"),
            });
            self.people = people;
        }
    }

    fn follow_intended(&mut self, room: &Room) {
        if std::mem::replace(&mut self.intended, intended(room)) != self.intended {
            let moves = self.intended.as_ref();
            self.add(
                match moves.map(|moves| notation::moves(room.level(), moves)) {
                    Some(moves) => format!("People marked this as the intended solution: {moves}"),
                    None => "People cleared the intended solution.".into(),
                },
            );
        }
    }

    fn follow_play(&mut self, room: &Room) {
        let was_won = std::mem::replace(&mut self.is_play_won, is_won(room));
        if let Some(play) = room.play().filter(|_| self.is_play_won && !was_won) {
            let moves = Moves::from_iter(play.moves.iter().map(|it| it.action));
            let which = if play.level == *room.level() {
                "the"
            } else {
                "an earlier version of the"
            };
            let length = counted(moves.len(), "move");
            let moves = notation::moves(&play.level, &moves);
            self.add(format!(
                "People played and won {which} level in {length}: {moves}"
            ));
        }
    }
}

fn people(room: &Room) -> BTreeSet<String> {
    let people = room.peers().iter().filter(|peer| peer.bot.is_none());
    people.map(|peer| peer.name.clone()).collect()
}

fn intended(room: &Room) -> Option<Moves> {
    room.intended().map(|intended| intended.solution.clone())
}

fn is_won(room: &Room) -> bool {
    room.play()
        .is_some_and(|play| play.frame.outcome == Outcome::Won)
}

pub fn describe(proposal: &Proposal, is_own: bool, room: &Room) -> String {
    let by = if is_own {
        "you".into()
    } else {
        author(&proposal.author)
    };
    let age = if proposal.outdated {
        ", made before the latest edits"
    } else {
        ""
    };
    let changes = notation::changes(room.level().game(), &proposal.changes);
    format!(
        "proposal {} by {by}{age}: {} Changes: {changes}",
        proposal.id,
        quote(&proposal.reason)
    )
}

fn describe_fate(proposal: &Proposal, fate: &Fate, room: &Room) -> String {
    let editor = |id: &PeerId| {
        let found = room.peers().iter().find(|peer| peer.id == *id);
        found.map_or_else(
            || "an editor".into(),
            |peer| who(&peer.name, peer.bot.is_some()),
        )
    };
    match fate {
        Fate::Accepted { by, changes, .. } if changes.len() < proposal.changes.len() => {
            let changes = notation::changes(room.level().game(), changes);
            format!("was accepted in part by {}: {changes}", editor(by))
        }
        Fate::Accepted { by, .. } => format!("was accepted by {}.", editor(by)),
        Fate::Rejected { by, .. } => format!("was rejected by {}.", editor(by)),
        Fate::Withdrawn => "was withdrawn.".into(),
        Fate::Stale => "was closed, because a cell that it changes has been edited.".into(),
        _ => "was closed.".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flood_is_bounded_and_what_is_kept_comes_once_and_in_order() {
        let (mut news, item) = (News::default(), |number| format!("{number:1000}"));
        (0..ASSISTANT_NEWS_ITEMS + 3).for_each(|number| news.add(item(number)));
        let mut read = news.take();
        assert!(read.remove(0).starts_with("3 items"));
        assert!(read.concat().len() < ASSISTANT_NEWS_BYTES + 1000);
        while news.len() > 0 {
            read.extend(news.take());
        }
        assert_eq!(
            read,
            Vec::from_iter((3..ASSISTANT_NEWS_ITEMS + 3).map(item))
        );
    }
}
