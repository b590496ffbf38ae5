//! The reference's movement: rounds, sweeps and bookings.

use std::collections::VecDeque;

use super::language::Name;
use super::world::{DOWN, Thing, Way, World, ahead};

#[derive(Clone, Copy, PartialEq)]
enum Meeting {
    Nothing,
    Lock,
    Food,
    Push,
    Block,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Mover,
    Pushed,
    PulledBy(usize),
}

struct Booking {
    thing: Thing,
    way: Way,
    sweep: usize,
    is_swap: bool,
}

struct Round<'a> {
    world: &'a mut World,
    phase: Name,
    sweep: usize,
    bookings: Vec<Booking>,
    clashes: Vec<(Thing, Thing, Meeting)>,
}

/// Runs a phase. Each mover comes with its direction and its number of steps.
pub fn run(world: &mut World, phase: Name, movers: Vec<(Thing, Way, usize)>) {
    for &(thing, way, _) in &movers {
        world.edit(thing, |it| it.facing = way);
    }
    let is_free = |thing| !world.is(world.fresh(thing).unwrap(), "still");
    let free = movers.into_iter().filter(|mover| is_free(mover.0));
    let mut movers = Vec::from_iter(free.map(|(thing, way, steps)| (thing, way, steps, 0)));
    while !movers.is_empty() {
        let mut round = Round::new(world, phase);
        let mut waiting = Vec::from_iter(0..movers.len());
        while let Some(stage) = waiting.iter().map(|&index| movers[index].3).min() {
            for index in waiting.clone() {
                let (thing, way, _, own_stage) = &mut movers[index];
                let Some(mut thing) = round.world.fresh(*thing) else {
                    waiting.retain(|&other| other != index);
                    continue;
                };
                if *own_stage != stage {
                    continue;
                }
                if stage == 3 && phase == "move" {
                    *way = (*way + 2) % 4;
                    round.world.edit(thing, |it| it.facing = *way);
                    thing = round.world.fresh(thing).unwrap();
                }
                let sees = |meeting| round.sees(thing, *way, meeting);
                if stage == 0 && (sees(Meeting::Block) || sees(Meeting::Push)) {
                    *own_stage = if sees(Meeting::Block) { 2 } else { 1 };
                } else if round.can_step(thing, *way, Role::Mover) {
                    round.book(thing, *way);
                    waiting.retain(|&other| other != index);
                    for &other in &waiting {
                        if stage > 0 && (2..=4).contains(&movers[other].3) {
                            movers[other].3 = 0;
                        }
                    }
                } else if stage < 3 || stage == 3 && phase == "move" {
                    *own_stage += 1;
                } else {
                    waiting.retain(|&other| other != index);
                    if round.world.is(thing, "weak") {
                        round.world.destroy(thing);
                    }
                }
            }
            round.settle();
            round.sweep += 1;
        }
        for booking in round.bookings {
            world.edit(booking.thing, |it| {
                it.at = ahead(booking.thing.at, booking.way);
                it.facing = if booking.is_swap {
                    it.facing
                } else {
                    booking.way
                };
            });
        }
        movers.retain(|mover| mover.2 > 1);
        for (thing, way, steps, stage) in &mut movers {
            let now = world.fresh(*thing).filter(|it| !it.is_vacancy());
            *way = now.map_or(*way, |it| it.facing);
            *steps -= 1;
            *stage = if *stage > 0 { 5 } else { 0 };
        }
    }
}

/// Drops a piece by one cell, and returns whether anything happened.
pub fn drop_once(world: &mut World, thing: Thing) -> bool {
    let below = ahead(thing.at, DOWN);
    let mut round = Round::new(world, "fall");
    let others = round.world.at(below).into_iter();
    round.clashes = others
        .map(|other| (thing, other, round.meet(thing, other, DOWN)))
        .collect();
    let is_solid = |clash: &(_, _, Meeting)| matches!(clash.2, Meeting::Block | Meeting::Push);
    let falls = round.world.is_inside(below) && !round.clashes.iter().any(is_solid);
    if falls {
        round.settle();
        world.edit(thing, |it| it.at = below);
    }
    falls
}

impl<'a> Round<'a> {
    fn new(world: &'a mut World, phase: Name) -> Self {
        Self {
            world,
            phase,
            sweep: 0,
            bookings: Vec::new(),
            clashes: Vec::new(),
        }
    }

    fn is_booked(&self, thing: Thing, how: impl Fn(&Booking) -> bool) -> bool {
        self.bookings
            .iter()
            .any(|it| it.thing.id == thing.id && how(it))
    }

