//! The `--quality` flag of the commands that come by a solution.

use serde::Serialize;
use tilejam_core::quality::Quality;
use tilejam_core::solve::Search;
use tilejam_core::{Action, Level};

/// Counted, so that the answer is the same on any machine.
const ITERATIONS: u64 = 20_000;

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Appraise {
    /// Also say how hard each level is and how good a puzzle, judged from its solution
    #[arg(long)]
    quality: bool,
}

#[derive(Serialize)]
pub struct Appraisal {
    words: String,
    difficulty: f64,
    score: f64,
    explanation: Vec<String>,
}

impl Appraise {
    /// `None` unless it was asked for, and the moves win.
    pub fn of(self, level: &Level, moves: Option<&[Action]>) -> Option<Appraisal> {
        let moves = moves.filter(|_| self.quality)?;
        let quality = Quality::of(level, moves, &Search::counted(ITERATIONS))?;
        let rounded = |figure: f32| (f64::from(figure) * 10.0).round() / 10.0;
        Some(Appraisal {
            words: quality.words(),
            difficulty: rounded(quality.difficulty),
            score: rounded(quality.score),
            explanation: quality.reasons(),
        })
    }
}

impl Appraisal {
    pub fn lines(&self) -> Vec<String> {
        let Self {
            words,
            difficulty,
            score,
            explanation,
        } = self;
        let first = format!("{words} (difficulty {difficulty:.1}, score {score:.1})");
        [&[first], &explanation[..]].concat()
    }
}
