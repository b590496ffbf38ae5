//! Reading the rules that the words on a board spell.

use arrayvec::ArrayVec;

use super::board::{Board, Spot};
use super::kind::{Kind, Kinds};
use crate::Action;

/// Three words that spell a rule.
pub(super) struct Sentence {
    /// The object that the first word names.
    pub subject: Kind,
    /// The last word: a noun or a property.
    pub complement: Kind,
    pub spots: [Spot; 3],
}

/// Visits the sentences on a board in rule order, repeats included.
pub(super) fn for_each_sentence(board: &Board, mut visit: impl FnMut(Sentence)) {
    let mut verbs = board.walk(Kind::IS);
    while let Some(verb) = verbs.next(board) {
        let at = board[verb].at;
        for way in [Action::Right, Action::Down] {
            let spots = [board.beside(at, way.opposite()), at, board.beside(at, way)];
            if let Some(subject) = board.word_at(spots[0]).and_then(Kind::named)
                && let Some(complement) = board.word_at(spots[2])
                && complement != Kind::IS
            {
                visit(Sentence {
                    subject,
                    complement,
                    spots,
                });
            }
        }
    }
}

/// The rules in force.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Rules {
    /// For each word that can end a rule, the objects that a rule says it of.
    subjects: [Kinds; Kind::COUNT],
    /// The objects that are YOU, in rule order.
    pub you_order: ArrayVec<Kind, { Kind::OBJECTS }>,
    /// The objects that are MOVE, in rule order.
    pub move_order: ArrayVec<Kind, { Kind::OBJECTS }>,
    /// The objects X with a rule X IS X.
    pub fixed: Kinds,
    /// The objects X with a rule X IS Y.
    pub changing: Kinds,
}

impl Rules {
    pub fn read(board: &Board) -> Self {
        let mut rules = Self::default();
        for_each_sentence(board, |sentence| {
            rules.add(sentence.subject, sentence.complement);
        });
        rules
    }

    /// The objects that have a property.
    pub fn having(&self, property: Kind) -> Kinds {
        self.subjects[property.index()]
    }

    /// The object of the first YOU rule.
    pub fn first_you(&self) -> Option<Kind> {
        self.you_order.first().copied()
    }

    /// What each object ends up as when the X IS Y rules on `board` apply one after another, or
    /// `None` when none applies.
    pub fn transformation(&self, board: &Board) -> Option<[Option<Kind>; Kind::OBJECTS]> {
        if self.changing & self.fixed == self.changing {
            return None;
        }
        let mut applied = [Kinds::NONE; Kind::OBJECTS];
        let mut into = [None; Kind::OBJECTS];
        for_each_sentence(board, |sentence| {
            let from = sentence.subject;
            if let Some(to) = sentence.complement.named()
                && !self.fixed.has(from)
                && !applied[from.index()].has(to)
            {
                applied[from.index()] |= to;
                for (original, now) in Kinds::OBJECTS.iter().zip(&mut into) {
                    if now.unwrap_or(original) == from {
                        *now = Some(to);
                    }
                }
            }
        });
        Some(into)
    }

    fn add(&mut self, subject: Kind, complement: Kind) {
        if self.having(complement).has(subject) {
            return;
        }
        self.subjects[complement.index()] |= subject;
        match (complement, complement.named()) {
            (Kind::YOU, _) => self.you_order.push(subject),
            (Kind::MOVE, _) => self.move_order.push(subject),
            (_, Some(object)) if object == subject => self.fixed |= subject,
            (_, Some(_)) => self.changing |= subject,
            (_, None) => {}
        }
    }
}
