//! What each line between two boards is: a note with a key, moves, or free text.

/// Notes that never serve as a title, besides those of a [`Key`].
const OTHER_KEYS: [&str; 14] = [
    "comment",
    "comment-end",
    "comment_end",
    "date",
    "date created",
    "date of last change",
    "difficulty",
    "e-mail",
    "email",
    "moves",
    "pushes",
    "url",
    "web site",
    "website",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Title,
    Author,
    Collection,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Blank,
    Value(Key),
    /// `Solution:`, with or without moves after it.
    Solution,
    Moves,
    /// A move list's heading, or a divider such as `-----`. Dropping it loses nothing.
    Filler,
    /// Something that is not kept, and is no title.
    Note,
    /// `Words: more`, which is a title only where it stands alone.
    Labelled,
    Text,
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub kind: Kind,
    /// Without a key, or the mark of a comment.
    pub text: &'a str,
    /// Whether it began with `;` or `#`.
    pub is_marked: bool,
}

/// `is_title` decides on a word such as `Dull` before a board, which also reads as moves.
pub fn classify<'a>(gap: &[&'a str], is_title: impl Fn(&str) -> bool) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    for raw in gap {
        let in_list =
            (lines.last()).is_some_and(|line| matches!(line.kind, Kind::Moves | Kind::Solution));
        lines.push(line(raw, in_list));
    }
    let written =
        Vec::from_iter((0..lines.len()).filter(|&index| lines[index].kind != Kind::Blank));
    if let [before @ .., last] = &written[..]
        && lines[*last].kind == Kind::Moves
        && is_word(lines[*last].text)
        && before
            .last()
            .is_none_or(|&index| index + 1 < *last && !announces_moves(lines[index]))
        && is_title(lines[*last].text)
    {
        lines[*last].kind = Kind::Text;
    }
    for pair in written.windows(2) {
        let (title, list) = (lines[pair[0]], lines[pair[1]]);
        if list.kind == Kind::Moves
            && matches!(title.kind, Kind::Text | Kind::Labelled)
            && (!title.is_marked || announces_moves(title))
        {
            lines[pair[0]].kind = Kind::Filler;
        }
    }
    lines
}

/// A line such as `Title: Twins` as its key, in lower case, and its value.
pub fn key_of(line: &str) -> Option<(String, &str)> {
    let (key, value) = unmarked(line).split_once(':')?;
    let is_key = |symbol: char| symbol.is_alphabetic() || "-_ /".contains(symbol);
    (key.chars().all(is_key)).then(|| (key.trim_end().to_lowercase(), value.trim()))
}

/// Whether moves could as well be a name.
pub fn is_word(text: &str) -> bool {
    let rest = text.chars().skip(1);
    text.len() <= 8 && (!rest.clone().any(char::is_uppercase) || !text.contains(char::is_lowercase))
}

fn line(raw: &str, in_list: bool) -> Line<'_> {
    let plain = unmarked(raw);
    let key = key_of(raw);
    let (kind, text) = match key.as_ref().map(|(key, value)| (key.as_str(), *value)) {
        Some(("title", value)) => (Kind::Value(Key::Title), value),
        Some(("author" | "authors" | "copyright", value)) => (Kind::Value(Key::Author), value),
        Some(("collection" | "set", value)) => (Kind::Value(Key::Collection), value),
        Some(("solution", value)) => (Kind::Solution, value),
        Some((key, _)) if OTHER_KEYS.contains(&key) => (Kind::Note, plain),
        _ if plain.is_empty() && !raw.contains('#') => (Kind::Blank, plain),
        _ if is_moves(plain, in_list) => (Kind::Moves, plain),
        _ if !plain.contains(char::is_alphanumeric) || plain.starts_with("```") => {
            (Kind::Filler, plain)
        }
        _ => match plain.rsplit_once(':') {
            Some((name, moves)) if has_solution(name) && is_moves(moves, false) => {
                (Kind::Solution, moves)
            }
            _ if key.is_some() => (Kind::Labelled, plain),
            _ => (Kind::Text, plain),
        },
    };
    let is_marked = plain.len() < raw.trim().len();
    Line {
        kind,
        text,
        is_marked,
    }
}

/// A long line with a typo counts, so that the typo is reported. A line may end inside a count or a
/// bracket, so the next may have no letter.
fn is_moves(text: &str, in_list: bool) -> bool {
    let letters = text
        .matches(['l', 'u', 'r', 'd', 'L', 'U', 'R', 'D'])
        .count();
    let is_mark = |symbol: char| {
        symbol.is_ascii_digit() || symbol.is_whitespace() || "()*[]{}".contains(symbol)
    };
    let typos = text.chars().filter(|&symbol| !is_mark(symbol)).count() - letters;
    let is_numbered = text.len() <= 8 && text.ends_with(|symbol: char| symbol.is_ascii_digit());
    if letters == 0 {
        in_list && typos == 0 && text.contains([')', '*'])
    } else {
        typos * 8 <= letters && !is_numbered
    }
}

fn announces_moves(line: Line) -> bool {
    let text = line.text.to_lowercase();
    line.kind == Kind::Solution && text.is_empty()
        || ["solution", "save", "snapshot"]
            .iter()
            .any(|word| text.contains(word))
}

fn has_solution(text: &str) -> bool {
    text.to_lowercase().contains("solution")
}

fn unmarked(line: &str) -> &str {
    let line = line.trim().trim_start_matches(';');
    // `#1` is a title as it stands, and `# 1` is a heading.
    let heading = line.trim_start_matches('#');
    let is_number = heading.starts_with(|symbol: char| symbol.is_ascii_digit());
    if is_number { line } else { heading }.trim_start()
}
