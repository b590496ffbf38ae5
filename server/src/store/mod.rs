//! The database: SQLite or PostgreSQL, behind queries that are written once.

mod accounts;
mod archived_packs;
mod attempts;
mod backup;
mod commit;
mod comparisons;
mod leases;
mod levels;
mod lists;
mod lobby;
mod location;
mod log;
mod pack_cards;
mod pack_rows;
mod packs;
mod pools;
mod postgres;
mod removals;
mod results;
mod rooms;
mod schema;
mod sqlite;
#[cfg(test)]
mod tests;

pub use self::accounts::Account;
pub use self::archived_packs::{Joining, PackEdition};
pub use self::attempts::{Kept, Played};
pub use self::backup::back_up;
pub use self::commit::Committer;
pub use self::leases::{Claim, Epoch, NodeId};
pub use self::levels::Addition;
pub use self::location::Location;
pub use self::log::{Commit, Outcome, Seq};
pub use self::packs::LevelEdit;
pub use self::pools::{Store, StoreError};
pub use self::postgres::SharedSessions;
pub use self::removals::{Heading, Standing};
