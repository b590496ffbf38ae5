//! Proposals: made by anyone who takes part, accepted at most once, and closed when the level moves on.

use std::collections::{BTreeMap, HashSet};
use std::mem;

use serde::{Deserialize, Serialize};
use tilejam_core::{Change, Level, MAX_MOVES, Pos};
use tilejam_crdt::Document;
use tilejam_crdt::control::{
    Fate, NewProposal, PeerId, Proposal, ProposalId, Refusal, ServerMessage,
};

use crate::limits::{
    CELLS_IN_PROPOSALS, MOVES_IN_PROPOSALS, OPEN_PROPOSALS, OPEN_PROPOSALS_BY_AUTHOR, PROPOSAL_RATE,
};
use crate::outbox::Outbox;
use crate::peers::Peer;
use crate::rate_limiter::RateLimiter;
use crate::{Contributor, Damaged, Refused, Saved, VisitorId, text};

const RECORD_PREFIX: &str = "proposal/";
const BYTES_PER_PROPOSAL: usize = 4_000;

pub struct Proposals {
    /// Oldest first, as ids only grow. Each one's `before` tiles are what the level holds.
    open: BTreeMap<ProposalId, OpenProposal>,
    rate: RateLimiter,
}

/// What must stay as it is for a proposal to stay open.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Basis {
    /// The cells that it changes.
    Cells,
    /// The whole level, since its reason makes a claim about that.
    Level,
}

#[derive(Serialize, Deserialize)]
struct OpenProposal {
    proposal: Proposal,
    /// Stored format 1 has none, and did not note whether the level had changed since.
    basis: Option<Basis>,
    visitor: Option<VisitorId>,
    topic: Option<String>,
    /// Names its record. Slots are reused, which bounds what can pile up while the store fails.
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

impl Proposals {
    pub fn load(saved: &Saved) -> Result<Self, Damaged> {
        let mut all = saved.all::<OpenProposal>(RECORD_PREFIX)?;
        for open in all.iter_mut().filter(|open| open.basis.is_none()) {
            open.proposal.outdated = open.proposal.author.bot;
        }
        Ok(Self {
            open: all
                .into_iter()
                .map(|open| (open.proposal.id, open))
                .collect(),
            rate: RateLimiter::default(),
        })
    }

    /// Oldest first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Proposal> {
        self.open.values().map(|open| &open.proposal)
    }

    /// An estimate of their memory, in bytes.
    pub fn footprint(&self) -> usize {
        let size = |proposal: &Proposal| {
            BYTES_PER_PROPOSAL + size_of_val(&proposal.changes[..]) + moves_in(proposal)
        };
        self.iter().map(size).sum()
    }

    pub fn propose(
        &mut self,
        from: &Peer,
        new: NewProposal,
        document: &Document,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        let basis = match new.level {
            // The level was edited while this was on its way, so it is ignored, not refused.
            Some(seen) if seen != *document.level() => return Ok(()),
            Some(_) => Basis::Level,
            None => Basis::Cells,
        };
        let (mut changes, topic) = (new.changes, new.topic);
        let (peer, contributor) = (from.id, from.contributor());
        if !self.rate.allows(PROPOSAL_RATE, peer, out.now()) {
            return Err(Refused::limit(format!(
                "A room takes at most {PROPOSAL_RATE} proposals a second from a peer."
            )));
        }
        let reason = text::REASON.line(&new.reason)?;
        text::TOPIC.check(topic.as_deref().unwrap_or_default())?;
        let moves = new.solution.as_ref().map_or(0, |moves| moves.len());
        if moves > MAX_MOVES {
            return Err(Refused::too_many_moves());
        }
        changes.retain(|change| change.before != change.after);
        check_changes(&changes, document.level())?;
        if contributor.author.bot
            && let Some(Change { at, .. }) =
                changes.iter().find(|change| document.is_locked(change.at))
        {
            return Err(Refused::new(
                Refusal::Forbidden,
                format!("Cell {at} is locked against bots."),
            ));
        }

        let is_own = |open: &OpenProposal| open.is_by(peer, &contributor);
        let is_replaced =
            |open: &OpenProposal| topic.is_some() && open.topic == topic && is_own(open);
        let others = Vec::from_iter(self.open.values().filter(|open| !is_replaced(open)));
        let own = others.iter().filter(|open| is_own(open)).count();
        check_space(&others, own, changes.len(), moves)?;
        let slot = (0..).find(|&slot| others.iter().all(|open| open.slot != slot));
        self.close_where(is_replaced, Fate::Withdrawn, out);

        let Contributor { author, visitor } = contributor;
        let id = ProposalId(out.next_id());
        let proposal = Proposal {
            id,
            peer,
            author,
            reason,
            changes,
            to: new.to,
            outdated: false,
            solution: new.solution.filter(|_| moves > 0),
        };
        out.broadcast(ServerMessage::Proposed {
            proposal: proposal.clone(),
        });
        let slot = slot.expect("few are open");
        let open = OpenProposal {
            proposal,
            basis: Some(basis),
            visitor,
            topic,
            slot,
        };
        out.batch().put(open.record(), &open);
        self.open.insert(id, open);
        Ok(())
    }

