//! Putting a room's level in the archive.

use axum::Json;
use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use serde::Deserialize;
use tilejam_core::{Level, Moves};
use tilejam_crdt::control::Role;
use ts_rs::TS;
use utoipa::ToSchema;

use super::archive::ArchivedLevel;
use super::problem::Problem;
use super::rooms::{self, Key};
use super::{App, compute, games};
use crate::archive::sources::Sources;
use crate::archive::{Catalogue, Entry, measuring};
use crate::room::{Command, Refused, text};

/// A level for the archive, with the proof that it can be won.
#[derive(Deserialize, TS, ToSchema)]
pub struct Publication {
    /// Must be the room's level as it stands.
    level: Level,
    solution: Moves,
    /// If blank, the room's title.
    #[serde(default)]
    name: String,
}

/// Publishes the room's level, credited to all who contributed. The server replays the solution
/// and works out the archive cell itself.
#[utoipa::path(
    post, path = "/api/rooms/{id}/publish", request_body = Publication, params(("id" = String, Path), Key),
    responses((status = CREATED, body = ArchivedLevel), (status = "default", body = Problem))
)]
pub(super) async fn publish(
    State(app): State<App>,
    Path(id): Path<String>,
    Query(key): Query<Key>,
    Json(Publication {
        level,
        solution,
        name,
    }): Json<Publication>,
) -> Result<(StatusCode, Json<ArchivedLevel>), Problem> {
    let room = rooms::look(&app, &id, &key).await?;
    Refused::unless(room.role, Role::Edit)?;
    games::check_length(&solution)?;
    if level != room.level {
        return Err(Refused::outdated(
            "The level has changed since it was won. Win it again as it stands.",
        )
        .into());
    }
    let names = [text::TITLE.line(&name)?, text::TITLE.clip(&room.title)];
    let name = names
        .into_iter()
        .find(|name| !name.is_empty())
        .ok_or_else(|| Problem::invalid("Give the level a name."))?;
    let not_won = |cause| {
        Problem::invalid(format!(
            "Only a level that is won can be published, but {cause}."
        ))
    };
    let room_id = rooms::parse_id(&id)?;
    let sources = app.store.room_record(&room_id, Sources::RECORD).await?;
    let prove = move || {
        let entry = Entry::prove(name, level, &solution, room.credits).map_err(not_won)?;
        Ok(Entry {
            parent: room.parent,
            copied_from: Sources::claiming(sources, &entry.level),
            ..entry.measured(&measuring())
        })
    };
    let entry = compute(prove).await?;

    if app.store.is_removed(&entry.id()).await? {
        return Err(Problem::new(
            StatusCode::FORBIDDEN,
            "This server's operator has removed this level from the archive.",
        ));
    }
    if !app.store.add_level(&entry).await? && !app.store.replace_copy(&entry, &room_id).await? {
        let known = app
            .store
            .level(&entry.id())
            .await?
            .map(|known| known.name)
            .unwrap_or_default();
        return Err(Problem::duplicate(
            format!("This level is already in the archive, as “{known}”."),
            entry.id(),
        ));
    }
    tracing::info!(room = id, level = %entry.id(), "published a level");
    // It is published whether or not the room gets to hear, or the catalogue can be read.
    let news = Command::AnnouncePublication {
        level: entry.id().to_string(),
        name: entry.name.clone(),
    };
    rooms::call(&app, &id, &key, news).await.ok();
    let published = match app.archive.catalogue().await {
        Ok(catalogue) => ArchivedLevel::new(entry, &catalogue),
        Err(_) => ArchivedLevel::new(entry, &Catalogue::default()),
    };
    Ok((StatusCode::CREATED, Json(published)))
}
