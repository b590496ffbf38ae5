//! Accepts sockets and speaks HTTP on them, with no patience for a client that stalls.

use std::convert::Infallible;
use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::time::Duration;

use axum::Router;
use axum::extract::{ConnectInfo, Request};
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use socket2::SockRef;
use tokio::net::{TcpListener, TcpStream};

/// How many sockets wait to be accepted. After a restart, everyone comes back at once.
const BACKLOG: i32 = 4096;
/// How long a socket may take over a request's headers, or lie idle between requests.
const HEADER_TIME: Duration = Duration::from_secs(30);
const MAX_HEADER_BYTES: usize = 32 << 10;
/// How long to wait when there are no file descriptors left.
const RETRY_AFTER: Duration = Duration::from_millis(250);

pub async fn bind(address: &str) -> io::Result<TcpListener> {
    let listener = TcpListener::bind(address).await?;
    SockRef::from(&listener).listen(BACKLOG)?;
    Ok(listener)
}

pub async fn serve(listener: TcpListener, router: Router) -> Infallible {
    loop {
        match listener.accept().await {
            Ok((socket, address)) => drop(tokio::spawn(converse(socket, address, router.clone()))),
            Err(error) if error.kind() == ErrorKind::ConnectionAborted => {}
            Err(error) => {
                tracing::warn!(%error, "cannot accept a connection");
                tokio::time::sleep(RETRY_AFTER).await;
            }
        }
    }
}

async fn converse(socket: TcpStream, address: SocketAddr, router: Router) {
    socket.set_nodelay(true).ok();
    // hyper has no deadline for writing, so the kernel ends a socket whose peer takes nothing.
    #[cfg(target_os = "linux")]
    SockRef::from(&socket)
        .set_tcp_user_timeout(Some(HEADER_TIME))
        .ok();
    let router = TowerToHyperService::new(router);
    let service = service_fn(move |mut request: Request<_>| {
        request.extensions_mut().insert(ConnectInfo(address));
        router.call(request)
    });
    let conversation = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(HEADER_TIME)
        .max_buf_size(MAX_HEADER_BYTES)
        .serve_connection(TokioIo::new(socket), service)
        .with_upgrades();
    if let Err(error) = conversation.await {
        tracing::debug!(%error, "an HTTP connection broke");
    }
}
