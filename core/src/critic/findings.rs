//! The wins found so far, and which of them are worth a designer's attention.

use std::cmp::Reverse;

use super::ideas::{Idea, timed_ideas};
use super::shortcut::{Critique, Shortcut};
use super::trace::Trace;
use crate::{Action, Level, Moves, NotWon};

const MAX_SHORTCUTS: usize = 6;
/// A shortcut's text names at most so many ideas, and more than one only if they fit in a line.
const MAX_NAMED: usize = 3;
const MAX_TEXT_CHARS: usize = 96;
const MAX_KEY_CHARS: usize = 500;
/// A win with the same ideas is a shortcut if it saves a fifth of the moves, and at least so many.
const MIN_MOVES_SAVED: usize = 4;
/// The key of such a shortcut.
const SHORTER: &str = "shorter";

/// A win that has been replayed.
pub struct Found {
    pub moves: Moves,
    pub pushes: Option<usize>,
    /// Indices of the ideas that it skips.
    skipped: Vec<usize>,
}

pub struct Findings<'a> {
    pub level: &'a Level,
    pub intended: Trace,
    /// The ideas to look for a way round, each after the number of moves before it.
    pub ideas: Vec<(usize, Idea)>,
    /// The turns of all the ideas, wanted or not, in order.
    pub turns: Vec<usize>,
    /// Whether a win is wanted for being short.
    pub wants_shorter: bool,
    /// Whether one is wanted for ending otherwise, even if it is longer.
    pub wants_any_ending: bool,
    /// Whether the level asks nothing but to reach its goal.
    has_only_endings: bool,
    /// The intended win comes first.
    wins: Vec<Found>,
}

impl<'a> Findings<'a> {
    pub fn new(level: &'a Level, intended: &[Action]) -> Result<Self, NotWon> {
        let intended = Trace::of(level, intended)?;
        let ideas = timed_ideas(level, &intended);
        Ok(Self {
            level,
            has_only_endings: (ideas.iter()).all(|(_, idea)| matches!(idea, Idea::EndsWith { .. })),
            turns: ideas.iter().map(|&(turn, _)| turn).collect(),
            ideas,
            wants_shorter: true,
            wants_any_ending: false,
            wins: vec![Found {
                moves: intended.moves.clone(),
                pushes: intended.pushes,
                skipped: Vec::new(),
            }],
            intended,
        })
    }

    /// Wants only the shortcuts with a key, before any win is added. `None` if there can be none.
    pub fn narrow_to(&mut self, key: &str) -> Option<()> {
        self.ideas
            .retain(|(_, idea)| brief(idea.key(), MAX_KEY_CHARS) == key);
        self.wants_shorter = key == SHORTER;
        (self.wants_shorter || !self.ideas.is_empty()).then_some(())
    }

    /// Replays some moves, and keeps them if they win. Returns whether they are a new win.
    pub fn add(&mut self, moves: &[Action]) -> bool {
        if self.wins.iter().any(|win| *win.moves == *moves) {
            return false;
        }
        let Ok(win) = Trace::of(self.level, moves) else {
            return false;
        };
        let is_shorter = match win.pushes {
            Some(_) => win.pushes < self.intended.pushes,
            None => win.moves.len() < self.intended.direct_moves,
        };
        let can_count = |idea| is_shorter || self.is_essential(idea);
        let ideas = self.ideas.iter().enumerate();
        let skipped = ideas.filter(|(_, (_, idea))| can_count(idea) && idea.is_skipped_by(&win));
        let skipped = skipped.map(|(index, _)| index).collect();
        self.wins.push(Found {
            moves: win.moves,
            pushes: win.pushes,
            skipped,
        });
        true
    }

    /// The earliest of the wins that are least by some measure.
    pub fn least<T: Ord>(&self, measure: impl Fn(&Found) -> T) -> &Found {
        let least = self.wins.iter().min_by_key(|win| measure(win));
        least.expect("the intended win is among them")
    }

    pub fn shortest(&self) -> &Found {
        self.least(|win| win.moves.len())
    }

    /// The shortest win that skips an idea.
    pub fn skipping(&self, idea: usize) -> Option<&Found> {
        let wins = self.wins.iter().filter(|win| win.skipped.contains(&idea));
        wins.min_by_key(|win| win.moves.len())
    }

    pub fn worst(&self) -> Option<Shortcut> {
        self.critique().shortcuts.into_iter().next()
    }

