//! The brush suggests a few edits around each person's last stroke, to that person alone.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use futures_util::FutureExt;
use futures_util::future::Fuse;
use tilejam_core::brush::{Brush, Reach, Suggestion};
use tilejam_core::evolve::{reason, summary};
use tilejam_core::solve::Cancel;
use tilejam_core::{Level, Moves, Pos, Verdict};
use tilejam_crdt::control::{BotCard, Fate, NewProposal, PeerId, Task, TaskOption};

use crate::{Error, Event, JobFailed, Peer, Room, Thinker};

pub const NAME: &str = "Brush";

const STEPS: &str = "steps";
const RADIUS: &str = "radius";
/// The default of both options. An automatic radius begins with it.
const USUAL: u8 = 3;
/// With four suggestions each, this many stay within what a room allows one author.
const MAX_PEOPLE: usize = 4;
/// Improvements come after most strokes and take more words than repairs, so fewer are shown.
const MAX_IMPROVEMENTS: usize = 2;
/// A debounce, which also gives Keke time for its first verdict.
const PAUSE: Duration = Duration::from_millis(200);
/// Work that takes longer than this begins again as a job that gives way to other rooms' verdicts.
const SHORT_JOB: Duration = Duration::from_millis(700);

pub fn card() -> BotCard {
    let mut card = BotCard::new("Suggests edits around your last stroke.")
        .with_task(Task::new("suggest", "Suggest now"));
    card.options = vec![
        TaskOption::new(STEPS, "Steps", [USUAL, 1, 2, 5, 8]),
        TaskOption::new(RADIUS, "Radius", ["auto", "1", "2", "3", "5", "8"]),
    ];
    card.follows = true;
    card
}

/// One person's latest request.
#[derive(Clone)]
struct Request {
    by: PeerId,
    reach: Reach,
    /// The radius is automatic and there is no selection, so a solvable level may be improved anywhere.
    may_widen: bool,
}

pub async fn run(mut peer: Peer, thinker: &Thinker) -> Result<(), Error> {
    // The oldest first.
    let mut requests: Vec<Request> = Vec::new();
    let mut known = None;
    // The last solution that the room has had, which may win again once the level is mended.
    let mut latest = None;
    let mut work = Box::pin(Fuse::terminated());
    let mut asks = 0;
    loop {
        let event = tokio::select! {
            biased;
            event = peer.next_event() => event?,
            done = &mut work => {
                offer(&peer, known.as_ref(), &requests, done);
                continue;
            }
        };
        let room = peer.room();
        if matches!(event, Event::VerdictChanged) {
            latest = solution(room).or(latest);
        }
        match event {
            Event::Asked {
                by, options, cells, ..
            } => {
                asks += 1;
                requests.retain(|it| it.by != by);
                requests.drain(..requests.len().saturating_sub(MAX_PEOPLE - 1));
                requests.push(Request::new(by, &options, &cells.unwrap_or_default(), asks));
            }
            Event::Joined | Event::Disconnected => requests.clear(),
            Event::LevelChanged => {}
            Event::VerdictChanged if known.is_none() && solution(room).is_some() => {}
            Event::PeersChanged if requests.iter().any(|it| !is_here(room, it.by)) => {
                requests.retain(|it| is_here(room, it.by));
            }
            Event::ProposalClosed {
                proposal,
                fate: Fate::Rejected { .. },
            } if proposal.peer == room.me() => {
                requests.retain(|it| Some(it.by) != proposal.to);
            }
            _ => continue,
        }
        // Withdraws the open suggestions, including those made over an earlier connection.
        for open in room
            .proposals()
            .filter(|open| open.to.is_some() && open.author.name == NAME)
        {
            if open.peer == room.me() || !is_here(room, open.peer) {
                peer.withdraw(open.id);
            }
        }
        known = solution(room);
        if requests.is_empty() {
            work.set(Fuse::terminated());
        } else {
            work.set(
                think(
                    thinker,
                    room,
                    known.clone().or(latest.clone()),
                    requests.clone(),
                )
                .fuse(),
            );
        }
    }
}

/// Each suggestion: whom it is for, what it is and its reason.
type Found = Vec<(PeerId, Suggestion, String)>;

