//! Whether the intended solution still wins and, if not, the move that a designer would point at.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::turns::{Follower, Shift, Turn, name, without};
use crate::{Action, Level, NotWon, Outcome, Piece, Pos, Rule, Tile, replay};

/// The most replays that are spent on telling whether a piece matters.
const MAX_TRIALS: usize = 8;

/// How a level's intended solution fares on the level as it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Standing {
    /// It wins.
    Wins {
        /// How many moves that takes.
        moves: usize,
    },
    /// It does not win.
    GoesWrong {
        /// The move where it goes wrong, from 1. Those that the game does not allow count too.
        at: usize,
        /// What happens there, such as "The wall blocks the way".
        text: String,
        /// The cell to point at.
        cell: Option<Pos>,
    },
}

/// Replays the intended solution. `won` is the last level on which it won, if that is known: the
/// first move whose result differs from what it did there, in a way that lasts, goes wrong.
pub fn standing(level: &Level, intended: &[Action], won: Option<&Level>) -> Standing {
    let not_won = match replay(level, intended) {
        Ok(win) => {
            let moves = win.solution.len();
            return Standing::Wins { moves };
        }
        Err(not_won) => not_won,
    };
    let won = won.filter(|won| won.game() == level.game() && replay(won, intended).is_ok());
    let fault = won.and_then(|won| compared(level, won, intended));
    let Fault { at, text, cell } = fault.unwrap_or_else(|| alone(level, intended, &not_won));
    Standing::GoesWrong { at, text, cell }
}

struct Fault {
    at: usize,
    text: String,
    cell: Option<Pos>,
}

impl Fault {
    fn new(at: usize, text: impl Into<String>, cell: Option<Pos>) -> Self {
        let text = text.into();
        Self { at, text, cell }
    }
}

/// What would make up for a difference between two plays.
enum Remedy {
    Nothing,
    /// The player is back on its old path.
    Rejoining,
    /// This rule is in force in both plays, or in neither.
    Agreeing(String),
}

/// Plays both levels side by side. Only steps, pushes and rules are compared, and never cells, so
/// it does not matter where on its grid each level lies.
fn compared(level: &Level, won: &Level, intended: &[Action]) -> Option<Fault> {
    let (mut now, mut then) = (Follower::new(level), Follower::new(won));
    now.play.players().first()?;
    let mut idle = Idle::new(won, intended, &then);
    let (mut faults, mut drift) = (Vec::<(Fault, Remedy)>::new(), (0, 0));
    for (&action, at) in intended.iter().zip(1..) {
        let (Some(is), Some(was)) = (now.step(action), then.step(action)) else {
            break;
        };
        let is_over = then.play.outcome() == Outcome::Won;
        if let Some(fault) = death(level, &now, &is, at)
            && now.play.players().len() < then.play.players().len()
            && was.players.iter().all(|(_, to)| to.is_some())
        {
            faults.push((fault, Remedy::Nothing));
        }
        if let Some((fault, by)) = misstep(level, &now, &is, &was, at) {
            drift = (drift.0 + by.0, drift.1 + by.1);
            faults.push((fault, Remedy::Rejoining));
        }
        if let Some(piece) = was
            .pushed
            .filter(|&it| is.pushed.is_none() && !idle.has(it))
        {
            // The step that led here is to blame, even if the player finds its path again.
            let strayed = faults
                .iter_mut()
                .find(|it| matches!(it.1, Remedy::Rejoining));
            strayed.into_iter().for_each(|it| it.1 = Remedy::Nothing);
            let text = format!("The {} is no longer pushed", name(won.game(), piece.tile));
            let cell = now.play.players().first().copied();
            faults.push((Fault::new(at, text, cell), Remedy::Nothing));
        }
        faults.extend(rule_faults(&now, &then, &is, &was, at));
        faults.retain(|(_, remedy)| match remedy {
            Remedy::Nothing => true,
            Remedy::Rejoining => drift != (0, 0),
            Remedy::Agreeing(rule) => now.has_rule(rule) != then.has_rule(rule),
        });
        // Nothing can come before a fault that stays, and a long list would only cost time.
        if matches!(faults[..], [(_, Remedy::Nothing), ..]) || faults.len() > 100 {
            break;
        }
        if is_over && faults.is_empty() {
            return missed_win(&now, &then, at).or_else(|| stray_box(level, intended));
        } else if is_over {
            break;
        }
    }
    faults.into_iter().next().map(|(fault, _)| fault)
}

/// Tells the pieces that a solution pushes, but wins without.
struct Idle<'a> {
    level: &'a Level,
    solution: &'a [Action],
    first: Vec<Piece>,
    known: Vec<Piece>,
}

