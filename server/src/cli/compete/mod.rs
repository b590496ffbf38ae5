//! `tilejam compete`: enters a solver in a pack's contest.

mod contest;
mod http;
mod program;

use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use tilejam_core::solve::{Agent, Search, solve};
use tilejam_core::{Level, Moves, Verdict};
use tilejam_room::text::NAME;

use self::contest::{Contest, ContestLevel};
use self::program::{Answer, LINK_VARIABLE};
use super::arguments::{print, seconds};
use super::levels::Table;
use super::signals;
use crate::playtest::posts::NewAttempt;
use crate::playtest::reports::Leaderboard;

/// The rows of the leaderboard that are printed, besides the entrant's own.
const LEADERS_PRINTED: usize = 20;

/// Enter a solver in a pack's contest, and print the leaderboard
#[derive(clap::Args)]
pub struct Compete {
    /// The pack's play link, in quotes
    // A string, because clap repeats a value that it cannot parse and this one holds a key.
    #[arg(env = LINK_VARIABLE, hide_env_values = true)]
    play_link: String,

    /// The built-in agent to enter: keke, bfs, dfs, greedy, random, mcts or rhea
    #[arg(long, value_name = "NAME", default_value_t)]
    agent: Agent,

    /// Enter a program instead. A shell runs it for each level: it reads the level on standard
    /// input, writes moves on standard output, and exits
    #[arg(long, conflicts_with_all = ["agent", "shortest"])]
    command: Option<String>,

    /// The name on the leaderboard [default: the agent's, or the program's]
    #[arg(long)]
    name: Option<String>,

    /// Give up on a level after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "10")]
    time_limit: Duration,

    /// Have the agent use the time that is left to look for a shorter solution
    #[arg(long)]
    shortest: bool,
}

impl Compete {
    /// Fails if the contest cannot be entered, but not if a level is not won.
    pub async fn run(self) -> anyhow::Result<()> {
        // A signal drops the work, and with it any program that is running.
        let stop = signals::stop().context("cannot listen for Ctrl-C")?;
        tokio::select! {
            entered = self.enter() => entered,
            () = stop => bail!("stopped; the attempts so far have been entered"),
        }
    }

    async fn enter(&self) -> anyhow::Result<()> {
        let contest: Contest = self.play_link.parse()?;
        let name = self.name()?;
        let levels = contest.levels().await?;
        let names = levels.iter().map(|level| level.name.as_str());
        let table = Table::of([&*levels.len().to_string()].into_iter(), names);
        print([table.row("ID", "NAME", "SECONDS  MOVES  RESULT")].into_iter())?;
        let mut wins = 0;
        for (number, level) in (1..).zip(&levels) {
            let began = Instant::now();
            let answer = self.answer(&level.level).await?;
            let took = began.elapsed();
            let attempt = attempt(&name, level, &answer, took);
            let (moves, result) = match (contest.post(&attempt).await?, answer) {
                (Err(refusal), _) => (String::new(), format!("refused: {refusal}")),
                (Ok(_), Err(why)) => (String::new(), why),
                (Ok(judged), Ok(_)) => {
                    wins += usize::from(judged.won);
                    let result = if judged.won { "won" } else { "not won" };
                    (judged.moves.to_string(), result.into())
                }
            };
            let columns = format!("{:7.3}  {moves:>5}  {result}", took.as_secs_f64());
            print([table.row(&number.to_string(), &level.name, &columns)].into_iter())?;
        }
        print([format!("{name} won {wins} of {}.\n", levels.len())].into_iter())?;
        print(standings(&contest.leaderboard().await?, &name))
    }

    fn name(&self) -> anyhow::Result<String> {
        let name = match (&self.name, &self.command) {
            (Some(name), _) => NAME.line(name),
            (None, Some(command)) => Ok(NAME.clip(program::name(command))),
            (None, None) => Ok(self.agent.to_string()),
        };
        match name {
            Ok(name) if name.is_empty() => bail!("give the entrant a --name"),
            name => name.map_err(|refused| anyhow::anyhow!(refused.message)),
        }
    }

    async fn answer(&self, level: &Level) -> anyhow::Result<Answer> {
        if let Some(command) = &self.command {
            return program::run(command, level, self.time_limit).await;
        }
        let (level, mut search) = (level.clone(), Search::default());
        search.agent = self.agent;
        search.time_limit = Some(self.time_limit);
        search.shortest = self.shortest;
        let searching = tokio::task::spawn_blocking(move || solve(&level, &search));
        Ok(match searching.await?.verdict {
            Verdict::Solved { solution, .. } => Ok(solution),
            Verdict::Unsolvable { reason } => Err(format!("unsolvable: {reason}")),
            Verdict::GaveUp => Err("gave up".into()),
        })
    }
}

/// Having no answer is an attempt too, so that the team sees which levels beat the solver.
fn attempt(name: &str, level: &ContestLevel, answer: &Answer, took: Duration) -> NewAttempt {
    NewAttempt {
        level: level.id.clone(),
        version: Some(level.version.clone()),
        player: name.into(),
        bot: Some(true),
        moves: answer.as_ref().map(Moves::to_string).unwrap_or_default(),
        millis: took.as_millis().try_into().ok(),
        // So that a post which is sent again counts once.
        id: Some(rand::random::<u64>().to_string()),
        ..NewAttempt::default()
    }
}

fn standings(leaderboard: &Leaderboard, entrant: &str) -> impl Iterator<Item = String> {
    let rows = leaderboard.rows.iter().enumerate();
    let rows = rows
        .filter(move |(index, row)| *index < LEADERS_PRINTED || (row.bot && row.player == entrant));
    let lines = rows.map(|(_, row)| {
        let mark = if row.bot { " (bot)" } else { "" };
        let player = row.player.replace(char::is_control, " ");
        format!(
            "{:4}  {:4}  {:7}  {player}{mark}",
            row.rank, row.won, row.moves
        )
    });
    ["RANK   WON    MOVES  PLAYER".into()]
        .into_iter()
        .chain(lines)
}
