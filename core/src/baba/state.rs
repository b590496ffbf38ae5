//! One position of the game, and the turn that leads to the next.

use super::board::{Board, Id, Piece, Spot};
use super::kind::{Kind, Kinds};
use super::rules::Rules;
use crate::solve::StepEffect;
use crate::{Action, Level, Outcome};

#[derive(Debug)]
pub(super) struct State {
    board: Board,
    /// Always what the words on `board` spell.
    rules: Rules,
    /// Whether collisions have been resolved since the rules were read. If so, a new one can happen
    /// only in a cell that a piece has just entered.
    settled: bool,
}

impl State {
    pub fn new(level: &Level) -> Self {
        let mut state = Self {
            board: Board::new(level),
            rules: Rules::default(),
            settled: false,
        };
        state.read_rules();
        state.transform();
        state
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The cells of the objects that have a property.
    pub fn spots(&self, property: Kind) -> impl Iterator<Item = Spot> + Clone {
        self.board.spots(self.rules.having(property))
    }

    /// False only if a position with no YOU object can never get one. Getting one needs a word to
    /// move, and a MOVE object that nothing pushes stays in its own row or column.
    pub fn may_regain_you(&self) -> bool {
        let movers = self.rules.having(Kind::MOVE);
        let is_in_line_with_a_word = |mover: &Piece| {
            let from = self.board.pos(mover.at);
            let mut words = self.board.spots(Kinds::WORDS).map(|at| self.board.pos(at));
            match mover.facing {
                Action::Left | Action::Right => words.any(|word| word.y == from.y),
                _ => words.any(|word| word.x == from.x),
            }
        };
        movers.any()
            && (self.board.pieces().iter())
                .filter(|piece| piece.exists() && movers.has(piece.kind))
                .any(|mover| self.pushable().has(mover.kind) || is_in_line_with_a_word(mover))
    }

    /// Jumps to another position of the same level. Nothing transforms, as no word was pushed.
    pub fn arrange(&mut self, pieces: impl Iterator<Item = (Id, Spot, Kind, Action)>) {
        self.board.arrange(pieces);
        self.read_rules();
        self.settled = !self.may_collide();
    }

    /// Whether waiting would change nothing.
    pub fn is_at_rest(&self) -> bool {
        self.spots(Kind::MOVE).next().is_none() && (self.settled || !self.may_collide())
    }

    /// What happens if the only YOU object steps onto a cell, in a position at rest.
    pub fn step_effect(&self, at: Spot, way: Action) -> StepEffect {
        let having = |property| self.rules.having(property);
        let you = having(Kind::YOU);
        // The only YOU object is the player, who will have left its present cell by then.
        let others_at = |at| {
            let here = self.board.kinds_at(at);
            here ^ (here & you)
        };
        let mut end = at;
        loop {
            let there = others_at(end);
            if self.board.is_solid(end) || there.meets(having(Kind::STOP)) {
                return StepEffect::Blocked;
            }
            if !there.meets(self.pushable()) {
                break;
            }
            end = self.board.beside(end, way);
        }
        let mut eventful = having(Kind::WIN) | having(Kind::KILL) | having(Kind::SINK);
        if you.meets(having(Kind::HOT) | having(Kind::MELT)) {
            eventful |= having(Kind::HOT) | having(Kind::MELT);
        }
        if end != at || others_at(at).meets(eventful) {
            StepEffect::Eventful
        } else {
            StepEffect::Free
        }
    }

    /// Puts the only YOU object on a cell outside any turn.
    pub fn place_player(&mut self, at: Spot) {
        let mut kinds = self.rules.you_order.iter();
        if let Some(id) = kinds.find_map(|&kind| self.board.walk(kind).next(&self.board)) {
            self.board.relocate(id, at);
        }
    }

    pub fn turn(&mut self, action: Action) -> Outcome {
        if action != Action::Wait {
            for kind in self.rules.you_order.clone() {
                let mut walk = self.board.walk(kind);
                while let Some(id) = walk.next(&self.board) {
                    self.try_move(id, action);
                }
            }
            self.collide();
        }
        for kind in self.rules.move_order.clone() {
            let mut walk = self.board.walk(kind);
            while let Some(id) = walk.next(&self.board) {
                if !self.try_move(id, self.board[id].facing) {
                    self.board.turn_around(id);
                }
            }
        }
        if !self.settled || !self.rules.move_order.is_empty() {
            self.collide();
        }
        if self.board.end_turn().meets(Kinds::WORDS) {
            self.read_rules();
            self.transform();
        }
        self.outcome()
    }

    fn read_rules(&mut self) {
        self.rules = Rules::read(&self.board);
        self.settled = false;
    }

    fn transform(&mut self) {
        if let Some(into) = self.rules.transformation(&self.board) {
            self.board.transform(&into);
        }
    }

    fn pushable(&self) -> Kinds {
        Kinds::WORDS | self.rules.having(Kind::PUSH)
    }

    fn try_move(&mut self, id: Id, way: Action) -> bool {
        let Some(mut at) = self.end_of_chain(id, way) else {
            return false;
        };
        // From the far end, so that no cell takes pieces in before its own have left.
        loop {
            at = self.board.beside(at, way.opposite());
            if at == self.board[id].at {
                self.board.shift(id, way);
                return true;
            }
            self.board.shift_all(at, self.pushable(), way);
        }
    }

    /// The last cell that a piece's move would fill, or `None` if the move is blocked.
    fn end_of_chain(&self, id: Id, way: Action) -> Option<Spot> {
        let mover = &self.board[id];
        if mover.has_moved() {
            return None;
        }
        let you = self.rules.having(Kind::YOU);
        let mut at = mover.at;
        let mut arriving = Kinds::from(mover.kind);
        while arriving.any() {
            at = self.board.beside(at, way);
            if self.board.is_solid(at) {
                return None;
            }
            let mut pushed = Kinds::NONE;
            for piece in self.board.stack(at) {
                let blocks = if self.rules.having(Kind::STOP).has(piece.kind) {
                    true
                } else if self.pushable().has(piece.kind) {
                    pushed |= piece.kind;
                    piece.has_moved()
                } else if you.has(piece.kind) {
                    arriving.meets(you)
                } else {
                    self.rules.having(Kind::MOVE).has(piece.kind)
                };
                if blocks {
                    return None;
                }
            }
            arriving = pushed;
        }
        Some(at)
    }

    /// The kinds of which every collision involves at least one.
    fn harmful(&self) -> Kinds {
        let having = |property| self.rules.having(property);
        having(Kind::KILL) | having(Kind::SINK) | having(Kind::MELT)
    }

    fn may_collide(&self) -> bool {
        (self.board.spots(self.harmful())).any(|at| self.victims(at).any())
    }

    fn collide(&mut self) {
        let settled = std::mem::replace(&mut self.settled, true);
        let harmful = self.harmful();
        if !harmful.any() {
            return;
        }
        if settled {
            let mut walk = self.board.walk_moved();
            while let Some(id) = walk.next(&self.board) {
                self.collide_at(self.board[id].at);
            }
        } else {
            for kind in harmful.iter() {
                let mut walk = self.board.walk(kind);
                while let Some(id) = walk.next(&self.board) {
                    self.collide_at(self.board[id].at);
                }
            }
        }
    }

    fn collide_at(&mut self, at: Spot) {
        loop {
            let victims = self.victims(at);
            if !victims.any() {
                return;
            }
            self.board.destroy(at, victims);
        }
    }

    /// The kinds destroyed in a cell by the first of the three collision rules that applies.
    fn victims(&self, at: Spot) -> Kinds {
        let [you, kill, sink, hot, melt] =
            [Kind::YOU, Kind::KILL, Kind::SINK, Kind::HOT, Kind::MELT]
                .map(|property| self.rules.having(property));
        let here = self.board.kinds_at(at);
        let is_object = |piece: &&Piece| !piece.kind.is_word();
        if here.meets(you) && here.meets(kill | sink) {
            you | kill | sink
        } else if here.meets(sink) && self.board.stack(at).filter(is_object).count() > 1 {
            Kinds::OBJECTS
        } else if here.meets(hot) && here.meets(melt) {
            hot | melt
        } else {
            Kinds::NONE
        }
    }

    fn outcome(&self) -> Outcome {
        let win = self.rules.having(Kind::WIN);
        let mut outcome = Outcome::Lost;
        for &kind in &self.rules.you_order {
            let mut walk = self.board.walk(kind);
            while let Some(id) = walk.next(&self.board) {
                if self.board.kinds_at(self.board[id].at).meets(win) {
                    return Outcome::Won;
                }
                outcome = Outcome::Playing;
            }
        }
        outcome
    }
}

impl Clone for State {
    fn clone(&self) -> Self {
        Self {
            board: self.board.clone(),
            rules: self.rules.clone(),
            settled: self.settled,
        }
    }

    // A derived `clone_from` would allocate.
    fn clone_from(&mut self, source: &Self) {
        self.board.clone_from(&source.board);
        self.rules.clone_from(&source.rules);
        self.settled = source.settled;
    }
}
