//! The game's own files: `.l` and `.ld`, in folders and zips.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Read, Write};

use flate2::Compression;
use flate2::bufread::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde_json::{Value, json};
use tilejam_core::{
    Folder, GameId, Level, LevelFile, Pos, Record, read_file, read_files, read_levels, write_files,
};

use crate::public;

const GAME: GameId = GameId::BabaFull;
const EMPTY: u16 = 0xffff;
const BABA: u16 = 1;
const ROCK: u16 = 3;
const WALL: u16 = 257;
const LD: &str = "[general]\r\nname=yard\r\nleveltype=0\r\nmusic=rain\r\n[tiles]\r\nchanged=\r\n";

type Files = Vec<(String, Vec<u8>)>;

/// A `.l` of one row, with everything facing up.
fn row(layers: &[&[u16]]) -> Vec<u8> {
    let block = |bytes: &[u8]| {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(bytes).unwrap();
        let packed = encoder.finish().unwrap();
        [&(packed.len() as u32).to_le_bytes(), &packed[..]].concat()
    };
    let mut file = b"ACHTUNG!\x05\x01MAP \x02\0\0\0\0\0LAYR\0\0\0\0".to_vec();
    file.extend([layers.len() as u8, 0]);
    for &layer in layers {
        let edge = vec![0; layer.len() + 3];
        let numbers = [&edge, layer, &edge].concat();
        file.extend(
            [layer.len() as u32 + 2, 3]
                .into_iter()
                .flat_map(u32::to_le_bytes),
        );
        file.extend([0; 32].iter().chain(b"\x02MAIN"));
        file.extend(block(&Vec::from_iter(
            numbers.iter().flat_map(|id| id.to_le_bytes()),
        )));
        file.extend(b"DATA\x01\0\0\0\0");
        file.extend(block(&vec![1; numbers.len()]));
    }
    file
}

/// The layer, column, row, tile number and direction of all that is inside a `.l`'s border.
fn placed(file: &[u8]) -> Vec<(u8, usize, usize, u16, u8)> {
    let number = |at: usize| u32::from_le_bytes(file[at..at + 4].try_into().unwrap()) as usize;
    let (mut at, mut all) = (30, Vec::new());
    for layer in 0..file[28] {
        let (width, height) = (number(at), number(at + 4));
        let [tiles, ways] = [45, 9].map(|before| {
            let (mut bytes, start) = (Vec::new(), at + before + 4);
            at = start + number(start - 4);
            ZlibDecoder::new(&file[start..at])
                .read_to_end(&mut bytes)
                .unwrap();
            bytes
        });
        for (x, y) in (1..height - 1).flat_map(|y| (1..width - 1).map(move |x| (x, y))) {
            let cell = y * width + x;
            let tile = u16::from_le_bytes([tiles[2 * cell], tiles[2 * cell + 1]]);
            let way = ways.get(cell).copied().unwrap_or(0);
            all.extend((tile != EMPTY).then_some((layer, x, y, tile, way)));
        }
    }
    all
}

fn pair(l: &[u8], ld: &[u8]) -> Record {
    let file = read_files(&[("a.l", l), ("a.ld", ld)], None);
    file.unwrap().levels.remove(0).unwrap()
}

fn written(records: &[Record]) -> Folder {
    write_files(GAME, records).unwrap()
}

fn written_pair(record: Record) -> [Vec<u8>; 2] {
    let files: [_; 2] = written(&[record]).files.try_into().unwrap();
    files.map(|(_, bytes)| bytes)
}

fn through_text(record: Record) -> Record {
    let text = GAME.write_records(&[record]);
    read_levels(text.as_bytes(), None)
        .unwrap()
        .remove(0)
        .unwrap()
}

fn zip(files: Files) -> Vec<u8> {
    let mut folder = Folder::default();
    folder.files = files;
    folder.zip()
}

fn ids(file: &LevelFile) -> Vec<&str> {
    let records = file.levels.iter().map(|read| read.as_ref().unwrap());
    records.map(|record| record.id.as_str()).collect()
}

fn drawn(id: &str, rows: &[&str]) -> Record {
    Record::new(id, Level::from_rows(GAME, rows).unwrap())
}

