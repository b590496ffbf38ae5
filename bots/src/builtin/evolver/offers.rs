//! The evolver's open proposals. Their verdicts hold for one level, so the room closes them at the
//! next edit. Each is then solved again, and proposed again if it still applies and is won.

use std::collections::BTreeMap;
use std::time::Duration;

use futures_util::future::{BoxFuture, Fuse, FutureExt};
use tilejam_core::archive::{Objectives, Place};
use tilejam_core::evolve::Idea;
use tilejam_core::solve::{Cancel, solve};
use tilejam_core::{Change, GameId, Level, Verdict, replay};
use tilejam_crdt::control::{Fate, PeerId};

use crate::builtin::reason::reason;
use crate::builtin::search::search;
use crate::builtin::wording::list;
use crate::{Event, Peer, Room, Thinker};

/// A debounce, so that a stroke of many edits leads to one search.
const PAUSE: Duration = Duration::from_millis(500);
/// For each proposal.
const JUDGING_TIME: Duration = Duration::from_millis(500);
/// So that a reason keeps to one line.
const MAX_OBJECTIVES_NAMED: usize = 3;

/// Who asked, and the idea's number in the answer.
type Slot = (PeerId, usize);

pub struct Judged {
    slot: Slot,
    changes: Vec<Change>,
    verdict: Verdict,
    place: Option<Place>,
}

pub struct Offers<'a> {
    thinker: &'a Thinker,
    standing: BTreeMap<Slot, Vec<Change>>,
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

    /// Proposes ideas, in place of the last ones for the same person.
    pub fn make<'i>(&mut self, by: PeerId, ideas: impl Iterator<Item = &'i Idea>, peer: &Peer) {
        let room = peer.room();
        for (number, idea) in (1..).zip(ideas) {
            let changes = room.level().diff(&idea.level);
            let mut open = room.proposals();
            if !open.any(|open| open.peer == room.me() && open.changes == changes) {
                self.standing.insert((by, number), changes.clone());
                let judged = Judged {
                    slot: (by, number),
                    changes,
                    verdict: idea.verdict.clone(),
                    place: idea.place,
                };
                judged.propose(peer);
            }
        }
    }

    pub fn follow(&mut self, event: &Event, room: &Room) {
        match event {
            Event::LevelChanged | Event::ObjectivesChanged => self.judge_again(room),
            Event::ProposalClosed {
                proposal,
                fate: Fate::Accepted { .. } | Fate::Rejected { .. },
            } if proposal.peer == room.me() => {
                self.standing
                    .retain(|_, changes| *changes != proposal.changes);
            }
            Event::Disconnected => self.standing.clear(),
            _ => {}
        }
    }

    /// Cancel safe.
    pub async fn judged(&mut self) -> Vec<Judged> {
        (&mut self.judging).await
    }

    pub fn renew(&mut self, verdicts: Vec<Judged>, peer: &Peer) {
        let room = peer.room();
        for judged in verdicts {
            if self.standing.get(&judged.slot) != Some(&judged.changes) {
                continue;
            }
            let is_unlocked = |change: &Change| room.unlocked().any(|at| at == change.at);
            if judged.place.is_some() && judged.changes.iter().all(is_unlocked) {
                judged.propose(peer);
            } else {
                self.standing.remove(&judged.slot);
                // It is still open if only the objectives changed.
                let own = room.proposals().filter(|open| open.peer == room.me());
                own.filter(|open| open.changes == judged.changes)
                    .for_each(|open| peer.withdraw(open.id));
            }
        }
    }

    fn judge_again(&mut self, room: &Room) {
        let level = room.level().clone();
        let fits = |change: &Change| level.get(change.at) == Some(change.before);
        self.standing.retain(|_, changes| changes.iter().all(fits));
        if self.standing.is_empty() {
            self.judging = Fuse::terminated();
            return;
        }
        let (thinker, standing) = (self.thinker, self.standing.clone());
        let job = move |cancel: &Cancel| {
            let judge = |(slot, changes)| Judged::on(&level, slot, changes, cancel);
            standing.into_iter().map(judge).collect()
        };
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

impl Judged {
    fn on(level: &Level, slot: Slot, changes: Vec<Change>, cancel: &Cancel) -> Self {
        let mut changed = level.clone();
        for change in &changes {
            changed.set(change.at, change.after);
        }
        let verdict = solve(&changed, &search(JUDGING_TIME, cancel)).verdict;
        let place =
            (verdict.solution()).and_then(|moves| Some(replay(&changed, moves).ok()?.place));
        Self {
            slot,
            changes,
            verdict,
            place,
        }
    }

    fn propose(self, peer: &Peer) {
        let (room, (by, number)) = (peer.room(), self.slot);
        let game = room.level().game();
        let reason = reason(game, &self.changes, &self.verdict)
            + &objectives_met(game, self.place, room.objectives());
        // Another evolver of the same name must not replace these.
        let topic = format!("idea {number} of {} for {}", room.me().0, by.0);
        peer.propose_for(room.level(), self.changes, &reason, Some(&topic), None);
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
    let names = Vec::from_iter(missed.filter_map(|axis| Some(axes.get(axis)?.name.to_owned())));
    match list(&names) {
        None => " Meets every objective.".to_owned(),
        Some(named) if names.len() <= MAX_OBJECTIVES_NAMED => format!(
            " Meets {} of {all} objectives: not {named}.",
            all - names.len()
        ),
        Some(_) => format!(" Meets {} of {all} objectives.", all - names.len()),
    }
}
