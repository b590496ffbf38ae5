//! What an operator does: backups, upgrades and logs.

use std::fs;
use std::io::{BufRead, BufReader};
use std::net::TcpListener;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::harness::{Client, Database, Reply, Room, Server, WALK};
use crate::publish::publication;

pub fn tilejam(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tilejam"));
    command.args(args).env_clear();
    command
}

#[track_caller]
pub fn assert_fails(args: &[&str], cause: &str) -> String {
    assert_command_fails(&mut tilejam(args), cause)
}

/// A server that starts when it should not is stopped, so that the test fails and does not hang.
#[track_caller]
pub fn assert_command_fails(command: &mut Command, cause: &str) -> String {
    let piped = command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut process = piped.spawn().unwrap();
    for line in BufReader::new(process.stdout.take().unwrap()).lines() {
        if line.unwrap().starts_with("Tilejam is running") {
            process.kill().unwrap();
        }
    }
    let output = process.wait_with_output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(!output.status.success() && said.contains(cause), "{said}");
    said
}

#[tokio::test]
async fn a_backup_of_a_live_server_can_be_served() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let published = server
        .post(
            &room.path("/publish", Role::Edit),
            publication(WALK, "rrrrr"),
        )
        .await
        .json();
    let mut editor = room.join(Role::Edit, "").await;
    editor.paint(0, 1, 'w').await;
    editor.saved().await;
    let backed_up = editor.rows();

    let mut restored = Database::sqlite();
    restored.location = restored
        .scratch("it's 100% a copy?.db")
        .display()
        .to_string();
    let backup = [
        "backup",
        "--database",
        &server.database.location,
        &restored.location,
    ];
    assert!(tilejam(&backup).output().unwrap().status.success());
    assert_fails(&backup, "there already");
    editor.paint(1, 1, 'w').await;
    editor.saved().await;

    let second = Server::start_on(restored, &[]);
    let room = room.via(&second);
    assert_eq!(room.join(Role::Owner, "").await.rows(), backed_up);
    assert_eq!(
        second.get("/api/levels").await.json()["levels"][0],
        published
    );
}

#[test]
fn a_backup_says_what_it_cannot_copy() {
    let database = Database::sqlite();
    let target = database.scratch("copy.db").display().to_string();
    assert_fails(
        &["backup", "--database", &database.location, &target],
        "no database at",
    );
    fs::write(
        &database.location,
        "not a database, but long enough to be looked at",
    )
    .unwrap();
    assert_fails(
        &["backup", "--database", &database.location, &target],
        "not a database",
    );
    assert_eq!(fs::read_dir(database.scratch("")).unwrap().count(), 1);
    let said = assert_fails(
        &[
            "backup",
            "--database",
            "postgres://me:secret@127.0.0.1/x",
            &target,
        ],
        "pg_dump",
    );
    assert!(!said.contains("secret"));
}

#[tokio::test]
async fn a_database_from_a_newer_release_is_refused_untouched() {
    let mut server = Server::start();
    server.room(WALK).await;
    server.terminate();
    let location = &server.database.location;
    let newer = "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time) VALUES (999, '', true, x'', 0)";
    server.database.execute(newer).await;

    let before = fs::read(location).unwrap();
    assert_fails(
        &["serve", "--listen", "127.0.0.1:0", "--database", location],
        "newer release",
    );
    assert!(fs::read(location).unwrap() == before);
}

/// Serves on any free port.
pub fn serve(database: &str) -> Command {
    tilejam(&["serve", "--listen", "127.0.0.1:0", "--database", database])
}

#[test]
fn a_second_server_on_one_file_is_refused_under_any_of_its_names() {
    let mut database = Database::sqlite();
    let folder = database.scratch("");
    // The first server makes the file through a link that leads nowhere yet.
    symlink("tilejam.db", folder.join("dangling.db")).unwrap();
    symlink(&folder, folder.join("folder")).unwrap();
    symlink("dangling.db", folder.join("link.db")).unwrap();
    database.location = folder.join("dangling.db").display().to_string();
    let _server = Server::start_on(database, &[]);
    let refuses = |name, cause| assert_command_fails(serve(name).current_dir(&folder), cause);
    for name in ["dangling.db", "tilejam.db", "link.db", "folder/./link.db"] {
        refuses(name, "another Tilejam server");
    }

    fs::hard_link(folder.join("tilejam.db"), folder.join("hard.db")).unwrap();
    refuses("hard.db", "hard link");
    let mut backup = tilejam(&["backup", "--database", "hard.db", "copy.db"]);
    assert_command_fails(backup.current_dir(&folder), "hard link");
}

