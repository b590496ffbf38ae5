//! The ideas of a solution: what a player has to think of, with all that is incidental left out.

use indexmap::IndexMap;

use super::trace::{Handled, RuleChange, Trace, object};
use crate::rule_history::{ABSTRACT_NOUNS, RuleHistory};
use crate::solve::Taboo;
use crate::{Action, GameId, Level, Piece, Pos, Rule, Tile};

/// These matter only when a piece that has one moves or is met.
const BY_CONTACT: [&str; 15] = [
    "PUSH", "PULL", "STOP", "DEFEAT", "KILL", "SINK", "HOT", "MELT", "WIN", "OPEN", "SHUT", "SWAP",
    "TELE", "SHIFT", "WEAK",
];

/// At most so many pieces of one kind are ideas of their own.
const MAX_OF_A_KIND: usize = 16;

/// One thing that a solution does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Idea {
    /// It makes a rule. The rule's cells are those on which its words start.
    Makes(Rule),
    /// It breaks a rule that is in force at the start.
    Breaks(Rule),
    /// It pushes or pulls a piece.
    Uses {
        /// Such as "rock".
        name: String,
        /// Where the piece starts, or `None` if the idea is to use any of its kind.
        at: Option<Pos>,
        /// The piece, and any that could stand in for it.
        pieces: Vec<Piece>,
    },
    /// It packs one goal for good before another.
    Packs {
        /// The earlier goal.
        first: Pos,
        /// The next.
        then: Pos,
    },
    /// It wins with a player on an object, or as one.
    EndsWith {
        /// Such as "flag".
        name: String,
        /// The object.
        tile: Tile,
        /// Where it starts, unless it was made in play.
        at: Option<Pos>,
        /// Whether the object is the player, and not the goal.
        is_player: bool,
    },
}

/// The ideas of a solution, in the order in which they happen. There are none unless it wins.
///
/// How it [ends](Idea::EndsWith) is left out, as that asks nothing of the player.
pub fn ideas(level: &Level, solution: &[Action]) -> Vec<Idea> {
    let all = Trace::of(level, solution).map_or_else(|_| Vec::new(), |it| timed_ideas(level, &it));
    let ideas = all.into_iter().map(|(_, idea)| idea);
    ideas
        .filter(|idea| !matches!(idea, Idea::EndsWith { .. }))
        .collect()
}

impl Idea {
    /// Such as "making ROCK IS PUSH".
    pub fn text(&self) -> String {
        let (verb, rest) = self.wording();
        format!("{verb} {rest}")
    }

    pub(super) fn wording(&self) -> (&'static str, String) {
        match self {
            Self::Makes(rule) => ("making", rule.text.clone()),
            Self::Breaks(rule) => ("breaking", rule.text.clone()),
            Self::Uses {
                name, at: Some(at), ..
            } => ("using", format!("the {name} in {}", place(*at))),
            Self::Uses { name, pieces, .. } if pieces.len() == 1 => {
                ("using", format!("the {name}"))
            }
            Self::Uses { name, .. } => ("using", format!("any {name}")),
            Self::Packs { first, then } => {
                let [first, then] = [*first, *then].map(place);
                (
                    "packing",
                    format!("the goal in {first} before the one in {then}"),
                )
            }
            Self::EndsWith {
                name,
                is_player: true,
                ..
            } => ("ending", format!("as the {name}")),
            Self::EndsWith { name, .. } => ("ending", format!("on the {name}")),
        }
    }

    /// Names the idea in a way that small edits to the level leave as it is. All orders share one.
    pub(crate) fn key(&self) -> String {
        match self {
            Self::Makes(rule) => format!("make {}", rule.text),
            Self::Breaks(rule) => format!("break {}", rule.text),
            Self::Uses {
                name, at: Some(at), ..
            } => format!("use {name} {at}"),
            Self::Uses { name, .. } => format!("use {name}"),
            Self::Packs { .. } => "order".to_owned(),
            Self::EndsWith { name, .. } => format!("end {name}"),
        }
    }

    pub(super) fn cells(&self) -> Vec<Pos> {
        match self {
            Self::Makes(rule) | Self::Breaks(rule) => rule.cells.clone(),
            Self::Uses {
                at: None, pieces, ..
            } => pieces.iter().map(|piece| piece.at).collect(),
            Self::Uses { at, .. } | Self::EndsWith { at, .. } => Vec::from_iter(*at),
            Self::Packs { first, then } => vec![*first, *then],
        }
    }

    /// What to forbid a search, so that its wins skip the idea. An order is not searched for so.
    pub(super) fn taboo(&self) -> Option<Taboo> {
        Some(match self {
            Self::Makes(rule) | Self::Breaks(rule) => Taboo::Rule {
                rule: rule.clone(),
                in_force: matches!(self, Self::Makes(_)),
            },
            Self::Uses { pieces, .. } => Taboo::Changing(pieces.clone()),
            Self::EndsWith { tile, .. } => Taboo::WinningWith(*tile),
            Self::Packs { .. } => return None,
        })
    }

    /// Whether a win does without the idea wholly, and not even in passing.
    pub(super) fn is_skipped_by(&self, win: &Trace) -> bool {
        match self {
            Self::Makes(rule) | Self::Breaks(rule) => !win.rules.contains_key(&rule.text),
            Self::Uses { pieces, .. } => pieces.iter().all(|it| !win.changed.contains(&it.id)),
            Self::Packs { first, then } => win.filled(*then) < win.filled(*first),
            Self::EndsWith { tile, .. } => win.met_at_win.iter().all(|it| it.tile != *tile),
        }
    }
}

