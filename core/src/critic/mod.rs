//! The search for wins that a level's designer did not intend.
//!
//! The intended solution is read as a list of ideas (`trace`, `ideas`). Keke then shortens it, and
//! searches along it with each idea in turn forbidden (`hunt`). The wins that come of this are
//! replayed, and grouped by the ideas that they skip (`findings`).

mod closing;
mod findings;
mod hunt;
mod ideas;
mod shortcut;
mod slices;
mod standing;
mod trace;
mod turns;
mod unintended;

pub use self::closing::{Closing, close};
use self::findings::Findings;
pub use self::ideas::{Idea, ideas, place};
pub use self::shortcut::{Critique, Shortcut};
pub use self::standing::{Standing, standing};
pub use self::unintended::{Unintended, unintended};
use crate::solve::Search;
use crate::{Action, Level, NotWon};

/// Looks for shortcuts until a limit is met, or it is proved that no more can be found.
///
/// The limits of `search` are for all of it together, and its iterations are added to its progress.
/// `found` hears of the critique so far each time that it improves.
pub fn critique(
    level: &Level,
    intended: &[Action],
    search: &Search,
    mut found: impl FnMut(&Critique),
) -> Result<Critique, NotWon> {
    let mut findings = Findings::new(level, intended)?;
    let mut told = findings.critique();
    hunt::hunt(&mut findings, search, |findings| {
        let critique = findings.critique();
        if critique != told {
            told = critique;
            found(&told);
        }
        false
    });
    Ok(told)
}

/// Looks only for a win that is like `shortcut`: one that skips the same idea or, if it skips none,
/// is much shorter too. It tries the shortcut's own moves first, and ends with the first that it finds.
pub fn find_like(
    level: &Level,
    intended: &[Action],
    shortcut: &Shortcut,
    search: &Search,
) -> Option<Shortcut> {
    let mut findings = Findings::new(level, intended).ok()?;
    findings.narrow_to(&shortcut.key)?;
    findings.add(&shortcut.solution);
    if findings.worst().is_none() {
        hunt::hunt(&mut findings, search, |findings| findings.worst().is_some());
    }
    findings.worst()
}
