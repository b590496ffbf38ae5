//! Mutation operators that keep to a level's own walls and pieces, and leave its scenery alone.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::sketch::{BASICS, IDEAS};
use crate::evolve::{Mutant, Site};
use crate::{Piece, Pos, Tile, TileLook};

pub fn mutate(mutant: &mut Mutant) {
    let site = &mut Site::new(mutant);
    let is_unsolved = site.mutant.solution.is_empty();
    let has_aim = site.mutant.aim.axes().next().is_some();
    _ = match site.mutant.rng.random_range(0..20) {
        0..6 if is_unsolved => supply_basics(site),
        6..10 if is_unsolved => add_word(site),
        0..6 if has_aim => add_mechanic(site),
        0..4 => draw_wall(site),
        4..10 | 19 => move_piece(site),
        10..13 => remove_piece(site),
        13..15 => copy_object(site),
        15 => move_rule(site),
        16 => remove_rule(site),
        17 => add_word(site),
        _ => add_mechanic(site),
    };
}

/// Adds what is missing of a player and a goal, each with its rule.
fn supply_basics(site: &mut Site) -> Option<()> {
    for (sentence, object) in BASICS.0.iter().zip(BASICS.1) {
        let words = tiles(sentence);
        let mut rules = site.start.rules.iter();
        let rule = rules.find(|rule| rule.tiles.last() == words.last());
        let object = match rule {
            Some(rule) => rule.tiles[0].as_str().to_lowercase().parse().ok()?,
            None => site.spell_aside(&words).map(|()| tiles(object)[0])?,
        };
        if !site.sorts.contains_key(&object) {
            put_anywhere(site, object)?;
        }
    }
    Some(())
}

/// Puts a word in line with one that is in no rule, which mends a sentence that lacks just that.
fn add_word(site: &mut Site) -> Option<()> {
    let loose = site.any_piece(|site, it| site.is_word(it) && is_loose(site, it))?;
    let objects = site.start.pieces.iter().filter(|it| !site.is_word(it));
    let noun = Vec::from_iter(objects).choose(site.mutant.rng)?.tile;
    let words = tiles(&format!(
        "IS IS YOU WIN PUSH {}",
        noun.as_str().to_uppercase()
    ));
    let at = loose.at.moved(site.mutant.any_way(), 1);
    let word = *words.choose(site.mutant.rng)?;
    site.is_free(at).then(|| site.put(at, word))
}

fn add_mechanic(site: &mut Site) -> Option<()> {
    let (sentences, objects) = IDEAS.choose(site.mutant.rng)?;
    for sentence in *sentences {
        site.spell_aside(&tiles(sentence))?;
    }
    (objects.iter()).try_for_each(|object| put_anywhere(site, tiles(object)[0]))
}

fn draw_wall(site: &mut Site) -> Option<()> {
    let wall = match site.wall() {
        Some(wall) => wall,
        None => site
            .spell_aside(&tiles("WALL IS STOP"))
            .map(|()| tiles("wall")[0])?,
    };
    site.mutant.draw_wall(wall, site.path.get(1..)?);
    Some(())
}

/// Half of the time, only by a cell or two.
fn move_piece(site: &mut Site) -> Option<()> {
    let wall = site.wall();
    let from = site
        .any_piece(|site, it| Some(it.tile) != wall && is_loose(site, it))?
        .at;
    let near = from.moved(site.mutant.any_way(), site.mutant.rng.random_range(1..=2));
    let to = match site.is_free(near) && site.mutant.rng.random() {
        true => near,
        false => any_floor(site)?,
    };
    site.lift(from).map(|piece| site.put(to, piece))
}

/// Takes a piece from beside the floor, which may open a gap in a wall.
fn remove_piece(site: &mut Site) -> Option<()> {
    let floor = floor(site);
    let is_beside = |it: &Piece| it.at.neighbours().any(|at| floor.contains(&at));
    let piece = site.any_piece(|site, it| is_beside(it) && is_loose(site, it))?;
    site.lift(piece.at).map(drop)
}

fn copy_object(site: &mut Site) -> Option<()> {
    let wall = site.wall();
    let is_object = |site: &Site, it: &Piece| site.sorts[&it.tile].1 == TileLook::Object;
    let piece = site.any_piece(|site, it| is_object(site, it) && Some(it.tile) != wall)?;
    put_anywhere(site, piece.tile)
}

fn move_rule(site: &mut Site) -> Option<()> {
    let rule = site.start.rules.choose(site.mutant.rng)?.clone();
    let region = site.region(site.path.first()?.0, &[]);
    site.spell_within(&rule.tiles, &region)?;
    site.lift_rule(&rule);
    Some(())
}

fn remove_rule(site: &mut Site) -> Option<()> {
    let rule = site.start.rules.choose(site.mutant.rng)?.clone();
    site.lift_rule(&rule);
    Some(())
}

fn put_anywhere(site: &mut Site, piece: Tile) -> Option<()> {
    any_floor(site).map(|at| site.put(at, piece))
}

fn any_floor(site: &mut Site) -> Option<Pos> {
    floor(site).choose(site.mutant.rng).copied()
}

/// The free cells that the player can get to, or all of them if there is no player.
fn floor(site: &Site) -> Vec<Pos> {
    let region = site.path.first().map(|&(at, _)| site.region(at, &[]));
    let is_in_reach = |at: &Pos| region.as_ref().is_none_or(|region| region.contains(at));
    let open = site.mutant.open.iter().copied();
    open.filter(|at| site.is_free(*at) && is_in_reach(at))
        .collect()
}

fn is_loose(site: &Site, piece: &Piece) -> bool {
    site.rules_at(piece.at).next().is_none()
}

fn tiles(text: &str) -> Vec<Tile> {
    text.split(' ').flat_map(str::parse).collect()
}
