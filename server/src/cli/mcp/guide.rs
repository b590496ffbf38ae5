//! What an assistant is taught: how to work in a room, and the game's rules and tiles.

use tilejam_core::{GameId, TileInfo};

use super::notation;

pub fn instructions(game: GameId) -> String {
    let rules = match game {
        GameId::Baba => include_str!("guide/baba.txt"),
        GameId::BabaFull => include_str!("guide/baba_full.txt"),
        GameId::Sokoban => include_str!("guide/sokoban.txt"),
        _ => "",
    };
    format!("{}\n{rules}", include_str!("guide/room.txt"))
}

/// Every tile, by its sort.
pub fn tiles(game: GameId) -> String {
    let mut tiles = Vec::from_iter(&game.info().tiles);
    tiles.sort_by_key(|info| (info.unknown, info.look as u8));
    let sort = |info: &TileInfo| match info.unknown {
        true => "words that Tilejam cannot play, so avoid them",
        false => notation::sort(info.look),
    };
    let lines = tiles.chunk_by(|a, b| sort(a) == sort(b)).map(|alike| {
        let names = alike.iter().map(|info| notation::explain(game, info.tile));
        format!(
            "\n- {}: {}",
            sort(alike[0]),
            Vec::from_iter(names).join(", ")
        )
    });
    format!("The tiles:{}", String::from_iter(lines))
}
