//! `tilejam bot`: a built-in bot, in a process of its own.

use std::num::NonZero;
use std::thread;

use anyhow::Context;
use tilejam_bots::{Builtin, Pool, RoomLink};

/// Run a bot in a room, on this server or any other, until Ctrl-C
#[derive(clap::Args)]
pub struct Bot {
    /// The bot: keke, evolver or brush
    name: Builtin,

    /// A link to the room that allows suggesting, in quotes
    // A string, because clap repeats a value that it cannot parse and this one holds a key.
    #[arg(env = "TILEJAM_ROOM_LINK", hide_env_values = true)]
    room_link: String,
}

impl Bot {
    pub async fn run(self) -> anyhow::Result<()> {
        let room: RoomLink = self.room_link.parse()?;
        let pool = Pool::new(thread::available_parallelism().map_or(1, NonZero::get));
        tokio::select! {
            ended = self.name.run(&room, pool.thinker()) => Ok(ended?),
            signal = tokio::signal::ctrl_c() => signal.context("cannot listen for Ctrl-C"),
        }
    }
}
