//! What the brush offers a designer.

use tilejam_core::brush::{Brush, Reach, Suggestion};
use tilejam_core::quality::Quality;
use tilejam_core::{GameId, Level, Moves, Pos};

use crate::drawing::{baba, moves};

fn reach(stroke: Option<Pos>) -> Reach {
    let mut reach = Reach::default();
    (reach.steps, reach.at) = (Some(3), stroke);
    reach
}

fn suggest(level: &Level, known: Option<&Moves>, reach: &Reach) -> Vec<Suggestion> {
    Brush::of(level.game()).suggest(level, known, reach)
}

fn quality(level: &Level, suggestion: &Suggestion) -> Quality {
    let win = suggestion.solution.as_ref().unwrap();
    Quality::quick(&level.with(&suggestion.changes), win).expect("its solution wins")
}

#[test]
fn a_newcomers_first_level_is_given_an_idea() {
    let mut level = Level::blank(GameId::Baba, 10, 10).unwrap();
    GameId::Baba.sketch(&mut level, None);
    let offers = suggest(&level, None, &reach(None));
    assert!(!quality(&level, &offers[0]).ideas.is_empty());
}

#[test]
fn most_starters_get_suggestions_and_each_is_more_difficult() {
    for game in [GameId::Baba, GameId::Sokoban] {
        let (starters, mut improved) = (&game.starters()[..6], 0);
        for starter in starters {
            let (level, win) = (&starter.level, &starter.solution);
            let before = Quality::quick(level, win).unwrap();
            let offers = suggest(level, Some(win), &reach(None));
            for offer in &offers {
                assert!(offer.changes.len() <= 3);
                assert!(quality(level, offer).difficulty > before.difficulty);
            }
            improved += usize::from(!offers.is_empty());
        }
        assert!(improved > starters.len() / 2, "{game}: {improved}");
    }
}

#[test]
fn an_improvement_keeps_to_its_square_the_outer_wall_and_what_is_not_locked() {
    let (stroke, mut offered) = (Pos::new(2, 2), 0);
    let mut reach = reach(Some(stroke));
    reach.radius = 2;
    reach.locked.insert(stroke);
    for starter in &GameId::Sokoban.starters()[..6] {
        for offer in suggest(&starter.level, None, &reach) {
            for at in offer.changes.iter().map(|it| it.at) {
                assert!(at != stroke && (1..=4).contains(&at.x) && (1..=4).contains(&at.y));
            }
            offered += 1;
        }
    }
    assert!(offered > 0);
}

#[test]
fn no_repair_removes_the_puzzle_when_another_keeps_it() {
    // With SKULL IS YOU's skull back, WALL IS STOP must be broken. A flag beside Baba would win at once.
    let level = baba("F13..w..; .....w.f; .W16.w..; .....w..; S12..w..; ________; B12.b...");
    let offers = suggest(&level, None, &reach(Some(Pos::new(4, 3))));
    assert!(!offers.is_empty());
    for offer in &offers {
        assert!(!quality(&level, offer).ideas.is_empty(), "{offer:?}");
    }
}

#[test]
fn a_known_win_that_no_longer_wins_does_not_stop_a_repair() {
    let level = baba("B.2F13; ......; b....f");
    let offers = suggest(&level, Some(&moves("rrrrr")), &reach(Some(Pos::new(1, 0))));
    assert_eq!(
        level.with(&offers[0].changes),
        baba("B12F13; ......; b....f")
    );
}

#[test]
fn a_cancelled_brush_offers_nothing() {
    let (level, reach) = (&GameId::Baba.starters()[0].level, reach(None));
    reach.cancel.cancel();
    assert_eq!(suggest(level, None, &reach), []);
}
