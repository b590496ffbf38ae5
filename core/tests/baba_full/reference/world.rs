//! The reference's pieces and rules. Every question is answered by looking through all of them.

use super::language::{NOUNS, Name, Term, WAYS};

pub type At = (i32, i32);
/// An index into [`WAYS`].
pub type Way = usize;
pub const RIGHT: Way = 1;
pub const DOWN: Way = 2;

/// The ids from here on are those of vacant cells.
const VACANT: usize = 1_000_000;

pub fn ahead((x, y): At, way: Way) -> At {
    [(x, y - 1), (x + 1, y), (x, y + 1), (x - 1, y)][way % 4]
}

#[derive(Clone, Copy, Debug)]
pub struct Thing {
    pub id: usize,
    pub name: Name,
    pub is_word: bool,
    pub at: At,
    pub facing: Way,
    pub floats: bool,
    pub is_new: bool,
}

impl Thing {
    pub fn noun(self) -> Name {
        if self.is_word { "text" } else { self.name }
    }

    pub fn is_vacancy(self) -> bool {
        self.id >= VACANT
    }
}

#[derive(Clone)]
pub struct Rule {
    pub subject: Name,
    pub verb: Name,
    pub target: Name,
    pub not: bool,
    pub is_all: bool,
    pub conditions: Vec<(Term, Vec<Term>)>,
    /// Whether the piece must be in the group, or outside it.
    pub member: Option<bool>,
}

#[derive(Default)]
pub struct World {
    pub size: At,
    /// In number order.
    pub things: Vec<Thing>,
    pub next_id: usize,
    /// The level's ordinary nouns.
    pub nouns: Vec<Name>,
    pub rules: Vec<Rule>,
    pub waited: bool,
}

impl World {
    pub fn is_inside(&self, (x, y): At) -> bool {
        (0..self.size.0).contains(&x) && (0..self.size.1).contains(&y)
    }

    /// The pieces of a cell, or its EMPTY piece.
    pub fn at(&self, at: At) -> Vec<Thing> {
        let mut here = Vec::from_iter(self.things.iter().copied().filter(|it| it.at == at));
        if here.is_empty() && self.is_inside(at) {
            here.push(Thing {
                id: VACANT + (at.1 * self.size.0 + at.0) as usize,
                name: "empty",
                is_word: false,
                at,
                facing: RIGHT,
                floats: false,
                is_new: false,
            });
        }
        here
    }

    pub fn named(&self, noun: Name) -> Vec<Thing> {
        let cells = (0..self.size.1).flat_map(|y| (0..self.size.0).map(move |x| (x, y)));
        let mut all = match noun {
            "empty" => cells.flat_map(|at| self.at(at)).collect(),
            _ => self.things.clone(),
        };
        all.retain(|it| it.noun() == noun);
        all
    }

    /// A piece as it is now, unless it is gone.
    pub fn fresh(&self, thing: Thing) -> Option<Thing> {
        let all = if thing.is_vacancy() {
            &self.at(thing.at)
        } else {
            &self.things
        };
        all.iter().copied().find(|it| it.id == thing.id)
    }

    pub fn floats(&self, thing: Thing) -> bool {
        thing.floats || thing.is_vacancy() && self.is(thing, "float")
    }

    /// What a piece touches, and itself.
    pub fn level_with(&self, thing: Thing) -> Vec<Thing> {
        Vec::from_iter(
            self.at(thing.at)
                .into_iter()
                .filter(|it| it.floats == thing.floats),
        )
    }

    pub fn touching(&self, thing: Thing) -> Vec<Thing> {
        Vec::from_iter(
            self.level_with(thing)
                .into_iter()
                .filter(|it| it.id != thing.id),
        )
    }

    /// The pieces of the subjects of some rules, by the order of those rules and then by number.
    pub fn subjects(&self, is_wanted: impl Fn(&Rule) -> bool) -> Vec<Thing> {
        let mut nouns = Vec::new();
        for rule in self.rules.iter().filter(|rule| is_wanted(rule)) {
            if !nouns.contains(&rule.subject) {
                nouns.push(rule.subject);
            }
        }
        nouns
            .into_iter()
            .flat_map(|noun| self.named(noun))
            .collect()
    }

    pub fn all(&self, property: Name) -> Vec<Thing> {
        let mut all = self.subjects(|rule| rule.target == property && !rule.not);
        all.retain(|&it| self.is(it, property));
        all
    }

    pub fn is(&self, thing: Thing, property: Name) -> bool {
        !self.giving(thing, "is", Some(property), false).is_empty()
    }

    /// The rules that apply to a piece and are not cancelled, with one target or with any noun.
    pub fn giving(
        &self,
        thing: Thing,
        verb: Name,
        target: Option<Name>,
        nested: bool,
    ) -> Vec<&Rule> {
        let applying = self.applying(thing, verb, target, nested);
        let is_denied = |rule: &Rule| applying.iter().any(|it| it.not && it.target == rule.target);
        applying
            .iter()
            .copied()
            .filter(|rule| !is_denied(rule))
            .collect()
    }

