//! Finds the lines of words on the grid, and the sentences in them.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::grammar::longest_sentence;
use crate::Action;
use crate::baba_full::board::{Board, Id};
use crate::baba_full::limits::{Limit, MAX_WORDS_READ, Meter};
use crate::baba_full::names::{Names, Sort};
use crate::baba_full::stack::Kind;
use crate::baba_full::word::{Noun, Word};
use crate::solve::Cell;

/// The fewest words in a sentence.
const SHORTEST: usize = 3;

/// Sentences as lists of words. The rules depend on nothing else.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    /// The words of all the sentences, end to end.
    pub words: Vec<Sort>,
    /// Where each sentence is in `words`.
    pub sentences: Vec<Range<usize>>,
}

/// Reads the grid. It keeps its buffers from one parse to the next.
#[derive(Clone, Default)]
pub struct Reader {
    pub text: Text,
    /// The piece of each word in `text`.
    pub pieces: Vec<Id>,
    /// Whether two letters were side by side, where the game might read them as a word.
    pub met_letters: bool,
    /// The first piece of each line, and the way that the line runs.
    heads: Vec<(Id, Action)>,
    /// The words of one line, and for each of its cells the range of them that is stacked there.
    line: Vec<Id>,
    stacks: Vec<Range<usize>>,
    /// For each cell of the line, the index in `line` of the word that this reading takes.
    choice: Vec<usize>,
    /// The sentences found in the other readings of the line.
    seen: FxHashSet<Vec<Id>>,
}

/// What a [`Reader`] reads.
pub struct Page<'a> {
    pub board: &'a Board,
    pub names: &'a Names,
    pub meter: &'a Meter,
    /// The objects that read as their nouns, in number order.
    pub objects: &'a [Id],
}

impl Page<'_> {
    #[inline]
    fn words_at(&self, cell: Cell) -> impl Iterator<Item = Id> {
        let is_word = |id: &Id| {
            self.board.piece(*id).noun == Noun::TEXT || self.objects.binary_search(id).is_ok()
        };
        let pieces = self.board.at(cell).take_while(|_| self.meter.tick());
        pieces.filter(is_word)
    }

    fn has_word_beside(&self, cell: Cell, way: Action) -> bool {
        self.words_at(self.board.beside(cell, way)).next().is_some()
    }

    fn kind(&self, id: Id) -> Kind {
        self.names.get(self.board.piece(id).sort).kind
    }
}

impl Reader {
    pub fn read(&mut self, page: &Page) {
        self.text.words.clear();
        self.text.sentences.clear();
        self.pieces.clear();
        self.met_letters = false;
        self.find_heads(page);
        let may_have_letters = page.names.has(Word::Unknown);
        let mut words_read = 0_usize;
        for index in 0..self.heads.len() {
            self.gather_line(page, self.heads[index]);
            let has = |kind, words: &[Id]| words.iter().any(|&id| page.kind(id) == kind);
            let has_letter = |stack: &Range<usize>| has(Kind::Letter, &self.line[stack.clone()]);
            self.met_letters |= may_have_letters
                && (self.stacks.windows(2)).any(|pair| pair.iter().all(has_letter));
            if self.stacks.len() < SHORTEST || !has(Kind::Verb, &self.line) {
                continue;
            }
            let heights = self.stacks.iter().map(Range::len);
            let words = heights.fold(self.stacks.len(), usize::saturating_mul);
            words_read = words_read.saturating_add(words);
            if words_read > MAX_WORDS_READ {
                page.meter.stop(Limit::WordsRead);
                return;
            }
            self.read_every_way(page);
        }
    }

    fn find_heads(&mut self, page: &Page) {
        self.heads.clear();
        let words = (page.board.of(Noun::TEXT)).chain(page.objects.iter().copied());
        for id in words.take_while(|_| page.meter.tick()) {
            let cell = page.board.piece(id).cell;
            if page.words_at(cell).next() != Some(id) {
                continue;
            }
            for way in [Action::Right, Action::Down] {
                if page.has_word_beside(cell, way) && !page.has_word_beside(cell, way.opposite()) {
                    self.heads.push((id, way));
                }
            }
        }
        if !page.objects.is_empty() {
            self.heads.sort_by_key(|&(id, _)| id);
        }
    }

    fn gather_line(&mut self, page: &Page, (head, way): (Id, Action)) {
        self.line.clear();
        self.stacks.clear();
        let mut cell = page.board.piece(head).cell;
        loop {
            let start = self.line.len();
            self.line.extend(page.words_at(cell));
            if self.line.len() == start {
                return;
            }
            self.stacks.push(start..self.line.len());
            cell = page.board.beside(cell, way);
        }
    }

    /// Counts through the choices of one word a cell, like an odometer.
    fn read_every_way(&mut self, page: &Page) {
        self.choice.clear();
        self.choice
            .extend(self.stacks.iter().map(|stack| stack.start));
        self.seen.clear();
        while page.meter.tick() {
            self.read_choice(page);
            let mut wheels = self.choice.iter_mut().zip(&self.stacks).rev();
            let has_next = wheels.any(|(chosen, stack)| {
                let wraps = *chosen + 1 == stack.end;
                *chosen = if wraps { stack.start } else { *chosen + 1 };
                !wraps
            });
            if !has_next {
                return;
            }
        }
    }

    fn read_choice(&mut self, page: &Page) {
        let is_stacked = self.line.len() > self.stacks.len();
        let sort = |id| page.board.piece(id).sort;
        let mut start = 0;
        while start + SHORTEST <= self.choice.len() {
            let rest = self.choice[start..].iter().map(|&chosen| self.line[chosen]);
            let words = rest.clone().take_while(|_| page.meter.tick());
            let Some(found) = longest_sentence(words.map(|id| page.names.get(sort(id)))) else {
                start += 1;
                continue;
            };
            let pieces = rest.take(found.length);
            if !is_stacked || self.seen.insert(pieces.clone().collect()) {
                let first = self.pieces.len();
                self.text.sentences.push(first..first + found.length);
                self.text.words.extend(pieces.clone().map(sort));
                self.pieces.extend(pieces);
            }
            start += found.last_target;
        }
    }
}
