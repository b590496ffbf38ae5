//! Packs over HTTP.

mod attempts;
pub mod changes;
pub mod create;
pub mod files;
pub mod keys;
pub mod levels;
mod link;
pub mod order;
mod playtest;
pub mod publish;
mod reading;
mod results;
mod sources;
mod turns;
pub mod view;

use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

pub(super) use self::link::PackLink;
use super::App;

pub(super) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(create::create_pack))
        .routes(routes!(
            view::get_pack,
            create::change_pack,
            create::delete_pack
        ))
        .routes(routes!(changes::pack_changes))
        .routes(routes!(keys::replace_pack_keys))
        .routes(routes!(levels::add_pack_levels))
        .routes(routes!(levels::change_pack_level))
        .routes(routes!(levels::open_pack_level))
        .routes(routes!(order::suggest_pack_order, order::set_pack_order))
        .routes(routes!(files::create_pack_from_file))
        .routes(routes!(files::add_pack_file))
        .routes(routes!(files::pack_file))
        .routes(routes!(attempts::post_attempt))
        .routes(routes!(attempts::post_comment))
        .routes(routes!(results::pack_results, results::clear_results))
        .routes(routes!(results::level_results))
        .routes(routes!(results::intend_way))
        .routes(routes!(results::get_attempt))
        .routes(routes!(results::get_leaderboard))
        .routes(routes!(
            publish::publish_pack,
            publish::find_published_pack,
            publish::withdraw_pack
        ))
}
