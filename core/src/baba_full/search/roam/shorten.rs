//! Shortens a win that roaming found, which is full of errands that led nowhere.
//!
//! Some of its deeds are left out at random, and the rest are planned afresh.

use rand::RngExt;

use super::actor::{Actor, Halt};
use super::deeds::{Deed, retell};
use crate::Action;

/// It stops when this many trials for each deed have failed in a row.
const FAILURES_A_DEED: usize = 4;
const MAX_TRIALS: usize = 3_000;
/// A trial leaves out at most two to the power of this many deeds.
const LONGEST_GAP: u32 = 6;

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
        match deed.redo(actor) {
            Ok(()) | Err(Halt::Astray) if actor.trail.len() < moves.len() => {}
            end => return end,
        }
    }
    Ok(())
}
