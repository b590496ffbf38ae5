//! What an operator sees of a node's link to NATS.

use crate::harness::{Database, Nats, Server, eventually};

#[tokio::test]
async fn a_login_that_nats_refuses_on_reconnection_is_logged_and_shows_in_a_metric() {
    let (Some(database), Some(mut nats)) = (Database::postgres().await, Nats::start().await) else {
        return;
    };
    let node = Server::start_logging("", database, &["--nats", &Nats::url(nats.address)]);
    let connected = async || node.metric("tilejam_nats_connected").await;
    assert_eq!(connected().await, 1.0);

    nats.kill();
    nats.change_password("p@ss", "another");
    nats.start_again();
    eventually("the cause", async || node.log().contains("authorization")).await;
    assert_eq!(connected().await, 0.0);

    nats.kill();
    nats.change_password("another", "p@ss");
    nats.start_again();
    eventually("the link", async || connected().await == 1.0).await;
    assert!(!node.log().contains("p@ss"));
}
