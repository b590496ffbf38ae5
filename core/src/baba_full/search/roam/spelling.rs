//! Thinks of a sentence that could be spelt: which words to haul, and where.

use arrayvec::ArrayVec;
use rand::RngExt;
use rand::rngs::SmallRng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::haul::Haul;
use super::numbers::hash;
use super::reach::Scene;
use super::terrain::SOLID;
use crate::Action;
use crate::baba_full::board::Id;
use crate::baba_full::language::grammar::longest_sentence;
use crate::baba_full::stack::Kind::{self, *};
use crate::baba_full::state::State;
use crate::baba_full::word::{self, Word};
use crate::solve::Cell;

/// The shapes of sentence to try, the commoner ones more often. `Property` stands for any target.
const SHAPES: [&[Kind]; 10] = [
    &[Noun, Verb, Property],
    &[Noun, Verb, Property],
    &[Noun, Verb, Property],
    &[Noun, Verb, Not, Property],
    &[Not, Noun, Verb, Property],
    &[Prefix, Noun, Verb, Property],
    &[Noun, Verb, Property, And, Property],
    &[Noun, And, Noun, Verb, Property],
    &[Noun, Condition, Noun, Verb, Property],
    &[Noun, Not, Condition, Noun, Verb, Property],
];
const LONGEST: usize = 6;
/// The most words that one choice considers hauling, which bounds the memory for their routes.
const MAX_LOOSE: usize = 32;
/// The most sentences that are drawn, and how many that can be spelt are enough to choose from.
const DRAWS: usize = 60;
const CHOICES: usize = 3;

/// The words to haul, each with the cell to take it to.
pub type Job = ArrayVec<(Id, Cell), LONGEST>;

pub struct Speller {
    shapes: Vec<&'static [Kind]>,
    /// The pieces that read as words, and those of them that the player can get at.
    words: Vec<Id>,
    loose: Vec<Loose>,
    /// The routes of the loose words, planned when they are first needed.
    hauls: Vec<Haul>,
    /// How often each sentence was chosen under each set of rules, by a hash of the two.
    tries: Vec<u16>,
}

struct Loose {
    id: Id,
    kind: Kind,
    is_planned: bool,
}

impl Scene<'_> {
    fn kind(&self, id: Id) -> Kind {
        self.state.names.get(self.state.board.piece(id).sort).kind
    }

    fn is_word(&self, id: Id) -> bool {
        self.state.board.piece(id).noun == word::Noun::TEXT
            || self.state.is(id, word::Property::Word)
    }

    fn word(&self, id: Id) -> Word {
        self.state.names.get(self.state.board.piece(id).sort).word
    }
}

impl Speller {
    pub fn new(start: &State) -> Self {
        let has = |&kind: &Kind| {
            (start.board.pieces().iter()).any(|piece| start.names.get(piece.sort).kind == kind)
        };
        Self {
            shapes: SHAPES.into_iter().filter(|it| it.iter().all(has)).collect(),
            words: Vec::new(),
            loose: Vec::new(),
            hauls: Vec::new(),
            tries: vec![0; 1 << 14],
        }
    }

    /// Draws a few sentences at random, and picks the one that was least tried under these rules.
    pub fn choose(&mut self, scene: &Scene, rng: &mut SmallRng) -> Option<Job> {
        self.list_words(scene, rng);
        if self.loose.is_empty() {
            return None;
        }
        let context = hash(&scene.state.rules.text.words);
        let (mut best, mut found) = (None::<(usize, usize, Job)>, 0);
        for _ in 0..DRAWS {
            let Some((sentence, job)) = self.draw(scene, rng) else {
                continue;
            };
            let sorts = sentence.iter().map(|&id| scene.state.board.piece(id).sort);
            let slot =
                sorts.fold(context, |sum, sort| hash((sum, sort))) as usize % self.tries.len();
            let cost = (usize::from(self.tries[slot]) + 1) * reluctance(scene, &sentence, &job);
            if best.as_ref().is_none_or(|best| cost < best.0) {
                best = Some((cost, slot, job));
            }
            found += 1;
            if found == CHOICES {
                break;
            }
        }
        let (_, slot, job) = best?;
        self.tries[slot] = self.tries[slot].saturating_add(1);
        Some(job)
    }

    fn list_words(&mut self, scene: &Scene, rng: &mut SmallRng) {
        let Scene {
            state,
            terrain,
            reach,
        } = *scene;
        self.words.clear();
        self.words.extend(state.board.of(word::Noun::TEXT));
        let objects = state
            .rules
            .subjects(word::Property::Word)
            .filter(|it| it.is_ordinary());
        self.words
            .extend(objects.flat_map(|noun| state.board.of(noun)));
        self.loose.clear();
        let vital = self.vital_cells(scene).unwrap_or_default();
        for &id in &self.words {
            let beside = |way| terrain.beside(state.board.piece(id).cell, way);
            let can_go =
                |way: Action| reach.has(beside(way.opposite())) && !terrain.has(beside(way), SOLID);
            if !vital.contains(&state.board.piece(id).cell)
                && state.is(id, word::Property::Push)
                && Action::WAYS.into_iter().any(can_go)
            {
                let (kind, is_planned) = (scene.kind(id), false);
                self.loose.push(Loose {
                    id,
                    kind,
                    is_planned,
                });
            }
        }
        self.loose.shuffle(rng);
        self.loose.truncate(MAX_LOOSE);
        if self.hauls.len() < self.loose.len() {
            self.hauls.resize_with(self.loose.len(), Haul::default);
        }
    }

