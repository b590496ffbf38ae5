//! How far the pieces are from their *homes*, the cells where the solution leaves them. A push that
//! brings them nearer looks natural, and one that does not has to be thought of.

use super::pieces::{Locate, Located};
use super::route::{MAX_IN_PLAY, Route};
use crate::Action;
use crate::solve::{Cell, StepEffect};

/// The distance to a home that is walled off, and from a home to a piece that is gone.
const FAR: u16 = 500;

struct Home {
    kind: u16,
    /// False if the piece is to be used up there.
    is_filled: bool,
    /// The length of a walk from each cell.
    distances: Vec<u16>,
}

/// One for each piece in play.
pub struct Homes(Vec<Home>);

impl Homes {
    pub fn new<P: Locate>(puzzle: &P, route: &Route) -> Self {
        let (width, height) = puzzle.sides();
        let start = puzzle.start();
        let mut is_open = route.track.clone();
        for cell in (1..height - 1).flat_map(|y| (1..width - 1).map(move |x| y * width + x)) {
            let enters = |way| puzzle.step_effect(&start, cell, way) != StepEffect::Blocked;
            is_open[usize::from(cell)] |= Action::WAYS.into_iter().any(enters);
        }
        let pieces = route.marks[0].pieces.iter();
        pieces.for_each(|it| is_open[usize::from(it.cell)] |= it.is_placed());
        let home = |index: usize| {
            let mut places = route
                .marks
                .iter()
                .map(|mark| mark.pieces[index])
                .enumerate();
            let last = places.rfind(|(_, piece)| piece.is_placed());
            let (mark, piece) = last.unwrap_or((0, route.marks[0].pieces[index]));
            let step = route.steps.get(mark);
            // A piece that a step uses up went as far as that step took it.
            let pushes = step.filter(|step| step.piece == index).into_iter();
            let ways = pushes.flat_map(|step| step.turns.clone().map(|_| step.way));
            let cell = ways
                .filter(|_| piece.is_placed())
                .fold(piece.cell, |cell, way| {
                    let next = way.beside(cell, width);
                    if is_open[usize::from(next)] {
                        next
                    } else {
                        cell
                    }
                });
            Home {
                kind: piece.kind,
                is_filled: step.is_none(),
                distances: distances(cell, width, &is_open),
            }
        };
        Self((0..route.marks[0].pieces.len()).map(home).collect())
    }

    /// From one piece to its own home.
    pub fn own_distance(&self, pieces: &[Located], index: usize) -> u16 {
        let (piece, home) = (pieces[index], &self.0[index]);
        match piece.is_placed() {
            true => home.distances[usize::from(piece.cell)] + u16::from(!home.is_filled),
            false => 0,
        }
    }

    /// From each piece to the nearest home for its kind, and from each home to the nearest piece.
    pub fn distance(&self, pieces: &[Located]) -> u32 {
        let mut to_homes = [FAR; MAX_IN_PLAY];
        let mut sum = 0;
        for home in &self.0 {
            let mut nearest = FAR;
            for (piece, to_home) in pieces.iter().zip(&mut to_homes) {
                if piece.kind == home.kind && piece.is_placed() {
                    let distance = home.distances[usize::from(piece.cell)];
                    nearest = nearest.min(distance);
                    *to_home = (*to_home).min(distance + u16::from(!home.is_filled));
                }
            }
            sum += u32::from(nearest) * u32::from(home.is_filled);
        }
        let placed = pieces.iter().zip(to_homes).filter(|(it, _)| it.is_placed());
        sum + placed.map(|(_, distance)| u32::from(distance)).sum::<u32>()
    }
}

fn distances(home: Cell, width: u16, is_open: &[bool]) -> Vec<u16> {
    let mut distances = vec![FAR; is_open.len()];
    let mut reached = Vec::from_iter(is_open[usize::from(home)].then_some(home));
    distances[usize::from(home)] = 0;
    let mut next = 0;
    while let Some(&from) = reached.get(next) {
        next += 1;
        let distance = distances[usize::from(from)] + 1;
        for to in Action::WAYS.map(|way| way.beside(from, width)) {
            if is_open[usize::from(to)] && distance < distances[usize::from(to)] {
                distances[usize::from(to)] = distance;
                reached.push(to);
            }
        }
    }
    distances
}
