//! `tilejam check` and `tilejam solve`, run as a user runs them.

use std::io::Write;
use std::process::{Child, Command, Output, Stdio};

use serde_json::{Value, json};

use crate::harness::ENDLESS;

const WALK: &str = "B12F13\nb....f";
const WALLED_OFF: &str = "B12F13\n______\nb._..f";

fn spawn(args: &[&str]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_tilejam"))
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn finish(mut child: Child, input: &str) -> Output {
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    drop(stdin);
    child.wait_with_output().unwrap()
}

pub fn run(args: &[&str], input: &str) -> Output {
    finish(spawn(args), input)
}

pub fn lines(output: &Output) -> Vec<Value> {
    let lines = str::from_utf8(&output.stdout).unwrap().lines();
    lines.map(|line| line.parse().unwrap()).collect()
}

pub fn column(output: &Output, field: &str) -> Vec<Value> {
    let lines = lines(output).into_iter();
    lines.map(|line| line[field].clone()).collect()
}

pub fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

fn file_of(levels: &[&str]) -> String {
    let levels = levels.iter().map(|ascii| json!({"ascii": ascii}));
    json!({"levels": levels.collect::<Vec<_>>()}).to_string()
}

#[test]
fn check_reports_which_stored_solutions_win_and_their_archive_cells() {
    let levels = json!({"levels": [
        {"id": 7, "ascii": "B12F13R15\nb....f...", "solution": "RRRRR"},
        {"id": "short", "ascii": WALK, "solution": "rr"},
        {"id": "garbage", "ascii": WALK, "solution": "ask me"},
    ]});
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("levels.json");
    std::fs::write(&path, levels.to_string()).unwrap();

    let output = run(&["check", path.to_str().unwrap(), "--json"], "");

    assert!(output.status.success(), "{}", stderr(&output));
    let won = json!({"id": "7", "won": true, "cell": "000011000000000000"});
    assert_eq!(lines(&output)[0], won);
    assert_eq!(column(&output, "won"), [true, false, false]);
    assert_eq!(column(&output, "cell")[1..], [Value::Null, Value::Null]);
}

#[test]
fn check_and_solve_say_how_hard_a_level_is_when_asked() {
    let puzzle = json!({"id": 1, "ascii": "B12...\nF1.3b.\nf.....", "solution": "ldlll"});
    let file = json!({"levels": [puzzle]}).to_string();
    for command in ["check", "solve"] {
        let output = run(&[command, "-", "--quality", "--json"], &file);
        let quality = &lines(&output)[0]["quality"];
        assert_eq!(quality["words"], "Easy: 1 idea");
        assert_eq!(quality["difficulty"], 3.0);

        let table = run(&[command, "-", "--quality"], &file).stdout;
        let table = String::from_utf8(table).unwrap();
        assert!(table.contains("The solution works by making FLAG IS WIN."));
    }
}

#[test]
fn an_unreadable_level_fails_the_command_and_the_others_go_on() {
    for command in ["check", "solve"] {
        let output = run(
            &[command, "-", "--json"],
            &file_of(&[WALK, "B12\nb?f", WALK]),
        );

        assert_eq!(output.status.code(), Some(1));
        assert_eq!(column(&output, "id"), ["1", "2", "3"]);
        let error = "level 2: row 2, column 2: '?' is not a baba tile";
        assert_eq!(lines(&output)[1], json!({"id": "2", "error": error}));
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named_with_the_cause() {
    let missing = run(&["check", "no-such-file.json"], "");
    assert!(!missing.status.success());
    assert!(stderr(&missing).contains("cannot read no-such-file.json"));

    let cut_short = run(&["solve", "-"], "{\"levels\": [");
    assert!(!cut_short.status.success());
    assert!(stderr(&cut_short).contains("the JSON is not valid"));
}

#[test]
fn solve_gives_each_verdict_in_file_order_however_many_jobs_run() {
    let args = [
        "solve",
        "-",
        "--json",
        "--jobs=3",
        "--shortest",
        "--max-iterations=20000",
    ];
    let output = run(&args, &file_of(&[ENDLESS, WALK, WALLED_OFF]));

    assert!(output.status.success(), "{}", stderr(&output));
    assert_eq!(
        column(&output, "status"),
        ["gave_up", "solved", "unsolvable"]
    );
    assert_eq!(column(&output, "shortest"), [false, true, false]);
    assert_eq!(column(&output, "solution")[1], "rrrrr");
    assert_eq!(column(&output, "iterations")[0], 20_000);
    assert!(column(&output, "seconds").iter().all(Value::is_number));
}

#[test]
fn solve_gives_up_at_its_time_limit() {
    let output = run(&["solve", "-", "--json", "--time-limit", "0"], WALK);
    assert_eq!(column(&output, "status"), ["gave_up"]);
}

#[test]
fn a_bad_option_is_refused_with_what_would_do() {
    let agent = run(&["solve", "-", "--agent", "oracle"], "");
    assert!(stderr(&agent).contains("the agents are: keke, bfs"));

    let limit = run(&["solve", "-", "--time-limit", "NaN"], "");
    assert!(stderr(&limit).contains("a number of seconds"));
}

#[test]
fn the_table_shows_names_as_plain_text_and_ends_with_a_count() {
    let levels = json!([
        {"name": "Walk\u{1b}[2J", "ascii": WALK, "solution": "rrrrr"},
        {"ascii": WALK, "solution": "r"},
    ]);
    let output = run(&["check", "-"], &levels.to_string());

    assert_eq!(
        str::from_utf8(&output.stdout).unwrap(),
        "ID  NAME      WON  ARCHIVE CELL\n\
         1   Walk [2J  yes  000000000000000000  no special rules\n\
         2             no   the solution ends at move 1 with the level not yet won\n\
         \n\
         1 of 2 won\n"
    );
}

#[test]
fn a_closed_pipe_ends_the_searches_quietly() {
    let mut child = spawn(&["solve", "-", "--json", "--jobs=2", "--time-limit=3600"]);
    drop(child.stdout.take());

    let output = finish(child, &file_of(&[WALK, ENDLESS, ENDLESS]));

    assert!(output.status.success());
    assert_eq!(stderr(&output), "");
}
