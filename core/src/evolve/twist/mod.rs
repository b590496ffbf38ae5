//! Mutations for either Baba that add a whole idea at once, since half of one earns nothing.
//!
//! The ideas are those that the cartographer builds levels from: a *gate* across the known solution's
//! path with a way past it, or a *goal* that takes more than walking up to it.

mod site;

use rand::RngExt;
use rand::seq::IndexedRandom;

use self::site::Region;
pub(crate) use self::site::Site;
pub(super) use self::site::is_word;
use super::mutant::{MAX_TRIES, Mutant};
use crate::invent::{Scene, Step};
use crate::{Action, Frame, Pos, Rule, Tile, TileLook};

const MAX_BARRIER_CELLS: usize = 10;
/// An idea's pieces keep to so many cells near its barrier, so that they belong together.
const STAGE_CELLS: usize = 60;

/// Adds an idea to a level that has a solution. After `None` the level is spoilt.
pub(super) fn twist(mutant: &mut Mutant) -> Option<()> {
    let mut site = Site::new(mutant);
    match site.mutant.rng.random_range(0..10) {
        0..6 => gate(&mut site),
        6..8 => goal(&mut site),
        _ => loosen(&mut site),
    }
}

/// Pulls back a word of a rule, so that the rule has to be made, or a piece that the solution pushes.
fn loosen(site: &mut Site) -> Option<()> {
    let (from, _) = *site.path.choose(site.mutant.rng)?;
    let region = site.region(from, &[]);
    let piece = site.any_piece(|site, piece| {
        let is_pushed = !site.end.pieces.contains(piece) && piece.at != site.path[0].0;
        (site.is_word(piece) || is_pushed)
            && piece.at.neighbours().any(|at| region.contains(&at))
            && !site.rules_at(piece.at).any(|it| it.text.ends_with(" YOU"))
    })?;
    site.loosen(piece.at, &region)
}

fn gate(site: &mut Site) -> Option<()> {
    let scene = scene(site, "gate")?;
    let barrier = scene.barrier?;
    let cuts = (0..MAX_TRIES / 4).filter_map(|_| cut(site));
    let (before, cells) = cuts.min_by_key(|(_, cells)| cells.len())?;
    let (door, mut region) = (cells[0], site.region(before, &cells));
    let heading = (Action::WAYS.into_iter()).find(|&way| before.moved(way, 1) == door)?;
    scene.headings.contains(&heading).then_some(())?;
    let game = site.mutant.level.game();
    let turned = game.tile(&format!("{barrier}:{}", heading.opposite().letter()));
    let barrier = turned.ok().filter(|_| scene.is_turned).unwrap_or(barrier);
    for &at in &cells {
        let tile = match scene.is_narrow && at != door {
            true => site.wall()?,
            false => barrier,
        };
        site.put(at, tile);
    }
    region.truncate(STAGE_CELLS);
    (scene.steps.iter()).try_for_each(|(step, tiles)| stage(site, *step, tiles, &region, door))
}

/// A cell of the path, and free cells that part it from the rest. The first is the next on the path.
fn cut(site: &mut Site) -> Option<(Pos, Vec<Pos>)> {
    let end = site.path.len().checked_sub(1).filter(|&end| end > 1)?;
    let index = site.mutant.rng.random_range(1..=end).min(end - 1);
    let [(before, _), (door, way), (after, _)] =
        [index - 1, index, index + 1].map(|it| site.path[it]);
    let mut cells = vec![door];
    if index + 1 == end && site.mutant.rng.random() {
        let rows = [-1, 0, 1].map(|rows| after.moved(Action::Down, rows));
        let ring = rows.map(|at| [-1, 0, 1].map(|columns| at.moved(Action::Right, columns)));
        let is_new = |at: &Pos| site.is_free(*at) && ![door, after].contains(at);
        cells.extend(ring.into_iter().flatten().filter(is_new));
    } else {
        for side in Action::WAYS
            .into_iter()
            .filter(|&it| it != way && it != way.opposite())
        {
            let line = (1..=MAX_BARRIER_CELLS as i8).map(|steps| door.moved(side, steps));
            cells.extend(line.take_while(|&at| site.is_free(at)));
        }
    }
    let parts = site.is_free(door)
        && cells.len() <= MAX_BARRIER_CELLS
        && site.path[..index].iter().all(|(at, _)| !cells.contains(at))
        && !site.region(before, &cells).contains(&after);
    parts.then_some((before, cells))
}

