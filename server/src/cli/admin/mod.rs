//! `tilejam admin`: what an operator does to levels, rooms, packs and accounts. A running server follows.

mod accounts;
mod archived_packs;
mod levels;
mod packs;
mod rooms;

use super::database::Database;

#[derive(clap::Args)]
pub struct Admin {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Take levels out of the archive, and keep them out
    RemoveLevel(levels::Remove),
    /// Undo the removal of levels
    RestoreLevel(levels::Restore),
    /// Take a pack out of the archive, and keep it out; its levels stay
    RemoveArchivedPack(archived_packs::Remove),
    /// Undo the removal of a pack from the archive
    RestoreArchivedPack(archived_packs::Choice),
    /// List the levels and packs that are kept out of the archive
    ListRemoved(Database),
    /// Delete rooms for good, and send away whoever is in them
    RemoveRoom(rooms::Remove),
    /// Delete for good the rooms that nobody has opened for some days, but for those of packs
    PruneRooms(rooms::Prune),
    /// List the packs, longest unused first
    ListPacks(Database),
    /// Delete packs for good, with their rooms and results
    RemovePack(packs::Remove),
    /// Delete for good the packs that nobody has opened for some days
    PrunePacks(rooms::Prune),
    /// Delete an account; its levels stay
    RemoveAccount(accounts::Account),
    /// Give an account a new password, print it, and sign the account out everywhere
    ResetPassword(accounts::Account),
}

impl Admin {
    pub async fn run(self) -> anyhow::Result<()> {
        match self.command {
            Command::RemoveLevel(remove) => remove.run().await,
            Command::RestoreLevel(restore) => restore.run().await,
            Command::RemoveArchivedPack(remove) => remove.run().await,
            Command::RestoreArchivedPack(pack) => pack.restore().await,
            Command::ListRemoved(database) => levels::list_removed(database).await,
            Command::RemoveRoom(remove) => remove.run().await,
            Command::PruneRooms(prune) => prune.run().await,
            Command::ListPacks(database) => packs::list(database).await,
            Command::RemovePack(remove) => remove.run().await,
            Command::PrunePacks(prune) => packs::prune(prune).await,
            Command::RemoveAccount(account) => account.remove().await,
            Command::ResetPassword(account) => account.reset_password().await,
        }
    }
}
