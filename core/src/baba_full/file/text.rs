//! The plain text format: for each level some labelled lines, and rows of spelled cells.

use std::collections::HashSet;
use std::fmt::Write;
use std::sync::LazyLock;

use crate::baba_full::stack::{Piece, pieces};
use crate::baba_full::vocabulary::{NOUNS, words};
use crate::file::Likeness;
use crate::{GameId, Level, LevelFile, Record};

const GAME: GameId = GameId::BabaFull;
/// Cells start at multiples of this. It does not depend on the level, so an edit moves no other row.
const COLUMN_WIDTH: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Label {
    Game,
    Id,
    Name,
    Author,
    Collection,
    Solution,
    Extras,
    /// Such as a starter's lesson.
    Other,
}

#[derive(Clone, Copy)]
enum Line<'a> {
    Blank,
    Comment,
    Labelled(Label, &'a str),
    Row(&'a str),
}

impl<'a> Line<'a> {
    fn read(line: &'a str) -> Self {
        let line = line.trim();
        if line.is_empty() || line.starts_with("```") || line.starts_with("~~~") {
            return Self::Blank;
        }
        if line.starts_with(['#', ';']) || line.starts_with("//") {
            return Self::Comment;
        }
        let Some((label, value)) = line.split_once(':') else {
            return Self::Row(line);
        };
        let known = match label.trim_end().to_ascii_lowercase().as_str() {
            "game" => Label::Game,
            "id" => Label::Id,
            "name" | "title" => Label::Name,
            "author" => Label::Author,
            "collection" => Label::Collection,
            "solution" => Label::Solution,
            "extras" => Label::Extras,
            _ => Label::Other,
        };
        // A facing follows its colon at once.
        let is_spaced = value.chars().next().is_none_or(char::is_whitespace);
        let is_cell = || {
            line.split_whitespace()
                .next()
                .is_some_and(|word| GAME.tile(word).is_ok())
        };
        let is_label = match known {
            Label::Other => is_spaced && label.chars().all(char::is_alphabetic),
            _ => is_spaced || !is_cell(),
        };
        if is_label {
            Self::Labelled(known, value.trim_start())
        } else {
            Self::Row(line)
        }
    }
}

/// The lines of one level.
#[derive(Default)]
struct Draft<'a> {
    labels: Vec<(Label, &'a str)>,
    rows: Vec<&'a str>,
}

impl<'a> Draft<'a> {
    fn values(&self, label: Label) -> impl Iterator<Item = &'a str> {
        let labelled = self.labels.iter().filter(move |(known, _)| *known == label);
        labelled
            .map(|&(_, value)| value)
            .filter(|value| !value.is_empty())
    }

    fn value(&self, label: Label) -> Option<&'a str> {
        self.values(label).next()
    }

    fn is_named(&self) -> bool {
        self.value(Label::Name).or(self.value(Label::Id)).is_some()
    }

    /// Whether a paragraph is more of this level, and not the start of the next.
    fn goes_on_with(&self, next: &Self, is_last: bool) -> bool {
        let width = |row: &&str| row.split_whitespace().count();
        match next.rows[..] {
            // A second name starts a level, and leaves this one to be reported.
            _ if self.rows.is_empty() => !(self.is_named() && next.is_named()),
            [] => !next.is_named() || is_last && !self.is_named(),
            // Pasting can put a blank line after each row.
            [row] => {
                let is_bare = !next.is_named() && next.value(Label::Game).is_none();
                is_bare && self.rows.last().map(width) == Some(width(&row))
            }
            _ => false,
        }
    }
}

/// Splits at blank lines, and where labels come between two grids.
fn paragraphs(file: &str) -> Vec<Draft<'_>> {
    let (mut all, mut open) = (Vec::new(), Draft::default());
    // The labels that have followed the open paragraph's rows.
    let mut after = Vec::new();
    for line in file.lines().map(Line::read).chain([Line::Blank]) {
        match line {
            Line::Comment => {}
            Line::Labelled(label, value) if open.rows.is_empty() || label == Label::Extras => {
                open.labels.push((label, value));
            }
            Line::Labelled(label, value) => after.push((label, value)),
            Line::Row(row) if after.is_empty() => open.rows.push(row),
            Line::Row(row) => {
                let (labels, rows) = (std::mem::take(&mut after), vec![row]);
                all.push(std::mem::replace(&mut open, Draft { labels, rows }));
            }
            Line::Blank if open.labels.is_empty() && open.rows.is_empty() => {}
            Line::Blank => {
                open.labels.append(&mut after);
                all.push(std::mem::take(&mut open));
            }
        }
    }
    all
}

