//! The rules in force, expanded to one noun each and indexed for a turn to consult.

use std::ops::Range;

use super::lines::Text;
use super::sentence::{Condition, Sentence, Term};
use crate::baba_full::limits::MAX_RULES;
use crate::baba_full::names::{Names, Sort};
use crate::baba_full::word::{Noun, Properties, Property, Verb, Word};

/// One subject of a sentence with one of its targets: a rule as people read it.
#[derive(Clone, Debug)]
pub struct Clause {
    /// Where its sentence is in the text, and where all that sentence's subjects are.
    pub sentence: Range<usize>,
    pub subjects: Range<usize>,
    /// Where the sentence's first verb is.
    pub first_verb: usize,
    pub subject: Term,
    pub verb: Term,
    pub target: Term,
    /// Its range of [`Rules::conditions`].
    conditions: Range<usize>,
    /// Whether an unknown word keeps it from doing anything.
    is_inert: bool,
}

impl Clause {
    fn enrols(&self) -> bool {
        self.verb.word == Word::Verb(Verb::Is) && self.target.word == Word::Group
    }
}

/// What a rule says. A rule with NOT cancels those with an equal effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effect {
    pub property: Property,
    pub object: Object,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Object {
    None,
    /// What the piece becomes, has, makes or eats.
    Noun(Noun),
    /// The word, for [`Property::Looks`].
    Look(Sort),
}

/// What a rule whose subject is GROUP asks of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Membership {
    Any,
    /// That it is in the group, and by this clause.
    By(u16),
    Outside,
}

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub subject: Noun,
    pub effect: Effect,
    pub negated: bool,
    /// Whether it has conditions or a membership to test.
    pub is_conditional: bool,
    pub membership: Membership,
    /// An index into [`Rules::clauses`]. `None` for the built-in TEXT IS PUSH.
    pub clause: Option<u16>,
}

/// What the rules say of one noun.
#[derive(Clone, Debug, Default)]
pub struct NounRules {
    /// What holds of every piece of the noun.
    pub always: Properties,
    /// What may hold of one, which includes `always`. The rest has to be tested.
    pub possibly: Properties,
    /// Its range of [`Rules::rules`].
    rules: Range<u16>,
}

#[derive(Default)]
pub struct Rules {
    pub text: Text,
    pub clauses: Vec<Clause>,
    /// What may hold of some noun.
    pub possibly: Properties,
    pub has_conditions: bool,
    pub has_unknown_word: bool,
    /// Whether there are over [`MAX_RULES`], so that some are missing here.
    pub is_too_many: bool,
    /// What building these counts for on a meter.
    pub work: usize,
    conditions: Vec<Condition>,
    /// By subject, and then in the order of their sentences.
    rules: Vec<Rule>,
    nouns: Vec<NounRules>,
    /// The nouns that each property may hold of, by property and then in the order of their rules.
    subjects: Vec<(Property, Noun)>,
    /// Where each property's part of `subjects` begins and ends.
    subject_ranges: Vec<Range<u16>>,
}

impl Rules {
    pub fn new(text: Text, names: &Names) -> Self {
        let mut rules = Self {
            has_unknown_word: (text.words.iter())
                .any(|&sort| names.get(sort).word == Word::Unknown),
            clauses: Vec::with_capacity(2 * text.sentences.len()),
            rules: Vec::with_capacity(2 * text.sentences.len() + 1),
            text,
            ..Self::default()
        };
        rules.is_too_many = rules
            .split(names)
            .and_then(|()| rules.expand(names))
            .is_none();
        rules.index(names);
        rules.work = rules.text.words.len() + rules.rules.len() + names.noun_count();
        rules
    }

    #[inline]
    pub fn noun(&self, noun: Noun) -> &NounRules {
        &self.nouns[noun.index()]
    }

    pub fn all(&self) -> &[Rule] {
        &self.rules
    }

    pub fn about(&self, noun: Noun) -> &[Rule] {
        let Range { start, end } = self.noun(noun).rules;
        &self.rules[start.into()..end.into()]
    }

