//! Starts, stops and asks the real binary.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, ExitStatus, Stdio};

use reqwest::header::HeaderMap;
use reqwest::{Method, RequestBuilder};
use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};
use tilejam_crdt::control::{Keys, Role};

use super::{Client, Database};

/// A server on a free loopback port, with a database of its own. Dropping it kills it.
pub struct Server {
    process: Child,
    /// As `host:port`. It stays the same across restarts.
    pub address: String,
    pub database: Database,
    flags: Vec<String>,
    /// Shell commands that run before it, in its process.
    limits: String,
}

/// An HTTP response, read whole.
#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
}

impl Reply {
    pub async fn to(request: RequestBuilder) -> Self {
        let response = request.send().await.unwrap();
        Self {
            status: response.status().as_u16(),
            headers: response.headers().clone(),
            text: response.text().await.unwrap(),
        }
    }

    pub fn json(&self) -> Value {
        self.text
            .parse()
            .unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }

    #[track_caller]
    pub fn assert_problem(&self, status: u16, cause: &str) {
        assert_eq!(self.status, status, "{self:?}");
        assert_eq!(self.headers["content-type"], "application/problem+json");
        assert!(
            self.json()["detail"].as_str().unwrap().contains(cause),
            "{self:?}"
        );
    }
}

impl Server {
    pub fn start() -> Self {
        Self::start_with(&[])
    }

    pub fn start_with(flags: &[&str]) -> Self {
        Self::start_on(Database::sqlite(), flags)
    }

    pub fn start_on(database: Database, flags: &[&str]) -> Self {
        Self::start_under("", database, flags)
    }

    /// With 512 MB of address space and of data, on Linux, and a low soft limit on open files.
    pub fn start_capped(flags: &[&str]) -> Self {
        let limits = if cfg!(target_os = "linux") {
            "ulimit -v 500000; ulimit -d 500000; ulimit -Sn 256"
        } else {
            "ulimit -Sn 256"
        };
        Self::start_under(limits, Database::sqlite(), flags)
    }

    /// With glibc made to give large blocks back as they are freed. It would otherwise keep some
    /// for each thread, and they would count as the server's memory.
    pub fn start_thrifty(flags: &[&str]) -> Self {
        let limits = "export MALLOC_MMAP_THRESHOLD_=32768";
        Self::start_under(limits, Database::sqlite(), flags)
    }

    /// A figure of `/proc/PID/status`, or `None` on a system that has no such file.
    pub fn memory_kib(&self, field: &str) -> Option<usize> {
        let status = fs::read_to_string(format!("/proc/{}/status", self.process.id())).ok()?;
        let line = status.lines().find(|line| line.starts_with(field)).unwrap();
        Some(line.split_whitespace().nth(1).unwrap().parse().unwrap())
    }

    /// With its log kept for [`Self::log`], after some shell commands.
    pub fn start_logging(before: &str, database: Database, flags: &[&str]) -> Self {
        let log = database.scratch("log");
        let before = format!("{before}\nexec 2>>'{}'", log.display());
        Self::start_under(&before, database, flags)
    }

    pub fn log(&self) -> String {
        fs::read_to_string(self.database.scratch("log")).unwrap()
    }

    /// After some shell commands, which run in its process.
    pub fn start_under(limits: &str, database: Database, flags: &[&str]) -> Self {
        let flags: Vec<_> = flags.iter().map(|&flag| flag.to_owned()).collect();
        let (process, address) = launch(limits, &database, "127.0.0.1:0", &flags);
        Self {
            process,
            address,
            database,
            flags,
            limits: limits.to_owned(),
        }
    }

    /// Sends SIGTERM, and waits for the end.
    pub fn terminate(&mut self) -> ExitStatus {
        self.stop_with(Signal::TERM)
    }

