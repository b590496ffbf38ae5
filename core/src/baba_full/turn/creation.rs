//! The phases that make pieces: transformations, MORE and MAKE.

use super::context::{Birth, Turn};
use crate::Action;
use crate::baba_full::board::Id;
use crate::baba_full::event::{Cause, Event, Observer};
use crate::baba_full::language::rules::{Effect, Rule};
use crate::baba_full::limits::{Limit, MAX_PIECES};
use crate::baba_full::state::State;
use crate::baba_full::word::Property;

impl<O: Observer> Turn<'_, O> {
    pub(super) fn transform(&mut self) {
        if !self.in_play(Property::Becomes) {
            return;
        }
        let (state, first_new) = (&*self.state, self.first_new);
        let (births, replaced) = (&mut self.engine.births, &mut self.engine.victims);
        for noun in state.rules.subjects(Property::Becomes) {
            let itself = Effect::becoming(noun);
            let rules = || state.rules.about(noun).iter();
            let fixes = |rule: &Rule| rule.effect == itself && !state.rules.is_all(rule);
            // The usual X IS X, such as WALL IS WALL, needs no look at the pieces.
            if state.rules.noun(noun).always.has(Property::Becomes)
                && rules().any(|rule| fixes(rule) && !rule.is_conditional)
            {
                continue;
            }
            for id in state.of(noun).filter(|&id| is_old(id, first_new)) {
                if state
                    .targets(id, Property::Becomes)
                    .any(|(rule, _)| fixes(rule))
                {
                    continue;
                }
                let denials = state
                    .rules_about(id)
                    .filter(|it| it.negated && it.effect == itself);
                let mut replacing = denials.into_iter().find(|rule| state.is_in_force(rule, id));
                for target @ (rule, _) in state.targets(id, Property::Becomes) {
                    let birth = Birth::by(state, id, target);
                    if state.rules.is_all(rule) {
                        births.extend(birth.filter(|birth| !holds(state, birth, first_new)));
                    } else {
                        births.extend(birth);
                        replacing = replacing.or(Some(rule));
                    }
                }
                let sort = state.board.piece(id).sort;
                replaced.extend(replacing.map(|rule| (id, Cause::Clause(sort, rule.clause))));
                limit_births(state, births);
            }
        }
        for index in 0..self.engine.victims.len() {
            let (id, cause) = self.engine.victims[index];
            self.remove(id, Event::Replaced, cause);
        }
        self.engine.victims.clear();
        self.deliver();
    }

    /// MORE. Each copy is made at once, so that no cell gets two of the same sort.
    pub(super) fn grow(&mut self) {
        if !self.in_play(Property::More) {
            return;
        }
        let growers = self.list(&[Property::More]);
        for &id in growers.iter().filter(|id| id.as_vacancy().is_none()) {
            let piece = self.state.board.piece(id);
            for way in [Action::Right, Action::Up, Action::Left, Action::Down] {
                let (state, cell) = (&*self.state, self.state.board.beside(piece.cell, way));
                let hinders = |other| {
                    let solid = [Property::Stop, Property::Push, Property::Pull];
                    self.sort(other) == piece.sort || solid.iter().any(|&it| state.is(other, it))
                };
                if !state.board.is_edge(cell) && !state.at_or_empty(cell).any(hinders) {
                    self.create(Birth {
                        sort: piece.sort,
                        cell,
                        facing: piece.facing,
                        cause: Cause::Other(piece.sort, Property::More),
                    });
                }
            }
        }
        self.engine.actors = growers;
    }

    pub(super) fn make(&mut self) {
        if !self.in_play(Property::Makes) {
            return;
        }
        let (state, births) = (&*self.state, &mut self.engine.births);
        for id in state
            .rules
            .subjects(Property::Makes)
            .flat_map(|noun| state.of(noun))
        {
            let first = births.len();
            for target in state.targets(id, Property::Makes) {
                if let Some(birth) = Birth::by(state, id, target)
                    && state.meter.spend(births.len() - first)
                    && !births[first..].iter().any(|made| made.sort == birth.sort)
                    && !holds(state, &birth, self.first_new)
                {
                    births.push(birth);
                }
            }
            limit_births(state, births);
        }
        self.deliver();
    }

    /// Makes the pieces in the `births` buffer.
    pub(super) fn deliver(&mut self) {
        for index in 0..self.engine.births.len() {
            self.create(self.engine.births[index]);
        }
        self.engine.births.clear();
    }
}

/// Whether a piece was there before this turn. EMPTY pieces always count as such.
pub fn is_old(id: Id, first_new: Id) -> bool {
    id < first_new || id.as_vacancy().is_some()
}

/// Whether a piece from an earlier turn already stands where an equal one would be made.
fn holds(state: &State, birth: &Birth, first_new: Id) -> bool {
    let mut pieces = state.at(birth.cell);
    pieces.any(|id| id < first_new && state.board.piece(id).sort == birth.sort)
}

/// Stops the turn as soon as it is clear that the births will not fit.
fn limit_births(state: &State, births: &[Birth]) {
    if births.len() > MAX_PIECES {
        state.meter.stop(Limit::Pieces);
    }
}
