//! Shortens a win that roaming found, which is full of errands that led nowhere.
//!
//! Some of its deeds are left out or reordered at random, and all are planned afresh.

use rand::RngExt;
use rand::rngs::SmallRng;

use super::actor::{Actor, Halt};
use super::deeds::{Deed, retell};
use crate::Action;

/// It stops when this many trials for each deed have failed in a row.
const FAILURES_A_DEED: usize = 6;
const MAX_TRIALS: usize = 4_000;
/// A trial changes at most two to the power of this many deeds.
const LONGEST_RUN: u32 = 6;
/// The most turns to wait after a gap, for whatever moves to come round again.
const LONGEST_WAIT: usize = 3;

/// `start` is the key of the position that `moves` win from.
pub fn shorten(actor: &mut Actor, start: &[u32], mut moves: Vec<Action>) -> Vec<Action> {
    let (mut deeds, mut failures) = (retell(actor, start, &moves), 0);
    for _ in 0..MAX_TRIALS {
        if failures >= FAILURES_A_DEED * deeds.len() || actor.budget.spend(0).is_err() {
            break;
        }
        let won = matches!(trial(actor, start, &moves, &deeds), Err(Halt::Won));
        failures += 1;
        // A win that is only as short is taken too, as it may lead on to a shorter one.
        if won && actor.trail.len() <= moves.len() && actor.trail != moves {
            if actor.trail.len() < moves.len() {
                failures = 0;
            }
            moves.clone_from(&actor.trail);
            deeds = retell(actor, start, &moves);
        }
    }
    moves
}

/// Plays the win with its deeds changed from some point on.
fn trial(actor: &mut Actor, start: &[u32], moves: &[Action], deeds: &[Deed]) -> Result<(), Halt> {
    let rest = &deeds[actor.rng.random_range(0..deeds.len())..];
    actor.go_back_to(start);
    (moves[..rest[0].begins].iter()).try_for_each(|&action| actor.step(action))?;
    if actor.is_restless() && actor.rng.random_ratio(1, 3) {
        actor.repeat(Action::Wait, LONGEST_WAIT)?;
    }
    for deed in vary(rest, &mut actor.rng) {
        match deed.redo(actor) {
            Ok(()) | Err(Halt::Astray) if actor.trail.len() < moves.len() => {}
            end => return end,
        }
    }
    Ok(())
}

/// Leaves out a run of deeds at the front, or only those done to one piece, or puts them later.
fn vary(deeds: &[Deed], rng: &mut SmallRng) -> Vec<Deed> {
    let run = |rng: &mut SmallRng| {
        let longest = 1 << rng.random_range(0..=LONGEST_RUN);
        rng.random_range(1..=longest).min(deeds.len())
    };
    let (front, back) = deeds.split_at(run(rng));
    let (own, others): (Vec<_>, Vec<_>) = front.iter().partition(|it| it.load == deeds[0].load);
    match rng.random_range(0..12) {
        0 => deeds.to_vec(),
        1..5 => back.to_vec(),
        5..8 => [&others, back].concat(),
        8 => [&own, &others, back].concat(),
        9 => [&others, &own, back].concat(),
        _ => {
            // Whole hauls change places, as a part of one seldom can.
            let mut hauls = Vec::from_iter(deeds.chunk_by(|a, b| a.load == b.load));
            let end = rng.random_range(2..=8).min(hauls.len());
            hauls[..end].rotate_left(rng.random_range(0..end).max(1));
            hauls.concat()
        }
    }
}
