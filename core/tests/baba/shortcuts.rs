//! The ideas of a solution, and the wins that skip them.

use std::num::NonZeroUsize;

use tilejam_core::critic::{Critique, Idea, critique, find_like, ideas};
use tilejam_core::solve::Search;
use tilejam_core::{NotWon, Pos, replay};

use crate::drawing::{level, moves};

const GAP_IN_THE_WALL: &str = "B12F13_ _______ ...w... bW.w..f .1.w... .6.w... .......";
const WHOLE_WALL: &str = "B12F13_ _______ ...w... bW.w..f .1.w... .6.w... ...w...";
const THROUGH_THE_WALL: &str = "rurrrrrd";
const TWO_WAYS_TO_SPELL: &str = "B12.... _______ ....... F1.3.bf B1..... .......";

fn criticise(drawing: &str, intended: &str) -> Critique {
    let level = level(drawing);
    let found = critique(&level, &moves(intended), &Search::counted(10_000), |_| {}).unwrap();
    for shortcut in &found.shortcuts {
        assert_eq!(
            replay(&level, &shortcut.solution).unwrap().solution,
            shortcut.solution
        );
    }
    found
}

fn texts(drawing: &str, intended: &str) -> Vec<String> {
    let shortcuts = criticise(drawing, intended).shortcuts;
    shortcuts.into_iter().map(|it| it.text).collect()
}

#[test]
fn a_longer_win_that_leaves_a_rule_whole_is_a_shortcut_and_points_at_its_words() {
    let found = criticise(GAP_IN_THE_WALL, THROUGH_THE_WALL);
    let [shortcut] = &found.shortcuts[..] else {
        panic!("{found:?}");
    };
    assert_eq!(shortcut.text, "Wins without ever breaking WALL IS STOP");
    assert_eq!(shortcut.cells, [3, 4, 5].map(|y| Pos::new(1, y)));
    assert_eq!((shortcut.solution.len(), found.shortest.len()), (12, 8));
}

#[test]
fn a_win_that_spells_another_rule_points_at_where_the_intended_words_start() {
    let shortcut = criticise(TWO_WAYS_TO_SPELL, "llrrr").shortcuts.remove(0);
    assert_eq!(shortcut.text, "Wins without ever making FLAG IS WIN");
    assert_eq!(shortcut.cells, [0, 1, 3].map(|x| Pos::new(x, 3)));
}

#[test]
fn a_piece_that_can_be_left_alone_is_named_by_its_cell_if_it_is_one_of_several() {
    let rules = "B12F13R15G10 ____________";
    assert_eq!(
        texts(
            &format!("{rules} b.r.g.f_____ ._____._____ ......._____"),
            "rrrrrr"
        ),
        ["Wins without ever using the rock"]
    );
    assert_eq!(
        texts(
            &format!("{rules} b.rg.rg.f___ ____.__.____ ____....____"),
            "rrrrrrrr"
        ),
        ["Wins without ever using the rock in row 3, column 6"]
    );
}

#[test]
fn another_goal_is_a_shortcut_where_reaching_the_goal_is_the_whole_level() {
    assert_eq!(
        texts("B12F13 ______ bf.... B1.3.. ......", "r"),
        ["Wins without ending on the flag"]
    );
}

#[test]
fn a_rule_that_is_broken_in_passing_and_touches_nothing_is_no_idea() {
    let (drawing, intended) = ("B12F13 ______ .R..._ b1...f .5...r", "rrurrdr");
    assert_eq!(ideas(&level(drawing), &moves(intended)), []);
    assert!(replay(&level(drawing), &moves(intended)).is_ok());
    let ideas = ideas(&level(WHOLE_WALL), &moves(THROUGH_THE_WALL));
    assert_eq!(
        Vec::from_iter(ideas.iter().map(Idea::text)),
        ["breaking WALL IS STOP"]
    );
}

#[test]
fn a_win_with_the_same_ideas_is_a_shortcut_only_if_it_saves_more_than_wandering() {
    let room = "B12F13 ______ b....f .____. ......";
    assert_eq!(texts(room, "ddrrrrruu"), ["Wins in 5 moves, not 9"]);
    let wandered = criticise(room, "dduurlrlrrrrr");
    assert_eq!(
        (wandered.shortest, wandered.shortcuts),
        (moves("rrrrr"), vec![])
    );
}

#[test]
fn a_small_level_with_no_shortcut_is_answered_at_once_even_with_no_limit() {
    let mut search = Search::default();
    search.time_limit = None;
    let found = critique(
        &level(WHOLE_WALL),
        &moves(THROUGH_THE_WALL),
        &search,
        |_| {},
    );
    assert_eq!(found.unwrap().shortcuts, []);
    assert!((1..2_000).contains(&search.progress.iterations()));
}

#[test]
fn a_shortcut_is_found_again_after_an_edit_until_it_is_closed() {
    let shortcut = criticise(GAP_IN_THE_WALL, THROUGH_THE_WALL)
        .shortcuts
        .remove(0);
    let like = |drawing: &str| {
        let search = Search::counted(10_000);
        find_like(
            &level(drawing),
            &moves(THROUGH_THE_WALL),
            &shortcut,
            &search,
        )
    };
    let gap_moved_down = format!("{WHOLE_WALL} .......");
    assert_eq!(like(&gap_moved_down).unwrap().key, shortcut.key);
    assert_eq!(like(WHOLE_WALL), None);
}

#[test]
fn a_counted_critique_keeps_to_its_count_and_repeats_itself_on_any_number_of_threads() {
    for threads in [1, 3] {
        let run = || {
            let (mut search, mut last) = (Search::counted(3_000), None);
            search.threads = NonZeroUsize::new(threads).unwrap();
            let hear = |it: &Critique| last = Some(it.clone());
            let found = critique(&level(TWO_WAYS_TO_SPELL), &moves("llrrr"), &search, hear);
            assert!(search.progress.iterations() <= 3_000);
            assert_eq!(found.ok(), last);
            last.unwrap()
        };
        assert_eq!(run(), run());
    }
}

#[test]
fn a_cancelled_critique_searches_nothing_and_moves_that_do_not_win_are_refused() {
    let (level, search) = (level(GAP_IN_THE_WALL), Search::default());
    search.cancel.cancel();
    let found = critique(&level, &moves(THROUGH_THE_WALL), &search, |_| {}).unwrap();
    assert_eq!((found.shortcuts, search.progress.iterations()), (vec![], 0));
    assert_eq!(
        critique(&level, &moves("rr"), &search, |_| {}),
        Err(NotWon::Unfinished { turn: 2 })
    );
}
