//! Tilejam's games, level files, solvers and generators. No async, no I/O.
//!
//! A [`Level`] is a grid of tiles for some game. Its [`GameId`] dereferences to the [`Game`], which
//! starts a [`Play`] and writes files. [`read_levels`] reads them, [`solve::solve`] finds a
//! solution, and [`replay()`] checks one and gives the level's [`ArchiveCell`].
//!
//! ```
//! use tilejam_core::solve::{Search, solve};
//! use tilejam_core::{Verdict, read_levels, replay};
//!
//! // BABA IS YOU, ROCK IS PUSH and FLAG IS WIN, over a baba, a rock and a flag.
//! let file = "B12R15F13\nb..r....f\n.........";
//! let level = read_levels(file.as_bytes(), None)?.remove(0)?.level;
//!
//! let Verdict::Solved { solution, .. } = solve(&level, &Search::default()).verdict else {
//!     panic!("the flag is in reach");
//! };
//! let win = replay(&level, &solution)?;
//! assert_eq!(win.place.describe(level.game()), ["PUSH throughout"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod archive;
#[doc(hidden)]
pub mod assist;
mod baba;
mod baba_full;
pub mod brush;
pub mod cartographer;
#[doc(hidden)]
pub mod critic;
pub mod evolve;
mod file;
mod frame_changes;
mod game;
mod game_id;
mod game_info;
mod hashing;
mod invent;
mod level;
mod moves;
mod names;
#[doc(hidden)]
pub mod pack;
mod play;
#[doc(hidden)]
pub mod quality;
mod registry;
mod replay;
mod rule_history;
mod sokoban;
pub mod solve;
mod starters;
mod tile;
mod verdict;
#[doc(hidden)]
pub mod wording;

pub use archive::place::ArchiveCell;
pub use file::{
    FileError, FilePicker, Folder, LevelFile, MAX_EXTRAS_BYTES, MAX_NAME_CHARS, PassedOver, Record,
    Unreadable, Written, WrongExtension, is_zip, read_file, read_files, read_levels, write_file,
    write_files,
};
#[doc(hidden)]
pub use file::{by_name, unzip};
#[doc(hidden)]
pub use frame_changes::PieceChange;
pub use game::Game;
pub use game_id::{GameId, UnknownGame};
pub use game_info::{GameInfo, TileInfo, TileLook};
pub use level::{Change, Level, LevelError, MAX_SIDE, Pos};
pub use moves::{Action, BadMove, BadMoves, MAX_MOVES, Moves};
pub use play::{Frame, Outcome, Piece, PieceId, PieceReport, Play, Rule};
pub use replay::{NotWon, Win, replay};
pub use starters::Starter;
pub use tile::{BadTile, MAX_TILE_CHARS, Tile};
pub use verdict::Verdict;
