//! Making a pack, changing its levels, and following it as it changes.

use std::collections::BTreeSet;

use futures_util::future::join_all;
use reqwest::Method;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use super::{THREE, TestPack, text};
use crate::harness::{Database, Reply, Server, WALK, within_patience};
use crate::server_limits::PACK_LEVELS;

#[tokio::test]
async fn levels_are_added_duplicated_renamed_moved_removed_and_put_back() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let pack = TestPack::of_three(&server).await;
        let ids = pack.each(&server, "id").await;
        let names = async || pack.each(&server, "name").await.join(", ");

        pack.add(&server, json!({"after": ""})).await;
        pack.add(&server, json!({"copy": ids[0]})).await;
        assert_eq!(names().await, "Level 4, One, One (copy), Two, Three");
        let change = json!({"name": "Last", "after": ids[2]});
        pack.change(&server, &ids[0], change).await;
        pack.change(&server, &ids[1], json!({"removed": true}))
            .await;
        assert_eq!(names().await, "Level 4, One (copy), Three, Last");
        pack.change(&server, &ids[1], json!({"removed": false}))
            .await;
        assert_eq!(names().await, "Level 4, One (copy), Two, Three, Last");
        pack.edit(&server, Method::PUT, "/order", json!({"order": ids}))
            .await;
        assert_eq!(names().await, "Level 4, One (copy), Last, Two, Three");
    }
}

/// Each of several people adds a level, names it, moves it to the start, and adds and removes
/// another, through the server that their number picks.
pub async fn edit_at_once(servers: &[Server]) {
    const PEOPLE: usize = 8;
    let pack = &TestPack::of_three(&servers[0]).await;
    let shared = &pack.each(&servers[0], "id").await[1];
    let work = async |person: usize| {
        let server = &servers[person % servers.len()];
        let room = pack.room(server, shared).await;
        let own = pack.add(server, json!({"after": shared})).await;
        let spare = pack.add(server, json!({"copy": own})).await;
        let name = json!({"name": format!("By {person}")});
        tokio::join!(
            pack.room(server, &own),
            pack.change(server, &own, name),
            pack.change(server, &own, json!({"after": ""})),
            pack.change(server, &spare, json!({"removed": true})),
        );
        room.id
    };
    let rooms = BTreeSet::from_iter(join_all((0..PEOPLE).map(work)).await);
    assert_eq!(rooms.len(), 1, "a level has one room");

    let mut names = pack.each(&servers[0], "name").await;
    assert_eq!(names.split_off(PEOPLE), ["One", "Two", "Three"]);
    names.sort();
    assert_eq!(
        names,
        Vec::from_iter((0..PEOPLE).map(|person| format!("By {person}")))
    );
}

#[tokio::test]
async fn no_change_is_lost_when_several_people_edit_at_once() {
    for database in Database::each().await {
        edit_at_once(&[Server::start_on(database, &[])]).await;
    }
}

#[tokio::test]
async fn a_pack_starts_empty_from_a_room_or_from_the_archive() {
    let server = Server::start();
    let empty = TestPack::create(&server, json!({"game": "sokoban"})).await;
    let seen = empty.get(&server, "owner").await;
    assert_eq!(
        (&seen["title"], &seen["levels"]),
        (&json!("Untitled pack"), &json!([]))
    );

    let room = json!({"game": "baba", "level": WALK, "title": "Walk", "author": "Ada"});
    let room = server.room_from(room).await;
    let source = json!({"room": {"id": room.id, "key": room.keys[&Role::Watch]}});
    let pack = TestPack::create(&server, source.clone()).await;
    let level = &pack.get(&server, "edit").await["levels"][0];
    assert_eq!(
        (&level["name"], &level["authors"][0]["name"]),
        (&json!("Walk"), &json!("Ada"))
    );
    let refused = server.post(&empty.path("/levels", "edit"), source).await;
    refused.assert_problem(422, "\"Walk\" is a level of Baba");

    let listed = server.get("/api/levels?game=sokoban").await.json();
    let chosen = [2, 0].map(|index| &listed["levels"][index]);
    let pack = TestPack::create(
        &server,
        json!({"archive": chosen.map(|level| &level["id"])}),
    )
    .await;
    assert_eq!(
        pack.each(&server, "name").await,
        chosen.map(|level| text(&level["name"]))
    );
    assert_eq!(
        pack.each(&server, "solution").await,
        chosen.map(|level| text(&level["solution"]))
    );
}

