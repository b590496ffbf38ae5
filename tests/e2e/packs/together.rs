//! A room that plays one level after another.

use futures_util::future::join_all;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use super::TestPack;
use crate::archive::import;
use crate::archived_packs::each;
use crate::harness::{Client, Database, Reply, Room, Server, WALK};
use crate::proposals::rock_with_solution;

/// Each is won by walking right, and has a size of its own.
pub const LEVELS: [&str; 3] = [
    "B12F13\n......\nbf....",
    "B12F13..\n........\nb.f.....\n........",
    "B12\n...\nb.f\nF13",
];

/// A pack of [`LEVELS`], and a room that plays it.
pub struct Evening {
    pack: TestPack,
    pub room: Room,
}

impl Evening {
    pub async fn begin(server: &Server) -> Self {
        let level = |(ascii, name)| json!({"ascii": ascii, "name": name, "author": format!("{name}'s maker")});
        let file = Value::from_iter(LEVELS.iter().zip(["One", "Two", "Three"]).map(level));
        let request = json!({"title": "Evening", "game": "baba", "file": file.to_string()});
        let pack = TestPack::create(server, request).await;
        let path = pack.path("/together", "edit");
        let room = server.room_at(&path, json!({})).await;
        Self { pack, room }
    }
}

pub async fn next(server: &Server, room: &Room, role: Role, request: Value) -> Reply {
    server.post(&room.path("/next", role), request).await
}

async fn step(server: &Server, room: &Room, round: u64, step: &str) -> Reply {
    let request = json!({"round": round, "step": step});
    next(server, room, Role::Edit, request).await
}

async fn listed(server: &Server, room: &Room, field: &str) -> Vec<Value> {
    let list = server.get(&room.path("/playlist", Role::Watch)).await;
    each(&list.json(), field)
}

/// Joins the play of the room's level, and walks right until it is won. Gives the won play.
pub async fn win(player: &mut Client, level: &str) -> Value {
    player.say(json!({"type": "start_play"})).await;
    let rows = json!(Vec::from_iter(level.lines()));
    let mut made = 0;
    loop {
        let is_awaited = |message: &Value| {
            let play = &message["play"];
            play["level"]["rows"] == rows && play["moves"].as_array().unwrap().len() == made
        };
        let play = player.hear_where("play", is_awaited).await["play"].take();
        if play["frame"]["outcome"] == "won" {
            return play;
        }
        let step = json!({"type": "move", "position": play["position"], "action": "r"});
        player.say(step).await;
        made += 1;
    }
}

#[tokio::test]
async fn after_a_win_everyone_goes_one_level_on_however_many_ask_and_a_kill_loses_nothing() {
    for database in Database::each().await {
        let mut server = Server::start_on(database, &[]);
        let room = Evening::begin(&server).await.room;
        let mut host = room.join(Role::Edit, "Host").await;
        let mut spectator = room.join(Role::Watch, "").await;
        host.say(json!({"type": "chat", "text": "Hello"})).await;
        host.say(json!({"type": "start_play"})).await;
        host.hear("play").await;
        let turns = json!({"type": "share_control", "sharing": "turns"});
        host.say(turns).await;
        win(&mut host, LEVELS[0]).await;

        let roles = [Role::Watch, Role::Suggest, Role::Edit].repeat(4);
        let ask = |role| next(&server, &room, role, json!({"round": 1}));
        for reply in join_all(roles.into_iter().map(ask)).await {
            assert_eq!(reply.json()["number"], 2, "{reply:?}");
        }
        let is_second = |message: &Value| message["playlist"]["round"] == 2;
        spectator.hear_where("playlist", is_second).await;
        assert_eq!(spectator.rows(), LEVELS[1]);
        let is_fresh = |message: &Value| message["play"]["level"]["rows"][0] == "B12F13..";
        let play = host.hear_where("play", is_fresh).await;
        assert_eq!(play["play"]["turn"], host.welcome["you"]);

        server.kill();
        server.start_again();
        let late = room.join(Role::Watch, "").await;
        let pack = json!({"title": "Evening", "levels": 3});
        assert_eq!(
            late.welcome["playlist"],
            json!({"round": 2, "number": 2, "pack": pack, "won": 1, "edited": false})
        );
        assert_eq!((&*late.rows(), &*late.document.title()), (LEVELS[1], "Two"));
        assert_eq!(each(&late.welcome["credits"], "name"), ["Two's maker"]);
        assert_eq!(late.welcome["chat"][0]["text"], "Hello");
        assert_eq!(late.welcome["play"]["sharing"], "turns");
        assert_eq!(late.welcome["play"]["moves"], json!([]));
        assert_eq!(listed(&server, &room, "won").await, [true, false, false]);
    }
}