    /// Each idea is told with the shortest win that skips it, and the shorter the worse.
    pub fn critique(&self) -> Critique {
        let mut wins = Vec::from_iter(&self.wins);
        wins.sort_by_key(|win| (win.moves.len(), Reverse(win.skipped.len())));
        let mut shortcuts = Vec::from_iter(self.much_shorter(wins[0]));
        let mut told: Vec<&Idea> = Vec::new();
        for win in &wins {
            let skipped = win.skipped.iter().map(|&index| &self.ideas[index].1);
            let untold =
                Vec::from_iter(skipped.filter(|idea| !told.iter().any(|it| covers(it, idea))));
            shortcuts.extend(self.shortcut(win, &untold));
            told.extend(untold);
        }
        shortcuts.truncate(MAX_SHORTCUTS);
        Critique {
            shortest: wins[0].moves.clone(),
            shortcuts,
        }
    }

    /// Whether it is a shortcut to skip an idea, however long the win. Another order of boxes or
    /// another ending can nearly always be found, and saves the player nothing.
    pub fn is_essential(&self, idea: &Idea) -> bool {
        match idea {
            Idea::Packs { .. } => false,
            Idea::EndsWith { .. } if self.wants_any_ending => true,
            Idea::EndsWith { is_player, .. } => !is_player && self.has_only_endings,
            _ => true,
        }
    }

    /// `None` if the win skips no ideas.
    fn shortcut(&self, win: &Found, skipped: &[&Idea]) -> Option<Shortcut> {
        let mut ideas = skipped.to_vec();
        // A rule is often broken only to make another, so the one that is made says more.
        ideas.sort_by_key(|idea| (rank(idea), matches!(idea, Idea::Breaks(_))));
        let (&lead, others) = ideas.split_first()?;
        let (mut text, mut cells) = (format!("Wins without ever {}", lead.text()), lead.cells());
        match (lead, win.pushes.zip(self.intended.pushes)) {
            (&Idea::Packs { first, then }, Some((pushes, intended))) => {
                let order = Idea::Packs {
                    first: then,
                    then: first,
                }
                .text();
                text = format!("Wins in {pushes} pushes, not {intended}, by {order}");
            }
            (Idea::EndsWith { .. }, _) => text = format!("Wins without {}", lead.text()),
            _ => {
                // What follows from skipping the first idea, such as using no rock, is not news.
                let peers = others.iter().filter(|idea| rank(idea) == rank(lead));
                let mut last_verb = lead.wording().0;
                for idea in peers.take(MAX_NAMED - 1) {
                    let longer = match idea.wording() {
                        (verb, rest) if verb == last_verb => format!("{text} or {rest}"),
                        (verb, rest) => format!("{text} or {verb} {rest}"),
                    };
                    if longer.len() <= MAX_TEXT_CHARS {
                        (text, last_verb) = (longer, idea.wording().0);
                        cells.extend(idea.cells());
                    }
                }
            }
        }
        cells.sort_unstable();
        cells.dedup();
        Some(Shortcut {
            key: brief(lead.key(), MAX_KEY_CHARS),
            text: brief(text, 2 * MAX_TEXT_CHARS),
            cells,
            solution: win.moves.clone(),
        })
    }

    /// `None` if the win skips an idea, which says more. Wandering in the intended one does not count.
    fn much_shorter(&self, win: &Found) -> Option<Shortcut> {
        let intended = &self.intended;
        let saved = intended.direct_moves.saturating_sub(win.moves.len());
        let is_much = saved >= MIN_MOVES_SAVED.max(intended.direct_moves.div_ceil(5));
        (self.wants_shorter && is_much && win.skipped.is_empty()).then(|| Shortcut {
            key: SHORTER.to_owned(),
            text: format!(
                "Wins in {} moves, not {}",
                win.moves.len(),
                intended.moves.len()
            ),
            cells: Vec::new(),
            solution: win.moves.clone(),
        })
    }
}

/// A rule can have dozens of words.
fn brief(text: String, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// Of the ideas that one win skips, those of the lowest rank name it.
fn rank(idea: &Idea) -> u8 {
    match idea {
        Idea::Makes(_) | Idea::Breaks(_) => 0,
        Idea::Uses { at: None, .. } => 1,
        Idea::Uses { .. } => 2,
        Idea::EndsWith { .. } => 3,
        Idea::Packs { .. } => 4,
    }
}

/// Whether, having heard that one idea can be skipped, a designer need not hear it of another.
fn covers(told: &Idea, idea: &Idea) -> bool {
    match (told, idea) {
        (Idea::Uses { name: told, .. }, Idea::Uses { name, .. }) => told == name,
        _ => told.key() == idea.key(),
    }
}
