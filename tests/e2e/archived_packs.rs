//! The archive's packs: collections that are imported, the lessons, and removals.

use serde_json::{Value, json};

use crate::archive::{import, names, run};
use crate::harness::{Database, Server};

/// A level that `rrrrr` wins, with a wall at its own place.
pub fn walk(wall: usize) -> String {
    format!(
        "B12F13\n{}w{}\nb....f",
        ".".repeat(wall),
        ".".repeat(5 - wall)
    )
}

fn collection(title: &str, levels: &[(&str, usize)]) -> String {
    let level = |&(name, wall): &(&str, usize)| json!({"name": name, "author": "Zoë", "collection": title, "ascii": walk(wall)});
    Value::from_iter(levels.iter().map(level)).to_string()
}

pub fn each(list: &Value, field: &str) -> Vec<Value> {
    let items = list.as_array().unwrap().iter();
    items.map(|item| item[field].clone()).collect()
}

/// Baba's packs but for the lessons, newest first.
pub async fn packs(server: &Server) -> Vec<Value> {
    let page = server.get("/api/archive/packs?game=baba").await.json();
    let mut packs = Vec::new();
    for id in each(&page["packs"], "id") {
        if id != "lessons-baba" {
            let path = format!("/api/archive/packs/{}", id.as_str().unwrap());
            packs.push(server.get(&path).await.json());
        }
    }
    packs
}

pub async fn only_pack(server: &Server) -> Value {
    let [pack] = packs(server).await.try_into().unwrap();
    pack
}

#[tokio::test]
async fn an_imported_collection_is_one_pack_with_its_name_its_order_and_its_levels_names() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        import(&server, &collection("", &[("Known before", 2)]));
        import(&server, &collection("Yard", &[("B", 2), ("D", 0)]));
        // The whole of it, as when Keke solves on a second try what was left out at first.
        let whole = collection("Yard", &[("A", 4), ("B", 2), ("C", 3), ("D", 0)]);
        import(&server, &whole);
        let pack = only_pack(&server).await;
        assert_eq!(pack["title"], "Yard");
        assert_eq!(each(&pack["authors"], "name"), ["Zoë"]);
        assert_eq!(each(&pack["levels"], "name"), ["A", "B", "C", "D"]);
        assert_eq!(names(&server, "loose=true").await, ["Known before"]);

        let known = format!("/api/levels/{}", pack["levels"][1]["id"].as_str().unwrap());
        let known = server.get(&known).await.json();
        assert_eq!(known["name"], "Known before");
        assert_eq!(known["packs"], json!([{"id": pack["id"], "title": "Yard"}]));

        let file = format!("/api/archive/packs/{}/file", pack["id"].as_str().unwrap());
        let file = server.get(&file).await.json();
        assert_eq!(each(&file["levels"], "name"), ["A", "B", "C", "D"]);
        import(&server, &whole);
        import(&server, &file.to_string());
        assert_eq!(only_pack(&server).await, pack);

        for missing in ["nothing", "%00"] {
            let reply = server.get(&format!("/api/archive/packs/{missing}")).await;
            reply.assert_problem(404, "no such pack");
        }
    }
}

#[tokio::test]
async fn levels_imported_over_http_go_last_in_their_pack_or_where_they_ask() {
    let server = Server::start();
    let import = async |name: &str, wall, after: Value| {
        let level = json!({"game": "baba", "rows": Vec::from_iter(walk(wall).lines())});
        let body =
            json!({"id": "1", "name": name, "collection": "Yard", "level": level, "after": after});
        server.post("/api/import", body).await.json()
    };
    let b = import("B", 0, Value::Null).await;
    import("D", 1, Value::Null).await;
    import("C", 2, b["id"].clone()).await;
    import("A", 3, json!("")).await;
    import("E", 4, json!("no such level")).await;
    assert_eq!(import("Again", 0, json!("")).await["pack"], b["pack"]);
    let pack = only_pack(&server).await;
    assert_eq!(pack["id"], b["pack"]);
    assert_eq!(each(&pack["levels"], "name"), ["A", "B", "C", "D", "E"]);
}

#[tokio::test]
async fn a_stranger_cannot_add_levels_to_an_imported_collection() {
    let server = Server::start();
    import(&server, &collection("Yard", &[("A", 0)]));
    let yard = only_pack(&server).await;
    let upload = async |wall| {
        let level = json!({"game": "baba", "rows": Vec::from_iter(walk(wall).lines())});
        let body = json!({"id": "1", "collection": "Yard", "level": level, "after": ""});
        server.post("/api/import", body).await.json()["pack"].clone()
    };

    assert_eq!(upload(0).await, yard["id"]);
    assert_ne!(upload(1).await, yard["id"]);
    assert!(packs(&server).await.contains(&yard));
}

#[tokio::test]
async fn the_operator_takes_levels_out_of_a_pack_and_a_pack_out_of_the_archive() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let file = collection("Yard", &[("A", 0), ("B", 1), ("C", 2)]);
        import(&server, &file);
        let whole = only_pack(&server).await;
        let admin = |args: &[&str]| run(&server, &[&["admin"], args].concat());
        let (id, level) = (&whole["id"], &whole["levels"][1]["id"]);
        let (id, level) = (id.as_str().unwrap(), level.as_str().unwrap());

        admin(&["remove-level", level]);
        assert_eq!(
            each(&only_pack(&server).await["levels"], "name"),
            ["A", "C"]
        );
        admin(&["restore-level", level]);
        assert_eq!(only_pack(&server).await, whole);

        let link = format!("http://{}/packs/{id}", server.address);
        admin(&["remove-archived-pack", &link]);
        import(&server, &file);
        assert_eq!(packs(&server).await.len(), 0);
        let level = server.get(&format!("/api/levels/{level}")).await.json();
        assert_eq!(
            (&level["name"], &level["packs"]),
            (&json!("B"), &Value::Null)
        );
        assert!(admin(&["list-removed"]).contains("Yard"));
        admin(&["restore-archived-pack", id]);
        assert_eq!(only_pack(&server).await, whole);

        admin(&["remove-level", "--erase", "--collection", "Yard"]);
        assert_eq!(packs(&server).await.len(), 0);
    }
}

#[tokio::test]
async fn each_games_lessons_are_one_pack_in_teaching_order() {
    let mut server = Server::start();
    server.restart();
    let listed = server.get("/api/archive/packs").await.json();
    assert_eq!(listed["packs"].as_array().unwrap().len(), 3);
    for game in ["baba", "baba_full", "sokoban"] {
        let pack = format!("/api/archive/packs/lessons-{game}");
        let starters = format!("/api/levels?starters=true&game={game}");
        assert_eq!(
            server.get(&pack).await.json()["levels"],
            server.get(&starters).await.json()["levels"]
        );
    }
}
