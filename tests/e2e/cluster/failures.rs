//! A node, NATS or PostgreSQL fails while people on all three nodes are painting.
//!
//! With `--nocapture`, each test prints how long it was until all were being saved again.

use std::time::{Duration, Instant};

use rustix::process::Signal;
use serde_json::json;
use tilejam_crdt::control::Role;
use tokio::sync::watch;
use tokio::task::{JoinSet, block_in_place};
use tokio::time::sleep;
use yrs::StateVector;

use super::{rejoin, start_nodes};
use crate::harness::painter::{assert_kept, paint_until_cut_off};
use crate::harness::{Client, Database, Nats, Postgres, Room, Server, eventually, within_patience};
use crate::play::play_after;

/// Has PostgreSQL itself note which node wrote to a room in which epoch.
const AUDIT: &str = "CREATE TABLE writers (epoch BIGINT, node TEXT);
    CREATE FUNCTION note_writer() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        INSERT INTO writers SELECT epoch, current_setting('application_name') FROM rooms WHERE id = NEW.room;
        RETURN NULL;
    END $$;
    CREATE TRIGGER audit AFTER INSERT OR UPDATE ON room_log FOR EACH ROW EXECUTE FUNCTION note_writer()";
const MOST_WRITERS: &str = "SELECT MAX(nodes) FROM
    (SELECT COUNT(DISTINCT node) AS nodes FROM writers GROUP BY epoch) AS epochs";
/// As y-websocket's first pause.
const RECONNECT_AFTER: Duration = Duration::from_millis(100);

#[derive(Default)]
struct Saved {
    clocks: StateVector,
    /// How many receipts have come through each node.
    by_node: [usize; 3],
}

/// A room of the first node's, with chat, a proposal, a play, and a painter on every node.
struct Scene {
    painters: JoinSet<()>,
    nodes: [Server; 3],
    nats: Nats,
    database: Database,
    room: Room,
    saved: watch::Receiver<Saved>,
}

impl Scene {
    async fn start() -> Option<Self> {
        Self::start_on(Database::postgres().await?).await
    }

    async fn start_on(database: Database) -> Option<Self> {
        let nats = Nats::start().await?;
        let nodes = start_nodes(&database, [nats.address; 3], &[]);
        let blank = json!({"game": "baba", "width": 8, "height": 8, "bots": []});
        let room = nodes[0].room_from(blank).await;
        database.execute(AUDIT).await;

        let mut host = room.join(Role::Edit, "Host").await;
        host.say(json!({"type": "chat", "text": "Before"})).await;
        let change = json!({"at": {"x": 0, "y": 0}, "before": ".", "after": "k"});
        host.say(json!({"type": "propose", "changes": [change], "reason": "A key"}))
            .await;
        host.say(json!({"type": "start_play"})).await;
        let position = play_after(&mut host, 0).await["position"].clone();
        host.say(json!({"type": "move", "position": position, "action": "s"}))
            .await;
        host.saved().await;

        let (saving, saved) = watch::channel(Saved::default());
        let painters =
            (0..3).map(|node| keep_painting(room.via(&nodes[node]), node, saving.clone()));
        let painters = JoinSet::from_iter(painters);
        let mut scene = Self {
            painters,
            nodes,
            nats,
            database,
            room,
            saved,
        };
        scene.saving_through(&[0, 1, 2]).await;
        Some(scene)
    }

    /// Waits for more receipts than can have been on their way already.
    async fn saving_through(&mut self, nodes: &[usize]) {
        let before = self.saved.borrow().by_node;
        let goes_on = |saved: &Saved| {
            nodes
                .iter()
                .all(|&node| saved.by_node[node] > before[node] + 20)
        };
        within_patience("receipts", self.saved.wait_for(goes_on))
            .await
            .unwrap();
    }

    async fn recovers(&mut self, from: &str, since: Instant, nodes: &[usize]) {
        self.saving_through(nodes).await;
        println!("{from}: all were saved again after {:.1?}", since.elapsed());
    }

    /// Checks what a fresh server finds, once every node has been killed.
    async fn assert_nothing_lost(mut self) {
        self.painters.shutdown().await;
        self.nodes.iter_mut().for_each(Server::kill);
        assert_eq!(self.database.count(MOST_WRITERS).await, 1);
        let fresh = Server::start_on(self.database.clone(), &[]);
        let promised = self.saved.borrow().clocks.clone();
        assert_kept(&self.room.via(&fresh), &promised).await;
    }

