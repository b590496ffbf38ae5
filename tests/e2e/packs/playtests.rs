//! Testers' attempts and comments, and the results that the team reads.

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::json;

use super::testers::{Playtest, YARDS, pick};
use crate::cluster::cluster;
use crate::harness::{Database, Reply, Server, eventually};

#[tokio::test]
async fn the_team_sees_how_testers_did_and_where_they_gave_up_even_after_a_crash() {
    for database in Database::each().await {
        let mut server = Server::start_on(database, &[]);
        let test = Playtest::of(&server, YARDS).await;
        let lost = json!({"player": "Stuck", "moves": "dr", "inputs": "rurzxdr", "millis": 9000, "won": true});
        assert!(!test.attempt(0, lost).await);
        assert!(
            test.attempt(
                0,
                json!({"player": "Quick", "moves": "u2rRll", "millis": 1000})
            )
            .await
        );
        test.attempt(0, json!({"player": "Slow", "moves": "", "ended": false}))
            .await;
        let comment = json!({"player": "Stuck", "moves": "dr", "text": "<b>What\u{0}now?\n"});
        assert_eq!(test.send("/comments", 0, comment).await.status, 204);
        let Playtest { pack, levels, .. } = test;
        server.kill();
        server.start_again();
        let server = &server;
        let test = Playtest {
            server,
            pack,
            levels,
        };

        let results = test.read("/results", "").await;
        let fields = "name attempts wins gave_up millis moves undos restarts comments playing";
        assert_eq!(
            pick(&results["levels"], fields),
            json!([
                ["Long", 3, 1, 1, 5000, 3, 1, 1, 1, ["Slow"]],
                ["Short", 0, 0, 0, null, null, 0, 0, 0, []]
            ])
        );
        let details = test.details(0, "").await;
        let at = |x, y| json!({"x": x, "y": y});
        assert_eq!(
            pick(&details["heat"], "at visits gave_up"),
            json!([
                [at(1, 1), 3, 0],
                [at(2, 1), 2, 0],
                [at(3, 1), 2, 0],
                [at(4, 1), 1, 0],
                [at(1, 2), 1, 0],
                [at(2, 2), 1, 1]
            ])
        );
        assert_eq!(
            pick(&details["attempts"], "player status"),
            json!([["Slow", "playing"], ["Quick", "won"], ["Stuck", "gave_up"]])
        );
        assert_eq!(
            pick(&details["comments"], "text at"),
            json!([["<b>What now?", at(2, 2)]])
        );
        let [second, first] = [1, 2].map(|index| &details["attempts"][index]["number"]);
        let earlier = test.details(0, &format!("&before={second}")).await;
        assert_eq!(pick(&earlier["attempts"], "player"), json!([["Stuck"]]));
        let replay = test.read(&format!("/attempts/{first}"), "").await;
        assert_eq!(pick(&replay, "moves inputs"), json!(["dr", "rrzxdr"]));

        let silence = "UPDATE attempts SET posted_at = posted_at - 31000";
        server.database.execute(silence).await;
        assert_eq!(
            pick(&test.summary(0).await, "gave_up playing"),
            json!([2, []])
        );

        server.delete(&test.pack.path("", "owner")).await;
        let left = "SELECT (SELECT COUNT(*) FROM attempts) + (SELECT COUNT(*) FROM comments)
            + (SELECT COUNT(*) FROM played_versions)";
        assert_eq!(server.database.count(left).await, 0);
    }
}

#[tokio::test]
async fn wins_are_grouped_by_way_and_the_levels_own_solution_is_the_intended_one() {
    // The flag wins, and so does the rock once its rule is pushed together.
    let level = "B12F13.\n.......\nR1.3b.f\n.r.....";
    let file = json!({"levels": [{"id": 1, "ascii": level, "solution": "ldll"}]}).to_string();
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let test = Playtest::of(&server, &file).await;
        for moves in ["drru", "rr"] {
            assert!(test.attempt(0, json!({"player": "", "moves": moves})).await);
        }
        let ways = async || pick(&test.details(0, "").await["ways"], "count intended example");
        assert_eq!(ways().await, json!([[2, false, "rr"], [0, true, "ldll"]]));
        assert!(
            test.attempt(0, json!({"player": "", "moves": "sldll"}))
                .await
        );
        assert_eq!(ways().await, json!([[2, false, "rr"], [1, true, "sldll"]]));

        let route = format!("/results/{}/intended", test.id(0));
        let intend = async |role, moves| {
            let request = server.request(Method::PUT, &test.pack.path(&route, role));
            Reply::to(request.json(&json!({"moves": moves}))).await
        };
        assert_eq!(intend("play", "rr").await.status, 403);
        intend("edit", "r")
            .await
            .assert_problem(422, "does not win");
        assert_eq!(intend("edit", "rr").await.status, 204);
        assert_eq!(ways().await, json!([[2, true, "rr"], [1, false, "sldll"]]));
    }
}

