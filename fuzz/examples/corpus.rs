//! Writes the targets' seeds, and tells what a document emits for each of `guard`'s inputs.

use std::error::Error;
use std::io::{BufWriter, Write, stdout};
use std::{env, fs};

// The instrumented code calls into it.
use libfuzzer_sys as _;
use serde_json::json;
use tilejam_core::GameId;
use tilejam_fuzz::{control, guard, levels};

fn main() -> Result<(), Box<dyn Error>> {
    match env::args().nth(1).as_deref() {
        Some("seed") => seed(),
        Some("emit") => emit(),
        _ => Err("expected `seed` or `emit`".into()),
    }
}

fn seed() -> Result<(), Box<dyn Error>> {
    let targets = [
        ("guard", guard::seeds()),
        ("control", control::seeds()),
        ("levels", levels::seeds()),
    ];
    for (target, seeds) in targets {
        fs::create_dir_all(format!("corpus/{target}"))?;
        for (number, seed) in seeds.iter().enumerate() {
            fs::write(format!("corpus/{target}/seed-{number}"), seed)?;
        }
    }
    Ok(())
}

/// One line of JSON an input.
fn emit() -> Result<(), Box<dyn Error>> {
    let mut out = BufWriter::new(stdout().lock());
    for entry in fs::read_dir("corpus/guard")? {
        let input = entry?.path();
        let moments = guard::run(&fs::read(&input)?);
        let line = json!({"input": input, "game": GameId::Baba.info(), "moments": moments});
        writeln!(out, "{line}")?;
    }
    Ok(out.flush()?)
}