    async fn assert_taken_over(&self) {
        let welcome = rejoin(&self.room.via(&self.nodes[1]), Role::Edit)
            .await
            .welcome;
        assert_eq!(welcome["chat"][0]["text"], "Before");
        assert_eq!(welcome["proposals"][0]["reason"], "A key");
        assert_eq!(welcome["play"]["moves"][0]["by"], "Host");
    }
}

/// Comes back each time as a new editor, so that it cannot put back what the cluster lost.
async fn keep_painting(room: Room, node: usize, saving: watch::Sender<Saved>) {
    for seed in (node as u64..).step_by(3) {
        if let Some(mut client) = Client::try_open(room.socket_url(Role::Edit)).await
            && client.sync().await.is_ok()
        {
            let note = |id, clock| {
                saving.send_modify(|saved| {
                    saved.clocks.set_max(id, clock);
                    saved.by_node[node] += 1;
                });
            };
            paint_until_cut_off(client, seed, note).await;
        }
        sleep(RECONNECT_AFTER).await;
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn when_the_owner_is_killed_another_takes_its_room() {
    let Some(mut scene) = Scene::start().await else {
        return;
    };
    scene.nodes[0].kill();
    scene.recovers("kill -9", Instant::now(), &[1, 2]).await;
    scene.assert_taken_over().await;
    scene.assert_nothing_lost().await;
}

#[tokio::test(flavor = "multi_thread")]
async fn an_owner_that_is_stopped_hands_its_room_over() {
    let Some(mut scene) = Scene::start().await else {
        return;
    };
    let since = Instant::now();
    assert!(block_in_place(|| scene.nodes[0].terminate()).success());
    assert_eq!(scene.database.count("SELECT COUNT(*) FROM nodes").await, 2);
    scene.recovers("SIGTERM", since, &[1, 2]).await;
    scene.assert_taken_over().await;
    scene.assert_nothing_lost().await;
}

#[tokio::test(flavor = "multi_thread")]
async fn an_owner_that_stalls_past_its_lease_wakes_as_a_relay() {
    let Some(mut scene) = Scene::start().await else {
        return;
    };
    scene.nodes[0].signal(Signal::STOP);
    scene.recovers("SIGSTOP", Instant::now(), &[1, 2]).await;
    scene.assert_taken_over().await;
    scene.nodes[0].signal(Signal::CONT);
    scene.recovers("SIGCONT", Instant::now(), &[0, 1, 2]).await;
    assert_eq!(scene.nodes[0].metric("tilejam_relayed_rooms").await, 1.0);
    scene.assert_nothing_lost().await;
}

#[tokio::test(flavor = "multi_thread")]
async fn the_owners_peers_go_on_without_nats_and_the_others_once_it_is_back() {
    let Some(mut scene) = Scene::start().await else {
        return;
    };
    scene.nats.kill();
    eventually("the relays to give up", async || {
        scene.nodes[0].metric("tilejam_broken_lines_total").await >= 2.0
    })
    .await;
    scene.saving_through(&[0]).await;
    scene.nats.start_again();
    scene
        .recovers("NATS back after a while", Instant::now(), &[0, 1, 2])
        .await;

    scene.nats.kill();
    scene.nats.start_again();
    scene
        .recovers("NATS restarted", Instant::now(), &[0, 1, 2])
        .await;
    scene.assert_nothing_lost().await;
}

#[tokio::test(flavor = "multi_thread")]
async fn all_go_on_after_postgres_restarts_whether_or_not_their_leases_lapsed() {
    let Some(postgres) = Postgres::start() else {
        return;
    };
    let Some(mut scene) = Scene::start_on(Database::at(postgres.url())).await else {
        return;
    };
    let since = Instant::now();
    block_in_place(|| (postgres.kill(), postgres.start_again()));
    scene
        .recovers("PostgreSQL restarted", since, &[0, 1, 2])
        .await;

    block_in_place(|| postgres.kill());
    eventually("a lapse", async || {
        scene.nodes[0].metric("tilejam_lease_lapses_total").await >= 1.0
    })
    .await;
    let since = Instant::now();
    block_in_place(|| postgres.start_again());
    scene
        .recovers("PostgreSQL back after a while", since, &[0, 1, 2])
        .await;
    scene.assert_taken_over().await;
    scene.assert_nothing_lost().await;
}
