//! Sorts the levels of a team's pack into those that can go to the archive and those that cannot.

use std::time::{Duration, Instant};

use serde::Serialize;
use tilejam_bots::{JobFailed, Thinker};
use tilejam_core::{MAX_MOVES, Moves, Verdict};
use tilejam_room::LevelId;
use ts_rs::TS;
use utoipa::ToSchema;

use super::Archive;
use crate::entry::{Entry, measuring};
use crate::pack::{Effort, Pack, PackLevel};
use crate::store::{Standing, StoreError};

/// How long Keke looks for shorter solutions. Later levels are scored once they are stored.
const MEASURING_TIME: Duration = Duration::from_secs(3);

const UNSOLVABLE: &str = "cannot be won";
const UNSOLVED: &str = "has no known solution";
const UNJUDGED: &str = "has no known solution yet, as Keke is still at work";
const REMOVED: &str = "was removed by this server's operator";

#[derive(Default)]
pub struct Proofs {
    /// The levels that can go, in order, each with its name in the pack.
    pub levels: Vec<(LevelId, String)>,
    /// Those of them that the archive does not have yet.
    pub entries: Vec<Entry>,
    /// Whether any of those was never in a room, so that its authors are a file's word alone.
    pub imports: bool,
    pub left_out: Vec<LeftOut>,
}

/// A level of a pack that cannot go to the archive.
#[derive(Debug, Serialize, TS, ToSchema)]
pub struct LeftOut {
    /// Its place in the pack, from 1.
    pub number: usize,
    pub name: String,
    /// The rest of a sentence about it, such as "cannot be won".
    pub reason: &'static str,
}

#[derive(Debug, thiserror::Error)]
pub enum ProofError {
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Job(#[from] JobFailed),
}

impl Archive {
    /// Changes nothing. A level that is in the archive already needs no proof.
    pub async fn prove_pack(&self, pack: &Pack, thinker: &Thinker) -> Result<Proofs, ProofError> {
        let mut proofs = Proofs::default();
        let levels = self.store.pack_levels_with_extras(pack).await?;
        for (level, number) in levels.into_iter().zip(1..) {
            let id = level.version.clone();
            let name = match level.name.as_str() {
                "" => format!("Level {number}"),
                name => name.to_owned(),
            };
            let outcome = match self.store.standing(&id).await? {
                Some(Standing::Removed) => Err(REMOVED),
                Some(Standing::Shown) => Ok(()),
                None if proofs.levels.iter().any(|(twin, _)| *twin == id) => Ok(()),
                None => {
                    let is_import =
                        level.room.is_none() && level.origin.sources_of(&level.level).is_empty();
                    let win = self.store.shortest_win(&pack.id, &id).await?;
                    prove(level, win, thinker).await?.map(|entry| {
                        proofs.imports |= is_import;
                        proofs.entries.push(Entry {
                            name: name.clone(),
                            collection: Some(pack.title.clone()),
                            ..entry
                        });
                    })
                }
            };
            match outcome {
                Ok(()) => proofs.levels.push((id, name)),
                Err(reason) => proofs.left_out.push(LeftOut {
                    number,
                    name,
                    reason,
                }),
            }
        }
        Ok(proofs)
    }
}

impl Proofs {
    /// Has Keke look for shorter solutions, as for any level on its way in.
    pub async fn measure(&mut self, thinker: &Thinker) -> Result<(), ProofError> {
        let deadline = Instant::now() + MEASURING_TIME;
        for entry in (self.entries.iter_mut()).take_while(|_| Instant::now() < deadline) {
            let unmeasured = entry.clone();
            *entry = thinker
                .ponder(move |_| unmeasured.measured(&measuring()))
                .await?;
        }
        Ok(())
    }
}

/// The level as an entry without a name, or why it is left out. `win` is a tester's.
async fn prove(
    level: PackLevel,
    win: Option<Moves>,
    thinker: &Thinker,
) -> Result<Result<Entry, &'static str>, JobFailed> {
    let reason = match (&level.verdict, level.effort) {
        (Some(Verdict::Unsolvable { .. }), _) => UNSOLVABLE,
        (_, Effort::Done) => UNSOLVED,
        _ => UNJUDGED,
    };
    // The designer's own comes first, as the solution decides the archive cell.
    let known = [level.given.clone(), level.solution().cloned(), win];
    if known.iter().all(Option::is_none) {
        return Ok(Err(reason));
    }
    let by = move |moves: &Moves| {
        let (moves, authors) = (&moves[..moves.len().min(MAX_MOVES)], level.authors.clone());
        let entry = Entry::prove(String::new(), level.level.clone(), moves, authors).ok()?;
        Some(Entry {
            moves: (level.solution()).map_or(entry.moves, |known| known.len().min(entry.moves)),
            extras: level.extras.clone(),
            parent: (level.origin.parent.clone()).filter(|parent| *parent != level.version),
            copied_from: level.origin.sources_of(&level.level),
            ..entry
        })
    };
    thinker
        .think(move |_| known.iter().flatten().find_map(by).ok_or(reason))
        .await
}
