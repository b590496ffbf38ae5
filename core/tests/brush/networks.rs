//! The agents' own edits.

use rand::prelude::*;
use tilejam_core::brush::{Agent, Brush, Reach, Task, Training};
use tilejam_core::quality::Quality;
use tilejam_core::solve::{Search, solve};
use tilejam_core::{GameId, Level, Pos, Verdict};

use crate::drawing::baba;

fn random_map(rng: &mut SmallRng, side: usize) -> Level {
    let mut row = |_| {
        String::from_iter(
            (0..side).map(|_| char::from(*b"@$.########---------".choose(rng).unwrap())),
        )
    };
    Level::from_rows(GameId::Sokoban, &Vec::from_iter((0..side).map(&mut row))).unwrap()
}

#[test]
fn each_network_makes_most_random_maps_solvable() {
    for agent in Agent::TRAINED {
        let rng = &mut SmallRng::seed_from_u64(7);
        let edited = (0..50).map(|_| {
            Brush::of(GameId::Sokoban).edit(&random_map(rng, 5), agent, &Reach::default())
        });
        let solved = edited.filter(|level| {
            matches!(
                solve(level, &Search::counted(1000)).verdict,
                Verdict::Solved { .. }
            )
        });
        assert!(solved.count() >= 38, "{agent}");
    }
}

#[test]
fn an_agent_keeps_to_its_steps_its_square_and_what_is_not_locked() {
    let rng = &mut SmallRng::seed_from_u64(7);
    let mut reach = Reach::default();
    (reach.steps, reach.at, reach.radius) = (Some(2), Some(Pos::new(1, 1)), 1);
    reach.locked.insert(Pos::new(1, 1));
    for agent in Agent::TRAINED {
        let mut edits = 0;
        for side in 1..=20 {
            let level = random_map(rng, side);
            let changes = level.diff(&Brush::of(GameId::Sokoban).edit(&level, agent, &reach));
            assert!(changes.len() <= 2);
            assert!(
                changes.iter().all(|change| change.at.x <= 2
                    && change.at.y <= 2
                    && change.at != Pos::new(1, 1))
            );
            edits += changes.len();
        }
        assert!(edits > 0, "{agent}");
    }
}

#[test]
fn each_network_improves_a_walk_in_baba() {
    let walk = baba(".........; .B12.F13.; .........; .b.....f.; .........");
    for agent in Agent::TRAINED {
        let edited = Brush::of(GameId::Baba).edit(&walk, agent, &Reach::default());
        let verdict = solve(&edited, &Search::counted(5_000)).verdict;
        let quality = Quality::quick(&edited, verdict.solution().unwrap()).unwrap();
        assert!(!quality.ideas.is_empty(), "{agent}");
    }
}

#[test]
fn weights_load_only_for_the_task_that_they_were_trained_for() {
    let training = Training::new(GameId::Sokoban, Agent::Wide, 0, Some(1));
    let file = training.unwrap().weights();
    let brush = Brush::load(GameId::Sokoban, [&file; 3]).unwrap();
    assert!(brush.with(Task::Improve, [&file; 3]).is_none());
}
