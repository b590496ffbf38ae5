//! The rooms that anyone may watch.

use axum::Json;
use axum::extract::State;
use serde::Serialize;
use tilejam_room::Listing;
use ts_rs::TS;
use utoipa::ToSchema;

use super::App;
use super::problem::Problem;

/// A room of the lobby.
#[derive(Serialize, TS, ToSchema)]
pub struct ListedRoom {
    id: String,
    #[serde(flatten)]
    listing: Listing,
}

/// Lists up to 60 of the rooms that their owners have listed, the fullest first.
#[utoipa::path(get, path = "/api/lobby", responses((status = OK, body = [ListedRoom]), (status = "default", body = Problem)))]
pub(super) async fn list_rooms(State(app): State<App>) -> Result<Json<Vec<ListedRoom>>, Problem> {
    let rooms = app.store.lobby().await?.into_iter();
    Ok(Json(
        rooms
            .map(|(id, listing)| ListedRoom { id, listing })
            .collect(),
    ))
}
