//! An index of a document's writes by client and key, to check an update before it is applied.

use std::collections::HashMap;
use std::ops::Range;

use indexmap::IndexMap;

use super::scan::{Target, Write};
use super::{Counts, Root, Scan};
use crate::{Malformed, Rejection};

/// Successive writes by one client to one key.
struct Run {
    clocks: Range<u32>,
    /// An index into [`WriteIndex::keys`].
    key: u32,
    /// How many runs the key had before this one.
    earlier: u64,
}

/// What an update adds to a document. Give it back to [`WriteIndex::revert`] to take it out again.
#[derive(Default)]
pub(crate) struct Entry {
    /// The size on the wire of the writes that are new.
    pub bytes: usize,
    /// The client of each new run.
    runs: Vec<u64>,
    /// The keys that it writes or deletes.
    keys: Vec<u32>,
    keys_before: usize,
    conflicts: u64,
}

#[derive(Default)]
pub(crate) struct WriteIndex {
    /// Each client's runs cover its clock from 0 without a hole.
    clients: HashMap<u64, Vec<Run>>,
    /// Each key with its number of runs.
    keys: IndexMap<(Root, Box<str>), u64>,
    runs: usize,
    /// Yjs orders a write by walking over the runs of its key that its writer had not seen. This
    /// bounds the length of all those walks, which a hostile update could make quadratic.
    conflicts: u64,
}

impl WriteIndex {
    pub fn conflicts(&self) -> u64 {
        self.conflicts
    }

    pub fn counts(&self) -> Counts {
        Counts {
            clients: self.clients.len(),
            writes: self.runs,
            keys: self.keys.len(),
            deletions: 0,
        }
    }

    /// The clock of the client's next write.
    pub fn clock(&self, client: u64) -> u32 {
        let last = self.clients.get(&client).and_then(|runs| runs.last());
        last.map_or(0, |run| run.clocks.end)
    }

    /// The keys whose values the entry may have changed.
    pub fn touched<'a>(&'a self, entry: &'a Entry) -> impl Iterator<Item = (Root, &'a str)> {
        let keys = entry
            .keys
            .iter()
            .filter_map(|&key| self.keys.get_index(key as usize));
        keys.map(|((root, key), _)| (*root, &**key))
    }

    /// Records an update whole, or not at all.
    pub fn enter(&mut self, scan: &Scan) -> Result<Entry, Rejection> {
        let mut entry = Entry {
            keys_before: self.keys.len(),
            ..Entry::default()
        };
        let entered = self.enter_writes(scan, &mut entry);
        if let Err(rejection) = entered.and_then(|()| self.enter_deletes(scan, &mut entry)) {
            self.revert(entry);
            return Err(rejection);
        }
        entry.keys.sort_unstable();
        entry.keys.dedup();
        Ok(entry)
    }

    /// Undoes the latest entry.
    pub fn revert(&mut self, entry: Entry) {
        for client in &entry.runs {
            let runs = self.clients.get_mut(client).expect("the entry added a run");
            let run = runs.pop().expect("the entry added a run");
            self.keys[run.key as usize] -= 1;
            if runs.is_empty() {
                self.clients.remove(client);
            }
        }
        self.keys.truncate(entry.keys_before);
        self.runs -= entry.runs.len();
        self.conflicts -= entry.conflicts;
    }

    /// Indexes the writes in causal order: each client's in turn, switching to another client when
    /// a write replaces one of theirs that is not indexed yet.
    fn enter_writes(&mut self, scan: &Scan, entry: &mut Entry) -> Result<(), Rejection> {
        let mut next = vec![0; scan.writes.len()];
        let mut waiting = vec![false; scan.writes.len()];
        for first in 0..scan.writes.len() {
            // Each is a client's index, and the clock up to which its writes are needed.
            let mut stack = vec![(first, u32::MAX)];
            while let Some(&(index, needed)) = stack.last() {
                let (&client, writes) = scan.writes.get_index(index).expect("index is in range");
                waiting[index] = false;
                let write = match writes.get(next[index]) {
                    Some(write) if self.clock(client) <= needed => write,
                    None if needed != u32::MAX && self.clock(client) <= needed => {
                        return Err(Rejection::Gap);
                    }
                    _ => {
                        stack.pop();
                        continue;
                    }
                };
                if write.clocks.start > self.clock(client) {
                    return Err(Rejection::Gap);
                }
                if let Target::After {
                    client: other,
                    clock,
                } = write.target
                    && clock >= self.clock(other)
                {
                    waiting[index] = true;
                    let other = scan.writes.get_index_of(&other).ok_or(Rejection::Gap)?;
                    if waiting[other] {
                        return Err(Malformed("writes replace each other in a circle").into());
                    }
                    stack.push((other, clock));
                } else {
                    self.enter_write(client, write, entry)?;
                    next[index] += 1;
                }
            }
        }
        Ok(())
    }

    fn enter_write(
        &mut self,
        client: u64,
        write: &Write,
        entry: &mut Entry,
    ) -> Result<(), Rejection> {
        let start = self.clock(client);
        if write.clocks.end <= start {
            return Ok(());
        }
        let (key, mut seen) = match write.target {
            Target::After { client, clock } => self.place(client, clock),
            Target::Key(root, key) => {
                let slot = self.keys.entry((root, key.into()));
                let index = slot.index();
                slot.or_insert(0);
                (index as u32, 0)
            }
        };
        // Only the tail of a run that is partly known is new, and it follows the known part.
        if write.clocks.start < start {
            let known_key;
            (known_key, seen) = self.place(client, start - 1);
            if known_key != key {
                return Err(Malformed("two clients are using one client id").into());
            }
        }
        let clocks = start..write.clocks.end;
        let earlier = self.keys[key as usize];
        self.keys[key as usize] += 1;
        self.clients.entry(client).or_default().push(Run {
            clocks,
            key,
            earlier,
        });
        self.runs += 1;
        let conflicts = earlier - seen;
        self.conflicts += conflicts;
        entry.conflicts += conflicts;
        entry.bytes += write.bytes as usize;
        entry.runs.push(client);
        entry.keys.push(key);
        Ok(())
    }

    fn enter_deletes(&self, scan: &Scan, entry: &mut Entry) -> Result<(), Rejection> {
        for (&client, ranges) in &scan.deletes {
            for range in ranges {
                if range.end > self.clock(client) {
                    return Err(Rejection::Gap);
                }
                let runs = self.runs_from(client, range.start).iter();
                let deleted = runs.take_while(|run| run.clocks.start < range.end);
                entry.keys.extend(deleted.map(|run| run.key));
            }
        }
        Ok(())
    }

    /// The key of a known write, and how many runs the key had once that one was made.
    fn place(&self, client: u64, clock: u32) -> (u32, u64) {
        let run = &self.runs_from(client, clock)[0];
        (run.key, run.earlier + 1)
    }

    fn runs_from(&self, client: u64, clock: u32) -> &[Run] {
        let runs = &self.clients[&client];
        &runs[runs.partition_point(|run| run.clocks.end <= clock)..]
    }
}
