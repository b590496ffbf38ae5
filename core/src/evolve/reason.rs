//! Says what a proposal does: its idea first, in words that claim only what was checked.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::harder::{has_words, only_in};
use super::twist::is_word;
use crate::critic::Idea;
use crate::quality::Quality;
use crate::wording::{counted, joined};
use crate::{Action, GameId, Level, Rule, TileLook, Verdict};

/// A reason may have 200 characters, and the verdict follows these.
const MAX_CHARS: usize = 150;
/// The most things that a list names.
const MAX_NAMED: usize = 3;
/// Objects that are not counted.
const STUFF: &str = "water lava goop grass ice floor bog fire algae dust foliage rubble cash";

/// Such as "Adds LAVA IS HOT, BABA IS MELT and lava, so Keke's win now has to break LAVA IS HOT.
/// Solvable in at most 31 moves." `known` is the shortest win of `before`, or empty if there is none.
pub fn reason(before: &Level, known: &[Action], after: &Level, verdict: &Verdict) -> String {
    let win = verdict.solution().map_or(&[][..], |win| win);
    let qualities = [(before, known), (after, win)];
    let [old, new] = qualities.map(|(level, win)| Quality::demands(level, win, None));
    let news = new.map_or(News::default(), |new| {
        News::new(before.game(), old.as_ref(), &new)
    });
    let deeds = Deeds::new(before, after);
    let sentence = |named: usize| deeds.text(named) + &news.text(named.min(2));
    let mut fitting = (1..=MAX_NAMED).rev().map(sentence);
    let idea = fitting.find(|it| it.chars().count() <= MAX_CHARS);
    let idea = idea.unwrap_or_else(|| summary(before, after));
    let verdict = match verdict {
        Verdict::Solved { solution, shortest } => {
            let bound = if *shortest { "" } else { "at most " };
            format!("Solvable in {bound}{}", counted(solution.len(), "move"))
        }
        Verdict::Unsolvable { .. } => "Unsolvable".to_owned(),
        Verdict::GaveUp => "A quick search found no solution".to_owned(),
    };
    format!("{idea}. {verdict}.")
}

/// What was changed, with no word on a solution. Such as "Removes ROCK IS PUSH and 2 rocks".
pub fn summary(before: &Level, after: &Level) -> String {
    let deeds = Deeds::new(before, after);
    let mut texts = (1..=MAX_NAMED).rev().map(|named| deeds.text(named));
    let fitting = texts.find(|it| it.chars().count() <= MAX_CHARS);
    fitting.unwrap_or_else(|| format!("Changes {}", counted(before.diff(after).len(), "cell")))
}

/// What the new win has to do that the old one did not, and the other way round.
#[derive(Default)]
struct News {
    gained: Vec<String>,
    lost: Vec<String>,
    was_won: bool,
}

impl News {
    fn new(game: GameId, old: Option<&Quality>, new: &Quality) -> Self {
        let before = old.map_or(&[][..], |it| &it.ideas);
        let mut gained = Vec::from_iter(only_in(&new.ideas, before).into_iter().map(deed));
        // Detours are the ideas of a level that has no others.
        if gained.is_empty() || new.ideas.iter().all(is_unpacking) {
            let [detours, returns] = old.map_or([0, 0], |it| [it.detours, it.returns]);
            let piece = if has_words(game) { "piece" } else { "box" };
            if new.detours > detours {
                gained.push(match detours {
                    0 => format!("take a {piece} on a detour"),
                    _ => "take more detours".to_owned(),
                });
            }
            if new.returns > returns {
                gained.push(match returns {
                    0 => format!("set a {piece} aside for later"),
                    _ => format!("set a {piece} aside more often"),
                });
            }
        }
        if let Some(old) = old.filter(|_| gained.is_empty()) {
            let more = [
                (new.dead_ends > old.dead_ends, "avoid more dead ends"),
                (new.steps > old.steps, "push more often"),
            ];
            gained.extend(more.iter().find(|it| it.0).map(|it| it.1.to_owned()));
        }
        Self {
            gained,
            lost: only_in(before, &new.ideas).into_iter().map(deed).collect(),
            was_won: old.is_some(),
        }
    }

    fn text(&self, named: usize) -> String {
        let gained = list(&self.gained, named, "");
        match (self.gained.is_empty(), self.lost.first()) {
            (true, None) => String::new(),
            (true, Some(lost)) => format!(", so Keke's win no longer has to {lost}"),
            (false, None) if !self.was_won => format!(", so Keke's win has to {gained}"),
            (false, None) => format!(", so Keke's win now has to {gained}"),
            (false, Some(lost)) => format!(", so Keke's win now has to {gained}, but not {lost}"),
        }
    }
}

fn deed(idea: &Idea) -> String {
    match idea {
        Idea::Makes(rule) => format!("make {}", rule.text),
        Idea::Breaks(rule) => format!("break {}", rule.text),
        _ if is_unpacking(idea) => "take a box off its goal".to_owned(),
        Idea::Uses { name, .. } => format!("move {}", things(name, 1)),
        _ => format!("end by {}", idea.text()),
    }
}

fn is_unpacking(idea: &Idea) -> bool {
    matches!(idea, Idea::Uses { at: Some(_), .. })
}

