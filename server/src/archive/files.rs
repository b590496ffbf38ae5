//! Converts between archive entries and the levels of files.

use rustc_hash::FxHashSet;
use serde::Serialize;
use tilejam_core::cartographer::Elite;
use tilejam_core::solve::{Search, solve};
use tilejam_core::{MAX_MOVES, MAX_NAME_CHARS, Record, Verdict};
use tilejam_crdt::control::Author;
use tilejam_room::limits::{CREDITS, figure};
use tilejam_room::{Contributor, LevelId, text};
use ts_rs::TS;
use utoipa::ToSchema;

use super::Archive;
use crate::entry::{Entry, Importer, Position, measuring};
use crate::limits::PACK_LEVELS;
use crate::store::{Addition, Joining, Standing, StoreError};

/// Separates the authors of one level, as in the files of Baba is Y'all.
const AND: &str = " + ";
const BOT: &str = " (bot)";
/// The name that Baba is Y'all gives its evolver.
const KNOWN_BOT: &str = "PCG.js";
pub const CARTOGRAPHER: &str = "Cartographer";

/// What became of a level that was imported.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Arrival {
    /// It was added with its own solution.
    Added,
    /// It was added with Keke's, as its own was missing or does not win.
    Solved,
    /// It was there already, and nothing changed.
    Known,
    /// It was left out, as it cannot be won.
    Unsolvable,
    /// It was left out, as Keke found no solution in time.
    Unsolved,
    /// It was left out, as the server's operator has removed it.
    Removed,
}

pub fn authors_of(names: &str) -> Vec<Contributor> {
    let credit = |name: &str| {
        let bare = name.strip_suffix(BOT);
        let author = Author {
            name: text::NAME.clip(bare.unwrap_or(name)),
            bot: bare.is_some() || name == KNOWN_BOT,
        };
        (!author.name.is_empty()).then_some(Contributor {
            author,
            visitor: None,
        })
    };
    names
        .split(AND)
        .map(str::trim)
        .filter_map(credit)
        .take(CREDITS)
        .collect()
}

/// `None` if there are no authors.
pub fn byline(authors: &[Contributor]) -> Option<String> {
    let name = |Contributor { author, .. }: &Contributor| {
        let mark = if author.bot && author.name != KNOWN_BOT {
            BOT
        } else {
            ""
        };
        format!("{}{mark}", author.name)
    };
    let mut names = Vec::from_iter(authors.iter().map(name));
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    (!names.is_empty()).then(|| names.join(AND))
}

/// What the file's reader could not keep of a level, and what is past the limits of a room or the
/// archive.
pub fn remarks(record: &Record) -> Vec<String> {
    let is_long = |text: &str| text.trim().chars().nth(MAX_NAME_CHARS).is_some();
    let cut = |what| format!("{what} is cut to {MAX_NAME_CHARS} characters");
    let mut authors = record.author.iter().flat_map(|names| names.split(AND));
    let moves = record
        .solution
        .as_ref()
        .filter(|moves| moves.len() > MAX_MOVES);
    let limits = [
        (record.name.as_deref().is_some_and(is_long)).then(|| cut("the title")),
        (record.collection.as_deref().is_some_and(is_long)).then(|| cut("the collection's name")),
        (authors.clone().any(is_long)).then(|| cut("an author's name")),
        (authors.nth(CREDITS)).map(|_| format!("only the first {CREDITS} authors are kept")),
        moves.map(|moves| {
            format!(
                "the solution has {} moves, past the limit of {MAX_MOVES}",
                moves.len()
            )
        }),
    ];
    let of_file = record.remarks.iter().cloned();
    of_file.chain(limits.into_iter().flatten()).collect()
}

/// An entry and how it was won, or why there is none.
type Admission = Result<(Entry, Arrival), Arrival>;

/// All that became of a level that was imported.
pub struct Outcome {
    pub fate: Arrival,
    /// Its id in the archive, unless it was left out.
    pub id: Option<LevelId>,
    /// The id of its collection's pack, or why it is not in that. `None` if it has no collection or
    /// was left out.
    pub pack: Option<Result<String, String>>,
}

