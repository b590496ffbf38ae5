//! Replicas that edit at once, and lose, repeat and reorder updates, end on the same level.

use bytes::Bytes;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use tilejam_core::{Change, GameId, Level};
use tilejam_crdt::{Document, Edit, Rejection, merge_updates};

use crate::replicas::{change, contents, document, join, seeded, sync};

const REPLICAS: usize = 4;

#[derive(Clone, Debug)]
enum Step {
    Paint(Vec<Change>),
    Clear {
        width: usize,
        height: usize,
    },
    Rename(String),
    /// Gets any update that any replica has emitted.
    Receive(Index),
    SyncFrom(usize),
    /// Starts again from what it stored.
    Restart,
    Compact,
}

fn any_step() -> impl Strategy<Value = Step> {
    // Few cells, so that writes often meet.
    let change = (0..3u8, 0..2u8, select(&['.', 'b', 'r', 'W'][..]))
        .prop_map(|(x, y, tile)| change(x, y, '.', tile));
    prop_oneof![
        8 => vec(change, 1..4).prop_map(Step::Paint),
        1 => (1..4usize, 1..3usize).prop_map(|(width, height)| Step::Clear { width, height }),
        1 => "[ab]?".prop_map(Step::Rename),
        6 => any::<Index>().prop_map(Step::Receive),
        4 => (0..REPLICAS).prop_map(Step::SyncFrom),
        1 => Just(Step::Restart),
        1 => Just(Step::Compact),
    ]
}

struct Network {
    replicas: Vec<Document>,
    /// What each replica would have on disk.
    stored: Vec<Vec<Bytes>>,
    emitted: Vec<Bytes>,
    last_client: u64,
}

impl Network {
    fn new() -> Self {
        let mut first = document("b.f ...");
        let clients = (2..).take(REPLICAS);
        Self {
            replicas: clients.map(|client| join(&first, client)).collect(),
            stored: vec![vec![first.snapshot()]; REPLICAS],
            emitted: vec![first.snapshot()],
            last_client: 100,
        }
    }

    /// Takes a step, and checks that the edit tells just what happened to the level.
    fn take(&mut self, who: usize, step: Step) {
        let before = self.replicas[who].level().clone();
        let edit = self.edit(who, step);
        let after = self.replicas[who].level();
        let Some(mut edit) = edit else {
            return assert_eq!(after, &before);
        };
        let size = |level: &Level| (level.width(), level.height());
        assert_eq!(edit.resized, size(&before) != size(after));
        edit.changes.sort_by_key(|cell| (cell.at.y, cell.at.x));
        assert_eq!(edit.changes, before.diff(after));
        self.stored[who].push(edit.update.clone());
        self.emitted.push(edit.update);
    }

    fn edit(&mut self, who: usize, step: Step) -> Option<Edit> {
        let replica = &mut self.replicas[who];
        match step {
            Step::Paint(changes) => replica.paint(&changes),
            Step::Clear { width, height } => {
                replica.replace(&Level::blank(GameId::Baba, width, height).unwrap())
            }
            Step::Rename(title) => replica.set_title(&title),
            Step::Receive(update) => match replica.apply(update.get::<Bytes>(&self.emitted)) {
                Err(Rejection::Gap) => None,
                applied => applied.unwrap(),
            },
            Step::SyncFrom(other) => {
                let [from, to] = self.replicas.get_disjoint_mut([other, who]).ok()?;
                sync(from, to)
            }
            Step::Restart => {
                self.last_client += 1;
                let stored = self.stored[who].clone();
                *replica = Document::load(GameId::Baba, self.last_client, stored).unwrap();
                None
            }
            Step::Compact => {
                self.stored[who] = vec![replica.snapshot()];
                None
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn replicas_agree_once_they_have_synced(steps in vec((0..REPLICAS, any_step()), 0..80)) {
        let mut network = Network::new();
        for (who, step) in steps {
            network.take(who, step);
        }

        for other in 1..REPLICAS {
            network.take(0, Step::SyncFrom(other));
        }
        let newcomer = join(&network.replicas[0], 1000);
        for other in 0..REPLICAS {
            network.take(other, Step::SyncFrom(0));
            prop_assert_eq!(network.replicas[other].level(), newcomer.level());
            prop_assert_eq!(network.replicas[other].title(), newcomer.title());
        }
    }

    #[test]
    fn merged_updates_do_what_they_did_one_by_one(
        steps in vec((0..REPLICAS, any_step()), 0..80),
        run in 2..20usize,
    ) {
        let mut network = Network::new();
        let mut room = join(&network.replicas[0], 1000);
        let (mut one_by_one, mut merged) = (join(&room, 1001), join(&room, 1002));
        let mut emitted = Vec::new();
        for (who, step) in steps {
            network.take(who, step);
            emitted.extend(sync(&network.replicas[who], &mut room).map(|edit| edit.update));
        }

        for updates in emitted.chunks(run) {
            for update in updates {
                one_by_one.apply(update).unwrap();
            }
            merged.apply(&merge_updates(updates).unwrap()).unwrap();
            prop_assert_eq!(merged.level(), one_by_one.level());
        }
        prop_assert!(merged.apply(&contents(&room)).unwrap().is_none());
    }
}
