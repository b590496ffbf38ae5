//! A room's intended solution, in rooms with no bots.

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::bots::verdict_on;
use crate::harness::{Client, Database, Reply, Room, Server, WALK};
use crate::publish::publication;

/// A win of [`WALK`] that no solver would give.
pub const DETOUR: &str = "urrrrrd";

/// The text of a file with a level and its solution.
pub fn file(rows: &str, solution: &str) -> String {
    json!({"levels": [{"id": 1, "ascii": rows, "solution": solution}]}).to_string()
}

pub async fn intend(editor: &mut Client, solution: &str) {
    let message = json!({"type": "intend", "solution": solution});
    editor.say(message).await;
}

/// Waits to hear how the intended solution does on a level.
pub async fn intended_on(client: &mut Client, rows: &str) -> Value {
    let rows = json!(Vec::from_iter(rows.lines()));
    let wanted = |message: &Value| message["intended"]["level"]["rows"] == rows;
    client.hear_where("intended", wanted).await["intended"].clone()
}

async fn solution_in_file(server: &Server, room: &Room) -> Value {
    let file = server.get(&room.path("/file", Role::Watch)).await;
    let read = tilejam_core::read_levels(file.text.as_bytes(), None).unwrap();
    json!(read[0].as_ref().unwrap().solution)
}

#[tokio::test]
async fn a_marked_win_is_replayed_after_every_edit_and_outlives_a_crash() {
    for database in Database::each().await {
        let mut server = Server::start_on(database, &[]);
        let room = server.room(WALK).await;
        let mut editor = room.join(Role::Edit, "E").await;
        assert!(editor.welcome["intended"].is_null());
        intend(&mut editor, DETOUR).await;
        let wins = json!({"kind": "wins", "moves": 7});
        assert_eq!(intended_on(&mut editor, WALK).await["standing"], wins);

        editor.paint(2, 2, '_').await;
        let rows = "B12F13\n......\nb._..f";
        assert_eq!(intended_on(&mut editor, rows).await["standing"], wins);
        let verdict = verdict_on(&mut editor, rows, "solved").await;
        assert_eq!(verdict["verdict"]["solution"], DETOUR);
        assert_eq!(solution_in_file(&server, &room).await, DETOUR);

        editor.paint(3, 1, '_').await;
        let rows = "B12F13\n..._..\nb._..f";
        let broken = intended_on(&mut editor, rows).await;
        assert_eq!(broken["standing"]["at"], 4, "{broken}");
        assert!(solution_in_file(&server, &room).await.is_null());
        editor.saved().await;

        server.kill();
        server.start_again();
        let mut editor = room.join(Role::Edit, "E").await;
        assert_eq!(editor.welcome["intended"]["solution"], DETOUR);
        assert_eq!(intended_on(&mut editor, rows).await, broken);

        editor.say(json!({"type": "clear_intended"})).await;
        assert!(editor.hear("intended").await["intended"].is_null());
        editor.saved().await;
        server.restart();
        assert!(room.join(Role::Edit, "").await.welcome["intended"].is_null());
    }
}

#[tokio::test]
async fn a_level_that_is_read_from_a_file_takes_its_solution_into_a_room() {
    let server = Server::start();
    let yard = "######\n#@$ .#\n######\nSolution: RR\n".to_owned();
    for (game, file, solution) in [
        ("baba", file(WALK, DETOUR), DETOUR),
        ("sokoban", yard, "rr"),
    ] {
        let read = Reply::to(server.request(Method::POST, "/api/read").body(file)).await;
        let request = json!({"game": game, "level": read.json()[0]["text"], "bots": []});
        let room = server.room_from(request).await;
        assert_eq!(solution_in_file(&server, &room).await, solution);
    }
}

#[tokio::test]
async fn only_an_editor_marks_or_clears_and_only_a_win() {
    let server = Server::start();
    let room = server.room(&file(WALK, DETOUR)).await;
    let mut guest = room.join(Role::Suggest, "G").await;
    intend(&mut guest, "rrrrr").await;
    guest.say(json!({"type": "clear_intended"})).await;
    for _ in 0..2 {
        assert_eq!(guest.hear("refused").await["code"], "forbidden");
    }
    let mut editor = room.join(Role::Edit, "E").await;
    let too_long = "s".repeat(tilejam_core::MAX_MOVES) + "rrrrr";
    for (moves, code) in [("rrrr", "invalid"), ("", "invalid"), (&too_long, "limit")] {
        intend(&mut editor, moves).await;
        assert_eq!(editor.hear("refused").await["code"], code);
    }
    assert_eq!(solution_in_file(&server, &room).await, DETOUR);
}

#[tokio::test]
async fn it_passes_from_a_file_to_a_copy_the_archive_and_a_remix_but_not_to_solvers() {
    let server = Server::start();
    let room = server.room(&file(WALK, DETOUR)).await;
    let copy = server
        .room_at(&room.path("/copy", Role::Watch), json!({}))
        .await;
    let mut body = publication(WALK, "");
    body.as_object_mut().unwrap().remove("solution");
    let published = server
        .post(&copy.path("/publish", Role::Edit), body)
        .await
        .json();
    assert_eq!(published["solution"], DETOUR, "{published}");

    let mut request = json!({"game": "baba", "from": published["id"], "bots": []});
    let remix = server.room_from(request.clone()).await;
    let mut editor = remix.join(Role::Edit, "E").await;
    assert_eq!(intended_on(&mut editor, WALK).await["solution"], DETOUR);

    request["solving"] = true.into();
    let from_file = json!({"game": "baba", "level": file(WALK, DETOUR), "solving": true});
    for request in [request, from_file] {
        let room = server.room_from(request).await;
        let mut solver = room.join(Role::Owner, "S").await;
        assert!(!solver.welcome.to_string().contains(DETOUR));
        intend(&mut solver, DETOUR).await;
        assert_eq!(solver.hear("refused").await["code"], "invalid");
        assert_ne!(solution_in_file(&server, &room).await, DETOUR);
    }
}
