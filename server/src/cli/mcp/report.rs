//! What surrounds a level in its room, in words: its title, locks, proposals and peers.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use tilejam_bots::Room;
use tilejam_bots::control::Role;
use tilejam_core::{Change, Pos};
use tilejam_room::text::TITLE;

use super::news::{self, News};
use super::untrusted::{quote, who};
use super::wording::some;

const LISTED_PROPOSALS: usize = 20;
const LISTED_PEERS: usize = 30;

pub fn heading(room: &Room, revision: u64) -> String {
    let (level, title) = (room.level(), room.title());
    let (game, width, height) = (level.game().info().name, level.width(), level.height());
    let title = match title.as_str() {
        "" => String::new(),
        title => format!(" Title: {}", quote(&TITLE.clip(title))),
    };
    format!("{game} level, revision {revision}, {width} wide and {height} high.{title}")
}

pub fn check_locks(room: &Room, changes: &[Change]) -> Result<()> {
    let locked = locked(room);
    let cells = changes.iter().map(|it| it.at);
    let cells = some(cells.filter(|at| locked.contains(at)), 40, " ");
    ensure!(
        cells.is_empty(),
        "People have locked these cells, so leave them as they are: {cells}"
    );
    Ok(())
}

fn locked(room: &Room) -> BTreeSet<Pos> {
    let unlocked = BTreeSet::from_iter(room.unlocked());
    let cells = room.level().cells().map(|(at, _)| at);
    cells.filter(|at| !unlocked.contains(at)).collect()
}

/// The locks, the proposals and the peers.
pub fn surroundings(room: &Room, news: &News) -> String {
    let or_none = |text: String| {
        if text.is_empty() {
            " none".into()
        } else {
            text
        }
    };
    let mut locked = Vec::from_iter(locked(room));
    locked.sort_by_key(|at| (at.y, at.x));
    let runs = locked.chunk_by(|a, b| (a.x + 1, a.y) == (b.x, b.y));
    let runs = runs.map(|run| match run {
        [first, .., last] => format!(" {first} to {last}"),
        _ => format!(" {}", run[0]),
    });
    // One that is meant for one person is a passing suggestion, which nobody else is shown.
    let proposals = room.proposals().filter(|proposal| proposal.to.is_none());
    let proposals =
        proposals.map(|it| format!("\n- {}", news::describe(it, news.is_own(it.id), room)));
    let others = room.peers().iter().filter(|peer| peer.id != room.me());
    let others = others.map(|it| {
        format!(
            " {} (may {})",
            who(&it.name, it.bot.is_some()),
            it.role.min(Role::Edit)
        )
    });
    format!(
        "Locked cells, which you cannot change:{}\nOpen proposals:{}\nOthers here:{}",
        or_none(some(runs, 200, ";")),
        or_none(some(proposals, LISTED_PROPOSALS, " ")),
        or_none(some(others, LISTED_PEERS, ";"))
    )
}
