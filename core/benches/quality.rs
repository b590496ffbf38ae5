//! How well the account of a level's quality agrees with orders that people have given levels, and
//! what it costs. All but the times are counted, and so the same on any machine.
//!
//! Words given after `--` choose the rows whose names have one of them. The measure was tuned on the
//! rows called "tuning" alone: look at the others only to report them. With the word "each", every
//! level's figures are printed too.

mod chosen;
mod data;
#[path = "../tests/public/solutions.rs"]
mod solutions;

use std::time::{Duration, Instant};

use tilejam_core::pack::Way;
use tilejam_core::quality::Quality;
use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{Action, GameId, Level, Moves, Piece, Pos, Record};

use self::chosen::is_chosen;

/// Enough for Keke to solve nearly all of these levels.
const SOLVING: u64 = 100_000;
const THOROUGH: u64 = 20_000;
const BLIND: u64 = 100_000;
const BOXOBAN_LEVELS: usize = 150;

/// A level, its solution, and the figure that its difficulty should rise with.
type Case = (Level, Moves, f64);

fn main() {
    println!(
        "| Levels | Against | Thorough | Quick | Length | Decisions | Quick and thorough | Median ms, quick | Thorough |"
    );
    println!("|---|---|---|---|---|---|---|---|---|");
    for (game, name) in [
        (GameId::Baba, "Baba"),
        (GameId::Sokoban, "Sokoban"),
        (GameId::BabaFull, "full Baba"),
    ] {
        row(&format!("tuning: {name} starters"), "their order", || {
            let starters = game.starters().iter().zip(0..);
            starters
                .map(|(it, at)| (it.level.clone(), it.solution.clone(), at.into()))
                .collect()
        });
    }
    row("tuning: small Baba", "effort of `bfs`", || {
        by_blind_effort(data::real_baba_levels())
    });
    row("tuning: Boxoban", "effort of `bfs`", || {
        let mut records = data::levels("sokoban/boxoban_unfiltered_test_000.txt");
        records.truncate(BOXOBAN_LEVELS);
        by_blind_effort(records)
    });
    row("held out: Microban", "its order", || {
        in_order(data::levels("sokoban/microban1.txt"))
    });
    let real = || solutions::solved_levels(&data::path("baba_full")).into_iter();
    row(
        "held out: full Baba, players' solutions",
        "their lengths",
        || {
            real()
                .map(|(_, level, moves)| (level, moves.clone(), moves.len() as f64))
                .collect()
        },
    );
}

fn solved(level: &Level) -> Option<Moves> {
    solve(level, &Search::counted(SOLVING))
        .verdict
        .solution()
        .cloned()
}

fn in_order(records: Vec<Record>) -> Vec<Case> {
    let case = |(it, at): (Record, u32)| Some((it.level.clone(), solved(&it.level)?, at.into()));
    records.into_iter().zip(0..).filter_map(case).collect()
}

fn by_blind_effort(records: Vec<Record>) -> Vec<Case> {
    let case = |it: Record| {
        Some((
            it.level.clone(),
            solved(&it.level)?,
            blind_effort(&it.level),
        ))
    };
    records.into_iter().filter_map(case).collect()
}

fn blind_effort(level: &Level) -> f64 {
    let mut search = Search::counted(BLIND);
    search.agent = Agent::Bfs;
    solve(level, &search).iterations as f64
}

