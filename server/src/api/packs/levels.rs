//! Adding levels to a pack, changing their names and places, and opening them as rooms.

use axum::Json;
use axum::extract::Path;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tilejam_core::Level;
use tilejam_room::calls::Retitle;
use tilejam_room::{InitialState, Intention, Membership, RoomId, text};
use ts_rs::TS;
use utoipa::ToSchema;

use super::link::{PackLink, level_id, place_after};
use super::reading::Reading;
use super::sources::{self, SourceRoom};
use crate::api::client::Client;
use crate::api::problem::Problem;
use crate::api::rooms::{self, Key};
use crate::api::visitor::Viewer;
use crate::pack::{After, PackLevel, PackRole, shared_keys};
use crate::store::LevelEdit;

/// Levels to add: one of `copy`, `room` and `archive`, or else a new sketch.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct NewLevels {
    /// The id of the level that they follow, or `""` for the start. Left out, a copy follows its
    /// original and the rest go last.
    after: Option<String>,
    /// The id of a level of this pack to duplicate.
    copy: Option<String>,
    /// A room whose level is copied.
    room: Option<SourceRoom>,
    /// The ids of archive levels, in order.
    archive: Option<Vec<String>>,
}

/// The levels that have joined a pack.
#[derive(Serialize, TS, ToSchema)]
pub struct AddedLevels {
    /// Their ids, in order.
    levels: Vec<String>,
    /// The levels and files that were left out, each with the reason.
    passed_over: Vec<String>,
    /// What could not be kept of the levels that went in.
    remarks: Vec<String>,
}

/// Adds levels to a pack.
#[utoipa::path(
    post, path = "/api/packs/{id}/levels", request_body = NewLevels, params(("id" = String, Path), Key),
    responses((status = CREATED, body = AddedLevels), (status = "default", body = Problem))
)]
pub(super) async fn add_pack_levels(
    link: PackLink,
    client: Client,
    viewer: Viewer,
    Json(request): Json<NewLevels>,
) -> Result<(StatusCode, Json<AddedLevels>), Problem> {
    link.require(PackRole::Edit)?;
    let after = place_after(request.after.as_deref().or(request.copy.as_deref()))?;
    let levels = match (request.copy, request.room, request.archive) {
        (None, None, None) => vec![sketch(&link)?],
        (Some(id), None, None) => vec![link.level(&id).await?.duplicate()],
        (None, Some(room), None) => vec![sources::from_room(&link.app, &viewer, room).await?],
        (None, None, Some(ids)) => sources::from_archive(&link.app, &ids).await?,
        _ => return Err(Problem::invalid("Give only one of copy, room and archive.")),
    };
    let reading = Reading {
        levels,
        ..Reading::default()
    };
    add(&link, &client, reading, &after).await
}

fn sketch(PackLink { pack, .. }: &PackLink) -> Result<PackLevel, Problem> {
    let side = pack.game.info().default_side.into();
    let mut level = Level::blank(pack.game, side, side).map_err(Problem::internal)?;
    pack.game.sketch(&mut level, None);
    let name = format!("Level {}", pack.order.shown().count() + 1);
    Ok(PackLevel::new(name, level))
}

pub(super) async fn add(
    PackLink { app, pack, .. }: &PackLink,
    client: &Client,
    reading: Reading,
    after: &After,
) -> Result<(StatusCode, Json<AddedLevels>), Problem> {
    let levels = sources::admit(app, client, pack.game, reading.levels).await?;
    app.store
        .add_pack_levels(&pack.id, &levels, after)
        .await??;
    let added = AddedLevels {
        levels: levels.iter().map(|level| level.id.to_string()).collect(),
        passed_over: reading.passed_over,
        remarks: reading.remarks,
    };
    Ok((StatusCode::CREATED, Json(added)))
}

/// What to change of a pack's level.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct LevelChange {
    /// It is the title of the level's room too.
    name: Option<String>,
    /// The id of the level that it is to follow, or `""` for the start.
    after: Option<String>,
    /// `false` puts a removed level back in its place.
    removed: Option<bool>,
}

/// Renames a level, moves it, removes it or puts it back.
#[utoipa::path(
    patch, path = "/api/packs/{id}/levels/{level}", request_body = LevelChange,
    params(("id" = String, Path), ("level" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn change_pack_level(
    link: PackLink,
    Path((_, level)): Path<(String, String)>,
    Json(LevelChange {
        name,
        after,
        removed,
    }): Json<LevelChange>,
) -> Result<StatusCode, Problem> {
    link.require(PackRole::Edit)?;
    let after = after.map(|after| place_after(Some(&after))).transpose()?;
    if let Some(name) = name {
        rename(&link, &level, text::TITLE.line(&name)?).await?;
    }
    if after.is_some() || removed.is_some() {
        let (store, edit) = (&link.app.store, LevelEdit { after, removed });
        (store.place_pack_level(&link.pack.id, &level_id(&level)?, edit)).await??;
    }
    Ok(StatusCode::NO_CONTENT)
}

async fn rename(link: &PackLink, id: &str, title: String) -> Result<(), Problem> {
    let PackLink { app, pack, key, .. } = link;
    // It goes round again if someone opens the level just now.
    loop {
        let level = link.level(id).await?;
        if let Some(room) = &level.room {
            return Ok(app.hub.call(room, key, Retitle { title }).await?);
        }
        if (app.store.rename_pack_level(&pack.id, &level.id, &title)).await?? {
            return Ok(());
        }
    }
}

/// The room of a pack's level, and the key to join it with.
#[derive(Serialize, TS, ToSchema)]
pub struct PackRoom {
    id: String,
    key: String,
}

/// Gives a level's room, which is made when it is first asked for.
#[utoipa::path(
    post, path = "/api/packs/{id}/levels/{level}/room",
    params(("id" = String, Path), ("level" = String, Path), Key),
    responses((status = OK, body = PackRoom), (status = "default", body = Problem))
)]
pub(super) async fn open_pack_level(
    link: PackLink,
    client: Client,
    Path((_, id)): Path<(String, String)>,
) -> Result<Json<PackRoom>, Problem> {
    link.require(PackRole::Edit)?;
    let PackLink { app, pack, key, .. } = &link;
    // It goes round again if someone else opens or changes the level just now.
    let room = loop {
        let level = link.level(&id).await?;
        if let Some(room) = level.room {
            break room;
        }
        app.rates.rooms.spend(&client.network())?;
        let initial = InitialState {
            keys: shared_keys(&pack.keys, pack.revision).keys,
            bots: rooms::bot_names(pack.game, None)?,
            origin: level.origin.clone(),
            extras: level.extras.clone(),
            intended: Intention::given(level.given.clone()),
            pack: Some(Membership {
                pack: pack.id.clone(),
                level: level.id.clone(),
            }),
            ..rooms::start_from(level.level.clone(), level.authors.clone())
        };
        let (room, batch) = (
            RoomId::random(),
            rooms::first_batch(initial, level.name.clone()).await?,
        );
        if app
            .store
            .create_pack_room(pack, &level, &room, batch)
            .await?
        {
            break room;
        }
    };
    let (id, key) = (room.to_string(), key.clone());
    Ok(Json(PackRoom { id, key }))
}