#[test]
fn every_public_level_has_its_pieces_and_comes_back_from_text_as_it_was() {
    let Some(folder) = public::find("baba_full") else {
        return;
    };
    let contents = fs::read_to_string(folder.join("contents.jsonl")).unwrap();
    assert!(contents.lines().count() > 100);
    for line in contents.lines() {
        let expected: Value = line.parse().unwrap();
        let path = folder.join(expected["file"].as_str().unwrap());
        let l = fs::read(&path).unwrap();
        // A world map is read like a puzzle, once it no longer says what it is.
        let ld = fs::read_to_string(path.with_extension("ld")).unwrap();
        let ld = ld.replace("leveltype=1", "leveltype=0");
        let record = pair(&l, ld.as_bytes());

        let (mut pieces, mut facings) = (BTreeMap::new(), BTreeMap::new());
        let rows = record.level.rows().join(" ");
        for piece in rows.split([' ', '+']).filter(|&piece| piece != ".") {
            let (piece, facing) = piece.split_once(':').unwrap_or((piece, "r"));
            let name = piece.split('/').next().unwrap().replace("%20", " ");
            let is_word = piece.contains('/') || name != name.to_lowercase();
            // A spare slot is a word, but lacks the prefix.
            let prefix = if is_word && name != "DEFAULT" {
                "text_"
            } else {
                ""
            };
            *pieces
                .entry(prefix.to_owned() + &name.to_lowercase())
                .or_insert(0) += 1;
            let mut ways = ["right", "up", "left", "down"].into_iter();
            *facings
                .entry(ways.find(|way| way.starts_with(facing)).unwrap())
                .or_insert(0) += 1;
        }
        let (width, height) = (record.level.width(), record.level.height());
        let found = json!({"file": expected["file"], "name": record.name, "width": width,
            "height": height, "pieces": pieces, "facing": facings});
        assert_eq!(found, expected);

        let bare = read_levels(record.level.rows().join("\n").as_bytes(), None);
        assert_eq!(bare.unwrap(), [Ok(Record::new("1", record.level.clone()))]);
        let [new_l, new_ld] = written_pair(Record::new("1", record.level.clone()));
        assert_eq!(pair(&new_l, &new_ld).level, record.level);

        let [same_l, same_ld] = written_pair(through_text(record));
        assert_eq!(placed(&same_l), placed(&l), "{path:?}");
        let same_ld = String::from_utf8(same_ld).unwrap();
        assert!(same_ld.lines().eq(ld.lines()), "{path:?}");
    }
}

#[test]
fn the_public_pack_keeps_its_name_and_order_and_its_maps_are_passed_over() {
    let Some(folder) = public::find("baba_full") else {
        return;
    };
    let entries = fs::read_dir(folder.join("pack")).unwrap().flatten();
    let load = |entry: fs::DirEntry| {
        (
            entry.file_name().into_string().unwrap(),
            fs::read(entry.path()).unwrap(),
        )
    };
    let pack = read_files(&Vec::from_iter(entries.map(load)), None).unwrap();
    assert_eq!((pack.levels.len(), pack.passed_over.len()), (18, 7));
    assert_eq!(
        ids(&pack)[..4],
        ["101level", "102level", "103level", "201level"]
    );
    let records = Vec::from_iter(pack.levels.iter().flatten().cloned());
    let again = read_file(&written(&records).zip(), None).unwrap();
    assert_eq!(ids(&again), ids(&pack));
    for (again, record) in again.levels.iter().flatten().zip(&records) {
        assert!(record.collection.is_some());
        assert_eq!(
            (&again.level, &again.collection),
            (&record.level, &record.collection)
        );
    }
}

#[test]
fn each_key_of_a_slot_replaces_that_one_default() {
    let ld = LD.to_owned()
        + "object000_name=old\nobject000_name=text_sky (dark)\nobject000_unittype=text\n\
           object002_name=text_win\nobject002_unittype=text\nobject002_type=1\n\
           object012_colour=1,2\n[currobjlist]\n1object=object012\n1name=fence\n";
    let record = pair(
        &row(&[&[BABA, ROCK, EMPTY], &[WALL, EMPTY, WALL]]),
        ld.as_bytes(),
    );
    assert_eq!(
        record.level.rows(),
        ["SKY%20(DARK):u+wall:u WIN/verb:u wall:u"]
    );
}

