//! A play as people see it: the engine's state, drawn as frames.

use super::archive;
use super::kind::{Kind, SOLID};
use super::rules::{Rules, for_each_sentence};
use super::state::State;
use crate::archive::Place;
use crate::{Action, Frame, Level, Outcome, Piece, PieceId, Play, Pos, Rule};

#[derive(Clone)]
pub(super) struct BabaPlay {
    state: State,
    outcome: Outcome,
    first_rules: Rules,
    /// Before the last turn.
    last_rules: Rules,
    solids: Vec<Pos>,
}

impl BabaPlay {
    pub fn new(level: &Level) -> Self {
        let state = State::new(level);
        let solids = level.cells().filter(|&(_, tile)| tile == SOLID);
        Self {
            outcome: Outcome::Playing,
            first_rules: state.rules().clone(),
            last_rules: state.rules().clone(),
            solids: solids.map(|(at, _)| at).collect(),
            state,
        }
    }

    /// Higher layers are drawn later, so that what a player must see is not covered.
    fn layer(&self, kind: Kind) -> impl Ord + use<> {
        let has = |property| self.state.rules().having(property).has(kind);
        let moves = has(Kind::PUSH) || has(Kind::MOVE);
        (has(Kind::YOU), kind.is_word(), moves, has(Kind::WIN))
    }

    fn pieces(&self) -> Vec<Piece> {
        let board = self.state.board();
        let ids_after_pieces = board.pieces().len() as u16..;
        let solids = self.solids.iter().zip(ids_after_pieces);
        let solids = solids.map(|(&at, id)| Piece {
            id: PieceId(id),
            tile: SOLID,
            at,
            facing: Action::Right,
        });
        let mut pieces: Vec<_> = board.pieces().iter().zip(0..).collect();
        pieces.retain(|(piece, _)| piece.exists());
        pieces.sort_by_key(|(piece, _)| self.layer(piece.kind));
        let pieces = pieces.into_iter().map(|(piece, id)| Piece {
            id: PieceId(id),
            tile: piece.kind.tile(),
            at: board.pos(piece.at),
            facing: piece.facing,
        });
        solids.chain(pieces).collect()
    }

    fn rules(&self) -> Vec<Rule> {
        let board = self.state.board();
        let mut rules: Vec<Rule> = Vec::new();
        for_each_sentence(board, |sentence| {
            let words = [sentence.subject.noun(), Kind::IS, sentence.complement];
            let tiles = words.map(Kind::tile);
            let cells = sentence.spots.map(|at| board.pos(at));
            match rules.iter_mut().find(|rule| rule.tiles == tiles) {
                Some(repeated) => repeated.cells.extend(cells),
                None => rules.push(Rule {
                    text: words.map(Kind::name).join(" ").to_uppercase(),
                    tiles: tiles.into(),
                    cells: cells.into(),
                    cancelled: false,
                }),
            }
        });
        rules
    }
}

impl crate::play::Sealed for BabaPlay {
    fn changed_rules(&self) -> bool {
        self.last_rules != *self.state.rules()
    }
}

impl Play for BabaPlay {
    fn step(&mut self, action: Action) -> Outcome {
        if self.outcome != Outcome::Won {
            self.last_rules.clone_from(self.state.rules());
            self.outcome = self.state.turn(action);
        }
        self.outcome
    }

    fn outcome(&self) -> Outcome {
        self.outcome
    }

    fn frame(&self) -> Frame {
        Frame::new(self.pieces(), self.rules(), self.outcome)
    }

    fn players(&self) -> Vec<Pos> {
        let spots = self.state.spots(Kind::YOU);
        spots.map(|at| self.state.board().pos(at)).collect()
    }

    fn fork(&self) -> Box<dyn Play> {
        Box::new(self.clone())
    }

    fn place(&self) -> Option<Place> {
        (self.outcome == Outcome::Won)
            .then(|| archive::place(&self.first_rules, self.state.rules()))
    }
}