#[test]
fn a_servers_address_is_never_taken_for_a_file_nor_its_password_shown() {
    let database = Database::sqlite();
    let folder = database.scratch("");
    let closed = TcpListener::bind("127.0.0.1:0").unwrap().local_addr();
    let port = closed.unwrap().port();
    for (text, cause) in [
        (
            "host=127.0.0.1 port=PORT password=secret dbname=jam",
            "refused",
        ),
        ("password=secret://x host=127.0.0.1 port=PORT", "refused"),
        ("host=127.0.0.1 port=PORT password=a secret", "not valid"),
        (
            "postgres://127.0.0.1:PORT/jam?sslpassword=secret",
            "sslpassword",
        ),
        ("postgres://127.0.0.1:PORT/secret@127.0.0.1/jam", "refused"),
        ("postgres:/me:secret@127.0.0.1/jam", "server's address"),
        ("me:secret@127.0.0.1", "server's address"),
        ("Server=127.0.0.1;Password=secret", "server's address"),
    ] {
        let mut command = serve(&text.replace("PORT", &port.to_string()));
        let said = assert_command_fails(command.current_dir(&folder), cause);
        assert!(!said.contains("secret"), "{said}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);

    let passwords = folder.join("pgpass");
    fs::write(&passwords, "*:*:*:secret\n").unwrap();
    fs::set_permissions(&passwords, fs::Permissions::from_mode(0o600)).unwrap();
    let mut command = serve(&format!("postgres://secret@127.0.0.1:{port}/jam"));
    let said = assert_command_fails(command.env("PGPASSFILE", passwords), "refused");
    assert!(!said.contains("secret"), "{said}");
}

#[tokio::test]
async fn a_page_at_the_public_url_can_sign_up_whatever_host_the_proxy_passes_on() {
    let server = Server::start_with(&["--public-url", "https://jam.example:8443"]);
    for (origin, status) in [
        ("https://jam.example:8444", 403),
        ("http://jam.example:8443", 403),
        ("https://jam.example:8443", 200),
    ] {
        let request = server.request(Method::POST, "/api/accounts");
        let request = request
            .header("host", "jam.example")
            .header("origin", origin);
        let account = json!({"name": "Designer", "password": "long enough"});
        let reply = Reply::to(request.json(&account)).await;
        assert_eq!(reply.status, status, "{reply:?}");
    }
}

#[test]
fn a_server_that_cannot_start_says_why_and_what_to_do() {
    let server = Server::start();
    let free = server.database.scratch("other.db").display().to_string();
    // Not even root can write below a file.
    let unwritable = format!("{}/tilejam.db", server.database.location);
    let closed = TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap();
    let unreachable = format!("postgres://me:secret@{closed}/jam");
    for (listen, database, cause, advice) in [
        (&*server.address, &free, "the port is in use", "--listen"),
        (
            "127.0.0.1:0",
            &unwritable,
            "cannot be written to",
            "--database",
        ),
        (
            "127.0.0.1:0",
            &unreachable,
            "refused",
            "PostgreSQL is running",
        ),
    ] {
        let said = assert_fails(&["--listen", listen, "--database", database], cause);
        assert!(said.contains(advice) && !said.contains("secret"), "{said}");
        assert_eq!(said.lines().count(), 1, "{said}");
    }
}

#[test]
fn the_binary_tells_its_version_gives_examples_and_completes_its_commands() {
    for (args, expected) in [
        (
            &["--version"][..],
            concat!("tilejam ", env!("CARGO_PKG_VERSION")),
        ),
        (&["--help"], "tilejam --listen 0.0.0.0:8080"),
        (&["solve", "-h"], "tilejam solve levels.json"),
        (&["completions", "bash"], "--time-limit"),
    ] {
        let said = String::from_utf8(tilejam(args).output().unwrap().stdout).unwrap();
        assert!(said.contains(expected), "{said}");
    }
}

#[tokio::test]
async fn links_lead_to_the_public_url_if_there_is_one() {
    let origin =
        async |flags| Server::start_with(flags).get("/api/server").await.json()["origin"].clone();
    assert_eq!(origin(&[]).await, Value::Null);
    assert_eq!(
        origin(&["--public-url", "https://jam.example/"]).await,
        "https://jam.example"
    );
    assert_fails(&["--public-url", "https://example.org/jam"], "no path");
}

#[tokio::test]
async fn the_fullest_log_is_json_and_holds_no_key() {
    let database = Database::sqlite();
    let log = database.scratch("log");
    let mut process = tilejam(&["--listen", "127.0.0.1:0", "--database", &database.location])
        .envs([("TILEJAM_LOG", "trace"), ("TILEJAM_LOG_FORMAT", "json")])
        .stdout(Stdio::piped())
        .stderr(fs::File::create(&log).unwrap())
        .spawn()
        .unwrap();
    let line = BufReader::new(process.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    let address = line.split_once("http://").unwrap().1.to_owned();

    let http = reqwest::Client::builder().no_proxy().build().unwrap();
    let made = Reply::to(
        http.post(format!("http://{address}/api/rooms"))
            .json(&json!({"game": "baba"})),
    )
    .await
    .json();
    let room = Room {
        address,
        id: made["id"].as_str().unwrap().into(),
        keys: serde_json::from_value(made["keys"].clone()).unwrap(),
    };
    room.join(Role::Owner, "").await.saved().await;
    Reply::to(http.get(format!(
        "http://{}{}",
        room.address,
        room.path("/level", Role::Edit)
    )))
    .await;
    Client::connect(&(room.socket_url(Role::Watch) + "x"))
        .await
        .closed()
        .await;
    process.kill().unwrap();
    process.wait().unwrap();

    let log = fs::read_to_string(log).unwrap();
    let mut events = log.lines().map(|line| line.parse::<Value>().unwrap());
    assert!(events.any(|event| event["room"] == room.id && event["message"] == "made a room"));
    for key in room.keys.values() {
        assert!(!log.contains(key));
    }
}
