//! One pack, through three nodes.

use serde_json::json;
use tilejam_crdt::control::Role;

use super::editing::{Follower, edit_at_once};
use super::keys::replace_the_edit_key;
use super::{NO_LINGER, TestPack};
use crate::cluster::cluster;
use crate::harness::WALK;

#[tokio::test]
async fn every_node_sees_every_change_and_none_is_lost() {
    let Some((nodes, _nats)) = cluster(&[]).await else {
        return;
    };
    edit_at_once(&nodes).await;

    let pack = TestPack::create(&nodes[0], json!({"file": WALK})).await;
    let id = &pack.each(&nodes[1], "id").await[0];
    let mut ada = pack.room(&nodes[0], id).await.join(Role::Edit, "Ada").await;
    let mut page = Follower::new(&nodes[1], &pack);
    page.until("Ada", |levels| levels[0]["people"][0]["name"] == "Ada")
        .await;
    ada.paint(2, 2, 'f').await;
    pack.change(&nodes[2], id, json!({"name": "Near"})).await;
    page.until("both", |levels| {
        levels[0]["solution"] == "rr" && levels[0]["name"] == "Near"
    })
    .await;

    assert_eq!(nodes[2].delete(&pack.path("", "owner")).await.status, 204);
    ada.closed().await;
}

#[tokio::test]
async fn a_key_replaced_on_one_node_is_shut_out_of_rooms_on_the_others() {
    if let Some((nodes, _nats)) = cluster(NO_LINGER).await {
        replace_the_edit_key(nodes.each_ref()).await;
    }
}
