//! A NATS and a PostgreSQL of a test's own, which it can restart.

use std::fs;
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::os::unix::fs::chown;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

use super::eventually;
use super::postgres::setting;

/// PostgreSQL refuses to run as root.
pub const NOBODY: u32 = 65_534;

pub fn free_address() -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.local_addr().unwrap()
}

pub struct Nats {
    command: Command,
    process: Child,
    pub address: SocketAddr,
    folder: TempDir,
}

impl Nats {
    /// It wants a password, and takes smaller messages than usual.
    pub async fn start() -> Option<Self> {
        let mut command = Command::new(setting("TILEJAM_TEST_NATS_BIN")?);
        let (folder, address) = (TempDir::new().unwrap(), free_address());
        let file = folder.path().join("nats.conf");
        let settings = format!(
            "listen: {address}\nmax_payload: 32768\nauthorization {{ user: tilejam, password: \"p@ss\" }}"
        );
        fs::write(&file, settings).unwrap();
        command.arg("--config").arg(file).stderr(Stdio::null());
        let process = command.spawn().unwrap();
        eventually("NATS", async || TcpStream::connect(address).is_ok()).await;
        Some(Self {
            command,
            process,
            address,
            folder,
        })
    }

    pub fn url(address: SocketAddr) -> String {
        format!("nats://tilejam:p%40ss@{address}")
    }

    pub fn kill(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }

    /// From its next start.
    pub fn change_password(&self, from: &str, to: &str) {
        let file = self.folder.path().join("nats.conf");
        fs::write(&file, fs::read_to_string(&file).unwrap().replace(from, to)).unwrap();
    }

    pub fn start_again(&mut self) {
        self.process = self.command.spawn().unwrap();
    }
}

impl Drop for Nats {
    fn drop(&mut self) {
        self.kill();
    }
}

pub struct Postgres {
    programs: PathBuf,
    folder: TempDir,
    port: u16,
}

impl Postgres {
    pub fn start() -> Option<Self> {
        let postgres = Self {
            programs: setting("TILEJAM_TEST_POSTGRES_BIN")?.into(),
            folder: TempDir::new_in("/tmp").unwrap(),
            port: free_address().port(),
        };
        if rustix::process::geteuid().is_root() {
            chown(postgres.folder.path(), Some(NOBODY), None).unwrap();
        }
        let set_up = [
            "--username=tilejam",
            "--auth=trust",
            "--encoding=UTF8",
            "--locale=C",
            "--no-sync",
        ];
        assert!(postgres.run("initdb", &set_up));
        postgres.start_again();
        Some(postgres)
    }

    pub fn url(&self) -> String {
        format!("postgres://tilejam@127.0.0.1:{}/postgres", self.port)
    }

    /// Makes a root certificate, and gives its path.
    pub fn new_root(&self, name: &str) -> PathBuf {
        self.certify(name, "");
        self.folder.path().join(format!("{name}.crt"))
    }

    /// Restarts with a certificate for 127.0.0.1, signed by a new root whose path it gives.
    pub fn turn_on_tls(&self) -> PathBuf {
        let root = self.new_root("root");
        let leaf = "-CA root.crt -CAkey root.key -addext subjectAltName=IP:127.0.0.1 \
            -addext basicConstraints=CA:FALSE";
        self.certify("data/server", leaf);
        let settings = self.folder.path().join("data/postgresql.auto.conf");
        fs::write(settings, "ssl = on").unwrap();
        self.kill();
        self.start_again();
        root
    }

    fn certify(&self, file: &str, more: &str) {
        let name = file.replace('/', "-");
        let script = format!(
            "umask 077; openssl req -x509 -newkey rsa:2048 -nodes -subj /CN={name} \
             -keyout {file}.key -out {file}.crt {more} 2>/dev/null"
        );
        assert!(self.run("/bin/sh", &["-c", &script]));
    }

    /// As a crash does.
    pub fn kill(&self) {
        self.run("pg_ctl", &["stop", "--mode=immediate"]);
    }

    pub fn start_again(&self) {
        let options = format!("--options=-h 127.0.0.1 -p {} -k ''", self.port);
        assert!(self.run("pg_ctl", &["start", "--wait", "--log=log", &options]));
    }

    fn run(&self, program: impl AsRef<Path>, arguments: &[&str]) -> bool {
        let mut command = Command::new(self.programs.join(program));
        if rustix::process::geteuid().is_root() {
            command.uid(NOBODY).gid(NOBODY);
        }
        command.args(arguments).env("PGDATA", "data");
        command
            .current_dir(self.folder.path())
            .stdout(Stdio::null());
        command.status().unwrap().success()
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        self.kill();
    }
}
