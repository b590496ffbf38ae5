//! Drawing a grid as a PNG. The sprites exist only in the web app, so an object is a disc and a word
//! is a plate, with its name on it and in a colour that follows from that name.

use font8x8::legacy::BASIC_LEGACY;
use tilejam_core::{GameId, Tile, TileLook};

type Colour = [u8; 3];

const PAGE: Colour = [0x11, 0x12, 0x19];
const BOARD: Colour = [0x22, 0x24, 0x2f];
const TERRAIN: Colour = [0x5b, 0x61, 0x7d];
const VERB: Colour = [0xff, 0xfa, 0xf0];
const HUES: [Colour; 8] = [
    [0x58, 0xb4, 0xff],
    [0xde, 0xd8, 0xc4],
    [0xff, 0x7a, 0x70],
    [0xdc, 0xb9, 0x7f],
    [0x8f, 0xd1, 0x4f],
    [0xff, 0x98, 0x38],
    [0xa3, 0xb3, 0xc9],
    [0xb7, 0x9c, 0xff],
];

/// The side of a letter in the font, in pixels.
const GLYPH: usize = 8;
/// The most pieces of one cell that are drawn, from the top.
const STACK: usize = 3;

/// A rectangle of a picture, in pixels.
#[derive(Clone, Copy)]
pub struct Area {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

impl Area {
    pub fn square(left: usize, top: usize, side: usize) -> Self {
        Self {
            left,
            top,
            width: side,
            height: side,
        }
    }

    fn inset(self, by: usize) -> Self {
        Self {
            left: self.left + by,
            top: self.top + by,
            width: self.width.saturating_sub(2 * by),
            height: self.height.saturating_sub(2 * by),
        }
    }
}

pub struct Picture {
    width: usize,
    pixels: Vec<Colour>,
}

impl Picture {
    pub fn new(width: usize, height: usize) -> Self {
        let pixels = vec![PAGE; width * height];
        Self { width, pixels }
    }

    /// Draws the tiles of one cell, given bottom first. The pieces of a stack share its height.
    pub fn cell(&mut self, area: Area, game: GameId, tiles: &[Tile]) {
        // The page shows between cells, so that they can be counted.
        let area = area.inset(usize::from(area.width >= 3 * GLYPH));
        self.fill(area, BOARD, |_, _| true);
        let pieces = Vec::from_iter(tiles.iter().flat_map(|&tile| game.pieces(tile)));
        let height = area.height / pieces.len().clamp(1, STACK);
        for (place, (name, look)) in pieces.iter().rev().take(STACK).enumerate() {
            let top = area.top + place * height;
            let band = Area {
                top,
                height,
                ..area
            };
            self.piece(band, name, *look, hue(game, name));
        }
    }

    fn piece(&mut self, area: Area, name: &str, look: TileLook, hue: Colour) {
        match look {
            TileLook::Empty => {}
            TileLook::Terrain => self.fill(area, TERRAIN, |_, _| true),
            // Dim, so that the words stand out among the walls.
            TileLook::Object => {
                self.fill(area, hue.map(|part| part / 5 * 2), |x, y| x.hypot(y) < 0.5);
                self.write(area, name, hue.map(|part| part / 2 + 128));
            }
            _ => {
                let is_coloured = matches!(look, TileLook::Noun | TileLook::Property);
                let is_on_plate = |x: f32, y: f32| x.powi(8) + y.powi(8) < 0.5_f32.powi(8);
                self.fill(area, if is_coloured { hue } else { VERB }, is_on_plate);
                self.write(area, &name.to_uppercase(), PAGE);
            }
        }
    }

    /// Writes on the page, such as the number of a row.
    pub fn caption(&mut self, area: Area, text: &str) {
        // No higher than two letters are wide, so that 9 and 10 come out the same size.
        let height = area.height / 2;
        let top = area.top + height / 2;
        self.write(
            Area {
                top,
                height,
                ..area
            },
            text,
            VERB,
        );
    }

