//! The evolver's open proposals. Their verdicts hold for one level, so the room closes them at the
//! next edit. Each is then judged again, and proposed again if it still applies and holds.

use std::collections::BTreeMap;
use std::time::Duration;

use futures_util::future::{BoxFuture, Fuse, FutureExt};
use tilejam_core::archive::{Objectives, Place};
use tilejam_core::evolve::{Idea, Request};
use tilejam_core::solve::Cancel;
use tilejam_core::wording::joined;
use tilejam_core::{Change, GameId};
use tilejam_crdt::control::{Fate, NewProposal, PeerId};

use super::job::room_brief;
use crate::{Event, Peer, Room, Thinker};

/// A debounce, so that a stroke of many edits leads to one search.
const PAUSE: Duration = Duration::from_millis(500);
/// So that a reason keeps to one line.
const MAX_OBJECTIVES_NAMED: usize = 3;
/// A room refuses a longer reason.
const MAX_REASON_CHARS: usize = 200;

/// Who asked, and the offer's number in the answer.
type Slot = (PeerId, usize);

#[derive(Clone)]
struct Offer {
    request: Request,
    changes: Vec<Change>,
    found: Idea,
}

pub struct Judged {
    slot: Slot,
    changes: Vec<Change>,
    /// `None` if the offer no longer holds.
    found: Option<Idea>,
}

pub struct Offers<'a> {
    thinker: &'a Thinker,
    standing: BTreeMap<Slot, Offer>,
    /// Replaced at every edit, so its result is always about the current level.
    judging: Fuse<BoxFuture<'a, Vec<Judged>>>,
}

impl<'a> Offers<'a> {
    pub fn new(thinker: &'a Thinker) -> Self {
        Self {
            thinker,
            standing: BTreeMap::new(),
            judging: Fuse::terminated(),
        }
    }

    /// Makes proposals, in place of the last ones for the same person. Those that are open stay.
    pub fn make(&mut self, by: PeerId, request: Request, all: Vec<Idea>, peer: &Peer) {
        let room = peer.room();
        let offer = |found: Idea| Offer {
            request,
            changes: room.level().diff(&found.level),
            found,
        };
        let slot_of = |offer: &Offer| {
            let mut standing = self.standing.iter();
            standing.find_map(|(&slot, it)| (it.changes == offer.changes).then_some(slot))
        };
        let all = Vec::from_iter(all.into_iter().map(offer).map(|it| (slot_of(&it), it)));
        let free = (1..).map(|number| (by, number));
        let free = free.filter(|&slot| all.iter().all(|(kept, _)| *kept != Some(slot)));
        for ((_, offer), slot) in all.iter().filter(|(kept, _)| kept.is_none()).zip(free) {
            offer.propose(slot, peer);
            self.standing.insert(slot, offer.clone());
        }
    }

    pub fn follow(&mut self, event: &Event, room: &Room) {
        match event {
            Event::LevelChanged | Event::ObjectivesChanged => self.judge_again(room),
            Event::ProposalClosed {
                proposal,
                fate: Fate::Accepted { .. } | Fate::Rejected { .. },
            } if proposal.peer == room.me() => {
                (self.standing).retain(|_, offer| offer.changes != proposal.changes);
            }
            Event::Disconnected => self.standing.clear(),
            _ => {}
        }
    }

    /// Cancel safe.
    pub async fn judged(&mut self) -> Vec<Judged> {
        (&mut self.judging).await
    }

    pub fn renew(&mut self, all: Vec<Judged>, peer: &Peer) {
        let room = peer.room();
        for Judged {
            slot,
            changes,
            found,
        } in all
        {
            let Some(offer) = self
                .standing
                .get_mut(&slot)
                .filter(|it| it.changes == changes)
            else {
                continue;
            };
            let is_unlocked = |change: &Change| room.unlocked().any(|at| at == change.at);
            if let Some(found) = found.filter(|_| changes.iter().all(is_unlocked)) {
                offer.found = found;
                offer.propose(slot, peer);
            } else {
                self.standing.remove(&slot);
                // It is still open if only the objectives changed.
                let own = room.proposals().filter(|open| open.peer == room.me());
                own.filter(|open| open.changes == changes)
                    .for_each(|open| peer.withdraw(open.id));
            }
        }
    }

    fn judge_again(&mut self, room: &Room) {
        let level = room.level().clone();
        let fits = |change: &Change| level.get(change.at) == Some(change.before);
        (self.standing).retain(|_, offer| offer.changes.iter().all(fits));
        if self.standing.is_empty() {
            self.judging = Fuse::terminated();
            return;
        }
        let briefs = self
            .standing
            .values()
            .map(|it| room_brief(it.request, room));
        let standing = Vec::from_iter(self.standing.clone().into_iter().zip(briefs));
        let job = move |cancel: &Cancel| {
            let judged = standing.into_iter().map(|((slot, offer), brief)| Judged {
                slot,
                found: (offer.found).renewed(&level, level.with(&offer.changes), &brief, cancel),
                changes: offer.changes,
            });
            judged.collect()
        };
        let thinker = self.thinker;
        let judging = async move {
            tokio::time::sleep(PAUSE).await;
            thinker.ponder(job).await.unwrap_or_else(|error| {
                tracing::error!(%error, "the evolver failed to judge its proposals");
                Vec::new()
            })
        };
        self.judging = judging.boxed().fuse();
    }
}

impl Offer {
    fn propose(&self, (by, number): Slot, peer: &Peer) {
        let room = peer.room();
        let met = objectives_met(room.level().game(), self.found.place, room.objectives());
        let reason = Some(self.found.reason.clone() + &met);
        let reason = reason.filter(|it| it.chars().count() <= MAX_REASON_CHARS);
        let reason = reason.as_ref().unwrap_or(&self.found.reason);
        let mut new = NewProposal::new(self.changes.clone(), reason);
        // Another evolver of the same name must not replace these.
        new.topic = Some(format!("offer {number} of {} for {}", room.me().0, by.0));
        new.level = Some(room.level().clone());
        new.solution = self.found.verdict.solution().cloned();
        peer.propose_with(new);
    }
}

/// A sentence on the objectives that Keke's solution meets, to append to a reason.
fn objectives_met(game: GameId, place: Option<Place>, objectives: Objectives) -> String {
    let (Some(place), all @ 1..) = (place, objectives.axes().count()) else {
        return String::new();
    };
    let axes = &game.info().axes;
    let missed = objectives
        .axes()
        .filter(|&axis| !objectives.allows(axis, place.get(axis)));
    let names = Vec::from_iter(missed.filter_map(|axis| Some(axes.get(axis)?.name)));
    let met = all - names.len();
    match names.len() {
        0 => " Meets every objective.".to_owned(),
        1..=MAX_OBJECTIVES_NAMED => {
            format!(
                " Meets {met} of {all} objectives: not {}.",
                joined(&names, "and")
            )
        }
        _ => format!(" Meets {met} of {all} objectives."),
    }
}
