//! Publishing a team's pack to the archive, and taking it out again.

use std::time::Duration;

use axum::Json;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tilejam_room::limits::figure;
use tokio::time::timeout;
use ts_rs::TS;
use utoipa::ToSchema;

use super::PackLink;
use crate::api::Imports;
use crate::api::client::Client;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::api::visitor::Viewer;
use crate::archive::LeftOut;
use crate::entry::PackSource;
use crate::pack::PackRole;
use crate::store::{PackEdition, StoreError};

/// How long a publication waits for levels that are still being judged.
const JUDGING_TIME: Duration = Duration::from_secs(15);
/// How many levels a refusal names in its sentence. Its `left_out` has them all.
const NAMED_LEVELS: usize = 10;

/// How to publish a pack.
#[derive(Default, Deserialize, TS, ToSchema)]
#[ts(optional_fields)]
pub struct PackPublication {
    /// Publishes the other levels if some cannot go to the archive.
    partial: Option<bool>,
}

/// A pack that has gone to the archive.
#[derive(Serialize, TS, ToSchema)]
pub struct PublishedPack {
    /// Its id there.
    id: String,
    /// How many levels it has there.
    size: usize,
    /// How many of them the archive did not have before.
    added: usize,
    left_out: Vec<LeftOut>,
}

/// Publishes the pack with its title, order and names, in place of what it has published before.
/// If a level has no known solution, this answers 409 and publishes nothing, unless `partial` is set.
#[utoipa::path(
    post, path = "/api/packs/{id}/publish", request_body = Option<PackPublication>, params(("id" = String, Path), Key),
    responses((status = CREATED, body = PublishedPack), (status = "default", body = Problem))
)]
pub(super) async fn publish_pack(
    link: PackLink,
    client: Client,
    viewer: Viewer,
    request: Option<Json<PackPublication>>,
) -> Result<(StatusCode, Json<PublishedPack>), Problem> {
    link.require(PackRole::Edit)?;
    link.app.rates.imports.spend(&client.network())?;
    timeout(JUDGING_TIME, judged(&link))
        .await
        .unwrap_or(Ok(()))?;
    // The pack may have changed meanwhile, or the key been replaced.
    let PackLink { app, pack, .. } = link.again().await?;
    let Json(request) = request.unwrap_or_default();
    let mut proofs = app.archive.prove_pack(&pack, &app.importer).await?;
    let left_out = std::mem::take(&mut proofs.left_out);
    if proofs.levels.is_empty() && left_out.is_empty() {
        return Err(Problem::invalid(
            "The pack has no levels. Add some, and publish it then.",
        ));
    }
    if proofs.levels.is_empty() {
        return Err(refusal(StatusCode::UNPROCESSABLE_ENTITY, left_out));
    }
    if !left_out.is_empty() && request.partial != Some(true) {
        return Err(refusal(StatusCode::CONFLICT, left_out));
    }
    if proofs.imports && app.imports == Imports::Accounts {
        viewer.account()?;
    }
    (app.rates.imports).spend_many(&client.network(), proofs.entries.len())?;
    proofs.measure(&app.importer).await?;
    let edition = PackEdition {
        source: PackSource::Published(&pack.id),
        game: pack.game,
        title: &pack.title,
        levels: &proofs.levels,
        entries: &proofs.entries,
    };
    let id = app.store.archive_pack(edition).await?.ok_or_else(|| {
        Problem::forbidden("This server's operator has removed this pack from the archive.")
    })?;
    tracing::info!(pack = %pack.id, archived = id, "published a pack");
    let published = PublishedPack {
        id,
        size: proofs.levels.len(),
        added: proofs.entries.len(),
        left_out,
    };
    Ok((StatusCode::CREATED, Json(published)))
}

/// Has the judge work on the pack, and ends when it has finished or the pack is gone.
async fn judged(PackLink { app, pack, .. }: &PackLink) -> Result<(), StoreError> {
    let mut revision = app.following.follow(pack);
    let mut seen = pack.revision;
    while (app.store.pack_profiles(pack).await?.iter()).any(|&(.., waits)| waits) {
        match revision.wait_for(|&now| now > seen).await {
            Ok(now) => seen = *now,
            Err(_) => break,
        }
    }
    Ok(())
}

fn refusal(status: StatusCode, left_out: Vec<LeftOut>) -> Problem {
    let sentence = |LeftOut {
                        number,
                        name,
                        reason,
                    }: &LeftOut| format!(" Level {number}, “{name}”, {reason}.");
    let mut detail = "Nothing was published.".to_owned();
    detail.extend(left_out.iter().take(NAMED_LEVELS).map(sentence));
    if left_out.len() > NAMED_LEVELS {
        detail += &format!(
            " In all, {} levels cannot go to the archive.",
            figure(left_out.len())
        );
    }
    detail += " A win through the play link counts as a solution.";
    if status == StatusCode::CONFLICT {
        detail += " To publish the others alone, set partial.";
    }
    Problem::new(status, detail).leaving_out(left_out)
}

/// Where a pack is in the archive.
#[derive(Serialize, TS, ToSchema)]
pub struct PackInArchive {
    /// Its id there, if it is published.
    id: Option<String>,
}

/// Whether the pack is published.
#[utoipa::path(
    get, path = "/api/packs/{id}/publish", params(("id" = String, Path), Key),
    responses((status = OK, body = PackInArchive), (status = "default", body = Problem))
)]
pub(super) async fn find_published_pack(link: PackLink) -> Result<Json<PackInArchive>, Problem> {
    link.require(PackRole::Edit)?;
    let source = PackSource::Published(&link.pack.id);
    let id = link.app.store.pack_from(source).await?;
    Ok(Json(PackInArchive { id }))
}

/// Takes the pack out of the archive. Its levels stay there, until their authors withdraw them.
#[utoipa::path(
    delete, path = "/api/packs/{id}/publish", params(("id" = String, Path), Key),
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn withdraw_pack(link: PackLink) -> Result<StatusCode, Problem> {
    link.require(PackRole::Owner)?;
    let PackLink { app, pack, .. } = link;
    let id = app.store.pack_from(PackSource::Published(&pack.id)).await?;
    let id = id.ok_or_else(|| Problem::not_found("This pack is not in the archive."))?;
    app.store.delete_archived_pack(&id).await?;
    tracing::info!(pack = %pack.id, archived = id, "an owner withdrew a pack");
    Ok(StatusCode::NO_CONTENT)
}
