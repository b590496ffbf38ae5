//! The engine and the solvers against the reference, on seeded random levels.

use std::collections::{HashSet, VecDeque};
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{Action, Frame, GameId, Level, Outcome, Pos, Tile, Verdict, read_levels};

use crate::reference::Reference;

/// A crowded level of few kinds and several rules, so that pieces often meet.
fn random_level(rng: &mut StdRng, sides: RangeInclusive<u8>) -> Level {
    let (width, height) = (rng.random_range(sides.clone()), rng.random_range(sides));
    let mut level = Level::blank(GameId::Baba, width.into(), height.into()).unwrap();
    let pick = |rng: &mut StdRng, symbols: &[u8]| {
        Tile::try_from(char::from(*symbols.choose(rng).unwrap())).unwrap()
    };
    for (at, _) in level.clone().cells() {
        level.set(at, pick(rng, b"................bbbkkkrrrfffBKRF1123570_"));
    }
    let anything: &[u8] = b"2234555677890BKRF";
    let others = vec![anything; rng.random_range(0..=usize::from(width * height / 6))];
    for complements in others.into_iter().chain([b"3".as_slice(), b"2"]) {
        let (dx, dy) = *[(1, 0), (0, 1)].choose(rng).unwrap();
        let x = rng.random_range(0..width - 2 * dx);
        let y = rng.random_range(0..height - 2 * dy);
        for (step, symbols) in (0..).zip([b"BKRF", b"1".as_slice(), complements]) {
            level.set(Pos::new(x + step * dx, y + step * dy), pick(rng, symbols));
        }
    }
    level
}

fn actions() -> &'static [Action] {
    &GameId::Baba.info().actions
}

type Seen = (Vec<(char, (i32, i32), Action)>, Vec<(char, char)>);

fn seen_in_engine(mut frame: Frame) -> Seen {
    frame.pieces.retain(|piece| piece.tile.symbol() != '_');
    frame.pieces.sort_by_key(|piece| piece.id);
    let pieces = frame.pieces.iter().map(|piece| {
        let at = (piece.at.x.into(), piece.at.y.into());
        (piece.tile.symbol(), at, piece.facing)
    });
    let rules = frame.rules.iter();
    let rules = rules.map(|rule| (rule.tiles[0].symbol(), rule.tiles[2].symbol()));
    (pieces.collect(), rules.collect())
}

fn seen_in_reference(game: &Reference) -> Seen {
    let pieces = game.pieces.iter();
    let pieces = pieces.filter_map(|piece| Some((piece.symbol, piece.at?, piece.facing)));
    (pieces.collect(), game.rules.clone())
}

#[test]
fn the_engine_agrees_with_the_reference_on_every_turn() {
    let mut turns_with_three_in_a_cell = 0;
    for seed in 0..3000 {
        let mut rng = StdRng::seed_from_u64(seed);
        let level = random_level(&mut rng, 3..=8);
        let (mut play, mut reference) = (GameId::Baba.start(&level), Reference::new(&level));
        for turn in 1..=40 {
            let action = *actions().choose(&mut rng).unwrap();
            let outcome = reference.turn(action);
            let expected = seen_in_reference(&reference);
            let sharing = |at| expected.0.iter().filter(|piece| piece.1 == at).count();
            turns_with_three_in_a_cell += u32::from(expected.0.iter().any(|p| sharing(p.1) > 2));
            assert_eq!(
                (play.step(action), seen_in_engine(play.frame())),
                (outcome, expected),
                "seed {seed}, turn {turn} of this {level:?}"
            );
            if outcome == Outcome::Won {
                break;
            }
        }
    }
    assert!(turns_with_three_in_a_cell > 100, "the levels are too tame");
}

#[derive(Debug, PartialEq)]
enum Truth {
    FewestMoves(usize),
    Unsolvable,
}

/// `TILEJAM_TEST_POSITIONS` takes in harder levels, at the cost of time.
static MAX_POSITIONS: LazyLock<usize> = LazyLock::new(|| {
    std::env::var("TILEJAM_TEST_POSITIONS").map_or(200, |count| count.parse().unwrap())
});

/// Tries every position of the reference, unless there are too many.
fn truth(level: &Level) -> Option<Truth> {
    let mut queue = VecDeque::from([(Reference::new(level), 1)]);
    let mut seen = HashSet::new();
    while let Some((game, moves)) = queue.pop_front() {
        for &action in actions() {
            let mut next = game.clone();
            match next.turn(action) {
                Outcome::Won => return Some(Truth::FewestMoves(moves)),
                _ if seen.insert(next.clone()) => queue.push_back((next, moves + 1)),
                _ => {}
            }
        }
        if seen.len() > *MAX_POSITIONS {
            return None;
        }
    }
    Some(Truth::Unsolvable)
}

#[test]
fn no_agent_contradicts_an_exhaustive_search_of_the_reference() {
    let (mut long, mut unsolvable) = (0, 0);
    for seed in 0..3000 {
        let level = random_level(&mut StdRng::seed_from_u64(seed), 3..=5);
        let Some(truth) = truth(&level) else { continue };
        long += u32::from(matches!(truth, Truth::FewestMoves(4..)));
        unsolvable += u32::from(truth == Truth::Unsolvable);
        for &agent in Agent::ALL {
            let may_stray = ![Agent::Keke, Agent::Bfs].contains(&agent);
            let mut search = Search::counted(if may_stray { 200 } else { u64::MAX });
            (search.agent, search.seed, search.shortest) = (agent, seed, true);
            let claim = match solve(&level, &search).verdict {
                Verdict::GaveUp
                | Verdict::Solved {
                    shortest: false, ..
                } if may_stray => continue,
                Verdict::Solved { solution, shortest } if shortest => {
                    Truth::FewestMoves(solution.len())
                }
                Verdict::Unsolvable { .. } => Truth::Unsolvable,
                other => panic!("seed {seed}: {agent} says {other:?} of this {level:?}"),
            };
            assert_eq!(claim, truth, "seed {seed}: {agent} on this {level:?}");
        }
    }
    assert!(
        long > 20 && unsolvable > 20,
        "the levels are too alike: {long} long, {unsolvable} unsolvable"
    );
}

#[test]
fn every_level_is_read_back_as_it_was_written() {
    for seed in 0..500 {
        let level = random_level(&mut StdRng::seed_from_u64(seed), 3..=8);
        let text = GameId::Baba.write(&level);
        let read = read_levels(text.as_bytes(), None).unwrap();
        let levels: Vec<_> = read.into_iter().map(|read| read.unwrap().level).collect();
        assert_eq!(levels, [level], "seed {seed}");
    }
}

#[test]
fn any_text_gives_levels_or_an_error() {
    let scraps = [
        "_",
        "___",
        ".",
        " ",
        "\t",
        "\n",
        "\n",
        "\n\n",
        "\r",
        "B12",
        "b",
        "é",
        "\u{a0}",
        "\u{3000}",
        "x",
        "#",
        "```",
        "{",
        "}",
        "[",
        "]",
        "\"",
        "\"ascii\":",
        ",",
        "//",
        "/*",
        "*/",
        "\\",
    ];
    for seed in 0..20_000 {
        let mut rng = StdRng::seed_from_u64(seed);
        let scraps = &scraps[..rng.random_range(8..=scraps.len())];
        let length = rng.random_range(0..24);
        let text: String = (0..length)
            .map(|_| *scraps.choose(&mut rng).unwrap())
            .collect();
        let read = read_levels(text.as_bytes(), None);
        assert_ne!(read, Ok(Vec::new()), "seed {seed}: {text:?}");
    }
}
