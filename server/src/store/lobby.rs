//! The rooms that their owners have listed.

use sqlx::AnyConnection;
use tilejam_room::{LISTING_RENEW_MILLIS, Listing, RoomId};

use super::{Store, StoreError};
use crate::clock;

const MAX_SHOWN: i64 = 60;

impl Store {
    /// The fullest first, and then the latest to be used.
    pub async fn lobby(&self) -> Result<Vec<(String, Listing)>, StoreError> {
        // An old row counts as empty, since a server that died leaves its counts of peers behind.
        let rows: Vec<(String, String, i64)> = sqlx::query_as(
            "SELECT room, json, CASE WHEN written_at > $1 THEN heads ELSE 0 END AS present
             FROM lobby ORDER BY present DESC, written_at DESC LIMIT $2",
        )
        .bind((clock::now() - 2 * LISTING_RENEW_MILLIS) as i64)
        .bind(MAX_SHOWN)
        .fetch_all(&self.reads)
        .await?;
        let read = |(room, json, present): (String, String, i64)| {
            let mut listing: Listing = serde_json::from_str(&json).ok()?;
            if present == 0 {
                (listing.people, listing.spectators, listing.playing) = (0, 0, false);
            }
            Some((room, listing))
        };
        // One that cannot be read may be of a game that only a later release knows.
        Ok(rows.into_iter().filter_map(read).collect())
    }
}

pub(super) async fn write(
    connection: &mut AnyConnection,
    room: &RoomId,
    listing: Option<&Listing>,
) -> sqlx::Result<()> {
    let query = match listing {
        Some(listing) => sqlx::query(
            "INSERT INTO lobby (room, json, heads, written_at) VALUES ($1, $2, $3, $4) ON CONFLICT (room)
             DO UPDATE SET json = excluded.json, heads = excluded.heads, written_at = excluded.written_at",
        )
        .bind(room.as_str())
        .bind(serde_json::to_string(listing).expect("a listing is plain data"))
        .bind((listing.people + listing.spectators) as i64)
        .bind(clock::now() as i64),
        None => sqlx::query("DELETE FROM lobby WHERE room = $1").bind(room.as_str()),
    };
    query.execute(connection).await.map(drop)
}
