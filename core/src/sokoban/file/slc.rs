//! SLC collections, which are XML. They hold no solutions.

use std::fmt::{Display, Write};

use quick_xml::escape::{escape, unescape};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::board;
use crate::{FileError, LevelFile, Record};

#[derive(Default)]
struct Collection {
    title: Option<String>,
    author: Option<String>,
    levels: Vec<Entry>,
    has_notes: bool,
}

struct Entry {
    title: Option<String>,
    author: Option<String>,
    rows: Vec<String>,
}

pub fn read(text: &str) -> Result<LevelFile, FileError> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    (config.allow_dangling_amp, config.expand_empty_elements) = (true, true);
    let collection = parse(&mut reader).map_err(|fault| {
        let before = text.bytes().take(reader.buffer_position() as usize);
        let line = 1 + before.filter(|&byte| byte == b'\n').count();
        FileError::Xml(format!("line {line}: {fault}"))
    })?;
    let record = |(entry, position): (Entry, usize)| {
        let mut record = Record::parsed(position, board::read(&entry.rows))?;
        (record.name, record.author) = (entry.title, entry.author);
        record.join(collection.title.as_deref(), collection.author.as_deref());
        Ok(record)
    };
    Ok(LevelFile {
        levels: collection.levels.into_iter().zip(1..).map(record).collect(),
        has_notes: collection.has_notes,
        ..LevelFile::default()
    })
}

/// A DOCTYPE is passed over, so nothing is fetched and no entity of its own is spelled out.
fn parse(reader: &mut Reader<&[u8]>) -> Result<Collection, Box<dyn std::error::Error>> {
    let mut collection = Collection::default();
    let (mut open, mut text) = (Vec::new(), String::new());
    loop {
        match reader.read_event()? {
            Event::Start(tag) => {
                let name = tag.local_name().as_ref().to_ascii_lowercase();
                match name.as_str() {
                    "levelcollection" => collection.author = attribute(&tag, "Copyright")?,
                    "level" => collection.levels.push(Entry {
                        title: attribute(&tag, "Id")?,
                        author: attribute(&tag, "Copyright")?,
                        rows: Vec::new(),
                    }),
                    _ => {}
                }
                open.push(name);
                text.clear();
            }
            Event::Text(part) => text += &part.xml10_content(),
            Event::CData(part) => text += &part.xml10_content(),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", name.xml10_content());
                text += unescape(&reference).as_deref().unwrap_or(&reference);
            }
            Event::End(_) => {
                let (name, text) = (open.pop().unwrap_or_default(), std::mem::take(&mut text));
                let in_level = open.last().is_some_and(|outer| outer == "level");
                match (name.as_str(), collection.levels.last_mut()) {
                    ("l", Some(level)) if in_level => level.rows.push(row(&text)),
                    ("title", _) if !in_level => collection.title = written(&text),
                    _ => collection.has_notes |= written(&text).is_some(),
                }
            }
            Event::Eof => match open.pop() {
                Some(name) => return Err(format!("the file ends inside <{name}>").into()),
                None => return Ok(collection),
            },
            _ => {}
        }
    }
}

/// A program that indents XML may put a row on a line of its own.
fn row(text: &str) -> String {
    String::from_iter(text.lines().filter(|line| !line.trim().is_empty()))
}

/// People write a bare `&` in names, which is then taken as it stands.
fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>, quick_xml::Error> {
    for attribute in tag.attributes() {
        let attribute = attribute?;
        if attribute.key.as_ref().eq_ignore_ascii_case(name) {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            return Ok(written(value.as_deref().unwrap_or(&attribute.value)));
        }
    }
    Ok(None)
}

fn written(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

pub fn write(records: &[Record]) -> String {
    let mut file = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<SokobanLevels>\n".to_owned();
    let title = Record::shared(records, |record| &record.collection);
    let author = Record::shared(records, |record| &record.author);
    let sizes = records.iter().map(|record| &record.level);
    let _ = writeln!(
        file,
        "  <Title>{}</Title>\n  <LevelCollection Copyright=\"{}\" MaxWidth=\"{}\" MaxHeight=\"{}\">",
        quoted(title.unwrap_or_default()),
        quoted(author.unwrap_or_default()),
        sizes.clone().map(|level| level.width()).max().unwrap_or(0),
        sizes.map(|level| level.height()).max().unwrap_or(0),
    );
    for record in records {
        let id = quoted(record.name.as_ref().unwrap_or(&record.id));
        let (width, height) = (record.level.width(), record.level.height());
        let _ = write!(
            file,
            "    <Level Id=\"{id}\" Width=\"{width}\" Height=\"{height}\""
        );
        if let (None, Some(own)) = (author, &record.author) {
            let _ = write!(file, " Copyright=\"{}\"", quoted(own));
        }
        file += ">\n";
        for row in board::write_rows(&record.level) {
            let _ = writeln!(file, "      <L>{row}</L>");
        }
        file += "    </Level>\n";
    }
    file + "  </LevelCollection>\n</SokobanLevels>\n"
}

/// XML has no way to write most control characters.
fn quoted(text: &str) -> impl Display + use<> {
    let is_barred = |symbol: char| symbol.is_control() || matches!(symbol, '\u{fffe}' | '\u{ffff}');
    escape(text.replace(is_barred, " ")).into_owned()
}