#[tokio::test]
async fn only_an_editor_goes_on_without_a_win_and_an_undo_takes_a_win_back() {
    let server = Server::start();
    let evening = Evening::begin(&server).await;
    let room = &evening.room;
    let mut player = room.join(Role::Suggest, "P").await;
    let position = win(&mut player, LEVELS[0]).await["position"].take();
    let undo = json!({"type": "undo_move", "position": position});
    player.say(undo).await;
    player.round_trip().await;
    (next(&server, room, Role::Owner, json!({"round": 1})).await).assert_problem(409, "not won");
    let skip = json!({"round": 1, "step": "skip"});
    (next(&server, room, Role::Suggest, skip).await).assert_problem(403, "edit role");
    (step(&server, room, 1, "back").await).assert_problem(409, "no level before");

    let skips = join_all([1, 1, 1].map(|round| step(&server, room, round, "skip"))).await;
    assert!(skips.iter().all(|reply| reply.json()["number"] == 2));
    assert_eq!(step(&server, room, 2, "back").await.json()["number"], 1);
    let last = json!({"round": 3, "level": evening.pack.each(&server, "id").await[2]});
    next(&server, room, Role::Edit, last).await;
    player.sees(LEVELS[2]).await;
    assert_eq!(listed(&server, room, "current").await, [false, false, true]);

    let unknown = json!({"round": 4, "level": "none"});
    (next(&server, room, Role::Edit, unknown).await).assert_problem(404, "no such level");
    win(&mut player, LEVELS[2]).await;
    let end = next(&server, room, Role::Watch, json!({"round": 4})).await;
    assert_eq!([&end.json()["round"], &end.json()["number"]], [4, 3]);
}

#[tokio::test]
async fn a_level_that_people_are_designing_is_never_overwritten() {
    let server = Server::start();
    let plain = server.room(WALK).await;
    (step(&server, &plain, 1, "skip").await).assert_problem(422, "for designing");

    let evening = Evening::begin(&server).await;
    let room = &evening.room;
    let mut editor = room.join(Role::Edit, "E").await;
    win(&mut editor, LEVELS[0]).await;
    editor.paint(5, 1, 'w').await;
    let edited = Vec::from_iter(editor.document.level().rows());
    let is_edited = |message: &Value| message["playlist"]["edited"] == true;
    editor.hear_where("playlist", is_edited).await;
    (next(&server, room, Role::Edit, json!({"round": 1})).await).assert_problem(409, "edited");
    (step(&server, room, 1, "skip").await).assert_problem(409, "edited");

    let leave = json!({"round": 1, "step": "skip", "leave_edits": true});
    next(&server, room, Role::Edit, leave).await;
    editor.sees(LEVELS[1]).await;
    let versions = server.get(&room.path("/versions", Role::Edit)).await.json();
    let path = room.path(&format!("/versions/{}", versions[1]["id"]), Role::Edit);
    assert_eq!(
        server.get(&path).await.json()["level"]["rows"],
        json!(edited)
    );
    let pack = server.get(&evening.pack.path("", "edit")).await;
    assert_eq!(pack.json()["levels"][0]["level"]["rows"][1], "......");
}

#[tokio::test]
async fn no_verdict_hint_or_proposal_outlives_its_level() {
    let server = Server::start();
    let room = Evening::begin(&server).await.room;
    let mut editor = room.join(Role::Edit, "E").await;
    // It would fit the next level too.
    editor.say(rock_with_solution(1, "r")).await;
    let proposed = editor.hear("proposed").await["proposal"].take();
    assert_eq!(
        proposed.get("solution"),
        None,
        "it would give the level away"
    );
    let proposal = proposed["id"].clone();
    editor.say(json!({"type": "start_play"})).await;
    let has_advice = |message: &Value| !message["play"]["advice"].is_null();
    editor.hear_where("play", has_advice).await;

    step(&server, &room, 1, "skip").await;
    assert_eq!(editor.hear("proposal_closed").await["proposal"], proposal);
    let is_next = |message: &Value| message["play"]["level"]["rows"][0] == "B12F13..";
    assert!(!has_advice(&editor.hear_where("play", is_next).await));
    let welcome = room.join(Role::Watch, "").await.welcome;
    assert_eq!(welcome["proposals"], json!([]));
    assert_ne!(welcome["verdict"]["level"]["rows"][0], "B12F13");
    assert!(welcome["quality"].is_null());
    let is_anew = |message: &Value| is_next(message) && has_advice(message);
    let hinted = editor.hear_where("play", is_anew).await;
    assert_eq!(hinted["play"]["advice"]["verdict"]["solution"], "rr");
}

