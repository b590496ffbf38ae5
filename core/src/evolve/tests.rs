//! The evolver against the plain formula, and within its scope.

use std::collections::BTreeMap;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::check::checks;
use super::judge::Judge;
use super::judgement::{Judgement, thorough_verdict, won};
use super::ranking::Individual;
use super::references::SMOOTHING;
use super::*;
use crate::{GameId, Level, Pos, Verdict, replay};

fn level(rows: &[&str]) -> Level {
    Level::from_rows(GameId::Baba, rows).unwrap()
}

fn imitator(start: &Level, brief: Brief, seed: u64) -> Evolver {
    Evolver::new(
        start,
        Arc::new(References::new(&models()).unwrap()),
        brief,
        seed,
    )
}

/// Runs a request until it is met.
fn fulfil(start: &Level, brief: Brief) -> Idea {
    let mut evolver = Evolver::new(
        start,
        Arc::new(References::starters(GameId::Baba)),
        brief,
        1,
    );
    for _ in 0..5000 {
        evolver.run(1);
        if evolver.is_content() {
            return evolver.idea().unwrap();
        }
    }
    panic!("it came only to this {:?}", evolver.best());
}

fn moves(idea: &Idea) -> usize {
    let Verdict::Solved { solution, .. } = &idea.verdict else {
        panic!("{idea:?}")
    };
    replay(&idea.level, solution).unwrap().solution.len()
}

#[test]
fn a_blank_grid_becomes_a_puzzle_that_meets_its_objectives() {
    let mut brief = Brief::new(Request::Objectives);
    brief.objectives = "6:2,2:1".parse().unwrap();
    let idea = fulfil(&Level::blank(GameId::Baba, 10, 10).unwrap(), brief.clone());
    assert_eq!(brief.objectives.missed_by(idea.place.unwrap()), 0);
    assert!(moves(&idea) >= 10);
}

fn models() -> [Level; 3] {
    [
        level(&["B12..F13", "........", ".b....f.", "........"]),
        level(&["B12.w.", "W16.w.", "....wf", ".b..w.", "F13.w."]),
        level(&["R15._", "..r..", "k.r.v", "K12V3"]),
    ]
}

/// How often each window occurs in the level's text, with a ring of `#` around it.
fn windows(level: &Level) -> BTreeMap<String, f64> {
    let ring = "#".repeat(usize::from(level.width()) + 2);
    let mut rows: Vec<_> = level.rows().iter().map(|row| format!("#{row}#")).collect();
    rows.insert(0, ring.clone());
    rows.push(ring);
    let mut counts = BTreeMap::new();
    for band in rows.windows(3) {
        for x in 0..usize::from(level.width()) {
            let window = band.iter().map(|row| &row[x..x + 3]).collect();
            *counts.entry(window).or_default() += 1.0;
        }
    }
    counts
}

fn plain_divergence(a: &Level, b: &Level) -> f64 {
    let (a, b) = (windows(a), windows(b));
    let share = |counts: &BTreeMap<String, f64>, window| {
        let total: f64 = counts.values().sum();
        (counts.get(window).unwrap_or(&0.0) + SMOOTHING) / ((total + SMOOTHING) * (1.0 + SMOOTHING))
    };
    let either = a.keys().chain(b.keys().filter(|key| !a.contains_key(*key)));
    let shares = either.map(|window| (share(&a, window), share(&b, window)));
    let terms = shares.map(|(p, q)| 0.5 * p * (p / q).ln() + 0.5 * q * (q / p).ln());
    terms.sum()
}

fn plain_fitness(level: &Level, models: &[Level]) -> f64 {
    let divergences = models.iter().map(|model| plain_divergence(level, model));
    let flaws = GameId::Baba.flaws(level);
    let text = level.rows().concat();
    divergences.fold(f64::INFINITY, f64::min)
        + if flaws.unplayable { 1.0 } else { 0.0 }
        + flaws.useless
        + 0.1 * text.matches('.').count() as f64 / text.len() as f64
}

