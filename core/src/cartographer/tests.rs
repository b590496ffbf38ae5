//! Tests of whole maps, and of what is let into them.

use super::*;
use crate::quality::Quality;
use crate::replay;
use crate::solve::Search;

fn map(game: GameId, explorations: u64) -> Cartographer {
    let mut map = Cartographer::new(game, []);
    for seed in 0..explorations {
        map.take(map.explore(seed));
    }
    map
}

#[test]
fn in_every_game_an_elite_is_won_in_its_cell_and_has_nothing_idle() {
    for &game in GameId::ALL {
        let map = map(game, 20);
        assert!(map.elites().len() > 1, "{game}");
        for Elite {
            level,
            solution,
            place,
            ..
        } in map.elites()
        {
            let win = replay(level, solution).unwrap();
            assert_eq!((&win.solution, win.place), (solution, *place));
            let quality = Quality::of(level, solution, &Search::counted(2_000)).unwrap();
            assert_eq!(
                (quality.idle_rules, quality.idle_pieces),
                (vec![], 0),
                "{level:?}"
            );
        }
    }
}

#[test]
fn the_seeds_decide_the_map() {
    let [one, other] = [(); 2].map(|()| map(GameId::Baba, 15));
    assert!(one.elites().eq(other.elites()));
}

#[test]
fn a_longer_run_improves_some_elites_and_worsens_none() {
    let [short, long] = [30, 150].map(|explorations| map(GameId::Sokoban, explorations));
    let pairs = short.elites().zip(long.elites());
    let gains = Vec::from_iter(pairs.map(|(before, after)| after.charm - before.charm));
    assert!(gains.iter().all(|&gain| gain >= 0.0) && gains.iter().any(|&gain| gain > 0.0));
}

#[test]
fn a_near_copy_of_a_known_level_is_not_taken() {
    let elite = map(GameId::Baba, 15).elites().next().unwrap().clone();
    let rng = &mut SmallRng::seed_from_u64(0);
    let twin = (0..10).find_map(|_| varied(&elite, rng)).unwrap();
    let is_taken = |known: Option<Level>| {
        let discovery = Discovery(Some(elite.clone()));
        Cartographer::new(GameId::Baba, known)
            .take(discovery)
            .is_some()
    };
    assert_eq!([is_taken(None), is_taken(Some(twin))], [true, false]);
}

#[test]
fn a_junk_rule_or_a_stray_word_keeps_a_puzzle_off_the_map() {
    let map = map(GameId::Baba, 15);
    let best = map.elites().max_by(|a, b| a.charm.total_cmp(&b.charm));
    let level = &best.unwrap().level;
    let is_elite = |walled_in: &str| {
        let mut rows = level.rows();
        let width = rows[0].len();
        rows.extend(["", walled_in].map(|row| format!("{row:_<width$}")));
        let level = Level::from_rows(GameId::Baba, &rows).unwrap();
        judge(&level, |_| 0.0, &Cancel::default()).is_some()
    };
    assert_eq!(["", "V1V", "7"].map(is_elite), [true, false, false]);
}

#[test]
fn a_cancelled_exploration_finds_nothing() {
    let (map, cancel) = (Cartographer::new(GameId::Sokoban, []), Cancel::default());
    let seed = (0..).find(|&seed| map.explore(seed).0.is_some()).unwrap();
    cancel.cancel();
    assert!(map.explore_until(seed, &cancel).0.is_none());
}
