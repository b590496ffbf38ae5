//! A playtest's results, for the pack's team, and a contest's leaderboard, for everyone.

use std::cmp::Reverse;

use axum::Json;
use axum::extract::{Path, Query};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use tilejam_core::{MAX_MOVES, Moves, replay};
use tilejam_room::calls::Intend;
use tilejam_room::{Intention, Refused};
use utoipa::IntoParams;

use super::PackLink;
use super::playtest::grid_of;
use super::turns::TurnToRead;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::clock;
use crate::compute::compute;
use crate::pack::{PackLevel, PackRole};
use crate::playtest::posts::IntendedWay;
use crate::playtest::reports::{AttemptReplay, Leaderboard, LevelResults, PackResults};
use crate::playtest::{Way, summarise, ways_taken};

const ATTEMPTS_SHOWN: usize = 200;

/// How testers did on each level. It takes the edit key.
#[utoipa::path(
    get, path = "/api/packs/{id}/results", params(("id" = String, Path), Key),
    responses((status = OK, body = PackResults), (status = "default", body = Problem))
)]
pub(super) async fn pack_results(_turn: TurnToRead, link: PackLink) -> Result<Response, Problem> {
    link.require(PackRole::Edit)?;
    let levels = link.app.store.played_levels(&link.pack, None).await?;
    let attempts = link.app.store.outlines(&link.pack.id, None).await?;
    let summing = move || Json(summarise(&levels, &attempts, clock::now())).into_response();
    Ok(compute(summing).await?)
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Selection {
    /// By default, the level as it is now.
    version: Option<String>,
    /// Lists only the attempts with a lower number.
    before: Option<i64>,
}

/// The heat map, ways of winning, attempts and comments of one version of a level. It takes the
/// edit key.
#[utoipa::path(
    get, path = "/api/packs/{id}/results/{level}",
    params(("id" = String, Path), ("level" = String, Path), Key, Selection),
    responses((status = OK, body = LevelResults), (status = "default", body = Problem))
)]
pub(super) async fn level_results(
    _turn: TurnToRead,
    link: PackLink,
    Path((_, id)): Path<(String, String)>,
    Query(Selection { version, before }): Query<Selection>,
) -> Result<Response, Problem> {
    link.require(PackRole::Edit)?;
    let (store, now) = (&link.app.store, clock::now());
    let shown = link.level(&id).await?;
    let level = grid_of(&link, &shown, version.as_deref()).await?;
    let version = version.unwrap_or_else(|| shown.version.to_string());
    let levels = store.played_levels(&link.pack, Some(&shown.id)).await?;
    let mut attempts = store.outlines(&link.pack.id, Some(&shown.id)).await?;
    let given = levels.first().and_then(|level| level.find(&version));
    let played = given.map(|given| given.number);
    let (heat, ways, comments) = match played {
        Some(played) => (
            store.heat(played, now).await?,
            store.ways(played).await?,
            store.comments(played).await?,
        ),
        None => Default::default(),
    };
    let summing = move || {
        let summaries = summarise(&levels, &attempts, now).levels.into_iter();
        attempts.retain(|attempt| {
            Some(attempt.played) == played && before.is_none_or(|before| attempt.number < before)
        });
        attempts.sort_unstable_by_key(|attempt| Reverse(attempt.number));
        let listed = attempts.iter().take(ATTEMPTS_SHOWN);
        let intended = shown.given.and_then(|own| Way::of(&level, &own));
        let results = LevelResults {
            id,
            name: shown.name,
            version,
            level,
            versions: summaries.flat_map(|level| level.versions).collect(),
            heat: heat.cells(),
            ways: ways_taken(ways, intended),
            attempts: listed.map(|attempt| attempt.summary(now)).collect(),
            comments,
        };
        Json(results).into_response()
    };
    Ok(compute(summing).await?)
}

/// Makes a win the level's intended solution, in its room too. It takes the edit key.
#[utoipa::path(
    put, path = "/api/packs/{id}/results/{level}/intended", request_body = IntendedWay,
    params(("id" = String, Path), ("level" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn intend_way(
    link: PackLink,
    Path((_, id)): Path<(String, String)>,
    Json(IntendedWay { moves }): Json<IntendedWay>,
) -> Result<StatusCode, Problem> {
    link.require(PackRole::Edit)?;
    if moves.len() > MAX_MOVES {
        return Err(Refused::too_many_moves().into());
    }
    let PackLink { app, pack, key, .. } = &link;
    // It goes round again if someone opens the level just now.
    loop {
        let (level, moves) = (link.level(&id).await?, moves.clone());
        let (level, intention) = compute(move || with_intended(level, &moves)).await??;
        if let Some(room) = &level.room {
            app.hub.call(room, key, Intend { intention }).await?;
        } else if !app.store.store_intended(&pack.id, &level).await? {
            continue;
        }
        app.store.store_judgements(&pack.id, &[level]).await?;
        return Ok(StatusCode::NO_CONTENT);
    }
}

/// The level with a win as its intended solution, and so known to be solvable.
fn with_intended(mut level: PackLevel, moves: &Moves) -> Result<(PackLevel, Intention), Problem> {
    let win = replay(&level.level, moves).map_err(|why| {
        Problem::invalid(format!("That does not win the level as it is now: {why}."))
    })?;
    let intention = Intention {
        solution: win.solution,
        won: Some(level.level.clone()),
    };
    level.intend(intention.clone());
    if let Some(verdict) = level.evident_verdict() {
        level.settle(verdict);
    }
    Ok((level, intention))
}

/// What a tester pressed in one attempt. It takes the edit key.
#[utoipa::path(
    get, path = "/api/packs/{id}/attempts/{number}", params(("id" = String, Path), ("number" = i64, Path), Key),
    responses((status = OK, body = AttemptReplay), (status = "default", body = Problem))
)]
pub(super) async fn get_attempt(
    link: PackLink,
    Path((_, number)): Path<(String, i64)>,
) -> Result<Json<AttemptReplay>, Problem> {
    link.require(PackRole::Edit)?;
    let attempt = link.app.store.attempt(&link.pack.id, number).await?;
    (attempt.map(Json)).ok_or_else(|| Problem::not_found("The pack has no such attempt."))
}

/// Deletes every attempt and comment, and so empties the leaderboard. It takes the edit key.
#[utoipa::path(
    delete, path = "/api/packs/{id}/results", params(("id" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn clear_results(
    _turn: TurnToRead,
    link: PackLink,
) -> Result<StatusCode, Problem> {
    link.require(PackRole::Edit)?;
    let (store, pack) = (&link.app.store, &link.pack.id);
    let attempts = store.outlines(pack, None).await?;
    let numbers = Vec::from_iter(attempts.into_iter().map(|attempt| attempt.number));
    store.delete_attempts(pack, &numbers).await?;
    store.delete_comments(pack).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Ranks testers and bots by levels won and then by moves. A win of a level that has since been
/// edited does not count.
#[utoipa::path(
    get, path = "/api/packs/{id}/leaderboard", params(("id" = String, Path), Key),
    responses((status = OK, body = Leaderboard), (status = "default", body = Problem))
)]
pub(super) async fn get_leaderboard(
    _turn: TurnToRead,
    link: PackLink,
) -> Result<Json<Leaderboard>, Problem> {
    let levels = link.app.store.played_levels(&link.pack, None).await?;
    let current = levels.iter().filter_map(|level| level.find(&level.version));
    let current = Vec::from_iter(current.map(|given| given.number));
    Ok(Json(Leaderboard {
        levels: levels.len() as u32,
        rows: link.app.store.leaders(&current).await?,
    }))
}
