//! The command line.

mod admin;
mod arguments;
mod backup;
mod bot;
mod capacity;
mod compete;
mod database;
mod destination;
mod examples;
mod export;
mod illuminate;
mod levels;
mod log;
mod mcp;
#[cfg(unix)]
mod process;
mod serve;
mod signals;
mod train;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::Shell;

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
    /// Write a level file in another format, and say what that cannot hold
    Convert(levels::Convert),
    /// Search for a solution to each level of a file
    Solve(levels::Solve),
    /// Look for wins that skip an idea of each level's stored solution
    Critique(levels::Critique),
    /// Evolve each level of a file
    Evolve(levels::Evolve),
    /// Let the brush edit each level of a file
    Suggest(levels::Suggest),
    /// Train the brush's networks
    Train(train::Train),
    /// Generate a level for as many archive cells as time allows
    Illuminate(illuminate::Illuminate),
    /// Add the levels of a file to the archive, solving those that need it
    Import(levels::Import),
    /// Write the archive's levels as a file
    Export(export::Export),
    /// Remove levels, rooms or an account, or reset a password
    Admin(admin::Admin),
    /// Run a built-in bot in a room on any server
    Bot(bot::Bot),
    /// Let an AI assistant join a room, by the Model Context Protocol
    Mcp(mcp::Mcp),
    /// Enter a solver in a pack's contest, and print the leaderboard
    Compete(compete::Compete),
    /// Copy an SQLite database, even while it is being served
    Backup(backup::Backup),
    /// Print a script with which a shell completes these commands
    Completions {
        /// The shell to write it for
        shell: Shell,
    },
}

pub fn run() -> anyhow::Result<ExitCode> {
    let cli = Cli::from_arg_matches(&examples::add_to(Cli::command()).get_matches())?;
    match cli.command.unwrap_or(Command::Serve(cli.serve)) {
        Command::Serve(serve) => block_on(serve.run(), serve.log_format),
        Command::Check(check) => check.run(),
        Command::Convert(convert) => convert.run(),
        Command::Solve(solve) => solve.run(),
        Command::Critique(critique) => critique.run(),
        Command::Evolve(evolve) => evolve.run(),
        Command::Suggest(suggest) => suggest.run(),
        Command::Train(train) => train.run(),
        Command::Illuminate(illuminate) => illuminate.run(),
        Command::Import(import) => import.run(),
        Command::Export(export) => block_on(export.run(), log::Format::Text),
        Command::Admin(admin) => block_on(admin.run(), log::Format::Text),
        Command::Bot(bot) => block_on(bot.run(), log::Format::Text),
        Command::Mcp(mcp) => block_on(mcp.run(), log::Format::Text),
        Command::Compete(compete) => block_on(compete.run(), log::Format::Text),
        Command::Backup(backup) => block_on(backup.run(), log::Format::Text),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "tilejam", &mut script);
            arguments::write_out(None, script).map(|()| ExitCode::SUCCESS)
        }
    }
}

/// Runs a command that works with the network or a database.
fn block_on(
    command: impl Future<Output = anyhow::Result<()>>,
    log_format: log::Format,
) -> anyhow::Result<ExitCode> {
    log::start(log_format);
    let runtime = tokio::runtime::Runtime::new()?;
    let outcome = runtime.block_on(command);
    // Dropping it would wait for blocking work, such as the look-up of a name that hangs.
    runtime.shutdown_background();
    outcome.map(|()| ExitCode::SUCCESS)
}
