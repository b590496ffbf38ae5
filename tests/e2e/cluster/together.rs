//! A playlist whose players and requests reach different nodes.

use futures_util::future::join_all;
use serde_json::json;
use tilejam_crdt::control::Role;

use super::cluster;
use crate::packs::together::{Evening, LEVELS, next, win};

#[tokio::test]
async fn a_room_goes_one_level_on_when_every_node_asks_at_once() {
    let Some((nodes, _nats)) = cluster(&[]).await else {
        return;
    };
    let room = Evening::begin(&nodes[0]).await.room;
    let mut spectator = room.via(&nodes[1]).join(Role::Watch, "").await;
    let mut player = room.via(&nodes[2]).join(Role::Suggest, "P").await;
    for round in 1..3 {
        win(&mut player, LEVELS[round - 1]).await;
        let ask = |node| next(node, &room, Role::Suggest, json!({"round": round}));
        for reply in join_all(nodes.iter().map(ask)).await {
            assert_eq!(reply.json()["number"], round + 1, "{reply:?}");
        }
        spectator.sees(LEVELS[round]).await;
    }
}
