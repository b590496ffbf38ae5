//! What editors ask of bots, and what bots report of that work. The room only checks and passes on.

use std::collections::BTreeMap;

use tilejam_core::{GameId, Level, Pos};
use tilejam_crdt::control::{BotCard, PeerId, Run, ServerMessage};

use crate::limits::{BOT_REQUEST_RATE, GRID_CELLS, REFERENCES, figure};
use crate::outbox::{Audience, Outbox};
use crate::peers::Peer;
use crate::rate_limiter::RateLimiter;
use crate::time::Millis;
use crate::{Refused, text};

pub struct BotRequests(RateLimiter);

pub struct Request {
    pub task: String,
    pub options: BTreeMap<String, String>,
    pub cells: Option<Vec<Pos>>,
    pub references: Vec<Level>,
}

impl BotRequests {
    pub fn new() -> Self {
        Self(RateLimiter::new(BOT_REQUEST_RATE))
    }

    /// The card of a bot that a peer may ask something of now.
    pub fn address<'a>(
        &mut self,
        by: PeerId,
        bot: Option<&'a Peer>,
        now: Millis,
    ) -> Result<&'a BotCard, Refused> {
        if !self.0.allows(by, now) {
            return Err(Refused::limit(format!(
                "Bots take at most {BOT_REQUEST_RATE} requests a second. Wait a moment."
            )));
        }
        (bot.and_then(Peer::card)).ok_or_else(|| Refused::outdated("That bot has left the room."))
    }
}

impl Request {
    /// The message for the bot, with a default for each option that was left out.
    pub fn check(self, by: PeerId, card: &BotCard, game: GameId) -> Result<ServerMessage, Refused> {
        let Self {
            task,
            options: chosen,
            cells,
            references,
        } = self;
        let offered = card.tasks.iter().find(|offered| offered.id == task);
        let offered = offered.ok_or_else(|| Refused::invalid("That bot has no such task."))?;
        let mut options = BTreeMap::new();
        for option in card.options.iter().chain(&offered.options) {
            let choice = chosen.get(&option.id).or(option.choices.first());
            let Some(choice) = choice.filter(|choice| option.choices.contains(choice)) else {
                let (id, choices) = (&option.id, option.choices.join(", "));
                return Err(Refused::invalid(format!(
                    "The option {id} must be one of: {choices}."
                )));
            };
            options.insert(option.id.clone(), choice.clone());
        }
        if references.len() > REFERENCES || cells.iter().any(|cells| cells.len() > GRID_CELLS) {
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
        Ok(ServerMessage::Asked {
            by,
            task,
            options,
            cells,
            references,
        })
    }
}

pub fn reply(bot: &Peer, to: Option<&Peer>, text: &str, out: &mut Outbox) -> Result<(), Refused> {
    let (bot, text) = (bot.id(), text::REASON.line(text)?);
    if let Some(to) = to.filter(|to| to.is_greeted()) {
        out.send(to.id(), &ServerMessage::Replied { bot, text });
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
    let bot = bot.id();
    out.send(Audience::Greeted, &ServerMessage::Runs { bot, runs });
    Ok(())
}
