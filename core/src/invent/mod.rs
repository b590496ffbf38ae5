//! What the games build new levels with. A level is built from its end: each piece is put where the
//! solution leaves it, and pulled back from there.

mod cells;
mod gates;
mod pull;

pub(crate) use self::cells::Cells;
pub(crate) use self::gates::{Scene, Step, chain_of_gates};
pub(crate) use self::pull::{Position, pull_back};
