//! A plain, slow second implementation of the rules, to check the engine against. It compares
//! names as strings, parses at every chance, keeps no indexes and has no limits.

pub mod language;
mod movement;
mod parse;
mod world;

use tilejam_core::{Action, Level, Outcome};

use self::language::{CONDITIONS, NOUNS, Name, PREFIXES, PROPERTIES, VERBS};
use self::world::{RIGHT, Thing, Way, World, ahead};

const ACTIONS: [Action; 4] = [Action::Up, Action::Right, Action::Down, Action::Left];

/// A piece's spelling, column, row and facing.
pub type Seen = (String, u8, u8, Action);

pub struct Reference(World);

impl Reference {
    pub fn new(level: &Level) -> Self {
        let names = [
            &NOUNS[..],
            &PROPERTIES,
            &VERBS,
            &PREFIXES,
            &CONDITIONS,
            &["and", "not"],
        ]
        .concat();
        let mut world = World {
            size: (level.width().into(), level.height().into()),
            ..World::default()
        };
        for (at, tile) in level.cells().filter(|(_, tile)| tile.as_str() != ".") {
            for (layer, piece) in tile.as_str().split('+').enumerate() {
                let (spelt, facing) = piece.split_once(':').unwrap_or((piece, "r"));
                let name = *names
                    .iter()
                    .find(|name| name.eq_ignore_ascii_case(spelt))
                    .unwrap();
                if NOUNS[..4].contains(&name) && !world.nouns.contains(&name) {
                    world.nouns.push(name);
                }
                world.things.push(Thing {
                    id: layer * 10_000 + usize::from(at.x) * 100 + usize::from(at.y),
                    name,
                    is_word: name != spelt,
                    at: (at.x.into(), at.y.into()),
                    facing: "urdl".find(facing).unwrap(),
                    floats: false,
                    is_new: false,
                });
            }
        }
        world.things.sort_by_key(|it| it.id);
        world.next_id = 30_000;
        world.parse();
        Self(world)
    }

    pub fn pieces(&self) -> Vec<Seen> {
        let see = |it: &Thing| {
            let spelt = if it.is_word {
                it.name.to_uppercase()
            } else {
                it.name.to_owned()
            };
            (spelt, it.at.0 as u8, it.at.1 as u8, ACTIONS[it.facing])
        };
        self.0.things.iter().map(see).collect()
    }

    pub fn turn(&mut self, action: Action) -> Outcome {
        let world = &mut self.0;
        world.waited = action == Action::Wait;
        for thing in world.things.clone() {
            let floats = world.is(thing, "float");
            world.edit(thing, |it| (it.floats, it.is_new) = (floats, false));
        }
        let steered = Vec::from_iter(world.things.iter().map(|&it| (it, world.steered(it))));
        steered
            .into_iter()
            .for_each(|(thing, way)| world.edit(thing, |it| it.facing = way));
        move_all(world, ACTIONS.iter().position(|&way| way == action));
        world.parse();
        transform(world);
        world.parse();
        transport(world);
        world.parse();
        grow(world);
        destroy(world);
        make(world);
        wave(world, "bonus", |world, it| {
            Vec::from_iter(meeting(world, it, "you").map(|_| it))
        });
        let won = world
            .all("you")
            .iter()
            .any(|&you| meeting(world, you, "win").is_some());
        world.parse();
        match (won, world.all("you").is_empty()) {
            (true, _) => Outcome::Won,
            (false, true) => Outcome::Lost,
            (false, false) => Outcome::Playing,
        }
    }
}

fn move_all(world: &mut World, input: Option<Way>) {
    let awake = |world: &World, property| {
        Vec::from_iter(
            world
                .all(property)
                .into_iter()
                .filter(|&it| !world.is(it, "sleep")),
        )
    };
    let count = |world: &World, it, property| world.giving(it, "is", Some(property), false).len();
    if let Some(way) = input {
        let players = awake(world, "you")
            .into_iter()
            .map(|it| (it, way, 1))
            .collect();
        movement::run(world, "you", players);
    }
    let movers = awake(world, "move").into_iter();
    let movers = movers
        .map(|it| (it, world.facing(it), count(world, it, "move")))
        .collect();
    movement::run(world, "move", movers);
    let mut riders: Vec<(Thing, Way, usize)> = Vec::new();
    for belt in world.all("shift") {
        for thing in world
            .touching(belt)
            .into_iter()
            .filter(|&it| !world.is(it, "still"))
        {
            match riders.iter_mut().find(|rider| rider.0.id == thing.id) {
                Some(rider) => rider.2 += count(world, belt, "shift"),
                None => riders.push((thing, belt.facing, count(world, belt, "shift"))),
            }
        }
    }
    movement::run(world, "shift", riders);
}

/// Whether an equal piece from an earlier turn is in the cell of one that is to be made.
fn is_there(world: &World, new: Thing) -> bool {
    let is_equal = |it: &Thing| (it.name, it.is_word) == (new.name, new.is_word) && !it.is_new;
    world.at(new.at).iter().any(is_equal)
}