    /// The cells of X IS YOU, if there is only one such sentence. To haul a word of it is to lose.
    fn vital_cells(&self, scene: &Scene) -> Option<[Cell; 3]> {
        let Scene { state, terrain, .. } = *scene;
        let is_you = |id: &&Id| scene.word(**id) == Word::Property(word::Property::You);
        let ends = self
            .words
            .iter()
            .filter(is_you)
            .map(|&id| state.board.piece(id).cell);
        let has = |cell, kind| {
            state
                .board
                .at(cell)
                .any(|id| scene.is_word(id) && scene.kind(id) == kind)
        };
        let ends = ends.flat_map(|cell| [(cell, Action::Left), (cell, Action::Up)]);
        let mut sentences = ends.filter_map(|(you, way)| {
            let verb = Some(terrain.beside(you, way)).filter(|&cell| has(cell, Verb))?;
            let noun = Some(terrain.beside(verb, way)).filter(|&cell| has(cell, Noun))?;
            Some([noun, verb, you])
        });
        sentences.next().filter(|_| sentences.next().is_none())
    }

    /// A random sentence, mostly through a word that stays where it is, and the job of spelling it.
    fn draw(&mut self, scene: &Scene, rng: &mut SmallRng) -> Option<(ArrayVec<Id, LONGEST>, Job)> {
        let Scene {
            state,
            terrain,
            reach,
        } = *scene;
        let shape = *self.shapes.choose(rng)?;
        let way = *[Action::Right, Action::Down].choose(rng)?;
        let (mut cell, place) = if rng.random_ratio(1, 12) {
            (*reach.cells().choose(rng)?, 1)
        } else {
            let anchor = *self.words.choose(rng)?;
            let places = (0..shape.len()).filter(|&place| fits(scene.kind(anchor), shape[place]));
            let place = *ArrayVec::<_, LONGEST>::from_iter(places).choose(rng)?;
            (state.board.piece(anchor).cell, place)
        };
        for _ in 0..place {
            cell = terrain.beside(cell, way.opposite());
            (!state.board.is_edge(cell)).then_some(())?;
        }
        let mut slots = ArrayVec::<(Cell, Option<Id>), LONGEST>::new();
        for (index, &kind) in shape.iter().enumerate() {
            let mut there = state.board.at(cell);
            let kept = there.find(|&id| scene.is_word(id) && fits(scene.kind(id), kind));
            let kept = kept.filter(|_| index == place || kind == Verb || rng.random_ratio(2, 3));
            (kept.is_some() || !terrain.has(cell, SOLID)).then_some(())?;
            slots.push((cell, kept));
            cell = terrain.beside(cell, way);
        }
        let mut job = Job::new();
        for (index, &kind) in shape.iter().enumerate() {
            if let (cell, None) = slots[index] {
                let is_taken = |id| slots.iter().any(|slot| slot.1 == Some(id));
                let is_wanted = |word: &Loose| fits(word.kind, kind) && !is_taken(word.id);
                let id = self.fetch(scene, cell, is_wanted, rng)?;
                slots[index].1 = Some(id);
                job.push((id, cell));
            }
        }
        let sentence = ArrayVec::from_iter(slots.iter().filter_map(|slot| slot.1));
        let words = sentence
            .iter()
            .map(|&id| state.names.get(state.board.piece(id).sort));
        let is_whole = longest_sentence(words)?.length == shape.len();
        (is_whole && !job.is_empty()).then_some((sentence, job))
    }

    /// A random loose word, if it can be hauled to a cell.
    fn fetch(
        &mut self,
        scene: &Scene,
        cell: Cell,
        is_wanted: impl Fn(&Loose) -> bool,
        rng: &mut SmallRng,
    ) -> Option<Id> {
        let mut wanted = (0..self.loose.len()).filter(|&index| is_wanted(&self.loose[index]));
        let count = wanted.clone().count();
        let index = wanted.nth(rng.random_range(0..count.max(1)))?;
        let (word, haul) = (&mut self.loose[index], &mut self.hauls[index]);
        if !std::mem::replace(&mut word.is_planned, true) {
            haul.plan(scene, word.id, rng);
        }
        haul.last_step(scene.terrain, cell).map(|_| word.id)
    }
}

/// Less for a sentence with WIN, and more for each word to haul, above all one that has neighbours
/// and so may be in a sentence already.
fn reluctance(scene: &Scene, sentence: &[Id], job: &Job) -> usize {
    let board = &scene.state.board;
    let has_neighbour = |id| {
        let mut cells = Action::WAYS
            .into_iter()
            .map(|way| board.beside(board.piece(id).cell, way));
        cells.any(|cell| board.at(cell).any(|other| scene.is_word(other)))
    };
    let torn = job.iter().filter(|&&(id, _)| has_neighbour(id)).count();
    let wins = (sentence.iter()).any(|&id| scene.word(id) == Word::Property(word::Property::Win));
    job.len() * (1 + 2 * torn) * if wins { 1 } else { 3 }
}

fn fits(word: Kind, place: Kind) -> bool {
    word == place || (word, place) == (Noun, Property)
}
