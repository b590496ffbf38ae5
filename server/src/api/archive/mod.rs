//! The archive over HTTP.

pub mod files;
pub mod levels;
pub mod map;
pub mod packs;
pub mod rating;
mod view;

use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

pub(super) use self::view::{ArchivedLevel, fetch, find};
use super::App;

pub(super) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(levels::list_levels))
        .routes(routes!(levels::get_level, levels::withdraw_level))
        .routes(routes!(levels::like_levels))
        .routes(routes!(levels::level_preview))
        .routes(routes!(files::level_file))
        .routes(routes!(files::export_levels))
        .routes(routes!(files::import_level))
        .routes(routes!(packs::list_archived_packs))
        .routes(routes!(packs::get_archived_pack))
        .routes(routes!(packs::archived_pack_file))
        .routes(routes!(map::get_map))
        .routes(routes!(map::get_cell))
        .routes(routes!(map::list_unmade))
        .routes(routes!(map::get_statistics))
        .routes(routes!(rating::get_pair))
        .routes(routes!(rating::compare))
}
