//! What a seed has people, bots and bad luck do, step by step.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};
use tilejam_core::{Change, Level};

use super::peer::{Accept, Peer};
use super::tally::{Case, Tally};
use super::world::World;
use crate::Millis;

const STEPS: usize = 100;
/// A few titles this long fill the room's log, and so make it compact.
const LONG_TITLE_BYTES: usize = 30_000;

/// Peers are named by their index.
#[derive(Debug)]
pub enum Step {
    Paint(usize, Vec<Change>),
    Undo(usize),
    WriteLongTitle(usize),
    AskForReceipt(usize),
    Propose(usize, Vec<Change>, Option<&'static str>),
    Accept(Vec<usize>, Accept),
    Drop(usize),
    Return(usize),
    Outage(Millis),
    Crash,
    ShutDown,
    Settle,
}

/// Runs a seed, showing each step to `trace`, and panics if a check fails. Gives the last level.
pub fn run(seed: u64, trace: impl Fn(Millis, &Step)) -> (Level, Tally) {
    let mut world = World::new(seed);
    let mut accepts = Vec::new();
    world.settle();
    for _ in 0..STEPS {
        let step = loop {
            if let Some(step) = choose(&mut world, &mut accepts) {
                break step;
            }
        };
        trace(world.agenda.now, &step);
        take(&mut world, step);
        let pause = world.rng.random_range(0..80);
        world.pass(pause);
    }
    // The crash shows that the last receipts, too, told the truth.
    for step in [Step::Settle, Step::Crash] {
        trace(world.agenda.now, &step);
        take(&mut world, step);
    }
    (world.server.room.document().level().clone(), world.tally)
}

/// Gives `None` if what it drew cannot be done just now. `accepts` holds those sent so far.
fn choose(world: &mut World, accepts: &mut Vec<Accept>) -> Option<Step> {
    let person = |peer: &Peer| !peer.is_bot;
    let online = |peer: &Peer| peer.connection.is_some();
    let editor = |peer: &Peer| person(peer) && online(peer);
    Some(match world.rng.random_range(0..200) {
        0..36 => {
            let who = someone(world, person)?;
            Step::Paint(who, changes(world, who))
        }
        36..46 => Step::Undo(someone(world, person)?),
        46..52 => Step::WriteLongTitle(someone(world, person)?),
        52..70 => Step::AskForReceipt(someone(world, editor)?),
        70..98 => {
            let who = someone(world, online)?;
            let topic = world.rng.random_bool(0.3).then_some("idea");
            Step::Propose(who, changes(world, who), topic)
        }
        98..124 => {
            let who = someone(world, editor)?;
            let accept = accept(world, who)?;
            accepts.push(accept.clone());
            let rival = someone(world, editor).filter(|&rival| rival != who);
            Step::Accept([who].into_iter().chain(rival).collect(), accept)
        }
        // Someone who never heard the outcome tries again, maybe over a new connection.
        124..134 => {
            let recent = accepts.iter().rev().take(3).choose(&mut world.rng)?.clone();
            Step::Accept(vec![someone(world, editor)?], recent)
        }
        134..142 => Step::Drop(someone(world, online)?),
        142..189 => Step::Return(someone(world, |peer| !online(peer))?),
        189..192 => Step::Outage(world.rng.random_range(50..1500)),
        192..198 => Step::Crash,
        198 => Step::ShutDown,
        _ => Step::Settle,
    })
}

fn take(world: &mut World, step: Step) {
    match step {
        Step::Paint(who, changes) => {
            if world.peers[who].paint(&changes) {
                world.tally.note(match world.peers[who].connection {
                    Some(_) => Case::Edit,
                    None => Case::OfflineEdit,
                });
            }
        }
        Step::Undo(who) => {
            if world.peers[who].undo() {
                world.tally.note(Case::Undo);
            }
        }
        Step::WriteLongTitle(who) => {
            let title = format!("{}{}", world.agenda.now, "!".repeat(LONG_TITLE_BYTES));
            world.peers[who].set_title(&title);
        }
        Step::AskForReceipt(who) => world.peers[who].ask_for_receipt(),
        Step::Propose(who, changes, topic) => {
            world.tally.note(Case::ProposalSent);
            world.peers[who].propose(&changes, topic);
        }
        Step::Accept(editors, accept) => {
            if editors.len() > 1 {
                world.tally.note(Case::AcceptSentByTwoAtOnce);
            }
            for who in editors {
                world.peers[who].accept(&accept);
            }
        }
        Step::Drop(who) => world.cut(who),
        Step::Return(who) => world.connect(who),
        Step::Outage(millis) => world.outage_ends = world.agenda.now + millis,
        Step::Crash => world.crash(),
        Step::ShutDown => world.shut_down(),
        Step::Settle => world.settle(),
    }
}

fn someone(world: &mut World, fits: impl Fn(&Peer) -> bool) -> Option<usize> {
    let fitting = (0..world.peers.len()).filter(|&index| fits(&world.peers[index]));
    fitting.choose(&mut world.rng)
}

/// A few cells, as this peer sees them. There are few tiles, so a cell often goes back to what it
/// was, and an old proposal fits again.
fn changes(World { rng, peers, .. }: &mut World, who: usize) -> Vec<Change> {
    let level = peers[who].replica.document.level();
    let tiles = &level.game().info().tiles[..4];
    let count = rng.random_range(1..=3);
    let cells = level.cells().sample(rng, count).into_iter();
    let change = |(at, before)| Change {
        at,
        before,
        after: tiles.choose(rng).expect("there are tiles").tile,
    };
    cells.map(change).collect()
}

fn accept(World { rng, peers, .. }: &mut World, who: usize) -> Option<Accept> {
    let (&proposal, changes) = peers[who].proposals.iter().choose(rng)?;
    let cells = (changes.len() > 1 && rng.random()).then(|| {
        let count = rng.random_range(1..changes.len());
        changes.sample(rng, count).map(|change| change.at).collect()
    });
    Some(Accept { proposal, cells })
}
