//! Shortens a win that roaming found, which is full of errands that led nowhere.
//!
//! The win is retold as deeds, such as "take this word to that cell". Some are left out at random,
//! and the rest are planned afresh from wherever the pieces then are.

use rand::RngExt;

use super::actor::{Actor, Halt};
use super::numbers::hash;
use crate::Action;
use crate::baba_full::board::Id;
use crate::baba_full::state::State;
use crate::baba_full::word::Property;
use crate::solve::Cell;

/// It stops when this many trials for each deed have failed in a row.
const FAILURES_A_DEED: usize = 4;
const MAX_TRIALS: usize = 3_000;
/// A trial leaves out at most two to the power of this many deeds.
const LONGEST_GAP: u32 = 6;

/// A turn that was more than a step of a walk.
#[derive(Clone, Copy)]
struct Deed {
    /// The number of moves before the walk to it.
    begins: usize,
    /// Where the player stood, if there was just one, and what it pushed.
    stand: Option<Cell>,
    load: Option<Id>,
    action: Action,
}

/// `start` is the key of the position that `moves` win from.
pub fn shorten(actor: &mut Actor, start: &[u32], mut moves: Vec<Action>) -> Vec<Action> {
    let (mut deeds, mut failures) = (retell(actor, start, &moves), 0);
    for _ in 0..MAX_TRIALS {
        if failures >= FAILURES_A_DEED * deeds.len() || actor.budget.spend(0).is_err() {
            break;
        }
        let won = matches!(trial(actor, start, &moves, &deeds), Err(Halt::Won));
        failures += 1;
        if won && actor.trail.len() < moves.len() {
            moves.clone_from(&actor.trail);
            (deeds, failures) = (retell(actor, start, &moves), 0);
        }
    }
    moves
}

/// Plays the win with a gap in its deeds, or only in those done to one piece.
fn trial(actor: &mut Actor, start: &[u32], moves: &[Action], deeds: &[Deed]) -> Result<(), Halt> {
    let rest = &deeds[actor.rng.random_range(0..deeds.len())..];
    let longest = 1 << actor.rng.random_range(0..=LONGEST_GAP);
    let gap = actor.rng.random_range(1..=longest);
    let spares_others = actor.rng.random_ratio(1, 3);
    actor.go_back_to(start);
    (moves[..rest[0].begins].iter()).try_for_each(|&action| actor.step(action))?;
    for (index, &deed) in rest.iter().enumerate() {
        if index < gap && !(spares_others && deed.load != rest[0].load) {
            continue;
        }
        match redo(actor, deed) {
            Ok(()) | Err(Halt::Astray) if actor.trail.len() < moves.len() => {}
            end => return end,
        }
    }
    Ok(())
}

fn redo(actor: &mut Actor, deed: Deed) -> Result<(), Halt> {
    let Some(stand) = deed.stand else {
        return actor.step(deed.action);
    };
    let ahead = actor.terrain.beside(stand, deed.action);
    match deed
        .load
        .filter(|&load| !actor.state.board.at(ahead).any(|id| id == load))
    {
        Some(strayed) => {
            let goal = actor.terrain.beside(ahead, deed.action);
            (!actor.state.board.is_edge(goal))
                .then_some(())
                .ok_or(Halt::Astray)?;
            actor.plan_haul(strayed)?;
            actor.haul_to(goal, deed.action)
        }
        None => {
            actor.walk_to(stand)?;
            actor.step(deed.action)
        }
    }
}

/// The deeds of a win. There are none if the budget runs out.
fn retell(actor: &mut Actor, start: &[u32], moves: &[Action]) -> Vec<Deed> {
    actor.go_back_to(start);
    let (mut deeds, mut begins) = (Vec::new(), 0);
    for (index, &action) in moves.iter().enumerate() {
        let state = &actor.state;
        let player = only_player(state);
        let stand = player.map(|id| state.board.piece(id).cell);
        let ahead = stand.map(|cell| state.board.beside(cell, action));
        let is_pushed = |&id: &Id| action != Action::Wait && state.is(id, Property::Push);
        let load = ahead.and_then(|cell| state.board.at(cell).find(is_pushed));
        let before = surroundings(state, player);
        let end = actor.step(action);
        let has_walked = only_player(&actor.state) == player
            && player.is_some_and(|id| Some(actor.state.board.piece(id).cell) == ahead)
            && surroundings(&actor.state, player) == before;
        match end {
            Ok(()) if has_walked => continue,
            Ok(()) | Err(Halt::Won) => deeds.push(Deed {
                begins,
                stand,
                load,
                action,
            }),
            Err(_) => return Vec::new(),
        }
        begins = index + 1;
    }
    deeds
}

fn only_player(state: &State) -> Option<Id> {
    let (mut last, mut count) = (None, 0);
    state.each(Property::You, |id| (last, count) = (Some(id), count + 1));
    last.filter(|id| count == 1 && id.as_vacancy().is_none())
}

/// A hash of where all the pieces but the player are.
fn surroundings(state: &State, player: Option<Id>) -> u64 {
    let pieces = state.board.pieces().iter().zip(0..);
    let others = pieces.filter(|&(_, number)| Some(Id(number)) != player);
    others.fold(0, |sum, (piece, _)| hash((sum, piece.sort, piece.cell)))
}
