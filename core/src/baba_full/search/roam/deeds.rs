//! A win retold as deeds, such as "take this word to that cell", which can be planned afresh from
//! wherever the pieces then are.

use super::actor::{Actor, Halt};
use super::numbers::hash;
use crate::baba_full::board::Id;
use crate::baba_full::state::State;
use crate::baba_full::word::Property;
use crate::solve::Cell;
use crate::{Action, Outcome};

/// A turn that was more than a step of a walk.
#[derive(Clone, Copy)]
pub struct Deed {
    /// The number of moves before the walk to it.
    pub begins: usize,
    /// Where the player stood, if there was just one, and what it pushed.
    pub stand: Option<Cell>,
    pub load: Option<Id>,
    pub action: Action,
}

impl Deed {
    pub fn redo(self, actor: &mut Actor) -> Result<(), Halt> {
        let Some(stand) = self.stand else {
            return actor.step(self.action);
        };
        match self.strayed_load(&actor.state) {
            Some(strayed) => {
                let ahead = actor.terrain.beside(stand, self.action);
                let goal = actor.terrain.beside(ahead, self.action);
                (!actor.state.board.is_edge(goal))
                    .then_some(())
                    .ok_or(Halt::Astray)?;
                actor.plan_haul(strayed)?;
                actor.haul_to(goal, self.action)
            }
            None => {
                actor.walk_to(stand)?;
                actor.step(self.action)
            }
        }
    }

    /// Its load, unless that is where the deed found it.
    pub fn strayed_load(self, state: &State) -> Option<Id> {
        let ahead = state.board.beside(self.stand?, self.action);
        (self.load).filter(|&load| !state.board.at(ahead).any(|id| id == load))
    }
}

/// The deeds of some moves, which may break the taboo, from the position with the key `start`.
/// There are none if the budget runs out.
pub fn retell(actor: &mut Actor, start: &[u32], moves: &[Action]) -> Vec<Deed> {
    actor.go_back_to(start);
    let (mut deeds, mut begins) = (Vec::new(), 0);
    for (index, &action) in moves.iter().enumerate() {
        if actor.budget.check(|| 0).is_err() {
            return Vec::new();
        }
        let state = &mut actor.state;
        let player = only_player(state);
        let stand = player.map(|id| state.board.piece(id).cell);
        let ahead = stand.map(|cell| state.board.beside(cell, action));
        let is_pushed = |&id: &Id| action != Action::Wait && state.is(id, Property::Push);
        let load = ahead.and_then(|cell| state.board.at(cell).find(is_pushed));
        let before = surroundings(state, player);
        let has_walked = actor.referee.play(None, state, action) == Outcome::Playing
            && only_player(state) == player
            && player.is_some_and(|id| Some(state.board.piece(id).cell) == ahead)
            && surroundings(state, player) == before;
        if !has_walked {
            deeds.push(Deed {
                begins,
                stand,
                load,
                action,
            });
            begins = index + 1;
        }
    }
    deeds
}

fn only_player(state: &State) -> Option<Id> {
    let (mut last, mut count) = (None, 0);
    state.each(Property::You, |id| (last, count) = (Some(id), count + 1));
    last.filter(|id| count == 1 && id.as_vacancy().is_none())
}

/// A hash of where all the pieces but the player are.
fn surroundings(state: &State, player: Option<Id>) -> u64 {
    let pieces = state.board.pieces().iter().zip(0..);
    let others = pieces.filter(|&(_, number)| Some(Id(number)) != player);
    others.fold(0, |sum, (piece, _)| hash((sum, piece.sort, piece.cell)))
}
