//! Putting a room's level in the archive.

use serde::Deserialize;
use tilejam_core::{Level, MAX_MOVES, Moves};
use tilejam_crdt::control::{Refusal, Role};
use tilejam_room::calls::Overview;
use tilejam_room::{LevelId, Refused, RoomId, text};
use ts_rs::TS;
use utoipa::ToSchema;

use super::Archive;
use crate::compute::{ComputeError, compute};
use crate::entry::{Entry, measuring};
use crate::store::{Addition, StoreError};

/// A level for the archive, with the proof that it can be won.
#[derive(Deserialize, TS, ToSchema)]
pub struct Publication {
    /// Must be the room's level as it stands.
    level: Level,
    /// Left out, the room's intended solution if that wins, and otherwise its verdict's.
    #[ts(optional)]
    solution: Option<Moves>,
    /// If blank, the room's title.
    #[serde(default)]
    name: String,
}

#[derive(Debug, thiserror::Error)]
pub enum Unpublished {
    #[error(transparent)]
    Refused(#[from] Refused),
    #[error("This level is already in the archive, as “{1}”.")]
    Known(LevelId, String),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Compute(#[from] ComputeError),
}

impl Archive {
    /// Replays the solution, works out the archive cell, and credits all who contributed.
    pub async fn publish(
        &self,
        id: &RoomId,
        room: Overview,
        publication: Publication,
    ) -> Result<Entry, Unpublished> {
        let extras = self.store.room_extras(id).await?;
        let entry = compute(move || prove(room, publication, extras)).await??;
        match self.add(&entry, Some(id)).await? {
            Addition::Added => Ok(entry),
            Addition::Known(name) => Err(Unpublished::Known(entry.id(), name)),
            Addition::Removed => Err(Unpublished::Refused(Refused::new(
                Refusal::Forbidden,
                "This server's operator has removed this level from the archive.",
            ))),
        }
    }
}

fn prove(room: Overview, asked: Publication, extras: Option<String>) -> Result<Entry, Refused> {
    Refused::unless(room.role, Role::Edit)?;
    let solution = (asked.solution.or_else(|| room.best_solution())).unwrap_or_default();
    if solution.len() > MAX_MOVES {
        return Err(Refused::too_many_moves());
    }
    if asked.level != room.level {
        return Err(Refused::outdated(
            "The level has changed since it was won. Win it again as it stands.",
        ));
    }
    let names = [
        text::TITLE.line(&asked.name)?,
        text::TITLE.clip(&room.title),
    ];
    let name = names.into_iter().find(|name| !name.is_empty());
    let name = name.ok_or_else(|| Refused::invalid("Give the level a name."))?;
    let entry = Entry::prove(name, room.level, &solution, room.credits).map_err(|cause| {
        Refused::invalid(format!(
            "Only a level that is won can be published, but {cause}."
        ))
    })?;
    Ok(Entry {
        copied_from: room.origin.sources_of(&entry.level),
        parent: room.origin.parent,
        extras,
        ..entry.measured(&measuring())
    })
}