fn row(name: &str, against: &str, cases: impl FnOnce() -> Vec<Case>) {
    if !is_chosen(name) {
        return;
    }
    let cases = cases();
    let measure = |how: &dyn Fn(&Level, &[Action]) -> Option<Quality>| {
        let timed = |(level, solution, _): &Case| {
            let began = Instant::now();
            (how(level, solution).expect("it wins"), began.elapsed())
        };
        let (all, mut times): (Vec<Quality>, Vec<Duration>) = cases.iter().map(timed).unzip();
        times.sort_unstable();
        (all, times[times.len() / 2].as_secs_f64() * 1e3)
    };
    let (quick, quick_ms) = measure(&Quality::quick);
    let (thorough, thorough_ms) =
        measure(&|level, moves| Quality::of(level, moves, &Search::counted(THOROUGH)));
    if std::env::args().any(|word| word == "each") {
        for ((quick, it), (_, moves, figure)) in quick.iter().zip(&thorough).zip(&cases) {
            println!(
                "{figure}: {} moves, difficulty {:.1} ({:.1}), score {:.1} ({:.1}), {} steps, {} returns, effort {:.1} ({:.1}), {} dead ends ({}), idle {}+{} ({}). {}",
                moves.len(),
                it.difficulty,
                quick.difficulty,
                it.score,
                quick.score,
                it.steps,
                it.returns,
                it.effort,
                quick.effort,
                it.dead_ends,
                quick.dead_ends,
                it.idle_rules.len(),
                it.idle_pieces,
                quick.idle_rules.len(),
                it.words(),
            );
        }
    }
    let [quick, thorough] =
        [quick, thorough].map(|all| Vec::from_iter(all.iter().map(|it| it.difficulty.into())));
    let lengths = Vec::from_iter(cases.iter().map(|it| it.1.len() as f64));
    let decisions = Vec::from_iter(cases.iter().map(|it| decisions(&it.0, &it.1)));
    let figures = Vec::from_iter(cases.iter().map(|it| it.2));
    let all = [&thorough, &quick, &lengths, &decisions]
        .map(|it| format!("{:.2}", spearman(it, &figures)));
    println!(
        "| {name}, {} | {against} | {} | {:.2} | {quick_ms:.1} | {thorough_ms:.1} |",
        cases.len(),
        all.join(" | "),
        spearman(&quick, &thorough),
    );
}

fn spearman(a: &[f64], b: &[f64]) -> f64 {
    // Ties share the mean of their ranks, and the ranks are centred on zero.
    let ranks = |all: &[f64]| {
        let rank = |it: &f64| {
            all.iter()
                .map(|other| f64::from(it.total_cmp(other) as i8))
                .sum()
        };
        Vec::<f64>::from_iter(all.iter().map(rank))
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (a, b) = (ranks(a), ranks(b));
    dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()
}

/// The baseline that counts a solution's decisions without any search: its straight pushes, changes
/// of piece, changes of rule and, for a little, its turns.
fn decisions(level: &Level, solution: &[Action]) -> f64 {
    let (mut play, mut pushes) = (level.game().start(level), Vec::new());
    for &way in solution {
        let (players, before) = (play.players(), play.frame().pieces);
        play.step(way);
        let after = play.frame().pieces;
        let is_pushed = |piece: &&Piece| {
            let now = after.iter().find(|now| now.id == piece.id);
            now.is_none_or(|now| now.at == beside(piece.at, way))
        };
        let is_ahead =
            |at: Pos| !players.contains(&at) && players.iter().any(|&it| beside(it, way) == at);
        let pushed = before.iter().filter(|it| is_ahead(it.at)).find(is_pushed);
        pushes.extend(pushed.map(|piece| (piece.id, way)));
    }
    // The key lists the rules broken, then those made, and then the goals, unless the game has no rules.
    let key = Way::of(level, solution).expect("it wins").key;
    let changes = key.rsplit_once(';').map_or("", |(changes, _)| changes);
    let changes = changes
        .split([';', ','])
        .filter(|it| !it.is_empty())
        .count();
    let runs = pushes.chunk_by(PartialEq::eq).count() + pushes.chunk_by(|a, b| a.0 == b.0).count();
    (runs + 3 * changes) as f64 + solution.chunk_by(PartialEq::eq).count() as f64 / 8.0
}

fn beside(Pos { x, y }: Pos, way: Action) -> Pos {
    match way {
        Action::Up => Pos::new(x, y.wrapping_sub(1)),
        Action::Down => Pos::new(x, y + 1),
        Action::Left => Pos::new(x.wrapping_sub(1), y),
        Action::Right => Pos::new(x + 1, y),
        _ => Pos::new(x, y),
    }
}
