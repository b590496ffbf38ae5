//! The engine against the reference, and the solver against a plain search, on seeded random levels.

use std::collections::{HashSet, VecDeque};
use std::ops::RangeInclusive;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Level, Outcome, Piece, Pos, Verdict};

use crate::drawing::GAME;
use crate::reference::language::{CONDITIONS, NOUNS, Name, PREFIXES, PROPERTIES, VERBS, WAYS};
use crate::reference::{Reference, Seen};

/// The reference is too slow for a level that has grown beyond this many pieces.
const MOST_PIECES: usize = 120;

fn pick(rng: &mut StdRng, words: &[Name]) -> Name {
    words.choose(rng).unwrap()
}

fn noun(rng: &mut StdRng) -> Name {
    let nouns = if rng.random_bool(0.8) {
        &NOUNS[..4]
    } else {
        &NOUNS
    };
    pick(rng, nouns)
}

fn random_sentence(rng: &mut StdRng, properties: &[Name]) -> Vec<Name> {
    let mut words = Vec::new();
    let mut say = |rng: &mut StdRng, word| {
        let can_negate = word != "and" && !VERBS.contains(&word);
        words.extend((can_negate && rng.random_bool(0.08)).then_some("not"));
        words.push(word);
    };
    let mut plan = Vec::from_iter(rng.random_bool(0.08).then(|| pick(rng, &PREFIXES)));
    plan.push(noun(rng));
    if rng.random_bool(0.2) {
        let test = pick(rng, &CONDITIONS);
        let is_way = test == "facing" && rng.random_bool(0.3);
        plan.extend([test, if is_way { pick(rng, &WAYS) } else { noun(rng) }]);
    }
    if rng.random_bool(0.15) {
        plan.extend(["and", noun(rng)]);
    }
    match rng.random_range(0..10) {
        0..2 => plan.extend([pick(rng, &VERBS), noun(rng)]),
        2 => plan.extend(["is", "group"]),
        3..6 => plan.extend(["is", pick(rng, properties), "and", pick(rng, properties)]),
        _ => plan.extend(["is", pick(rng, properties)]),
    }
    plan.into_iter().for_each(|word| say(rng, word));
    words
}

/// A crowded level with few nouns and few properties, so that those often meet.
fn random_level(rng: &mut StdRng, sides: RangeInclusive<usize>, sentences: usize) -> Level {
    let (width, height) = (rng.random_range(sides.clone()), rng.random_range(sides));
    let mut cells = vec![Vec::new(); width * height];
    let mut properties = Vec::from_iter((0..4).map(|_| pick(rng, &PROPERTIES)));
    properties.extend([
        pick(rng, &["push", "move", "stop"]),
        pick(rng, &["shift", "pull", "you"]),
    ]);
    for (one, other) in [("open", "shut"), ("shut", "open"), ("melt", "hot")] {
        properties.extend(properties.contains(&one).then_some(other));
    }
    let mut lines = vec![vec!["baba", "is", "you"], vec!["flag", "is", "win"]];
    lines.extend((0..sentences).map(|_| random_sentence(rng, &properties)));
    lines.extend((0..2).map(|_| vec![pick(rng, &["is", "and", "not", "rock", properties[0]])]));
    for line in lines {
        let (step, room) = *[(1, (width, height)), (width, (height, width))]
            .choose(rng)
            .unwrap();
        let along = rng.random_range(0..=room.0.saturating_sub(line.len()));
        let first = along * step + rng.random_range(0..room.1) * (width + 1 - step);
        for (index, word) in line.into_iter().take(room.0).enumerate() {
            cells[first + index * step].push(word.to_uppercase());
        }
    }
    for _ in 0..rng.random_range(2..=cells.len() / 2) {
        let piece = format!(
            "{}:{}",
            pick(rng, &NOUNS[..4]),
            pick(rng, &["u", "d", "l", "r"])
        );
        cells[rng.random_range(0..width * height)].push(piece);
    }
    let mut level = Level::blank(GAME, width, height).unwrap();
    for (index, stack) in cells.iter().enumerate().filter(|(_, it)| !it.is_empty()) {
        let tile = GAME.tile(&stack[..stack.len().min(3)].join("+")).unwrap();
        level.set(Pos::new((index % width) as u8, (index / width) as u8), tile);
    }
    level
}

