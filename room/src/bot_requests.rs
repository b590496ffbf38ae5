//! What editors ask of bots, and what bots report of that work. The room only checks and passes on.

use std::collections::BTreeMap;

use tilejam_core::{GameId, Level, Pos};
use tilejam_crdt::control::{BotCard, PeerId, Run, ServerMessage};

use crate::limits::{BOT_REQUEST_RATE, GRID_CELLS, REFERENCES, figure};
use crate::outbox::Outbox;
use crate::peers::Peer;
use crate::rate_limiter::RateLimiter;
use crate::time::Millis;
use crate::{Refused, text};

#[derive(Default)]
pub struct BotRequests(RateLimiter);

impl BotRequests {
    /// The card of a bot that a peer may ask something of now.
    pub fn address<'a>(
        &mut self,
        by: PeerId,
        bot: Option<&'a Peer>,
        now: Millis,
    ) -> Result<&'a BotCard, Refused> {
        if !self.0.allows(BOT_REQUEST_RATE, by, now) {
            return Err(Refused::limit(format!(
                "Bots take at most {BOT_REQUEST_RATE} requests a second. Wait a moment."
            )));
        }
        bot.and_then(|peer| peer.bot.as_ref())
            .ok_or_else(|| Refused::outdated("That bot has left the room."))
    }
}

/// The options for one of a bot's tasks, with a default for each that was left out.
pub fn options_for(
    card: &BotCard,
    task: &str,
    chosen: &BTreeMap<String, String>,
) -> Result<BTreeMap<String, String>, Refused> {
    let offered = card.tasks.iter().find(|offered| offered.id == task);
    let offered = offered.ok_or_else(|| Refused::invalid("That bot has no such task."))?;
    let mut options = BTreeMap::new();
    for option in card.options.iter().chain(&offered.options) {
        let choice = chosen.get(&option.id).or(option.choices.first());
        if option.choices.is_empty() {
            let choice = choice.cloned().unwrap_or_default();
            text::CHOICE.check(&choice)?;
            options.insert(option.id.clone(), choice);
            continue;
        }
        let Some(choice) = choice.filter(|choice| option.choices.contains(choice)) else {
            let (id, choices) = (&option.id, option.choices.join(", "));
            return Err(Refused::invalid(format!(
                "The option {id} must be one of: {choices}."
            )));
        };
        options.insert(option.id.clone(), choice.clone());
    }
    Ok(options)
}

pub fn check_references(
    references: &[Level],
    cells: Option<&[Pos]>,
    game: GameId,
) -> Result<(), Refused> {
    if references.len() > REFERENCES || cells.is_some_and(|cells| cells.len() > GRID_CELLS) {
        let cells = figure(GRID_CELLS);
        return Err(Refused::limit(format!(
            "A request can have at most {REFERENCES} references and {cells} cells."
        )));
    }
    if references.iter().any(|level| level.game() != game) {
        return Err(Refused::invalid(format!(
            "Every reference must be a {game} level."
        )));
    }
    Ok(())
}

pub fn reply(bot: &Peer, to: Option<&Peer>, text: &str, out: &mut Outbox) -> Result<(), Refused> {
    let (bot, text) = (bot.id, text::REASON.line(text)?);
    if let Some(to) = to.filter(|to| to.is_greeted) {
        out.send(to.id, &ServerMessage::Replied { bot, text });
    }
    Ok(())
}

pub fn show_runs(bot: &Peer, runs: Vec<Run>, out: &mut Outbox) -> Result<(), Refused> {
    let (most, detail) = (Run::MAX_AT_ONCE, Run::MAX_DETAIL);
    if runs.len() > most
        || runs
            .iter()
            .any(|run| run.preview.len().max(run.curve.len()) > detail)
    {
        return Err(Refused::limit(format!(
            "A bot can show at most {most} runs, each of {detail} changes and {detail} points."
        )));
    }
    runs.iter()
        .try_for_each(|run| text::STATUS.check(&run.label))?;
    let bot = bot.id;
    out.broadcast(ServerMessage::Runs { bot, runs });
    Ok(())
}
