//! A pack of the archive: a title, and archive levels in order.

use std::fmt;

use tilejam_core::GameId;
use tilejam_room::{LevelId, PackId, VisitorId};

use super::Number;
use crate::clock::Millis;

/// A pack without its levels' grids.
#[derive(Clone, Debug, PartialEq)]
pub struct PackOutline {
    pub id: String,
    pub title: String,
    pub game: GameId,
    pub published_at: Millis,
    /// Never empty. Levels that the operator keeps out are not here.
    pub levels: Vec<Member>,
}

/// One level of a pack.
#[derive(Clone, Debug, PartialEq)]
pub struct Member {
    pub id: LevelId,
    pub number: Number,
    /// Its name in the pack, which need not be its name in the archive.
    pub name: String,
}

/// What a pack was made from. Each source has at most one pack.
#[derive(Clone, Copy)]
pub enum PackSource<'a> {
    Published(&'a PackId),
    Collection(GameId, &'a str, &'a Importer),
    Lessons(GameId),
}

/// Who imports a collection. Nobody can add levels to the pack that another has imported.
pub enum Importer {
    Operator,
    Visitor(VisitorId),
    /// Any client of the API that keeps no cookie.
    Program,
}

/// As it is stored.
impl fmt::Display for PackSource<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Published(pack) => write!(f, "pack {pack}"),
            Self::Collection(game, name, importer) => match importer {
                Importer::Operator => write!(f, "collection {game} {name}"),
                Importer::Visitor(id) => write!(f, "upload {} {game} {name}", id.as_str()),
                Importer::Program => write!(f, "upload - {game} {name}"),
            },
            Self::Lessons(game) => write!(f, "lessons {game}"),
        }
    }
}

/// Where in its collection an imported level goes.
#[derive(Clone, Debug, PartialEq)]
pub enum Position {
    First,
    /// Or last, if that level is not in the collection.
    After(LevelId),
    Last,
}
