//! Tells the parts of the room about each edit.

use std::mem;

use tilejam_crdt::Edit;
use tilejam_crdt::control::{Fate, PeerId, ProposalId};

use super::Room;
use crate::sync::Delivery;
use crate::{Close, Contributor, Refused, origin};

/// Where an edit came from.
pub(super) enum Source {
    Peer(PeerId),
    /// The proposal, and the fate with which it is closed.
    Acceptance(ProposalId, Fate),
    Server,
}

impl Room {
    pub(super) fn take_update(
        &mut self,
        from: PeerId,
        update: &[u8],
        delivery: Delivery,
    ) -> Result<(), Close> {
        let (peer, out) = (&self.peers[from], &mut self.outbox);
        if let Some(edit) =
            (self.syncs).take_update(peer, update, delivery, &mut self.document, out)?
        {
            self.commit(&edit, peer.contributor(), Source::Peer(from));
        }
        Ok(())
    }

    /// Every edit of the level goes through here once it is in the document, whoever made it.
    pub(super) fn commit(&mut self, edit: &Edit, author: Contributor, source: Source) {
        let (document, out) = (&self.document, &mut self.outbox);
        out.save_edit(edit);
        if mem::take(&mut self.is_origin_unsaved) {
            out.batch().put(origin::RECORD, &self.origin);
        }
        match source {
            Source::Peer(peer) => out.send_edit(edit, Some(peer)),
            Source::Server => out.send_edit(edit, None),
            Source::Acceptance(proposal, fate) => {
                out.hold_until_saved();
                out.send_edit(edit, None);
                self.proposals.close(proposal, fate, out);
            }
        }
        self.lobby.touch(out.now());
        self.pack.touch(out);
        if edit.changed_level() {
            self.history
                .note(edit, author.author.clone(), document, out);
            self.credits.add(author, out);
            self.proposals.level_changed(document.level(), out);
            self.verdicts.level_changed(out);
            self.intended.level_changed(out.now());
            self.shortcuts.level_changed();
            if let Some(playlist) = &mut self.playlist {
                playlist.level_changed(document.level(), out);
            }
        }
    }

    /// Whether the room itself may write to the document.
    pub(super) fn check_writable(&self) -> Result<(), Refused> {
        if self.outbox.journal().is_failing() {
            Err(Refused::cannot_save())
        } else if !self.may_grow {
            Err(Refused::limit(Close::no_memory().reason))
        } else if self.document.is_full() {
            Err(Refused::limit(
                "This room's document is full. Make a copy to go on.",
            ))
        } else {
            Ok(())
        }
    }
}
