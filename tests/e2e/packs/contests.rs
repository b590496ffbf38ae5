//! The leaderboard, `tilejam compete`, and the Python contestant.

use std::io::{BufRead, BufReader};
use std::process::{Command, Output, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};
use tokio::io::{AsyncReadExt, AsyncWriteExt, copy_bidirectional};
use tokio::net::{TcpListener, TcpStream};
use tokio::task::spawn_blocking;

use super::testers::{Playtest, YARDS, pick};
use crate::harness::{Database, Server, setting, within_patience};

impl Playtest<'_> {
    fn link(&self) -> String {
        let (server, pack) = (&self.server.address, &self.pack);
        format!("http://{server}/p/{}#key={}", pack.id, pack.key("play"))
    }

    async fn standings(&self) -> Value {
        let leaderboard = self
            .server
            .get(&self.pack.path("/leaderboard", "play"))
            .await;
        pick(&leaderboard.json()["rows"], "rank player bot won moves")
    }
}

fn compete(link: &str, flags: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tilejam"));
    command.args(["compete", link]).args(flags);
    command
}

/// Waits until every process that holds the command's pipes has ended.
async fn output(mut command: Command) -> Output {
    let running = spawn_blocking(move || command.output().unwrap());
    within_patience("the command", running).await.unwrap()
}

async fn printed(command: Command) -> String {
    let output = output(command).await;
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[tokio::test]
async fn the_leaderboard_goes_by_levels_won_and_then_by_each_levels_fewest_moves() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let test = Playtest::of(&server, YARDS).await;
        assert_eq!(test.standings().await, json!([]));
        for (player, bot, level, moves) in [
            ("None", false, 0, "d"),
            ("One", false, 1, "r"),
            ("One", true, 1, "rrrr"),
            ("Long", false, 0, "durrr"),
            ("Long", false, 1, "r"),
            ("Best", false, 0, "dudurrr"),
            ("Best", false, 0, "rrr"),
            ("Best", false, 1, "r"),
        ] {
            test.attempt(level, json!({"player": player, "bot": bot, "moves": moves}))
                .await;
        }
        assert_eq!(
            test.standings().await,
            json!([
                [1, "Best", false, 2, 4],
                [2, "Long", false, 2, 6],
                [3, "One", false, 1, 1],
                [3, "One", true, 1, 1],
                [5, "None", false, 0, 0]
            ])
        );
        test.pack
            .change(&server, test.id(0), json!({"removed": true}))
            .await;
        assert_eq!(test.standings().await[0], json!([1, "One", false, 1, 1]));
    }
}

#[tokio::test]
async fn an_agent_enters_a_pack_of_155_levels() {
    let server = Server::start();
    let level = |number: usize| {
        let (before, after) = ("-".repeat(number % 20), "-".repeat(number / 20));
        let wall = "#".repeat(before.len() + after.len() + 5);
        format!("{wall}\n#{after}@{before}$.#\n{wall}\nTitle: Hall {number}\n\n")
    };
    let test = Playtest::of(&server, &String::from_iter((0..155).map(level))).await;
    let table = printed(compete(&test.link(), &["--agent", "bfs"])).await;
    assert!(table.contains("bfs won 155 of 155."), "{table}");
    assert!(
        table.ends_with("   1   155     1590  bfs (bot)\n"),
        "{table}"
    );
}

#[tokio::test]
async fn a_program_reads_each_level_and_is_told_what_came_of_its_moves() {
    let server = Server::start();
    let test = Playtest::of(&server, YARDS).await;
    let solver = "test $TILEJAM_GAME = sokoban && grep -qF '@$' && echo R || echo d";
    let table = printed(compete(
        &test.link(),
        &["--command", solver, "--name", "Mine"],
    ))
    .await;
    let lines = Vec::from_iter(table.lines());
    assert!(
        lines[1].contains("Long") && lines[1].ends_with("1  not won"),
        "{table}"
    );
    assert!(
        lines[2].contains("Short") && lines[2].ends_with("1  won"),
        "{table}"
    );
    assert_eq!(test.standings().await, json!([[1, "Mine", true, 1, 1]]));

    for (command, result) in [
        ("echo r; exit 3", "it failed (exit status: 3)"),
        ("echo what", "it did not write moves"),
        ("yes", "it wrote more than 1 MiB"),
        ("true", "gave up"),
    ] {
        let table = printed(compete(&test.link(), &["--command", command])).await;
        assert_eq!(table.matches(result).count(), 2, "{table}");
    }
}

