//! What the server does as time passes, and as the system's clock jumps.

use std::time::SystemTime;

use serde_json::json;
use tilejam_crdt::control::Role;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::harness::{Clock, WALK, within_patience};

const HOUR: i64 = 3600;

#[track_caller]
fn assert_is_off_by(millis: i64, seconds: i64) {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs() as i64;
    let off_by = millis / 1000 - now;
    assert!((off_by - seconds).abs() < HOUR / 4, "off by {off_by} s");
}

#[tokio::test]
async fn stored_times_follow_the_systems_clock_and_rooms_carry_on_when_it_jumps() {
    let Some((server, clock)) = Clock::start_server(false) else {
        return;
    };
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "Editor").await;
    let mut spectator = room.join(Role::Watch, "").await;

    clock.set_off_by(8 * HOUR);
    editor.say(json!({"type": "chat", "text": "Awake"})).await;
    let said = editor.hear("chat").await;
    assert_is_off_by(said["line"]["at"].as_i64().unwrap(), 8 * HOUR);

    for (seconds, tile) in [(8 * HOUR, 'r'), (-HOUR, 'w')] {
        clock.set_off_by(seconds);
        editor.paint(0, 1, tile).await;
        // Spectators' updates wait for a deadline.
        spectator.sees(&editor.rows()).await;
        editor.saved().await;
        let updated = server.database.count("SELECT updated_at FROM rooms").await;
        assert_is_off_by(updated, seconds);
    }
}

/// Gives `false` if the server has closed the connection.
async fn is_answered(socket: &mut TcpStream) -> bool {
    let request = b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n";
    socket.write_all(request).await.ok();
    let mut answer = Vec::new();
    while !answer.ends_with(b"ok\n") {
        if socket.read_buf(&mut answer).await.unwrap_or(0) == 0 {
            return false;
        }
    }
    true
}

#[tokio::test]
async fn an_idle_connection_outlasts_a_proxys_but_one_that_never_asks_does_not() {
    let Some((server, clock)) = Clock::start_server(true) else {
        return;
    };
    let connect = async || TcpStream::connect(&server.address).await.unwrap();
    let (mut silent, mut proxy) = (connect().await, connect().await);
    assert!(is_answered(&mut proxy).await);

    // Each request wakes the server, so that it sees the time.
    server.get("/healthz").await;
    clock.set_off_by(540);
    server.get("/healthz").await;
    assert!(within_patience("a close", silent.read_u8()).await.is_err());
    assert!(is_answered(&mut proxy).await);

    server.get("/healthz").await;
    clock.set_off_by(HOUR);
    server.get("/healthz").await;
    assert!(within_patience("a close", proxy.read_u8()).await.is_err());
}
