//! Deciding which board the lines between two boards are about.
//!
//! In SOK a title comes before its board and all else after it. Older collections put `Title:` and
//! `Author:` before the board, or a bare title after it. A file is read that way only if all of it
//! fits that layout.

use std::ops::Range;

use super::lines::{Key, Kind, Line};

/// What is said of one level, or of the whole file.
#[derive(Default)]
pub struct Notes<'a> {
    pub title: Option<&'a str>,
    pub author: Option<&'a str>,
    pub collection: Option<&'a str>,
}

/// The lines before, between or after the boards. A line becomes `Filler` once it is used.
pub struct Gap<'a> {
    pub lines: Vec<Line<'a>>,
    /// The last paragraph, as far as it comes after any moves.
    last: Range<usize>,
}

impl<'a> Gap<'a> {
    pub fn new(lines: Vec<Line<'a>>) -> Self {
        let after = |lines: &[Line], is_it: fn(Kind) -> bool| {
            lines
                .iter()
                .rposition(|line| is_it(line.kind))
                .map_or(0, |index| index + 1)
        };
        let end = after(&lines, |kind| !matches!(kind, Kind::Blank | Kind::Filler));
        let start = after(&lines[..end], |kind| {
            matches!(kind, Kind::Blank | Kind::Moves)
        });
        Self {
            lines,
            last: start..end,
        }
    }

    pub fn has_unused(&self) -> bool {
        (self.lines.iter())
            .any(|line| matches!(line.kind, Kind::Note | Kind::Labelled | Kind::Text))
    }

    /// The lines about the board above. They end at its first move list, as later ones describe
    /// that.
    fn own(&self) -> Range<usize> {
        let mut before = Kind::Blank;
        let begins_list = |line: &Line| {
            let is_new =
                line.kind == Kind::Moves && !matches!(before, Kind::Solution | Kind::Moves);
            if line.kind != Kind::Blank {
                before = line.kind;
            }
            is_new
        };
        0..self
            .lines
            .iter()
            .position(begins_list)
            .unwrap_or(self.lines.len())
    }

    fn find(&self, mut range: Range<usize>, kind: Kind) -> Option<usize> {
        range.rfind(|&index| self.lines[index].kind == kind && !self.lines[index].text.is_empty())
    }

    fn take(&mut self, index: Option<usize>) -> Option<&'a str> {
        let line = &mut self.lines[index?];
        line.kind = Kind::Filler;
        Some(line.text)
    }

    fn take_value(&mut self, range: Range<usize>, key: Key) -> Option<&'a str> {
        self.take(self.find(range, Kind::Value(key)))
    }

    fn touches_above(&self) -> bool {
        count(&self.lines[..self.last.start], Kind::Blank) == 0
    }

    fn touches_below(&self) -> bool {
        count(&self.lines[self.last.end..], Kind::Blank) == 0
    }

    /// The line that is the title of the board below.
    fn title(&self, is_first: bool) -> Option<usize> {
        let paragraph = &self.lines[self.last.clone()];
        let is_apart = is_first || !self.touches_above();
        let mut said = paragraph.iter().filter(|line| line.kind != Kind::Filler);
        match (said.next()?.kind, said.next()) {
            (Kind::Labelled, None) if is_apart => self.find(self.last.clone(), Kind::Labelled),
            (Kind::Text, None) => self.find(self.last.clone(), Kind::Text),
            // Older collections have headings of several lines.
            (Kind::Text, _) if is_apart => {
                let has_values = paragraph
                    .iter()
                    .any(|line| matches!(line.kind, Kind::Value(_)));
                let is_heading = self.touches_below() || paragraph[0].is_marked && !has_values;
                self.find(self.last.clone(), Kind::Text)
                    .filter(|_| is_heading)
            }
            _ => None,
        }
    }

    /// The only line of text after a board, if it looks like its title.
    fn caption(&self) -> Option<usize> {
        let index = self.find(self.own(), Kind::Text)?;
        let line = self.lines[index];
        let is_only = count(&self.lines, Kind::Text) == 1;
        (is_only && (index == 0 || line.is_marked || is_numbered(line))).then_some(index)
    }
}