fn think<'a>(
    thinker: &'a Thinker,
    room: &Room,
    known: Option<Moves>,
    mut requests: Vec<Request>,
) -> impl Future<Output = Result<Found, JobFailed>> + use<'a> {
    let level = room.level().clone();
    let unlocked = BTreeSet::from_iter(room.unlocked());
    let locked = level.cells().filter(|(at, _)| !unlocked.contains(at));
    let locked = BTreeSet::from_iter(locked.map(|(at, _)| at));
    let is_solvable = solution(room).is_some();
    let most = if is_solvable {
        MAX_IMPROVEMENTS
    } else {
        usize::MAX
    };
    for request in &mut requests {
        request.reach.locked.extend(&locked);
        request.may_widen &= is_solvable;
    }
    let job = move |cancel: &Cancel| {
        let mut found = Found::new();
        for request in requests {
            let by = request.by;
            let suggestions = request.answer(&level, known.as_ref(), cancel);
            for suggestion in suggestions.into_iter().take(most) {
                let reason = explain(&level, known.as_ref(), &suggestion);
                found.push((by, suggestion, reason));
            }
        }
        found
    };
    async move {
        tokio::time::sleep(PAUSE).await;
        match tokio::time::timeout(SHORT_JOB, thinker.think(job.clone())).await {
            Ok(found) => found,
            Err(_) => thinker.ponder(job).await,
        }
    }
}

/// Sends everyone who asked their suggestions, or the reason that there are none.
fn offer(peer: &Peer, known: Option<&Moves>, requests: &[Request], done: Result<Found, JobFailed>) {
    let why_none = match (&done, known) {
        (Err(error), _) => {
            tracing::error!(%error, "the brush failed");
            "Something went wrong while I was thinking. Please ask again."
        }
        (_, Some(_)) => {
            "I found no edit that makes it a better puzzle. Try elsewhere, or allow me more steps."
        }
        (_, None) => "I found no edit that mends the level. Try elsewhere, or allow me more steps.",
    };
    let (level, found) = (peer.room().level(), done.unwrap_or_default());
    for Request { by, .. } in requests {
        if found.iter().all(|(to, ..)| to != by) {
            peer.reply(*by, why_none);
        }
    }
    for (to, suggestion, reason) in found {
        let mut new = NewProposal::new(suggestion.changes, reason);
        (new.level, new.to, new.solution) = (Some(level.clone()), Some(to), suggestion.solution);
        peer.propose_with(new);
    }
}

fn explain(level: &Level, known: Option<&Moves>, suggestion: &Suggestion) -> String {
    let changed = level.with(&suggestion.changes);
    let Some(solution) = suggestion.solution.clone() else {
        return format!("{}.", summary(level, &changed));
    };
    let verdict = Verdict::Solved {
        solution,
        shortest: false,
    };
    reason(level, known.map_or(&[], |win| win), &changed, &verdict)
}

impl Request {
    fn new(by: PeerId, options: &BTreeMap<String, String>, cells: &[Pos], seed: u64) -> Self {
        let chosen = |id: &str| options.get(id).and_then(|choice| choice.parse::<u8>().ok());
        let mut reach = Reach::default();
        (reach.at, reach.seed) = (cells.get(cells.len() / 2).copied(), seed);
        reach.steps = Some(chosen(STEPS).unwrap_or(USUAL).into());
        reach.radius = chosen(RADIUS).unwrap_or(USUAL);
        Self {
            by,
            reach,
            may_widen: cells.len() == 1 && chosen(RADIUS).is_none(),
        }
    }

    fn answer(mut self, level: &Level, known: Option<&Moves>, cancel: &Cancel) -> Vec<Suggestion> {
        let brush = Brush::of(level.game());
        self.reach.cancel = cancel.clone();
        let near = brush.suggest(level, known, &self.reach);
        if !near.is_empty() || !self.may_widen {
            return near;
        }
        self.reach.at = None;
        brush.suggest(level, known, &self.reach)
    }
}

fn solution(room: &Room) -> Option<Moves> {
    room.verdict()?.solution().cloned()
}

fn is_here(room: &Room, peer: PeerId) -> bool {
    room.peers().iter().any(|other| other.id == peer)
}