#[test]
fn looks_signs_slots_and_layers_outlast_an_edit() {
    // Two walls of different colours, and a name in a Windows code page.
    let ld = b"[general]\nname=caf\xe9\nmusic=a=b 100% \n\n[tiles]\nchanged=object002,\n\
        object002_name=wall\nobject002_colour=2,2\n[specials]\n0data=sign,\xff hi\n";
    let mut record = pair(
        &row(&[&[ROCK, WALL, EMPTY, BABA], &[EMPTY, EMPTY, BABA, EMPTY]]),
        ld,
    );
    assert_eq!(record.name.as_deref(), Some("café"));
    record
        .level
        .set(Pos::new(3, 0), GAME.tile("wall+rock:l+ZEBRA").unwrap());
    let [l, new_ld] = written_pair(through_text(record.clone()));

    assert_eq!(pair(&l, &new_ld).level, record.level);
    let kept = [
        (0, 1, 1, ROCK, 1),
        (0, 2, 1, WALL, 1),
        (0, 4, 1, ROCK, 0),
        (1, 3, 1, BABA, 1),
    ];
    assert_eq!(placed(&l)[..4], kept);
    let lines = Vec::from_iter(new_ld.split(|&byte| byte == b'\n'));
    let mut old = ld
        .split(|&byte| byte == b'\n')
        .filter(|line| !line.starts_with(b"changed"));
    assert!(old.all(|line| lines.contains(&line)));
    let new_ld = String::from_utf8_lossy(&new_ld);
    assert!(
        new_ld.contains("changed=object002,object120,object121,object122,\n"),
        "{new_ld}"
    );
    assert!(new_ld.contains("object122_name=zebra\n"), "{new_ld}");
}

#[test]
fn a_new_level_has_the_standard_slots_a_palette_and_its_solution() {
    let mut record = drawn("1", &["BABA IS YOU", "baba:u . wall"]);
    (record.name, record.author) = (Some("a=b [c]".into()), Some("Ann".into()));
    record.solution = Some("rr".parse().unwrap());
    let [l, ld] = written_pair(record.clone());
    assert_eq!(placed(&l)[3..], [(0, 1, 2, BABA, 1), (0, 3, 2, WALL, 0)]);
    assert_eq!(l[24..28], (l.len() as u32 - 28).to_le_bytes());
    let again = pair(&l, &ld);
    assert_eq!(
        (again.name, again.author, again.solution),
        (record.name, record.author, record.solution)
    );
    let ld = String::from_utf8(ld).unwrap();
    for line in [
        "changed=",
        "currobjlist_total=6",
        "1name=text_baba",
        "1id=4",
        "1pair=4",
        "6name=text_wall",
    ] {
        assert!(ld.lines().any(|own| own == line), "{line} in {ld}");
    }
}

#[test]
fn a_level_can_use_every_slot_and_one_with_more_pieces_is_written_as_text() {
    let with_pieces = |count| {
        let cell = |index| format!("thing{}", index % count);
        let row = |y| Vec::from_iter((0..60).map(|x| cell(60 * y + x))).join(" ");
        drawn("many", &[&row(0), &row(1), &row(2)])
    };
    let [l, ld] = written_pair(with_pieces(156));
    assert_eq!(pair(&l, &ld).level, with_pieces(156).level);
    assert!(String::from_utf8(ld).unwrap().contains("changed_count=3"));
    for record in [with_pieces(157), drawn("many", &["a%20"])] {
        let Folder { files, lost, .. } = written(std::slice::from_ref(&record));
        assert!(lost[0].contains("many.txt"), "{lost:?}");
        assert_eq!(read_levels(&files[0].1, None).unwrap(), [Ok(record)]);
    }
}

#[test]
fn a_zip_is_read_as_people_make_it() {
    let (l, map) = (row(&[&[BABA]]), LD.replace("leveltype=0", "leveltype=1"));
    let files: [(&str, &[u8]); 13] = [
        ("My pack/10level.L", &l),
        ("My pack/10LEVEL.LD", LD.as_bytes()),
        ("My pack\\9level.l", &l),
        ("My pack\\9level.ld", LD.as_bytes()),
        ("My pack/map.l", &l),
        ("My pack/map.ld", map.as_bytes()),
        ("My pack/half.l", &l),
        (
            "My pack/World_Data.txt",
            b"[general]\nname=Yards\nauthor=Ann\n",
        ),
        ("My pack/Sprites/baba_0_1.png", &vec![0; 2 << 20]),
        ("My pack/Lua/words.lua", b"return"),
        ("My pack/._9level.l", b"\0\x05"),
        ("__MACOSX/My pack/9level.l", b"\0\x05"),
        ("readme.txt", b"#####\n#@$.#\n#####"),
    ];
    let zipped = zip(files
        .map(|(name, bytes)| (name.to_owned(), bytes.to_vec()))
        .into());
    let file = read_file(&zipped, None).unwrap();
    assert_eq!(ids(&file), ["9level", "10level"]);
    let first = file.levels[0].as_ref().unwrap();
    assert_eq!(
        (first.collection.as_deref(), first.author.as_deref()),
        (Some("Yards"), Some("Ann"))
    );
    assert_eq!(
        Vec::from_iter(file.passed_over.iter().map(ToString::to_string)),
        [
            "half: a level is two files, so give half.ld too",
            "map: \"yard\" is a world map, not a puzzle"
        ]
    );
    let other = read_file(&zipped, Some(GameId::Sokoban)).unwrap_err();
    assert_eq!(
        other.to_string(),
        "these are files of baba_full, not of sokoban"
    );
}

