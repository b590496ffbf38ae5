//! The `.l` file: up to three layers of tile numbers and directions, inside a border of one cell.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::bufread::ZlibDecoder;
use flate2::write::ZlibEncoder;

use crate::{Action, LevelError, MAX_SIDE};

pub const MAGIC: &[u8] = b"ACHTUNG!";
pub const LAYERS: usize = 3;
/// The version, a `MAP ` block of two zeros, and the name of the block of layers.
const HEADER: &[u8] = b"\x05\x01MAP \x02\0\0\0\0\0LAYR";
/// How the game's own editor shows a layer.
const DISPLAY: [u8; 32] = *b"\x0c\0\x0c\0\0\xff\0\0\0\0\0\0\0\0\0\0\
                             \x80\x3f\0\0\x80\x3f\0\0\x01\0\0\x80\x3f\xff\xff\xff";
const EMPTY: u16 = 0xffff;
const BORDER: u16 = 0;
/// In the order of their bytes.
const FACINGS: [Action; 4] = [Action::Right, Action::Up, Action::Left, Action::Down];

/// A tile number and its facing, on each layer of a cell that has one.
pub type Cell = [Option<(u16, Action)>; LAYERS];

/// The playable area.
pub struct Grid {
    pub width: usize,
    pub height: usize,
    /// In reading order.
    pub cells: Vec<Cell>,
}

impl Grid {
    pub fn read(file: &[u8]) -> Result<Self, LevelError> {
        let mut rest = Rest(file.strip_prefix(MAGIC).ok_or_else(|| {
            LevelError::Files("its .l file is not a level of Baba Is You".to_owned())
        })?);
        // The version, and then the map block, which says nothing that is needed.
        rest.take(2)?;
        rest.expect("MAP ")?;
        rest.block()?;
        rest.expect("LAYR")?;
        // The length of the rest, which the game often gets wrong.
        rest.take(4)?;
        let layers = rest.number(2)?;
        if !(1..=LAYERS).contains(&layers) {
            return Err(damaged(&format!(
                "it has {layers} layers, not 1 to {LAYERS}"
            )));
        }
        let (width, height) = rest.clone().size()?;
        let mut grid = Self {
            width,
            height,
            cells: vec![Cell::default(); width * height],
        };
        for layer in 0..layers {
            grid.read_layer(layer, &mut rest)?;
        }
        Ok(grid)
    }

    fn read_layer(&mut self, layer: usize, rest: &mut Rest) -> Result<(), LevelError> {
        if rest.size()? != (self.width, self.height) {
            return Err(damaged("its layers differ in size"));
        }
        let count = self.bordered_count();
        rest.take(DISPLAY.len())?;
        let blocks = rest.number(1)?;
        rest.expect("MAIN")?;
        let numbers = inflate(rest.block()?, 2 * count)?;
        if numbers.len() != 2 * count {
            return Err(damaged("a layer's tiles do not match its size"));
        }
        let mut directions = Vec::new();
        if blocks > 1 {
            rest.expect("DATA")?;
            rest.take(5)?;
            directions = inflate(rest.block()?, count)?;
        }
        // The game itself writes some files with too few directions, or too many.
        directions.resize(count, 0);
        for index in 0..self.cells.len() {
            let at = self.bordered(index);
            let number = u16::from_le_bytes([numbers[2 * at], numbers[2 * at + 1]]);
            let facing = FACINGS[usize::from(directions[at]) % FACINGS.len()];
            self.cells[index][layer] = (number != EMPTY).then_some((number, facing));
        }
        Ok(())
    }

    pub fn write(&self) -> Vec<u8> {
        let mut layers = (LAYERS as u16).to_le_bytes().to_vec();
        for layer in 0..LAYERS {
            let border = if layer == 0 { BORDER } else { EMPTY };
            let mut numbers = vec![border.to_le_bytes(); self.bordered_count()];
            let mut directions = vec![0; numbers.len()];
            for (index, cell) in self.cells.iter().enumerate() {
                let (number, facing) = cell[layer].unwrap_or((EMPTY, Action::Right));
                let direction = FACINGS.iter().position(|&way| way == facing);
                numbers[self.bordered(index)] = number.to_le_bytes();
                directions[self.bordered(index)] = direction.unwrap_or(0) as u8;
            }
            for side in [self.width, self.height] {
                layers.extend((side as u32 + 2).to_le_bytes());
            }
            layers.extend(DISPLAY);
            layers.extend(b"\x02MAIN");
            layers.extend(block(&deflate(numbers.as_flattened())));
            layers.extend(b"DATA\x01\0\0\0\0");
            layers.extend(block(&deflate(&directions)));
        }
        [MAGIC, HEADER, &block(&layers)].concat()
    }

    fn bordered_count(&self) -> usize {
        (self.width + 2) * (self.height + 2)
    }

    /// Where a layer of the file has a cell.
    fn bordered(&self, index: usize) -> usize {
        (index / self.width + 1) * (self.width + 2) + index % self.width + 1
    }
}

/// What is left to read of a file.
#[derive(Clone)]
struct Rest<'a>(&'a [u8]);

impl<'a> Rest<'a> {
    fn take(&mut self, bytes: usize) -> Result<&'a [u8], LevelError> {
        let taken = self.0.split_off(..bytes);
        taken.ok_or_else(|| damaged("it is cut short"))
    }

    fn number(&mut self, bytes: usize) -> Result<usize, LevelError> {
        let from_highest = self.take(bytes)?.iter().rev();
        Ok(from_highest.fold(0, |number, &byte| number << 8 | usize::from(byte)))
    }

    fn expect(&mut self, name: &str) -> Result<(), LevelError> {
        let is_there = self.take(name.len())? == name.as_bytes();
        let missing = || damaged(&format!("a {} block is missing", name.trim()));
        is_there.then_some(()).ok_or_else(missing)
    }

    fn block(&mut self) -> Result<&'a [u8], LevelError> {
        let length = self.number(4)?;
        self.take(length)
    }

    /// A layer's width and height, without the border.
    fn size(&mut self) -> Result<(usize, usize), LevelError> {
        let width = self.number(4)?.saturating_sub(2);
        let height = self.number(4)?.saturating_sub(2);
        let sides = 1..=usize::from(MAX_SIDE);
        let fits = sides.contains(&width) && sides.contains(&height);
        fits.then_some((width, height))
            .ok_or(LevelError::Size { width, height })
    }
}

fn damaged(cause: &str) -> LevelError {
    LevelError::Files(format!("its .l file is damaged: {cause}"))
}

/// Stops one byte past what is expected, however much the stream holds.
fn inflate(stream: &[u8], expected: usize) -> Result<Vec<u8>, LevelError> {
    let mut bytes = Vec::with_capacity(expected + 1);
    let mut limited = ZlibDecoder::new(stream).take(expected as u64 + 1);
    let read = limited.read_to_end(&mut bytes);
    read.map_err(|_| damaged("a layer cannot be unpacked"))?;
    Ok(bytes)
}

fn deflate(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    let written = encoder.write_all(bytes).and_then(|()| encoder.finish());
    written.expect("writing to memory cannot fail")
}

fn block(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_le_bytes(), bytes].concat()
}
