//! What a room takes at most. The code that enforces a limit, its message and its test all read it here.

use std::fmt;

use tilejam_core::{MAX_MOVES, MAX_SIDE};
pub use tilejam_crdt::figure;

pub const PEERS: usize = 2000;
/// More places for the owner, so that a crowd cannot lock out the one who can send it away.
pub const EXTRA_OWNERS: usize = 10;
/// Few, since they are sent to everyone with each list of peers.
pub const RAISED_HANDS: usize = 20;
pub const BOT_CARD_BYTES: usize = 4 << 10;
pub const PRESENCE_BYTES: usize = 8 << 10;
/// Of one peer's receipts, while they wait for the store.
pub const RECEIPT_BYTES: usize = 1 << 20;
/// Of messages that wait for an acceptance to be saved.
pub const HELD_BYTES: usize = 8 << 20;

pub const OPEN_PROPOSALS: usize = 100;
pub const OPEN_PROPOSALS_BY_AUTHOR: usize = 20;
pub const GRID_CELLS: usize = MAX_SIDE as usize * MAX_SIDE as usize;
/// Bounds the welcome, which has every open proposal.
pub const CELLS_IN_PROPOSALS: usize = 8 * GRID_CELLS;
/// Bounds the welcome too.
pub const MOVES_IN_PROPOSALS: usize = 4 * MAX_MOVES;
pub const REFERENCES: usize = 100;
/// Of one peer's levels, while they wait for the server's solver.
pub const WAITING_CANDIDATES: usize = 16;
pub const JUDGING_MILLIS: u64 = 10_000;
pub const SHORTCUTS: usize = 12;
/// The sentences that explain a level's quality.
pub const EXPLANATION: usize = 8;

pub const CHAT_LINES: u64 = 200;
pub const CREDITS: usize = 200;
/// That a room remembers having played.
pub const PLAYED_LEVELS: usize = 2000;
pub const AUTOMATIC_VERSIONS: usize = 500;
pub const NAMED_VERSIONS: usize = 100;

/// A fast painter sends about a tenth of this.
pub const UPDATE_RATE: Rate = Rate::new(1000, 20_000);
/// Each answer can be the whole document.
pub const SYNC_RATE: Rate = Rate::new(2, 20);
/// Past this, a change is kept for newcomers but not passed on: the next one makes up for it.
pub const PRESENCE_RATE: Rate = Rate::new(125, 500);
/// A held arrow key sends about half of this.
pub const CONTROL_RATE: Rate = Rate::new(60, 600);
pub const CHAT_RATE: Rate = Rate::new(2, 20);
pub const PROPOSAL_RATE: Rate = Rate::new(10, 50);
pub const BOT_REQUEST_RATE: Rate = Rate::new(2, 10);
/// The room replays each solution that a peer sends.
pub const REPLAYED_MOVE_RATE: Rate = Rate::new(100_000, 2 * MAX_MOVES as u64);

/// What one peer may do in a second, and in a burst. `Display` writes the number per second.
#[derive(Clone, Copy)]
pub struct Rate {
    pub per_second: u64,
    pub burst: u64,
}

impl Rate {
    pub const fn new(per_second: u64, burst: u64) -> Self {
        Self { per_second, burst }
    }
}

impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&figure(self.per_second as usize))
    }
}

/// A whole number of KiB or MiB as messages write it: `8 KiB`.
pub fn size(bytes: usize) -> String {
    match bytes >> 20 {
        0 => format!("{} KiB", bytes >> 10),
        mebibytes => format!("{mebibytes} MiB"),
    }
}
