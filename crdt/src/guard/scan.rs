//! Reads the shape of a Yjs update (encoding v1), admitting only flat writes to the room's maps.

use std::borrow::Cow;
use std::ops::Range;

use indexmap::IndexMap;
use yrs::encoding::write::Write as _;

use super::Reader;
use super::patches::Patches;
use crate::Malformed;
use crate::limits::{CLOCK_BITS, MAX_WRITES, message};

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

fn too_many() -> Malformed {
    Malformed(message!(
        "an update is past the limit of {} writes",
        MAX_WRITES
    ))
}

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
    /// By name, as its writer knew of no earlier write to that key.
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

/// An update that is well formed. Whether it fits a document is for the [`super::WriteIndex`] to say.
pub(crate) struct Scan<'a> {
    /// The update to give to yrs, in which no write has several values. A client that collects no
    /// garbage sends such writes. Only the last value can ever be read, yet yrs would hold 24 bytes
    /// for each of the others, and copy them all whenever one is deleted.
    pub update: Cow<'a, [u8]>,
    /// By client, in clock order.
    pub(super) writes: IndexMap<u64, Vec<Write<'a>>>,
    /// By client, in clock order, without overlaps.
    pub(super) deletes: IndexMap<u64, Vec<Range<u32>>>,
}

impl<'a> Scan<'a> {
    pub fn new(update: &'a [u8]) -> Result<Self, Malformed> {
        let mut reader = Reader::new(update);
        let mut patches = Patches::default();
        let writes = writes(&mut reader, &mut patches)?;
        let deletes = deletes(&mut reader)?;
        reader.finish()?;
        Ok(Self {
            update: patches.apply(update),
            writes,
            deletes,
        })
    }
}

/// How many there are of the things that take memory, in an update or a document.
#[derive(Default)]
pub(crate) struct Counts {
    pub clients: usize,
    pub writes: usize,
    pub keys: usize,
    pub deletions: usize,
}

impl Counts {
    /// Counts as far as the update is well formed, which is as far as a [`Scan`] would get.
    pub fn of(update: &[u8]) -> Self {
        let mut counts = Self::default();
        counts.count(&mut Reader::new(update)).ok();
        counts
    }

    fn count(&mut self, reader: &mut Reader) -> Result<(), Malformed> {
        for _ in 0..reader.count()? {
            let (count, _client, _clock) = (reader.count()?, reader.number()?, reader.clock()?);
            self.clients += 1;
            if self.writes + count > MAX_WRITES {
                return Err(too_many());
            }
            for _ in 0..count {
                let info = reader.byte()?;
                if info == SKIP {
                    reader.clock()?;
                    continue;
                }
                self.keys += usize::from(matches!(target(reader, info)?, Target::Key(..)));
                let (_, last_value) = content(reader, info)?;
                self.writes += 1 + usize::from(last_value.is_some());
            }
        }
        for _ in 0..reader.count()? {
            let (_client, count) = (reader.number()?, reader.count()?);
            // A client's list costs about as much as a few entries.
            self.deletions += count + 4;
            for _ in 0..count * 2 {
                reader.clock()?;
            }
        }
        Ok(())
    }
}

fn writes<'a>(
    reader: &mut Reader<'a>,
    patches: &mut Patches,
) -> Result<IndexMap<u64, Vec<Write<'a>>>, Malformed> {
    let mut clients = IndexMap::new();
    let mut room = MAX_WRITES;
    for _ in 0..reader.count()? {
        let count_start = reader.offset();
        let count = reader.count()?;
        let count_bytes = count_start..reader.offset();
        room = room.checked_sub(count.max(1)).ok_or_else(too_many)?;
        let client = reader.number()?;
        let mut clock = reader.clock()?;
        let mut writes = Vec::new();
        let mut added = 0;
        for _ in 0..count {
            let mut start = reader.offset();
            let info = reader.byte()?;
            if info == SKIP {
                clock = span(clock, reader.clock()?)?.end;
                continue;
            }
            let mut target = target(reader, info)?;
            let content_start = reader.offset();
            let (ticks, last_value) = content(reader, info)?;
            let mut clocks = span(clock, ticks)?;
            clock = clocks.end;
            if let Some(last_value) = last_value {
                room = room.checked_sub(1).ok_or_else(too_many)?;
                added += 1;
                patches.replace(start..start + 1, vec![info & !CONTENT | CONTENT_DELETED]);
                patches.replace(content_start..last_value, split_marker(client, &clocks));
                writes.push(Write {
                    clocks: clocks.start..clock - 1,
                    target,
                    bytes: (last_value - start) as u32,
                });
                target = Target::After {
                    client,
                    clock: clock - 2,
                };
                (start, clocks.start) = (last_value, clock - 1);
            }
            let bytes = (reader.offset() - start) as u32;
            writes.push(Write {
                clocks,
                target,
                bytes,
            });
        }
        if added > 0 {
            let mut total = Vec::new();
            total.write_var(count + added);
            patches.replace(count_bytes, total);
        }
        writes.shrink_to_fit();
        if clients.insert(client, writes).is_some() {
            return Err(CLIENT_TWICE);
        }
    }
    Ok(clients)
}

/// The bytes that replace all but the last of a write's values. They end a deleted write of that
/// length, and open a write of one value that follows it.
fn split_marker(client: u64, clocks: &Range<u32>) -> Vec<u8> {
    let mut bytes = Vec::new();
    bytes.write_var(clocks.len() - 1);
    bytes.push(HAS_ORIGIN | HAS_KEY | CONTENT_ANY);
    bytes.write_var(client);
    bytes.write_var(clocks.end - 2);
    bytes.write_var(1u8);
    bytes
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

/// Passes over a write's content, and returns the number of clock ticks that it takes. If it has
/// several values, also the offset of the last.
fn content(reader: &mut Reader, info: u8) -> Result<(u32, Option<usize>), Malformed> {
    match info & CONTENT {
        CONTENT_DELETED => Ok((reader.clock()?, None)),
        CONTENT_BINARY => reader.buffer().map(|_| (1, None)),
        CONTENT_ANY => {
            let count = reader.count()?;
            let mut last = None;
            for index in 0..count {
                last = (index > 0).then(|| reader.offset());
                value(reader)?;
            }
            Ok((count as u32, last))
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
        room = room.checked_sub(count.max(1)).ok_or_else(too_many)?;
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
        end if end >= 1 << CLOCK_BITS => Err(Malformed("a clock is too large")),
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
