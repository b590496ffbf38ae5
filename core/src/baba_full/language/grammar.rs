//! Recognises sentences in a line of words, with a finite automaton.
//!
//! ```text
//! sentence  = [prefix {AND prefix}] nouns [condition {AND condition}] predicate {AND predicate}
//! nouns     = noun {AND noun}
//! condition = (ON | NEAR | FACING | WITHOUT) nouns
//! predicate = verb target {AND target}
//! ```
//!
//! NOTs may come before any word but a verb or AND.

use crate::baba_full::names::SortInfo;
use crate::baba_full::stack::Kind;
use crate::baba_full::word::{Test, Verb, Word};

/// What has just been read. A [`Word`] is the condition or verb whose list is being read.
#[derive(Clone, Copy)]
enum After {
    Nothing,
    Prefix,
    PrefixAnd,
    Subject,
    SubjectAnd,
    Condition(Word),
    Argument(Word),
    ArgumentAnd(Word),
    Verb(Word),
    Target(Word),
    TargetAnd(Word),
}

/// The longest sentence that some words begin with.
pub struct Found {
    /// Its number of words.
    pub length: usize,
    /// Where its last target begins, NOTs included. The next sentence may begin there.
    pub last_target: usize,
}

pub fn longest_sentence<'a>(words: impl Iterator<Item = &'a SortInfo>) -> Option<Found> {
    let (mut after, mut nots, mut found) = (After::Nothing, 0, None);
    for (index, word) in words.enumerate() {
        match word.kind {
            Kind::Not => nots += 1,
            Kind::Verb | Kind::And if nots > 0 => break,
            _ => {
                let Some(next) = follow(after, word) else {
                    break;
                };
                if let After::Target(_) = next {
                    found = Some(Found {
                        length: index + 1,
                        last_target: index - nots,
                    });
                }
                (after, nots) = (next, 0);
            }
        }
    }
    found
}

fn follow(after: After, next: &SortInfo) -> Option<After> {
    use After::*;
    Some(match (after, next.kind) {
        (Nothing | PrefixAnd, Kind::Prefix) => Prefix,
        (Prefix, Kind::And) => PrefixAnd,
        (Nothing | Prefix | SubjectAnd, Kind::Noun) => Subject,
        (Subject, Kind::And) => SubjectAnd,
        (Subject | ArgumentAnd(_), Kind::Condition) => Condition(next.word),
        (Condition(test) | ArgumentAnd(test), _) if takes(test, next) => Argument(test),
        (Argument(test), Kind::And) => ArgumentAnd(test),
        (Subject | Argument(_) | TargetAnd(_), Kind::Verb) => Verb(next.word),
        (Verb(verb) | TargetAnd(verb), _) if takes(verb, next) => Target(verb),
        (Target(verb), Kind::And) => TargetAnd(verb),
        _ => return None,
    })
}

/// Whether a word can be listed after a verb or a condition. An unknown one is given the benefit of
/// the doubt, so that no sentence which the game might read goes unnoticed.
fn takes(head: Word, next: &SortInfo) -> bool {
    match (head, next.kind) {
        (_, Kind::Noun)
        | (Word::Verb(Verb::Is), Kind::Property)
        | (Word::Unknown, Kind::Property | Kind::Letter) => true,
        (Word::Test(Test::Facing), _) => {
            matches!(next.word, Word::Property(property) if property.way().is_some())
        }
        _ => false,
    }
}