/// A cell in words, counted from 1 as the editor shows it.
pub fn place(at: Pos) -> String {
    format!("row {}, column {}", at.y + 1, at.x + 1)
}

/// Every idea of a win, each after the number of moves before the one on which it happens.
pub(super) fn timed_ideas(level: &Level, win: &Trace) -> Vec<(usize, Idea)> {
    let mut ideas = match win.pushes {
        Some(_) => box_ideas(win),
        None => {
            let history = RuleHistory::of(level, &win.moves);
            let mut ideas = rule_ideas(level.game(), win, &history);
            ideas.extend(piece_ideas(level.game(), win));
            ideas.extend(endings(level.game(), win, &history));
            ideas
        }
    };
    ideas.sort_by_key(|&(turn, _)| turn);
    ideas
}

fn rule_ideas(game: GameId, win: &Trace, history: &RuleHistory) -> Vec<(usize, Idea)> {
    let lasting = history.made().chain(history.broken());
    let changes = lasting.filter_map(|text| win.rules.get(text));
    let ideas = changes.filter(|it| matters(game, it)).map(|change| {
        let idea = if change.is_made {
            Idea::Makes
        } else {
            Idea::Breaks
        };
        (change.turn, idea(change.rule.clone()))
    });
    ideas.collect()
}

/// A rule is often broken only for the sake of its words, or spelt by words that were put aside.
fn matters(game: GameId, change: &RuleChange) -> bool {
    let words = Vec::from_iter(change.rule.text.split(' '));
    match (&words[..], change.is_made) {
        // The idea is what becomes YOU or WIN in its place.
        ([.., "IS", "YOU" | "WIN"], false) => false,
        // What it stops leaves no trace.
        ([.., "STOP"], true) => true,
        (&[subject, "IS", property], _) if BY_CONTACT.contains(&property) => {
            let mut stirred = change.stirred.iter().filter_map(|&tile| object(game, tile));
            ABSTRACT_NOUNS.contains(&subject) || stirred.any(|it| it.eq_ignore_ascii_case(subject))
        }
        _ => true,
    }
}

/// For each kind of object that is pushed, the idea of using any. A piece is an idea of its own if it
/// is used up or taken round a corner, and not just shoved out of the way.
fn piece_ideas(game: GameId, win: &Trace) -> Vec<(usize, Idea)> {
    let mut kinds = IndexMap::<Tile, Vec<&Handled>>::new();
    for handled in win.handled.values() {
        kinds.entry(handled.piece.tile).or_default().push(handled);
    }
    let mut ideas = Vec::new();
    for (tile, handled) in kinds {
        let Some(name) = object(game, tile) else {
            continue;
        };
        let pieces = Vec::from_iter(
            win.start
                .pieces
                .iter()
                .copied()
                .filter(|it| it.tile == tile),
        );
        let spares = pieces.iter().filter(|it| !win.changed.contains(&it.id));
        let worked = handled
            .iter()
            .filter(|it| it.has_turned || it.end.is_none());
        let each = worked.filter(|_| handled.len() > 1).take(MAX_OF_A_KIND);
        ideas.extend(each.map(|it| using(&name, it, spares.clone().copied())));
        let at = None;
        ideas.push((handled[0].first_turn, Idea::Uses { name, at, pieces }));
    }
    ideas
}

fn using(name: &str, handled: &Handled, spares: impl Iterator<Item = Piece>) -> (usize, Idea) {
    let idea = Idea::Uses {
        name: name.to_owned(),
        at: Some(handled.piece.at),
        pieces: spares.chain([handled.piece]).collect(),
    };
    (handled.first_turn, idea)
}

/// Every box that starts off a goal has to be moved, so only moving one of the others is an idea.
fn box_ideas(win: &Trace) -> Vec<(usize, Idea)> {
    let boxes = win.handled.values();
    let mut goals = Vec::from_iter(boxes.clone().filter_map(|it| Some((it.last_turn, it.end?))));
    goals.sort_unstable();
    let orders = goals.iter().zip(goals.iter().skip(1));
    let orders = orders.map(|(&(turn, first), &(_, then))| (turn, Idea::Packs { first, then }));
    let unpacked = boxes.filter(|it| win.filled(it.piece.at).is_some());
    let unpacked = unpacked.map(|it| using("box", it, std::iter::empty()));
    unpacked.chain(orders).collect()
}

/// The goal and the player at the win, unless a rule was made to have them so, which is the idea then.
fn endings(game: GameId, win: &Trace, history: &RuleHistory) -> Vec<(usize, Idea)> {
    let mut endings = IndexMap::new();
    for piece in &win.met_at_win {
        let Some(name) = object(game, piece.tile) else {
            continue;
        };
        let noun = name.to_uppercase();
        let is_player = !history.won_on().any(|goal| goal == noun);
        let rule = format!("{noun} IS {}", if is_player { "YOU" } else { "WIN" });
        if win.start.rules.iter().any(|it| it.text == rule) {
            endings.entry(piece.tile).or_insert(Idea::EndsWith {
                name,
                tile: piece.tile,
                at: win.origin(piece.id),
                is_player,
            });
        }
    }
    let turn = win.moves.len() - 1;
    endings.into_values().map(|idea| (turn, idea)).collect()
}
