//! A play as people see it: the engine's state, drawn as frames.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::board::{self, Id};
use super::event::{Cause, Event, Observer};
use super::language::rules::Rules;
use super::limits::{Limit, MAX_PLAY_WORK, MAX_TURN_WORK, Meter};
use super::names::Sort;
use super::state::State;
use super::turn::Engine;
use super::word::{Noun, Properties, Property};
use super::{archive, inspect, listing};
use crate::archive::Place;
use crate::play::Sealed;
use crate::solve::Cell;
use crate::{Action, Frame, Level, Outcome, Piece, PieceId, PieceReport, Play, Pos, Rule};

#[derive(Clone)]
pub(super) struct FullPlay {
    state: State,
    /// The position before the last turn, from which `inspect` plays that turn again.
    before: State,
    last_action: Option<Action>,
    engine: Engine,
    ids: Ids,
    outcome: Outcome,
    stopped: Option<Limit>,
    work: u64,
    first_rules: Arc<Rules>,
}

impl FullPlay {
    pub fn new(level: &Level) -> Self {
        let state = State::new(level);
        let stopped = state.meter.reached();
        Self {
            before: state.clone(),
            last_action: None,
            engine: Engine::default(),
            ids: Ids::new(state.board.originals() as u16),
            outcome: stopped.map_or(Outcome::Playing, |_| Outcome::Lost),
            stopped,
            work: 0,
            first_rules: state.rules.clone(),
            state,
        }
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn stopped(&self) -> Option<Limit> {
        self.stopped
    }

    fn frame_with(&self, rules: Vec<Rule>) -> Frame {
        Frame {
            stopped: self.stopped.map(|limit| limit.to_string()),
            ..Frame::new(self.pieces(), rules, self.outcome)
        }
    }

    /// Higher layers are drawn later, so that what a player must see is not covered.
    fn layer(&self, piece: &board::Piece) -> impl Ord + use<> {
        use Property::*;
        let is = |any: &[Property]| {
            let possibly = self.state.rules.noun(piece.noun).possibly;
            possibly.meets(Properties::of(any))
        };
        let moves = is(&[Push, Pull, Move, Fall, Swap]);
        (
            is(&[You]),
            piece.noun == Noun::TEXT,
            is(&[Float]),
            moves,
            is(&[Win]),
        )
    }

    fn pieces(&self) -> Vec<Piece> {
        let State { board, names, .. } = &self.state;
        let pieces = board.pieces().iter().zip(&self.ids.by_number);
        let mut pieces: Vec<_> = pieces.filter(|(piece, _)| piece.exists()).collect();
        pieces.sort_by_cached_key(|(piece, _)| self.layer(piece));
        let mut tiles = FxHashMap::default();
        let pieces = pieces.into_iter().map(|(piece, &id)| Piece {
            id,
            tile: *(tiles.entry(piece.sort)).or_insert_with(|| names.get(piece.sort).piece.tile()),
            at: board.pos(piece.cell),
            facing: piece.facing,
        });
        pieces.collect()
    }
}

impl Sealed for FullPlay {
    fn changed_rules(&self) -> bool {
        !Arc::ptr_eq(&self.before.rules, &self.state.rules)
    }

    /// Listing the rules costs more than all the rest, and most turns touch no word.
    fn update_frame(&self, before: &Frame) -> Option<Frame> {
        fn words(state: &State) -> impl Iterator<Item = (Cell, Sort)> {
            let words = state.board.of(Noun::TEXT).map(|id| state.board.piece(id));
            words.map(|word| (word.cell, word.sort))
        }
        let is_same = self.stopped.is_none()
            && !self.changed_rules()
            && !self.state.rules.possibly.has(Property::Word)
            && words(&self.before).eq(words(&self.state));
        is_same.then(|| self.frame_with(before.rules.clone()))
    }

    fn work_of_turn(&self) -> u32 {
        (self.stopped).map_or(self.state.meter.work(), |_| MAX_TURN_WORK)
    }
}

impl Play for FullPlay {
    fn allows(&self, _: Action) -> bool {
        self.outcome != Outcome::Won && self.stopped.is_none()
    }

    fn step(&mut self, action: Action) -> Outcome {
        if !self.allows(action) {
            return self.outcome;
        }
        if self.work > MAX_PLAY_WORK {
            (self.stopped, self.outcome) = (Some(Limit::PlayWork), Outcome::Lost);
            return self.outcome;
        }
        self.before.clone_from(&self.state);
        let won = self.engine.turn(&mut self.state, action, &mut self.ids);
        self.stopped = self.state.meter.reached();
        self.last_action = self.stopped.is_none().then_some(action);
        self.outcome = if self.stopped.is_some() {
            // The turn was abandoned part way, so the player is shown the position before it.
            self.state.clone_from(&self.before);
            Outcome::Lost
        } else if won {
            Outcome::Won
        } else if self.state.any(Property::You) {
            Outcome::Playing
        } else {
            Outcome::Lost
        };
        self.work += u64::from(self.state.meter.work());
        self.outcome
    }

    fn outcome(&self) -> Outcome {
        self.outcome
    }

    fn frame(&self) -> Frame {
        // A play that stopped before its first turn never had a whole set of rules.
        let rules = match (self.stopped, self.state.meter.reached()) {
            (Some(_), Some(_)) => Vec::new(),
            _ => listing::list(&self.state),
        };
        self.frame_with(rules)
    }

    fn players(&self) -> Vec<Pos> {
        let State { board, meter, .. } = &self.state;
        let mut players = Vec::new();
        let note = |id| players.push(board.pos(board.piece(id).cell));
        meter.charging(&Meter::new(), || self.state.each(Property::You, note));
        players
    }

    fn inspect(&self, at: Pos) -> Vec<PieceReport> {
        match self.last_action {
            Some(action) => inspect::reports(&self.before, Some(action), at),
            None => inspect::reports(&self.state, None, at),
        }
    }

    fn fork(&self) -> Box<dyn Play> {
        Box::new(self.clone())
    }

    fn place(&self) -> Option<Place> {
        (self.outcome == Outcome::Won).then(|| archive::place(&self.first_rules, &self.state))
    }
}

/// Gives each piece an id that lasts, as the engine's numbers do not.
#[derive(Clone)]
struct Ids {
    by_number: Vec<PieceId>,
    /// The lowest id that has never been given.
    fresh: u16,
    /// Ids of pieces long gone, for when the fresh ones have run out.
    spare: Vec<PieceId>,
}

impl Ids {
    fn new(pieces: u16) -> Self {
        Self {
            by_number: (0..pieces).map(PieceId).collect(),
            fresh: pieces,
            spare: Vec::new(),
        }
    }

    fn next(&mut self) -> PieceId {
        if self.fresh < u16::MAX {
            self.fresh += 1;
            return PieceId(self.fresh - 1);
        }
        if self.spare.is_empty() {
            let mut is_taken = vec![false; u16::MAX.into()];
            (self.by_number.iter()).for_each(|id| is_taken[usize::from(id.0)] = true);
            let free = (0..u16::MAX).filter(|&id| !is_taken[usize::from(id)]);
            self.spare.extend(free.map(PieceId));
        }
        self.spare
            .pop()
            .expect("a board has fewer numbers than there are ids")
    }
}

impl Observer for Ids {
    fn note(&mut self, _: &State, _: Id, event: Event, _: Cause) {
        if event == Event::Made {
            let id = self.next();
            self.by_number.push(id);
        }
    }

    fn before_tidying(&mut self, state: &State) {
        state.board.tidy_alongside(&mut self.by_number);
    }
}