fn goal(site: &mut Site) -> Option<()> {
    let scene = scene(site, "goal").filter(|it| it.barrier.is_none())?;
    let (rule, noun) = subject(&site.end, "WIN")?;
    let (rule, end) = (rule.clone(), site.path.last()?.0);
    let is_goal =
        |site: &Site, tile: &Tile| site.sorts.get(tile) == Some(&(noun.clone(), TileLook::Object));
    let is_about_goal = |(step, tiles): &(Step, Vec<Tile>)| match step {
        Step::Here => is_goal(site, &tiles[0]),
        _ => *step == Step::Keep && *tiles == rule.tiles,
    };
    let (same, mut steps): (Vec<_>, Vec<_>) = scene.steps.into_iter().partition(is_about_goal);
    if !same.iter().any(|it| it.0 == Step::Keep) {
        site.lift_rule(
            &site
                .start
                .rules
                .iter()
                .find(|it| it.text == rule.text)?
                .clone(),
        );
    }
    // If the goal has to be made, what it is made from takes its place.
    if !same.iter().any(|it| it.0 == Step::Here) {
        let piece = site.any_piece(|site, it| it.at == end && is_goal(site, &it.tile))?;
        site.lift(piece.at);
        let source = steps.iter().position(|it| it.0 == Step::Here)?;
        site.put(piece.at, steps.remove(source).1[0]);
    }
    let from = [site.path[0].0, end][usize::from(site.mutant.rng.random_bool(0.6))];
    let mut region = site.region(from, &[]);
    region.truncate(STAGE_CELLS);
    (steps.iter()).try_for_each(|(step, tiles)| stage(site, *step, tiles, &region, end))
}

/// Places the words or the object of one step. `None` if they do not fit.
fn stage(site: &mut Site, step: Step, tiles: &[Tile], region: &Region, door: Pos) -> Option<()> {
    let standing = site
        .start
        .rules
        .iter()
        .find(|it| it.tiles == tiles)
        .cloned();
    match step {
        Step::Keep if standing.is_some() => {}
        Step::Keep => site.spell_aside(tiles)?,
        Step::Break | Step::Make => {
            standing.inspect(|rule| site.lift_rule(rule));
            let cells = site.spell_within(tiles, region)?;
            if step == Step::Make {
                let loose = *cells.choose(site.mutant.rng)?;
                site.loosen(loose, region)?;
            }
        }
        Step::Push => {
            let at = site.pulled(door, region)?;
            site.put(at, tiles[0]);
        }
        Step::Here => {
            let spare = region
                .iter()
                .filter(|&&at| site.is_free(at) && !site.is_trodden(at));
            let at = *Vec::from_iter(spare).choose(site.mutant.rng)?;
            site.put(*at, tiles[0]);
        }
        // The others are for a level that is built round them.
        _ => return None,
    }
    Some(())
}

/// An idea for the level's own player and goal. Its other nouns are now new to the level, so that it
/// leaves the puzzle as it is, and now the level's own, so that they can play a second part.
fn scene(site: &mut Site, kind: &str) -> Option<Scene> {
    let frame = if kind == "goal" {
        &site.end
    } else {
        &site.start
    };
    let mut roles = vec![("baba", subject(frame, "YOU")?.1)];
    roles.extend(subject(&site.end, "WIN").map(|(_, noun)| ("flag", noun)));
    let is_apart = site.mutant.rng.random_bool(0.7);
    let busy = site.sorts.values().map(|(name, _)| name.as_str());
    let busy = Vec::from_iter(busy.filter(|_| is_apart));
    let game = site.mutant.level.game();
    (0..MAX_TRIES).find_map(|_| Scene::within(game, kind, &roles, &busy, site.mutant.rng))
}

/// A plain rule that gives a property, and its subject in lower case.
fn subject<'a>(frame: &'a Frame, property: &str) -> Option<(&'a Rule, String)> {
    let mut rules = frame.rules_in_force();
    rules.find_map(|rule| match Vec::from_iter(rule.text.split(' '))[..] {
        [noun, "IS", last] if last == property => Some((rule, noun.to_lowercase())),
        _ => None,
    })
}
