//! Levels as the body of a response, in their game's own format.

use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use tilejam_core::{GameId, Record, write_files};

use super::problem::Problem;
use crate::compute::compute;

/// Text, or a zip if the game keeps a level in several files.
pub(super) async fn download(
    game: GameId,
    records: impl IntoIterator<Item = impl Into<Record>> + Send + 'static,
) -> Result<Response, Problem> {
    let write = move || {
        let records = Vec::from_iter(records.into_iter().map(Into::into));
        match write_files(game, &records) {
            Some(folder) => ([(CONTENT_TYPE, "application/zip")], folder.zip()).into_response(),
            None => game.write_records(&records).into_response(),
        }
    };
    Ok(compute(write).await?)
}
