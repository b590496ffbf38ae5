//! The examples at the end of each `--help`.

use clap::Command;

/// What each does, and its arguments. A command's help shows those that begin with its name.
const EXAMPLES: &[(&str, &str)] = &[
    ("Serve to this computer alone", ""),
    ("Let friends on your network join", "--listen 0.0.0.0:8080"),
    ("See what a command takes", "help solve"),
    (
        "Let friends on your network join",
        "serve --listen 0.0.0.0:8080",
    ),
    (
        "Behind a TLS proxy on the same machine",
        "serve --trusted-proxy 127.0.0.1 --public-url https://jam.example.org",
    ),
    (
        "As one node of a cluster",
        "serve --database postgres://db.internal/tilejam --nats nats://nats.internal:4222",
    ),
    (
        "See which stored solutions win, and their archive cells",
        "check levels.json",
    ),
    (
        "Try some moves on a file of one level",
        "check yard.sok --solution rRR",
    ),
    (
        "Write an SLC collection as SOK",
        "convert levels.slc levels.sok",
    ),
    (
        "Solve each level, two at a time",
        "solve levels.json --jobs 2",
    ),
    (
        "Prove the fewest moves, for a program to read",
        "solve levels.sok --shortest --time-limit 60 --json",
    ),
    (
        "Find a pack's shortcuts, and the changes that close them",
        "critique my-pack/ --close",
    ),
    (
        "In CI: fail on a shortcut, with the same result on every machine",
        "critique my-pack/ --max-iterations 200000 --jobs 2",
    ),
    (
        "Make a level harder by changing at most 16 cells",
        "evolve level.txt --request harder --most 16 --out harder.json",
    ),
    (
        "Make three edits around one cell",
        "suggest level.sok --agent wide --steps 3 --at 4,2",
    ),
    (
        "Train every network, for `suggest --weights models`",
        "train --out models",
    ),
    (
        "Generate levels for a minute",
        "illuminate --time-limit 60 --out map.json",
    ),
    (
        "Add to the archive of the server in this folder",
        "import levels.json",
    ),
    (
        "Write the Sokoban levels",
        "export --game sokoban --out archive.sok",
    ),
    (
        "Let someone back into their account",
        "admin reset-password NAME",
    ),
    (
        "See what one author's removal would take out",
        "admin remove-level --author NAME --dry-run",
    ),
    (
        "Delete the rooms that nobody has opened for a year",
        "admin prune-rooms --idle-days 365",
    ),
    (
        "Lend a room this computer's cores, by its Suggest link",
        "bot keke 'http://127.0.0.1:8080/r/ROOM#key=KEY'",
    ),
    (
        "What an assistant's configuration runs, with the room's Suggest link",
        "mcp 'http://127.0.0.1:8080/r/ROOM#key=KEY' --name Helper",
    ),
    (
        "Enter a built-in agent, by the pack's play link",
        "compete 'http://127.0.0.1:8080/p/PACK#key=KEY' --agent bfs",
    ),
    (
        "Enter your own program, with a minute for each level",
        "compete 'http://127.0.0.1:8080/p/PACK#key=KEY' --command ./solver --time-limit 60",
    ),
    ("Copy the database in this folder", "backup monday.db"),
    (
        "For bash; then source the file from ~/.bashrc",
        "completions bash > ~/.tilejam.bash",
    ),
    ("For this session of fish", "completions fish | source"),
];

pub fn add_to(cli: Command) -> Command {
    let names = Vec::from_iter(
        cli.get_subcommands()
            .map(|command| command.get_name().to_owned()),
    );
    let general = section(|first| !names.iter().any(|name| name == first));
    cli.after_help(general).mut_subcommands(|command| {
        let own = section(|first| first == command.get_name());
        command.after_help(own)
    })
}

/// The examples whose first argument is one that `belongs`.
fn section(belongs: impl Fn(&str) -> bool) -> String {
    let chosen = EXAMPLES
        .iter()
        .filter(|(_, arguments)| belongs(arguments.split(' ').next().unwrap_or_default()));
    let example = |(purpose, arguments): &(&str, &str)| {
        format!(
            "\n  # {purpose}\n  {}",
            ["tilejam", arguments].join(" ").trim_end()
        )
    };
    format!("Examples:{}", String::from_iter(chosen.map(example)))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;
    use clap::error::ErrorKind;

    use super::*;
    use crate::cli::Cli;

    #[test]
    fn every_command_has_an_example_and_every_example_parses() {
        for command in add_to(Cli::command()).get_subcommands() {
            let help = command.get_after_help().unwrap().to_string();
            assert!(help.contains(&format!("tilejam {}", command.get_name())));
        }
        for (_, arguments) in EXAMPLES {
            let words = arguments
                .split_whitespace()
                .take_while(|&word| !matches!(word, ">" | "|"));
            if let Err(error) =
                Cli::command().try_get_matches_from(["tilejam"].into_iter().chain(words))
            {
                assert_eq!(error.kind(), ErrorKind::DisplayHelp, "{arguments}: {error}");
            }
        }
    }
}
