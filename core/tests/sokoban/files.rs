use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tilejam_core::{GameId, Level, read_levels};

use crate::{level, public, records};

const BOARD: &str = "#####\n#@$.#\n#####\n";

fn names(file: &str) -> Vec<String> {
    let records = records(&file.replace("BOARD\n", BOARD));
    records
        .into_iter()
        .map(|record| record.name.unwrap_or_default())
        .collect()
}

#[test]
fn the_public_collections_are_written_back_as_the_same_boards() {
    for (name, count) in [
        ("microban1.txt", 155),
        ("grigr2002.xsb", 40),
        ("boxoban_unfiltered_test_000.txt", 1000),
    ] {
        let Some(file) = public(name) else { continue };
        let read = records(&file);
        assert_eq!(read.len(), count, "{name}");
        let mut drawn = file
            .lines()
            .map(str::trim_end)
            .filter(|line| line.trim_start().starts_with('#'));
        for record in &read {
            let rows = Vec::from_iter(drawn.by_ref().take(record.level.height().into()));
            let indent = rows.iter().filter_map(|row| row.find('#')).min().unwrap();
            let board: String = rows.iter().flat_map(|row| [&row[indent..], "\n"]).collect();
            assert_eq!(GameId::Sokoban.write(&record.level), board, "{name}");
        }
        assert_eq!(drawn.next(), None, "{name}");
        assert!(read.iter().all(|record| record.name.is_some()), "{name}");
        assert_eq!(
            records(&GameId::Sokoban.write_records(&read)),
            read,
            "{name}"
        );
    }
}

#[test]
fn titles_go_with_their_boards_from_above_or_below() {
    for file in [
        "; About these\n\n; 1\n\nBOARD\n\n; 2\n\nBOARD\n",
        "; 1\nBOARD\n; 2\nBOARD\n",
        "BOARD\n; 1\n\nBOARD\n; 2\n",
        "; About these\n\nBOARD\n\n; 1\n\nBOARD\n\n; 2\n",
        "Title: All of them\n\n;x\nBOARD\nTitle: 1\n\n;y\nBOARD\nTitle: 2\n",
        "Title: 1\nBOARD\n\nTitle: 2\nBOARD\n",
        "1\n--------\nBOARD\n\n* * *\n\n2\n--------\nBOARD\n",
        "BOARD\nComment:\nBOARD\nTitle: no\nComment-End:\nTitle: 1\n\nBOARD\nTitle: 2\n",
    ] {
        assert_eq!(names(file), ["1", "2"], "{file}");
    }
}

#[test]
fn a_collections_author_stands_where_a_level_names_none() {
    let read = records(&format!(
        "Author: All\n\n{BOARD}\n{BOARD}Author: One\nSolution\nR\n"
    ));
    let authors = Vec::from_iter(read.iter().map(|record| record.author.as_deref()));
    assert_eq!(authors, [Some("All"), Some("One")]);
    assert_eq!(read[1].solution, "r".parse().ok());
}

#[test]
fn run_lengths_ragged_rows_and_every_floor_give_the_same_board() {
    let expected = level(&["####--", "#--###", "#@-$.#", "######"]);
    for file in [
        "4#|#2-3#|#@-$.#|3(##)",
        "  ####\n  #  ###\n  #@ $.#\n  ######",
        "####\r\n#__###\r\n#@_$.#\r\n6#",
    ] {
        assert_eq!(records(file)[0].level, expected, "{file}");
    }
}

#[test]
fn a_slip_spoils_one_level_and_is_named() {
    let file = format!("1\n#####\n#@x.#\n#####\n\n{BOARD}\n999999999999#|#@#");
    let read = read_levels(file.as_bytes(), None).unwrap();
    let error = |index: usize| read[index].as_ref().unwrap_err().to_string();
    assert_eq!(
        error(0),
        "level 1: row 2, column 3: 'x' is not a sokoban tile"
    );
    assert_eq!(read[1].as_ref().unwrap().id, "2");
    assert!(error(2).contains("each side must be 1 to 64"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn an_unfinished_level_is_read_back_as_it_was_written(rows in prop::collection::vec("[-#]{2}[-#@$.*+]{3}", 2..6)) {
        let level = Level::from_rows(GameId::Sokoban, &rows).unwrap();
        prop_assert_eq!(&records(&GameId::Sokoban.write(&level))[0].level, &level);
    }

    #[test]
    fn no_text_makes_the_reader_panic(file in "([-# @$.*|()0-9;\t\né]|Title:|Comment:|Comment-End:|Solution){0,60}") {
        let read = read_levels(file.as_bytes(), Some(GameId::Sokoban));
        prop_assert!(read.is_err() || read.is_ok_and(|levels| !levels.is_empty()));
    }
}

#[test]
fn a_small_file_cannot_spell_out_a_huge_result() {
    let many_boards = format!(
        "Author: {}\n\n{}",
        "a".repeat(100_000),
        "#@#\n\n".repeat(100)
    );
    let levels = read_levels(many_boards.as_bytes(), Some(GameId::Sokoban)).unwrap();
    assert_eq!(levels[99].as_ref().unwrap().author, Some("a".repeat(200)));

    let many_rows = "999(999#)|".repeat(100_000);
    let levels = read_levels(many_rows.as_bytes(), Some(GameId::Sokoban)).unwrap();
    let refusal = levels[0].as_ref().unwrap_err().to_string();
    assert!(refusal.contains("by 100000"), "{refusal}");
}
