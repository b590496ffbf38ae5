//! Takes a room to another level of its playlist, which touches most of its parts.

use tilejam_core::Change;
use tilejam_crdt::control::{Author, PlaylistView, Role};

use super::Room;
use crate::calls::{GoOn, Standing};
use crate::playlist::{Destination, Playlist, Stop};
use crate::{EXTRAS_RECORD, LevelId, Origin, Refused, origin};

/// Who history says has changed the level.
const AUTHOR: &str = "Playlist";

impl Room {
    pub(super) fn standing(&self) -> Result<Standing, Refused> {
        let (playlist, level) = (self.playlist()?, self.document.level());
        let place = self.play.get().and_then(|play| play.place_of(level));
        Ok(Standing {
            game: level.game(),
            progress: playlist.progress().clone(),
            view: playlist.view(),
            won_cell: place.map(|place| place.cell(level.game()).to_string()),
        })
    }

    /// Does nothing if the room has left the round that the request was made in.
    pub(super) fn go_on(&mut self, call: &GoOn, role: Role) -> Result<PlaylistView, Refused> {
        let playlist = self.playlist()?;
        if playlist.progress().round == call.round {
            playlist.permit(call.cause, role, self.play.won_level())?;
            match &call.to {
                Destination::Level(stop) => self.go_to(stop)?,
                Destination::End(at) => {
                    if let Some(playlist) = &mut self.playlist {
                        playlist.renumber(at.clone(), &mut self.outbox);
                    }
                }
            }
        }
        Ok(self.playlist()?.view())
    }

    fn playlist(&self) -> Result<&Playlist, Refused> {
        self.playlist.as_ref().ok_or_else(|| {
            Refused::invalid("This room is for designing its level, so it has no other to go to.")
        })
    }

    fn go_to(&mut self, stop: &Stop) -> Result<(), Refused> {
        if stop.level.game() != self.document.level().game() {
            return Err(Refused::invalid("That level is of another game."));
        }
        self.check_writable()?;
        self.history.make_version(&self.document, &mut self.outbox);
        self.origin = Origin::remix_of(stop.parent.clone());
        let batch = self.outbox.batch();
        batch.put(origin::RECORD, &self.origin);
        match &stop.extras {
            Some(extras) => batch.put(EXTRAS_RECORD, extras),
            None => batch.delete(EXTRAS_RECORD),
        }
        // After a crash, an editor who had seen the new level would give it back to a room whose
        // playlist is still at the old one.
        self.outbox.hold_until_saved();
        self.proposals.close_all(&mut self.outbox);
        self.replace_level(stop);

        let (level, out) = (self.document.level(), &mut self.outbox);
        self.history.make_version(&self.document, out);
        self.credits.replace(stop.credits.clone(), out);
        self.play.start_afresh(level, out);
        if let Some(playlist) = &mut self.playlist {
            playlist.arrive(stop.at.clone(), level, out);
        }
        self.announce_rules();
        Ok(())
    }

    fn replace_level(&mut self, stop: &Stop) {
        let (document, after) = (&mut self.document, stop.level.game().info().empty);
        // Shrinking the grid only hides cells, and growing it again would show the former level's.
        let outside = (document.level().cells()).filter(|&(at, _)| stop.level.get(at).is_none());
        let erased = Vec::from_iter(outside.map(|(at, before)| Change { at, before, after }));
        let parent = stop.parent.as_ref().map_or("", LevelId::as_str);
        let edits = [
            document.replace(&stop.level),
            document.paint(&erased),
            document.set_title(&stop.title),
            document.set_note(origin::PARENT_NOTE, parent),
        ];
        let out = &mut self.outbox;
        for edit in edits.iter().flatten() {
            out.save_edit(edit);
            out.send_edit(edit, None);
            if edit.changed_level() {
                let (name, bot) = (AUTHOR.to_owned(), true);
                self.history.note(edit, Author { name, bot }, document, out);
                self.verdicts.level_changed(out);
                self.shortcuts.level_changed();
            }
        }
        self.lobby.touch(out.now());
    }
}
