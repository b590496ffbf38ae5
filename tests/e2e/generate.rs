//! `evolve`, `illuminate`, `suggest` and `train`.

use std::process::Command;

use serde_json::Value;

fn lines(args: &[&str]) -> Vec<Value> {
    let output = Command::new(env!("CARGO_BIN_EXE_tilejam"))
        .args(args)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| line.parse().unwrap())
        .collect()
}

#[test]
fn evolve_meets_objectives_and_a_seed_repeats_it() {
    let folder = tempfile::tempdir().unwrap();
    let [file, out] =
        ["blank.txt", "out.json"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&file, "..........\n".repeat(8)).unwrap();
    let evolve = |seed| {
        lines(&[
            "evolve",
            &file,
            "--request",
            "objectives",
            "--objectives",
            "6:2",
            "--seed",
            seed,
            "--out",
            &out,
            "--json",
        ])
    };
    assert_ne!(evolve("2"), evolve("1"));
    assert_eq!(evolve("1"), evolve("1"));
    let checked = lines(&["check", &out, "--json"]);
    assert_eq!(
        &checked[0]["cell"].as_str().unwrap()[12..14],
        "10",
        "it starts with SINK"
    );
}

#[test]
fn evolve_makes_a_full_baba_level_harder_and_says_how() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("walk.txt").display().to_string();
    let floor = ". . . . . . .\n".repeat(2);
    let level = format!("BABA IS YOU . FLAG IS WIN\n{floor}baba . . . . . flag\n{floor}");
    std::fs::write(&file, level).unwrap();
    let evolved = lines(&["evolve", &file, "--request", "harder", "--json"]).remove(0);
    assert_eq!(evolved["met"], true, "{evolved}");
    let reason = evolved["reason"].as_str().unwrap();
    assert!(reason.contains(", so Keke's win now has to "), "{reason}");
}

#[test]
fn illuminate_writes_one_level_a_cell_that_check_confirms() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("map.txt").display().to_string();
    for game in ["baba", "sokoban", "baba_full"] {
        // A busy machine needs longer for its first level.
        let has_found = ["1", "4", "16"].into_iter().any(|seconds| {
            lines(&[
                "illuminate",
                "--game",
                game,
                "--time-limit",
                seconds,
                "--out",
                &out,
            ]);
            std::fs::read_to_string(&out).unwrap().contains("Chart")
        });
        assert!(has_found, "{game}");
        let checked = lines(&["check", &out, "--json"]);
        let cells = std::collections::HashSet::<_>::from_iter(
            checked.iter().filter_map(|line| line["cell"].as_str()),
        );
        assert_eq!(cells.len(), checked.len(), "{game}");
    }
}

#[test]
fn suggest_edits_with_the_built_in_weights_or_those_that_train_wrote() {
    let folder = tempfile::tempdir().unwrap();
    let [file, models] =
        ["level.sok", "models"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&file, "#######\n#     #\n# @$  #\n#     #\n#######\n").unwrap();
    let suggest = |more: &[&str]| {
        lines(&[&["suggest", &file, "--steps", "1", "--json"], more].concat()).remove(0)
    };
    let built_in = suggest(&[]);
    assert_eq!(built_in["edits"][0]["after"], ".");
    assert!(built_in["level"].as_str().unwrap().contains('.'));

    lines(&[
        "train", "--game", "sokoban", "--rounds", "2", "--out", &models,
    ]);
    let curve = std::fs::read_to_string(format!("{models}/sokoban-wide.csv")).unwrap();
    assert_eq!(curve.lines().count(), 3);
    // The first release wrote no weights for improving, and its folders still serve.
    for agent in ["narrow", "turtle", "wide"] {
        std::fs::remove_file(format!("{models}/sokoban-{agent}-improve.safetensors")).unwrap();
    }
    let trained = suggest(&["--weights", &models, "--at", "1,1", "--radius", "0"]);
    let edits = trained["edits"].as_array().unwrap();
    assert!(
        edits
            .iter()
            .all(|edit| edit["at"] == serde_json::json!({"x": 1, "y": 1}))
    );
}
