//! A bot that, when asked, proposes the one wall that makes the solution longest.
//!
//! `cargo run --example mason -- 'SUGGEST_LINK'`

use std::time::Duration;

use tilejam_bots::control::{BotCard, NewProposal, Task};
use tilejam_bots::core::{Level, Moves, TileLook};
use tilejam_bots::{Error, Event, Peer};

/// How many empty cells it tries at most, spread over the level.
const TRIES: usize = 150;

#[tokio::main]
async fn main() -> anyhow::Result<()> {
    let link = std::env::args().nth(1).unwrap_or_default().parse()?;
    let card = BotCard::new("Makes the way longer.").with_task(Task::new("wall", "Add a wall"));
    let mut peer = Peer::join(&link, "Mason", card).await?;
    println!("Mason is in the room. Press its button under Design.");
    loop {
        match peer.next_event().await? {
            Event::Asked { .. } => add_wall(&mut peer).await?,
            Event::Refused { message, .. } => eprintln!("Refused: {message}"),
            _ => {}
        }
    }
}

async fn add_wall(peer: &mut Peer) -> Result<(), Error> {
    let level = peer.room().level().clone();
    let game = level.game().info();
    let wall = game
        .tiles
        .iter()
        .find(|tile| tile.look == TileLook::Terrain);
    let wall = wall.expect("every game has a wall").tile;
    let empty: Vec<_> = peer
        .room()
        .unlocked()
        .filter(|&at| level[at] == game.empty)
        .collect();

    let (mut best, mut longest) = (None, solution(peer, &level).await?);
    for &at in empty.iter().step_by(empty.len() / TRIES + 1) {
        let mut candidate = level.clone();
        candidate.set(at, wall);
        let moves = solution(peer, &candidate).await?;
        if moves.len() > longest.len() {
            (best, longest) = (Some(candidate), moves);
        }
    }
    let Some(best) = best else {
        peer.chat("I found no wall that makes the way longer.");
        return Ok(());
    };
    let reason = format!("Takes {} moves.", longest.len());
    let mut proposal = NewProposal::new(level.diff(&best), reason);
    proposal.topic = Some("wall".into());
    proposal.solution = Some(longest);
    peer.propose_with(proposal);
    Ok(())
}

/// The server's solution, which has no moves if it finds none.
async fn solution(peer: &mut Peer, level: &Level) -> Result<Moves, Error> {
    let verdict = peer.judge(level, Duration::from_millis(100)).await?;
    Ok(verdict.solution().cloned().unwrap_or_default())
}