impl<'a> Idle<'a> {
    fn new(level: &'a Level, solution: &'a [Action], start: &Follower) -> Self {
        Self {
            level,
            solution,
            first: start.frame.pieces.clone(),
            known: Vec::new(),
        }
    }

    fn has(&mut self, piece: Piece) -> bool {
        let Some(&first) = self.first.iter().find(|it| it.id == piece.id) else {
            return false;
        };
        if !self.known.contains(&first)
            && self.known.len() < MAX_TRIALS
            && wins_without(self.level, first.at, first.tile, self.solution)
        {
            self.known.push(first);
        }
        self.known.contains(&first)
    }
}

fn wins_without(level: &Level, at: Pos, piece: Tile, solution: &[Action]) -> bool {
    let mut trial = level.clone();
    trial.set(at, without(level, at, piece));
    replay(&trial, solution).is_ok()
}

/// A player that the turn destroyed.
fn death(level: &Level, now: &Follower, turn: &Turn, at: usize) -> Option<Fault> {
    let (player, _) = turn.players.iter().find(|(_, to)| to.is_none())?;
    let ahead = player.at.moved(turn.action, 1);
    let gone = turn.others.iter().filter(|(_, to)| to.is_none());
    let mut met = (gone.map(|&(piece, _)| piece)).filter(|piece| piece.at == ahead);
    Some(match met.next().or_else(|| now.top(ahead)) {
        Some(piece) => {
            let piece = name(level.game(), piece.tile);
            Fault::new(
                at,
                format!("The player is lost at the {piece}"),
                Some(ahead),
            )
        }
        None => Fault::new(at, "The player is lost", Some(player.at)),
    })
}

/// A step that differs from what it was, and by how many columns and rows.
fn misstep(
    level: &Level,
    now: &Follower,
    is: &Turn,
    was: &Turn,
    at: usize,
) -> Option<(Fault, (i32, i32))> {
    let stride = |&(player, to): &Shift| {
        let along = |axis: fn(Pos) -> u8| Some(i32::from(axis(to?)) - i32::from(axis(player.at)));
        along(|it| it.x).zip(along(|it| it.y))
    };
    // With another number of players, there is no telling which is which.
    let is_matched = |it: &Shift| was.players.iter().any(|old| stride(old) == stride(it));
    if is.players.len() != was.players.len() && is.players.iter().any(is_matched) {
        return None;
    }
    is.players.iter().zip(&was.players).find_map(|(new, old)| {
        let (is_by, was_by) = (stride(new)?, stride(old)?);
        let fault = match (is_by, was_by) {
            _ if is_by == was_by => return None,
            ((0, 0), _) if is.action != Action::Wait => {
                blocked(level, now, new.0.at, is.action, was.pushed, at)
            }
            (_, (0, 0)) => Fault::new(at, "Nothing stops the player here any more", new.1),
            _ => Fault::new(at, "The player ends up in another cell", new.1),
        };
        Some((fault, (is_by.0 - was_by.0, is_by.1 - was_by.1)))
    })
}

/// `pushed` is what the step used to push.
fn blocked(
    level: &Level,
    now: &Follower,
    player: Pos,
    way: Action,
    pushed: Option<Piece>,
    at: usize,
) -> Fault {
    let ahead = player.moved(way, 1);
    match now.top(ahead) {
        Some(piece) => {
            let called = |piece: Piece| name(level.game(), piece.tile);
            let text = match called(piece) {
                it if pushed.map(called).as_ref() == Some(&it) || it == "box" => {
                    format!("The {it} cannot be pushed")
                }
                it => format!("The {it} blocks the way"),
            };
            Fault::new(at, text, Some(ahead))
        }
        None if level.get(ahead).is_none() => {
            Fault::new(at, "The edge of the level blocks the way", Some(player))
        }
        None => Fault::new(at, "The player does not move", Some(player)),
    }
}

/// The rules that a move has made or broken in one play, and that now differ from the other.
fn rule_faults<'a>(
    now: &'a Follower,
    then: &'a Follower,
    is: &'a Turn,
    was: &'a Turn,
    at: usize,
) -> impl Iterator<Item = (Fault, Remedy)> + 'a {
    let lists = [
        (&was.made, "no longer forms"),
        (&was.broken, "is no longer broken"),
        (&is.broken, "is now broken"),
    ];
    let all = (lists.into_iter()).flat_map(|(all, what)| all.iter().map(move |it| (it, what)));
    let differing = all.filter(|(rule, _)| now.has_rule(&rule.text) != then.has_rule(&rule.text));
    differing.map(move |(rule, what)| {
        let mut own = now.frame.rules_in_force().chain(&is.broken);
        let words = own.find(|own| own.text == rule.text).map(|it| &it.cells);
        let cell =
            (words.and_then(|cells| cells.first().copied())).or_else(|| is.players.first()?.1);
        let fault = Fault::new(at, format!("{} {what}", rule.text), cell);
        (fault, Remedy::Agreeing(rule.text.clone()))
    })
}

