//! What editors ask of bots, and how the bots' work stands.

use std::collections::BTreeMap;

use tilejam_core::{Level, MAX_SIDE, Pos};
use tilejam_crdt::control::{BotCard, Order, PeerId, Run, ServerMessage};

use super::allowance::Rate;
use super::{Refused, Room, text};

const ASKS: Rate = Rate {
    per_second: 2,
    burst: 10,
};
const MAX_REFERENCES: usize = 100;

impl Room {
    pub(super) fn ask(
        &mut self,
        (by, bot): (PeerId, PeerId),
        task: String,
        chosen: &BTreeMap<String, String>,
        cells: Option<Vec<Pos>>,
        references: Vec<Level>,
    ) -> Result<(), Refused> {
        let game = self.document.level().game();
        let card = self.address(by, bot)?;
        let offered = card.tasks.iter().find(|offered| offered.id == task);
        let offered = offered.ok_or_else(|| Refused::invalid("That bot has no such task."))?;
        let mut options = BTreeMap::new();
        for option in card.options.iter().chain(&offered.options) {
            let choice = chosen.get(&option.id).or(option.choices.first());
            let Some(choice) = choice.filter(|choice| option.choices.contains(choice)) else {
                let choices = option.choices.join(", ");
                return Err(Refused::invalid(format!(
                    "The option {} must be one of: {choices}.",
                    option.id
                )));
            };
            options.insert(option.id.clone(), choice.clone());
        }
        if references.len() > MAX_REFERENCES
            || cells
                .iter()
                .any(|cells| cells.len() > usize::from(MAX_SIDE).pow(2))
        {
            return Err(Refused::limit(
                "A request can have at most 100 references and 4,096 cells.",
            ));
        }
        if references.iter().any(|level| level.game() != game) {
            return Err(Refused::invalid(format!(
                "Every reference must be a {game} level."
            )));
        }
        self.tell(
            bot,
            &ServerMessage::Asked {
                by,
                task,
                options,
                cells,
                references,
            },
        );
        Ok(())
    }

    pub(super) fn steer(
        &mut self,
        by: PeerId,
        bot: PeerId,
        run: PeerId,
        order: Order,
    ) -> Result<(), Refused> {
        self.address(by, bot)?;
        self.tell(bot, &ServerMessage::Steered { run, order });
        Ok(())
    }

    pub(super) fn reply(&mut self, bot: PeerId, to: PeerId, text: &str) -> Result<(), Refused> {
        self.judge(bot)?;
        let text = text::REASON.line(text)?;
        if self.peers.get(&to).is_some_and(|peer| peer.greeted) {
            self.tell(to, &ServerMessage::Replied { bot, text });
        }
        Ok(())
    }

    pub(super) fn show_runs(&mut self, bot: PeerId, runs: Vec<Run>) -> Result<(), Refused> {
        self.judge(bot)?;
        let is_too_detailed = |run: &Run| run.preview.len().max(run.curve.len()) > Run::MAX_DETAIL;
        if runs.len() > Run::MAX_AT_ONCE || runs.iter().any(is_too_detailed) {
            return Err(Refused::limit(
                "A bot can show at most 4 runs, each of 400 changes and 400 points.",
            ));
        }
        runs.iter()
            .try_for_each(|run| text::STATUS.check(&run.label))?;
        self.announce(&ServerMessage::Runs { bot, runs });
        Ok(())
    }

    /// The card of a bot that a peer may ask something of now.
    fn address(&mut self, by: PeerId, bot: PeerId) -> Result<&BotCard, Refused> {
        let now = self.now;
        if !self.peer(by).allowances.asks.spend(ASKS, now) {
            return Err(Refused::limit(
                "Bots take at most 2 requests a second. Wait a moment.",
            ));
        }
        let card = self.peers.get(&bot).and_then(|peer| peer.bot.as_ref());
        card.ok_or_else(|| Refused::outdated("That bot has left the room."))
    }
}
