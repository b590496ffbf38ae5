//! The map, its archive cells, and statistics.

use axum::Json;
use axum::extract::{Path, Query, State};
use serde::{Deserialize, Serialize};
use tilejam_core::archive::{Objectives, Place};
use tilejam_core::{ArchiveCell, GameId};
use ts_rs::TS;
use utoipa::{IntoParams, ToSchema};

use super::ArchivedLevel;
use crate::api::App;
use crate::api::problem::Problem;
use crate::archive::map::{Region, holdings};
use crate::archive::statistics::Statistics;

/// At four values an axis, this makes 4,096 regions.
const MAX_AXES: usize = 6;
const UNMADE: usize = 24;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct View {
    /// The numbers of up to six axes, with commas between.
    axes: String,
    /// Leaves out the archive cells that miss these, as in `/api/levels`.
    #[param(value_type = Option<String>)]
    objectives: Option<Objectives>,
}

/// The filled parts of the map, seen along some of its axes.
#[utoipa::path(get, path = "/api/archive/{game}/map", params(("game" = GameId, Path), View), responses((status = OK, body = [Region]), (status = "default", body = Problem)))]
pub(super) async fn get_map(
    State(app): State<App>,
    Path(game): Path<GameId>,
    Query(view): Query<View>,
) -> Result<Json<Vec<Region>>, Problem> {
    let count = game.info().axes.len();
    let parse = |axis: &str| axis.parse().ok().filter(|&axis| axis < count);
    let axes: Option<Vec<usize>> = view.axes.split(',').map(parse).collect();
    let Some(axes) = axes.filter(|axes| axes.len() <= MAX_AXES) else {
        return Err(Problem::invalid(format!(
            "Give one to six axes, each a number below {count}."
        )));
    };
    let within = view.objectives.unwrap_or_default();
    Ok(Json(
        app.archive.catalogue().await?.regions(game, within, &axes),
    ))
}

/// An archive cell: its number, description and objectives.
#[derive(Serialize, TS, ToSchema)]
pub struct NamedCell {
    cell: ArchiveCell,
    /// In words, such as "starts with PUSH".
    traits: Vec<String>,
    /// The objectives that only this archive cell meets.
    objectives: Objectives,
}

impl NamedCell {
    fn new(game: GameId, place: Place) -> Self {
        Self {
            cell: place.cell(game),
            traits: place.describe(game),
            objectives: Objectives::exactly(place, game.info().axes.len()),
        }
    }
}

/// An archive cell and what is around it.
#[derive(Serialize, TS, ToSchema)]
pub struct Surroundings {
    #[serde(flatten)]
    named: NamedCell,
    /// Its own elite or, if it is empty, the nearest.
    nearest: Option<ArchivedLevel>,
    neighbours: Vec<Neighbour>,
}

/// An archive cell one step from another.
#[derive(Serialize, TS, ToSchema)]
pub struct Neighbour {
    cell: ArchiveCell,
    /// How it differs, in words.
    step: String,
    levels: usize,
    /// Whether people had a hand in any of them.
    by_people: bool,
}

/// One archive cell. `/api/levels` lists its levels, given its objectives.
#[utoipa::path(get, path = "/api/archive/{game}/cells/{cell}", params(("game" = GameId, Path), ("cell" = String, Path)), responses((status = OK, body = Surroundings), (status = "default", body = Problem)))]
pub(super) async fn get_cell(
    State(app): State<App>,
    Path((game, cell)): Path<(GameId, String)>,
) -> Result<Json<Surroundings>, Problem> {
    let place =
        Place::parse(game, &cell).ok_or_else(|| Problem::not_found("The map has no such cell."))?;
    let catalogue = app.archive.catalogue().await?;
    let filled = holdings(catalogue.of(game));
    let neighbour = |(axis, near): (usize, Place)| Neighbour {
        cell: near.cell(game),
        step: game.info().axes[axis].values[usize::from(near.get(axis))].clone(),
        levels: filled.get(&near).map_or(0, |holding| holding.levels),
        by_people: filled.get(&near).is_some_and(|holding| holding.by_people),
    };
    let elites = filled
        .iter()
        .map(|(other, holding)| (other.distance(place, game), holding.elite));
    let nearest = elites.min_by(|a, b| a.0.cmp(&b.0).then_with(|| b.1.rank(a.1)));
    let nearest = nearest.map(|(_, elite)| elite.number);
    Ok(Json(Surroundings {
        named: NamedCell::new(game, place),
        neighbours: place.neighbours(game).map(neighbour).collect(),
        nearest: super::fetch(&app, &catalogue, nearest.as_slice())
            .await?
            .pop(),
    }))
}

/// An archive cell that people have yet to fill.
#[derive(Serialize, TS, ToSchema)]
pub struct Unmade {
    #[serde(flatten)]
    named: NamedCell,
    /// The best elite beside it.
    nearest: ArchivedLevel,
}

/// The 24 simplest archive cells that people have not filled, beside ones that they have.
#[utoipa::path(get, path = "/api/archive/{game}/unmade", params(("game" = GameId, Path)), responses((status = OK, body = [Unmade]), (status = "default", body = Problem)))]
pub(super) async fn list_unmade(
    State(app): State<App>,
    Path(game): Path<GameId>,
) -> Result<Json<Vec<Unmade>>, Problem> {
    let catalogue = app.archive.catalogue().await?;
    let found = catalogue.unmade(game, UNMADE);
    let elites = app
        .store
        .levels(&Vec::from_iter(found.iter().map(|(_, elite)| elite.number)))
        .await?;
    let unmade = found.iter().filter_map(|&(place, elite)| {
        let entry = elites.iter().find(|entry| entry.place == elite.place)?;
        Some(Unmade {
            named: NamedCell::new(game, place),
            nearest: ArchivedLevel::new(entry.clone(), &catalogue),
        })
    });
    Ok(Json(unmade.collect()))
}

/// A game's archive in numbers.
#[utoipa::path(get, path = "/api/archive/{game}/statistics", params(("game" = GameId, Path)), responses((status = OK, body = Statistics), (status = "default", body = Problem)))]
pub(super) async fn get_statistics(
    State(app): State<App>,
    Path(game): Path<GameId>,
) -> Result<Json<Statistics>, Problem> {
    Ok(Json(app.archive.catalogue().await?.statistics(game)))
}
