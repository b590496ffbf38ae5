//! Changing a pack's title, keys, levels and order.

use rustc_hash::FxHashSet;
use sqlx::{Any, AnyConnection, Transaction};
use tilejam_room::limits::{figure, size};
use tilejam_room::{PackId, PackLevelId, Refused};

use crate::limits::{PACK_EXTRAS_BYTES, PACK_LEVEL_BYTES, PACK_LEVELS};
use crate::pack::{After, Pack, PackKeys, PackLevel, PackRole};
use crate::store::pack_rows::{self as rows, to_json};
use crate::store::{Store, StoreError};

/// The outcome of a change that the pack may not allow.
pub type Change<T = ()> = Result<Result<T, Refused>, StoreError>;
type Locked = Transaction<'static, Any>;

/// What is to become of a level's place in its pack.
#[derive(Default)]
pub struct LevelEdit {
    pub after: Option<After>,
    pub removed: Option<bool>,
}

/// Gives a refusal as the outcome of a [`Change`]. The transaction is dropped, and so rolled back.
macro_rules! unless_refused {
    ($outcome:expr) => {
        match $outcome {
            Ok(value) => value,
            Err(refused) => return Ok(Err(refused)),
        }
    };
}

impl Store {
    pub async fn retitle_pack(&self, id: &PackId, title: String) -> Change {
        let (transaction, pack) = unless_refused!(self.lock_pack(id).await?);
        save(transaction, &Pack { title, ..pack }).await.map(Ok)
    }

    /// Gives the pack as it then is. `owner_key` is checked under the lock, so that of two owners
    /// who replace it at once, only one is told of success.
    pub async fn replace_pack_keys(
        &self,
        id: &PackId,
        owner_key: &str,
        fresh: PackKeys,
    ) -> Change<Pack> {
        let (transaction, mut pack) = unless_refused!(self.lock_pack(id).await?);
        unless_refused!(pack.admit(owner_key, PackRole::Owner));
        let replaces_weaker = fresh.contains_key(&PackRole::Edit);
        pack.keys.extend(fresh);
        save(transaction, &pack).await?;
        if replaces_weaker {
            // Each room lists itself again, with its new key for watching. A failure leaves only
            // dead links, and must not keep the new keys from the owner.
            let unlist = "DELETE FROM lobby WHERE room IN (SELECT id FROM rooms WHERE pack = $1)";
            let unlist = sqlx::query(unlist).bind(id.as_str());
            unlist.execute(&self.writes).await.ok();
        }
        Ok(Ok(pack))
    }

    pub async fn add_pack_levels(
        &self,
        id: &PackId,
        levels: &[PackLevel],
        after: &After,
    ) -> Change {
        let (transaction, pack) = unless_refused!(self.lock_pack(id).await?);
        add(transaction, pack, levels, after).await
    }

    pub async fn arrange_pack(&self, id: &PackId, order: &[PackLevelId]) -> Change {
        let (transaction, mut pack) = unless_refused!(self.lock_pack(id).await?);
        unless_refused!(pack.order.arrange(order));
        save(transaction, &pack).await.map(Ok)
    }

    /// Moves a level, removes it or puts it back.
    pub async fn place_pack_level(
        &self,
        id: &PackId,
        level: &PackLevelId,
        LevelEdit { after, removed }: LevelEdit,
    ) -> Change {
        let (mut transaction, mut pack) = unless_refused!(self.lock_pack(id).await?);
        if let Some(after) = &after {
            unless_refused!(pack.order.move_level(level, after));
        }
        let mut room: Option<String> = None;
        if removed == Some(false) {
            unless_refused!(pack.order.restore(level));
            unless_refused!(check_size(&mut transaction, &pack).await?);
            // Those who follow the pack have dropped it.
            sqlx::query("UPDATE pack_levels SET revision = $3 WHERE pack = $1 AND id = $2")
                .bind(id.as_str())
                .bind(level.as_str())
                .bind(pack.revision)
                .execute(&mut *transaction)
                .await?;
        } else if removed == Some(true)
            && let Some(forgotten) = unless_refused!(pack.order.remove(level))
        {
            let delete = sqlx::query_scalar(
                "DELETE FROM pack_levels WHERE pack = $1 AND id = $2 RETURNING room",
            );
            let delete = delete.bind(id.as_str()).bind(forgotten.as_str());
            room = delete.fetch_one(&mut *transaction).await?;
        }
        save(transaction, &pack).await?;
        if let Some(room) = room {
            let delete = sqlx::query("DELETE FROM rooms WHERE id = $1").bind(room);
            delete.execute(&self.writes).await?;
        }
        Ok(Ok(()))
    }

