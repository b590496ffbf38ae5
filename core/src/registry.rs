//! Maps each [`GameId`] to its implementation. No other module imports a game, so the solvers and
//! generators reach one only through the [`Game`] trait.

use std::ops::Deref;

use crate::{Game, GameId, baba, baba_full, sokoban};

impl Deref for GameId {
    type Target = dyn Game;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Baba => &baba::Baba,
            Self::Sokoban => &sokoban::Sokoban,
            Self::BabaFull => &baba_full::BabaFull,
        }
    }
}
