//! The reference's reading of a line of words, by recursive descent.

pub type Name = &'static str;
/// A word, and whether it has an odd number of NOTs.
pub type Term = (Name, bool);

pub const NOUNS: [Name; 8] = [
    "baba", "keke", "rock", "flag", "text", "empty", "all", "group",
];
pub const WAYS: [Name; 4] = ["up", "right", "down", "left"];
pub const PROPERTIES: [Name; 28] = [
    "you", "win", "stop", "push", "pull", "swap", "move", "shift", "fall", "tele", "still",
    "sleep", "float", "defeat", "sink", "weak", "hot", "melt", "open", "shut", "safe", "bonus",
    "more", "word", "up", "right", "down", "left",
];
pub const VERBS: [Name; 4] = ["is", "has", "make", "eat"];
pub const PREFIXES: [Name; 2] = ["lonely", "idle"];
pub const CONDITIONS: [Name; 4] = ["on", "near", "facing", "without"];

#[derive(Clone, Default)]
pub struct Sentence {
    pub conditions: Vec<(Term, Vec<Term>)>,
    pub subjects: Vec<Term>,
    pub targets: Vec<(Name, Term)>,
    pub length: usize,
    pub last_target: usize,
}

struct Cursor<'a> {
    words: &'a [Name],
    at: usize,
}

impl Cursor<'_> {
    /// Reads an AND if `joined`, any NOTs, and one of some words. Otherwise it reads nothing.
    fn term(&mut self, joined: bool, allowed: &[Name]) -> Option<Term> {
        let rest = &self.words[self.at..];
        let rest = if joined {
            rest.strip_prefix(&["and"])?
        } else {
            rest
        };
        let nots = rest.iter().take_while(|&&word| word == "not").count();
        let word = *rest.get(nots).filter(|word| allowed.contains(word))?;
        if nots > 0 && VERBS.contains(&word) {
            return None;
        }
        self.at += usize::from(joined) + nots + 1;
        Some((word, nots % 2 == 1))
    }

    fn list(&mut self, allowed: &[Name]) -> Vec<Term> {
        let mut terms = Vec::new();
        while let Some(term) = self.term(!terms.is_empty(), allowed) {
            terms.push(term);
        }
        terms
    }
}

/// The longest sentence that the words begin with.
pub fn sentence(words: &[Name]) -> Option<Sentence> {
    let (mut cursor, mut found) = (Cursor { words, at: 0 }, Sentence::default());
    let prefixes = cursor.list(&PREFIXES);
    found
        .conditions
        .extend(prefixes.iter().map(|&prefix| (prefix, Vec::new())));
    found.subjects = Some(cursor.list(&NOUNS)).filter(|nouns| !nouns.is_empty())?;
    while let Some(test) = cursor.term(found.conditions.len() > prefixes.len(), &CONDITIONS) {
        let ways = if test.0 == "facing" { &WAYS[..] } else { &[] };
        let arguments = Some(cursor.list(&[&NOUNS, ways].concat())).filter(|it| !it.is_empty())?;
        found.conditions.push((test, arguments));
    }
    while let Some((verb, _)) = cursor.term(!found.targets.is_empty(), &VERBS) {
        let properties = if verb == "is" { &PROPERTIES[..] } else { &[] };
        let targets = cursor.list(&[&NOUNS, properties].concat());
        if targets.is_empty() {
            break;
        }
        found
            .targets
            .extend(targets.into_iter().map(|target| (verb, target)));
        found.length = cursor.at;
    }
    let before_last = words[..found.length.checked_sub(1)?].iter().rev();
    found.last_target = found.length - 1 - before_last.take_while(|&&word| word == "not").count();
    Some(found)
}
