//! Keke keeps a verdict on the level and on the play up to date, and points out design flaws.

mod anytime;
mod appraisal;
mod hunt;
mod longer;
mod tasks;

use std::collections::BTreeMap;
use std::time::Duration;

use futures_util::future::{BoxFuture, FutureExt, OptionFuture};
use tilejam_core::solve::Agent;
use tilejam_core::{Moves, Outcome, Verdict};
use tilejam_crdt::control::{BotCard, Fate, Order, PeerId, PlayView, Position, Task, TaskOption};
use tokio::time::{Interval, MissedTickBehavior, interval};

use self::anytime::AnytimeSearch;
use self::appraisal::Appraisal;
use self::hunt::Hunt;
use self::longer::{Goal, LongerSearch};
use self::tasks::{Answer, CLOSE, TIDY};
use crate::{Error, Event, Peer, Thinker};

pub const NAME: &str = "Keke";

const PROGRESS_EVERY: Duration = Duration::from_secs(1);
/// A search that finds a free thread has begun by then, so it is not shown as waiting.
const FIRST_PROGRESS: Duration = Duration::from_millis(50);

const SOLVE: &str = "solve";
const AGENT: &str = "agent";
const SHORTCUT: &str = "shortcut";
const THINK: &str = "think";

const LEVEL_CHANGED: &str = "The level changed before I had an answer. Ask again.";

pub fn card() -> BotCard {
    let agent = TaskOption::new(AGENT, "Solver", Agent::ALL);
    let shortcut = TaskOption::new(SHORTCUT, "Shortcut", None::<&str>);
    let close = Task::new(CLOSE, "Close this shortcut").with_option(shortcut);
    let mut card =
        BotCard::new("Tells whether the level can be won, and finds ways that you did not mean.")
            .with_task(Task::new(TIDY, "Find idle pieces"))
            .with_task(Task::new(SOLVE, "Try this solver").with_option(agent))
            .with_task(close.unlisted())
            .with_task(Task::new(THINK, "Think longer").unlisted());
    card.judges = true;
    card
}

struct Keke<'a> {
    peer: Peer,
    thinker: &'a Thinker,
    judging: AnytimeSearch<'a>,
    appraisal: Appraisal<'a>,
    advising: AnytimeSearch<'a>,
    /// The position that `advising` is about.
    position: Option<Position>,
    /// The moves by which people last won the level as it stands.
    played: Option<Moves>,
    hunt: Option<Hunt<'a>>,
    request: Option<Request<'a>>,
    longer: Option<LongerSearch<'a>>,
    /// How often it has thought longer about the level as it stands.
    longer_searches: usize,
    progress: Interval,
}

/// A task that someone waits for.
struct Request<'a> {
    by: PeerId,
    status: &'static str,
    answer: BoxFuture<'a, Answer>,
}

pub async fn run(peer: Peer, thinker: &Thinker) -> Result<(), Error> {
    let mut keke = Keke {
        peer,
        thinker,
        judging: AnytimeSearch::default(),
        appraisal: Appraisal::default(),
        advising: AnytimeSearch::default(),
        position: None,
        played: None,
        hunt: None,
        request: None,
        longer: None,
        longer_searches: 0,
        progress: interval(PROGRESS_EVERY),
    };
    (keke.progress).set_missed_tick_behavior(MissedTickBehavior::Delay);
    let mut had_people = false;
    loop {
        let has_progress = keke.judging.status().is_some() || keke.longer.is_some();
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
                    // It follows the edit, so the search is of the level with the proposal.
                    Event::ProposalClosed { proposal, fate: Fate::Accepted { .. } } => {
                        proposal.solution.into_iter().for_each(|moves| keke.judging.try_first(moves));
                    }
                    Event::IntendedChanged if has_people => keke.follow_win(),
                    Event::PlayChanged if has_people => keke.follow_play(),
                    Event::Asked { by, task, .. } if task == THINK => keke.think_longer(by),
                    Event::Asked { by, task, options, .. } => keke.start_task(by, &task, &options),
                    Event::Steered { order: Order::Stop, .. } => keke.longer.iter_mut().for_each(LongerSearch::stop),
                    Event::VerdictChanged if has_people => {}
                    _ => continue,
                }
                had_people = has_people;
            }
            Some(verdict) = keke.judging.next() => keke.give_verdict(verdict),
            Some(quality) = keke.appraisal.next() => {
                if let Some(quality) = quality {
                    keke.peer.tell_quality(keke.peer.room().level(), &quality.words(), quality.reasons());
                }
            }
            Some(verdict) = keke.advising.next() => {
                if let Some(position) = keke.position {
                    keke.peer.advise(position, verdict);
                }
            }
            Some(answer) = OptionFuture::from(keke.request.as_mut().map(|it| &mut it.answer)) => {
                if let Some(request) = keke.request.take() {
                    answer.give(&keke.peer, request.by);
                }
            }
            Some(()) = OptionFuture::from(keke.hunt.as_mut().map(Hunt::news)) => keke.report_hunt(),
            Some(verdict) = OptionFuture::from(keke.longer.as_mut().map(LongerSearch::next)) => {
                verdict.into_iter().for_each(|verdict| keke.give_verdict(verdict));
            }
            _ = keke.progress.tick(), if has_progress => {
                if let Some(longer) = &mut keke.longer {
                    longer.check(keke.peer.room());
                    keke.peer.show_runs(vec![longer.run()]);
                }
            }
        }
        keke.finish_longer();
        // Keke's first solution is often not its last.
        if had_people && keke.judging.status().is_none() {
            keke.appraisal.follow(keke.peer.room(), thinker);
        }
        keke.schedule_hunt();
        let status = keke.status();
        keke.peer.set_status(status.as_deref());
    }
}

