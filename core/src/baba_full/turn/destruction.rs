//! The waves of destruction, and what a destroyed piece leaves by HAS.

use super::context::{Birth, Turn, blame};
use super::creation::is_old;
use super::look::can_eat;
use crate::baba_full::board::Id;
use crate::baba_full::event::{Cause, Event, Observer};
use crate::baba_full::state::State;
use crate::baba_full::word::Property::{self, *};

/// The victims of a wave, each with its cause.
type Victims = Vec<(Id, Cause)>;

impl<O: Observer> Turn<'_, O> {
    pub(super) fn destroy_in_waves(&mut self) {
        self.wave([Sink], |state, sink, victims| {
            for other in state.touching(sink) {
                victims.push((sink, Cause::Both(Sink, state.board.piece(other).sort)));
                victims.push((other, blame(state, other, sink, Sink)));
            }
        });
        let first_new = self.first_new;
        self.wave([Weak], |state, weak, victims| {
            let other = state
                .touching(weak)
                .next()
                .filter(|_| is_old(weak, first_new));
            victims.extend(
                other.map(|other| (weak, Cause::Both(Weak, state.board.piece(other).sort))),
            );
        });
        self.wave([Melt, Hot], |state, id, victims| {
            _ = succumb(state, id, Hot, victims)
        });
        self.wave([You, Defeat], |state, id, victims| {
            _ = succumb(state, id, Defeat, victims)
        });
        self.wave([Shut, Open], |state, shut, victims| {
            let key = succumb(state, shut, Open, victims);
            victims.extend(key.map(|key| (key, blame(state, key, shut, Shut))));
        });
        if self.in_play(Eats) {
            let state = &*self.state;
            for eater in state.rules.subjects(Eats).flat_map(|noun| state.of(noun)) {
                let food = state
                    .touching(eater)
                    .filter(|&id| can_eat(state, eater, id));
                (self.engine.victims).extend(food.map(|id| (id, blame(state, id, eater, Eats))));
            }
            self.destroy_victims();
        }
    }

    pub(super) fn collect_bonuses(&mut self) {
        self.wave([Bonus, You], |state, id, victims| {
            _ = succumb(state, id, You, victims)
        });
    }

    /// Destroys a piece unless it is SAFE or gone, and makes what it HAS.
    pub(super) fn destroy(&mut self, id: Id, cause: Cause) {
        let state = &*self.state;
        if !state.board.exists(id) || state.is(id, Safe) {
            return;
        }
        if state.possibly(id).has(Has) {
            let contents = state
                .targets(id, Has)
                .filter_map(|target| Birth::by(state, id, target));
            self.engine.births.extend(contents);
        }
        self.remove(id, Event::Destroyed, cause);
        self.deliver();
    }

    /// Lets each piece with the first of some properties pick victims, and then destroys them. It
    /// is skipped unless all the properties are in play.
    #[inline]
    fn wave<const N: usize>(
        &mut self,
        needs: [Property; N],
        pick: impl Fn(&State, Id, &mut Victims),
    ) {
        if needs.iter().all(|&property| self.in_play(property)) {
            let (state, victims) = (&*self.state, &mut self.engine.victims);
            state.each(needs[0], |id| pick(state, id, victims));
            self.destroy_victims();
        }
    }

    fn destroy_victims(&mut self) {
        self.engine.victims.sort_by_key(|&(id, _)| id);
        self.engine.victims.dedup_by_key(|&mut (id, _)| id);
        for index in 0..self.engine.victims.len() {
            let (id, cause) = self.engine.victims[index];
            self.destroy(id, cause);
        }
        self.engine.victims.clear();
    }
}

/// Makes a piece a victim if it has a property or touches a piece that does, and returns that piece.
#[inline]
fn succumb(state: &State, id: Id, danger: Property, victims: &mut Victims) -> Option<Id> {
    let culprit = state
        .level_with(id)
        .find(|&other| state.is(other, danger))?;
    victims.push((id, blame(state, id, culprit, danger)));
    Some(culprit)
}
