//! Judging an attempt, and what is kept of it.

use tilejam_core::{Level, Moves};
use tilejam_crdt::control::Press;
use tilejam_room::Refused;

use super::posts::NewAttempt;
use super::reports::{AttemptStatus, AttemptSummary};
use super::sender::{Digest, Source, digest, player_name};
use super::trail::{Ending, Trail, read_inputs, write_inputs};
use super::way::Way;
use crate::clock::Millis;
use crate::limits::{ROW_BYTES, TESTER_SILENCE};

/// An attempt that the server has replayed.
pub struct Attempt {
    pub outline: Outline,
    /// A later attempt by the same tester with the same token replaces this one.
    pub token: Option<Digest>,
    pub way_text: Option<String>,
    pub trail: Vec<u8>,
    pub line: Moves,
    /// `None` if nothing was pressed but the line.
    pub inputs: Option<String>,
}

/// All of an attempt that is short.
#[derive(Clone, Debug)]
pub struct Outline {
    /// The store gives this number, in the order of first posts, and that of the version played.
    pub number: i64,
    pub played: i64,
    pub tester: Digest,
    pub source: Source,
    pub player: String,
    pub bot: bool,
    pub ended: bool,
    /// `None` unless it wins.
    pub way: Option<Digest>,
    pub moves: u32,
    pub undos: u32,
    pub restarts: u32,
    pub millis: Option<u32>,
    pub posted_at: Millis,
    /// What it counts for against the pack's limit.
    pub bytes: usize,
}

impl Attempt {
    /// This is heavy work: it replays the moves.
    pub fn judge(
        post: NewAttempt,
        level: &Level,
        source: Source,
        now: Millis,
    ) -> Result<Self, Refused> {
        let player = player_name(&post.player)?;
        let pressed = post.inputs.as_deref().map(read_inputs).transpose()?;
        let Ending { line, won, players } = Ending::of(level, &post.moves)?;
        let way = won.then(|| Way::of(level, &line)).flatten();
        let mut pressed =
            pressed.unwrap_or_else(|| line.iter().copied().map(Press::Move).collect());
        let trail = Trail::follow(level, &mut pressed).stopped_at(&players);
        let count = |input| pressed.iter().filter(|&&other| other == input).count() as u32;
        let inputs = Some(write_inputs(&pressed)).filter(|all| *all != line.to_string());

        let bot = post.bot.unwrap_or(false);
        let secret = post.tester.filter(|secret| !secret.is_empty());
        let sort = if bot { "bot" } else { "person" };
        // Anyone can give a name and guess an id, so without a secret the address must match too.
        let (tester, scope) = match &secret {
            Some(secret) => (digest(&[sort, "secret", secret]), String::new()),
            None => (digest(&[sort, "name", &player]), source.0.to_string()),
        };
        let texts = [
            Some(&player),
            inputs.as_ref(),
            way.as_ref().map(|way| &way.text),
        ];
        let text_bytes: usize = texts.into_iter().flatten().map(String::len).sum();
        Ok(Self {
            outline: Outline {
                number: 0,
                played: 0,
                tester,
                source,
                player,
                bot,
                ended: post.ended.unwrap_or(true),
                way: way.as_ref().map(|way| way.key),
                moves: line.len() as u32,
                undos: count(Press::Undo),
                restarts: count(Press::Restart),
                millis: post.millis,
                posted_at: now,
                bytes: ROW_BYTES + text_bytes + trail.len() + line.len(),
            },
            token: post.id.map(|id| digest(&[&scope, &id])),
            way_text: way.map(|way| way.text),
            trail,
            line,
            inputs,
        })
    }
}

impl Outline {
    pub fn status(&self, now: Millis) -> AttemptStatus {
        let is_silent = now.saturating_sub(self.posted_at) > TESTER_SILENCE.as_millis() as Millis;
        match self.way {
            Some(_) => AttemptStatus::Won,
            None if self.ended || is_silent => AttemptStatus::GaveUp,
            None => AttemptStatus::Playing,
        }
    }

    pub fn summary(&self, now: Millis) -> AttemptSummary {
        AttemptSummary {
            number: self.number,
            player: self.player.clone(),
            bot: self.bot,
            status: self.status(now),
            way: self.way.map(Way::name),
            moves: self.moves,
            undos: self.undos,
            restarts: self.restarts,
            millis: self.millis,
            posted_at: self.posted_at,
        }
    }
}
