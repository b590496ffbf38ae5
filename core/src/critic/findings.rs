//! The wins found so far, and which of them are worth a designer's attention.

use std::cmp::Reverse;

use super::ideas::{Idea, timed_ideas};
use super::shortcut::{Critique, Shortcut};
use super::trace::Trace;
use crate::{Action, Level, Moves, NotWon};

const MAX_SHORTCUTS: usize = 6;
/// A shortcut's text names at most so many ideas, and more than one only if they fit in a line.
const MAX_NAMED: usize = 3;
const MAX_TEXT_CHARS: usize = 110;
/// A win with the same ideas is a shortcut if it saves a quarter of the moves, and at least so many.
const MIN_MOVES_SAVED: usize = 6;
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
    /// The intended win comes first.
    wins: Vec<Found>,
}

impl<'a> Findings<'a> {
    pub fn new(level: &'a Level, intended: &[Action]) -> Result<Self, NotWon> {
        let mut findings = Self::with_every_idea(level, intended)?;
        // To do all that was intended, but as someone else, saves the player nothing.
        (findings.ideas).retain(|(_, idea)| {
            !matches!(
                idea,
                Idea::EndsWith {
                    is_player: true,
                    ..
                }
            )
        });
        Ok(findings)
    }

    pub fn with_every_idea(level: &'a Level, intended: &[Action]) -> Result<Self, NotWon> {
        let intended = Trace::of(level, intended)?;
        let ideas = timed_ideas(level, &intended);
        Ok(Self {
            level,
            turns: ideas.iter().map(|&(turn, _)| turn).collect(),
            ideas,
            wants_shorter: true,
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
        self.ideas.retain(|(_, idea)| idea.key() == key);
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
        // Nearly every Sokoban level has other orders.
        let can_count =
            |idea: &Idea| !matches!(idea, Idea::Packs { .. }) || win.pushes < self.intended.pushes;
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

    pub fn critique(&self) -> Critique {
        let mut shortcuts = Vec::new();
        let mut is_told = vec![false; self.ideas.len()];
        while shortcuts.len() < MAX_SHORTCUTS {
            let untold = |win: &Found| {
                let skipped = win.skipped.iter().filter(|&&index| !is_told[index]);
                Vec::from_iter(skipped.map(|&index| &self.ideas[index].1))
            };
            let win = self.least(|win| {
                let ideas = untold(win);
                let weight = ideas
                    .iter()
                    .filter(|idea| !matches!(idea, Idea::Packs { .. }));
                (
                    ideas.is_empty(),
                    Reverse(weight.count()),
                    win.pushes,
                    win.moves.len(),
                )
            });
            let ideas = untold(win);
            let Some(shortcut) = self.shortcut(win, &ideas) else {
                break;
            };
            shortcuts.push(shortcut);
            for (is_told, (_, idea)) in is_told.iter_mut().zip(&self.ideas) {
                *is_told |= ideas.iter().any(|told| covers(told, idea));
            }
        }
        if shortcuts.is_empty() {
            shortcuts.extend(self.much_shorter());
        }
        Critique {
            shortest: self.shortest().moves.clone(),
            shortcuts,
        }
    }

    /// `None` if the win skips no ideas.
    fn shortcut(&self, win: &Found, skipped: &[&Idea]) -> Option<Shortcut> {
        let mut ideas = skipped.to_vec();
        ideas.sort_by_key(|idea| rank(idea));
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
                for idea in peers.take(MAX_NAMED - 1) {
                    let longer = format!("{text} or {}", idea.text());
                    if longer.len() <= MAX_TEXT_CHARS {
                        text = longer;
                        cells.extend(idea.cells());
                    }
                }
            }
        }
        cells.sort_unstable();
        cells.dedup();
        Some(Shortcut {
            key: lead.key(),
            text,
            cells,
            solution: win.moves.clone(),
        })
    }

    /// Wandering in the intended solution does not count, nor does walking where players count pushes.
    fn much_shorter(&self) -> Option<Shortcut> {
        let (win, intended) = (self.shortest(), &self.intended);
        let saved = intended.direct_moves.saturating_sub(win.moves.len());
        let is_much = saved >= MIN_MOVES_SAVED.max(intended.direct_moves.div_ceil(4))
            && (win.pushes.is_none() || win.pushes < intended.pushes);
        (self.wants_shorter && is_much).then(|| Shortcut {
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
