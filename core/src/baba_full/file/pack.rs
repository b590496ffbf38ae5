//! A folder of levels: pairing its files, passing over what is no puzzle, and `world_data.txt`.

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::extras::Extras;
use super::grid::{Grid, MAGIC};
use super::ini::{Ini, Values, entries, given};
use super::{pair, text};
use crate::file::{FolderFormat, NamedFile, by_name, part_of_levels};
use crate::{FileError, Folder, LevelFile, PassedOver, Record, Unreadable};

const WORLD_DATA: &str = "world_data.txt";
/// The most in all of a pack's levels, which can take a thousand times the memory of their files.
const MAX_CELLS: usize = 2_000_000;
const MAX_PIECES: usize = 400_000;

pub const FORMAT: FolderFormat = FolderFormat {
    wants,
    lone,
    read,
    write,
};

fn wants(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.ends_with(".l") || name.ends_with(".ld") || name == WORLD_DATA
}

fn lone(file: &[u8]) -> Option<FileError> {
    let is_ld = || {
        let ini = Ini::read(file);
        ini.values("general").contains_key("leveltype")
            || ini.values("tiles").contains_key("changed")
    };
    let (given, missing) = if file.starts_with(MAGIC) {
        (".l", ".ld")
    } else if file.contains(&b'[') && is_ld() {
        (".ld", ".l")
    } else {
        return None;
    };
    Some(FileError::Files(format!(
        "this {given} file is half of a Baba Is You level; give the {missing} file of the same \
         name with it"
    )))
}

/// The files of one stem in one folder.
#[derive(Default)]
struct Halves<'a> {
    /// Without the extension.
    path: &'a str,
    l: Option<&'a [u8]>,
    ld: Option<&'a [u8]>,
}

fn read(files: &[NamedFile]) -> Result<LevelFile, FileError> {
    let mut worlds: HashMap<&str, Values> = HashMap::new();
    let mut levels: IndexMap<String, Halves> = IndexMap::new();
    for &(path, bytes) in files {
        let (stem, extension) = path.rsplit_once('.').unwrap_or((path, ""));
        if extension.eq_ignore_ascii_case("txt") {
            worlds.insert(split(path).0, Ini::read(bytes).values("general"));
            continue;
        }
        // The game comes from Windows, where case does not matter.
        let halves = levels.entry(stem.to_lowercase()).or_default();
        let is_l = extension.eq_ignore_ascii_case("l");
        if is_l || halves.l.is_none() {
            halves.path = stem;
        }
        let half = if is_l { &mut halves.l } else { &mut halves.ld };
        if half.replace(bytes).is_some() {
            let twice = format!("there are two files called {path:?}; leave one out");
            return Err(FileError::Files(twice));
        }
    }
    let folders: HashSet<_> = levels.values().map(|halves| split(halves.path).0).collect();
    let (mut file, mut cells, mut pieces) = (LevelFile::default(), 0, 0);
    for halves in levels.values() {
        let (folder, stem) = split(halves.path);
        let id = if folders.len() > 1 { halves.path } else { stem }.to_owned();
        let (l, ld) = match puzzle(halves, stem) {
            Ok(files) => files,
            Err(reason) => {
                file.passed_over.push(PassedOver { id, reason });
                continue;
            }
        };
        let grid = Grid::read(l).inspect(|grid| {
            cells += grid.cells.len();
            pieces += grid.cells.iter().flatten().flatten().count();
        });
        if cells > MAX_CELLS || pieces > MAX_PIECES {
            return Err(FileError::Files(format!(
                "its levels have more than {MAX_CELLS} cells or {MAX_PIECES} pieces in all; split it"
            )));
        }
        file.levels
            .push(match grid.and_then(|grid| pair::read(stem, grid, ld)) {
                Ok(mut record) => {
                    join(&mut record, worlds.get(folder));
                    Ok(Record { id, ..record })
                }
                Err(error) => Err(Unreadable { id, error }),
            });
    }
    Ok(file)
}

