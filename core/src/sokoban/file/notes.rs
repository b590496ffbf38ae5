//! Deciding which board a title, an author or a solution belongs to.
//!
//! A line goes with the board that it touches. One that touches both or neither goes the way that
//! the file's last such line does: with the board above, if there is one after the last board.

use crate::Moves;

/// A collection's author is copied to each of its levels.
const MAX_SHARED_CHARS: usize = 200;

#[derive(Clone, Default)]
pub struct Notes {
    pub title: Option<String>,
    pub author: Option<String>,
    pub solution: Option<Moves>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Title,
    Author,
    Solution,
    /// A line with no key, which serves as a title where there is none.
    Heading,
}

struct Note {
    kind: Kind,
    text: String,
    touches_above: bool,
    touches_below: bool,
    is_in_last_paragraph: bool,
}

/// The notes of each board, from the lines before, between and after them.
pub fn read(gaps: &[Vec<&str>]) -> Vec<Notes> {
    let gaps = Vec::from_iter(gaps.iter().map(|gap| notes_in(gap)));
    let (boards, head, tail) = (gaps.len() - 1, &gaps[0], &gaps[gaps.len() - 1]);
    let numbered = |gap: &[Note]| {
        let heading = gap.iter().rfind(|note| note.kind == Kind::Heading)?;
        Some(
            heading
                .text
                .starts_with(|symbol: char| symbol.is_ascii_digit()),
        )
    };
    let headings_follow = match (numbered(head), numbered(tail)) {
        (Some(first), Some(last)) => last && !first,
        (_, last) => last.is_some(),
    };
    let [titles_follow, authors_follow] =
        [Kind::Title, Kind::Author].map(|kind| tail.iter().any(|note| note.kind == kind));
    let follows = |kind| match kind {
        Kind::Title => titles_follow,
        Kind::Author => authors_follow,
        Kind::Solution => true,
        Kind::Heading => headings_follow,
    };
    let author_of_all = head
        .iter()
        .find(|note| note.kind == Kind::Author && !note.touches_below)
        .map(|note| String::from_iter(note.text.chars().take(MAX_SHARED_CHARS)));
    let mut owned = Vec::from_iter((0..boards).map(|_| Vec::new()));
    for (below, gap) in gaps.iter().enumerate() {
        for note in gap {
            let (above, beneath) = (
                note.touches_above && below > 0,
                note.touches_below && below < boards,
            );
            let goes_up = if above == beneath {
                follows(note.kind)
            } else {
                above
            };
            let board = match below.checked_sub(1) {
                Some(board) if goes_up => board,
                // The collection's own title is not its first level's.
                None if !note.is_in_last_paragraph => continue,
                _ => below,
            };
            if let Some(notes) = owned.get_mut(board) {
                notes.push((note, board == below));
            }
        }
    }
    let gather = |notes: Vec<(&Note, bool)>| {
        let last = |kind| notes.iter().rfind(|(note, _)| note.kind == kind);
        let heading = |is_before| {
            notes
                .iter()
                .filter(move |&&(note, before)| note.kind == Kind::Heading && before == is_before)
        };
        let (before, after) = (heading(true).next_back(), heading(false).next());
        let heading = if follows(Kind::Heading) {
            after.or(before)
        } else {
            before.or(after)
        };
        let text = |found: Option<&(&Note, bool)>| found.map(|(note, _)| note.text.clone());
        Notes {
            title: text(last(Kind::Title).or(heading)),
            author: text(last(Kind::Author)).or_else(|| author_of_all.clone()),
            solution: text(last(Kind::Solution)).and_then(|moves| moves.parse().ok()),
        }
    };
    owned.into_iter().map(gather).collect()
}

/// A line such as `Title: Twins` as its key, in lower case, and its value.
pub fn key_of(line: &str) -> Option<(String, &str)> {
    let (key, value) = unmarked(line).split_once(':')?;
    let is_key = key
        .chars()
        .all(|symbol| symbol.is_alphabetic() || "-_".contains(symbol));
    is_key.then(|| (key.to_lowercase(), value.trim()))
}

fn unmarked(line: &str) -> &str {
    line.trim().trim_start_matches([';', '#']).trim_start()
}

fn notes_in(gap: &[&str]) -> Vec<Note> {
    let is_blank = |line: &&str| line.trim().is_empty();
    let (first_blank, last_blank) = (
        gap.iter().position(is_blank),
        gap.iter().rposition(is_blank),
    );
    let text_end = gap.iter().rposition(|line| !is_blank(line)).unwrap_or(0);
    let last_paragraph = gap[..text_end].iter().rposition(is_blank);
    let mut notes: Vec<Note> = Vec::new();
    let mut in_solution = false;
    for (index, line) in gap.iter().enumerate() {
        let plain = unmarked(line);
        if in_solution
            && !plain.is_empty()
            && plain.parse::<Moves>().is_ok()
            && let Some(note) = notes.last_mut()
        {
            note.text += plain;
            continue;
        }
        let key = key_of(line);
        let found = match key.as_ref().map(|(key, value)| (key.as_str(), *value)) {
            Some(("title", value)) => Some((Kind::Title, value)),
            Some(("author", value)) => Some((Kind::Author, value)),
            Some(("solution", value)) => Some((Kind::Solution, value)),
            Some(_) => None,
            None if plain.eq_ignore_ascii_case("solution") => Some((Kind::Solution, "")),
            None => Some((Kind::Heading, plain))
                .filter(|_| plain.contains(char::is_alphanumeric) && !plain.starts_with("```")),
        };
        in_solution = matches!(found, Some((Kind::Solution, _)));
        notes.extend(found.map(|(kind, text)| Note {
            kind,
            text: text.to_owned(),
            touches_above: first_blank.is_none_or(|blank| index < blank),
            touches_below: last_blank.is_none_or(|blank| index > blank),
            is_in_last_paragraph: last_paragraph.is_none_or(|blank| index > blank),
        }));
    }
    notes.retain(|note| !note.text.is_empty());
    notes
}
