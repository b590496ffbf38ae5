//! Proposals: made by anyone who takes part, accepted at most once, stale when the ground shifts.

use std::collections::{BTreeMap, HashSet};
use std::mem;

use serde::{Deserialize, Serialize};
use tilejam_core::{Change, Level, Pos};
use tilejam_crdt::Message;
use tilejam_crdt::control::{Fate, PeerId, Proposal, ProposalId, Refusal, ServerMessage};

use super::allowance::Rate;
use super::journal::Records;
use super::outbox::Audience;
use super::{Contributor, Damaged, Refused, Room, text};
use crate::ids::VisitorId;

const RECORD_PREFIX: &str = "proposal/";
const MAX_OPEN: usize = 100;
const MAX_OPEN_BY_AUTHOR: usize = 20;
/// Every newcomer is sent them all. This is eight times the largest grid.
const MAX_OPEN_CHANGES: usize = 32_768;
const PROPOSALS: Rate = Rate {
    per_second: 10,
    burst: 50,
};

/// By age, as ids only grow. Each one's `before` tiles are what the level holds.
pub type Open = BTreeMap<ProposalId, OpenProposal>;

/// What must stay as it is for a proposal to stay open.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Basis {
    /// The cells that it changes.
    Cells,
    /// The whole level, since its reason makes a claim about that.
    Level,
}

#[derive(Serialize, Deserialize)]
pub struct OpenProposal {
    pub proposal: Proposal,
    /// Stored format 1 has none, and did not note whether the level had changed since.
    basis: Option<Basis>,
    visitor: Option<VisitorId>,
    topic: Option<String>,
    /// Names its record. Slots are used again, which bounds what waits for a failing store.
    slot: usize,
}

impl OpenProposal {
    fn contributor(&self) -> Contributor {
        Contributor {
            author: self.proposal.author.clone(),
            visitor: self.visitor.clone(),
        }
    }

    fn is_by(&self, peer: PeerId, contributor: &Contributor) -> bool {
        self.proposal.peer == peer || self.contributor().is(contributor)
    }

    fn record(&self) -> String {
        format!("{RECORD_PREFIX}{}", self.slot)
    }
}

pub fn load(records: &Records) -> Result<Open, Damaged> {
    let mut all = records.all::<OpenProposal>(RECORD_PREFIX)?;
    for open in all.iter_mut().filter(|open| open.basis.is_none()) {
        open.proposal.outdated = open.proposal.author.bot;
    }
    Ok(all
        .into_iter()
        .map(|open| (open.proposal.id, open))
        .collect())
}

impl Room {
    pub(super) fn propose(
        &mut self,
        from: PeerId,
        basis: Basis,
        mut changes: Vec<Change>,
        reason: &str,
        topic: Option<String>,
        to: Option<PeerId>,
    ) -> Result<(), Refused> {
        let now = self.now;
        if !self.peer(from).allowances.proposals.spend(PROPOSALS, now) {
            return Err(Refused::limit(
                "A room takes at most 10 proposals a second from a peer.",
            ));
        }
        let reason = text::REASON.line(reason)?;
        topic
            .iter()
            .try_for_each(|topic| text::TOPIC.check(topic))?;
        changes.retain(|change| change.before != change.after);
        check_changes(&changes, self.document.level())?;
        if self.peers[&from].bot.is_some()
            && let Some(Change { at, .. }) = changes
                .iter()
                .find(|change| self.document.is_locked(change.at))
        {
            return Err(Refused::new(
                Refusal::Forbidden,
                format!("Cell {at} is locked against bots."),
            ));
        }

        let contributor = self.peers[&from].contributor();
        let is_replaced = |open: &OpenProposal| {
            topic.is_some() && open.topic == topic && open.is_by(from, &contributor)
        };
        let (replaced, others): (Vec<_>, Vec<_>) =
            self.proposals.values().partition(|open| is_replaced(open));
        let own = others
            .iter()
            .filter(|open| open.is_by(from, &contributor))
            .count();
        check_room(&others, own, changes.len())?;
        let slot = (0..MAX_OPEN).find(|&slot| others.iter().all(|open| open.slot != slot));
        let slot = slot.expect("fewer than the most are open");
        for id in replaced
            .iter()
            .map(|open| open.proposal.id)
            .collect::<Vec<_>>()
        {
            self.close_proposal(id, Fate::Withdrawn);
        }

        let Contributor { author, visitor } = contributor;
        let proposal = Proposal {
            id: ProposalId(self.serial()),
            peer: from,
            author,
            reason,
            changes,
            to,
            outdated: false,
        };
        self.announce_in_order(&ServerMessage::Proposed {
            proposal: proposal.clone(),
        });
        let open = OpenProposal {
            proposal,
            basis: Some(basis),
            visitor,
            topic,
            slot,
        };
        self.journal.put(open.record(), &open, now);
        self.proposals.insert(open.proposal.id, open);
        Ok(())
    }

