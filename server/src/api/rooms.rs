//! Making a room, and reading its level.

use axum::Json;
use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use axum::response::Response;
use serde::{Deserialize, Serialize};
use tilejam_bots::Builtin;
use tilejam_core::archive::Objectives;
use tilejam_core::{GameId, Level, Record, read_levels};
use tilejam_crdt::Document;
use tilejam_crdt::control::Keys;
use tilejam_room::calls::{Call, Look};
use tilejam_room::{
    Contributor, EXTRAS_RECORD, InitialState, Origin, RoomId, VisitorId, new_keys, text,
};
use ts_rs::TS;
use utoipa::{IntoParams, ToSchema};

use super::download::download;
use super::problem::Problem;
use super::visitor::Visitor;
use super::{App, archive};
use crate::archive::files;
use crate::clock;
use crate::compute::compute;
use crate::hub::Unopened;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Key {
    /// One of the room's keys.
    #[serde(default)]
    pub key: String,
}

/// What a new room starts from.
#[derive(Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct NewRoom {
    game: GameId,
    /// The text of a level file with one level in it.
    level: Option<String>,
    /// The id of an archive level to start from. Its authors stay credited.
    from: Option<String>,
    /// How to fill the grid if neither `level` nor `from` is given. Left out, it is blank.
    start: Option<Sketch>,
    /// Whether the room is for solving its level, so that people join it in play.
    solving: Option<bool>,
    /// The places on the archive's map that the level is meant for.
    objectives: Option<Objectives>,
    /// The width of a blank grid.
    width: Option<usize>,
    /// The height of a blank grid.
    height: Option<usize>,
    title: Option<String>,
    /// Who to credit for `level`, if its text does not say.
    author: Option<String>,
    /// The built-in bots that join. Left out, all do that know the game.
    bots: Option<Vec<String>>,
}

/// What a new grid holds.
#[derive(Clone, Copy, Deserialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Sketch {
    Blank,
    /// The simplest level that can be won.
    Basic,
    Random,
}

/// A new room, and the secrets that open it.
#[derive(Serialize, TS, ToSchema)]
pub struct CreatedRoom {
    id: String,
    #[schema(value_type = BTreeMap<String, String>)]
    keys: Keys,
    /// What could not be kept of the level's file.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<String>>", optional)]
    remarks: Vec<String>,
}

/// Makes a room. No account is needed.
#[utoipa::path(post, path = "/api/rooms", request_body = NewRoom, responses((status = CREATED, body = CreatedRoom), (status = "default", body = Problem)))]
pub(super) async fn create_room(
    State(app): State<App>,
    Visitor(visitor): Visitor,
    Json(request): Json<NewRoom>,
) -> Result<(StatusCode, Json<CreatedRoom>), Problem> {
    let chosen_title = request
        .title
        .as_deref()
        .map(|title| text::TITLE.line(title))
        .transpose()?;
    let game = request.game;
    let objectives = request.objectives.unwrap_or_default();
    let mut start = match (request.level, &request.from) {
        (Some(_), Some(_)) => {
            return Err(Problem::invalid(
                "Give a level or an archive level to start from, not both.",
            ));
        }
        (Some(file), None) => {
            compute(move || from_file(game, &file, request.author, visitor)).await??
        }
        (None, Some(id)) => {
            let entry = archive::find(&app, id).await?;
            let origin = Origin::remix_of(Some(entry.id()));
            // The parent's authors are credited by name, but cannot withdraw the remix.
            let named = (entry.authors.into_iter()).map(|credit| Contributor {
                visitor: None,
                ..credit
            });
            Start {
                origin,
                extras: entry.extras,
                ..Start::new(entry.level, entry.name, named.collect())
            }
        }
        (None, None) => {
            let side = |given: Option<usize>| given.unwrap_or(game.info().default_side.into());
            let blank = Level::blank(game, side(request.width), side(request.height));
            let mut level = blank
                .map_err(|error| Problem::invalid(format!("That size will not do: {error}.")))?;
            match request.start {
                Some(Sketch::Basic) => game.sketch(&mut level, None),
                Some(Sketch::Random) => game.sketch(&mut level, Some(rand::random())),
                Some(Sketch::Blank) | None => {}
            }
            Start::new(level, String::new(), Vec::new())
        }
    };
    start.title = chosen_title.unwrap_or(start.title);
    let objective = |axis| (Document::objective_key(axis), objectives.digits(axis));
    let mut notes = Vec::from_iter(objectives.axes().map(objective));
    if request.solving == Some(true) {
        notes.push(("purpose".to_owned(), "solving".to_owned()));
    }
    let bots = bot_names(start.level.game(), request.bots.as_deref())?;
    create(&app, start, notes, bots).await
}

/// A level to start from, and what is known of it.
pub(super) struct Start {
    pub level: Level,
    pub title: String,
    pub credits: Vec<Contributor>,
    pub origin: Origin,
    /// As in a [`Record`], which bounds their size.
    pub extras: Option<String>,
    pub remarks: Vec<String>,
}

