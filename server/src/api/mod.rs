//! HTTP: the API, the websocket and the web app. The OpenAPI document is made from the routes.

pub mod archive;
pub mod games;
mod health;
pub mod history;
pub mod owner;
mod pages;
pub mod problem;
pub mod publish;
pub mod rooms;
mod socket;
mod visitor;

use std::sync::Arc;

use axum::extract::DefaultBodyLimit;
use axum::routing::get;
use axum::{Json, Router, middleware};
use metrics_exporter_prometheus::PrometheusHandle;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::CompressionLayer;
use utoipa::OpenApi;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use self::problem::Problem;
use crate::hub::Hub;
use crate::store::Store;

const MAX_BODY_BYTES: usize = 1 << 20;

/// What every handler can reach.
#[derive(Clone)]
struct App {
    hub: Arc<Hub>,
    store: Store,
    metrics: PrometheusHandle,
}

#[derive(OpenApi)]
#[openapi(
    info(
        title = "Tilejam",
        description = "Errors are `application/problem+json`, and `detail` names the cause."
    ),
    components(schemas(Problem))
)]
struct Api;

pub fn router(hub: Arc<Hub>, store: Store) -> anyhow::Result<Router> {
    let (router, document) = OpenApiRouter::with_openapi(Api::openapi())
        .routes(routes!(games::list_games))
        .routes(routes!(games::read_file))
        .routes(routes!(games::replay_moves))
        .routes(routes!(rooms::create_room))
        .routes(routes!(rooms::room_level))
        .routes(routes!(history::list_versions, history::name_version))
        .routes(routes!(history::get_version))
        .routes(routes!(history::unname_version))
        .routes(routes!(history::copy_room))
        .routes(routes!(owner::replace_keys))
        .routes(routes!(owner::remove_peer))
        .routes(routes!(owner::delete_room))
        .routes(routes!(publish::publish))
        .routes(routes!(archive::list_levels))
        .routes(routes!(archive::get_level))
        .routes(routes!(socket::join_room))
        .routes(routes!(health::health))
        .routes(routes!(health::metrics))
        .split_for_parts();
    Ok(router
        .route("/api/openapi.json", get(async || Json(document)))
        .fallback(pages::serve)
        .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
        .layer(CatchPanicLayer::new())
        .layer(middleware::map_response(problem::dress_plain_errors))
        .layer(middleware::map_response(pages::add_security_headers))
        .layer(CompressionLayer::new())
        .with_state(App {
            hub,
            store,
            metrics: health::start_recording()?,
        }))
}

/// Does work that can take long away from the threads that run rooms.
async fn compute<T: Send + 'static>(
    work: impl FnOnce() -> Result<T, Problem> + Send + 'static,
) -> Result<T, Problem> {
    tokio::task::spawn_blocking(work)
        .await
        .map_err(Problem::internal)?
}