/// Each `sleep` holds the command's standard error, so a test would wait for one that was left.
#[tokio::test]
async fn a_program_is_ended_with_all_that_it_started() {
    let server = Server::start();
    let test = Playtest::of(&server, YARDS).await;
    let stubborn = "trap '' TERM INT; sleep 90 & echo begun >&2; sleep 90";
    let table = printed(compete(
        &test.link(),
        &["--command", stubborn, "--time-limit", "0.2"],
    ))
    .await;
    assert_eq!(table.matches("out of time").count(), 2, "{table}");

    let table = printed(compete(&test.link(), &["--command", "sleep 90 & echo rrr"])).await;
    assert!(table.contains("won 2 of 2"), "{table}");

    let mut command = compete(&test.link(), &["--command", stubborn, "--time-limit", "90"]);
    let mut running = command
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let interrupting = spawn_blocking(move || {
        let mut said = BufReader::new(running.stderr.take().unwrap()).lines();
        assert_eq!(said.next().unwrap().unwrap(), "begun");
        kill_process(Pid::from_child(&running), Signal::INT).unwrap();
        assert!(!running.wait().unwrap().success());
        String::from_iter(said.map(Result::unwrap))
    });
    let said = within_patience("the end", interrupting).await.unwrap();
    assert!(said.contains("stopped"), "{said}");
}

#[tokio::test]
async fn an_attempt_that_is_past_the_rate_is_sent_again() {
    let server = Server::start();
    let test = Playtest::of(&server, YARDS).await;
    let proxy = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let link = test
        .link()
        .replace(&server.address, &proxy.local_addr().unwrap().to_string());
    let (address, mut has_refused) = (server.address.clone(), false);
    tokio::spawn(async move {
        while let Ok((mut client, _)) = proxy.accept().await {
            let mut first = [0];
            client.peek(&mut first).await.unwrap();
            if first == *b"P" && !has_refused {
                has_refused = true;
                let refusal =
                    "HTTP/1.1 429 Too Many Requests\r\nretry-after: 1\r\ncontent-length: 0\r\n\r\n";
                client.write_all(refusal.as_bytes()).await.unwrap();
                client.read_to_end(&mut Vec::new()).await.ok();
            } else {
                let mut server = TcpStream::connect(&address).await.unwrap();
                copy_bidirectional(&mut client, &mut server).await.ok();
            }
        }
    });
    let output = output(compete(&link, &[])).await;
    assert!(
        String::from_utf8_lossy(&output.stderr).contains("429"),
        "{output:?}"
    );
    assert_eq!(test.standings().await, json!([[1, "keke", true, 2, 4]]));
}

#[tokio::test]
async fn a_contest_that_cannot_be_entered_says_why_without_the_key() {
    let mut server = Server::start();
    let link = Playtest::of(&server, YARDS).await.link();
    let (page, key) = link.split_once("#key=").unwrap();
    let fails = async |link: &str, flags: &[&str], cause: &str| {
        let output = output(compete(link, flags)).await;
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && said.contains(cause),
            "{output:?}"
        );
        assert!(!said.contains(key), "{said}");
    };
    fails(key, &[], "not a URL").await;
    fails(page, &[], "no key").await;
    fails(&link.replace("/p/", "/r/"), &[], "names no pack").await;
    fails(&format!("{link}x"), &[], "cannot open the pack").await;
    fails(
        &link,
        &["--command", "./no-such-solver"],
        "cannot run the --command",
    )
    .await;
    fails(
        &link,
        &["--command", "true", "--agent", "bfs"],
        "cannot be used with",
    )
    .await;
    server.kill();
    fails(&link, &[], "cannot reach").await;
}

#[tokio::test]
async fn the_python_example_enters_a_contest() {
    let Some(python) = setting("TILEJAM_TEST_PYTHON") else {
        return;
    };
    let server = Server::start();
    let test = Playtest::of(&server, YARDS).await;
    let mut command = Command::new(python);
    let script = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../bots/examples/contestant.py"
    );
    command.args([script, &test.link()]).env("no_proxy", "*");
    assert!(
        printed(command)
            .await
            .ends_with("1. contestant.py: 2 won in 4 moves\n")
    );
    assert_eq!(
        test.standings().await,
        json!([[1, "contestant.py", true, 2, 4]])
    );
}