    /// The nouns that a property may hold of, in the order of their rules.
    #[inline]
    pub fn subjects(&self, property: Property) -> impl Iterator<Item = Noun> {
        let Range { start, end } = self.subject_ranges[property as usize];
        let subjects = &self.subjects[start.into()..end.into()];
        subjects.iter().map(|&(_, noun)| noun)
    }

    pub fn clause(&self, rule: &Rule) -> Option<&Clause> {
        rule.clause.map(|clause| &self.clauses[usize::from(clause)])
    }

    pub fn conditions(&self, clause: u16) -> &[Condition] {
        &self.conditions[self.clauses[usize::from(clause)].conditions.clone()]
    }

    /// Whether a rule comes from X IS ALL, which adds pieces to X instead of replacing it.
    pub fn is_all(&self, rule: &Rule) -> bool {
        self.clause(rule)
            .is_some_and(|clause| clause.target.word == Word::All)
    }

    /// Splits the sentences into clauses. `None` if there are too many.
    fn split(&mut self, names: &Names) -> Option<()> {
        let mut parts = Sentence::default();
        for sentence in &self.text.sentences {
            parts.analyse(names, &self.text.words, sentence.clone());
            let first = self.conditions.len();
            self.conditions.append(&mut parts.conditions);
            let subjects = parts.subjects[0].span.start..parts.subjects.last()?.span.end;
            for subject in &parts.subjects {
                for (verb, target) in &parts.targets {
                    (self.clauses.len() < MAX_RULES).then_some(())?;
                    let words = [subject.word, verb.word, target.word];
                    self.clauses.push(Clause {
                        sentence: sentence.clone(),
                        subjects: subjects.clone(),
                        first_verb: parts.targets[0].0.span.start,
                        subject: subject.clone(),
                        verb: verb.clone(),
                        target: target.clone(),
                        conditions: first..self.conditions.len(),
                        is_inert: parts.is_obscure || words.contains(&Word::Unknown),
                    });
                }
            }
        }
        Some(())
    }

    /// Gives each clause a rule for each noun that it stands for. `None` if there are too many.
    fn expand(&mut self, names: &Names) -> Option<()> {
        let clauses = || (self.clauses.iter().zip(0..)).filter(|(clause, _)| !clause.is_inert);
        let mut members = Vec::new();
        for (clause, index) in clauses().filter(|(it, _)| it.enrols() && !it.target.negated) {
            members.extend(nouns_of(&clause.subject, names).map(|noun| (noun, index)));
            (members.len() <= MAX_RULES).then_some(())?;
        }
        let mut member_nouns: Vec<_> = members.iter().map(|&(noun, _)| noun).collect();
        member_nouns.sort_unstable();
        member_nouns.dedup();

        let mut rules = std::mem::take(&mut self.rules);
        let (mut subjects, mut effects, mut count) = (Vec::new(), Vec::new(), 0);
        for (clause, index) in clauses() {
            subjects.clear();
            match (clause.subject.word, clause.subject.negated) {
                // The group is not defined in terms of itself.
                (Word::Group, _) if clause.enrols() => {}
                (Word::Group, false) => {
                    subjects.extend(members.iter().map(|&(noun, by)| (noun, Membership::By(by))));
                }
                (Word::Group, true) => {
                    subjects.extend(names.ordinary_nouns().map(|it| (it, Membership::Outside)));
                }
                _ => subjects
                    .extend(nouns_of(&clause.subject, names).map(|it| (it, Membership::Any))),
            }
            effects.clear();
            effects_of(clause, names, &member_nouns, &mut effects);
            // A list counts even if the other is empty, so that the limit bounds the time too.
            count += subjects.len().max(1) * effects.len().max(1);
            (count <= MAX_RULES).then_some(())?;
            for &(subject, membership) in &subjects {
                rules.extend(effects.iter().map(|&effect| Rule {
                    subject,
                    effect,
                    negated: clause.target.negated,
                    is_conditional: !clause.conditions.is_empty() || membership != Membership::Any,
                    membership,
                    clause: Some(index),
                }));
            }
        }
        self.rules = rules;
        Some(())
    }

