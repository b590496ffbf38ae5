//! The log, on standard error.

use std::io::{self, IsTerminal};

use tracing_subscriber::EnvFilter;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    /// For people
    #[default]
    Text,
    /// One object a line
    Json,
}

/// Does nothing if it has been started.
pub fn start(format: Format) {
    let mut filter =
        EnvFilter::try_from_env("TILEJAM_LOG").unwrap_or_else(|_| "warn,tilejam=info".into());
    // These would log whole requests, frames, messages or lines of `.pgpass`, and so secrets.
    let pgpass = "sqlx_postgres::options::pgpass[{line}]";
    for library in ["async_nats", "tungstenite", "tokio_tungstenite", pgpass] {
        filter = filter.add_directive(format!("{library}=off").parse().expect("it is a directive"));
    }
    let log = tracing_subscriber::fmt()
        .with_env_filter(filter)
        // It would report a failed write with `eprintln!`, which panics once the terminal has gone.
        .log_internal_errors(false)
        .with_writer(io::stderr);
    let started = match format {
        Format::Text => log.with_ansi(io::stderr().is_terminal()).try_init(),
        Format::Json => log.json().flatten_event(true).try_init(),
    };
    started.ok();
}
