//! Brings a position's rules up to date with its words, and with the objects that are WORD.

use std::sync::Arc;

use super::board::Id;
use super::language::lines::{Page, Reader};
use super::language::rules::Rules;
use super::limits::{Limit, MAX_WORD_PASSES};
use super::state::State;
use super::word::{Noun, Property};
use crate::Level;

/// It keeps its buffers from one parse to the next.
#[derive(Clone, Default)]
pub struct Parser {
    pub reader: Reader,
    /// The objects that were read as words, and those to read in the next pass.
    objects: Vec<Id>,
    next_objects: Vec<Id>,
    /// The nouns that were WORD in some pass.
    nouns: Vec<Noun>,
    /// Rules that were lately in force. Each WORD pass has its own, and a search goes back and forth.
    recent: Vec<Arc<Rules>>,
}

const RECENT_RULES: usize = 4;

impl State {
    /// The position at the start of a level.
    pub fn new(level: &Level) -> Self {
        let mut state = Self::unparsed(level);
        Parser::default().parse(&mut state);
        state
    }
}

impl Parser {
    /// The first pass reads no objects, so that none is WORD only by a rule that it spells itself.
    /// A parser must be used for one level only.
    pub fn parse(&mut self, state: &mut State) {
        self.objects.clear();
        self.nouns.clear();
        state.rules_are_volatile = false;
        for _ in 0..MAX_WORD_PASSES {
            self.read(state);
            self.next_objects.clear();
            let is_always_word = |noun| state.rules.noun(noun).always.has(Property::Word);
            for noun in state
                .rules
                .subjects(Property::Word)
                .filter(|noun| noun.is_ordinary())
            {
                state.rules_are_volatile |= !is_always_word(noun);
                self.nouns.push(noun);
                (self.next_objects)
                    .extend(state.of(noun).filter(|&id| state.is(id, Property::Word)));
            }
            self.next_objects.sort_unstable();
            if self.next_objects == self.objects {
                state.rules_are_volatile |= !self.nouns.iter().copied().all(is_always_word);
                return;
            }
            std::mem::swap(&mut self.objects, &mut self.next_objects);
        }
        state.meter.stop(Limit::WordPasses);
    }

    fn read(&mut self, state: &mut State) {
        self.reader.read(&Page {
            board: &state.board,
            names: &state.names,
            meter: &state.meter,
            objects: &self.objects,
        });
        let text = &self.reader.text;
        if state.rules.text != *text && state.meter.reached().is_none() {
            let rules = match self.recent.iter().position(|rules| rules.text == *text) {
                Some(index) => self.recent.remove(index),
                None => Arc::new(Rules::new(text.clone(), &state.names)),
            };
            if rules.is_too_many {
                state.meter.stop(Limit::Rules);
            }
            state.meter.spend(rules.work);
            self.recent.truncate(RECENT_RULES - 1);
            self.recent
                .insert(0, std::mem::replace(&mut state.rules, rules));
        }
        state.doubts.unknown_word |= self.reader.met_letters || state.rules.has_unknown_word;
    }
}
