//! The state of one mutation, and the operators that move, add and remove single pieces.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use crate::baba::kind::{EMPTY, Kind, Kinds};
use crate::baba::rules::for_each_sentence;
use crate::baba::state::State;
use crate::evolve::Mutant;
use crate::{Action, Pos, Tile};

/// A level under mutation, with the start and the end of its solution before the change.
pub struct Mutator<'a, 'b> {
    pub mutant: &'a mut Mutant<'b>,
    pub start: State,
    /// Each cell that the player steps onto in the solution, with the way that it goes.
    pub path: Vec<(Pos, Action)>,
    /// Where the solution leads.
    pub end: State,
}

impl<'a, 'b> Mutator<'a, 'b> {
    pub fn new(mutant: &'a mut Mutant<'b>) -> Self {
        let start = State::new(mutant.level);
        let mut end = start.clone();
        let mut path = Vec::new();
        for &action in mutant.solution {
            end.turn(action);
            let player = end
                .spots(Kind::YOU)
                .next()
                .filter(|_| action != Action::Wait);
            path.extend(player.map(|at| (end.board().pos(at), action)));
        }
        Self {
            mutant,
            start,
            path,
            end,
        }
    }

    /// The kinds on the grid as it is now.
    pub fn kinds(&self) -> Kinds {
        Kinds::of(self.mutant.level)
    }

    pub fn any_piece(&mut self, wanted: impl Fn(Kind) -> bool) -> Option<(Pos, Tile)> {
        let level = &*self.mutant.level;
        let cells = self.mutant.open.iter().map(|&at| (at, level[at]));
        cells
            .filter(|&(_, tile)| Kind::of(tile).is_some_and(&wanted))
            .choose(self.mutant.rng)
    }

    /// The rules at the start, each as its first and last words' kinds and its cells.
    pub fn sentences(&self) -> Vec<(Kind, Kind, [Pos; 3])> {
        let (board, mut sentences) = (self.start.board(), Vec::new());
        for_each_sentence(board, |sentence| {
            let cells = sentence.spots.map(|at| board.pos(at));
            sentences.push((sentence.subject, sentence.complement, cells));
        });
        sentences
    }

    pub fn move_piece(&mut self) {
        let spelled = self.sentences();
        let piece = self
            .any_piece(|_| true)
            .filter(|(at, _)| spelled.iter().all(|(.., cells)| !cells.contains(at)));
        if let Some((from, tile)) = piece
            && self.mutant.put_anywhere(&[tile])
        {
            self.mutant.level.set(from, EMPTY);
        }
    }

    /// Moves a word a few cells, so that it has to be pushed back.
    pub fn loosen_word(&mut self) {
        let Some((from, tile)) = self.any_piece(Kind::is_word) else {
            return;
        };
        let to = from.moved(self.mutant.any_way(), self.mutant.rng.random_range(1..=3));
        if self.mutant.put(&[(to, tile)]) {
            self.mutant.level.set(from, EMPTY);
        }
    }

    pub fn remove_piece(&mut self) {
        if let Some((at, _)) = self.any_piece(|kind| !kind.is_word()) {
            self.mutant.level.set(at, EMPTY);
        }
    }

    /// Adds objects that some rule other than YOU or WIN is about.
    pub fn add_objects(&mut self) {
        let obstacles = self
            .sentences()
            .into_iter()
            .filter(|&(_, said, _)| said != Kind::YOU && said != Kind::WIN);
        if let Some((subject, complement, _)) = obstacles.choose(self.mutant.rng) {
            self.place_objects(subject, complement);
        }
    }

    /// Objects that block or kill are drawn as lines across the path. Others are placed singly.
    pub fn place_objects(&mut self, object: Kind, complement: Kind) {
        if [Kind::STOP, Kind::KILL, Kind::SINK, Kind::HOT].contains(&complement) {
            self.mutant.draw_wall(object.tile(), &self.path);
        } else if let Some(&(at, _)) = self
            .path
            .choose(self.mutant.rng)
            .filter(|_| complement == Kind::PUSH)
        {
            self.mutant.put(&[(at, object.tile())]);
        } else {
            self.mutant.put_anywhere(&[object.tile()]);
        }
        if !self.kinds().has(object) {
            self.mutant.put_anywhere(&[object.tile()]);
        }
    }
}
