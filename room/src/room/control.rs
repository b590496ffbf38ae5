//! Routes each control message to the part of the room that it is for.

use tilejam_core::{Moves, Pos};
use tilejam_crdt::control::{
    BotCard, ClientMessage as Said, Fate, LevelShortcuts, NewProposal, PeerId, Press, ProposalId,
    ServerMessage, Welcome,
};

use super::Room;
use super::edits::Source;
use crate::bot_requests::{self, check_references, options_for};
use crate::limits::CONTROL_RATE;
use crate::outbox::PlayNews;
use crate::play::Request;
use crate::playlist::Playlist;
use crate::{Close, Refused, keys, text};

impl Room {
    pub(super) fn take_control(&mut self, from: PeerId, json: &str) -> Result<(), Close> {
        let now = self.outbox.now();
        self.control_rate
            .enforce(CONTROL_RATE, "control messages", from, now)?;
        let message = serde_json::from_str(json).map_err(|error| {
            let cause = text::REASON.clip(&error.to_string());
            Refused::invalid(format!("That is not a control message: {cause}"))
        });
        if let Err(Refused { code, message }) = message.and_then(|said| self.route(from, said)) {
            self.outbox
                .send(from, &ServerMessage::Refused { code, message });
        }
        Ok(())
    }

    fn route(&mut self, from: PeerId, message: Said) -> Result<(), Refused> {
        let (peer, level, out) = (&self.peers[from], self.document.level(), &mut self.outbox);
        let (play, now) = (&mut self.play, out.now());
        if !peer.is_greeted && !matches!(message, Said::Hello { .. }) {
            return Err(Refused::invalid("Send hello first."));
        }
        Refused::unless(peer.role, message.needs())?;
        let request = |seen, press| Request::new(peer, seen, press, None);
        match message {
            Said::Hello { name, bot } => self.hello(from, &name, bot)?,
            Said::Status { text } => self.peers.set_status(from, text.as_deref(), out)?,
            Said::RaiseHand { raised } => self.peers.raise_hand(from, raised, out)?,
            Said::AnswerHand { peer, role } => {
                self.peers.answer_hand(from, peer, role, &self.keys, out)?
            }
            Said::Chat { text } => self.chat.say(peer, text, out)?,
            Said::List { listed } => self.lobby.set_listed(listed, out),

            // The level was edited while this was on its way, so it is ignored, not refused.
            Said::Verdict { level: seen, .. }
            | Said::Finding { level: seen, .. }
            | Said::Quality { level: seen, .. }
            | Said::Shortcuts { level: seen, .. }
                if seen != *level =>
            {
                _ = peer.as_bot()?
            }
            // So is a list about a solution that has been replaced meanwhile.
            Said::Shortcuts { against, .. }
                if self.intended.winning().is_some_and(|it| *it != *against) =>
            {
                _ = peer.as_bot()?
            }

            Said::Propose {
                changes,
                reason,
                topic,
                to,
            } => {
                let mut new = NewProposal::new(changes, reason);
                (new.topic, new.to) = (topic, to);
                self.proposals.propose(peer, new, &self.document, out)?;
            }
            Said::ProposeWith(mut new) => {
                // It would give away the level that people are solving.
                new.solution.take_if(|_| self.playlist.is_some());
                self.proposals.propose(peer, new, &self.document, out)?;
            }
            Said::Accept { proposal, cells } => self.accept(from, proposal, cells)?,
            Said::Reject { proposal } => self.proposals.reject(from, proposal, out)?,
            Said::Withdraw { proposal } => self.proposals.withdraw(peer, proposal, out)?,

            Said::StartPlay => play.start(from, level, out),
            Said::JoinPlay => play.session()?.join(from, out),
            Said::LeavePlay => play.with(|play| play.leave(from, out)),
            Said::StopPlay => play.stop(out),
            Said::FollowChanges => {
                if out.recipients().send_news_to(from, PlayNews::Changes) {
                    play.with(|play| play.catch_up(from, out));
                }
            }
            Said::ShareControl { sharing } => play.session()?.share_control(sharing, out),
            Said::Move { position, action } => {
                play.press(request(position, Press::Move(action)), out)
            }
            Said::UndoMove { position } => play.press(request(position, Press::Undo), out),
            Said::RestartPlay { position } => play.press(request(position, Press::Restart), out),
            Said::Press {
                position,
                press,
                number,
            } => play.press(Request::new(peer, position, press, Some(number)), out),
            Said::Vote { position, choice } => play.session()?.vote(peer, position, choice, now)?,
            Said::TakeOver { position } => play.session()?.take_over(peer, position, out)?,
            Said::TakeBack => play.with(|play| play.take_back(out)),
            Said::Advise { position, verdict } => {
                self.replays.spend(peer, verdict.solution(), now)?;
                if let Ok(play) = play.session() {
                    play.advise(peer, position, verdict, out)?;
                }
            }

            Said::Verdict { level, verdict } => {
                self.replays.spend(peer, verdict.solution(), now)?;
                self.verdicts.take_verdict(peer, level, verdict, out)?;
                self.pack.touch(out);
            }
            Said::Finding {
                level,
                text,
                solution,
            } => {
                self.replays.spend(peer, solution.as_ref(), now)?;
                self.verdicts
                    .take_finding(peer, level, &text, solution, out)?;
            }
            // It would give away the level that people are solving.
            Said::Quality { .. } if self.playlist.is_some() => _ = peer.as_bot()?,
            Said::Quality {
                level,
                words,
                explanation,
            } => {
                self.replays.spend(peer, None, now)?;
                self.verdicts
                    .take_quality(peer, level, &words, &explanation, out)?;
            }
            Said::Intend { solution } => self.mark(from, &solution)?,
            Said::ClearIntended => self.intend(None)?,
            Said::Shortcuts {
                level,
                against,
                found,
                looked_ms,
            } => {
                let list = LevelShortcuts {
                    by: peer.as_bot()?.name.clone(),
                    level,
                    against,
                    found,
                    looked_ms,
                };
                let spend = |moves: &Moves| self.replays.spend_for(from, moves, now);
                self.shortcuts.take(list, spend, out)?;
            }
            Said::Judge {
                id,
                level,
                time_limit_ms,
            } => self.judge_queue.add(from, id, level, time_limit_ms, out)?,

            Said::Ask {
                bot,
                task,
                options,
                cells,
                references,
            } => {
                let card = self.bot_requests.address(from, self.peers.get(bot), now)?;
                let references = references.unwrap_or_default();
                let options = options_for(card, &task, &options)?;
                check_references(&references, cells.as_deref(), level.game())?;
                let asked = ServerMessage::Asked {
                    by: from,
                    task,
                    options,
                    cells,
                    references,
                };
                out.send(bot, &asked);
            }
            Said::Steer { bot, run, order } => {
                self.bot_requests.address(from, self.peers.get(bot), now)?;
                out.send(bot, &ServerMessage::Steered { run, order });
            }
            Said::Reply { to, text } => {
                bot_requests::reply(peer.as_bot()?, self.peers.get(to), &text, out)?
            }
            Said::Runs { runs } => bot_requests::show_runs(peer.as_bot()?, runs, out)?,
            _ => return Err(Refused::invalid("This server does not know that message.")),
        }
        Ok(())
    }

