//! What a room has promised, and the checks that it kept its word.

use std::collections::{BTreeMap, BTreeSet};

use tilejam_core::replay;
use tilejam_crdt::Document;
use tilejam_crdt::control::{ProposalId, Standing};

use super::peer::Peer;
use super::replica::{Writes, clocks};
use crate::Room;

#[derive(Default)]
pub struct Promises {
    /// Edits whose receipt came back.
    saved: Vec<Writes>,
    /// Proposals that a peer heard were accepted.
    accepted: BTreeSet<ProposalId>,
    /// What the room wrote for each proposal, read off its document and not taken on its word.
    /// There can be several, if crashes wiped out all but one before anyone saw them.
    applications: BTreeMap<ProposalId, Vec<Writes>>,
}

impl Promises {
    pub fn reported_saved(&mut self, writes: Writes) {
        self.saved.push(writes);
    }

    pub fn reported_accepted(&mut self, proposal: ProposalId) {
        self.accepted.insert(proposal);
    }

    pub fn applied(&mut self, proposal: ProposalId, writes: Writes) {
        self.applications.entry(proposal).or_default().push(writes);
    }

    pub fn was_applied(&self, proposal: ProposalId) -> bool {
        self.applications.contains_key(&proposal)
    }

    /// `stored` is read from the store alone, before any peer can give back what it lacks.
    pub fn check_kept(&self, stored: &Document) {
        let stored = clocks(stored);
        for writes in &self.saved {
            assert!(
                writes.are_in(&stored),
                "an edit reported saved is lost: {writes:?}"
            );
        }
        for proposal in &self.accepted {
            let mut applications = self.applications.get(proposal).into_iter().flatten();
            assert!(
                applications.any(|writes| writes.are_in(&stored)),
                "proposal {proposal} was reported accepted, and its changes are lost"
            );
        }
    }

    /// Counts each application that lives on anywhere, as peers give back what they hold.
    pub fn check_applied_once(&self, proposal: ProposalId, room: &Room, peers: &[Peer]) {
        let replicas = peers.iter().map(|peer| &peer.replica.document);
        let all: Vec<_> = replicas.chain([room.document()]).map(clocks).collect();
        let lives = |writes: &&Writes| all.iter().any(|clocks| writes.are_in(clocks));
        let living: Vec<_> = self.applications[&proposal].iter().filter(lives).collect();
        assert!(
            living.len() <= 1,
            "proposal {proposal} is applied twice: {living:?}"
        );
    }

    /// For when everyone is connected and nothing is on its way. `stored` is freshly opened.
    pub fn check_quiet(&self, room: &Room, stored: &Room, peers: &[Peer]) {
        let open: Vec<_> = room.proposals().iter().map(|open| &open.id).collect();
        check_same("the store", stored.document(), room.document());
        assert!(
            stored
                .proposals()
                .iter()
                .map(|open| &open.id)
                .eq(open.iter().copied()),
            "the store has other open proposals than the room"
        );
        for (index, peer) in peers.iter().enumerate() {
            let who = format!("peer {index}");
            check_same(&who, &peer.replica.document, room.document());
            assert!(
                peer.proposals.keys().eq(open.iter().copied()),
                "{who} has other open proposals than the room"
            );
            assert!(!peer.awaits_receipt(), "{who} never got its receipt");
            let (heard, level) = (
                peer.intended.as_ref().expect("there is one"),
                room.document().level(),
            );
            let wins = (heard.standing.as_ref()).map(|it| matches!(it, Standing::Wins { .. }));
            assert!(
                heard.level == *level && wins == Some(replay(level, &heard.solution).is_ok()),
                "{who} does not know how the intended solution stands"
            );
        }
        self.check_kept(stored.document());
        for &proposal in self.applications.keys() {
            self.check_applied_once(proposal, room, &[]);
        }
    }
}

pub fn check_same(who: &str, theirs: &Document, rooms: &Document) {
    assert_eq!(
        theirs.level().rows(),
        rooms.level().rows(),
        "{who} has another level than the room"
    );
    assert!(
        theirs.title() == rooms.title(),
        "{who} has another title than the room"
    );
    assert_eq!(
        clocks(theirs),
        clocks(rooms),
        "{who} has other writes than the room"
    );
}
