//! Taking attempts and comments from testers and bots.

use axum::Json;
use axum::http::StatusCode;
use tilejam_room::LevelId;

use super::PackLink;
use super::playtest::{grid_of, settle};
use super::turns::TurnToPost;
use crate::api::client::Client;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::clock;
use crate::compute::compute;
use crate::limits::BYTES_AS_ONE_POST;
use crate::playtest::posts::{JudgedAttempt, NewAttempt, NewComment};
use crate::playtest::{Attempt, Comment, Source};
use crate::store::Played;

/// Replays an attempt at a level, and records it for the pack's results and its leaderboard.
#[utoipa::path(
    post, path = "/api/packs/{id}/attempts", params(("id" = String, Path), Key), request_body = NewAttempt,
    responses((status = OK, body = JudgedAttempt), (status = "default", body = Problem))
)]
pub(super) async fn post_attempt(
    _turn: TurnToPost,
    link: PackLink,
    client: Client,
    Json(post): Json<NewAttempt>,
) -> Result<Json<JudgedAttempt>, Problem> {
    let (pack, rate) = (&link.pack.id, &link.app.rates.attempts);
    let sent = post.moves.len() + post.inputs.as_ref().map_or(0, String::len);
    rate.spend_many(&client.network(), sent / BYTES_AS_ONE_POST)?;
    let shown = link.level(&post.level).await?;
    let level = grid_of(&link, &shown, post.version.as_deref()).await?;
    let source = Source::of(pack, client.network());
    let now = clock::now();
    let judging = move || Attempt::judge(post, &level, source, now).map(|attempt| (attempt, level));
    let (attempt, level) = &compute(judging).await??;
    // A short text can spell many moves, and a few moves can leave a long trail.
    let grown = attempt.outline.bytes.saturating_sub(sent);
    rate.spend_many(&client.network(), grown / BYTES_AS_ONE_POST)?;

    let id = &shown.id;

    let played = Played { pack, id, level };
    let kept = link.app.store.add_attempt(played, attempt).await?;
    settle(&link, kept).await?;
    Ok(Json(JudgedAttempt {
        won: attempt.outline.way.is_some(),
        moves: attempt.outline.moves,
        version: LevelId::of(level).to_string(),
    }))
}

/// Leaves a comment for the pack's team, at a position in a level.
#[utoipa::path(
    post, path = "/api/packs/{id}/comments", params(("id" = String, Path), Key), request_body = NewComment,
    responses((status = NO_CONTENT), (status = "default", body = Problem))
)]
pub(super) async fn post_comment(
    _turn: TurnToPost,
    link: PackLink,
    client: Client,
    Json(post): Json<NewComment>,
) -> Result<StatusCode, Problem> {
    link.app.rates.comments.spend(&client.network())?;
    let shown = link.level(&post.level).await?;
    let level = grid_of(&link, &shown, post.version.as_deref()).await?;
    let (pack, id) = (&link.pack.id, &shown.id);
    let source = Source::of(pack, client.network());
    let placing = move || Comment::place(post, &level, source).map(|comment| (comment, level));
    let (comment, level) = &compute(placing).await??;

    let played = Played { pack, id, level };
    let kept = link.app.store.add_comment(played, comment).await?;
    settle(&link, kept).await?;
    Ok(StatusCode::NO_CONTENT)
}
