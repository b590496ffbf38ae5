//! What is counted by address, whose word is taken for one, and where a cookie counts.

use futures_util::{StreamExt, stream};
use reqwest::Method;
use serde_json::json;
use tilejam_crdt::control::Role;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;

use super::Trial;
use super::sockets::admitted;
use crate::harness::{Client, Reply, Room, Server, WALK, within_patience};
use crate::server_limits::{BODY_TIME, NEW_ROOM_RATE, Rate};

fn http() -> reqwest::Client {
    reqwest::Client::builder().no_proxy().build().unwrap()
}

/// Asks until the answer is 429, each time from the address that `from` gives, and counts the others.
async fn exhaust(request: reqwest::RequestBuilder, from: impl Fn(u16) -> String) -> (u16, Reply) {
    for count in 0.. {
        let request = request.try_clone().unwrap();
        let asked = std::time::Instant::now();
        let reply = Reply::to(request.header("x-forwarded-for", from(count))).await;
        if reply.status == 429 {
            println!("  rate: refused in {:.0?}", asked.elapsed());
            assert!(reply.headers.contains_key("retry-after"));
            return (count, reply);
        }
    }
    unreachable!()
}

#[tokio::test(flavor = "multi_thread")]
async fn new_rooms_and_copies_are_counted_by_address_and_ipv6_by_its_network() {
    let strain = async |server: &Server, room: &Room| {
        let post = |path: &str| http().post(format!("http://{}{path}", server.address));
        // A request counts even if it is not valid, which is quicker than making rooms.
        let copy = post(&room.path("/copy", Role::Watch));
        let (count, reply) = exhaust(copy, |count| format!("2001:db8::{count:x}")).await;
        let Rate(rate, _, burst) = NEW_ROOM_RATE;
        assert!(u32::from(count) >= burst);
        reply.assert_problem(429, &format!("{rate} new rooms a second"));
        let (count, _) = exhaust(post("/api/rooms"), |_| "2001:db8::1".into()).await;
        assert!(u32::from(count) < burst);

        let neighbour = post("/api/rooms").header("x-forwarded-for", "2001:db8:0:1::1");
        let reply = Reply::to(neighbour.json(&json!({"game": "baba"}))).await;
        assert_eq!(reply.status, 201);
    };
    Trial::start().await.during("new rooms", 20, strain).await;
}

#[tokio::test]
async fn a_forwarded_address_from_a_stranger_is_not_believed() {
    let server = Server::start_with(&["--trusted-proxy", "10.0.0.0/8"]);
    let request = http().post(format!("http://{}/api/rooms", server.address));
    let forged = |count| format!("2001:db8:{count:x}::1");
    let (_, reply) = within_patience("a refusal", exhaust(request, forged)).await;
    reply.assert_problem(429, "new rooms");
}

#[tokio::test]
async fn the_cookie_is_secure_only_on_a_trusted_proxys_word() {
    for (proxy, is_secure) in [("127.0.0.1", true), ("10.0.0.0/8,::1", false)] {
        let server = Server::start_with(&["--trusted-proxy", proxy]);
        let request = server.request(Method::GET, "/");
        let page = Reply::to(request.header("x-forwarded-proto", "https")).await;
        let cookie = page.headers["set-cookie"].to_str().unwrap();
        assert_eq!(cookie.contains("Secure"), is_secure, "{cookie}");
    }
}

#[tokio::test]
async fn the_cookie_does_not_count_from_another_sites_page() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let page = server.get("/").await;
    let cookie = page.headers["set-cookie"].to_str().unwrap();
    let join = async |origin: &str, name| {
        let url = room.socket_url(Role::Suggest);
        let mut request = url.into_client_request().unwrap();
        let headers = request.headers_mut();
        headers.insert("cookie", cookie.split(';').next().unwrap().parse().unwrap());
        headers.insert("origin", origin.parse().unwrap());
        let mut client = Client::open(request).await;
        client.greet(name).await;
        client
    };
    let ours = format!("http://{}", server.address);
    let mut author = join(&ours, "Author").await;
    let change = json!({"at": {"x": 0, "y": 1}, "before": ".", "after": "r"});
    let proposal = json!({"type": "propose", "changes": [change]});
    author.say(proposal).await;
    let id = author.hear("proposed").await["proposal"]["id"].take();
    let withdrawal = json!({"type": "withdraw", "proposal": id});

    let mut foreign = join("http://other.example", "Author").await;
    foreign.say(withdrawal.clone()).await;
    assert_eq!(foreign.hear("refused").await["code"], "forbidden");
    let mut second_tab = join(&ours, "Renamed").await;
    second_tab.say(withdrawal).await;
    second_tab.saved().await;
    let late = room.join(Role::Watch, "Late").await;
    assert_eq!(late.welcome["proposals"], json!([]));
}

#[tokio::test]
async fn every_metric_is_described_and_requests_are_counted_by_route() {
    let server = Server::start();
    let room = server.room(WALK).await;
    let mut editor = room.join(Role::Edit, "Editor").await;
    editor.paint(0, 1, 'r').await;
    editor.saved().await;
    editor.send_bytes(vec![0; 2 << 20]).await;
    editor.closed().await;
    server.level_text(&room).await;

    let series = r#"tilejam_http_requests_total{route="/api/rooms/{id}/level",status="200"}"#;
    assert_eq!(server.metric(series).await, 1.0);
    assert!(server.metric("tilejam_messages_received_total").await >= 4.0);
    assert!(server.metric("tilejam_messages_sent_total").await >= 4.0);
    let text = server.get("/metrics").await.text;
    for line in text.lines().filter_map(|line| line.strip_prefix("# TYPE ")) {
        let name = line.split(' ').next().unwrap();
        assert!(text.contains(&format!("# HELP {name} ")), "{name}");
    }
}

#[tokio::test]
#[ignore = "it waits 30 s for deadlines"]
async fn a_request_whose_headers_or_body_never_end_is_dropped() {
    let server = Server::start();
    let answer_to = async |request: &str| {
        let mut socket = TcpStream::connect(&server.address).await.unwrap();
        socket.write_all(request.as_bytes()).await.unwrap();
        let mut answer = String::new();
        let ended = within_patience("the end", socket.read_to_string(&mut answer)).await;
        ended.map(|_| answer).unwrap()
    };
    let (to_headers, to_body) = tokio::join!(
        answer_to("GET / HTTP/1.1\r\n"),
        answer_to("POST /api/read HTTP/1.1\r\nhost: x\r\ncontent-length: 9\r\n\r\nb"),
    );
    assert_eq!(to_headers, "");
    let limit = format!("limit of {} s", BODY_TIME.as_secs());
    assert!(to_body.contains("408") && to_body.contains(&limit));
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "it needs 10,100 open files"]
async fn a_load_test_from_one_address_meets_no_limit() {
    let strain = async |server: &Server, _: &Room| {
        let making = stream::repeat(WALK)
            .take(1000)
            .map(|level| server.room(level));
        let rooms: Vec<_> = making.buffer_unordered(20).collect().await;
        let joining = stream::iter(rooms.iter().cycle().take(10_000))
            .map(|room| admitted(room, Role::Edit, "192.0.2.1"));
        let all = joining.buffer_unordered(200).collect::<Vec<_>>();
        let _sockets = all.await;
        assert_eq!(server.metric("tilejam_connections").await, 10_002.0);
    };
    Trial::start()
        .await
        .during("10,000 sockets", 120, strain)
        .await;
}
