//! The rules that mattered during a solution, in the games whose levels spell their own.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use crate::{Action, Frame, GameId, Level, Pos, Tile, TileLook};

/// A word that slides past others spells a rule for a turn or two, which is no idea of the player's.
const PASSING_TURNS: usize = 2;
/// Bounds the cost of a solution whose rules change in every turn.
const MAX_CHANGES: usize = 500;
/// The nouns that name no object of their own.
pub const ABSTRACT_NOUNS: [&str; 5] = ["TEXT", "ALL", "EMPTY", "GROUP", "LEVEL"];
/// Words that do nothing without each other, and so are one mechanic.
const PAIRS: [[&str; 2]; 2] = [["HOT", "MELT"], ["OPEN", "SHUT"]];

type Word = (String, TileLook);

/// When one rule was in force.
struct Span {
    words: Vec<Word>,
    at_start: bool,
    at_end: bool,
    /// Whether the level ever had a piece that it is about.
    has_subject: bool,
    turns_on: usize,
    turns_off: usize,
}

impl Span {
    fn gives(&self, property: &str) -> bool {
        matches!(&self.words[..], [.., (verb, _), (last, _)] if verb == "IS" && last == property)
    }

    fn subject(&self) -> Option<&str> {
        let noun = self.words.iter().find(|word| word.1 == TileLook::Noun);
        noun.map(|(name, _)| name.as_str())
    }

    /// X IS Y, or X IS X. The first does its work in a single turn.
    fn names_two_nouns(&self) -> Option<(&str, &str)> {
        match &self.words[..] {
            [.., (verb, _), (target, TileLook::Noun)] if verb == "IS" => {
                Some((self.subject()?, target))
            }
            _ => None,
        }
    }

    fn was_made(&self) -> bool {
        let transforms = self
            .names_two_nouns()
            .is_some_and(|(one, other)| one != other);
        !self.at_start && (self.at_end || self.turns_on > PASSING_TURNS || transforms)
    }

    fn was_broken(&self) -> bool {
        self.at_start && (!self.at_end || self.turns_off > PASSING_TURNS)
    }
}

/// Each rule of a solution that was about something, and for more than a moment.
pub(crate) struct RuleHistory {
    spans: IndexMap<String, Span>,
    /// The objects under the players at the win.
    touched: BTreeSet<String>,
}

impl RuleHistory {
    pub fn of(level: &Level, solution: &[Action]) -> Self {
        let game = level.game();
        let mut play = game.start(level);
        let mut spans = IndexMap::new();
        let mut objects = BTreeSet::new();
        let (mut frame, mut since, mut changes) = (play.frame(), 0, 0);
        note(&mut spans, &mut objects, game, &frame);
        spans.values_mut().for_each(|span| span.at_start = true);
        for (&action, turn) in solution.iter().zip(1..) {
            play.step(action);
            if turn == solution.len() || play.changed_rules() && changes < MAX_CHANGES {
                for span in spans.values_mut() {
                    span.turns_on += usize::from(span.at_end) * (turn - since);
                    span.turns_off += usize::from(!span.at_end) * (turn - since);
                }
                (frame, since, changes) = (play.frame(), turn, changes + 1);
                note(&mut spans, &mut objects, game, &frame);
            }
        }
        spans.retain(|_, span| span.has_subject && (span.at_start || span.was_made()));
        let players = play.players();
        Self {
            spans,
            touched: objects_in(game, &frame, |at| players.contains(&at)),
        }
    }

    /// In the order in which they were first made.
    pub fn made(&self) -> impl Iterator<Item = &str> {
        self.texts(Span::was_made)
    }

    pub fn broken(&self) -> impl Iterator<Item = &str> {
        self.texts(Span::was_broken)
    }

    /// The objects that were WIN, and that a player touched to win.
    pub fn won_on(&self) -> impl Iterator<Item = &str> {
        let is_win = |name: &&str| {
            let mut rules = self.spans.values().filter(|span| span.at_end);
            rules.any(|span| span.gives("WIN") && span.subject() == Some(name))
        };
        self.touched.iter().map(String::as_str).filter(is_win)
    }

    /// The words and techniques that a player meets, beyond the IS, YOU and WIN of every level.
    pub fn mechanics(&self) -> BTreeSet<String> {
        let words = self.spans.values().flat_map(|span| &span.words);
        let words = words.filter(|(name, look)| match look {
            TileLook::Noun => ABSTRACT_NOUNS.contains(&name.as_str()),
            _ => !["IS", "YOU", "WIN"].contains(&name.as_str()),
        });
        let mut mechanics = BTreeSet::from_iter(words.map(|(name, _)| {
            let pair = PAIRS.iter().find(|pair| pair.contains(&name.as_str()));
            pair.map_or_else(|| name.clone(), |pair| pair.join(" and "))
        }));
        let nouns = self.spans.values().filter_map(Span::names_two_nouns);
        mechanics.extend(nouns.map(|(x, y)| format!("X IS {}", if x == y { "X" } else { "Y" })));
        let yous = self.spans.values().filter(|span| span.gives("YOU"));
        let techniques = [
            ("making a rule", self.made().next().is_some()),
            ("breaking a rule", self.broken().next().is_some()),
            ("another YOU", yous.count() > 1),
        ];
        let used = techniques.into_iter().filter(|&(_, is_used)| is_used);
        mechanics.extend(used.map(|(name, _)| name.to_owned()));
        mechanics
    }

    fn texts(&self, test: fn(&Span) -> bool) -> impl Iterator<Item = &str> {
        let spans = self.spans.iter().filter(move |(_, span)| test(span));
        spans.map(|(text, _)| text.as_str())
    }
}

/// Makes `at_end` say which rules a frame has in force. `objects` are all that have been seen.
fn note(
    spans: &mut IndexMap<String, Span>,
    objects: &mut BTreeSet<String>,
    game: GameId,
    frame: &Frame,
) {
    objects.append(&mut objects_in(game, frame, |_| true));
    spans.values_mut().for_each(|span| span.at_end = false);
    for rule in frame.rules_in_force() {
        let span = spans.entry(rule.text.clone()).or_insert_with(|| Span {
            words: names(game, rule.tiles.iter().copied()).collect(),
            at_start: false,
            at_end: false,
            has_subject: false,
            turns_on: 0,
            turns_off: 0,
        });
        let is_about_others = span.words.first().is_some_and(|(name, _)| name == "NOT");
        let exists = |noun: &str| objects.contains(noun) || ABSTRACT_NOUNS.contains(&noun);
        span.has_subject |= is_about_others || span.subject().is_some_and(exists);
        span.at_end = true;
    }
}

fn objects_in(game: GameId, frame: &Frame, is_wanted: impl Fn(Pos) -> bool) -> BTreeSet<String> {
    let pieces = frame.pieces.iter().filter(|piece| is_wanted(piece.at));
    let tiles = BTreeSet::from_iter(pieces.map(|piece| piece.tile));
    let objects = names(game, tiles).filter(|&(_, look)| look == TileLook::Object);
    objects.map(|(name, _)| name).collect()
}

fn names(game: GameId, tiles: impl IntoIterator<Item = Tile>) -> impl Iterator<Item = Word> {
    let pieces = tiles.into_iter().flat_map(move |tile| game.pieces(tile));
    pieces.map(|(name, look)| (name.to_uppercase(), look))
}
