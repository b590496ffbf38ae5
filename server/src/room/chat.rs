//! What peers say to each other.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};
use tilejam_crdt::control::{ChatLine, PeerId, ServerMessage};

use super::allowance::Rate;
use super::journal::Records;
use super::{Damaged, Refused, Room, text};

const RECORD_PREFIX: &str = "chat/";
const KEPT_LINES: u64 = 200;
const LINES: Rate = Rate {
    per_second: 2,
    burst: 20,
};

#[derive(Serialize, Deserialize)]
pub struct Entry {
    /// Counts the room's lines from 0. Records are a ring: a line overwrites the oldest.
    number: u64,
    pub line: ChatLine,
}

pub fn load(records: &Records) -> Result<VecDeque<Entry>, Damaged> {
    let mut entries: Vec<Entry> = records.all(RECORD_PREFIX)?;
    entries.sort_by_key(|entry| entry.number);
    Ok(entries.into())
}

impl Room {
    pub(super) fn say(&mut self, from: PeerId, text: String) -> Result<(), Refused> {
        text::CHAT.check(&text)?;
        if text.trim().is_empty() {
            return Err(Refused::invalid("A chat message cannot be empty."));
        }
        let now = self.now;
        let peer = self.peer(from);
        if !peer.allowances.chat.spend(LINES, now) {
            return Err(Refused::limit(
                "Chat takes at most 2 messages a second. Wait a moment.",
            ));
        }
        let line = ChatLine {
            peer: from,
            author: peer.author(),
            text,
            at: now,
        };
        self.announce(&ServerMessage::Chat { line: line.clone() });

        let number = self.chat.back().map_or(0, |last| last.number + 1);
        let entry = Entry { number, line };
        self.journal.put(
            format!("{RECORD_PREFIX}{}", number % KEPT_LINES),
            &entry,
            now,
        );
        self.chat
            .pop_front_if(|oldest| oldest.number + KEPT_LINES <= number);
        self.chat.push_back(entry);
        Ok(())
    }
}
