//! Roaming: the search for wins that take many changes to the rules.
//!
//! It follows Go-Explore (Ecoffet and others, "First return, then explore", 2021): go back to a
//! position from an archive, play on at random, and archive what is new. The random play is made of
//! *errands*, such as spelling a whole sentence, or taking up part of a known win. It can find wins, and
//! proves nothing.

mod actor;
mod archive;
mod deeds;
mod errands;
mod haul;
mod numbers;
mod reach;
mod roamer;
mod shorten;
mod spelling;
mod survey;
mod terrain;

use self::actor::{Actor, Halt};
use self::errands::Errands;
use self::roamer::Roamer;
use super::key::Keys;
use crate::Action;
use crate::baba_full::state::State;
use crate::solve::{Budget, OutOf, Puzzle, Search};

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
    search: &Search,
    budget: &mut Budget,
) -> Result<Option<Vec<Action>>, OutOf> {
    let before = budget.iterations();
    let last = before + FIRST_RUN.max(GROWTH * before);
    let (mut actor, mut key) = (
        Actor::new(puzzle, start.clone(), search, budget),
        Vec::new(),
    );
    keys.pack(start, &mut key);
    let mut errands = Errands::new(start, deeds::retell(&mut actor, &key, &search.guide));
    actor.go_back_to(&key);
    let mut roamer = Roamer::new(actor, keys);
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
    let moves = roamer.moves();
    Ok(Some(shorten::shorten(&mut roamer.actor, &key, moves)))
}

/// Shortens a win that came from elsewhere.
pub fn shorten(
    puzzle: &impl Puzzle<State = State>,
    start: &State,
    win: &[Action],
    search: &Search,
    budget: &mut Budget,
) -> Vec<Action> {
    let (mut actor, mut key) = (
        Actor::new(puzzle, start.clone(), search, budget),
        Vec::new(),
    );
    puzzle.pack(start, &mut key);
    shorten::shorten(&mut actor, &key, win.to_vec())
}
