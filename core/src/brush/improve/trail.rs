//! Where a win takes the player and the pieces, as an agent observes it.

use rustc_hash::FxHashMap;

use crate::brush::environment::NOTABLE;
use crate::{Action, Level, Pos};

/// The roles of empty cells on which the player walks, and over which a piece goes.
pub const TRACK_ROLES: u16 = 2;

/// A cell's flags, after [`NOTABLE`].
const WALKED: u16 = 1 << 1;
const WALKED_AGAIN: u16 = 1 << 2;
const CROSSED: u16 = 1 << 3;
const PIECE_ENDS: u16 = 1 << 4;
const PLAYER_STARTS: u16 = 1 << 5;
const PLAYER_ENDS: u16 = 1 << 6;
const IN_LAST_RULE: u16 = 1 << 7;
/// The player stands here to begin a push.
const PUSHED_FROM: u16 = 1 << 8;
/// Four flags: the way in which what starts here first goes.
const FIRST_GOES: u16 = 1 << 9;

/// Moves times cells. The rest of a longer win leaves no trail.
const MAX_FOLLOWED: usize = 200_000;

pub struct Trail {
    /// For each cell, in reading order.
    pub flags: Vec<u16>,
}

impl Trail {
    pub fn of(level: &Level, win: &[Action]) -> Self {
        let mut flags = vec![0; level.positions().count()];
        let followed = &win[..win.len().min(MAX_FOLLOWED / flags.len())];
        let mut flag = |at: Pos, new: u16| {
            if let Some(cell) = level.offset(at) {
                let is_again = new & flags[cell] & WALKED != 0;
                flags[cell] |= NOTABLE | new | (WALKED_AGAIN * u16::from(is_again));
            }
        };
        let mut play = level.game().start(level);
        let (mut frame, mut players) = (play.frame(), play.players());
        (players.iter()).for_each(|&at| flag(at, PLAYER_STARTS));
        let mut places = FxHashMap::from_iter(frame.pieces.iter().map(|it| (it.id, it.at)));
        // Each piece that has moved, and whether it is a player.
        let (mut moved, mut was_pushing) = (FxHashMap::default(), None);
        for &action in followed {
            play.step(action);
            frame = play.frame_following(&frame);
            let mut pushing = None;
            for piece in &frame.pieces {
                let was = places.insert(piece.id, piece.at).unwrap_or(piece.at);
                if was == piece.at {
                    continue;
                }
                let is_player = players.contains(&was);
                if moved.insert(piece.id, is_player).is_none() {
                    let way = Action::WAYS.iter().position(|&way| way == action);
                    flag(was, way.map_or(0, |way| FIRST_GOES << way));
                }
                flag(piece.at, if is_player { WALKED } else { CROSSED });
                pushing = pushing.or((!is_player).then_some(action));
            }
            if pushing.is_some() && pushing != was_pushing {
                (players.iter()).for_each(|&at| flag(at, PUSHED_FROM));
            }
            (players, was_pushing) = (play.players(), pushing);
        }
        for (id, is_player) in moved {
            flag(
                places[&id],
                if is_player { PLAYER_ENDS } else { PIECE_ENDS },
            );
        }
        let spelling = frame.rules.iter().flat_map(|rule| &rule.cells);
        spelling.for_each(|&at| flag(at, IN_LAST_RULE));
        Self { flags }
    }

    /// Gives the empty cells of the trail roles of their own, from `first` on.
    pub fn mark(&self, level: &Level, roles: &mut [u8], first: u8) {
        let empty = level.game().info().empty;
        for (((_, tile), flags), role) in level.cells().zip(&self.flags).zip(roles) {
            if tile == empty && flags & (WALKED | CROSSED) != 0 {
                *role = first + u8::from(flags & CROSSED != 0);
            }
        }
    }
}
