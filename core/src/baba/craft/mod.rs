//! The brush's task: mend a level that cannot be won, and leave one that can be.
//!
//! Agents see and paint roles, such as "the player's noun", so what they learn holds for any noun.

mod cast;
mod exercises;

use self::cast::Cast;
use super::kind::Kind;
use super::search::BabaPuzzle;
use super::{EMPTY, SOLID};
use crate::brush::{Craft, Exercise, NOTABLE, Shape, Sight};
use crate::solve::{Glimpse, glimpse};
use crate::{Action, Level, Pos};

/// The iterations of the search on the level as it is given, and after each edit.
const FIRST_ITERATIONS: u64 = 1000;
const LATER_ITERATIONS: u64 = 100;
const SOLVED_WORTH: f32 = 4.0;

/// A cell's flags, after [`NOTABLE`].
const WALKABLE: u16 = 1 << 1;
/// Three flags each: a noun here, or IS here, would make something YOU, WIN or anything else.
const LACKS_NOUN: u16 = 1 << 2;
const LACKS_IS: u16 = 1 << 5;
/// Three flags: a property here would go to the player, the goal or something else.
const LACKS_PROPERTY: u16 = 1 << 8;
const BY_GOAL: u16 = 1 << 11;

const SOLID_ROLE: u8 = 1;

pub struct Mending;

impl Craft for Mending {
    fn shape(&self) -> Shape {
        Shape {
            view: 2,
            roles: 24,
            marks: 10,
            rounds: [80, 80, 100],
        }
    }

    fn weights(&self) -> [&'static [u8]; 3] {
        [
            include_bytes!("../../../weights/baba-narrow.safetensors"),
            include_bytes!("../../../weights/baba-turtle.safetensors"),
            include_bytes!("../../../weights/baba-wide.safetensors"),
        ]
    }

    fn sight(&self, level: &Level, is_given: bool) -> Sight {
        let iterations = if is_given {
            FIRST_ITERATIONS
        } else {
            LATER_ITERATIONS
        };
        sight(level, glimpse(&BabaPuzzle::new(level), iterations, false))
    }

    fn steps(&self, _: &Level) -> usize {
        5
    }

    fn exercises(&self, seed: u64) -> Box<dyn Iterator<Item = Exercise>> {
        Box::new(exercises::all(seed))
    }
}

fn sight(level: &Level, verdict: Glimpse) -> Sight {
    let cast = Cast::new(level);
    let (standing, solution) = match verdict {
        Glimpse::Hopeless => (0, None),
        Glimpse::Unknown => (1, None),
        Glimpse::Won(moves) => (2, Some(moves)),
    };
    let gaps = Vec::from_iter(level.cells().map(|(at, _)| gaps(level, &cast, at)));
    let any_gaps = gaps.iter().fold(0, |all, gaps| all | gaps);
    let (has_you, has_win) = (cast.having(Kind::YOU).any(), cast.having(Kind::WIN).any());
    let (has_player, has_goal) = (cast.is_present(Kind::YOU), cast.is_present(Kind::WIN));
    let lacks_object = has_you && !has_player || has_player && has_win && !has_goal;
    let flags = level.cells().zip(gaps).map(|((at, tile), gaps)| {
        let is_by_goal = Action::WAYS
            .iter()
            .any(|&way| level.get(at.moved(way, 1)) == Some(cast.goal.tile()));
        let is_walkable = cast.walkable.contains(&at);
        let is_notable = if lacks_object {
            tile == EMPTY && is_walkable
        } else {
            gaps != 0
        };
        gaps | (NOTABLE * u16::from(is_notable))
            | (WALKABLE * u16::from(is_walkable))
            | (BY_GOAL * u16::from(is_by_goal))
    });
    let truths = [
        has_you,
        has_win,
        has_player,
        has_goal,
        cast.has(Kind::YOU),
        cast.has(Kind::WIN),
        cast.has(cast.player),
        cast.has(cast.goal),
        cast.having(Kind::PUSH).any(),
    ];
    let truths = truths
        .into_iter()
        .chain((2..11).map(|flag| any_gaps >> flag & 1 == 1));
    let facts = (0..)
        .step_by(2)
        .zip(truths)
        .map(|(first, is_true)| 3 + first + u16::from(is_true));
    let words = [Kind::IS, Kind::YOU, Kind::WIN, Kind::PUSH];
    let kinds = words.into_iter().chain([
        cast.player.noun(),
        cast.goal.noun(),
        cast.spare.noun(),
        cast.player,
        cast.goal,
    ]);
    let progress = [
        has_you,
        has_player,
        has_player,
        cast.has(Kind::WIN),
        has_win,
        has_goal,
    ];
    Sight {
        roles: level
            .cells()
            .map(|(at, tile)| {
                Kind::of(tile).map_or(u8::from(tile == SOLID), |kind| role(&cast, at, kind))
            })
            .collect(),
        beyond: SOLID_ROLE,
        flags: flags.collect(),
        facts: facts.chain([standing]).collect(),
        palette: kinds.map(Kind::tile).chain([EMPTY]).collect(),
        worth: if solution.is_some() {
            SOLVED_WORTH
        } else {
            0.3 * progress.iter().filter(|&&is_so| is_so).count() as f32
        },
        is_good: solution.is_some(),
        solution,
    }
}

