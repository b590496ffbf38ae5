//! Printing a line for each level as it is done: a table for people, or JSON.

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use tilejam_core::{Record, Unreadable};
use unicode_width::UnicodeWidthStr;

/// The widest that the id and name columns grow, in columns of a terminal.
const MAX_COLUMN: usize = 24;

/// What a command has to say about one level. Its fields follow `id` in the JSON.
pub trait Finding: Serialize {
    /// The headings of the columns after the id and the name.
    fn headings() -> String;

    /// The columns under those headings.
    fn columns(&self) -> String;

    /// What the last line counts, such as "won".
    const SUCCESS: &str;

    fn is_success(&self) -> bool;

    /// Whether the command is to fail because of it.
    fn is_fault(&self) -> bool {
        false
    }

    /// Lines that the table has below the columns.
    fn details(&self) -> Vec<String> {
        Vec::new()
    }

    /// Sentences that qualify the columns. The table has each on a line below the details.
    fn caveats(&self) -> &[String] {
        &[]
    }

    /// What could not be kept of the level.
    fn remarks(record: &Record) -> Vec<String> {
        record.remarks.clone()
    }
}

#[derive(Debug, clap::Args)]
pub struct Output {
    /// Print one JSON object a level in place of the table
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Line<'a, T> {
    id: &'a str,
    #[serde(flatten)]
    rest: T,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    remarks: &'a [String],
}

#[derive(Serialize)]
struct Failure {
    error: String,
}

impl Output {
    /// Prints the levels in order, asking `find` about each readable one when its turn comes.
    pub fn print<F: Finding>(
        &self,
        levels: &[Result<Record, Unreadable>],
        mut find: impl FnMut(&Record) -> F,
    ) -> anyhow::Result<ExitCode> {
        let mut has_fault = levels.iter().any(Result::is_err);
        let find = |record: &Record| {
            let finding = find(record);
            has_fault |= finding.is_fault();
            finding
        };
        match self.write(levels, find) {
            // A reader such as `head` has seen all that it wants.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
            written => written.context("cannot write the results")?,
        }
        Ok(if has_fault {
            ExitCode::FAILURE
        } else {
            ExitCode::SUCCESS
        })
    }

    fn write<F: Finding>(
        &self,
        levels: &[Result<Record, Unreadable>],
        mut find: impl FnMut(&Record) -> F,
    ) -> io::Result<()> {
        let progress = progress_bar(levels.len());
        let print = |line: &str| progress.suspend(|| writeln!(io::stdout(), "{}", line.trim_end()));
        let table = Table::fitting(levels);
        if !self.json {
            print(&table.row("ID", "NAME", &F::headings()))?;
        }
        let mut successes = 0;
        for level in levels {
            let line = match level {
                Ok(record @ Record { id, name, .. }) => {
                    let finding = find(record);
                    successes += usize::from(finding.is_success());
                    let remarks = &F::remarks(record);
                    if self.json {
                        serde_json::to_string(&Line {
                            id,
                            rest: finding,
                            remarks,
                        })?
                    } else {
                        let notes = remarks.iter().map(|remark| format!("; {remark}"));
                        let columns = finding.columns() + &String::from_iter(notes);
                        let row = table.row(id, name.as_deref().unwrap_or(""), &columns);
                        let below = |line: &String| format!("\n{}", table.row("", "", line));
                        let details = finding.details();
                        row + &String::from_iter(details.iter().chain(finding.caveats()).map(below))
                    }
                }
                Err(unreadable @ Unreadable { id, .. }) if self.json => {
                    let error = unreadable.to_string();
                    let rest = Failure { error };
                    serde_json::to_string(&Line {
                        id,
                        rest,
                        remarks: &[],
                    })?
                }
                Err(Unreadable { id, error }) => table.row(id, "", &format!("unreadable: {error}")),
            };
            print(&line)?;
            progress.inc(1);
        }
        if !self.json {
            print(&format!("\n{successes} of {} {}", levels.len(), F::SUCCESS))?;
        }
        Ok(())
    }
}

/// Drawn on standard error, and only if that is a terminal.
fn progress_bar(levels: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} levels, {elapsed}");
    let bar = ProgressBar::new(levels as u64)
        .with_style(style.expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(250));
    }
    bar
}

/// The widths of the columns that every command's table begins with.
pub struct Table {
    id: usize,
    name: usize,
}

impl Table {
    fn fitting(levels: &[Result<Record, Unreadable>]) -> Self {
        let ids = levels.iter().map(|level| match level {
            Ok(Record { id, .. }) | Err(Unreadable { id, .. }) => id.as_str(),
        });
        let records = levels.iter().flatten();
        let names = records.filter_map(|record| record.name.as_deref());
        Self::of(ids, names)
    }

    pub fn of<'a>(
        ids: impl Iterator<Item = &'a str>,
        names: impl Iterator<Item = &'a str>,
    ) -> Self {
        Self {
            id: widest(ids.chain(["ID"])),
            name: widest(names.chain(["NAME"])),
        }
    }

    pub fn row(&self, id: &str, name: &str, rest: &str) -> String {
        // A file's text must not move the cursor or send the terminal commands.
        let [id, name] = [id, name].map(|text| text.replace(char::is_control, " "));
        format!(
            "{}  {}  {rest}",
            padded(&id, self.id),
            padded(clipped(&name, self.name), self.name)
        )
    }
}

fn padded(text: &str, columns: usize) -> String {
    format!("{text}{}", " ".repeat(columns.saturating_sub(text.width())))
}

fn clipped(text: &str, columns: usize) -> &str {
    let too_wide =
        |&(start, letter): &(usize, char)| text[..start + letter.len_utf8()].width() > columns;
    text.char_indices()
        .find(too_wide)
        .map_or(text, |(end, _)| &text[..end])
}

fn widest<'a>(texts: impl Iterator<Item = &'a str>) -> usize {
    let widths = texts.map(str::width);
    widths.max().unwrap_or(0).min(MAX_COLUMN)
}
