//! The full Baba's `.l` and `.ld` files, through the commands and the routes.

use std::fs;
use std::path::Path;

use reqwest::Method;
use serde_json::{Value, json};
use tilejam_core::{Folder, GameId, Level, Record, read_levels, write_files};
use tilejam_crdt::control::Role;

use crate::archive::run;
use crate::files::tilejam;
use crate::harness::{Database, Reply, Server};

const GAME: GameId = GameId::BabaFull;
pub const MUSIC: &str = "music=harmonica";

/// A walk of two moves, with music of its own.
fn walk(stem: &str, scenery: &str) -> [(String, Vec<u8>); 2] {
    let rows = [
        "BABA IS YOU",
        "FLAG IS WIN",
        &format!("baba {scenery} flag:u"),
    ];
    let record = Record {
        name: Some(format!("Over {scenery}")),
        solution: "rr".parse().ok(),
        ..Record::new(stem, Level::from_rows(GAME, &rows).unwrap())
    };
    let [l, (name, ld)] = write_files(GAME, &[record])
        .unwrap()
        .files
        .try_into()
        .unwrap();
    let ld = String::from_utf8(ld).unwrap().replace("music=baba", MUSIC);
    [l, (name, ld.into())]
}

/// Two levels and a world map.
pub fn pack() -> Folder {
    let mut map = walk("map", "line");
    let ld = String::from_utf8_lossy(&map[1].1).replace("leveltype=0", "leveltype=1");
    map[1].1 = ld.into();
    let mut pack = Folder::default();
    pack.files = [walk("9level", "tile+moss"), walk("10level", "grass"), map].concat();
    let world = b"[general]\nname=Walks\nauthor=Ann\n";
    pack.files.push(("world_data.txt".into(), world.into()));
    pack
}

fn folder_with_pack() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("pack")).unwrap();
    for (name, bytes) in pack().files {
        fs::write(folder.path().join("pack").join(name), bytes).unwrap();
    }
    fs::write(folder.path().join("pack.zip"), pack().zip()).unwrap();
    folder
}

#[track_caller]
fn assert_says(folder: &Path, command: &str, succeeds: bool, parts: &[&str]) {
    let (done, said) = tilejam(folder, &Vec::from_iter(command.split(' ')));
    assert!(
        done == succeeds && parts.iter().all(|part| said.contains(part)),
        "{command}: {said}"
    );
}

async fn read(server: &Server, file: Vec<u8>) -> Reply {
    Reply::to(server.request(Method::POST, "/api/read").body(file)).await
}

/// The levels of a zip that a route gives.
async fn download(server: &Server, path: &str) -> Vec<Record> {
    let response = server.request(Method::GET, path).send().await.unwrap();
    assert_eq!(response.headers()["content-type"], "application/zip");
    let levels = read_levels(&response.bytes().await.unwrap(), None).unwrap();
    levels.into_iter().map(Result::unwrap).collect()
}

fn has_music(record: &Record) -> bool {
    record.extras.as_ref().unwrap().contains(MUSIC)
}

#[test]
fn the_commands_take_either_file_a_folder_or_a_zip() {
    let folder = folder_with_pack();
    let says =
        |command, succeeds, parts: &[_]| assert_says(folder.path(), command, succeeds, parts);
    let map = "Passed over map: \"Over line\" is a world map";
    says(
        "check pack/9level.l",
        true,
        &["Over tile+moss", "1 of 1 won"],
    );
    says("solve pack/9level.ld", true, &["1 of 1 solved"]);
    says("check pack", true, &["2 of 2 won", map]);
    says("solve pack.zip", true, &["2 of 2 solved", map]);
    says("check pack/map.l", false, &["is a world map"]);
    fs::remove_file(folder.path().join("pack/9level.ld")).unwrap();
    says("check pack/9level.l", false, &["give the .ld file"]);
    says("check pack", true, &["1 of 1 won", "give 9level.ld too"]);
}

#[test]
fn convert_writes_a_pair_a_zip_a_folder_or_text_and_replaces_nothing_unasked() {
    let folder = folder_with_pack();
    let says =
        |command, succeeds, parts: &[_]| assert_says(folder.path(), command, succeeds, parts);
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    for command in [
        "convert pack a.txt",
        "convert a.txt b.zip",
        "convert b.zip c",
        "convert c/9level.l d.l",
    ] {
        says(command, true, &["Levels written"]);
    }
    assert!(text("a.txt").contains("baba    tile+moss flag:u\n"));
    assert!(text("c/world_data.txt").contains("name=Walks"));
    let ld = text("d.ld").replace("author=Ann\r\n", "");
    assert_eq!(ld, text("pack/9level.ld"));
    assert_eq!(
        fs::read(folder.path().join("d.l")).unwrap(),
        pack().files[0].1
    );

    says(
        "convert pack e.l",
        false,
        &["holds one level, and there are 2"],
    );
    says(
        "convert pack e.sok",
        false,
        &["txt, l, zip; or name a folder"],
    );
    says("convert a.txt pack", false, &["is there already"]);
    says(
        "convert pack.zip pack.zip",
        false,
        &["would lose some of it"],
    );
}

