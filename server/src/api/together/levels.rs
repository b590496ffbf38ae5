//! Finds the levels of a room's playlist. They are read anew each time, as a pack can change while
//! it is played.

use std::collections::{HashMap, HashSet};

use axum::http::StatusCode;
use tilejam_core::archive::Place;
use tilejam_crdt::control::PlayedPack;
use tilejam_room::calls::Standing;
use tilejam_room::playlist::{Bookmark, Destination, LevelSource, Stop, Visit};
use tilejam_room::{LevelId, PackId};

use crate::api::problem::Problem;
use crate::api::rooms::by_name;
use crate::api::{App, archive};
use crate::entry::{Card, Entry, Number, PackOutline};
use crate::pack::{Pack, PackRole};

/// Where a room is asked to go.
pub enum Target<'a> {
    Next,
    Previous,
    Level(&'a str),
}

/// A playlist's levels, in order.
pub enum Levels {
    /// Those that a room with no pack has played, and that are in the archive.
    Played(Vec<(LevelId, Number)>),
    ArchivedPack(PackOutline),
    Pack(Pack),
}

impl Levels {
    pub async fn read(app: &App, source: &LevelSource, visits: &[Visit]) -> Result<Self, Problem> {
        match source {
            LevelSource::Archive => {
                let places: HashMap<_, _> =
                    visits.iter().map(|visit| &*visit.id).zip(0..).collect();
                let place = |id: &LevelId| places.get(id.as_str()).copied();
                let catalogue = app.archive.catalogue().await?;
                let cards = (catalogue.cards().iter()).filter(|card| place(&card.id).is_some());
                let mut played = Vec::from_iter(cards.map(|card| (card.id.clone(), card.number)));
                played.sort_by_key(|(id, _)| -> Option<usize> { place(id) });
                Ok(Self::Played(played))
            }
            LevelSource::ArchivedPack { id } => Ok(Self::ArchivedPack(
                archive::packs::find_pack(app, id).await?,
            )),
            LevelSource::Pack { id, key } => {
                let pack = match PackId::parse(id) {
                    Some(id) => app.store.pack(&id).await?,
                    None => None,
                };
                let pack = pack.ok_or_else(|| {
                    Problem::not_found("The pack that this room plays has been deleted.")
                })?;
                if pack.role_of(key) < Some(PackRole::Edit) {
                    return Err(Problem::forbidden(
                        "The pack's link has been replaced since this room was made. Start again from the new link.",
                    ));
                }
                Ok(Self::Pack(pack))
            }
        }
    }

    /// The level for a new room: the one with some id, or else the first.
    pub async fn first(&self, app: &App, id: Option<&str>) -> Result<Stop, Problem> {
        let index = match id {
            Some(id) => self.index_of(id).ok_or_else(no_such_level)?,
            None if self.ids().is_empty() => {
                return Err(Problem::invalid("This pack has no levels to play yet."));
            }
            None => 0,
        };
        self.stop(app, index).await
    }

    pub async fn destination(
        &self,
        app: &App,
        room: &Standing,
        target: Target<'_>,
    ) -> Result<Destination, Problem> {
        let (at, count) = (&room.progress.at, self.ids().len());
        // If the room's level is not among them, the one that has taken its place comes next.
        let gap = count.min(at.number.saturating_sub(1));
        let (before, next) = (self.index_of(&at.id)).map_or((gap, gap), |own| (own, own + 1));
        let index = match target {
            Target::Next => next,
            Target::Previous => (before.checked_sub(1)).ok_or_else(|| {
                Problem::new(StatusCode::CONFLICT, "There is no level before this one.")
            })?,
            Target::Level(id) => self.index_of(id).ok_or_else(no_such_level)?,
        };
        let stop = match self {
            _ if index < count => self.stop(app, index).await?,
            Self::Played(_) => {
                let entry = like_level(app, room).await?;
                archived(self.bookmark(entry.id().as_str(), index + 1), entry)
            }
            _ => return Ok(Destination::End(self.bookmark(&at.id, count))),
        };
        Ok(Destination::Level(Box::new(stop)))
    }

