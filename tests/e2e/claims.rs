//! Whose a level is: cookies, copies of a room, and deleted accounts.

use reqwest::Method;
use reqwest::header::HeaderValue;
use serde_json::{Value, json};
use tilejam_crdt::control::Role;

use crate::harness::{Browser, Database, Reply, Room, Server, WALK};
use crate::publish::publication;

const PASSWORD: &str = "long enough";

/// A browser that has been given its cookie.
async fn visitor(server: &Server) -> Browser<'_> {
    let mut browser = Browser::new(server);
    browser.send(Method::GET, "/", Value::Null).await;
    browser
}

async fn room_made(server: &Server, reply: Reply) -> Room {
    assert_eq!(reply.status, 201, "{reply:?}");
    Room {
        address: server.address.clone(),
        id: reply.json()["id"].as_str().unwrap().to_owned(),
        keys: serde_json::from_value(reply.json()["keys"].clone()).unwrap(),
    }
}

async fn room_by(server: &Server, browser: &mut Browser<'_>, rows: &str) -> Room {
    let request = json!({"game": "baba", "level": rows, "author": "Maker", "bots": []});
    room_made(
        server,
        browser.send(Method::POST, "/api/rooms", request).await,
    )
    .await
}

async fn copy(server: &Server, browser: &mut Browser<'_>, room: &Room) -> Room {
    let path = room.path("/copy", Role::Watch);
    room_made(server, browser.send(Method::POST, &path, json!({})).await).await
}

async fn publish(server: &Server, room: &Room, rows: &str, name: &str) -> Reply {
    let mut body = publication(rows, "rrrrr");
    body["name"] = name.into();
    server.post(&room.path("/publish", Role::Edit), body).await
}

async fn withdraw(browser: &mut Browser<'_>, published: &Reply) -> u16 {
    let path = format!("/api/levels/{}", published.json()["id"].as_str().unwrap());
    browser
        .send(Method::DELETE, &path, Value::Null)
        .await
        .status
}

#[tokio::test]
async fn another_apps_cookie_of_any_bytes_leaves_a_visitor_signed_in() {
    let server = Server::start();
    let signed_up = Browser::new(&server).enter("/api/accounts", PASSWORD).await;
    let ours = signed_up.headers["set-cookie"]
        .to_str()
        .unwrap()
        .split(';')
        .next()
        .unwrap();
    for theirs in [
        "city=Zürich".as_bytes(),
        b"city=Z\xfcrich",
        b"tilejam_visitor=x; =; \"; a",
    ] {
        let header = HeaderValue::from_bytes(&[theirs, b"; ", ours.as_bytes()].concat()).unwrap();
        let get = |path| Reply::to(server.request(Method::GET, path).header("cookie", &header));
        assert_eq!(get("/api/session").await.json()["account"], "Rater");
        assert!(
            get("/").await.headers["set-cookie"]
                .to_str()
                .unwrap()
                .starts_with(ours)
        );
    }
}

#[tokio::test]
async fn a_watchers_copy_names_the_authors_but_their_own_room_comes_first() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let (mut maker, mut watcher) = (visitor(&server).await, visitor(&server).await);
        maker.enter("/api/accounts", PASSWORD).await;
        let source = room_by(&server, &mut maker, WALK).await;
        let first = copy(&server, &mut watcher, &source).await;
        let second = copy(&server, &mut watcher, &first).await;
        let on_profile = async || server.get("/api/accounts/Rater").await.json()["levels"].clone();

        let taken = publish(&server, &second, WALK, "Rude").await;
        assert_eq!(
            taken.json()["authors"],
            json!([{"name": "Maker", "bot": false}])
        );
        assert_eq!(on_profile().await, 0);

        let own = publish(&server, &source, WALK, "Mine").await;
        assert_eq!(own.status, 201, "{own:?}");
        let shown = server.get("/api/levels?starters=false").await.json();
        assert_eq!(
            (&shown["total"], &shown["levels"][0]["name"]),
            (&json!(1), &json!("Mine"))
        );
        assert_eq!(on_profile().await, 1);
        for room in [&source, &first, &second] {
            publish(&server, room, WALK, "Again")
                .await
                .assert_problem(409, "“Mine”");
        }
    }
}

#[tokio::test]
async fn a_copy_stays_its_makers_own_and_its_source_has_no_claim_to_what_it_becomes() {
    let server = Server::start();
    let mut maker = visitor(&server).await;
    let source = room_by(&server, &mut maker, WALK).await;
    let own_copy = copy(&server, &mut maker, &source).await;
    let rows = "B12F13\nw.....\nb....f";
    for room in [&own_copy, &source] {
        let mut painter = room.join(Role::Edit, "Painter").await;
        painter.paint(0, 1, 'w').await;
        painter.saved().await;
    }
    let published = publish(&server, &own_copy, rows, "Changed").await;
    publish(&server, &source, rows, "Taken")
        .await
        .assert_problem(409, "“Changed”");
    assert_eq!(withdraw(&mut maker, &published).await, 204);
}

#[tokio::test]
async fn the_browsers_of_a_deleted_account_can_withdraw_all_that_it_made() {
    for database in Database::each().await {
        let server = Server::start_on(database, &[]);
        let (mut home, mut away) = (visitor(&server).await, visitor(&server).await);
        let levels = [WALK, "B12F13\nw.....\nb....f", "B12F13\n.w....\nb....f"];
        let as_guest = room_by(&server, &mut home, levels[0]).await;
        home.enter("/api/accounts", PASSWORD).await;
        away.enter("/api/session", PASSWORD).await;
        let elsewhere = room_by(&server, &mut away, levels[1]).await;
        let unpublished = room_by(&server, &mut away, levels[2]).await;
        let first = publish(&server, &as_guest, levels[0], "First").await;
        let second = publish(&server, &elsewhere, levels[1], "Second").await;

        let deleted = home.send(
            Method::DELETE,
            "/api/account",
            json!({"password": PASSWORD}),
        );
        assert_eq!(deleted.await.status, 204);
        let mut namesake = visitor(&server).await;
        namesake.enter("/api/accounts", PASSWORD).await;
        assert_eq!(withdraw(&mut namesake, &first).await, 403);
        assert_eq!(withdraw(&mut away, &first).await, 204);
        assert_eq!(withdraw(&mut home, &second).await, 204);

        let third = publish(&server, &unpublished, levels[2], "Third").await;
        let anew = json!({"name": "Anew", "password": PASSWORD});
        home.send(Method::POST, "/api/accounts", anew).await;
        assert_eq!(server.get("/api/accounts/Anew").await.json()["levels"], 1);
        assert_eq!(withdraw(&mut home, &third).await, 204);
    }
}
