//! Levels on their way into a pack, from a file or a zipped folder. Whatever is left out is reported.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use tilejam_core::{
    FileError, FilePicker, GameId, LevelFile, Record, by_name, is_zip, read_file, read_files, unzip,
};
use tilejam_room::limits::{figure, size};
use tilejam_room::text;

use super::sources::check_count;
use crate::api::bodies;
use crate::api::problem::Problem;
use crate::archive::files::{authors_of, remarks};
use crate::limits::{BODY_BYTES, PACK_LEVELS, ZIPPED_TEXT_BYTES};
use crate::pack::PackLevel;

/// Besides these, a name that ends in a number or has no extension may be a level's.
const TEXT_EXTENSIONS: [&str; 5] = ["json", "slc", "sok", "txt", "xsb"];
/// The most lines of a report.
const REPORTED: usize = 200;

/// Levels for a pack, and what there is to say of how they were read.
#[derive(Default)]
pub struct Reading {
    pub levels: Vec<PackLevel>,
    /// The name that the first level gives its collection.
    pub collection: Option<String>,
    pub passed_over: Vec<String>,
    pub remarks: Vec<String>,
}

/// A text file, or all the pairs of files of a folder.
struct Source {
    /// Empty unless it is one text file of a folder.
    path: String,
    /// `None` for pairs, which are of one game whatever is asked.
    text: Option<Vec<u8>>,
    read: Result<LevelFile, FileError>,
}

impl Source {
    fn of_text(path: String, text: Vec<u8>) -> Self {
        let read = read_file(&text, None);
        let text = Some(text);
        Self { path, text, read }
    }

    fn records(&self) -> impl Iterator<Item = &Record> {
        self.read.iter().flat_map(|file| &file.levels).flatten()
    }

    /// Prose can read as rows of tiles, but not as a level that can be played.
    fn playable(&self, game: GameId) -> usize {
        let levels = self.records().map(|record| &record.level);
        (levels.filter(|level| level.game() == game && !game.flaws(level).unplayable)).count()
    }

    fn read_as(self, game: GameId) -> Result<LevelFile, String> {
        let found = self.records().next().map(|record| record.level.game());
        let read = match (found, &self.text) {
            (Some(found), _) if found == game => self.read,
            (Some(other), text) if text.is_none() || self.playable(other) > 0 => {
                let (other, game) = (other.info().name, game.info().name);
                return Err(format!(
                    "its levels are of {other}, and the pack is of {game}"
                ));
            }
            (_, Some(text)) => read_file(text, Some(game)),
            (_, None) => self.read,
        };
        read.map_err(|error| error.to_string())
    }
}

/// Reads at least one level, or refuses. Without a `game`, it is the one that most levels are of.
pub fn read(file: &[u8], game: Option<GameId>) -> Result<Reading, Problem> {
    let unreadable = |cause: &str| Problem::invalid(format!("That cannot be read: {cause}."));
    let mut reading = Reading::default();
    let sources = match is_zip(file) {
        true => (reading.unzip(file)).map_err(|error| unreadable(&error.to_string()))?,
        false if file.len() > BODY_BYTES => return Err(bodies::too_large()),
        false => vec![Source::of_text(String::new(), file.to_vec())],
    };
    let game = game.unwrap_or_else(|| commonest_game(&sources));
    let (mut records, is_folder) = (Vec::new(), sources.len() > 1);
    for source in sources {
        records.extend(reading.take(source, game));
        check_count(records.len())?;
    }
    if is_folder {
        records.sort_by(|(a, _), (b, _)| by_name(a, b));
    }
    reading.collection = (records.first()).and_then(|(_, record)| record.collection.clone());
    reading.add(records.into_iter().map(|(_, record)| record));
    if reading.levels.is_empty() {
        let first = reading.passed_over.first();
        return Err(unreadable(
            first.map_or("it has no level files", |first| first),
        ));
    }
    shorten(&mut reading.passed_over);
    shorten(&mut reading.remarks);
    Ok(reading)
}

fn commonest_game(sources: &[Source]) -> GameId {
    let evidence = |&game: &GameId| {
        let records = sources.iter().flat_map(Source::records);
        let all = records.filter(|record| record.level.game() == game).count();
        let playable: usize = sources.iter().map(|source| source.playable(game)).sum();
        Reverse((playable, all))
    };
    (GameId::ALL.iter().copied().min_by_key(evidence)).unwrap_or_default()
}

