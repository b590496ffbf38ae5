//! The levels that teach a game, read from its `starters.txt`.

use crate::{GameId, Level, Moves};

/// A built-in level that teaches one thing about its game.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Starter {
    /// Its title.
    pub name: &'static str,
    /// One sentence that hints at the solution.
    pub lesson: &'static str,
    /// The level.
    pub level: Level,
    /// One of its shortest solutions.
    pub solution: Moves,
}

pub(crate) fn read_all(game: GameId, file: &'static str) -> Vec<Starter> {
    let mut lines = file.lines().peekable();
    let mut starters = Vec::new();
    while lines.peek().is_some() {
        let starter = read(game, &mut lines);
        starters.push(starter.expect("the built-in starters are well formed"));
    }
    starters
}

/// Reads three labelled lines, and then rows up to a blank line.
fn read(game: GameId, lines: &mut impl Iterator<Item = &'static str>) -> Option<Starter> {
    let mut field = |label| lines.next()?.strip_prefix(label);
    let name = field("name: ")?;
    let lesson = field("lesson: ")?;
    let solution = field("solution: ")?.parse().ok()?;
    let rows: Vec<_> = lines.take_while(|row| !row.is_empty()).collect();
    Some(Starter {
        name,
        lesson,
        level: Level::from_rows(game, &rows).ok()?,
        solution,
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use crate::solve::{Search, solve};
    use crate::{GameId, Starter, Verdict, replay};

    fn starters() -> impl Iterator<Item = &'static Starter> {
        GameId::ALL.iter().flat_map(|game| game.starters())
    }

    #[test]
    fn every_starter_is_won_on_the_last_move_of_its_solution() {
        for starter in starters() {
            let played = replay(&starter.level, &starter.solution).map(|win| win.solution);
            assert_eq!(played.as_ref(), Ok(&starter.solution), "{}", starter.name);
        }
    }

    #[test]
    fn no_starter_has_a_shorter_solution_than_its_own() {
        let search = Search {
            shortest: true,
            time_limit: None,
            ..Search::default()
        };
        for starter in starters() {
            let Verdict::Solved { solution, shortest } = solve(&starter.level, &search).verdict
            else {
                panic!("{} is not solved", starter.name);
            };
            assert!(shortest, "{} is too big to search", starter.name);
            assert_eq!(solution.len(), starter.solution.len(), "{}", starter.name);
        }
    }

    #[test]
    fn no_two_starters_share_a_name_a_lesson_or_a_level() {
        let (mut names, mut lessons, mut levels) = (HashSet::new(), HashSet::new(), HashSet::new());
        for starter in starters() {
            assert!(names.insert(starter.name), "{}", starter.name);
            assert!(lessons.insert(starter.lesson), "{}", starter.name);
            assert!(levels.insert(&starter.level), "{}", starter.name);
        }
    }

    #[test]
    fn each_of_the_nine_mechanics_is_in_the_archive_cell_of_some_starter() {
        let mut taught = [false; 9];
        for starter in GameId::Baba.starters() {
            let win = replay(&starter.level, &starter.solution).unwrap();
            let bits = win.cell.to_string();
            for (taught, start_and_end) in taught.iter_mut().zip(bits.as_bytes().chunks(2)) {
                *taught |= start_and_end.contains(&b'1');
            }
        }
        assert_eq!(taught, [true; 9]);
    }
}
