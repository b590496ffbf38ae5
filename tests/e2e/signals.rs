//! Stopping a server, whether it is serving or still waiting to.

use std::fs;
use std::net::TcpListener;
use std::process::{Child, Command};

use rustix::process::{Pid, Signal, kill_process};
use sqlx::{Connection, Executor, PgConnection};
use tilejam_crdt::control::Role;

use crate::harness::{Database, Server, WALK, eventually};
use crate::operate::serve;

#[cfg(target_os = "linux")]
#[tokio::test]
async fn a_hangup_saves_everything_though_the_log_can_no_longer_be_written() {
    let terminal_has_gone = "export TILEJAM_LOG=info; exec 2>/dev/full";
    let mut server = Server::start_under(terminal_has_gone, Database::sqlite(), &[]);
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    editor.paint(0, 1, 'w').await;
    editor.round_trip().await;
    assert!(server.stop_with(Signal::HUP).success());
    server.start_again();
    assert_eq!(room.join(Role::Watch, "").await.rows(), editor.rows());
}

#[tokio::test]
async fn under_nohup_a_hangup_does_not_stop_the_server() {
    let mut server = Server::start_under("trap '' HUP", Database::sqlite(), &[]);
    server.signal(Signal::HUP);
    let mut editor = server.room(WALK).await.join(Role::Edit, "").await;
    editor.paint(0, 1, 'w').await;
    editor.saved().await;
    assert!(server.terminate().success());
}

struct Starting(Child);

impl Drop for Starting {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

async fn assert_says_so_and_can_be_stopped(mut command: Command, awaited: &str) {
    let log = tempfile::NamedTempFile::new().unwrap();
    let mut server = Starting(command.stderr(log.reopen().unwrap()).spawn().unwrap());
    eventually(awaited, async || {
        fs::read_to_string(&log).unwrap().contains(awaited)
    })
    .await;
    kill_process(Pid::from_child(&server.0), Signal::TERM).unwrap();
    eventually("the end", async || server.0.try_wait().unwrap().is_some()).await;
    assert!(server.0.wait().unwrap().success());
}

#[tokio::test]
async fn a_start_that_waits_for_a_silent_database_says_so_and_can_be_stopped() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("postgres://{}/jam", silent.local_addr().unwrap());
    assert_says_so_and_can_be_stopped(serve(&url), "waiting for the database").await;
}

#[tokio::test]
async fn a_start_that_waits_for_the_migration_lock_says_so_and_can_be_stopped() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    let mut other = PgConnection::connect(&database.location).await.unwrap();
    sqlx::migrate::Migrate::lock(&mut other).await.unwrap();
    assert_says_so_and_can_be_stopped(serve(&database.location), "migration lock").await;
    other
        .execute("SELECT pg_advisory_unlock_all()")
        .await
        .unwrap();
    Server::start_on(database, &[]);
}