    pub fn applying(
        &self,
        thing: Thing,
        verb: Name,
        target: Option<Name>,
        nested: bool,
    ) -> Vec<&Rule> {
        let applies = |rule: &&Rule| {
            (rule.subject, rule.verb) == (thing.noun(), verb)
                && target.map_or(NOUNS[..6].contains(&rule.target), |it| it == rule.target)
                && (rule.conditions.iter())
                    .all(|((test, not), nouns)| self.holds(thing, test, nouns, nested) != *not)
                && rule
                    .member
                    .is_none_or(|member| self.is(thing, "group") == member)
        };
        self.rules.iter().filter(applies).collect()
    }

    fn holds(&self, thing: Thing, test: Name, arguments: &[Term], nested: bool) -> bool {
        let mut wanted = Vec::new();
        for &(word, not) in arguments {
            match word {
                "all" => wanted.extend(self.expand((word, not)).into_iter().map(|it| (it, false))),
                _ if !WAYS.contains(&word) => wanted.push((word, not)),
                _ if (WAYS[thing.facing] == word) == not => return false,
                _ => {}
            }
        }
        let (x, y) = thing.at;
        let mut found = match test {
            "lonely" => return self.at(thing.at).len() == 1,
            "idle" => return self.waited,
            "on" => self.at(thing.at),
            "facing" => self.at(ahead(thing.at, thing.facing)),
            "near" => (0..9)
                .flat_map(|n| self.at((x + n % 3 - 1, y + n / 3 - 1)))
                .collect(),
            _ => [self.things.clone(), self.named("empty")].concat(),
        };
        found.retain(|it| it.id != thing.id);
        match test {
            "without" => !wanted
                .iter()
                .any(|&want| self.can_find(&[want], &found, nested)),
            _ => self.can_find(&wanted, &found, nested),
        }
    }

    /// Tries every way of giving each noun a piece of its own.
    fn can_find(&self, wanted: &[Term], found: &[Thing], nested: bool) -> bool {
        let Some((&(noun, not), rest)) = wanted.split_first() else {
            return true;
        };
        (0..found.len()).any(|index| {
            let it = found[index];
            let is_it = if noun == "group" {
                self.is_member(it, nested)
            } else {
                it.noun() == noun
            };
            let fits = if not {
                !is_it && self.nouns.contains(&it.noun())
            } else {
                is_it
            };
            fits && self.can_find(
                rest,
                &[&found[..index], &found[index + 1..]].concat(),
                nested,
            )
        })
    }

    fn is_member(&self, thing: Thing, nested: bool) -> bool {
        let rules =
            || (self.rules.iter()).filter(|it| (it.subject, it.target) == (thing.noun(), "group"));
        match nested {
            true => rules().all(|rule| !rule.not) && rules().any(|rule| rule.conditions.is_empty()),
            false => !self.giving(thing, "is", Some("group"), true).is_empty(),
        }
    }

    pub fn expand(&self, term: Term) -> Vec<Name> {
        match term {
            ("all", false) | ("group", true) => self.nouns.clone(),
            ("all", true) => vec!["text", "empty"],
            (noun, true) => self
                .nouns
                .iter()
                .copied()
                .filter(|&it| it != noun)
                .collect(),
            (noun, false) => vec![noun],
        }
    }

    pub fn create(&mut self, mut thing: Thing) {
        (thing.id, thing.is_new, thing.floats) = (self.next_id, true, false);
        self.next_id += 1;
        self.things.push(thing);
        let floats = self.is(thing, "float");
        self.edit(thing, |it| it.floats = floats);
    }

    pub fn edit(&mut self, thing: Thing, edit: impl FnOnce(&mut Thing)) {
        if let Some(it) = self.things.iter_mut().find(|it| it.id == thing.id) {
            edit(it);
        }
    }

    /// The way that the direction words turn a piece, or else its facing.
    pub fn steered(&self, thing: Thing) -> Way {
        let (mut best, mut most) = (thing.facing, 0);
        for way in (1..=4).map(|turns| (thing.facing + turns) % 4) {
            let votes = self.giving(thing, "is", Some(WAYS[way]), false).len();
            if votes > most && !self.is(thing, "sleep") {
                (best, most) = (way, votes);
            }
        }
        best
    }

    pub fn facing(&self, thing: Thing) -> Way {
        if thing.is_vacancy() {
            self.steered(thing)
        } else {
            thing.facing
        }
    }

    /// What a piece makes by a rule with some target.
    pub fn product(&self, maker: Thing, target: Name) -> Option<Thing> {
        (target != "empty").then(|| Thing {
            name: if target == "text" {
                maker.noun()
            } else {
                target
            },
            is_word: target == "text",
            facing: self.facing(maker),
            ..maker
        })
    }

    pub fn destroy(&mut self, thing: Thing) {
        if let Some(thing) = self.fresh(thing).filter(|&it| !self.is(it, "safe")) {
            let rules = self.giving(thing, "has", None, false);
            let contents = Vec::from_iter(
                rules
                    .iter()
                    .filter_map(|rule| self.product(thing, rule.target)),
            );
            self.things.retain(|it| it.id != thing.id);
            contents.into_iter().for_each(|it| self.create(it));
        }
    }
}
