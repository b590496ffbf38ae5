//! Packs and their levels, to and from rows.

use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::any::AnyRow;
use sqlx::{AnyConnection, AssertSqlSafe, Row};
use tilejam_core::{GameId, Level};
use tilejam_room::{LISTING_RENEW_MILLIS, LevelId, PackId, PackLevelId, RoomId};

use crate::clock;
use crate::pack::{Effort, Pack, PackLevel};
use crate::store::StoreError;
use crate::store::levels::json;
use crate::store::lists::placeholders;

/// All that [`level`] reads but for `extras`, which can be large.
pub const LEVEL_COLUMNS: &str = "id, room, people, seen_at, name, version, effort, verdict, \
    profile, caveats, authors, origin, grid, given, given_for, given_fails_on";
/// How many levels one statement inserts.
const INSERT_ROWS: usize = 50;

/// A room with people renews its card, so those on an older one were left by a server that died.
pub fn present_since() -> i64 {
    (clock::now() - 2 * LISTING_RENEW_MILLIS) as i64
}

pub fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("a pack is plain data")
}

pub fn optional_json<T: DeserializeOwned>(
    row: &AnyRow,
    column: &str,
) -> Result<Option<T>, StoreError> {
    let text: Option<String> = row.try_get(column)?;
    (text.as_deref().map(serde_json::from_str).transpose()).map_err(StoreError::damaged)
}

pub fn id<T>(row: &AnyRow, column: &str, parse: fn(&str) -> Option<T>) -> Result<T, StoreError> {
    parse(&row.try_get::<String, _>(column)?).ok_or_else(|| StoreError::damaged("an id in a pack"))
}

pub fn pack(row: &AnyRow) -> Result<Pack, StoreError> {
    Ok(Pack {
        id: id(row, "id", PackId::parse)?,
        game: (row.try_get::<String, _>("game")?.parse()).map_err(StoreError::damaged)?,
        title: row.try_get("title")?,
        keys: json(row, "keys")?,
        order: json(row, "level_order")?,
        revision: row.try_get("revision")?,
        updated_at: row.try_get::<i64, _>("updated_at")? as u64,
    })
}

pub fn level(game: GameId, row: &AnyRow) -> Result<PackLevel, StoreError> {
    let optional = |column| row.try_get::<Option<String>, _>(column);
    let grid: String = row.try_get("grid")?;
    Ok(PackLevel {
        id: id(row, "id", PackLevelId::parse)?,
        name: row.try_get("name")?,
        level: Level::from_rows(game, &Vec::from_iter(grid.lines()))
            .map_err(StoreError::damaged)?,
        version: id(row, "version", LevelId::parse)?,
        authors: json(row, "authors")?,
        extras: optional("extras")?,
        origin: json(row, "origin")?,
        given: (optional("given")?.map(|moves| moves.parse()).transpose())
            .map_err(StoreError::damaged)?,
        given_for: id(row, "given_for", LevelId::parse)?,
        given_fails: optional("given")?.is_some()
            && optional("given_fails_on")? == optional("version")?,
        verdict: optional_json(row, "verdict")?,
        profile: optional_json(row, "profile")?,
        caveats: json(row, "caveats")?,
        effort: match row.try_get::<i64, _>("effort")? {
            0 => Effort::Quick,
            1 => Effort::Long,
            _ => Effort::Done,
        },
        room: optional("room")?.as_deref().and_then(RoomId::parse),
        people: match row.try_get::<i64, _>("seen_at")? > present_since() {
            true => json(row, "people")?,
            false => Vec::new(),
        },
    })
}

/// The levels go in without rooms.
pub async fn insert_levels(
    connection: &mut AnyConnection,
    pack: &Pack,
    levels: &[PackLevel],
) -> sqlx::Result<()> {
    const COLUMNS: &str = "pack, id, revision, name, version, effort, verdict, profile, caveats, \
        authors, origin, grid, given, given_for, given_fails_on, extras";
    for levels in levels.chunks(INSERT_ROWS) {
        let values = placeholders(levels.len(), COLUMNS.split(',').count());
        let sql = format!("INSERT INTO pack_levels ({COLUMNS}) VALUES {values}");
        let mut query = sqlx::query(AssertSqlSafe(sql)).persistent(false);
        for level in levels {
            query = query
                .bind(pack.id.as_str())
                .bind(level.id.as_str())
                .bind(pack.revision)
                .bind(&level.name)
                .bind(level.version.as_str())
                .bind(level.effort as i64)
                .bind(level.verdict.as_ref().map(to_json))
                .bind(level.profile.as_ref().map(to_json))
                .bind(to_json(&level.caveats))
                .bind(to_json(&level.authors))
                .bind(to_json(&level.origin))
                .bind(level.level.rows().join("\n"))
                .bind(level.given.as_ref().map(ToString::to_string))
                .bind(level.given_for.as_str())
                .bind(level.given_fails.then_some(level.version.as_str()))
                .bind(level.extras.as_deref());
        }
        query.execute(&mut *connection).await?;
    }
    Ok(())
}

/// Locks a pack until the end of the transaction, and gives its new revision.
pub async fn raise_revision(
    connection: &mut AnyConnection,
    pack: &PackId,
) -> sqlx::Result<Option<i64>> {
    let query = sqlx::query_scalar(
        "UPDATE packs SET revision = revision + 1, updated_at = $2 WHERE id = $1 RETURNING revision",
    );
    let query = query.bind(pack.as_str()).bind(clock::now() as i64);
    query.fetch_optional(connection).await
}
