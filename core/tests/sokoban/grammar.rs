//! SOK and SLC as their descriptions have them, and as people really save them.

use tilejam_core::{FileError, GameId, Record, read_file, read_levels, replay, write_file};

use crate::{level, public, records};

/// Won by `rRR`.
const YARD: &str = "#######\n#@ $ .#\n#######\n";

fn case(name: &str) -> Vec<Record> {
    let path = format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"));
    let read = read_levels(&std::fs::read(path).unwrap(), None).unwrap();
    read.into_iter().map(Result::unwrap).collect()
}

fn yards(file: &str) -> Vec<Record> {
    records(&file.replace("YARD\n", YARD))
}

/// Such as "Yard by First team, 7x3, won".
fn summary(record: &Record) -> String {
    let solution = record.solution.as_ref();
    format!(
        "{}{}, {}x{}{}",
        record.name.as_deref().unwrap_or("untitled"),
        record
            .author
            .as_ref()
            .map_or(String::new(), |author| format!(" by {author}")),
        record.level.width(),
        record.level.height(),
        if solution.is_some_and(|moves| replay(&record.level, moves).is_ok()) {
            ", won"
        } else {
            ""
        },
    )
}

fn summaries(records: &[Record]) -> String {
    Vec::from_iter(records.iter().map(summary)).join("; ")
}

#[test]
fn each_file_that_was_once_misread_gives_its_right_result() {
    let club = "Yard by The Tuesday evening puzzle club and all of its guests, 6x3, won";
    for (name, expected) in [
        (
            "author-moves-to-next-level.sok",
            "Yard by Second team, 6x3; Shed by First team, 7x3",
        ),
        ("bare-moves.sok", "Yard, 6x3, won"),
        ("copyright-line.xsb", "1 by First team, 6x3"),
        ("last-solution-wins.sok", "Yard, 6x3, won"),
        ("letters-rle.sok", "untitled, 7x3"),
        ("letters-three.sok", "untitled, 8x5"),
        ("long-author.sok", club),
        ("long-solution.sok", "Pacing, 7x3, won"),
        ("rle-empty-row.sok", "Yard, 6x5"),
        ("rle-solution.sok", "Yard, 7x3, won"),
        (
            "slc-collection.slc",
            "Yard by First team, 6x3; Shed by Second team, 7x3",
        ),
        ("slc-taken-for-baba.slc", "Row, 16x4"),
        ("solution-after-blank.sok", "Yard, 7x3, won"),
        (
            "solution-becomes-title.sok",
            "Yard, 6x3, won; untitled, 7x3, won",
        ),
        ("solution-heading.sok", "Yard by First team, 7x3, won"),
        ("spaces-for-empty.json", "untitled, 8x4, won"),
        ("star-row-dropped.xsb", "untitled, 7x4"),
        ("starts-solved.sok", "Put it back, 7x5, won"),
    ] {
        assert_eq!(summaries(&case(name)), expected, "{name}");
    }
    assert_eq!(case("letters-three.sok")[0].level.rows()[1], "#@-$-$-#");
    assert_eq!(
        case("slc-taken-for-baba.slc")[0].level.game(),
        GameId::Sokoban
    );
}

#[test]
fn a_collection_keeps_its_name() {
    for (name, expected) in [
        ("author-moves-to-next-level.sok", "Demo"),
        ("copyright-line.xsb", "Demo set"),
        ("slc-collection.slc", "Yard & shed"),
    ] {
        for record in case(name) {
            assert_eq!(record.collection.as_deref(), Some(expected), "{name}");
        }
    }
    let titled = yards("Title: All\nAuthor: Us\n\nYARD\n\nYARD\n");
    assert_eq!(
        summaries(&titled),
        "untitled by Us, 7x3; untitled by Us, 7x3"
    );
    assert_eq!(titled[1].collection.as_deref(), Some("All"));
}

#[test]
fn the_shortest_list_that_wins_is_the_solution() {
    for lists in [
        "Solution\nrlrRR\n\nSolution 3/2 (solver)\nrRR\n\nSnapshot\nr*R\n",
        "\nrl\n\n2(rl)r2R\n\nr2(R)\n",
        "Solution\nr R\n*R\n",
        "Reverse\n[]rL\n\nTwo players\n{}r\n\nMine\nrRR\n",
        "Solution (moves 3, pushes 2): rRR\n",
        "\nRudd\nrRR\n",
        "; Solution\n; rRR\n",
    ] {
        let solution = yards(&format!("YARD\n{lists}")).remove(0).solution;
        assert_eq!(solution, "rrr".parse().ok(), "{lists}");
    }
}