/// The notes of the file, and of each board.
pub fn read<'a>(gaps: &mut [Gap<'a>]) -> (Notes<'a>, Vec<Notes<'a>>) {
    let mut levels = Vec::from_iter(gaps[1..].iter().map(|_| Notes::default()));
    let has_captions = has_captions(gaps);
    let [titles_lead, authors_lead] = [Key::Title, Key::Author].map(|key| leads(gaps, key));
    for (index, (gap, notes)) in gaps.iter_mut().zip(&mut levels).enumerate() {
        let title = gap.title(index == 0).filter(|_| !has_captions);
        if titles_lead {
            notes.title = gap.take_value(gap.last.clone(), Key::Title);
        }
        if authors_lead {
            notes.author = gap.take_value(gap.last.clone(), Key::Author);
        }
        notes.title = notes.title.or_else(|| gap.take(title));
    }
    for (gap, notes) in gaps[1..].iter_mut().zip(&mut levels) {
        let caption = gap.caption().filter(|_| has_captions);
        let (title, caption) = (gap.take_value(gap.own(), Key::Title), gap.take(caption));
        notes.title = title.or(notes.title).or(caption);
        notes.author = gap.take_value(gap.own(), Key::Author).or(notes.author);
        notes.collection = gap.take_value(gap.own(), Key::Collection);
    }
    (of_file(&mut gaps[0]), levels)
}

/// The file's own notes. A first line of text that stands alone is taken as the collection's name.
fn of_file<'a>(head: &mut Gap<'a>) -> Notes<'a> {
    let all = 0..head.lines.len();
    let first =
        (head.lines.iter()).position(|line| !matches!(line.kind, Kind::Blank | Kind::Filler));
    let is_text = |index: usize| {
        head.lines
            .get(index)
            .is_some_and(|line| line.kind == Kind::Text)
    };
    let name = first.filter(|&index| is_text(index) && !is_text(index + 1));
    Notes {
        title: None,
        author: head.take_value(all.clone(), Key::Author),
        collection: (head.take_value(all.clone(), Key::Collection))
            .or_else(|| head.take_value(all, Key::Title))
            .or_else(|| head.take(name)),
    }
}

/// Whether the file's bare titles come after their boards.
fn has_captions(gaps: &[Gap]) -> bool {
    let [head, .., tail] = gaps else { return false };
    let is_shifted = |title: usize| {
        !is_numbered(head.lines[title])
            && tail
                .caption()
                .is_some_and(|index| is_numbered(tail.lines[index]))
    };
    gaps[1..].iter().all(|gap| gap.caption().is_some()) && head.title(true).is_none_or(is_shifted)
}

/// Whether the file's lines with some key come before their boards.
fn leads(gaps: &[Gap], key: Key) -> bool {
    let [head, middle @ .., tail] = gaps else {
        return false;
    };
    let kind = Kind::Value(key);
    let in_last = |gap: &Gap| gap.find(gap.last.clone(), kind).is_some();
    let follows = |gap: &Gap| {
        gap.find(0..gap.last.start.min(gap.own().end), kind)
            .is_some()
            || in_last(gap) && gap.touches_above() && !gap.touches_below()
    };
    if tail.find(tail.own(), kind).is_some() || middle.iter().any(follows) {
        return false;
    }
    let opens = in_last(head)
        && head
            .find(head.last.clone(), Kind::Value(Key::Collection))
            .is_none()
        && (key == Key::Title || head.touches_below() || leads(gaps, Key::Title));
    let heads_a_board = |gap: &Gap| in_last(gap) && gap.touches_below() && !gap.touches_above();
    opens && (middle.is_empty() || middle.iter().any(in_last)) || middle.iter().any(heads_a_board)
}

fn count(lines: &[Line], kind: Kind) -> usize {
    lines.iter().filter(|line| line.kind == kind).count()
}

fn is_numbered(line: Line) -> bool {
    line.text
        .starts_with(|symbol: char| symbol.is_ascii_digit())
}
