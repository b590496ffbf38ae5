//! Training levels: the starters and their mutants, randomly transformed, and damaged for mending.

use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use super::features::{SOLVED_SCORE, evaluate};
use crate::baba::kind::{EMPTY, Kind, Kinds};
use crate::baba::search::BabaPuzzle;
use crate::brush::Example;
use crate::evolve::Mutant;
use crate::solve::{Probe, probe};
use crate::{Action, GameId, Level, Moves, Pos, replay};

const BRED: usize = 4000;
const STARTER_SHARE: f64 = 0.25;
const INVENTED_SHARE: f64 = 0.1;
const SOUND_SHARE: f64 = 0.3;
/// The share of undamaged levels shown as too hard for the search, as real ones can be.
const HARD_SHARE: f64 = 0.5;
const ITERATIONS: u64 = 150;

pub fn to_mend(seed: u64) -> impl Iterator<Item = Example> {
    let mut rng = SmallRng::seed_from_u64(seed);
    let stock = Stock::new(0.0, &mut rng);
    std::iter::repeat_with(move || {
        let (level, solution) = stock.draw(&mut rng)?;
        example(level, solution, &mut rng)
    })
    .flatten()
}

pub fn to_improve(seed: u64) -> impl Iterator<Item = (Level, Moves)> {
    let mut rng = SmallRng::seed_from_u64(seed);
    let stock = Stock::new(INVENTED_SHARE, &mut rng);
    std::iter::repeat_with(move || stock.draw(&mut rng)).flatten()
}

/// Solved levels, the starters first.
struct Stock(Vec<(Level, Moves)>);

impl Stock {
    /// `invented` is the share of tries that the cartographer makes.
    fn new(invented: f64, rng: &mut SmallRng) -> Self {
        let starters = GameId::Baba.starters().iter();
        let mut all = Vec::from_iter(starters.map(|it| (it.level.clone(), it.solution.clone())));
        while all.len() < BRED {
            let level = match invented > 0.0 && rng.random_bool(invented) {
                true => GameId::Baba.invent(rng),
                false => breed(&all, rng),
            };
            all.extend(level.and_then(solved));
        }
        Self(all)
    }

    fn draw(&self, rng: &mut SmallRng) -> Option<(Level, Moves)> {
        let choices = match rng.random_bool(STARTER_SHARE) {
            true => &self.0[..GameId::Baba.starters().len()],
            false => &self.0,
        };
        let (level, solution) = choices.choose(rng)?;
        disguise(level, solution, rng)
    }
}

/// A random level or a mutant.
fn breed(parents: &[(Level, Moves)], rng: &mut SmallRng) -> Option<Level> {
    let (mut level, solution) = parents.choose(rng)?.clone();
    if rng.random_bool(0.3) {
        level = Level::blank(
            GameId::Baba,
            rng.random_range(6..=13),
            rng.random_range(6..=13),
        )
        .ok()?;
        GameId::Baba.sketch(&mut level, Some(rng.random()));
    } else {
        Mutant::all_of(&mut level, &solution, rng, |mutant| {
            GameId::Baba.mutate(mutant)
        });
    }
    Some(level)
}

/// The level with its win, if a brief search finds one and not at once.
fn solved(level: Level) -> Option<(Level, Moves)> {
    match probe(&BabaPuzzle::new(&level), ITERATIONS, false) {
        Probe::Won(solution) if solution.len() > 4 => Some((level, solution)),
        _ => None,
    }
}

