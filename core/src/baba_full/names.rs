//! The names that one level uses, interned so that the engine works on small numbers.

use rustc_hash::FxHashMap;

use super::stack::{Kind, Piece};
use super::word::{Noun, Word};

/// What a piece is: the object `rock` is one sort, and the word ROCK another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sort(pub u16);

impl Sort {
    /// The piece that a vacant cell acts as.
    pub const EMPTY: Self = Self(0);
}

pub struct SortInfo {
    /// The name and kind, with the default facing.
    pub piece: Piece,
    /// The noun whose rules apply to it, which is TEXT for every word.
    pub noun: Noun,
    /// How it reads in a sentence. An object reads as its noun when it is WORD.
    pub word: Word,
    /// Its place in the grammar.
    pub kind: Kind,
}

/// Every sort that a level has or could come to have.
pub struct Names {
    sorts: Vec<SortInfo>,
    /// For each noun, its object and its word. TEXT and EMPTY have no object.
    nouns: Vec<(Option<Sort>, Sort)>,
    /// The meanings of the words that the level starts with, other than ordinary nouns.
    vocabulary: Vec<Word>,
}

impl Names {
    pub fn get(&self, sort: Sort) -> &SortInfo {
        &self.sorts[usize::from(sort.0)]
    }

    /// The word that a sort reads as.
    pub fn word(&self, sort: Sort) -> Piece {
        Piece::new(&self.get(sort).piece.name, self.get(sort).kind)
    }

    pub fn noun_count(&self) -> usize {
        self.nouns.len()
    }

    pub fn ordinary_nouns(&self) -> impl Iterator<Item = Noun> + use<> {
        (Noun::FIRST_ORDINARY..self.nouns.len() as u16).map(Noun)
    }

    /// What a piece of noun `maker` creates by a rule whose target is `target`.
    pub fn product(&self, maker: Noun, target: Noun) -> Option<Sort> {
        match target {
            Noun::TEXT => Some(self.nouns[maker.index()].1),
            _ => self.nouns[target.index()].0,
        }
    }

    /// Whether the level starts with a word of this meaning, which is not an ordinary noun.
    pub fn has(&self, word: Word) -> bool {
        self.vocabulary.contains(&word)
    }
}

/// Builds [`Names`] from a level's pieces.
pub struct Interner {
    names: Names,
    known: FxHashMap<(String, Kind), Sort>,
}

impl Interner {
    pub fn new() -> Self {
        let names = Names {
            sorts: Vec::new(),
            nouns: Vec::new(),
            vocabulary: Vec::new(),
        };
        let mut interner = Self {
            names,
            known: FxHashMap::default(),
        };
        interner.names.sorts.push(SortInfo {
            piece: Piece::new("empty", Kind::Object),
            noun: Noun::EMPTY,
            word: Word::Noun(Noun::EMPTY),
            kind: Kind::Noun,
        });
        for name in ["text", "empty"] {
            let word = interner.sort(name, Kind::Noun);
            interner.names.nouns.push((None, word));
        }
        interner
    }

    /// The sort of a piece that the level starts with.
    pub fn intern(&mut self, piece: &Piece) -> Sort {
        let sort = self.sort(&piece.name, piece.kind);
        let word = self.names.get(sort).word;
        if !matches!(word, Word::Noun(noun) if noun.is_ordinary()) && !self.names.has(word) {
            self.names.vocabulary.push(word);
        }
        sort
    }

    pub fn finish(self) -> Names {
        self.names
    }

    fn sort(&mut self, name: &str, kind: Kind) -> Sort {
        if let Some(&sort) = self.known.get(&(name.to_owned(), kind)) {
            return sort;
        }
        let standard = |kind| Word::standard(name, kind);
        if kind != Kind::Object
            && let Some(word) = standard(kind)
        {
            return self.add(name, kind, Noun::TEXT, word);
        }
        // Rules can make a noun's object from its word and the reverse, so the two come together.
        let noun = Noun(self.names.nouns.len() as u16);
        let object = self.add(name, Kind::Object, noun, Word::Noun(noun));
        let word = match standard(Kind::Noun) {
            // An object may be called `text` or `level`, but those words do not name it.
            Some(_) => self.sort(name, Kind::Noun),
            None => self.add(name, Kind::Noun, Noun::TEXT, Word::Noun(noun)),
        };
        self.names.nouns.push((Some(object), word));
        if kind == Kind::Object { object } else { word }
    }

    fn add(&mut self, name: &str, kind: Kind, noun: Noun, word: Word) -> Sort {
        let sort = Sort(self.names.sorts.len() as u16);
        self.names.sorts.push(SortInfo {
            piece: Piece::new(name, kind),
            noun,
            word,
            kind: if kind == Kind::Object {
                Kind::Noun
            } else {
                kind
            },
        });
        self.known.insert((name.to_owned(), kind), sort);
        sort
    }
}
