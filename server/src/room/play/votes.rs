//! The crowd's vote on the next move.

use std::collections::BTreeMap;

use tilejam_crdt::control::{Choice, PeerId, Poll, Position, ServerMessage, Sharing};

use super::ended;
use crate::clock::Millis;
use crate::ids::VisitorId;
use crate::room::peers::Peer;
use crate::room::{Refused, Room};

/// From the first vote, unless everyone has voted sooner.
const BALLOT_MILLIS: Millis = 3000;
/// How long votes are gathered before everyone is told of them.
const NEWS_MILLIS: Millis = 150;
/// Who is said to have made a move that was voted for.
const CROWD: &str = "The crowd";

/// A browser has one vote, however many tabs it opens.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Voter {
    Visitor(VisitorId),
    Connection(PeerId),
}

impl Voter {
    fn of(id: PeerId, peer: &Peer) -> Self {
        peer.visitor
            .clone()
            .map_or(Self::Connection(id), Self::Visitor)
    }
}

pub struct Ballot {
    votes: BTreeMap<Voter, Choice>,
    /// In the order that they were first voted for, which breaks a tie.
    choices: Vec<Choice>,
    closes_at: Millis,
    news_due: Option<Millis>,
}

impl Ballot {
    pub fn due(&self) -> Millis {
        self.news_due
            .map_or(self.closes_at, |due| due.min(self.closes_at))
    }

    pub fn poll(&self, now: Millis) -> Poll {
        let count = |&choice: &Choice| {
            (
                choice,
                self.votes.values().filter(|&&vote| vote == choice).count(),
            )
        };
        Poll {
            votes: self
                .choices
                .iter()
                .map(count)
                .filter(|&(_, votes)| votes > 0)
                .collect(),
            closes_in: self.closes_at.saturating_sub(now),
        }
    }
}

impl Room {
    pub(in crate::room) fn vote(
        &mut self,
        from: PeerId,
        seen: Position,
        choice: Choice,
    ) -> Result<(), Refused> {
        let now = self.now;
        let play = self.play.as_mut().ok_or_else(ended)?;
        if play.course.sharing != Sharing::Vote {
            return Err(Refused::outdated("The crowd is not voting."));
        }
        if seen != play.position {
            return Err(Refused::outdated("That vote came after the move was made."));
        }
        if let Choice::Move(action) = choice {
            play.check_move(action)?;
        }
        let ballot = play.ballot.get_or_insert_with(|| Ballot {
            votes: BTreeMap::new(),
            choices: Vec::new(),
            closes_at: now + BALLOT_MILLIS,
            news_due: None,
        });
        ballot
            .votes
            .insert(Voter::of(from, &self.peers[&from]), choice);
        if !ballot.choices.contains(&choice) {
            ballot.choices.push(choice);
        }
        ballot.news_due.get_or_insert(now + NEWS_MILLIS);
        Ok(())
    }

    pub(super) fn advance_ballot(&mut self) {
        let now = self.now;
        let Some(play) = &mut self.play else { return };
        let Some(ballot) = play.ballot.as_mut().filter(|ballot| ballot.due() <= now) else {
            return;
        };
        ballot.news_due = None;
        let poll = ballot.poll(now);
        let mut people = self
            .peers
            .iter()
            .filter(|(_, peer)| peer.greeted && peer.bot.is_none());
        let all_voted = people.all(|(&id, peer)| ballot.votes.contains_key(&Voter::of(id, peer)));
        if ballot.closes_at > now && !all_voted {
            let position = play.position;
            return self.announce(&ServerMessage::Poll { position, poll });
        }
        match poll.votes.iter().rev().max_by_key(|(_, votes)| votes) {
            Some(&(Choice::Move(action), _)) => {
                (play.step(action, CROWD.to_owned()))
                    .expect("the move was checked when it was voted for");
            }
            _ => play.rewind(1),
        }
        play.takeover_due = None;
        self.play_changed(None);
    }
}
