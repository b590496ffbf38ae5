//! How a solution wins, with the walking left out, so that wins can be grouped.

use serde::{Deserialize, Serialize};

use crate::rule_history::RuleHistory;
use crate::{Action, Level, replay};

/// A list in a description names this many rules, and counts the rest.
const MAX_LISTED: usize = 4;

/// The way that a solution wins: the rules that it makes and breaks, or where each box ends.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Way {
    /// The same for all wins of one level that come about in the same way.
    pub key: String,
    /// A sentence, such as "Breaks WALL IS STOP; wins on FLAG".
    pub text: String,
}

impl Way {
    /// `None` unless the moves win.
    pub fn of(level: &Level, moves: &[Action]) -> Option<Self> {
        Some(
            level
                .game()
                .way(level, &replay(level, moves).ok()?.solution),
        )
    }

    /// The order of the changes is left out, as it seldom matters.
    pub(crate) fn by_rules(history: &RuleHistory) -> Self {
        let mut parts = [
            ("breaks", Vec::from_iter(history.broken())),
            ("makes", Vec::from_iter(history.made())),
            ("wins on", Vec::from_iter(history.won_on())),
        ];
        parts.iter_mut().for_each(|(_, all)| all.sort_unstable());
        let key = parts.each_ref().map(|(_, all)| all.join(",")).join(";");
        let unchanged = parts[..2].iter().all(|(_, all)| all.is_empty());
        let told = parts.iter().filter(|(_, all)| !all.is_empty());
        let told = told.map(|(verb, all)| format!("{verb} {}", shortened(all)));
        let opening = unchanged.then(|| "changes no rule".to_owned());
        let mut text = Vec::from_iter(opening.into_iter().chain(told)).join("; ");
        text[..1].make_ascii_uppercase();
        Self { key, text }
    }
}

fn shortened(all: &[&str]) -> String {
    match all.split_at_checked(MAX_LISTED) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => all.join(", "),
    }
}
