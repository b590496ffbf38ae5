//! Levels drawn inline, with `;` or a line break between rows.

use tilejam_core::{GameId, Level, Moves};

fn level(game: GameId, drawing: &str) -> Level {
    let rows = drawing.split([';', '\n']).map(str::trim);
    Level::from_rows(game, &Vec::from_iter(rows.filter(|row| !row.is_empty()))).unwrap()
}

pub fn baba(drawing: &str) -> Level {
    level(GameId::Baba, drawing)
}

pub fn full(drawing: &str) -> Level {
    level(GameId::BabaFull, drawing)
}

pub fn sokoban(drawing: &str) -> Level {
    level(GameId::Sokoban, drawing)
}

pub fn moves(letters: &str) -> Moves {
    letters.parse().unwrap()
}
