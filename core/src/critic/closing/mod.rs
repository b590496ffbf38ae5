//! The smallest changes that close a shortcut, found by counterexample-guided search.
//!
//! Each edit that could stop the shortcut (`ways`) is tested against every win like it that has been
//! found so far, by replaying the win and by taking it round the edit (`detour`). Only an edit that
//! stops them all is searched, and what that finds is one more counterexample. An edit that made a
//! win go another way is tried again in the next round, with a second edit on that new way.

mod detour;
mod edit;
mod ways;

use std::cmp::Reverse;
use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use rustc_hash::FxHashSet;
use serde::Serialize;

use self::detour::Trail;
use self::edit::{Deed, Edit};
use self::ways::ways_to_stop;
use super::slices::Slices;
use super::{Idea, Shortcut, critique, find_like, ideas};
use crate::solve::Search;
use crate::{Action, Change, Level, Moves, Pos, replay};

const MAX_CLOSINGS: usize = 3;
const MAX_CHANGES: usize = 3;
/// How many of a round's edits are added to in the next.
const MAX_EXTENDED: usize = 24;
const MAX_TEXT_CHARS: usize = 120;
/// The searches for a win like the shortcut, and for any other, get these parts of the whole limit.
const LIKE_SHARE: u32 = 8;
const ANY_SHARE: u32 = 7;
/// The iterations for all of it, if the caller sets no limit.
const UNLIMITED_ITERATIONS: u64 = 5_000_000;

/// Changes after which the intended solution wins by the same ideas, and no win like a shortcut was found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Closing {
    /// At most three cells.
    pub changes: Vec<Change>,
    /// What they do, and what was checked.
    pub text: String,
}

/// Up to three different ways to close a shortcut, the smallest first. Of equally small ones, that
/// which leaves the least else comes first. The limits of `search` are for all of it together.
pub fn close(
    level: &Level,
    intended: &[Action],
    shortcut: &Shortcut,
    search: &Search,
    may_change: impl Fn(Pos) -> bool,
) -> Vec<Closing> {
    let (Ok(intended), Ok(win)) = (replay(level, intended), replay(level, &shortcut.solution))
    else {
        return Vec::new();
    };
    let mut search = search.clone();
    if search.time_limit.is_none() {
        search.max_iterations.get_or_insert(UNLIMITED_ITERATIONS);
    }
    let mut closer = Closer {
        level,
        ideas: ideas(level, &intended.solution),
        intended: intended.solution,
        shortcut,
        search: &search,
        slices: Slices::new(&search),
        seed: search.seed,
        like: vec![Trail::new(level, win.solution)],
        shorter: Vec::new(),
        passed: Vec::new(),
    };
    closer.run(&may_change);
    closer.best().into_iter().map(closing).collect()
}

fn closing(edit: &Edit) -> Closing {
    const CHECKED: &str = "The intended solution still wins, and I found no shortcut like it.";
    let mut text = format!("{}. {CHECKED}", edit.text());
    if text.len() >= MAX_TEXT_CHARS {
        text = format!("Changes {} of the cells. {CHECKED}", edit.changes.len());
    }
    let changes = edit.changes.clone();
    Closing { changes, text }
}

struct Closer<'a> {
    level: &'a Level,
    intended: Moves,
    ideas: Vec<Idea>,
    shortcut: &'a Shortcut,
    search: &'a Search,
    slices: Slices<'a>,
    seed: u64,
    /// The counterexamples, the shortcut first.
    like: Vec<Trail>,
    /// Wins that are only shorter than the intended one. It is better to stop these too.
    shorter: Vec<Trail>,
    /// The edits that close the shortcut.
    passed: Vec<(Edit, Left)>,
}

#[derive(Clone, Default)]
struct Candidate {
    edit: Edit,
    /// The cells of the wins that it was made to stop. An edit there was tried in an earlier round.
    known: Rc<BTreeSet<Pos>>,
    /// Whether it has gone to the back of its round, for leaving a shorter win.
    has_waited: bool,
}

enum Test {
    /// It opens another shortcut.
    Harmful,
    /// This win is still like the shortcut.
    Open(Moves),
    Closed(Left),
}