    /// Centres as much of some text as fits. A letter outside ASCII shows as `?`.
    fn write(&mut self, area: Area, text: &str, colour: Colour) {
        let (scale, lines) = lay_out(text, area.width, area.height);
        let side = scale * GLYPH;
        let top = area.top + (area.height - lines.len() * side) / 2;
        for (row, line) in lines.iter().enumerate() {
            let left = area.left + (area.width - line.len() * side) / 2;
            for (column, &letter) in line.iter().enumerate() {
                let glyph = BASIC_LEGACY[usize::from(letter)];
                for (x, y) in points(side, side) {
                    if glyph[y / scale] >> (x / scale) & 1 == 1 {
                        self.set(left + column * side + x, top + row * side + y, colour);
                    }
                }
            }
        }
    }

    /// `is_inside` is asked about each point, from -0.5 to 0.5 across and down the area.
    fn fill(&mut self, area: Area, colour: Colour, is_inside: impl Fn(f32, f32) -> bool) {
        let from_middle = |offset: usize, side: usize| (offset as f32 + 0.5) / side as f32 - 0.5;
        for (x, y) in points(area.width, area.height) {
            if is_inside(from_middle(x, area.width), from_middle(y, area.height)) {
                self.set(area.left + x, area.top + y, colour);
            }
        }
    }

    fn set(&mut self, x: usize, y: usize, colour: Colour) {
        self.pixels[y * self.width + x] = colour;
    }

    pub fn png(&self) -> Vec<u8> {
        let (mut file, height) = (Vec::new(), self.pixels.len() / self.width);
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let written = encoder
            .write_header()
            .and_then(|mut writer| writer.write_image_data(self.pixels.as_flattened()));
        written.expect("the pixels fit the size, and memory takes them");
        file
    }
}

fn points(width: usize, height: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

/// The size of the letters, and the lines. Words are broken only if they fit at no size.
fn lay_out(text: &str, width: usize, height: usize) -> (usize, Vec<Vec<u8>>) {
    let ascii = |letter: char| {
        if letter.is_ascii() {
            letter as u8
        } else {
            b'?'
        }
    };
    let words = text.split_whitespace();
    let words = Vec::from_iter(words.map(|word| Vec::from_iter(word.chars().map(ascii))));
    let longest = words.iter().map(Vec::len).max().unwrap_or(1);
    let (columns, rows) = (width / GLYPH, height / GLYPH);
    match (columns / longest).min(rows / words.len().max(1)).min(3) {
        // One letter a line would not read as a word.
        0 if columns < 2 => (1, Vec::new()),
        0 => {
            let parts = (words.iter())
                .flat_map(|word| word.chunks(word.len().div_ceil(word.len().div_ceil(columns))));
            (1, parts.take(rows).map(<[u8]>::to_vec).collect())
        }
        scale => (scale, words),
    }
}

/// By the name's place in the palette, or by its letters if a level has invented it.
fn hue(game: GameId, name: &str) -> Colour {
    let tiles = game.info().tiles.iter();
    let things = tiles.filter(|info| !matches!(info.look, TileLook::Empty | TileLook::Terrain));
    let mut names = Vec::from_iter(things.map(|thing| thing.name));
    names.dedup();
    let place = names.iter().position(|&known| known == name);
    HUES[place.unwrap_or_else(|| name.bytes().map(usize::from).sum()) % HUES.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_as_large_as_fits_and_is_broken_only_when_it_must_be() {
        let lines = |text, side| {
            let (scale, lines) = lay_out(text, side, side);
            (scale, String::from_utf8(lines.join(&b'/')).unwrap())
        };
        assert_eq!(lines("BABA", 98), (3, "BABA".into()));
        assert_eq!(lines("DEFEAT", 98), (2, "DEFEAT".into()));
        assert_eq!(lines("DEFEAT", 34), (1, "DEF/EAT".into()));
        assert_eq!(lines("box on goal", 66), (2, "box/on/goal".into()));
        assert_eq!(lines("été", 98), (3, "?t?".into()));
    }

    #[test]
    fn any_stack_stays_within_a_cell_of_any_size() {
        let long = "w".repeat(50);
        let tiles = [long.as_str(), "IS+%C3%A9%20a", "%20", "rock"].map(|it| it.parse().unwrap());
        for (side, count) in points(100, tiles.len()) {
            let area = Area::square(0, 0, side);
            let mut picture = Picture::new(side + 1, side + 1);
            picture.cell(area, GameId::BabaFull, &tiles[..=count]);
            let mut edge = points(side + 1, side + 1).filter(|&(x, y)| x == side || y == side);
            assert!(edge.all(|(x, y)| picture.pixels[y * (side + 1) + x] == PAGE));
        }
    }
}
