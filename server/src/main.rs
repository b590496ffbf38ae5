//! Tilejam: design puzzle levels together, live, with people and bots.
//!
//! A request comes in through [`api`]. The [`hub`] gives each open room a task, which drives the
//! state machine in [`room`] and commits what it emits to the [`store`]. In a [`cluster`], the task
//! of a room that another node owns passes everything on to that node.

mod accounts;
mod api;
mod archive;
mod cli;
mod clock;
mod cluster;
mod hub;
mod ids;
mod memory;
mod packing;
mod room;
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