#[tokio::test]
async fn bad_requests_are_refused_by_cause_and_change_nothing() {
    let server = Server::start();
    let pack = TestPack::of_three(&server).await;
    let before = pack.get(&server, "edit").await;
    let id = text(&before["levels"][0]["id"]);
    let level = format!("/levels/{id}");
    for (method, route, body, status, cause) in [
        (
            Method::PATCH,
            "",
            json!({"title": "x".repeat(201)}),
            422,
            "200 characters",
        ),
        (
            Method::PATCH,
            "/levels/none",
            json!({"removed": true}),
            404,
            "no such level",
        ),
        (
            Method::PATCH,
            "/levels/a'b",
            json!({"name": "x"}),
            404,
            "no such level",
        ),
        (
            Method::PATCH,
            &level,
            json!({"after": "none", "removed": true}),
            404,
            "no such level",
        ),
        (
            Method::POST,
            "/levels",
            json!({"after": "none"}),
            404,
            "no such level",
        ),
        (
            Method::POST,
            "/levels",
            json!({"copy": id, "archive": []}),
            422,
            "only one",
        ),
        (
            Method::POST,
            "/levels",
            json!({"archive": ["none"]}),
            404,
            "archive has no",
        ),
        (
            Method::POST,
            "/levels/none/room",
            json!({}),
            404,
            "no such level",
        ),
        (
            Method::PUT,
            "/order",
            json!({"order": [id, id]}),
            422,
            "twice",
        ),
    ] {
        let request = server.request(method, &pack.path(route, "edit"));
        (Reply::to(request.json(&body)).await).assert_problem(status, cause);
    }
    let full = "#####\n#@$.#\n#####\n\n".repeat(PACK_LEVELS - 2);
    let adding = server.request(Method::POST, &pack.path("/files", "edit"));
    (Reply::to(adding.body(full)).await).assert_problem(422, "at most 2,000 levels");
    assert_eq!(pack.each(&server, "name").await, ["One", "Two", "Three"]);
    assert_eq!(pack.get(&server, "edit").await["title"], "Steps");

    (server.get("/api/packs/none").await).assert_problem(404, "no such pack");
    let other_game = json!({"game": "baba", "file": THREE});
    (server.post("/api/packs", other_game).await).assert_problem(422, "levels are of Sokoban");
}

/// Keeps a copy of a pack up to date, as its page does.
pub struct Follower<'a> {
    server: &'a Server,
    pack: &'a TestPack,
    revision: i64,
    pub levels: Vec<Value>,
}

impl<'a> Follower<'a> {
    pub fn new(server: &'a Server, pack: &'a TestPack) -> Self {
        Self {
            server,
            pack,
            revision: 0,
            levels: Vec::new(),
        }
    }

    /// Gives the answer too.
    pub async fn next(&mut self) -> Value {
        let path = format!(
            "{}&since={}",
            self.pack.path("/changes", "edit"),
            self.revision
        );
        let changes = self.server.get(&path).await.json();
        let known = changes["levels"]
            .as_array()
            .unwrap()
            .iter()
            .chain(&self.levels);
        let find = |id: &Value| {
            known
                .clone()
                .find(|level| level["id"] == *id)
                .unwrap()
                .clone()
        };
        let order: &Vec<Value> = changes["order"].as_array().unwrap();
        self.levels = order.iter().map(find).collect();
        self.revision = changes["revision"].as_i64().unwrap();
        changes
    }

    pub async fn until(&mut self, what: &str, holds: impl Fn(&[Value]) -> bool) {
        let following = async {
            while self.levels.is_empty() || !holds(&self.levels) {
                self.next().await;
            }
        };
        within_patience(what, following).await;
    }
}

#[tokio::test]
async fn a_follower_hears_only_what_changed_and_gets_back_a_level_that_is_put_back() {
    let server = Server::start();
    let pack = TestPack::of_three(&server).await;
    let mut page = Follower::new(&server, &pack);
    let judged = |levels: &[Value]| levels.iter().all(|level| level["profile"].is_object());
    page.until("verdicts", judged).await;
    let id = text(&page.levels[0]["id"]);

    for (change, changed, shown) in [
        (json!({"name": "First"}), 1, 3),
        (json!({"removed": true}), 0, 2),
        (json!({"removed": false}), 1, 3),
    ] {
        let (changes, ()) = tokio::join!(page.next(), pack.change(&server, &id, change));
        let count = |field: &str| changes[field].as_array().unwrap().len();
        assert_eq!(
            (count("levels"), count("order"), count("steps")),
            (changed, shown, shown)
        );
    }
    assert_eq!(page.levels[0]["name"], "First");

    let (waiting, owner) = (
        format!("{}&since={}", pack.path("/changes", "edit"), page.revision),
        pack.path("", "owner"),
    );
    let (ended, _) = tokio::join!(server.get(&waiting), server.delete(&owner));
    ended.assert_problem(404, "no such pack");
}

#[tokio::test]
async fn levels_are_judged_without_rooms_and_the_suggested_order_rises() {
    let server = Server::start();
    let long = "########\n#@     #\n# $$$  #\n#      #\n#   ...#\n########\nTitle: Long\n\n";
    let stuck = "#####\n#$@.#\n#####\nTitle: Stuck\n\n";
    let short = "#####\n#@$.#\n#####\nTitle: Short\nSolution: L\n";
    let pack = TestPack::create(&server, json!({"file": ([long, stuck, short].concat())})).await;
    let mut page = Follower::new(&server, &pack);
    let judged = |levels: &[Value]| levels.iter().all(|level| level["verdict"].is_object());
    page.until("verdicts", judged).await;
    let statuses = Vec::from_iter(page.levels.iter().map(|level| &level["verdict"]["status"]));
    assert_eq!(statuses, ["solved", "unsolvable", "solved"]);
    assert_eq!(
        page.levels[2]["solution"], "r",
        "a solution that does not win counts for nothing"
    );
    assert_eq!(server.metric("tilejam_room_loads_total").await, 0.0);

    let suggested = server.get(&pack.path("/order", "edit")).await.json();
    assert_eq!(suggested["unjudged"], 0);
    assert_eq!(pack.each(&server, "name").await, ["Long", "Stuck", "Short"]);
    pack.edit(&server, Method::PUT, "/order", suggested).await;
    let mut names = pack.each(&server, "name").await;
    names.retain(|name| name != "Stuck");
    assert_eq!(names, ["Short", "Long"]);
}
