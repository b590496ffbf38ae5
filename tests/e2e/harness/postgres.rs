//! A database of its own for each test, on the PostgreSQL server that `tests/run` starts.

use std::io::{self, Write};
use std::{env, thread};

use sqlx::{AssertSqlSafe, Connection, PgConnection};
use url::Url;

/// A variable that `tests/run` sets. Without it, this says that the test is skipped.
pub fn setting(name: &str) -> Option<String> {
    let value = env::var(name).ok();
    if value.is_none() {
        skip(&format!("{name} is not set"));
    }
    value
}

/// Says so past the test runner's capture, which hides what a passing test prints.
pub fn skip(why: &str) {
    let test = thread::current();
    let test = test.name().unwrap_or_default();
    writeln!(io::stderr(), "skipped all or part of {test}: {why}").ok();
}

/// The URL of a new, empty database.
pub async fn new_database() -> Option<String> {
    let server = setting("TILEJAM_TEST_POSTGRES")?;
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
