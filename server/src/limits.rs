//! What the server takes at most, outside a room. The code that enforces a limit, its message and
//! its test all read it here. A room's own are in `tilejam_room::limits`.

use std::time::Duration;

pub const MESSAGE_BYTES: usize = 1 << 20;
/// Of one peer's messages, while they wait to be written.
pub const QUEUED_BYTES: usize = 4 << 20;
/// A large message holds memory, so in either direction this much of it must move in this time.
pub const PACE_BYTES: usize = 128 << 10;
pub const PACE_TIME: Duration = Duration::from_secs(10);
/// Each built-in bot holds a replica, so they stay out of a room whose document is larger.
pub const DOCUMENT_BYTES_WITH_BOTS: usize = 2 << 20;
/// For playing a room's intended solution through once, after an edit.
pub const INTENDED_REPLAY_TIME: Duration = Duration::from_secs(2);

pub const HEADER_BYTES: usize = 32 << 10;
pub const BODY_BYTES: usize = 1 << 20;
/// For a zip that is read or made a pack: 500 levels of the usual size, even uncompressed.
pub const ZIP_BYTES: usize = 8 << 20;
pub const BODY_TIME: Duration = Duration::from_secs(30);
/// In a file that is read or exported over HTTP.
pub const FILE_LEVELS: usize = 10_000;
pub const FILE_CELLS: usize = 2_000_000;
pub const PACK_LEVELS: usize = 2000;
/// The removed levels of a pack that can still be put back.
pub const REMOVED_PACK_LEVELS: usize = 100;
/// Of all of a pack's grids, authors and given solutions, and of all its extras, as levels are added.
pub const PACK_LEVEL_BYTES: usize = 4 << 20;
pub const PACK_EXTRAS_BYTES: usize = 32 << 20;
/// Of all the text files in a zipped folder, unpacked.
pub const ZIPPED_TEXT_BYTES: usize = 2 << 20;
/// The solver's time for a level of a pack: a first look at every level, and then a longer one.
pub const PACK_QUICK_SEARCH: Duration = Duration::from_millis(100);
pub const PACK_LONG_SEARCH: Duration = Duration::from_secs(5);
/// How long a request waits for a pack to change. Proxies allow 30 s or more.
pub const PACK_WAIT: Duration = Duration::from_secs(25);
/// In the frames of one answer from `/api/replay`, but for its last frame.
pub const REPLAY_PIECES: usize = 100_000;
/// The search for a hint to someone who plays alone.
pub const HINT_TIME: Duration = Duration::from_secs(3);
/// Each heavy request can take some tens of megabytes, so this does not grow with the cores.
pub const HEAVY_REQUESTS: usize = 2;

/// Of one pack's attempts. Past this, `playtest::surplus` chooses which go.
pub const ATTEMPT_BYTES: usize = 64 << 20;
/// Of the versions of one pack's levels that testers were given, and that have since been edited.
pub const OLD_VERSION_BYTES: usize = 16 << 20;
/// Those two limits are applied each time that a pack has been sent this much.
pub const MEASURE_EVERY_BYTES: usize = 4 << 20;
pub const COMMENT_BYTES: usize = 8 << 20;
pub const COMMENT_BYTES_BY_ADDRESS: usize = 4 << 20;
/// An attempt, a comment or a version counts this besides its text, which bounds their number.
pub const ROW_BYTES: usize = 500;
pub const COMMENT_CHARS: usize = 2000;
/// Requests that are served at once. A reading may hold the outline of every attempt at a pack.
pub const PACK_OPENINGS: usize = 4;
pub const PLAYTEST_POSTS: usize = 4;
pub const RESULTS_READINGS: usize = 2;
/// For following one attempt's inputs. Its heat map lacks the rest; whether it wins is unaffected.
pub const TRAIL_TIME: Duration = Duration::from_secs(1);
/// An attempt that is not posted again for this long has ended.
pub const TESTER_SILENCE: Duration = Duration::from_secs(30);

/// For `tilejam mcp`. Most clients give up on a call after a minute.
pub const ASSISTANT_CALL_TIME: Duration = Duration::from_secs(55);
pub const ASSISTANT_WAIT_SECONDS: u32 = 50;
pub const ASSISTANT_JUDGING_SECONDS: u32 = 30;
pub const ASSISTANT_MOVES: usize = 10_000;
/// The news that is kept for an assistant until it asks, and how much of that one answer holds.
pub const ASSISTANT_NEWS_ITEMS: usize = 500;
pub const ASSISTANT_NEWS_BYTES: usize = 20 << 10;

/// One address's share of each budget. A message budget's share fits a whole document.
pub const INCOMING_MEBIBYTES: usize = 20;
pub const OUTGOING_MEBIBYTES: usize = 36;
pub const BODY_MEBIBYTES: usize = 16;

/// The bursts are sized for a load test from one address, which is more than any crowd behind one.
pub const REQUEST_RATE: Rate = Rate(2000, Per::Second, 50_000);
pub const CONNECTION_RATE: Rate = Rate(500, Per::Second, 25_000);
pub const NEW_ROOM_RATE: Rate = Rate(10, Per::Second, 3000);
pub const NEW_PACK_RATE: Rate = Rate(60, Per::Minute, 1000);
pub const PACK_LEVEL_RATE: Rate = Rate(20, Per::Second, 30_000);
pub const IMPORT_RATE: Rate = Rate(60, Per::Minute, 3000);
/// An attempt counts once more for each [`BYTES_AS_ONE_POST`] that it sends or stores.
pub const ATTEMPT_RATE: Rate = Rate(200, Per::Second, 10_000);
pub const BYTES_AS_ONE_POST: usize = 1 << 10;
pub const COMMENT_RATE: Rate = Rate(60, Per::Minute, 1000);
/// Reading a pack's results or its leaderboard.
pub const RESULTS_RATE: Rate = Rate(50, Per::Second, 2000);
pub const HINT_RATE: Rate = Rate(30, Per::Minute, 60);
pub const SIGN_UP_RATE: Rate = Rate(2, Per::Minute, 50);
pub const SIGN_IN_RATE: Rate = Rate(20, Per::Minute, 100);
/// For one account, so that many addresses guess no faster than one.
pub const GUESS_RATE: Rate = Rate(2, Per::Minute, 10);

/// So many in each unit of time, after a burst of so many at once.
pub struct Rate(pub u32, pub Per, pub u32);

pub enum Per {
    Second,
    Minute,
}
