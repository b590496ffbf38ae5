//! The crowd's vote on the next move.

use std::collections::BTreeMap;

use tilejam_crdt::control::{Choice, PeerId, Poll};

use crate::VisitorId;
use crate::peers::Peer;
use crate::time::{Alarm, Millis};

/// From the first vote, unless everyone has voted sooner.
const BALLOT_MILLIS: Millis = 3000;
/// How long votes are gathered before everyone is told of them.
const COUNT_MILLIS: Millis = 150;

/// A browser has one vote, however many tabs it opens.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Voter {
    Visitor(VisitorId),
    Connection(PeerId),
}

impl Voter {
    fn of(peer: &Peer) -> Self {
        peer.visitor
            .clone()
            .map_or(Self::Connection(peer.id), Self::Visitor)
    }
}

pub struct Ballot {
    votes: BTreeMap<Voter, Choice>,
    /// In the order that they were first voted for, which breaks a tie.
    choices: Vec<Choice>,
    closes_at: Millis,
    count: Alarm,
}

impl Ballot {
    pub fn open(now: Millis) -> Self {
        Self {
            votes: BTreeMap::new(),
            choices: Vec::new(),
            closes_at: now + BALLOT_MILLIS,
            count: Alarm::default(),
        }
    }

    pub fn cast(&mut self, voter: &Peer, choice: Choice, now: Millis) {
        self.votes.insert(Voter::of(voter), choice);
        if !self.choices.contains(&choice) {
            self.choices.push(choice);
        }
        self.count.set(now + COUNT_MILLIS);
    }

    pub fn due(&self) -> Millis {
        (self.count.due()).map_or(self.closes_at, |due| due.min(self.closes_at))
    }

    pub fn poll(&self, now: Millis) -> Poll {
        let votes_for = |choice| self.votes.values().filter(|&&vote| vote == choice).count();
        let tally = |&choice: &Choice| (choice, votes_for(choice));
        Poll {
            votes: (self.choices.iter().map(tally))
                .filter(|&(_, votes)| votes > 0)
                .collect(),
            closes_in: self.closes_at.saturating_sub(now),
        }
    }

    /// Gives the winner once the time is up or every person has voted.
    pub fn count<'a>(
        &mut self,
        peers: impl Iterator<Item = &'a Peer>,
        now: Millis,
    ) -> Option<Choice> {
        self.count.clear();
        let mut people = peers.filter(|peer| peer.is_greeted && peer.bot.is_none());
        let is_over =
            self.closes_at <= now || people.all(|peer| self.votes.contains_key(&Voter::of(peer)));
        let winner = self
            .poll(now)
            .votes
            .into_iter()
            .rev()
            .max_by_key(|&(_, votes)| votes);
        winner.filter(|_| is_over).map(|(choice, _)| choice)
    }
}
