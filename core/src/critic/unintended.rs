//! One win that the designers may not have meant, for callers who want no whole critique.

use super::findings::Findings;
use super::hunt::hunt;
use super::ideas::Idea;
use crate::solve::Search;
use crate::{Action, Level, Moves};

/// A way to win that a level's designers may not have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unintended {
    /// The moves.
    pub solution: Moves,
    /// The rules at its win that are not there at the intended one.
    pub with: Vec<String>,
    /// The rules at the intended win that are not there at this one.
    pub without: Vec<String>,
}

/// Looks for a win that is shorter than the intended one or, failing that, one that comes about by
/// other rules. Each of the two searches has the limits of `search`.
pub fn unintended(level: &Level, intended: &[Action], search: &Search) -> Option<Unintended> {
    let mut findings = Findings::new(level, intended).ok()?;
    let intended = findings.intended.moves.clone();
    let solution =
        shorter(level, &intended, search).or_else(|| by_other_rules(&mut findings, search))?;
    let (theirs, ours) = (final_rules(level, &intended), final_rules(level, &solution));
    let only_in = |one: &[String], other: &[String]| {
        let only = one.iter().filter(|rule| !other.contains(rule));
        only.cloned().collect()
    };
    Some(Unintended {
        with: only_in(&ours, &theirs),
        without: only_in(&theirs, &ours),
        solution,
    })
}

/// It ends with the first that it finds, unless it is to go on to the shortest.
fn shorter(level: &Level, intended: &[Action], search: &Search) -> Option<Moves> {
    let mut findings = Findings::new(level, intended).ok()?;
    findings.ideas.clear();
    let is_shorter = |findings: &Findings| findings.shortest().moves.len() < intended.len();
    hunt(&mut findings, search, |findings| {
        is_shorter(findings) && !search.shortest
    });
    is_shorter(&findings).then(|| findings.shortest().moves.clone())
}

fn by_other_rules(findings: &mut Findings, search: &Search) -> Option<Moves> {
    let (level, mut other) = (findings.level, None);
    let theirs = final_rules(level, &findings.intended.moves);
    (findings.wants_shorter, findings.wants_any_ending) = (false, true);
    (findings.ideas).retain(|(_, idea)| !matches!(idea, Idea::Uses { .. } | Idea::Packs { .. }));
    hunt(findings, search, |findings| {
        let mut wins = (0..findings.ideas.len()).filter_map(|idea| findings.skipping(idea));
        other = (wins.find(|win| final_rules(level, &win.moves) != theirs))
            .map(|win| win.moves.clone());
        other.is_some()
    });
    other
}

fn final_rules(level: &Level, moves: &[Action]) -> Vec<String> {
    let frame = level.game().start(level).frame_after(moves);
    frame.rules.into_iter().map(|rule| rule.text).collect()
}
