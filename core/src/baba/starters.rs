//! The levels that teach the Baba game, read from `starters.txt`.

use std::sync::LazyLock;

use crate::{GameId, Level, Starter};

pub(super) static STARTERS: LazyLock<Vec<Starter>> = LazyLock::new(|| {
    let mut lines = include_str!("starters.txt").lines().peekable();
    let mut starters = Vec::new();
    while lines.peek().is_some() {
        let starter = read(&mut lines);
        starters.push(starter.expect("the built-in starters are well formed"));
    }
    starters
});

/// Reads three labelled lines, and then rows up to a blank line.
fn read(lines: &mut impl Iterator<Item = &'static str>) -> Option<Starter> {
    let mut field = |label| lines.next()?.strip_prefix(label);
    let name = field("name: ")?;
    let lesson = field("lesson: ")?;
    let solution = field("solution: ")?.parse().ok()?;
    let rows: Vec<_> = lines.take_while(|row| !row.is_empty()).collect();
    Some(Starter {
        name,
        lesson,
        level: Level::from_rows(GameId::Baba, &rows).ok()?,
        solution,
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::STARTERS;
    use crate::solve::{Search, solve};
    use crate::{Verdict, replay};

    #[test]
    fn every_starter_is_won_on_the_last_move_of_its_solution() {
        for starter in STARTERS.iter() {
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
        for starter in STARTERS.iter() {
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
        for starter in STARTERS.iter() {
            assert!(names.insert(starter.name), "{}", starter.name);
            assert!(lessons.insert(starter.lesson), "{}", starter.name);
            assert!(levels.insert(&starter.level), "{}", starter.name);
        }
    }

    #[test]
    fn each_of_the_nine_mechanics_is_in_the_archive_cell_of_some_starter() {
        let mut taught = [false; 9];
        for starter in STARTERS.iter() {
            let win = replay(&starter.level, &starter.solution).unwrap();
            let bits = win.cell.to_string();
            for (taught, start_and_end) in taught.iter_mut().zip(bits.as_bytes().chunks(2)) {
                *taught |= start_and_end.contains(&b'1');
            }
        }
        assert_eq!(taught, [true; 9]);
    }
}
