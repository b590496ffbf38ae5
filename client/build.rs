//! Builds the web app with npm, inside cargo's output folder, and lists its files for `lib.rs`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

/// All that `npm run build` reads. `include` in Cargo.toml must cover it.
const SOURCES: [&str; 8] = [
    ".npmrc",
    "index.html",
    "package-lock.json",
    "package.json",
    "public",
    "src",
    "tsconfig.json",
    "vite.config.ts",
];

/// The versions that Vite runs on, as [`is_supported`] tests them.
const NODE_NEEDED: &str = "Node.js 22.12 or later (or 20.19 or a later 20), with npm";

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

fn main() -> Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").context("cargo did not set OUT_DIR")?);
    println!("cargo::rerun-if-env-changed=TILEJAM_WEB");

    let (folder, built) = if env::var_os("TILEJAM_WEB").is_some_and(|web| web == "skip") {
        let why = "TILEJAM_WEB=skip was set. Unset it and build again.";
        (write_notice(&out, why)?, false)
    } else if let Err(lack) = find_node() {
        // Node can arrive in more ways than can be watched. Cargo takes a file that does not exist
        // as changed, so every build looks again.
        watch(&out.join("never-written"));
        let why = format!(
            "{lack}. Install {NODE_NEEDED}, from https://nodejs.org. Then run the same cargo command \
             again, adding --force if it was cargo install."
        );
        (write_notice(&out, &why)?, false)
    } else {
        (build_app(&out.join("app"))?, true)
    };

    fs::write(out.join("built.rs"), built.to_string())?;
    fs::write(out.join("files.rs"), file_table(&folder)?)?;
    Ok(())
}

fn watch(path: &Path) {
    println!("cargo::rerun-if-changed={}", path.display());
}

/// Says what is lacking, if this machine cannot build the app.
fn find_node() -> Result<()> {
    let node = version_of("node").context("Node.js was not found")?;
    ensure!(is_supported(&node), "Node.js {node} is too old");
    version_of(NPM).context("npm was not found")?;
    Ok(())
}

fn version_of(program: &str) -> Option<String> {
    let output = Command::new(program).arg("--version").output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    let version = text.trim().trim_start_matches('v');
    output.status.success().then(|| version.to_owned())
}

fn is_supported(node: &str) -> bool {
    let mut numbers = node.split('.').map_while(|part| part.parse::<u32>().ok());
    matches!(
        numbers.next().zip(numbers.next()),
        Some((20, 19..) | (22, 12..) | (23.., _))
    )
}

/// Warns, and returns a folder with a page that stands in for the app.
fn write_notice(out: &Path, why: &str) -> Result<PathBuf> {
    println!("cargo::warning=Tilejam is built without its web app: {why}");
    let page = format!(
        "<!doctype html>\n\
         <html lang=\"en\">\n\
         <meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta name=\"color-scheme\" content=\"light dark\">\n\
         <title>Tilejam</title>\n\
         <h1>Tilejam was built without its web app</h1>\n\
         <p>{why}</p>\n\
         <p>The API, the rooms and the command line work without it.</p>\n"
    );
    let folder = out.join("notice");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("index.html"), page)?;
    Ok(folder)
}

/// Builds a copy of the sources in `app`, and returns the folder of the result.
fn build_app(app: &Path) -> Result<PathBuf> {
    copy_sources(app)?;
    // Written last and removed with the packages, so an install that was cut short is done again.
    let installed = app.join("node_modules/.installed-lock.json");
    let lock = fs::read(app.join("package-lock.json"))?;
    if !fs::read(&installed).is_ok_and(|installed| installed == lock) {
        npm(app, "ci --omit=dev --ignore-scripts --no-audit --no-fund")?;
        fs::write(installed, lock)?;
    }
    npm(app, "run build")?;
    Ok(app.join("dist"))
}

fn copy_sources(app: &Path) -> Result<()> {
    for source in SOURCES {
        watch(Path::new(source));
        if app.join(source).is_dir() {
            fs::remove_dir_all(app.join(source))?;
        }
        for file in files_in(Path::new(source))? {
            if !file.to_string_lossy().contains(".test.") {
                let copy = app.join(&file);
                fs::create_dir_all(copy.parent().unwrap_or(app))?;
                // Not `fs::copy`: a read-only source would make a copy that cannot be replaced.
                fs::write(copy, fs::read(&file)?)?;
            }
        }
    }
    Ok(())
}

fn npm(folder: &Path, args: &str) -> Result<()> {
    let output = Command::new(NPM)
        .args(args.split(' '))
        .current_dir(folder)
        .env("NODE_ENV", "production")
        .stdin(Stdio::null())
        .output()
        .context("cannot run npm")?;
    ensure!(
        output.status.success(),
        "`npm {args}` failed in {}. Set TILEJAM_WEB=skip to build without the web app.\n\n{}{}",
        folder.display(),
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    Ok(())
}

fn files_in(path: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name() {
        files.push(entry?.into_path());
    }
    files.retain(|file| file.is_file());
    Ok(files)
}

/// A Rust expression for the folder's files: a slice of `(path, File)`.
fn file_table(folder: &Path) -> Result<String> {
    let mut rows = String::new();
    for file in files_in(folder)? {
        let path = file.strip_prefix(folder)?.to_string_lossy();
        let path = path.replace(std::path::MAIN_SEPARATOR, "/");
        let mut content_type = mime_guess::from_path(&file)
            .first_or_octet_stream()
            .to_string();
        if content_type.starts_with("text/") {
            content_type += "; charset=utf-8";
        }
        let fields = format!("bytes: include_bytes!({file:?}), content_type: {content_type:?}");
        rows += &format!("({path:?}, File {{ {fields} }}),\n");
    }
    Ok(format!("&[\n{rows}]"))
}
