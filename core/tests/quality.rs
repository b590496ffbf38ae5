//! The account of a level's quality: what raises it, and what must not.

use tilejam_core::quality::Quality;
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Action, GameId, Level, Moves, Pos};

fn level(game: GameId, rows: &[&str]) -> Level {
    Level::from_rows(game, rows).unwrap()
}

fn judged(level: &Level, moves: &str) -> Quality {
    let moves: Moves = moves.parse().unwrap();
    Quality::of(level, &moves, &Search::counted(20_000)).expect("the moves win")
}

fn solved(game: GameId, rows: &[&str]) -> Quality {
    let level = level(game, rows);
    let verdict = solve(&level, &Search::counted(100_000)).verdict;
    judged(
        &level,
        &verdict.solution().expect("it can be won").to_string(),
    )
}

fn starter(game: GameId, name: &str) -> Quality {
    let starter = game.starters().iter().find(|it| it.name == name).unwrap();
    judged(&starter.level, &starter.solution.to_string())
}

/// A copy with more columns on the right, in which `fill` gives each cell's tile.
fn widened(level: &Level, by: u8, fill: impl Fn(u8, u8) -> &'static str) -> Level {
    let (game, width) = (level.game(), level.width());
    let mut wider = Level::blank(game, (width + by).into(), level.height().into()).unwrap();
    level.cells().for_each(|(at, tile)| wider.set(at, tile));
    for (x, y) in (0..by).flat_map(|x| (0..level.height()).map(move |y| (x, y))) {
        wider.set(Pos::new(width + x, y), game.tile(fill(x, y)).unwrap());
    }
    wider
}

#[test]
fn moves_that_do_not_win_have_no_quality() {
    let level = level(GameId::Baba, &["B12F13", "b....f"]);

    assert_eq!(Quality::quick(&level, &[Action::Right]), None);
}

#[test]
fn a_maze_is_no_harder_than_a_step_and_is_a_worse_puzzle() {
    let step = solved(GameId::Baba, &["B12F13", "bf...."]);
    let maze = solved(
        GameId::Baba,
        &[
            "B12_F13", "_______", "b_..._f", "._._._.", "._._._.", "..._...",
        ],
    );

    assert_eq!((step.difficulty, maze.difficulty), (1.0, 1.0));
    assert!(maze.score < step.score);
    assert_eq!(maze.words(), "Very easy: just a walk");
}

#[test]
fn a_longer_corridor_is_no_harder_whether_it_is_walked_or_pushed_along() {
    let pairs: [(_, &[&str], &[&str]); 3] = [
        (
            GameId::Sokoban,
            &["########", "#----###", "#-$-$..#", "#@---###", "########"],
            &[
                "##############",
                "#----#########",
                "#-$-$------..#",
                "#@---#########",
                "##############",
            ],
        ),
        (
            GameId::Baba,
            &["B12_F13", "..._G10", "br..g.f", "...____", "R15____"],
            &[
                "B12_______F13",
                "..._______G10",
                "br........g.f",
                "...__________",
                "R15__________",
            ],
        ),
        (
            GameId::BabaFull,
            &[
                "BABA IS YOU . .",
                "FLAG IS . WIN .",
                ". . . . baba",
                "flag . . . .",
            ],
            &[
                "BABA IS YOU . . . . . .",
                "FLAG IS . . . . . WIN .",
                ". . . . . . . . baba",
                "flag . . . . . . . .",
            ],
        ),
    ];
    for (game, short, long) in pairs {
        let (short, long) = (solved(game, short), solved(game, long));
        assert!(short.difficulty > 1.0, "{short:?}");
        assert!(long.difficulty <= short.difficulty, "{short:?} {long:?}");
        assert!(long.score <= short.score, "{short:?} {long:?}");
    }
}

#[test]
fn no_starter_is_harder_for_a_bigger_room_or_for_junk_in_a_corner() {
    let room = |game| match game {
        GameId::Sokoban => "-",
        _ => ".",
    };
    // Shut away from the rest, or in reach but out of the way. Some of it moves by itself.
    let junk = |game, x: u8, y: u8| match (game, x, y) {
        (GameId::Sokoban, 2, 1) => "*",
        (GameId::Sokoban, ..) => "-",
        (GameId::Baba, 3, 0) => "O",
        (GameId::Baba, 3, 2) => "8",
        (GameId::BabaFull, 3, 0) => "GHOST",
        (GameId::BabaFull, 4, 0) => "IS",
        (GameId::BabaFull, 5, 0) => "MOVE",
        (GameId::BabaFull, 4, 2) => "ghost:d",
        _ => ".",
    };
    for &game in GameId::ALL {
        for starter in game.starters() {
            let moves = starter.solution.to_string();
            let plain = judged(&starter.level, &moves);
            let bigger = widened(&starter.level, 6, |_, _| room(game));
            let littered = widened(&starter.level, 6, |x, y| junk(game, x, y));
            // Some solutions lean on the edge of the grid.
            let changed = [bigger, littered].into_iter();
            for changed in changed.filter(|it| tilejam_core::replay(it, &starter.solution).is_ok())
            {
                let changed = judged(&changed, &moves);
                assert!(
                    changed.difficulty <= plain.difficulty,
                    "{}: {plain:?} {changed:?}",
                    starter.name
                );
            }
        }
    }
}