    /// Gives `false`, and does nothing, if the level has a room. Its name is then the room's title.
    pub async fn rename_pack_level(
        &self,
        id: &PackId,
        level: &PackLevelId,
        name: &str,
    ) -> Change<bool> {
        let (mut transaction, pack) = unless_refused!(self.lock_pack(id).await?);
        let rename = sqlx::query(
            "UPDATE pack_levels SET name = $3, revision = $4 WHERE pack = $1 AND id = $2 AND room IS NULL",
        );
        let rename = rename.bind(id.as_str()).bind(level.as_str()).bind(name);
        let done = rename
            .bind(pack.revision)
            .execute(&mut *transaction)
            .await?;
        transaction.commit().await?;
        Ok(Ok(done.rows_affected() > 0))
    }

    async fn lock_pack(&self, id: &PackId) -> Change<(Locked, Pack)> {
        let mut transaction = self.writes.begin().await?;
        let revision = rows::raise_revision(&mut transaction, id).await?;
        unless_refused!(revision.ok_or_else(Pack::missing));
        let query = sqlx::query("SELECT * FROM packs WHERE id = $1").bind(id.as_str());
        let pack = rows::pack(&query.fetch_one(&mut *transaction).await?)?;
        Ok(Ok((transaction, pack)))
    }
}

pub(super) async fn add(
    mut transaction: Locked,
    mut pack: Pack,
    levels: &[PackLevel],
    after: &After,
) -> Change {
    let ids = levels.iter().map(|level| level.id.clone());
    unless_refused!(pack.order.insert(ids, after));
    rows::insert_levels(&mut transaction, &pack, levels).await?;
    unless_refused!(check_size(&mut transaction, &pack).await?);
    save(transaction, &pack).await.map(Ok)
}

async fn check_size(connection: &mut AnyConnection, pack: &Pack) -> Change {
    let query = sqlx::query_as(
        "SELECT id,
             CAST(octet_length(grid) + octet_length(authors) + COALESCE(octet_length(given), 0) AS BIGINT),
             CAST(COALESCE(octet_length(extras), 0) AS BIGINT)
         FROM pack_levels WHERE pack = $1",
    );
    let mut sizes: Vec<(String, i64, i64)> =
        query.bind(pack.id.as_str()).fetch_all(connection).await?;
    let shown = FxHashSet::from_iter(pack.order.shown().map(PackLevelId::as_str));
    sizes.retain(|(id, ..)| shown.contains(id.as_str()));
    let limit = if sizes.len() > PACK_LEVELS {
        format!("{} levels", figure(PACK_LEVELS))
    } else if sizes.iter().map(|size| size.1 as usize).sum::<usize>() > PACK_LEVEL_BYTES {
        format!("{} of grids, authors and solutions", size(PACK_LEVEL_BYTES))
    } else if sizes.iter().map(|size| size.2 as usize).sum::<usize>() > PACK_EXTRAS_BYTES {
        format!("{} of looks, music and signs", size(PACK_EXTRAS_BYTES))
    } else {
        return Ok(Ok(()));
    };
    Ok(Err(Refused::limit(format!(
        "A pack can have at most {limit}. Split the levels among several packs."
    ))))
}

async fn save(mut transaction: Locked, pack: &Pack) -> Result<(), StoreError> {
    sqlx::query("UPDATE packs SET title = $2, keys = $3, level_order = $4 WHERE id = $1")
        .bind(pack.id.as_str())
        .bind(&pack.title)
        .bind(to_json(&pack.keys))
        .bind(to_json(&pack.order))
        .execute(&mut *transaction)
        .await?;
    Ok(transaction.commit().await?)
}
