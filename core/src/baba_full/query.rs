//! Asks which rules hold of a piece. A bit test answers, unless a rule has conditions.

use super::board::Id;
use super::conditions::Asking;
use super::language::rules::{Effect, Membership, Object, Rule};
use super::state::State;
use super::word::{Noun, Property};
use crate::Action;

impl State {
    #[inline]
    pub fn is(&self, id: Id, property: Property) -> bool {
        let noun = self.rules.noun(self.board.piece(id).noun);
        noun.possibly.has(property)
            && (noun.always.has(property) || self.count(id, Effect::of(property)) > 0)
    }

    /// How many rules give a piece an effect. None do if a rule with NOT cancels them.
    pub fn count(&self, id: Id, effect: Effect) -> u32 {
        self.count_asking(id, effect, Asking::Anything)
    }

    pub fn count_asking(&self, id: Id, effect: Effect, asking: Asking) -> u32 {
        let mut count = 0;
        for rule in self.rules_about(id) {
            if rule.effect == effect && self.applies(rule, id, asking) {
                if rule.negated {
                    return 0;
                }
                count += 1;
            }
        }
        count
    }

    /// Calls `visit` with each piece that has a property, by rule order of its noun and then by number.
    #[inline]
    pub fn each(&self, property: Property, mut visit: impl FnMut(Id)) {
        for noun in self.rules.subjects(property) {
            let always = self.rules.noun(noun).always.has(property);
            self.of(noun).for_each(|id| {
                if always || self.count(id, Effect::of(property)) > 0 {
                    visit(id);
                }
            });
        }
    }

    /// Whether any piece has a property.
    pub fn any(&self, property: Property) -> bool {
        let mut nouns = self.rules.subjects(property);
        nouns.any(|noun| self.of(noun).any(|id| self.is(id, property)))
    }

    /// The rules by which a piece becomes, has, makes or eats something, each with that noun.
    pub fn targets(&self, id: Id, verb: Property) -> impl Iterator<Item = (&Rule, Noun)> {
        let rules = self.rules_about(id);
        let rules = rules.filter(move |rule| rule.effect.property == verb && !rule.negated);
        rules.filter_map(move |rule| match rule.effect.object {
            Object::Noun(noun) if self.is_in_force(rule, id) => Some((rule, noun)),
            _ => None,
        })
    }

    /// Whether a rule's conditions hold of a piece, and no rule with NOT cancels it.
    pub fn is_in_force(&self, rule: &Rule, id: Id) -> bool {
        let is_beyond_doubt = || {
            let always = self.rules.noun(rule.subject).always;
            rule.negated || always.has(rule.effect.property)
        };
        self.applies(rule, id, Asking::Anything)
            && (is_beyond_doubt() || !self.is_denied(id, rule.effect))
    }

    /// Whether a rule with NOT denies a piece an effect.
    pub fn is_denied(&self, id: Id, effect: Effect) -> bool {
        let mut denials = self
            .rules_about(id)
            .filter(|it| it.negated && it.effect == effect);
        denials.any(|rule| self.applies(rule, id, Asking::Anything))
    }

    /// Whether a piece was recorded as FLOAT in this turn. EMPTY pieces have no record.
    #[inline]
    pub fn floats(&self, id: Id) -> bool {
        match id.as_vacancy() {
            Some(_) => self.is(id, Property::Float),
            None => self.board.piece(id).floats,
        }
    }

    /// The pieces that a piece touches, and itself.
    #[inline]
    pub fn level_with(&self, id: Id) -> impl Iterator<Item = Id> {
        let piece = self.board.piece(id);
        let pieces = self.at_or_empty(piece.cell);
        pieces.filter(move |&other| self.board.piece(other).floats == piece.floats)
    }

    /// The pieces that share a piece's cell, and float only if it does.
    #[inline]
    pub fn touching(&self, id: Id) -> impl Iterator<Item = Id> {
        let has_company = id.as_vacancy().is_none() && self.board.has_company(id);
        let pieces = has_company.then(|| self.level_with(id));
        pieces
            .into_iter()
            .flatten()
            .filter(move |&other| other != id)
    }

    /// The way that UP, DOWN, LEFT and RIGHT turn a piece: the direction with most rules or, of
    /// several, the first clockwise after its facing.
    pub fn steered(&self, id: Id) -> Option<Action> {
        let facing = self.board.piece(id).facing;
        let mut ways = Property::WAYS;
        let present = ways.iter().position(|&(_, way)| way == facing)?;
        ways.rotate_left(present + 1);
        let possibly = self.possibly(id);
        let ways = ways.into_iter().filter(|&(word, _)| possibly.has(word));
        let votes = ways.map(|(word, way)| (self.count(id, Effect::of(word)), way));
        let (votes, way) = votes.rev().max_by_key(|&(votes, _)| votes)?;
        (votes > 0 && !self.is(id, Property::Sleep)).then_some(way)
    }

    /// The way that a piece faces. An EMPTY piece remembers none, so only its rules turn it.
    pub fn facing(&self, id: Id) -> Action {
        let steered = id.as_vacancy().and_then(|_| self.steered(id));
        steered.unwrap_or(self.board.piece(id).facing)
    }

    pub fn rules_about(&self, id: Id) -> impl Iterator<Item = &Rule> {
        let rules = self.rules.about(self.board.piece(id).noun);
        rules.iter().take_while(|_| self.meter.tick())
    }

    #[inline]
    fn applies(&self, rule: &Rule, id: Id, asking: Asking) -> bool {
        let meets = |clause| self.meets(id, self.rules.conditions(clause), asking);
        !rule.is_conditional
            || rule.clause.is_none_or(meets)
                && match rule.membership {
                    Membership::Any => true,
                    Membership::By(clause) => meets(clause) && self.is(id, Property::Group),
                    Membership::Outside => !self.is(id, Property::Group),
                }
    }
}
