use rand::prelude::*;
use tilejam_core::brush::{Agent, Brush, Reach};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{GameId, Level, Pos, Verdict, replay};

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
fn a_suggestion_for_a_solvable_level_has_a_longer_solution() {
    let mut offered = 0;
    for starter in GameId::ALL.iter().flat_map(|game| game.starters()) {
        let mut reach = Reach::default();
        reach.steps = Some(3);
        for suggestion in
            Brush::of(starter.level.game()).suggest(&starter.level, Some(&starter.solution), &reach)
        {
            let mut level = starter.level.clone();
            suggestion
                .changes
                .iter()
                .for_each(|change| level.set(change.at, change.after));
            let win = replay(&level, &suggestion.solution.unwrap()).unwrap();
            assert!(win.solution.len() > starter.solution.len());
            assert!(level.game() != GameId::Sokoban || level.rows()[0] == starter.level.rows()[0]);
            offered += 1;
        }
    }
    assert!(offered > 0);
}
