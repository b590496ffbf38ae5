//! A picture of a level for the preview of a link.

use tilejam_core::{Level, Pos};

use crate::picture::{Area, Picture};

pub const WIDTH: usize = 1200;
pub const HEIGHT: usize = 630;
const MARGIN: usize = 40;

pub fn png(level: &Level) -> Vec<u8> {
    let (columns, rows) = (usize::from(level.width()), usize::from(level.height()));
    let side = ((WIDTH - 2 * MARGIN) / columns).min((HEIGHT - 2 * MARGIN) / rows);
    let (left, top) = ((WIDTH - side * columns) / 2, (HEIGHT - side * rows) / 2);
    let mut picture = Picture::new(WIDTH, HEIGHT);
    for (Pos { x, y }, tile) in level.cells() {
        let (x, y) = (left + usize::from(x) * side, top + usize::from(y) * side);
        picture.cell(Area::square(x, y, side), level.game(), &[tile]);
    }
    picture.png()
}
