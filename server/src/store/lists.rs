//! The parts of a statement that are as long as a list.

use std::fmt::Display;

/// Such as `($1, $2), ($3, $4)`. sqlx's own builder writes `?`, which PostgreSQL does not take.
pub fn placeholders(rows: usize, columns: usize) -> String {
    let row = |row| {
        let numbers = (1..=columns).map(|column| format!("${}", row * columns + column));
        format!("({})", Vec::from_iter(numbers).join(", "))
    };
    Vec::from_iter((0..rows).map(row)).join(", ")
}

/// Ids as a list in SQL. They need no escaping, as they are letters and digits.
pub fn id_list(ids: impl IntoIterator<Item = impl Display>) -> String {
    Vec::from_iter(ids.into_iter().map(|id| format!("'{id}'"))).join(",")
}
