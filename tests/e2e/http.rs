//! Making rooms, reading files, and the routes around them.

use reqwest::Method;
use serde_json::json;
use tilejam_crdt::control::Role;

use crate::harness::{Reply, Server, WALK};

#[tokio::test]
async fn a_rooms_level_comes_back_as_a_file_holds_it() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let text = server.level_text(&room).await;
    assert_eq!(
        text.trim_end(),
        "________\n_B12F13_\n_......_\n_b....f_\n________"
    );
    assert_eq!(server.level_text(&server.room(&text).await).await, text);
}

#[tokio::test]
async fn a_size_alone_gives_a_blank_grid() {
    let server = Server::start();
    let room = server
        .room_from(json!({"game": "baba", "width": 3, "height": 2}))
        .await;
    assert_eq!(room.join(Role::Watch, "").await.rows(), "...\n...");
}

#[tokio::test]
async fn a_bad_request_for_a_room_is_refused_with_its_cause() {
    let server = Server::start();
    for (request, cause) in [
        (json!({"game": "chess"}), "chess"),
        (json!({}), "game"),
        (json!({"game": "baba", "width": 65}), "1 to 64"),
        (json!({"game": "baba", "height": 0}), "1 to 64"),
        (json!({"game": "baba", "width": -1}), "width"),
        (
            json!({"game": "baba", "level": "b.\n.?"}),
            "row 2, column 2",
        ),
        (json!({"game": "baba", "level": ""}), "no level"),
        (json!({"game": "baba", "bots": ["hal"]}), "hal"),
        (
            json!({"game": "baba", "title": "x".repeat(201)}),
            "200 characters",
        ),
    ] {
        server
            .post("/api/rooms", request)
            .await
            .assert_problem(422, cause);
    }
}

#[tokio::test]
async fn every_error_is_a_problem_document() {
    let server = Server::start();
    let room = server.room(WALK).await;
    server
        .get("/api/nothing")
        .await
        .assert_problem(404, "no route");
    server.get("/api/rooms").await.assert_problem(405, "method");
    server
        .get("/api/rooms/nope/level")
        .await
        .assert_problem(404, "no such room");
    server
        .get("/api/rooms/%00/level")
        .await
        .assert_problem(404, "no such room");
    server
        .get(&format!("/api/rooms/{}/level?key=wrong", room.id))
        .await
        .assert_problem(403, "key");
    server
        .get("/api/levels/nope")
        .await
        .assert_problem(404, "no such level");
    server
        .get("/api/levels?after=x")
        .await
        .assert_problem(400, "after");

    let post = |body: String| {
        server
            .request(Method::POST, "/api/rooms")
            .header("content-type", "application/json")
            .body(body)
    };
    Reply::to(post("{".into()))
        .await
        .assert_problem(400, "JSON");
    Reply::to(post(" ".repeat((1 << 20) + 1)))
        .await
        .assert_problem(413, "1 MiB");
}

#[tokio::test]
async fn a_file_is_read_level_by_level() {
    let server = Server::start();
    let file =
        json!({"levels": [{"id": 7, "name": "Walk", "ascii": WALK}, {"id": "bad", "ascii": "b?"}]});
    let levels = server.post("/api/read", file).await.json();
    assert_eq!(
        (&levels[0]["id"], &levels[0]["name"]),
        (&json!("7"), &json!("Walk"))
    );
    assert_eq!(levels[0]["level"]["rows"][2], "b....f");
    assert!(levels[1]["error"].as_str().unwrap().contains("'?'"));
}

#[tokio::test]
async fn a_replay_stops_at_the_win() {
    let server = Server::start();
    let level = json!({"game": "baba", "rows": WALK.lines().collect::<Vec<_>>()});
    let replay = server
        .post(
            "/api/replay",
            json!({"level": level, "moves": "rrrrrll", "from": 4}),
        )
        .await
        .json();
    let outcomes: Vec<_> = replay["frames"]
        .as_array()
        .unwrap()
        .iter()
        .map(|frame| &frame["outcome"])
        .collect();
    assert_eq!(outcomes, ["playing", "won"]);
}

#[tokio::test]
async fn the_apps_own_routes_give_its_page_under_a_strict_policy() {
    let server = Server::start();
    let page = server.get("/r/anything").await;
    assert!(page.text.contains("Tilejam"));
    assert!(
        page.headers["content-security-policy"]
            .to_str()
            .unwrap()
            .starts_with("default-src 'none'")
    );
    assert!(
        page.headers["set-cookie"]
            .to_str()
            .unwrap()
            .contains("HttpOnly")
    );
    server
        .get("/assets/missing.js")
        .await
        .assert_problem(404, "missing.js");
}

#[tokio::test]
async fn the_server_describes_itself() {
    let server = Server::start();
    assert_eq!(server.get("/healthz").await.status, 200);
    let document = server.get("/api/openapi.json").await;
    let json = document.json();
    assert!(json["paths"]["/api/rooms"]["post"]["requestBody"].is_object());
    for reference in document.text.split("\"#/components/schemas/").skip(1) {
        let name = reference.split('"').next().unwrap();
        assert!(
            json["components"]["schemas"][name].is_object(),
            "{name} is not defined"
        );
    }
}