    /// Each level's id and name.
    pub async fn named(self, app: &App) -> Result<Vec<(String, String)>, Problem> {
        Ok(match self {
            Self::Played(played) => {
                let numbers = Vec::from_iter(played.into_iter().map(|(_, number)| number));
                let entries = app.store.levels(&numbers).await?.into_iter();
                Vec::from_iter(entries.map(|entry| (entry.id().to_string(), entry.name)))
            }
            Self::ArchivedPack(pack) => {
                let members = pack.levels.into_iter();
                Vec::from_iter(members.map(|member| (member.id.to_string(), member.name)))
            }
            Self::Pack(pack) => {
                let levels = app.store.pack_levels(&pack).await?.into_iter();
                Vec::from_iter(levels.map(|level| (level.id.to_string(), level.name)))
            }
        })
    }

    fn ids(&self) -> Vec<&str> {
        match self {
            Self::Played(played) => played.iter().map(|(id, _)| id.as_str()).collect(),
            Self::ArchivedPack(pack) => pack.levels.iter().map(|level| level.id.as_str()).collect(),
            Self::Pack(pack) => pack.order.shown().map(|id| id.as_str()).collect(),
        }
    }

    fn index_of(&self, id: &str) -> Option<usize> {
        self.ids().iter().position(|&known| known == id)
    }

    fn bookmark(&self, id: &str, number: usize) -> Bookmark {
        let title = match self {
            Self::Played(_) => None,
            Self::ArchivedPack(PackOutline { title, .. }) | Self::Pack(Pack { title, .. }) => {
                Some(title.clone())
            }
        };
        let (id, levels) = (id.to_owned(), self.ids().len());
        let pack = title.map(|title| PlayedPack { title, levels });
        Bookmark { id, number, pack }
    }

    async fn stop(&self, app: &App, index: usize) -> Result<Stop, Problem> {
        let at = self.bookmark(self.ids()[index], index + 1);
        match self {
            Self::Played(_) => Ok(archived(at.clone(), archive::find(app, &at.id).await?)),
            Self::ArchivedPack(pack) => Ok(Stop {
                title: pack.levels[index].name.clone(),
                ..archived(at.clone(), archive::find(app, &at.id).await?)
            }),
            Self::Pack(pack) => {
                let id = pack.order.shown().nth(index).ok_or_else(no_such_level)?;
                let level = app.store.pack_level(pack, id).await?;
                let level = level.ok_or_else(no_such_level)?;
                Ok(Stop {
                    at,
                    level: level.level,
                    title: level.name,
                    credits: by_name(level.authors),
                    parent: level.origin.parent,
                    extras: level.extras,
                })
            }
        }
    }
}

fn no_such_level() -> Problem {
    Problem::not_found("The playlist has no such level.")
}

fn archived(at: Bookmark, entry: Entry) -> Stop {
    Stop {
        at,
        parent: Some(entry.id()),
        level: entry.level,
        title: entry.name,
        credits: by_name(entry.authors),
        extras: entry.extras,
    }
}

/// The level most like the room's, of those that it has not played.
async fn like_level(app: &App, room: &Standing) -> Result<Entry, Problem> {
    let (game, progress) = (room.game, &room.progress);
    let played: HashSet<_> = progress.visits.iter().map(|visit| &*visit.id).collect();
    let catalogue = app.archive.catalogue().await?;
    let own = (catalogue.of(game)).find(|card| card.id.as_str() == progress.at.id);
    let (place, moves) = match own {
        Some(card) => (card.place, card.moves),
        // A level that is not in the archive has a place only once it is won.
        None => {
            let won = (room.won_cell.as_ref()).and_then(|cell| Place::parse(game, cell));
            (won.unwrap_or_default(), 0)
        }
    };
    let is_new = |card: &Card| !played.contains(card.id.as_str());
    match catalogue.like(game, place, moves, is_new, 1)[..] {
        [card] => archive::find(app, card.id.as_str()).await,
        _ => Err(Problem::not_found(
            "This room has played every level that the archive has of its game.",
        )),
    }
}
