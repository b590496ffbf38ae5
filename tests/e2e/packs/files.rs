//! Files and folders into packs, and out again.

use std::fs;
use std::time::Instant;

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_core::{Folder, GameId, Record, by_name, read_levels, unzip, write_file, write_files};

use super::{THREE, TestPack};
use crate::baba_full_files::{MUSIC, pack as two_levels_and_a_map};
use crate::harness::{Database, Reply, Server, WALK, public};

async fn upload(server: &Server, name: &str, file: Vec<u8>) -> Reply {
    let path = format!("/api/packs/files?name={name}");
    Reply::to(server.request(Method::POST, &path).body(file)).await
}

async fn export(server: &Server, pack: &TestPack, role: &str, format: &str) -> Vec<u8> {
    let path = pack.path("/file", role) + format;
    let response = server.request(Method::GET, &path).send().await.unwrap();
    assert_eq!(response.status(), 200);
    response.bytes().await.unwrap().into()
}

fn records(file: &[u8]) -> Vec<Record> {
    read_levels(file, None)
        .unwrap()
        .into_iter()
        .map(Result::unwrap)
        .collect()
}

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut folder = Folder::default();
    (folder.files).extend(files.iter().map(|&(name, text)| (name.into(), text.into())));
    folder.zip()
}

fn lines(list: &Value) -> Vec<String> {
    serde_json::from_value(list.clone()).unwrap()
}

/// Puts a file in as a pack, and checks that an editor gets it back and a tester all but its secrets.
async fn assert_round_trip(server: &Server, file: Vec<u8>, title: &str, levels: usize) {
    let given = records(&file);
    let pack = TestPack::of(&upload(server, "upload.zip", file).await);
    assert_eq!(
        (given.len(), &pack.get(server, "play").await["title"]),
        (levels, &json!(title))
    );
    let kept = records(&export(server, &pack, "edit", "").await);
    let played = records(&export(server, &pack, "play", "").await);
    let public = |records: &[Record]| {
        let part = |record: &Record| {
            let Record {
                name,
                author,
                collection,
                level,
                ..
            } = record.clone();
            (name, author, collection, level)
        };
        Vec::from_iter(records.iter().map(part))
    };
    assert_eq!(public(&kept), public(&given));
    assert_eq!(public(&played), public(&given));
    for ((given, kept), played) in given.iter().zip(kept).zip(played) {
        assert_eq!(
            (&kept.extras, &kept.solution),
            (&given.extras, &given.solution)
        );
        assert_eq!(played.solution, None);
    }
}

#[tokio::test]
async fn microban_and_a_real_pack_of_the_full_baba_come_out_as_they_went_in() {
    let (Some(microban), Some(folder)) = (
        public::find("sokoban/microban.slc"),
        public::find("baba_full/pack"),
    ) else {
        return;
    };
    let mut pack = Folder::default();
    for file in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = format!("pack/{}", file.file_name().display());
        pack.files.push((name, fs::read(file.path()).unwrap()));
    }
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        assert_round_trip(&server, fs::read(&microban).unwrap(), "Microban", 155).await;
        assert_round_trip(&server, pack.zip(), "the baba, the me and the keke", 18).await;
    }
}

#[tokio::test]
async fn a_file_comes_out_in_each_format_with_its_solutions_only_for_editors() {
    let server = Server::start();
    let file = format!("Collection: Steps\n\n{THREE}");
    assert_round_trip(&server, file.into(), "Steps", 3).await;
    let pack = TestPack::of_three(&server).await;
    let slc = export(&server, &pack, "play", "&format=slc").await;
    assert!(slc.starts_with(b"<?xml") && records(&slc).len() == 3);
    let wrong = server
        .get(&(pack.path("/file", "edit") + "&format=zip"))
        .await;
    wrong.assert_problem(422, "slc");

    for game in GameId::ALL {
        let empty = TestPack::create(&server, json!({"game": game})).await;
        assert!(read_levels(&export(&server, &empty, "edit", "").await, None).is_err());
    }
}

#[tokio::test]
async fn the_play_key_gets_nothing_that_is_kept_in_extras() {
    let server = Server::start();
    let mut levels = records(&two_levels_and_a_map().zip());
    let secrets = "\n[notes] hint=gorightthenright\n[tilejam] solution=rr";
    levels[0].extras.as_mut().unwrap().push_str(secrets);
    let file = write_file(GameId::BabaFull, "txt", &levels).unwrap().text;
    let pack = TestPack::create(&server, json!({"file": file})).await;
    for (role, is_given) in [("edit", true), ("play", false)] {
        let unzipped = unzip(&export(&server, &pack, role, "").await, |_, _| Ok(true)).unwrap();
        let unzipped = Vec::from_iter(unzipped.into_iter().flat_map(|(_, bytes)| bytes));
        for file in [unzipped, export(&server, &pack, role, "&format=txt").await] {
            let file = String::from_utf8_lossy(&file);
            for secret in ["gorightthenright", "solution", MUSIC] {
                assert_eq!(file.contains(secret), is_given, "{secret} for {role}");
            }
        }
    }
}

