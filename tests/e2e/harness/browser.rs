//! Requests that keep their cookie, as a browser's do.

use reqwest::Method;
use serde_json::{Value, json};

use super::{Reply, Server};

pub struct Browser<'a> {
    server: &'a Server,
    cookie: String,
}

impl<'a> Browser<'a> {
    pub fn new(server: &'a Server) -> Self {
        let cookie = String::new();
        Self { server, cookie }
    }

    pub async fn send(&mut self, method: Method, path: &str, body: Value) -> Reply {
        let request = self.server.request(method, path);
        let reply = Reply::to(request.header("cookie", &self.cookie).json(&body)).await;
        if let Some(cookie) = reply.headers.get("set-cookie") {
            self.cookie = cookie
                .to_str()
                .unwrap()
                .split(';')
                .next()
                .unwrap()
                .to_owned();
        }
        reply
    }

    pub async fn account(&mut self) -> Value {
        let session = self.send(Method::GET, "/api/session", Value::Null).await;
        session.json()["account"].clone()
    }

    /// Signs up or in, as "Rater".
    pub async fn enter(&mut self, path: &str, password: &str) -> Reply {
        let credentials = json!({"name": "Rater", "password": password});
        self.send(Method::POST, path, credentials).await
    }
}
