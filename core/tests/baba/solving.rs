//! What the solvers say, and when they stop.

use std::time::Duration;

use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{Verdict, replay};

use crate::drawing::{level, moves};

/// The word WIN has to be pushed into place first.
const SPELL: &str = "B12..F1. ........ .b...3.. ........ f.......";
const DETOUR: &str = "B12F13R15 _________ .br.f____ _...__.._";
/// Has far too many positions to try, and no solution.
const ENDLESS: &str = "B12R15F13 _________ b......_f .rrrrr.__ ......... .rrrrrrr. .........";

fn untimed(agent: Agent) -> Search {
    let mut search = Search::default();
    (search.agent, search.time_limit) = (agent, None);
    search
}

fn verdict(drawing: &str) -> Verdict {
    solve(&level(drawing), &untimed(Agent::Keke)).verdict
}

fn unsolvable(reason: &str) -> Verdict {
    let reason = reason.to_owned();
    Verdict::Unsolvable { reason }
}

#[test]
fn every_agent_finds_a_solution_that_wins_on_its_last_move() {
    for &agent in Agent::ALL {
        let report = solve(&level(DETOUR), &untimed(agent));
        let Verdict::Solved { solution, shortest } = report.verdict else {
            panic!("{agent}: {report:?}");
        };
        assert_eq!(
            replay(&level(DETOUR), &solution).unwrap().solution,
            solution
        );
        assert_eq!(
            shortest,
            [Agent::Keke, Agent::Bfs].contains(&agent),
            "{agent}"
        );
    }
}

#[test]
fn a_solution_stands_unproved_when_the_proof_runs_out_of_budget() {
    let mut search = untimed(Agent::Dfs);
    let first = solve(&level(SPELL), &search);
    (search.shortest, search.max_iterations) = (true, Some(first.iterations + 1));
    assert_eq!(solve(&level(SPELL), &search).verdict, first.verdict);
}

#[test]
fn an_unsolvable_level_gets_its_plainest_reason() {
    assert_eq!(verdict("F13 b.f"), unsolvable("Nothing is YOU."));
    assert_eq!(
        verdict("B12 F13 ..f"),
        unsolvable("BABA IS YOU, but there is no baba.")
    );
    let stuck = unsolvable("No noun, IS and WIN can be pushed into line.");
    assert_eq!(verdict("3B12 .... .F1. b..f"), stuck);
    assert_eq!(verdict("B12 b.f"), unsolvable("There is no WIN word."));
    let tried = unsolvable("Every position in reach was tried, and none wins.");
    assert_eq!(verdict("B12 F13 ___ b_f"), tried);
}

#[test]
fn a_level_without_you_is_solvable_if_a_move_object_spells_the_rule() {
    let verdict = verdict("K17F13 k.B.12 bf....");
    assert!(matches!(verdict, Verdict::Solved { .. }), "{verdict:?}");
}

#[test]
fn positions_that_differ_only_in_facing_are_told_apart() {
    // The baba is shut in, so it can only wait. On the first turn all that happens is that
    // the keke turns around; on the second it pushes the noun that makes BABA IS WIN.
    let level = level("B12K17 ______ b_.Bk_ __1___ __3___");
    let Verdict::Solved { solution, .. } = solve(&level, &untimed(Agent::Bfs)).verdict else {
        panic!("waiting twice wins");
    };
    assert_eq!(solution.len(), 2);
}

#[test]
fn each_limit_ends_a_search_without_a_claim() {
    for &agent in Agent::ALL {
        let limits: [fn(&mut Search); 4] = [
            |search| search.max_iterations = Some(100),
            |search| search.time_limit = Some(Duration::ZERO),
            |search| search.memory_budget = 0,
            |search| search.cancel.clone().cancel(),
        ];
        for limit in limits {
            let mut search = untimed(agent);
            limit(&mut search);
            let report = solve(&level(ENDLESS), &search);
            assert_eq!(report.verdict, Verdict::GaveUp);
            assert!(report.iterations < 2000, "{search:?}: {report:?}");
        }
    }
}

#[test]
fn the_same_search_gives_the_same_report() {
    for &agent in Agent::ALL {
        let report = || solve(&level(DETOUR), &untimed(agent));
        assert_eq!(report(), report());
    }
}

#[test]
fn a_search_stops_when_its_memory_is_used_up() {
    for agent in [Agent::Bfs, Agent::Dfs, Agent::Greedy, Agent::Keke] {
        let mut search = untimed(agent);
        search.memory_budget = 100_000;
        let report = solve(&level(ENDLESS), &search);
        assert_eq!(report.verdict, Verdict::GaveUp);
        assert!(
            (1..2000).contains(&report.iterations),
            "{agent}: {report:?}"
        );
        assert_eq!(search.progress.iterations(), report.iterations);
    }
}

#[test]
fn a_search_goes_on_from_any_position_of_a_play() {
    let level = level(DETOUR);
    let from = |made: &str| {
        let mut search = untimed(Agent::Keke);
        search.from = moves(made);
        solve(&level, &search).verdict
    };
    let solved = |rest| Verdict::Solved {
        solution: moves(rest),
        shortest: true,
    };
    assert_eq!(from("dr"), solved("rur"));
    assert_eq!(from("drrur"), solved(""));
    assert!(matches!(from("rr"), Verdict::Unsolvable { .. }));
}