fn example(mut level: Level, solution: Moves, rng: &mut SmallRng) -> Option<Example> {
    let needed = needed(&level, &solution);
    let focus = *needed.choose(rng)?;
    let eval = if !rng.random_bool(SOUND_SHARE) {
        level.set(focus, EMPTY);
        while rng.random_bool(0.15) {
            level.set(*needed.choose(rng)?, EMPTY);
        }
        match probe(&BabaPuzzle::new(&level), ITERATIONS, false) {
            Probe::Won(_) => return None,
            verdict => evaluate(&level, verdict),
        }
    } else if rng.random_bool(HARD_SHARE) {
        let mut eval = evaluate(&level, Probe::Unknown);
        (eval.score, eval.is_good, eval.solution) = (SOLVED_SCORE, true, Some(solution));
        eval
    } else {
        evaluate(&level, Probe::Won(solution))
    };
    Some(Example {
        level,
        eval,
        focus,
        near: 0.6,
    })
}

/// The cells of the players, of the goals, and of the words in rules at the start or the win. Those
/// of YOU and WIN rules are listed more often.
fn needed(level: &Level, solution: &[Action]) -> Vec<Pos> {
    let mut play = level.game().start(level);
    let first = play.frame();
    let mut cells = Vec::new();
    for frame in [&first, &play.frame_after(solution)] {
        for rule in &frame.rules {
            let is_decisive = [Kind::YOU.tile(), Kind::WIN.tile()].contains(&rule.tiles[2]);
            let object = Kind::of(rule.tiles[0])
                .and_then(Kind::named)
                .map(Kind::tile)
                .filter(|_| is_decisive);
            let is_word = |tile| Kind::of(tile).is_some_and(Kind::is_word);
            let pieces = frame.pieces.iter().filter(|piece| {
                is_word(piece.tile) && rule.cells.contains(&piece.at) || Some(piece.tile) == object
            });
            let starts =
                pieces.filter_map(|piece| first.pieces.iter().find(|was| was.id == piece.id));
            cells.extend(
                starts.flat_map(|was| std::iter::repeat_n(was.at, if is_decisive { 2 } else { 1 })),
            );
        }
    }
    cells
}

/// Data augmentation: may transpose, swap nouns, and add margins and scenery. `None` if that breaks
/// the solution.
fn disguise(level: &Level, solution: &Moves, rng: &mut SmallRng) -> Option<(Level, Moves)> {
    let mut objects = Vec::from_iter(Kinds::OBJECTS.iter());
    if rng.random_bool(0.4) {
        objects.shuffle(rng);
    }
    let is_transposed = rng.random_bool(0.5);
    let turn = |x, y| {
        if is_transposed {
            Pos::new(y, x)
        } else {
            Pos::new(x, y)
        }
    };
    let [left, top, right, bottom] = [0; 4].map(|_| rng.random_range(0..6_u8).saturating_sub(3));
    let size = turn(left + level.width() + right, top + level.height() + bottom);
    let mut disguised = Level::blank(GameId::Baba, size.x.into(), size.y.into()).ok()?;
    for (at, tile) in level.cells() {
        let renamed = Kind::of(tile).map(|kind| match kind.named() {
            Some(named) => objects[named.index()].noun(),
            None => objects.get(kind.index()).copied().unwrap_or(kind),
        });
        disguised.set(
            turn(left + at.x, top + at.y),
            renamed.map_or(tile, Kind::tile),
        );
    }
    while rng.random_bool(0.5) {
        let scenery = *objects.choose(rng)?;
        let (tile, count) = if rng.random_bool(0.25) {
            (Kinds::WORDS.iter().nth(rng.random_range(0..21))?.tile(), 1)
        } else {
            (scenery.tile(), rng.random_range(2..20))
        };
        for _ in 0..count {
            let at = Pos::new(rng.random_range(0..size.x), rng.random_range(0..size.y));
            if disguised[at] == EMPTY {
                disguised.set(at, tile);
            }
        }
    }
    let turned = |&action: &Action| match action {
        _ if !is_transposed || action == Action::Wait => action,
        // Swaps up with left, and down with right.
        way => Action::WAYS[way as usize ^ 2],
    };
    let solution: Moves = solution.iter().map(turned).collect();
    let solution = replay(&disguised, &solution).ok()?.solution;
    Some((disguised, solution))
}
