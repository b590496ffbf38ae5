//! Level files. Whatever is read can be written, read again to the same level, and played.

use std::fmt::Debug;

use tilejam_core::{
    GameId, Level, MAX_SIDE, Record, read_files, read_levels, replay, write_file, write_files,
};

/// Of one file. The later ones differ only in how they were found.
const MAX_PLAYED: usize = 3;

/// Between a `.l` and its `.ld` in one input. In a zip, checksums would stop nearly every mutation.
const SEAM: &[u8] = b"<.ld>";

pub fn run(input: &[u8]) {
    let seam = input.windows(SEAM.len()).position(|bytes| bytes == SEAM);
    let levels = match seam.map(|at| [("a.l", &input[..at]), ("a.ld", &input[at + SEAM.len()..])]) {
        Some(pair) => read_files(&pair, None).map(|file| file.levels),
        None => read_levels(input, None),
    };
    let levels = match levels {
        Ok(levels) => levels,
        Err(error) => return assert_ne!(error.to_string(), ""),
    };
    let records: Vec<Record> = levels.into_iter().flatten().collect();
    let Some(game) = records.first().map(|record| record.level.game()) else {
        return;
    };
    let again = read(game, &game.write_records(&records));
    assert_eq!(lasting(&again), lasting(&records));
    for record in &records {
        let again = read(game, &game.write(&record.level));
        assert_eq!(again.len(), 1);
        assert_eq!(again[0].level, record.level);
    }
    records.iter().take(MAX_PLAYED).for_each(play);
    records.iter().take(MAX_PLAYED).for_each(write_own_files);
}

fn write_own_files(record: &Record) {
    let Some(folder) = write_files(record.level.game(), std::slice::from_ref(record)) else {
        return;
    };
    // A level that the game's files cannot hold is written as text.
    let file = match &folder.files[..] {
        [(_, text)] => text.clone(),
        _ => folder.zip(),
    };
    let again = read_levels(&file, None).expect("our own files are read");
    assert_eq!(
        again[0].as_ref().map(|again| &again.level),
        Ok(&record.level)
    );
}

/// What every format keeps. A Sokoban level's id is its position, and its notes are one line each.
fn lasting(records: &[Record]) -> Vec<impl Debug + PartialEq> {
    let words = |text: &Option<String>| {
        let parts = text
            .iter()
            .flat_map(|text| text.split(|c: char| c.is_control() || c.is_whitespace()));
        Vec::from_iter(parts.filter(|word| !word.is_empty()).map(str::to_owned))
    };
    let parts = |record: &Record| {
        (
            record.level.clone(),
            record.solution.clone(),
            words(&record.name),
            words(&record.author),
            words(&record.collection),
        )
    };
    records.iter().map(parts).collect()
}

fn read(game: GameId, file: &str) -> Vec<Record> {
    let levels = read_levels(file.as_bytes(), Some(game)).expect("our own file is read");
    let readable = levels.into_iter().collect::<Result<_, _>>();
    readable.expect("our own levels are read")
}

fn play(
    Record {
        level, solution, ..
    }: &Record,
) {
    let game = level.game();
    let mut play = game.start(level);
    for &action in &game.info().actions {
        play.step(action);
    }
    let pieces = play.frame().pieces;
    assert!(pieces.iter().all(|piece| level.get(piece.at).is_some()));
    if let Some(Ok(win)) = solution.as_ref().map(|moves| replay(level, moves)) {
        win.place.describe(game);
    }
}

pub fn seeds() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    let yard = Record::new("1", GameId::Sokoban.starters()[0].level.clone());
    let slc = write_file(GameId::Sokoban, "slc", &[yard]).expect("Sokoban has SLC");
    seeds.push(slc.text.into_bytes());
    for game in GameId::ALL {
        for (width, height) in [(MAX_SIDE, 1), (1, MAX_SIDE), (MAX_SIDE, MAX_SIDE)] {
            let blank = Level::blank(*game, width.into(), height.into()).expect("the sides fit");
            seeds.push(game.write(&blank).into_bytes());
        }
        for starter in game.starters() {
            let records = [Record {
                name: Some(format!("{} café", starter.name)),
                solution: Some(starter.solution.clone()),
                ..Record::new("1", starter.level.clone())
            }];
            if let Some(folder) = write_files(*game, &records) {
                let pair = Vec::from_iter(folder.files.iter().map(|(_, bytes)| &bytes[..]));
                let kept = read_levels(&folder.zip(), None).expect("our own zip is read");
                let kept = game.write_records(&Vec::from_iter(kept.into_iter().flatten()));
                seeds.extend([pair.join(SEAM), folder.zip(), kept.into_bytes()]);
            }
            let json = game.write_records(&records);
            let text = game.write(&starter.level);
            let bare = starter.level.rows().join("\r\n").replace('.', " ");
            let notes = format!("# {}\n```\n{text}```\n\n{bare}", starter.name);
            seeds.push(notes.encode_utf16().flat_map(u16::to_le_bytes).collect());
            seeds.extend([json, text, bare, notes].map(String::into_bytes));
        }
    }
    seeds
}
