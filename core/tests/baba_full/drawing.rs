//! Levels drawn inline, with `;` or a line break between rows, and plays drawn back the same way.

use tilejam_core::{Action, GameId, Level, Moves, Outcome, Play, Pos};

pub const GAME: GameId = GameId::BabaFull;

fn rows(drawing: &str) -> Vec<Vec<&str>> {
    let rows = drawing
        .split([';', '\n'])
        .map(|row| Vec::from_iter(row.split_whitespace()));
    rows.filter(|row| !row.is_empty()).collect()
}

/// Short rows are filled up with empty cells.
pub fn level(drawing: &str) -> Level {
    let mut rows = rows(drawing);
    let width = rows.iter().map(Vec::len).max().unwrap();
    rows.iter_mut().for_each(|row| row.resize(width, "."));
    Level::from_rows(GAME, &Vec::from_iter(rows.iter().map(|row| row.join(" ")))).unwrap()
}

pub fn moves(letters: &str) -> Moves {
    letters.parse().unwrap()
}

pub fn play(level: &Level, letters: &str) -> Box<dyn Play> {
    let mut play = GAME.start(level);
    moves(letters)
        .iter()
        .for_each(|&action| _ = play.step(action));
    play
}

/// A scene in the bottom right corner of a grid, under its rules. BABA IS YOU goes without saying.
pub struct Scene {
    pub play: Box<dyn Play>,
    corner: Pos,
    size: (u8, u8),
}

pub fn scene(rules: &str, drawing: &str, letters: &str) -> Scene {
    let sentences = format!("BABA IS YOU; {rules}");
    let (sentences, scene) = (rows(&sentences), rows(drawing));
    let indent = sentences.iter().map(Vec::len).max().unwrap();
    let above = sentences.iter().map(|row| row.join(" ") + "; .;");
    let below = scene
        .iter()
        .map(|row| ". ".repeat(indent) + &row.join(" ") + ";");
    Scene {
        play: play(&level(&String::from_iter(above.chain(below))), letters),
        corner: Pos::new(indent as u8, 2 * sentences.len() as u8),
        size: (scene[0].len() as u8, scene.len() as u8),
    }
}

impl Scene {
    pub fn at(&self, x: u8, y: u8) -> Pos {
        Pos::new(self.corner.x + x, self.corner.y + y)
    }

    /// The pieces of a cell are in alphabetical order.
    fn draw(&self, with_facings: bool) -> String {
        let pieces = self.play.frame().pieces;
        let cell = |at| {
            let here = pieces.iter().filter(|piece| piece.at == at);
            let mut here = Vec::from_iter(here.map(|piece| match piece.facing {
                way if !with_facings || way == Action::Right => piece.tile.to_string(),
                way => format!("{}:{}", piece.tile, Moves::from_iter([way])),
            }));
            here.sort();
            if here.is_empty() {
                ".".to_owned()
            } else {
                here.join("+")
            }
        };
        let row = |y| Vec::from_iter((0..self.size.0).map(|x| cell(self.at(x, y)))).join(" ");
        Vec::from_iter((0..self.size.1).map(row)).join("; ")
    }
}

/// A scene after some moves.
pub fn after(rules: &str, drawing: &str, letters: &str) -> String {
    scene(rules, drawing, letters).draw(false)
}

/// The same, with the way that each piece faces.
pub fn facing_after(rules: &str, drawing: &str, letters: &str) -> String {
    scene(rules, drawing, letters).draw(true)
}

pub fn wins(rules: &str, drawing: &str, letters: &str) -> bool {
    scene(rules, drawing, letters).play.outcome() == Outcome::Won
}

/// Declares tests of one or more scenes each: `rules, scene, moves => the scene afterwards`.
macro_rules! scenes {
    ($draw:ident: $($name:ident { $($rules:expr, $scene:expr, $moves:expr => $end:expr;)+ })+) => {
        $(#[test]
        fn $name() {
            $(assert_eq!($crate::drawing::$draw($rules, $scene, $moves), $end, "{}", $rules);)+
        })+
    };
}
pub(crate) use scenes;
