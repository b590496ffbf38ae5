//! The table of all agents on the real levels, on one thread.
//!
//! Names given after `--` choose the rows.

mod chosen;
mod data;

use std::num::NonZeroU8;
use std::time::Instant;

use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{Record, Verdict};

/// The competition's limit, beside its 10 seconds.
const ITERATIONS: u64 = 10_000;

/// The paper counts a move made as one iteration of `mcts` and `rhea`, where we count each play tried.
fn plays_in_iteration(agent: Agent, beginnings: u8) -> u64 {
    match agent {
        Agent::Mcts => 500 * u64::from(beginnings),
        Agent::Rhea => 182,
        _ => 1,
    }
}

fn main() {
    let levels = data::real_baba_levels();
    let capped = |agent, beginnings| {
        let mut search = Search::default();
        search.agent = agent;
        search.beginnings = NonZeroU8::new(beginnings).expect("it is not zero");
        search.max_iterations = Some(ITERATIONS * plays_in_iteration(agent, beginnings));
        search
    };
    let mut rows = vec![("keke, any iterations".to_owned(), Search::default())];
    rows.extend(
        Agent::ALL
            .iter()
            .map(|&agent| (agent.to_string(), capped(agent, 1))),
    );
    rows.push(("mcts, 10 beginnings".to_owned(), capped(Agent::Mcts, 10)));

    println!(
        "| Agent | Solved of {} | All together | Median | Mean moves |",
        levels.len()
    );
    println!("|---|---|---|---|---|");
    for (name, search) in rows {
        if chosen::is_chosen(&name) {
            println!("| {name} | {} |", measure(&levels, &search));
        }
    }
}

fn measure(levels: &[Record], search: &Search) -> String {
    let (mut seconds, mut lengths) = (Vec::new(), Vec::new());
    for record in levels {
        let began = Instant::now();
        if let Verdict::Solved { solution, .. } = solve(&record.level, search).verdict {
            lengths.push(solution.len());
        }
        seconds.push(began.elapsed().as_secs_f64());
    }
    seconds.sort_by(f64::total_cmp);
    format!(
        "{} | {:.1} s | {:.1} ms | {:.1}",
        lengths.len(),
        seconds.iter().sum::<f64>(),
        seconds[seconds.len() / 2] * 1000.0,
        lengths.iter().sum::<usize>() as f64 / lengths.len() as f64,
    )
}
