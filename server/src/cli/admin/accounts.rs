//! Deleting an account, and resetting its password.

use anyhow::Context;
use rand::distr::{Alphanumeric, SampleString};

use crate::accounts;
use crate::cli::database::Database;
use crate::store::Store;

const PASSWORD_CHARS: usize = 16;

#[derive(clap::Args)]
pub struct Account {
    /// The account's name
    name: String,
    #[command(flatten)]
    database: Database,
}

impl Account {
    pub async fn remove(self) -> anyhow::Result<()> {
        let (store, name) = self.find().await?;
        store.remove_account(&name).await?;
        println!("Removed the account {name}");
        Ok(())
    }

    pub async fn reset_password(self) -> anyhow::Result<()> {
        let (store, name) = self.find().await?;
        let password = Alphanumeric.sample_string(&mut rand::rng(), PASSWORD_CHARS);
        let hash = accounts::hash(&password)?;
        store.set_password(&name, &hash).await?;
        println!("The password of {name} is now {password}");
        Ok(())
    }

    /// The store, and the name as it is spelled there.
    async fn find(&self) -> anyhow::Result<(Store, String)> {
        let store = self.database.open_existing().await?;
        let account = store.account(&self.name).await?;
        let account =
            account.with_context(|| format!("there is no account called {:?}", self.name))?;
        Ok((store, account.name))
    }
}