#[tokio::test]
async fn the_names_of_exported_files_keep_the_packs_order_through_edits() {
    let server = Server::start();
    let created = upload(&server, "folder.zip", two_levels_and_a_map().zip()).await;
    assert!(lines(&created.json()["passed_over"])[0].contains("world map"));
    let pack = TestPack::of(&created);
    assert_eq!(
        pack.each(&server, "name").await,
        ["Over tile+moss", "Over grass"]
    );
    let ids = pack.each(&server, "id").await;
    for _ in 0..9 {
        pack.add(&server, json!({"copy": ids[0]})).await;
    }
    pack.room(&server, &ids[1]).await;
    pack.change(&server, &ids[1], json!({"after": "", "name": "First"}))
        .await;

    let file = export(&server, &pack, "edit", "&format=zip").await;
    let back = records(&file);
    let names = Vec::from_iter(back.iter().map(|record| record.name.clone().unwrap()));
    assert_eq!(names, pack.each(&server, "name").await);
    assert!(
        back.iter()
            .all(|record| record.extras.as_ref().unwrap().contains(MUSIC))
    );
    assert_eq!(back[0].collection.as_deref(), Some("Walks"));
    assert!(back.is_sorted_by(|a, b| a.id < b.id && by_name(&a.id, &b.id).is_lt()));
}

#[tokio::test]
async fn a_folder_is_in_the_order_of_its_files_names_and_what_is_left_out_is_reported() {
    let server = Server::start();
    let corridor = "#####\n#@$.#\n#####\n";
    let too_wide = format!(
        "{corridor}Title: Good\n\n{0}\n#@$.{1}#\n{0}\n",
        "#".repeat(80),
        " ".repeat(75)
    );
    let folder = zip(&[
        ("set/10.xsb", corridor),
        ("set/2.sok", THREE),
        ("set/3.txt", WALK),
        ("set/4.sok", &too_wide),
        ("set/screen.1", corridor),
        ("set/README.txt", "Have fun, and tell me what you think!"),
        ("set/cover.png", "?"),
        ("set/.DS_Store", "?"),
    ]);
    let created = upload(&server, "set.zip", folder).await;
    let pack = TestPack::of(&created);
    assert_eq!(pack.get(&server, "edit").await["title"], "set");
    assert_eq!(
        pack.each(&server, "name").await,
        ["One", "Two", "Three", "Good", "10", "screen.1"]
    );
    let left_out = lines(&created.json()["passed_over"]);
    let causes = [
        "cover.png: its name",
        "3.txt: its levels are of Baba",
        "4.sok: level 2",
        "README.txt: no level",
    ];
    assert_eq!(left_out.len(), causes.len(), "{left_out:?}");
    for (line, cause) in left_out.iter().zip(causes) {
        assert!(line.contains(cause), "{line}");
    }

    let add = async |file: Vec<u8>| {
        let path = pack.path("/files", "edit") + "&after=";
        Reply::to(server.request(Method::POST, &path).body(file)).await
    };
    let pairs = write_files(GameId::BabaFull, &records(&two_levels_and_a_map().zip())).unwrap();
    (add(pairs.zip()).await).assert_problem(422, "the pack is of Sokoban");
    (add(b"PK\x03\x04 cut short".into()).await).assert_problem(422, "damaged");
    (add(zip(&[("big.txt", &" ".repeat(3 << 20))])).await).assert_problem(422, "2 MiB");
    assert_eq!(add(corridor.into()).await.status, 201);
    assert_eq!(pack.each(&server, "name").await[..2], ["Level 1", "One"]);
}

/// With `--nocapture` it tells how long that takes.
#[tokio::test]
async fn a_file_of_a_thousand_levels_opens_without_a_room() {
    let level = |number: usize| {
        let (gap, wall) = (" ".repeat(number % 20), "#".repeat(number % 20 + 5));
        let floor = format!("#{gap}   #\n").repeat(8);
        let moves = "R".repeat(number % 20 + 1);
        format!("{wall}\n#@${gap}.#\n{floor}{wall}\nTitle: {number}\nSolution: {moves}\n\n")
    };
    let file = String::from_iter((0..1000).map(level));
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let began = Instant::now();
        let pack = TestPack::create(&server, json!({"file": file})).await;
        let names = pack.each(&server, "name").await;
        println!("made and read in {:?}", began.elapsed());
        assert_eq!(
            names,
            Vec::from_iter((0..1000).map(|number| number.to_string()))
        );
        assert_eq!(server.database.count("SELECT COUNT(*) FROM rooms").await, 0);
    }
}
