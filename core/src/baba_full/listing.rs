//! The rules in force, as people read them.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::language::rules::{self, Clause, Effect, Membership, Rules};
use super::limits::Meter;
use super::names::{Names, Sort};
use super::parse::Parser;
use super::stack::Kind;
use super::state::State;
use super::word::Property;
use crate::Rule;

/// Each clause once, with the cells of all the sentences that spell it.
pub fn list(state: &State) -> Vec<Rule> {
    // The rules do not record which pieces spell them, so that moving a sentence changes nothing.
    let (mut state, mut parser) = (state.clone(), Parser::default());
    state.meter = Meter::new();
    parser.parse(&mut state);
    if state.meter.reached().is_some() {
        return Vec::new();
    }
    let State {
        rules,
        names,
        board,
        ..
    } = &state;
    let mut listed = IndexMap::<String, Rule, FxBuildHasher>::default();
    let mut tiles = FxHashMap::default();
    for (clause, cancelled) in rules.clauses.iter().zip(cancelled_clauses(rules)) {
        let words = positions(clause).map(|index| rules.text.words[index]);
        let mut tile = |sort| *tiles.entry(sort).or_insert_with(|| names.word(sort).tile());
        let entry = listed.entry(spell(names, words.clone()));
        let rule = entry.or_insert_with_key(|text| Rule {
            text: text.clone(),
            tiles: words.map(&mut tile).collect(),
            cells: Vec::new(),
            cancelled,
        });
        let starts = [&clause.subject, &clause.verb, &clause.target].map(|term| term.span.start);
        let ands = (starts
            .into_iter()
            .filter(|&start| start > clause.sentence.start))
        .map(|start| start - 1)
        .filter(|&index| names.get(rules.text.words[index]).kind == Kind::And);
        let pieces = positions(clause)
            .chain(ands)
            .map(|index| parser.reader.pieces[index]);
        rule.cells
            .extend(pieces.map(|id| board.pos(board.piece(id).cell)));
    }
    let mut listed: Vec<_> = listed.into_values().collect();
    for rule in &mut listed {
        rule.cells.sort_unstable_by_key(|at| (at.y, at.x));
        rule.cells.dedup();
    }
    listed
}

/// Whether [`list`] would have a rule with this text, and not as cancelled. It is much cheaper.
pub fn is_in_force(names: &Names, rules: &Rules, text: &str) -> bool {
    let is_spelt = |clause: &Clause| {
        let mut wanted = text.split(' ');
        let mut words =
            positions(clause).map(|index| &names.get(rules.text.words[index]).piece.name);
        words.all(|word| {
            wanted
                .next()
                .is_some_and(|it| it.eq_ignore_ascii_case(word))
        }) && wanted.next().is_none()
    };
    let can_cancel =
        |rule: &rules::Rule| rule.negated || rule.effect == Effect::becoming(rule.subject);
    (rules.clauses.iter().position(is_spelt)).is_some_and(|index| {
        !rules.all().iter().any(can_cancel) || !cancelled_clauses(rules)[index]
    })
}

/// The text of a clause. `None` is the built-in rule.
pub fn text(names: &Names, rules: &Rules, clause: Option<u16>) -> String {
    let Some(clause) = clause else {
        return "TEXT IS PUSH".to_owned();
    };
    let words = positions(&rules.clauses[usize::from(clause)]);
    spell(names, words.map(|index| rules.text.words[index]))
}

fn spell(names: &Names, words: impl Iterator<Item = Sort>) -> String {
    let words: Vec<_> = words
        .map(|sort| names.get(sort).piece.name.as_str())
        .collect();
    words.join(" ").to_uppercase()
}

/// Where a clause's words are in the text: prefixes, subject, conditions, verb and target.
fn positions(clause: &Clause) -> impl Iterator<Item = usize> + Clone + use<> {
    let spans = [
        clause.sentence.start..clause.subjects.start,
        clause.subject.span.clone(),
        clause.subjects.end..clause.first_verb,
        clause.verb.span.clone(),
        clause.target.span.clone(),
    ];
    spans.into_iter().flatten()
}

/// For each clause, whether other rules overrule it for every piece that it could apply to.
fn cancelled_clauses(rules: &Rules) -> Vec<bool> {
    // A scope is the words of a rule's conditions. A rule with none overrules those of any scope.
    let scope = |rule: &rules::Rule| {
        let clause = rules.clause(rule).filter(|_| rule.is_conditional);
        let words = clause.map_or([&[][..]; 2], |clause| {
            let words = &rules.text.words;
            [
                &words[clause.sentence.start..clause.subjects.start],
                &words[clause.subjects.end..clause.first_verb],
            ]
        });
        (words, rule.membership)
    };
    let everywhere = ([&[][..]; 2], Membership::Any);
    let mut said = FxHashSet::default();
    let mut denied = FxHashSet::default();
    for rule in rules.all() {
        if rule.negated {
            denied.insert((rule.subject, rule.effect));
        }
        if rule.negated || !rules.is_all(rule) {
            said.insert((rule.subject, rule.effect, rule.negated, scope(rule)));
        }
    }
    let is_overruled = |rule: &rules::Rule| {
        let says = |effect, negated| {
            let key = |scope| (rule.subject, effect, negated, scope);
            said.contains(&key(everywhere)) || said.contains(&key(scope(rule)))
        };
        let itself = Effect::becoming(rule.subject);
        let is_forbidden = rule.effect.property == Property::Becomes
            && (rule.effect != itself || rules.is_all(rule))
            && says(itself, false)
            && !denied.contains(&(rule.subject, itself));
        !rule.negated && (says(rule.effect, true) || is_forbidden)
    };
    let mut cancelled = vec![None; rules.clauses.len()];
    for rule in rules.all() {
        if let Some(clause) = rule.clause {
            *cancelled[usize::from(clause)].get_or_insert(true) &= is_overruled(rule);
        }
    }
    cancelled.into_iter().map(|all| all == Some(true)).collect()
}
