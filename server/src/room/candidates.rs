//! Levels that peers ask a verdict on. The solver has one of a room's at a time, and peers take turns.

use std::collections::VecDeque;
use std::time::Duration;

use tilejam_core::{Level, Verdict};
use tilejam_crdt::control::{PeerId, ServerMessage};

use super::{Effect, Refused, Room, control};

const MAX_WAITING_EACH: usize = 16;
const DEFAULT_MILLIS: u64 = 1000;
const MAX_MILLIS: u64 = 10_000;

#[derive(Clone)]
pub struct Candidate {
    pub level: Level,
    pub time_limit: Duration,
}

/// The first candidate of the first peer is with the solver. No peer's list is empty.
#[derive(Default)]
pub struct Line(VecDeque<(PeerId, VecDeque<(u64, Candidate)>)>);

impl Room {
    pub(super) fn take_candidate(
        &mut self,
        from: PeerId,
        id: u64,
        level: Level,
        millis: Option<u64>,
    ) -> Result<(), Refused> {
        let time_limit = Duration::from_millis(millis.unwrap_or(DEFAULT_MILLIS).min(MAX_MILLIS));
        let question = (id, Candidate { level, time_limit });
        let line = &mut self.candidates.0;
        match line.iter_mut().find(|(peer, _)| *peer == from) {
            Some((_, waiting)) if waiting.len() < MAX_WAITING_EACH => waiting.push_back(question),
            Some(_) => {
                // A refusal has no id, so it would not end the wait for this answer.
                let verdict = Verdict::GaveUp;
                self.tell(from, &ServerMessage::Judged { id, verdict });
                return Err(Refused::limit(format!(
                    "At most {MAX_WAITING_EACH} levels can wait for a verdict. Wait for an answer."
                )));
            }
            None => {
                line.push_back((from, [question].into()));
                if line.len() == 1 {
                    self.judge_next();
                }
            }
        }
        Ok(())
    }

    pub(super) fn candidate_judged(&mut self, verdict: Verdict) {
        let Some((peer, mut waiting)) = self.candidates.0.pop_front() else {
            return;
        };
        if let Some((id, _)) = waiting.pop_front() {
            // The solver sets the pace, so a bot that waits for its answers meets no rate.
            self.peer(peer).allowances.control.refund(control::MESSAGES);
            self.tell(peer, &ServerMessage::Judged { id, verdict });
        }
        if !waiting.is_empty() {
            self.candidates.0.push_back((peer, waiting));
        }
        self.judge_next();
    }

    pub(super) fn drop_candidates(&mut self, of: PeerId) {
        let line = &mut self.candidates.0;
        let place = line.iter().position(|(peer, _)| *peer == of);
        line.retain(|(peer, _)| *peer != of);
        if place == Some(0) {
            self.judge_next();
        }
    }

    fn judge_next(&mut self) {
        let first = self.candidates.0.front();
        let next = first.and_then(|(_, waiting)| waiting.front());
        let candidate = next.map(|(_, candidate)| candidate.clone());
        self.outbox.push(Effect::Judge(candidate));
    }
}
