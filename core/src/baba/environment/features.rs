//! Encodes a Baba level for the networks, and scores it for the reward.

use super::roles::Roles;
use crate::baba::kind::{EMPTY, Kind, SOLID};
use crate::brush::{Edit, Evaluation, NOTABLE, Survey};
use crate::solve::Probe;
use crate::{Action, Level, Pos, Tile};

pub const SOLVED_SCORE: f32 = 4.0;

/// A cell's flags, after [`NOTABLE`].
const WALKABLE: u16 = 1 << 1;
/// Three flags each: a noun here, or IS here, would make something YOU, WIN or anything else.
const LACKS_NOUN: u16 = 1 << 2;
const LACKS_IS: u16 = 1 << 5;
/// Three flags: a property here would go to the player, the goal or something else.
const LACKS_PROPERTY: u16 = 1 << 8;
const BY_GOAL: u16 = 1 << 11;

const SOLID_ROLE: u8 = 1;
/// In a survey, that of an empty cell to which the player can walk.
const WALKABLE_ROLE: u8 = 24;

pub fn evaluate(level: &Level, verdict: Probe) -> Evaluation {
    let roles = Roles::new(level);
    let (standing, solution) = match verdict {
        Probe::Hopeless => (0, None),
        Probe::Unknown => (1, None),
        Probe::Won(moves) => (2, Some(moves)),
    };
    let gaps = Vec::from_iter(level.positions().map(|at| gaps(level, &roles, at)));
    let any_gaps = gaps.iter().fold(0, |all, gaps| all | gaps);
    let (has_you, has_win) = (roles.having(Kind::YOU).any(), roles.having(Kind::WIN).any());
    let (has_player, has_goal) = (roles.is_present(Kind::YOU), roles.is_present(Kind::WIN));
    let lacks_object = has_you && !has_player || has_player && has_win && !has_goal;
    let flags = level.cells().zip(gaps).map(|((at, tile), gaps)| {
        let is_by_goal = at
            .neighbours()
            .any(|to| level.get(to) == Some(roles.goal.tile()));
        let is_walkable = roles.walkable.contains(&at);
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
        roles.has(Kind::YOU),
        roles.has(Kind::WIN),
        roles.has(roles.player),
        roles.has(roles.goal),
        roles.having(Kind::PUSH).any(),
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
        roles.player.noun(),
        roles.goal.noun(),
        roles.spare.noun(),
        roles.player,
        roles.goal,
    ]);
    let progress = [
        has_you,
        has_player,
        has_player,
        roles.has(Kind::WIN),
        has_win,
        has_goal,
    ];
    Evaluation {
        roles: level.cells().map(|cell| role(&roles, cell)).collect(),
        beyond: SOLID_ROLE,
        flags: flags.collect(),
        facts: facts.chain([standing]).collect(),
        palette: (kinds.map(Kind::tile).chain([EMPTY]).map(Edit::Paint)).collect(),
        score: if solution.is_some() {
            SOLVED_SCORE
        } else {
            0.3 * progress.iter().filter(|&&is_so| is_so).count() as f32
        },
        is_good: solution.is_some(),
        solution,
    }
}

/// An agent may erase, or add one of the level's own walls, or one of its hazards or rocks.
pub fn survey(level: &Level) -> Survey {
    let roles = Roles::new(level);
    let role = |(at, tile)| match tile {
        EMPTY if roles.walkable.contains(&at) => WALKABLE_ROLE,
        _ => role(&roles, (at, tile)),
    };
    let add = |properties: &[Kind], otherwise| {
        let mut kinds = properties.iter().flat_map(|&it| roles.having(it).iter());
        let kind = kinds.find(|&kind| kind != roles.player && kind != roles.goal);
        Edit::Add(kind.map_or(otherwise, Kind::tile))
    };
    Survey {
        roles: level.cells().map(role).collect(),
        beyond: SOLID_ROLE,
        paints: [
            Edit::Paint(EMPTY),
            add(&[Kind::STOP], SOLID),
            add(&[Kind::SINK, Kind::KILL, Kind::PUSH, Kind::HOT], EMPTY),
        ],
    }
}

/// A cell's role. Each word has two: an even number in a rule, and the next one outside any.
fn role(roles: &Roles, (at, tile): (Pos, Tile)) -> u8 {
    let Some(kind) = Kind::of(tile) else {
        return SOLID_ROLE * u8::from(tile == SOLID);
    };
    let is = |properties: &[Kind]| {
        properties
            .iter()
            .any(|&property| roles.having(property).has(kind))
    };
    let word = match (kind, kind.named()) {
        (Kind::IS, _) => 8,
        (Kind::YOU, _) => 10,
        (Kind::WIN, _) => 12,
        (_, Some(named)) if named == roles.player => 14,
        (_, Some(named)) if named == roles.goal => 16,
        (_, Some(named)) if roles.has(named) => 18,
        (_, Some(_)) => 20,
        _ if kind.is_word() => 22,
        _ if kind == roles.player || is(&[Kind::YOU]) => return 2,
        _ if kind == roles.goal || is(&[Kind::WIN]) => return 3,
        _ if is(&[Kind::PUSH]) => return 4,
        _ if is(&[Kind::STOP]) => return 5,
        _ if is(&[Kind::KILL, Kind::SINK, Kind::HOT]) => return 6,
        _ => return 7,
    };
    word + u8::from(!roles.spelled.contains(&at))
}

/// The flags for the sentences that one word on a cell would complete.
fn gaps(level: &Level, roles: &Roles, at: Pos) -> u16 {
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
                << [roles.player, roles.goal]
                    .iter()
                    .position(|&kind| kind == subject)
                    .unwrap_or(2);
        }
    }
    gaps
}