#[tokio::test]
async fn a_tester_is_judged_on_the_version_that_they_were_given() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let test = Playtest::of(&server, YARDS).await;
        test.edit(0, 2, 1).await;
        let given = test.levels[0]["version"].as_str().unwrap();
        assert!(
            test.attempt(
                0,
                json!({"player": "Early", "moves": "rrr", "version": given})
            )
            .await
        );
        assert!(
            !test
                .attempt(0, json!({"player": "Late", "moves": "rrr"}))
                .await
        );

        let versions = &test.summary(0).await["versions"];
        assert_eq!(
            pick(versions, "current attempts wins"),
            json!([[true, 1, 0], [false, 1, 1]])
        );
        let old = test.details(0, &format!("&version={given}")).await;
        assert_eq!(old["level"], test.levels[0]["level"]);
        assert_eq!(pick(&old["attempts"], "player"), json!([["Early"]]));
        let leaderboard = test.read("/leaderboard", "").await;
        assert_eq!(
            pick(&leaderboard["rows"], "player won"),
            json!([["Late", 0]])
        );

        let of_another_level =
            json!({"player": "", "moves": "r", "version": test.levels[1]["version"]});
        let refused = test.send("/attempts", 0, of_another_level).await;
        refused.assert_problem(409, "that version");
    }
}

#[tokio::test]
async fn a_post_replaces_only_its_own_testers_attempt_and_never_loses_a_win() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let test = Playtest::of(&server, YARDS).await;
        let post = async |tester: &str, player: &str, moves: &str, millis: u32| {
            let body = json!({"id": "1", "tester": tester, "player": player, "moves": moves, "millis": millis});
            test.attempt(0, body).await;
            pick(
                &test.details(0, "").await["attempts"],
                "player status moves",
            )
        };
        post("mine", "Guest", "r", 10).await;
        let two_moves = json!([["Guest", "gave_up", 2]]);
        assert_eq!(post("mine", "Guest", "rr", 30).await, two_moves);
        assert_eq!(
            post("mine", "Guest", "d", 20).await,
            two_moves,
            "it came late"
        );
        assert_eq!(
            post("mine", "Guest", "durrr", 25).await,
            json!([["Guest", "won", 5]])
        );
        assert_eq!(
            post("mine", "Named", "d", 40).await,
            json!([["Named", "won", 5]])
        );
        assert_eq!(
            post("mine", "Named", "dudurrr", 50).await,
            json!([["Named", "won", 5]])
        );
        assert_eq!(
            post("theirs", "Named", "rrr", 60).await,
            json!([["Named", "won", 3], ["Named", "won", 5]])
        );
    }
}

