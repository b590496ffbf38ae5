//! Archive cells: which mechanics are among the rules at the start, and which at the win.

use super::kind::Kind;
use super::rules::Rules;
use crate::ArchiveCell;

struct Mechanic {
    name: &'static str,
    is_among: fn(&Rules) -> bool,
}

const fn mechanic(name: &'static str, is_among: fn(&Rules) -> bool) -> Mechanic {
    Mechanic { name, is_among }
}

/// In the order of their bits.
const MECHANICS: [Mechanic; 9] = [
    mechanic("X IS X", |rules| rules.fixed.any()),
    mechanic("X IS Y", |rules| rules.changing.any()),
    mechanic("PUSH", |rules| rules.having(Kind::PUSH).any()),
    mechanic("MOVE", |rules| rules.having(Kind::MOVE).any()),
    mechanic("STOP", |rules| rules.having(Kind::STOP).any()),
    mechanic("KILL", |rules| rules.having(Kind::KILL).any()),
    mechanic("SINK", |rules| rules.having(Kind::SINK).any()),
    mechanic("HOT and MELT", |rules| {
        rules.having(Kind::HOT).any() && rules.having(Kind::MELT).any()
    }),
    mechanic("two YOUs", |rules| rules.you_order.len() > 1),
];

pub(super) fn cell(start: &Rules, end: &Rules) -> ArchiveCell {
    let bits = MECHANICS
        .iter()
        .flat_map(|mechanic| [start, end].map(mechanic.is_among));
    ArchiveCell(bits.map(|bit| if bit { '1' } else { '0' }).collect())
}

pub(super) fn describe(cell: &ArchiveCell) -> Vec<String> {
    let bits = cell.0.as_bytes();
    if bits.len() != 2 * MECHANICS.len() || !bits.iter().all(|bit| b"01".contains(bit)) {
        return Vec::new();
    }
    if !bits.contains(&b'1') {
        return vec!["no special rules".to_owned()];
    }
    let phrase = |(Mechanic { name, .. }, pair): (&Mechanic, &[u8])| match pair {
        b"10" => Some(format!("starts with {name}")),
        b"01" => Some(format!("ends with {name}")),
        b"11" => Some(format!("{name} throughout")),
        _ => None,
    };
    let mechanics = MECHANICS.iter().zip(bits.chunks(2));
    mechanics.filter_map(phrase).collect()
}