    pub(super) fn accept(
        &mut self,
        by: PeerId,
        id: ProposalId,
        cells: Option<Vec<Pos>>,
    ) -> Result<(), Refused> {
        let open = self.open_proposal(id)?;
        let mut changes = open.proposal.changes.clone();
        if let Some(cells) = cells {
            let cells: HashSet<_> = cells.into_iter().collect();
            changes.retain(|change| cells.contains(&change.at));
            if changes.is_empty() || changes.len() != cells.len() {
                return Err(Refused::invalid(
                    "Choose one or more of the proposal's own cells.",
                ));
            }
        }
        let contributor = open.contributor();
        self.check_writable()?;

        let edit = self
            .document
            .paint(&changes)
            .expect("an open proposal changes the level");
        self.journal.edit(&edit, self.now);
        self.raise_barrier();
        // Peers hear of the acceptance after its changes, and before what those make stale.
        self.reveal(
            Audience::Following(None),
            &Message::Update(edit.update.clone()),
        );
        self.close_proposal(id, Fate::Accepted { by, changes });
        self.follow_up(&edit, contributor);
        Ok(())
    }

    pub(super) fn reject(&mut self, by: PeerId, id: ProposalId) -> Result<(), Refused> {
        self.open_proposal(id)?;
        self.close_proposal(id, Fate::Rejected { by });
        Ok(())
    }

    pub(super) fn withdraw_all_by(&mut self, peer: PeerId, author: &Contributor) {
        let theirs = self
            .proposals
            .iter()
            .filter(|(_, open)| open.is_by(peer, author));
        for id in theirs.map(|(&id, _)| id).collect::<Vec<_>>() {
            self.close_proposal(id, Fate::Withdrawn);
        }
    }

    pub(super) fn withdraw(&mut self, from: PeerId, id: ProposalId) -> Result<(), Refused> {
        if !self
            .open_proposal(id)?
            .is_by(from, &self.peers[&from].contributor())
        {
            return Err(Refused::new(
                Refusal::Forbidden,
                "Only its author can withdraw a proposal.",
            ));
        }
        self.close_proposal(id, Fate::Withdrawn);
        Ok(())
    }

    /// After an edit. The bots' proposals that it leaves open are marked as outdated.
    pub(super) fn close_stale_proposals(&mut self) {
        let level = self.document.level();
        let holds = |change: &Change| level.get(change.at) == Some(change.before);
        let stale = self.proposals.iter().filter(|(_, open)| {
            open.basis == Some(Basis::Level) || !open.proposal.changes.iter().all(holds)
        });
        for id in stale.map(|(&id, _)| id).collect::<Vec<_>>() {
            self.close_proposal(id, Fate::Stale);
        }
        let mut outdated = Vec::new();
        for (&id, open) in &mut self.proposals {
            if open.proposal.author.bot && !mem::replace(&mut open.proposal.outdated, true) {
                self.journal.put(open.record(), open, self.now);
                outdated.push(id);
            }
        }
        for proposal in outdated {
            self.announce_in_order(&ServerMessage::ProposalOutdated { proposal });
        }
    }

    fn open_proposal(&self, id: ProposalId) -> Result<&OpenProposal, Refused> {
        self.proposals
            .get(&id)
            .ok_or_else(|| Refused::outdated("That proposal is no longer open."))
    }

    fn close_proposal(&mut self, id: ProposalId, fate: Fate) {
        if let Some(open) = self.proposals.remove(&id) {
            self.journal.delete(open.record(), self.now);
            self.announce_in_order(&ServerMessage::ProposalClosed { proposal: id, fate });
        }
    }

    /// News of proposals refers to the document, so it keeps its place among the updates.
    fn announce_in_order(&mut self, message: &ServerMessage) {
        self.reveal(Audience::Greeted, &Message::control(message));
    }
}

fn check_changes(changes: &[Change], level: &Level) -> Result<(), Refused> {
    if changes.is_empty() {
        return Err(Refused::invalid(
            "A proposal must change at least one cell.",
        ));
    }
    let mut seen = HashSet::new();
    for &Change { at, before, after } in changes {
        if level.game().info().tile(after.symbol()).is_none() {
            return Err(Refused::invalid(format!(
                "{after:?} is not a {} tile.",
                level.game()
            )));
        }
        if !seen.insert(at) {
            return Err(Refused::invalid(format!(
                "The proposal changes cell {at} twice."
            )));
        }
        match level.get(at) {
            None => return Err(Refused::outdated(format!("Cell {at} is off the grid."))),
            Some(held) if held != before => {
                return Err(Refused::outdated(format!(
                    "Cell {at} holds {held:?} now, not {before:?}."
                )));
            }
            Some(_) => {}
        }
    }
    Ok(())
}

fn check_room(open: &[&OpenProposal], own: usize, changes: usize) -> Result<(), Refused> {
    let open_changes: usize = open.iter().map(|open| open.proposal.changes.len()).sum();
    let limit = if own >= MAX_OPEN_BY_AUTHOR {
        format!("{MAX_OPEN_BY_AUTHOR} open proposals by one author")
    } else if open.len() >= MAX_OPEN {
        format!("{MAX_OPEN} open proposals")
    } else if open_changes + changes > MAX_OPEN_CHANGES {
        format!("{MAX_OPEN_CHANGES} cells in open proposals")
    } else {
        return Ok(());
    };
    Err(Refused::limit(format!(
        "A room holds at most {limit}. Have some accepted or rejected first."
    )))
}
