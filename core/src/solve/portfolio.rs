//! Several threads on one level. Each searches with a seed of its own, and the first answer wins.
//!
//! The time that a search takes varies widely with its seed, so this often gains more than the
//! number of threads, and the searches need share nothing.

use std::num::NonZeroUsize;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use super::{Cancel, Progress, Report, Search};
use crate::Verdict;

/// How often the caller's flag is passed on to the threads, and their progress back.
const POLL: Duration = Duration::from_millis(5);

/// `solve` runs one search on the thread that calls it.
pub(super) fn race(search: &Search, solve: impl Fn(&Search) -> Report + Sync) -> Report {
    let (threads, stop) = (search.threads.get(), Cancel::default());
    let searches = Vec::from_iter((0..threads as u64).map(|thread| Search {
        threads: NonZeroUsize::MIN,
        seed: search.seed.wrapping_add(thread),
        memory_budget: search.memory_budget / threads,
        cancel: stop.clone(),
        progress: Progress::default(),
        ..search.clone()
    }));
    let mut best = Report {
        verdict: Verdict::GaveUp,
        iterations: 0,
    };
    thread::scope(|scope| {
        let (report, reports) = channel();
        for own in &searches {
            let (report, solve) = (report.clone(), &solve);
            scope.spawn(move || report.send(solve(own)));
        }
        drop(report);
        let mut told = 0;
        loop {
            match reports.recv_timeout(POLL) {
                Ok(report) => {
                    best.iterations += report.iterations;
                    if worth(&report.verdict) > worth(&best.verdict) {
                        best.verdict = report.verdict;
                    }
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            let is_answered = match best.verdict {
                Verdict::Solved { shortest, .. } => shortest || !search.shortest,
                Verdict::Unsolvable { .. } => true,
                Verdict::GaveUp => false,
            };
            if is_answered || search.cancel.is_cancelled() {
                stop.cancel();
            }
            let each = searches.iter().map(|own| own.progress.iterations());
            let before = std::mem::replace(&mut told, each.sum());
            search.progress.advance(told - before, told);
        }
    });
    best
}

/// A proof is worth most, and then the shorter of two solutions.
fn worth(verdict: &Verdict) -> (bool, usize) {
    match verdict {
        Verdict::Solved { solution, shortest } => (*shortest, usize::MAX - solution.len()),
        Verdict::Unsolvable { .. } => (true, 0),
        Verdict::GaveUp => (false, 0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn three_threads() -> Search {
        Search {
            threads: NonZeroUsize::new(3).unwrap(),
            ..Search::default()
        }
    }

    fn solved(moves: &str, shortest: bool) -> Report {
        let solution = moves.parse().unwrap();
        Report {
            verdict: Verdict::Solved { solution, shortest },
            iterations: 1,
        }
    }

    fn until_cancelled(search: &Search) -> Report {
        while !search.cancel.is_cancelled() {
            thread::yield_now();
        }
        Report {
            verdict: Verdict::GaveUp,
            iterations: 10,
        }
    }

    #[test]
    fn the_first_answer_stops_the_other_threads_and_not_the_caller() {
        let search = three_threads();

        let report = race(&search, |own| match own.seed {
            0 => solved("rr", false),
            _ => until_cancelled(own),
        });

        assert_eq!(
            (report.verdict, report.iterations),
            (solved("rr", false).verdict, 21)
        );
        assert!(!search.cancel.is_cancelled());
    }

    #[test]
    fn with_no_proof_the_shortest_solution_is_kept() {
        let mut search = three_threads();
        search.shortest = true;

        let report = race(&search, |own| {
            solved(["lrrr", "rr", "rsr"][own.seed as usize], false)
        });

        assert_eq!(report.verdict, solved("rr", false).verdict);
    }

    #[test]
    fn the_callers_flag_stops_every_thread() {
        let search = three_threads();
        search.cancel.cancel();

        assert_eq!(race(&search, until_cancelled).verdict, Verdict::GaveUp);
    }
}
