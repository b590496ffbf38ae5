//! A database of its own for each test, on the PostgreSQL server that `tests/run` starts.

use std::io::{self, Write};
use std::{env, thread};

use sqlx::{AssertSqlSafe, Connection, PgConnection};
use url::Url;

/// The URL of a new, empty database. Without a server, it says that the test is skipped.
pub async fn new_database() -> Option<String> {
    let Ok(server) = env::var("TILEJAM_TEST_POSTGRES") else {
        // Past the test runner's capture, which hides what a passing test prints.
        let test = thread::current();
        writeln!(
            io::stderr(),
            "skipped PostgreSQL in {}: TILEJAM_TEST_POSTGRES is not set",
            test.name()?
        )
        .ok();
        return None;
    };
    let name = format!("tilejam_test_{}", rand::random::<u64>());
    let mut connection = PgConnection::connect(&server).await.unwrap();
    sqlx::raw_sql(AssertSqlSafe(format!("CREATE DATABASE {name}")))
        .execute(&mut connection)
        .await
        .unwrap();
    let mut url: Url = server.parse().unwrap();
    url.set_path(&name);
    Some(url.into())
}
