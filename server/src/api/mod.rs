//! HTTP: the API, the websocket and the web app. The OpenAPI document is made from the routes.

pub mod accounts;
pub mod archive;
mod bodies;
mod client;
mod compute;
pub mod games;
mod health;
pub mod history;
pub mod listener;
pub mod lobby;
mod meters;
pub mod owner;
mod pages;
pub mod problem;
pub mod publish;
mod rates;
pub mod reach;
pub mod rooms;
mod socket;
mod visitor;

use std::sync::Arc;

use axum::middleware::{from_fn, from_fn_with_state, map_response};
use axum::routing::get;
use axum::{Json, Router};
use metrics_exporter_prometheus::PrometheusHandle;
use tilejam_bots::Thinker;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::CompressionLayer;
use utoipa::OpenApi;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use self::archive::files::Imports;
pub use self::client::TrustedProxy;
use self::compute::compute;
use self::problem::Problem;
use self::rates::Rates;
use self::reach::Reach;
use crate::archive::Archive;
use crate::hub::{Budget, Hub};
use crate::store::Store;

/// What every handler can reach.
#[derive(Clone)]
struct App {
    hub: Arc<Hub>,
    store: Store,
    archive: Archive,
    /// All imports together take turns at the bots' pool as one room does.
    importer: Thinker,
    imports: Imports,
    metrics: PrometheusHandle,
    trusted_proxies: Arc<[TrustedProxy]>,
    reach: Arc<Reach>,
    rates: Arc<Rates>,
    bodies: Arc<Budget>,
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

pub fn router(
    hub: Arc<Hub>,
    store: Store,
    trusted_proxies: &[TrustedProxy],
    reach: Reach,
    imports: Imports,
) -> anyhow::Result<Router> {
    let app = App {
        importer: hub.thinker(),
        imports,
        archive: hub.archive().clone(),
        hub,
        store,
        metrics: health::start_recording()?,
        trusted_proxies: trusted_proxies.into(),
        reach: Arc::new(reach),
        rates: Rates::start(),
        bodies: Arc::new(bodies::budget()),
    };
    meters::describe();
    let new_rooms = OpenApiRouter::new()
        .routes(routes!(rooms::create_room))
        .routes(routes!(history::copy_room))
        .route_layer(from_fn_with_state(app.clone(), rates::limit_rooms));
    let sockets = OpenApiRouter::new()
        .routes(routes!(socket::join_room))
        .route_layer(from_fn_with_state(app.clone(), rates::limit_connections));
    let (router, document) = OpenApiRouter::with_openapi(Api::openapi())
        .routes(routes!(reach::describe_server))
        .routes(routes!(games::list_games))
        .routes(routes!(games::read_file))
        .routes(routes!(games::replay_moves))
        .merge(new_rooms)
        .routes(routes!(lobby::list_rooms))
        .routes(routes!(rooms::room_level))
        .routes(routes!(rooms::room_file))
        .routes(routes!(history::list_versions, history::name_version))
        .routes(routes!(history::get_version))
        .routes(routes!(history::unname_version))
        .routes(routes!(owner::replace_keys))
        .routes(routes!(owner::remove_peer))
        .routes(routes!(owner::delete_room))
        .routes(routes!(publish::publish))
        .merge(archive::routes())
        .merge(accounts::routes())
        .merge(sockets)
        .routes(routes!(health::health))
        .routes(routes!(health::readiness))
        .routes(routes!(health::metrics))
        .split_for_parts();
    Ok(router
        .route("/api/openapi.json", get(async || Json(document)))
        .route("/levels/{id}", get(pages::serve_level))
        .fallback(pages::serve)
        .layer(from_fn_with_state(app.clone(), bodies::limit))
        .layer(from_fn_with_state(app.clone(), rates::limit_requests))
        .layer(CatchPanicLayer::new())
        .layer(map_response(problem::dress_plain_errors))
        .layer(map_response(pages::add_security_headers))
        .layer(from_fn(meters::count_request))
        .layer(CompressionLayer::new())
        .with_state(app))
}