#[test]
fn notes_belong_to_what_comes_before_them() {
    for (file, expected) in [
        (
            "A\n\nYARD\nAuthor: Us\n\nBest\nrRR\nAuthor: A solver\n\nB\n\nYARD\n",
            "A by Us, 7x3, won; B, 7x3",
        ),
        (
            ":: YARD\n\n::\nDate Created: 2020\n\nLevel 1: Start\n\nYARD\n\nSome notes\nof two lines\n\nYARD\n",
            "Level 1: Start, 7x3; untitled, 7x3",
        ),
        ("Dull\n\nYARD\n\nLull\n\nYARD\n", "Dull, 7x3; Lull, 7x3"),
        ("YARD\n\nrRR\n\nYARD\n", "untitled, 7x3, won; untitled, 7x3"),
        (
            "B\nYARD\n\n#2\nYARD\n\n## Three\nYARD\n",
            "B, 7x3; #2, 7x3; Three, 7x3",
        ),
        (
            "; 1\n; Author: Us\nYARD\n\n; 2\n; Author: Them\nYARD\n",
            "1 by Us, 7x3; 2 by Them, 7x3",
        ),
        (
            "Title: A\nYARD\nAuthor: Us\n\nTitle: B\nYARD\nAuthor: Them\n",
            "A by Us, 7x3; B by Them, 7x3",
        ),
    ] {
        let file = file.replace(":: YARD\n", ":: #####\n:: #@$.#\n");
        assert_eq!(summaries(&yards(&file)), expected, "{file}");
    }
}

#[test]
fn a_board_may_have_letters_or_a_blank_line_after_each_row() {
    let expected = level(&["#####", "#@$.#", "#*--#", "#####"]);
    for file in [
        "WWWWW\nWpb.W\nWB  W\nWWWWW\n",
        "5W\nWpb.W\nWB2-W\n5W\n",
        "#####\n\n#@$.#\n\n#*  #\n\n#####\n",
    ] {
        let read = records(file);
        assert_eq!((read.len(), &read[0].level), (1, &expected), "{file}");
    }
}

#[test]
fn a_row_with_a_slip_is_an_error_wherever_it_is() {
    for file in [
        "#####x\n#@$.#\n#####\n",
        "#####\n#@$.#\n##### the end\n",
        "#####\n#@$.# <- here\n#####\n",
        "#####\nx#@$.#\n#####\n",
        "#####\n#@oops$.#\n#####\n",
        "5#|#@x.#|5#\n",
        "5#\n#@2($.#\n5#\n",
    ] {
        let read = read_levels(file.as_bytes(), Some(GameId::Sokoban)).unwrap();
        let [Err(unreadable)] = &read[..] else {
            panic!("{file} gives {read:?}");
        };
        assert!(
            unreadable.to_string().contains("is not a sokoban tile"),
            "{unreadable}"
        );
    }
}

#[test]
fn a_solution_that_cannot_be_read_is_remarked_on() {
    for (list, remark) in [
        ("rlrlrlrlrxRR", "move 10 is 'x'"),
        ("2(rlrRR", "stray '('"),
        ("999(999(999(rl)))", "too many"),
    ] {
        let record = yards(&format!("YARD\n\nSolution\n{list}\n")).remove(0);
        assert_eq!(record.solution, None);
        assert!(record.remarks[0].contains(remark), "{:?}", record.remarks);
    }
}

#[test]
fn the_public_slc_file_holds_the_levels_of_its_text_file() {
    let (Some(text), Some(xml)) = (public("microban1.txt"), public("microban.slc")) else {
        return;
    };
    let levels = |file| Vec::from_iter(records(file).into_iter().map(|record| record.level));
    assert_eq!(levels(&xml).len(), 155);
    assert_eq!(levels(&xml), levels(&text));
}

#[test]
fn slc_is_read_in_its_declared_encoding_with_bare_ampersands_and_no_entities() {
    let file = b"<?xml version='1.0' encoding='ISO-8859-2'?>\n\
        <!DOCTYPE SokobanLevels [<!ENTITY e SYSTEM 'levels.dtd'>]>\n\
        <SokobanLevels><Title>Yard & &e; &#233;</Title><LevelCollection Copyright='\xb3 & co'>\n\
        <Level Id='1'><L>  ###</L><L/><L>#@$.#</L></Level></LevelCollection></SokobanLevels>";
    let record = read_levels(file, None).unwrap().remove(0).unwrap();
    assert_eq!(summary(&record), "1 by ł & co, 5x3");
    assert_eq!(record.collection.unwrap(), "Yard & &e; é");

    let cut = read_levels(&file[..file.len() - 42], None).unwrap_err();
    assert!(
        matches!(&cut, FileError::Xml(why) if why.starts_with("line 4")),
        "{cut}"
    );
}

#[test]
fn writing_says_what_the_format_cannot_hold() {
    let file = "Collection: <A & \"B\">\n\nYARD\nTitle: </L>\nAuthor: Zoë\nSolution: rRR\n\n@$.|\nTitle: 2\n";
    let read = yards(file);
    let write = |extension| write_file(GameId::Sokoban, extension, &read);
    let (sok, slc) = (write("sok").unwrap(), write("SLC").unwrap());
    assert_eq!((records(&sok.text), sok.lost.len()), (read.clone(), 0));
    assert!(!read_file(sok.text.as_bytes(), None).unwrap().has_notes);
    assert_eq!(slc.lost, ["the solution of 1 level"]);
    assert!(
        write("json")
            .unwrap_err()
            .to_string()
            .ends_with("sok, xsb, txt, slc")
    );

    let baba = case("spaces-for-empty.json");
    let lost = write_file(GameId::Baba, "txt", &baba).unwrap().lost;
    assert_eq!(lost, ["the id of 1 level", "the solution of 1 level"]);
}