/// A word has one role in a rule, and the next if it is loose.
fn role(cast: &Cast, at: Pos, kind: Kind) -> u8 {
    let is = |properties: &[Kind]| {
        properties
            .iter()
            .any(|&property| cast.having(property).has(kind))
    };
    let word = match (kind, kind.named()) {
        (Kind::IS, _) => 8,
        (Kind::YOU, _) => 10,
        (Kind::WIN, _) => 12,
        (_, Some(named)) if named == cast.player => 14,
        (_, Some(named)) if named == cast.goal => 16,
        (_, Some(named)) if cast.has(named) => 18,
        (_, Some(_)) => 20,
        _ if kind.is_word() => 22,
        _ if kind == cast.player || is(&[Kind::YOU]) => return 2,
        _ if kind == cast.goal || is(&[Kind::WIN]) => return 3,
        _ if is(&[Kind::PUSH]) => return 4,
        _ if is(&[Kind::STOP]) => return 5,
        _ if is(&[Kind::KILL, Kind::SINK, Kind::HOT]) => return 6,
        _ => return 7,
    };
    word + u8::from(!cast.spelled.contains(&at))
}

/// The flags for the sentences that one word on a cell would complete.
fn gaps(level: &Level, cast: &Cast, at: Pos) -> u16 {
    if Kind::of(level[at]).is_some_and(Kind::is_word) {
        return 0;
    }
    let mut gaps = 0;
    for way in [Action::Right, Action::Down] {
        let word = |steps| {
            level
                .get(at.moved(way, steps))
                .and_then(Kind::of)
                .filter(|kind| kind.is_word())
        };
        let subject = |steps| word(steps).and_then(Kind::named);
        let complement = |steps| match word(steps)? {
            Kind::IS => None,
            Kind::YOU => Some(0),
            Kind::WIN => Some(1),
            _ => Some(2),
        };
        if let (Some(Kind::IS), Some(which)) = (word(1), complement(2)) {
            gaps |= LACKS_NOUN << which;
        }
        if let (Some(_), Some(which)) = (subject(-1), complement(1)) {
            gaps |= LACKS_IS << which;
        }
        if let (Some(subject), Some(Kind::IS)) = (subject(-2), word(-1)) {
            gaps |= LACKS_PROPERTY
                << [cast.player, cast.goal]
                    .iter()
                    .position(|&kind| kind == subject)
                    .unwrap_or(2);
        }
    }
    gaps
}
