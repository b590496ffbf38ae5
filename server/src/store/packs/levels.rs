//! Reading a pack's levels. They come in the pack's order, without those that are removed.

use rustc_hash::FxHashMap;
use sqlx::any::AnyRow;
use sqlx::{AssertSqlSafe, Row};
use tilejam_core::pack::Profile;
use tilejam_room::PackLevelId;

use crate::pack::{Effort, Pack, PackLevel};
use crate::store::lists::id_list;
use crate::store::pack_rows::{self as rows, LEVEL_COLUMNS};
use crate::store::{Store, StoreError};

impl Store {
    /// Without their extras.
    pub async fn pack_levels(&self, pack: &Pack) -> Result<Vec<PackLevel>, StoreError> {
        self.pack_levels_since(pack, 0).await
    }

    /// Those that have changed since a revision, without their extras.
    pub async fn pack_levels_since(
        &self,
        pack: &Pack,
        revision: i64,
    ) -> Result<Vec<PackLevel>, StoreError> {
        let changed = format!("revision > {revision}");
        self.select_levels(pack, "NULL", &changed).await
    }

    pub async fn pack_levels_with_extras(&self, pack: &Pack) -> Result<Vec<PackLevel>, StoreError> {
        self.select_levels(pack, "extras", "TRUE").await
    }

    /// With its extras.
    pub async fn pack_level(
        &self,
        pack: &Pack,
        id: &PackLevelId,
    ) -> Result<Option<PackLevel>, StoreError> {
        let named = format!("id = {}", id_list([id]));
        Ok(self.select_levels(pack, "extras", &named).await?.pop())
    }

    /// The first levels that wait for this effort of the judge's. One that people are working on
    /// gets its verdict from its room.
    pub async fn pack_levels_to_judge(
        &self,
        pack: &Pack,
        effort: Effort,
        most: usize,
    ) -> Result<Vec<PackLevel>, StoreError> {
        let waiting = format!(
            "effort = {} AND (verdict IS NOT NULL OR seen_at <= {})",
            effort as i64,
            rows::present_since()
        );
        let found = self.select(pack, "id", &waiting).await?;
        let ids = (found.iter().take(most)).map(|row| rows::id(row, "id", PackLevelId::parse));
        let ids = ids.collect::<Result<Vec<_>, _>>()?;
        if ids.is_empty() {
            return Ok(Vec::new());
        }
        let named = format!("id IN ({})", id_list(&ids));
        self.select_levels(pack, "NULL", &named).await
    }

    /// Each level's profile, and whether the judge has yet to finish with it.
    pub async fn pack_profiles(
        &self,
        pack: &Pack,
    ) -> Result<Vec<(PackLevelId, Option<Profile>, bool)>, StoreError> {
        let read = |row: &AnyRow| {
            Ok((
                rows::id(row, "id", PackLevelId::parse)?,
                rows::optional_json(row, "profile")?,
                row.try_get::<i64, _>("effort")? != Effort::Done as i64,
            ))
        };
        let found = self.select(pack, "id, profile, effort", "TRUE").await?;
        found.iter().map(read).collect()
    }

    async fn select_levels(
        &self,
        pack: &Pack,
        extras: &str,
        condition: &str,
    ) -> Result<Vec<PackLevel>, StoreError> {
        let columns = format!("{LEVEL_COLUMNS}, CAST({extras} AS TEXT) AS extras");
        let found = self.select(pack, &columns, condition).await?;
        (found.iter().map(|row| rows::level(pack.game, row))).collect()
    }

    /// `condition` is SQL, and holds nothing of a caller's but numbers and ids.
    async fn select(
        &self,
        pack: &Pack,
        columns: &str,
        condition: &str,
    ) -> Result<Vec<AnyRow>, StoreError> {
        let sql = format!("SELECT {columns} FROM pack_levels WHERE pack = $1 AND {condition}");
        let query = sqlx::query(AssertSqlSafe(sql)).persistent(false);
        let mut by_id = FxHashMap::<String, AnyRow>::default();
        for row in query.bind(pack.id.as_str()).fetch_all(&self.reads).await? {
            by_id.insert(row.try_get("id")?, row);
        }
        let shown = pack.order.shown();
        Ok(shown.filter_map(|id| by_id.remove(id.as_str())).collect())
    }
}
