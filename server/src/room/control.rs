//! Control messages: who may send which, and where each goes. Also `hello` and `status`.

use tilejam_crdt::control::{BotCard, ClientMessage, PeerId, Role, ServerMessage, Welcome};

use super::allowance::Rate;
use super::proposals::Basis;
use super::{Close, Refused, Room, keys, text};

/// A held arrow key sends about half of this.
pub const MESSAGES: Rate = Rate {
    per_second: 60,
    burst: 600,
};
const MAX_CARD_BYTES: usize = 4 << 10;

impl Room {
    pub(super) fn take_control(&mut self, from: PeerId, json: &str) -> Result<(), Close> {
        let now = self.now;
        if !self.peer(from).allowances.control.spend(MESSAGES, now) {
            return Err(Close::try_again(
                "Past the limit of 60 control messages a second.",
            ));
        }
        let message = serde_json::from_str(json).map_err(|error| {
            let cause = text::REASON.clip(&error.to_string());
            Refused::invalid(format!("That is not a control message: {cause}"))
        });
        if let Err(Refused { code, message }) = message.and_then(|message| self.obey(from, message))
        {
            self.tell(from, &ServerMessage::Refused { code, message });
        }
        Ok(())
    }

    fn obey(&mut self, from: PeerId, message: ClientMessage) -> Result<(), Refused> {
        let peer = self.peer(from);
        if !peer.greeted && !matches!(message, ClientMessage::Hello { .. }) {
            return Err(Refused::invalid("Send hello first."));
        }
        Refused::unless(peer.role, message.needs())?;
        match message {
            ClientMessage::Hello { name, bot } => self.hello(from, &name, bot),
            ClientMessage::Status { text } => self.set_status(from, text.as_deref()),
            ClientMessage::Ask {
                bot,
                task,
                options,
                cells,
                references,
            } => self.ask(
                (from, bot),
                task,
                &options,
                cells,
                references.unwrap_or_default(),
            ),
            ClientMessage::Steer { bot, run, order } => self.steer(from, bot, run, order),
            ClientMessage::Reply { to, text } => self.reply(from, to, &text),
            ClientMessage::Runs { runs } => self.show_runs(from, runs),
            ClientMessage::Chat { text } => self.say(from, text),
            ClientMessage::Propose {
                changes,
                reason,
                topic,
                to,
            } => self.propose(from, Basis::Cells, changes, &reason, topic, to),
            ClientMessage::ProposeFor { level, .. } if level != *self.document.level() => Ok(()),
            ClientMessage::ProposeFor {
                changes,
                reason,
                topic,
                to,
                ..
            } => self.propose(from, Basis::Level, changes, &reason, topic, to),
            ClientMessage::RaiseHand { raised } => self.raise_hand(from, raised),
            ClientMessage::AnswerHand { peer, role } => self.answer_hand(from, peer, role),
            ClientMessage::Accept { proposal, cells } => self.accept(from, proposal, cells),
            ClientMessage::Reject { proposal } => self.reject(from, proposal),
            ClientMessage::Withdraw { proposal } => self.withdraw(from, proposal),
            ClientMessage::List { listed } => self.list(listed),
            ClientMessage::StartPlay => self.start_play(from),
            ClientMessage::JoinPlay => self.join_play(from),
            ClientMessage::LeavePlay => {
                self.leave_play(from);
                Ok(())
            }
            ClientMessage::FollowChanges => {
                self.follow_changes(from);
                Ok(())
            }
            ClientMessage::ShareControl { sharing } => self.share_control(sharing),
            ClientMessage::Vote { position, choice } => self.vote(from, position, choice),
            ClientMessage::Move { position, action } => self.play_move(from, position, action),
            ClientMessage::UndoMove { position } => self.undo_moves(from, position, 1),
            ClientMessage::RestartPlay { position } => self.undo_moves(from, position, usize::MAX),
            ClientMessage::TakeOver { position } => self.take_over(from, position),
            ClientMessage::TakeBack => self.end_takeover(),
            ClientMessage::Advise { position, verdict } => {
                self.take_advice(from, position, verdict)
            }
            ClientMessage::Finding {
                level,
                text,
                solution,
            } => self.take_finding(from, level, &text, solution),
            ClientMessage::StopPlay => self.stop_play(),
            ClientMessage::Judge {
                id,
                level,
                time_limit_ms,
            } => self.take_candidate(from, id, level, time_limit_ms),
            ClientMessage::Verdict { level, verdict } => self.take_verdict(from, level, verdict),
            _ => Err(Refused::invalid("This server does not know that message.")),
        }
    }

    fn hello(&mut self, from: PeerId, name: &str, bot: Option<BotCard>) -> Result<(), Refused> {
        let name = text::NAME.line(name)?;
        if let Some(card) = bot {
            if serde_json::to_vec(&card).is_ok_and(|json| json.len() > MAX_CARD_BYTES) {
                return Err(Refused::limit("A bot's card can have at most 4 KiB."));
            }
            let peer = self.peer(from);
            peer.role = peer.role.min(Role::Suggest);
            peer.bot = Some(card);
            self.roster_changed();
        }
        self.rename(from, &name);
        if !self.peers[&from].greeted {
            // Those already here must hear of new rules too, before they count as told.
            self.announce_rules();
            self.peer(from).greeted = true;
            self.tell(from, &ServerMessage::Welcome(Box::new(self.welcome(from))));
        }
        Ok(())
    }

    fn welcome(&self, you: PeerId) -> Welcome {
        let role = self.peers[&you].role;
        let (peers, spectators) = self.roster();
        Welcome {
            you,
            role,
            game: self.document.level().game(),
            keys: keys::known_to(&self.keys, role),
            peers,
            spectators,
            hands: self.raised_hands(),
            proposals: self
                .proposals
                .values()
                .map(|open| open.proposal.clone())
                .collect(),
            chat: self.chat.iter().map(|entry| entry.line.clone()).collect(),
            rules: self.rules.clone(),
            prospects: self.prospects,
            credits: self.credited_authors(),
            play: self.play.as_ref().map(|play| play.view(0, self.now)),
            sends_changes: true,
            verdict: self.verdict.as_ref().map(|known| known.said.clone()),
            finding: self.finding.clone(),
            listed: self.listed,
            saving_fails: self.journal.is_failing(),
        }
    }

    pub(super) fn rename(&mut self, from: PeerId, name: &str) {
        let peer = self.peer(from);
        if name.is_empty() || peer.name == name {
            return;
        }
        let before = peer.contributor();
        name.clone_into(&mut peer.name);
        if peer.role > Role::Watch {
            self.rename_in_credits(&before, name);
            self.roster_changed();
        } else if peer.hand.raised_at().is_some() {
            self.roster_changed();
        }
    }

    fn set_status(&mut self, from: PeerId, status: Option<&str>) -> Result<(), Refused> {
        let status = status.map(|status| text::STATUS.line(status)).transpose()?;
        if std::mem::replace(&mut self.peer(from).status, status.clone()) != status {
            self.roster_changed();
        }
        Ok(())
    }
}
