//! `tilejam train`: makes the brush's weights from a seed.

use std::fmt::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;
use indicatif::{MultiProgress, ProgressBar, ProgressStyle};
use rayon::prelude::*;
use tilejam_core::GameId;
use tilejam_core::brush::{Agent, Task, Training};

use super::arguments::{games_with_generators, need_generators};

/// How many points a learning curve has, at most.
const POINTS: usize = 20;

#[derive(clap::Args)]
pub struct Train {
    /// The game to train for [default: each]
    #[arg(long)]
    game: Option<GameId>,
    /// The agent to train: narrow, turtle or wide [default: each]
    #[arg(long, value_name = "NAME")]
    agent: Option<Agent>,
    /// What to train it for: mend or improve [default: each]
    #[arg(long, value_name = "NAME")]
    task: Option<Task>,
    /// The same seed gives the same weights on one machine
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// How long to train [default: as for the built-in weights]
    #[arg(long, value_name = "N")]
    rounds: Option<NonZeroUsize>,
    /// Where to write each model's weights, and its learning curve as CSV
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
}

impl Train {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        self.game.map_or(Ok(()), need_generators)?;
        std::fs::create_dir_all(&self.out)
            .with_context(|| format!("cannot make {}", self.out.display()))?;
        let games = self
            .game
            .map_or(games_with_generators().collect(), |game| vec![game]);
        let agents = self
            .agent
            .map_or(Agent::TRAINED.to_vec(), |agent| vec![agent]);
        let tasks = self.task.map_or(Task::ALL.to_vec(), |task| vec![task]);
        let mut models = Vec::new();
        for &task in &tasks {
            for &game in &games {
                models.extend(agents.iter().map(|&agent| (task, game, agent)));
            }
        }
        let bars = MultiProgress::new();
        // A thread takes one model at a time, since some take far longer than others.
        (models.into_iter().par_bridge()).try_for_each(|model| self.train(model, &bars))?;
        Ok(ExitCode::SUCCESS)
    }

    fn train(
        &self,
        (task, game, agent): (Task, GameId, Agent),
        bars: &MultiProgress,
    ) -> anyhow::Result<()> {
        let mut training = Training::of(task, game, agent, self.seed, self.rounds.map(usize::from))
            .with_context(|| format!("{agent} has no network; train narrow, turtle and wide"))?;
        let rounds = training.len();
        let style = ProgressStyle::with_template("{msg:22} {wide_bar} {eta} left")
            .expect("the template is valid");
        let bar = bars.add(
            ProgressBar::new(rounds as u64)
                .with_style(style)
                .with_message(format!("{game} {agent} {task}")),
        );
        let mut curve = "round,reward,solvable\n".to_owned();
        while training.len() > 0 {
            let stretch = Vec::from_iter(
                training
                    .by_ref()
                    .take(rounds.div_ceil(POINTS))
                    .inspect(|_| bar.inc(1)),
            );
            let episodes = stretch
                .iter()
                .map(|round| round.episodes)
                .sum::<usize>()
                .max(1) as f32;
            let reward = stretch.iter().map(|round| round.reward).sum::<f32>() / episodes;
            let solvable =
                stretch.iter().map(|round| round.solvable).sum::<usize>() as f32 / episodes;
            let done = rounds - training.len();
            writeln!(curve, "{done},{reward:.3},{solvable:.3}")?;
            bars.suspend(|| {
                eprintln!(
                    "{game} {agent} {task}, round {done} of {rounds}: reward {reward:.2}, {:.0}% solvable",
                    100.0 * solvable
                )
            });
        }
        bar.finish_and_clear();
        let file = self.out.join(task.file_name(game, agent));
        std::fs::write(&file, training.weights())
            .and_then(|()| std::fs::write(file.with_extension("csv"), curve))
            .with_context(|| format!("cannot write {}", file.display()))
    }
}
