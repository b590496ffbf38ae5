//! Checking a tester's comment, and finding where it was made.

use tilejam_core::{Level, Moves, Pos};
use tilejam_room::Refused;
use tilejam_room::limits::figure;

use super::posts::NewComment;
use super::sender::{Source, player_name};
use super::trail::Ending;
use crate::limits::{COMMENT_CHARS, ROW_BYTES};

/// A comment that is fit to store.
pub struct Comment {
    pub source: Source,
    pub player: String,
    pub text: String,
    pub line: Moves,
    pub at: Option<Pos>,
}

impl Comment {
    /// This is heavy work: it replays the moves.
    pub fn place(post: NewComment, level: &Level, source: Source) -> Result<Self, Refused> {
        let is_unprintable = |letter: char| letter.is_control() && letter != '\n';
        let text = post.text.replace(is_unprintable, " ").trim().to_owned();
        if !(1..=COMMENT_CHARS).contains(&text.chars().count()) {
            return Err(Refused::invalid(format!(
                "A comment has 1 to {} characters.",
                figure(COMMENT_CHARS)
            )));
        }
        let player = player_name(&post.player)?;
        let Ending { line, players, .. } = Ending::of(level, &post.moves)?;
        Ok(Self {
            source,
            player,
            text,
            line,
            at: players.first().copied(),
        })
    }

    /// What it counts for against the pack's limit.
    pub fn bytes(&self) -> usize {
        ROW_BYTES + self.player.len() + self.text.len() + self.line.len()
    }
}