/// Why a last move that went as it did before does not win, in a game with rules.
fn missed_win(now: &Follower, then: &Follower, at: usize) -> Option<Fault> {
    let is_win = |rule: &&Rule| rule.text.ends_with(" WIN");
    let wins = Vec::from_iter(then.frame.rules_in_force().filter(is_win));
    wins.first()?;
    let cell = now.play.players().first().copied();
    let text = match wins.iter().find(|rule| !now.has_rule(&rule.text)) {
        Some(rule) => format!("{} is not in force", rule.text),
        None if cell.is_none() => "Nothing is YOU".to_owned(),
        None => "The last move reaches nothing that wins".to_owned(),
    };
    Some(Fault::new(at, text, cell))
}

/// In a game with boxes, the first to be left off a goal.
fn stray_box(level: &Level, intended: &[Action]) -> Option<Fault> {
    let mut now = Follower::new(level);
    now.frame.pushes?;
    let mut last_pushes = FxHashMap::default();
    for (&action, at) in intended.iter().zip(1..) {
        last_pushes.extend(now.step(action)?.pushed.map(|piece| (piece.id, at)));
    }
    let all = |wanted: &str| {
        let is_wanted = |it: &&Piece| name(level.game(), it.tile) == wanted;
        Vec::from_iter(now.frame.pieces.iter().filter(is_wanted))
    };
    let (boxes, goals) = (all("box"), all("goal"));
    let is_alone = |piece: &Piece, others: &[&Piece]| others.iter().all(|it| it.at != piece.at);
    let stray = boxes.iter().filter(|it| is_alone(it, &goals));
    let faults = stray.map(|piece| match last_pushes.get(&piece.id) {
        Some(&at) => Fault::new(at, "The box is left off a goal", Some(piece.at)),
        None => Fault::new(intended.len(), "A box is never pushed", Some(piece.at)),
    });
    faults.min_by_key(|fault| fault.at).or_else(|| {
        let goal = goals.iter().find(|it| is_alone(it, &boxes))?;
        Some(Fault::new(
            intended.len(),
            "A goal has no box",
            Some(goal.at),
        ))
    })
}

/// With nothing to compare with. A step that changes nothing is suspect, but people's solutions
/// have harmless ones, so the best suspect is an obstacle without which the moves win.
fn alone(level: &Level, intended: &[Action], not_won: &NotWon) -> Fault {
    let mut now = Follower::new(level);
    if intended.is_empty() {
        return Fault::new(1, "The solution has no moves", None);
    } else if now.play.players().is_empty() && *not_won == (NotWon::Lost { turn: 1 }) {
        let stopped = now.frame.stopped.clone();
        return Fault::new(1, stopped.unwrap_or("There is no player".to_owned()), None);
    }
    let (mut first_bump, mut tried) = (None, FxHashSet::default());
    for (&action, at) in intended.iter().zip(1..) {
        let is_allowed = now.play.allows(action);
        let turn = now.step(action);
        if *not_won == (NotWon::Lost { turn: at }) {
            return loss(level, &now, turn.as_ref(), at);
        }
        let Some(turn) = turn.filter(|_| action != Action::Wait) else {
            continue;
        };
        let has_stayed = |&(player, to): &Shift| to == Some(player.at);
        if let Some((player, _)) = turn.players.first()
            && turn.players.iter().all(has_stayed)
        {
            let bump = blocked(level, &now, player.at, action, None, at);
            let obstacle = now.top(player.at.moved(action, 1));
            let is_cause = |it: Piece| {
                tried.len() < MAX_TRIALS
                    && tried.insert(it.at)
                    && wins_without(level, it.at, it.tile, intended)
            };
            if !is_allowed || obstacle.is_some_and(is_cause) {
                return bump;
            }
            first_bump.get_or_insert(bump);
        }
    }
    let fault = first_bump.or_else(|| stray_box(level, intended));
    fault.unwrap_or_else(|| {
        let cell = now.play.players().first().copied();
        Fault::new(intended.len(), "The moves end without a win", cell)
    })
}

/// Why a turn left nothing to control.
fn loss(level: &Level, now: &Follower, turn: Option<&Turn>, at: usize) -> Fault {
    let cause = turn.and_then(|turn| {
        let broken = turn.broken.iter().find(|it| it.text.ends_with(" YOU"));
        let fault = |rule: &Rule| {
            let cell = rule.cells.first().copied();
            Fault::new(at, format!("{} is broken", rule.text), cell)
        };
        death(level, now, turn, at).or_else(|| broken.map(fault))
    });
    let stopped = now.frame.stopped.as_deref();
    cause.unwrap_or_else(|| Fault::new(at, stopped.unwrap_or("The level is lost"), None))
}
