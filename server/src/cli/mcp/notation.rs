//! How tiles and moves are spelt for an assistant, and read back from it.
//!
//! Sokoban and the full Baba keep their own spelling. The small Baba's `B12` means nothing to a
//! newcomer, so it is spelt as the full one is: `BABA IS YOU`.

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};
use tilejam_core::{Change, GameId, Level, Moves, Tile, TileInfo, TileLook};

use super::wording::{did_you_mean, some};
use crate::limits::ASSISTANT_MOVES;

/// The most cells that a list of changes names.
const LISTED_CHANGES: usize = 40;

pub fn has_stacks(game: GameId) -> bool {
    game.info().stack_limit > 1
}

fn info(game: GameId, tile: Tile) -> Option<&'static TileInfo> {
    game.info().tiles.iter().find(|info| info.tile == tile)
}

fn name(game: GameId, info: &TileInfo) -> String {
    match info.look {
        // The palette calls it solid, as in Baba, where a wall is an object.
        TileLook::Terrain if game == GameId::Sokoban => "wall".into(),
        TileLook::Empty | TileLook::Terrain | TileLook::Object => info.name.to_owned(),
        _ => info.name.to_uppercase(),
    }
}

pub fn spell(game: GameId, tile: Tile) -> String {
    let is_named = game == GameId::Baba && tile != game.info().empty;
    let info = is_named.then(|| info(game, tile)).flatten();
    info.map_or_else(|| tile.to_string(), |info| name(game, info))
}

/// A tile as a sentence names it. An invented name stays as it is spelt, which has no spaces.
pub fn call(game: GameId, tile: Tile) -> String {
    info(game, tile).map_or_else(|| tile.to_string(), |info| name(game, info))
}

/// The spelling, followed by the name if that is another.
pub fn explain(game: GameId, tile: Tile) -> String {
    match (spell(game, tile), call(game, tile)) {
        (spelt, name) if spelt == name => spelt,
        (spelt, name) => format!("{spelt} ({name})"),
    }
}

pub fn sort(look: TileLook) -> &'static str {
    match look {
        TileLook::Empty => "nothing",
        TileLook::Terrain => "terrain",
        TileLook::Object => "object",
        TileLook::Noun => "noun",
        TileLook::Verb => "verb",
        TileLook::Property => "property",
        TileLook::Prefix => "condition before a subject",
        TileLook::Condition => "condition after a subject",
        TileLook::Joiner => "joining word",
        _ => "other word",
    }
}

/// Such as `3,4 empty -> rock; 5,4 rock -> empty`.
pub fn changes(game: GameId, changes: &[Change]) -> String {
    let each = changes.iter().map(|change| {
        let (before, after) = (call(game, change.before), call(game, change.after));
        format!("{} {before} -> {after}", change.at)
    });
    some(each, LISTED_CHANGES, "; ")
}

/// As the game's players write them, unless they are more than an assistant could try.
pub fn moves(level: &Level, moves: &Moves) -> String {
    match moves.len() {
        ..=ASSISTANT_MOVES => level.game().write_moves(level, moves),
        _ => "(too many to show)".into(),
    }
}

pub fn read_moves(text: &str, game: GameId) -> Result<Moves> {
    let (moves, info) = (text.parse::<Moves>()?, game.info());
    ensure!(
        moves.iter().all(|action| info.actions.contains(action)),
        "{} has only these moves: {}.",
        info.name,
        Moves::from_iter(info.actions.iter().copied())
    );
    Ok(moves)
}

/// Reads the tiles that an assistant may put in one level.
pub struct Reader {
    game: GameId,
    /// The game's tiles, and any piece that the level has invented. A game with stacks takes every
    /// name as a new noun, which would hide a typo.
    known: BTreeSet<Tile>,
}

impl Reader {
    pub fn new(level: &Level) -> Self {
        let game = level.game();
        let standard = game.info().tiles.iter().map(|info| info.tile);
        let present = level.cells().flat_map(|(_, tile)| game.piece_tiles(tile));
        let known = standard.chain(present).collect();
        Self { game, known }
    }

    /// Takes a tile's name, or its spelling in the game's files.
    pub fn tile(&self, text: &str) -> Result<Tile> {
        let (game, text) = (self.game, text.trim());
        if let Some(info) = game
            .info()
            .tiles
            .iter()
            .find(|info| name(game, info) == text)
        {
            return Ok(info.tile);
        }
        match game.tile(text) {
            Ok(tile) => match self.unknown_piece(tile) {
                None => Ok(tile),
                Some(piece) => bail!(
                    "{piece:?} is neither one of the game's pieces nor in this level.{} \
                     describe_game lists the pieces.",
                    self.nearest(piece.as_str())
                ),
            },
            Err(cause) if has_stacks(game) => bail!(
                "{cause}.{} A tile is \".\", or pieces joined by +, such as \"grass+baba:u\".",
                self.nearest(text)
            ),
            Err(_) => {
                let all = game.info().tiles.iter().map(|it| explain(game, it.tile));
                bail!(
                    "{:?} is not a tile.{} The tiles are: {}.",
                    String::from_iter(text.chars().take(64)),
                    self.nearest(text),
                    Vec::from_iter(all).join(", ")
                )
            }
        }
    }

    /// The word for an object of the level counts as known, and so does the object of a word.
    fn unknown_piece(&self, tile: Tile) -> Option<Tile> {
        let is_known = |piece: &Tile| {
            let mut known = self.known.iter();
            self.known.contains(piece)
                || known.any(|it| {
                    info(self.game, *it).is_none()
                        && it.as_str().eq_ignore_ascii_case(piece.as_str())
                })
        };
        self.game
            .piece_tiles(tile)
            .into_iter()
            .find(|it| !is_known(it))
    }

    fn nearest(&self, wrong: &str) -> String {
        did_you_mean(wrong, self.known.iter().map(|&it| call(self.game, it)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tile_is_read_back_from_its_spelling_and_from_its_name() {
        for &game in GameId::ALL {
            let reader = Reader::new(&Level::blank(game, 1, 1).unwrap());
            for info in &game.info().tiles {
                for text in [spell(game, info.tile), call(game, info.tile)] {
                    assert_eq!(reader.tile(&text).unwrap(), info.tile, "{game} {text}");
                }
            }
        }
    }

    #[test]
    fn an_invented_noun_is_taken_only_if_the_level_has_it() {
        let reader = Reader::new(&Level::from_rows(GameId::BabaFull, &["zorp:u"]).unwrap());
        assert!(reader.tile("grass+zorp:l+ZORP").is_ok());
        for (text, nearest) in [("grass+rokc", "rock"), ("ZORQ", "zorp"), ("push", "PUSH")] {
            let error = reader.tile(text).unwrap_err().to_string();
            assert!(error.contains(&format!("mean {nearest:?}")), "{error}");
        }
    }
}
