//! Describes a position as a player would: by the rules, what exists, and how far one can get.

use rand::RngExt;
use rand::rngs::SmallRng;

use super::numbers::{DOUBLING, hash, log};
use super::reach::{Reach, Scene};
use super::terrain::{SOLID, UNSAFE};
use crate::Action;
use crate::baba_full::board::GONE;
use crate::baba_full::language::rules::Rule;
use crate::baba_full::names::Sort;
use crate::baba_full::state::State;
use crate::baba_full::word::{Noun, Property, Word};
use crate::solve::Cell;

/// The worth of a word that can be pushed along no line, one or both, and its bonus in the room.
const WORD_WORTH: [i32; 3] = [8, 18, 24];
const IN_THE_ROOM: i32 = 8;
/// The worth of having something that is WIN, and of having that word where a sentence can end.
const HAS_GOAL: i32 = DOUBLING;
const CAN_WIN: i32 = 4 * DOUBLING;
/// The most facts that add to the cost, and the most rules or outliers that give a niche each.
const MAX_UNTIDINESS: usize = 30;
const MAX_NICHES: usize = 8;

/// A piece of this sort is on this cell, where it was not at the start.
pub type Fact = (Sort, Cell);

/// The ways of sorting positions into niches. The *room* is where the players could walk if no loads
/// were in the way, and an *outlier* is a piece that has been sent out of it.
#[derive(Clone, Copy)]
pub enum Grain {
    /// By all the rules, the numbers of objects, the size of the room and the sorts of outlier.
    Situation,
    /// By what is YOU, the numbers of objects and the size of the room.
    Stage,
    /// By one rule that was made or broken, at roughly that stage.
    Rule,
    /// By one outlier and its cell.
    Outlier,
    /// All in one, so that only the rarity of facts counts.
    World,
}

impl Grain {
    pub const COUNT: usize = Self::World as usize + 1;
}

pub struct Survey {
    pub facts: Vec<Fact>,
    pub niches: Vec<(Grain, u64)>,
    /// How unpromising the position looks.
    pub cost: i32,
    /// The cost of each fact, and the worth of each rule. No one setting suits every level.
    untidiness: i32,
    rule_worth: i32,
    room: Reach,
    start: Stock,
    now: Stock,
}

#[derive(Default)]
struct Stock {
    /// The pieces of each noun.
    counts: Vec<usize>,
    /// The sorted hashes of the rules that can matter.
    rules: Vec<u64>,
}

impl Survey {
    pub fn new(state: &State, rng: &mut SmallRng) -> Self {
        let mut start = Stock::default();
        start.take(state);
        Self {
            facts: Vec::new(),
            niches: Vec::new(),
            cost: 0,
            untidiness: rng.random_range(DOUBLING / 2..=DOUBLING),
            rule_worth: rng.random_range(0..=DOUBLING),
            room: Reach::default(),
            start,
            now: Stock::default(),
        }
    }

    pub fn take(&mut self, scene: &Scene, player: Cell, changes: impl Iterator<Item = Fact>) {
        let state = scene.state;
        self.facts.clear();
        self.facts.extend(changes.filter(|&(_, cell)| cell != GONE));
        self.now.take(state);
        let is_player = |&noun: &Noun| state.rules.noun(noun).always.has(Property::You);
        let players = state.rules.subjects(Property::You).filter(is_player);
        let cells = players
            .flat_map(|noun| state.board.of(noun))
            .map(|id| state.board.piece(id).cell);
        (self.room).flood(scene.terrain, cells.chain([player]), SOLID | UNSAFE, None);
        self.cost =
            self.untidiness * self.facts.len().min(MAX_UNTIDINESS) as i32 - self.worth(scene);
        self.list_niches(scene);
    }

