//! The command line.

mod bot;
mod levels;
mod serve;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use tracing_subscriber::EnvFilter;

/// Design puzzle levels together, live, with people and bots. With no command, it serves.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    serve: serve::Serve,
}

#[derive(Subcommand)]
enum Command {
    /// Serve the web app, the rooms and the archive
    Serve(serve::Serve),
    /// Replay the solutions stored in a level file
    Check(levels::Check),
    /// Search for a solution to each level of a file
    Solve(levels::Solve),
    /// Run a built-in bot in a room on any server
    Bot(bot::Bot),
}

pub fn run() -> anyhow::Result<ExitCode> {
    let cli = Cli::parse();
    match cli.command.unwrap_or(Command::Serve(cli.serve)) {
        Command::Serve(serve) => block_on(serve.run()),
        Command::Check(check) => check.run(),
        Command::Solve(solve) => solve.run(),
        Command::Bot(bot) => block_on(bot.run()),
    }
}

/// Runs a command that works over the network, with a log on standard error.
fn block_on(command: impl Future<Output = anyhow::Result<()>>) -> anyhow::Result<ExitCode> {
    let filter =
        EnvFilter::try_from_env("TILEJAM_LOG").unwrap_or_else(|_| "warn,tilejam=info".into());
    // The websocket library would log whole requests and frames, and so keys.
    let filter = filter
        .add_directive("tungstenite=off".parse()?)
        .add_directive("tokio_tungstenite=off".parse()?);
    let log = tracing_subscriber::fmt()
        .with_env_filter(filter)
        .with_writer(io::stderr);
    log.with_ansi(io::stderr().is_terminal()).init();
    tokio::runtime::Runtime::new()?.block_on(command)?;
    Ok(ExitCode::SUCCESS)
}
