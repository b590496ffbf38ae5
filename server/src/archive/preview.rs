//! A picture of a level for the preview of a link. The sprites exist only in the web app, so this is
//! a mosaic: a disc for an object and a plate for a word, in a colour that follows from its name.

use tilejam_core::{Level, Pos, TileLook};

type Colour = [u8; 3];

pub const WIDTH: usize = 1200;
pub const HEIGHT: usize = 630;
const MARGIN: usize = 40;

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

pub fn png(level: &Level) -> Vec<u8> {
    let (columns, rows) = (usize::from(level.width()), usize::from(level.height()));
    let side = ((WIDTH - 2 * MARGIN) / columns).min((HEIGHT - 2 * MARGIN) / rows);
    let (left, top) = ((WIDTH - side * columns) / 2, (HEIGHT - side * rows) / 2);
    let mut pixels = vec![PAGE; WIDTH * HEIGHT];
    for (Pos { x, y }, tile) in level.cells() {
        let (name, look) =
            (level.game().pieces(tile).pop()).unwrap_or((String::new(), TileLook::Empty));
        let hue = hue(level, &name);
        for (dx, dy) in (0..side).flat_map(|dy| (0..side).map(move |dx| (dx, dy))) {
            let from_middle = |offset: usize| ((offset as f32 + 0.5) / side as f32 - 0.5).abs();
            let pixel =
                (top + usize::from(y) * side + dy) * WIDTH + left + usize::from(x) * side + dx;
            pixels[pixel] = shade(look, hue, from_middle(dx), from_middle(dy));
        }
    }
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, WIDTH as u32, HEIGHT as u32);
    encoder.set_color(png::ColorType::Rgb);
    let written = encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(pixels.as_flattened()));
    written.expect("the pixels fit the size, and memory takes them");
    file
}

/// By the name's place in the palette, or by its letters if a level has invented it.
fn hue(level: &Level, name: &str) -> Colour {
    let tiles = level.game().info().tiles.iter();
    let things = tiles.filter(|info| !matches!(info.look, TileLook::Empty | TileLook::Terrain));
    let mut names = Vec::from_iter(things.map(|thing| thing.name));
    names.dedup();
    let place = names.iter().position(|&known| known == name);
    HUES[place.unwrap_or_else(|| name.bytes().map(usize::from).sum()) % HUES.len()]
}

/// The colour of a point so far from the middle of its cell, in cells.
fn shade(look: TileLook, hue: Colour, x: f32, y: f32) -> Colour {
    let is_on_plate = x.powi(6) + y.powi(6) < 0.45_f32.powi(6);
    let is_lettering = x < 0.26 && y < 0.06;
    match look {
        TileLook::Terrain => TERRAIN,
        TileLook::Object if x.hypot(y) < 0.36 => hue,
        TileLook::Empty | TileLook::Object => BOARD,
        _ if !is_on_plate || is_lettering => BOARD,
        TileLook::Noun | TileLook::Property => hue,
        _ => VERB,
    }
}
