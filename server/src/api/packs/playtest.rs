//! What the routes of a playtest share: the version played, and keeping within the limits.

use axum::http::StatusCode;
use tilejam_core::Level;
use tilejam_room::limits::size;
use tilejam_room::{LevelId, PackId};
use tokio::sync::Semaphore;

use super::PackLink;
use crate::api::problem::Problem;
use crate::limits::{ATTEMPT_BYTES, COMMENT_BYTES, COMMENT_BYTES_BY_ADDRESS, OLD_VERSION_BYTES};
use crate::pack::{PackLevel, PackRole};
use crate::playtest::surplus;
use crate::store::{Kept, Store};

/// Keeps the levels that a tester is about to get, whatever edits follow.
pub(super) async fn remember_given(link: &PackLink, levels: &[PackLevel]) -> Result<(), Problem> {
    if link.role != PackRole::Play {
        return Ok(());
    }
    let kept = link.app.store.give_levels(&link.pack.id, levels).await?;
    settle(link, kept).await
}

/// The grid of one version of a level: by default, of the level as it is.
pub(super) async fn grid_of(
    link: &PackLink,
    level: &PackLevel,
    version: Option<&str>,
) -> Result<Level, Problem> {
    let Some(version) = version.filter(|&version| version != level.version.as_str()) else {
        return Ok(level.level.clone());
    };
    let unknown = || {
        let detail = "The pack does not have that version of the level. Load the pack again.";
        Problem::new(StatusCode::CONFLICT, detail)
    };
    let version = LevelId::parse(version).ok_or_else(unknown)?;
    let given = link.app.store.given_level(&link.pack, &level.id, &version);
    given.await?.ok_or_else(unknown)
}

/// Does what a write has left to do.
pub(super) async fn settle(link: &PackLink, kept: Kept) -> Result<(), Problem> {
    match kept {
        Kept::Yes => Ok(()),
        Kept::TrimIsDue => {
            // In a task of its own, so that a client cannot prevent it by hanging up. A failure has
            // been logged, and the next trim makes up for it.
            let trimming = trim(link.app.store.clone(), link.pack.id.clone());
            tokio::spawn(trimming).await.ok();
            Ok(())
        }
        Kept::NoRoom => Err(Problem::invalid(format!(
            "The pack is at its limit of {} of comments, or {} from one address. Its team can clear them.",
            size(COMMENT_BYTES),
            size(COMMENT_BYTES_BY_ADDRESS)
        ))),
        Kept::PackIsGone => Err(Problem::not_found("The pack has been deleted.")),
    }
}

async fn trim(store: Store, pack: PackId) -> Result<(), Problem> {
    static ONE_AT_A_TIME: Semaphore = Semaphore::const_new(1);
    let _turn = ONE_AT_A_TIME.acquire().await;
    store.trim_versions(&pack, OLD_VERSION_BYTES).await?;
    if store.attempt_bytes(&pack).await? > ATTEMPT_BYTES {
        let attempts = store.outlines(&pack, None).await?;
        let choosing = tokio::task::spawn_blocking(|| surplus(attempts, ATTEMPT_BYTES));
        let dropped = choosing.await.map_err(Problem::internal)?;
        store.delete_attempts(&pack, &dropped).await?;
    }
    Ok(())
}
