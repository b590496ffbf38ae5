//! Plays some moves, and tells what each of them did.

use std::collections::BTreeSet;

use tilejam_core::solve::Cancel;
use tilejam_core::wording::counted;
use tilejam_core::{Action, Frame, GameId, Level, Moves, Outcome, Piece, PieceChange, Pos};

use super::notation::call;
use super::scene::{Scene, sentence};
use super::untrusted::quote;
use super::wording::some;

/// The most lines that are told. Later moves are only played.
const LINES: usize = 100;
const EFFECTS_IN_A_LINE: usize = 8;

/// One move with its effects, or several that only walk.
struct Line {
    /// The number of its first move, from 1.
    first: usize,
    actions: Vec<Action>,
    /// Where the player ends, if they moved.
    players: Vec<Pos>,
    effects: Vec<String>,
}

/// The account, and the position at its end.
pub fn tell(level: &Level, moves: &[Action], cancel: &Cancel) -> (String, Scene) {
    let game = level.game();
    let mut play = game.start(level);
    let (mut lines, mut before) = (Vec::<Line>::new(), play.frame());
    let (mut played, mut told) = (0, 0);
    for &action in moves {
        if play.outcome() == Outcome::Won || cancel.is_cancelled() {
            break;
        }
        let players = play.players();
        play.step(action);
        played += 1;
        if lines.len() == LINES {
            continue;
        }
        let (after, now) = (play.frame(), play.players());
        let mut effects = effects(game, &before, &after, (&players, &now));
        if now == players && action != Action::Wait && !now.is_empty() {
            effects.insert(0, "blocked".into());
        }
        let players = if now == players { Vec::new() } else { now };
        match lines.last_mut() {
            Some(walk) if walk.effects.is_empty() && effects.is_empty() => {
                walk.actions.push(action);
                if !players.is_empty() {
                    walk.players = players;
                }
            }
            _ => lines.push(Line {
                first: played,
                actions: vec![action],
                players,
                effects,
            }),
        }
        (before, told) = (after, played);
    }
    let end = play.frame();
    let mut text = vec![ending(&end, played, moves.len())];
    text.extend(lines.iter().map(Line::text));
    if told < played {
        text.push(format!("Moves after {told} were played, but are not told."));
    }
    (text.join("\n"), Scene::during_play(level, &end))
}

impl Line {
    fn text(&self) -> String {
        let numbers = match self.actions.len() {
            1 => self.first.to_string(),
            length => format!("{}-{}", self.first, self.first + length - 1),
        };
        let walk =
            (!self.players.is_empty()).then(|| format!("you to {}", some(&self.players, 4, " ")));
        let all = walk.iter().chain(&self.effects);
        let what = Some(some(all, EFFECTS_IN_A_LINE, "; ")).filter(|it| !it.is_empty());
        let actions = Moves::from_iter(self.actions.iter().copied());
        format!(
            "{numbers} {actions}: {}",
            what.as_deref().unwrap_or("nothing happens")
        )
    }
}

fn ending(end: &Frame, played: usize, given: usize) -> String {
    let mut moves = counted(played, "move");
    if let Some(pushes) = end.pushes {
        moves += &format!(" (pushes: {pushes})");
    }
    match (end.outcome, &end.stopped) {
        (_, Some(limit)) => format!("The play was stopped at a limit: {}", quote(limit)),
        (Outcome::Won, _) if played < given => {
            format!(
                "WON after {moves}. The other {} went unused.",
                given - played
            )
        }
        (Outcome::Won, _) => format!("WON after {moves}."),
        (Outcome::Lost, _) => format!("LOST after {moves}: there is nothing to control."),
        (Outcome::Playing, _) => format!("NOT WON after {moves}."),
    }
}

/// All that one turn changed but for the player's step, with the rules first.
fn effects(game: GameId, before: &Frame, after: &Frame, players: (&[Pos], &[Pos])) -> Vec<String> {
    let mut effects = Vec::new();
    for (verb, one, other) in [("BREAKS", before, after), ("MAKES", after, before)] {
        let rules = BTreeSet::from_iter(one.rules_not_in(other).map(|rule| sentence(game, rule)));
        effects.extend(rules.iter().map(|rule| format!("{verb} {rule}")));
    }
    let mut changes = before.changes_to(after).into_iter().peekable();
    for now in &after.pieces {
        let change = changes.next_if(|it| it.now == Some(*now));
        effects.extend(change.and_then(|it| effect(game, it, players)));
        if after.stuck.contains(&now.id) && !before.stuck.contains(&now.id) {
            effects.push(format!("the box at {} can never reach a goal now", now.at));
        }
    }
    effects.extend(changes.filter_map(|gone| effect(game, gone, players)));
    effects
}

/// `None` if it is only a player's step.
fn effect(game: GameId, change: PieceChange, players: (&[Pos], &[Pos])) -> Option<String> {
    let name = |piece: Piece| call(game, piece.tile);
    let (was, now) = match (change.was, change.now) {
        (Some(was), None) => return Some(format!("{} that was at {} is gone", name(was), was.at)),
        (None, Some(now)) => return Some(format!("{} appears at {}", name(now), now.at)),
        (was, now) => (was?, now?),
    };
    let (from, to) = (was.at, now.at);
    let is_player = players.0.contains(&from) && players.1.contains(&to);
    match (from != to && !is_player, was.tile != now.tile) {
        (true, false) => Some(format!("{} {from} to {to}", name(was))),
        (true, true) => Some(format!("{} {from} to {to}, now {}", name(was), name(now))),
        (false, true) => Some(format!("{} at {to} becomes {}", name(was), name(now))),
        (false, false) => None,
    }
}
