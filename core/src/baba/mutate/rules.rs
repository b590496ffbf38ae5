//! Adding, moving and removing whole rules.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::pieces::Mutator;
use crate::baba::archive::{MECHANICS, PROPERTIES};
use crate::baba::kind::{EMPTY, Kind, Kinds};
use crate::evolve::MAX_TRIES;
use crate::{Action, Tile};

/// When a new rule is meant to hold.
#[derive(Clone, Copy, PartialEq)]
pub enum When {
    Always,
    /// The solution pushes a word out of it.
    AtStart,
    /// The solution pushes its missing word into place.
    AtEnd,
}

impl When {
    /// For a value on an axis.
    pub fn of(value: u8) -> Option<Self> {
        match value & 3 {
            0 => None,
            1 => Some(Self::AtEnd),
            2 => Some(Self::AtStart),
            _ => Some(Self::Always),
        }
    }
}

impl Mutator<'_, '_> {
    /// Adds any missing YOU or WIN rule or object. Returns whether one was missing.
    pub fn make_playable(&mut self) -> bool {
        let mut lacked = false;
        for (property, usual) in [(Kind::YOU, b'b'), (Kind::WIN, b'f')] {
            let subjects = self.start.rules().having(property);
            // A level may leave X IS WIN to be spelled, or its X to be made.
            let is_in_hand = property == Kind::WIN
                && self.kinds().has(property)
                && (!self.mutant.solution.is_empty() || self.mutant.rng.random());
            if self.start.spots(property).next().is_some() || is_in_hand {
                continue;
            }
            lacked = true;
            let usual = Kind::of(Tile::of(usual)).expect("it is an object");
            let subject = subjects.iter().next().unwrap_or_else(|| {
                let subject = if self.kinds().has(usual.noun()) {
                    self.spare_object()
                } else {
                    usual
                };
                self.spell([subject.noun(), Kind::IS, property], When::Always);
                subject
            });
            if !self.kinds().has(subject) {
                self.mutant.put_anywhere(&[subject.tile()]);
            }
        }
        lacked
    }

    /// An object that no noun names yet, preferably one that is on the grid already.
    fn spare_object(&mut self) -> Kind {
        let kinds = self.kinds();
        let unnamed = Kinds::OBJECTS
            .iter()
            .filter(|object| !kinds.has(object.noun()));
        let present = unnamed
            .clone()
            .filter(|&object| kinds.has(object))
            .choose(self.mutant.rng);
        let any = present.or_else(|| unnamed.choose(self.mutant.rng));
        any.unwrap_or(Kind(self.mutant.rng.random_range(0..Kind::OBJECTS as u8)))
    }

    pub fn add_any_mechanic(&mut self) {
        let axis = self.mutant.rng.random_range(0..MECHANICS.len());
        let when = When::of(self.mutant.rng.random_range(1..4)).expect("the value is not 0");
        self.add_mechanic(axis, when);
    }

    pub fn add_mechanic(&mut self, axis: usize, when: When) {
        let objects = self.kinds() & Kinds::OBJECTS;
        let present = objects.iter().choose(self.mutant.rng);
        let subject = present
            .filter(|_| axis == 0 || self.mutant.rng.random_bool(0.15))
            .unwrap_or_else(|| self.spare_object());
        let complement = match axis {
            0 => subject.noun(),
            1 => (objects
                .iter()
                .filter(|&other| other != subject)
                .choose(self.mutant.rng))
            .map_or(subject.noun(), Kind::noun),
            _ => PROPERTIES[axis - 2],
        };
        if !self.spell([subject.noun(), Kind::IS, complement], when) {
            return;
        }
        if !objects.has(subject) {
            self.place_objects(subject, complement);
        }
        if complement == Kind::HOT && !self.kinds().has(Kind::MELT) {
            let melting = self.start.rules().first_you().unwrap_or(subject);
            self.spell([melting.noun(), Kind::IS, Kind::MELT], When::Always);
        }
    }

    pub fn remove_mechanic(&mut self, axis: usize) {
        let first_you = self.start.rules().first_you();
        let is_its = |subject: Kind, complement: Kind| match (axis, complement.named()) {
            (0 | 1, named) => named.is_some_and(|object| (object == subject) == (axis == 0)),
            _ => {
                complement == PROPERTIES[axis - 2]
                    && (complement != Kind::YOU || first_you != Some(subject))
            }
        };
        let spelled = self.sentences();
        let (its, others): (Vec<_>, Vec<_>) =
            spelled.iter().partition(|rule| is_its(rule.0, rule.1));
        let mut cells = Vec::from_iter(its.iter().flat_map(|rule: &&(_, _, [_; 3])| rule.2));
        // The rule may be one that the solution spells.
        let loose = self
            .mutant
            .level
            .cells()
            .filter(|&(_, tile)| axis >= 2 && tile == PROPERTIES[axis - 2].tile());
        cells.extend(loose.map(|(at, _)| at));
        for at in cells
            .into_iter()
            .filter(|at| others.iter().all(|rule| !rule.2.contains(at)))
        {
            self.mutant.level.set(at, EMPTY);
        }
    }

    pub fn move_rule(&mut self) {
        let Some(&(subject, complement, cells)) = self.sentences().choose(self.mutant.rng) else {
            return;
        };
        let when = When::of(self.mutant.rng.random_range(1..4)).filter(|_| complement != Kind::YOU);
        if self.spell(
            [subject.noun(), Kind::IS, complement],
            when.unwrap_or(When::Always),
        ) {
            for at in cells {
                self.mutant.level.set(at, EMPTY);
            }
        }
    }

    /// Places the three words of a rule. Returns false if it found no room.
    pub fn spell(&mut self, words: [Kind; 3], when: When) -> bool {
        let words = words.map(Kind::tile);
        if when == When::Always || self.path.is_empty() {
            return self.mutant.put_aside(&words, &self.path);
        }
        (0..MAX_TRIES).any(|_| {
            // A word on a straight stretch of the path is pushed to just past its end.
            let step = self.mutant.rng.random_range(0..self.path.len());
            let (met, way) = self.path[step];
            let straight = self.path[step..]
                .iter()
                .take_while(|&&(_, later)| later == way);
            let left_at = straight.last().map_or(met, |&(at, _)| at).moved(way, 1);
            let across = if matches!(way, Action::Left | Action::Right) {
                Action::Down
            } else {
                Action::Right
            };
            let pushed = self.mutant.rng.random_range(0..3);
            let rule_at = if when == When::AtStart { met } else { left_at };
            let cells = [0, 1, 2].map(|word| match word == pushed {
                true => (met, words[word as usize]),
                false => (rule_at.moved(across, word - pushed), words[word as usize]),
            });
            self.mutant.level.get(left_at) == Some(EMPTY) && self.mutant.put(&cells)
        })
    }
}
