//! Shows that a level has a shorter win, by plain searches that share nothing with the critic.

use std::collections::{HashSet, VecDeque};

use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{Action, GameId, Level, Moves, Outcome, Play, Pos, replay};

/// How many positions along the solution the walks start from, at most.
const WALK_STARTS: usize = 16;
/// The most places that the players of one walk are followed to.
const MAX_PLACES: usize = 400;

/// The shortest win found that beats `solution` on `planted`, and does not win `level`.
pub fn witness(level: &Level, planted: &Level, solution: &[Action]) -> Option<Moves> {
    let wins = spliced(planted, solution).into_iter();
    let wins = wins.chain(breadth_first(planted, solution));
    let mut wins = Vec::from_iter(wins.filter(|win| win.len() < solution.len()));
    wins.sort_by_key(|win| win.len());
    let mut wins = wins.iter().flat_map(|win| replay(planted, win));
    let win = wins.find(|win| replay(level, &win.solution).is_err())?;
    Some(win.solution)
}

/// From the start, and from each quarter of the solution.
fn breadth_first(level: &Level, solution: &[Action]) -> Vec<Vec<Action>> {
    let iterations = match level.game() {
        GameId::BabaFull => 3_000,
        _ => 100_000,
    };
    let mut wins = Vec::new();
    for quarter in 0..4 {
        let opening = &solution[..solution.len() * quarter / 4];
        let mut search = Search::counted(iterations);
        search.agent = Agent::Bfs;
        search.from = opening.iter().copied().collect();
        // No later start can beat the shortest win from this one.
        if let Some(rest) = solve(level, &search).verdict.solution() {
            wins.push([opening, rest].concat());
            break;
        }
    }
    wins
}

/// The solution with a part cut out, and a shortest walk in its place.
fn spliced(level: &Level, solution: &[Action]) -> Vec<Vec<Action>> {
    let mut play = level.game().start(level);
    let mut along = Vec::new();
    for &action in solution {
        along.push(play.fork());
        play.step(action);
    }
    let places = Vec::from_iter(along.iter().map(|play| play.players()));
    let mut wins = Vec::new();
    for from in (0..solution.len()).step_by(solution.len().div_ceil(WALK_STARTS)) {
        for (walk, play) in walks(level, &*along[from]) {
            let players = play.players();
            let later = (from + walk.len() + 1..solution.len()).filter(|&to| places[to] == players);
            let mut rests = later.rev().map(|to| &solution[to..]).chain([&[][..]]);
            if let Some(rest) = rests.find(|rest| is_won_by(&*play, rest)) {
                wins.push([&solution[..from], &walk, rest].concat());
            }
        }
    }
    wins
}

fn is_won_by(play: &dyn Play, moves: &[Action]) -> bool {
    let mut play = play.fork();
    play.outcome() == Outcome::Won || moves.iter().any(|&it| play.step(it) == Outcome::Won)
}

/// A shortest way to each place that the players can reach, whatever it pushes.
fn walks(level: &Level, start: &dyn Play) -> Vec<(Vec<Action>, Box<dyn Play>)> {
    let mut seen = HashSet::<Vec<Pos>>::from([start.players()]);
    let (mut open, mut all) = (VecDeque::from([(Vec::new(), start.fork())]), Vec::new());
    while let Some((walk, play)) = open.pop_front().filter(|_| all.len() < MAX_PLACES) {
        for &action in &level.game().info().actions {
            if action != Action::Wait && play.allows(action) {
                let mut next = play.fork();
                if next.step(action) != Outcome::Lost && seen.insert(next.players()) {
                    open.push_back(([&walk[..], &[action]].concat(), next));
                }
            }
        }
        all.push((walk, play));
    }
    all
}