    /// What accepting some of a proposal's cells, or all of them, would change, and whose work that is.
    pub fn chosen(
        &self,
        id: ProposalId,
        cells: Option<Vec<Pos>>,
    ) -> Result<(Vec<Change>, Contributor), Refused> {
        let open = self.get(id)?;
        let mut changes = open.proposal.changes.clone();
        if let Some(cells) = cells.map(HashSet::<_>::from_iter) {
            changes.retain(|change| cells.contains(&change.at));
            if changes.is_empty() || changes.len() != cells.len() {
                return Err(Refused::invalid(
                    "Choose one or more of the proposal's own cells.",
                ));
            }
        }
        Ok((changes, open.contributor()))
    }

    pub fn reject(&mut self, by: PeerId, id: ProposalId, out: &mut Outbox) -> Result<(), Refused> {
        self.get(id)?;
        self.close(id, Fate::Rejected { by }, out);
        Ok(())
    }

    pub fn withdraw(
        &mut self,
        from: &Peer,
        id: ProposalId,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        if !self.get(id)?.is_by(from.id, &from.contributor()) {
            return Err(Refused::new(
                Refusal::Forbidden,
                "Only its author can withdraw a proposal.",
            ));
        }
        self.close(id, Fate::Withdrawn, out);
        Ok(())
    }

    pub fn withdraw_all_by(&mut self, peer: PeerId, author: &Contributor, out: &mut Outbox) {
        self.close_where(|open| open.is_by(peer, author), Fate::Withdrawn, out);
    }

    /// Closes those that no longer fit. The bots' proposals that stay open are marked as outdated.
    pub fn level_changed(&mut self, level: &Level, out: &mut Outbox) {
        let holds = |change: &Change| level.get(change.at) == Some(change.before);
        let is_stale = |open: &OpenProposal| {
            open.basis == Some(Basis::Level) || !open.proposal.changes.iter().all(holds)
        };
        self.close_where(is_stale, Fate::Stale, out);
        for (&proposal, open) in &mut self.open {
            if open.proposal.author.bot && !mem::replace(&mut open.proposal.outdated, true) {
                out.batch().put(open.record(), open);
                out.broadcast(ServerMessage::ProposalOutdated { proposal });
            }
        }
    }

    /// For when the room goes to another level, which they are not about even if they fit it.
    pub fn close_all(&mut self, out: &mut Outbox) {
        self.close_where(|_| true, Fate::Stale, out);
    }

    pub fn close(&mut self, proposal: ProposalId, fate: Fate, out: &mut Outbox) {
        if let Some(open) = self.open.remove(&proposal) {
            out.batch().delete(open.record());
            out.broadcast(ServerMessage::ProposalClosed { proposal, fate });
        }
    }

    fn close_where(
        &mut self,
        chosen: impl Fn(&OpenProposal) -> bool,
        fate: Fate,
        out: &mut Outbox,
    ) {
        let closing = self.open.values().filter(|open| chosen(open));
        for id in Vec::from_iter(closing.map(|open| open.proposal.id)) {
            self.close(id, fate.clone(), out);
        }
    }

    fn get(&self, id: ProposalId) -> Result<&OpenProposal, Refused> {
        (self.open.get(&id)).ok_or_else(|| Refused::outdated("That proposal is no longer open."))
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
        if !level.game().has_tile(after) {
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

fn moves_in(proposal: &Proposal) -> usize {
    proposal.solution.as_ref().map_or(0, |moves| moves.len())
}

fn check_space(
    open: &[&OpenProposal],
    own: usize,
    changes: usize,
    moves: usize,
) -> Result<(), Refused> {
    let open_moves: usize = open.iter().map(|open| moves_in(&open.proposal)).sum();
    let open_changes: usize = open.iter().map(|open| open.proposal.changes.len()).sum();
    let limit = if own >= OPEN_PROPOSALS_BY_AUTHOR {
        format!("{OPEN_PROPOSALS_BY_AUTHOR} open proposals by one author")
    } else if open.len() >= OPEN_PROPOSALS {
        format!("{OPEN_PROPOSALS} open proposals")
    } else if open_changes + changes > CELLS_IN_PROPOSALS {
        format!("{CELLS_IN_PROPOSALS} cells in open proposals")
    } else if open_moves + moves > MOVES_IN_PROPOSALS {
        format!("{MOVES_IN_PROPOSALS} moves in the solutions of open proposals")
    } else {
        return Ok(());
    };
    Err(Refused::limit(format!(
        "A room holds at most {limit}. Have some accepted or rejected first."
    )))
}

#[cfg(test)]
mod tests {
    use tilejam_core::GameId;

    use super::*;

    #[test]
    fn an_edit_elsewhere_outdates_only_a_proposal_that_speaks_of_the_whole_level() {
        let level = |row| Level::from_rows(GameId::Baba, &[row]).unwrap();
        let mut document = Document::new(GameId::Baba, 1);
        document.replace(&level("b.."));
        let author = Peer::new(PeerId(1), None, None);
        let mut out = Outbox::with_peers(&[author.id]);
        let mut proposals = Proposals::load(&Saved::new(GameId::Baba)).unwrap();
        for seen in [None, Some(level("b.."))] {
            let mut new = NewProposal::new(level("b..").diff(&level("bf.")), "");
            new.level = seen;
            proposals
                .propose(&author, new, &document, &mut out)
                .unwrap();
        }
        let ids = Vec::from_iter(proposals.iter().map(|proposal| proposal.id));
        out.sent();

        proposals.level_changed(&level("b.r"), &mut out);
        let sent = out.sent();
        assert_eq!(sent[0]["type"], "proposal_closed");
        assert_eq!(sent[0]["proposal"], ids[1].0);
        assert!(proposals.iter().map(|open| open.id).eq([ids[0]]));
    }
}
