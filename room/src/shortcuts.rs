//! The list of shortcuts that a bot has found in the level as it stands.

use tilejam_core::{Action, Moves};
use tilejam_crdt::control::{LevelShortcuts, ServerMessage};

use crate::claims::winning;
use crate::limits::SHORTCUTS;
use crate::outbox::Outbox;
use crate::{Refused, text};

#[derive(Default)]
pub struct Shortcuts(Option<LevelShortcuts>);

impl Shortcuts {
    pub fn get(&self) -> Option<&LevelShortcuts> {
        self.0.as_ref()
    }

    /// An estimate of its memory, in bytes.
    pub fn footprint(&self) -> usize {
        self.get().map_or(0, |list| {
            let cells = list.found.iter().map(|it| size_of_val(&it.cells[..]));
            let moves = wins(list).map(|moves| moves.len());
            list.level.footprint() + cells.chain(moves).sum::<usize>()
        })
    }

    /// Replaces the list. A bot sends its list again as it grows, so only the wins that are new are
    /// replayed, each after `spend` has allowed it.
    pub fn take(
        &mut self,
        mut list: LevelShortcuts,
        mut spend: impl FnMut(&Moves) -> Result<(), Refused>,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        if list.found.len() > SHORTCUTS {
            return Err(Refused::limit(format!(
                "A list can have at most {SHORTCUTS} shortcuts."
            )));
        }
        let mut check = |moves: &Moves| -> Result<Moves, Refused> {
            if self.get().into_iter().flat_map(wins).any(|it| it == moves) {
                return Ok(moves.clone());
            }
            spend(moves)?;
            Ok(winning(&list.level, moves)?.solution)
        };
        check(&list.against)?;
        for shortcut in &mut list.found {
            text::CHOICE.check(&shortcut.key)?;
            shortcut.text = text::REASON.clip(&shortcut.text);
            shortcut.cells.retain(|&at| list.level.get(at).is_some());
            shortcut.cells.sort_unstable();
            shortcut.cells.dedup();
            shortcut.solution = check(&shortcut.solution)?;
        }
        self.0 = Some(list);
        self.announce(out);
        Ok(())
    }

    /// Peers see for themselves that the list is about another level.
    pub fn level_changed(&mut self) {
        self.0 = None;
    }

    /// Drops a list that is about another solution than the one that is now intended.
    pub fn intended_changed(&mut self, intended: Option<&[Action]>, out: &mut Outbox) {
        let is_about_another = |list: &mut LevelShortcuts| intended != Some(&list.against);
        if self.0.take_if(is_about_another).is_some() {
            self.announce(out);
        }
    }

    fn announce(&self, out: &mut Outbox) {
        let shortcuts = self.0.clone();
        out.broadcast(ServerMessage::Shortcuts { shortcuts });
    }
}

fn wins(list: &LevelShortcuts) -> impl Iterator<Item = &Moves> {
    let found = list.found.iter().map(|shortcut| &shortcut.solution);
    found.chain([&list.against])
}
