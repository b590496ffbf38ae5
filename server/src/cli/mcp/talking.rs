//! The tools with which an assistant speaks to the room, and listens to it.

use std::time::Duration;

use anyhow::{Context as _, Result, anyhow, bail, ensure};
use rmcp::schemars::{self, JsonSchema};
use serde::Deserialize;
use tilejam_bots::control::{NewProposal, ProposalId};
use tilejam_core::{Level, replay};
use tilejam_room::text::{CHAT, REASON};
use tokio::time::Instant;

use super::candidate::Candidate;
use super::notation::read_moves;
use super::tool::{Context, Effect, Reply, Tool};
use super::visit::{Request, Visit};
use super::wording::some;
use super::{judging, report};
use crate::limits::{ASSISTANT_MOVES, ASSISTANT_WAIT_SECONDS};

/// Edits are told once they pause for this long, so that a stroke comes whole and with its verdict.
const PAUSE: Duration = Duration::from_secs(1);

#[derive(Deserialize, JsonSchema)]
pub struct Propose {
    /// The revision of the level that you worked from, as read_level or judge gave it.
    revision: u64,
    /// One line for the people who decide: the idea, not a list of tiles. Claim only what you have
    /// checked.
    #[schemars(length(min = 1, max = REASON.max_chars))]
    reason: String,
    /// Moves that win the changed level, such as "rrdl", for people to watch. By default, the win
    /// that judge found for it.
    #[schemars(length(max = ASSISTANT_MOVES))]
    solution: Option<String>,
    #[serde(flatten)]
    candidate: Candidate,
}

impl Tool for Propose {
    const NAME: &str = "propose";
    const TITLE: &str = "Propose changes";
    const DESCRIPTION: &str = "Offers an edit (give `changes` or `rows`) to the people in the room, \
        who see it with your reason and accept or reject it. It changes nothing by itself. It is \
        refused if the level has been edited since `revision`. Call wait for their answer.";
    const EFFECT: Effect = Effect::Adds;

    async fn call(self, context: &Context) -> Result<Reply> {
        let given = (self.solution.as_ref()).map(|text| read_moves(text, context.game));
        let given = given.transpose().context("`solution`")?;
        let drafted = context.visit.with(|visit| self.draft(visit));
        let (basis, mut proposal) = drafted.await??;
        if let Some(moves) = given {
            let changed = basis.with(&proposal.changes);
            let win = context.thinker.think(move |_| replay(&changed, &moves));
            let win = win.await?.map_err(|cause| {
                anyhow!("`solution` does not win the changed level: {cause}. See try_moves.")
            })?;
            proposal.solution = Some(win.solution);
        }
        let request = |_: &mut Visit| Ok(Request::Propose { basis, proposal });
        let made = context.visit.request(request).await?;
        let id = some(made, 1, "");
        Ok(format!("Proposal {id} is open. Call wait to learn whether it is accepted.").into())
    }
}

impl Propose {
    /// The proposal, and the level that it changes.
    fn draft(self, visit: &mut Visit) -> Result<(Level, NewProposal)> {
        let (given, now) = (self.revision, visit.revision());
        let basis = visit.room().level().clone();
        ensure!(
            (1..=now).contains(&given),
            "`revision`: there has been no revision {given}. The level is at revision {now}."
        );
        ensure!(
            visit.level_at(given) == Some(&basis),
            "Nothing was proposed: the level has been edited since revision {given}, so what you \
             checked may no longer hold. Judge your idea again, and propose it with revision {now}."
        );
        let changed = self.candidate.applied_to(&basis)?;
        let changes = basis.diff(&changed);
        ensure!(
            !changes.is_empty(),
            "That changes no cell. Give `changes` or `rows` that differ from the level."
        );
        report::check_locks(visit.room(), &changes)?;
        // It has no `level`, or any later stroke would close it: an assistant is slow, and the room
        // marks a bot's proposal as outdated once the level has moved on.
        let mut proposal = NewProposal::new(changes, self.reason);
        proposal.solution = visit.win_of(&changed).cloned();
        Ok((basis, proposal))
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct Withdraw {
    /// The number of one of your open proposals.
    proposal: u64,
}

impl Tool for Withdraw {
    const NAME: &str = "withdraw";
    const TITLE: &str = "Withdraw a proposal";
    const DESCRIPTION: &str =
        "Takes back one of your open proposals, as when you have a better one.";
    const EFFECT: Effect = Effect::Removes;

    async fn call(self, context: &Context) -> Result<Reply> {
        let id = ProposalId(self.proposal);
        let request = context.visit.request(move |visit| {
            if !visit.news.is_own(id) {
                let open = visit.room().proposals().map(|open| open.id);
                let own = some(open.filter(|&id| visit.news.is_own(id)), 100, ", ");
                bail!("`proposal`: {id} is not one of your open proposals, which are: [{own}].");
            }
            Ok(Request::Withdraw(id))
        });
        request.await?;
        Ok(format!("Proposal {id} is withdrawn.").into())
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct Chat {
    /// Plain text, with no Markdown. A sentence or two reads best.
    #[schemars(length(min = 1, max = CHAT.max_chars))]
    text: String,
}

impl Tool for Chat {
    const NAME: &str = "chat";
    const TITLE: &str = "Say something";
    const DESCRIPTION: &str = "Says something to everyone in the room, spectators too. Call wait for \
        replies.";
    const EFFECT: Effect = Effect::Adds;

    async fn call(self, context: &Context) -> Result<Reply> {
        context
            .visit
            .request(|_| Ok(Request::Chat(self.text)))
            .await?;
        Ok("Said.".to_owned().into())
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct Wait {
    /// The most seconds to wait for. With 0 it only collects what has happened.
    #[serde(default = "waiting_seconds")]
    #[schemars(range(max = ASSISTANT_WAIT_SECONDS))]
    seconds: u32,
}

fn waiting_seconds() -> u32 {
    30
}

impl Tool for Wait {
    const NAME: &str = "wait";
    const TITLE: &str = "Wait for people";
    const DESCRIPTION: &str = "Waits until people chat, edit the level, win it, mark its intended \
        solution, propose, come or go, or decide on a proposal of yours. Whatever happened since the \
        last call is kept, and returned at once. Call it again to keep listening.";
    const EFFECT: Effect = Effect::Reads;

    async fn call(self, context: &Context) -> Result<Reply> {
        let deadline = Instant::now() + Duration::from_secs(self.seconds.into());
        let due = |visit: &mut Visit| match (visit.news.len(), visit.has_untold_edits()) {
            (0, false) => None,
            (0, true) => Some(visit.edited + PAUSE),
            _ => Some(Instant::now()),
        };
        context.visit.listen(deadline, due).await?;
        let news = context.visit.with(|visit| {
            let mut lines = visit.news.take();
            if let Some(edits) = visit.tell_edits() {
                lines.extend([edits, judging::known_to(visit.room())]);
            }
            match (lines.is_empty(), visit.room().has_people()) {
                (false, _) => lines.join("\n"),
                (true, true) => "Nothing has happened.".into(),
                (true, false) => "Nothing has happened, and no person is in the room.".into(),
            }
        });
        Ok(news.await?.into())
    }
}
