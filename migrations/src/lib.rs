//! The schema of Tilejam's database, as SQL for the server to run.
//!
//! A released migration is never edited: a change to the schema is a new one.
//!
//! ```
//! let first = &tilejam_migrations::ALL[0];
//! assert!(first.sqlite.contains("CREATE TABLE rooms"));
//! ```

/// One step of the schema, in both dialects.
#[derive(Debug)]
#[non_exhaustive]
pub struct Migration {
    /// Counts from 1.
    pub version: i64,
    /// The name of its files.
    pub name: &'static str,
    /// The SQL for SQLite.
    pub sqlite: &'static str,
    /// The SQL for PostgreSQL.
    pub postgres: &'static str,
}

macro_rules! migration {
    ($version:literal, $name:literal) => {
        Migration {
            version: $version,
            name: $name,
            sqlite: include_str!(concat!("../sqlite/", $name, ".sql")),
            postgres: include_str!(concat!("../postgres/", $name, ".sql")),
        }
    };
}

/// Every migration, oldest first.
pub const ALL: &[Migration] = &[
    migration!(1, "0001_initial"),
    migration!(2, "0002_leases"),
    migration!(3, "0003_claims"),
    migration!(4, "0004_extras"),
    migration!(5, "0005_packs"),
    migration!(6, "0006_attempts"),
    migration!(7, "0007_archived_packs"),
    migration!(8, "0008_scores"),
    migration!(9, "0009_standing"),
];
