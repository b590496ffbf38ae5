//! Level files, clean and as people really save them.

use tilejam_core::{FileError, GameId, Level, Record, read_levels};

use crate::drawing::{level, moves};

const TEXT: &str = "_____\n_B12_\n_b.f_\n_____\n";
const ENTRY: &str =
    r#"{"id": 4, "name": "Zoë’s", "ascii": "_____\n_B12_\n_b.f_\n_____", "solution": "Rr"}"#;

fn records(file: impl AsRef<[u8]>) -> Vec<Record> {
    let levels = read_levels(file.as_ref(), None).unwrap();
    levels.into_iter().map(Result::unwrap).collect()
}

fn levels(file: impl AsRef<[u8]>) -> Vec<Level> {
    let records = records(file).into_iter();
    records.map(|record| record.level).collect()
}

fn error(file: &str) -> String {
    let mut levels = read_levels(file.as_bytes(), None).unwrap();
    levels.remove(0).unwrap_err().to_string()
}

fn entry() -> Record {
    let mut record = Record::new("4", level("B12 b.f"));
    record.name = Some("Zoë’s".to_owned());
    record.solution = Some(moves("rr"));
    record
}

#[test]
fn a_ring_is_added_on_writing_and_dropped_on_reading_only_if_complete() {
    assert_eq!(GameId::Baba.write(&level("B12 b.f")), TEXT);
    assert_eq!(levels(TEXT), [level("B12 b.f")]);
    assert_eq!(levels("____\n_b.f\n____"), [level("____ _b.f ____")]);
    assert_eq!(levels("__\n__"), [level("__ __")]);
}

#[test]
fn odd_levels_are_read_back_as_they_were_written_in_both_formats() {
    let largest = format!("{:.<64} ", "").repeat(64);
    for drawing in [
        ".",
        "_",
        "b",
        "... ...",
        "___ _b_ ___",
        "___ ___ ___",
        "Lava",
        &largest,
    ] {
        let mut record = entry();
        record.level = level(drawing);
        assert_eq!(levels(GameId::Baba.write(&record.level)), [level(drawing)]);
        let written = [record];
        assert_eq!(records(GameId::Baba.write_records(&written)), written);
    }
}

