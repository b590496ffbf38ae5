//! The sorts of argument that several commands take.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, ensure};
use tilejam_core::GameId;

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let limit = text.parse().ok().map(Duration::try_from_secs_f64);
    limit
        .and_then(Result::ok)
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}

/// For the brush's commands.
pub fn need_generators(game: GameId) -> anyhow::Result<()> {
    ensure!(
        game.info().generators,
        "the brush cannot edit {game} levels; this command is for: {}",
        Vec::from_iter(games_with_generators().map(|game| game.to_string())).join(", ")
    );
    Ok(())
}

pub fn games_with_generators() -> impl Iterator<Item = GameId> {
    (GameId::ALL.iter().copied()).filter(|game| game.info().generators)
}

/// Writes to the file of an `--out` or, with none or `-`, to standard output.
pub fn write_out(file: Option<&Path>, text: impl AsRef<[u8]>) -> anyhow::Result<()> {
    match file.filter(|&file| file != Path::new("-")) {
        Some(file) => {
            std::fs::write(file, text).with_context(|| format!("cannot write {}", file.display()))
        }
        None => match io::stdout().write_all(text.as_ref()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => written.context("cannot write to standard output"),
        },
    }
}

/// The id in a level's or a room's link, or else the text as it is.
pub fn id_in(link: &str) -> &str {
    let path = link.split(['#', '?']).next().unwrap_or(link);
    path.trim_end_matches('/')
        .rsplit('/')
        .next()
        .unwrap_or(path)
}

/// Stops without a word if nobody reads on, as the work is done by then.
pub fn print(lines: impl Iterator<Item = String>) -> anyhow::Result<()> {
    write_out(None, String::from_iter(lines.map(|line| line + "\n")))
}
