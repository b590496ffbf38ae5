//! Real levels, against results from the Keke AI Competition's simulator.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use tilejam_core::{ArchiveCell, GameId, Moves, Outcome, Record, read_levels, replay};

struct Data(PathBuf);

impl Data {
    /// If the file that a test needs most is there.
    fn with(file: &str) -> Option<Self> {
        crate::public::find(&format!("baba/{file}"))?;
        crate::public::find("baba").map(Self)
    }

    fn set(&self, name: &str) -> Vec<Record> {
        let bytes = fs::read(self.0.join(format!("{name}_LEVELS.json"))).unwrap();
        let levels = read_levels(&bytes, None).unwrap();
        levels.into_iter().map(Result::unwrap).collect()
    }

    /// Every level, by its set and id.
    fn levels(&self) -> HashMap<(String, String), Record> {
        let levels = ["full_biy", "demo", "test"].into_iter().flat_map(|set| {
            let records = self.set(set).into_iter();
            records.map(move |record| ((set.to_owned(), record.id.clone()), record))
        });
        levels.collect()
    }

    fn lines<T: DeserializeOwned>(&self, file: &str) -> Vec<T> {
        let text = fs::read_to_string(self.0.join(file)).unwrap();
        let lines = text.lines().map(|line| serde_json::from_str(line).unwrap());
        lines.collect()
    }
}

#[test]
fn all_936_traces_end_as_in_the_simulator() {
    #[derive(Deserialize)]
    struct Trace {
        set: String,
        id: String,
        moves: Moves,
        outcome: Outcome,
        pieces: String,
    }
    let Some(data) = Data::with("traces.jsonl") else {
        return;
    };
    let (levels, traces) = (data.levels(), data.lines::<Trace>("traces.jsonl"));
    assert_eq!(traces.len(), 936);
    for (trace, line) in traces.into_iter().zip(1..) {
        let mut play = GameId::Baba.start(&levels[&(trace.set, trace.id)].level);
        for &action in trace.moves.iter() {
            play.step(action);
        }
        // The traces count the ring, which reading drops.
        let mut pieces: Vec<_> = (play.frame().pieces.iter())
            .filter(|piece| piece.tile.symbol() != '_')
            .map(|piece| {
                format!(
                    "{}{},{}",
                    piece.tile.symbol(),
                    piece.at.x + 1,
                    piece.at.y + 1
                )
            })
            .collect();
        pieces.sort();
        assert_eq!(pieces.join(" "), trace.pieces, "line {line}");
        assert_eq!(play.outcome(), trace.outcome, "line {line}");
    }
}

#[test]
fn all_193_archive_cells_match() {
    #[derive(Deserialize)]
    struct Expected {
        set: String,
        id: String,
        cell: ArchiveCell,
    }
    let Some(data) = Data::with("cells.jsonl") else {
        return;
    };
    let (levels, cells) = (data.levels(), data.lines::<Expected>("cells.jsonl"));
    assert_eq!(cells.len(), 193);
    for Expected { set, id, cell } in cells {
        let record = &levels[&(set.clone(), id)];
        let win = replay(&record.level, record.solution.as_ref().unwrap());
        assert_eq!(win.map(|win| win.cell), Ok(cell), "{set} {}", record.id);
    }
}

#[test]
fn the_stored_solutions_win_176_of_the_184_real_levels() {
    let Some(data) = Data::with("full_biy_LEVELS.json") else {
        return;
    };
    let records = data.set("full_biy");
    let fails =
        |record: &&Record| replay(&record.level, record.solution.as_ref().unwrap()).is_err();
    let not_won: Vec<_> = records
        .iter()
        .filter(fails)
        .map(|record| &record.id)
        .collect();
    assert_eq!(records.len(), 184);
    assert_eq!(not_won, ["21", "33", "37", "41", "44", "46", "77", "84"]);
}

#[test]
fn the_real_levels_are_read_back_as_they_were_written() {
    let Some(data) = Data::with("full_biy_LEVELS.json") else {
        return;
    };
    let records = data.set("full_biy");
    let read = read_levels(GameId::Baba.write_records(&records).as_bytes(), None);
    assert_eq!(read.unwrap(), Vec::from_iter(records.into_iter().map(Ok)));
}
