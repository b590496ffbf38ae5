//! `tilejam suggest`: lets one of the brush's agents edit each level of a file.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, ensure};
use serde::Serialize;
use tilejam_core::brush::{Agent, Brush, Reach, Task};
use tilejam_core::{Change, GameId, Pos};

use super::input::Input;
use super::output::{Finding, Output};

#[derive(clap::Args)]
pub struct Suggest {
    #[command(flatten)]
    input: Input,
    /// Who edits: narrow, turtle, wide or majority
    #[arg(long, value_name = "NAME", default_value_t)]
    agent: Agent,
    /// The most cells to edit [default: 5, or two fifths of them to mend a Sokoban level]
    #[arg(long, value_name = "N")]
    steps: Option<usize>,
    /// The cell to work around, from 0,0 at the top left [default: the whole level]
    #[arg(long, value_name = "X,Y", value_parser = cell)]
    at: Option<Pos>,
    /// How far from that cell to work
    #[arg(long, value_name = "R", default_value_t = Reach::default().radius)]
    radius: u8,
    /// The same seed gives the same edits
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// A folder that `tilejam train` wrote [default: the built-in weights]
    #[arg(long, value_name = "FOLDER")]
    weights: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

fn cell(text: &str) -> Result<Pos, &'static str> {
    let parts = text.split_once(',');
    let cell =
        parts.and_then(|(x, y)| Some(Pos::new(x.trim().parse().ok()?, y.trim().parse().ok()?)));
    cell.ok_or("expected a column and a row, such as 3,4")
}

#[derive(Serialize)]
struct Suggested {
    edits: Vec<Change>,
    level: String,
}

impl Suggest {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let levels = self.input.read_to_edit()?;
        let game = levels
            .iter()
            .flatten()
            .next()
            .map(|record| record.level.game());
        let brush = self.brush(game.unwrap_or_default())?;
        if let (Some(at), Some(_)) = (self.at, game) {
            let is_on_a_grid = levels
                .iter()
                .flatten()
                .any(|record| record.level.get(at).is_some());
            ensure!(
                is_on_a_grid,
                "--at {at} is off the grid; cells count from 0,0 at the top left"
            );
        }
        let mut reach = Reach::default();
        (reach.steps, reach.at, reach.radius, reach.seed) =
            (self.steps, self.at, self.radius, self.seed);
        self.output.print(&levels, |record| {
            let edited = brush.edit(&record.level, self.agent, &reach);
            Suggested {
                edits: record.level.diff(&edited),
                level: edited.game().write(&edited),
            }
        })
    }

    fn brush(&self, game: GameId) -> anyhow::Result<Brush> {
        let mut brush = Brush::of(game).clone();
        let Some(folder) = &self.weights else {
            return Ok(brush);
        };
        let files = |task: &Task| Agent::TRAINED.map(|it| folder.join(task.file_name(game, it)));
        // A task that the folder has no weights for keeps the built-in ones.
        let mut tasks = Task::ALL.to_vec();
        tasks.retain(|task| files(task).iter().any(|file| file.exists()));
        // With none at all, the error names a file that is missing.
        tasks.extend(tasks.is_empty().then_some(Task::Mend));
        for task in tasks {
            let [narrow, turtle, wide] = files(&task).map(|file| {
                std::fs::read(&file).with_context(|| format!("cannot read {}", file.display()))
            });
            let loaded = brush.with(task, [&narrow?, &turtle?, &wide?]);
            brush = loaded.with_context(|| {
                let folder = folder.display();
                format!("the files in {folder} are not this release's {game} weights")
            })?;
        }
        Ok(brush)
    }
}

impl Finding for Suggested {
    const SUCCESS: &str = "edited";

    fn headings() -> String {
        "EDITS".to_owned()
    }

    fn columns(&self) -> String {
        let edits = self
            .edits
            .iter()
            .map(|edit| format!("{}={}", edit.at, edit.after));
        format!("{}\n{}", Vec::from_iter(edits).join(" "), self.level)
    }

    fn is_success(&self) -> bool {
        !self.edits.is_empty()
    }
}