#[tokio::test]
async fn a_room_follows_its_pack_as_that_changes_and_stops_when_the_link_is_replaced() {
    let server = Server::start();
    let evening = Evening::begin(&server).await;
    let (room, ids) = (&evening.room, evening.pack.each(&server, "id").await);
    let by_tester = evening.pack.path("/together", "play");
    assert_eq!(server.post(&by_tester, json!({})).await.status, 403);
    let mut owner = room.join(Role::Owner, "O").await;
    let key = evening.pack.key("edit");
    assert!(!owner.welcome.to_string().contains(&key));

    (evening
        .pack
        .change(&server, &ids[0], json!({"removed": true})))
    .await;
    (evening.pack.change(&server, &ids[2], json!({"after": ""}))).await;
    let view = step(&server, room, 1, "skip").await.json();
    assert_eq!([&view["number"], &view["pack"]["levels"]], [1, 2]);
    owner.sees(LEVELS[2]).await;
    // With nothing left after it, the room learns that its level is the last.
    (evening
        .pack
        .change(&server, &ids[1], json!({"removed": true})))
    .await;
    let view = step(&server, room, 2, "skip").await.json();
    assert_eq!([&view["round"], &view["pack"]["levels"]], [2, 1]);

    let keys = evening.pack.path("/keys", "owner");
    server.post(&keys, json!({"roles": ["edit"]})).await;
    (step(&server, room, 2, "back").await).assert_problem(403, "replaced");
    (server.get(&room.path("/playlist", Role::Owner)).await).assert_problem(403, "replaced");
    server.delete(&evening.pack.path("", "owner")).await;
    (step(&server, room, 2, "back").await).assert_problem(404, "deleted");
}

#[tokio::test]
async fn anyone_can_play_a_pack_of_the_archive_together_from_any_level() {
    let server = Server::start();
    let path = "/api/archive/packs/lessons-baba";
    let lessons = server.get(path).await.json()["levels"].take();
    let second = json!({"level": lessons[1]["id"]});
    let room = server.room_at(&format!("{path}/together"), second).await;
    assert_eq!(step(&server, &room, 1, "skip").await.json()["number"], 3);
    let guest = room.join(Role::Watch, "").await;
    assert_eq!(json!(guest.document.level()), lessons[2]["level"]);
    assert_eq!(guest.document.note("remix_of"), lessons[2]["id"]);
    assert_eq!(listed(&server, &room, "name").await, each(&lessons, "name"));
}

#[tokio::test]
async fn without_a_pack_a_like_level_comes_next_and_none_comes_twice() {
    let server = Server::start();
    let twin = |name, ascii| json!({"name": name, "ascii": ascii});
    let far = "B12F13......................\nb..........................f";
    let twins = [twin("Far", far), twin("Twin", &far.replace("3.", "3_"))];
    import(&server, &json!(twins).to_string());
    let all = server.get("/api/levels?game=baba").await.json()["levels"].take();
    let is_far = |level: &&Value| level["name"] == "Far";
    let id = all.as_array().unwrap().iter().find(is_far).unwrap()["id"].clone();
    let like = format!("/api/levels/{}/like", id.as_str().unwrap());
    let like = server.get(&like).await.json();
    assert_eq!(like[0]["name"], "Twin");

    let request = json!({"game": "baba", "from": id, "solving": true, "bots": []});
    let room = server.room_from(request).await;
    let count = all.as_array().unwrap().len() as u64;
    for round in 1..count {
        assert_eq!(step(&server, &room, round, "skip").await.status, 200);
    }
    (step(&server, &room, count, "skip").await).assert_problem(404, "every level");
    let played = listed(&server, &room, "name").await;
    assert_eq!(played[..2], ["Far", "Twin"]);
    assert_eq!(played.len() as u64, count);
    let back = step(&server, &room, count, "back").await.json();
    assert_eq!(
        (&back["number"], &back["pack"]),
        (&json!(count - 1), &Value::Null)
    );
    assert_eq!(
        step(&server, &room, count + 1, "skip").await.json()["number"],
        count
    );
}
