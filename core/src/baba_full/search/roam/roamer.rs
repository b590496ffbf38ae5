//! An actor with an archive: it goes back to the archive's positions, and records those it comes to.

use rand::seq::IndexedRandom;

use super::actor::{Actor, Halt};
use super::archive::{Archive, NodeId};
use super::survey::{Grain, Survey};
use super::terrain::GOAL;
use crate::Action;
use crate::baba_full::search::key::Keys;
use crate::solve::Cell;

/// The turns to wait, with no player, for whatever moves to make one.
const WAITS_FOR_A_PLAYER: usize = 8;

/// The share of outings that each grain chooses.
const GRAIN_SHARES: [(Grain, u32); Grain::COUNT] = [
    (Grain::Situation, 6),
    (Grain::Stage, 5),
    (Grain::Rule, 4),
    (Grain::Outlier, 3),
    (Grain::World, 2),
];

pub struct Roamer<'a, 'b> {
    pub actor: Actor<'a, 'b>,
    keys: &'a Keys,
    archive: Archive,
    survey: Survey,
    /// The archived position at which the actor's trail begins.
    base: Option<NodeId>,
    /// The iteration in which a position was last archived.
    last_find: u64,
    key: Vec<u32>,
}

impl<'a, 'b> Roamer<'a, 'b> {
    pub fn new(mut actor: Actor<'a, 'b>, keys: &'a Keys) -> Self {
        Self {
            keys,
            archive: Archive::new(actor.budget.memory()),
            survey: Survey::new(&actor.state, &mut actor.rng),
            base: None,
            last_find: actor.budget.iterations(),
            key: Vec::new(),
            actor,
        }
    }

    /// Goes back to the position whose turn it is. `None` if the archive is empty.
    pub fn go_back(&mut self) -> Option<()> {
        let drawn = GRAIN_SHARES.choose_weighted(&mut self.actor.rng, |&(_, share)| share);
        let &(grain, _) = drawn.expect("the shares are positive");
        self.base = (self.archive.pick(grain)).or_else(|| self.archive.pick(Grain::World));
        self.actor.go_back_to(self.archive.key(self.base?));
        Some(())
    }

    /// Counts an iteration.
    pub fn spend(&mut self) -> Result<(), Halt> {
        Ok(self.actor.budget.spend(self.archive.bytes())?)
    }

    /// The iterations since a position was last archived.
    pub fn drought(&self) -> u64 {
        self.actor.budget.iterations() - self.last_find
    }

    /// The actions from the start to the present position.
    pub fn moves(&self) -> Vec<Action> {
        let mut moves = self.archive.path(self.base);
        moves.extend(&self.actor.trail);
        moves
    }

    /// Offers the present position to the archive. If it is new, makes for any goal in reach.
    pub fn record(&mut self) -> Result<(), Halt> {
        let player = self.find_player()?;
        let actor = &mut self.actor;
        if actor.trail.is_empty() && self.base.is_some() {
            return Ok(());
        }
        self.keys.pack(&actor.state, &mut self.key);
        (self.survey).take(&actor.scene().0, player, self.keys.changes(&self.key));
        let Some(id) = (self.archive).offer(self.base, &actor.trail, &self.key, &self.survey)
        else {
            return Ok(());
        };
        (self.base, self.last_find) = (Some(id), actor.budget.iterations());
        actor.trail.clear();
        let mut cells = actor.reach.cells().iter().copied();
        let goal = cells.find(|&cell| actor.terrain.has(cell, GOAL));
        goal.map_or(Ok(()), |goal| actor.walk_to(goal))
    }

    fn find_player(&mut self) -> Result<Cell, Halt> {
        for _ in 0..WAITS_FOR_A_PLAYER {
            match self.actor.look_around() {
                Err(_) if self.actor.is_restless() => self.actor.step(Action::Wait)?,
                found => return found,
            }
        }
        Err(Halt::Lost)
    }
}
