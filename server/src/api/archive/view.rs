//! An archive level as the API shows it.

use serde::Serialize;
use tilejam_core::archive::Ratings;
use tilejam_core::{ArchiveCell, Level, Moves};
use tilejam_crdt::control::Author;
use tilejam_room::{Contributor, LevelId};
use ts_rs::TS;
use utoipa::ToSchema;

use crate::api::App;
use crate::api::problem::Problem;
use crate::archive::Catalogue;
use crate::entry::{Entry, MadeBy, Number};

/// A level of the archive.
#[derive(Serialize, TS, ToSchema)]
pub struct ArchivedLevel {
    id: String,
    name: String,
    level: Level,
    solution: Moves,
    /// The fewest moves that it is known to be won in.
    moves: usize,
    cell: ArchiveCell,
    /// The archive cell in words, such as "starts with PUSH".
    traits: Vec<String>,
    authors: Vec<Credit>,
    made_by: MadeBy,
    /// The name of the collection or pack that it came in with.
    collection: Option<String>,
    /// For a starter level, what it teaches.
    lesson: Option<String>,
    /// The id of the level that it is a remix of, which may have been withdrawn.
    remix_of: Option<String>,
    ratings: Ratings,
    /// In milliseconds since 1970.
    published_at: u64,
}

/// An author of an archive level.
#[derive(PartialEq, Serialize, TS, ToSchema)]
pub struct Credit {
    #[serde(flatten)]
    author: Author,
    /// The name of their account, if they have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    account: Option<String>,
}

/// Names each author once, and no more than `most` of them.
pub fn credits<'a>(
    contributors: impl IntoIterator<Item = &'a Contributor>,
    catalogue: &Catalogue,
    most: usize,
) -> Vec<Credit> {
    let mut credits: Vec<Credit> = Vec::new();
    for contributor in contributors {
        let author = &contributor.author;
        let account = catalogue.account_of(contributor).map(str::to_owned);
        if let Some(known) = credits.iter_mut().find(|known| known.author == *author) {
            known.account = known.account.take().or(account);
        } else if credits.len() < most {
            credits.push(Credit {
                author: author.clone(),
                account,
            });
        }
    }
    credits
}

impl ArchivedLevel {
    pub fn new(entry: Entry, catalogue: &Catalogue) -> Self {
        let game = entry.level.game();
        Self {
            id: entry.id().to_string(),
            made_by: MadeBy::of(&entry.authors),
            authors: credits(&entry.authors, catalogue, usize::MAX),
            name: entry.name,
            level: entry.level,
            solution: entry.solution,
            moves: entry.moves,
            cell: entry.place.cell(game),
            traits: entry.place.describe(game),
            collection: entry.collection,
            lesson: entry.lesson,
            remix_of: entry.parent.as_ref().map(LevelId::to_string),
            ratings: entry.ratings,
            published_at: entry.published_at,
        }
    }
}

pub async fn find(app: &App, id: &str) -> Result<Entry, Problem> {
    let missing = || Problem::not_found("The archive has no such level.");
    let id = LevelId::parse(id).ok_or_else(missing)?;
    app.store.level(&id).await?.ok_or_else(missing)
}

pub async fn fetch(
    app: &App,
    catalogue: &Catalogue,
    numbers: &[Number],
) -> Result<Vec<ArchivedLevel>, Problem> {
    let entries = app.store.levels(numbers).await?.into_iter();
    Ok(entries
        .map(|entry| ArchivedLevel::new(entry, catalogue))
        .collect())
}
