//! `tilejam critique`, run as a pack's CI runs it.

use std::fs;

use serde_json::json;

use crate::cli::{column, lines, run, stderr};
use crate::files::tilejam;

/// The rock is meant to go into the water, but there is a hole in the wall.
const FORD: &str = "game: baba_full
name: Ford
solution: rrrrdddd
BABA IS   YOU  wall  FLAG IS WIN
ROCK IS   PUSH wall  WALL IS STOP
wall wall wall wall  wall wall wall
baba rock .    water .    WATER .
.    .    .    wall  .    IS .
.    .    .    wall  .    SINK .
.    .    .    .     .    .    .
.    .    .    wall  flag .    .
";
const COUNTED: [&str; 4] = ["critique", "-", "--max-iterations", "8000"];

fn critique(options: &[&str], file: &str) -> std::process::Output {
    run(&[&COUNTED, options].concat(), file)
}

#[test]
fn a_shortcut_fails_the_command_until_its_closing_is_applied() {
    let output = critique(&["--json", "--close"], FORD);

    assert_eq!(output.status.code(), Some(1), "{}", stderr(&output));
    let level = &lines(&output)[0];
    assert_eq!(
        (&level["status"], &level["moves"]),
        (&json!("shortcut"), &json!(8))
    );
    let shortcut = &level["shortcuts"][0];
    assert_eq!(shortcut["text"], "Wins without ever using the rock");
    let moves = shortcut["solution"].as_str().unwrap();
    let checked = run(&["check", "-", "--json", "--solution", moves], FORD);
    assert_eq!(column(&checked, "won"), [true]);
    let wall = json!([{"at": {"x": 3, "y": 6}, "before": ".", "after": "wall"}]);
    assert_eq!(shortcut["closings"][0]["changes"], wall);

    let closed = critique(&["--json"], &FORD.replace(".     .", "wall ."));
    assert!(closed.status.success(), "{closed:?}");
    assert_eq!(column(&closed, "status"), ["none_found"]);
}

#[test]
fn the_table_tells_each_level_and_is_the_same_in_every_counted_run() {
    let blocked = FORD.replace("rock .   ", "rock wall");
    let file = [FORD, &blocked, &FORD.replace("solution: rrrrdddd\n", "")].join("\n");

    let [one, two] = ["1", "2"].map(|jobs| critique(&["--close", "--jobs", jobs], &file));

    assert_eq!(one.stdout, two.stdout);
    let table = str::from_utf8(&one.stdout).unwrap();
    for line in [
        "1   Ford  shortcut         8               8\n",
        "  Wins without ever using the rock: ",
        "    Blocks a cell with wall. ",
        "      row 7, column 4: . becomes wall\n",
        "2   Ford  goes wrong\n          Move 1: The rock blocks the way (row 4, column 2)\n",
        "3   Ford  no solution\n",
        "0 of 3 checked with no shortcut found\n",
    ] {
        assert!(table.contains(line), "no {line:?} in\n{table}");
    }
}

#[test]
fn a_solution_that_no_longer_wins_fails_with_its_move() {
    let output = critique(
        &["--json"],
        "#########\n#@-#-$-.#\n#########\nSolution: rrrRR\n",
    );

    assert_eq!(output.status.code(), Some(1));
    let cell = json!({"x": 3, "y": 1});
    let text = "The wall blocks the way";
    let expected = json!({"id": "1", "status": "goes_wrong", "at": 2, "text": text, "cell": cell});
    assert_eq!(lines(&output), [expected]);
}

#[test]
fn a_missing_solution_is_told_and_fails_only_if_nothing_was_checked() {
    let unsolved = json!({"ascii": "B12F13\nb....f"});
    let solved = json!({"ascii": "B12F13\nb...f.", "solution": "rrrr"});
    let some = critique(
        &["--json"],
        &json!({"levels": [unsolved, solved]}).to_string(),
    );
    let none = critique(&["--json"], &json!({"levels": [unsolved]}).to_string());

    assert!(some.status.success());
    assert_eq!(column(&some, "status"), ["no_solution", "none_found"]);
    assert!(stderr(&some).contains("were not checked"));
    assert_eq!(none.status.code(), Some(1));
}

#[test]
fn a_mistyped_solution_fails() {
    for file in [
        &FORD.replace("rrrrdddd", "rrx"),
        r#"{"levels": [{"ascii": "B12F13\nb....f", "solution": "rrx"}]}"#,
        "#####\n#@$.#\n#####\nSolution: RRx\n",
    ] {
        let output = critique(&["--json"], file);
        assert_eq!(column(&output, "status"), ["unreadable_solution"], "{file}");
        assert_eq!(output.status.code(), Some(1));
    }
}

#[test]
fn a_solution_is_added_to_the_games_own_files_by_two_lines() {
    let folder = tempfile::tempdir().unwrap();
    let tilejam = |args: &[&str]| tilejam(folder.path(), args);
    let unsolved = FORD.replace("solution: rrrrdddd\n", "");
    fs::write(folder.path().join("ford.txt"), unsolved).unwrap();
    assert!(tilejam(&["convert", "ford.txt", "pack"]).0);
    let critique = || {
        tilejam(&[
            "critique",
            "pack",
            "--max-iterations",
            "8000",
            "--threads",
            "2",
        ])
    };
    let (passed, table) = critique();
    assert!(!passed && table.contains("no solution"), "{table}");

    let ld = folder.path().join("pack/1level.ld");
    let text = fs::read_to_string(&ld).unwrap() + "[tilejam]\nsolution=rrrrdddd\n";
    fs::write(ld, text).unwrap();

    let (passed, table) = critique();
    assert!(!passed && table.contains("using the rock"), "{table}");
}
