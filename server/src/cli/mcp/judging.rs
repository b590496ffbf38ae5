//! What the solver, the critic and the account of quality make of a level, in words.

use std::time::Duration;

use tilejam_bots::Room;
use tilejam_core::critic::{Shortcut, Standing, critique, standing};
use tilejam_core::quality::Quality;
use tilejam_core::solve::{Cancel, solve};
use tilejam_core::wording::counted;
use tilejam_core::{Level, Moves, Verdict, replay};

use super::notation;
use super::untrusted::quote;
use super::wording::some;
use crate::solver::search;

/// The account of quality nearly always ends by itself before either.
const QUALITY_TIME: Duration = Duration::from_secs(1);
const QUALITY_ITERATIONS: u64 = 20_000;

/// Moves that are meant to win.
pub struct Intention {
    pub moves: Moves,
    /// A level that they may win, to find the first move that goes otherwise.
    pub before: Level,
}

/// Searches for up to `time`. If the intended solution wins, half of that goes to shortcuts.
/// `likely` are other moves that may win. Gives the account, and the shortest win known.
pub fn judge(
    level: &Level,
    likely: Option<&Moves>,
    intended: Option<&Intention>,
    time: Duration,
    cancel: &Cancel,
) -> (String, Option<Moves>) {
    let (mut lines, mut rest) = (Vec::new(), time);
    let mut known = Vec::from_iter(likely.and_then(|it| Some(replay(level, it).ok()?.solution)));
    if let Some(Intention { moves, before }) = intended {
        lines.push(intention(
            level,
            moves,
            Some(&standing(level, moves, Some(before))),
        ));
        if let Ok(found) = critique(level, moves, &search(time / 2, cancel), |_| {}) {
            lines.push(shortcuts(level, &found.shortcuts));
            known.push(found.shortest);
            rest = time / 2;
        }
    }
    let mut search = search(rest, cancel);
    search.shortest = true;
    let mut found = solve(level, &search).verdict;
    let length = found.solution().map_or(usize::MAX, |moves| moves.len());
    let known = known.into_iter().min_by_key(|win| win.len());
    if let Some(solution) = known.filter(|known| known.len() < length) {
        let shortest = false;
        found = Verdict::Solved { solution, shortest };
    }
    lines.insert(0, verdict(level, &found));
    lines.extend(remarks(level, Some(&found), cancel));
    (lines.join("\n"), found.solution().cloned())
}

/// What the room knows of its level as it stands. It searches for nothing.
pub fn known_to(room: &Room) -> String {
    let level = room.level();
    let mut lines = vec![match room.verdict() {
        Some(given) => verdict(level, given),
        None => "Verdict: none yet on this revision. Call judge for one.".into(),
    }];
    if let Some(intended) = room.intended() {
        let standing = intended
            .standing
            .as_ref()
            .filter(|_| intended.level == *level);
        lines.push(intention(level, &intended.solution, standing));
    }
    let listed = room.shortcuts();
    if let Some(listed) = listed.filter(|it| it.looked_ms.is_some() || !it.found.is_empty()) {
        if room.intended_win().is_none() {
            lines.push(format!(
                "People won it by: {}",
                notation::moves(level, &listed.against)
            ));
        }
        lines.push(shortcuts(level, &listed.found));
    }
    lines.join("\n")
}

/// The level's quality, and what limits its verdict. This searches briefly.
pub fn remarks(level: &Level, verdict: Option<&Verdict>, cancel: &Cancel) -> Vec<String> {
    let solution = verdict.and_then(Verdict::solution).map(|moves| &moves[..]);
    let mut search = search(QUALITY_TIME, cancel);
    search.max_iterations = Some(QUALITY_ITERATIONS);
    let quality = solution.and_then(|moves| Quality::of(level, moves, &search));
    let quality = quality.map(|it| {
        format!(
            "Quality, by the verdict's solution: {}. Difficulty {:.1} and score {:.1}, out of 10. {}",
            it.words(),
            it.difficulty,
            it.score,
            quote(&it.reasons().join(" "))
        )
    });
    let caveats = level.game().caveats(level, solution).into_iter();
    let caveats = caveats.map(|caveat| format!("Caveat: {}", quote(&caveat)));
    quality.into_iter().chain(caveats).collect()
}

fn verdict(level: &Level, verdict: &Verdict) -> String {
    match verdict {
        Verdict::Solved { solution, shortest } => {
            let (length, moves) = (
                counted(solution.len(), "move"),
                notation::moves(level, solution),
            );
            match shortest {
                true => format!("Verdict: solvable in {length}, proved shortest: {moves}"),
                false => format!("Verdict: solvable in {length}, and perhaps in fewer: {moves}"),
            }
        }
        // Any bot can give a verdict, and a reason may name an invented piece.
        Verdict::Unsolvable { reason } => format!("Verdict: unsolvable. {}", quote(reason)),
        Verdict::GaveUp => "Verdict: no solution was found, but there may be one.".into(),
    }
}

fn intention(level: &Level, moves: &Moves, standing: Option<&Standing>) -> String {
    let how = match standing {
        None => "has not been replayed on this revision".into(),
        Some(Standing::Wins { moves }) => format!("wins in {}", counted(*moves, "move")),
        Some(Standing::GoesWrong { at, text, cell }) => {
            let cell = cell.map_or_else(String::new, |cell| format!(", at cell {cell}"));
            format!(
                "DOES NOT WIN. It goes wrong on move {at}{cell}: {}",
                quote(text)
            )
        }
    };
    format!(
        "The intended solution ({}) {how}",
        notation::moves(level, moves)
    )
}

fn shortcuts(level: &Level, found: &[Shortcut]) -> String {
    let each = found.iter().map(|shortcut| {
        let (text, moves) = (
            quote(&shortcut.text),
            notation::moves(level, &shortcut.solution),
        );
        format!("- {text} by: {moves}")
    });
    match found {
        [] => "No shortcut round it was found.".into(),
        _ => format!("Shortcuts round it:\n{}", some(each, 10, "\n")),
    }
}
