//! Tells the parts of the room about its intended solution.

use tilejam_core::Moves;
use tilejam_crdt::control::PeerId;

use super::Room;
use crate::claims::winning;
use crate::{Effect, Intention, Refused, Replayed};

impl Room {
    /// An editor marks a win of the level as it stands.
    pub(super) fn mark(&mut self, from: PeerId, moves: &Moves) -> Result<(), Refused> {
        self.replays.spend_for(from, moves, self.outbox.now())?;
        let level = self.document.level().clone();
        let win = winning(&level, moves)?;
        let (solution, won) = (win.solution.clone(), Some(level.clone()));
        let replayed = Replayed::won(level, solution.clone(), win);
        self.intend(Some(Intention { solution, won }))?;
        self.take_replayed(replayed);
        Ok(())
    }

    pub(super) fn intend(&mut self, intention: Option<Intention>) -> Result<(), Refused> {
        if self.playlist.is_some() {
            return Err(Refused::invalid(
                "This room is for solving, so it has no intended solution. Make a copy to design in.",
            ));
        }
        let out = &mut self.outbox;
        let moves = intention.as_ref().map(|it| &it.solution[..]);
        self.shortcuts.intended_changed(moves, out);
        self.intended.set(intention, out);
        self.pack.touch(out);
        Ok(())
    }

    pub(super) fn begin_replay(&mut self) {
        if let Some(replay) = self.intended.begin_replay(self.document.level()) {
            self.outbox.push(Effect::Replay(Box::new(replay)));
        }
    }

    pub(super) fn take_replayed(&mut self, replayed: Replayed) {
        let out = &mut self.outbox;
        if self.is_deleted || !self.intended.take(&replayed, self.document.level(), out) {
            return;
        }
        if let Some((win, caveats)) = replayed.win {
            self.verdicts.take_win(replayed.level, win, caveats, out);
        }
        self.pack.touch(out);
    }
}
