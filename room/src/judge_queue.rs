//! Levels that peers want the server's solver to judge. It has one at a time, and peers take turns.

use std::collections::VecDeque;
use std::time::Duration;

use tilejam_core::{Level, Verdict};
use tilejam_crdt::control::{PeerId, ServerMessage};

use crate::limits::{JUDGING_MILLIS, WAITING_CANDIDATES};
use crate::outbox::Outbox;
use crate::{Candidate, Effect, Refused};

const DEFAULT_MILLIS: u64 = 1000;

/// The first candidate of the first peer is with the solver. No peer's list is empty.
#[derive(Default)]
pub struct JudgeQueue(VecDeque<(PeerId, VecDeque<(u64, Candidate)>)>);

impl JudgeQueue {
    pub fn add(
        &mut self,
        from: PeerId,
        id: u64,
        level: Level,
        millis: Option<u64>,
        out: &mut Outbox,
    ) -> Result<(), Refused> {
        let time_limit =
            Duration::from_millis(millis.unwrap_or(DEFAULT_MILLIS).min(JUDGING_MILLIS));
        let question = (id, Candidate { level, time_limit });
        match self.0.iter_mut().find(|(peer, _)| *peer == from) {
            Some((_, waiting)) if waiting.len() < WAITING_CANDIDATES => waiting.push_back(question),
            Some(_) => {
                // Answer too, since a refusal has no id and the peer would go on waiting.
                let verdict = Verdict::GaveUp;
                out.send(from, &ServerMessage::Judged { id, verdict });
                return Err(Refused::limit(format!(
                    "At most {WAITING_CANDIDATES} levels can wait for a verdict. Wait for an answer."
                )));
            }
            None => {
                self.0.push_back((from, [question].into()));
                if self.0.len() == 1 {
                    self.judge_next(out);
                }
            }
        }
        Ok(())
    }

    /// Gives the peer that was answered.
    pub fn finish(&mut self, verdict: Verdict, out: &mut Outbox) -> Option<PeerId> {
        let (peer, mut waiting) = self.0.pop_front()?;
        let (id, _) = waiting.pop_front()?;
        out.send(peer, &ServerMessage::Judged { id, verdict });
        if !waiting.is_empty() {
            self.0.push_back((peer, waiting));
        }
        self.judge_next(out);
        Some(peer)
    }

    pub fn remove(&mut self, leaver: PeerId, out: &mut Outbox) {
        let was_first = self.0.front().is_some_and(|(peer, _)| *peer == leaver);
        self.0.retain(|(peer, _)| *peer != leaver);
        if was_first {
            self.judge_next(out);
        }
    }

    fn judge_next(&self, out: &mut Outbox) {
        let next = self.0.front().and_then(|(_, waiting)| waiting.front());
        out.push(Effect::Judge(next.map(|(_, candidate)| candidate.clone())));
    }
}
