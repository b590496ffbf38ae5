//! Packs, and a pack that a test has made.

mod archived;
mod cluster;
mod contests;
mod crash;
mod editing;
mod files;
mod intended;
mod keys;
mod playtests;
mod rooms;
mod testers;
pub mod together;

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::harness::{Reply, Room, Server};

/// Three Sokoban levels, won by `r`, `rr` and `rrr`. Only the second comes with its solution.
pub const THREE: &str = "\
#####\n#@$.#\n#####\nTitle: One\n\n\
######\n#@$ .#\n######\nTitle: Two\nAuthor: Ada\nSolution: RR\n\n\
#######\n#@$  .#\n#######\nTitle: Three\n";

/// Has a server unload a room as soon as it is empty.
const NO_LINGER: &[&str] = &["--unload-after", "0"];

/// Its methods take the server, as any node of a cluster can be asked. Roles are `"play"`, `"edit"`
/// and `"owner"`.
#[derive(Clone)]
pub struct TestPack {
    pub id: String,
    pub keys: Value,
}

impl TestPack {
    pub async fn create(server: &Server, request: Value) -> Self {
        Self::of(&server.post("/api/packs", request).await)
    }

    pub async fn of_three(server: &Server) -> Self {
        Self::create(server, json!({"title": "Steps", "file": THREE})).await
    }

    #[track_caller]
    pub fn of(created: &Reply) -> Self {
        assert_eq!(created.status, 201, "{created:?}");
        Self {
            id: text(&created.json()["id"]),
            keys: created.json()["keys"].clone(),
        }
    }

    pub fn key(&self, role: &str) -> String {
        text(&self.keys[role])
    }

    /// The path of one of its routes.
    pub fn path(&self, route: &str, role: &str) -> String {
        format!("/api/packs/{}{route}?key={}", self.id, self.key(role))
    }

    pub async fn get(&self, server: &Server, role: &str) -> Value {
        let reply = server.get(&self.path("", role)).await;
        assert_eq!(reply.status, 200, "{reply:?}");
        reply.json()
    }

    /// One field of each level, in order.
    pub async fn each(&self, server: &Server, field: &str) -> Vec<String> {
        let pack = self.get(server, "edit").await;
        let levels = pack["levels"].as_array().unwrap().iter();
        levels.map(|level| text(&level[field])).collect()
    }

    /// Sends an editor's request, which must succeed.
    pub async fn edit(&self, server: &Server, method: Method, route: &str, body: Value) -> Reply {
        let request = server.request(method, &self.path(route, "edit"));
        let reply = Reply::to(request.json(&body)).await;
        assert!(reply.status < 300, "{reply:?}");
        reply
    }

    pub async fn change(&self, server: &Server, level: &str, change: Value) {
        let route = format!("/levels/{level}");
        self.edit(server, Method::PATCH, &route, change).await;
    }

    /// Adds one level, and gives its id.
    pub async fn add(&self, server: &Server, request: Value) -> String {
        let reply = self.edit(server, Method::POST, "/levels", request).await;
        text(&reply.json()["levels"][0])
    }

    /// A level's room, with the keys that it shares with the pack. Asking does not load it.
    pub async fn room(&self, server: &Server, level: &str) -> Room {
        let route = format!("/levels/{level}/room");
        let reply = self.edit(server, Method::POST, &route, json!({})).await;
        Room {
            address: server.address.clone(),
            id: text(&reply.json()["id"]),
            keys: [
                (Role::Edit, self.key("edit")),
                (Role::Owner, self.key("owner")),
            ]
            .into(),
        }
    }
}

#[track_caller]
pub fn text(value: &Value) -> String {
    let text = value
        .as_str()
        .unwrap_or_else(|| panic!("not text: {value}"));
    text.to_owned()
}
