//! Takes a well-formed sentence apart into its conditions, subjects and targets.

use std::ops::Range;

use crate::baba_full::names::{Names, Sort};
use crate::baba_full::stack::Kind;
use crate::baba_full::word::{Test, Word};

/// A word with the NOTs before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub sort: Sort,
    pub word: Word,
    pub negated: bool,
    /// Where it is in its [`Text`](super::lines::Text), NOTs included.
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub test: Test,
    pub negated: bool,
    pub arguments: Vec<Term>,
}

/// The parts of one sentence.
#[derive(Default)]
pub struct Sentence {
    pub conditions: Vec<Condition>,
    pub subjects: Vec<Term>,
    /// Each target, after its verb.
    pub targets: Vec<(Term, Term)>,
    /// Whether an unknown word, other than a subject, verb or target, leaves all of it in doubt.
    pub is_obscure: bool,
}

impl Sentence {
    /// Overwrites the parts with those of the sentence at `range` in `words`.
    pub fn analyse(&mut self, names: &Names, words: &[Sort], range: Range<usize>) {
        self.conditions.clear();
        self.subjects.clear();
        self.targets.clear();
        self.is_obscure = false;
        let (mut verb, mut in_condition, mut start) = (None::<Term>, false, range.start);
        for index in range {
            let (sort, info) = (words[index], names.get(words[index]));
            let term = Term {
                sort,
                word: info.word,
                negated: (index - start) % 2 == 1,
                span: start..index + 1,
            };
            let mut governs_all = true;
            match (info.kind, &verb) {
                (Kind::Not | Kind::And, _) => {}
                (Kind::Prefix | Kind::Condition, _) => {
                    in_condition = info.kind == Kind::Condition;
                    if let Word::Test(test) = term.word {
                        self.conditions.push(Condition {
                            test,
                            negated: term.negated,
                            arguments: Vec::new(),
                        });
                    }
                }
                (Kind::Verb, _) => (verb, governs_all) = (Some(term), false),
                (_, Some(verb)) => {
                    self.targets.push((verb.clone(), term));
                    governs_all = false;
                }
                (_, None) if in_condition => {
                    if let Some(condition) = self.conditions.last_mut() {
                        condition.arguments.push(term);
                    }
                }
                (_, None) => {
                    self.subjects.push(term);
                    governs_all = false;
                }
            }
            self.is_obscure |= governs_all && info.word == Word::Unknown;
            if info.kind != Kind::Not {
                start = index + 1;
            }
        }
    }
}
