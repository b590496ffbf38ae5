//! Works out, from the peers' logs, whether they converged and how long each edit took to each.

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use anyhow::ensure;
use yrs::updates::decoder::Decode;
use yrs::{ClientID, Doc, Map, ReadTxn, Transact, Update};

use crate::peer::Log;

pub const HEADING: &str = "\
| Server | CPU | Peak memory | Editors: median, p99 | Spectators: median, p99 |
|---|---|---|---|---|";

pub struct Report {
    pub cpu: Duration,
    pub memory_bytes: u64,
    /// Sorted.
    pub editors: Vec<Duration>,
    pub spectators: Vec<Duration>,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let megabytes = self.memory_bytes as f64 / 1e6;
        write!(f, "| {:.2} s | {megabytes:.1} MB |", self.cpu.as_secs_f64())?;
        for delays in [&self.editors, &self.spectators] {
            if !delays.is_empty() {
                let millis =
                    |percent: usize| delays[delays.len() * percent / 100].as_secs_f64() * 1e3;
                write!(f, " {:.1}, {:.1} ms", millis(50), millis(99))?;
            }
            f.write_str(" |")?;
        }
        Ok(())
    }
}

pub type Cells = BTreeMap<String, String>;

/// Applies a peer's updates in the order that it had them, and gives the cells that it ends with.
/// It fails unless the peer has every edit of `editors`. An edit counts as there once it shows in
/// the document, so one that comes ahead of another that it needs is not early.
pub fn replay(
    log: &Log,
    editors: &[(ClientID, &Log)],
    delays: &mut Vec<Duration>,
) -> anyhow::Result<Cells> {
    let doc = Doc::new();
    let cells = doc.get_or_insert_map("cells");
    let mut counts = vec![0; editors.len()];
    for (came, update) in &log.updates {
        let mut txn = doc.transact_mut();
        txn.apply_update(Update::decode_v1(update)?)?;
        let clocks = txn.state_vector();
        for ((client, editor), count) in editors.iter().zip(&mut counts) {
            let shown = clocks.get(client) as usize;
            if let Some(came) = came {
                delays.extend(editor.sent[*count..shown].iter().map(|&sent| *came - sent));
            }
            *count = shown;
        }
    }
    for ((_, editor), count) in editors.iter().zip(counts) {
        let made = editor.sent.len();
        ensure!(
            count == made,
            "a peer has {count} of an editor's {made} edits"
        );
    }
    let txn = doc.transact();
    let cell = |(key, tile): (&str, yrs::Out)| (key.to_owned(), tile.to_string(&txn));
    Ok(cells.iter(&txn).map(cell).collect())
}
