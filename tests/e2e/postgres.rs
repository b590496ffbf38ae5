//! PostgreSQL as operators run it: behind a pooler, over TLS, read-only for a while, and restored.

use std::path::Path;
use std::process::Command;

use tilejam_crdt::control::Role;
use url::Url;

use crate::harness::{Client, Database, Pooler, Postgres, Server, WALK, eventually, setting};
use crate::operate::{assert_command_fails, serve};
use crate::publish::publication;

const PAINTED: &str = "B12F13\nw.....\nb....f";

async fn assert_keeps_an_edit(mut server: Server) {
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    editor.paint(0, 1, 'w').await;
    editor.saved().await;
    server.kill();
    server.start_again();
    assert_eq!(room.join(Role::Watch, "").await.rows(), PAINTED);
}

#[tokio::test]
async fn keywords_name_a_database_as_a_url_does() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    let url: Url = database.location.parse().unwrap();
    let keywords = format!(
        "host={} port={} user={} password='{}' dbname = '{}'",
        url.host_str().unwrap(),
        url.port().unwrap_or(5432),
        url.username(),
        url.password().unwrap_or_default(),
        &url.path()[1..],
    );
    assert_keeps_an_edit(Server::start_on(Database::at(keywords), &[])).await;
    assert_eq!(database.count("SELECT COUNT(*) FROM rooms").await, 1);
}

#[tokio::test]
async fn pgbouncer_works_in_session_mode_and_is_refused_by_name_in_the_others() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    for settings in [
        "pool_mode = transaction",
        "pool_mode = transaction\nserver_round_robin = 1\nmin_pool_size = 2",
        "pool_mode = statement",
    ] {
        let Some(pooler) = Pooler::start(&database, settings).await else {
            return;
        };
        let mut command = serve(&pooler.database.location);
        let said = assert_command_fails(&mut command, "PgBouncer in transaction mode");
        assert!(said.contains("pool_mode = session"), "{said}");
        let locks = "SELECT COUNT(*) FROM pg_locks JOIN pg_database ON database = oid
            WHERE locktype = 'advisory' AND datname = current_database()";
        assert_eq!(database.count(locks).await, 0);
    }
    let pooler = Pooler::start(&database, "pool_mode = session")
        .await
        .unwrap();
    assert_keeps_an_edit(Server::start_on(pooler.database.clone(), &[])).await;
}

#[test]
fn a_root_certificate_is_checked_as_libpq_checks_it() {
    let Some(postgres) = Postgres::start() else {
        return;
    };
    let (ours, other) = (postgres.turn_on_tls(), postgres.new_root("other"));
    let (ours, other) = (ours.display(), other.display());
    let url = |settings: &str| format!("{}?{settings}", postgres.url());
    let starts = |before: &str, settings: &str| {
        Server::start_under(before, Database::at(url(settings)), &[]);
    };

    let mut wrong_root = serve(&url(&format!("sslmode=require&sslrootcert={other}")));
    assert_command_fails(&mut wrong_root, "certificate");
    let mut required = serve(&url("sslmode=require"));
    assert_command_fails(
        required.env("PGSSLROOTCERT", other.to_string()),
        "certificate",
    );
    starts("", &format!("sslmode=require&sslrootcert={ours}"));
    starts("", "sslmode=require");

    starts(
        &format!("export SSL_CERT_FILE={ours}"),
        "sslrootcert=system",
    );
    starts(
        &format!("export SSL_CERT_FILE={ours} PGSSLROOTCERT=system"),
        "",
    );
    let mut system = serve(&url("sslrootcert=system"));
    assert_command_fails(
        system.env("SSL_CERT_FILE", other.to_string()),
        "certificate",
    );
    let mut weak = serve(&url("sslrootcert=system&sslmode=require"));
    assert_command_fails(&mut weak, "needs sslmode=verify-full");
}

