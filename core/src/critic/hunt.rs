//! Shares one search's limits between many short ones, in rounds that grow longer.

use std::num::NonZeroUsize;
use std::thread;

use super::findings::Findings;
use super::ideas::Idea;
use super::slices::Slices;
use crate::solve::{Agent, Report, Search, solve};
use crate::{Level, Verdict};

/// The iterations of a search in the first round. Each round doubles them.
const FIRST_EFFORT: u64 = 400;
/// A hunt with no limit on its time or iterations ends after so many rounds.
const UNLIMITED_ROUNDS: u32 = 10;
/// Bounds the length of a round, so that a level with very many ideas has more than one.
const MAX_IDEAS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Task {
    Shorten,
    SavePushes,
    /// Looks for a win without an idea, after so many moves of the intended solution. Once there is
    /// such a win, it shortens that.
    Skip {
        idea: usize,
        from: usize,
    },
}

/// Adds wins to `findings`, until `is_enough`, which is asked after each, or a limit or proof ends it.
pub fn hunt(
    findings: &mut Findings,
    search: &Search,
    mut is_enough: impl FnMut(&Findings) -> bool,
) {
    let (slices, threads) = (Slices::new(search), search.threads.get());
    let is_limited = search.time_limit.is_some() || search.max_iterations.is_some();
    let (mut open, mut seed) = (tasks(findings), search.seed);
    for round in 0..if is_limited {
        u32::MAX
    } else {
        UNLIMITED_ROUNDS
    } {
        let mut waiting = open.clone();
        while !waiting.is_empty() {
            // Threads that are left over try the same tasks with other seeds.
            let batch = Vec::from_iter(waiting.iter().copied().cycle().take(threads));
            let searches = batch.iter().map(|task| {
                let rest = slices.rest()?;
                let share = rest.max_iterations.unwrap_or(u64::MAX) / threads as u64;
                seed = seed.wrapping_add(1);
                let limits = Search {
                    agent: Agent::Keke,
                    max_iterations: Some(task.effort(round, open.len()).min(share)),
                    memory_budget: search.memory_budget / threads,
                    shortest: false,
                    seed,
                    threads: NonZeroUsize::MIN,
                    ..rest
                };
                (share > 0).then(|| task.search(findings, limits))
            });
            let Some(searches) = searches.collect::<Option<Vec<_>>>() else {
                return;
            };
            let reports = solve_each(findings.level, &searches);
            for ((&task, part), report) in batch.iter().zip(&searches).zip(reports) {
                let was_skipped =
                    matches!(task, Task::Skip { idea, .. } if findings.skipping(idea).is_some());
                let rest = report.verdict.solution();
                let is_new = rest.is_some_and(|rest| findings.add(&[&*part.from, rest].concat()));
                if is_new && is_enough(findings) {
                    return;
                }
                if is_settled(part, &report) || was_skipped && !is_new {
                    task.close(&mut open, findings);
                }
            }
            waiting.retain(|task| !batch.contains(task) && open.contains(task));
        }
        if open.is_empty() {
            return;
        }
    }
}

/// Whether a longer search would find no more. One that gives up early has tried every position, on
/// a level where that is no proof.
fn is_settled(search: &Search, report: &Report) -> bool {
    match report.verdict {
        Verdict::Solved { shortest, .. } => shortest || report.iterations == 0,
        Verdict::Unsolvable { .. } => true,
        Verdict::GaveUp => Some(report.iterations) < search.max_iterations,
    }
}

fn tasks(findings: &Findings) -> Vec<Task> {
    let ideas = findings.ideas.iter().enumerate();
    let has = |test: fn(&Idea) -> bool| findings.ideas.iter().any(|(_, idea)| test(idea));
    let shortens = findings.wants_shorter
        || has(|it| matches!(it, Idea::EndsWith { .. } | Idea::Packs { .. }));
    let mut tasks = Vec::from_iter(shortens.then_some(Task::Shorten));
    tasks.extend(has(|it| matches!(it, Idea::Packs { .. })).then_some(Task::SavePushes));
    let forbidden = ideas.filter(|(_, (_, idea))| findings.is_essential(idea));
    for (idea, &(turn, _)) in forbidden.take(MAX_IDEAS) {
        let late = start_before(findings, turn).map(|from| Task::Skip { idea, from });
        tasks.extend(late.into_iter().chain([Task::Skip { idea, from: 0 }]));
    }
    tasks
}

/// The number of moves up to and including the last idea before a turn.
fn start_before(findings: &Findings, turn: usize) -> Option<usize> {
    findings
        .turns
        .iter()
        .rfind(|&&it| it < turn)
        .map(|it| it + 1)
}

impl Task {
    /// Shortening finds all sorts of shortcuts, so its part grows to about a third of each round.
    fn effort(self, round: u32, tasks: usize) -> u64 {
        let weight = match self {
            Self::Shorten | Self::SavePushes => (tasks as u64 / 2).clamp(2, 2 + u64::from(round)),
            Self::Skip { .. } => 1,
        };
        (weight * FIRST_EFFORT).saturating_mul(2_u64.saturating_pow(round))
    }

    fn search(self, findings: &Findings, limits: Search) -> Search {
        let (win, from, taboo) = match self {
            Self::Shorten => (&findings.shortest().moves, 0, None),
            Self::SavePushes => (&findings.least(|win| win.pushes).moves, 0, None),
            Self::Skip { idea, from } => {
                let taboo = findings.ideas[idea].1.taboo();
                match findings.skipping(idea) {
                    Some(win) => (&win.moves, 0, taboo),
                    None => (&findings.intended.moves, from, taboo),
                }
            }
        };
        let (opening, rest) = win.split_at(from);
        Search {
            from: opening.iter().copied().collect(),
            guide: rest.iter().copied().collect(),
            taboo,
            counts_pushes: self == Self::SavePushes,
            ..limits
        }
    }

    /// Drops a task that has nothing more to find, with any that it settles.
    fn close(self, open: &mut Vec<Self>, findings: &Findings) {
        let was_open = open.contains(&self);
        open.retain(|&task| task != self);
        match self {
            Self::Skip { idea, from } if from == 0 || findings.skipping(idea).is_some() => {
                open.retain(|task| !matches!(*task, Self::Skip { idea: it, .. } if it == idea));
            }
            // From so late in the solution the idea cannot be avoided, so the next try is earlier.
            Self::Skip { idea, from } if was_open => {
                open.extend(start_before(findings, from - 1).map(|from| Self::Skip { idea, from }));
            }
            _ => {}
        }
    }
}

/// Runs the first search on this thread, and each of the others on one of its own.
fn solve_each(level: &Level, searches: &[Search]) -> Vec<Report> {
    thread::scope(|scope| {
        let others = searches[1..].iter();
        let others = Vec::from_iter(others.map(|search| scope.spawn(|| solve(level, search))));
        let first = solve(level, &searches[0]);
        let others = others
            .into_iter()
            .map(|it| it.join().expect("a search does not panic"));
        [first].into_iter().chain(others).collect()
    })
}