    fn list_niches(&mut self, scene: &Scene) {
        let Scene { state, terrain, .. } = *scene;
        let (start, now) = (&self.start, &self.now);
        let roughly = |count| log(count) / (DOUBLING / 2);
        let counts = now.counts.iter().zip(&start.counts);
        let census = counts.fold(0, |sum, (&now, &start)| {
            hash((sum, now.cmp(&start), roughly(now.abs_diff(start))))
        });
        let present = now
            .counts
            .iter()
            .fold(0, |sum, &count| hash((sum, count > 0)));
        let you = sum(now.having(state, Property::You).map(hash));
        let room = roughly(self.room.cells().len());
        let is_outlier = |&&(sort, cell): &&Fact| {
            let rules = state.rules.noun(state.names.get(sort).noun);
            !self.room.has(cell) && !rules.possibly.has(Property::Move)
        };
        let outliers = self.facts.iter().filter(is_outlier).take(MAX_NICHES);
        let sent =
            sum((outliers.clone()).map(|&(sort, cell)| hash((sort, terrain.has(cell, UNSAFE)))));

        self.niches.clear();
        self.niches.extend([
            (Grain::Situation, hash((&now.rules, census, room, sent))),
            (Grain::Stage, hash((you, census, room))),
            (Grain::World, 0),
        ]);
        (self.niches).extend(outliers.map(|fact| (Grain::Outlier, hash((fact, you, present)))));
        for (these, those) in [(now, start), (start, now)] {
            let changed = these
                .rules
                .iter()
                .filter(|rule| those.rules.binary_search(rule).is_err());
            let niche = |rule| (Grain::Rule, hash((rule, you, present, room)));
            self.niches.extend(changed.take(MAX_NICHES).map(niche));
        }
    }

    /// What the words and rules are worth. A word in a corner is mostly a word lost.
    fn worth(&self, scene: &Scene) -> i32 {
        let Scene { state, terrain, .. } = *scene;
        let lines = [Action::Left, Action::Up];
        let mut worth = self.rule_worth * state.rules.clauses.len() as i32;
        let mut can_win = state.rules.possibly.has(Property::Win);
        for word in state.board.of(Noun::TEXT).map(|id| state.board.piece(id)) {
            let play = lines
                .iter()
                .filter(|&&way| terrain.has_play(word.cell, way))
                .count();
            worth +=
                WORD_WORTH[play] + IN_THE_ROOM * i32::from(play > 0 && self.room.has(word.cell));
            can_win |= state.names.get(word.sort).word == Word::Property(Property::Win)
                && lines
                    .iter()
                    .any(|&way| !terrain.has(terrain.beside(word.cell, way), SOLID));
        }
        let has_goal = self.now.having(state, Property::Win).next().is_some();
        worth + HAS_GOAL * i32::from(has_goal) + CAN_WIN * i32::from(can_win)
    }
}

impl Stock {
    fn take(&mut self, state: &State) {
        self.counts.clear();
        self.counts.resize(state.names.noun_count(), 0);
        for piece in state.board.pieces() {
            self.counts[piece.noun.index()] += usize::from(piece.exists());
        }
        self.counts[Noun::EMPTY.index()] = 1;
        let can_matter = |rule: &&Rule| match rule.effect.property {
            Property::Looks => false,
            Property::Win | Property::You => true,
            _ => self.counts[rule.subject.index()] > 0,
        };
        let name = |rule: &Rule| {
            let clause = rule.clause.filter(|_| rule.is_conditional);
            let conditions = clause.iter().flat_map(|&it| state.rules.conditions(it));
            let conditions = conditions.map(|it| {
                hash((
                    it.test as u8,
                    it.negated,
                    it.arguments.first().map(|term| term.sort),
                ))
            });
            hash((rule.subject, rule.effect, rule.negated, sum(conditions)))
        };
        self.rules.clear();
        (self.rules).extend(state.rules.all().iter().filter(can_matter).map(name));
        self.rules.sort_unstable();
        self.rules.dedup();
    }

    /// The nouns that have pieces, and may have a property.
    fn having(&self, state: &State, property: Property) -> impl Iterator<Item = Noun> {
        (state.rules.subjects(property)).filter(|noun| self.counts[noun.index()] > 0)
    }
}

/// A hash of some hashes, in whatever order.
fn sum(hashes: impl Iterator<Item = u64>) -> u64 {
    hashes.fold(0, u64::wrapping_add)
}
