//! What a page asks for while its player plays.

use serde_json::{Value, json};

use crate::harness::Server;

/// Won by `rr`. Pushing the box down loses.
fn level() -> Value {
    json!({"game": "sokoban", "rows": ["######", "#----#", "#@$-.#", "#----#", "######"]})
}

#[tokio::test]
async fn a_lookahead_follows_the_moves_and_a_route_and_then_branches() {
    let server = Server::start();
    let go = json!({"from": {"x": 2, "y": 2}, "to": {"x": 3, "y": 2}});
    let request = json!({"level": level(), "moves": "lu", "from": 0, "with_frame": true, "go": go});

    let ahead = server.post("/api/lookahead", request).await.json();

    assert_eq!(
        (&ahead["frame"]["pushes"], &ahead["route"]),
        (&json!(0), &json!("dr"))
    );
    let turns = ahead["turns"].as_array().unwrap();
    assert_eq!(turns[0], json!({"after": 0, "action": "l"}));
    assert_eq!(
        (&turns[1]["after"], &turns[3]["change"]["pushes"]),
        (&json!(0), &json!(1))
    );
    let is_win = |turn: &&Value| turn["change"]["outcome"] == "won";
    let win = turns.iter().find(is_win).unwrap();
    assert_eq!((&win["after"], &win["action"]), (&json!(4), &json!("r")));
}

#[tokio::test]
async fn a_lookahead_from_past_the_last_move_is_refused() {
    let request = json!({"level": level(), "moves": "r", "from": 2});

    let reply = Server::start().post("/api/lookahead", request).await;

    reply.assert_problem(422, "past the last move");
}

#[tokio::test]
async fn a_hint_goes_on_from_the_position_or_proves_it_lost() {
    let server = Server::start();
    let hint = async |moves| {
        let request = json!({"level": level(), "moves": moves});
        server.post("/api/hint", request).await.json()
    };

    assert_eq!(hint("r").await["solution"], "r");
    assert_eq!(hint("urd").await["status"], "unsolvable");
}
