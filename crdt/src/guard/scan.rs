//! Reads the shape of a Yjs update (encoding v1), admitting only flat writes to the room's maps.

use std::ops::Range;

use indexmap::IndexMap;

use super::{Malformed, Reader};

/// The most writes in a document, and so in an update. Each costs yrs some 200 bytes of memory
/// however few it takes on the wire.
pub(crate) const MAX_WRITES: usize = 1_000_000;

const HAS_ORIGIN: u8 = 0x80;
const HAS_RIGHT_ORIGIN: u8 = 0x40;
const HAS_KEY: u8 = 0x20;
const CONTENT: u8 = 0x1f;
const CONTENT_DELETED: u8 = 1;
const CONTENT_BINARY: u8 = 3;
const CONTENT_ANY: u8 = 8;
const SKIP: u8 = 10;

const NOT_A_MAP: Malformed = Malformed("only keys of the maps `cells` and `meta` can be written");
const NOT_FLAT: Malformed =
    Malformed("a value must be flat: a string, a number, a boolean, null or bytes");
const CLIENT_TWICE: Malformed = Malformed("an update lists a client twice");
const TOO_MANY: Malformed = Malformed("an update is past the limit of 1,000,000 writes");

/// The two maps of a room's document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Root {
    Cells,
    Meta,
}

impl Root {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Cells => "cells",
            Self::Meta => "meta",
        }
    }
}

/// How a write names its key.
#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    /// Outright, as its writer knew of no earlier write to it.
    Key(Root, &'a str),
    /// By the write that it replaces.
    After { client: u64, clock: u32 },
}

/// One or more successive writes by one client to one key.
pub(super) struct Write<'a> {
    pub clocks: Range<u32>,
    pub target: Target<'a>,
    /// Its size on the wire.
    pub bytes: u32,
}

/// An update that is well formed. Whether it fits a document is for the [`super::Ledger`] to say.
pub(crate) struct Scan<'a> {
    /// By client, in clock order.
    pub(super) writes: IndexMap<u64, Vec<Write<'a>>>,
    /// By client, in clock order, without overlaps.
    pub(super) deletes: IndexMap<u64, Vec<Range<u32>>>,
}

impl<'a> Scan<'a> {
    pub fn new(update: &'a [u8]) -> Result<Self, Malformed> {
        let mut reader = Reader::new(update);
        let writes = writes(&mut reader)?;
        let deletes = deletes(&mut reader)?;
        reader.finish()?;
        Ok(Self { writes, deletes })
    }
}

fn writes<'a>(reader: &mut Reader<'a>) -> Result<IndexMap<u64, Vec<Write<'a>>>, Malformed> {
    let mut clients = IndexMap::new();
    let mut room = MAX_WRITES;
    for _ in 0..reader.count()? {
        let count = reader.count()?;
        room = room.checked_sub(count.max(1)).ok_or(TOO_MANY)?;
        let client = reader.number()?;
        let mut clock = reader.clock()?;
        let mut writes = Vec::new();
        for _ in 0..count {
            let before = reader.remaining();
            let info = reader.byte()?;
            if info == SKIP {
                clock = span(clock, reader.clock()?)?.end;
                continue;
            }
            let target = target(reader, info)?;
            let clocks = span(clock, content(reader, info)?)?;
            clock = clocks.end;
            let bytes = (before - reader.remaining()) as u32;
            writes.push(Write {
                clocks,
                target,
                bytes,
            });
        }
        writes.shrink_to_fit();
        if clients.insert(client, writes).is_some() {
            return Err(CLIENT_TWICE);
        }
    }
    Ok(clients)
}

fn target<'a>(reader: &mut Reader<'a>, info: u8) -> Result<Target<'a>, Malformed> {
    // A map only ever appends to a key's writes, so nothing lies to the right of one.
    if info & HAS_RIGHT_ORIGIN != 0 {
        return Err(NOT_A_MAP);
    }
    if info & HAS_ORIGIN != 0 {
        let (client, clock) = (reader.number()?, reader.clock()?);
        return Ok(Target::After { client, clock });
    }
    let parent_is_root = reader.byte()? == 1;
    if !parent_is_root || info & HAS_KEY == 0 {
        return Err(NOT_A_MAP);
    }
    let name = reader.string()?;
    let root = [Root::Cells, Root::Meta]
        .into_iter()
        .find(|root| root.name() == name);
    Ok(Target::Key(root.ok_or(NOT_A_MAP)?, reader.string()?))
}

/// Passes over a write's content, and gives the number of clock ticks that it takes.
fn content(reader: &mut Reader, info: u8) -> Result<u32, Malformed> {
    match info & CONTENT {
        CONTENT_DELETED => reader.clock(),
        CONTENT_BINARY => reader.buffer().map(|_| 1),
        CONTENT_ANY => {
            let count = reader.count()?;
            (0..count).try_for_each(|_| value(reader))?;
            Ok(count as u32)
        }
        _ => Err(NOT_FLAT),
    }
}

/// Passes over one of lib0's tagged values.
fn value(reader: &mut Reader) -> Result<(), Malformed> {
    match reader.byte()? {
        // undefined, null, false, true
        127 | 126 | 121 | 120 => Ok(()),
        // A signed integer ends the way an unsigned one does.
        125 => reader.number().map(drop),
        124 => reader.take(size_of::<f32>()).map(drop),
        123 | 122 => reader.take(size_of::<f64>()).map(drop),
        119 => reader.string().map(drop),
        116 => reader.buffer().map(drop),
        _ => Err(NOT_FLAT),
    }
}

fn deletes(reader: &mut Reader) -> Result<IndexMap<u64, Vec<Range<u32>>>, Malformed> {
    let mut clients = IndexMap::new();
    let mut room = MAX_WRITES;
    for _ in 0..reader.count()? {
        let client = reader.number()?;
        let count = reader.count()?;
        room = room.checked_sub(count.max(1)).ok_or(TOO_MANY)?;
        let mut ranges: Vec<Range<u32>> = Vec::with_capacity(count);
        for _ in 0..count {
            let range = span(reader.clock()?, reader.clock()?)?;
            if ranges.last().is_some_and(|last| last.end > range.start) {
                return Err(Malformed("an update's deletions are out of order"));
            }
            ranges.push(range);
        }
        if clients.insert(client, ranges).is_some() {
            return Err(CLIENT_TWICE);
        }
    }
    Ok(clients)
}

fn span(start: u32, len: u32) -> Result<Range<u32>, Malformed> {
    match start + len {
        _ if len == 0 => Err(Malformed("an update has an empty entry")),
        end if end >= 1 << 30 => Err(Malformed("a clock is too large")),
        end => Ok(start..end),
    }
}

/// Reads a state vector, handing over each client with its clock.
pub(crate) fn state_vector(bytes: &[u8], mut each: impl FnMut(u64, u32)) -> Result<(), Malformed> {
    let mut reader = Reader::new(bytes);
    for _ in 0..reader.count()? {
        each(reader.number()?, reader.clock()?);
    }
    reader.finish()
}