impl Keke<'_> {
    fn start_over(&mut self, wanted: bool) {
        self.drop_longer(LEVEL_CHANGED);
        (self.judging, self.appraisal, self.advising) = Default::default();
        (self.position, self.played, self.hunt, self.request) = (None, None, None, None);
        if wanted {
            self.judge();
            self.follow_play();
        }
    }

    fn judge(&mut self) {
        self.appraisal = Appraisal::default();
        self.judging = AnytimeSearch::new(self.peer.room().level().clone(), None, self.thinker);
        self.drop_request(LEVEL_CHANGED);
        self.drop_longer(LEVEL_CHANGED);
        (self.played, self.hunt, self.longer_searches) = (None, None, 0);
        self.follow_win();
    }

    fn give_verdict(&self, verdict: Verdict) {
        self.peer.give_verdict(self.peer.room().level(), verdict);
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
        } else if play.level == *room.level() && play.moves.last().is_some_and(|it| it.by != NAME) {
            self.played = Some(moves(play));
            self.follow_win();
        }
    }

    /// Hunts for shortcuts round the intended solution or, unless that wins, the people's last win.
    fn follow_win(&mut self) {
        let win = (self.peer.room().intended_win()).or(self.played.as_ref());
        if win != self.hunt.as_ref().map(Hunt::win) {
            let win = win.cloned();
            self.drop_longer("The solution to start from has changed. Ask again.");
            if let Some(win) = &win {
                self.judging.know(win);
            }
            self.hunt = win.map(|win| Hunt::new(self.peer.room(), win, NAME));
        }
        self.report_hunt();
    }

    fn report_hunt(&mut self) {
        if let Some(hunt) = &mut self.hunt {
            hunt.report(&self.peer);
        }
    }

    /// The hunt would keep the verdict, or someone who has asked, waiting for its thread.
    fn schedule_hunt(&mut self) {
        let is_busy = self.judging.status().is_some()
            || self.appraisal.is_running()
            || self.request.is_some();
        match &mut self.hunt {
            Some(hunt) if is_busy || self.longer.is_some() => hunt.suspend(),
            Some(hunt) => hunt.resume(self.thinker),
            None => {}
        }
    }

    fn start_task(&mut self, by: PeerId, task: &str, options: &BTreeMap<String, String>) {
        let (room, thinker) = (self.peer.room(), self.thinker);
        let option = |id| options.get(id).map_or("", String::as_str);
        let (level, unlocked) = (room.level().clone(), room.unlocked().collect());
        let (mut status, found) = (
            "Looking closer…",
            room.verdict().and_then(Verdict::solution),
        );
        let answer = match task {
            TIDY => {
                let solution = self.hunt.as_ref().map(Hunt::win).or(found).cloned();
                tasks::idle_pieces(level, solution, unlocked, thinker).boxed()
            }
            CLOSE => {
                let Some((win, shortcut)) = hunt::shown(room, option(SHORTCUT)) else {
                    let gone = "That shortcut is no longer on the list for the level as it stands.";
                    return self.peer.reply(by, gone);
                };
                status = "Closing a shortcut…";
                tasks::close(level, win, shortcut, unlocked, thinker).boxed()
            }
            _ => tasks::trial(level, option(AGENT).parse().unwrap_or_default(), thinker).boxed(),
        };
        self.request.take_if(|request| request.by == by);
        self.drop_request("Someone else asked before I had an answer. Ask again.");
        self.request = Some(Request { by, status, answer });
    }

    fn drop_request(&mut self, why: &str) {
        if let Some(request) = self.request.take() {
            self.peer.reply(request.by, why);
        }
    }

    fn think_longer(&mut self, by: PeerId) {
        if self.longer.is_some() {
            return self.peer.reply(by, "I am thinking already.");
        }
        match Goal::of(self.peer.room(), self.hunt.as_ref().map(Hunt::quarry)) {
            Ok(goal) => {
                self.longer = Some(LongerSearch::new(
                    by,
                    goal,
                    self.longer_searches,
                    self.thinker,
                ));
                self.longer_searches += 1;
                self.progress.reset_after(FIRST_PROGRESS);
            }
            Err(why) => self.peer.reply(by, why),
        }
    }

    fn finish_longer(&mut self) {
        let Some(longer) = self.longer.take_if(|longer| longer.is_over()) else {
            return;
        };
        if let (Some(hunt), Some(took)) = (&mut self.hunt, longer.hunted()) {
            hunt.add_time(took);
            hunt.report(&self.peer);
        }
        if let Some(apology) = longer.apology() {
            self.peer.reply(longer.by, &apology);
        }
        self.peer.show_runs(Vec::new());
    }

    fn drop_longer(&mut self, why: &str) {
        if let Some(longer) = self.longer.take() {
            self.peer.reply(longer.by, why);
            self.peer.show_runs(Vec::new());
        }
    }

    fn status(&self) -> Option<String> {
        let asked = self.request.as_ref().map(|request| request.status);
        let thinking = self.longer.as_ref().map(|_| "Thinking longer…");
        let is_hunting = self.hunt.as_ref().is_some_and(Hunt::is_searching);
        let hunting = is_hunting.then_some("Looking for shortcuts…");
        (asked.or(thinking).or(hunting).map(str::to_owned)).or_else(|| self.judging.status())
    }
}

fn moves(play: &PlayView) -> Moves {
    play.moves.iter().map(|made| made.action).collect()
}
