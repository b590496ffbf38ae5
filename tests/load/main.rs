//! A load benchmark for Yjs servers. See `docs/benchmarks.md`.

mod dialect;
mod peer;
mod process;
mod report;
mod run;
mod servers;

use std::path::PathBuf;

use clap::Parser;

use self::run::Load;
use self::servers::{Kind, Server};

/// Has editors paint while spectators watch, checks that all converge, and tells what it cost.
#[derive(Parser)]
struct Options {
    /// The servers to start and measure, one after another
    #[arg(long, value_delimiter = ',', default_value = "tilejam")]
    servers: Vec<Kind>,
    /// Where tests/load/run has installed the other servers
    #[arg(long, value_name = "FOLDER", default_value = "../target/peers")]
    peers: PathBuf,
    /// A Tilejam binary other than the one just built
    #[arg(long, value_name = "FILE", default_value = env!("CARGO_BIN_EXE_tilejam"))]
    binary: PathBuf,
    /// Flags for Tilejam, such as "--database postgres://…"
    #[arg(long, default_value = "", allow_hyphen_values = true)]
    flags: String,
    /// How many Tilejam nodes to spread the peers over; their costs are summed
    #[arg(long, default_value_t = 1)]
    nodes: usize,
    /// Measure instead a running server whose rooms are at URL/NAME
    #[arg(long, requires = "pid")]
    url: Option<String>,
    /// That server's process
    #[arg(long, requires = "url")]
    pid: Option<u32>,
    /// How many times to measure each server, afresh and in turn
    #[arg(long, default_value_t = 1)]
    runs: usize,
    #[command(flatten)]
    load: Load,
    /// Cargo passes it
    #[arg(long, hide = true)]
    bench: bool,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> anyhow::Result<()> {
    let options = Options::parse();
    process::raise_open_files()?;
    println!("\n{}\n\n{}", options.load, report::HEADING);
    if let Some((url, pid)) = options.url.as_ref().zip(options.pid) {
        let report = run::measure(&options.load, Server::running(url, pid)).await?;
        println!("| {url} {report}");
        return Ok(());
    }
    let mut failures = 0;
    for &kind in (0..options.runs).flat_map(|_| &options.servers) {
        let server = Server::start(kind, &options).await?;
        match run::measure(&options.load, server).await {
            Ok(report) => println!("| {kind} {report}"),
            Err(error) => {
                println!("| {kind} | failed: {error:#} |");
                failures += 1;
            }
        }
    }
    anyhow::ensure!(failures == 0, "{failures} runs failed");
    Ok(())
}
