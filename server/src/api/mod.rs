//! HTTP: the API, the websocket and the web app. The OpenAPI document is made from the routes.

pub mod accounts;
mod app;
pub mod archive;
pub mod assist;
mod bodies;
mod client;
mod download;
pub mod games;
pub mod health;
pub mod history;
pub mod listener;
pub mod lobby;
pub mod owner;
pub mod packs;
mod pages;
pub mod problem;
pub mod publish;
mod rates;
mod reach;
pub mod rooms;
mod socket;
pub mod together;
mod visitor;

use std::sync::Arc;

use axum::extract::{DefaultBodyLimit, Request, State};
use axum::middleware::{Next, from_fn, from_fn_with_state, map_response};
use axum::routing::get;
use axum::{Json, Router};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::CompressionLayer;
use utoipa::OpenApi;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use self::app::App;
pub use self::app::Imports;
use self::client::Client;
use self::problem::Problem;
use self::rates::{Rate, Rates};
pub use self::reach::{Origin, Reach, TrustedProxy};
use crate::archive::Archive;
use crate::budget::Budget;
use crate::driver::Host;
use crate::following::Following;
use crate::{limits, meters};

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
    host: Arc<Host>,
    archive: Archive,
    trusted_proxies: &[TrustedProxy],
    reach: Reach,
    imports: Imports,
) -> anyhow::Result<Router> {
    let app = App {
        importer: host.bot_pool.thinker(),
        hinter: host.bot_pool.thinker(),
        imports,
        following: Following::start(
            host.store.clone(),
            host.bot_pool.thinker(),
            &host.hub.stopping,
        ),
        archive,
        hub: host.hub.clone(),
        cluster: host.cluster.clone(),
        store: host.store.clone(),
        metrics: health::start_recording()?,
        trusted_proxies: trusted_proxies.into(),
        reach: Arc::new(reach),
        rates: Arc::new(Rates::start()),
        bodies: Arc::new(Budget::new("HTTP bodies", limits::BODY_MEBIBYTES)),
    };
    meters::describe();
    let limit = |rate: fn(&Rates) -> &Rate| {
        let count = move |State(app): State<App>, client: Client, request: Request, next: Next| async move {
            rate(&app.rates).spend(&client.network())?;
            Ok::<_, Problem>(next.run(request).await)
        };
        from_fn_with_state(app.clone(), count)
    };
    let new_rooms = OpenApiRouter::new()
        .routes(routes!(rooms::create_room))
        .routes(routes!(history::copy_room))
        .routes(routes!(together::play_pack_together))
        .routes(routes!(together::play_archived_pack_together))
        .route_layer(limit(|rates| &rates.rooms));
    // It refuses before the upgrade, as stock clients back off only from a connection that never opened.
    let sockets = OpenApiRouter::new()
        .routes(routes!(socket::join_room))
        .route_layer(limit(|rates| &rates.connections));
    let (router, document) = OpenApiRouter::with_openapi(Api::openapi())
        .routes(routes!(health::describe_server))
        .routes(routes!(games::list_games))
        .routes(routes!(games::read_file))
        .routes(routes!(games::replay_moves))
        .routes(routes!(games::inspect))
        .routes(routes!(assist::look_ahead))
        .routes(routes!(assist::give_hint))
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
        .routes(routes!(together::list_playlist))
        .routes(routes!(together::next_level))
        .merge(archive::routes())
        .merge(packs::routes())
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
        // The next layer's limits take the place of axum's.
        .layer(DefaultBodyLimit::disable())
        .layer(from_fn_with_state(app.clone(), bodies::limit))
        .layer(limit(|rates| &rates.requests))
        .layer(CatchPanicLayer::new())
        .layer(map_response(problem::dress_plain_errors))
        .layer(map_response(pages::add_security_headers))
        .layer(from_fn(meters::count_request))
        .layer(CompressionLayer::new())
        .with_state(app))
}