fn see(piece: &Piece) -> Seen {
    (piece.tile.to_string(), piece.at.x, piece.at.y, piece.facing)
}

#[test]
fn the_engine_agrees_with_the_reference_on_every_turn() {
    let mut turns = 0;
    for seed in 0..300 {
        let rng = &mut StdRng::seed_from_u64(seed);
        let level = random_level(rng, 6..=8, 5);
        let mut play = GAME.start(&level);
        // The reference would loop where the engine stops.
        if play.frame().stopped.is_some() {
            continue;
        }
        let mut reference = Reference::new(&level);
        for turn in 1..=12 {
            let action = *GAME.info().actions.choose(rng).unwrap();
            let (outcome, frame) = (play.step(action), play.frame());
            if frame.stopped.is_some() || frame.pieces.len() > MOST_PIECES {
                break;
            }
            let mut expected = (reference.turn(action), reference.pieces());
            let mut found = (outcome, Vec::from_iter(frame.pieces.iter().map(see)));
            expected.1.sort();
            found.1.sort();
            assert_eq!(
                found, expected,
                "seed {seed}, turn {turn} of this {level:?}"
            );
            turns += 1;
            if outcome == Outcome::Won {
                break;
            }
        }
    }
    assert!(turns > 2_000, "{turns}");
}

/// The length of the shortest solution by breadth-first search, or `Err` if that is too much work.
fn fewest_moves(level: &Level) -> Result<Option<usize>, ()> {
    let (mut queue, mut seen) = (VecDeque::from([(GAME.start(level), 1)]), HashSet::new());
    while let Some((play, moves)) = queue.pop_front() {
        for &action in &GAME.info().actions {
            let mut next = play.fork();
            if next.step(action) == Outcome::Won {
                return Ok(Some(moves));
            }
            let mut frame = next.frame();
            if seen.len() > 300 || frame.pieces.len() > MOST_PIECES || frame.stopped.is_some() {
                return Err(());
            }
            frame.pieces.sort_by_key(|piece| piece.id);
            if seen.insert((
                Vec::from_iter(frame.pieces.iter().map(see)),
                frame.rules.len(),
            )) {
                queue.push_back((next, moves + 1));
            }
        }
    }
    Ok(None)
}

#[test]
fn roaming_copes_with_any_rules_in_little_memory() {
    let mut roamed = 0;
    for seed in 0..30 {
        let mut level = random_level(&mut StdRng::seed_from_u64(seed), 8..=12, 4);
        // With a player, and WIN only in a corner, the search goes on for long enough to roam.
        for (at, tile) in Vec::from_iter(level.cells()) {
            let rest = tile.to_string().replace("WIN", "ROCK");
            level.set(at, GAME.tile(&rest).unwrap());
        }
        for (text, x) in ["WIN", "BABA", "IS", "YOU", "baba"].into_iter().zip(0..) {
            level.set(Pos::new(x, 0), GAME.tile(text).unwrap());
        }
        let mut search = Search::counted(1_200);
        search.memory_budget = 1_000_000;
        // In a debug build, `solve` asserts that what it found wins.
        let report = solve(&level, &search);
        assert!(report.iterations <= 1_200);
        roamed += usize::from(report.verdict == Verdict::GaveUp && report.iterations == 1_200);
    }
    assert!(roamed > 5, "{roamed}");
}

#[test]
fn the_solver_proves_only_what_a_plain_search_finds() {
    let (mut shortest, mut unsolvable) = (0, 0);
    for seed in 0..400 {
        let level = random_level(&mut StdRng::seed_from_u64(seed), 4..=6, seed as usize % 4);
        let Ok(expected) = fewest_moves(&level) else {
            continue;
        };
        let mut search = Search::counted(20_000);
        (search.shortest, search.memory_budget) = (true, 4_000_000);
        let (proved, count) = match solve(&level, &search).verdict {
            Verdict::Solved {
                solution,
                shortest: true,
            } => (Some(solution.len()), &mut shortest),
            Verdict::Unsolvable { .. } => (None, &mut unsolvable),
            _ => continue,
        };
        assert_eq!(proved, expected, "seed {seed}: {level:?}");
        *count += 1;
    }
    assert!(shortest > 50 && unsolvable > 50, "{shortest}, {unsolvable}");
}
