//! Tests a rule's conditions on a piece: LONELY, IDLE, ON, NEAR, FACING and WITHOUT.

use arrayvec::ArrayVec;

use super::board::Id;
use super::language::rules::Effect;
use super::language::sentence::{Condition, Term};
use super::state::State;
use super::word::{Noun, Property, Test, Word};
use crate::Action;
use crate::solve::Cell;

/// Why conditions are being tested. This keeps GROUP from depending on itself without end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asking {
    Anything,
    /// Whether a piece that a condition found is in the group. Within that question, only the
    /// members that need no condition count as GROUP.
    Membership,
}

/// A piece that a condition looks for.
#[derive(Clone, Copy)]
enum Wanted {
    Noun(Noun),
    ObjectOtherThan(Noun),
    Member,
    Outsider,
}

impl State {
    pub fn meets(&self, id: Id, conditions: &[Condition], asking: Asking) -> bool {
        let holds = |it: &Condition| self.meter.tick() && self.test(id, it, asking) != it.negated;
        conditions.iter().all(holds)
    }

    fn test(&self, id: Id, condition: &Condition, asking: Asking) -> bool {
        let piece = self.board.piece(id);
        let mut cells = ArrayVec::<Cell, 9>::new();
        let beside = |cell, way| self.board.beside(cell, way);
        match condition.test {
            Test::Lonely => return id.as_vacancy().is_some() || !self.board.has_company(id),
            Test::Idle => return self.waited,
            Test::Without => {
                let mut wanted = self.wanted(&condition.arguments);
                return !wanted.any(|wanted| self.is_anywhere(wanted, id, asking));
            }
            Test::On => cells.push(piece.cell),
            Test::Near => {
                for row in [Action::Up, Action::Wait, Action::Down] {
                    let columns = [Action::Left, Action::Wait, Action::Right];
                    cells.extend(columns.map(|column| beside(beside(piece.cell, row), column)));
                }
            }
            Test::Facing => {
                let is_wrong = |term: &Term| {
                    matches!(term.word, Word::Property(word)
                        if (word.way() == Some(piece.facing)) == term.negated)
                };
                if condition.arguments.iter().any(is_wrong) {
                    return false;
                }
                cells.push(beside(piece.cell, piece.facing));
            }
        }
        let found = cells.iter().flat_map(|&cell| self.at_or_empty(cell));
        let mut found = found.filter(|&other| other != id);
        let mut wanted = self.wanted(&condition.arguments);
        match (wanted.next(), wanted.next()) {
            (None, _) => true,
            (Some(only), None) => found.any(|other| self.fits(other, only, asking)),
            (Some(first), Some(second)) => {
                let found: Vec<_> = found.collect();
                let wanted = [first, second].into_iter().chain(wanted);
                let wanted: Vec<_> = wanted.take(found.len() + 1).collect();
                let fits = |want: usize, piece: usize| {
                    self.meter.tick() && self.fits(found[piece], wanted[want], asking)
                };
                wanted.len() <= found.len() && can_match(wanted.len(), found.len(), fits)
            }
        }
    }

    /// The pieces that a condition's nouns ask for.
    fn wanted(&self, arguments: &[Term]) -> impl Iterator<Item = Wanted> {
        let each = |term: &Term| {
            let (one, nouns) = match (term.word, term.negated) {
                (Word::Noun(noun), false) => (Some(Wanted::Noun(noun)), 0..0),
                (Word::Noun(noun), true) => (Some(Wanted::ObjectOtherThan(noun)), 0..0),
                (Word::Group, false) => (Some(Wanted::Member), 0..0),
                (Word::Group, true) => (Some(Wanted::Outsider), 0..0),
                (Word::All, false) => (None, Noun::FIRST_ORDINARY..self.names.noun_count() as u16),
                (Word::All, true) => (None, 0..Noun::FIRST_ORDINARY),
                _ => (None, 0..0),
            };
            one.into_iter()
                .chain(nouns.map(|noun| Wanted::Noun(Noun(noun))))
        };
        arguments
            .iter()
            .flat_map(each)
            .take_while(|_| self.meter.tick())
    }

    fn fits(&self, id: Id, wanted: Wanted, asking: Asking) -> bool {
        let noun = self.board.piece(id).noun;
        let is_member = || {
            let rules = self.rules.noun(noun);
            rules.always.has(Property::Group)
                || rules.possibly.has(Property::Group)
                    && asking == Asking::Anything
                    && self.count_asking(id, Effect::of(Property::Group), Asking::Membership) > 0
        };
        match wanted {
            Wanted::Noun(wanted) => noun == wanted,
            Wanted::ObjectOtherThan(other) => noun.is_ordinary() && noun != other,
            Wanted::Member => is_member(),
            Wanted::Outsider => noun.is_ordinary() && !is_member(),
        }
    }

    /// Whether a piece other than `asker` fits.
    fn is_anywhere(&self, wanted: Wanted, asker: Id, asking: Asking) -> bool {
        let has_one = |noun| {
            self.of(noun)
                .any(|id| id != asker && self.fits(id, wanted, asking))
        };
        match wanted {
            Wanted::Noun(noun) => has_one(noun),
            Wanted::Member => self
                .rules
                .subjects(Property::Group)
                .take_while(|_| self.meter.tick())
                .any(has_one),
            _ => self
                .names
                .ordinary_nouns()
                .take_while(|_| self.meter.tick())
                .any(has_one),
        }
    }
}

/// Whether each want can have a piece of its own: a bipartite matching, by augmenting paths.
fn can_match(wants: usize, pieces: usize, fits: impl Fn(usize, usize) -> bool) -> bool {
    let mut owners = vec![None::<usize>; pieces];
    let mut held = vec![None::<usize>; wants];
    (0..wants).all(|new| {
        // A breadth-first search from the new want, through taken pieces, to a free one.
        let mut reached_from = vec![None::<usize>; pieces];
        let (mut queue, mut next) = (vec![new], 0);
        while let Some(&want) = queue.get(next) {
            next += 1;
            for piece in 0..pieces {
                if !fits(want, piece) || reached_from[piece].is_some() {
                    continue;
                }
                reached_from[piece] = Some(want);
                if let Some(owner) = owners[piece] {
                    queue.push(owner);
                    continue;
                }
                let mut free = Some(piece);
                while let Some(piece) = free {
                    owners[piece] = reached_from[piece];
                    free = owners[piece].and_then(|want| held[want].replace(piece));
                }
                return true;
            }
        }
        false
    })
}
