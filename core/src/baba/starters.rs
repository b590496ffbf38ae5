//! The levels that teach the Baba game, read from `starters.txt`.

use std::sync::LazyLock;

use crate::{GameId, Level, Starter};

pub(super) static STARTERS: LazyLock<Vec<Starter>> = LazyLock::new(|| {
    let mut lines = include_str!("starters.txt").lines().peekable();
    let mut starters = Vec::new();
    while lines.peek().is_some() {
        let starter = read(&mut lines);
        starters.push(starter.expect("the built-in starters are well formed"));
    }
    starters
});

/// Reads three labelled lines, and then rows up to a blank line.
fn read(lines: &mut impl Iterator<Item = &'static str>) -> Option<Starter> {
    let mut field = |label| lines.next()?.strip_prefix(label);
    let name = field("name: ")?;
    let lesson = field("lesson: ")?;
    let solution = field("solution: ")?.parse().ok()?;
    let rows: Vec<_> = lines.take_while(|row| !row.is_empty()).collect();
    Some(Starter {
        name,
        lesson,
        level: Level::from_rows(GameId::Baba, &rows).ok()?,
        solution,
    })
}
