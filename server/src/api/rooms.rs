//! Making a room, and reading its level.

use axum::Json;
use axum::extract::{FromRequestParts, Path, Query, State};
use axum::http::StatusCode;
use axum::response::Response;
use serde::{Deserialize, Serialize};
use tilejam_bots::Builtin;
use tilejam_core::archive::Objectives;
use tilejam_core::{GameId, Level, Record, read_levels};
use tilejam_crdt::Document;
use tilejam_crdt::control::Keys;
use tilejam_room::calls::{Call, Look};
use tilejam_room::playlist::{Bookmark, LevelSource, Progress};
use tilejam_room::{
    Batch, Contributor, InitialState, Intention, LevelId, Origin, Refused, RoomId, VisitorId, text,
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
    /// One of the keys of the room or pack.
    #[serde(default)]
    pub key: String,
}

#[derive(Deserialize)]
struct RoomPath {
    id: String,
}

/// The room that a request names, with the key that it shows. The room checks that at each call.
#[derive(FromRequestParts)]
#[from_request(state(App))]
pub(super) struct RoomLink {
    #[from_request(via(State))]
    pub app: App,
    #[from_request(via(Path))]
    path: RoomPath,
    #[from_request(via(Query))]
    pub key: Key,
}

impl RoomLink {
    pub fn id(&self) -> Result<RoomId, Refused> {
        Ok(RoomId::parse(&self.path.id).ok_or(Unopened::NoRoom)?)
    }

    pub async fn call<C: Call>(&self, call: C) -> Result<C::Answer, Refused> {
        self.app.hub.call(&self.id()?, &self.key.key, call).await
    }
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
    /// Whether the room is for solving its level, so that people join it in play, and can go on to
    /// a like level.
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
    let (mut initial, title, remarks) = match (request.level, &request.from) {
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
            let mut initial = start_from(entry.level, by_name(entry.authors));
            (initial.origin, initial.extras) = (origin, entry.extras);
            initial.intended = Intention::given(Some(entry.solution));
            (initial, entry.name, Vec::new())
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
            (start_from(level, Vec::new()), String::new(), Vec::new())
        }
    };
    initial.bots = bot_names(initial.level.game(), request.bots.as_deref())?;
    let objective = |axis| (Document::objective_key(axis), objectives.digits(axis));
    initial.notes.extend(objectives.axes().map(objective));
    if request.solving == Some(true) {
        let at = Bookmark {
            id: LevelId::of(&initial.level).to_string(),
            number: 1,
            pack: None,
        };
        make_for_solving(&mut initial, LevelSource::Archive, at);
    }
    create(&app, initial, chosen_title.unwrap_or(title), remarks).await
}

/// What a new room starts from, with new keys.
pub(super) fn start_from(level: Level, credits: Vec<Contributor>) -> InitialState {
    InitialState {
        credits,
        ..InitialState::new(level, &mut rand::rng())
    }
}

/// The authors of a level that a room starts from are credited by name, but cannot withdraw what
/// it publishes.
pub(super) fn by_name(mut authors: Vec<Contributor>) -> Vec<Contributor> {
    for credit in &mut authors {
        credit.visitor = None;
    }
    authors
}

/// Has people join a new room in play, and lets it go on to other levels. It is not told the
/// level's solution, which would spoil that.
pub(super) fn make_for_solving(initial: &mut InitialState, source: LevelSource, at: Bookmark) {
    (initial.notes).push(("purpose".to_owned(), "solving".to_owned()));
    initial.intended = None;
    initial.playlist = Some(Progress::begin(source, at, &initial.level));
}

pub(super) async fn create(
    app: &App,
    initial: InitialState,
    title: String,
    remarks: Vec<String>,
) -> Result<(StatusCode, Json<CreatedRoom>), Problem> {
    let (id, keys, game) = (RoomId::random(), initial.keys.clone(), initial.level.game());
    let batch = first_batch(initial, title).await?;
    app.store.create_room(&id, game, batch).await?;
    tracing::info!(room = %id, %game, "made a room");
    let id = id.to_string();
    Ok((StatusCode::CREATED, Json(CreatedRoom { id, keys, remarks })))
}

pub(super) async fn first_batch(
    mut initial: InitialState,
    title: String,
) -> Result<Batch, Problem> {
    initial.notes.push(("title".to_owned(), title));
    Ok(compute(move || initial.batch(rand::random(), clock::now())).await?)
}

pub(super) fn bot_names(game: GameId, asked: Option<&[String]>) -> Result<Vec<String>, Problem> {
    let asked: Result<Vec<Builtin>, _> = match asked {
        Some(names) => names.iter().map(|name| name.parse()).collect(),
        None => Ok(Builtin::ALL.to_vec()),
    };
    let asked =
        asked.map_err(|error| Problem::invalid(format!("The room cannot be made: {error}.")))?;
    let chosen = Builtin::ALL
        .iter()
        .filter(|bot| bot.knows(game) && asked.contains(bot));
    Ok(chosen.map(Builtin::to_string).collect())
}

/// Also gives the title, and remarks on what could not be kept.
fn from_file(
    game: GameId,
    file: &str,
    pasted_by: Option<String>,
    visitor: Option<VisitorId>,
) -> Result<(InitialState, String, Vec<String>), Problem> {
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
    let mut initial = start_from(record.level, credits);
    initial.extras = record.extras;
    initial.intended = Intention::given(record.solution);
    Ok((initial, title, remarks))
}

/// The room's level, as a plain text file holds it.
#[utoipa::path(
    get, path = "/api/rooms/{id}/level", params(("id" = String, Path), Key),
    responses((status = OK, body = str), (status = "default", body = Problem))
)]
pub(super) async fn room_level(room: RoomLink) -> Result<String, Problem> {
    let level = room.call(Look {}).await?.level;
    Ok(level.game().write(&level))
}

/// The room's level with its title, authors and solution, as a file of its game's own format. For
/// the full Baba that is a zip.
#[utoipa::path(
    get, path = "/api/rooms/{id}/file", params(("id" = String, Path), Key),
    responses((status = OK, content((str = "text/plain"), ("application/zip"))), (status = "default", body = Problem))
)]
pub(super) async fn room_file(link: RoomLink) -> Result<Response, Problem> {
    let room = link.call(Look {}).await?;
    let game = room.level.game();
    let extras = link.app.store.room_extras(&link.id()?).await?;
    let record = move || Record {
        name: Some(text::TITLE.clip(&room.title)).filter(|name| !name.is_empty()),
        author: files::byline(&room.credits),
        solution: room.best_solution(),
        extras,
        ..Record::new("1", room.level)
    };
    download(game, [compute(record).await?]).await
}
