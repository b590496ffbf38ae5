//! Explains the pieces of a cell: the rules that apply to each, and what the last turn did to it.
//!
//! It plays that turn again and takes notes, so that an ordinary turn need not.

use std::sync::Arc;

use super::board::{Board, Id};
use super::event::{Cause, Event, Observer};
use super::language::rules::Rules;
use super::limits::Meter;
use super::listing;
use super::names::Sort;
use super::state::State;
use super::turn::Engine;
use super::word::{Noun, Property};
use crate::solve::Cell;
use crate::{Action, PieceReport, Pos};

/// The most pieces that are there to report on, and the most that are gone.
const MAX_REPORTS: usize = 64;
/// The most rules, and the most events, in one report.
const MAX_LINES: usize = 64;

/// Reports on a cell of the position that `action`, if there is one, leads to.
pub fn reports(before: &State, action: Option<Action>, at: Pos) -> Vec<PieceReport> {
    let mut state = before.clone();
    let (width, height) = state.board.sides();
    if u16::from(at.x) + 2 >= width || u16::from(at.y) + 2 >= height {
        return Vec::new();
    }
    let mut notes = Notes {
        cell: Board::cell_at(width as u8 - 2, at),
        events: vec![Vec::new(); state.board.pieces().len()],
        gone: Vec::new(),
        meter: Meter::new(),
    };
    if let Some(action) = action {
        Engine::default().turn(&mut state, action, &mut notes);
    }
    let present = state.board.at(notes.cell).take(MAX_REPORTS);
    let mut reports: Vec<_> = present.map(|id| notes.report(&state, id, false)).collect();
    reports.append(&mut notes.gone);
    reports
}

struct Notes {
    cell: Cell,
    /// For each piece by number, what has happened to it.
    events: Vec<Vec<Note>>,
    gone: Vec<PieceReport>,
    /// Testing rules for a report must not count as work of the turn.
    meter: Meter,
}

/// An event, with the rules that its cause refers to.
#[derive(Clone)]
struct Note(Event, Cause, Arc<Rules>);

impl Observer for Notes {
    fn note(&mut self, state: &State, id: Id, event: Event, cause: Cause) {
        if event == Event::Made {
            self.events.push(Vec::new());
        }
        let Some(events) = self.events.get_mut(id.index()) else {
            return;
        };
        let is_end = matches!(event, Event::Destroyed | Event::Replaced);
        // A piece turns to take a step, and the step says which way.
        if let (
            Some(Note(Event::Turned(turned), why, _)),
            Event::Stepped(way) | Event::Blocked(way, _),
        ) = (events.last(), event)
            && (*turned, *why) == (way, cause)
            && cause != Cause::Own(Property::Move)
        {
            events.pop();
        }
        if events.len() < MAX_LINES || is_end {
            events.push(Note(event, cause, state.rules.clone()));
        }
        if is_end && state.board.piece(id).cell == self.cell && self.gone.len() < MAX_REPORTS {
            self.gone.push(self.report(state, id, true));
        }
    }

    fn before_tidying(&mut self, state: &State) {
        state.board.tidy_alongside(&mut self.events);
    }
}

impl Notes {
    fn report(&self, state: &State, id: Id, gone: bool) -> PieceReport {
        let piece = state.board.piece(id);
        let mut clauses: Vec<_> = state.meter.charging(&self.meter, || {
            let rules = state
                .rules_about(id)
                .filter(|rule| state.is_in_force(rule, id));
            rules.map(|rule| rule.clause).collect()
        });
        clauses.dedup();
        let rules = clauses.into_iter().take(MAX_LINES);
        let events = self.events[id.index()].iter();
        PieceReport {
            tile: state.names.get(piece.sort).piece.tile(),
            facing: piece.facing,
            gone,
            rules: rules
                .map(|clause| listing::text(&state.names, &state.rules, clause))
                .collect(),
            events: events.map(|note| sentence(state, note)).collect(),
        }
    }
}

fn sentence(state: &State, Note(event, cause, rules): &Note) -> String {
    let name = |sort: Sort| {
        let info = state.names.get(sort);
        match info.noun {
            Noun::TEXT => format!("the word {}", info.piece.name.to_uppercase()),
            Noun::EMPTY => "an empty cell".to_owned(),
            _ => info.piece.name.clone(),
        }
    };
    let lower = |way: Action| format!("{way:?}").to_lowercase();
    let upper = |property: Property| format!("{property:?}").to_uppercase();
    let rule = |clause| listing::text(&state.names, rules, clause);
    let what = match *event {
        Event::Stepped(way) => format!("Moved {}", lower(way)),
        Event::Blocked(way, obstacle) => {
            let obstacle = obstacle.map_or("the edge".to_owned(), name);
            return format!("Could not move {}: {obstacle} was in the way.", lower(way));
        }
        Event::Turned(way) => format!("Turned {}", lower(way)),
        Event::Fell => "Fell".to_owned(),
        Event::Teleported => "Teleported".to_owned(),
        Event::Made => "Made".to_owned(),
        Event::Replaced => "Replaced".to_owned(),
        Event::Destroyed => "Destroyed".to_owned(),
        Event::Won => "Won".to_owned(),
    };
    match (*event, *cause) {
        (Event::Turned(_), Cause::Own(Property::Move)) => {
            "Turned around, because it is MOVE and was blocked.".to_owned()
        }
        (Event::Destroyed, Cause::Own(Property::Weak)) => {
            "Destroyed, because it is WEAK and was blocked.".to_owned()
        }
        (Event::Destroyed, Cause::Own(Property::You)) => {
            "Destroyed, because it is both BONUS and YOU.".to_owned()
        }
        (_, Cause::Own(property)) => format!("{what}, because it is {}.", upper(property)),
        (_, Cause::Other(sort, Property::Eats)) => format!("Eaten by {}.", name(sort)),
        (_, Cause::Other(sort, Property::You)) => {
            format!("Collected by {}, because it is BONUS.", name(sort))
        }
        (Event::Won, Cause::Other(sort, _)) => {
            format!("Won by touching {}, which is WIN.", name(sort))
        }
        (_, Cause::Other(sort, property)) => {
            format!("{what} by {}, which is {}.", name(sort), upper(property))
        }
        (Event::Stepped(way), Cause::Both(Property::Push, sort)) => {
            format!("Pushed {} by {}.", lower(way), name(sort))
        }
        (Event::Stepped(way), Cause::Both(Property::Pull, sort)) => {
            format!("Pulled {} by {}.", lower(way), name(sort))
        }
        (_, Cause::Both(property, sort)) => format!(
            "{what}, because it is {} and met {}.",
            upper(property),
            name(sort)
        ),
        (Event::Made, Cause::Clause(sort, clause)) => {
            format!("Made from {}, because {}.", name(sort), rule(clause))
        }
        (_, Cause::Clause(_, clause)) => format!("{what}, because {}.", rule(clause)),
    }
}