impl Start {
    pub fn new(level: Level, title: String, credits: Vec<Contributor>) -> Self {
        Self {
            level,
            title,
            credits,
            origin: Origin::default(),
            extras: None,
            remarks: Vec::new(),
        }
    }
}

pub(super) async fn create(
    app: &App,
    start: Start,
    mut notes: Vec<(String, String)>,
    bots: Vec<String>,
) -> Result<(StatusCode, Json<CreatedRoom>), Problem> {
    let Start {
        level,
        title,
        credits,
        origin,
        extras,
        remarks,
    } = start;
    let (id, keys, game) = (RoomId::random(), new_keys(&mut rand::rng()), level.game());
    notes.push(("title".to_owned(), title));
    let initial = InitialState {
        level,
        notes,
        keys: keys.clone(),
        bots,
        credits,
        origin,
    };
    let mut batch = compute(move || initial.batch(rand::random(), clock::now())).await?;
    if let Some(extras) = extras {
        batch.put(EXTRAS_RECORD, &extras);
    }
    app.store.create_room(&id, game, batch).await?;
    tracing::info!(room = %id, %game, "made a room");
    let id = id.to_string();
    Ok((StatusCode::CREATED, Json(CreatedRoom { id, keys, remarks })))
}

fn bot_names(game: GameId, asked: Option<&[String]>) -> Result<Vec<String>, Problem> {
    let asked = asked.map(|names| {
        names
            .iter()
            .map(|name| name.parse())
            .collect::<Result<Vec<Builtin>, _>>()
    });
    let asked = asked
        .transpose()
        .map_err(|error| Problem::invalid(format!("The room cannot be made: {error}.")))?;
    let chosen = Builtin::ALL
        .iter()
        .filter(|bot| bot.knows(game))
        .filter(|bot| asked.as_ref().is_none_or(|asked| asked.contains(bot)));
    Ok(chosen.map(Builtin::to_string).collect())
}

fn from_file(
    game: GameId,
    file: &str,
    pasted_by: Option<String>,
    visitor: Option<VisitorId>,
) -> Result<Start, Problem> {
    let unreadable =
        |cause: String| Problem::invalid(format!("The level cannot be read: {cause}."));
    let levels =
        read_levels(file.as_bytes(), Some(game)).map_err(|error| unreadable(error.to_string()))?;
    let [read] = <[_; 1]>::try_from(levels).map_err(|levels| {
        Problem::invalid(format!(
            "That text holds {} levels, and a room holds one.",
            levels.len()
        ))
    })?;
    let mut record = read.map_err(|bad| unreadable(bad.error.to_string()))?;

    let visitor = visitor.filter(|_| record.author.is_none());
    record.author = record.author.or(pasted_by);
    let remarks = files::remarks(&record);
    let mut credits = files::authors_of(&record.author.unwrap_or_default());
    if let [only] = &mut credits[..] {
        only.visitor = visitor;
    }
    let title = text::TITLE.clip(&record.name.unwrap_or_default());
    Ok(Start {
        extras: record.extras,
        remarks,
        ..Start::new(record.level, title, credits)
    })
}

/// The room's level, as a plain text file holds it.
#[utoipa::path(
    get, path = "/api/rooms/{id}/level", params(("id" = String, Path), Key),
    responses((status = OK, body = str), (status = "default", body = Problem))
)]
pub(super) async fn room_level(
    State(app): State<App>,
    Path(id): Path<String>,
    Query(key): Query<Key>,
) -> Result<String, Problem> {
    let level = call(&app, &id, &key, Look {}).await?.level;
    Ok(level.game().write(&level))
}

/// The room's level with its title, authors and solution, as a file of its game's own format. For
/// the full Baba that is a zip.
#[utoipa::path(
    get, path = "/api/rooms/{id}/file", params(("id" = String, Path), Key),
    responses((status = OK, content((str = "text/plain"), ("application/zip"))), (status = "default", body = Problem))
)]
pub(super) async fn room_file(
    State(app): State<App>,
    Path(id): Path<String>,
    Query(key): Query<Key>,
) -> Result<Response, Problem> {
    let room = call(&app, &id, &key, Look {}).await?;
    let game = room.level.game();
    let record = Record {
        name: Some(text::TITLE.clip(&room.title)).filter(|name| !name.is_empty()),
        author: files::byline(&room.credits),
        solution: room.solution,
        extras: app.store.room_extras(&parse_id(&id)?).await?,
        ..Record::new("1", room.level)
    };
    download(game, [record]).await
}

pub(super) async fn call<C: Call>(
    app: &App,
    id: &str,
    key: &Key,
    call: C,
) -> Result<C::Answer, Problem> {
    Ok(app.hub.call(&parse_id(id)?, &key.key, call).await?)
}

pub(super) fn parse_id(id: &str) -> Result<RoomId, Unopened> {
    RoomId::parse(id).ok_or(Unopened::NoRoom)
}
