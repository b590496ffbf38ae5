//! Guesses which objects are the player and the goal, even if the level lacks the rules for them.

use rustc_hash::FxHashSet;

use crate::baba::kind::{Kind, Kinds, SOLID};
use crate::baba::rules::for_each_sentence;
use crate::baba::state::State;
use crate::{Level, Pos, Tile};

const BABA: Tile = Tile::of(b'b');
const FLAG: Tile = Tile::of(b'f');

pub struct Roles {
    state: State,
    counts: [u16; Kind::COUNT],
    pub player: Kind,
    pub goal: Kind,
    /// The likeliest subject of a third rule.
    pub spare: Kind,
    /// The cells of words that are in rules.
    pub spelled: FxHashSet<Pos>,
    /// Where the player, or else the goal, could walk without pushing.
    pub walkable: FxHashSet<Pos>,
}

impl Roles {
    pub fn new(level: &Level) -> Self {
        let state = State::new(level);
        let mut counts = [0; Kind::COUNT];
        for kind in level.cells().filter_map(|(_, tile)| Kind::of(tile)) {
            counts[kind.index()] += 1;
        }
        let (mut spelled, mut subjects) = (FxHashSet::default(), Kinds::NONE);
        for_each_sentence(state.board(), |sentence| {
            spelled.extend(sentence.spots.map(|at| state.board().pos(at)));
            subjects |= sentence.subject;
        });
        // Prefers what a rule names, then an unused object on the grid: the usual one, or the
        // rarest.
        let choose = |property: Option<Kind>, usual: Tile, taken: &[Kind]| {
            let holders = property.map_or(Kinds::NONE, |property| state.rules().having(property));
            let rank = |kind: &Kind| {
                let (count, is_named) = (counts[kind.index()], counts[kind.noun().index()] > 0);
                let is_usual = kind.tile() == usual;
                (
                    !holders.has(*kind),
                    taken.contains(kind),
                    count == 0,
                    subjects.has(*kind) && !is_usual,
                    !is_usual,
                    is_named,
                    count,
                )
            };
            Kinds::OBJECTS
                .iter()
                .min_by_key(rank)
                .expect("there are objects")
        };
        let player = choose(
            Some(Kind::YOU),
            BABA,
            &Vec::from_iter(state.rules().having(Kind::WIN).iter()),
        );
        let goal = choose(Some(Kind::WIN), FLAG, &[player]);
        let spare = choose(None, SOLID, &[player, goal]);
        let mut roles = Self {
            state,
            counts,
            player,
            goal,
            spare,
            spelled,
            walkable: FxHashSet::default(),
        };
        roles.walk(level);
        roles
    }

    pub fn has(&self, kind: Kind) -> bool {
        self.counts[kind.index()] > 0
    }

    pub fn having(&self, property: Kind) -> Kinds {
        self.state.rules().having(property)
    }

    /// Whether some object on the grid has a property.
    pub fn is_present(&self, property: Kind) -> bool {
        self.having(property).iter().any(|kind| self.has(kind))
    }

    fn walk(&mut self, level: &Level) {
        let hindrances = [Kind::PUSH, Kind::STOP, Kind::KILL, Kind::SINK, Kind::HOT];
        let blockers = hindrances
            .iter()
            .fold(Kinds::WORDS, |all, &property| all | self.having(property));
        let is_open = |tile| tile != SOLID && Kind::of(tile).is_none_or(|kind| !blockers.has(kind));
        let walker = [self.player, self.goal]
            .into_iter()
            .find(|&kind| self.has(kind));
        let starts = level
            .cells()
            .filter(|&(_, tile)| walker.map_or(is_open(tile), |kind| kind.tile() == tile));
        let mut pending = Vec::from_iter(starts.map(|(at, _)| at));
        while let Some(at) = pending.pop() {
            pending.extend(
                at.neighbours()
                    .filter(|&to| level.get(to).is_some_and(is_open) && self.walkable.insert(to)),
            );
        }
    }
}