/// What is known to be left after an edit. Less is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Left {
    /// How much shorter than the intended solution a win is.
    moves_saved: usize,
    other_shortcuts: usize,
}

impl Closer<'_> {
    /// Each round tries the edits of one size.
    fn run(&mut self, may_change: &impl Fn(Pos) -> bool) -> Option<()> {
        let mut waiting = extended(self.level, &Candidate::default(), &self.like[0], may_change);
        let mut seen = FxHashSet::default();
        for size in 1..=MAX_CHANGES {
            let round = waiting.extract_if(.., |it| it.edit.changes.len() == size);
            let mut round = Vec::from_iter(round.filter(|it| seen.insert(it.edit.changes.clone())));
            round.sort_by_key(|it| Reverse(it.edit.fit));
            let mut diverting = self.try_each(round.into())?;
            if self.passed.is_empty() && size < MAX_CHANGES {
                diverting.sort_by_key(|(it, win)| Reverse(it.edit.fit + win.len() as i32));
                for (candidate, win) in diverting.into_iter().take(MAX_EXTENDED) {
                    self.slices.rest()?;
                    let level = candidate.edit.applied(self.level);
                    let win = Trail::new(&level, win);
                    waiting.extend(extended(&level, &candidate, &win, may_change));
                }
            }
        }
        Some(())
    }

    /// Returns the edits that failed, each with its counterexample. `None` if it is time to stop.
    fn try_each(&mut self, mut round: VecDeque<Candidate>) -> Option<Vec<(Candidate, Moves)>> {
        let mut failed = Vec::new();
        while let Some(mut candidate) = round.pop_front() {
            self.slices.rest()?;
            let (edit, level) = (&candidate.edit, candidate.edit.applied(self.level));
            if !replay(&level, &self.intended).is_ok_and(|win| win.solution == self.intended) {
                continue;
            }
            let test = match self.replay_wins(&level) {
                Test::Closed(left) => {
                    let is_as_good = |it: &(Edit, Left)| edit.is_like(&it.0) && it.1 <= left;
                    if self.passed.iter().any(is_as_good) || !self.keeps_ideas(edit, &level) {
                        continue;
                    }
                    if left.moves_saved > 0 && !candidate.has_waited {
                        candidate.has_waited = true;
                        round.push_back(candidate);
                        continue;
                    }
                    self.search_for_wins(&level, left)?
                }
                failure => failure,
            };
            match test {
                Test::Harmful => {}
                Test::Open(win) => failed.push((candidate, win)),
                Test::Closed(left) => self.passed.push((candidate.edit, left)),
            }
            if self.best().len() == MAX_CLOSINGS {
                return None;
            }
        }
        Some(failed)
    }

    /// Whether the intended solution has all its ideas still, and does not now push an obstacle. It
    /// may gain an idea, such as breaking the rule that the edit spells.
    fn keeps_ideas(&self, edit: &Edit, level: &Level) -> bool {
        let now = ideas(level, &self.intended);
        let is_in = |idea: &Idea, all: &[Idea]| all.iter().any(|it| it.key() == idea.key());
        let is_shoved = |idea: &Idea| match idea {
            Idea::Uses { name, .. } => edit.deeds.contains(&Deed::Blocks(name.clone())),
            _ => false,
        };
        self.ideas.iter().all(|it| is_in(it, &now))
            && now
                .iter()
                .all(|it| is_in(it, &self.ideas) || !is_shoved(it))
    }

    /// Tries the wins that are known.
    fn replay_wins(&self, level: &Level) -> Test {
        let mut left = Left::default();
        let is_over = || self.slices.rest().is_none();
        // The latest is the likeliest to get through, as it was found past a similar edit.
        let wins = self.like.iter().rev().chain(&self.shorter);
        for win in wins.filter_map(|win| win.on(level, is_over)) {
            if self.is_like(level, &win) {
                return Test::Open(win);
            }
            let saved = self.intended.len().saturating_sub(win.len());
            left.moves_saved = left.moves_saved.max(saved);
        }
        Test::Closed(left)
    }

    /// `None` if too little of the limit is left for the searches to show anything.
    fn search_for_wins(&mut self, level: &Level, known: Left) -> Option<Test> {
        let search = self.slice(LIKE_SHARE)?;
        if let Some(found) = find_like(level, &self.intended, self.shortcut, &search) {
            return Some(self.counterexample(level, found.solution));
        }
        let search = self.slice(ANY_SHARE)?;
        let found = critique(level, &self.intended, &search, |_| {}).ok()?;
        if self.search.cancel.is_cancelled() {
            return None;
        }
        let others = Vec::from_iter(found.shortcuts.into_iter().map(|it| it.solution));
        let like = (others.iter().chain([&found.shortest])).find(|win| self.is_like(level, win));
        if let Some(win) = like {
            return Some(self.counterexample(level, win.clone()));
        }
        let is_old = |win: &Moves| {
            let win = Trail::new(level, win.clone());
            (win.on(self.level, || false)).is_some_and(|old| old.len() <= win.moves.len() + 2)
        };
        if !others.iter().all(is_old) {
            return Some(Test::Harmful);
        }
        let saved = self.intended.len().saturating_sub(found.shortest.len());
        if saved > known.moves_saved {
            self.shorter.push(Trail::new(level, found.shortest));
        }
        Some(Test::Closed(Left {
            moves_saved: saved.max(known.moves_saved),
            other_shortcuts: others.len(),
        }))
    }

    /// Keeps a win, and takes back the closings that it gets past.
    fn counterexample(&mut self, level: &Level, win: Moves) -> Test {
        let trail = Trail::new(level, win.clone());
        let mut passed = std::mem::take(&mut self.passed);
        passed.retain(|(edit, _)| {
            let level = edit.applied(self.level);
            !(trail.on(&level, || false)).is_some_and(|win| self.is_like(&level, &win))
        });
        self.passed = passed;
        self.like.push(trail);
        Test::Open(win)
    }

    fn is_like(&self, level: &Level, win: &Moves) -> bool {
        let shortcut = Shortcut {
            solution: win.clone(),
            ..self.shortcut.clone()
        };
        find_like(level, &self.intended, &shortcut, &Search::counted(0)).is_some()
    }

    /// A search with one of so many parts of the whole limit, if that much is left.
    fn slice(&mut self, parts: u32) -> Option<Search> {
        let rest = self.slices.rest()?;
        let time_limit = self.search.time_limit.map(|all| all / parts);
        let max_iterations = (self.search.max_iterations).map(|all| all / u64::from(parts));
        self.seed = self.seed.wrapping_add(1_000);
        let is_left = time_limit <= rest.time_limit && max_iterations <= rest.max_iterations;
        is_left.then_some(Search {
            time_limit,
            max_iterations,
            seed: self.seed,
            ..rest
        })
    }

    fn best(&self) -> Vec<&Edit> {
        let mut passed = Vec::from_iter(&self.passed);
        passed.sort_by_key(|(edit, left)| (edit.changes.len(), *left));
        let mut best = Vec::<&Edit>::new();
        for (edit, _) in passed {
            if best.len() < MAX_CLOSINGS && !best.iter().any(|better| edit.is_like(better)) {
                best.push(edit);
            }
        }
        best
    }
}

/// A candidate with each edit added that could stop a win of the level that it makes.
fn extended(
    level: &Level,
    base: &Candidate,
    win: &Trail,
    may_change: impl Fn(Pos) -> bool,
) -> Vec<Candidate> {
    let known = win.cells().chain(base.known.iter().copied());
    let known = Rc::new(BTreeSet::from_iter(known));
    if known.len() == base.known.len() && !base.known.is_empty() {
        return Vec::new();
    }
    let is_new = |edit: &Edit| {
        edit.cells()
            .all(|at| may_change(at) && !base.known.contains(&at))
    };
    let edits = ways_to_stop(level, win).into_iter().filter(is_new);
    let edits = edits.filter_map(|edit| base.edit.and(&edit));
    let edits = edits.filter(|edit| edit.changes.len() <= MAX_CHANGES);
    let candidate = |edit| Candidate {
        edit,
        known: known.clone(),
        has_waited: false,
    };
    edits.map(candidate).collect()
}
