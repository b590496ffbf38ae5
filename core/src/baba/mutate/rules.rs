//! Adding, moving and removing whole rules.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::Workshop;
use crate::Action;
use crate::baba::EMPTY;
use crate::baba::kind::{Kind, Kinds};

/// The axes of the archive's map.
pub const MECHANICS: usize = 9;
/// The last word of each mechanic's rule. The first two end in a noun.
const PROPERTIES: [Kind; MECHANICS - 2] = [
    Kind::PUSH,
    Kind::MOVE,
    Kind::STOP,
    Kind::KILL,
    Kind::SINK,
    Kind::HOT,
    Kind::YOU,
];
const TRIES: usize = 24;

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
        [
            None,
            Some(Self::AtEnd),
            Some(Self::AtStart),
            Some(Self::Always),
        ][usize::from(value & 3)]
    }
}

impl Workshop<'_, '_> {
    pub fn add_any_mechanic(&mut self) {
        let axis = self.site.rng.random_range(0..MECHANICS);
        let when = When::of(self.site.rng.random_range(1..4)).expect("the value is not 0");
        self.add_mechanic(axis, when);
    }

    pub fn add_mechanic(&mut self, axis: usize, when: When) {
        let objects = self.kinds() & Kinds::OBJECTS;
        let present = objects.iter().choose(self.site.rng);
        let subject = present
            .filter(|_| axis == 0 || self.site.rng.random_bool(0.15))
            .unwrap_or_else(|| self.spare_object());
        let complement = match axis {
            0 => subject.noun(),
            1 => (objects
                .iter()
                .filter(|&other| other != subject)
                .choose(self.site.rng))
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
            let melting = self
                .start
                .rules()
                .you_order
                .first()
                .copied()
                .unwrap_or(subject);
            self.spell([melting.noun(), Kind::IS, Kind::MELT], When::Always);
        }
    }

    pub fn remove_mechanic(&mut self, axis: usize) {
        let first_you = self.start.rules().you_order.first().copied();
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
            .site
            .level
            .cells()
            .filter(|&(_, tile)| axis >= 2 && tile == PROPERTIES[axis - 2].tile());
        cells.extend(loose.map(|(at, _)| at));
        for at in cells
            .into_iter()
            .filter(|at| others.iter().all(|rule| !rule.2.contains(at)))
        {
            self.site.level.set(at, EMPTY);
        }
    }

    pub fn move_rule(&mut self) {
        let Some(&(subject, complement, cells)) = self.sentences().choose(self.site.rng) else {
            return;
        };
        let when = When::of(self.site.rng.random_range(1..4)).filter(|_| complement != Kind::YOU);
        if self.spell(
            [subject.noun(), Kind::IS, complement],
            when.unwrap_or(When::Always),
        ) {
            for at in cells {
                self.site.level.set(at, EMPTY);
            }
        }
    }

    /// Gives `false` if it found no room.
    pub fn spell(&mut self, words: [Kind; 3], when: When) -> bool {
        let words = words.map(Kind::tile);
        if when == When::Always || self.trail.is_empty() {
            return self.site.put_aside(&words, &self.trail);
        }
        (0..TRIES).any(|_| {
            // A word on a straight stretch of the trail is pushed to just past its end.
            let step = self.site.rng.random_range(0..self.trail.len());
            let (met, way) = self.trail[step];
            let straight = self.trail[step..]
                .iter()
                .take_while(|&&(_, later)| later == way);
            let left_at = straight.last().map_or(met, |&(at, _)| at).moved(way, 1);
            let across = if matches!(way, Action::Left | Action::Right) {
                Action::Down
            } else {
                Action::Right
            };
            let pushed = self.site.rng.random_range(0..3);
            let rule_at = if when == When::AtStart { met } else { left_at };
            let cells = [0, 1, 2].map(|word| match word == pushed {
                true => (met, words[word as usize]),
                false => (rule_at.moved(across, word - pushed), words[word as usize]),
            });
            self.site.level.get(left_at) == Some(EMPTY) && self.site.put(&cells)
        })
    }
}