    pub fn stop_with(&mut self, signal: Signal) -> ExitStatus {
        self.signal(signal);
        self.process.wait().unwrap()
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.process), signal).unwrap();
    }

    /// As `kill -9`.
    pub fn kill(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }

    /// Starts a stopped server on the same port and database.
    pub fn start_again(&mut self) {
        self.process = launch(&self.limits, &self.database, &self.address, &self.flags).0;
    }

    pub fn restart(&mut self) {
        assert!(self.terminate().success());
        self.start_again();
    }

    pub fn request(&self, method: Method, path: &str) -> RequestBuilder {
        let client = reqwest::Client::builder().no_proxy().build().unwrap();
        client.request(method, format!("http://{}{path}", self.address))
    }

    pub async fn get(&self, path: &str) -> Reply {
        Reply::to(self.request(Method::GET, path)).await
    }

    pub async fn post(&self, path: &str, body: Value) -> Reply {
        Reply::to(self.request(Method::POST, path).json(&body)).await
    }

    pub async fn delete(&self, path: &str) -> Reply {
        Reply::to(self.request(Method::DELETE, path)).await
    }

    /// A Baba room that starts from `level`, with no bots.
    pub async fn room(&self, level: &str) -> Room {
        self.room_from(json!({"game": "baba", "level": level, "bots": []}))
            .await
    }

    pub async fn room_from(&self, request: Value) -> Room {
        self.room_at("/api/rooms", request).await
    }

    /// The room that some route makes.
    pub async fn room_at(&self, path: &str, request: Value) -> Room {
        let reply = self.post(path, request).await;
        assert_eq!(reply.status, 201, "{reply:?}");
        let body = reply.json();
        Room {
            address: self.address.clone(),
            id: body["id"].as_str().unwrap().to_owned(),
            keys: serde_json::from_value(body["keys"].clone()).unwrap(),
        }
    }

    /// The room's level as the HTTP API gives it.
    pub async fn level_text(&self, room: &Room) -> String {
        let reply = self.get(&room.path("/level", Role::Watch)).await;
        assert_eq!(reply.status, 200, "{reply:?}");
        reply.text
    }

    /// A counter or gauge, which is 0 until it first changes.
    pub async fn metric(&self, name: &str) -> f64 {
        let text = self.get("/metrics").await.text;
        let value = text
            .lines()
            .find_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
        value.map_or(0.0, |value| value.parse().unwrap())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

fn launch(limits: &str, database: &Database, listen: &str, flags: &[String]) -> (Child, String) {
    let mut process = Command::new("/bin/sh")
        .args(["-ec", &format!("{limits}\nexec \"$@\""), "sh"])
        .arg(env!("CARGO_BIN_EXE_tilejam"))
        .args([
            "serve",
            "--listen",
            listen,
            "--database",
            &database.location,
        ])
        .args(flags)
        .env_clear()
        .env("TILEJAM_LOG", "warn")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut line = String::new();
    BufReader::new(process.stdout.take().unwrap())
        .read_line(&mut line)
        .unwrap();
    let address = line.split_once("http://").expect("the server starts").1;
    (process, address.trim().to_owned())
}

/// A room that a test has made.
#[derive(Clone)]
pub struct Room {
    pub address: String,
    pub id: String,
    pub keys: Keys,
}

impl Room {
    /// The same room, as reached through another node.
    pub fn via(&self, node: &Server) -> Self {
        Self {
            address: node.address.clone(),
            ..self.clone()
        }
    }

    /// The path of one of its HTTP routes.
    pub fn path(&self, route: &str, role: Role) -> String {
        format!("/api/rooms/{}{route}?key={}", self.id, self.keys[&role])
    }

    pub fn socket_url(&self, role: Role) -> String {
        format!(
            "ws://{}/ws/{}?key={}",
            self.address, self.id, self.keys[&role]
        )
    }

    /// A client that has synced and been welcomed.
    pub async fn join(&self, role: Role, name: &str) -> Client {
        let mut client = Client::connect(&self.socket_url(role)).await;
        client.greet(name).await;
        client
    }
}
