//! Level files through the commands: converting, checking given moves, and importing what is long.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::archive::run;
use crate::harness::Server;

fn case(name: &str) -> String {
    format!("{}/../core/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub fn tilejam(folder: &Path, args: &[&str]) -> (bool, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tilejam"));
    let Output {
        status,
        stdout,
        stderr,
    } = command.args(args).current_dir(folder).output().unwrap();
    (
        status.success(),
        String::from_utf8([stdout, stderr].concat()).unwrap(),
    )
}

#[test]
fn convert_goes_by_the_extension_and_says_what_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let convert = |from: &str, to| tilejam(folder.path(), &["convert", from, to]);
    let text = |name| fs::read_to_string(folder.path().join(name)).unwrap();

    let whole = (true, "Levels written: 2\n".to_owned());
    assert_eq!(convert(&case("slc-collection.slc"), "a.sok"), whole);
    assert_eq!(convert("a.sok", "b.slc"), whole);
    assert_eq!(convert("b.slc", "c.sok"), whole);
    assert_eq!(text("c.sok"), text("a.sok"));
    assert!(text("c.sok").starts_with("Collection: Yard & shed\n"));

    let (done, said) = convert(&case("rle-solution.sok"), "d.slc");
    assert!(
        done && said.contains("cannot hold the solution of 1 level"),
        "{said}"
    );
    let (done, said) = convert("a.sok", "e.json");
    assert!(
        !done && said.contains("slc") && !folder.path().join("e.json").exists(),
        "{said}"
    );

    let spoilt = "#####\n#@x.#\n#####\n\n#####\n#@$.#\n#####\n";
    fs::write(folder.path().join("f.sok"), spoilt).unwrap();
    let (done, said) = convert("f.sok", "g.sok");
    assert!(!done && said.contains("Left out: level 1: row 2"), "{said}");
    assert_eq!(text("g.sok"), "#####\n#@$.#\n#####\n\n");
    assert!(!convert("f.sok", "./f.sok").0);
    assert_eq!(text("f.sok"), spoilt);
}

#[test]
fn check_replays_the_moves_that_it_is_given() {
    let check = |name, moves| tilejam(Path::new("."), &["check", &case(name), "--solution", moves]);
    assert!(check("copyright-line.xsb", "2R").1.contains("1 of 1 won"));
    assert!(check("bare-moves.sok", "R").1.contains("not yet won"));
    let (done, said) = check("bare-moves.sok", "Rx");
    assert!(!done && said.contains("move 2 is 'x'"), "{said}");
    let (done, said) = check("slc-collection.slc", "RR");
    assert!(!done && said.contains("this one has 2"), "{said}");
}

#[tokio::test]
async fn an_import_keeps_long_names_and_solutions_and_says_when_it_cannot() {
    let server = Server::start();
    let import = |path: &str| {
        run(&server, &["import", path, "--json"])
            .parse::<Value>()
            .unwrap()
    };
    for name in ["long-author.sok", "long-solution.sok", "starts-solved.sok"] {
        let imported = import(&case(name));
        assert_eq!(
            (&imported["fate"], &imported["remarks"]),
            (&json!("added"), &Value::Null)
        );
    }
    let exported = run(&server, &["export", "--game", "sokoban"]);
    assert!(exported.contains("Author: The Tuesday evening puzzle club and all of its guests\n"));
    assert!(exported.contains(&"rl".repeat(1000)));

    let name = "n".repeat(201);
    let file = format!("Collection: Long\n\n#@ $  .#\nTitle: {name}\nSolution: 50000(rl)r3R\n");
    let path = server.database.scratch("long.sok");
    fs::write(&path, &file).unwrap();
    let imported = import(path.to_str().unwrap());
    let remarks = json!([
        "the title is cut to 200 characters",
        "the solution has 100004 moves, past the limit of 100000"
    ]);
    assert_eq!(
        (&imported["fate"], &imported["remarks"]),
        (&json!("solved"), &remarks)
    );
    let newest = server.get("/api/levels?game=sokoban").await.json();
    assert_eq!(newest["levels"][0]["collection"], "Long");
    let room = server.post("/api/rooms", json!({"game": "sokoban", "level": file}));
    assert_eq!(room.await.json()["remarks"], remarks);
}
