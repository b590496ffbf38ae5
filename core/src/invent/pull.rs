//! Plays backwards: the positions from which pieces can be pushed to where they must end.

use std::iter;

use rustc_hash::FxHashSet;

use super::cells::Cells;
use crate::{Action, Pos};

/// A position from which the end can be reached.
#[derive(Clone)]
pub struct Position {
    pub pieces: Cells,
    /// Where the player may stand.
    pub reach: Cells,
    /// The cells that the pushes from here to the end need.
    pub trail: Cells,
}

/// The positions that are one straight run of pushes from the end, then those that are two, and so
/// on (after Taylor and Parberry, 2011). At the end, the player can walk to one of `players`.
///
/// `thin` may drop positions of a layer before the next is made from it.
pub fn pull_back(
    floor: Cells,
    pieces: Cells,
    players: Cells,
    mut thin: impl FnMut(&mut Vec<Position>),
) -> impl Iterator<Item = Vec<Position>> {
    let (mut ends, mut players) = (Vec::new(), players & (floor - pieces));
    while let Some(player) = players.iter().next() {
        let (reach, trail) = ((floor - pieces).reached_from(player), pieces);
        players -= reach;
        ends.push(Position {
            pieces,
            reach,
            trail,
        });
    }
    let key = |position: &Position| (position.pieces, position.reach.iter().next());
    let mut seen = FxHashSet::from_iter(ends.iter().map(key));
    let layers = iter::successors(Some(ends), move |layer| {
        let mut next = Vec::new();
        for position in layer {
            for piece in position.pieces.iter() {
                let pulls = Action::WAYS
                    .into_iter()
                    .flat_map(|way| position.pulls(floor, piece, way));
                next.extend(pulls.filter(|pulled| seen.insert(key(pulled))));
            }
        }
        thin(&mut next);
        (!next.is_empty()).then_some(next)
    });
    layers.skip(1)
}

impl Position {
    /// The positions after pulling a piece one way by one cell, by two, and so on.
    fn pulls(&self, floor: Cells, piece: Pos, way: Action) -> impl Iterator<Item = Self> {
        let steps = (1..).take_while(move |&step| {
            self.reach.has(piece.moved(way, step)) && self.reach.has(piece.moved(way, step + 1))
        });
        steps.scan(self.trail, move |trail, step| {
            let (to, player) = (piece.moved(way, step), piece.moved(way, step + 1));
            let pieces = (self.pieces - piece) | to;
            *trail |= Cells::from_iter([to, player]);
            Some(Self {
                pieces,
                reach: (floor - pieces).reached_from(player),
                trail: *trail,
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_piece_is_pulled_round_a_corner_in_two_runs_and_never_against_a_wall() {
        let (floor, end) = (Cells::rectangle(Pos::new(1, 1), 4, 4), Pos::new(1, 1));
        let starts =
            |layer: Vec<Position>| Cells::from_iter(layer.iter().flat_map(|it| it.pieces.iter()));
        let layers = Vec::from_iter(pull_back(floor, end.into(), floor, |_| {}).map(starts));
        let middle = Cells::rectangle(Pos::new(2, 2), 2, 2);
        assert_eq!(layers, [Cells::rectangle(end, 3, 3) - middle - end, middle]);
    }
}