fn transform(world: &mut World) {
    let (mut made, mut replaced) = (Vec::new(), Vec::new());
    let subjects = world.subjects(|rule| {
        rule.verb == "is"
            && NOUNS[..6].contains(&rule.target)
            && (!rule.not || rule.target == rule.subject)
    });
    for thing in subjects.into_iter().filter(|it| !it.is_new) {
        let rules = world.giving(thing, "is", None, false);
        if rules
            .iter()
            .any(|rule| rule.target == thing.noun() && !rule.is_all)
        {
            continue;
        }
        let is_denied = world
            .applying(thing, "is", Some(thing.noun()), false)
            .iter()
            .any(|it| it.not);
        if is_denied || rules.iter().any(|rule| !rule.is_all) {
            replaced.push(thing.id);
        }
        for rule in rules {
            made.extend(
                world
                    .product(thing, rule.target)
                    .filter(|&it| !rule.is_all || !is_there(world, it)),
            );
        }
    }
    world.things.retain(|it| !replaced.contains(&it.id));
    made.into_iter().for_each(|it| world.create(it));
}

fn transport(world: &mut World) {
    let (pads, mut jumped) = (world.all("tele"), Vec::new());
    for &pad in pads.iter().filter(|pad| !pad.is_vacancy()) {
        let twins = pads
            .iter()
            .filter(|it| it.noun() == pad.noun() && it.id != pad.id);
        let Some(&exit) = twins.min_by_key(|it| (it.id < pad.id, it.id)) else {
            continue;
        };
        let mut riders = world.touching(world.fresh(pad).unwrap());
        riders.retain(|&it| {
            it.noun() != pad.noun() && !world.is(it, "still") && !jumped.contains(&it.id)
        });
        for rider in riders {
            let to = world.fresh(exit).unwrap().at;
            world.edit(rider, |it| it.at = to);
            jumped.push(rider.id);
        }
    }
    for belt in world.all("shift") {
        for rider in world.touching(belt) {
            let way = world.fresh(belt).unwrap().facing;
            world.edit(rider, |it| it.facing = way);
        }
    }
    let mut is_restless = true;
    while std::mem::take(&mut is_restless) {
        for thing in world.all("fall").into_iter().filter(|it| !it.is_vacancy()) {
            let is_free = world.fresh(thing).is_some_and(|it| !world.is(it, "still"));
            while is_free
                && world
                    .fresh(thing)
                    .is_some_and(|it| movement::drop_once(world, it))
            {
                is_restless = true;
            }
        }
    }
}

fn grow(world: &mut World) {
    for thing in world.all("more").into_iter().filter(|it| !it.is_vacancy()) {
        for at in [RIGHT, 0, 3, 2].map(|way| ahead(thing.at, way)) {
            let hinders = |&it: &Thing| {
                (it.name, it.is_word) == (thing.name, thing.is_word)
                    || ["stop", "push", "pull"]
                        .iter()
                        .any(|solid| world.is(it, solid))
            };
            if world.is_inside(at) && !world.at(at).iter().any(hinders) {
                world.create(Thing { at, ..thing });
            }
        }
    }
}

/// The first piece with a property, among a piece and those that it touches.
fn meeting(world: &World, thing: Thing, property: Name) -> Option<Thing> {
    world
        .level_with(thing)
        .into_iter()
        .find(|&it| world.is(it, property))
}

fn wave(world: &mut World, property: Name, pick: impl Fn(&World, Thing) -> Vec<Thing>) {
    let victims = world
        .all(property)
        .into_iter()
        .flat_map(|it| pick(world, it))
        .collect();
    destroy_all(world, victims);
}

fn destroy_all(world: &mut World, mut victims: Vec<Thing>) {
    victims.sort_by_key(|it| it.id);
    victims.dedup_by_key(|it| it.id);
    victims.into_iter().for_each(|it| world.destroy(it));
}

fn destroy(world: &mut World) {
    wave(world, "sink", |world, it| {
        world
            .touching(it)
            .into_iter()
            .flat_map(|other| [it, other])
            .collect()
    });
    wave(world, "weak", |world, it| {
        Vec::from_iter((!it.is_new && !world.touching(it).is_empty()).then_some(it))
    });
    wave(world, "melt", |world, it| {
        Vec::from_iter(meeting(world, it, "hot").map(|_| it))
    });
    wave(world, "you", |world, it| {
        Vec::from_iter(meeting(world, it, "defeat").map(|_| it))
    });
    wave(world, "shut", |world, it| {
        meeting(world, it, "open").map_or(Vec::new(), |key| vec![it, key])
    });
    let is_eaten = |food: &Thing| {
        let eats = |&eater: &Thing| {
            !world
                .giving(eater, "eat", Some(food.noun()), false)
                .is_empty()
        };
        !world.is(*food, "safe") && world.touching(*food).iter().any(eats)
    };
    let food = world.things.iter().copied().filter(is_eaten).collect();
    destroy_all(world, food);
}

fn make(world: &mut World) {
    let mut made = Vec::new();
    for maker in world.subjects(|rule| rule.verb == "make" && !rule.not) {
        let mut targets = Vec::new();
        for rule in world.giving(maker, "make", None, false) {
            if !targets.contains(&rule.target) {
                targets.push(rule.target);
                made.extend(
                    world
                        .product(maker, rule.target)
                        .filter(|&it| !is_there(world, it)),
                );
            }
        }
    }
    made.into_iter().for_each(|it| world.create(it));
}
