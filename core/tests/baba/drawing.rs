//! Levels drawn inline, with white space between the rows, and plays drawn back the same way.

use tilejam_core::{Frame, GameId, Level, Moves, Pos};

pub fn level(drawing: &str) -> Level {
    let rows: Vec<_> = drawing.split_whitespace().collect();
    Level::from_rows(GameId::Baba, &rows).unwrap()
}

pub fn moves(letters: &str) -> Moves {
    letters.parse().unwrap()
}

pub fn play(drawing: &str, letters: &str) -> Frame {
    let mut play = GameId::Baba.start(&level(drawing));
    for &action in moves(letters).iter() {
        play.step(action);
    }
    play.frame()
}

/// The grid's last row after some moves. Pieces that share a cell are in brackets.
pub fn last_row(drawing: &str, letters: &str) -> String {
    let (level, frame) = (level(drawing), play(drawing, letters));
    let cell = |x| {
        let at = Pos::new(x, level.height() - 1);
        let here = frame.pieces.iter().filter(|piece| piece.at == at);
        let mut symbols: Vec<_> = here.map(|piece| piece.tile.symbol()).collect();
        symbols.sort_unstable();
        match symbols[..] {
            [] => ".".to_owned(),
            [symbol] => symbol.to_string(),
            _ => format!("[{}]", String::from_iter(symbols)),
        }
    };
    (0..level.width()).map(cell).collect()
}
