//! Reads any bytes as the plan of an update that fits a document, or nearly does.
//!
//! Mutated updates seldom keep their counts and clocks in step. These do, so they get past the guard
//! with shapes that no Yjs client makes: several values in one write, a write that replaces the
//! middle of another, a deletion of half of one.

use std::collections::BTreeMap;
use std::ops::Range;

use arbitrary::{Result, Unstructured};
use yrs::encoding::write::Write;

/// The document's own is 1.
const CLIENTS: [u64; 7] = [0, 1, 2, 3, 1 << 31, (1 << 32) + 2, (1 << 53) - 1];
const KEYS: [(&str, &str); 10] = [
    ("cells", "0,0"),
    ("cells", "1,0"),
    ("cells", "3,2"),
    ("cells", "01,0"),
    ("cells", "\u{feff}0,0"),
    ("cells", "__proto__"),
    ("cells", "width"),
    ("meta", "width"),
    ("meta", "height"),
    ("meta", "title"),
];
const MAX_CLOCK: u32 = (1 << 30) - 1;
const TEXTS: [&str; 8] = ["r", "k", "w", ".", "", "rr", "\u{feff}r", "3"];
const NUMBERS: [f64; 8] = [
    2.0,
    4.9,
    -0.0,
    65.0,
    4294967298.0,
    1e300,
    f64::NAN,
    f64::INFINITY,
];

/// `clocks` is the document's state vector.
pub fn update(plan: &[u8], mut clocks: BTreeMap<u64, u32>) -> Result<Vec<u8>> {
    let plan = &mut Unstructured::new(plan);
    // By client: the clocks that its writes take, and the writes.
    let mut writes: BTreeMap<u64, (Range<u32>, Vec<Vec<u8>>)> = BTreeMap::new();
    for _ in 0..plan.int_in_range(0..=6)? {
        let client = *plan.choose(&CLIENTS)?;
        let known = clocks.get(&client).copied().unwrap_or(0);
        let first = match plan.ratio(1, 8)? {
            true => known - plan.int_in_range(0..=known)?,
            false => known,
        };
        let (span, list) = writes.entry(client).or_insert((first..first, Vec::new()));
        let (bytes, len) = write(plan, &clocks, span.end)?;
        list.push(bytes);
        span.end += len;
        clocks.insert(client, known.max(span.end));
    }

    let mut update = Vec::new();
    update.write_var(writes.len());
    for (client, (span, list)) in writes {
        update.write_var(list.len());
        update.write_var(client);
        update.write_var(span.start);
        update.extend(list.concat());
    }
    let deletes = plan.int_in_range(0..=2u8)?;
    update.write_var(deletes);
    for _ in 0..deletes {
        let (client, clock) = known_write(plan, &clocks)?;
        update.write_var(client);
        update.write_var(1u8);
        update.write_var(clock);
        update.write_var(plan.int_in_range(1..=clocks[&client] - clock)?);
    }
    Ok(update)
}

/// A write or a skip at `clock`, and the clock ticks that it takes.
fn write(
    plan: &mut Unstructured,
    clocks: &BTreeMap<u64, u32>,
    clock: u32,
) -> Result<(Vec<u8>, u32)> {
    let mut len = plan.int_in_range(1..=3)?;
    if plan.ratio(1, 20)? {
        return Ok((vec![10, len as u8], len));
    }
    let mut bytes = Vec::new();
    let deleted = plan.ratio(1, 6)?;
    let content = if deleted { 1 } else { 8 };
    if plan.arbitrary()? {
        let (client, clock) = known_write(plan, clocks)?;
        bytes.push(*plan.choose(&[0xa0, 0x80])? | content);
        bytes.write_var(client);
        bytes.write_var(clock);
    } else {
        let (root, key) = plan.choose(&KEYS)?;
        bytes.extend([0x20 | content, 1]);
        bytes.write_string(root);
        bytes.write_string(key);
    }
    if deleted && plan.ratio(1, 4)? {
        len = len.max(MAX_CLOCK.saturating_sub(clock + len - 1));
    }
    bytes.write_var(len);
    if !deleted {
        (0..len).try_for_each(|_| value(plan, &mut bytes))?;
    }
    Ok((bytes, len))
}

fn known_write(plan: &mut Unstructured, clocks: &BTreeMap<u64, u32>) -> Result<(u64, u32)> {
    let (&client, &clock) = plan.choose_iter(clocks.iter())?;
    Ok((client, clock - 1 - plan.int_in_range(0..=clock - 1)?))
}

/// One of lib0's tagged values.
fn value(plan: &mut Unstructured, bytes: &mut Vec<u8>) -> Result<()> {
    let tag = *plan.choose(&[119, 119, 119, 125, 124, 123, 122, 116, 120, 126, 127])?;
    bytes.push(tag);
    match tag {
        119 | 116 => bytes.write_string(plan.choose(&TEXTS)?),
        125 => bytes.write_var(*plan.choose(&NUMBERS[..5])? as i64),
        124 => bytes.extend((*plan.choose(&NUMBERS)? as f32).to_be_bytes()),
        123 => bytes.extend(plan.choose(&NUMBERS)?.to_be_bytes()),
        122 => bytes.extend((*plan.choose(&NUMBERS)? as i64).to_be_bytes()),
        _ => {}
    }
    Ok(())
}
