//! The wall that a designer has drawn round a level, which the brush does not breach.

use std::collections::BTreeSet;

use crate::{Level, Pos};

/// The cells of one wall that runs all round the level, and those beyond it. Empty if it has none.
pub fn enclosure(level: &Level) -> BTreeSet<Pos> {
    let empty = level.game().info().empty;
    let mut pending = Vec::from_iter(level.positions().filter(|&at| level.is_edge(at)));
    let mut outer = BTreeSet::from_iter(pending.iter().copied());
    while let Some(at) = pending.pop() {
        if level[at] == empty {
            let beside = at.neighbours().filter(|&to| level.get(to).is_some());
            pending.extend(beside.filter(|&to| outer.insert(to)));
        }
    }
    let mut walls = outer.iter().map(|&at| level[at]).filter(|&it| it != empty);
    let is_enclosed = walls.next().is_some_and(|wall| {
        let mut inner = level.cells().filter(|(at, _)| !outer.contains(at));
        walls.all(|tile| tile == wall) && inner.any(|(_, tile)| tile != wall)
    });
    if !is_enclosed {
        outer.clear();
    }
    outer
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::GameId;

    fn inner(rows: &[&str]) -> usize {
        let level = Level::from_rows(GameId::Sokoban, rows).unwrap();
        level.positions().count() - enclosure(&level).len()
    }

    #[test]
    fn a_wall_of_any_shape_encloses_a_level_and_a_stray_piece_does_not() {
        // The wall's inner corner keeps nothing in, so it counts with the five cells of floor.
        assert_eq!(inner(&["-####", "##-.#", "#@$-#", "#####"]), 6);
        assert_eq!(inner(&["---", "-$-", "---"]), 9);
        assert_eq!(inner(&["#####", "#@$.-", "#####"]), 15);
    }
}