fn any_level() -> impl Strategy<Value = Level> {
    let tile = prop::sample::select("........_bfwrBFW1236".chars().collect::<Vec<_>>());
    (1..9usize, 1..9usize).prop_flat_map(move |(width, height)| {
        let row = prop::collection::vec(tile.clone(), width).prop_map(String::from_iter);
        let rows = prop::collection::vec(row, height);
        rows.prop_map(|rows| Level::from_rows(GameId::Baba, &rows).unwrap())
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_updated_fitness_equals_the_plain_formula(start in any_level(), seed: u64) {
        let mut evolver = imitator(&start, Brief::new(Request::Imitate), seed);
        for generations in [0, 1, 10, 500] {
            evolver.run(generations);
            for Individual { candidate, .. } in &evolver.population {
                let plain = plain_fitness(&candidate.level, &models());
                prop_assert!((candidate.fitness - plain).abs() < 1e-9, "{candidate:?}: {plain}");
            }
        }
    }

    #[test]
    fn changes_stay_within_the_scope(start in any_level(), most in 0..12usize, seed: u64) {
        let mut brief = Brief::new(Request::ALL[seed as usize % Request::ALL.len()]);
        brief.cells = Some((0..70).flat_map(|y| [Pos::new(1, y), Pos::new(2, y)]).collect());
        brief.most = Some(most);
        let mut evolver = imitator(&start, brief, seed);
        evolver.run(50);
        let changes = start.diff(evolver.best());
        prop_assert!(changes.len() <= most);
        prop_assert!(changes.iter().all(|change| matches!(change.at.x, 1 | 2)));
    }
}

#[test]
fn a_seed_decides_the_result() {
    let blank = Level::blank(GameId::Baba, 10, 10).unwrap();
    let evolve = |seed| {
        let mut evolver = imitator(&blank, Brief::default(), seed);
        evolver.run(20);
        evolver.best().clone()
    };
    assert_eq!(evolve(1), evolve(1));
    assert_ne!(evolve(1), evolve(2));
}

#[test]
fn a_blank_grid_grows_steadily_into_a_playable_level() {
    let blank = Level::blank(GameId::Baba, 8, 6).unwrap();
    let mut evolver = imitator(&blank, Brief::new(Request::Imitate), 1);
    for _ in 0..3000 {
        let before = evolver.fitness();
        evolver.run(1);
        assert!(evolver.fitness() <= before);
    }
    let best = evolver.best();
    assert!(!GameId::Baba.flaws(best).unplayable, "{best:?}");
}

const WALK: [&str; 5] = ["B12._F13", "...._...", "b......f", "...._...", "...._..."];
const GATED: [&str; 5] = ["B12._F13", "...._...", "b...v..f", ".V14_...", "...._..."];

/// A judge that has checked `WALK`, and its first judgement of `GATED`.
fn judge_of_a_gate() -> (Judge, Judgement) {
    let mut judge = Judge::new(&level(&WALK), &Brief::new(Request::Harder), 1);
    while judge.check_first() {}
    let win = thorough_verdict(&level(&GATED)).solution().cloned();
    let judgement = judge.by(&level(&GATED), win.map(won));
    (judge, judgement)
}

#[test]
fn a_cancelled_check_is_still_to_be_made() {
    let (mut judge, mut judgement) = judge_of_a_gate();
    judge.check(&level(&GATED), &mut judgement);
    judge.cancel.cancel();
    judge.check(&level(&GATED), &mut judgement);
    assert_eq!(judgement.checks, 1);
}

#[test]
fn a_level_like_a_proved_one_needs_a_proof_too() {
    let (judge, mut judgement) = judge_of_a_gate();
    assert!(judge.is_harder(&judgement));
    judgement.checks = checks(Request::Harder, &judge.start).len();
    assert!(!judge.is_harder(&judgement) && judge.lacks_proof(&judgement));
}

#[test]
fn without_proofs_a_level_must_be_harder_with_room_to_spare_and_by_every_near_win() {
    let (mut judge, judgement) = judge_of_a_gate();
    judge.first.verdict = Some(won(judge.first.solution().iter().copied().collect()));
    let gaining = |gain: f32| {
        let mut judgement = judgement.clone();
        judgement.quality.as_mut().unwrap().difficulty = judge.first.difficulty() + gain;
        judgement
    };
    let (slight, mut clear) = (gaining(0.5), gaining(0.7));
    assert!(!judge.is_harder(&slight) && judge.is_harder(&clear));

    let mut shortened = clear.clone();
    shortened.was_shortened = true;
    assert!(!judge.is_harder(&shortened));

    let (moves, easy) = (clear.solution().len(), gaining(0.1).quality);
    clear.add_rival(2 * moves, easy.clone());
    assert!(judge.is_harder(&clear));
    clear.add_rival(moves, easy);
    assert!(!judge.is_harder(&clear));
}

#[test]
fn a_level_that_came_of_random_mutations_is_harder_only_with_a_proof() {
    let (mut judge, mut judgement) = judge_of_a_gate();
    judge.first.verdict = Some(won(judge.first.solution().iter().copied().collect()));
    judge.is_broad = true;
    assert!(!judge.is_harder(&judgement));
    judgement.verdict = Some(thorough_verdict(&level(&GATED)));
    assert!(judgement.is_shortest() && judge.is_harder(&judgement));
}

#[test]
fn an_idea_that_another_evolution_has_added_is_not_added_again() {
    let (mut judge, judgement) = judge_of_a_gate();
    judge.avoid(&level(&GATED), &judgement);
    let skulls = GATED.map(|row| row.replace('v', "s").replace('V', "S"));
    let skulls = Level::from_rows(GameId::Baba, &skulls).unwrap();
    let alike = judge.by(&skulls, judgement.verdict);
    assert!(!alike.ideas().is_empty() && !judge.is_harder(&alike));
}

#[test]
fn there_are_no_references_without_levels() {
    assert!(References::new([]).is_none());
}
