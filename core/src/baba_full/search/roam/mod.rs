//! Roaming: the search for wins that take many changes to the rules.
//!
//! It follows Go-Explore (Ecoffet and others, "First return, then explore", 2021): go back to a
//! position from an archive, play on at random, and archive what is new. The random play is made of
//! *errands*, such as spelling a whole sentence. It can find wins, and proves nothing.

mod actor;
mod archive;
mod errands;
mod haul;
mod numbers;
mod reach;
mod roamer;
mod shorten;
mod spelling;
mod survey;
mod terrain;

use rand::SeedableRng;
use rand::rngs::SmallRng;

use self::actor::{Actor, Halt};
use self::errands::Errands;
use self::numbers::hash;
use self::roamer::Roamer;
use super::key::Keys;
use crate::Action;
use crate::baba_full::state::State;
use crate::solve::{Budget, OutOf, Puzzle};

/// The iterations of the first run. An iteration is one errand.
const FIRST_RUN: u64 = 16_000;
/// A later run has this many times the iterations of all the search before it.
const GROWTH: u64 = 3;
/// A run ends early after so many errands in a row that found nothing to archive.
const PATIENCE: u64 = 2_000;

/// One run, with a fresh archive. Returns the actions of a win, if it finds one.
pub fn search(
    puzzle: &impl Puzzle<State = State>,
    keys: &Keys,
    start: &State,
    seed: u64,
    budget: &mut Budget,
) -> Result<Option<Vec<Action>>, OutOf> {
    let before = budget.iterations();
    let last = before + FIRST_RUN.max(GROWTH * before);
    let rng = SmallRng::seed_from_u64(hash((seed, before)));
    let mut roamer = Roamer::new(Actor::new(puzzle, start.clone(), budget, rng), keys);
    let mut errands = Errands::new(start);
    let mut end = roamer.record();
    loop {
        match end {
            Err(Halt::Won) => break,
            Err(Halt::Spent(OutOf::Effort)) => return Err(OutOf::Effort),
            Err(Halt::Spent(OutOf::Memory)) => return Ok(None),
            _ => {}
        }
        let is_over = roamer.actor.budget.iterations() >= last || roamer.drought() >= PATIENCE;
        if is_over || roamer.go_back().is_none() {
            return Ok(None);
        }
        end = errands.outing(&mut roamer);
    }
    let (moves, mut key) = (roamer.moves(), Vec::new());
    keys.pack(start, &mut key);
    Ok(Some(shorten::shorten(&mut roamer.actor, &key, moves)))
}
