//! How many pushes each rule is from being spelled, kept up to date from position to position.

use arrayvec::ArrayVec;

use super::words::{NEVER, Terrain};
use crate::baba::board::Spot;
use crate::baba::kind::{Kind, Kinds};
use crate::baba::rules::for_each_sentence;
use crate::baba::state::State;

/// How many words of a kind are followed, so that crowded levels cost no more.
const FOLLOWED: usize = 16;
/// How many layouts of the words are remembered.
const REMEMBERED: usize = 1 << 10;

pub struct Errand {
    pub subject: Kind,
    pub complement: Kind,
    pushes: u8,
}

impl Errand {
    fn words(&self) -> [Kind; 3] {
        [self.subject.noun(), Kind::IS, self.complement]
    }
}

/// The words of one kind, and the pushes that bring one to each cell.
#[derive(Default)]
struct Reach {
    /// Each with whether it is held in place.
    words: ArrayVec<(Spot, bool), FOLLOWED>,
    pushes: Vec<u8>,
}

pub struct Errands {
    terrain: Terrain,
    /// Each rule that could ever be spelled, X IS X apart.
    errands: Vec<Errand>,
    /// The words of those.
    words: Kinds,
    reaches: [Reach; Kind::COUNT],
    /// The hash of the layout in each slot. A search meets one again wherever only objects differ.
    layouts: Vec<u64>,
    /// For each slot, the pushes of each errand.
    remembered: Vec<u8>,
}

impl Errands {
    pub fn new(start: &State) -> Self {
        let errands = Self::among(start, Kinds::NONE);
        let walls = errands.lasting_walls(start);
        if walls.any() {
            Self::among(start, walls)
        } else {
            errands
        }
    }

    fn among(start: &State, walls: Kinds) -> Self {
        let words = start.board().kinds() & Kinds::WORDS;
        let mut errands = Vec::new();
        for subject in words.iter().filter_map(Kind::named) {
            let complements = words
                .iter()
                .filter(|&word| word != Kind::IS && word != subject.noun());
            errands.extend(complements.map(|complement| Errand {
                subject,
                complement,
                pushes: NEVER,
            }));
        }
        errands.retain(|_| words.has(Kind::IS));
        let mut all = Self {
            terrain: Terrain::new(start.board(), walls),
            errands,
            words,
            reaches: Default::default(),
            layouts: vec![0; REMEMBERED],
            remembered: Vec::new(),
        };
        all.measure(start, &[]);
        all.errands.retain(|errand| errand.pushes != NEVER);
        all.words = all.errands.iter().flat_map(Errand::words).collect();
        all.remembered = vec![0; REMEMBERED * all.errands.len()];
        all
    }

    /// Each errand with its pushes, given a hash of where the words are.
    pub fn of(&mut self, state: &State, layout: u64) -> impl Iterator<Item = (&Errand, u8)> {
        let slot = layout as usize % REMEMBERED;
        let row = slot * self.errands.len()..(slot + 1) * self.errands.len();
        if std::mem::replace(&mut self.layouts[slot], layout) != layout {
            self.measure(state, &vital_words(state));
            for (pushes, errand) in self.remembered[row.clone()].iter_mut().zip(&self.errands) {
                *pushes = errand.pushes;
            }
        }
        self.errands
            .iter()
            .zip(self.remembered[row].iter().copied())
    }

    /// The objects that are STOP for good, and that no rule can ever move, change or destroy.
    fn lasting_walls(&self, start: &State) -> Kinds {
        let undoing = Kinds::NOUNS | Kind::YOU | Kind::MOVE | Kind::MELT;
        let threats = self
            .errands
            .iter()
            .filter(|errand| undoing.has(errand.complement));
        let threatened: Kinds = threats.map(|errand| errand.subject).collect();
        let mut walls = Kinds::NONE;
        for_each_sentence(start.board(), |sentence| {
            if sentence.complement == Kind::STOP
                && !threatened.has(sentence.subject)
                && sentence.spots.iter().all(|&at| self.terrain.is_fixed(at))
            {
                walls |= sentence.subject;
            }
        });
        walls
    }

    /// Works out again only what depends on words that are not where they were last time.
    fn measure(&mut self, state: &State, held: &[Spot]) {
        let mut moved = Kinds::NONE;
        for kind in self.words.iter() {
            let spots = state.board().spots(kind.into()).take(FOLLOWED);
            let words: ArrayVec<_, FOLLOWED> = spots.map(|at| (at, held.contains(&at))).collect();
            let reach = &mut self.reaches[kind.index()];
            if reach.words == words {
                continue;
            }
            moved |= kind;
            reach.pushes.clear();
            reach.pushes.resize(self.terrain.cells(), NEVER);
            for &(from, is_held) in &words {
                if is_held {
                    reach.pushes[usize::from(from.0)] = 0;
                } else {
                    self.terrain.spread(from, &mut reach.pushes);
                }
            }
            reach.words = words;
        }
        if !moved.any() {
            return;
        }
        let reach = |word: Kind| self.reaches[word.index()].pushes.as_slice();
        for errand in &mut self.errands {
            let [first, second, third] = errand.words();
            if moved.meets(Kinds::from(first) | second | third) {
                errand.pushes = self
                    .terrain
                    .to_spell(reach(first), reach(second), reach(third));
            }
        }
    }
}

/// The words of the only rule that gives control, which are of use only where they are.
fn vital_words(state: &State) -> ArrayVec<Spot, 3> {
    let (mut vital, mut rules) = (ArrayVec::new(), 0);
    for_each_sentence(state.board(), |sentence| {
        if sentence.complement == Kind::YOU {
            (vital, rules) = (sentence.spots.into(), rules + 1);
        }
    });
    if rules == 1 { vital } else { ArrayVec::new() }
}
