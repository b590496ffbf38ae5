//! The plain text format.

use tilejam_core::{GameId, Level, Pos, Record, read_levels, write_file};

const GAME: GameId = GameId::BabaFull;

fn read(file: &str) -> Vec<Record> {
    let levels = read_levels(file.as_bytes(), None).unwrap();
    levels.into_iter().map(Result::unwrap).collect()
}

fn level(rows: &[&str]) -> Level {
    Level::from_rows(GAME, rows).unwrap()
}

#[test]
fn columns_line_up_and_an_edit_changes_only_its_own_row() {
    let mut level = level(&["BABA IS YOU .", "baba . . flag:u"]);
    assert_eq!(
        GAME.write(&level),
        "BABA    IS      YOU     .\nbaba    .       .       flag:u\n"
    );
    level.set(Pos::new(0, 1), GAME.tile("grass+baba:l").unwrap());
    assert_eq!(
        GAME.write(&level),
        "BABA    IS      YOU     .\ngrass+baba:l .  .       flag:u\n"
    );
}

#[test]
fn it_loses_nothing_even_of_levels_that_look_like_something_else() {
    let levels = [
        &["name:u id:d"][..],
        &["b f"],
        &["baba", "flag"],
        &[". ."],
        &["B12 b"],
    ];
    let record = |(rows, id): (_, u8)| Record::new(&id.to_string(), level(rows));
    let mut records = Vec::from_iter(levels.into_iter().zip(1..).map(record));
    records[2].id = "cave".into();
    records[2].name = Some("# name: 100% [é]".into());
    records[2].author = Some("Ann + Bo".into());
    records[2].collection = Some("Caves".into());
    records[2].solution = Some("r".parse().unwrap());
    records[2].extras = Some("[general] music=rain\n[tiles]".into());
    let written = write_file(GAME, "txt", &records).unwrap();
    assert!(written.lost.is_empty());
    assert_eq!(read(&written.text), records);
    for Record { level, .. } in records {
        assert_eq!(read(&GAME.write(&level)), [Record::new("1", level)]);
    }
}

#[test]
fn it_is_read_as_people_write_it() {
    let records = read(
        "Collection: Walks\r\nAuthor: Ann\r\n\r\n# The first\r\nTitle : One\r\n\r\n```\r\n  BABA\tIS YOU \r\n  \
         baba . flag\r\n```\r\n\r\nSolution:RR\r\n\r\nname: Two\nlesson: Walk: it helps.\nKEKE IS YOU\n\n\
         keke . .\nname: Three\nsolution: rx\nROCK IS PUSH\nauthor: Bo\n",
    );
    let facts = Vec::from_iter(records.iter().map(|record| {
        let [name, author] = [&record.name, &record.author].map(|text| text.as_deref().unwrap());
        (name, author, record.level.rows().join("|"))
    }));
    let expected = [
        ("One", "Ann", "BABA IS YOU|baba . flag".to_owned()),
        ("Two", "Ann", "KEKE IS YOU|keke . .".to_owned()),
        ("Three", "Bo", "ROCK IS PUSH".to_owned()),
    ];
    assert_eq!(facts, expected);
    assert_eq!(records[0].solution, "rr".parse().ok());
    assert!(records[2].remarks[0].contains("move 2 is 'x'"));
}

#[test]
fn an_error_names_its_row_and_column_and_spares_the_other_levels() {
    for (row, place) in [
        ("baba Rock .", "row 2, column 2"),
        ("baba . flag:x", "row 2, column 3"),
        ("baba .", "row 2 has 2 cells"),
    ] {
        let file = format!("BABA IS YOU\n{row}\n\nname: Good\nKEKE IS YOU\n");
        let levels = read_levels(file.as_bytes(), None).unwrap();
        let error = levels[0].as_ref().unwrap_err().to_string();
        assert!(error.contains(place), "{error}");
        assert_eq!(levels[1].as_ref().unwrap().level, level(&["KEKE IS YOU"]));
    }
}

#[test]
fn the_older_games_files_are_still_theirs() {
    for (file, game) in [
        ("BABA IS YOU\n\nB12 F13\nb     f", GameId::Baba),
        ("baba is you\n_____\n_ b _\n_____", GameId::Baba),
        ("baba  flag\nb . . . .f", GameId::Baba),
        (
            "BABA IS YOU\nFLAG IS WIN\nROCK IS PUSH\n\nB12.F13\nb.....f",
            GameId::Baba,
        ),
        ("push the box\nkey and door\n\n#@ $ . #", GameId::Sokoban),
    ] {
        let detected = read_levels(file.as_bytes(), None);
        assert_eq!(detected, read_levels(file.as_bytes(), Some(game)), "{file}");
    }
}

#[test]
fn the_file_of_starters_is_in_this_format() {
    let records = read(include_str!("../../src/baba_full/starters.txt"));
    assert_eq!(records.len(), GAME.starters().len());
    for (record, starter) in records.iter().zip(GAME.starters()) {
        assert_eq!(record.name.as_deref(), Some(starter.name));
        assert_eq!(
            (&record.level, record.solution.as_ref()),
            (&starter.level, Some(&starter.solution))
        );
    }
}
