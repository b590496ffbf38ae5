//! A pack under test, for the tests of playtests and contests.

use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use super::TestPack;
use crate::harness::{Reply, Server, eventually};

/// The first is won by `rrr`. The second is won by `r`.
pub const YARDS: &str = "\
#######\n#@--$.#\n#-----#\n#######\nTitle: Long\n\n\
#####\n#---#\n#@$.#\n#---#\n#####\nTitle: Short\n";

/// A pack, as its testers and its team reach it through one server.
pub struct Playtest<'a> {
    pub server: &'a Server,
    pub pack: TestPack,
    /// As a tester was given them at the start.
    pub levels: Vec<Value>,
}

impl<'a> Playtest<'a> {
    pub async fn of(server: &'a Server, file: &str) -> Self {
        let pack = TestPack::create(server, json!({"file": file})).await;
        let given = server.get(&pack.path("", "play")).await.json();
        let levels = given["levels"].as_array().unwrap().clone();
        Self {
            server,
            pack,
            levels,
        }
    }

    pub fn id(&self, level: usize) -> &str {
        self.levels[level]["id"].as_str().unwrap()
    }

    pub async fn send(&self, route: &str, level: usize, mut body: Value) -> Reply {
        body["level"] = self.id(level).into();
        self.server.post(&self.pack.path(route, "play"), body).await
    }

    /// Whether it won.
    pub async fn attempt(&self, level: usize, body: Value) -> bool {
        let reply = self.send("/attempts", level, body).await;
        assert_eq!(reply.status, 200, "{reply:?}");
        reply.json()["won"].as_bool().unwrap()
    }

    pub async fn read(&self, route: &str, query: &str) -> Value {
        let reply = self
            .server
            .get(&(self.pack.path(route, "edit") + query))
            .await;
        assert_eq!(reply.status, 200, "{reply:?}");
        reply.json()
    }

    pub async fn summary(&self, level: usize) -> Value {
        self.read("/results", "").await["levels"][level].take()
    }

    pub async fn details(&self, level: usize, query: &str) -> Value {
        self.read(&format!("/results/{}", self.id(level)), query)
            .await
    }

    /// Puts a wall in a level, in its room.
    pub async fn edit(&self, level: usize, x: u8, y: u8) {
        let room = self.pack.room(self.server, self.id(level)).await;
        let mut editor = room.join(Role::Edit, "Editor").await;
        editor.paint(x, y, '#').await;
        editor.saved().await;
        eventually("the pack to have the edit", async || {
            let pack = self.read("", "").await;
            pack["levels"][level]["version"] != self.levels[level]["version"]
        })
        .await;
    }
}

/// Some fields of an object, or of each object in a list.
pub fn pick(value: &Value, fields: &str) -> Value {
    match value.as_array() {
        Some(all) => all.iter().map(|one| pick(one, fields)).collect(),
        None => fields
            .split(' ')
            .map(|field| value[field].clone())
            .collect(),
    }
}
