//! Three nodes on one PostgreSQL and one NATS.

mod as_one;
mod failures;
mod leases;
mod link;
mod losses;
mod together;

use std::net::SocketAddr;
use std::thread;

use tilejam_crdt::control::Role;

use crate::harness::{Client, Database, Nats, Room, Server};

/// Starts them at once, so on an empty database they race to migrate it. Each tells PostgreSQL its
/// own name.
fn start_nodes(database: &Database, nats: [SocketAddr; 3], flags: &[&str]) -> [Server; 3] {
    let start = |node: usize| {
        let named = format!("{}?application_name=node{node}", database.location);
        let url = Nats::url(nats[node]);
        Server::start_on(Database::at(named), &[&["--nats", &url], flags].concat())
    };
    thread::scope(|scope| {
        let starting = [0, 1, 2].map(|node| scope.spawn(move || start(node)));
        starting.map(|node| node.join().unwrap())
    })
}

pub async fn cluster(flags: &[&str]) -> Option<([Server; 3], Nats)> {
    let (database, nats) = (Database::postgres().await?, Nats::start().await?);
    Some((start_nodes(&database, [nats.address; 3], flags), nats))
}

/// Tries until it is let in, as a browser does.
async fn rejoin(room: &Room, role: Role) -> Client {
    let trying = async {
        loop {
            let mut client = Client::connect(&room.socket_url(role)).await;
            if client.sync().await.is_ok() {
                client.greet("").await;
                return client;
            }
        }
    };
    crate::harness::within_patience("the room", trying).await
}
