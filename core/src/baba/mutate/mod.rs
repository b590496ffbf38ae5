//! Changes to a level that keep rules whole, and put things where a solution will meet them.

mod rules;

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use self::rules::When;
use super::kind::{Kind, Kinds};
use super::rules::for_each_sentence;
use super::state::State;
use super::{EMPTY, SOLID, archive};
use crate::evolve::Site;
use crate::{Action, Pos, Tile};

/// A site, with what was known of its level before the change.
struct Workshop<'a, 'b> {
    site: &'a mut Site<'b>,
    start: State,
    /// Each cell that the player steps onto in the solution, with the way that it goes.
    trail: Vec<(Pos, Action)>,
    /// Where the solution leads.
    end: State,
}

pub fn mutate(site: &mut Site) {
    let mut shop = Workshop::new(site);
    if shop.make_playable() {
        return;
    }
    let place = archive::place(shop.start.rules(), shop.end.rules());
    let aim = shop.site.aim;
    let missed = aim
        .axes()
        .filter(|&axis| axis < rules::MECHANICS && !aim.allows(axis, place.get(axis)));
    let missed = missed
        .choose(shop.site.rng)
        .filter(|_| shop.site.rng.random_bool(0.75));
    if let Some(axis) = missed {
        let wanted = (0..4)
            .filter(|&value| aim.allows(axis, value))
            .choose(shop.site.rng);
        if place.get(axis) != 0 {
            shop.remove_mechanic(axis);
        }
        if let Some(when) = wanted.and_then(When::of) {
            shop.add_mechanic(axis, when);
        }
        return;
    }
    match shop.site.rng.random_range(0..20) {
        0..=4 => shop.site.draw_wall(SOLID, &shop.trail),
        5..=6 => shop.site.clear_wall(SOLID),
        7..=9 => shop.move_piece(),
        10..=11 => shop.loosen_word(),
        12..=14 => shop.add_objects(),
        15..=16 => shop.move_rule(),
        17 => shop.remove_piece(),
        _ => shop.add_any_mechanic(),
    }
}

/// Fills a blank grid at random.
pub fn scatter(site: &mut Site, rules: usize, walls: usize) {
    Workshop::new(site).make_playable();
    for _ in 0..rules {
        Workshop::new(site).add_any_mechanic();
    }
    for _ in 0..walls {
        site.draw_wall(SOLID, &[]);
    }
}

impl<'a, 'b> Workshop<'a, 'b> {
    fn new(site: &'a mut Site<'b>) -> Self {
        let start = State::new(site.level);
        let mut end = start.clone();
        let mut trail = Vec::new();
        for &action in site.solution {
            end.turn(action);
            let player = end
                .spots(Kind::YOU)
                .next()
                .filter(|_| action != Action::Wait);
            trail.extend(player.map(|at| (end.board().pos(at), action)));
        }
        Self {
            site,
            start,
            trail,
            end,
        }
    }

    /// The kinds on the grid as it is now.
    fn kinds(&self) -> Kinds {
        self.site
            .level
            .cells()
            .filter_map(|(_, tile)| Kind::of(tile))
            .collect()
    }

    fn any_piece(&mut self, wanted: impl Fn(Kind) -> bool) -> Option<(Pos, Tile)> {
        let level = &*self.site.level;
        let cells = self.site.open.iter().map(|&at| (at, level[at]));
        cells
            .filter(|&(_, tile)| Kind::of(tile).is_some_and(&wanted))
            .choose(self.site.rng)
    }

    /// The rules at the start, each as its first and last words' kinds and its cells.
    fn sentences(&self) -> Vec<(Kind, Kind, [Pos; 3])> {
        let (board, mut sentences) = (self.start.board(), Vec::new());
        for_each_sentence(board, |sentence| {
            sentences.push((
                sentence.subject,
                sentence.complement,
                sentence.spots.map(|at| board.pos(at)),
            ));
        });
        sentences
    }

    /// Gives `false` if nothing was lacking.
    fn make_playable(&mut self) -> bool {
        let mut lacked = false;
        for (property, usual) in [(Kind::YOU, b'b'), (Kind::WIN, b'f')] {
            let subjects = self.start.rules().having(property);
            // A level may leave X IS WIN to be spelled, or its X to be made.
            let is_in_hand = property == Kind::WIN
                && self.kinds().has(property)
                && (!self.site.solution.is_empty() || self.site.rng.random());
            if self.start.spots(property).next().is_some() || is_in_hand {
                continue;
            }
            lacked = true;
            let usual = Kind::of(Tile(usual)).expect("it is an object");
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
                self.site.put_anywhere(&[subject.tile()]);
            }
        }
        lacked
    }

    /// One that no noun names yet, and if possible one that is on the grid already.
    fn spare_object(&mut self) -> Kind {
        let kinds = self.kinds();
        let unnamed = Kinds::OBJECTS
            .iter()
            .filter(|object| !kinds.has(object.noun()));
        let present = unnamed
            .clone()
            .filter(|&object| kinds.has(object))
            .choose(self.site.rng);
        let any = present.or_else(|| unnamed.choose(self.site.rng));
        any.unwrap_or(Kind(self.site.rng.random_range(0..Kind::OBJECTS as u8)))
    }

    fn move_piece(&mut self) {
        let spelled = self.sentences();
        let piece = self
            .any_piece(|_| true)
            .filter(|(at, _)| spelled.iter().all(|(.., cells)| !cells.contains(at)));
        if let Some((from, tile)) = piece
            && self.site.put_anywhere(&[tile])
        {
            self.site.level.set(from, EMPTY);
        }
    }

    /// Moves a word a few cells, so that it has to be pushed back.
    fn loosen_word(&mut self) {
        let Some((from, tile)) = self.any_piece(Kind::is_word) else {
            return;
        };
        let to = from.moved(self.site.any_way(), self.site.rng.random_range(1..=3));
        if self.site.put(&[(to, tile)]) {
            self.site.level.set(from, EMPTY);
        }
    }

    fn remove_piece(&mut self) {
        if let Some((at, _)) = self.any_piece(|kind| !kind.is_word()) {
            self.site.level.set(at, EMPTY);
        }
    }

    /// More of something that a rule is about.
    fn add_objects(&mut self) {
        let obstacles = self
            .sentences()
            .into_iter()
            .filter(|&(_, said, _)| said != Kind::YOU && said != Kind::WIN);
        if let Some((subject, complement, _)) = obstacles.choose(self.site.rng) {
            self.place_objects(subject, complement);
        }
    }

    /// What blocks or kills comes in lines across the way. Other things come singly.
    fn place_objects(&mut self, object: Kind, complement: Kind) {
        if [Kind::STOP, Kind::KILL, Kind::SINK, Kind::HOT].contains(&complement) {
            self.site.draw_wall(object.tile(), &self.trail);
        } else if let Some(&(at, _)) = self
            .trail
            .choose(self.site.rng)
            .filter(|_| complement == Kind::PUSH)
        {
            self.site.put(&[(at, object.tile())]);
        } else {
            self.site.put_anywhere(&[object.tile()]);
        }
        if !self.kinds().has(object) {
            self.site.put_anywhere(&[object.tile()]);
        }
    }
}