impl Reading {
    fn unzip(&mut self, zip: &[u8]) -> Result<Vec<Source>, FileError> {
        let (mut picker, mut texts, mut text_bytes) = (FilePicker::default(), 0, 0);
        let mut others = Vec::new();
        let files = unzip(zip, |path, bytes| {
            let is_hidden = |part: &str| part.starts_with('.') && part != "." || part == "__MACOSX";
            if picker.admit(path, bytes)? {
                return Ok(true);
            } else if path.ends_with('/') || path.split('/').any(is_hidden) {
                return Ok(false);
            } else if !may_be_text(path) {
                others.push(text::TITLE.clip(path));
                return Ok(false);
            }
            (texts, text_bytes) = (texts + 1, bytes.saturating_add(text_bytes));
            if texts > 2 * PACK_LEVELS || text_bytes > ZIPPED_TEXT_BYTES as u64 {
                return Err(FileError::Files(format!(
                    "its text files are past the limit of {} files or {} in all; split it",
                    figure(2 * PACK_LEVELS),
                    size(ZIPPED_TEXT_BYTES)
                )));
            }
            Ok(true)
        })?;
        let is_of_pair = |path: &str| FilePicker::default().admit(path, 0) == Ok(true);
        let (pairs, texts): (Vec<_>, Vec<_>) =
            files.into_iter().partition(|(path, _)| is_of_pair(path));
        let mut sources = Vec::new();
        if pairs.is_empty() {
            let other = |path| format!("{path}: its name is not that of a level file");
            self.passed_over.extend(others.into_iter().map(other));
        } else {
            // Such a folder has pictures and sounds, which nobody takes for levels.
            let (path, read) = (String::new(), read_files(&pairs, None));
            sources.push(Source {
                path,
                text: None,
                read,
            });
        }
        // Pairs that are all in one folder are known without it, and text files sort among them.
        let folder = (pairs.first()).and_then(|(path, _)| Some(&path[..=path.rfind('/')?]));
        let folder = folder.filter(|folder| pairs.iter().all(|(path, _)| path.starts_with(folder)));
        let mut levels = 0;
        for (path, text) in texts {
            let path = path
                .strip_prefix(folder.unwrap_or_default())
                .unwrap_or(&path);
            let source = Source::of_text(text::TITLE.clip(path), text);
            levels += source.read.as_ref().map_or(0, |file| file.levels.len());
            sources.push(source);
            if levels > 2 * PACK_LEVELS {
                let most = figure(PACK_LEVELS);
                return Err(FileError::Files(format!(
                    "it has more than {most} levels; split it"
                )));
            }
        }
        Ok(sources)
    }

    /// Gives a source's levels, each with the name of its file.
    fn take(&mut self, source: Source, game: GameId) -> Vec<(String, Record)> {
        let path = source.path.clone();
        let mut pass_over = |why: String| {
            let line = if path.is_empty() {
                why
            } else {
                format!("{path}: {why}")
            };
            self.passed_over.push(line);
        };
        let file = source
            .read_as(game)
            .map_err(&mut pass_over)
            .unwrap_or_default();
        let (is_alone, mut records) = (file.levels.len() == 1, Vec::new());
        for read in file.levels {
            match read {
                Ok(record) if path.is_empty() => records.push((format!("{}.l", record.id), record)),
                Ok(mut record) => {
                    let own_name = is_alone.then(|| stem(&path).to_owned());
                    record.name = record.name.or(own_name);
                    records.push((path.clone(), record));
                }
                Err(unreadable) => pass_over(unreadable.to_string()),
            }
        }
        (file.passed_over.iter()).for_each(|other| pass_over(other.to_string()));
        if file.has_notes && !records.is_empty() {
            let whose = if path.is_empty() { "The file" } else { &path };
            (self.remarks).push(format!("{whose}: its comments and notes are not kept"));
        }
        records
    }

    fn add(&mut self, records: impl Iterator<Item = Record>) {
        // A remark on a whole collection comes with each of its levels.
        let mut remarked = BTreeMap::<String, Vec<String>>::new();
        for record in records {
            let numbered = || format!("Level {}", record.id);
            let name = text::TITLE.clip(&record.name.clone().unwrap_or_else(numbered));
            for remark in remarks(&record) {
                remarked.entry(remark).or_default().push(name.clone());
            }
            self.levels.push(PackLevel {
                authors: authors_of(&record.author.unwrap_or_default()),
                extras: record.extras,
                given: record.solution,
                ..PackLevel::new(name, record.level)
            });
        }
        let line = |(remark, names): (String, Vec<String>)| match names.len() - 1 {
            0 => format!("{}: {remark}", names[0]),
            more => format!("{} and {} more: {remark}", names[0], figure(more)),
        };
        self.remarks.extend(remarked.into_iter().map(line));
    }
}

fn may_be_text(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    extension.bytes().all(|byte| byte.is_ascii_digit())
        || (TEXT_EXTENSIONS.iter()).any(|known| known.eq_ignore_ascii_case(extension))
}

/// A file's name without its folder, or an extension that is no number.
pub fn stem(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let parts = name.rsplit_once('.');
    let parts = parts.filter(|(_, extension)| extension.parse::<u32>().is_err());
    parts.map_or(name, |(stem, _)| stem)
}

fn shorten(lines: &mut Vec<String>) {
    if lines.len() > REPORTED {
        let more = lines.drain(REPORTED - 1..).count();
        lines.push(format!("and {} more", figure(more)));
    }
}
