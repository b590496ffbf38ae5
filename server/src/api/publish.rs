//! The route that publishes a room's level.

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use tilejam_room::calls::{AnnouncePublication, Look};

use super::App;
use super::archive::ArchivedLevel;
use super::problem::Problem;
use super::rooms::{Key, RoomLink};
use crate::archive::{Catalogue, Publication};

/// Publishes the room's level, credited to all who contributed. The server replays the solution
/// and works out the archive cell itself.
#[utoipa::path(
    post, path = "/api/rooms/{id}/publish", request_body = Publication, params(("id" = String, Path), Key),
    responses((status = CREATED, body = ArchivedLevel), (status = "default", body = Problem))
)]
pub(super) async fn publish(
    State(app): State<App>,
    room: RoomLink,
    Json(publication): Json<Publication>,
) -> Result<(StatusCode, Json<ArchivedLevel>), Problem> {
    let (id, overview) = (room.id()?, room.call(Look {}).await?);
    let entry = app.archive.publish(&id, overview, publication).await?;
    tracing::info!(room = %id, level = %entry.id(), "published a level");
    // The level is published by now, so neither of these failing may fail the request.
    let news = AnnouncePublication {
        level: entry.id().to_string(),
        name: entry.name.clone(),
    };
    room.call(news).await.ok();
    let published = match app.archive.catalogue().await {
        Ok(catalogue) => ArchivedLevel::new(entry, &catalogue),
        Err(_) => ArchivedLevel::new(entry, &Catalogue::default()),
    };
    Ok((StatusCode::CREATED, Json(published)))
}
