//! The tools with which an assistant studies a level. Nobody in the room sees them used.

use std::time::Duration;

use anyhow::{Context as _, Result, anyhow};
use rmcp::schemars::{self, JsonSchema};
use serde::Deserialize;
use tilejam_bots::control::ProposalId;
use tilejam_core::wording::counted;
use tilejam_core::{Level, Moves};

use super::candidate::Candidate;
use super::judging::{self, Intention};
use super::notation::read_moves;
use super::scene::Scene;
use super::tool::{Context, Effect, Reply, Tool};
use super::wording::some;
use super::{guide, report, story};
use crate::limits::{ASSISTANT_JUDGING_SECONDS, ASSISTANT_MOVES};

#[derive(Deserialize, JsonSchema)]
pub struct DescribeGame {}

impl Tool for DescribeGame {
    const NAME: &str = "describe_game";
    const TITLE: &str = "Learn the game";
    const DESCRIPTION: &str = "Gives the rules of this room's puzzle game, every tile that a level \
        can hold, and how to work with the people here. Call it once, before you design.";
    const EFFECT: Effect = Effect::Reads;

    async fn call(self, &Context { game, .. }: &Context) -> Result<Reply> {
        Ok(format!("{}\n{}", guide::instructions(game), guide::tiles(game)).into())
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct ReadLevel {
    /// Whether to add a picture. In it an object is a disc, and a word is a bright plate. Only
    /// the text shows which way a piece faces.
    #[serde(default = "yes")]
    picture: bool,
}

fn yes() -> bool {
    true
}

impl Tool for ReadLevel {
    const NAME: &str = "read_level";
    const TITLE: &str = "Read the level";
    const DESCRIPTION: &str = "Shows the puzzle level that the room is designing: its revision, its \
        grid with coordinates and a legend, its rules, the solver's verdict, its quality, the \
        designers' intended solution and shortcuts round it, locked cells, open proposals and who is \
        here. Start with this.";
    const EFFECT: Effect = Effect::Reads;

    async fn call(self, context: &Context) -> Result<Reply> {
        let read = context.visit.with(|visit| {
            let (revision, room) = (visit.revision(), visit.room());
            let (heading, judged) = (report::heading(room, revision), judging::known_to(room));
            let words = (heading, judged, report::surroundings(room, &visit.news));
            (room.level().clone(), room.verdict().cloned(), words)
        });
        let (level, verdict, (heading, judged, surroundings)) = read.await?;
        let reply = context.thinker.think(move |cancel| {
            let (scene, mut lines) = (Scene::of(&level), vec![judged]);
            lines.extend(judging::remarks(&level, verdict.as_ref(), cancel));
            let (grid, lines) = (scene.text_with_legend(), lines.join("\n"));
            let text = format!("{heading}\n\n{grid}\n\n{lines}\n\n{surroundings}");
            Reply::showing(text, &scene, self.picture)
        });
        Ok(reply.await?)
    }
}

/// The level to study. With no arguments it is the room's.
#[derive(Deserialize, JsonSchema)]
struct Subject {
    /// The number of an open proposal, to start from the level as that would make it.
    proposal: Option<u64>,
    #[serde(flatten)]
    candidate: Candidate,
}

struct Studied {
    level: Level,
    /// Says which level it is.
    heading: String,
    room_level: Level,
    /// The room's intended solution.
    intended: Option<Moves>,
    /// What the proposal's author says wins.
    proposed: Option<Moves>,
}

impl Subject {
    async fn level(self, context: &Context) -> Result<Studied> {
        let found = context.visit.with(move |visit| {
            let (revision, room) = (visit.revision(), visit.room());
            let (mut base, mut proposed) = (room.level().clone(), None);
            if let Some(id) = self.proposal.map(ProposalId) {
                let open = room.proposals().find(|open| open.id == id);
                let open = open.ok_or_else(|| {
                    let ids = some(room.proposals().map(|open| open.id), 100, ", ");
                    anyhow!("`proposal`: {id} is not open. The open ones are: [{ids}].")
                })?;
                open.changes.iter().for_each(|it| base.set(it.at, it.after));
                proposed.clone_from(&open.solution);
            }
            let level = self.candidate.applied_to(&base)?;
            let changes = room.level().diff(&level);
            let mut heading = match changes.len() {
                0 => format!("Revision {revision}, unchanged."),
                cells => format!(
                    "Revision {revision} with {} changed.",
                    counted(cells, "cell")
                ),
            };
            if let Err(locked) = report::check_locks(room, &changes) {
                heading += &format!(" It cannot be proposed. {locked}");
            }
            Ok(Studied {
                level,
                heading,
                room_level: room.level().clone(),
                intended: room.intended().map(|it| it.solution.clone()),
                proposed,
            })
        });
        found.await?
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct TryMoves {
    /// A letter a move, from the start of the level: u, d, l, r, and in Baba s to wait. Such as
    /// "rrdl".
    #[schemars(length(max = ASSISTANT_MOVES))]
    moves: String,
    #[serde(flatten)]
    subject: Subject,
    /// Whether to add a picture of the last position.
    #[serde(default)]
    picture: bool,
}

impl Tool for TryMoves {
    const NAME: &str = "try_moves";
    const TITLE: &str = "Try moves";
    const DESCRIPTION: &str = "Plays moves in private, on the room's level or on a candidate (give \
        `changes`, `rows` or `proposal`). Tells what each move pushed or destroyed, which rules it \
        made or broke, whether the level is won, and the last position. Play a solver's solution \
        here to see how it wins.";
    const EFFECT: Effect = Effect::Reads;

    async fn call(self, context: &Context) -> Result<Reply> {
        let moves = read_moves(&self.moves, context.game).context("`moves`")?;
        let Studied { level, heading, .. } = self.subject.level(context).await?;
        let reply = context.thinker.think(move |cancel| {
            let (story, end) = story::tell(&level, &moves, cancel);
            let text = format!("{heading}\n{story}\n\nThe last position:\n{}", end.text());
            Reply::showing(text, &end, self.picture)
        });
        Ok(reply.await?)
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct Judge {
    #[serde(flatten)]
    subject: Subject,
    /// The moves by which you mean it to be won, such as "rrdl". The solver then looks for
    /// shortcuts: wins that skip one of their ideas. By default, the room's intended solution.
    #[schemars(length(max = ASSISTANT_MOVES))]
    intended: Option<String>,
    /// The most seconds to search for. It answers sooner when it has a proof.
    #[serde(default = "judging_seconds")]
    #[schemars(range(min = 1, max = ASSISTANT_JUDGING_SECONDS))]
    seconds: u32,
    /// Whether to add a picture of the level that was judged.
    #[serde(default)]
    picture: bool,
}

fn judging_seconds() -> u32 {
    5
}

impl Tool for Judge {
    const NAME: &str = "judge";
    const TITLE: &str = "Judge a candidate";
    const DESCRIPTION: &str = "Has the solver search a candidate (give `changes`, `rows` or \
        `proposal`), or the room's level, in private. Says whether it can be won, the shortest \
        solution found and the ideas that it needs, how good a puzzle that makes, whether the \
        intended solution wins, and any shortcuts. Judge each idea before you propose it: the solver \
        often wins in a way that you did not mean.";
    const EFFECT: Effect = Effect::Reads;

    async fn call(self, context: &Context) -> Result<Reply> {
        let own = self.intended.map(|text| read_moves(&text, context.game));
        let own = own.transpose().context("`intended`")?;
        let studied = self.subject.level(context).await?;
        let judged = context.thinker.think(move |cancel| {
            let (level, before) = (&studied.level, studied.room_level);
            let is_changed = *level != before;
            let intended = own.or(studied.intended);
            let intended = intended.map(|moves| Intention { moves, before });
            let time = Duration::from_secs(self.seconds.into());
            let likely = studied.proposed.as_ref();
            let (judged, win) = judging::judge(level, likely, intended.as_ref(), time, cancel);
            let (scene, mut lines) = (Scene::of(level), vec![studied.heading, judged]);
            if is_changed {
                lines.push(format!("\nThe candidate:\n{}", scene.text()));
            }
            let reply = Reply::showing(lines.join("\n"), &scene, self.picture);
            (reply, studied.level, win)
        });
        let (reply, level, win) = judged.await?;
        if let Some(win) = win {
            context
                .visit
                .with(|visit| visit.note_win(level, win))
                .await?;
        }
        Ok(reply)
    }
}