/// Adds a file's level, and puts it in the pack of its collection. `admitting` runs [`admit`] on a
/// thread that can wait for it.
pub async fn import<E: From<StoreError>, F: Future<Output = Result<Admission, E>>>(
    archive: &Archive,
    record: Record,
    importer: &Importer,
    position: &Position,
    admitting: impl FnOnce(Record) -> F,
) -> Result<Outcome, E> {
    let (game, name, collection) = (
        record.level.game(),
        name_of(&record),
        collection_of(&record),
    );
    let (fate, id) = add(archive, record, admitting).await?;
    let mut pack = None;
    if let (Some(id), Some(title)) = (&id, &collection) {
        let joining = (archive.store).join_collection((game, title, importer), id, &name, position);
        pack = Some(match joining.await? {
            Joining::Joined(pack) => Ok(pack),
            Joining::Full => Err(format!(
                "it is not in its collection's pack, which is at the limit of {} levels",
                figure(PACK_LEVELS)
            )),
            Joining::Removed => Err("the operator has removed its collection's pack".to_owned()),
        });
    }
    Ok(Outcome { fate, id, pack })
}

fn name_of(record: &Record) -> String {
    let numbered = format!("Level {}", record.id);
    text::TITLE.clip(record.name.as_ref().unwrap_or(&numbered))
}

fn collection_of(record: &Record) -> Option<String> {
    Some(text::TITLE.clip(record.collection.as_ref()?)).filter(|name| !name.is_empty())
}

async fn add<E: From<StoreError>, F: Future<Output = Result<Admission, E>>>(
    archive: &Archive,
    record: Record,
    admitting: impl FnOnce(Record) -> F,
) -> Result<(Arrival, Option<LevelId>), E> {
    let id = LevelId::of(&record.level);
    match archive.store.standing(&id).await? {
        Some(Standing::Shown) => return Ok((Arrival::Known, Some(id))),
        Some(Standing::Removed) => return Ok((Arrival::Removed, None)),
        None => {}
    }
    Ok(match admitting(record).await? {
        Ok((entry, fate)) => match archive.add(&entry, None).await? {
            Addition::Added => (fate, Some(id)),
            Addition::Known(_) => (Arrival::Known, Some(id)),
            Addition::Removed => (Arrival::Removed, None),
        },
        Err(fate) => (fate, None),
    })
}

/// Makes a file's level fit for the archive, solving it if need be.
pub fn admit(record: Record, search: &Search) -> Admission {
    let (name, collection) = (name_of(&record), collection_of(&record));
    let authors = authors_of(&record.author.unwrap_or_default());
    let prove = |moves: &[_]| {
        let moves = &moves[..moves.len().min(MAX_MOVES)];
        let entry = Entry::prove(name.clone(), record.level.clone(), moves, authors.clone());
        Some(Entry {
            collection: collection.clone(),
            extras: record.extras.clone(),
            ..entry.ok()?
        })
    };
    if let Some(entry) = record.solution.as_deref().and_then(prove) {
        return Ok((entry.measured(&measuring()), Arrival::Added));
    }
    match solve(&record.level, search).verdict {
        Verdict::Solved { solution, .. } => {
            let entry = prove(&solution).ok_or(Arrival::Unsolved)?;
            Ok((entry.scored(), Arrival::Solved))
        }
        Verdict::Unsolvable { .. } => Err(Arrival::Unsolvable),
        Verdict::GaveUp => Err(Arrival::Unsolved),
    }
}

/// One of the cartographer's levels, named for its archive cell.
pub fn charted(
    Elite {
        level,
        solution,
        place,
        ..
    }: Elite,
) -> Entry {
    let values = (0..level.game().info().axes.len()).map(|axis| place.get(axis).to_string());
    let name = format!("Chart {}", String::from_iter(values));
    let authors = authors_of(&format!("{CARTOGRAPHER}{BOT}"));
    Entry::prove(name, level, &solution, authors).expect("an elite is won by its solution")
}

impl From<Entry> for Record {
    fn from(entry: Entry) -> Self {
        Self {
            id: entry.id().to_string(),
            author: byline(&entry.authors),
            name: Some(entry.name),
            collection: entry.collection,
            level: entry.level,
            solution: Some(entry.solution),
            extras: entry.extras,
            remarks: Vec::new(),
        }
    }
}
