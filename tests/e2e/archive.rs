//! The archive: importing, searching, the map, accounts and ratings, on each database.

use std::process::Command;

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Browser, Database, Server, WALK};

/// Runs a command on the server's database, and gives what it printed.
pub fn run(server: &Server, args: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tilejam"));
    let output = command
        .args(args)
        .args(["--database", &server.database.location])
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

pub fn import(server: &Server, file: &str) -> Vec<Value> {
    let path = server.database.scratch("levels.json");
    std::fs::write(&path, file).unwrap();
    let printed = run(server, &["import", path.to_str().unwrap(), "--json"]);
    printed
        .lines()
        .map(|line| line.parse::<Value>().unwrap()["fate"].clone())
        .collect()
}

fn sample() -> String {
    let levels = [
        json!({"name": "<b>\"Walk\"</b> 100%", "author": "Zoë + PCG.js", "ascii": WALK, "solution": "RRRRR"}),
        json!({"name": "Rock walk", "author": "Zoë", "ascii": "B12F13\nR15...\nb...f.", "solution": "u"}),
        json!({"name": "Shut in", "ascii": "B12F13\n______\nb._..f"}),
    ];
    json!({"levels": levels}).to_string()
}

pub async fn names(server: &Server, query: &str) -> Vec<Value> {
    let page = server
        .get(&format!("/api/levels?starters=false&{query}"))
        .await
        .json();
    page["levels"]
        .as_array()
        .unwrap()
        .iter()
        .map(|level| level["name"].clone())
        .collect()
}

#[tokio::test]
async fn an_import_is_searchable_at_once_and_its_export_imports_again_unchanged() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        assert_eq!(
            import(&server, &sample()),
            ["added", "solved", "unsolvable"]
        );
        assert_eq!(import(&server, &sample()), ["known", "known", "unsolvable"]);
        assert_eq!(names(&server, "name=WALK&author=zo%C3%8B").await.len(), 2);
        assert_eq!(
            names(&server, "name=walk&objectives=2:23").await,
            ["Rock walk"]
        );
        assert_eq!(names(&server, "name=%25").await.len(), 1);
        let walk = server.get("/api/levels?author=pcg").await.json()["levels"][0].clone();
        assert_eq!(walk["made_by"], "both");

        let page = server
            .get(&format!("/levels/{}", walk["id"].as_str().unwrap()))
            .await
            .text;
        assert!(
            page.contains("content=\"&lt;b&gt;&quot;Walk&quot;"),
            "{page}"
        );

        let exported = run(&server, &["export"]);
        assert_eq!(server.get("/api/export").await.text, exported);
        let other = Server::start();
        import(&other, &exported);
        assert_eq!(run(&other, &["export"]), exported);

        run(
            &server,
            &["admin", "remove-level", walk["id"].as_str().unwrap()],
        );
        assert_eq!(names(&server, "").await, ["Rock walk"]);
    }
}

#[tokio::test]
async fn unmade_cells_are_empty_and_beside_their_nearest_elite() {
    let server = Server::start();
    let unmade = server.get("/api/archive/baba/unmade").await.json();
    assert_eq!(unmade.as_array().unwrap().len(), 24);
    for cell in unmade.as_array().unwrap() {
        let [ours, theirs] = [&cell["cell"], &cell["nearest"]["cell"]]
            .map(|bits| u32::from_str_radix(bits.as_str().unwrap(), 2).unwrap());
        assert_eq!((ours ^ theirs).count_ones(), 1);
        let path = format!(
            "/api/levels?game=baba&objectives={}",
            cell["objectives"].as_str().unwrap()
        );
        assert_eq!(server.get(&path).await.json()["total"], 0);
    }
}

#[tokio::test]
async fn an_account_rates_a_pair_once_and_the_winner_leads_the_top() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let mut rater = Browser::new(&server);
        let path = "/api/archive/baba/pair";
        rater
            .send(Method::GET, path, Value::Null)
            .await
            .assert_problem(401, "Sign in");
        rater.enter("/api/accounts", "long enough").await;
        let pair = rater.send(Method::GET, path, Value::Null).await.json();
        let verdict = |a: usize, b: usize| json!({"first": pair[a]["id"], "second": pair[b]["id"], "challenge": "second", "design": "second"});
        assert_eq!(
            rater
                .send(Method::POST, "/api/comparisons", verdict(0, 1))
                .await
                .status,
            204
        );
        rater
            .send(Method::POST, "/api/comparisons", verdict(1, 0))
            .await
            .assert_problem(409, "already");
        let top = server.get("/api/levels?order=top").await.json();
        assert_eq!(top["levels"][0]["id"], pair[1]["id"]);
    }
}

#[tokio::test]
async fn a_new_password_signs_other_browsers_out_and_guessing_is_throttled() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let (mut home, mut away) = (Browser::new(&server), Browser::new(&server));
        home.enter("/api/accounts", "short")
            .await
            .assert_problem(422, "8 to 200");
        let cookie =
            home.enter("/api/accounts", "the first one").await.headers["set-cookie"].clone();
        assert!(cookie.to_str().unwrap().contains("HttpOnly"));
        away.enter("/api/accounts", "another one")
            .await
            .assert_problem(409, "taken");
        away.enter("/api/session", "the first one").await;
        let change = json!({"password": "the first one", "new_password": "the second one"});
        home.send(Method::POST, "/api/account/password", change)
            .await;
        assert_eq!(
            (home.account().await, away.account().await),
            (json!("Rater"), Value::Null)
        );

        let printed = run(&server, &["admin", "reset-password", "rater"]);
        assert_eq!(home.account().await, Value::Null);
        assert_eq!(
            home.enter("/api/session", printed.split_whitespace().last().unwrap())
                .await
                .status,
            200
        );
        let mut statuses = Vec::new();
        for _ in 0..12 {
            statuses.push(away.enter("/api/session", "a guess").await.status);
        }
        assert!(
            statuses[0] == 401 && statuses.contains(&429),
            "{statuses:?}"
        );
        run(&server, &["admin", "remove-account", "Rater"]);
        assert_eq!(home.account().await, Value::Null);
    }
}
