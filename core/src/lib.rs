//! Tilejam's games, level files, solvers and evolver. No async, no I/O.

mod baba;
mod game;
mod level;
mod play;
mod verdict;

pub use game::{Game, GameId, GameInfo, Starter, TileInfo, TileLook, UnknownGame};
pub use level::{Change, Level, LevelError, MAX_SIDE, Pos, Tile};
pub use play::{Action, ArchiveCell, BadMove, Frame, Moves, Outcome, Piece, PieceId, Play, Rule};
pub use verdict::Verdict;