#[tokio::test]
async fn saving_resumes_as_soon_as_a_read_only_database_recovers() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    let name = database.location.rsplit('/').next().unwrap();
    let set_read_only = async |setting: &str| {
        let alter = format!("ALTER DATABASE {name} SET default_transaction_read_only = {setting}");
        let sql = format!("BEGIN READ WRITE; {alter}; COMMIT");
        database.execute(&sql).await;
    };
    let server = Server::start_on(database.clone(), &[]);
    let mut editor = server.room(WALK).await.join(Role::Edit, "").await;

    set_read_only("on").await;
    let disconnect = "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity
        WHERE datname = current_database() AND pid <> pg_backend_pid()";
    database.execute(disconnect).await;
    editor.paint(0, 1, 'w').await;
    assert_eq!(editor.hear("saving").await["failing"], true);
    assert_eq!(server.get("/healthz").await.status, 200);
    let while_read_only = server.get("/readyz").await;

    set_read_only("off").await;
    // As many as there can be connections, which the pool uses in turn.
    for _ in 0..10 {
        server.room(WALK).await;
    }
    editor.saved().await;
    assert_eq!(server.get("/readyz").await.status, 200);
    while_read_only.assert_problem(503, "Nothing can be saved");
}

/// A dump of a database, made and restored with PostgreSQL's own programs.
struct Dump {
    programs: String,
    database: Database,
}

impl Dump {
    fn of(database: &Database) -> Option<Self> {
        let dump = Self {
            programs: setting("TILEJAM_TEST_POSTGRES_BIN")?,
            database: database.clone(),
        };
        dump.run("pg_dump", &["--format=custom", "--file=dump"]);
        Some(dump)
    }

    fn restore(&self) {
        self.run("pg_restore", &["--clean", "--single-transaction", "dump"]);
    }

    fn run(&self, program: &str, arguments: &[&str]) {
        // The folder may hold only links to the server's programs.
        let initdb = Path::new(&self.programs)
            .join("initdb")
            .canonicalize()
            .unwrap();
        let mut command = Command::new(initdb.with_file_name(program));
        command.args(["--dbname", &self.database.location]);
        command
            .args(arguments)
            .current_dir(self.database.scratch(""));
        assert!(command.status().unwrap().success());
    }
}

#[tokio::test]
async fn the_catalogue_follows_a_restore_however_far_the_archive_has_moved_on_since() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    let [server, other] = [(); 2].map(|()| Server::start_on(database.clone(), &[]));
    let Some(dump) = Dump::of(&database) else {
        return;
    };
    let mut published = 0;
    let mut publish = async || {
        published += 1;
        let mut cells = ['.'; 6];
        cells[published % 6] = ['r', 'w'][published / 6];
        let rows = format!("B12F13\n{}\nb....f", String::from_iter(cells));
        let path = other.room(&rows).await.path("/publish", Role::Edit);
        let reply = other.post(&path, publication(&rows, "rrrrr")).await;
        assert_eq!(reply.status, 201, "{reply:?}");
    };
    let listed = async |server: &Server| server.get("/api/levels?limit=20").await.json();

    for since_restore in 0..3 {
        publish().await;
        let before = listed(&server).await;
        dump.restore();
        for _ in 0..since_restore {
            publish().await;
        }
        let truth = listed(&Server::start_on(database.clone(), &[])).await;
        assert_ne!(before, truth);
        assert_eq!(listed(&server).await, truth);
        dump.restore();
    }
}

#[tokio::test]
async fn a_room_that_is_open_through_a_restore_gets_its_edits_back_from_its_peers() {
    let Some(database) = Database::postgres().await else {
        return;
    };
    let mut server = Server::start_on(database.clone(), &[]);
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "").await;
    let Some(dump) = Dump::of(&database) else {
        return;
    };
    editor.paint(0, 1, 'w').await;
    editor.saved().await;
    dump.restore();
    editor.paint(1, 1, 'r').await;
    editor.closed().await;
    eventually("an unload", async || {
        server.metric("tilejam_rooms").await == 0.0
    })
    .await;

    let mut back = Client::connect(&room.socket_url(Role::Edit)).await;
    back.document = editor.document;
    back.greet("").await;
    back.saved().await;
    server.kill();
    server.start_again();
    let rows = room.join(Role::Watch, "").await.rows();
    assert_eq!(rows, "B12F13\nwr....\nb....f");
}
