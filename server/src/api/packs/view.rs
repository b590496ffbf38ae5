//! A pack as each role may see it.

use axum::Json;
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use tilejam_core::pack::{Step, steps};
use tilejam_core::{GameId, Level, Moves, Verdict};
use tilejam_crdt::control::Author;
use tilejam_room::{Person, known_to};
use ts_rs::TS;
use utoipa::ToSchema;

use super::link::PackLink;
use super::playtest::remember_given;
use super::turns::TurnToOpen;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::compute::compute;
use crate::pack::{self, PackKeys, PackRole};

/// An ordered list of levels of one game.
#[derive(Serialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct Pack {
    id: String,
    title: String,
    game: GameId,
    /// What the key allows.
    role: PackRole,
    /// Grows with every change.
    revision: i64,
    /// The key itself and the weaker ones.
    #[schema(value_type = BTreeMap<String, String>)]
    keys: PackKeys,
    levels: Vec<PackLevel>,
    /// For editors: one for each level.
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Step>>,
}

/// One level of a pack. The optional fields are for editors.
#[derive(Serialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct PackLevel {
    /// It stays the same through edits.
    id: String,
    name: String,
    level: Level,
    /// A digest of the grid.
    version: String,
    authors: Vec<Author>,
    /// The id of its room, once it has been opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    room: Option<String>,
    /// Left out until the level has been judged.
    #[serde(skip_serializing_if = "Option::is_none")]
    verdict: Option<Verdict>,
    /// What limits the verdict, if anything does.
    #[serde(skip_serializing_if = "Option::is_none")]
    caveats: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<LevelProfile>,
    /// Moves that are known to win.
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Moves>,
    /// Set if its room has seen that the intended solution does not win this version.
    #[serde(skip_serializing_if = "Option::is_none")]
    intended_fails: Option<bool>,
    /// Who is in its room.
    #[serde(skip_serializing_if = "Option::is_none")]
    people: Option<Vec<Person>>,
}

/// What a level's solution asks of a player.
#[derive(Serialize, TS, ToSchema)]
pub struct LevelProfile {
    mechanics: Vec<String>,
    /// From about 1 to 10.
    difficulty: f32,
}

impl PackLevel {
    pub fn for_role(role: PackRole, level: pack::PackLevel) -> Self {
        let solution = level.solution().cloned();
        let for_players = Self {
            id: level.id.to_string(),
            name: level.name,
            level: level.level,
            version: level.version.to_string(),
            authors: (level.authors.into_iter().map(|credit| credit.author)).collect(),
            room: None,
            verdict: None,
            caveats: None,
            profile: None,
            solution: None,
            intended_fails: None,
            people: None,
        };
        if role < PackRole::Edit {
            return for_players;
        }
        Self {
            room: level.room.map(|room| room.to_string()),
            verdict: level.verdict,
            caveats: Some(level.caveats).filter(|caveats| !caveats.is_empty()),
            profile: level.profile.map(|profile| LevelProfile {
                mechanics: profile.mechanics,
                difficulty: profile.difficulty,
            }),
            solution,
            intended_fails: level.given_fails.then_some(true),
            people: Some(level.people),
            ..for_players
        }
    }
}

/// A pack with its levels, in order. The play key gets no solutions, verdicts or rooms.
#[utoipa::path(
    get, path = "/api/packs/{id}", params(("id" = String, Path), Key),
    responses((status = OK, body = Pack), (status = "default", body = Problem))
)]
pub(super) async fn get_pack(_turn: TurnToOpen, link: PackLink) -> Result<Response, Problem> {
    let levels = link.app.store.pack_levels(&link.pack).await?;
    remember_given(&link, &levels).await?;
    let PackLink {
        app, pack, role, ..
    } = link;
    let is_editor = role >= PackRole::Edit;
    if is_editor {
        app.following.follow(&pack);
    }
    let write = move || {
        let profiles = || Vec::from_iter(levels.iter().map(|level| level.profile.clone()));
        let steps = is_editor.then(|| steps(&profiles()));
        let levels = levels.into_iter();
        let pack = Pack {
            id: pack.id.to_string(),
            title: pack.title,
            game: pack.game,
            role,
            revision: pack.revision,
            keys: known_to(&pack.keys, role),
            levels: (levels.map(|level| PackLevel::for_role(role, level))).collect(),
            steps,
        };
        Json(pack).into_response()
    };
    Ok(compute(write).await?)
}
