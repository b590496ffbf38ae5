//! Says in one line what a proposal would do.

use std::cmp::Reverse;

use tilejam_core::{Change, GameId, Moves, TileLook, Verdict};

use super::wording;

/// The most sorts of tile that a list names.
const NAMED: usize = 3;

/// Such as "Adds wall ×3 and PUSH; removes rock. Solvable in 12 moves."
pub fn reason(game: GameId, changes: &[Change], verdict: &Verdict) -> String {
    let what = summary(game, changes);
    match verdict {
        Verdict::Solved { solution, .. } => solvable(&what, solution),
        Verdict::Unsolvable { .. } => format!("{what}. Unsolvable."),
        Verdict::GaveUp => format!("{what}. A quick search found no solution."),
    }
}

pub fn solvable(what: &str, solution: &Moves) -> String {
    let moves = wording::count(solution.len(), "move");
    format!("{what}. Solvable in {moves}.")
}

/// Such as "Adds wall ×3 and PUSH; removes rock".
pub fn summary(game: GameId, changes: &[Change]) -> String {
    // In the order of the palette, which breaks ties, and then the pieces that a level has invented.
    let listed = game
        .info()
        .tiles
        .iter()
        .map(|info| (info.name.to_owned(), info.look));
    let mut gains = Vec::from_iter(listed.map(|piece| (piece, 0)));
    let mut lifted = 0;
    for (tile, gain) in (changes.iter()).flat_map(|change| [(change.before, -1), (change.after, 1)])
    {
        for piece in game.pieces(tile) {
            lifted += usize::from(gain < 0);
            match gains.iter_mut().find(|(known, _)| *known == piece) {
                Some((_, sum)) => *sum += gain,
                None => gains.push((piece, gain)),
            }
        }
    }
    let added = list(gains.iter().map(|(piece, gain)| (piece, *gain)));
    let removed = list(gains.iter().map(|(piece, gain)| (piece, -gain)));
    let gone: isize = gains.iter().map(|(_, gain)| 0.max(-gain)).sum();
    let moved = lifted - gone.unsigned_abs();
    let parts = [
        added.map(|added| format!("adds {added}")),
        removed.map(|removed| format!("removes {removed}")),
        (moved > 0).then(|| format!("moves {}", wording::count(moved, "piece"))),
    ];
    let mut summary = Vec::from_iter(parts.into_iter().flatten()).join("; ");
    if let Some(first) = summary.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    summary
}

/// The tiles with a count above zero, commonest first.
fn list<'a>(counts: impl Iterator<Item = (&'a (String, TileLook), isize)>) -> Option<String> {
    let mut counts: Vec<_> = counts.filter(|&(_, count)| count > 0).collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    let mut names: Vec<_> = counts
        .iter()
        .take(NAMED)
        .map(|&(piece, count)| name(piece, count))
        .collect();
    let others: isize = counts.iter().skip(NAMED).map(|(_, count)| count).sum();
    if others > 0 {
        names.push(format!("{others} more"));
    }
    wording::list(&names)
}

fn name((name, look): &(String, TileLook), count: isize) -> String {
    let name = match look {
        TileLook::Terrain | TileLook::Object => name.clone(),
        _ => name.to_uppercase(),
    };
    match count {
        1 => name,
        _ => format!("{name} ×{count}"),
    }
}

#[cfg(test)]
mod tests {
    use tilejam_core::Level;

    use super::*;

    fn between(before: &str, after: &str, verdict: &Verdict) -> String {
        let level = |row| Level::from_rows(GameId::Baba, &[row]).unwrap();
        reason(GameId::Baba, &level(before).diff(&level(after)), verdict)
    }

    #[test]
    fn a_reason_names_what_comes_and_goes_and_the_verdict() {
        let solved = Verdict::Solved {
            solution: "rr".parse().unwrap(),
            shortest: true,
        };
        assert_eq!(
            between("r...", ".wwR", &solved),
            "Adds wall ×2 and ROCK; removes rock. Solvable in 2 moves."
        );
        assert_eq!(
            between("r.", ".r", &Verdict::GaveUp),
            "Moves 1 piece. A quick search found no solution."
        );
        assert_eq!(
            between("wwwwrrr11bf", "...........", &solved),
            "Removes wall ×4, rock ×3, IS ×2 and 2 more. Solvable in 2 moves."
        );
    }
}
