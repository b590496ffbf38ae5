//! The INI files `.ld` and `world_data.txt`. They are held line by line, as bytes, so that whatever
//! is not changed is written back as it came.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::file::decode;

/// A section's values, by keys in lower case. Of a repeated key, the last.
pub type Values = HashMap<String, String>;

#[derive(Default)]
pub struct Ini {
    /// Without their line ends.
    pub lines: Vec<Vec<u8>>,
    /// Whether lines end in LF, and not in CRLF as is usual.
    pub is_unix: bool,
}

impl Ini {
    pub fn read(file: &[u8]) -> Self {
        // The game never writes UTF-16, but a text editor may have saved it so.
        let wide = file.contains(&0).then(|| decode(file).ok()).flatten();
        let file = wide.as_ref().map_or(file, String::as_bytes);
        let file = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
        let ended = file.split_inclusive(|&byte| byte == b'\n');
        let lines = ended.flat_map(|line| {
            let line = line.strip_suffix(b"\n").unwrap_or(line);
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            line.split(|&byte| byte == b'\r')
        });
        Self {
            lines: lines.map(<[u8]>::to_vec).collect(),
            is_unix: !file.contains(&b'\r'),
        }
    }

    pub fn write(&self) -> Vec<u8> {
        let end: &[u8] = if self.is_unix { b"\n" } else { b"\r\n" };
        [&self.lines.join(end), end].concat()
    }

    pub fn has(&self, section: &str) -> bool {
        self.inside(section).any(|inside| inside)
    }

    pub fn values(&self, section: &str) -> Values {
        let lines = self.lines.iter().zip(self.inside(section));
        let entries = lines.filter_map(|(line, inside)| entry(line).filter(|_| inside));
        entries.map(|(key, value)| (key, text(value))).collect()
    }

    /// Gives keys their values: in place, or else at the end of the section.
    pub fn set(&mut self, section: &str, values: impl IntoIterator<Item = (String, String)>) {
        let line = |(key, value): (String, String)| {
            let line = format!("{key}={}", value.replace(char::is_control, " "));
            (key.to_ascii_lowercase(), (line.into_bytes(), false))
        };
        let mut changes: IndexMap<_, _> = values.into_iter().map(line).collect();
        if !changes.is_empty() && !self.has(section) {
            self.lines.push(format!("[{section}]").into_bytes());
        }
        let inside = Vec::from_iter(self.inside(section));
        let mut end = 0;
        for (index, line) in self.lines.iter_mut().enumerate() {
            if !inside[index] || line.is_empty() {
                continue;
            }
            end = index + 1;
            if let Some((new, is_made)) = entry(line).and_then(|(key, _)| changes.get_mut(&key)) {
                line.clone_from(new);
                *is_made = true;
            }
        }
        let added = changes.into_values().filter(|(_, is_made)| !is_made);
        self.lines.splice(end..end, added.map(|(line, _)| line));
    }

    /// Takes out the keys of a section that begin with `prefix`.
    pub fn remove_keys(&mut self, section: &str, prefix: &str) {
        self.remove_lines(section, |line| {
            entry(line).is_some_and(|(key, _)| key.starts_with(prefix))
        });
    }

    /// Takes a section out, and gives its values.
    pub fn take(&mut self, section: &str) -> Values {
        let values = self.values(section);
        self.remove_lines(section, |_| true);
        values
    }

    fn remove_lines(&mut self, section: &str, goes: impl Fn(&[u8]) -> bool) {
        let mut inside = Vec::from_iter(self.inside(section)).into_iter();
        (self.lines).retain(|line| !(inside.next() == Some(true) && goes(line)));
    }

    /// For each line, whether it is in a section or is its heading.
    fn inside(&self, section: &str) -> impl Iterator<Item = bool> {
        self.lines.iter().scan(false, move |inside, line| {
            if let [b'[', name @ .., b']'] = line.trim_ascii() {
                *inside = name.trim_ascii().eq_ignore_ascii_case(section.as_bytes());
            }
            Some(*inside)
        })
    }
}

/// A key's value, unless it is blank.
pub fn given<'a>(values: &'a Values, key: &str) -> Option<&'a str> {
    let value = values.get(key).map(String::as_str);
    value.filter(|value| !value.is_empty())
}

pub fn entries<const N: usize>(pairs: [(&str, &str); N]) -> [(String, String); N] {
    pairs.map(|(key, value)| (key.to_owned(), value.to_owned()))
}

fn entry(line: &[u8]) -> Option<(String, &[u8])> {
    let equals = line.iter().position(|&byte| byte == b'=')?;
    let key = String::from_utf8_lossy(line[..equals].trim_ascii());
    Some((key.to_ascii_lowercase(), &line[equals + 1..]))
}

fn text(value: &[u8]) -> String {
    let decoded = str::from_utf8(value).map_or_else(|_| decode(value), |text| Ok(text.to_owned()));
    let text = decoded.unwrap_or_default().replace(char::is_control, " ");
    text.trim().to_owned()
}