#[test]
fn a_zero_width_space_in_an_id_or_a_name_is_written_and_read_back() {
    let read = records(r#"{"id": "1\ufeff", "name": "\ufeff", "ascii": "b.f"}"#);
    assert_eq!(read[0].id, "1\u{feff}");
    assert_eq!(records(GameId::Baba.write_records(&read)), read);
}

#[test]
fn a_space_is_an_empty_cell_even_at_the_edge() {
    assert_eq!(levels(TEXT.replace('.', " ")), [level("B12 b.f")]);
    assert_eq!(
        levels(" B12 \n     \n b f \n"),
        [level(".B12. ..... .b.f.")]
    );
    assert_eq!(levels("    \nB12 \n b f"), [level(".... B12. .b.f")]);
    assert_eq!(levels("____\n b._\n____"), [level("____ .b._ ____")]);
}

#[test]
fn the_layout_around_a_grid_does_not_change_it() {
    let layouts: [fn(&str) -> String; 12] = [
        |text| text.replace('\n', "\r\n"),
        |text| text.replace('\n', "\r"),
        |text| text.replace('\n', "\n\n"),
        |text| text.replace('\n', "  \n"),
        |text| text.replace('\n', "\n    "),
        |text| format!("\t{}", text.replace('\n', "\n\t")),
        |text| format!("\n \n{text}\n\n"),
        |text| format!("My first level\n{text}"),
        |text| format!("Level\n\n{text}"),
        |text| format!("Lava\n\n{text}"),
        |text| format!("# Try this\n\n```text\n{text}```\nIt takes two moves.\n"),
        |text| format!("\u{feff}{text}\x1a"),
    ];
    for text in [TEXT, "B12\nb.f\n"] {
        for layout in layouts {
            let file = layout(text);
            assert_eq!(levels(&file), [level("B12 b.f")], "{file:?}");
        }
    }
}

#[test]
fn a_text_file_can_hold_several_levels_each_named_by_its_title() {
    let found = records(format!("Lava\n{TEXT}\n{TEXT}; Level 3\n{TEXT}"));
    let found: Vec<_> = (found.iter())
        .map(|record| (record.id.as_str(), record.name.as_deref()))
        .collect();
    assert_eq!(
        found,
        [("1", Some("Lava")), ("2", None), ("3", Some("Level 3"))]
    );
}

#[test]
fn a_faulty_grid_is_reported_with_its_level_row_and_column() {
    let unknown =
        |row, column| format!("level 1: row {row}, column {column}: 'x' is not a baba tile");
    assert_eq!(error(&TEXT.replace('f', "x")), unknown(3, 4));
    assert_eq!(error("B1x\nb.f"), unknown(1, 3));
    assert_eq!(error("B12\nb.f\nrxr"), unknown(3, 2));
    assert_eq!(error("B12\nxxx\nb.f"), unknown(2, 1));
    assert_eq!(error("B12x"), unknown(1, 4));
    assert_eq!(
        error(&TEXT.replace('f', "")),
        "level 1: row 3 has 4 cells where row 1 has 5, so they part at column 5; \
         make the rows equally long"
    );
    assert!(error(&".".repeat(65)).contains("65 by 1"));
    assert!(error(r#"[{"id": "a"}]"#).starts_with("level a: there are no rows"));
}

#[test]
fn json_may_be_wrapped_commented_and_loosely_punctuated() {
    for file in [
        ENTRY.to_owned(),
        format!("[{ENTRY}]"),
        format!("{{\"levels\": [{ENTRY}]}}"),
        format!("// Mine\n{{\"levels\": [ // one\n{ENTRY}, /* more\nlater */ ],}}"),
        format!("[draft] My levels\n```json\n{ENTRY}\n```\nEnjoy!"),
        ENTRY.replace("\\n", "\\r\\n  "),
    ] {
        assert_eq!(records(&file), [entry()], "{file}");
    }
}

#[test]
fn every_usual_encoding_gives_the_same_names() {
    let marked = format!("\u{feff}{ENTRY}");
    for text in [ENTRY, &marked] {
        assert_eq!(records(text), [entry()]);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(records(bytes), [entry()]);
        }
    }
    assert_eq!(
        records(encoding_rs::WINDOWS_1252.encode(ENTRY).0),
        [entry()]
    );

    let russian = ENTRY.replace("Zoë’s", "Первый уровень");
    let (bytes, ..) = encoding_rs::WINDOWS_1251.encode(&russian);
    assert_eq!(records(bytes), records(&russian));
}

#[test]
fn a_stray_byte_leaves_the_rest_of_a_utf8_file_alone() {
    let file = [b"// \xe9\n", ENTRY.as_bytes()].concat();
    assert_eq!(records(file), [entry()]);
}

#[test]
fn a_level_is_readable_whatever_its_solution() {
    for solution in [r#""""#, "null", r#""go left""#, "[1]"] {
        let read = records(ENTRY.replace(r#""Rr""#, solution));
        assert_eq!(read[0].solution, None);
    }
}

#[test]
fn a_file_without_levels_says_what_is_wrong_with_it() {
    let failure = |bytes: &[u8]| read_levels(bytes, None).unwrap_err();
    for file in [
        "",
        "\n \n",
        "Nothing to see here",
        "[]",
        r#"{"version": 2}"#,
    ] {
        assert_eq!(failure(file.as_bytes()), FileError::NoLevels, "{file}");
    }
    assert_eq!(
        failure(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
        FileError::NotText
    );
    assert!(failure(b"Title\n[\n{]").to_string().contains("line 3"));
    assert!(matches!(failure(&[b'['; 100_000]), FileError::Json(_)));
}
