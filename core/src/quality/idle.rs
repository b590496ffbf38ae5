//! The rules and pieces that play no part in a solution.

use rustc_hash::FxHashSet;

use crate::solve::{Search, is_no_easier};
use crate::{Action, Frame, Level, Moves, Piece, Pos, Rule, TileLook};

/// Each costs a replay and a search. Any more are taken to play a part.
const MAX_RULES_TRIED: usize = 12;
/// Bounds the cost of a solution whose rules change in every turn.
const MAX_RULE_CHANGES: usize = 100;

#[derive(Default)]
pub struct Idle {
    pub rules: Vec<String>,
    pub pieces: usize,
}

/// Each rule gets a search of up to `iterations`, and together they get the time of `search`.
pub fn find(level: &Level, solution: &Moves, iterations: u64, search: &Search) -> Idle {
    let start = level.game().start(level).frame();
    let tried = &start.rules[..start.rules.len().min(MAX_RULES_TRIED)];
    let per_rule = Search {
        cancel: search.cancel.clone(),
        time_limit: (search.time_limit).map(|all| all / tried.len().max(1) as u32),
        guide: solution.clone(),
        ..Search::small(iterations.min(search.max_iterations.unwrap_or(u64::MAX)))
    };
    let is_idle = |rule: &&Rule| {
        without(level, &start, rule).is_some_and(|it| is_no_easier(&it, solution, &per_rule))
    };
    let rules = Vec::from_iter(tried.iter().filter(is_idle));
    Idle {
        pieces: pieces(level, solution, &start, &rules),
        rules: rules.iter().map(|rule| rule.text.clone()).collect(),
    }
}

/// The level with a solid cell for a rule's last word, or with an empty one if the game has no such.
fn without(level: &Level, start: &Frame, rule: &Rule) -> Option<Level> {
    let info = level.game().info();
    let solid = info.tiles.iter().find(|it| it.look == TileLook::Terrain);
    let is_last_word = |at: &&Pos| {
        let is_there = |it: &Piece| it.at == **at && Some(&it.tile) == rule.tiles.last();
        start.pieces.iter().any(is_there)
    };
    let mut level = level.clone();
    level.set(
        *rule.cells.iter().rfind(is_last_word)?,
        solid.map_or(info.empty, |it| it.tile),
    );
    Some(level)
}

/// Counts the pieces that stay where they are, and are neither a word of a rule that plays a part
/// nor named in one. An object that no word names is scenery, and is not counted.
fn pieces(level: &Level, solution: &[Action], start: &Frame, idle_rules: &[&Rule]) -> usize {
    let game = level.game();
    let mut play = game.start(level);
    let (mut spelt, mut words) = (FxHashSet::default(), FxHashSet::default());
    let mut note = |frame: &Frame| {
        let is_idle = |rule: &Rule| idle_rules.iter().any(|it| it.text == rule.text);
        for rule in frame.rules.iter().filter(|rule| !is_idle(rule)) {
            spelt.extend(rule.cells.iter().copied());
            words.extend(rule.tiles.iter().copied());
        }
    };
    note(start);
    let mut changes = 0;
    for &action in solution {
        play.step(action);
        if changes < MAX_RULE_CHANGES && play.changed_rules() {
            changes += 1;
            note(&play.frame());
        }
    }
    let end = play.frame();
    let place = |piece: &Piece| (piece.id, piece.at);
    let stayed = FxHashSet::from_iter(end.pieces.iter().map(place));
    let tiles = FxHashSet::from_iter(start.pieces.iter().map(|piece| piece.tile));
    let looks = Vec::from_iter(
        tiles
            .into_iter()
            .filter_map(|it| Some((it, game.pieces(it).pop()?))),
    );
    let idle_tiles = looks.iter().filter(|(_, (name, look))| {
        let mut nouns = looks
            .iter()
            .filter(|(_, it)| it.0 == *name && it.1 == TileLook::Noun);
        match look {
            TileLook::Empty | TileLook::Terrain => false,
            TileLook::Object => nouns.next().is_some_and(|(noun, _)| !words.contains(noun)),
            _ => true,
        }
    });
    let idle_tiles = FxHashSet::from_iter(idle_tiles.map(|&(tile, _)| tile));
    let is_idle = |it: &&Piece| {
        idle_tiles.contains(&it.tile) && stayed.contains(&place(it)) && !spelt.contains(&it.at)
    };
    start.pieces.iter().filter(is_idle).count()
}