#[test]
fn a_rule_and_words_that_play_no_part_are_named_and_lower_the_score() {
    let tidy = solved(GameId::Baba, &["B12....", "b.F1.3.", "......f"]);
    let littered = solved(
        GameId::Baba,
        &["B12....", "b.F1.3.", "......f", "_______", "S14_s_K"],
    );

    assert_eq!((&tidy.idle_rules[..], tidy.idle_pieces), (&[][..], 0));
    assert_eq!(littered.idle_rules, ["SKULL IS KILL"]);
    assert_eq!(littered.idle_pieces, 5);
    assert_eq!(littered.difficulty, tidy.difficulty);
    assert!(littered.score < tidy.score);
    assert!(littered.reasons().contains(
        &"It wins just the same without SKULL IS KILL, and nothing shorter was found.".to_owned()
    ));
}

#[test]
fn a_rule_that_is_broken_on_the_way_is_not_also_said_to_be_needless() {
    let rows = ["B12.F13_", "________", "b.W.w.f.", "__1_____", "__6_____"];
    let quality = solved(GameId::Baba, &rows);

    assert_eq!(quality.idle_rules, ["WALL IS STOP"]);
    let mut reasons = quality.reasons();
    reasons.retain(|it| it.contains("WALL IS STOP"));
    assert_eq!(
        reasons,
        [
            "The solution works by breaking WALL IS STOP.",
            "Breaking WALL IS STOP seems to take no extra move."
        ]
    );
}

#[test]
fn a_rule_that_only_keeps_a_shortcut_closed_plays_a_part() {
    let quality = solved(
        GameId::Baba,
        &["B12_F13", "___S14_", "b..s..f", "...s...", "......."],
    );

    assert!(quality.idle_rules.is_empty(), "{quality:?}");
}

#[test]
fn a_rule_that_is_spelt_by_chance_and_a_rock_in_the_way_are_no_ideas() {
    let level = level(
        GameId::Baba,
        &[
            "B12_K_R15",
            "____1____",
            "b..7.....",
            "___r_____",
            "___f_F13k",
            "___._____",
            "___._____",
        ],
    );
    let quality = judged(&level, "rrrdd");

    assert_eq!(quality.ideas, []);
}

#[test]
fn pushing_to_and_fro_before_the_solution_adds_nothing() {
    let level = level(
        GameId::Sokoban,
        &["########", "#------#", "#@$---.#", "#------#", "########"],
    );

    assert_eq!(
        judged(&level, "rrurrdllulldrrrr").difficulty,
        judged(&level, "rrrr").difficulty
    );
}

#[test]
fn many_boxes_that_never_meet_are_easier_than_two_that_do() {
    let rows = [["#####"].as_slice(), &["#@$.#"], &["#-$.#"; 8], &["#####"]].concat();
    let chore = solved(GameId::Sokoban, &rows);
    let puzzle = starter(GameId::Sokoban, "Not yet");

    assert_eq!((chore.returns, chore.detours, chore.dead_ends), (0, 0, 0));
    assert!(puzzle.returns > 0 && puzzle.detours > 0, "{puzzle:?}");
    assert!(puzzle.difficulty > chore.difficulty + 1.0 && puzzle.score > chore.score);
}

#[test]
fn a_push_that_looks_right_and_loses_is_a_dead_end() {
    let quality = starter(GameId::Baba, "At arm's length");

    assert_eq!(quality.words(), "Tricky: 2 ideas, tempting dead ends");
    assert_eq!(
        quality.reasons()[0],
        "The solution works by using the rock and making FLAG IS WIN."
    );
}

#[test]
fn the_quick_account_of_each_starter_is_close_to_the_thorough_one_whatever_the_seed() {
    for starter in GameId::ALL.iter().flat_map(|game| game.starters()) {
        let thorough = judged(&starter.level, &starter.solution.to_string());
        let quick = Quality::quick(&starter.level, &starter.solution).unwrap();
        let mut search = Search::counted(20_000);
        search.seed = 7;

        assert!(
            (quick.difficulty - thorough.difficulty).abs() < 0.5,
            "{}",
            starter.name
        );
        assert_eq!(
            Quality::of(&starter.level, &starter.solution, &search),
            Some(thorough)
        );
    }
}

#[test]
fn with_no_search_at_all_the_solution_still_shows_which_level_is_harder() {
    let unsearched = |index: usize| {
        let starter = &GameId::Sokoban.starters()[index];
        Quality::of(&starter.level, &starter.solution, &Search::counted(0)).unwrap()
    };

    assert!(unsearched(9).difficulty > unsearched(2).difficulty + 1.0);
}

#[test]
fn the_largest_level_with_a_very_long_solution_is_judged() {
    let rows = [
        "-".repeat(64),
        "$".repeat(64),
        ".".repeat(64),
        "-".repeat(64),
    ];
    let mut rows = Vec::from_iter(
        rows.iter()
            .cycle()
            .take(64)
            .map(|row| format!("-{}", &row[1..])),
    );
    rows[0].replace_range(..1, "@");
    let level = Level::from_rows(GameId::Sokoban, &rows).unwrap();
    let one_row = "rdu".repeat(63) + &"l".repeat(63) + "dddd";
    let moves = "rl".repeat(3_000) + &one_row.repeat(16);
    let quality = Quality::quick(&level, &moves.parse::<Moves>().unwrap());

    assert!(quality.is_some_and(|it| it.difficulty < 5.0));
}