#[test]
fn written_files_sort_in_the_order_of_their_levels_and_stay_in_their_folder() {
    let stems = |ids: &[&str]| {
        let records = Vec::from_iter(ids.iter().map(|id| drawn(id, &["baba"])));
        let file = read_file(&written(&records).zip(), None).unwrap();
        self::ids(&file).join(" ")
    };
    assert_eq!(stems(&["cave", "lake"]), "cave lake");
    for ids in [
        ["1", "2"],
        ["lake", "cave"],
        ["cave", "CAVE"],
        ["../a", "b"],
    ] {
        assert_eq!(stems(&ids), "1level 2level");
    }
}

#[test]
fn one_file_without_the_other_asks_for_it() {
    let l = row(&[&[BABA]]);
    for (bytes, name, other) in [(&l[..], "a.l", ".ld "), (LD.as_bytes(), "a.ld", ".l ")] {
        let alone = read_file(bytes, None).unwrap_err().to_string();
        assert!(alone.contains(&format!("give the {other}")), "{alone}");
        let in_folder = read_files(&[(name, bytes)], None).unwrap_err().to_string();
        assert!(in_folder.contains(&format!("give a{other}")), "{in_folder}");
    }
}

#[test]
fn a_damaged_level_is_reported_by_its_cause() {
    let error = |l: &[u8], ld: &str| {
        let file = read_files(&[("a.l", l), ("a.ld", ld.as_bytes())], None);
        file.unwrap().levels.remove(0).unwrap_err().to_string()
    };
    let good = row(&[&[BABA, ROCK], &[EMPTY, WALL]]);
    let with = |at: usize, bytes: &[u8]| [&good[..at], bytes, &good[at + bytes.len()..]].concat();
    for length in 8..good.len() {
        assert!(error(&good[..length], LD).contains("cut short"), "{length}");
    }
    for (l, cause) in [
        (with(0, b"X"), "not a level of Baba Is You"),
        (with(28, &[4]), "4 layers"),
        (with(30, &[0xff; 8]), "each side must be 1 to 64"),
        (with(30, &[3]), "do not match its size"),
        (with(79, &[0; 4]), "cannot be unpacked"),
        (row(&[&[BABA], &[BABA, BABA]]), "layers differ in size"),
        (row(&[&[BABA, 9999]]), "row 1, column 2: tile number 9999"),
    ] {
        assert!(error(&l, LD).contains(cause), "{}", error(&l, LD));
    }
    assert!(error(&good, "").contains("its .ld file is damaged"));
    assert!(pair(&good, &LD.as_bytes()[..30]).remarks[0].contains("may be cut short"));
    let long_name = format!("{LD}object002_name={}", "x".repeat(64));
    assert!(error(&good, &long_name).contains("row 1, column 2"));
}

#[test]
fn what_is_past_a_limit_is_refused_before_it_is_unpacked() {
    let error = |zip: &[u8]| read_file(zip, None).unwrap_err().to_string();
    let one = |bytes| zip(vec![("a.ld".to_owned(), vec![b' '; bytes])]);
    assert!(error(&one((1 << 20) + 1)).contains("limit of 1 MiB"));

    // The stated size is 24 bytes into the entry in the zip's directory.
    let mut lying = one(2 << 20);
    let entry = lying
        .windows(4)
        .position(|mark| mark == b"PK\x01\x02")
        .unwrap();
    lying[entry + 24..entry + 28].copy_from_slice(&[9, 0, 0, 0]);
    assert!(error(&lying).contains("is damaged"), "{}", error(&lying));
    assert!(error(&lying[..entry]).contains("the zip is damaged"));

    let many = |count, bytes: &[u8]| {
        let files = Vec::from_iter((0..count).map(|index| (format!("{index}.l"), bytes)));
        read_files(&files, None).unwrap_err().to_string()
    };
    assert!(many(33, &vec![0; 1 << 20]).contains("32 MiB in all"));
    assert!(many(20_001, &[]).contains("more than 20000 level files"));

    let [l, ld] = written_pair(Record::new("1", Level::blank(GAME, 64, 64).unwrap()));
    let pairs =
        (0..490).flat_map(|index| [(format!("{index}.l"), &l), (format!("{index}.ld"), &ld)]);
    let cells = read_files(&Vec::from_iter(pairs), None).unwrap_err();
    assert!(cells.to_string().contains("2000000 cells"), "{cells}");

    let wordy = pair(&l, format!("{LD}note={}", "x".repeat(128 << 10)).as_bytes());
    assert!(wordy.extras.is_none() && wordy.remarks[0].contains("128 KiB"));
}
