//! Tilejam: design puzzle levels together, live, with people and bots.
//!
//! A request comes in through [`api`]. The [`hub`] passes it to its room's task. There the [`driver`]
//! feeds it to the state machine in [`tilejam_room`], and commits what that emits to the [`store`].
//! In a [`cluster`], the task of a room that another node owns is a [`relay`] to that node.

mod accounts;
mod api;
mod archive;
mod budget;
mod cartographer;
mod cli;
mod clock;
mod cluster;
mod compute;
mod driver;
mod entry;
mod following;
mod hub;
mod limits;
mod memory;
mod meters;
mod pack;
mod packing;
mod picture;
mod playtest;
mod relay;
mod solver;
mod store;
#[cfg(test)]
mod typescript;
mod waiting;

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    cli::run().unwrap_or_else(|error| {
        // Not `eprintln!`, which panics if the terminal has gone.
        writeln!(io::stderr(), "error: {error:#}").ok();
        ExitCode::FAILURE
    })
}
