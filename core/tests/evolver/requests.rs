//! What each request comes to.

use std::sync::Arc;

use tilejam_core::evolve::{Brief, Evolver, Idea, References, Request, is_harder};
use tilejam_core::quality::Quality;
use tilejam_core::solve::{Cancel, Search, solve};
use tilejam_core::{GameId, Level, Moves, Pos, replay};

use crate::drawing::{baba, full, moves, sokoban};

const WALK: &str = "B12..F13; ........; ........; b......f; ........; ........";
const FULL_WALK: &str = "
    BABA IS   YOU  .    FLAG IS   WIN
    .    .    .    .    .    .    grass
    .    tile tile .    .    .    .
    baba tile tile .    .    .    flag
    .    .    .    .    .    .    .";
const WAREHOUSE: &str = "#######; #-----#; #-$-$-#; #@-..-#; #-----#; #######";

fn evolver(start: &Level, brief: Brief) -> Evolver {
    Evolver::new(
        start,
        Arc::new(References::starters(start.game())),
        brief,
        1,
    )
}

fn fulfil(start: &Level, request: Request, most: Option<usize>) -> Idea {
    let mut brief = Brief::new(request);
    brief.most = most;
    let mut evolver = evolver(start, brief);
    let is_met = (0..3_000).any(|_| {
        evolver.run(1);
        evolver.is_content()
    });
    assert!(is_met, "it came only to this {:?}", evolver.best());
    evolver.idea().unwrap()
}

fn shortest(level: &Level) -> Moves {
    let mut search = Search::counted(20_000);
    (search.shortest, search.seed) = (true, 99);
    solve(level, &search).verdict.solution().unwrap().clone()
}

#[test]
fn a_harder_level_needs_another_idea_also_for_another_search() {
    for start in [baba(WALK), full(FULL_WALK), sokoban(WAREHOUSE)] {
        let offer = fulfil(&start, Request::Harder, Some(12));
        let quality = |level| Quality::of(level, &shortest(level), &Search::counted(20_000));
        let [before, after] = [&start, &offer.level].map(|level| quality(level).unwrap());
        assert!(is_harder(start.game(), &before, &after), "{offer:?}");
        assert!(start.diff(&offer.level).len() <= 12, "{offer:?}");
        assert!(offer.reason.contains("Keke's win now has to"), "{offer:?}");
    }
}

#[test]
fn a_longer_walk_is_not_harder() {
    let start = baba(WALK);
    let mut brief = Brief::new(Request::Harder);
    // Room for a wall across most of the way, but not for a rule.
    brief.cells = Some(vec![
        Pos::new(3, 2),
        Pos::new(3, 3),
        Pos::new(4, 3),
        Pos::new(4, 4),
    ]);
    let mut evolver = evolver(&start, brief);
    evolver.run(200);
    assert!(
        evolver.scored() > 0 && !evolver.has_gained(),
        "{:?}",
        evolver.best()
    );
}

#[test]
fn a_roundabout_win_is_not_taken_for_the_levels_own() {
    let mut brief = Brief::new(Request::Harder);
    brief.solutions = vec![moves("ddrrrrrrruu"), moves("l")];
    assert_eq!(evolver(&baba(WALK), brief).first_solution().len(), 7);
}

#[test]
fn an_offer_is_dropped_once_an_edit_opens_a_way_round_its_idea() {
    let (start, brief) = (baba(WALK), Brief::new(Request::Harder));
    let offer = fulfil(&start, Request::Harder, Some(12));
    let renewed = |start: &Level, changed: &str| {
        offer.renewed(start, baba(changed), &brief, &Cancel::default())
    };
    let gated = "B12._F13; ...._...; ...._...; b...v..f; .V14_...; ...._...";
    let reason = renewed(&start, gated).unwrap().reason;
    assert!(reason.contains("has to break LOVE IS KILL"), "{reason}");
    let leaky = "B12._F13; ...._...; ...._...; b...v..f; .V14_...; ........";
    assert_eq!(renewed(&start, leaky), None);
}

#[test]
fn a_harder_warehouse_stays_walled_in() {
    let start = sokoban(WAREHOUSE);
    let mut evolver = evolver(&start, Brief::new(Request::Harder));
    evolver.run(100);
    let changes = start.diff(evolver.best());
    let is_inside = |at: Pos| (1..6).contains(&at.x) && (1..5).contains(&at.y);
    assert!(!changes.is_empty() && changes.iter().all(|it| is_inside(it.at)));
}

#[test]
fn a_blank_grid_becomes_solvable_in_every_game() {
    for &game in GameId::ALL {
        let offer = fulfil(&Level::blank(game, 7, 6).unwrap(), Request::Solvable, None);
        assert!(replay(&offer.level, offer.verdict.solution().unwrap()).is_ok());
    }
}

#[test]
fn patterns_of_stacks_are_pasted_whole() {
    let (model, blank) = (
        full(FULL_WALK),
        Level::blank(GameId::BabaFull, 7, 5).unwrap(),
    );
    let references = Arc::new(References::new([&model]).unwrap());
    let mut evolver = Evolver::new(&blank, references, Brief::new(Request::Imitate), 1);
    evolver.run(300);
    assert!(
        evolver.best().rows().concat().contains("BABA IS YOU"),
        "{:?}",
        evolver.best()
    );
}