    fn meet(&self, mover: Thing, other: Thing, way: Way) -> Meeting {
        let world = &*self.world;
        let is = |property| world.is(other, property);
        let is_level = world.floats(mover) == world.floats(other);
        let is_lock = match world.is(mover, "open") {
            true => is("shut"),
            false => world.is(mover, "shut") && is("open"),
        };
        let makes_way = |it: &Booking| {
            it.sweep < self.sweep && (it.way % 2 == way % 2 || self.phase == "shift")
        };
        let is_food = !world
            .giving(mover, "eat", Some(other.noun()), false)
            .is_empty();
        match () {
            () if is_lock && is_level => Meeting::Lock,
            () if self.is_booked(other, makes_way) => Meeting::Nothing,
            () if is_food && is_level && !is("safe") => Meeting::Food,
            () if is("swap") && !is("still") => Meeting::Nothing,
            () if is("push") && !is("still") => Meeting::Push,
            () if is("weak") && is_level => Meeting::Nothing,
            () if is("stop") || is("pull") || is("push") => Meeting::Block,
            () => Meeting::Nothing,
        }
    }

    fn sees(&self, mover: Thing, way: Way, meeting: Meeting) -> bool {
        let to = ahead(mover.at, way);
        if !self.world.is_inside(to) {
            return meeting == Meeting::Block;
        }
        !self.world.is(mover, "swap")
            && self
                .world
                .at(to)
                .iter()
                .any(|&other| self.meet(mover, other, way) == meeting)
    }

    fn ahead_of(&self, thing: Thing, way: Way, role: Role) -> Vec<Thing> {
        let others = self.world.at(ahead(thing.at, way)).into_iter();
        others
            .filter(|other| role != Role::PulledBy(other.id))
            .collect()
    }

    fn can_step(&self, thing: Thing, way: Way, role: Role) -> bool {
        let lets_pass = |&other: &Thing| match self.meet(thing, other, way) {
            Meeting::Push => {
                self.world.is(other, "weak") || self.can_step(other, way, Role::Pushed)
            }
            meeting => meeting != Meeting::Block,
        };
        let swaps = role != Role::Pushed && self.world.is(thing, "swap");
        self.world.is_inside(ahead(thing.at, way))
            && (swaps || self.ahead_of(thing, way, role).iter().all(lets_pass))
    }

    fn book(&mut self, mover: Thing, way: Way) {
        let (mut queue, mut crushed, sweep) = (VecDeque::new(), Vec::new(), self.sweep);
        let join = |round: &mut Self, queue: &mut VecDeque<_>, thing, role| {
            if !round.is_booked(thing, |it| {
                (it.sweep, it.way, it.is_swap) == (sweep, way, false)
            }) {
                round.bookings.push(Booking {
                    thing,
                    way,
                    sweep,
                    is_swap: false,
                });
                queue.push_back((thing, role));
            }
        };
        join(self, &mut queue, mover, Role::Mover);
        while let Some((thing, role)) = queue.pop_front() {
            let swaps = role != Role::Pushed && self.world.is(thing, "swap");
            for other in self.ahead_of(thing, way, role) {
                match self.meet(thing, other, way) {
                    Meeting::Push if swaps => {}
                    Meeting::Push if self.can_step(other, way, Role::Pushed) => {
                        join(self, &mut queue, other, Role::Pushed)
                    }
                    Meeting::Push => crushed.push(other),
                    meeting => self.clashes.push((thing, other, meeting)),
                }
                if (swaps || self.world.is(other, "swap"))
                    && !self.world.is(other, "still")
                    && (role == Role::Mover || !self.is_booked(other, |_| true))
                {
                    self.bookings.push(Booking {
                        thing: other,
                        way: (way + 2) % 4,
                        sweep,
                        is_swap: true,
                    });
                }
            }
            for other in self.world.at(ahead(thing.at, way + 2)) {
                if self.world.is(other, "pull")
                    && !self.world.is(other, "still")
                    && !self.is_booked(other, |it| it.way % 2 == way % 2)
                    && self.can_step(other, way, Role::PulledBy(thing.id))
                {
                    join(self, &mut queue, other, Role::PulledBy(thing.id));
                }
            }
        }
        crushed.into_iter().for_each(|it| self.world.destroy(it));
    }

    fn settle(&mut self) {
        let mut unlocked = Vec::new();
        for (mover, other, meeting) in std::mem::take(&mut self.clashes) {
            if self.world.fresh(mover).is_none() || self.world.fresh(other).is_none() {
                continue;
            }
            let stays = !self.is_booked(other, |it| it.sweep == self.sweep && !it.is_swap);
            if meeting == Meeting::Lock && !unlocked.contains(&(mover.id, other.at)) {
                unlocked.push((mover.id, other.at));
                if stays {
                    self.world.destroy(mover);
                    self.world.destroy(other);
                }
            } else if meeting == Meeting::Food && stays {
                self.world.destroy(other);
            }
        }
    }
}
