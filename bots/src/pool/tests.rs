//! The pool's fairness, cancellation and limits.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Barrier, Mutex};
use std::thread;

use futures_util::FutureExt;
use futures_util::future::{join, join_all};
use tokio::sync::Notify;

use super::*;

fn wait_for(cancel: &Cancel) {
    while !cancel.is_cancelled() {
        thread::yield_now();
    }
}

impl Thinker {
    /// Keeps a thread busy until what it gives is dropped.
    pub(crate) async fn occupy(&self) -> impl Sized {
        let (started, has_started) = oneshot::channel();
        let mut job = Box::pin(self.think(move |cancel| {
            started.send(()).unwrap();
            wait_for(cancel);
        }));
        assert!((&mut job).now_or_never().is_none());
        has_started.await.unwrap();
        job
    }
}

#[tokio::test]
async fn shares_take_turns_however_many_jobs_they_have() {
    let pool = Pool::new(1);
    let (greedy, modest) = (pool.thinker(), pool.thinker());
    let clone = greedy.clone();
    let order = Arc::new(Mutex::new(String::new()));
    let busy = greedy.occupy().await;
    let jobs = [
        (&greedy, 'g'),
        (&clone, 'g'),
        (&greedy, 'g'),
        (&clone, 'g'),
        (&modest, 'm'),
        (&modest, 'm'),
    ];
    let jobs = jobs.map(|(thinker, mark)| {
        let order = Arc::clone(&order);
        thinker.think(move |_| order.lock().unwrap().push(mark))
    });
    join(join_all(jobs), async { drop(busy) }).await;
    assert_eq!(*order.lock().unwrap(), "gmgmgg");
}

#[tokio::test]
async fn dropping_a_job_stops_it_or_keeps_it_from_starting() {
    let thinker = Pool::new(1).thinker();
    let running = thinker.occupy().await;
    let (ran, has_run) = oneshot::channel();
    assert!(thinker.think(|_| ran.send(())).now_or_never().is_none());
    drop(running);
    assert_eq!(thinker.think(|_| 7).await, Ok(7));
    assert!(has_run.await.is_err());
}

#[tokio::test]
async fn a_long_job_makes_way_for_a_short_one_and_begins_again() {
    let pool = Pool::new(1);
    let (runs, started) = (Arc::new(AtomicUsize::new(0)), Arc::new(Notify::new()));
    let (hard, easy, has_started) = (pool.thinker(), pool.thinker(), Arc::clone(&started));
    let long = hard.ponder(move |cancel| {
        let run = runs.fetch_add(1, Ordering::Relaxed) + 1;
        if run == 1 {
            started.notify_one();
            wait_for(cancel);
        }
        run
    });
    let short = async {
        has_started.notified().await;
        easy.think(|_| "done").await
    };
    assert_eq!(join(long, short).await, (Ok(2), Ok("done")));
}

#[tokio::test]
async fn a_panic_fails_its_own_job_only() {
    let thinker = Pool::new(1).thinker();
    assert!(thinker.think(|_| panic!("on purpose")).await.is_err());
    assert_eq!(thinker.think(|_| 7).await, Ok(7));
}

#[tokio::test]
async fn jobs_run_side_by_side_on_no_more_threads_than_allowed() {
    let thinker = Pool::new(2).thinker();
    let pair = Arc::new(Barrier::new(2));
    let jobs = (0..8).map(|_| {
        let pair = Arc::clone(&pair);
        thinker.think(move |_| {
            pair.wait();
            thread::current().id()
        })
    });
    let threads = join_all(jobs).await.into_iter().map(Result::unwrap);
    assert_eq!(std::collections::HashSet::<_>::from_iter(threads).len(), 2);
}

#[cfg(target_os = "linux")]
#[tokio::test]
async fn jobs_run_at_the_lowest_priority() {
    let read = |_: &Cancel| std::fs::read_to_string("/proc/thread-self/stat").unwrap();
    let stat = Pool::new(1).thinker().think(read).await.unwrap();
    let niceness = stat.split(' ').nth(18);
    assert_eq!(niceness, Some("19"), "{stat}");
}
