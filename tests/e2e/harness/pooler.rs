//! A PgBouncer of a test's own, with its default settings but for the mode.

use std::fs;
use std::net::TcpStream;
use std::os::unix::fs::chown;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;
use url::Url;

use super::services::{NOBODY, free_address};
use super::{Database, eventually, setting};

pub struct Pooler {
    process: Child,
    /// The database, as reached through it.
    pub database: Database,
    _folder: TempDir,
}

impl Pooler {
    pub async fn start(behind: &Database, settings: &str) -> Option<Self> {
        let mut command = Command::new(setting("TILEJAM_TEST_PGBOUNCER_BIN")?);
        let (folder, address) = (TempDir::new_in("/tmp").unwrap(), free_address());
        let mut url: Url = behind.location.parse().unwrap();
        let (host, port) = (url.host_str().unwrap(), url.port().unwrap_or(5432));
        let password = url.password().map(|text| format!("password={text}"));
        let settings = format!(
            "[databases]\n* = host={host} port={port} user={} {}\n\
             [pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {}\nunix_socket_dir =\n\
             auth_type = any\n{settings}\n",
            url.username(),
            password.unwrap_or_default(),
            address.port(),
        );
        let file = folder.path().join("pgbouncer.ini");
        fs::write(&file, settings).unwrap();
        // It refuses to run as root.
        if rustix::process::geteuid().is_root() {
            for path in [folder.path(), &file] {
                chown(path, Some(NOBODY), None).unwrap();
            }
            command.uid(NOBODY).gid(NOBODY);
        }
        url.set_ip_host(address.ip()).unwrap();
        url.set_port(Some(address.port())).unwrap();
        let pooler = Self {
            process: command.arg(file).stderr(Stdio::null()).spawn().unwrap(),
            database: Database::at(url.into()),
            _folder: folder,
        };
        eventually("PgBouncer", async || TcpStream::connect(address).is_ok()).await;
        Some(pooler)
    }
}

impl Drop for Pooler {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