    fn index(&mut self, names: &Names) {
        self.rules.push(Rule {
            subject: Noun::TEXT,
            effect: Effect::of(Property::Push),
            negated: false,
            is_conditional: false,
            membership: Membership::Any,
            clause: None,
        });
        self.has_conditions = self.rules.iter().any(|rule| rule.is_conditional);
        self.nouns = vec![NounRules::default(); names.noun_count()];
        self.subjects.reserve(self.rules.len());
        // X IS NOT X is the one rule with NOT that does something by itself.
        let acts = |rule: &&Rule| !rule.negated || rule.effect == Effect::becoming(rule.subject);
        for rule in self.rules.iter().filter(acts) {
            let (noun, property) = (&mut self.nouns[rule.subject.index()], rule.effect.property);
            if !noun.possibly.has(property) {
                self.subjects.push((property, rule.subject));
            }
            noun.possibly |= property.into();
            if !rule.is_conditional {
                noun.always |= property.into();
            }
        }
        for rule in self.rules.iter().filter(|rule| rule.negated) {
            let (noun, property) = (&mut self.nouns[rule.subject.index()], rule.effect.property);
            noun.always = noun.always.without(property.into());
            if !rule.is_conditional && rule.effect.object == Object::None {
                noun.possibly = noun.possibly.without(property.into());
            }
        }

        let nouns = &mut self.nouns;
        (self.subjects).retain(|&(property, noun)| nouns[noun.index()].possibly.has(property));
        self.subjects.sort_by_key(|&(property, _)| property);
        self.subject_ranges = vec![0..0; Property::COUNT];
        for (&(property, _), index) in self.subjects.iter().zip(0..) {
            extend_to(&mut self.subject_ranges[property as usize], index);
            self.possibly |= property.into();
        }
        self.rules.sort_by_key(|rule| rule.subject);
        for (rule, index) in self.rules.iter().zip(0..) {
            extend_to(&mut nouns[rule.subject.index()].rules, index);
        }
    }
}

impl Effect {
    pub fn of(property: Property) -> Self {
        let object = Object::None;
        Self { property, object }
    }

    pub fn on(property: Property, noun: Noun) -> Self {
        let object = Object::Noun(noun);
        Self { property, object }
    }

    pub fn becoming(noun: Noun) -> Self {
        Self::on(Property::Becomes, noun)
    }
}

/// Makes a range, which may be empty so far, end with `index`.
fn extend_to(range: &mut Range<u16>, index: u16) {
    let start = if range.end == 0 { index } else { range.start };
    *range = start..index + 1;
}

/// The nouns that a subject other than GROUP stands for.
fn nouns_of(subject: &Term, names: &Names) -> impl Iterator<Item = Noun> + use<> {
    let ordinary = Noun::FIRST_ORDINARY..names.noun_count() as u16;
    let (range, but) = match (subject.word, subject.negated) {
        (Word::Noun(noun), false) => (noun.0..noun.0 + 1, None),
        (Word::Noun(noun), true) => (ordinary, Some(noun)),
        (Word::All, false) => (ordinary, None),
        (Word::All, true) => (0..Noun::FIRST_ORDINARY, None),
        _ => (0..0, None),
    };
    range.map(Noun).filter(move |&noun| Some(noun) != but)
}

fn effects_of(clause: &Clause, names: &Names, members: &[Noun], effects: &mut Vec<Effect>) {
    let verb = match clause.verb.word {
        Word::Verb(Verb::Has) => Property::Has,
        Word::Verb(Verb::Make) => Property::Makes,
        Word::Verb(Verb::Eat) => Property::Eats,
        _ => Property::Becomes,
    };
    let on = |noun| Effect::on(verb, noun);
    match clause.target.word {
        Word::Group if clause.enrols() => effects.push(Effect::of(Property::Group)),
        Word::Group => effects.extend(members.iter().copied().map(on)),
        Word::All => effects.extend(names.ordinary_nouns().map(on)),
        Word::Noun(noun) => effects.push(on(noun)),
        Word::Property(property @ Property::Looks) => effects.push(Effect {
            property,
            object: Object::Look(clause.target.sort),
        }),
        Word::Property(property) => effects.push(Effect::of(property)),
        _ => {}
    }
}