    fn accept(
        &mut self,
        by: PeerId,
        proposal: ProposalId,
        cells: Option<Vec<Pos>>,
    ) -> Result<(), Refused> {
        let (changes, author) = self.proposals.chosen(proposal, cells)?;
        self.check_writable()?;
        let edit = self
            .document
            .paint(&changes)
            .expect("an open proposal changes the level");
        let fate = Fate::Accepted { by, changes };
        self.commit(&edit, author, Source::Acceptance(proposal, fate));
        Ok(())
    }

    fn hello(&mut self, from: PeerId, name: &str, bot: Option<BotCard>) -> Result<(), Refused> {
        let name = text::NAME.line(name)?;
        if let Some(card) = bot {
            self.peers.make_bot(from, card, &mut self.outbox)?;
        }
        self.rename(from, name);
        if !self.peers[from].is_greeted {
            // The welcome has the rules as they were last sent, so those must be up to date.
            self.announce_rules();
            self.peers.greet(from, &mut self.outbox);
            self.intended.wanted(self.outbox.now());
            let welcome = Box::new(self.welcome(from));
            self.outbox.send(from, &ServerMessage::Welcome(welcome));
        }
        Ok(())
    }

    pub(super) fn welcome(&self, you: PeerId) -> Welcome {
        let (role, (peers, spectators)) = (self.peers[you].role, self.peers.roster());
        Welcome {
            you,
            role,
            game: self.document.level().game(),
            keys: keys::known_to(&self.keys, role),
            peers,
            spectators,
            hands: self.peers.hands(),
            proposals: self.proposals.iter().cloned().collect(),
            chat: self.chat.lines().cloned().collect(),
            rules: self.verdicts.rules().to_vec(),
            prospects: self.verdicts.prospects(),
            credits: self.credits.authors(),
            play: self.play.get().map(|play| play.view(0, self.outbox.now())),
            playlist: self.playlist.as_ref().map(Playlist::view),
            sends_changes: true,
            verdict: self.verdicts.verdict().cloned(),
            finding: self.verdicts.finding().cloned(),
            quality: self.verdicts.quality().cloned(),
            intended: self.intended.view(self.document.level()),
            shortcuts: self.shortcuts.get().cloned(),
            listed: self.lobby.is_listed(),
            saving_fails: self.outbox.journal().is_failing(),
            pack: self.pack.place_for(role),
        }
    }
}