#[tokio::test]
async fn a_tester_reads_no_results_and_a_bad_post_is_refused_with_its_cause() {
    let server = Server::start();
    let [test, other] = [
        Playtest::of(&server, YARDS).await,
        Playtest::of(&server, YARDS).await,
    ];
    test.attempt(0, json!({"player": "", "moves": "rrr"})).await;
    let number = test.details(0, "").await["attempts"][0]["number"].take();
    let (details, replay) = (
        format!("/results/{}", test.id(0)),
        format!("/attempts/{number}"),
    );
    for route in ["/results", &details, &replay] {
        assert_eq!(server.get(&test.pack.path(route, "play")).await.status, 403);
    }
    assert_eq!(
        server
            .delete(&test.pack.path("/results", "play"))
            .await
            .status,
        403
    );
    let of_another_pack = server.get(&other.pack.path(&replay, "owner")).await;
    of_another_pack.assert_problem(404, "no such attempt");

    let long = "d".repeat(100_001);
    for (route, field, value, cause) in [
        ("/attempts", "moves", "rq", "'q'"),
        ("/attempts", "moves", &long, "at most 100000 moves"),
        ("/attempts", "inputs", "rzq", "Input 3 is 'q'"),
        ("/attempts", "inputs", &long, "100,000 inputs"),
        ("/attempts", "player", &long, "200 characters"),
        ("/comments", "text", " ", "1 to 2,000 characters"),
        ("/comments", "text", &long, "1 to 2,000 characters"),
    ] {
        let mut body = json!({"player": "", "moves": "", "text": "Hm"});
        body[field] = value.into();
        test.send(route, 0, body).await.assert_problem(422, cause);
    }
    assert_eq!(
        pick(&test.summary(0).await, "attempts comments"),
        json!([1, 0])
    );

    test.send(
        "/comments",
        0,
        json!({"player": "", "moves": "", "text": "Hm"}),
    )
    .await;
    other.attempt(0, json!({"player": "", "moves": ""})).await;
    assert_eq!(
        server
            .delete(&test.pack.path("/results", "edit"))
            .await
            .status,
        204
    );
    assert_eq!(
        pick(&test.summary(0).await, "attempts comments"),
        json!([0, 0])
    );
    assert_eq!(other.summary(0).await["attempts"], 1);
}

#[tokio::test]
async fn five_hundred_testers_at_once_are_all_counted() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let test = Playtest::of(&server, YARDS).await;
        let tester = async |number| {
            test.pack.get(&server, "play").await;
            test.attempt(1, json!({"player": format!("T{number}"), "moves": "r"}))
                .await
        };
        join_all((0..500).map(tester)).await;
        assert_eq!(
            pick(&test.summary(1).await, "wins testers"),
            json!([500, 500])
        );
        assert_eq!(
            test.read("/leaderboard", "").await["rows"]
                .as_array()
                .unwrap()
                .len(),
            500
        );
    }
}

#[tokio::test]
async fn a_flood_pushes_out_only_its_own_attempts() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let test = Playtest::of(&server, YARDS).await;
        test.attempt(0, json!({"player": "Winner", "moves": "rrr"}))
            .await;
        test.attempt(0, json!({"player": "Stuck", "moves": "d"}))
            .await;
        let flood = json!({"player": "Flood", "moves": "", "inputs": "z".repeat(100_000)});
        test.attempt(0, flood.clone()).await;
        // As if the flood had gone on for long enough to fill the pack.
        let fill = "UPDATE attempts SET bytes = 64 * 1024 * 1024 WHERE player = 'Flood'";
        server.database.execute(fill).await;
        let nearly_due = "UPDATE packs SET unmeasured_bytes = 4 * 1024 * 1024 - 1000";
        server.database.execute(nearly_due).await;
        test.attempt(0, flood).await;
        let kept = pick(&test.details(0, "").await["attempts"], "player");
        assert_eq!(kept, json!([["Flood"], ["Stuck"], ["Winner"]]));
    }
}

#[tokio::test]
async fn long_attempts_soon_use_up_the_rate_of_an_address() {
    let server = Server::start();
    let test = Playtest::of(&server, YARDS).await;
    let long = json!({"player": "", "moves": "", "inputs": "z".repeat(1_000_000)});
    eventually("the limit on attempts", async || {
        let reply = test.send("/attempts", 0, long.clone()).await;
        reply.status == 429 && reply.text.contains("200 attempts a second")
    })
    .await;
}

#[tokio::test]
async fn a_tester_can_be_served_by_a_different_node_each_time() {
    let Some((nodes, _nats)) = cluster(&[]).await else {
        return;
    };
    let mut test = Playtest::of(&nodes[0], YARDS).await;
    test.edit(0, 2, 1).await;
    for (node, moves) in nodes.iter().zip(["r", "rrr", "rr"]) {
        test.server = node;
        let version = &test.levels[0]["version"];
        let post = json!({"id": "1", "player": "", "version": version, "moves": moves});
        assert_eq!(test.attempt(0, post).await, moves == "rrr");
    }
    assert_eq!(pick(&test.summary(0).await, "attempts wins"), json!([1, 1]));
}
