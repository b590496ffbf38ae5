//! Keke keeps a verdict on the level and on the play up to date, and points out design flaws.

mod anytime;
mod critic;

use std::time::Duration;

use futures_util::future::{BoxFuture, Fuse, FusedFuture, FutureExt};
use tilejam_core::solve::Agent;
use tilejam_core::{Moves, Outcome, Verdict};
use tilejam_crdt::control::{BotCard, PeerId, PlayView, Position, Task, TaskOption};

use self::anytime::AnytimeSearch;
use self::critic::{Critique, TIDY};
use crate::{Error, Event, Peer, Thinker};

pub const NAME: &str = "Keke";

const PROGRESS_EVERY: Duration = Duration::from_secs(1);

const SOLVE: &str = "solve";
const AGENT: &str = "agent";

pub fn card() -> BotCard {
    let mut card =
        BotCard::new("Tells whether the level can be won, and finds ways that you did not mean.")
            .with_task(Task::new(TIDY, "Find idle pieces"))
            .with_task(
                Task::new(SOLVE, "Try this solver").with_option(TaskOption::new(
                    AGENT,
                    "Solver",
                    Agent::ALL,
                )),
            );
    card.judges = true;
    card
}

struct Keke<'a> {
    peer: Peer,
    thinker: &'a Thinker,
    judging: AnytimeSearch<'a>,
    advising: AnytimeSearch<'a>,
    /// The position that `advising` is about.
    position: Option<Position>,
    critiquing: Fuse<BoxFuture<'a, Critique>>,
    /// Who waits for `critiquing`, if it was asked for.
    asker: Option<PeerId>,
}

pub async fn run(peer: Peer, thinker: &Thinker) -> Result<(), Error> {
    let mut keke = Keke {
        peer,
        thinker,
        judging: AnytimeSearch::default(),
        advising: AnytimeSearch::default(),
        position: None,
        critiquing: Fuse::terminated(),
        asker: None,
    };
    let mut had_people = false;
    let mut progress = tokio::time::interval(PROGRESS_EVERY);
    progress.set_missed_tick_behavior(tokio::time::MissedTickBehavior::Delay);
    loop {
        let is_judging = keke.judging.status().is_some();
        tokio::select! {
            // Events go first, as an edit makes a pending answer stale.
            biased;
            event = keke.peer.next_event() => {
                let has_people = keke.peer.room().has_people();
                match event? {
                    Event::Joined => keke.start_over(has_people),
                    Event::PeersChanged if has_people != had_people => keke.start_over(has_people),
                    Event::Disconnected => keke.start_over(false),
                    Event::LevelChanged if has_people => keke.judge(),
                    Event::PlayChanged if has_people => keke.follow_play(),
                    Event::Asked { by, task, options, .. } => keke.start_task(by, &task, options.get(AGENT)),
                    _ => continue,
                }
                had_people = has_people;
            }
            Some(verdict) = keke.judging.next() => keke.peer.give_verdict(keke.peer.room().level(), verdict),
            Some(verdict) = keke.advising.next() => {
                if let Some(position) = keke.position {
                    keke.peer.advise(position, verdict);
                }
            }
            critique = &mut keke.critiquing => {
                keke.asker = None;
                critique.make(&keke.peer);
            }
            _ = progress.tick(), if is_judging => {}
        }
        let critiquing = (!keke.critiquing.is_terminated()).then(|| "Looking closer…".to_owned());
        keke.peer
            .set_status(keke.judging.status().or(critiquing).as_deref());
    }
}

impl Keke<'_> {
    fn start_over(&mut self, wanted: bool) {
        (self.judging, self.advising) = Default::default();
        (self.position, self.asker, self.critiquing) = (None, None, Fuse::terminated());
        if wanted {
            self.judge();
            self.follow_play();
        }
    }

    fn judge(&mut self) {
        self.judging = AnytimeSearch::new(self.peer.room().level().clone(), None, self.thinker);
        self.drop_critique("The level changed before I had an answer. Ask again.");
    }

    fn drop_critique(&mut self, why: &str) {
        self.critiquing = Fuse::terminated();
        if let Some(asker) = self.asker.take() {
            self.peer.reply(asker, why);
        }
    }

    fn follow_play(&mut self) {
        let room = self.peer.room();
        let position = room.play().map(|play| play.position);
        if std::mem::replace(&mut self.position, position) == position {
            return;
        }
        self.advising = AnytimeSearch::default();
        let Some(play) = room.play() else { return };
        if play.frame.outcome != Outcome::Won {
            if play.advice.is_none() {
                let from = Some(moves(play));
                self.advising = AnytimeSearch::new(play.level.clone(), from, self.thinker);
            }
        } else if let Some(win) = self.win_by_people() {
            let critique = critic::other_win(play.level.clone(), win, self.thinker);
            self.drop_critique("I turned to the win that was just played. Ask again.");
            self.critiquing = critique.boxed().fuse();
        }
    }

    /// The moves by which people have just won the current level, taken as its intended solution.
    fn win_by_people(&self) -> Option<Moves> {
        let room = self.peer.room();
        let play = room
            .play()
            .filter(|play| play.frame.outcome == Outcome::Won)?;
        (play.level == *room.level() && play.moves.last()?.by != NAME).then(|| moves(play))
    }

    fn start_task(&mut self, by: PeerId, task: &str, agent: Option<&String>) {
        if self.asker != Some(by) {
            self.drop_critique("Someone else asked before I had an answer. Ask again.");
        }
        self.asker = Some(by);
        let room = self.peer.room();
        let level = room.level().clone();
        let critique = if task == TIDY {
            let found = room.verdict().and_then(Verdict::solution).cloned();
            let solution = self.win_by_people().or(found);
            critic::idle_pieces(level, solution, room.unlocked().collect(), self.thinker).boxed()
        } else {
            let agent = agent.and_then(|name| name.parse().ok()).unwrap_or_default();
            critic::trial(level, agent, self.thinker).boxed()
        };
        self.critiquing = critique.fuse();
    }
}

fn moves(play: &PlayView) -> Moves {
    play.moves.iter().map(|made| made.action).collect()
}
