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
    let mut sorts: Vec<(&str, Vec<String>)> = Vec::new();
    for TileInfo {
        tile,
        look,
        unknown,
        ..
    } in &game.info().tiles
    {
        let sort = match unknown {
            true => "words that Tilejam cannot play, so avoid them",
            false => notation::sort(*look),
        };
        let entry = notation::explain(game, *tile);
        match sorts.iter_mut().find(|(known, _)| *known == sort) {
            Some((_, entries)) => entries.push(entry),
            None => sorts.push((sort, vec![entry])),
        }
    }
    let line =
        |(sort, entries): &(&str, Vec<String>)| format!("\n- {sort}: {}", entries.join(", "));
    format!("The tiles:{}", String::from_iter(sorts.iter().map(line)))
}
