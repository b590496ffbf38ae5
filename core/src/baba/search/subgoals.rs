//! Subgoals for the search: for each rule that could be spelled, the pushes that it needs.

use arrayvec::ArrayVec;

use super::words::{NEVER, PushDistances};
use crate::baba::board::Spot;
use crate::baba::kind::{Kind, Kinds};
use crate::baba::rules::for_each_sentence;
use crate::baba::state::State;

/// How many words of a kind are tracked, so that crowded levels cost no more.
const MAX_TRACKED: usize = 16;
/// How many layouts of the words have their distances cached.
const CACHE_SLOTS: usize = 1 << 10;

pub struct Subgoal {
    pub subject: Kind,
    pub complement: Kind,
    pushes: u8,
}

impl Subgoal {
    fn words(&self) -> [Kind; 3] {
        [self.subject.noun(), Kind::IS, self.complement]
    }
}

/// The words of one kind, and the pushes that bring one to each cell.
#[derive(Default)]
struct WordDistances {
    /// Each with whether it is held in place.
    words: ArrayVec<(Spot, bool), MAX_TRACKED>,
    pushes: Vec<u8>,
}

pub struct Subgoals {
    push_distances: PushDistances,
    /// Each rule that could ever be spelled, X IS X apart.
    subgoals: Vec<Subgoal>,
    /// The words that those rules use.
    words: Kinds,
    distances: [WordDistances; Kind::COUNT],
    /// The hash of the layout in each cache slot. Positions that differ only in objects share one.
    layouts: Vec<u64>,
    /// For each slot, the pushes of each subgoal.
    cache: Vec<u8>,
}

impl Subgoals {
    pub fn new(start: &State) -> Self {
        let subgoals = Self::among(start, Kinds::NONE);
        let walls = subgoals.lasting_walls(start);
        if walls.any() {
            Self::among(start, walls)
        } else {
            subgoals
        }
    }

    fn among(start: &State, walls: Kinds) -> Self {
        let words = start.board().kinds() & Kinds::WORDS;
        let mut subgoals = Vec::new();
        for subject in words.iter().filter_map(Kind::named) {
            let complements = words
                .iter()
                .filter(|&word| word != Kind::IS && word != subject.noun());
            subgoals.extend(complements.map(|complement| Subgoal {
                subject,
                complement,
                pushes: NEVER,
            }));
        }
        subgoals.retain(|_| words.has(Kind::IS));
        let mut all = Self {
            push_distances: PushDistances::new(start.board(), walls),
            subgoals,
            words,
            distances: Default::default(),
            layouts: vec![0; CACHE_SLOTS],
            cache: Vec::new(),
        };
        all.measure(start, &[]);
        all.subgoals.retain(|subgoal| subgoal.pushes != NEVER);
        all.words = all.subgoals.iter().flat_map(Subgoal::words).collect();
        all.cache = vec![0; CACHE_SLOTS * all.subgoals.len()];
        all
    }

    /// Each subgoal with its pushes. `layout` is a hash of where the words are.
    pub fn of(&mut self, state: &State, layout: u64) -> impl Iterator<Item = (&Subgoal, u8)> {
        let slot = layout as usize % CACHE_SLOTS;
        let row = slot * self.subgoals.len()..(slot + 1) * self.subgoals.len();
        if std::mem::replace(&mut self.layouts[slot], layout) != layout {
            self.measure(state, &you_rule_words(state));
            for (pushes, subgoal) in self.cache[row.clone()].iter_mut().zip(&self.subgoals) {
                *pushes = subgoal.pushes;
            }
        }
        self.subgoals.iter().zip(self.cache[row].iter().copied())
    }

    /// The objects that are STOP for good, and that no rule can ever move, change or destroy.
    fn lasting_walls(&self, start: &State) -> Kinds {
        let undoing = Kinds::NOUNS | Kind::YOU | Kind::MOVE | Kind::MELT;
        let threats = self
            .subgoals
            .iter()
            .filter(|subgoal| undoing.has(subgoal.complement));
        let threatened: Kinds = threats.map(|subgoal| subgoal.subject).collect();
        let mut walls = Kinds::NONE;
        for_each_sentence(start.board(), |sentence| {
            if sentence.complement == Kind::STOP
                && !threatened.has(sentence.subject)
                && sentence
                    .spots
                    .iter()
                    .all(|&at| self.push_distances.is_fixed(at))
            {
                walls |= sentence.subject;
            }
        });
        walls
    }

    /// Recomputes the distances, for only those kinds of word that have moved since the last call.
    fn measure(&mut self, state: &State, held: &[Spot]) {
        let mut moved = Kinds::NONE;
        for kind in self.words.iter() {
            let spots = state.board().spots(kind.into()).take(MAX_TRACKED);
            let words: ArrayVec<_, MAX_TRACKED> =
                spots.map(|at| (at, held.contains(&at))).collect();
            let reach = &mut self.distances[kind.index()];
            if reach.words == words {
                continue;
            }
            moved |= kind;
            reach.pushes.clear();
            reach.pushes.resize(self.push_distances.cells(), NEVER);
            for &(from, is_held) in &words {
                if is_held {
                    reach.pushes[usize::from(from.0)] = 0;
                } else {
                    self.push_distances.spread(from, &mut reach.pushes);
                }
            }
            reach.words = words;
        }
        if !moved.any() {
            return;
        }
        let reach = |word: Kind| self.distances[word.index()].pushes.as_slice();
        for subgoal in &mut self.subgoals {
            let [first, second, third] = subgoal.words();
            if moved.meets(Kinds::from(first) | second | third) {
                subgoal.pushes =
                    self.push_distances
                        .to_spell(reach(first), reach(second), reach(third));
            }
        }
    }
}

/// The words of the only YOU rule. Moving one loses the game, so they count as held in place.
fn you_rule_words(state: &State) -> ArrayVec<Spot, 3> {
    let (mut vital, mut rules) = (ArrayVec::new(), 0);
    for_each_sentence(state.board(), |sentence| {
        if sentence.complement == Kind::YOU {
            (vital, rules) = (sentence.spots.into(), rules + 1);
        }
    });
    if rules == 1 { vital } else { ArrayVec::new() }
}
