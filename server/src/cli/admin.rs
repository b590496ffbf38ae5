//! `tilejam admin`: what an operator does to the archive and to accounts. A running server follows.

use anyhow::{Context, anyhow, ensure};
use rand::distr::{Alphanumeric, SampleString};

use super::database::Database;
use crate::accounts;
use crate::ids::LevelId;
use crate::store::Store;

const PASSWORD_CHARS: usize = 16;

#[derive(clap::Args)]
pub struct Admin {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Take a level out of the archive
    RemoveLevel {
        /// The end of the level's address
        id: String,
        #[command(flatten)]
        database: Database,
    },
    /// Delete an account; its levels stay
    RemoveAccount(Account),
    /// Give an account a new password, print it, and sign the account out everywhere
    ResetPassword(Account),
}

#[derive(clap::Args)]
struct Account {
    /// The account's name
    name: String,
    #[command(flatten)]
    database: Database,
}

impl Account {
    /// The store, and the name as it is spelled there.
    async fn find(&self) -> anyhow::Result<(Store, String)> {
        let store = self.database.open_existing().await?;
        let account = store.account(&self.name).await?;
        let account =
            account.with_context(|| format!("there is no account called {:?}", self.name))?;
        Ok((store, account.name))
    }
}

impl Admin {
    pub async fn run(self) -> anyhow::Result<()> {
        match self.command {
            Command::RemoveLevel { id, database } => {
                let store = database.open_existing().await?;
                let removed = match LevelId::parse(&id) {
                    Some(id) => store.remove_level(&id).await?,
                    None => false,
                };
                ensure!(removed, "the archive has no level {id:?}");
                println!("Removed the level {id}");
            }
            Command::RemoveAccount(account) => {
                let (store, name) = account.find().await?;
                store.remove_account(&name).await?;
                println!("Removed the account {name}");
            }
            Command::ResetPassword(account) => {
                let (store, name) = account.find().await?;
                let password = Alphanumeric.sample_string(&mut rand::rng(), PASSWORD_CHARS);
                let hash = accounts::hash(&password).map_err(|refused| anyhow!(refused.message))?;
                store.set_password(&name, &hash).await?;
                println!("The password of {name} is now {password}");
            }
        }
        Ok(())
    }
}
