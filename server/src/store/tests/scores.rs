//! Scores, and the elites that they choose.

use tilejam_bots::Pool;
use tilejam_core::{GameId, Level, Moves};

use crate::archive::Archive;
use crate::archive::map::holdings;
use crate::entry::Entry;
use crate::store::{Location, Store};

/// As an older release stored it, with no score.
fn entry(name: &str, rows: &[&str], moves: &str) -> Entry {
    let level = Level::from_rows(GameId::Baba, rows).unwrap();
    let moves: Moves = moves.parse().unwrap();
    Entry::prove(name.to_owned(), level, &moves, Vec::new()).unwrap()
}

pub async fn levels_without_a_score_get_one_and_a_puzzle_then_beats_a_long_walk(
    store: Store,
    _: Location,
) {
    let walk = entry("Walk", &["B12F13......", "b..........f"], "rrrrrrrrrrr");
    let puzzle = entry("Puzzle", &["B12...", "F1.3b.", "f....."], "ldlll");
    let damaged = entry("Damaged", &["B12F13", "bf...."], "r");
    let entries = [walk.clone(), damaged.clone(), puzzle.clone()];
    store.add_levels(&entries, None).await.unwrap();
    let damage = sqlx::query("UPDATE levels SET solution = '?' WHERE id = $1");
    let damage = damage.bind(damaged.id().to_string());
    damage.execute(&store.writes).await.unwrap();
    let archive = Archive::new(store.clone());
    let elites = async || {
        let catalogue = archive.catalogue().await.unwrap();
        let cells = holdings(catalogue.of(GameId::Baba)).into_values();
        Vec::from_iter(cells.map(|cell| cell.elite.id.clone()))
    };
    assert_eq!(elites().await, [walk.id()]);

    archive.score_all(&Pool::new(1).thinker()).await.unwrap();

    assert_eq!(elites().await, [puzzle.id()]);
    assert_eq!(store.unscored_levels(0, 10).await.unwrap(), []);
    assert_eq!(
        store.level(&puzzle.id()).await.unwrap(),
        Some(puzzle.scored())
    );
}
