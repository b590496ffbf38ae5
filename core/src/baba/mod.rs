//! The Baba game: words on the grid spell the rules, and can be pushed.

mod starters;

use std::sync::LazyLock;

use crate::{Action, Game, GameId, GameInfo, Level, Play, Starter, Tile, TileInfo, TileLook};

pub(crate) struct Baba;

static INFO: LazyLock<GameInfo> = LazyLock::new(|| {
    let objects = [
        "baba", "skull", "flag", "floor", "grass", "lava", "rock", "wall", "keke", "goop", "love",
    ];
    let properties = [
        "you", "win", "kill", "push", "stop", "move", "hot", "melt", "sink",
    ];
    let groups: [(&str, &[&str], TileLook); 6] = [
        (".", &["empty"], TileLook::Empty),
        ("_", &["solid"], TileLook::Terrain),
        ("bsfoalrwkgv", &objects, TileLook::Object),
        ("BSFOALRWKGV", &objects, TileLook::Noun),
        ("1", &["is"], TileLook::Verb),
        ("234567890", &properties, TileLook::Property),
    ];
    let tiles = groups.into_iter().flat_map(|(symbols, names, look)| {
        symbols
            .bytes()
            .zip(names)
            .map(move |(symbol, name)| TileInfo {
                tile: Tile(symbol),
                name,
                look,
            })
    });
    GameInfo {
        id: GameId::Baba,
        name: "Baba",
        tiles: tiles.collect(),
        empty: Tile(b'.'),
        actions: Action::ALL.into(),
        default_side: 10,
    }
});

impl Game for Baba {
    fn info(&self) -> &'static GameInfo {
        &INFO
    }

    fn starters(&self) -> &'static [Starter] {
        &starters::STARTERS
    }

    fn start(&self, _level: &Level) -> Box<dyn Play> {
        todo!()
    }

    fn write(&self, _level: &Level) -> String {
        todo!()
    }
}