pub fn read(file: &str) -> LevelFile {
    let mut paragraphs = paragraphs(file).into_iter().peekable();
    let heading = paragraphs.next_if(|first| {
        let is_of_all =
            |(label, _): &_| matches!(label, Label::Game | Label::Collection | Label::Author);
        first.rows.is_empty()
            && first.value(Label::Collection).is_some()
            && first.labels.iter().all(is_of_all)
    });
    let mut drafts: Vec<Draft> = Vec::new();
    while let Some(mut next) = paragraphs.next() {
        match drafts.last_mut() {
            Some(draft) if draft.goes_on_with(&next, paragraphs.peek().is_none()) => {
                draft.labels.append(&mut next.labels);
                draft.rows.append(&mut next.rows);
            }
            _ => drafts.push(next),
        }
    }
    let heading = heading.unwrap_or_default();
    let record = |(draft, position): (&Draft, usize)| {
        let id = draft
            .value(Label::Id)
            .map_or(position.to_string(), str::to_owned);
        let mut record = Record::parsed(id, Level::from_rows(GAME, &draft.rows))?;
        label(&mut record, draft);
        record.join(
            heading.value(Label::Collection),
            heading.value(Label::Author),
        );
        Ok(record)
    };
    let is_note = |line| matches!(line, Line::Comment | Line::Labelled(Label::Other, _));
    let has_rows = drafts.iter().any(|draft| !draft.rows.is_empty());
    LevelFile {
        levels: drafts
            .iter()
            .filter(|_| has_rows)
            .zip(1..)
            .map(record)
            .collect(),
        has_notes: file.lines().map(Line::read).any(is_note),
        ..LevelFile::default()
    }
}

fn label(record: &mut Record, draft: &Draft) {
    let mut only = |label, what| {
        let mut values = draft.values(label);
        let first = values.next()?;
        if values.any(|other| other != first) {
            let remark = format!("there is more than one {what}, and only the first is kept");
            record.remarks.push(remark);
        }
        Some(first.to_owned())
    };
    let (name, author) = (only(Label::Name, "name"), only(Label::Author, "author"));
    let collection = only(Label::Collection, "collection");
    let solution = only(Label::Solution, "solution");
    (record.name, record.author, record.collection) = (name, author, collection);
    if let Some(moves) = solution {
        record.read_solution(&moves);
    }
    record.keep(Vec::from_iter(draft.values(Label::Extras)).join("\n"));
}

/// The older games' files have titles and prose, and may draw empty cells as spaces. So spelled
/// rows must outnumber the other lines, and be rich in the game's own names.
pub fn likeness(file: &str) -> Likeness {
    let (mut spelled, mut other, mut has_name) = (0, 0, false);
    for line in file.lines().map(Line::read) {
        match line {
            Line::Labelled(Label::Game, game) if game.to_ascii_lowercase().parse() == Ok(GAME) => {
                return Likeness::Stated;
            }
            Line::Row(row) => {
                let (mut cells, mut familiar) = (0, 0);
                for cell in row.split_whitespace() {
                    let stack = GAME.tile(cell).map(pieces);
                    let is_named = stack.is_ok_and(|stack| stack.iter().any(is_standard));
                    has_name |= is_named;
                    cells += 1;
                    familiar += usize::from(is_named || cell == ".");
                }
                if cells > 1 && 3 * familiar >= cells {
                    spelled += 1;
                } else {
                    other += 1;
                }
            }
            _ => {}
        }
    }
    if has_name && spelled > other {
        Likeness::Alike
    } else {
        Likeness::Unlike
    }
}

/// Letters do not count, as the older games' tiles are letters.
fn is_standard(piece: &Piece) -> bool {
    static NAMES: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let words = words().map(|(name, ..)| name);
        NOUNS
            .split_whitespace()
            .chain(words)
            .filter(|name| name.len() > 1)
            .collect()
    });
    NAMES.contains(piece.name.as_str())
}

pub fn write(records: &[Record]) -> String {
    let level = |(record, position): (&Record, usize)| {
        let is_first = position == 1;
        // Something must tell a level of one row from more of the level before it.
        let needs_id = record.id != position.to_string() || !is_first && record.name.is_none();
        let labels = [
            ("game", is_first.then(|| GAME.to_string())),
            ("id", needs_id.then(|| record.id.clone())),
            ("name", record.name.clone()),
            ("author", record.author.clone()),
            ("collection", record.collection.clone()),
            (
                "solution",
                record.solution.as_ref().map(ToString::to_string),
            ),
        ];
        let labels = labels
            .iter()
            .filter_map(|(label, value)| Some(labelled(label, value.as_ref()?)));
        let extras = record.extras.iter().flat_map(|extras| extras.lines());
        let extras = extras.map(|line| labelled("extras", line));
        String::from_iter(labels.chain([rows(&record.level)]).chain(extras))
    };
    Vec::from_iter(records.iter().zip(1..).map(level)).join("\n")
}

pub fn labelled(label: &str, value: &str) -> String {
    format!("{label}: {}\n", value.replace(char::is_control, " "))
}

/// A cell that is too wide pushes the next ones along, until their padding has made up for it.
pub fn rows(level: &Level) -> String {
    let (mut text, mut start) = (String::new(), 0);
    for (at, tile) in level.cells() {
        let column = start + usize::from(at.x) * COLUMN_WIDTH;
        let padding = column.saturating_sub(text.len()).max(usize::from(at.x > 0));
        write!(text, "{:padding$}{tile}", "").expect("a string takes all that is written");
        if at.x + 1 == level.width() {
            text.push('\n');
            start = text.len();
        }
    }
    text
}
