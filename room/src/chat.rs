//! What peers say to each other.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};
use tilejam_crdt::control::{ChatLine, ServerMessage};

use crate::limits::{CHAT_LINES, CHAT_RATE};
use crate::outbox::Outbox;
use crate::peers::Peer;
use crate::rate_limiter::RateLimiter;
use crate::{Damaged, Refused, Saved, text};

const RECORD_PREFIX: &str = "chat/";
const BYTES_PER_LINE: usize = 200;

pub struct Chat {
    entries: VecDeque<Entry>,
    rate: RateLimiter,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    /// Counts the room's lines from 0. The records are a ring buffer: a line overwrites the oldest.
    number: u64,
    line: ChatLine,
}

impl Chat {
    pub fn load(saved: &Saved) -> Result<Self, Damaged> {
        let mut entries: Vec<Entry> = saved.all(RECORD_PREFIX)?;
        entries.sort_by_key(|entry| entry.number);
        Ok(Self {
            entries: entries.into(),
            rate: RateLimiter::default(),
        })
    }

    pub fn lines(&self) -> impl Iterator<Item = &ChatLine> {
        self.entries.iter().map(|entry| &entry.line)
    }

    /// An estimate of its memory, in bytes.
    pub fn footprint(&self) -> usize {
        self.lines()
            .map(|line| BYTES_PER_LINE + line.text.len())
            .sum()
    }

    pub fn say(&mut self, from: &Peer, text: String, out: &mut Outbox) -> Result<(), Refused> {
        text::CHAT.check(&text)?;
        if text.trim().is_empty() {
            return Err(Refused::invalid("A chat message cannot be empty."));
        }
        if !self.rate.allows(CHAT_RATE, from.id, out.now()) {
            return Err(Refused::limit(format!(
                "Chat takes at most {CHAT_RATE} messages a second. Wait a moment."
            )));
        }
        let line = ChatLine {
            peer: from.id,
            author: from.contributor().author,
            text,
            at: out.now(),
        };
        out.broadcast(ServerMessage::Chat { line: line.clone() });

        let number = self.entries.back().map_or(0, |last| last.number + 1);
        let entry = Entry { number, line };
        out.batch()
            .put(format!("{RECORD_PREFIX}{}", number % CHAT_LINES), &entry);
        self.entries
            .pop_front_if(|oldest| oldest.number + CHAT_LINES <= number);
        self.entries.push_back(entry);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use tilejam_core::GameId;
    use tilejam_crdt::control::PeerId;

    use super::*;

    #[test]
    fn the_latest_lines_are_kept_and_load_in_order() {
        let (mut saved, mut out) = (Saved::new(GameId::Baba), Outbox::with_peers(&[]));
        let mut chat = Chat::load(&saved).unwrap();
        for number in 0..CHAT_LINES + 5 {
            out.set_time(number * 1000);
            chat.say(
                &Peer::new(PeerId(1), None, None),
                number.to_string(),
                &mut out,
            )
            .unwrap();
        }
        saved.apply(out.batch().clone());
        let loaded = Chat::load(&saved).unwrap();
        assert!(loaded.lines().eq(chat.lines()));
        assert_eq!(loaded.lines().next().unwrap().text, "5");
    }
}