#[test]
fn check_and_solve_print_caveats_and_only_the_brush_refuses_the_game() {
    let folder = tempfile::tempdir().unwrap();
    let says =
        |command, succeeds, parts: &[_]| assert_says(folder.path(), command, succeeds, parts);
    let file = "solution: rr\nBABA IS YOU\nFLAG IS WIN\nROCK IS YODEL/property\nbaba . flag\n";
    fs::write(folder.path().join("a.txt"), file).unwrap();
    says("check a.txt", true, &["YODEL"]);
    says("solve a.txt --json", true, &["\"caveats\":[", "YODEL"]);
    says("evolve a.txt --generations 5", true, &["AS ASKED"]);
    for command in ["suggest a.txt", "train --game baba_full --out b"] {
        says(command, false, &["the brush cannot edit baba_full levels"]);
    }
    assert!(!folder.path().join("b").exists());
}

#[tokio::test]
async fn an_imported_pack_is_exported_with_its_music() {
    let (server, folder) = (Server::start(), folder_with_pack());
    let path = |name| folder.path().join(name).display().to_string();
    assert!(run(&server, &["import", &path("pack")]).contains("2 of 2 in the archive"));
    run(
        &server,
        &["export", "--game", "baba_full", "--out", &path("out.zip")],
    );
    let exported = read_levels(&fs::read(path("out.zip")).unwrap(), None).unwrap();
    let exported = Vec::from_iter(exported.into_iter().flatten());
    assert_eq!(exported.len(), GAME.starters().len() + 2);
    assert_eq!(
        exported.iter().filter(|record| has_music(record)).count(),
        2
    );
    assert_eq!(
        download(&server, "/api/export?game=baba_full").await,
        exported
    );
}

#[tokio::test]
async fn extras_outlast_rooms_copies_publishing_remixes_and_imports() {
    for database in [Some(Database::sqlite()), Database::postgres().await]
        .into_iter()
        .flatten()
    {
        let mut server = Server::start_on(database, &[]);
        let levels = read(&server, pack().zip()).await.json();
        let map = json!({"id": "map", "error": "\"Over line\" is a world map, not a puzzle", "passed_over": true});
        assert_eq!(levels[2], map);
        let room = server
            .room_from(json!({"game": GAME, "level": levels[0]["text"], "bots": []}))
            .await;
        server.restart();
        assert_eq!(server.level_text(&room).await.lines().count(), 3);

        let copy = server
            .post(&room.path("/copy", Role::Watch), json!({}))
            .await
            .json();
        let publication = json!({"level": levels[0]["level"], "solution": "rr"});
        let published = server
            .post(&room.path("/publish", Role::Edit), publication)
            .await
            .json();
        let remix = server
            .room_from(json!({"game": GAME, "from": published["id"]}))
            .await;
        let imported = server.post("/api/import", levels[1].clone()).await.json();
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        for (path, stem) in [
            (room.path("/file", Role::Watch), "9level"),
            (
                format!(
                    "/api/rooms/{}/file?key={}",
                    text(&copy["id"]),
                    text(&copy["keys"]["watch"])
                ),
                "9level",
            ),
            (
                format!("/api/levels/{}/file", text(&published["id"])),
                "9level",
            ),
            (remix.path("/file", Role::Watch), "9level"),
            (
                format!("/api/levels/{}/file", text(&imported["id"])),
                "10level",
            ),
        ] {
            let record = download(&server, &path).await.remove(0);
            assert!(has_music(&record), "{path}");
            assert_eq!(
                (record.id.as_str(), record.author.as_deref()),
                (stem, Some("Ann"))
            );
        }
    }
}

#[tokio::test]
async fn read_takes_a_large_pack_and_asks_for_a_missing_file() {
    let server = Server::start();
    let [(_, l), (_, ld)] = walk("a", "tile");
    read(&server, l.clone())
        .await
        .assert_problem(422, "give the .ld file");
    read(&server, ld.clone())
        .await
        .assert_problem(422, "give the .l file");

    // As long as the longest that the game's editor writes, and harder to compress.
    let lines =
        (0..600_u64).map(|key| format!("{key}={}\n", key.wrapping_mul(0x9e37_79b9_7f4a_7c15)));
    let ld = [ld, b"[icons]\n".into(), String::from_iter(lines).into()].concat();
    let pair = |index| {
        [
            (format!("{index}.l"), l.clone()),
            (format!("{index}.ld"), ld.clone()),
        ]
    };
    let mut pack = Folder::default();
    pack.files = (0..300).flat_map(pair).collect();
    let zip = pack.zip();
    assert!(zip.len() > 2 << 20);
    assert_eq!(read(&server, zip.clone()).await.json()[299]["id"], "299");
    pack.files.truncate(2 * 150);
    for (_, ld) in pack.files.iter_mut().skip(1).step_by(2) {
        ld.extend([b'x'; 100 << 10]);
    }
    read(&server, pack.zip())
        .await
        .assert_problem(422, "fewer levels at once");
    read(&server, zip.repeat(5))
        .await
        .assert_problem(413, "8 MiB for a zip");
}