/// Each verb with the rules and pieces that it is about. The words of those rules are not listed.
struct Deeds([(&'static str, Vec<String>); 5]);

/// For each sort of piece, how many were taken off a cell and how many were put on one.
type Tally = IndexMap<(String, bool), [usize; 2]>;

impl Deeds {
    fn new(before: &Level, after: &Level) -> Self {
        let game = before.game();
        let mut tally = tally(before, after);
        let rules = |level: &Level| game.start(level).frame().rules;
        let [old, new] = [before, after].map(rules);
        let changed = Vec::from_iter(before.diff(after).iter().map(|change| change.at));
        // Counts off a rule's words that were changed, and gives how many came and how many went.
        let mut explain = |rule: &Rule, level: &Level| {
            let cells = rule.cells.iter().filter(|at| changed.contains(at));
            let mut sums = [0, 0];
            for (name, _) in cells.filter_map(|&at| game.pieces(level[at]).pop()) {
                let counts = tally.entry((name, true)).or_default();
                for (sum, count) in sums.iter_mut().zip(counts) {
                    *sum += usize::from(*count > 0);
                    *count = count.saturating_sub(1);
                }
            }
            sums
        };
        let has = |rules: &[Rule], rule: &Rule| rules.iter().any(|it| it.text == rule.text);
        let [mut added, mut completed, mut parted, mut removed, mut moved] =
            [const { Vec::new() }; 5];
        for rule in new.iter().filter(|rule| !old.contains(rule)) {
            let deeds = match explain(rule, after) {
                [0, 0] if has(&old, rule) => continue,
                _ if has(&old, rule) => &mut moved,
                [_, came] if came + 1 < rule.tiles.len() => &mut completed,
                _ => &mut added,
            };
            deeds.push(rule.text.clone());
        }
        for rule in old.iter().filter(|rule| !has(&new, rule)) {
            let [went, came] = explain(rule, before);
            let is_whole = came == 0 && went + 1 >= rule.tiles.len();
            if is_whole { &mut removed } else { &mut parted }.push(rule.text.clone());
        }
        tally.sort_by_cached_key(|_, counts| Reverse(counts[0].max(counts[1])));
        type Share = fn([usize; 2]) -> usize;
        let shares: [(_, Share); 3] = [
            (&mut added, |[went, came]| came.saturating_sub(went)),
            (&mut removed, |[went, came]| went.saturating_sub(came)),
            (&mut moved, |[went, came]| went.min(came)),
        ];
        for (deeds, share) in shares {
            let sorts = tally.iter().map(|(sort, &counts)| (sort, share(counts)));
            let (words, objects): (Vec<_>, Vec<_>) =
                sorts.filter(|it| it.1 > 0).partition(|it| it.0.1);
            match (&words[..], words.iter().map(|it| it.1).sum()) {
                (_, 0) => {}
                ([((name, _), _)], 1) => deeds.push(format!("the word {}", name.to_uppercase())),
                (_, count) => deeds.push(counted(count, "loose word")),
            }
            deeds.extend(
                objects
                    .iter()
                    .map(|((name, _), count)| things(name, *count)),
            );
        }
        Self([
            ("adds", added),
            ("completes", completed),
            ("takes apart", parted),
            ("removes", removed),
            ("moves", moved),
        ])
    }

    fn text(&self, named: usize) -> String {
        let deeds = self.0.iter().filter(|(_, things)| !things.is_empty());
        let deeds = deeds.map(|(verb, things)| format!("{verb} {}", list(things, named, "more")));
        let deeds = Vec::from_iter(deeds);
        let is_plain = deeds.iter().all(|it| !it.contains(" and "));
        let mut text = match is_plain {
            true => list(&deeds, deeds.len(), ""),
            false => deeds.join("; "),
        };
        match text.get_mut(..1) {
            Some(first) => first.make_ascii_uppercase(),
            None => text.push_str("Turns or restacks pieces"),
        }
        text
    }
}

fn tally(before: &Level, after: &Level) -> Tally {
    let (game, mut tally) = (before.game(), Tally::new());
    // A Sokoban tile such as "box on goal" is two things.
    let sorts = |tile| {
        let pieces = game.pieces(tile).into_iter().flat_map(|(name, look)| {
            let name = match look {
                TileLook::Terrain if has_words(game) => "solid cell",
                TileLook::Terrain => "wall",
                _ => &name,
            };
            Vec::from_iter(name.split(" on ").map(|it| (it.to_owned(), is_word(look))))
        });
        Vec::from_iter(pieces)
    };
    for change in before.diff(after) {
        let (went, mut came) = (sorts(change.before), sorts(change.after));
        for sort in went {
            match came.iter().position(|it| *it == sort) {
                Some(stayed) => _ = came.remove(stayed),
                None => tally.entry(sort).or_default()[0] += 1,
            }
        }
        (came.into_iter()).for_each(|sort| tally.entry(sort).or_default()[1] += 1);
    }
    tally
}

/// Such as "a rock", "2 boxes", "lava" or "the player".
fn things(name: &str, count: usize) -> String {
    match count {
        _ if STUFF.split(' ').any(|it| it == name) => name.to_owned(),
        1 if name == "player" => "the player".to_owned(),
        1 if name.starts_with(['a', 'e', 'i', 'o']) => format!("an {name}"),
        1 => format!("a {name}"),
        _ => counted(count, name),
    }
}

/// Such as "a, b and c". Those past the first `named` are left out, or are called `rest`.
fn list(all: &[String], named: usize, rest: &str) -> String {
    let mut items = Vec::from_iter(all.iter().take(named).map(String::as_str));
    items.extend((all.len() > named && !rest.is_empty()).then_some(rest));
    joined(&items, "and")
}
