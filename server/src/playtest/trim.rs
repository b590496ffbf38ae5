//! Which attempts go when a pack has too many.
//!
//! They are taken from whichever address holds the most, so a flood pushes out only itself. Many
//! testers can share an address, so there too the one who holds the most loses first, and a win
//! that the leaderboard counts goes only when nothing else is left.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::attempt::Outline;

/// Of one address's attempts, the lowest goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Worth {
    /// The bytes that its tester holds in this and newer attempts, and then its age.
    Ordinary(Reverse<usize>, i64),
    /// A tester's shortest win of a version. The newest goes first, so no flood can reach an older.
    Best(Reverse<i64>),
}

/// The numbers of the attempts to drop, so that the rest fit in `limit` bytes.
pub fn surplus(mut attempts: Vec<Outline>, limit: usize) -> Vec<i64> {
    attempts.sort_unstable_by_key(|attempt| Reverse(attempt.number));
    let mut best = HashMap::new();
    for win in attempts.iter().filter(|attempt| attempt.way.is_some()) {
        let score = (win.moves, win.number);
        let least = best.entry((win.tester, win.played)).or_insert(score);
        *least = score.min(*least);
    }
    let mut by_tester = HashMap::new();
    let mut by_source: HashMap<_, Vec<_>> = HashMap::new();
    for attempt in &attempts {
        let held = by_tester.entry(attempt.tester).or_insert(0);
        *held += attempt.bytes;
        let worth = match best.get(&(attempt.tester, attempt.played)) {
            Some(&(_, number)) if number == attempt.number => Worth::Best(Reverse(number)),
            _ => Worth::Ordinary(Reverse(*held), attempt.number),
        };
        let queue = by_source.entry(attempt.source).or_default();
        queue.push((Reverse(worth), attempt.number, attempt.bytes));
    }
    let mut heaviest = BinaryHeap::from_iter(by_source.into_values().map(|mut queue| {
        queue.sort_unstable();
        (queue.iter().map(|&(.., bytes)| bytes).sum::<usize>(), queue)
    }));

    let mut total: usize = attempts.iter().map(|attempt| attempt.bytes).sum();
    let mut dropped = Vec::new();
    while total > limit
        && let Some((held, mut queue)) = heaviest.pop()
        && let Some((_, number, bytes)) = queue.pop()
    {
        dropped.push(number);
        total -= bytes;
        heaviest.push((held - bytes, queue));
    }
    dropped
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::playtest::Source;

    const LOSS: Option<u32> = None;

    /// Keeps so many of some attempts, each given as its address, its tester and its winning moves.
    fn dropped(attempts: &[(u16, i64, Option<u32>)], kept: usize) -> Vec<i64> {
        let outline = |(&(source, tester, win), number): (&(_, _, Option<u32>), _)| Outline {
            number,
            played: 1,
            tester,
            source: Source(source),
            player: String::new(),
            bot: false,
            ended: true,
            way: win.map(|_| 1),
            moves: win.unwrap_or(0),
            undos: 0,
            restarts: 0,
            millis: None,
            posted_at: 0,
            bytes: 1,
        };
        let mut dropped = surplus(attempts.iter().zip(0..).map(outline).collect(), kept);
        dropped.sort_unstable();
        dropped
    }

    #[test]
    fn a_flood_of_wins_under_many_names_costs_another_address_nothing() {
        let flood = (10..15).map(|tester| (2, tester, Some(5)));
        let all = Vec::from_iter([(1, 1, LOSS)].into_iter().chain(flood));
        assert_eq!(dropped(&all, 3), [3, 4, 5]);
        assert_eq!(dropped(&all, 6), [0; 0]);
    }

    #[test]
    fn at_one_address_the_busiest_tester_loses_old_attempts_but_not_the_best() {
        let busy = [Some(5), Some(9), LOSS, LOSS, LOSS].map(|win| (1, 2, win));
        let all = [&[(1, 1, LOSS)], &busy[..]].concat();
        assert_eq!(dropped(&all, 3), [2, 3, 4]);
    }

    #[test]
    fn at_one_address_no_flood_reaches_an_earlier_win() {
        let flood = (10..14).map(|tester| (1, tester, Some(5)));
        let all = Vec::from_iter([(1, 1, Some(50))].into_iter().chain(flood));
        assert_eq!(dropped(&all, 2), [2, 3, 4]);
    }
}
