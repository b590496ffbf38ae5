//! Levels on their way into a pack, from rooms and the archive.

use std::time::{Duration, Instant};

use serde::Deserialize;
use tilejam_core::{GameId, Verdict};
use tilejam_room::calls::Look;
use tilejam_room::limits::figure;
use tilejam_room::{Origin, Refused, RoomId, text};
use ts_rs::TS;
use utoipa::ToSchema;

use crate::api::client::Client;
use crate::api::problem::Problem;
use crate::api::rooms::by_name;
use crate::api::visitor::Viewer;
use crate::api::{App, archive};
use crate::compute::compute;
use crate::entry::Entry;
use crate::hub::Unopened;
use crate::limits::PACK_LEVELS;
use crate::pack::PackLevel;

/// How long a request spends replaying the solutions that its levels came with. The judge does the
/// rest.
const REPLAY_TIME: Duration = Duration::from_secs(1);

/// A room, and one of its keys.
#[derive(Deserialize, TS, ToSchema)]
pub struct SourceRoom {
    id: String,
    key: String,
}

/// A copy of a room's level. The room stays as it is.
pub async fn from_room(
    app: &App,
    viewer: &Viewer,
    SourceRoom { id, key }: SourceRoom,
) -> Result<PackLevel, Problem> {
    let id = RoomId::parse(&id).ok_or_else(|| Refused::from(Unopened::NoRoom))?;
    let room = app.hub.call(&id, &key, Look {}).await?;
    let mut level = PackLevel {
        authors: viewer.works(app).await?.credits_of_copy(room.credits),
        extras: app.store.room_extras(&id).await?,
        origin: room.origin.of_copy(id, &room.level),
        verdict: room.solution.map(|solution| Verdict::Solved {
            solution,
            shortest: false,
        }),
        ..PackLevel::new(text::TITLE.clip(&room.title), room.level)
    };
    if let Some(intention) = room.intended {
        level.intend(intention);
    }
    Ok(level)
}

pub async fn from_archive(app: &App, ids: &[String]) -> Result<Vec<PackLevel>, Problem> {
    check_count(ids.len())?;
    let mut levels = Vec::new();
    for id in ids {
        levels.push(remix(archive::find(app, id).await?));
    }
    Ok(levels)
}

/// Its authors are credited by name.
pub fn remix(entry: Entry) -> PackLevel {
    PackLevel {
        origin: Origin::remix_of(Some(entry.id())),
        authors: by_name(entry.authors),
        extras: entry.extras,
        given: Some(entry.solution),
        ..PackLevel::new(entry.name, entry.level)
    }
}

pub fn check_count(levels: usize) -> Result<(), Problem> {
    if levels > PACK_LEVELS {
        return Err(Problem::invalid(format!(
            "A pack can have at most {} levels. Split the levels among several packs.",
            figure(PACK_LEVELS)
        )));
    }
    Ok(())
}

/// Checks that levels may join a pack of a game, and gives a verdict to those that bring a solution.
pub async fn admit(
    app: &App,
    client: &Client,
    game: GameId,
    mut levels: Vec<PackLevel>,
) -> Result<Vec<PackLevel>, Problem> {
    if let Some(other) = levels.iter().find(|level| level.level.game() != game) {
        return Err(Problem::invalid(format!(
            "{:?} is a level of {}, and the pack is of {}.",
            other.name,
            other.level.game().info().name,
            game.info().name
        )));
    }
    (app.rates.pack_levels).spend_many(&client.network(), levels.len())?;
    let replay = move || {
        let began = Instant::now();
        for level in (levels.iter_mut()).take_while(|_| began.elapsed() < REPLAY_TIME) {
            if let Some(verdict) = level.evident_verdict() {
                level.settle(verdict);
            }
        }
        levels
    };
    Ok(compute(replay).await?)
}
