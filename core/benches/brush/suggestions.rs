//! What the brush offers in a room, on real levels, judged by searches that it had no part in.

use std::time::Instant;

use rand::prelude::*;
use tilejam_core::brush::{Brush, Reach};
use tilejam_core::critic::critique;
use tilejam_core::quality::Quality;
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Level, Moves, Pos};

use crate::{damaged, percent, solution};

/// About ten times the iterations with which the brush checks a suggestion in Baba.
const LONGER: u64 = 15_000;
/// The bound of "very easy".
const TRIVIAL: f32 = 2.5;

/// A level with Keke's win, which is what a room knows, and its quality after the longer search.
pub struct Sound {
    level: Level,
    win: Moves,
    quality: Quality,
}

impl Sound {
    pub fn of(level: Level) -> Option<Self> {
        let win = solution(&level, 200_000, false)?;
        let quality = judged(&level, &win);
        Some(Self {
            level,
            win,
            quality,
        })
    }
}

/// The thorough account, of the shortest win that the critic or a search from nothing finds.
fn judged(level: &Level, win: &Moves) -> Quality {
    let mut search = Search::counted(LONGER);
    search.seed = u64::MAX / 3;
    let shortened = critique(level, win, &search, |_| {}).expect("it wins");
    search.shortest = true;
    let fresh = solve(level, &search).verdict.solution().cloned();
    let wins = [shortened.shortest].into_iter().chain(fresh);
    let shortest = wins.min_by_key(|win| win.len()).expect("there are wins");
    Quality::of(level, &shortest, &Search::counted(20_000)).expect("it wins")
}

/// A room's default: three steps, within three cells of a stroke if there is one.
fn reach(stroke: Option<Pos>) -> Reach {
    let mut reach = Reach::default();
    (reach.steps, reach.at) = (Some(3), stroke);
    reach
}

/// Where the agents work, and for how long.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Anywhere,
    /// On a random piece that is not a wall.
    NearStroke,
    /// Each agent tries only three edits, so that what counts is how well it chooses them.
    FewTries,
}

/// A row for the first suggestion on each level.
pub fn improving(name: &str, brush: &Brush, levels: &[Sound], setting: Setting) {
    let rng = &mut SmallRng::seed_from_u64(1);
    let (mut gains, mut times) = (Vec::new(), Vec::new());
    for Sound {
        level,
        win,
        quality,
    } in levels
    {
        let pieces = level.game().start(level).frame().pieces.into_iter();
        let pieces = pieces.filter(|it| !"#_w".contains(it.tile.symbol()));
        let stroke = pieces.choose(rng).map(|it| it.at);
        let mut reach = reach(stroke.filter(|_| setting == Setting::NearStroke));
        reach.tries = (setting == Setting::FewTries).then_some(3);
        let began = Instant::now();
        let offers = brush.suggest(level, Some(win), &reach);
        times.push(began.elapsed());
        gains.extend(offers.first().map(|offer| {
            let win = offer.solution.as_ref().expect("an improvement has a win");
            judged(&level.with(&offer.changes), win).score - quality.score
        }));
    }
    gains.sort_by(f32::total_cmp);
    times.sort_unstable();
    println!(
        "| {name}, {} | {} | {} | {:.1} | {:.0?}, {:.0?} |",
        levels.len(),
        percent(gains.len(), levels.len()),
        percent(gains.iter().filter(|&&it| it > 0.0).count(), levels.len()),
        gains.get(gains.len() / 2).unwrap_or(&0.0),
        times[times.len() / 2],
        times[times.len() - 1],
    );
}

/// Damages each level that is not very easy, so a repair exists that is not either. The stroke is
/// where the damage was done. Prints a row without, and one with, the win from before it.
pub fn mending(brush: &Brush, levels: &[Sound]) {
    let rng = &mut SmallRng::seed_from_u64(1);
    let puzzles = levels.iter().filter(|it| it.quality.difficulty >= TRIVIAL);
    let twice = puzzles.clone().chain(puzzles);
    let cases = Vec::from_iter(twice.filter_map(|it| Some((it, damaged(&it.level, rng)?))));
    for (name, remembers) in [("Not known", false), ("Known", true)] {
        let (mut mended, mut trivialised) = (0, 0);
        for (sound, broken) in &cases {
            let stroke = sound.level.diff(broken)[0].at;
            let known = remembers.then_some(&sound.win);
            let offers = brush.suggest(broken, known, &reach(Some(stroke)));
            let difficulties = Vec::from_iter(offers.iter().filter_map(|offer| {
                let level = broken.with(&offer.changes);
                let win = (offer.solution.clone()).or_else(|| solution(&level, 10_000, false))?;
                Some(judged(&level, &win).difficulty)
            }));
            let is_trivialising = |&it: &f32| it < TRIVIAL && it < sound.quality.difficulty - 1.0;
            mended += usize::from(!difficulties.is_empty());
            trivialised += usize::from(difficulties.iter().any(is_trivialising));
        }
        let [mended, trivialised] = [mended, trivialised].map(|it| percent(it, cases.len()));
        println!("| {name}, {} | {mended} | {trivialised} |", cases.len());
    }
}
