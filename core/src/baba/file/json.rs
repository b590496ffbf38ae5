//! The JSON of the Keke AI Competition, as people edit it by hand.

use serde::Serialize;
use serde_json::{Deserializer, Value};

use super::grid;
use super::text::is_fence;
use crate::{FileError, LevelError, LevelFile, Moves, Record, Unreadable};

/// The JSON in a file, if it has any. Titles, fences and prose around it become blank lines, so
/// that errors give the file's own line numbers.
pub(super) fn find(file: &str) -> Option<String> {
    let start = file.lines().position(opens_json)?;
    let mut inside = true;
    let lines = file.lines().enumerate().map(|(number, line)| {
        let started = number >= start;
        inside ^= started && is_fence(line);
        if started && inside && !is_fence(line) {
            line
        } else {
            ""
        }
    });
    Some(lines.collect::<Vec<_>>().join("\n"))
}

fn opens_json(line: &str) -> bool {
    let line = line.trim_start();
    let after_comment = line
        .strip_prefix("/*")
        .and_then(|rest| rest.split_once("*/"));
    let line = after_comment.map_or(line, |(_, rest)| rest.trim_start());
    // `[draft]` is a title.
    let is_title = |rest: &str| rest.starts_with(char::is_alphanumeric);
    line.starts_with('{') || line.strip_prefix('[').is_some_and(|rest| !is_title(rest))
}

const FIELDS: [&str; 6] = ["id", "name", "author", "collection", "ascii", "solution"];

pub(super) fn read(mut json: String) -> Result<LevelFile, FileError> {
    // Trailing commas go too. serde_json then refuses nesting deep enough to overflow the stack.
    json_strip_comments::strip(&mut json)
        .map_err(|_| FileError::Json("a comment or a string is not closed".to_owned()))?;
    let mut entries = Vec::new();
    for value in Deserializer::from_str(&json).into_iter::<Value>() {
        let mut value = value.map_err(|error| FileError::Json(error.to_string()))?;
        match value.get_mut("levels").map(Value::take).unwrap_or(value) {
            Value::Array(levels) => entries.extend(levels),
            level if level.get("ascii").is_some() || level.get("id").is_some() => {
                entries.push(level);
            }
            _ => return Err(FileError::NoLevels),
        }
    }
    let numbered = entries.iter().zip(1..);
    let mut fields = entries.iter().filter_map(Value::as_object).flatten();
    Ok(LevelFile {
        levels: numbered
            .map(|(entry, position)| record(entry, position))
            .collect(),
        has_notes: fields.any(|(name, _)| !FIELDS.contains(&name.as_str())),
        ..LevelFile::default()
    })
}

fn record(entry: &Value, position: usize) -> Result<Record, Unreadable> {
    let field = |name| match &entry[name] {
        Value::String(text) if !text.trim().is_empty() => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    };
    let id = field("id").unwrap_or_else(|| position.to_string());
    let ascii = entry["ascii"].as_str().ok_or(LevelError::NoRows);
    let level = ascii.and_then(|ascii| {
        let lines = ascii.split(['\r', '\n']).filter(|line| !line.is_empty());
        grid::read(&lines.collect::<Vec<_>>())
    });
    let mut record = Record::parsed(id, level)?;
    [record.name, record.author, record.collection] = ["name", "author", "collection"].map(field);
    match field("solution").map(|moves| moves.parse()).transpose() {
        Ok(solution) => record.solution = solution,
        Err(fault) => record.remarks.push(format!("in the solution, {fault}")),
    }
    Ok(record)
}

/// The competition's tools expect every field, as a string.
#[derive(Serialize)]
struct Entry<'a> {
    id: &'a str,
    name: &'a str,
    author: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    collection: Option<&'a str>,
    ascii: String,
    solution: Moves,
}

/// One level a line, so that files compare well.
pub(super) fn write(records: &[Record]) -> String {
    let line = |record: &Record| {
        let entry = Entry {
            id: &record.id,
            name: record.name.as_deref().unwrap_or_default(),
            author: record.author.as_deref().unwrap_or_default(),
            collection: record.collection.as_deref(),
            ascii: grid::write(&record.level).trim_end().to_owned(),
            solution: record.solution.clone().unwrap_or_default(),
        };
        let json = serde_json::to_string(&entry).expect("strings always serialise");
        // A reader takes a bare one for a byte-order mark, and drops it.
        format!("\n  {}", json.replace('\u{feff}', "\\ufeff"))
    };
    let lines: Vec<_> = records.iter().map(line).collect();
    format!("{{\"levels\": [{}\n]}}\n", lines.join(","))
}
