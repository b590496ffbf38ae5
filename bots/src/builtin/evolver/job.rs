//! One person's request: several evolutions side by side, of which the best few are offered.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rand::seq::IteratorRandom;
use tilejam_core::evolve::{Brief, Evolver, Idea, References, Request};
use tilejam_core::solve::Cancel;
use tilejam_core::{Change, Level, Pos, Verdict};
use tilejam_crdt::control::Run;

use crate::Room;

/// The most offers in one answer. There is one evolution more, in case two come to the same.
const OFFERS: usize = 3;
/// How long each evolution runs before the preview is shown again.
const TURN: Duration = Duration::from_millis(50);
/// The first offers are made after this much work, even if it goes on.
const FIRST_OFFER: Duration = Duration::from_millis(350);
const MAX_TIME_TO_SATISFY: Duration = Duration::from_secs(10);
/// If there is still no harder level by then. Each takes seconds to confirm on a large grid.
const MAX_TIME_TO_HARDER: Duration = Duration::from_secs(60);
const MAX_TIME_TO_FITNESS: Duration = Duration::from_secs(60);
/// On a larger grid, new things keep to a square of this side, so that they belong together.
const WINDOW_SIDE: u8 = 16;

#[derive(Clone, Copy)]
pub enum Until {
    /// Enough of the evolutions have met the request.
    Satisfied,
    Time(Duration),
    Fitness(f64),
}

#[derive(Clone)]
pub struct JobSpec {
    pub request: Request,
    pub most: Option<usize>,
    pub until: Until,
    /// The selection.
    pub cells: Option<Vec<Pos>>,
    /// With none, the starter levels.
    pub references: Vec<Level>,
}

#[derive(Clone)]
pub struct Job {
    pub shown: Run,
    pub is_stopping: bool,
    pub is_over: bool,
    spec: Arc<JobSpec>,
    start: Level,
    brief: Brief,
    /// Empty until the first slice of work, and then one until the starting level has been checked.
    evolvers: Vec<Evolver>,
    spent: Duration,
    /// How many evolutions were content at the last offer, and at least 1 if there was any.
    offered: usize,
}

impl Job {
    pub fn new(shown: Run, spec: JobSpec, room: &Room) -> Self {
        Self {
            shown,
            is_stopping: false,
            is_over: false,
            brief: brief_for(&spec, room),
            spec: Arc::new(spec),
            start: room.level().clone(),
            evolvers: Vec::new(),
            spent: Duration::ZERO,
            offered: 0,
        }
    }

    pub fn start_over(&mut self, room: &Room) {
        (self.start, self.brief) = (room.level().clone(), brief_for(&self.spec, room));
        (self.evolvers, self.spent) = (Vec::new(), Duration::ZERO);
        (self.shown.preview, self.shown.curve) = (Vec::new(), Vec::new());
    }

    pub fn has_offered(&self) -> bool {
        self.offered > 0
    }

    pub fn request(&self) -> Request {
        self.spec.request
    }

    pub fn lacks_solution(&self) -> bool {
        self.evolvers.iter().any(Evolver::lacks_solution)
    }

    /// Works for a fraction of a second, and returns offers if it is time to make them.
    pub fn work(mut self, cancel: &Cancel) -> (Self, Vec<Idea>) {
        let began = Instant::now();
        if self.evolvers.is_empty() {
            let references = References::new(&self.spec.references);
            let references =
                Arc::new(references.unwrap_or_else(|| References::starters(self.start.game())));
            let (start, brief) = (&self.start, &self.brief);
            self.evolvers = vec![Evolver::new(
                start,
                references,
                brief.clone(),
                rand::random(),
            )];
        }
        while self.evolvers.len() <= OFFERS
            && let Some(fork) = self.evolvers[0].fork(rand::random())
        {
            self.evolvers.push(fork);
        }
        let is_satisfiable = matches!(self.spec.until, Until::Satisfied);
        let rests = |it: &Evolver| is_satisfiable && it.is_content() || it.lacks_solution();
        for index in (0..self.evolvers.len()).filter(|_| !self.is_stopping) {
            let (earlier, later) = self.evolvers.split_at_mut(index);
            let evolver = &mut later[0];
            earlier.iter().for_each(|other| evolver.differ_from(other));
            let turn = Instant::now();
            while turn.elapsed() < TURN && !rests(evolver) && !cancel.is_cancelled() {
                evolver.run_until(1, cancel);
            }
        }
        self.spent += began.elapsed();
        let standing = |evolver: &Evolver| (!evolver.is_content(), !evolver.has_gained());
        (self.evolvers).sort_by(|a, b| {
            standing(a)
                .cmp(&standing(b))
                .then(a.fitness().total_cmp(&b.fitness()))
        });

        let best = &self.evolvers[0];
        self.shown.preview = self.start.diff(best.best());
        self.shown.preview.truncate(Run::MAX_DETAIL);
        if self.shown.curve.len() < Run::MAX_DETAIL {
            self.shown.curve.push((best.fitness() * 1000.0) as u32);
        }
        self.is_over = self.is_stopping || self.lacks_solution() || self.has_done_enough();
        // Harder levels can be seconds apart, so each is offered as soon as it is confirmed.
        let content = self.evolvers.iter().filter(|it| it.is_content()).count();
        let has_more = self.spec.request == Request::Harder && content > self.offered;
        let is_due = self.is_over || self.spent >= FIRST_OFFER && (self.offered == 0 || has_more);
        let offers = if is_due { self.offers() } else { Vec::new() };
        if !offers.is_empty() {
            self.offered = content.max(1);
        }
        (self, offers)
    }