/// A path's folder and its last part.
fn split(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

/// A puzzle's two files, or the reason to pass them over.
fn puzzle<'a>(halves: &Halves<'a>, stem: &str) -> Result<(&'a [u8], Ini), String> {
    let asks_for = |missing| format!("a level is two files, so give {stem}.{missing} too");
    let ld = Ini::read(halves.ld.ok_or_else(|| asks_for("ld"))?);
    if pair::is_world_map(&ld) {
        let general = ld.values("general");
        let name = given(&general, "name").unwrap_or(stem);
        return Err(format!("\"{name}\" is a world map, not a puzzle"));
    }
    Ok((halves.l.ok_or_else(|| asks_for("l"))?, ld))
}

fn join(record: &mut Record, world: Option<&Values>) {
    let Some(world) = world else { return };
    record.join(given(world, "name"), given(world, "author"));
    if given(world, "mods") == Some("1") {
        let remark = "its pack's scripts, which can change what words do, are not run or kept";
        record.remarks.push(remark.to_owned());
    }
}

fn write(records: &[Record]) -> Folder {
    let extras = |record: &Record| record.extras.as_deref().map(Extras::read);
    let stem = |record: &Record| extras(record).and_then(|extras| extras.stem);
    let stems = stems(
        records
            .iter()
            .map(|record| stem(record).unwrap_or(record.id.clone())),
    );
    let (mut folder, mut first) = (Folder::default(), None);
    for (record, stem) in records.iter().zip(&stems) {
        if let Some(pair) = pair::write(record, extras(record)) {
            first = first.or(Some(stem));
            folder.files.push((format!("{stem}.l"), pair.l));
            folder.files.push((format!("{stem}.ld"), pair.ld));
        } else {
            let text = text::write(std::slice::from_ref(record));
            folder
                .files
                .push((format!("{stem}.txt"), text.into_bytes()));
            folder.lost.push(format!(
                "level {:?}, which has too many different pieces or a name that the game cannot \
                 have; it is in {stem}.txt",
                record.id
            ));
        }
    }
    // A level alone joins the player's other levels, whose `world_data.txt` it must not replace.
    let first = first.filter(|_| records.len() > 1);
    let collection = first.and(Record::shared(records, |record| &record.collection));
    if let Some(first) = first {
        let author = Record::shared(records, |record| &record.author);
        let mut world = Ini::default();
        let general = entries([
            ("name", collection.unwrap_or_default()),
            ("author", author.unwrap_or_default()),
            ("start", first),
            ("firstlevel", first),
        ]);
        world.set("general", general);
        folder.files.push((WORLD_DATA.to_owned(), world.write()));
    }
    let named = records.iter().filter(|record| record.collection.is_some());
    let unnamed = collection.map_or(named.count(), |_| 0);
    folder.lost.extend(part_of_levels("collection", unnamed));
    folder
}

/// The levels' own stems, if they are safe as names and put the levels in order. Otherwise numbers.
fn stems(own: impl Iterator<Item = String>) -> Vec<String> {
    let is_safe = |stem: &String| {
        let is_plain = |letter: char| letter.is_alphanumeric() || "_-() ".contains(letter);
        (1..=100).contains(&stem.len()) && stem.chars().all(is_plain) && stem.trim() == stem
    };
    let own = Vec::from_iter(own.map(|stem| match stem.parse::<u32>() {
        Ok(_) => stem + "level",
        Err(_) => stem,
    }));
    let file = |stem: &String| format!("{stem}.l");
    let is_before = |a: &&String, b: &&String| by_name(&file(a), &file(b)).is_lt();
    if own.iter().all(is_safe) && own.iter().is_sorted_by(is_before) {
        return own;
    }
    let digits = own.len().to_string().len();
    Vec::from_iter((1..=own.len()).map(|number| format!("{number:0digits$}level")))
}
