//! Accepts sockets and serves HTTP on them, with timeouts for clients that stall.

use std::convert::Infallible;
use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use axum::Router;
use axum::extract::{ConnectInfo, Request};
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use socket2::SockRef;
use tokio::net::{TcpListener, TcpStream};
use tokio::time::timeout;

use crate::limits::HEADER_BYTES;
use crate::memory::{Ceiling, Claim};

/// How many sockets wait to be accepted. After a restart, everyone comes back at once.
const BACKLOG: i32 = 4096;
/// The timeout for a socket's first request headers, and for a response that is not read.
const PATIENCE: Duration = Duration::from_secs(30);
/// How long it may take over each later request's. A proxy must be the one to close an idle
/// connection, or it can send a request into one that is closing. Most wait one or two minutes,
/// and Google's ten.
const IDLE_TIME: Duration = Duration::from_secs(620);
/// The memory that a socket is counted as taking while it speaks HTTP.
const SOCKET_BYTES: usize = 16_000;
/// How long to wait when there are no file descriptors left.
const RETRY_AFTER: Duration = Duration::from_millis(250);

pub async fn bind(address: &str) -> io::Result<TcpListener> {
    let listener = TcpListener::bind(address).await?;
    SockRef::from(&listener).listen(BACKLOG)?;
    Ok(listener)
}

pub async fn serve(listener: TcpListener, router: Router) -> Infallible {
    loop {
        let mut claim = Claim::default();
        while !claim.grow_to(SOCKET_BYTES, Ceiling::SOCKET).await {
            tracing::warn!("connections wait to be accepted, as --memory-limit is used up");
        }
        match listener.accept().await {
            Ok((socket, address)) => {
                tokio::spawn(converse(socket, address, router.clone(), claim));
            }
            Err(error) if error.kind() == ErrorKind::ConnectionAborted => {}
            Err(error) => {
                tracing::warn!(%error, "cannot accept a connection");
                tokio::time::sleep(RETRY_AFTER).await;
            }
        }
    }
}

async fn converse(socket: TcpStream, address: SocketAddr, router: Router, _claim: Claim) {
    socket.set_nodelay(true).ok();
    // hyper has no deadline for writing, so the kernel ends a socket whose peer takes nothing.
    #[cfg(target_os = "linux")]
    SockRef::from(&socket)
        .set_tcp_user_timeout(Some(PATIENCE))
        .ok();
    let router = TowerToHyperService::new(router);
    let has_asked = AtomicBool::new(false);
    let service = service_fn(|mut request: Request<_>| {
        has_asked.store(true, Ordering::Relaxed);
        request.extensions_mut().insert(ConnectInfo(address));
        router.call(request)
    });
    let conversation = http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(IDLE_TIME)
        .max_buf_size(HEADER_BYTES)
        .serve_connection(TokioIo::new(socket), service)
        .with_upgrades();
    let mut conversation = pin!(conversation);
    let ended = match timeout(PATIENCE, &mut conversation).await {
        Ok(ended) => ended,
        Err(_) if has_asked.load(Ordering::Relaxed) => conversation.await,
        Err(_) => return,
    };
    if let Err(error) = ended {
        tracing::debug!(%error, "an HTTP connection broke");
    }
}