    fn has_done_enough(&self) -> bool {
        let is_single = matches!(
            self.spec.request,
            Request::RandomMutation | Request::PatternMutation
        );
        match self.spec.until {
            _ if is_single => true,
            Until::Satisfied
                if self.spec.request == Request::Harder && !self.evolvers[0].is_content() =>
            {
                self.spent >= MAX_TIME_TO_HARDER
            }
            Until::Satisfied => {
                self.evolvers
                    .get(OFFERS - 1)
                    .is_some_and(Evolver::is_content)
                    || self.spent >= MAX_TIME_TO_SATISFY
            }
            Until::Time(limit) => self.spent >= limit,
            Until::Fitness(wanted) => {
                self.evolvers[0].fitness() <= wanted || self.spent >= MAX_TIME_TO_FITNESS
            }
        }
    }

    /// Best first, and no two that share more than half of their changes.
    fn offers(&self) -> Vec<Idea> {
        let mut kept: Vec<(Vec<Change>, &Evolver)> = Vec::new();
        for evolver in self.evolvers.iter().filter(|evolver| evolver.has_gained()) {
            let changes = self.start.diff(evolver.best());
            let resembles = |other: &[Change]| {
                let shared = changes.iter().filter(|change| other.contains(change));
                2 * shared.count() > changes.len().max(other.len())
            };
            if kept.len() < OFFERS && !kept.iter().any(|(other, _)| resembles(other)) {
                kept.push((changes, evolver));
            }
        }
        kept.into_iter()
            .filter_map(|(_, evolver)| evolver.idea())
            .collect()
    }
}

/// A request, with the room's objectives and the wins that it knows.
pub fn room_brief(request: Request, room: &Room) -> Brief {
    let intended = room.intended().map(|it| &it.solution);
    let verdict = room.verdict().and_then(Verdict::solution);
    let mut brief = Brief::new(request);
    brief.objectives = room.objectives();
    brief.solutions = intended.into_iter().chain(verdict).cloned().collect();
    brief
}

/// A level that is not playable yet has only its empty cells filled, as many as it takes.
fn brief_for(spec: &JobSpec, room: &Room) -> Brief {
    let level = room.level();
    let game = level.game();
    let is_begun = !game.flaws(level).unplayable || spec.request == Request::Solvable;
    let selection = spec.cells.as_ref().map(BTreeSet::from_iter);
    let roams = matches!(spec.request, Request::Solvable | Request::Harder);
    let is_near = window(level);
    let is_open = |at: &Pos| {
        selection
            .as_ref()
            .map_or(roams || is_near(*at), |selection| selection.contains(at))
            && (is_begun || selection.is_some() || level[*at] == game.info().empty)
    };
    let mut brief = room_brief(spec.request, room);
    brief.cells = Some(room.unlocked().filter(is_open).collect());
    brief.most = spec.most.filter(|_| is_begun || selection.is_some());
    brief
}

/// A test for the cells of a square around a random piece, or around the middle of a blank grid.
fn window(level: &Level) -> impl Fn(Pos) -> bool + use<> {
    let empty = level.game().info().empty;
    let filled = level.cells().filter(|&(_, tile)| tile != empty);
    let middle = Pos::new(level.width() / 2, level.height() / 2);
    let centre = filled.choose(&mut rand::rng()).map_or(middle, |(at, _)| at);
    let span = |centre: u8, side: u8| {
        let first = centre
            .saturating_sub(WINDOW_SIDE / 2)
            .min(side.saturating_sub(WINDOW_SIDE));
        first..first + WINDOW_SIDE
    };
    let (columns, rows) = (
        span(centre.x, level.width()),
        span(centre.y, level.height()),
    );
    move |at| columns.contains(&at.x) && rows.contains(&at.y)
}
