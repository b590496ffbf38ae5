//! Starts each server on loopback, and makes rooms on it.

use std::fmt;
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, ensure};
use clap::ValueEnum;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::Options;
use crate::dialect::Dialect;

const START_POLL: Duration = Duration::from_millis(20);

/// Hocuspocus's own `listen` takes every interface, whatever its `address`.
const HOCUSPOCUS: &str = "const { Server } = await import('@hocuspocus/server');
    new Server({ quiet: true }).httpServer.listen(process.env.PORT, '127.0.0.1')";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    Tilejam,
    YSweet,
    YWebsocket,
    Hocuspocus,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.to_possible_value().expect("none is skipped");
        f.pad(value.get_name())
    }
}

/// One process of a server. Dropping it kills it.
struct Node {
    command: Command,
    process: Child,
    address: String,
}

pub struct Server {
    pub kind: Kind,
    nodes: Vec<Node>,
    /// The URL and process of one that someone else started.
    running: Option<(String, u32)>,
    http: reqwest::Client,
    _folder: Option<TempDir>,
}

/// The paths at which a room's editors and spectators connect.
pub struct Room {
    pub edit: String,
    pub watch: String,
    pub dialect: Dialect,
}

impl Server {
    pub async fn start(kind: Kind, options: &Options) -> anyhow::Result<Self> {
        // Beside the build, as the temporary folder may be in memory.
        let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR"))?;
        let mut nodes = Vec::new();
        for _ in 0..if kind == Kind::Tilejam {
            options.nodes
        } else {
            1
        } {
            let address = TcpListener::bind("127.0.0.1:0")?.local_addr()?;
            let mut command = command(kind, options);
            command
                .env("HOST", "127.0.0.1")
                .env("Y_SWEET_HOST", "127.0.0.1")
                .env("PORT", address.port().to_string())
                .env("TILEJAM_LISTEN", address.to_string())
                .env("TILEJAM_DATABASE", folder.path().join("tilejam.db"))
                .env("TILEJAM_LOG", "warn")
                .stdout(Stdio::null());
            let process = command.spawn();
            let mut node = Node {
                process: process.with_context(|| format!("cannot start {kind}"))?,
                command,
                address: address.to_string(),
            };
            node.answering().await?;
            nodes.push(node);
        }
        Ok(Self {
            kind,
            nodes,
            running: None,
            http: reqwest::Client::builder().no_proxy().build()?,
            _folder: Some(folder),
        })
    }

    pub fn running(url: &str, pid: u32) -> Self {
        Self {
            kind: Kind::YWebsocket,
            nodes: Vec::new(),
            running: Some((url.trim_end_matches('/').to_owned(), pid)),
            http: reqwest::Client::new(),
            _folder: None,
        }
    }

    pub fn pids(&self) -> Vec<u32> {
        let started = self.nodes.iter().map(|node| node.process.id());
        let running = self.running.iter().map(|(_, pid)| *pid);
        started.chain(running).collect()
    }

    /// Peers are dealt out to the nodes by their number.
    pub fn url(&self, peer: usize, path: &str) -> String {
        match &self.running {
            Some((url, _)) => format!("{url}{path}"),
            None => format!("ws://{}{path}", self.nodes[peer % self.nodes.len()].address),
        }
    }

    /// `request` is for Tilejam: the others' documents start empty.
    pub async fn new_room(&self, request: Value) -> anyhow::Result<Room> {
        let name = format!("load{}", rand::random::<u64>());
        let open = |path: String, dialect| Room {
            edit: path.clone(),
            watch: path,
            dialect,
        };
        Ok(match self.kind {
            Kind::Tilejam => {
                let room = self.post("/api/rooms", request).await?;
                let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
                let path = |role| {
                    format!(
                        "/ws/{}?key={}",
                        text(&room["id"]),
                        text(&room["keys"][role])
                    )
                };
                Room {
                    edit: path("edit"),
                    watch: path("watch"),
                    dialect: Dialect::Plain,
                }
            }
            Kind::YSweet => {
                self.post("/doc/new", json!({"docId": name})).await?;
                open(format!("/d/{name}/ws/{name}"), Dialect::Plain)
            }
            Kind::YWebsocket => open(format!("/{name}"), Dialect::Plain),
            Kind::Hocuspocus => open("/".to_owned(), Dialect::hocuspocus(&name)),
        })
    }

    /// Kills every node, as `kill -9` does, and starts it again.
    pub async fn crash(&mut self) -> anyhow::Result<()> {
        self.nodes.iter_mut().for_each(Node::kill);
        for node in &mut self.nodes {
            node.process = node.command.spawn()?;
            node.answering().await?;
        }
        Ok(())
    }

    async fn post(&self, path: &str, body: Value) -> anyhow::Result<Value> {
        let url = format!("http://{}{path}", self.nodes[0].address);
        let response = self.http.post(url).json(&body).send().await?;
        Ok(response.error_for_status()?.json().await?)
    }
}

fn command(kind: Kind, options: &Options) -> Command {
    let (program, arguments) = match kind {
        Kind::Tilejam => (
            options.binary.clone(),
            options.flags.split_whitespace().collect(),
        ),
        Kind::YSweet => (options.peers.join("bin/y-sweet"), vec!["serve", "--prod"]),
        Kind::YWebsocket => (
            "node".into(),
            vec!["node_modules/@y/websocket-server/src/server.js"],
        ),
        Kind::Hocuspocus => (
            "node".into(),
            vec!["--input-type=module", "--eval", HOCUSPOCUS],
        ),
    };
    let mut command = Command::new(program);
    command.args(arguments);
    if matches!(kind, Kind::YWebsocket | Kind::Hocuspocus) {
        command.current_dir(&options.peers);
    }
    command
}

impl Node {
    async fn answering(&mut self) -> anyhow::Result<()> {
        while TcpStream::connect(&self.address).is_err() {
            ensure!(
                self.process.try_wait()?.is_none(),
                "the server ended as it started"
            );
            tokio::time::sleep(START_POLL).await;
        }
        Ok(())
    }

    fn kill(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        self.kill();
    }
}
