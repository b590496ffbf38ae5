//! The evolver proposes changes when it is asked. Each person who asks has a run of their own.

mod job;
mod offers;

use std::collections::VecDeque;
use std::time::Duration;

use futures_util::FutureExt;
use futures_util::future::{Fuse, FusedFuture};
use tilejam_core::evolve::{Idea, Request};
use tilejam_crdt::control::{BotCard, Order, Run, Task, TaskOption};

use self::job::{Job, JobSpec, Until};
use self::offers::Offers;
use crate::{Error, Event, Peer, Thinker};

pub const NAME: &str = "Evolver";

const REQUESTS: [(Request, &str); 7] = [
    (Request::Surprise, "Surprise me"),
    (Request::Solvable, "Make it solvable"),
    (Request::Harder, "Make it harder"),
    (Request::Objectives, "Meet the objectives"),
    (Request::Imitate, "Imitate the references"),
    (Request::RandomMutation, "Random mutation"),
    (Request::PatternMutation, "Pattern mutation"),
];

const AMOUNT: &str = "amount";
/// Each choice with the most cells that it changes. The first is the default.
const AMOUNTS: [(&str, Option<usize>); 4] = [
    ("some", Some(16)),
    ("a little", Some(6)),
    ("a lot", Some(48)),
    ("anything", None),
];

const STOP: &str = "stop";
const STOPS: [(&str, Until); 6] = [
    ("when it will do", Until::Satisfied),
    ("after 2 s", Until::Time(Duration::from_secs(2))),
    ("after 10 s", Until::Time(Duration::from_secs(10))),
    ("after a minute", Until::Time(Duration::from_secs(60))),
    ("at fitness 3", Until::Fitness(3.0)),
    ("at fitness 1", Until::Fitness(1.0)),
];

pub fn card() -> BotCard {
    let about = BotCard::new("Proposes three changes, inside your selection if you have one.");
    let mut card = (REQUESTS.iter()).fold(about, |card, (request, label)| {
        card.with_task(Task::new(&request.to_string(), label))
    });
    card.options = vec![
        TaskOption::new(AMOUNT, "Change", AMOUNTS.map(|(choice, _)| choice)),
        TaskOption::new(STOP, "Stop", STOPS.map(|(choice, _)| choice)),
    ];
    card.learns = true;
    card
}

pub async fn run(mut peer: Peer, thinker: &Thinker) -> Result<(), Error> {
    // The jobs take turns, a slice at a time. A slice works on a copy, so it can be dropped.
    let mut jobs: VecDeque<Job> = VecDeque::new();
    let mut slice = Box::pin(Fuse::terminated());
    let mut offers = Offers::new(thinker);
    loop {
        tokio::select! {
            // Events go first, as an edit makes pending offers stale.
            biased;
            event = peer.next_event() => {
                let event = event?;
                offers.follow(&event, peer.room());
                let was_idle = jobs.is_empty();
                if !follow(event, &mut jobs, &peer) || (was_idle && jobs.is_empty()) {
                    continue;
                }
                slice.set(Fuse::terminated());
            }
            judged = offers.judged() => {
                offers.renew(judged, &peer);
                continue;
            }
            worked = &mut slice => match worked {
                Ok((job, found)) => finish_slice(job, found, &mut jobs, &mut offers, &peer),
                Err(error) => {
                    tracing::error!(%error, "the evolver's search failed");
                    peer.chat("Something went wrong while I was thinking. Please ask again.");
                    jobs.clear();
                }
            },
        }
        let next = jobs.iter().find(|job| !job.shown.paused).cloned();
        peer.set_status(next.as_ref().map(|_| "Evolving…"));
        peer.show_runs(jobs.iter().map(|job| job.shown.clone()).collect());
        if let Some(job) = next.filter(|_| slice.is_terminated()) {
            slice.set(thinker.think(|cancel| job.work(cancel)).fuse());
        }
    }
}

/// Updates the jobs for an event. Returns false if the event does not concern them.
fn follow(event: Event, jobs: &mut VecDeque<Job>, peer: &Peer) -> bool {
    match event {
        Event::Asked {
            by,
            task,
            options,
            cells,
            references,
        } => {
            jobs.retain(|job| job.shown.by != by);
            if jobs.len() == Run::MAX_AT_ONCE
                && let Some(dropped) = jobs.pop_front()
            {
                peer.reply(
                    dropped.shown.by,
                    "Too many people asked at once. Ask again.",
                );
            }
            let known = (REQUESTS.into_iter()).find(|(request, _)| request.to_string() == task);
            let (request, label) = known.unwrap_or(REQUESTS[0]);
            let spec = JobSpec {
                request,
                most: chosen(&AMOUNTS, options.get(AMOUNT)),
                until: chosen(&STOPS, options.get(STOP)),
                cells,
                references,
            };
            jobs.push_back(Job::new(Run::new(by, label), spec, peer.room()));
        }
        Event::Steered { run, order } => {
            for job in jobs.iter_mut().filter(|job| job.shown.by == run) {
                job.shown.paused = order == Order::Pause;
                job.is_stopping |= order == Order::Stop;
            }
        }
        // An edit ends the jobs that have made a proposal, and restarts the others.
        Event::LevelChanged => {
            jobs.retain(|job| !job.has_offered());
            jobs.iter_mut().for_each(|job| job.start_over(peer.room()));
        }
        Event::PeersChanged if !peer.room().has_people() => jobs.clear(),
        Event::Disconnected => jobs.clear(),
        _ => return false,
    }
    true
}

fn chosen<T: Copy>(choices: &[(&str, T)], choice: Option<&String>) -> T {
    let is_it = |(name, _): &&(&str, T)| choice.is_some_and(|choice| choice == name);
    choices.iter().find(is_it).unwrap_or(&choices[0]).1
}

fn finish_slice(
    job: Job,
    found: Vec<Idea>,
    jobs: &mut VecDeque<Job>,
    offers: &mut Offers<'_>,
    peer: &Peer,
) {
    let by = job.shown.by;
    offers.make(by, job.request(), found, peer);
    if job.lacks_solution() {
        peer.chat("I need a solution before I can make this level harder. Win it and set that as the intended solution, or let Keke think longer.");
    } else if job.is_over && !job.has_offered() {
        peer.chat("I found no change that does that. Ask again, let me change more, or give me more time or room.");
    }
    jobs.retain(|other| other.shown.by != by);
    jobs.extend((!job.is_over).then_some(job));
}
