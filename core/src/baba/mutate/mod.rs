//! Mutation operators that keep rules whole, and put pieces in the way of the known solution.

mod pieces;
mod rules;

use rand::RngExt;
use rand::seq::IteratorRandom;

use self::pieces::Mutator;
use self::rules::When;
use super::archive;
use super::kind::SOLID;
use crate::evolve::Mutant;

pub fn mutate(mutant: &mut Mutant) {
    let mut mutator = Mutator::new(mutant);
    if mutator.make_playable() {
        return;
    }
    let place = archive::place(mutator.start.rules(), mutator.end.rules());
    let aim = mutator.mutant.aim;
    let missed = aim
        .axes()
        .filter(|&axis| axis < archive::MECHANICS.len() && !aim.allows(axis, place.get(axis)));
    let missed = missed
        .choose(mutator.mutant.rng)
        .filter(|_| mutator.mutant.rng.random_bool(0.75));
    if let Some(axis) = missed {
        let wanted = (0..4)
            .filter(|&value| aim.allows(axis, value))
            .choose(mutator.mutant.rng);
        if place.get(axis) != 0 {
            mutator.remove_mechanic(axis);
        }
        if let Some(when) = wanted.and_then(When::of) {
            mutator.add_mechanic(axis, when);
        }
        return;
    }
    match mutator.mutant.rng.random_range(0..20) {
        0..=4 => mutator.mutant.draw_wall(SOLID, &mutator.path),
        5..=6 => mutator.mutant.clear_wall(SOLID),
        7..=9 => mutator.move_piece(),
        10..=11 => mutator.loosen_word(),
        12..=14 => mutator.add_objects(),
        15..=16 => mutator.move_rule(),
        17 => mutator.remove_piece(),
        _ => mutator.add_any_mechanic(),
    }
}

/// Fills a blank grid at random.
pub fn scatter(mutant: &mut Mutant, rules: usize, walls: usize) {
    Mutator::new(mutant).make_playable();
    for _ in 0..rules {
        Mutator::new(mutant).add_any_mechanic();
    }
    for _ in 0..walls {
        mutant.draw_wall(SOLID, &[]);
    }
}
